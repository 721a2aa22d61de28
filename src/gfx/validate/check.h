// The machinery of debug validation: a _sg_check_t collects the results of one call's rules, stated with _SG_RULE.
//
// The rules are also used while debug validation is off. When an always-on check (validate/always/) drops a call, it
// runs the call's rules so that they log the reason. In that case only the first broken rule is logged, only once, and
// there is no panic. A lenient check always behaves in that way.
#pragma once

#include "gfx/core/encoder.h"
#include "gfx/core/names.h"
#include "gfx/core/state.h"

typedef struct {
    const _sg_core_t* core;
    const _sg_context_t* context;
    uint32_t subject; // the resource id for logging once (see _SG_ERROR_ONCE), or 0
    bool failed;
    bool lenient;
} _sg_check_t;

static inline _sg_check_t _sg_check_begin(const _sg_core_t* core) {
    _sg_check_t check = _SAKER_ZERO;
    check.core = core;
    check.context = &core->context;
    return check;
}

// Begins the validation of a call inside a pass. It logs through the encoder's context, so any thread may call it.
static inline _sg_check_t _sg_check_begin_on_encoder(const _sg_core_t* core, const _sg_encoder_t* encoder) {
    SOKOL_ASSERT(encoder->context);
    _sg_check_t check = _SAKER_ZERO;
    check.core = core;
    check.context = encoder->context;
    check.subject = encoder->pipeline_ref.id;
    return check;
}

// Begins a check that never panics, and logs its first broken rule once for the resource `subject`.
static inline _sg_check_t _sg_check_begin_lenient(const _sg_core_t* core, uint32_t subject) {
    _sg_check_t check = _sg_check_begin(core);
    check.subject = subject;
    check.lenient = true;
    return check;
}

// Returns true if no rule was broken. Otherwise panics if debug validation is on and fatal, and returns false.
static inline bool _sg_check_end(const _sg_check_t* check) {
    if (check->failed && !check->lenient && _SG_VALIDATION_IS_FATAL && _sg_is_validating(check->core)) {
        _SG_PANIC(check->context, SG_LOGITEM_VALIDATION_FAILED, NULL);
    }
    return !check->failed;
}

// Logs a broken rule, and returns false.
_SAKER_PRINTF(4)
static _SG_RARELY_CALLED bool _sg_check_fail(_sg_check_t* check, sg_log_item item, uint32_t line, const char* format,
                                             ...) {
    bool should_log = _sg_is_validating(check->core) && !check->lenient;
    if (!should_log && !check->failed) {
        should_log = _sg_is_first_report(check->context->reports, item, line, check->subject);
    }
    if (should_log) {
        va_list arguments;
        va_start(arguments, format);
        _sg_vlog(check->context, _SAKER_ERROR, item, line, format, arguments);
        va_end(arguments);
    }
    check->failed = true;
    return false;
}

// States a rule, and evaluates to whether it holds. The log item is followed by a printf format and its arguments, or
// by NULL; these are evaluated only if the rule is broken. _SG_RULE takes the item's name without SG_LOGITEM_.
#define _SG_RULE_ITEM(check, holds, item, ...) ((holds) ? true : _sg_check_fail(check, item, __LINE__, __VA_ARGS__))
#define _SG_RULE(check, holds, name, ...) _SG_RULE_ITEM(check, holds, SG_LOGITEM_##name, __VA_ARGS__)

// The first and last members of a desc are canaries, which are 0 unless the application left the struct uninitialised.
#define _SG_RULE_CANARIES(check, desc, name) \
    _sg_check_canaries(check, (desc)->_start_canary, (desc)->_end_canary, SG_LOGITEM_##name)

static inline void _sg_check_canaries(_sg_check_t* check, uint32_t start, uint32_t end, sg_log_item item) {
    _SG_RULE_ITEM(check, start == 0, item, "_start_canary is 0x%x", start);
    _SG_RULE_ITEM(check, end == 0, item, "_end_canary is 0x%x", end);
}

// Returns whether `index` is a valid index into `count` items.
static inline bool _sg_is_index(int index, int count) {
    return index >= 0 && index < count;
}

// Returns what the device can do with a pixel format.
static inline const sg_pixelformat_info* _sg_format_support(const _sg_check_t* check, sg_pixel_format format) {
    return &_SG_ROW(check->core->capabilities.formats, format);
}

static inline bool _sg_is_storage_format(const _sg_check_t* check, sg_pixel_format format) {
    return _sg_format_support(check, format)->read || _sg_format_support(check, format)->write;
}

// Like _sg_ref_find, but still returns the slot of a resource that has only been uninitialised. This lets a rule tell
// "destroyed" (null) from "not VALID". A resource that has been initialised again counts as destroyed.
static inline const _sg_slot_t* _sg_ref_find_any_state(const _sg_ref_t* ref) {
    const bool uninitialised = ref->slot && ref->slot->id == ref->id && !_sg_is_valid(ref->slot);
    return uninitialised ? ref->slot : _sg_ref_find(ref);
}

// Like _sg_view_image, with the same distinction.
static inline const _sg_image_t* _sg_view_image_any_state(const _sg_view_t* view) {
    return view->type != SG_VIEWTYPE_STORAGEBUFFER ? (const _sg_image_t*)_sg_ref_find_any_state(&view->parent) : NULL;
}
