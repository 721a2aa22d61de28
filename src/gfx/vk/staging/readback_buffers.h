// Readback buffers: the host-visible buffers into which the GPU copies data for the application to read.
//
// After a read, a large buffer is kept in a pool for the next one, since new memory of that size costs a device
// allocation and a page fault for every page.
#pragma once

#include "gfx/vk/memory/delete_queue.h"
#include "gfx/vk/memory/gpu_buffer.h"

enum {
    _SG_MIN_POOLED_READBACK = _SG_MIB, // smaller buffers are cheap to suballocate from shared memory blocks
    // Sizes are rounded up to this many steps per power of two, so that a slowly growing read can reuse its buffer.
    _SG_READBACK_SIZE_STEPS = 8,
    _SG_MAX_READBACK_OVERSIZE = 4, // a pooled buffer is reused only if it is at most this many times too large
    // A pooled buffer is freed when it has been idle for this many frames, or for this many submissions.
    _SG_READBACK_IDLE_FRAMES = 8,
    _SG_READBACK_IDLE_SUBMISSIONS = 240,
};

// While the buffer is in the pool, `object.next` is the next buffer there, and `object.serial` is the number of the
// submission that holds its last copy.
typedef struct {
    _sg_object_t object;
    _sg_gpu_buffer_t buffer;
    VkDeviceSize capacity;
    bool holds_depth24;    // the pixels are 24-bit depths, which the application receives as floats
    void* converted;       // host memory for those floats, allocated on first use
    uint32_t pooled_frame; // the frame in which the buffer was put into the pool
} _sg_readback_buffer_t;

// The pool. A zeroed struct is an empty pool.
typedef struct {
    _sg_object_t* first;
} _sg_readback_buffers_t;

static void _sg_readback_buffer_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_readback_buffer_t* buffer = (_sg_readback_buffer_t*)object;
    _sg_gpu_buffer_destroy(memory, &buffer->buffer);
    _sg_free(memory->gpu->context, buffer->converted);
}

// Unlinks and frees the pooled buffer that `*link` points at. The GPU must have finished with it.
static void _sg_readback_buffers_remove(_sg_object_t** link, _sg_memory_t* memory) {
    _sg_object_t* object = *link;
    *link = object->next;
    _sg_readback_buffer_destroy(object, memory);
    _sg_free(memory->gpu->context, object);
}

// Frees every pooled buffer whose last copy has finished. Returns true if it freed any.
static bool _sg_readback_buffers_free(_sg_readback_buffers_t* pool, _sg_memory_t* memory, uint64_t completed_serial) {
    bool freed = false;
    for (_sg_object_t** link = &pool->first; *link;) {
        if ((*link)->serial <= completed_serial) {
            _sg_readback_buffers_remove(link, memory);
            freed = true;
        } else {
            link = &(*link)->next;
        }
    }
    return freed;
}

// Frees the buffers that have been in the pool for _SG_READBACK_IDLE_FRAMES frames. For an application that never
// commits a frame, it also frees those that have been idle for _SG_READBACK_IDLE_SUBMISSIONS submissions. That number
// is much larger, because every blocking read is a submission of its own.
static void _sg_readback_buffers_shrink(_sg_readback_buffers_t* pool, _sg_memory_t* memory, uint64_t completed_serial,
                                        uint32_t frame) {
    for (_sg_object_t** link = &pool->first; *link;) {
        const _sg_readback_buffer_t* buffer = (const _sg_readback_buffer_t*)*link;
        const bool idle_for_frames = frame - buffer->pooled_frame >= _SG_READBACK_IDLE_FRAMES;
        const uint64_t grace_serials = idle_for_frames ? 0 : _SG_READBACK_IDLE_SUBMISSIONS;
        if (buffer->object.serial + grace_serials <= completed_serial) {
            _sg_readback_buffers_remove(link, memory);
        } else {
            link = &(*link)->next;
        }
    }
}

// Takes the smallest idle buffer that suits `size` out of the pool. Returns null if there is none.
static _sg_readback_buffer_t* _sg_readback_buffers_take_best_fit(_sg_readback_buffers_t* pool,
                                                                 uint64_t completed_serial, VkDeviceSize size) {
    _sg_object_t** best = NULL;
    VkDeviceSize best_capacity = size * _SG_MAX_READBACK_OVERSIZE + 1;
    for (_sg_object_t** link = &pool->first; *link; link = &(*link)->next) {
        const VkDeviceSize capacity = ((const _sg_readback_buffer_t*)*link)->capacity;
        if ((*link)->serial <= completed_serial && capacity >= size && capacity < best_capacity) {
            best = link;
            best_capacity = capacity;
        }
    }
    if (!best) {
        return NULL;
    }
    _sg_object_t* found = *best;
    *best = found->next;
    return (_sg_readback_buffer_t*)found;
}

// Frees the idle buffers whose capacity is less than `size` but at least half of it, since a new buffer of `size`
// replaces them.
static void _sg_readback_buffers_free_outgrown(_sg_readback_buffers_t* pool, _sg_memory_t* memory,
                                               uint64_t completed_serial, VkDeviceSize size) {
    for (_sg_object_t** link = &pool->first; *link;) {
        const VkDeviceSize capacity = ((const _sg_readback_buffer_t*)*link)->capacity;
        if ((*link)->serial <= completed_serial && capacity < size && capacity * 2 >= size) {
            _sg_readback_buffers_remove(link, memory);
        } else {
            link = &(*link)->next;
        }
    }
}

// Returns the size of a new buffer for a read of `size` bytes.
static VkDeviceSize _sg_readback_capacity(const _sg_gpu_t* gpu, VkDeviceSize size) {
    if (size < _SG_MIN_POOLED_READBACK) {
        return size;
    }
    VkDeviceSize step = _SG_MIN_POOLED_READBACK / _SG_READBACK_SIZE_STEPS;
    while (step * 2 <= size / _SG_READBACK_SIZE_STEPS) {
        step *= 2;
    }
    const VkDeviceSize rounded = _sg_align_up(size, step);
    return rounded <= gpu->max_buffer_size ? rounded : size;
}

// Returns a buffer of at least `size` bytes that the GPU is not using, or null after logging an error.
static _sg_readback_buffer_t* _sg_readback_buffers_acquire(_sg_readback_buffers_t* pool, _sg_memory_t* memory,
                                                           uint64_t completed_serial, VkDeviceSize size) {
    SOKOL_ASSERT(size > 0);
    if (size >= _SG_MIN_POOLED_READBACK) {
        _sg_readback_buffer_t* pooled = _sg_readback_buffers_take_best_fit(pool, completed_serial, size);
        if (pooled) {
            return pooled;
        }
        _sg_readback_buffers_free_outgrown(pool, memory, completed_serial, size);
    }

    const _sg_context_t* context = memory->gpu->context;
    _sg_readback_buffer_t* buffer =
        (_sg_readback_buffer_t*)_sg_object_create(context, sizeof(*buffer), _sg_readback_buffer_destroy);
    if (!buffer) {
        return NULL;
    }
    buffer->capacity = _sg_readback_capacity(memory->gpu, size);
    _SG_ZEROED(_sg_gpu_buffer_desc_t, desc);
    desc.size = buffer->capacity;
    desc.usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    desc.purpose = _SAKER_MEMORY_READBACK;
    if (!_sg_gpu_buffer_create(memory, &buffer->buffer, &desc)) {
        _sg_free(context, buffer);
        return NULL;
    }
    return buffer;
}

// Whether a buffer goes into the pool after its read. The others go to the delete queue.
static bool _sg_readback_buffer_is_poolable(const _sg_readback_buffer_t* buffer) {
    return buffer->capacity >= _SG_MIN_POOLED_READBACK;
}

// Puts a buffer into the pool. `serial` is that of its last copy, which need not have finished.
static void _sg_readback_buffers_add(_sg_readback_buffers_t* pool, _sg_readback_buffer_t* buffer, uint64_t serial,
                                     uint32_t frame) {
    SOKOL_ASSERT(_sg_readback_buffer_is_poolable(buffer));
    buffer->object.serial = serial;
    buffer->pooled_frame = frame;
    buffer->object.next = pool->first;
    pool->first = &buffer->object;
}
