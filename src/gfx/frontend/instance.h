// The one global instance. Only this folder touches it; everything below takes parameters.
#pragma once

// The joined header contains each file once, at its first #include. Every file that a back end shares with the front
// end must therefore be included here, ahead of the #ifdef that selects the back end.
#include "gfx/backend.h"
#include "gfx/core/defaults.h"
#include "gfx/core/describe.h"
#include "gfx/core/encoder.h"
#include "gfx/validate/always/extensions.h"
#include "gfx/core/extensions.h"
#include "gfx/validate/always/bindings.h"
#include "gfx/validate/always/draws.h"
#include "gfx/validate/always/passes.h"
#include "gfx/validate/always/resources.h"
#include "gfx/core/region.h"
#include "gfx/validate/always/shader_code.h"
#include "gfx/validate/always/shader_limits.h"
#include "gfx/core/state.h"
#include "gfx/validate/validate.h"
#include "gfx/core/vertex_fetch.h"

// Both back ends implement backend.h.
#ifdef SOKOL_DUMMY_BACKEND
#include "gfx/dummy/dummy.h"
#else
#include "gfx/vk/ops/setup.h"
#endif

// An encoder for another thread. It is kept for later passes.
typedef struct {
    _sg_backend_encoder_t encoder;
    _sg_context_t context;
    sg_frame_stats stats;
    _sg_reports_t reports;
} _sg_worker_t;

static struct {
    _sg_core_t core;
    _sg_backend_encoder_t encoder; // the default encoder
    _sg_backend_t backend;
    struct {
        _sg_worker_t* items[SGX_MAX_ENCODERS];
        uint32_t active; // in the open pass
        uint32_t first_id;
    } workers;
} _sg;

// The only state that sg_shutdown keeps.
static uint32_t _sg_setup_count;

// Says what the messages of the current call are about. Both texts must outlive the call.
static inline void _sg_enter(const char* call, const char* label) {
    _sg.core.context.call = call;
    _sg.core.context.label = label;
}

// Without a setup there is no logger, so the message goes to stderr.
static _SG_COLD void _sg_report_missing_setup(const char* call) {
    _sg.core.context.reports = &_sg.core.reports;
    _sg_enter(call, NULL);
    _SG_ERROR_ONCE(&_sg.core.context, SGX_LOGITEM_NOT_SET_UP, 0, NULL);
}

// False, with an error, before sg_setup and after sg_shutdown. All of `_sg` is zero then, in which no handle is alive
// and no pass is open, so only calls that reach further need return at once.
static inline bool _sg_is_set_up(const char* call) {
    if (!_sg.core.valid) {
        _sg_report_missing_setup(call);
    }
    return _sg.core.valid;
}

// For a query, which gives zeroes without a setup.
static inline const _sg_core_t* _sg_queried(const char* call) {
    (void)_sg_is_set_up(call);
    return &_sg.core;
}

// Enters a call on one resource, and finds it. Null for a dead id.
static inline _sg_slot_t* _sg_enter_with(_sg_kind_t kind, uint32_t id, const char* call) {
    if (!_sg_is_set_up(call)) {
        return NULL;
    }
    _sg_slot_t* slot = _sg_pool_find(&_sg.core.pools[kind], id);
    _sg_enter(call, slot ? slot->label : NULL);
    return slot;
}

#define _SG_STATS _sg.core.stats.cur_frame

#define _SG_VALIDATING _sg_is_validating(&_sg.core)

// The result of a _sg_validate_* call, or true without making the call if validation is off.
#define _SG_VALIDATE(validation) (!_SG_VALIDATING || (validation))

// Calls a trace hook. The arguments end with _SG_HOOK_DATA.
#define _SG_TRACE(hook, ...) ((_SG_TRACING && _sg.core.hooks.hook) ? _sg.core.hooks.hook(__VA_ARGS__) : (void)0)
#define _SG_HOOK_DATA _sg.core.hooks.user_data
