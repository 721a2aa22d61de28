// The transient allocator: a linear (bump) allocator of mapped memory that the host writes once and one submission
// reads. It holds uniform data, and the staging data of updates to buffers and images.
//
// A chunk is a mapped VkBuffer. An allocator fills one chunk after another, and takes them from a chunk pool that it
// may share with other allocators. Nothing is freed individually: a whole chunk becomes idle again when its submission
// has finished. A pool grows as far as a frame needs, and destroys chunks that stay idle.
#pragma once

#include "gfx/vk/memory/gpu_buffer.h"
#include "gfx/vk/sync/serials.h"

// The number of submissions (normally one per frame) after which idle memory is freed. It is lower while a pool holds
// more than its budget.
enum { _SG_IDLE_SUBMISSIONS_OVER_BUDGET = 8, _SG_IDLE_SUBMISSIONS = 240 };

typedef struct _sg_chunk_t {
    _sg_gpu_buffer_t buffer;
    uint64_t id;     // from _sg_gpu_new_id, so older chunks have lower ids
    uint64_t serial; // of the last submission that used the chunk
    struct _sg_chunk_t* next;
} _sg_chunk_t;

// A pool of equal chunks. Its owner sets the first five members, and zeroes the others.
typedef struct {
    _sg_memory_t* memory;
    const _sg_serials_t* serials;
    _sg_gpu_buffer_desc_t desc; // of each chunk
    uint64_t budget;            // in bytes; not a limit: above it, idle chunks are destroyed sooner
    sg_log_item exhausted;      // logged when a chunk cannot be created

    uint32_t count;                      // of all chunks, busy or idle
    uint64_t taken_bytes;                // the size of the chunks taken for the submission being recorded
    _sg_chunk_t *first_busy, *last_busy; // chunks of unfinished submissions, oldest first

    // Sorted by id. Reusing the oldest chunks first lets those created for a spike, and their memory blocks, stay idle.
    _sg_chunk_t* idle;
} _sg_chunk_pool_t;

// Its owner sets `pool`, and zeroes the other members.
typedef struct {
    _sg_chunk_pool_t* pool;
    _sg_chunk_t* chunk;    // null until the allocator takes a chunk for the submission being recorded
    unsigned char* mapped; // the start of that chunk
    uint32_t cursor, end;  // the free part of that chunk
} _sg_transient_allocator_t;

static inline _sg_chunk_t* _sg_chunk_pool_create_chunk(_sg_chunk_pool_t* pool) {
    _sg_gpu_t* gpu = pool->memory->gpu;
    _sg_chunk_t* chunk = (_sg_chunk_t*)_sg_allocate(gpu->context, sizeof(*chunk));
    if (!chunk) {
        return NULL;
    }
    if (!_sg_gpu_buffer_create(pool->memory, &chunk->buffer, &pool->desc)) {
        _sg_free(gpu->context, chunk);
        return NULL;
    }
    SOKOL_ASSERT(chunk->buffer.allocation.mapped);
    chunk->id = _sg_gpu_new_id(gpu);
    pool->count++;
    return chunk;
}

// Returns a chunk for the submission being recorded, or null after logging an error. The caller holds the memory's
// mutex.
static inline _sg_chunk_t* _sg_chunk_pool_take(_sg_chunk_pool_t* pool) {
    _sg_chunk_t* chunk = pool->idle;
    if (chunk) {
        SOKOL_ASSERT(chunk->serial <= pool->serials->completed);
        pool->idle = chunk->next;
    } else {
        chunk = _sg_chunk_pool_create_chunk(pool);
    }
    if (!chunk) {
        _SG_ERROR(pool->memory->gpu->context, pool->exhausted, "it cannot grow beyond %llu bytes",
                  (unsigned long long)(pool->count * pool->desc.size));
        return NULL;
    }
    pool->taken_bytes += pool->desc.size;
    chunk->serial = pool->serials->recording;
    chunk->next = NULL;
    if (pool->first_busy) {
        pool->last_busy->next = chunk;
    } else {
        pool->first_busy = chunk;
    }
    pool->last_busy = chunk;
    return chunk;
}

// Removes the chunk `*link` from its list, and destroys it.
static inline void _sg_chunk_pool_destroy_chunk(_sg_chunk_pool_t* pool, _sg_chunk_t** link) {
    SOKOL_ASSERT(pool->count > 0);
    _sg_chunk_t* chunk = *link;
    *link = chunk->next;
    _sg_gpu_buffer_destroy(pool->memory, &chunk->buffer);
    _sg_free(pool->memory->gpu->context, chunk);
    pool->count--;
}

// Moves the chunks of finished submissions to the idle list. That list is sorted by id, and each submission took its
// chunks in ascending order of id. So the search for the insertion point only has to restart between submissions.
static inline void _sg_chunk_pool_collect_finished(_sg_chunk_pool_t* pool) {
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

// Called when the recording of a submission begins. Makes the chunks of finished submissions idle, and destroys those
// that have been idle for long enough.
static inline void _sg_chunk_pool_recycle(_sg_chunk_pool_t* pool) {
    pool->taken_bytes = 0;
    _sg_chunk_pool_collect_finished(pool);
    const bool over_budget = pool->count * pool->desc.size > pool->budget;
    const uint64_t idle_submissions = over_budget ? _SG_IDLE_SUBMISSIONS_OVER_BUDGET : _SG_IDLE_SUBMISSIONS;
    for (_sg_chunk_t** link = &pool->idle; *link;) {
        if ((*link)->serial + idle_submissions <= pool->serials->completed) {
            _sg_chunk_pool_destroy_chunk(pool, link);
        } else {
            link = &(*link)->next;
        }
    }
}

// Destroys every chunk. The GPU must be idle.
static inline void _sg_chunk_pool_destroy(_sg_chunk_pool_t* pool) {
    while (pool->first_busy) {
        _sg_chunk_pool_destroy_chunk(pool, &pool->first_busy);
    }
    while (pool->idle) {
        _sg_chunk_pool_destroy_chunk(pool, &pool->idle);
    }
    SOKOL_ASSERT(pool->count == 0);
}

// Abandons the current chunk. This must precede the first allocation for each new submission, because the chunk is
// recycled when the submission that it was taken for has finished.
static inline void _sg_transient_allocator_restart(_sg_transient_allocator_t* allocator) {
    allocator->chunk = NULL;
    allocator->cursor = 0;
    allocator->end = 0;
}

static _SG_NOINLINE bool _sg_transient_allocator_next_chunk(_sg_transient_allocator_t* allocator) {
    _sg_mutex_lock(&allocator->pool->memory->mutex);
    _sg_chunk_t* chunk = _sg_chunk_pool_take(allocator->pool);
    _sg_mutex_unlock(&allocator->pool->memory->mutex);
    if (!chunk) {
        return false;
    }
    allocator->chunk = chunk;
    allocator->mapped = chunk->buffer.allocation.mapped;
    allocator->cursor = 0;
    allocator->end = (uint32_t)allocator->pool->desc.size;
    return true;
}

// Ensures that `size` bytes are free at the cursor, and moves to a new chunk if they are not. Returns false after
// logging an error.
static inline bool _sg_transient_allocator_reserve(_sg_transient_allocator_t* allocator, uint32_t size) {
    SOKOL_ASSERT(size > 0 && size <= allocator->pool->desc.size);
    if (size <= allocator->end - allocator->cursor) {
        return true;
    }
    return _sg_transient_allocator_next_chunk(allocator);
}

// Allocates `size` reserved bytes at the cursor, and returns their host address. The allocator does not align: the
// caller keeps the cursor aligned by rounding up every size.
static inline unsigned char* _sg_transient_allocator_take(_sg_transient_allocator_t* allocator, uint32_t size) {
    SOKOL_ASSERT(allocator->chunk && size <= allocator->end - allocator->cursor);
    unsigned char* bytes = allocator->mapped + allocator->cursor;
    allocator->cursor += size;
    return bytes;
}
