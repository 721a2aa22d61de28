// Frame: the command buffers of the open serial, in the order they will run, and their one submit.
//
// Each pass records into a command buffer of its own. The one before it stays open until the pass ends, and then
// receives the writes made meanwhile and the barrier for all that the pass used.
#pragma once

#include "gfx/vk/device/command_pool.h"
#include "gfx/vk/recording/deferred_passes.h"
#include "gfx/vk/recording/swapchains.h"
#include "gfx/vk/sync/serials.h"
#include "gfx/vk/staging/transfer_batch.h"

// The first entry of a sequence is kept for the frame's uploads.
enum { _SG_UPLOAD_ENTRIES = 1 };

typedef struct {
    _sg_gpu_t* gpu;
    _sg_serials_t* serials;
    _sg_command_pool_t per_frame[SG_NUM_INFLIGHT_FRAMES];
    _SG_ARRAY(VkCommandBufferSubmitInfo) sequence;
    uint32_t first_swapchain_pass; // in the sequence; 0: none. What comes before it waits for no acquire.
    _sg_transfers_t transfers;     // into the last command buffer before the open pass, if there is one
    _sg_swapchains_t swapchains;
    _sg_deferred_passes_t deferred;
} _sg_frame_t;

static bool _sg_frame_init(_sg_frame_t* frame, _sg_gpu_t* gpu, _sg_serials_t* serials) {
    frame->gpu = gpu;
    frame->serials = serials;
    _sg_transfers_init(&frame->transfers, gpu, _SG_TRANSFERS_OF_FRAME);
    if (!_SG_ARRAY_RESERVE(gpu->context, frame->sequence, _SG_UPLOAD_ENTRIES)) {
        return false;
    }
    frame->sequence.count = _SG_UPLOAD_ENTRIES;
    return true;
}

static _sg_command_pool_t* _sg_frame_command_pool(_sg_frame_t* frame) {
    return &frame->per_frame[_sg_frame_slot_of(frame->serials->open)];
}

// The command buffer for all that is not a pass; null until the frame has one.
static VkCommandBuffer _sg_frame_current(const _sg_frame_t* frame) {
    return frame->transfers.barriers.commands;
}

// The batch for that command buffer. Flush the transfers before using it.
static _sg_barriers_t* _sg_frame_barriers(_sg_frame_t* frame) {
    return &frame->transfers.barriers;
}

// Begins a command buffer that will run after all those so far. Null if the device is lost.
static VkCommandBuffer _sg_frame_append(_sg_frame_t* frame, _sg_command_pool_t* pool) {
    if (!_SG_ARRAY_RESERVE(frame->gpu->context, frame->sequence, 1)) {
        _sg_gpu_require(frame->gpu, VK_ERROR_OUT_OF_HOST_MEMORY, "the allocator");
        return VK_NULL_HANDLE;
    }
    VkCommandBuffer commands = _sg_command_pool_begin(pool, frame->gpu, NULL);
    if (commands) {
        frame->sequence.items[frame->sequence.count++] = _sg_command_pool_submit_info(commands);
    }
    return commands;
}

// Ends the current command buffer, if there is one, and goes on in `next`, which may be null.
static void _sg_frame_continue_in(_sg_frame_t* frame, VkCommandBuffer next) {
    if (_sg_frame_current(frame)) {
        _sg_transfers_flush(&frame->transfers);
        _sg_command_pool_end(frame->gpu, _sg_frame_current(frame));
    }
    frame->transfers.barriers.commands = next;
}

static VkSubmitInfo2 _sg_frame_batch(const _sg_frame_t* frame, uint32_t begin, uint32_t end) {
    _SAKER_VK_STRUCT(VkSubmitInfo2, batch, SUBMIT_INFO_2);
    batch.commandBufferInfoCount = end - begin;
    batch.pCommandBufferInfos = frame->sequence.items + begin;
    return batch;
}

// Closes the open serial. `uploads` may be null. No pass is open.
static bool _sg_frame_submit(_sg_frame_t* frame, VkCommandBuffer uploads, bool ends_frame) {
    _sg_deferred_finish_all(&frame->deferred, frame->gpu, !ends_frame); // the rest of the frame may load the samples
    _sg_frame_continue_in(frame, VK_NULL_HANDLE);
    frame->sequence.items[0] = _sg_command_pool_submit_info(uploads);
    const uint32_t begin = uploads ? 0 : _SG_UPLOAD_ENTRIES;
    const uint32_t split = frame->first_swapchain_pass ? frame->first_swapchain_pass : begin;

    VkSubmitInfo2 batches[2];
    uint32_t count = 0;
    if (begin < split) {
        batches[count++] = _sg_frame_batch(frame, begin, split);
    }
    if (split < frame->sequence.count) {
        batches[count] = _sg_frame_batch(frame, split, frame->sequence.count);
        _sg_swapchains_fill_batch(&frame->swapchains, ends_frame, &batches[count++]);
    }
    frame->sequence.count = _SG_UPLOAD_ENTRIES;
    frame->first_swapchain_pass = 0;
    if (frame->gpu->lost) {
        return false;
    }
    // A submit that reports a lost device has spent its waits, with nothing to present. Other failures spend nothing.
    const bool submitted = _sg_serials_submit(frame->serials, frame->gpu, batches, count);
    if (submitted || frame->gpu->loss == VK_ERROR_DEVICE_LOST) {
        _sg_swapchains_submitted(&frame->swapchains, submitted && ends_frame);
    }
    return submitted;
}

// The GPU is idle.
static void _sg_frame_destroy(_sg_frame_t* frame, const _sg_gpu_t* gpu) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_command_pool_destroy(&frame->per_frame[i], gpu);
    }
    _sg_free(gpu->context, frame->sequence.items);
    _sg_deferred_destroy(&frame->deferred, gpu);
    _sg_swapchains_destroy(&frame->swapchains, gpu->context);
}
