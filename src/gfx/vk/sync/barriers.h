// Barrier batch: collects the transitions that access.h asks for, and records them as one vkCmdPipelineBarrier2. See
// access.h for why a barrier is needed, and ops/passes.h for where a pass's barrier is recorded.
//
// All buffers share one global memory barrier, since drivers do not synchronise by buffer range. Consecutive mip levels
// of an image that make the same transition share one image barrier.
#pragma once

#include "gfx/vk/device/recorder.h"
#include "gfx/vk/sync/access.h"

enum { _SG_MAX_IMAGE_BARRIERS = 128 }; // a batch that needs more is recorded as several commands

typedef struct {
    const _sg_gpu_t* gpu;
    const VkCommandBuffer* command_buffer;   // the owner's member, which may change only while the batch is empty
    const PFN_vkCmdPipelineBarrier2* record; // the function that goes with that command buffer
    _sg_scope_t memory_src, memory_dst;      // of the global memory barrier; there is none if `memory_dst` is empty
    _sg_transition_t last_transition;        // of the last image barrier
    uint32_t image_count;
    // The arguments of the command. What never changes in them is filled in once.
    VkMemoryBarrier2 memory;
    VkDependencyInfo info;
    VkImageMemoryBarrier2 images[_SG_MAX_IMAGE_BARRIERS];
} _sg_barriers_t;

// Sets up a zeroed batch, which must not move afterwards. It will record into whichever command buffer
// `*command_buffer` holds at the time.
static void _sg_barriers_init(_sg_barriers_t* barriers, const _sg_gpu_t* gpu, const VkCommandBuffer* command_buffer) {
    barriers->gpu = gpu;
    barriers->command_buffer = command_buffer;
    barriers->record = &gpu->vk.vkCmdPipelineBarrier2;
    barriers->memory.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2;
    barriers->info.sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO;
    barriers->info.pMemoryBarriers = &barriers->memory;
    barriers->info.pImageMemoryBarriers = barriers->images;
}

// Sets up a zeroed batch for barriers inside a pass, which go wherever the recorder's other commands go.
static void _sg_barriers_init_for_recorder(_sg_barriers_t* barriers, const _sg_gpu_t* gpu,
                                           const _sg_recorder_t* recorder) {
    _sg_barriers_init(barriers, gpu, &recorder->command_buffer);
    barriers->record = &recorder->vkCmdPipelineBarrier2;
}

static inline bool _sg_barriers_are_empty(const _sg_barriers_t* barriers) {
    return !barriers->memory_dst.stages && barriers->image_count == 0;
}

// Records the collected barriers, if there are any, and empties the batch.
static _SG_NOINLINE void _sg_barriers_record(_sg_barriers_t* barriers) {
    if (_sg_barriers_are_empty(barriers)) {
        return;
    }
    SOKOL_ASSERT(*barriers->command_buffer);
    barriers->memory.srcStageMask = barriers->memory_src.stages;
    barriers->memory.srcAccessMask = _sg_src_access_mask(barriers->memory_src);
    barriers->memory.dstStageMask = barriers->memory_dst.stages;
    barriers->memory.dstAccessMask = barriers->memory_dst.accesses;
    barriers->info.memoryBarrierCount = barriers->memory_dst.stages ? 1 : 0;
    barriers->info.imageMemoryBarrierCount = barriers->image_count;

    barriers->memory_src = _SG_ACCESS_NONE.scope;
    barriers->memory_dst = _SG_ACCESS_NONE.scope;
    barriers->image_count = 0;
    barriers->gpu->context->stats->vk.num_cmd_pipeline_barrier++;
    (*barriers->record)(*barriers->command_buffer, &barriers->info);
}

// Widens the global memory barrier by a dependency from `src` to `dst`. `dst` may be empty only if `src` is too.
static inline void _sg_barriers_add_memory(_sg_barriers_t* barriers, _sg_scope_t src, _sg_scope_t dst) {
    SOKOL_ASSERT(dst.stages || !src.stages);
    _sg_scope_add(&barriers->memory_src, src);
    _sg_scope_add(&barriers->memory_dst, dst);
}

static _SG_NOINLINE bool _sg_transitions_are_equal(const _sg_transition_t* a, const _sg_transition_t* b) {
    return a->src.stages == b->src.stages && a->src.accesses == b->src.accesses && a->dst.stages == b->dst.stages &&
           a->dst.accesses == b->dst.accesses && a->old_layout == b->old_layout && a->new_layout == b->new_layout;
}

// Whether `range` is the next mip level of the last image barrier, with the same array layers and the same transition.
static bool _sg_barriers_can_extend(const _sg_barriers_t* barriers, VkImage image, const VkImageSubresourceRange* range,
                                    const _sg_transition_t* transition) {
    if (barriers->image_count == 0) {
        return false;
    }
    const VkImageMemoryBarrier2* last = &barriers->images[barriers->image_count - 1];
    const VkImageSubresourceRange* covered = &last->subresourceRange;
    return last->image == image && covered->baseMipLevel + covered->levelCount == range->baseMipLevel &&
           covered->baseArrayLayer == range->baseArrayLayer && covered->layerCount == range->layerCount &&
           _sg_transitions_are_equal(&barriers->last_transition, transition);
}

// Adds an image barrier, unless the transition needs none. If the batch is full, it is recorded first.
static void _sg_barriers_add_image(_sg_barriers_t* barriers, VkImage image, const VkImageSubresourceRange* range,
                                   const _sg_transition_t* transition) {
    SOKOL_ASSERT(image && range->levelCount > 0 && range->layerCount > 0);
    if (!_sg_transition_is_needed(transition)) {
        return;
    }
    if (_sg_barriers_can_extend(barriers, image, range, transition)) {
        barriers->images[barriers->image_count - 1].subresourceRange.levelCount += range->levelCount;
        return;
    }
    if (barriers->image_count == _SG_MAX_IMAGE_BARRIERS) {
        _sg_barriers_record(barriers);
    }
    _SAKER_VK_STRUCT(VkImageMemoryBarrier2, barrier, IMAGE_MEMORY_BARRIER_2);
    barrier.srcStageMask = transition->src.stages;
    barrier.srcAccessMask = _sg_src_access_mask(transition->src);
    barrier.dstStageMask = transition->dst.stages;
    barrier.dstAccessMask = transition->dst.accesses;
    barrier.oldLayout = transition->old_layout;
    barrier.newLayout = transition->new_layout;
    barrier.srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    barrier.dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    barrier.image = image;
    barrier.subresourceRange = *range;
    barriers->images[barriers->image_count++] = barrier;
    barriers->last_transition = *transition;
}
