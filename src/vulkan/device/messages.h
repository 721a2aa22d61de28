// Messages of Vulkan's layers and drivers, on their way to the program's logger. None is cut short.
#ifndef _SAKER_VULKAN_DEVICE_MESSAGES_H
#define _SAKER_VULKAN_DEVICE_MESSAGES_H

#include "base/callbacks.h"

typedef enum { _SAKER_MESSAGE_GENERAL, _SAKER_MESSAGE_VALIDATION, _SAKER_MESSAGE_PERFORMANCE } _saker_message_kind_t;

typedef struct {
    _saker_message_kind_t kind;
    _saker_level_t level;
    const char* vuid; // or another name of the broken rule; null unless it is a validation message that has one
    const char* text;
} _saker_debug_message_t;

enum { _SAKER_SHORT_MESSAGE_SIZE = 2048 };

// Delivers `message` with a heading and a colon before its text, or unchanged if `heading` is null. Any thread may call
// this, so a long text takes its memory from malloc and not from the program's allocator. Without that memory the
// heading is left out.
static inline void _saker_log_with_heading(_saker_logger_t logger, void* user_data, const char* heading,
                                               _saker_message_t message) {
    if (!heading) {
        _saker_log_message(logger, user_data, &message);
        return;
    }
    char on_stack[_SAKER_SHORT_MESSAGE_SIZE];
    const size_t size = strlen(heading) + sizeof(": ") + strlen(message.text);
    char* on_heap = size > sizeof(on_stack) ? (char*)malloc(size) : NULL;
    char* joined = size > sizeof(on_stack) ? on_heap : on_stack;
    if (joined && snprintf(joined, size, "%s: %s", heading, message.text) > 0) {
        message.text = joined;
    }
    _saker_log_message(logger, user_data, &message);
    free(on_heap);
}

#endif
