// Copy staging: the first contents of new resources, any amount of them, in batches.
//
// A full batch is submitted at once; the last one goes with the frame, ahead of the frame's own commands, which cannot
// have used the resource yet. The first few batches share a ring. While those are in flight, further batches get
// buffers of their own, which are freed soon after. Only past a limit, or without memory, does a write wait.
#pragma once

#include "gfx/vk/device/command_pool.h"
#include "gfx/vk/memory/transient_allocator.h"
#include "gfx/vk/staging/transfer_batch.h"

enum {
    _SG_RING_BATCHES = 4,
    _SG_UPLOAD_BATCHES = 40, // enough to reach the limit from the smallest ring
    _SG_LARGEST_EXTRA_BATCH = 16 * _SG_MIB,
    _SG_UPLOAD_LIMIT = 256 * _SG_MIB, // no batch is added once more than this is in flight
    _SG_UPLOAD_HEAP_DIVISOR = 4,      // nor more than this part of the heap
};

typedef struct {
    _sg_gpu_buffer_t extra; // none for a batch of the ring
    _sg_command_pool_t commands;
    VkFence fence;
    bool fenced;        // it was submitted alone, and is not yet known to have finished
    uint64_t serial;    // of the frame it went with or came before; 0 once it is known to have finished
    uint64_t last_used; // the same, but it stays
    uint64_t number;    // counts the batches in the order they were opened
} _sg_upload_batch_t;

typedef struct {
    _sg_memory_t* memory;
    _sg_serials_t* serials;
    _sg_gpu_buffer_t ring; // made when needed, and given up when idle
    uint32_t batch_size;   // in the ring; no batch is smaller
    uint64_t limit;

    _sg_upload_batch_t batches[_SG_UPLOAD_BATCHES];
    uint32_t batch_count; // those that have staging memory, or will have once the ring is made
    uint64_t opened;      // batches so far

    _sg_upload_batch_t* open;        // the batch that is recording, or null
    const _sg_gpu_buffer_t* staging; // its buffer
    uint32_t cursor, end;            // in that buffer
    VkCommandBuffer command_buffer;
    _sg_barriers_t barriers;
    _sg_transfer_batch_t transfers;
} _sg_uploads_t;

static uint32_t _sg_upload_batch_size(const _sg_uploads_t* uploads, uint32_t index) {
    uint64_t size = uploads->batch_size;
    if (index >= _SG_RING_BATCHES) { // as large as those before it together
        const uint64_t doubled = (size * _SG_RING_BATCHES) << _SG_MIN(index - _SG_RING_BATCHES, 16u);
        size = _SG_MAX(size, _SG_MIN(doubled, (uint64_t)_SG_LARGEST_EXTRA_BATCH));
    }
    return (uint32_t)size;
}

// Whether a closed batch has finished. It does not block.
static bool _sg_upload_batch_poll(_sg_uploads_t* uploads, _sg_upload_batch_t* batch) {
    _sg_gpu_t* gpu = uploads->memory->gpu;
    if (!batch->fenced) {
        return batch->serial <= uploads->serials->completed;
    }
    const VkResult status = gpu->vk.vkGetFenceStatus(gpu->device, batch->fence);
    if (status == VK_NOT_READY || !_sg_gpu_require(gpu, status, "vkGetFenceStatus")) {
        return false;
    }
    batch->fenced = false;
    batch->serial = 0;
    return _sg_gpu_require(gpu, gpu->vk.vkResetFences(gpu->device, 1, &batch->fence), "vkResetFences");
}

// Blocks until a closed batch has finished. False if the device is lost.
static bool _sg_upload_batch_wait(_sg_uploads_t* uploads, _sg_upload_batch_t* batch) {
    SOKOL_ASSERT(batch != uploads->open);
    _sg_gpu_t* gpu = uploads->memory->gpu;
    if (_sg_upload_batch_poll(uploads, batch) || gpu->lost) {
        return !gpu->lost;
    }
    const bool finished =
        batch->fenced ? _sg_fence_wait(gpu, batch->fence) : _sg_serials_wait(uploads->serials, gpu, batch->serial);
    batch->fenced = false;
    batch->serial = 0;
    return finished;
}

// Null at the limit, or without memory; nothing is logged.
static _sg_upload_batch_t* _sg_uploads_add_batch(_sg_uploads_t* uploads) {
    uint64_t in_flight = 0;
    for (uint32_t i = 0; i < uploads->batch_count; i++) {
        in_flight += _sg_upload_batch_size(uploads, i);
    }
    if (in_flight > uploads->limit || uploads->batch_count == _SG_UPLOAD_BATCHES) {
        return NULL;
    }
    _sg_upload_batch_t* batch = &uploads->batches[uploads->batch_count];
    const _sg_gpu_buffer_desc_t desc = {_sg_upload_batch_size(uploads, uploads->batch_count),
                                        VK_BUFFER_USAGE_TRANSFER_SRC_BIT, _SAKER_MEMORY_EXTRA_STAGING, true};
    if (!_sg_gpu_buffer_create(uploads->memory, &batch->extra, &desc)) {
        return NULL;
    }
    uploads->batch_count++;
    return batch;
}

// The first batch that is free, so that the last ones go idle; else a new one; else the oldest, after waiting for it.
// Null if the device is lost.
static _sg_upload_batch_t* _sg_uploads_take_batch(_sg_uploads_t* uploads) {
    _sg_upload_batch_t* oldest = &uploads->batches[0];
    for (uint32_t i = 0; i < uploads->batch_count; i++) {
        _sg_upload_batch_t* batch = &uploads->batches[i];
        if (_sg_upload_batch_poll(uploads, batch)) {
            return batch;
        }
        if (uploads->memory->gpu->lost) {
            return NULL;
        }
        oldest = batch->number < oldest->number ? batch : oldest;
    }
    _sg_upload_batch_t* added = _sg_uploads_add_batch(uploads);
    if (added) {
        return added;
    }
    return _sg_upload_batch_wait(uploads, oldest) ? oldest : NULL;
}

static void _sg_uploads_init(_sg_uploads_t* uploads, _sg_memory_t* memory, _sg_serials_t* serials, int budget) {
    uploads->memory = memory;
    uploads->serials = serials;
    const uint64_t heap_share = _sg_memory_heap_size(memory, _SAKER_MEMORY_STAGING) / _SG_UPLOAD_HEAP_DIVISOR;
    const uint64_t largest_ring = _SG_MIN(heap_share, (uint64_t)memory->gpu->max_buffer_size);
    const uint64_t units = _SG_MIN((uint64_t)budget, largest_ring) / _SG_RING_BATCHES / _SG_BUFFER_ALIGNMENT;
    uploads->batch_size = (uint32_t)_SG_MAX(units, (uint64_t)1) * _SG_BUFFER_ALIGNMENT;
    uploads->batch_count = _SG_RING_BATCHES;
    uploads->limit = _SG_MIN((uint64_t)_SG_UPLOAD_LIMIT, heap_share);
    _sg_barriers_init(&uploads->barriers, memory->gpu, &uploads->command_buffer);
    _sg_transfer_batch_init(&uploads->transfers, &uploads->barriers, _SG_UPLOADS_FIRST_EPOCH);
}

// Makes sure that a batch is recording. False after an error.
static bool _sg_uploads_open(_sg_uploads_t* uploads) {
    _sg_gpu_t* gpu = uploads->memory->gpu;
    if (uploads->open || gpu->lost) {
        return !gpu->lost;
    }
    const _sg_gpu_buffer_desc_t ring = {(VkDeviceSize)uploads->batch_size * _SG_RING_BATCHES,
                                        VK_BUFFER_USAGE_TRANSFER_SRC_BIT, _SAKER_MEMORY_STAGING, true};
    if (!uploads->ring.handle && !_sg_gpu_buffer_create(uploads->memory, &uploads->ring, &ring)) {
        return false;
    }
    _sg_upload_batch_t* batch = _sg_uploads_take_batch(uploads);
    if (!batch || !_sg_command_pool_reset(&batch->commands, gpu)) {
        return false;
    }
    batch->serial = batch->last_used = uploads->serials->open;
    batch->number = ++uploads->opened;

    const uint32_t index = (uint32_t)(batch - uploads->batches);
    uploads->staging = batch->extra.handle ? &batch->extra : &uploads->ring;
    uploads->cursor = batch->extra.handle ? 0 : index * uploads->batch_size;
    uploads->end = uploads->cursor + _sg_upload_batch_size(uploads, index);
    uploads->command_buffer = _sg_command_pool_begin(&batch->commands, gpu, NULL);
    uploads->open = uploads->command_buffer ? batch : NULL;
    return uploads->open != NULL;
}

// Null if the device is lost.
static VkCommandBuffer _sg_uploads_end_batch(_sg_uploads_t* uploads) {
    uploads->open = NULL;
    VkCommandBuffer commands = uploads->command_buffer;
    return _sg_command_pool_end(uploads->memory->gpu, commands) ? commands : VK_NULL_HANDLE;
}

// Finishes the open batch, for the caller to submit with the frame. Null if there is none or the device is lost.
static VkCommandBuffer _sg_uploads_close(_sg_uploads_t* uploads) {
    if (!uploads->open) {
        return VK_NULL_HANDLE;
    }
    _sg_transfer_batch_flush(&uploads->transfers);
    return _sg_uploads_end_batch(uploads);
}

// Submits the open batch alone. The caller opens another, in which the list of transfers goes on.
static bool _sg_uploads_submit(_sg_uploads_t* uploads) {
    _sg_gpu_t* gpu = uploads->memory->gpu;
    _sg_upload_batch_t* batch = uploads->open;
    _sg_transfer_batch_record(&uploads->transfers);
    const VkCommandBufferSubmitInfo commands = _sg_command_pool_submit_info(_sg_uploads_end_batch(uploads));
    if (!commands.commandBuffer) {
        return false;
    }
    if (!batch->fence && !_sg_gpu_require(gpu, _sg_fence_create(gpu, &batch->fence), "vkCreateFence")) {
        return false;
    }
    _SAKER_VK_STRUCT(VkSubmitInfo2, info, SUBMIT_INFO_2);
    info.commandBufferInfoCount = 1;
    info.pCommandBufferInfos = &commands;
    batch->fenced = true;
    return _sg_gpu_require(gpu, gpu->vk.vkQueueSubmit2(gpu->queue, 1, &info, batch->fence), "vkQueueSubmit2");
}

// Makes sure of `size` bytes at the cursor of the open batch. False if the device is lost.
static bool _sg_uploads_reserve(_sg_uploads_t* uploads, uint32_t size) {
    SOKOL_ASSERT(uploads->open && size <= uploads->batch_size);
    if (size <= uploads->end - uploads->cursor) {
        return true;
    }
    return _sg_uploads_submit(uploads) && _sg_uploads_open(uploads);
}

// The GPU has finished with it.
static void _sg_upload_batch_destroy(_sg_uploads_t* uploads, _sg_upload_batch_t* batch, const _sg_gpu_t* gpu) {
    _sg_command_pool_destroy(&batch->commands, gpu);
    _sg_fence_destroy(gpu, batch->fence);
    _sg_gpu_buffer_destroy(uploads->memory, &batch->extra);
    memset(batch, 0, sizeof(*batch));
}

// Frees the extra batches, from the last down to one that is open or was used after `serial`, and waits for them if it
// must. True if it freed any.
static bool _sg_uploads_free_extra(_sg_uploads_t* uploads, uint64_t serial) {
    const uint32_t before = uploads->batch_count;
    while (uploads->batch_count > _SG_RING_BATCHES) {
        _sg_upload_batch_t* batch = &uploads->batches[uploads->batch_count - 1];
        if (batch == uploads->open || batch->last_used > serial || !_sg_upload_batch_wait(uploads, batch)) {
            break;
        }
        _sg_upload_batch_destroy(uploads, batch, uploads->memory->gpu);
        uploads->batch_count--;
    }
    return uploads->batch_count < before;
}

// Gives up the extra batches after a few idle frames, and the ring after many.
static void _sg_uploads_shrink(_sg_uploads_t* uploads) {
    const uint64_t completed = uploads->serials->completed;
    if (completed > _SG_IDLE_FRAMES_OVER_BUDGET) {
        _sg_uploads_free_extra(uploads, completed - _SG_IDLE_FRAMES_OVER_BUDGET);
    }
    uint64_t last_used = 0;
    for (uint32_t i = 0; i < uploads->batch_count; i++) {
        last_used = _SG_MAX(last_used, uploads->batches[i].last_used);
    }
    if (last_used + _SG_IDLE_FRAMES <= completed) {
        _sg_gpu_buffer_destroy(uploads->memory, &uploads->ring);
    }
}

// The GPU is idle.
static void _sg_uploads_destroy(_sg_uploads_t* uploads, const _sg_gpu_t* gpu) {
    for (uint32_t i = 0; i < uploads->batch_count; i++) {
        _sg_upload_batch_destroy(uploads, &uploads->batches[i], gpu);
    }
    _sg_gpu_buffer_destroy(uploads->memory, &uploads->ring);
    _sg_transfer_batch_destroy(&uploads->transfers, gpu->context);
}
