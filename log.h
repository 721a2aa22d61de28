// log.h: slog_func, a logger for gfx.h and app.h that writes to stderr.
//
// Define SOKOL_LOG_IMPL (or SOKOL_IMPL) before including this in one C or C++ file, then set it in each desc:
//
//     sg_setup(&(sg_desc){.environment = sglue_environment(), .logger.func = slog_func});
//
// Without a logger, gfx.h and app.h print only errors and panics. slog_func also prints warnings and information.
// Part of saker, under the zlib licence.
#if defined(SOKOL_IMPL) && !defined(SOKOL_LOG_IMPL)
#define SOKOL_LOG_IMPL
#endif

#ifndef SOKOL_LOG_INCLUDED
#define SOKOL_LOG_INCLUDED 1
#include <stdint.h>

// The prefix of every public function declaration. Define it, or SOKOL_API_DECL, to override the default.
#if defined(SOKOL_LOG_API_DECL)
// Defined by the application.
#elif defined(SOKOL_API_DECL)
#define SOKOL_LOG_API_DECL SOKOL_API_DECL
#elif defined(_WIN32) && defined(SOKOL_DLL) && defined(SOKOL_LOG_IMPL)
#define SOKOL_LOG_API_DECL __declspec(dllexport)
#elif defined(_WIN32) && defined(SOKOL_DLL)
#define SOKOL_LOG_API_DECL __declspec(dllimport)
#else
#define SOKOL_LOG_API_DECL extern
#endif

#ifdef __cplusplus
extern "C" {
#endif

// Writes a log message of any length to stderr in a single write, so that the output of different threads does not
// interleave. The levels are 0 panic, 1 error, 2 warning and 3 information. A panic aborts the process. Any of the
// strings may be null, and `user_data` is ignored.
SOKOL_LOG_API_DECL void slog_func(const char* tag, uint32_t log_level, uint32_t log_item, const char* message,
                                  uint32_t line_nr, const char* filename, void* user_data);

#ifdef __cplusplus
}
#endif
#endif // SOKOL_LOG_INCLUDED

#if defined(SOKOL_LOG_IMPL) && !defined(SOKOL_LOG_IMPL_INCLUDED)
#define SOKOL_LOG_IMPL_INCLUDED 1
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef SOKOL_API_IMPL
#define SOKOL_API_IMPL
#endif

enum {
    _SLOG_LEVEL_PANIC = 0,
    _SLOG_LEVEL_INFO = 3,
    _SLOG_SHORT_ENTRY_SIZE = 1024,
    _SLOG_NUMBER_SIZE = 32,
};

// Concatenates the parts and writes them to stderr with one call. If memory runs out, writes them one by one.
static void _slog_write(const char* const* parts, size_t count) {
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
        size += strlen(parts[i]);
    }
    char on_stack[_SLOG_SHORT_ENTRY_SIZE];
    char* on_heap = NULL;
    char* entry = on_stack;
    if (size > sizeof(on_stack)) {
        on_heap = (char*)malloc(size);
        entry = on_heap;
    }
    if (!entry) {
        for (size_t i = 0; i < count; i++) {
            (void)fputs(parts[i], stderr);
        }
        return;
    }

    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t length = strlen(parts[i]);
        memcpy(entry + used, parts[i], length);
        used += length;
    }
    (void)fwrite(entry, 1, used, stderr);
    free(on_heap);
}

SOKOL_API_IMPL void slog_func(const char* tag, uint32_t log_level, uint32_t log_item, const char* message,
                              uint32_t line_nr, const char* filename, void* user_data) {
    static const char* const levels[] = {"[panic]", "[error]", "[warning]", "[info]"};
    (void)user_data;

    char item[_SLOG_NUMBER_SIZE];
    char line[_SLOG_NUMBER_SIZE];
    (void)snprintf(item, sizeof(item), "[id:%lu]", (unsigned long)log_item);
    // Editors and terminals turn "file:line:column:" into a link.
    (void)snprintf(line, sizeof(line), filename ? ":%lu:0: " : "[line:%lu] ", (unsigned long)line_nr);

    const char* const parts[] = {
        tag ? "[" : "",
        tag ? tag : "",
        tag ? "]" : "",
        levels[log_level < _SLOG_LEVEL_INFO ? log_level : (uint32_t)_SLOG_LEVEL_INFO],
        item,
        filename ? " " : "",
        filename ? filename : "",
        line,
        message ? "\n\t" : "",
        message ? message : "",
        log_level == _SLOG_LEVEL_PANIC ? "\n\nABORTING because of [panic]\n" : "\n\n",
    };
    _slog_write(parts, sizeof(parts) / sizeof(parts[0]));
    if (log_level == _SLOG_LEVEL_PANIC) {
        abort();
    }
}
#endif // SOKOL_LOG_IMPL
