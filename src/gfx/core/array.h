// A growable array. It never shrinks, so once it has grown to what a frame needs, later frames allocate nothing. A
// zeroed array is valid and empty.
#pragma once

#include "gfx/core/context.h"

#define _SG_ARRAY(type) \
    struct { \
        type* items; /* NOLINT(bugprone-macro-parentheses): a type */ \
        uint32_t count; \
        uint32_t capacity; \
    }

// Makes room for `extra` more items, which may move the existing ones. If memory runs out, logs a panic, leaves the
// array unchanged and evaluates to false.
#define _SG_ARRAY_RESERVE(context, array, extra) \
    ((array).count + (extra) <= (array).capacity || _sg_array_grow(context, (void*)&(array).items, &(array).capacity, \
                                                                   (array).count + (extra), sizeof((array).items[0])))

// `items_address` is the address of the array's typed pointer, which is copied with memcpy to respect strict aliasing.
static inline bool _sg_array_grow(const _sg_context_t* context, void* items_address, uint32_t* capacity,
                                  uint32_t needed, size_t item_size) {
    SOKOL_ASSERT(needed > *capacity);
    const uint32_t min_capacity = 8;
    const uint32_t new_capacity = _SG_MAX(_SG_MAX(needed, *capacity * 2), min_capacity);
    void* new_items = _sg_allocate(context, new_capacity * item_size);
    if (!new_items) {
        return false;
    }
    void* old_items = NULL;
    memcpy((void*)&old_items, items_address, sizeof(old_items));
    if (old_items) {
        memcpy(new_items, old_items, *capacity * item_size);
        _sg_free(context, old_items);
    }
    memcpy(items_address, (const void*)&new_items, sizeof(new_items));
    *capacity = new_capacity;
    return true;
}
