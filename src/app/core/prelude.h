// Prelude: the switches and small helpers that every part of the implementation relies on.
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(SOKOL_MALLOC) || defined(SOKOL_CALLOC) || defined(SOKOL_FREE)
#error "SOKOL_MALLOC, SOKOL_CALLOC and SOKOL_FREE are not supported: set sapp_desc.allocator instead."
#endif
#if !defined(SOKOL_VULKAN) && (defined(SOKOL_GLCORE) || defined(SOKOL_GLES3) || defined(SOKOL_D3D11) || \
                               defined(SOKOL_METAL) || defined(SOKOL_WGPU) || defined(SOKOL_NOAPI))
#error "app.h supports Vulkan only: define SOKOL_VULKAN, or no back end at all."
#endif

#ifndef SOKOL_API_IMPL
#define SOKOL_API_IMPL
#endif
#if !defined(SOKOL_DEBUG) && !defined(NDEBUG)
#define SOKOL_DEBUG
#endif
#ifndef SOKOL_ASSERT
#include <assert.h>
#define SOKOL_ASSERT(c) assert(c)
#endif

#ifdef SOKOL_DEBUG
#define _SAPP_DEBUG_BUILD true
#else
#define _SAPP_DEBUG_BUILD false
#endif

#if defined(__GNUC__) && !defined(_WIN32)
#define _SAPP_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define _SAPP_PRINTF(format_index)
#endif

static inline uint32_t _sapp_clamp(uint32_t value, uint32_t low, uint32_t high) {
    return value < low ? low : value > high ? high : value;
}

// Rounds a length to whole pixels, and to at least one.
static inline int _sapp_round_length(double length) {
    const double nearest = length + 0.5;
    return nearest < 1 ? 1 : nearest > INT32_MAX ? INT32_MAX : (int)nearest;
}
