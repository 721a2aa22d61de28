// Access list: the accesses of a pass, with one entry for each tracked range: a buffer, or the subresources of a view.
// When the pass ends, the list becomes the one barrier that precedes the pass.
//
// Adding an access changes nothing but the list, so each recording thread fills its own list without a lock. The list
// is a sparse set (Briggs and Torczon): lookup takes constant time, and clearing does not touch the sparse array.
#pragma once

#include "gfx/core/array.h"
#include "gfx/vk/sync/tracker.h"

typedef struct {
    const _sg_tracked_range_t* tracked;
    _sg_access_t access;
} _sg_range_access_t;

typedef struct {
    // Beyond `entries.count`, `tracked` is null, so a lookup needs no bounds check.
    _SG_ARRAY(_sg_range_access_t) entries;
    // For each _sg_tracked_range_t.key, the byte offset of an entry; an index would cost every binding a
    // multiplication. The offset may be stale, so it counts only if that entry names the same range.
    uint32_t* offset_by_key;
} _sg_access_list_t;

// Sets up a zeroed list for keys below `key_count`. Returns false if memory ran out, with nothing left allocated.
static inline bool _sg_access_list_init(_sg_access_list_t* list, const _sg_context_t* context, uint32_t key_count) {
    list->offset_by_key = (uint32_t*)_sg_allocate(context, key_count * sizeof(*list->offset_by_key));
    if (!list->offset_by_key) {
        return false;
    }
    if (!_SG_ARRAY_RESERVE(context, list->entries, 1)) { // every key starts out at entry 0
        _sg_free(context, list->offset_by_key);
        list->offset_by_key = NULL;
        return false;
    }
    return true;
}

// Returns the entry of a tracked range, or null if it has none.
static inline _sg_range_access_t* _sg_access_list_find(const _sg_access_list_t* list,
                                                       const _sg_tracked_range_t* tracked) {
    void* address = (char*)list->entries.items + list->offset_by_key[tracked->key];
    _sg_range_access_t* entry = (_sg_range_access_t*)address;
    return entry->tracked == tracked ? entry : NULL;
}

// Adds an entry for a range that has none. Returns false if memory ran out.
static _SG_INLINE bool _sg_access_list_append(_sg_access_list_t* list, const _sg_context_t* context,
                                              const _sg_tracked_range_t* tracked, const _sg_access_t* access) {
    SOKOL_ASSERT(tracked->tracker && !_sg_access_list_find(list, tracked));
    if (!_SG_ARRAY_RESERVE(context, list->entries, 1)) {
        return false;
    }
    list->offset_by_key[tracked->key] = list->entries.count * (uint32_t)sizeof(_sg_range_access_t);
    _sg_range_access_t* entry = &list->entries.items[list->entries.count++];
    entry->tracked = tracked;
    entry->access = *access;
    return true;
}

// Adds a further access to an entry. A tracked range belongs to one buffer or one view, so its layout cannot differ.
static inline void _sg_range_access_add(_sg_range_access_t* entry, const _sg_access_t* access) {
    SOKOL_ASSERT(!entry->tracked->tracker->barrier_image || entry->access.layout == access->layout);
    _sg_scope_add(&entry->access.scope, access->scope);
}

// Adds an access to the range's entry, which is created if necessary. Returns false if memory ran out.
static _SG_NOINLINE bool _sg_access_list_add(_sg_access_list_t* list, const _sg_context_t* context,
                                             const _sg_tracked_range_t* tracked, const _sg_access_t* access) {
    _sg_range_access_t* entry = _sg_access_list_find(list, tracked);
    if (!entry) {
        return _sg_access_list_append(list, context, tracked, access);
    }
    _sg_range_access_add(entry, access);
    return true;
}

// Whether the list already has this access to the range, or needs none because the resource has a permanent state (one
// in which passes read it without a barrier; see tracker.h).
static inline bool _sg_access_list_covers(const _sg_access_list_t* list, const _sg_tracked_range_t* tracked,
                                          _sg_scope_t scope) {
    if (!tracked->tracker) {
        return true;
    }
    const _sg_range_access_t* entry = _sg_access_list_find(list, tracked);
    return entry && _sg_scope_contains(entry->access.scope, scope);
}

static inline void _sg_access_list_clear(_sg_access_list_t* list) {
    for (uint32_t i = 0; i < list->entries.count; i++) {
        list->entries.items[i].tracked = NULL;
    }
    list->entries.count = 0;
}

static inline void _sg_access_list_destroy(_sg_access_list_t* list, const _sg_context_t* context) {
    _sg_free(context, list->entries.items);
    _sg_free(context, list->offset_by_key);
}

// Phase one of building a barrier (see tracker.h): merges an array of accesses into each subresource's request.
static inline void _sg_request_accesses(const _sg_range_access_t* accesses, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        _sg_tracker_request(accesses[i].tracked->tracker, accesses[i].tracked->range, &accesses[i].access);
    }
}

// Phase two: adds the transitions that those requests need to `barriers`. It also marks each resource as in use by the
// submission `serial`.
static inline void _sg_resolve_accesses(const _sg_range_access_t* accesses, uint32_t count, uint64_t serial,
                                        _sg_barriers_t* barriers) {
    for (uint32_t i = 0; i < count; i++) {
        _sg_tracker_t* tracker = accesses[i].tracked->tracker;
        SOKOL_ASSERT(tracker->last_serial <= serial);
        _sg_tracker_resolve(tracker, accesses[i].tracked->range, barriers);
        tracker->last_serial = serial;
    }
}

// Records the one barrier that must precede all of these accesses.
static inline void _sg_record_barrier_for(const _sg_range_access_t* accesses, uint32_t count, uint64_t serial,
                                          _sg_barriers_t* barriers) {
    _sg_request_accesses(accesses, count);
    _sg_resolve_accesses(accesses, count, serial, barriers);
    _sg_barriers_record(barriers);
}
