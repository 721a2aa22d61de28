// Readback: implements backend.h's functions for frontend/reads.h.
//
// A readback is a copy into a host-visible buffer, recorded at its position in the frame. The host can read that buffer
// once the submission that holds the copy has finished.
#pragma once

#include "gfx/core/sgx_types.h"
#include "gfx/vk/ops/copies.h"

// Frees the pooled readback buffers that have been idle for long enough.
static void _sg_shrink_readback_buffers(_sg_backend_t* backend) {
    _sg_readback_buffers_shrink(&backend->readback_buffers, &backend->memory, backend->serials.completed,
                                backend->core->frame_index);
}

// Whether the region is of an image whose depth values are stored in 24 bits. The application receives those as floats.
static bool _sg_region_is_depth24(const _sg_gpu_t* gpu, const _sg_copy_region_t* region) {
    if (!region->image) {
        return false;
    }
    const VkFormat format = _sg_vk_pixel_format(gpu, region->image->pixel_format);
    return format == VK_FORMAT_D24_UNORM_S8_UINT || format == VK_FORMAT_X8_D24_UNORM_PACK32;
}

_SG_BEGIN_COLD_CODE

static bool _sg_backend_start_readback(_sg_backend_t* backend, _sg_readback_t* readback,
                                       const _sg_copy_region_t* from) {
    SOKOL_ASSERT(backend->active_encoders == 0);
    const _sg_transfer_access_t src = _sg_region_transfer_access(from, _SG_ACCESS_COPY_SRC);
    if (!_sg_guard_not_in_native_use(backend, &src)) {
        return false;
    }
    if (!_sg_prepare_to_record_directly(backend)) {
        return false;
    }
    _sg_readback_buffer_t* dst = _sg_readback_buffers_acquire(&backend->readback_buffers, &backend->memory,
                                                              backend->serials.completed, from->size);
    _sg_shrink_readback_buffers(backend);
    readback->copy = dst;
    readback->serial = backend->serials.recording;
    if (!dst) {
        return false;
    }
    backend->backlog.command_bytes += from->size; // held until submission, even if the readback is cancelled
    dst->holds_depth24 = _sg_region_is_depth24(&backend->gpu, from);

    // Read-after-write on the source, and for an image the transition to TRANSFER_SRC_OPTIMAL.
    _sg_barriers_t* barriers = &backend->frame.barriers;
    _sg_tracker_transition(src.tracker, src.range, &src.access, barriers);
    src.tracker->last_serial = backend->serials.recording;
    _sg_barriers_record(barriers);

    const _sg_transfer_t transfer = _sg_transfer_to_buffer(dst->buffer.handle, 0, from, &src);
    _sg_record_transfers(barriers, &transfer, 1);

    // Read-after-write on the readback buffer: waiting for a fence does not by itself make the copy visible to the
    // host.
    _sg_barriers_add_memory(barriers, _SG_ACCESS_COPY_DST.scope, _SG_ACCESS_HOST_READ.scope);
    _sg_tracker_restore_permanent_state(src.tracker, barriers);
    _sg_barriers_record(barriers);
    return true;
}

_SG_END_COLD_CODE

static bool _sg_backend_readback_pending(_sg_backend_t* backend, const _sg_readback_t* readback) {
    _sg_serials_poll(&backend->serials, &backend->gpu);
    return !backend->gpu.lost && readback->serial > backend->serials.completed;
}

// Converts 24-bit UNORM depths to floats. Each is in the low bits of a 32-bit word, whose top byte is undefined.
static void _sg_convert_depth24(float* depths, const unsigned char* words, size_t count) {
    const uint32_t depth_mask = 0xFFFFFF;
    for (size_t i = 0; i < count; i++) {
        uint32_t word;
        memcpy(&word, words + i * sizeof(word), sizeof(word));
        depths[i] = (float)(word & depth_mask) / (float)depth_mask;
    }
}

static const void* _sg_backend_readback_data(_sg_backend_t* backend, _sg_readback_t* readback) {
    if (backend->gpu.lost) {
        return NULL;
    }
    _sg_readback_buffer_t* buffer = (_sg_readback_buffer_t*)readback->copy;
    SOKOL_ASSERT(buffer && readback->serial <= backend->serials.completed && readback->size <= buffer->capacity);
    const _sg_allocation_t* allocation = &buffer->buffer.allocation;
    const VkResult result = _sg_memory_invalidate(&backend->memory, allocation);
    if (!_sg_gpu_require(&backend->gpu, result, "vkInvalidateMappedMemoryRanges")) {
        return NULL;
    }
    if (!buffer->holds_depth24) {
        return allocation->mapped;
    }

    // The floats go to separate memory. Host writes to non-coherent memory can be flushed at any later time, and could
    // then overwrite the next copy into this buffer.
    if (!buffer->converted) {
        buffer->converted = _sg_allocate(backend->gpu.context, (size_t)buffer->capacity);
        if (!buffer->converted) {
            return NULL;
        }
    }
    _sg_convert_depth24((float*)buffer->converted, allocation->mapped, readback->size / sizeof(float));
    return buffer->converted;
}

static void _sg_backend_end_readback(_sg_backend_t* backend, _sg_readback_t* readback) {
    _sg_readback_buffer_t* buffer = (_sg_readback_buffer_t*)readback->copy;
    if (!buffer) {
        return;
    }
    if (_sg_readback_buffer_is_poolable(buffer)) {
        _sg_readback_buffers_add(&backend->readback_buffers, buffer, readback->serial, backend->core->frame_index);
    } else {
        _sg_delete_when_finished(backend, &buffer->object);
    }
}

static bool _sg_backend_read(_sg_backend_t* backend, const _sg_copy_region_t* from, void* destination) {
    if (backend->native.recording) { // submitting would end the command buffer that the application is recording into
        _SG_ERROR(backend->gpu.context, SGX_LOGITEM_NATIVE_ORDER, "call sgx_end_native before reading");
        return false;
    }
    _SG_ZEROED(_sg_readback_t, readback);
    readback.size = from->size;
    const bool started = _sg_backend_start_readback(backend, &readback, from);
    // The readback is ended here, so that none of the returns below has to end it. Its buffer can still be read
    // afterwards: it is not freed before the recording of another submission begins, and this function does not begin
    // one.
    _sg_backend_end_readback(backend, &readback);
    if (!started) {
        return false;
    }
    if (!_sg_submit(backend, _SG_SUBMIT_PARTIAL_FRAME)) {
        return false;
    }
    if (!_sg_serials_wait(&backend->serials, &backend->gpu, readback.serial)) {
        return false;
    }
    const void* data = _sg_backend_readback_data(backend, &readback);
    if (!data) {
        return false;
    }
    memcpy(destination, data, readback.size);
    return true;
}
