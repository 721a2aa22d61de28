// Copy staging: the first contents of new resources, any amount of them, through a ring of fixed size.
//
// The ring is cut into batches. A full batch is submitted at once; the last one goes with the frame, ahead of the
// frame's own commands, which cannot have used the resource yet. With all batches in flight, a write waits for the
// oldest.
#pragma once

#include "gfx/vk/commands.h"
#include "gfx/vk/ring.h"
#include "gfx/vk/transfers.h"

enum { _SG_UPLOAD_BATCHES = 4 };

typedef struct {
    _sg_commands_t commands;
    VkFence fence;
    bool fenced;     // it was submitted alone, and not yet waited for
    uint64_t serial; // of the frame it went with or came before
} _sg_upload_batch_t;

typedef struct {
    _sg_memory_t* memory;
    _sg_timeline_t* timeline;
    _sg_gpu_buffer_t ring; // made when needed, and given up when idle
    uint32_t batch_size;

    _sg_upload_batch_t batches[_SG_UPLOAD_BATCHES];
    uint32_t newest;
    bool open;            // the newest batch is recording
    uint32_t cursor, end; // in the ring, of the open batch
    _sg_transfers_t transfers;
} _sg_uploads_t;

static void _sg_uploads_init(_sg_uploads_t* uploads, _sg_memory_t* memory, _sg_timeline_t* timeline, int budget) {
    uploads->memory = memory;
    uploads->timeline = timeline;
    const int units = budget / _SG_UPLOAD_BATCHES / _SG_BUFFER_ALIGNMENT;
    uploads->batch_size = (uint32_t)_SG_MAX(units, 1) * _SG_BUFFER_ALIGNMENT;
    _sg_transfers_init(&uploads->transfers, memory->gpu, _SG_TRANSFERS_OF_UPLOADS);
}

// Makes sure that a batch is recording. False after an error.
static bool _sg_uploads_open(_sg_uploads_t* uploads) {
    _sg_gpu_t* gpu = uploads->memory->gpu;
    if (uploads->open || gpu->lost) {
        return !gpu->lost;
    }
    const _sg_gpu_buffer_desc_t ring = {(VkDeviceSize)uploads->batch_size * _SG_UPLOAD_BATCHES,
                                        VK_BUFFER_USAGE_TRANSFER_SRC_BIT, _SAKER_MEMORY_STAGING, true};
    if (!uploads->ring.handle && !_sg_gpu_buffer_create(uploads->memory, &uploads->ring, &ring)) {
        return false;
    }

    uploads->newest = (uploads->newest + 1) % _SG_UPLOAD_BATCHES;
    _sg_upload_batch_t* batch = &uploads->batches[uploads->newest];
    const bool finished =
        batch->fenced ? _sg_fence_wait(gpu, batch->fence) : _sg_timeline_wait(uploads->timeline, gpu, batch->serial);
    if (!finished || !_sg_commands_reset(&batch->commands, gpu)) {
        return false;
    }
    batch->fenced = false;
    batch->serial = uploads->timeline->open;
    uploads->cursor = uploads->newest * uploads->batch_size;
    uploads->end = uploads->cursor + uploads->batch_size;
    uploads->transfers.barriers.commands = _sg_commands_begin(&batch->commands, gpu, NULL);
    uploads->open = uploads->transfers.barriers.commands != VK_NULL_HANDLE;
    return uploads->open;
}

// Finishes the open batch, for the caller to submit. Null if there is none or the device is lost.
static VkCommandBuffer _sg_uploads_close(_sg_uploads_t* uploads) {
    if (!uploads->open) {
        return VK_NULL_HANDLE;
    }
    uploads->open = false;
    _sg_transfers_flush(&uploads->transfers);
    VkCommandBuffer commands = uploads->transfers.barriers.commands;
    return _sg_commands_end(uploads->memory->gpu, commands) ? commands : VK_NULL_HANDLE;
}

static bool _sg_uploads_submit(_sg_uploads_t* uploads) {
    _sg_gpu_t* gpu = uploads->memory->gpu;
    _sg_upload_batch_t* batch = &uploads->batches[uploads->newest];
    const VkCommandBufferSubmitInfo commands = _sg_commands_submit_info(_sg_uploads_close(uploads));
    if (!commands.commandBuffer ||
        (!batch->fence && !_sg_gpu_require(gpu, _sg_fence_create(gpu, &batch->fence), "vkCreateFence"))) {
        return false;
    }
    _SAKER_VK_STRUCT(VkSubmitInfo2, info, SUBMIT_INFO_2);
    info.commandBufferInfoCount = 1;
    info.pCommandBufferInfos = &commands;
    batch->fenced = true;
    return _sg_gpu_require(gpu, gpu->vk.vkQueueSubmit2(gpu->queue, 1, &info, batch->fence), "vkQueueSubmit2");
}

// Makes sure of `size` bytes at the cursor of the open batch; no batch is smaller than _SG_BUFFER_ALIGNMENT.
static bool _sg_uploads_reserve(_sg_uploads_t* uploads, uint32_t size) {
    return size <= uploads->end - uploads->cursor || (_sg_uploads_submit(uploads) && _sg_uploads_open(uploads));
}

// Gives up the ring once nothing has been uploaded for a while.
static void _sg_uploads_shrink(_sg_uploads_t* uploads) {
    if (uploads->batches[uploads->newest].serial + _SG_IDLE_FRAMES <= uploads->timeline->completed) {
        _sg_gpu_buffer_destroy(uploads->memory, &uploads->ring);
    }
}

// The GPU is idle.
static void _sg_uploads_destroy(_sg_uploads_t* uploads, const _sg_gpu_t* gpu) {
    for (int i = 0; i < _SG_UPLOAD_BATCHES; i++) {
        _sg_commands_destroy(&uploads->batches[i].commands, gpu);
        _sg_fence_destroy(gpu, uploads->batches[i].fence);
    }
    _sg_gpu_buffer_destroy(uploads->memory, &uploads->ring);
}
