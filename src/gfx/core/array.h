// Growable array. It never shrinks, so a frame like the one before it allocates nothing. All zero is an empty array.
#pragma once

#include "gfx/core/context.h"

#define _SG_ARRAY(type) \
    struct { \
        type* items; /* NOLINT(bugprone-macro-parentheses): a type */ \
        uint32_t count; \
        uint32_t capacity; \
    }

// Makes room for `extra` more items; existing ones may move. False if memory ran out, with the array unchanged.
#define _SG_ARRAY_RESERVE(context, array, extra) \
    ((array).count + (extra) <= (array).capacity || _sg_array_grow(context, (void*)&(array).items, &(array).capacity, \
                                                                   (array).count + (extra), sizeof((array).items[0])))

// `items_address` is the address of the typed pointer, which is copied as bytes to stay clear of aliasing rules.
static inline bool _sg_array_grow(const _sg_context_t* context, void* items_address, uint32_t* capacity,
                                  uint32_t needed, size_t item_size) {
    const uint32_t smallest = 8;
    const uint32_t grown = _SG_MAX(_SG_MAX(needed, *capacity * 2), smallest);
    void* new_items = _sg_allocate(context, grown * item_size);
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
    *capacity = grown;
    return true;
}
