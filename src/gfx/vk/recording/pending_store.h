// Pending stores: multisampled swapchain passes whose store operation is not known yet.
//
// Only the resolve image is presented, so the multisampled image needs storing only if something later in the frame
// loads it. But the store operation is an argument of vkCmdBeginRendering, and must be the same in a suspended and a
// resumed render pass instance. So the pass's draws go into secondary command buffers, and its primary command buffer
// is not ended yet. The render pass instance that executes them is recorded into the primary once the store operation
// is known: at the next use of the image, or at the submission.
//
// A pass that expects bundles (ops/bundles.h) is recorded in the same way. Unless its store operation is pending too,
// its render pass instance is recorded as soon as it ends.
#pragma once

#include "gfx/vk/device/command_pool.h"
#include "gfx/vk/recording/attachments.h"
#include "gfx/vk/sync/serials.h"

typedef struct {
    VkImage multisampled_image; // null if the store operation is known
    VkCommandBuffer primary;    // already in the frame's submit order
    _sg_rendering_t rendering;
    uint32_t first_secondary, secondary_count; // in _sg_pending_stores_t.secondaries
} _sg_pending_store_pass_t;

typedef struct {
    _SG_ARRAY(_sg_pending_store_pass_t) passes; // at most one for each multisampled image
    bool recording_last_pass;                   // the last of them is the pass that is being recorded
    _SG_ARRAY(VkCommandBuffer) secondaries;     // those of each pass are consecutive, in the order of execution

    // One for each frame in flight: the pools of the secondary command buffers of the default encoder, which records
    // for the thread that began the pass.
    _sg_command_pool_t command_pools[SG_NUM_INFLIGHT_FRAMES];
    uint64_t last_serial; // the last submission that used one of those pools
} _sg_pending_stores_t;

static bool _sg_pass_has_pending_store(const sg_pass* pass) {
    return pass->swapchain.sample_count > 1 && pass->action.colors[0].store_action != SG_STOREACTION_DONTCARE;
}

// Records the render pass instance that executes a pass's secondary command buffers.
static void _sg_pending_store_record_rendering(const _sg_pending_stores_t* pending_stores, const _sg_gpu_t* gpu,
                                               _sg_pending_store_pass_t* pass) {
    _sg_rendering_t* rendering = &pass->rendering;
    _sg_rendering_fix_pointers(rendering);
    rendering->info.flags = VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT;
    gpu->vk.vkCmdBeginRendering(pass->primary, &rendering->info);
    for (uint32_t i = 0; i < pass->secondary_count; i++) {
        gpu->vk.vkCmdExecuteCommands(pass->primary, 1, &pending_stores->secondaries.items[pass->first_secondary + i]);
    }
    gpu->vk.vkCmdEndRendering(pass->primary);
}

// Records the rendering of the pass at `index`, ends its primary command buffer, and removes the pass from the list.
static void _sg_pending_store_finish(_sg_pending_stores_t* pending_stores, _sg_gpu_t* gpu, uint32_t index,
                                     VkAttachmentStoreOp store_op) {
    SOKOL_ASSERT(!pending_stores->recording_last_pass && index < pending_stores->passes.count);
    _sg_pending_store_pass_t* pass = &pending_stores->passes.items[index];
    if (!gpu->lost) {
        pass->rendering.colors[0].storeOp = store_op;
        _sg_pending_store_record_rendering(pending_stores, gpu, pass);
        _sg_command_pool_end(gpu, pass->primary);
    }
    pending_stores->passes.count--;
    *pass = pending_stores->passes.items[pending_stores->passes.count];
}

// Finishes every pending pass with the same store operation. No pass may be open.
static void _sg_pending_store_finish_all(_sg_pending_stores_t* pending_stores, _sg_gpu_t* gpu,
                                         VkAttachmentStoreOp store_op) {
    while (pending_stores->passes.count > 0) {
        _sg_pending_store_finish(pending_stores, gpu, pending_stores->passes.count - 1, store_op);
    }
}

// Finishes the pending pass, if there is one, whose multisampled image the swapchain pass `next` is about to draw to.
static void _sg_pending_store_finish_for_next_pass(_sg_pending_stores_t* pending_stores, _sg_gpu_t* gpu,
                                                   const sg_pass* next) {
    const sg_swapchain* swapchain = &next->swapchain;
    for (uint32_t i = 0; i < pending_stores->passes.count; i++) {
        const _sg_pending_store_pass_t* pass = &pending_stores->passes.items[i];
        if (pass->multisampled_image == _SAKER_HANDLE(VkImage, swapchain->vulkan.render_image)) {
            // Samples outside the next pass's render area must be stored too, since a third pass could load them.
            const VkExtent2D drawn = pass->rendering.info.renderArea.extent;
            const bool covered =
                (uint32_t)swapchain->width >= drawn.width && (uint32_t)swapchain->height >= drawn.height;
            const bool needed = !covered || next->action.colors[0].load_action == SG_LOADACTION_LOAD;
            _sg_pending_store_finish(pending_stores, gpu, i,
                                     needed ? VK_ATTACHMENT_STORE_OP_STORE : VK_ATTACHMENT_STORE_OP_DONT_CARE);
            return;
        }
    }
}

// Makes room for `count` more secondary command buffers, besides the last one of each encoder. Returns false if memory
// ran out.
static bool _sg_pending_store_reserve_secondaries(_sg_pending_stores_t* pending_stores, const _sg_context_t* context,
                                                  uint32_t count) {
    return _SG_ARRAY_RESERVE(context, pending_stores->secondaries, count + 1 + SGX_MAX_ENCODERS);
}

// Makes room for one _sg_pending_store_begin. Returns false if memory ran out.
static bool _sg_pending_store_reserve(_sg_pending_stores_t* pending_stores, const _sg_context_t* context) {
    if (pending_stores->passes.count == 0) {
        pending_stores->secondaries.count = 0;
    }
    if (!_sg_pending_store_reserve_secondaries(pending_stores, context, 0)) {
        return false;
    }
    return _SG_ARRAY_RESERVE(context, pending_stores->passes, 1);
}

// Begins a pass. `multisampled_image` is null if its store operation is known. Returns the secondary command buffer for
// the default encoder, or null if the device is lost. The GPU must have finished the submission that used the same
// command pool before submission `serial`, and `rendering` must have its inheritance info.
static VkCommandBuffer _sg_pending_store_begin(_sg_pending_stores_t* pending_stores, _sg_gpu_t* gpu, uint64_t serial,
                                               VkImage multisampled_image, VkCommandBuffer primary,
                                               const _sg_rendering_t* rendering) {
    SOKOL_ASSERT(!pending_stores->recording_last_pass &&
                 pending_stores->passes.count < pending_stores->passes.capacity);
    _sg_command_pool_t* pool = &pending_stores->command_pools[_sg_frame_slot_of(serial)];
    if (pending_stores->last_serial != serial) {
        if (!_sg_command_pool_reset(pool, gpu)) {
            return VK_NULL_HANDLE;
        }
        pending_stores->last_serial = serial;
    }
    VkCommandBuffer secondary = _sg_command_pool_begin(pool, gpu, &rendering->inherited);
    if (!secondary) {
        return VK_NULL_HANDLE;
    }
    _sg_pending_store_pass_t* pass = &pending_stores->passes.items[pending_stores->passes.count++];
    pass->multisampled_image = multisampled_image;
    pass->primary = primary;
    pass->rendering = *rendering;
    pass->first_secondary = pending_stores->secondaries.count;
    pass->secondary_count = 0;
    pending_stores->recording_last_pass = true;
    return secondary;
}

// Adds an executable secondary command buffer to the open pass, to run after those added before it.
static void _sg_pending_store_add_ended_secondary(_sg_pending_stores_t* pending_stores, VkCommandBuffer secondary) {
    SOKOL_ASSERT(pending_stores->recording_last_pass);
    SOKOL_ASSERT(pending_stores->secondaries.count < pending_stores->secondaries.capacity);
    pending_stores->secondaries.items[pending_stores->secondaries.count++] = secondary;
    pending_stores->passes.items[pending_stores->passes.count - 1].secondary_count++;
}

// Ends an encoder's secondary command buffer and adds it to the open pass.
static void _sg_pending_store_add_secondary(_sg_pending_stores_t* pending_stores, _sg_gpu_t* gpu,
                                            VkCommandBuffer secondary) {
    _sg_command_pool_end(gpu, secondary);
    _sg_pending_store_add_ended_secondary(pending_stores, secondary);
}

// Ends the open pass. If its store operation is known, records its rendering, and returns its primary command buffer,
// which is still recording. Otherwise returns null.
static VkCommandBuffer _sg_pending_store_end(_sg_pending_stores_t* pending_stores, const _sg_gpu_t* gpu) {
    SOKOL_ASSERT(pending_stores->recording_last_pass);
    _sg_pending_store_pass_t* pass = &pending_stores->passes.items[pending_stores->passes.count - 1];
    pending_stores->recording_last_pass = false;
    if (pass->multisampled_image) {
        return VK_NULL_HANDLE;
    }
    if (!gpu->lost) {
        _sg_pending_store_record_rendering(pending_stores, gpu, pass);
    }
    pending_stores->passes.count--;
    return pass->primary;
}

// The GPU must be idle.
static void _sg_pending_store_destroy(_sg_pending_stores_t* pending_stores, const _sg_gpu_t* gpu) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_command_pool_destroy(&pending_stores->command_pools[i], gpu);
    }
    _sg_free(gpu->context, pending_stores->passes.items);
    _sg_free(gpu->context, (void*)pending_stores->secondaries.items);
}
