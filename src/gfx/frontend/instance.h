// The library's one global instance, and the steps with which public functions begin. Only frontend/ accesses the
// instance; every lower layer takes its state as parameters.
#pragma once

// cmake/join.cmake pastes each file into gfx.h once, at its first #include. Every file that a back end shares with the
// front end must therefore be included here, ahead of the #ifdef that selects the back end.
#include "gfx/backend.h"
#include "gfx/core/defaults.h"
#include "gfx/core/describe.h"
#include "gfx/core/encoder.h"
#include "gfx/core/sgx_types.h"
#include "gfx/core/state.h"
#include "gfx/core/vertex_fetch.h"
#include "gfx/validate/always/bindings.h"
#include "gfx/validate/always/draws.h"
#include "gfx/validate/always/sgx_usage.h"
#include "gfx/validate/always/passes.h"
#include "gfx/validate/always/regions.h"
#include "gfx/validate/always/resources.h"
#include "gfx/validate/always/shader_code.h"
#include "gfx/validate/always/shader_limits.h"
#include "gfx/validate/validate.h"

// Both back ends implement backend.h.
#ifdef SOKOL_DUMMY_BACKEND
#include "gfx/dummy/bundles.h"
#include "gfx/dummy/dummy.h"
#else
#include "gfx/vk/ops/setup.h"
#endif

// A worker encoder (sgx_make_encoder), with its own log state and counters so that its thread needs no lock. It is
// reused by later passes. The padding keeps it out of the cache lines of whatever the allocator puts next to it.
typedef struct {
    char padding_before[_SG_FALSE_SHARING_DISTANCE];
    _sg_backend_encoder_t encoder;
    _sg_context_t context;
    sg_frame_stats stats;
    _sg_reports_t reports;
    char padding_after[_SG_FALSE_SHARING_DISTANCE];
} _sg_worker_t;

static struct {
    _sg_core_t core;
    _sg_backend_encoder_t encoder; // the default encoder, which sg_apply_* and sg_draw record with
    char padding_after_encoder[_SG_FALSE_SHARING_DISTANCE]; // workers read `backend` while that encoder records
    _sg_backend_t backend;
    struct {
        _sg_worker_t* items[SGX_MAX_ENCODERS];
        uint32_t active_count; // how many the open pass uses
        uint32_t first_id;     // the sgx_encoder id of items[0] in the open pass
    } workers;
    char padding_after_workers[_SG_FALSE_SHARING_DISTANCE]; // every sgx_encode_* call reads `workers`
    struct {
        _sg_pool_t pool;
        uint64_t release_count;   // of resources; a bundle checks its own again only when this has changed
        uint32_t swapchain_frame; // _sg_image_t.bundle_frame for all swapchains
    } bundles;
} _sg;

// The number of successful calls of sg_setup and sgx_setup_windowless. This is the only state that survives
// sg_shutdown.
static uint32_t _sg_setup_count;

// Sets the function name and resource label that prefix log messages. `label` may be null. A public function does this
// first, either directly or through a helper that takes its name as `call`.
static inline void _sg_set_log_prefix(const char* call, const char* label) {
    _sg.core.context.call = call;
    _sg.core.context.label = label;
}

// Before sg_setup there is no logger, so the message goes to stderr.
static _SG_RARELY_CALLED void _sg_report_missing_setup(const char* call) {
    _sg.core.context.reports = &_sg.core.reports;
    _sg_set_log_prefix(call, NULL);
    _SG_ERROR_ONCE(&_sg.core.context, SGX_LOGITEM_NOT_SET_UP, 0, NULL);
}

// Returns false, after logging an error, before sg_setup and after sg_shutdown. `_sg` is all zero then, so every lookup
// fails and no pass is open. A public function that already handles those two cases may therefore ignore the result.
static inline bool _sg_require_setup(const char* call) {
    if (!_sg.core.valid) {
        _sg_report_missing_setup(call);
    }
    return _sg.core.valid;
}

// Returns the state for an sg_query_* function to read. Before sg_setup, logs an error and returns the zeroed state.
static inline const _sg_core_t* _sg_core_or_log_no_setup(const char* call) {
    (void)_sg_require_setup(call);
    return &_sg.core;
}

// Returns the slot of the resource that `call` acts on, or null for a stale id, and sets the log prefix.
static inline _sg_slot_t* _sg_find_slot_for_call(_sg_kind_t kind, uint32_t id, const char* call) {
    if (!_sg_require_setup(call)) {
        return NULL;
    }
    _sg_slot_t* slot = _sg_pool_find(&_sg.core.pools[kind], id);
    _sg_set_log_prefix(call, slot ? slot->label : NULL);
    return slot;
}

// The current frame's counters.
#define _SG_STATS _sg.core.stats.cur_frame

// Whether debug validation is on.
#define _SG_VALIDATING _sg_is_validating(&_sg.core)

// Evaluates to the result of a _sg_validate_* call. If debug validation is off, skips the call and evaluates to true.
#define _SG_VALIDATE(validation) (!_SG_VALIDATING || (validation))

// Calls a trace hook, if it is installed. The last argument must be _SG_HOOK_DATA.
#define _SG_TRACE(hook, ...) \
    do { \
        if (_SG_TRACING && _sg.core.hooks.hook) { \
            _sg.core.hooks.hook(__VA_ARGS__); \
        } \
    } while (false)
#define _SG_HOOK_DATA _sg.core.hooks.user_data
