// Check: the validation of one call, and the tests that several groups of rules share.
//
// With validation off, a call that had to be dropped is still validated, to say why. That logs only the first broken
// rule, only once, and never panics.
#pragma once

#include "gfx/core/encoder.h"
#include "gfx/core/names.h"
#include "gfx/core/state.h"

typedef struct {
    const _sg_core_t* core;
    const _sg_context_t* context;
    uint32_t subject; // an id that tells one occurrence of a mistake from another, or 0
    bool failed;
} _sg_check_t;

static inline _sg_check_t _sg_check_begin(const _sg_core_t* core) {
    const _sg_check_t check = {core, &core->context, 0, false};
    return check;
}

// For a call inside a pass, which may be on another thread.
static inline _sg_check_t _sg_check_begin_on(const _sg_core_t* core, const _sg_encoder_t* encoder) {
    const _sg_check_t check = {core, encoder->context, encoder->pipeline_ref.id, false};
    return check;
}

// Whether every rule held.
static inline bool _sg_check_end(const _sg_check_t* check) {
    if (check->failed && _SG_VALIDATION_IS_FATAL && _sg_is_validating(check->core)) {
        _SG_PANIC(check->context, SG_LOGITEM_VALIDATION_FAILED, NULL);
    }
    return !check->failed;
}

_SAKER_PRINTF(4)
static _SG_COLD bool _sg_check_fail(_sg_check_t* check, sg_log_item item, uint32_t line, const char* format, ...) {
    if (_sg_is_validating(check->core) ||
        (!check->failed && _sg_is_first_report(check->context->reports, item, line, check->subject))) {
        va_list arguments;
        va_start(arguments, format);
        _sg_log_list(check->context, _SAKER_ERROR, item, line, format, arguments);
        va_end(arguments);
    }
    check->failed = true;
    return false;
}

// States a rule and gives whether it holds. After the item come a printf format with the offending values and its
// arguments, or NULL; they are evaluated only if the rule is broken. _SG_RULE takes the item without SG_LOGITEM_.
#define _SG_RULE_ITEM(check, holds, item, ...) ((holds) ? true : _sg_check_fail(check, item, __LINE__, __VA_ARGS__))
#define _SG_RULE(check, holds, name, ...) _SG_RULE_ITEM(check, holds, SG_LOGITEM_##name, __VA_ARGS__)

#define _SG_RULE_CANARIES(check, desc, name) \
    _sg_check_canaries(check, (desc)->_start_canary, (desc)->_end_canary, SG_LOGITEM_##name)

static inline void _sg_check_canaries(_sg_check_t* check, uint32_t start, uint32_t end, sg_log_item item) {
    _SG_RULE_ITEM(check, start == 0, item, "_start_canary is 0x%x", start);
    _SG_RULE_ITEM(check, end == 0, item, "_end_canary is 0x%x", end);
}

static inline bool _sg_is_index(int index, int count) {
    return index >= 0 && index < count;
}

static inline const sg_pixelformat_info* _sg_format_support(const _sg_check_t* check, sg_pixel_format format) {
    return &_SG_ROW(check->core->capabilities.formats, format);
}

static inline bool _sg_is_storage_format(const _sg_check_t* check, sg_pixel_format format) {
    return _sg_format_support(check, format)->read || _sg_format_support(check, format)->write;
}

// What a reference named, for telling "gone" from "not VALID": null if the resource was destroyed or has been made
// anew, but still its slot while it is merely uninitialised.
static inline const _sg_slot_t* _sg_ref_remains(const _sg_ref_t* ref) {
    const bool uninitialised = ref->slot && ref->slot->id == ref->id && !_sg_is_valid(ref->slot);
    return uninitialised ? ref->slot : _sg_ref_find(ref);
}

// The image of a view in the same sense.
static inline const _sg_image_t* _sg_view_image_remains(const _sg_view_t* view) {
    return view->type != SG_VIEWTYPE_STORAGEBUFFER ? (const _sg_image_t*)_sg_ref_remains(&view->parent) : NULL;
}
