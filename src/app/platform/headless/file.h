// Saving a PNG file atomically: it is written under a temporary name and then renamed, so no reader sees a partial
// file.
#pragma once
#include "app/core/context.h"
#include "app/platform/headless/png.h"

#include <errno.h>

// The stem is the file's path without ".png".
enum { _SAPP_MAX_STEM = 4000, _SAPP_MAX_SUFFIX = 32 };

typedef struct {
    char path[_SAPP_MAX_STEM + _SAPP_MAX_SUFFIX];
    char temporary[_SAPP_MAX_STEM + _SAPP_MAX_SUFFIX];
} _sapp_png_file_t;

#ifdef _WIN32
#include "base/win32/windows.h"

// On Windows, rename() does not replace an existing file. MoveFileExA does not set errno, so it is set here for the
// error message.
static bool _sapp_replace_file(const char* from, const char* to) {
    errno = EACCES;
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) != 0;
}
#else
static bool _sapp_replace_file(const char* from, const char* to) {
    return rename(from, to) == 0;
}
#endif

// Sets the paths: STEM.png for the first window, then STEM-2.png and so on.
static void _sapp_png_file_init(_sapp_png_file_t* file, const char* stem, int window_number) {
    SOKOL_ASSERT(window_number >= 1);
    char number[16] = "";
    if (window_number > 1) {
        (void)snprintf(number, sizeof(number), "-%d", window_number);
    }
    (void)snprintf(file->path, sizeof(file->path), "%.*s%s.png", (int)_SAPP_MAX_STEM, stem, number);
    (void)snprintf(file->temporary, sizeof(file->temporary), "%.*s%s.png.part", (int)_SAPP_MAX_STEM, stem, number);
}

static void _sapp_png_file_log_errno(const _sapp_png_file_t* file, const _sapp_context_t* context) {
    _SAPP_ERROR(context, SAPPX_LOGITEM_SAVE_FRAME_FAILED, "cannot write %s: %s", file->path, strerror(errno));
}

// Checks that the file can be created, so that a bad path fails before the run instead of after it. On failure, logs an
// error and returns false.
static bool _sapp_png_file_probe(const _sapp_png_file_t* file, const _sapp_context_t* context) {
    FILE* temporary = fopen(file->temporary, "wb");
    if (!temporary) {
        _sapp_png_file_log_errno(file, context);
        return false;
    }
    (void)fclose(temporary);
    (void)remove(file->temporary);
    return true;
}

// Writes the file. On failure, logs an error, returns false and leaves any existing file unchanged.
static bool _sapp_png_file_save(const _sapp_png_file_t* file, const _sapp_context_t* context,
                                const _sapp_png_image_t* image) {
    FILE* temporary = fopen(file->temporary, "wb");
    if (!temporary) {
        _sapp_png_file_log_errno(file, context);
        return false;
    }
    _sapp_png_write(temporary, image);
    const bool written = !ferror(temporary);
    const bool closed = fclose(temporary) == 0;
    if (written && closed) {
        if (_sapp_replace_file(file->temporary, file->path)) {
            return true;
        }
    }
    _sapp_png_file_log_errno(file, context);
    (void)remove(file->temporary);
    return false;
}
