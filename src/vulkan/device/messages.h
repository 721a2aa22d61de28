// Forwards the debug messages of Vulkan layers and drivers to the application's logger, without truncating them.
#ifndef _SAKER_VULKAN_DEVICE_MESSAGES_H
#define _SAKER_VULKAN_DEVICE_MESSAGES_H

#include "base/callbacks.h"

typedef enum { _SAKER_MESSAGE_GENERAL, _SAKER_MESSAGE_VALIDATION, _SAKER_MESSAGE_PERFORMANCE } _saker_message_kind_t;

typedef struct {
    _saker_message_kind_t kind;
    _saker_level_t level;
    const char* vuid; // pMessageIdName of a validation message, usually a VUID; otherwise null
    const char* text;
} _saker_debug_message_t;

enum { _SAKER_SHORT_MESSAGE_SIZE = 2048 };

// Logs `message` as "heading: text", or unchanged if `heading` is null. This may run on any thread, so a long text is
// allocated with malloc and not with the application's allocator. If malloc fails, the heading is omitted.
static inline void _saker_log_with_heading(_saker_logger_t logger, void* user_data, const char* heading,
                                           _saker_message_t message) {
    if (!heading) {
        _saker_log_message(logger, user_data, &message);
        return;
    }
    char on_stack[_SAKER_SHORT_MESSAGE_SIZE];
    const size_t size = strlen(heading) + sizeof(": ") + strlen(message.text);
    char* on_heap = NULL;
    char* joined = on_stack;
    if (size > sizeof(on_stack)) {
        on_heap = (char*)malloc(size);
        joined = on_heap;
    }
    if (joined) {
        const int length = snprintf(joined, size, "%s: %s", heading, message.text);
        message.text = length > 0 ? joined : message.text;
    }
    _saker_log_message(logger, user_data, &message);
    free(on_heap);
}

#endif
