// Host: the logger and allocator of the program's sg_desc. Messages have the form of gfx.h's.
#pragma once
#include "base/callbacks.h"
#include "gfx/gfx.h"

#include <stdarg.h>

typedef struct {
    sg_allocator allocator;
    sg_logger logger;
} _sgx_host_t;

enum { _SGX_MESSAGE_SIZE = 4096 };

// "NAME: text" for an SGX_LOGITEM_*.
static inline const char* _sgx_log_item_text(sg_log_item item) {
#define _SGX_LOG_ITEM_TEXT(name, text) #name ": " text,
    static const char* const texts[] = {_SGX_LOG_ITEMS(_SGX_LOG_ITEM_TEXT)};
    return texts[item - SGX_LOGITEM_VULKAN_DEBUG_GENERAL];
}

// `item` is an SGX_LOGITEM_*, and `source` the call or whoever else is speaking. Always false.
_SAKER_PRINTF(6)
static inline bool _sgx_log(const _sgx_host_t* host, _saker_level_t level, sg_log_item item, uint32_t line,
                            const char* source, const char* format, ...) {
    char details[_SGX_MESSAGE_SIZE - 256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(details, sizeof(details), format, arguments);
    va_end(arguments);
    char text[_SGX_MESSAGE_SIZE];
    (void)snprintf(text, sizeof(text), "%s (%s: %s)", _sgx_log_item_text(item), source, details);

    const _saker_message_t message = {"sg", level, (uint32_t)item, text, line, __FILE__};
    _saker_log_message(host->logger.func, host->logger.user_data, &message);
    return false;
}

// After the item come the call, a printf format and its arguments.
#define _SGX_FAIL(host, item, ...) _sgx_log(host, _SAKER_ERROR, SGX_LOGITEM_##item, __LINE__, __VA_ARGS__)
#define _SGX_WARN(host, item, ...) _sgx_log(host, _SAKER_WARNING, SGX_LOGITEM_##item, __LINE__, __VA_ARGS__)
