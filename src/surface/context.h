// The logger and allocator of the application's sg_desc. Messages have the same format as those of gfx.h.
#pragma once
#include "base/callbacks.h"
#include "gfx/gfx.h"

#include <stdarg.h>

typedef struct {
    sg_allocator allocator;
    sg_logger logger;
} _sgx_context_t;

enum { _SGX_MESSAGE_SIZE = 4096 };

static inline _sgx_context_t _sgx_context_of(const sg_desc* desc) {
    _sgx_context_t context;
    context.allocator = desc->allocator;
    context.logger = desc->logger;
    return context;
}

// Returns "NAME: text" for an SGX_LOGITEM_*.
static inline const char* _sgx_log_item_text(sg_log_item item) {
#define _SGX_LOG_ITEM_TEXT(name, text) #name ": " text,
    static const char* const texts[] = {_SGX_LOG_ITEMS(_SGX_LOG_ITEM_TEXT)};
    const size_t index = (size_t)(item - SGX_LOGITEM_VULKAN_DEBUG_GENERAL);
    SOKOL_ASSERT(index < _SAKER_COUNT(texts));
    return texts[index];
}

static inline _saker_message_t _sgx_make_message(_saker_level_t level, sg_log_item item, const char* text,
                                                 uint32_t line) {
    _saker_message_t message;
    message.tag = "sg";
    message.level = level;
    message.item = (uint32_t)item;
    message.text = text;
    message.line = line;
    message.file = __FILE__;
    return message;
}

// Logs "NAME: text (call: details)". `item` is an SGX_LOGITEM_*, and `call` names the public function.
_SAKER_PRINTF(6)
static inline void _sgx_log(const _sgx_context_t* context, _saker_level_t level, sg_log_item item, uint32_t line,
                            const char* call, const char* format, ...) {
    char details[_SGX_MESSAGE_SIZE - 256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(details, sizeof(details), format, arguments);
    va_end(arguments);
    char text[_SGX_MESSAGE_SIZE];
    (void)snprintf(text, sizeof(text), "%s (%s: %s)", _sgx_log_item_text(item), call, details);

    const _saker_message_t message = _sgx_make_message(level, item, text, line);
    _saker_log_message(context->logger.func, context->logger.user_data, &message);
}

// The arguments after `item` are the public function's name, a printf format and its arguments.
#define _SGX_ERROR(context, item, ...) _sgx_log(context, _SAKER_ERROR, SGX_LOGITEM_##item, __LINE__, __VA_ARGS__)
#define _SGX_WARN(context, item, ...) _sgx_log(context, _SAKER_WARNING, SGX_LOGITEM_##item, __LINE__, __VA_ARGS__)
