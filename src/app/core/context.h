// The context: the application's logger and allocator, and the functions that log and allocate through them.
#pragma once
#include "app/api/logging.h"
#include "app/core/prelude.h"
#include "base/callbacks.h"

#include <stdarg.h>

typedef struct {
    sapp_logger logger;
    sapp_allocator allocator;
} _sapp_context_t;

enum { _SAPP_MESSAGE_SIZE = 2304 };

#define _SAPP_LOG_ITEM_NAME(prefix, name) #name,
static const char* const _sapp_log_item_names[] = {_SAPP_LOG_ITEMS(_SAPP_LOG_ITEM_NAME)};

static _saker_message_t _sapp_make_message(_saker_level_t level, sapp_log_item item, uint32_t line, const char* text) {
    _saker_message_t message = _SAKER_ZERO;
    message.tag = "sapp";
    message.level = level;
    message.item = (uint32_t)item;
    message.text = text;
    message.line = line;
    message.file = _SAKER_DEBUG ? __FILE__ : NULL;
    return message;
}

// Logs "ITEM_NAME: formatted text". The logger may return even from a panic, so callers must still fail cleanly.
_SAKER_PRINTF(5)
static void _sapp_log(const _sapp_context_t* context, _saker_level_t level, sapp_log_item item, uint32_t line,
                      const char* format, ...) {
    SOKOL_ASSERT((size_t)item < _SAKER_COUNT(_sapp_log_item_names));
    char text[_SAPP_MESSAGE_SIZE];
    const size_t used = (size_t)snprintf(text, sizeof(text), "%s: ", _sapp_log_item_names[item]);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + used, sizeof(text) - used, format, arguments);
    va_end(arguments);
    const _saker_message_t message = _sapp_make_message(level, item, line, text);
    _saker_log_message(context->logger.func, context->logger.user_data, &message);
}

#define _SAPP_PANIC(context, item, ...) _sapp_log(context, _SAKER_PANIC, item, __LINE__, __VA_ARGS__)
#define _SAPP_ERROR(context, item, ...) _sapp_log(context, _SAKER_ERROR, item, __LINE__, __VA_ARGS__)
#define _SAPP_WARN(context, item, ...) _sapp_log(context, _SAKER_WARNING, item, __LINE__, __VA_ARGS__)

// Reports an invalid argument from the application: logs it, then fails an assertion, as app.h documents. With
// assertions disabled it returns, and the caller must ignore the argument.
#define _SAPP_REJECT(context, ...) \
    do { \
        _SAPP_ERROR(context, SAPPX_LOGITEM_INVALID_ARGUMENT, __VA_ARGS__); \
        SOKOL_ASSERT(false); \
    } while (0)

// Returns zeroed memory, or null without logging.
static void* _sapp_try_allocate(const _sapp_context_t* context, size_t size) {
    void* memory = _SAKER_ALLOCATE(context->allocator, size);
    if (memory) {
        memset(memory, 0, size);
    }
    return memory;
}

// Returns zeroed memory. On failure, logs a message at `level` that names `purpose`, and returns null.
static void* _sapp_allocate(const _sapp_context_t* context, size_t size, _saker_level_t level, const char* purpose) {
    void* memory = _sapp_try_allocate(context, size);
    if (!memory) {
        _sapp_log(context, level, SAPP_LOGITEM_MALLOC_FAILED, __LINE__, "cannot allocate %zu bytes for %s", size,
                  purpose);
    }
    return memory;
}

// `memory` may be null.
static void _sapp_free(const _sapp_context_t* context, void* memory) {
    _SAKER_FREE(context->allocator, memory);
}
