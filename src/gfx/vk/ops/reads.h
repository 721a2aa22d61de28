// Readback: a copy into mapped memory at its place in the frame, which the CPU reads once that serial has finished.
#pragma once

#include "gfx/core/extensions.h"
#include "gfx/vk/ops/copies.h"

static void _sg_shrink_readback_buffers(_sg_backend_t* backend) {
    _sg_readback_buffers_shrink(&backend->readback_buffers, &backend->memory, backend->serials.completed,
                                backend->core->frame_index);
}

static bool _sg_backend_start_readback(_sg_backend_t* backend, _sg_readback_t* readback,
                                       const _sg_copy_region_t* from) {
    const _sg_transfer_access_t source = _sg_access_of(from, _SG_ACCESS_COPY_SRC);
    if (!_sg_check_not_native(backend, source.tracker) || !_sg_open_commands_after_writes(backend)) {
        return false;
    }
    _sg_readback_buffer_t* copy =
        _sg_readback_buffers_take(&backend->readback_buffers, &backend->memory, backend->serials.completed, from->size);
    _sg_shrink_readback_buffers(backend);
    readback->copy = copy;
    readback->serial = backend->serials.open;
    if (!copy) {
        return false;
    }
    backend->backlog.command_bytes += from->size; // even a cancelled readback holds its buffer until the submit
    const VkFormat stored =
        from->image ? _sg_vk_pixel_format(&backend->gpu, from->image->pixel_format) : VK_FORMAT_UNDEFINED;
    copy->depth24 = stored == VK_FORMAT_D24_UNORM_S8_UINT || stored == VK_FORMAT_X8_D24_UNORM_PACK32;

    _sg_barriers_t* batch = &backend->frame.barriers;
    _sg_tracker_transition(source.tracker, source.range, &source.access, batch);
    source.tracker->last_serial = backend->serials.open;
    _sg_barriers_record(batch);

    const _sg_transfer_t transfer = _sg_transfer_to_buffer(copy->buffer.handle, 0, from);
    _sg_record_transfers(batch, &transfer, 1);

    _sg_barriers_add_memory(batch, _SG_ACCESS_COPY_DST.scope, _SG_ACCESS_HOST_READ.scope);
    _sg_tracker_restore_permanent_state(source.tracker, batch);
    _sg_barriers_record(batch);
    return true;
}

static bool _sg_backend_readback_pending(_sg_backend_t* backend, const _sg_readback_t* readback) {
    _sg_serials_poll(&backend->serials, &backend->gpu);
    return !backend->gpu.lost && readback->serial > backend->serials.completed;
}

static void _sg_convert_depth24(float* depths, const unsigned char* words, size_t count) {
    const uint32_t depth_bits = 0xFFFFFF; // the rest of the word is undefined
    for (size_t i = 0; i < count; i++) {
        uint32_t word;
        memcpy(&word, words + i * sizeof(word), sizeof(word));
        depths[i] = (float)(word & depth_bits) / (float)depth_bits;
    }
}

// The data of a readback that is not pending, which lasts until the readback ends. Null after an error.
static const void* _sg_backend_readback_data(_sg_backend_t* backend, _sg_readback_t* readback) {
    _sg_readback_buffer_t* copy = (_sg_readback_buffer_t*)readback->copy;
    const _sg_allocation_t* allocation = &copy->buffer.allocation;
    if (backend->gpu.lost || !_sg_gpu_require(&backend->gpu, _sg_memory_invalidate(&backend->memory, allocation),
                                              "vkInvalidateMappedMemoryRanges")) {
        return NULL;
    }
    if (!copy->depth24) {
        return allocation->mapped;
    }

    // Not in place: in memory that is not coherent, the CPU's writes could land on top of the next copy.
    if (!copy->converted) {
        copy->converted = _sg_allocate(backend->gpu.context, (size_t)copy->capacity);
    }
    if (copy->converted) {
        _sg_convert_depth24((float*)copy->converted, allocation->mapped, readback->size / sizeof(float));
    }
    return copy->converted;
}

// Also after a start that failed.
static void _sg_backend_end_readback(_sg_backend_t* backend, _sg_readback_t* readback) {
    _sg_readback_buffer_t* copy = (_sg_readback_buffer_t*)readback->copy;
    if (copy &&
        !_sg_readback_buffers_keep(&backend->readback_buffers, copy, readback->serial, backend->core->frame_index)) {
        _sg_retire(backend, &copy->object);
    }
}

// Submits the frame so far, and waits.
static bool _sg_backend_read(_sg_backend_t* backend, const _sg_copy_region_t* from, void* destination) {
    if (backend->native.recording) { // the submit would end the command buffer that the program holds
        _SG_ERROR(backend->gpu.context, SGX_LOGITEM_NATIVE_ORDER, "call sgx_end_native before reading");
        return false;
    }
    _SG_ZEROED(_sg_readback_t, readback);
    readback.size = from->size;
    const bool started = _sg_backend_start_readback(backend, &readback, from);
    _sg_backend_end_readback(backend, &readback); // nothing frees the buffer before the next serial has its context
    if (!started || !_sg_submit(backend, false) ||
        !_sg_serials_wait(&backend->serials, &backend->gpu, readback.serial)) {
        return false;
    }
    const void* data = _sg_backend_readback_data(backend, &readback);
    if (data) {
        memcpy(destination, data, readback.size);
    }
    return data != NULL;
}

static _sg_image_t* _sg_backend_swapchain_image(_sg_backend_t* backend) {
    if (!backend->readable_handle) {
        return NULL;
    }
    backend->readable.object = &backend->readable_object;
    backend->readable_object.handle = backend->readable_handle;
    backend->readable_object.tracker =
        _sg_swapchain_image_tracker(_sg_swapchains_find_image(&backend->frame.swapchains, backend->readable_handle));
    return &backend->readable.base;
}
