// log.h: slog_func, a logger for gfx.h and app.h that writes to stderr.
//
// Define SOKOL_LOG_IMPL (or SOKOL_IMPL) before including this in one C or C++ file, then name it in each desc:
//
//     sg_setup(&(sg_desc){.environment = sglue_environment(), .logger.func = slog_func});
//
// Without a logger, both headers print errors and panics only; this one adds warnings and information.
// Part of saker, under the zlib licence.
#if defined(SOKOL_IMPL) && !defined(SOKOL_LOG_IMPL)
#define SOKOL_LOG_IMPL
#endif

#ifndef SOKOL_LOG_INCLUDED
#define SOKOL_LOG_INCLUDED 1
#include <stdint.h>

#if defined(SOKOL_LOG_API_DECL)
// The program's own choice.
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

// Writes one entry of at most 511 bytes in one piece, so that threads do not interleave. Any string may be null.
// Levels are 0 panic, 1 error, 2 warning and 3 information. A panic aborts the process. `user_data` is ignored.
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
    _SLOG_ENTRY_SIZE = 512,
    _SLOG_NUMBER_SIZE = 32,
};

typedef struct {
    char text[_SLOG_ENTRY_SIZE];
    size_t length;
    size_t limit;
} _slog_entry_t;

// Appends as much of `text` as the limit allows.
static void _slog_append(_slog_entry_t* entry, const char* text) {
    for (; *text && entry->length < entry->limit; text++) {
        entry->text[entry->length++] = *text;
    }
}

static void _slog_append_number(_slog_entry_t* entry, const char* before, uint32_t number, const char* after) {
    char text[_SLOG_NUMBER_SIZE];
    (void)snprintf(text, sizeof(text), "%s%lu%s", before, (unsigned long)number, after);
    _slog_append(entry, text);
}

SOKOL_API_IMPL void slog_func(const char* tag, uint32_t log_level, uint32_t log_item, const char* message,
                              uint32_t line_nr, const char* filename, void* user_data) {
    static const char* const levels[] = {"[panic]", "[error]", "[warning]", "[info]"};
    const char* ending = log_level == _SLOG_LEVEL_PANIC ? "\n\nABORTING because of [panic]\n" : "\n\n";
    (void)user_data;

    // Room is kept for the ending, so that an entry that was cut still ends its line.
    _slog_entry_t entry = {{0}, 0, _SLOG_ENTRY_SIZE - 1 - strlen(ending)};
    if (tag) {
        _slog_append(&entry, "[");
        _slog_append(&entry, tag);
        _slog_append(&entry, "]");
    }
    _slog_append(&entry, levels[log_level < _SLOG_LEVEL_INFO ? log_level : (uint32_t)_SLOG_LEVEL_INFO]);
    _slog_append_number(&entry, "[id:", log_item, "]");
    if (filename) {
        // The form that editors and terminals turn into a link.
        _slog_append(&entry, " ");
        _slog_append(&entry, filename);
        _slog_append_number(&entry, ":", line_nr, ":0: ");
    } else {
        _slog_append_number(&entry, "[line:", line_nr, "] ");
    }
    if (message) {
        _slog_append(&entry, "\n\t");
        _slog_append(&entry, message);
    }
    entry.limit = _SLOG_ENTRY_SIZE - 1;
    _slog_append(&entry, ending);

    (void)fputs(entry.text, stderr);
    if (log_level == _SLOG_LEVEL_PANIC) {
        abort();
    }
}
#endif // SOKOL_LOG_IMPL
