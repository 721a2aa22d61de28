// Readback buffers: the mapped memory that reads are copied into. Large ones are kept for the next read, since fresh
// memory of that size costs an allocation and a page fault for each page.
#pragma once

#include "gfx/vk/memory/delete_queue.h"
#include "gfx/vk/memory/gpu_buffer.h"
#include "gfx/vk/memory/transient_allocator.h"

enum {
    _SG_SMALLEST_KEPT_READBACK = _SG_MIB, // smaller ones find room in shared blocks
    _SG_READBACK_SIZE_STEPS = 8,          // to each power of two, so that a region that grows slowly reuses its buffer
    _SG_READBACK_OVERSIZE = 4,            // a buffer serves reads down to this part of its size
};

// While it is spare, `object.next` links it and `object.serial` is that of its last copy.
typedef struct {
    _sg_object_t object;
    _sg_gpu_buffer_t buffer;
    VkDeviceSize capacity;
    bool depth24;        // the pixels are 24-bit depths, and the program gets floats
    void* converted;     // host memory for those floats, made on first use
    uint32_t last_frame; // in which it became spare
} _sg_readback_buffer_t;

// All zero: empty.
typedef struct {
    _sg_object_t* spare;
} _sg_readback_buffers_t;

static void _sg_readback_buffer_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_readback_buffer_t* buffer = (_sg_readback_buffer_t*)object;
    _sg_gpu_buffer_destroy(memory, &buffer->buffer);
    _sg_free(memory->gpu->context, buffer->converted);
}

// Unlinks a buffer that the GPU has finished with, and frees it.
static void _sg_readback_buffers_drop(_sg_object_t** link, _sg_memory_t* memory) {
    _sg_object_t* object = *link;
    *link = object->next;
    _sg_readback_buffer_destroy(object, memory);
    _sg_free(memory->gpu->context, object);
}

// Frees the spare buffers whose last copy has finished. True if there were any.
static bool _sg_readback_buffers_free(_sg_readback_buffers_t* buffers, _sg_memory_t* memory, uint64_t completed) {
    bool freed = false;
    for (_sg_object_t** link = &buffers->spare; *link;) {
        if ((*link)->serial <= completed) {
            _sg_readback_buffers_drop(link, memory);
            freed = true;
        } else {
            link = &(*link)->next;
        }
    }
    return freed;
}

// Frees those that have been idle for a few frames. Each blocking read takes a serial, so serials count only in much
// larger numbers, for a program that never commits.
static void _sg_readback_buffers_shrink(_sg_readback_buffers_t* buffers, _sg_memory_t* memory, uint64_t completed,
                                        uint32_t frame) {
    for (_sg_object_t** link = &buffers->spare; *link;) {
        const _sg_readback_buffer_t* buffer = (const _sg_readback_buffer_t*)*link;
        const bool idle = frame - buffer->last_frame >= _SG_IDLE_FRAMES_OVER_BUDGET;
        if (buffer->object.serial + (idle ? 0 : _SG_IDLE_FRAMES) <= completed) {
            _sg_readback_buffers_drop(link, memory);
        } else {
            link = &(*link)->next;
        }
    }
}

// Takes the smallest spare buffer that suits `size`. Without one, it frees those that a new one will supersede, and
// returns null.
static _sg_readback_buffer_t* _sg_readback_buffers_reuse(_sg_readback_buffers_t* buffers, _sg_memory_t* memory,
                                                         uint64_t completed, VkDeviceSize size) {
    _sg_object_t** best = NULL;
    VkDeviceSize best_capacity = size * _SG_READBACK_OVERSIZE + 1;
    for (_sg_object_t** link = &buffers->spare; *link; link = &(*link)->next) {
        const VkDeviceSize capacity = ((const _sg_readback_buffer_t*)*link)->capacity;
        if ((*link)->serial <= completed && capacity >= size && capacity < best_capacity) {
            best = link;
            best_capacity = capacity;
        }
    }
    if (best) {
        _sg_object_t* found = *best;
        *best = found->next;
        return (_sg_readback_buffer_t*)found;
    }
    for (_sg_object_t** link = &buffers->spare; *link;) {
        const VkDeviceSize capacity = ((const _sg_readback_buffer_t*)*link)->capacity;
        if ((*link)->serial <= completed && capacity < size && capacity * 2 >= size) {
            _sg_readback_buffers_drop(link, memory);
        } else {
            link = &(*link)->next;
        }
    }
    return NULL;
}

static VkDeviceSize _sg_readback_capacity(const _sg_gpu_t* gpu, VkDeviceSize size) {
    if (size < _SG_SMALLEST_KEPT_READBACK) {
        return size;
    }
    VkDeviceSize step = _SG_SMALLEST_KEPT_READBACK / _SG_READBACK_SIZE_STEPS;
    while (step * 2 <= size / _SG_READBACK_SIZE_STEPS) {
        step *= 2;
    }
    const VkDeviceSize rounded = _sg_align_up(size, step);
    return rounded <= gpu->max_buffer_size ? rounded : size;
}

// A buffer of at least `size` bytes that the GPU is not using, or null after an error.
static _sg_readback_buffer_t* _sg_readback_buffers_take(_sg_readback_buffers_t* buffers, _sg_memory_t* memory,
                                                        uint64_t completed, VkDeviceSize size) {
    const _sg_context_t* context = memory->gpu->context;
    _sg_readback_buffer_t* buffer =
        size >= _SG_SMALLEST_KEPT_READBACK ? _sg_readback_buffers_reuse(buffers, memory, completed, size) : NULL;
    if (buffer) {
        return buffer;
    }
    buffer = (_sg_readback_buffer_t*)_sg_object_create(context, sizeof(*buffer), _sg_readback_buffer_destroy);
    if (!buffer) {
        return NULL;
    }
    buffer->capacity = _sg_readback_capacity(memory->gpu, size);
    const _sg_gpu_buffer_desc_t desc = {buffer->capacity, VK_BUFFER_USAGE_TRANSFER_DST_BIT, _SAKER_MEMORY_READBACK,
                                        false};
    if (!_sg_gpu_buffer_create(memory, &buffer->buffer, &desc)) {
        _sg_free(context, buffer);
        return NULL;
    }
    return buffer;
}

// Keeps a buffer whose last copy is in `serial`. False for a small one, which is the caller's to retire.
static bool _sg_readback_buffers_keep(_sg_readback_buffers_t* buffers, _sg_readback_buffer_t* buffer, uint64_t serial,
                                      uint32_t frame) {
    if (buffer->capacity < _SG_SMALLEST_KEPT_READBACK) {
        return false;
    }
    buffer->object.serial = serial;
    buffer->last_frame = frame;
    buffer->object.next = buffers->spare;
    buffers->spare = &buffer->object;
    return true;
}
