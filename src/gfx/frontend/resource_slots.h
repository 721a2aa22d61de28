// The state changes that all six kinds of resource share: allocating a pool slot, uninitialising it and freeing it.
#pragma once

#include "gfx/frontend/instance.h"

_SG_BEGIN_COLD_CODE

// The log items and the counters of one kind of resource.
typedef struct {
    sg_log_item exhausted;                       // the pool is full
    sg_log_item bad_init, bad_fail, bad_dealloc; // the resource is not in state ALLOC
    size_t frame_stats, total_stats;             // offsets into sg_frame_stats and sg_total_stats
} _sg_kind_info_t;

// One row of _sg_kinds, which is indexed by _sg_kind_t. `stats` is the kind's member in both structs of statistics.
#define _SG_KIND_INFO(KIND, stats) \
    { \
        SG_LOGITEM_##KIND##_POOL_EXHAUSTED, SG_LOGITEM_INIT_##KIND##_INVALID_STATE, \
            SG_LOGITEM_FAIL_##KIND##_INVALID_STATE, SG_LOGITEM_DEALLOC_##KIND##_INVALID_STATE, \
            offsetof(sg_frame_stats, stats), offsetof(sg_total_stats, stats) \
    }
static const _sg_kind_info_t _sg_kinds[_SG_KIND_COUNT] = {
    _SG_KIND_INFO(BUFFER, buffers), _SG_KIND_INFO(IMAGE, images),       _SG_KIND_INFO(SAMPLER, samplers),
    _SG_KIND_INFO(SHADER, shaders), _SG_KIND_INFO(PIPELINE, pipelines), _SG_KIND_INFO(VIEW, views),
};

static inline sg_total_resource_stats* _sg_totals_of(sg_total_stats* totals, _sg_kind_t kind) {
    return (sg_total_resource_stats*)(void*)((char*)totals + _sg_kinds[kind].total_stats);
}

static inline sg_frame_resource_stats* _sg_frame_stats_of(sg_frame_stats* frame, _sg_kind_t kind) {
    return (sg_frame_resource_stats*)(void*)((char*)frame + _sg_kinds[kind].frame_stats);
}

// Increments the counter named `event` in the frame's statistics and in the totals.
#define _SG_COUNT_RESOURCE(kind, event) \
    do { \
        _sg_frame_stats_of(&_SG_STATS, kind)->event++; \
        _sg_totals_of(&_sg.core.stats.total, kind)->event += _sg.core.stats_disabled ? 0 : 1; \
    } while (false)

// Returns a slot in state ALLOC. Returns null, after logging an error, if the pool is full or sg_setup has not been
// called.
static _sg_slot_t* _sg_alloc_slot(_sg_kind_t kind, const char* call, const char* label) {
    if (!_sg_require_setup(call)) {
        return NULL;
    }
    _sg_slot_t* slot = _sg_pool_alloc(&_sg.core.pools[kind]);
    if (slot) {
        _SG_COUNT_RESOURCE(kind, allocated);
    } else {
        _sg_set_log_prefix(call, label);
        _SG_ERROR(&_sg.core.context, _sg_kinds[kind].exhausted, "all %u slots are taken", _sg.core.pools[kind].size);
        _sg_set_log_prefix(call, NULL); // the application's string may not outlive the call
    }
    return slot;
}

// Returns the slot if it is in state ALLOC. Logs `wrong_state` and returns null for any other state. Returns null
// without logging for a stale id.
static _sg_slot_t* _sg_find_allocated(_sg_kind_t kind, uint32_t id, const char* call, sg_log_item wrong_state) {
    _sg_slot_t* slot = _sg_find_slot_for_call(kind, id, call);
    if (slot && slot->state != SG_RESOURCESTATE_ALLOC) {
        _SG_ERROR(&_sg.core.context, wrong_state, "id 0x%x is %s", id, _sg_state_name(slot));
        return NULL;
    }
    return slot;
}

// Makes an encoder stop using a resource that is being destroyed. The encoder's later draws are dropped only if the
// resource is its current pipeline or shader. Any other bound resource stays usable, because its binding has already
// been recorded, and the back end keeps its GPU objects until the frame has finished.
static void _sg_detach_from_encoder(_sg_encoder_t* encoder, const void* resource) {
    encoder->bound_is_known = false;
    if (resource == encoder->pipeline || resource == encoder->shader) {
        _sg_encoder_drop_pipeline(encoder);
        encoder->pipeline_applied = false;
    }
}

// Detaches the resource from every encoder, and releases its GPU objects.
static void _sg_release_resource(_sg_kind_t kind, _sg_slot_t* slot) {
    _sg_detach_from_encoder(&_sg.encoder.base, slot);
    for (uint32_t i = 0; i < _sg.workers.active_count; i++) {
        _sg_detach_from_encoder(&_sg.workers.items[i]->encoder.base, slot);
    }
    _sg.bundles.release_count++;
    _sg_backend_release(&_sg.backend, kind, slot);
}

// Releases the resource's GPU objects, and puts its slot back into state ALLOC.
static void _sg_uninit_slot(_sg_kind_t kind, _sg_slot_t* slot) {
    SOKOL_ASSERT(slot->id != SG_INVALID_ID);
    if (slot->state != SG_RESOURCESTATE_ALLOC) {
        _sg_release_resource(kind, slot);
        _sg_pool_reset_slot(&_sg.core.pools[kind], slot);
        _SG_COUNT_RESOURCE(kind, uninited);
    }
}

static void _sg_dealloc_slot(_sg_kind_t kind, _sg_slot_t* slot) {
    _sg_pool_free(&_sg.core.pools[kind], slot);
    _SG_COUNT_RESOURCE(kind, deallocated);
}

// `slot` may be null.
static inline uint32_t _sg_slot_id(const _sg_slot_t* slot) {
    return slot ? slot->id : (uint32_t)SG_INVALID_ID;
}

// The functions below implement the public function `call` for any kind of resource. They ignore a stale id.

static _sg_slot_t* _sg_find_slot_to_init(_sg_kind_t kind, uint32_t id, const char* call) {
    return _sg_find_allocated(kind, id, call, _sg_kinds[kind].bad_init);
}

static void _sg_fail_resource(_sg_kind_t kind, uint32_t id, const char* call) {
    _sg_slot_t* slot = _sg_find_allocated(kind, id, call, _sg_kinds[kind].bad_fail);
    if (slot) {
        slot->state = SG_RESOURCESTATE_FAILED;
    }
}

static void _sg_uninit_resource(_sg_kind_t kind, uint32_t id, const char* call) {
    _sg_slot_t* slot = _sg_find_slot_for_call(kind, id, call);
    if (slot) {
        _sg_uninit_slot(kind, slot);
    }
}

static void _sg_dealloc_resource(_sg_kind_t kind, uint32_t id, const char* call) {
    _sg_slot_t* slot = _sg_find_allocated(kind, id, call, _sg_kinds[kind].bad_dealloc);
    if (slot) {
        _sg_dealloc_slot(kind, slot);
    }
}

static void _sg_destroy_resource(_sg_kind_t kind, uint32_t id, const char* call) {
    _sg_slot_t* slot = _sg_find_slot_for_call(kind, id, call);
    if (slot) {
        _sg_uninit_slot(kind, slot);
        _sg_dealloc_slot(kind, slot);
    }
}

_SG_END_COLD_CODE
