// Host: the program's logger and allocator, and the counters it reads. Every subsystem reaches them through this.
#pragma once

#include "common/services.h"
#include "gfx/core/base.h"

#include <stdarg.h>

typedef struct {
    sg_allocator allocator;
    sg_logger logger;
    sg_frame_stats* stats; // the current frame's, or a scratch copy while stats are off; never null

    // What messages are about. Entry points set both, to text that outlives the call.
    const char* call;
    const char* label; // may be null or empty
} _sg_host_t;

enum { _SG_MESSAGE_SIZE = 4096 };

// "NAME: text" for each item.
static inline const char* _sg_log_item_text(sg_log_item item) {
#define _SG_LOG_ITEM_TEXT(name, text) #name ": " text,
    static const char* const texts[] = {_SG_LOG_ITEMS(_SG_LOG_ITEM_TEXT) _SGX_LOG_ITEMS(_SG_LOG_ITEM_TEXT)};
    return _SG_ROW(texts, item);
}

static inline void _sg_deliver(const sg_logger* logger, _saker_level_t level, sg_log_item item, uint32_t line,
                               const char* text) {
    const _saker_message_t message = {"sg", level, (uint32_t)item, text, line, __FILE__};
    _saker_deliver(logger->func, logger->user_data, &message);
}

// Logs `NAME: text (call "label": details)`. `format` gives the details and may be null.
static inline void _sg_log_list(const _sg_host_t* host, _saker_level_t level, sg_log_item item, uint32_t line,
                                const char* format, va_list arguments) {
    char details[_SG_MESSAGE_SIZE / 2] = "";
    if (format) {
        (void)vsnprintf(details, sizeof(details), format, arguments);
    }
    const bool labelled = host->label && host->label[0];
    char message[_SG_MESSAGE_SIZE];
    (void)snprintf(message, sizeof(message), "%s (%s%s%s%s%s%s)", _sg_log_item_text(item), host->call,
                   labelled ? " \"" : "", labelled ? host->label : "", labelled ? "\"" : "", details[0] ? ": " : "",
                   details);
    _sg_deliver(&host->logger, level, item, line, message);
}

// Always false, so that a failing function can end with `return _SG_FAIL(...)`.
_SAKER_PRINTF(5)
static inline bool _sg_log(const _sg_host_t* host, _saker_level_t level, sg_log_item item, uint32_t line,
                           const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    _sg_log_list(host, level, item, line, format, arguments);
    va_end(arguments);
    return false;
}

// After the item come a printf format with the offending values and its arguments, or NULL.
#define _SG_LOG(host, level, item, ...) _sg_log(host, level, item, __LINE__, __VA_ARGS__)
#define _SG_FAIL(host, item, ...) _sg_log(host, _SAKER_ERROR, item, __LINE__, __VA_ARGS__)

// Uninitialised memory or null, with nothing logged.
static inline void* _sg_try_allocate(const _sg_host_t* host, size_t size) {
    return _SAKER_ALLOCATE(host->allocator, size);
}

// Zeroed memory, or null after a panic.
static inline void* _sg_allocate(const _sg_host_t* host, size_t size) {
    void* memory = _sg_try_allocate(host, size);
    if (!memory) {
        _SG_LOG(host, _SAKER_PANIC, SG_LOGITEM_MALLOC_FAILED, "%llu bytes", (unsigned long long)size);
        return NULL;
    }
    return memset(memory, 0, size);
}

// `memory` may be null.
static inline void _sg_release(const _sg_host_t* host, void* memory) {
    _SAKER_RELEASE(host->allocator, memory);
}
