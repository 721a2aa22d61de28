// Barriers: collects transitions and records them as one vkCmdPipelineBarrier2.
//
// All buffers share one global memory barrier, since drivers do not synchronise by buffer range. Neighbouring
// subresources of an image share one image barrier.
#pragma once

#include "gfx/vk/sync/access.h"
#include "gfx/vk/device/gpu.h"

enum { _SG_BATCH_IMAGES = 128 }; // a batch with more is recorded in parts

typedef struct {
    const _sg_gpu_t* gpu;
    VkCommandBuffer commands; // where the batch will go; it may change only while the batch is empty
    _sg_uses_t buffers_from, buffers_to;
    _sg_transition_t last_transition; // of the last image barrier
    uint32_t image_count;
    VkImageMemoryBarrier2 images[_SG_BATCH_IMAGES];
} _sg_barriers_t;

// Records the batch unless it is empty.
static void _sg_barriers_record(_sg_barriers_t* batch) {
    if (!batch->buffers_to && batch->image_count == 0) {
        return;
    }
    const _sg_transition_t buffers = {batch->buffers_from, batch->buffers_to, 0};
    const _sg_scope_t from = _sg_source_scope(buffers);
    const _sg_scope_t to = _sg_scope_of(buffers.to);
    const VkMemoryBarrier2 memory = {
        VK_STRUCTURE_TYPE_MEMORY_BARRIER_2, NULL, from.stages, from.accesses, to.stages, to.accesses};

    _SAKER_VK_STRUCT(VkDependencyInfo, info, DEPENDENCY_INFO);
    info.memoryBarrierCount = buffers.to ? 1 : 0;
    info.pMemoryBarriers = &memory;
    info.imageMemoryBarrierCount = batch->image_count;
    info.pImageMemoryBarriers = batch->images;
    batch->gpu->vk.vkCmdPipelineBarrier2(batch->commands, &info);
    batch->gpu->context->stats->vk.num_cmd_pipeline_barrier++;
    batch->buffers_from = batch->buffers_to = 0;
    batch->image_count = 0;
}

static void _sg_barriers_add_buffer(_sg_barriers_t* batch, _sg_transition_t transition) {
    if (transition.to) {
        batch->buffers_from |= transition.from;
        batch->buffers_to |= transition.to;
    }
}

static bool _sg_same_transition(_sg_transition_t a, _sg_transition_t b) {
    return a.from == b.from && a.to == b.to && a.old_layout == b.old_layout;
}

// Stretches the last barrier over `range`, if that is the same slices of the next mip.
static bool _sg_barriers_extend(_sg_barriers_t* batch, VkImage image, const VkImageSubresourceRange* range,
                                _sg_transition_t transition) {
    if (batch->image_count == 0 || !_sg_same_transition(batch->last_transition, transition)) {
        return false;
    }
    VkImageMemoryBarrier2* last = &batch->images[batch->image_count - 1];
    VkImageSubresourceRange* covered = &last->subresourceRange;
    const bool adjacent = last->image == image && covered->baseMipLevel + covered->levelCount == range->baseMipLevel &&
                          covered->baseArrayLayer == range->baseArrayLayer && covered->layerCount == range->layerCount;
    covered->levelCount += adjacent ? range->levelCount : 0;
    return adjacent;
}

static void _sg_barriers_add_image(_sg_barriers_t* batch, VkImage image, const VkImageSubresourceRange* range,
                                   _sg_transition_t transition) {
    if (!transition.to || _sg_barriers_extend(batch, image, range, transition)) {
        return;
    }
    if (batch->image_count == _SG_BATCH_IMAGES) {
        _sg_barriers_record(batch);
    }
    const _sg_scope_t from = _sg_source_scope(transition);
    const _sg_scope_t to = _sg_scope_of(transition.to);
    _SAKER_VK_STRUCT(VkImageMemoryBarrier2, barrier, IMAGE_MEMORY_BARRIER_2);
    barrier.srcStageMask = from.stages;
    barrier.srcAccessMask = from.accesses;
    barrier.dstStageMask = to.stages;
    barrier.dstAccessMask = to.accesses;
    barrier.oldLayout = from.layout;
    barrier.newLayout = to.layout;
    barrier.srcQueueFamilyIndex = barrier.dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    barrier.image = image;
    barrier.subresourceRange = *range;
    batch->images[batch->image_count++] = barrier;
    batch->last_transition = transition;
}
