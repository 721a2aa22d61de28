// Use list: what a pass or a dispatch uses, each part once, to be turned into one barrier ahead of it.
// Adding a use touches nothing but the list.
#pragma once

#include "gfx/core/array.h"
#include "gfx/vk/sync/tracker.h"

typedef struct {
    const _sg_tracked_range_t* part;
    _sg_uses_t uses;
} _sg_use_t;

typedef struct {
    _SG_ARRAY(_sg_use_t) entries;
    // By a part's key: where it is in `entries`, if the entry there agrees. So emptying the list need not clear this.
    uint32_t* positions;
} _sg_use_list_t;

static inline bool _sg_use_list_init(_sg_use_list_t* list, const _sg_context_t* context, uint32_t key_count) {
    list->positions = (uint32_t*)_sg_allocate(context, key_count * sizeof(*list->positions));
    return list->positions != NULL;
}

static inline _sg_use_t* _sg_use_list_find(const _sg_use_list_t* list, const _sg_tracked_range_t* part) {
    const uint32_t position = list->positions[part->key];
    return position < list->entries.count && list->entries.items[position].part == part ? &list->entries.items[position]
                                                                                        : NULL;
}

static _SG_NOINLINE bool _sg_use_list_append(_sg_use_list_t* list, const _sg_context_t* context,
                                             const _sg_tracked_range_t* part, _sg_uses_t uses) {
    if (!_SG_ARRAY_RESERVE(context, list->entries, 1)) {
        return false;
    }
    const _sg_use_t use = {part, uses};
    list->positions[part->key] = list->entries.count;
    list->entries.items[list->entries.count++] = use;
    return true;
}

// False if memory ran out.
static inline bool _sg_use_list_add(_sg_use_list_t* list, const _sg_context_t* context, const _sg_tracked_range_t* part,
                                    _sg_uses_t uses) {
    if (!part->tracker) {
        return true;
    }
    _sg_use_t* known = _sg_use_list_find(list, part);
    if (!known) {
        return _sg_use_list_append(list, context, part, uses);
    }
    known->uses |= uses;
    return true;
}

static inline void _sg_wish_uses(const _sg_use_t* uses, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        _sg_tracker_wish(uses[i].part->tracker, uses[i].part->range, uses[i].uses);
    }
}

static inline void _sg_grant_uses(const _sg_use_t* uses, uint32_t count, uint64_t serial, _sg_barriers_t* batch) {
    for (uint32_t i = 0; i < count; i++) {
        _sg_tracker_grant(uses[i].part->tracker, uses[i].part->range, batch);
        uses[i].part->tracker->last_serial = serial;
    }
}

// Records the one barrier that lets all of these uses go ahead.
static inline void _sg_record_uses(const _sg_use_t* uses, uint32_t count, uint64_t serial, _sg_barriers_t* batch) {
    _sg_wish_uses(uses, count);
    _sg_grant_uses(uses, count, serial, batch);
    _sg_barriers_record(batch);
}

static inline void _sg_use_list_destroy(_sg_use_list_t* list, const _sg_context_t* context) {
    _sg_free(context, list->entries.items);
    _sg_free(context, list->positions);
}
