// Readback: a copy into mapped memory at its place in the frame, which the CPU reads once that serial has finished.
#pragma once

#include "gfx/core/extensions.h"
#include "gfx/vk/copies.h"

typedef struct {
    _sg_object_t object;
    _sg_gpu_buffer_t buffer;
    bool depth24; // the pixels are 24-bit depths, and the program gets floats
} _sg_readback_object_t;

static void _sg_readback_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_gpu_buffer_destroy(memory, &((_sg_readback_object_t*)object)->buffer);
}

static bool _sg_backend_start_readback(_sg_backend_t* backend, _sg_readback_t* readback, const _sg_place_t* from) {
    const _sg_gpu_buffer_desc_t desc = {from->size, VK_BUFFER_USAGE_TRANSFER_DST_BIT, _SAKER_MEMORY_READBACK, false};
    if (!_sg_open_commands_after_writes(backend)) {
        return false;
    }
    _sg_readback_object_t* copy =
        (_sg_readback_object_t*)_sg_object_create(backend->gpu.host, sizeof(*copy), _sg_readback_object_destroy);
    readback->copy = copy;
    readback->serial = backend->timeline.open;
    if (!copy || !_sg_gpu_buffer_create(&backend->memory, &copy->buffer, &desc)) {
        return false;
    }
    const VkFormat stored =
        from->image ? _sg_vk_pixel_format(&backend->gpu, from->image->pixel_format) : VK_FORMAT_UNDEFINED;
    copy->depth24 = stored == VK_FORMAT_D24_UNORM_S8_UINT || stored == VK_FORMAT_X8_D24_UNORM_PACK32;

    const _sg_part_t source = _sg_part_of(from);
    const _sg_use_t use = {&source, _SG_USE_COPY_FROM};
    const _sg_transition_t to_host = {_SG_USE_COPY_TO, _SG_USE_HOST_READ, 0};
    _sg_barriers_t* batch = _sg_frame_barriers(&backend->frame);
    _sg_record_uses(&use, 1, backend->timeline.open, batch);
    _sg_record_copy_to_buffer(&backend->gpu, batch->commands, copy->buffer.handle, 0, from);
    _sg_barriers_add_buffer(batch, to_host);
    _sg_tracker_rest(source.tracker, batch);
    _sg_barriers_record(batch);
    return true;
}

static bool _sg_backend_readback_pending(_sg_backend_t* backend, const _sg_readback_t* readback) {
    _sg_timeline_poll(&backend->timeline, &backend->gpu);
    return !backend->gpu.lost && readback->serial > backend->timeline.completed;
}

// It is not pending. False if the device is lost.
static bool _sg_backend_fetch_readback(_sg_backend_t* backend, const _sg_readback_t* readback, void* destination) {
    const _sg_readback_object_t* copy = (const _sg_readback_object_t*)readback->copy;
    const _sg_allocation_t* allocation = &copy->buffer.allocation;
    if (backend->gpu.lost || !_sg_gpu_require(&backend->gpu, _sg_memory_invalidate(&backend->memory, allocation),
                                              "vkInvalidateMappedMemoryRanges")) {
        return false;
    }
    memcpy(destination, allocation->mapped, readback->size);

    const uint32_t depth_bits = 0xFFFFFF; // the rest of the word is undefined
    for (size_t at = 0; copy->depth24 && at < readback->size; at += sizeof(float)) {
        uint32_t word;
        memcpy(&word, (char*)destination + at, sizeof(word));
        const float depth = (float)(word & depth_bits) / (float)depth_bits;
        memcpy((char*)destination + at, &depth, sizeof(depth));
    }
    return true;
}

// Also after a start that failed.
static void _sg_backend_end_readback(_sg_backend_t* backend, _sg_readback_t* readback) {
    _sg_retire(backend, (_sg_object_t*)readback->copy);
}

// Submits the frame so far, and waits.
static bool _sg_backend_read(_sg_backend_t* backend, const _sg_place_t* from, void* destination) {
    _SG_ZEROED(_sg_readback_t, readback);
    readback.size = from->size;
    const bool started = _sg_backend_start_readback(backend, &readback, from);
    _sg_backend_end_readback(backend, &readback); // the queue is not drained before the next serial has its context
    return started && _sg_submit(backend, false) &&
           _sg_timeline_wait(&backend->timeline, &backend->gpu, readback.serial) &&
           _sg_backend_fetch_readback(backend, &readback, destination);
}

static _sg_image_t* _sg_backend_swapchain_image(_sg_backend_t* backend) {
    if (!backend->readable_handle) {
        return NULL;
    }
    backend->readable.object = &backend->readable_object;
    backend->readable_object.tracker =
        _sg_host_image_tracker(_sg_swapchains_find(&backend->frame.swapchains, backend->readable_handle));
    return &backend->readable.base;
}
