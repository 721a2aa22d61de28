// Configuration macros, and the small helpers that all of the implementation uses.
#pragma once

#include "base/macros.h"
#include "gfx/api/api.h"

#if defined(SOKOL_MALLOC) || defined(SOKOL_CALLOC) || defined(SOKOL_FREE)
#error "SOKOL_MALLOC, SOKOL_CALLOC and SOKOL_FREE are not supported: set sg_desc.allocator"
#endif
#if defined(SOKOL_GLCORE) || defined(SOKOL_GLES3) || defined(SOKOL_D3D11) || defined(SOKOL_METAL) || defined(SOKOL_WGPU)
#error "saker draws with Vulkan only: define SOKOL_VULKAN, SOKOL_DUMMY_BACKEND or no back end at all"
#endif

#ifndef SOKOL_UNREACHABLE
#define SOKOL_UNREACHABLE SOKOL_ASSERT(false)
#endif

// The configuration macros as constants, so that function bodies need no #ifdef and every branch is always compiled.
#ifdef SOKOL_VALIDATE_NON_FATAL
#define _SG_VALIDATION_IS_FATAL false
#else
#define _SG_VALIDATION_IS_FATAL true
#endif
#ifdef SOKOL_TRACE_HOOKS
#define _SG_TRACING true
#else
#define _SG_TRACING false
#endif

#ifndef SG_DEFAULT_CLEAR_RED
#define SG_DEFAULT_CLEAR_RED (0.5f)
#endif
#ifndef SG_DEFAULT_CLEAR_GREEN
#define SG_DEFAULT_CLEAR_GREEN (0.5f)
#endif
#ifndef SG_DEFAULT_CLEAR_BLUE
#define SG_DEFAULT_CLEAR_BLUE (0.5f)
#endif
#ifndef SG_DEFAULT_CLEAR_ALPHA
#define SG_DEFAULT_CLEAR_ALPHA (1.0f)
#endif
#ifndef SG_DEFAULT_CLEAR_DEPTH
#define SG_DEFAULT_CLEAR_DEPTH (1.0f)
#endif
#ifndef SG_DEFAULT_CLEAR_STENCIL
#define SG_DEFAULT_CLEAR_STENCIL (0)
#endif

// _SG_NOINLINE keeps a rare path out of the per-draw function that calls it. _SG_INLINE forces a step of a per-draw
// function inline, even when several public functions share the step. _SG_RARELY_CALLED marks a function that runs only
// after an application error.
#if defined(__GNUC__)
#define _SG_NOINLINE __attribute__((noinline))
#define _SG_INLINE inline __attribute__((always_inline))
#define _SG_RARELY_CALLED __attribute__((cold, noinline))
#elif defined(_MSC_VER)
#define _SG_NOINLINE __declspec(noinline)
#define _SG_INLINE __forceinline
#define _SG_RARELY_CALLED __declspec(noinline)
#else
#define _SG_NOINLINE
#define _SG_INLINE inline
#define _SG_RARELY_CALLED
#endif

// Code between _SG_BEGIN_COLD_CODE and _SG_END_COLD_CODE is barely optimised. They enclose setup, resource creation,
// queries and validation, where the driver's time dominates, and where full optimisation would add 50% to the compile
// time of gfx.h.
//
// The application's own optimisation settings must be restored afterwards. Clang's `#pragma clang optimize on` does not
// restore them, so an attribute is pushed instead. GCC's pop_options loses the macros that -Os and -Ofast define
// (__OPTIMIZE_SIZE__ and __NO_MATH_ERRNO__), so with either option the two macros are empty.
#if defined(__clang__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define _SG_BEGIN_COLD_CODE _Pragma("clang attribute push(__attribute__((optnone)), apply_to = function)")
#define _SG_END_COLD_CODE _Pragma("clang attribute pop")
#elif defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__) && !defined(__NO_MATH_ERRNO__)
#define _SG_BEGIN_COLD_CODE _Pragma("GCC push_options") _Pragma("GCC optimize(\"Og\")")
#define _SG_END_COLD_CODE _Pragma("GCC pop_options")
#else
#define _SG_BEGIN_COLD_CODE
#define _SG_END_COLD_CODE
#endif

#if defined(__GNUC__)
#define _SG_LIKELY(condition) __builtin_expect(!!(condition), 1)
#else
#define _SG_LIKELY(condition) (condition)
#endif

#define _SG_MIN(a, b) ((a) < (b) ? (a) : (b))
#define _SG_MAX(a, b) ((a) > (b) ? (a) : (b))
#define _SG_CLAMP(value, low, high) _SG_MIN(_SG_MAX(value, low), high)

// Bounds-checked table[index], for an enum value from the application. An index out of range selects row 0.
#define _SG_ROW(table, index) ((table)[(size_t)(index) < _SAKER_COUNT(table) ? (size_t)(index) : 0])

// Declares a variable and zeroes all its bytes. Unlike _SAKER_ZERO this includes padding, so memcmp is reliable.
#define _SG_ZEROED(type, name) \
    type name; \
    memset(&(name), 0, sizeof(name))

// Data that different threads access must be this far apart, if one of them writes it, to avoid false sharing. It is a
// cache line on Apple's CPUs, and the pair of lines that x86 CPUs prefetch together.
enum { _SG_FALSE_SHARING_DISTANCE = 128 };

enum { _SG_KIB = 1024, _SG_MIB = 1024 * 1024 };

// `alignment` must be a power of two.
static inline uint64_t _sg_align_up(uint64_t value, uint64_t alignment) {
    SOKOL_ASSERT(alignment > 0 && (alignment & (alignment - 1)) == 0);
    return (value + alignment - 1) & ~(alignment - 1);
}

// Copies `text`, truncated to fit and always null-terminated. A null `text` counts as empty.
static inline void _sg_copy_text(char* destination, size_t capacity, const char* text) {
    SOKOL_ASSERT(capacity > 0);
    size_t length = 0;
    for (; text && text[length] && length + 1 < capacity; length++) {
        destination[length] = text[length];
    }
    destination[length] = '\0';
}
