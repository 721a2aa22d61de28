// Frame: the primary command buffers of the submission being recorded, in execution order, and their one
// vkQueueSubmit2.
//
// A pass is recorded apart from the frame's open command buffer. When the pass ends, that command buffer receives the
// writes made during the pass, and then one barrier for everything the pass accessed. So the application never declares
// in advance what a pass will access. A small pass has been captured on the host, and is now replayed behind its
// barrier (capture.h). Any other pass has a command buffer of its own, which becomes the frame's open one.
#pragma once

#include "gfx/vk/device/command_pool.h"
#include "gfx/vk/recording/commands.h"
#include "gfx/vk/recording/pending_store.h"
#include "gfx/vk/recording/swapchains.h"
#include "gfx/vk/staging/transfer_batch.h"
#include "gfx/vk/sync/serials.h"

// Entry 0 of the submit order is reserved for the command buffer that uploads the initial data of new resources
// (staging/copy_staging.h). It runs before the frame's own command buffers.
enum { _SG_UPLOAD_ENTRY = 0, _SG_FIRST_FRAME_ENTRY = 1 };

typedef struct {
    _sg_gpu_t* gpu;
    _sg_serials_t* serials;
    _sg_command_pool_t command_pools[SG_NUM_INFLIGHT_FRAMES]; // one for each frame in flight
    _SG_ARRAY(VkCommandBufferSubmitInfo) submit_order;
    uint32_t first_swapchain_pass_index; // in `submit_order`; 0 if the submission has no swapchain pass

    // Receives every command outside passes. It runs before the open pass. Null until the submission's first command.
    VkCommandBuffer command_buffer;
    _sg_barriers_t barriers; // records into `command_buffer`; flush `transfers` before adding to it
    _sg_transfer_batch_t transfers;
    _sg_replayed_state_t replayed_state; // of `command_buffer`

    // The barriers that are part of the open pass: those for swapchain images, and those between dispatches.
    _sg_barriers_t pass_barriers;

    _sg_swapchains_t swapchains;
    _sg_pending_stores_t pending_stores;
} _sg_frame_t;

// Sets up a zeroed frame, which must not move afterwards. `pass_recorder` is that of the default encoder. Returns false
// if memory ran out.
static bool _sg_frame_init(_sg_frame_t* frame, _sg_gpu_t* gpu, _sg_serials_t* serials,
                           const _sg_recorder_t* pass_recorder) {
    frame->gpu = gpu;
    frame->serials = serials;
    _sg_barriers_init(&frame->barriers, gpu, &frame->command_buffer);
    _sg_barriers_init_for_recorder(&frame->pass_barriers, gpu, pass_recorder);
    _sg_transfer_batch_init(&frame->transfers, &frame->barriers, _SG_FRAME_FIRST_EPOCH);
    if (!_SG_ARRAY_RESERVE(gpu->context, frame->submit_order, _SG_FIRST_FRAME_ENTRY)) {
        return false;
    }
    frame->submit_order.count = _SG_FIRST_FRAME_ENTRY;
    return true;
}

// Returns the command pool that the submission being recorded uses.
static _sg_command_pool_t* _sg_frame_command_pool(_sg_frame_t* frame) {
    return &frame->command_pools[_sg_frame_slot_of(frame->serials->recording)];
}

// Begins a primary command buffer that will run after all earlier ones. Returns null if the device is lost.
static _SG_NOINLINE VkCommandBuffer _sg_frame_begin_command_buffer(_sg_frame_t* frame) {
    if (!_SG_ARRAY_RESERVE(frame->gpu->context, frame->submit_order, 1)) {
        _sg_gpu_require(frame->gpu, VK_ERROR_OUT_OF_HOST_MEMORY, "the allocator"); // marks the device as lost
        return VK_NULL_HANDLE;
    }
    VkCommandBuffer cmd = _sg_command_pool_begin(_sg_frame_command_pool(frame), frame->gpu, /* rendering */ NULL);
    if (cmd) {
        frame->submit_order.items[frame->submit_order.count++] = _sg_command_pool_submit_info(cmd);
    }
    return cmd;
}

// Call when anything but a replay has changed the state that is bound in `frame->command_buffer`.
static void _sg_frame_forget_state(_sg_frame_t* frame) {
    memset(&frame->replayed_state, 0, sizeof(frame->replayed_state));
}

// Records the pending transfers into `frame->command_buffer` and ends it, if there is one. Then replaces it with
// `next`, which may be null.
static void _sg_frame_switch_command_buffer(_sg_frame_t* frame, VkCommandBuffer next) {
    if (frame->command_buffer) {
        _sg_transfer_batch_flush(&frame->transfers);
        _sg_command_pool_end(frame->gpu, frame->command_buffer);
    }
    SOKOL_ASSERT(_sg_barriers_are_empty(&frame->barriers));
    frame->command_buffer = next;
    _sg_frame_forget_state(frame);
}

// Returns a VkSubmitInfo2 for the entries of `submit_order` from `begin` up to, but excluding, `end`.
static VkSubmitInfo2 _sg_frame_submit_info(const _sg_frame_t* frame, uint32_t begin, uint32_t end) {
    SOKOL_ASSERT(begin < end && end <= frame->submit_order.count);
    _SAKER_VK_STRUCT(VkSubmitInfo2, batch, SUBMIT_INFO_2);
    batch.commandBufferInfoCount = end - begin;
    batch.pCommandBufferInfos = frame->submit_order.items + begin;
    return batch;
}

// Submits the recorded command buffers, and advances to the next submission serial. `upload_cmd` runs first, and may be
// null. No pass may be open. Returns false if the device is lost.
//
// The submission has up to two batches. The second starts with the first swapchain pass and waits for the acquire
// semaphores, so that the work before that pass does not wait for them.
static bool _sg_frame_submit(_sg_frame_t* frame, VkCommandBuffer upload_cmd, bool ends_frame) {
    SOKOL_ASSERT(_sg_barriers_are_empty(&frame->pass_barriers));
    // If the frame goes on, a later pass may load a multisampled swapchain image. So a store op that is still undecided
    // (pending_store.h) becomes STORE, unless this submission ends the frame.
    _sg_pending_store_finish_all(&frame->pending_stores, frame->gpu,
                                 ends_frame ? VK_ATTACHMENT_STORE_OP_DONT_CARE : VK_ATTACHMENT_STORE_OP_STORE);
    _sg_frame_switch_command_buffer(frame, VK_NULL_HANDLE);
    frame->submit_order.items[_SG_UPLOAD_ENTRY] = _sg_command_pool_submit_info(upload_cmd);
    const uint32_t begin = upload_cmd ? _SG_UPLOAD_ENTRY : _SG_FIRST_FRAME_ENTRY;
    const uint32_t split = frame->first_swapchain_pass_index ? frame->first_swapchain_pass_index : begin;

    VkSubmitInfo2 batches[2];
    uint32_t batch_count = 0;
    if (begin < split) {
        batches[batch_count++] = _sg_frame_submit_info(frame, begin, split);
    }
    if (split < frame->submit_order.count) {
        batches[batch_count] = _sg_frame_submit_info(frame, split, frame->submit_order.count);
        _sg_swapchains_attach_semaphores(&frame->swapchains, ends_frame, &batches[batch_count]);
        batch_count++;
    }
    frame->submit_order.count = _SG_FIRST_FRAME_ENTRY;
    frame->first_swapchain_pass_index = 0;
    if (frame->gpu->lost) {
        return false;
    }

    // A submission that fails with VK_ERROR_DEVICE_LOST counts as having waited for its semaphores, but leaves nothing
    // to present. Any other failure leaves the semaphores untouched.
    const bool submitted = _sg_serials_submit(frame->serials, frame->gpu, batches, batch_count);
    if (submitted || frame->gpu->loss_result == VK_ERROR_DEVICE_LOST) {
        _sg_swapchains_mark_submitted(&frame->swapchains, submitted && ends_frame);
    }
    return submitted;
}

// The GPU must be idle. The frame may be all zero.
static void _sg_frame_destroy(_sg_frame_t* frame, const _sg_gpu_t* gpu) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_command_pool_destroy(&frame->command_pools[i], gpu);
    }
    _sg_free(gpu->context, frame->submit_order.items);
    _sg_transfer_batch_destroy(&frame->transfers, gpu->context);
    _sg_pending_store_destroy(&frame->pending_stores, gpu);
    _sg_swapchains_destroy(&frame->swapchains, gpu->context);
}
