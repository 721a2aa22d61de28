// Rings: mapped memory that is written once and read by one frame. Uniforms and stream staging use them.
//
// A pool keeps chunks of one size. A ring fills one chunk after another, and each returns to the pool when its frame
// has finished. A pool grows for as long as a frame needs more, and gives up the chunks that then lie idle.
#pragma once

#include "gfx/vk/memory/gpu_buffer.h"
#include "gfx/vk/sync/serials.h"

// For how many frames an idle chunk is kept, while its pool is over its budget and within it.
enum { _SG_IDLE_FRAMES_OVER_BUDGET = 8, _SG_IDLE_FRAMES = 240 };

typedef struct _sg_chunk_t {
    _sg_gpu_buffer_t buffer;
    uint64_t id;
    uint64_t serial; // of its last use
    struct _sg_chunk_t* next;
} _sg_chunk_t;

typedef struct {
    _sg_memory_t* memory;
    const _sg_serials_t* serials;
    _sg_gpu_buffer_desc_t desc; // of each chunk
    uint64_t budget;
    sg_log_item exhausted;

    uint32_t count;
    uint64_t taken_bytes;                // in the open serial
    _sg_chunk_t *first_busy, *last_busy; // oldest first
    _sg_chunk_t* idle; // in the order they were made, so that a spike's chunks and memory blocks go idle
} _sg_chunk_pool_t;

typedef struct {
    _sg_chunk_pool_t* pool;
    _sg_chunk_t* chunk;    // null: none yet in this serial
    unsigned char* mapped; // that chunk's memory
    uint32_t cursor, end;
} _sg_transient_allocator_t;

// A chunk for the open serial, or null after an error.
static inline _sg_chunk_t* _sg_chunk_pool_take(_sg_chunk_pool_t* pool) {
    _sg_gpu_t* gpu = pool->memory->gpu;
    _sg_chunk_t* chunk = pool->idle;
    if (chunk) {
        pool->idle = chunk->next;
    } else {
        chunk = (_sg_chunk_t*)_sg_allocate(gpu->context, sizeof(*chunk));
        if (!chunk || !_sg_gpu_buffer_create(pool->memory, &chunk->buffer, &pool->desc)) {
            _sg_free(gpu->context, chunk);
            _SG_ERROR(gpu->context, pool->exhausted, "it has %llu bytes",
                      (unsigned long long)(pool->count * pool->desc.size));
            return NULL;
        }
        chunk->id = _sg_gpu_new_id(gpu);
        pool->count++;
    }
    pool->taken_bytes += pool->desc.size;
    chunk->serial = pool->serials->open;
    chunk->next = NULL;
    *(pool->first_busy ? &pool->last_busy->next : &pool->first_busy) = chunk;
    pool->last_busy = chunk;
    return chunk;
}

// Unlinks a chunk and destroys it.
static inline void _sg_chunk_pool_drop(_sg_chunk_pool_t* pool, _sg_chunk_t** link) {
    _sg_chunk_t* chunk = *link;
    *link = chunk->next;
    _sg_gpu_buffer_destroy(pool->memory, &chunk->buffer);
    _sg_free(pool->memory->gpu->context, chunk);
    pool->count--;
}

// A frame took its chunks in ascending order, so they are merged into the idle ones in one walk.
static inline void _sg_chunk_pool_take_back(_sg_chunk_pool_t* pool) {
    _sg_chunk_t** link = &pool->idle;
    while (pool->first_busy && pool->first_busy->serial <= pool->serials->completed) {
        _sg_chunk_t* chunk = pool->first_busy;
        pool->first_busy = chunk->next;
        if (*link && (*link)->id > chunk->id) {
            link = &pool->idle;
        }
        while (*link && (*link)->id < chunk->id) {
            link = &(*link)->next;
        }
        chunk->next = *link;
        *link = chunk;
    }
}

// Starts a serial: takes back the chunks of finished frames, and shrinks.
static inline void _sg_chunk_pool_recycle(_sg_chunk_pool_t* pool) {
    pool->taken_bytes = 0;
    _sg_chunk_pool_take_back(pool);
    const bool over_budget = pool->count * pool->desc.size > pool->budget;
    const uint64_t delay = over_budget ? _SG_IDLE_FRAMES_OVER_BUDGET : _SG_IDLE_FRAMES;
    for (_sg_chunk_t** link = &pool->idle; *link;) {
        if ((*link)->serial + delay <= pool->serials->completed) {
            _sg_chunk_pool_drop(pool, link);
        } else {
            link = &(*link)->next;
        }
    }
}

// The GPU is idle.
static inline void _sg_chunk_pool_destroy(_sg_chunk_pool_t* pool) {
    while (pool->first_busy) {
        _sg_chunk_pool_drop(pool, &pool->first_busy);
    }
    while (pool->idle) {
        _sg_chunk_pool_drop(pool, &pool->idle);
    }
}

// Lets go of the chunk, which belongs to a serial that has been closed.
static inline void _sg_transient_allocator_restart(_sg_transient_allocator_t* ring) {
    ring->chunk = NULL;
    ring->cursor = ring->end = 0;
}

static _SG_NOINLINE bool _sg_transient_allocator_next_chunk(_sg_transient_allocator_t* ring) {
    _sg_mutex_lock(&ring->pool->memory->mutex);
    _sg_chunk_t* chunk = _sg_chunk_pool_take(ring->pool);
    _sg_mutex_unlock(&ring->pool->memory->mutex);
    if (chunk) {
        ring->chunk = chunk;
        ring->mapped = chunk->buffer.allocation.mapped;
        ring->cursor = 0;
        ring->end = (uint32_t)ring->pool->desc.size;
    }
    return chunk != NULL;
}

// Makes sure of `size` bytes at the cursor, which are 1 to a chunk's size. False after an error.
static inline bool _sg_transient_allocator_reserve(_sg_transient_allocator_t* ring, uint32_t size) {
    return size <= ring->end - ring->cursor || _sg_transient_allocator_next_chunk(ring);
}

// Takes reserved bytes. The caller keeps the cursor aligned by the sizes it takes.
static inline unsigned char* _sg_transient_allocator_take(_sg_transient_allocator_t* ring, uint32_t size) {
    unsigned char* bytes = ring->mapped + ring->cursor;
    ring->cursor += size;
    return bytes;
}
