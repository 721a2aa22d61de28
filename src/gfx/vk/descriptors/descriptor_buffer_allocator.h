// The memory of the descriptor-buffer binding path. Encoders take fixed-size chunks from a descriptor buffer, which is
// used as a ring buffer. There is normally just one descriptor buffer, because binding a descriptor buffer at another
// address stalls some GPUs.
//
// If the frames in flight fill the buffer, it is replaced by one of four times the size. If it stays mostly idle, it is
// replaced by a small one. Several buffers remain in use only once they have the largest size that is allowed.
#pragma once

#include "gfx/vk/memory/transient_allocator.h"

#define _SG_DESCRIPTOR_BUFFER_USAGE \
    (VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT | VK_BUFFER_USAGE_SAMPLER_DESCRIPTOR_BUFFER_BIT_EXT | \
     VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT)

enum {
    _SG_FIRST_DESCRIPTOR_CHUNKS = SG_NUM_INFLIGHT_FRAMES, // the number of chunks in the first buffer
    _SG_DESCRIPTOR_GROWTH = 4,                            // the size of a new buffer, relative to the previous one
    _SG_MAX_DESCRIPTOR_CHUNKS = 256,                      // in one buffer: 64 MiB

    // A submission should take at most 1/8 of the device's descriptor address space. That space must hold the frames in
    // flight and the retired buffers, and leave room for a large pass, which cannot be split.
    _SG_DESCRIPTOR_SPACE_DIVISOR = 8,
};

typedef struct _sg_descriptor_buffer_t {
    _sg_gpu_buffer_t buffer;
    uint32_t chunk_count, next_chunk;
    // A serial is the number of a queue submission (sync/serials.h).
    uint64_t serials[_SG_MAX_DESCRIPTOR_CHUNKS]; // by chunk: the last submission that used it
    uint64_t last_serial;                        // the highest of those
    bool retired; // no more chunks are taken from it, and it is destroyed when `last_serial` has finished
    struct _sg_descriptor_buffer_t* older;
} _sg_descriptor_buffer_t;

typedef struct {
    _sg_memory_t* memory;
    const _sg_serials_t* serials;
    uint32_t min_chunks, max_chunks; // in one buffer
    uint32_t budget_chunks;          // not a limit: above it, idle buffers are retired sooner
    uint64_t address_space_chunks;   // the device's limit on the chunks of all buffers together

    _sg_descriptor_buffer_t* newest;
    uint64_t total_chunks;       // in all buffers
    uint32_t next_buffer_chunks; // the size of the next buffer to be created
    uint64_t last_busy_serial;   // the last submission that the next smaller size of buffer could not have served
    uint64_t taken_bytes;        // the size of the chunks taken for the submission being recorded
} _sg_descriptor_allocator_t;

// _SAKER_DESCRIPTOR_CHUNK_SIZE bytes of a descriptor buffer.
typedef struct {
    const _sg_gpu_buffer_t* buffer;
    uint32_t offset;
} _sg_descriptor_chunk_t;

// `allocator` must be zeroed. Creates no buffer.
static inline void _sg_descriptor_allocator_init(_sg_descriptor_allocator_t* allocator, _sg_memory_t* memory,
                                                 const _sg_serials_t* serials, uint64_t budget_bytes) {
    const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits = &memory->gpu->descriptor_properties;
    const uint64_t range_chunks = _saker_descriptor_range(limits) / _SAKER_DESCRIPTOR_CHUNK_SIZE;
    SOKOL_ASSERT(range_chunks > 0); // otherwise this binding path is not selected
    allocator->memory = memory;
    allocator->serials = serials;
    allocator->budget_chunks = (uint32_t)_SG_MAX(budget_bytes / _SAKER_DESCRIPTOR_CHUNK_SIZE, (uint64_t)1);
    allocator->address_space_chunks = _saker_descriptor_space(limits) / _SAKER_DESCRIPTOR_CHUNK_SIZE;
    allocator->max_chunks = (uint32_t)_SG_MIN(range_chunks, (uint64_t)_SG_MAX_DESCRIPTOR_CHUNKS);
    allocator->min_chunks = _SG_MIN((uint32_t)_SG_FIRST_DESCRIPTOR_CHUNKS, allocator->max_chunks);
    allocator->next_buffer_chunks = allocator->min_chunks;
}

static inline _sg_gpu_buffer_desc_t _sg_descriptor_buffer_desc(VkDeviceSize size) {
    _SG_ZEROED(_sg_gpu_buffer_desc_t, desc);
    desc.size = size;
    desc.usage = _SG_DESCRIPTOR_BUFFER_USAGE;
    desc.purpose = _SAKER_MEMORY_STREAM;
    desc.dedicated = true; // drivers may count the whole VkDeviceMemory against the descriptor address space
    return desc;
}

static inline _sg_descriptor_buffer_t* _sg_descriptor_buffer_create(_sg_memory_t* memory, uint32_t chunk_count) {
    SOKOL_ASSERT(chunk_count > 0 && chunk_count <= _SG_MAX_DESCRIPTOR_CHUNKS);
    _sg_descriptor_buffer_t* buffer = (_sg_descriptor_buffer_t*)_sg_allocate(memory->gpu->context, sizeof(*buffer));
    if (!buffer) {
        return NULL;
    }
    const _sg_gpu_buffer_desc_t desc =
        _sg_descriptor_buffer_desc((VkDeviceSize)chunk_count * _SAKER_DESCRIPTOR_CHUNK_SIZE);
    if (!_sg_gpu_buffer_create(memory, &buffer->buffer, &desc)) {
        _sg_free(memory->gpu->context, buffer);
        return NULL;
    }
    buffer->chunk_count = chunk_count;
    return buffer;
}

// Adds a buffer, and retires all smaller ones. Returns null after logging an error.
static inline _sg_descriptor_buffer_t* _sg_descriptor_allocator_grow(_sg_descriptor_allocator_t* allocator) {
    SOKOL_ASSERT(allocator->total_chunks <= allocator->address_space_chunks);
    const _sg_context_t* context = allocator->memory->gpu->context;
    const unsigned long long total_bytes = allocator->total_chunks * _SAKER_DESCRIPTOR_CHUNK_SIZE;
    const uint64_t available_chunks = allocator->address_space_chunks - allocator->total_chunks;
    const uint32_t chunk_count = (uint32_t)_SG_MIN((uint64_t)allocator->next_buffer_chunks, available_chunks);
    if (chunk_count == 0) {
        _SG_ERROR(context, SG_LOGITEM_VULKAN_DESCRIPTOR_BUFFER_OVERFLOW,
                  "the frames in flight fill the device's descriptor address space of %llu bytes", total_bytes);
        return NULL;
    }
    _sg_descriptor_buffer_t* added = _sg_descriptor_buffer_create(allocator->memory, chunk_count);
    if (!added) {
        _SG_ERROR(context, SG_LOGITEM_VULKAN_DESCRIPTOR_BUFFER_OVERFLOW, "it cannot grow beyond %llu bytes",
                  total_bytes);
        return NULL;
    }

    for (_sg_descriptor_buffer_t* other = allocator->newest; other; other = other->older) {
        other->retired |= other->chunk_count < chunk_count;
    }
    added->older = allocator->newest;
    allocator->newest = added;
    allocator->total_chunks += chunk_count;
    allocator->next_buffer_chunks =
        _SG_MIN(allocator->next_buffer_chunks * _SG_DESCRIPTOR_GROWTH, allocator->max_chunks);
    allocator->last_busy_serial = allocator->serials->recording;
    return added;
}

// Returns a chunk for the submission being recorded. After an error, which is logged, its buffer is null. The caller
// holds the memory's mutex.
static inline _sg_descriptor_chunk_t _sg_descriptor_allocator_take(_sg_descriptor_allocator_t* allocator) {
    _SG_ZEROED(_sg_descriptor_chunk_t, chunk);
    _sg_descriptor_buffer_t* buffer = allocator->newest;
    while (buffer && (buffer->retired || buffer->serials[buffer->next_chunk] > allocator->serials->completed)) {
        buffer = buffer->older;
    }
    if (!buffer) {
        buffer = _sg_descriptor_allocator_grow(allocator);
    }
    if (!buffer) {
        return chunk;
    }

    chunk.buffer = &buffer->buffer;
    chunk.offset = buffer->next_chunk * _SAKER_DESCRIPTOR_CHUNK_SIZE;
    buffer->serials[buffer->next_chunk] = allocator->serials->recording;
    buffer->last_serial = allocator->serials->recording;
    buffer->next_chunk = (buffer->next_chunk + 1) % buffer->chunk_count;
    allocator->taken_bytes += _SAKER_DESCRIPTOR_CHUNK_SIZE;

    // The buffer is not oversized if submissions like this one, all in flight, would overflow the next smaller size.
    const uint64_t smaller_buffer_bytes =
        (uint64_t)buffer->chunk_count * _SAKER_DESCRIPTOR_CHUNK_SIZE / _SG_DESCRIPTOR_GROWTH;
    if (allocator->taken_bytes * SG_NUM_INFLIGHT_FRAMES > smaller_buffer_bytes) {
        allocator->last_busy_serial = allocator->serials->recording;
    }
    return chunk;
}

// Returns whether the submission being recorded has taken more than its share of the descriptor address space.
static inline bool _sg_descriptor_allocator_needs_submit(const _sg_descriptor_allocator_t* allocator) {
    return allocator->taken_bytes >
           allocator->address_space_chunks * _SAKER_DESCRIPTOR_CHUNK_SIZE / _SG_DESCRIPTOR_SPACE_DIVISOR;
}

// Removes the buffer `*link` from the list, and destroys it.
static inline void _sg_descriptor_allocator_destroy_buffer(_sg_descriptor_allocator_t* allocator,
                                                           _sg_descriptor_buffer_t** link) {
    _sg_descriptor_buffer_t* buffer = *link;
    SOKOL_ASSERT(allocator->total_chunks >= buffer->chunk_count);
    *link = buffer->older;
    allocator->total_chunks -= buffer->chunk_count;
    _sg_gpu_buffer_destroy(allocator->memory, &buffer->buffer);
    _sg_free(allocator->memory->gpu->context, buffer);
}

// Called when the recording of a submission begins. Retires the buffers that have been unused or oversized for long
// enough, and destroys the retired buffers that the GPU has finished with.
static inline void _sg_descriptor_allocator_recycle(_sg_descriptor_allocator_t* allocator) {
    const uint64_t completed = allocator->serials->completed;
    const bool over_budget = allocator->total_chunks > allocator->budget_chunks;
    const uint64_t idle_submissions = over_budget ? _SG_IDLE_SUBMISSIONS_OVER_BUDGET : _SG_IDLE_SUBMISSIONS;
    const bool oversized = allocator->last_busy_serial + idle_submissions <= completed;
    bool any_active = false;
    for (_sg_descriptor_buffer_t** link = &allocator->newest; *link;) {
        _sg_descriptor_buffer_t* buffer = *link;
        buffer->retired |= buffer->last_serial + idle_submissions <= completed;
        buffer->retired |= oversized && buffer->chunk_count > allocator->min_chunks;
        any_active |= !buffer->retired;
        if (buffer->retired && buffer->last_serial <= completed) {
            _sg_descriptor_allocator_destroy_buffer(allocator, link);
        } else {
            link = &buffer->older;
        }
    }
    if (!any_active) {
        allocator->next_buffer_chunks = allocator->min_chunks;
    }
    allocator->taken_bytes = 0;
}

// Destroys every buffer. The GPU must be idle. The allocator may be zeroed.
static inline void _sg_descriptor_allocator_destroy(_sg_descriptor_allocator_t* allocator) {
    while (allocator->newest) {
        _sg_descriptor_allocator_destroy_buffer(allocator, &allocator->newest);
    }
}
