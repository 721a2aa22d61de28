// The state of the library that is independent of the back end.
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
    bool in_native; // between sgx_begin_native and sgx_end_native, even if sgx_begin_native failed
    bool in_readback_callback;
    uint32_t frame_index; // starts at 1
    sg_stats stats;       // except the `alive` and `free` totals, which sg_query_stats computes from the pools

    // Public functions increment stats.cur_frame even while statistics are disabled, so that they need no branch.
    // sg_disable_stats saves the counters in `frozen_frame`, which is reported until sg_enable_stats copies it back.
    bool stats_disabled;
    sg_frame_stats frozen_frame;

    _sg_reports_t reports; // the errors that have already been logged
    sg_trace_hooks hooks;
    _SG_ARRAY(sg_commit_listener) listeners;
} _sg_core_t;

// Returns whether debug validation is on. In a release build this is a compile-time false.
static _SG_INLINE bool _sg_is_validating(const _sg_core_t* core) {
    return _SAKER_DEBUG && !core->desc.disable_validation;
}

// Returns the current frame's statistics as they are reported to the application.
static inline const sg_frame_stats* _sg_visible_frame_stats(const _sg_core_t* core) {
    return core->stats_disabled ? &core->frozen_frame : &core->stats.cur_frame;
}

// Each _sg_find_* function returns the resource, whatever its state, or null if the id is stale or invalid.

static inline _sg_buffer_t* _sg_find_buffer(const _sg_core_t* core, sg_buffer handle) {
    return (_sg_buffer_t*)_sg_pool_find(&core->pools[_SG_BUFFER], handle.id);
}

static inline _sg_image_t* _sg_find_image(const _sg_core_t* core, sg_image handle) {
    return (_sg_image_t*)_sg_pool_find(&core->pools[_SG_IMAGE], handle.id);
}

static inline _sg_sampler_t* _sg_find_sampler(const _sg_core_t* core, sg_sampler handle) {
    return (_sg_sampler_t*)_sg_pool_find(&core->pools[_SG_SAMPLER], handle.id);
}

static inline _sg_shader_t* _sg_find_shader(const _sg_core_t* core, sg_shader handle) {
    return (_sg_shader_t*)_sg_pool_find(&core->pools[_SG_SHADER], handle.id);
}

static inline _sg_pipeline_t* _sg_find_pipeline(const _sg_core_t* core, sg_pipeline handle) {
    return (_sg_pipeline_t*)_sg_pool_find(&core->pools[_SG_PIPELINE], handle.id);
}

static inline _sg_view_t* _sg_find_view(const _sg_core_t* core, sg_view handle) {
    return (_sg_view_t*)_sg_pool_find(&core->pools[_SG_VIEW], handle.id);
}
