// Deferred passes: multisampled swapchain passes whose store operation is not known yet.
//
// Only the resolve image is presented, so the samples need storing only if something later in the frame loads them. The
// store operation is an argument of vkCmdBeginRendering, and cannot differ between a suspended and a resumed rendering.
// So the draws go into secondary command buffers, and the pass's primary one stays open until the next use of the
// image, or the submit, decides.
#pragma once

#include "gfx/vk/recording/attachments.h"
#include "gfx/vk/device/command_pool.h"
#include "gfx/vk/sync/serials.h"

typedef struct {
    VkImage image;           // the multisampled one
    VkCommandBuffer primary; // has its place in the frame's sequence
    _sg_rendering_t rendering;
    uint32_t secondary_count;
    VkCommandBuffer secondaries[1 + SGX_MAX_ENCODERS];
} _sg_deferred_pass_t;

typedef struct {
    _SG_ARRAY(_sg_deferred_pass_t) passes;                // at most one for an image
    bool recording;                                       // the last of them is the open pass
    _sg_command_pool_t per_frame[SG_NUM_INFLIGHT_FRAMES]; // the default encoder's secondary command buffers
    uint64_t serial;                                      // the latest that has used one of those
} _sg_deferred_passes_t;

static bool _sg_pass_is_deferred(const sg_pass* swapchain_pass) {
    return swapchain_pass->swapchain.sample_count > 1 &&
           swapchain_pass->action.colors[0].store_action != SG_STOREACTION_DONTCARE;
}

// Records the pass's rendering, ends its primary command buffer, and takes it off the list.
static void _sg_deferred_finish(_sg_deferred_passes_t* deferred, _sg_gpu_t* gpu, uint32_t index,
                                VkAttachmentStoreOp store_op) {
    SOKOL_ASSERT(!deferred->recording && index < deferred->passes.count);
    _sg_deferred_pass_t* pass = &deferred->passes.items[index];
    if (!gpu->lost) {
        _sg_rendering_t* rendering = &pass->rendering;
        _sg_relink_rendering(rendering);
        rendering->info.flags = VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT;
        rendering->colors[0].storeOp = store_op;
        gpu->vk.vkCmdBeginRendering(pass->primary, &rendering->info);
        for (uint32_t i = 0; i < pass->secondary_count; i++) {
            gpu->vk.vkCmdExecuteCommands(pass->primary, 1, &pass->secondaries[i]);
        }
        gpu->vk.vkCmdEndRendering(pass->primary);
        _sg_command_pool_end(gpu, pass->primary);
    }
    deferred->passes.count--;
    *pass = deferred->passes.items[deferred->passes.count];
}

static void _sg_deferred_finish_all(_sg_deferred_passes_t* deferred, _sg_gpu_t* gpu, VkAttachmentStoreOp store_op) {
    while (deferred->passes.count > 0) {
        _sg_deferred_finish(deferred, gpu, deferred->passes.count - 1, store_op);
    }
}

// Finishes the pass, if there is one, that last drew to the image of the swapchain pass `next`.
static void _sg_deferred_finish_before(_sg_deferred_passes_t* deferred, _sg_gpu_t* gpu, const sg_pass* next) {
    const sg_swapchain* swapchain = &next->swapchain;
    for (uint32_t i = 0; i < deferred->passes.count; i++) {
        const _sg_deferred_pass_t* pass = &deferred->passes.items[i];
        if (pass->image == _SAKER_HANDLE(VkImage, swapchain->vulkan.render_image)) {
            // What lies outside the next render area can still be loaded by a third pass.
            const VkExtent2D drawn = pass->rendering.info.renderArea.extent;
            const bool covers =
                (uint32_t)swapchain->width >= drawn.width && (uint32_t)swapchain->height >= drawn.height;
            const bool stores = !covers || next->action.colors[0].load_action == SG_LOADACTION_LOAD;
            _sg_deferred_finish(deferred, gpu, i,
                                stores ? VK_ATTACHMENT_STORE_OP_STORE : VK_ATTACHMENT_STORE_OP_DONT_CARE);
            return;
        }
    }
}

// Must succeed before each _sg_deferred_begin.
static bool _sg_deferred_reserve(_sg_deferred_passes_t* deferred, const _sg_context_t* context) {
    return _SG_ARRAY_RESERVE(context, deferred->passes, 1);
}

// Returns the secondary command buffer for the default encoder, or null if the device is lost. The frame context of
// `serial` is free, and `rendering` has its inheritance.
static VkCommandBuffer _sg_deferred_begin(_sg_deferred_passes_t* deferred, _sg_gpu_t* gpu, uint64_t serial,
                                          const sg_swapchain* swapchain, VkCommandBuffer primary,
                                          const _sg_rendering_t* rendering) {
    SOKOL_ASSERT(!deferred->recording && deferred->passes.count < deferred->passes.capacity);
    _sg_command_pool_t* pool = &deferred->per_frame[_sg_frame_slot_of(serial)];
    if (deferred->serial != serial && !_sg_command_pool_reset(pool, gpu)) {
        return VK_NULL_HANDLE;
    }
    deferred->serial = serial;
    VkCommandBuffer secondary = _sg_command_pool_begin(pool, gpu, &rendering->inherited);
    if (secondary) {
        _sg_deferred_pass_t* pass = &deferred->passes.items[deferred->passes.count++];
        pass->image = _SAKER_HANDLE(VkImage, swapchain->vulkan.render_image);
        pass->primary = primary;
        pass->rendering = *rendering;
        pass->secondary_count = 0;
        deferred->recording = true;
    }
    return secondary;
}

// Ends an encoder's secondary command buffer, which will run after those added before it.
static void _sg_deferred_add(_sg_deferred_passes_t* deferred, _sg_gpu_t* gpu, VkCommandBuffer secondary) {
    SOKOL_ASSERT(deferred->recording);
    _sg_deferred_pass_t* pass = &deferred->passes.items[deferred->passes.count - 1];
    SOKOL_ASSERT(pass->secondary_count < _SAKER_COUNT(pass->secondaries));
    _sg_command_pool_end(gpu, secondary);
    pass->secondaries[pass->secondary_count++] = secondary;
}

// The GPU is idle.
static void _sg_deferred_destroy(_sg_deferred_passes_t* deferred, const _sg_gpu_t* gpu) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_command_pool_destroy(&deferred->per_frame[i], gpu);
    }
    _sg_free(gpu->context, deferred->passes.items);
}
