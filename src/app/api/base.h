// What every other declaration builds on: linkage, window handles and byte ranges.
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(SOKOL_APP_API_DECL)
// The program's own choice.
#elif defined(SOKOL_API_DECL)
#define SOKOL_APP_API_DECL SOKOL_API_DECL
#elif defined(_WIN32) && defined(SOKOL_DLL) && defined(SOKOL_APP_IMPL)
#define SOKOL_APP_API_DECL __declspec(dllexport)
#elif defined(_WIN32) && defined(SOKOL_DLL)
#define SOKOL_APP_API_DECL __declspec(dllimport)
#else
#define SOKOL_APP_API_DECL extern
#endif

// Names a window; see sappx_open_window. Zero names none, and no id is used twice.
typedef struct sappx_window {
    uint32_t id;
} sappx_window;

// A run of bytes that the caller owns.
typedef struct sapp_range {
    const void* ptr;
    size_t size;
} sapp_range;

// SAPP_RANGE(x) is the range that covers the variable or array x.
#if defined(__cplusplus)
#define SAPP_RANGE(x) (sapp_range{&(x), sizeof(x)})
#else
#define SAPP_RANGE(x) ((sapp_range){&(x), sizeof(x)})
#endif

// Replaces malloc and free for this header's own memory. Set both functions or neither.
typedef struct sapp_allocator {
    void* (*alloc_fn)(size_t size, void* user_data);
    void (*free_fn)(void* ptr, void* user_data);
    void* user_data;
} sapp_allocator;
