// Readback: a copy into mapped memory at its place in the frame, which the CPU reads once that serial has finished.
#pragma once

#include "gfx/vk/encoder.h"
#include "gfx/vk/state.h"

typedef struct {
    _sg_object_t object;
    _sg_gpu_buffer_t buffer;
    size_t size;
    bool depth24; // the pixels are 24-bit depths, and the program gets floats
} _sg_readback_t;

static inline void _sg_readback_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_gpu_buffer_destroy(memory, &((_sg_readback_t*)object)->buffer);
}

// Makes the memory, and readies the source for the copy that the caller then records. Null after an error.
static inline _sg_readback_t* _sg_readback_begin(_sg_backend_t* backend, _sg_tracker_t* source,
                                                 _sg_subresources_t range, size_t size) {
    if (!_sg_open_commands_after_writes(backend)) {
        return NULL;
    }
    const _sg_gpu_buffer_desc_t desc = {size, VK_BUFFER_USAGE_TRANSFER_DST_BIT, _SAKER_MEMORY_READBACK, false};
    _sg_readback_t* readback =
        (_sg_readback_t*)_sg_object_create(backend->gpu.host, sizeof(*readback), _sg_readback_destroy);
    if (!readback || !_sg_gpu_buffer_create(&backend->memory, &readback->buffer, &desc)) {
        _sg_release(backend->gpu.host, readback);
        return NULL;
    }
    readback->size = size;
    source->last_serial = backend->timeline.open;
    _sg_tracker_use(source, range, _SG_USE_COPY_FROM, _sg_frame_barriers(&backend->frame));
    _sg_barriers_record(_sg_frame_barriers(&backend->frame));
    return readback;
}

static inline void _sg_readback_end(_sg_backend_t* backend, _sg_tracker_t* source) {
    const _sg_transition_t to_host = {_SG_USE_COPY_TO, _SG_USE_HOST_READ, 0};
    _sg_barriers_t* batch = _sg_frame_barriers(&backend->frame);
    _sg_barriers_add_buffer(batch, to_host);
    _sg_tracker_rest(source, batch);
    _sg_barriers_record(batch);
}

// Null after an error.
static inline _sg_readback_t* _sg_readback_buffer(_sg_backend_t* backend, _sg_backend_buffer_t* buffer, size_t offset,
                                                  size_t size) {
    _sg_tracker_t* source = &buffer->object->tracker;
    _sg_readback_t* readback = _sg_readback_begin(backend, source, _sg_tracker_whole(source), size);
    if (readback) {
        const VkBufferCopy copy = {buffer->region + offset, 0, size};
        backend->gpu.vk.vkCmdCopyBuffer(_sg_frame_current(&backend->frame), source->buffer, readback->buffer.handle, 1,
                                        &copy);
        _sg_readback_end(backend, source);
    }
    return readback;
}

static inline _sg_readback_t* _sg_readback_image(_sg_backend_t* backend, _sg_backend_image_t* image,
                                                 const _sg_box_t* box) {
    const sg_pixel_format format = image->base.pixel_format;
    _sg_tracker_t* source = &image->object->tracker;
    _sg_readback_t* readback =
        _sg_readback_begin(backend, source, _sg_box_subresources(box), (size_t)_sg_box_bytes(format, box));
    if (readback) {
        const VkFormat stored = _sg_vk_pixel_format(&backend->gpu, format);
        readback->depth24 = stored == VK_FORMAT_D24_UNORM_S8_UINT || stored == VK_FORMAT_X8_D24_UNORM_PACK32;
        const VkBufferImageCopy copy = _sg_box_copy(&image->base, box, 0);
        backend->gpu.vk.vkCmdCopyImageToBuffer(_sg_frame_current(&backend->frame), source->image,
                                               VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, readback->buffer.handle, 1, &copy);
        _sg_readback_end(backend, source);
    }
    return readback;
}

// Its serial has finished. False if the device is lost.
static inline bool _sg_readback_fetch(_sg_backend_t* backend, const _sg_readback_t* readback, void* destination) {
    const _sg_allocation_t* allocation = &readback->buffer.allocation;
    if (!_sg_gpu_require(&backend->gpu, _sg_memory_invalidate(&backend->memory, allocation),
                         "vkInvalidateMappedMemoryRanges")) {
        return false;
    }
    memcpy(destination, allocation->mapped, readback->size);

    const uint32_t depth_bits = 0xFFFFFF; // the rest of the word is undefined
    for (size_t at = 0; readback->depth24 && at < readback->size; at += sizeof(float)) {
        uint32_t word;
        memcpy(&word, (char*)destination + at, sizeof(word));
        const float depth = (float)(word & depth_bits) / (float)depth_bits;
        memcpy((char*)destination + at, &depth, sizeof(depth));
    }
    return true;
}

// Submits the frame so far, and waits. `readback` may be null.
static inline bool _sg_readback_now(_sg_backend_t* backend, _sg_readback_t* readback, void* destination) {
    if (!readback) {
        return false;
    }
    const uint64_t serial = backend->timeline.open;
    _sg_retire(backend, &readback->object); // the queue is not drained before the next serial has its context
    return _sg_submit(backend, false) && _sg_timeline_wait(&backend->timeline, &backend->gpu, serial) &&
           _sg_readback_fetch(backend, readback, destination);
}

static inline bool _sg_backend_read_buffer(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, _sg_buffer_t* buffer,
                                           size_t offset, size_t size, void* destination) {
    (void)encoder;
    return _sg_readback_now(backend, _sg_readback_buffer(backend, (_sg_backend_buffer_t*)buffer, offset, size),
                            destination);
}

static inline bool _sg_backend_read_image(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, _sg_image_t* image,
                                          const _sg_box_t* box, void* destination) {
    (void)encoder;
    return _sg_readback_now(backend, _sg_readback_image(backend, (_sg_backend_image_t*)image, box), destination);
}

static inline _sg_image_t* _sg_backend_swapchain_image(_sg_backend_t* backend) {
    if (!backend->readable_handle) {
        return NULL;
    }
    backend->readable.object = &backend->readable_object;
    backend->readable_object.tracker =
        _sg_host_image_tracker(_sg_swapchains_find(&backend->frame.swapchains, backend->readable_handle));
    return &backend->readable.base;
}
