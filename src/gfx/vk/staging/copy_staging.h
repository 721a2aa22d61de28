// Copy staging: uploads the initial contents of new resources, however much that is, in batches.
//
// An upload batch is a region of staging memory and a command buffer that copies from it. (The transfer batch,
// `transfers`, is something else: it collects the copies and chooses their barriers.) A batch that fills up is
// submitted immediately, with its own fence. The last batch is submitted with the frame, ahead of the frame's commands;
// that order is safe because no earlier command of the frame can have used a new resource.
//
// The first few batches divide one ring buffer between them. While all of those are in flight, extra batches are added,
// each with its own buffer, and are freed again after a few idle submissions. An upload waits for the GPU only when too
// many bytes are in flight, or when there is no memory for another batch.
#pragma once

#include "gfx/vk/device/command_pool.h"
#include "gfx/vk/memory/gpu_buffer.h"
#include "gfx/vk/staging/transfer_batch.h"
#include "gfx/vk/sync/serials.h"

enum {
    _SG_RING_BATCHES = 4,        // the number of batches that share the ring buffer
    _SG_MAX_UPLOAD_BATCHES = 40, // enough to reach _SG_MAX_UPLOAD_BYTES, even from the smallest ring
    _SG_MAX_EXTRA_BATCH_SIZE = 16 * _SG_MIB,

    // No batch is added while the bytes in flight exceed either _SG_MAX_UPLOAD_BYTES or the staging heap's size divided
    // by _SG_UPLOAD_HEAP_DIVISOR.
    _SG_MAX_UPLOAD_BYTES = 256 * _SG_MIB,
    _SG_UPLOAD_HEAP_DIVISOR = 4,
    // The numbers of idle submissions (normally one per frame) after which an extra batch and the ring are freed.
    _SG_EXTRA_BATCH_IDLE_SUBMISSIONS = 8,
    _SG_RING_IDLE_SUBMISSIONS = 240,
};

typedef struct {
    _sg_gpu_buffer_t own_buffer; // of an extra batch; all zero for a batch of the ring
    _sg_command_pool_t command_pool;
    VkFence fence;
    bool fence_pending;      // the batch was submitted on its own, and is not yet known to have finished
    uint64_t last_serial;    // the submission that was being recorded when the batch was last opened
    uint64_t pending_serial; // `last_serial`, or 0 once a wait or the fence has shown that the batch has finished
    uint64_t open_order;     // a lower number was opened earlier
} _sg_upload_batch_t;

typedef struct {
    _sg_memory_t* memory;
    _sg_serials_t* serials;
    _sg_gpu_buffer_t ring;        // created on first use, and freed when it has long been idle
    uint32_t ring_batch_size;     // no extra batch is smaller
    uint64_t max_bytes_in_flight; // see _SG_MAX_UPLOAD_BYTES

    _sg_upload_batch_t batches[_SG_MAX_UPLOAD_BATCHES]; // the ring's, and then the extra ones
    uint32_t batch_count;
    uint64_t last_open_order;

    // The batch that is recording, or null. The members below describe it.
    _sg_upload_batch_t* open_batch;
    const _sg_gpu_buffer_t* staging_buffer;
    uint32_t cursor, end; // the free range of `staging_buffer`
    VkCommandBuffer command_buffer;
    _sg_barriers_t barriers;
    _sg_transfer_batch_t transfers;
} _sg_uploads_t;

// Sets up a zeroed struct, which must not move afterwards. `ring_size` is the size that the application asks for.
static void _sg_uploads_init(_sg_uploads_t* uploads, _sg_memory_t* memory, _sg_serials_t* serials, int ring_size) {
    uploads->memory = memory;
    uploads->serials = serials;
    const uint64_t heap_share = _sg_memory_heap_size(memory, _SAKER_MEMORY_STAGING) / _SG_UPLOAD_HEAP_DIVISOR;
    const uint64_t max_ring_size = _SG_MIN(heap_share, (uint64_t)memory->gpu->max_buffer_size);
    const uint64_t aligned_units =
        _SG_MIN((uint64_t)ring_size, max_ring_size) / _SG_RING_BATCHES / _SG_BUFFER_ALIGNMENT;
    uploads->ring_batch_size = (uint32_t)_SG_MAX(aligned_units, (uint64_t)1) * _SG_BUFFER_ALIGNMENT;
    uploads->batch_count = _SG_RING_BATCHES;
    uploads->max_bytes_in_flight = _SG_MIN((uint64_t)_SG_MAX_UPLOAD_BYTES, heap_share);
    _sg_barriers_init(&uploads->barriers, memory->gpu, &uploads->command_buffer);
    _sg_transfer_batch_init(&uploads->transfers, &uploads->barriers, _SG_UPLOADS_FIRST_EPOCH);
}

// Each extra batch is as large as all the batches before it together, up to _SG_MAX_EXTRA_BATCH_SIZE.
static uint32_t _sg_upload_batch_size(const _sg_uploads_t* uploads, uint32_t index) {
    const uint64_t ring_batch_size = uploads->ring_batch_size;
    if (index < _SG_RING_BATCHES) {
        return (uint32_t)ring_batch_size;
    }
    const uint32_t max_doublings = 16; // enough to reach the maximum size, and too few to overflow
    const uint64_t doubled = (ring_batch_size * _SG_RING_BATCHES) << _SG_MIN(index - _SG_RING_BATCHES, max_doublings);
    return (uint32_t)_SG_MAX(ring_batch_size, _SG_MIN(doubled, (uint64_t)_SG_MAX_EXTRA_BATCH_SIZE));
}

// Returns true if the GPU has finished with a batch that is not open. Does not wait.
static bool _sg_upload_batch_poll(_sg_uploads_t* uploads, _sg_upload_batch_t* batch) {
    SOKOL_ASSERT(batch != uploads->open_batch);
    _sg_gpu_t* gpu = uploads->memory->gpu;
    if (!batch->fence_pending) {
        return batch->pending_serial <= uploads->serials->completed;
    }
    if (!_sg_fence_poll(gpu, batch->fence)) {
        return false;
    }
    batch->fence_pending = false;
    batch->pending_serial = 0;
    return _sg_fence_reset(gpu, batch->fence);
}

// Waits until the GPU has finished with a batch that is not open. Returns false if the device is lost.
static bool _sg_upload_batch_wait(_sg_uploads_t* uploads, _sg_upload_batch_t* batch) {
    _sg_gpu_t* gpu = uploads->memory->gpu;
    const bool finished = _sg_upload_batch_poll(uploads, batch);
    if (finished || gpu->lost) {
        return !gpu->lost;
    }
    if (batch->fence_pending) {
        _sg_fence_wait_and_reset(gpu, batch->fence);
    } else {
        _sg_serials_wait(uploads->serials, gpu, batch->pending_serial);
    }
    batch->fence_pending = false;
    batch->pending_serial = 0;
    return !gpu->lost;
}

static _SG_NOINLINE bool _sg_uploads_create_buffer(_sg_uploads_t* uploads, _sg_gpu_buffer_t* buffer, VkDeviceSize size,
                                                   _saker_memory_purpose_t purpose) {
    _SG_ZEROED(_sg_gpu_buffer_desc_t, desc);
    desc.size = size;
    desc.usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
    desc.purpose = purpose;
    desc.dedicated = true;
    return _sg_gpu_buffer_create(uploads->memory, buffer, &desc);
}

// Adds an extra batch while all existing ones are in flight. Returns null, with nothing logged, if too many bytes are
// in flight or there is no memory.
static _sg_upload_batch_t* _sg_uploads_add_batch(_sg_uploads_t* uploads) {
    uint64_t bytes_in_flight = 0;
    for (uint32_t i = 0; i < uploads->batch_count; i++) {
        bytes_in_flight += _sg_upload_batch_size(uploads, i);
    }
    if (bytes_in_flight > uploads->max_bytes_in_flight || uploads->batch_count == _SG_MAX_UPLOAD_BATCHES) {
        return NULL;
    }
    _sg_upload_batch_t* batch = &uploads->batches[uploads->batch_count];
    const uint32_t size = _sg_upload_batch_size(uploads, uploads->batch_count);
    if (!_sg_uploads_create_buffer(uploads, &batch->own_buffer, size, _SAKER_MEMORY_EXTRA_STAGING)) {
        return NULL;
    }
    uploads->batch_count++;
    return batch;
}

// Returns a batch that the GPU is not using, or null if the device is lost. It prefers the first idle batch, so that
// the extra ones fall idle and can be freed. Failing that it adds a batch, and as a last resort it waits for the
// oldest.
static _sg_upload_batch_t* _sg_uploads_acquire_batch(_sg_uploads_t* uploads) {
    _sg_upload_batch_t* oldest = &uploads->batches[0];
    for (uint32_t i = 0; i < uploads->batch_count; i++) {
        _sg_upload_batch_t* batch = &uploads->batches[i];
        if (_sg_upload_batch_poll(uploads, batch)) {
            return batch;
        }
        if (uploads->memory->gpu->lost) {
            return NULL;
        }
        if (batch->open_order < oldest->open_order) {
            oldest = batch;
        }
    }
    _sg_upload_batch_t* added = _sg_uploads_add_batch(uploads);
    if (added) {
        return added;
    }
    if (!_sg_upload_batch_wait(uploads, oldest)) {
        return NULL;
    }
    return oldest;
}

// Opens a batch, unless one is open. Returns false if the ring cannot be created, which is logged, or if the device is
// lost.
static bool _sg_uploads_open(_sg_uploads_t* uploads) {
    _sg_gpu_t* gpu = uploads->memory->gpu;
    if (uploads->open_batch || gpu->lost) {
        return !gpu->lost;
    }
    if (!uploads->ring.handle) {
        const VkDeviceSize ring_size = (VkDeviceSize)uploads->ring_batch_size * _SG_RING_BATCHES;
        if (!_sg_uploads_create_buffer(uploads, &uploads->ring, ring_size, _SAKER_MEMORY_STAGING)) {
            return false;
        }
    }
    _sg_upload_batch_t* batch = _sg_uploads_acquire_batch(uploads);
    if (!batch) {
        return false;
    }
    if (!_sg_command_pool_reset(&batch->command_pool, gpu)) {
        return false;
    }
    batch->last_serial = uploads->serials->recording;
    batch->pending_serial = uploads->serials->recording;
    uploads->last_open_order++;
    batch->open_order = uploads->last_open_order;

    const uint32_t index = (uint32_t)(batch - uploads->batches);
    const bool in_ring = index < _SG_RING_BATCHES;
    uploads->staging_buffer = in_ring ? &uploads->ring : &batch->own_buffer;
    uploads->cursor = in_ring ? index * uploads->ring_batch_size : 0;
    uploads->end = uploads->cursor + _sg_upload_batch_size(uploads, index);
    uploads->command_buffer = _sg_command_pool_begin(&batch->command_pool, gpu, /* rendering */ NULL);
    if (!uploads->command_buffer) {
        return false;
    }
    uploads->open_batch = batch;
    return true;
}

// Ends the open batch's command buffer and returns it, or null if the device is lost.
static VkCommandBuffer _sg_uploads_end_command_buffer(_sg_uploads_t* uploads) {
    SOKOL_ASSERT(uploads->open_batch && _sg_barriers_are_empty(&uploads->barriers));
    uploads->open_batch = NULL;
    if (!_sg_command_pool_end(uploads->memory->gpu, uploads->command_buffer)) {
        return VK_NULL_HANDLE;
    }
    return uploads->command_buffer;
}

// Closes the open batch, and returns its command buffer for the caller to submit with the frame. Returns null if no
// batch is open or the device is lost.
static VkCommandBuffer _sg_uploads_close(_sg_uploads_t* uploads) {
    if (!uploads->open_batch) {
        return VK_NULL_HANDLE;
    }
    _sg_transfer_batch_flush(&uploads->transfers);
    return _sg_uploads_end_command_buffer(uploads);
}

// Submits the open batch on its own. The copies so far are recorded, but not the barrier that follows them, so the
// caller must open another batch to receive it. Returns false if the device is lost.
static bool _sg_uploads_submit(_sg_uploads_t* uploads) {
    _sg_gpu_t* gpu = uploads->memory->gpu;
    _sg_upload_batch_t* batch = uploads->open_batch;
    _sg_transfer_batch_record(&uploads->transfers);
    VkCommandBuffer cmd = _sg_uploads_end_command_buffer(uploads);
    if (!cmd) {
        return false;
    }
    if (!batch->fence) {
        const VkResult created = _sg_fence_create(gpu, &batch->fence);
        if (!_sg_gpu_require(gpu, created, "vkCreateFence")) {
            return false;
        }
    }
    const VkCommandBufferSubmitInfo cmd_info = _sg_command_pool_submit_info(cmd);
    _SAKER_VK_STRUCT(VkSubmitInfo2, info, SUBMIT_INFO_2);
    info.commandBufferInfoCount = 1;
    info.pCommandBufferInfos = &cmd_info;
    batch->fence_pending = true;
    return _sg_gpu_require(gpu, gpu->vk.vkQueueSubmit2(gpu->queue, 1, &info, batch->fence), "vkQueueSubmit2");
}

// Ensures that `size` bytes are free at the cursor, by moving on to another batch if necessary. Returns false if the
// device is lost.
static bool _sg_uploads_reserve(_sg_uploads_t* uploads, uint32_t size) {
    SOKOL_ASSERT(uploads->open_batch && size <= uploads->ring_batch_size && uploads->cursor <= uploads->end);
    if (size <= uploads->end - uploads->cursor) {
        return true;
    }
    if (!_sg_uploads_submit(uploads)) {
        return false;
    }
    return _sg_uploads_open(uploads);
}

// The GPU must have finished with the batch.
static void _sg_upload_batch_destroy(_sg_uploads_t* uploads, _sg_upload_batch_t* batch, const _sg_gpu_t* gpu) {
    _sg_command_pool_destroy(&batch->command_pool, gpu);
    _sg_fence_destroy(gpu, batch->fence);
    _sg_gpu_buffer_destroy(uploads->memory, &batch->own_buffer);
    memset(batch, 0, sizeof(*batch));
}

// Frees extra batches, last first, and waits for them if necessary. It stops at a batch that is open or was opened
// after `serial`. Returns true if it freed any.
static bool _sg_uploads_free_extra(_sg_uploads_t* uploads, uint64_t serial) {
    const uint32_t old_count = uploads->batch_count;
    while (uploads->batch_count > _SG_RING_BATCHES) {
        _sg_upload_batch_t* batch = &uploads->batches[uploads->batch_count - 1];
        if (batch == uploads->open_batch || batch->last_serial > serial) {
            break;
        }
        if (!_sg_upload_batch_wait(uploads, batch)) {
            break;
        }
        _sg_upload_batch_destroy(uploads, batch, uploads->memory->gpu);
        uploads->batch_count--;
    }
    return uploads->batch_count < old_count;
}

// Frees the extra batches and the ring, if they have been idle for long enough.
static void _sg_uploads_shrink(_sg_uploads_t* uploads) {
    const uint64_t completed = uploads->serials->completed;
    if (completed > _SG_EXTRA_BATCH_IDLE_SUBMISSIONS) {
        _sg_uploads_free_extra(uploads, completed - _SG_EXTRA_BATCH_IDLE_SUBMISSIONS);
    }
    uint64_t last_serial = 0;
    for (uint32_t i = 0; i < uploads->batch_count; i++) {
        last_serial = _SG_MAX(last_serial, uploads->batches[i].last_serial);
    }
    if (last_serial + _SG_RING_IDLE_SUBMISSIONS <= completed) {
        SOKOL_ASSERT(!uploads->open_batch);
        _sg_gpu_buffer_destroy(uploads->memory, &uploads->ring);
    }
}

// The GPU must be idle.
static void _sg_uploads_destroy(_sg_uploads_t* uploads, const _sg_gpu_t* gpu) {
    for (uint32_t i = 0; i < uploads->batch_count; i++) {
        _sg_upload_batch_destroy(uploads, &uploads->batches[i], gpu);
    }
    _sg_gpu_buffer_destroy(uploads->memory, &uploads->ring);
    _sg_transfer_batch_destroy(&uploads->transfers, gpu->context);
}
