// Host: the program's logger and allocator, and the counters it reads. Every subsystem reaches them through this.
#pragma once

#include "gfx/core/base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    sg_allocator allocator;
    sg_logger logger;
    sg_frame_stats* stats; // the current frame's, or a scratch copy while stats are off; never null

    // What messages are about. Entry points set both, to text that outlives the call.
    const char* call;
    const char* label; // may be null or empty
} _sg_host_t;

typedef enum { _SG_PANIC, _SG_ERROR, _SG_WARNING, _SG_INFO } _sg_log_level_t;

enum { _SG_MESSAGE_SIZE = 4096 };

// "NAME: text" for each item.
static inline const char* _sg_log_item_text(sg_log_item item) {
#define _SG_LOG_ITEM_TEXT(name, text) #name ": " text,
    static const char* const texts[] = {_SG_LOG_ITEMS(_SG_LOG_ITEM_TEXT) _SGX_LOG_ITEMS(_SG_LOG_ITEM_TEXT)};
    return _SG_ROW(texts, item);
}

// Hands over a finished message. Without a logger, errors go to stderr and a panic aborts. A logger may return from a
// panic, so callers always go on to fail cleanly.
static inline void _sg_deliver(const sg_logger* logger, _sg_log_level_t level, sg_log_item item, uint32_t line,
                               const char* message) {
    if (logger->func) {
        logger->func("sg", (uint32_t)level, (uint32_t)item, message, line, __FILE__, logger->user_data);
        return;
    }
    if (level <= _SG_ERROR) {
        (void)fprintf(stderr, "[sg][%s] %s\n", level == _SG_PANIC ? "panic" : "error", message);
    }
    if (level == _SG_PANIC) {
        abort();
    }
}

// Logs `NAME: text (call "label": details)`. `format` gives the details and may be null.
static inline void _sg_log_list(const _sg_host_t* host, _sg_log_level_t level, sg_log_item item, uint32_t line,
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
_SG_PRINTF(5)
static inline bool _sg_log(const _sg_host_t* host, _sg_log_level_t level, sg_log_item item, uint32_t line,
                           const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    _sg_log_list(host, level, item, line, format, arguments);
    va_end(arguments);
    return false;
}

// After the item come a printf format with the offending values and its arguments, or NULL.
#define _SG_LOG(host, level, item, ...) _sg_log(host, level, item, __LINE__, __VA_ARGS__)
#define _SG_FAIL(host, item, ...) _sg_log(host, _SG_ERROR, item, __LINE__, __VA_ARGS__)

// Uninitialised memory or null, with nothing logged.
static inline void* _sg_try_allocate(const _sg_host_t* host, size_t size) {
    return host->allocator.alloc_fn ? host->allocator.alloc_fn(size, host->allocator.user_data) : malloc(size);
}

// Zeroed memory, or null after a panic.
static inline void* _sg_allocate(const _sg_host_t* host, size_t size) {
    void* memory = _sg_try_allocate(host, size);
    if (!memory) {
        _SG_LOG(host, _SG_PANIC, SG_LOGITEM_MALLOC_FAILED, "%llu bytes", (unsigned long long)size);
        return NULL;
    }
    return memset(memory, 0, size);
}

// `memory` may be null.
static inline void _sg_release(const _sg_host_t* host, void* memory) {
    if (memory && host->allocator.free_fn) {
        host->allocator.free_fn(memory, host->allocator.user_data);
    } else {
        free(memory);
    }
}
