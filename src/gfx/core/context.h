// Logging and CPU memory allocation. Every subsystem reaches the application's logger and allocator, and the frame
// statistics, through a context.
#pragma once

#include "base/callbacks.h"
#include "gfx/core/base.h"

#include <stdarg.h>

enum { _SG_MAX_REPORTS = 512, _SG_MAX_REPORTS_PER_RULE = 16 };

// The errors that have already been logged, so that an error repeated in every frame is logged only once.
typedef struct {
    uint32_t count;
    struct {
        uint64_t rule;    // identifies the check: (source line << 32) | log item
        uint32_t subject; // the id of the resource that breaks the rule, or 0
    } items[_SG_MAX_REPORTS];
} _sg_reports_t;

typedef struct {
    sg_allocator allocator;
    sg_logger logger;
    void (*error_cb)(void); // may be null
    sg_frame_stats* stats;  // the current frame's counters
    _sg_reports_t* reports; // not shared between threads: each worker encoder has its own

    // The public function and the resource label that prefix each message. Public functions set both; the strings must
    // stay valid for as long as they are set.
    const char* call;
    const char* label; // may be null or empty
} _sg_context_t;

enum { _SG_MESSAGE_SIZE = 4096 };

// Returns the item's name and description, as "NAME: description".
static inline const char* _sg_log_item_text(sg_log_item item) {
#define _SG_LOG_ITEM_TEXT(name, text) #name ": " text,
    static const char* const texts[] = {_SG_LOG_ITEMS(_SG_LOG_ITEM_TEXT) _SGX_LOG_ITEMS(_SG_LOG_ITEM_TEXT)
                                            _SG_NEWER_LOG_ITEMS(_SG_LOG_ITEM_TEXT)};
    return _SG_ROW(texts, item);
}

// Passes a finished message to the application's logger. For an error or a panic, calls error_cb first.
static inline void _sg_send_to_logger(const _sg_context_t* context, _saker_level_t level, sg_log_item item,
                                      uint32_t line, const char* text) {
    const _saker_message_t message = {"sg", level, (uint32_t)item, text, line, __FILE__};
    if (level <= _SAKER_ERROR && context->error_cb) {
        context->error_cb();
    }
    _saker_log_message(context->logger.func, context->logger.user_data, &message);
}

// Logs `NAME: description (call "label": details)`. `format` produces the details and may be null.
static inline void _sg_vlog(const _sg_context_t* context, _saker_level_t level, sg_log_item item, uint32_t line,
                            const char* format, va_list arguments) {
    char details[_SG_MESSAGE_SIZE / 2] = "";
    if (format) {
        (void)vsnprintf(details, sizeof(details), format, arguments);
    }
    const bool labelled = context->label && context->label[0];
    char message[_SG_MESSAGE_SIZE];
    (void)snprintf(message, sizeof(message), "%s (%s%s%s%s%s%s)", _sg_log_item_text(item), context->call,
                   labelled ? " \"" : "", labelled ? context->label : "", labelled ? "\"" : "", details[0] ? ": " : "",
                   details);
    _sg_send_to_logger(context, level, item, line, message);
}

// Formats and logs a message. Call it through the macros below.
_SAKER_PRINTF(5)
static _SG_RARELY_CALLED void _sg_log(const _sg_context_t* context, _saker_level_t level, sg_log_item item,
                                      uint32_t line, const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    _sg_vlog(context, level, item, line, format, arguments);
    va_end(arguments);
}

// Each macro logs one message. `item` is followed by a printf format and its arguments, or by NULL if there are no
// details. _SG_PANIC aborts only if the application has no logger, so the caller must still fail cleanly afterwards.
#define _SG_LOG(context, level, item, ...) _sg_log(context, level, item, __LINE__, __VA_ARGS__)
#define _SG_PANIC(context, item, ...) _sg_log(context, _SAKER_PANIC, item, __LINE__, __VA_ARGS__)
#define _SG_ERROR(context, item, ...) _sg_log(context, _SAKER_ERROR, item, __LINE__, __VA_ARGS__)
#define _SG_WARN(context, item, ...) _sg_log(context, _SAKER_WARNING, item, __LINE__, __VA_ARGS__)
#define _SG_INFO(context, item, ...) _sg_log(context, _SAKER_INFO, item, __LINE__, __VA_ARGS__)

// Records that the resource `subject` has failed the check that logs `item` at `line`. Returns true if the failure
// should be logged, which is only the first time. Each check is logged for at most _SG_MAX_REPORTS_PER_RULE resources,
// in case the application creates another faulty resource in every frame.
static inline bool _sg_is_first_report(_sg_reports_t* reports, sg_log_item item, uint32_t line, uint32_t subject) {
    SOKOL_ASSERT(reports->count <= _SG_MAX_REPORTS);
    const uint64_t rule = (uint64_t)line << 32 | (uint32_t)item;
    uint32_t reports_of_rule = 0;
    for (uint32_t i = 0; i < reports->count; i++) {
        if (reports->items[i].rule == rule && reports->items[i].subject == subject) {
            return false;
        }
        reports_of_rule += reports->items[i].rule == rule;
    }
    if (reports_of_rule == _SG_MAX_REPORTS_PER_RULE || reports->count == _SG_MAX_REPORTS) {
        return false;
    }
    reports->items[reports->count].rule = rule;
    reports->items[reports->count].subject = subject;
    reports->count++;
    return true;
}

_SAKER_PRINTF(6)
static inline void _sg_log_once(const _sg_context_t* context, _saker_level_t level, sg_log_item item, uint32_t line,
                                uint32_t subject, const char* format, ...) {
    if (_sg_is_first_report(context->reports, item, line, subject)) {
        va_list arguments;
        va_start(arguments, format);
        _sg_vlog(context, level, item, line, format, arguments);
        va_end(arguments);
    }
}

// For errors that an application is likely to repeat in every frame. `subject` is the id of the resource at fault, or
// 0. It is followed by a printf format and its arguments, or by NULL.
#define _SG_ERROR_ONCE(context, item, subject, ...) \
    _sg_log_once(context, _SAKER_ERROR, item, __LINE__, subject, __VA_ARGS__)
#define _SG_WARN_ONCE(context, item, subject, ...) \
    _sg_log_once(context, _SAKER_WARNING, item, __LINE__, subject, __VA_ARGS__)

// Returns uninitialised memory. On failure, returns null and logs nothing.
static inline void* _sg_try_allocate(const _sg_context_t* context, size_t size) {
    return _SAKER_ALLOCATE(context->allocator, size);
}

// Returns zeroed memory. On failure, logs a panic and returns null.
static inline void* _sg_allocate(const _sg_context_t* context, size_t size) {
    void* memory = _sg_try_allocate(context, size);
    if (!memory) {
        _SG_PANIC(context, SG_LOGITEM_MALLOC_FAILED, "%llu bytes", (unsigned long long)size);
        return NULL;
    }
    return memset(memory, 0, size);
}

// `memory` may be null.
static inline void _sg_free(const _sg_context_t* context, void* memory) {
    _SAKER_FREE(context->allocator, memory);
}
