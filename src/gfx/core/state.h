// Core's state: everything about a set-up library that does not depend on the back end.
#pragma once

#include "gfx/core/array.h"
#include "gfx/core/resources.h"

// Filled in by the back end at setup.
typedef struct {
    sg_backend backend;
    sg_features features;
    sg_limits limits;
    sg_pixelformat_info formats[_SG_PIXELFORMAT_NUM]; // index with _SG_ROW
} _sg_capabilities_t;

typedef struct {
    bool valid;
    _sg_context_t context;
    sg_desc desc; // with defaults applied
    _sg_capabilities_t capabilities;
    _sg_pool_t pools[_SG_KIND_COUNT];
    _sg_pool_t queries, readbacks;
    bool in_native; // between sgx_begin_native and sgx_end_native, even if the first failed
    bool in_readback_callback;
    uint32_t frame_index; // from 1
    sg_stats stats;       // `alive` and `free` are not kept here; the pools know them

    // Calls always count into stats.cur_frame, which spares them a test. While stats are disabled, `frozen_frame` is
    // reported in its place, and replaces it when they are enabled again.
    bool stats_disabled;
    sg_frame_stats frozen_frame;

    _sg_reports_t reports;
    sg_trace_hooks hooks;
    _SG_ARRAY(sg_commit_listener) listeners;
} _sg_core_t;

static _SG_INLINE bool _sg_is_validating(const _sg_core_t* core) {
    return _SAKER_DEBUG && !core->desc.disable_validation;
}

// The current frame's stats as the program sees them.
static inline const sg_frame_stats* _sg_visible_frame_stats(const _sg_core_t* core) {
    return core->stats_disabled ? &core->frozen_frame : &core->stats.cur_frame;
}

// _sg_find_buffer(core, buffer) and so on: the resource in any state, or null for a dead id.
#define _SG_DEFINE_FIND(name, kind) \
    static inline _sg_##name##_t* _sg_find_##name(const _sg_core_t* core, sg_##name handle) { \
        return (_sg_##name##_t*)_sg_pool_find(&core->pools[kind], handle.id); \
    }
_SG_DEFINE_FIND(buffer, _SG_BUFFER)
_SG_DEFINE_FIND(image, _SG_IMAGE)
_SG_DEFINE_FIND(sampler, _SG_SAMPLER)
_SG_DEFINE_FIND(shader, _SG_SHADER)
_SG_DEFINE_FIND(pipeline, _SG_PIPELINE)
_SG_DEFINE_FIND(view, _SG_VIEW)
