// A pool of generational handles: a fixed array of resources with a free list. Looking up any id is safe, however stale
// or corrupt it is.
//
// The low 16 bits of an id are the slot index, starting at 1. The high 16 bits are the slot's generation, which is
// incremented at each allocation.
#pragma once

#include "gfx/core/context.h"

enum { _SG_SLOT_BITS = 16, _SG_SLOT_MASK = (1 << _SG_SLOT_BITS) - 1, _SG_LABEL_SIZE = 64 };

// The first member of every resource.
typedef struct {
    uint32_t id; // 0 while free
    sg_resource_state state;
    // Identifies one lifetime of the resource, so that weak references (_sg_ref_t) can expire. The pool assigns the
    // next value of a counter at each allocation and each sg_uninit_*. Unlike the id, it never wraps around. It is 0
    // while the slot is free.
    uint64_t incarnation;
    uint32_t uninit_count;
    uint16_t generation;
    uint16_t next_free;
    char label[_SG_LABEL_SIZE];
} _sg_slot_t;

// A weak reference to a resource.
typedef struct {
    _sg_slot_t* slot; // null if the reference was never set
    uint64_t incarnation;
    uint32_t id;
} _sg_ref_t;

typedef struct {
    char* items;         // slot 0 is never allocated
    size_t item_size;    // the size of the back end's struct for this kind of resource, which begins with _sg_slot_t
    uint32_t size;       // the number of slots, not counting slot 0
    uint32_t alive;      // the number of allocated slots
    uint16_t first_free; // 0 if the pool is full
    uint64_t last_incarnation; // the latest incarnation assigned
} _sg_pool_t;

static inline _sg_slot_t* _sg_pool_at(const _sg_pool_t* pool, uint32_t index) {
    SOKOL_ASSERT(index <= pool->size);
    return (_sg_slot_t*)(void*)(pool->items + index * pool->item_size);
}

// Initialises a zeroed pool. If memory runs out, logs a panic and returns false.
static inline bool _sg_pool_init(_sg_pool_t* pool, const _sg_context_t* context, uint32_t size, size_t item_size) {
    SOKOL_ASSERT(size >= 1 && size <= _SG_SLOT_MASK && item_size >= sizeof(_sg_slot_t));
    pool->items = (char*)_sg_allocate(context, (size + 1) * item_size);
    if (!pool->items) {
        return false;
    }
    pool->item_size = item_size;
    pool->size = size;
    pool->first_free = 1;
    for (uint32_t i = 1; i < size; i++) {
        _sg_pool_at(pool, i)->next_free = (uint16_t)(i + 1);
    }
    return true;
}

// Returns null for a stale or invalid id, and for any id if the pool is zeroed.
static inline _sg_slot_t* _sg_pool_find(const _sg_pool_t* pool, uint32_t id) {
    const uint32_t index = id & _SG_SLOT_MASK;
    if (index - 1 >= pool->size) { // index 0 wraps around, and so fails too
        return NULL;
    }
    _sg_slot_t* slot = _sg_pool_at(pool, index);
    return slot->id == id ? slot : NULL;
}

// Returns a slot in state ALLOC, or null if the pool is full.
static inline _sg_slot_t* _sg_pool_alloc(_sg_pool_t* pool) {
    const uint32_t index = pool->first_free;
    if (index == 0) {
        return NULL;
    }
    _sg_slot_t* slot = _sg_pool_at(pool, index);
    pool->first_free = slot->next_free;
    pool->alive++;
    slot->generation++;
    slot->id = ((uint32_t)slot->generation << _SG_SLOT_BITS) | index;
    slot->state = SG_RESOURCESTATE_ALLOC;
    pool->last_incarnation++;
    slot->incarnation = pool->last_incarnation;
    slot->uninit_count = 0;
    return slot;
}

// Zeroes the whole resource except its first member, the _sg_slot_t.
static inline void _sg_pool_clear_properties(const _sg_pool_t* pool, _sg_slot_t* slot) {
    memset(slot + 1, 0, pool->item_size - sizeof(*slot));
}

// Puts the slot back into state ALLOC, keeping its id. All weak references to the resource expire.
static inline void _sg_pool_reset_slot(_sg_pool_t* pool, _sg_slot_t* slot) {
    _sg_pool_clear_properties(pool, slot);
    slot->label[0] = '\0';
    slot->state = SG_RESOURCESTATE_ALLOC;
    pool->last_incarnation++;
    slot->incarnation = pool->last_incarnation;
    slot->uninit_count++;
}

// Frees a slot that is in state ALLOC. It is the next to be allocated.
static inline void _sg_pool_free(_sg_pool_t* pool, _sg_slot_t* slot) {
    SOKOL_ASSERT(slot->state == SG_RESOURCESTATE_ALLOC && pool->alive > 0);
    slot->next_free = pool->first_free;
    pool->first_free = (uint16_t)(slot->id & _SG_SLOT_MASK);
    pool->alive--;
    slot->id = SG_INVALID_ID;
    slot->state = SG_RESOURCESTATE_INITIAL;
    slot->incarnation = 0;
}

// Returns a weak reference to `slot`, which may be null.
static inline _sg_ref_t _sg_ref(_sg_slot_t* slot) {
    const _sg_ref_t ref = {slot, slot ? slot->incarnation : 0, slot ? slot->id : 0};
    return ref;
}

// Returns null if the reference is unset, or its resource has been destroyed or uninitialised.
static inline _sg_slot_t* _sg_ref_find(const _sg_ref_t* ref) {
    return ref->slot && ref->slot->incarnation == ref->incarnation ? ref->slot : NULL;
}

// Returns whether the resource still exists and is VALID. The reference must have been set.
static inline bool _sg_ref_is_valid(const _sg_ref_t* ref) {
    SOKOL_ASSERT(ref->slot);
    return ref->slot->incarnation == ref->incarnation && ref->slot->state == SG_RESOURCESTATE_VALID;
}

// `resource` is a pointer to any resource struct, or null.
static inline bool _sg_is_valid(const void* resource) {
    return resource && ((const _sg_slot_t*)resource)->state == SG_RESOURCESTATE_VALID;
}

static inline sg_resource_state _sg_state_valid_or_failed(bool ok) {
    return ok ? SG_RESOURCESTATE_VALID : SG_RESOURCESTATE_FAILED;
}
