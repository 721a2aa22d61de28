// The operating-system services that gfx.h uses, implemented for Win32 and for POSIX. Paths are UTF-8.
//
//     _sg_mutex_t                       a non-recursive mutex, which needs no destruction
//     _sg_process_id                    returns the id of this process
//     _sg_file_open                     opens a binary file to read, or truncates it to write; returns null on failure
//     _sg_file_replace                  renames `replacement` to `path`, overwriting it; returns false on failure
//     _sg_file_remove                   deletes a file, and ignores failure
#pragma once

#include <stdbool.h>
#include <stdio.h>

#ifdef _WIN32
#include "base/win32/windows.h"

typedef SRWLOCK _sg_mutex_t;

static inline void _sg_mutex_init(_sg_mutex_t* mutex) {
    InitializeSRWLock(mutex);
}

static inline void _sg_mutex_lock(_sg_mutex_t* mutex) {
    AcquireSRWLockExclusive(mutex);
}

static inline void _sg_mutex_unlock(_sg_mutex_t* mutex) {
    ReleaseSRWLockExclusive(mutex);
}

static inline unsigned long _sg_process_id(void) {
    return GetCurrentProcessId();
}

typedef struct {
    wchar_t text[2048]; // UTF-16; empty if the path is too long, so that any call with it fails
} _sg_wide_path_t;

static inline _sg_wide_path_t _sg_wide_path(const char* path) {
    _sg_wide_path_t wide;
    if (!MultiByteToWideChar(CP_UTF8, 0, path, -1, wide.text, (int)(sizeof(wide.text) / sizeof(wide.text[0])))) {
        wide.text[0] = 0;
    }
    return wide;
}

static inline FILE* _sg_file_open(const char* path, bool to_write) {
    const _sg_wide_path_t wide = _sg_wide_path(path);
    FILE* file = NULL;
    const errno_t error = _wfopen_s(&file, wide.text, to_write ? L"wb" : L"rb");
    return error == 0 ? file : NULL;
}

static inline bool _sg_file_replace(const char* path, const char* replacement) {
    const _sg_wide_path_t to = _sg_wide_path(path);
    const _sg_wide_path_t from = _sg_wide_path(replacement);
    return MoveFileExW(from.text, to.text, MOVEFILE_REPLACE_EXISTING) != 0;
}

static inline void _sg_file_remove(const char* path) {
    const _sg_wide_path_t wide = _sg_wide_path(path);
    DeleteFileW(wide.text);
}
#else
#include <pthread.h>
#include <unistd.h>

typedef pthread_mutex_t _sg_mutex_t;

// Unlike pthread_mutex_init, the static initialiser cannot fail and allocates nothing that would have to be freed.
static inline void _sg_mutex_init(_sg_mutex_t* mutex) {
    const _sg_mutex_t unlocked = PTHREAD_MUTEX_INITIALIZER;
    *mutex = unlocked;
}

static inline void _sg_mutex_lock(_sg_mutex_t* mutex) {
    pthread_mutex_lock(mutex);
}

static inline void _sg_mutex_unlock(_sg_mutex_t* mutex) {
    pthread_mutex_unlock(mutex);
}

static inline unsigned long _sg_process_id(void) {
    return (unsigned long)getpid();
}

static inline FILE* _sg_file_open(const char* path, bool to_write) {
    return fopen(path, to_write ? "wb" : "rb");
}

static inline bool _sg_file_replace(const char* path, const char* replacement) {
    return rename(replacement, path) == 0;
}

static inline void _sg_file_remove(const char* path) {
    (void)remove(path);
}
#endif
