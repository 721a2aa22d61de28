// Handle pool: a fixed array of resources found by id. Any id, however stale or wild, is safe to look up.
//
// An id holds the slot number (from 1) in its low 16 bits, and in its high 16 bits how often the slot was handed out.
#pragma once

#include "gfx/core/context.h"

enum { _SG_SLOT_BITS = 16, _SG_SLOT_MASK = (1 << _SG_SLOT_BITS) - 1, _SG_LABEL_SIZE = 64 };

// The first member of every resource.
typedef struct {
    uint32_t id; // 0 while free
    sg_resource_state state;
    // Never repeats within a pool, unlike the id, and changes with each uninit. 0 while free.
    uint64_t incarnation;
    uint32_t uninit_count;
    uint16_t generation;
    uint16_t next_free;
    char label[_SG_LABEL_SIZE];
} _sg_slot_t;

// How one object remembers another without keeping it alive.
typedef struct {
    _sg_slot_t* slot; // null: never set
    uint64_t incarnation;
    uint32_t id;
} _sg_ref_t;

typedef struct {
    char* items;      // slot 0 is never handed out
    size_t item_size; // of the back end's struct, which starts with core's
    uint32_t size;
    uint32_t alive;
    uint16_t first_free; // 0: the pool is full
    uint64_t incarnations;
} _sg_pool_t;

static inline _sg_slot_t* _sg_pool_at(const _sg_pool_t* pool, uint32_t index) {
    return (_sg_slot_t*)(void*)(pool->items + index * pool->item_size);
}

// `size` is 1 to 65535. False if memory ran out.
static inline bool _sg_pool_init(_sg_pool_t* pool, const _sg_context_t* context, uint32_t size, size_t item_size) {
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

// Null for a dead id, and for any id if the pool is all zero.
static inline _sg_slot_t* _sg_pool_find(const _sg_pool_t* pool, uint32_t id) {
    const uint32_t index = id & _SG_SLOT_MASK;
    if (index - 1 >= pool->size) { // slot 0 wraps around
        return NULL;
    }
    _sg_slot_t* slot = _sg_pool_at(pool, index);
    return slot->id == id ? slot : NULL;
}

// A slot in state ALLOC, or null if the pool is full.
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
    slot->incarnation = ++pool->incarnations;
    slot->uninit_count = 0;
    return slot;
}

// Zeroes everything that follows the slot header.
static inline void _sg_pool_clear_properties(const _sg_pool_t* pool, _sg_slot_t* slot) {
    memset(slot + 1, 0, pool->item_size - sizeof(*slot));
}

// Back to ALLOC with the same id. References to the resource go dead.
static inline void _sg_pool_reset_slot(_sg_pool_t* pool, _sg_slot_t* slot) {
    _sg_pool_clear_properties(pool, slot);
    slot->label[0] = '\0';
    slot->state = SG_RESOURCESTATE_ALLOC;
    slot->incarnation = ++pool->incarnations;
    slot->uninit_count++;
}

// The slot is in state ALLOC. It is the next to be handed out.
static inline void _sg_pool_free(_sg_pool_t* pool, _sg_slot_t* slot) {
    slot->next_free = pool->first_free;
    pool->first_free = (uint16_t)(slot->id & _SG_SLOT_MASK);
    pool->alive--;
    slot->id = SG_INVALID_ID;
    slot->state = SG_RESOURCESTATE_INITIAL;
    slot->incarnation = 0;
}

// `slot` may be null.
static inline _sg_ref_t _sg_ref(_sg_slot_t* slot) {
    const _sg_ref_t ref = {slot, slot ? slot->incarnation : 0, slot ? slot->id : 0};
    return ref;
}

// Null once the resource was destroyed or uninitialised.
static inline _sg_slot_t* _sg_ref_find(const _sg_ref_t* ref) {
    return ref->slot && ref->slot->incarnation == ref->incarnation ? ref->slot : NULL;
}

// For a reference that has been set.
static inline bool _sg_ref_is_valid(const _sg_ref_t* ref) {
    return ref->slot->incarnation == ref->incarnation && ref->slot->state == SG_RESOURCESTATE_VALID;
}

// `resource` is a pointer to any resource struct, or null.
static inline bool _sg_is_valid(const void* resource) {
    return resource && ((const _sg_slot_t*)resource)->state == SG_RESOURCESTATE_VALID;
}

static inline sg_resource_state _sg_valid_if(bool ok) {
    return ok ? SG_RESOURCESTATE_VALID : SG_RESOURCESTATE_FAILED;
}
