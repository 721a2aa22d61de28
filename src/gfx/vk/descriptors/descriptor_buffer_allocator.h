// Descriptor allocator: the memory of the descriptor-buffer path. All chunks come from one buffer, in circular order,
// so a command buffer binds it once and the address never changes; another address stalls some GPUs.
//
// A buffer that is too small for the frames in flight is replaced by one of four times the size, and one that is mostly
// idle by a smaller one. Only past the largest size that the device allows are several in use for good.
#pragma once

#include "gfx/vk/memory/transient_allocator.h"

#define _SG_DESCRIPTOR_BUFFER_USAGE \
    (VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT | VK_BUFFER_USAGE_SAMPLER_DESCRIPTOR_BUFFER_BIT_EXT | \
     VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT)

// Chunks in one buffer: at first one for each frame in flight, and at most 64 MiB of them.
enum {
    _SG_FIRST_DESCRIPTOR_CHUNKS = SG_NUM_INFLIGHT_FRAMES,
    _SG_DESCRIPTOR_GROWTH = 4,
    _SG_MAX_DESCRIPTOR_CHUNKS = 256,
};

// Two serials in flight and the retired buffers must fit into the address space, with room for a large pass.
enum { _SG_DESCRIPTOR_SPACE_SHARES = 8 };

typedef struct _sg_descriptor_buffer_t {
    _sg_gpu_buffer_t buffer;
    uint32_t chunk_count, next_chunk;
    uint64_t serials[_SG_MAX_DESCRIPTOR_CHUNKS]; // of each chunk's last use
    uint64_t last_serial;                        // the highest of those
    bool retired;                                // it gives no more chunks, and goes when the GPU has finished with it
    struct _sg_descriptor_buffer_t* older;
} _sg_descriptor_buffer_t;

// All sizes are in chunks.
typedef struct {
    _sg_memory_t* memory;
    const _sg_serials_t* serials;
    uint32_t first_size, max_size; // of one buffer
    uint32_t budget;
    uint64_t address_space; // the device's, for all buffers together

    _sg_descriptor_buffer_t* newest;
    uint64_t total_size;
    uint32_t next_size;
    uint64_t needed_serial; // the last whose frames in flight would not fit into the next smaller buffer
    uint64_t taken_bytes;   // in the open serial
} _sg_descriptor_allocator_t;

// A null buffer: none.
typedef struct {
    const _sg_gpu_buffer_t* buffer;
    uint32_t offset;
} _sg_descriptor_chunk_t;

static inline void _sg_descriptor_allocator_init(_sg_descriptor_allocator_t* allocator, _sg_memory_t* memory,
                                                 const _sg_serials_t* serials, uint64_t budget_bytes) {
    const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits = &memory->gpu->descriptor_properties;
    const uint64_t range = _saker_descriptor_range(limits) / _SAKER_DESCRIPTOR_CHUNK_SIZE;
    allocator->memory = memory;
    allocator->serials = serials;
    allocator->budget = (uint32_t)_SG_MAX(budget_bytes / _SAKER_DESCRIPTOR_CHUNK_SIZE, (uint64_t)1);
    allocator->address_space = _saker_descriptor_space(limits) / _SAKER_DESCRIPTOR_CHUNK_SIZE;
    allocator->max_size = (uint32_t)_SG_MIN(range, (uint64_t)_SG_MAX_DESCRIPTOR_CHUNKS);
    allocator->first_size = _SG_MIN((uint32_t)_SG_FIRST_DESCRIPTOR_CHUNKS, allocator->max_size);
    allocator->next_size = allocator->first_size;
}

// Adds a buffer, and retires those that are smaller. Null after an error.
static inline _sg_descriptor_buffer_t* _sg_descriptor_allocator_grow(_sg_descriptor_allocator_t* allocator) {
    const _sg_context_t* context = allocator->memory->gpu->context;
    const unsigned long long total_bytes = allocator->total_size * _SAKER_DESCRIPTOR_CHUNK_SIZE;
    const uint32_t size =
        (uint32_t)_SG_MIN((uint64_t)allocator->next_size, allocator->address_space - allocator->total_size);
    if (size == 0) {
        _SG_ERROR(context, SG_LOGITEM_VULKAN_DESCRIPTOR_BUFFER_OVERFLOW,
                  "the frames in flight fill the device's descriptor address space of %llu bytes", total_bytes);
        return NULL;
    }

    // Dedicated, since drivers may count a whole allocation against that address space.
    const _sg_gpu_buffer_desc_t desc = {(VkDeviceSize)size * _SAKER_DESCRIPTOR_CHUNK_SIZE, _SG_DESCRIPTOR_BUFFER_USAGE,
                                        _SAKER_MEMORY_STREAM, true};
    _sg_descriptor_buffer_t* added = (_sg_descriptor_buffer_t*)_sg_allocate(context, sizeof(*added));
    if (!added || !_sg_gpu_buffer_create(allocator->memory, &added->buffer, &desc)) {
        _sg_free(context, added);
        _SG_ERROR(context, SG_LOGITEM_VULKAN_DESCRIPTOR_BUFFER_OVERFLOW, "it has %llu bytes", total_bytes);
        return NULL;
    }

    for (_sg_descriptor_buffer_t* other = allocator->newest; other; other = other->older) {
        other->retired |= other->chunk_count < size;
    }
    added->chunk_count = size;
    added->older = allocator->newest;
    allocator->newest = added;
    allocator->total_size += size;
    allocator->next_size = _SG_MIN(allocator->next_size * _SG_DESCRIPTOR_GROWTH, allocator->max_size);
    allocator->needed_serial = allocator->serials->open;
    return added;
}

// A chunk for the open serial; none after an error. The caller holds the memory's mutex.
static inline _sg_descriptor_chunk_t _sg_descriptor_allocator_take(_sg_descriptor_allocator_t* allocator) {
    _sg_descriptor_buffer_t* from = allocator->newest;
    while (from && (from->retired || from->serials[from->next_chunk] > allocator->serials->completed)) {
        from = from->older;
    }
    if (!from) {
        from = _sg_descriptor_allocator_grow(allocator);
    }
    _sg_descriptor_chunk_t chunk = {NULL, 0};
    if (!from) {
        return chunk;
    }

    chunk.buffer = &from->buffer;
    chunk.offset = from->next_chunk * _SAKER_DESCRIPTOR_CHUNK_SIZE;
    from->serials[from->next_chunk] = allocator->serials->open;
    from->last_serial = allocator->serials->open;
    from->next_chunk = (from->next_chunk + 1) % from->chunk_count;
    allocator->taken_bytes += _SAKER_DESCRIPTOR_CHUNK_SIZE;
    const uint64_t smaller_bytes = (uint64_t)from->chunk_count * _SAKER_DESCRIPTOR_CHUNK_SIZE / _SG_DESCRIPTOR_GROWTH;
    if (allocator->taken_bytes * SG_NUM_INFLIGHT_FRAMES > smaller_bytes) {
        allocator->needed_serial = allocator->serials->open;
    }
    return chunk;
}

// Whether the open serial has so much of the address space that it should be submitted before it takes more.
static inline bool _sg_descriptor_allocator_is_crowded(const _sg_descriptor_allocator_t* allocator) {
    return allocator->taken_bytes >
           allocator->address_space * _SAKER_DESCRIPTOR_CHUNK_SIZE / _SG_DESCRIPTOR_SPACE_SHARES;
}

// Unlinks a buffer and destroys it.
static inline void _sg_descriptor_allocator_drop(_sg_descriptor_allocator_t* allocator,
                                                 _sg_descriptor_buffer_t** link) {
    _sg_descriptor_buffer_t* buffer = *link;
    *link = buffer->older;
    allocator->total_size -= buffer->chunk_count;
    _sg_gpu_buffer_destroy(allocator->memory, &buffer->buffer);
    _sg_free(allocator->memory->gpu->context, buffer);
}

// Starts a serial: retires what has been idle or oversized for long enough, and destroys what has finished.
static inline void _sg_descriptor_allocator_recycle(_sg_descriptor_allocator_t* allocator) {
    const uint64_t completed = allocator->serials->completed;
    const uint64_t delay = allocator->total_size > allocator->budget ? _SG_IDLE_FRAMES_OVER_BUDGET : _SG_IDLE_FRAMES;
    const bool oversized = allocator->needed_serial + delay <= completed;
    bool any_active = false;
    for (_sg_descriptor_buffer_t** link = &allocator->newest; *link;) {
        _sg_descriptor_buffer_t* buffer = *link;
        buffer->retired |= buffer->last_serial + delay <= completed;
        buffer->retired |= oversized && buffer->chunk_count > allocator->first_size;
        any_active |= !buffer->retired;
        if (buffer->retired && buffer->last_serial <= completed) {
            _sg_descriptor_allocator_drop(allocator, link);
        } else {
            link = &buffer->older;
        }
    }
    if (!any_active) {
        allocator->next_size = allocator->first_size;
    }
    allocator->taken_bytes = 0;
}

// The GPU is idle. The allocator may be all zero.
static inline void _sg_descriptor_allocator_destroy(_sg_descriptor_allocator_t* allocator) {
    while (allocator->newest) {
        _sg_descriptor_allocator_drop(allocator, &allocator->newest);
    }
}
