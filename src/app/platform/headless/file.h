// Picture files: each is written under another name and then renamed, so that nobody ever sees half of one.
#pragma once
#include "app/core/context.h"
#include "app/platform/headless/png.h"

#include <errno.h>

enum { _SAPP_MAX_STEM = 4000, _SAPP_MAX_ENDING = 32 };

typedef struct {
    char path[_SAPP_MAX_STEM + _SAPP_MAX_ENDING];
    char draft[_SAPP_MAX_STEM + _SAPP_MAX_ENDING];
} _sapp_picture_file_t;

#ifdef _WIN32
#include "base/win32/windows.h"

// There, rename does not replace a file.
static bool _sapp_replace_file(const char* from, const char* to) {
    errno = EACCES;
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) != 0;
}
#else
static bool _sapp_replace_file(const char* from, const char* to) {
    return rename(from, to) == 0;
}
#endif

// STEM.png for the first window, then STEM-2.png and so on.
static void _sapp_picture_file_name(_sapp_picture_file_t* file, const char* stem, int window_number) {
    char number[16] = "";
    if (window_number > 1) {
        (void)snprintf(number, sizeof(number), "-%d", window_number);
    }
    (void)snprintf(file->path, sizeof(file->path), "%.*s%s.png", (int)_SAPP_MAX_STEM, stem, number);
    (void)snprintf(file->draft, sizeof(file->draft), "%.*s%s.png.part", (int)_SAPP_MAX_STEM, stem, number);
}

// Reports errno. Always false.
static bool _sapp_picture_file_fail(const _sapp_picture_file_t* file, const _sapp_host_t* host) {
    _SAPP_ERROR(host, SAPPX_LOGITEM_SAVE_FRAME_FAILED, "cannot write %s: %s", file->path, strerror(errno));
    return false;
}

// Finds a bad path before the run has taken its time. False after an error.
static bool _sapp_picture_file_probe(const _sapp_picture_file_t* file, const _sapp_host_t* host) {
    FILE* draft = fopen(file->draft, "wb");
    if (!draft) {
        return _sapp_picture_file_fail(file, host);
    }
    (void)fclose(draft);
    (void)remove(file->draft);
    return true;
}

// False after an error, which leaves an older file as it was.
static bool _sapp_picture_file_save(const _sapp_picture_file_t* file, const _sapp_host_t* host,
                                    const _sapp_picture_t* picture) {
    FILE* draft = fopen(file->draft, "wb");
    if (!draft) {
        return _sapp_picture_file_fail(file, host);
    }
    _sapp_png_write(draft, picture);
    const bool written = !ferror(draft);
    if (fclose(draft) == 0 && written && _sapp_replace_file(file->draft, file->path)) {
        return true;
    }
    _sapp_picture_file_fail(file, host);
    (void)remove(file->draft);
    return false;
}
