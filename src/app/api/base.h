// Basic types: window handles, memory ranges and the allocator.
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The prefix of every public function declaration. Define it, or SOKOL_API_DECL, to override the default.
#if defined(SOKOL_APP_API_DECL)
// Defined by the application.
#elif defined(SOKOL_API_DECL)
#define SOKOL_APP_API_DECL SOKOL_API_DECL
#elif defined(_WIN32) && defined(SOKOL_DLL) && defined(SOKOL_APP_IMPL)
#define SOKOL_APP_API_DECL __declspec(dllexport)
#elif defined(_WIN32) && defined(SOKOL_DLL)
#define SOKOL_APP_API_DECL __declspec(dllimport)
#else
#define SOKOL_APP_API_DECL extern
#endif

// A handle to a window; see sappx_open_window. An id of zero refers to no window, and ids are never reused. A call with
// a zero handle, or with the handle of a closed window, does nothing.
typedef struct sappx_window {
    uint32_t id;
} sappx_window;

// A pointer to memory that the caller owns, and its size in bytes.
typedef struct sapp_range {
    const void* ptr;
    size_t size;
} sapp_range;

// Makes the sapp_range that covers the variable or array `x`.
#if defined(__cplusplus)
#define SAPP_RANGE(x) (sapp_range{&(x), sizeof(x)})
#else
#define SAPP_RANGE(x) ((sapp_range){&(x), sizeof(x)})
#endif

// Functions that replace malloc and free for app.h's own allocations. Set both or neither.
typedef struct sapp_allocator {
    void* (*alloc_fn)(size_t size, void* user_data);
    void (*free_fn)(void* ptr, void* user_data);
    void* user_data;
} sapp_allocator;
