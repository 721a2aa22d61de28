// Calls the application's logger and allocator, or falls back to stderr and malloc if it has not set them.
#ifndef _SAKER_BASE_CALLBACKS_H
#define _SAKER_BASE_CALLBACKS_H

#include "base/macros.h"

#include <stdio.h>
#include <stdlib.h>

// The values are sokol's log levels.
typedef enum { _SAKER_PANIC, _SAKER_ERROR, _SAKER_WARNING, _SAKER_INFO } _saker_level_t;

// The arguments of a logger call.
typedef struct {
    const char* tag;
    _saker_level_t level;
    uint32_t item;
    const char* text;
    uint32_t line;
    const char* file;
} _saker_message_t;

typedef void (*_saker_logger_t)(const char* tag, uint32_t level, uint32_t item, const char* text, uint32_t line,
                                const char* file, void* user_data);

// Passes the message to `logger`. If `logger` is null, errors and panics go to stderr, and a panic aborts. A logger may
// return from a panic, so the caller must still fail cleanly afterwards.
static inline void _saker_log_message(_saker_logger_t logger, void* user_data, const _saker_message_t* message) {
    const _saker_level_t level = message->level;
    if (logger) {
        logger(message->tag, (uint32_t)level, message->item, message->text, message->line, message->file, user_data);
        return;
    }
    if (level <= _SAKER_ERROR) {
        (void)fprintf(stderr, "[%s][%s] %s\n", message->tag, level == _SAKER_PANIC ? "panic" : "error", message->text);
    }
    if (level == _SAKER_PANIC) {
        abort();
    }
}

// Has the same members as sg_allocator and sapp_allocator, so the macros below accept any of the three types.
typedef struct {
    void* (*alloc_fn)(size_t size, void* user_data);
    void (*free_fn)(void* memory, void* user_data);
    void* user_data;
} _saker_allocator_t;

// Expands to a brace initialiser for a _saker_allocator_t, with the members of `allocator`.
#define _SAKER_ALLOCATOR(allocator) \
    { (allocator).alloc_fn, (allocator).free_fn, (allocator).user_data }

// Returns uninitialised memory, or null on failure.
#define _SAKER_ALLOCATE(allocator, size) \
    ((allocator).alloc_fn ? (allocator).alloc_fn(size, (allocator).user_data) : malloc(size))

// Frees memory from _SAKER_ALLOCATE. `memory` may be null.
#define _SAKER_FREE(allocator, memory) \
    ((memory) && (allocator).free_fn ? (allocator).free_fn(memory, (allocator).user_data) : free(memory))

#endif
