// The build switches and small macros that the implementations of all saker headers (gfx.h, app.h and so on) start
// with. Each of those headers has its own copy of this file, so it defines only macros, which may be defined twice.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifndef SOKOL_API_IMPL
#define SOKOL_API_IMPL
#endif
#if !defined(SOKOL_DEBUG) && !defined(NDEBUG)
#define SOKOL_DEBUG
#endif
#ifndef SOKOL_ASSERT
#include <assert.h>
#define SOKOL_ASSERT(condition) assert(condition)
#endif

// SOKOL_DEBUG as a constant, so that function bodies need no #ifdef and both branches are always compiled.
#undef _SAKER_DEBUG
#ifdef SOKOL_DEBUG
#define _SAKER_DEBUG true
#else
#define _SAKER_DEBUG false
#endif

// Lets the compiler check the arguments of a printf-like function. `format_index` counts parameters from 1.
#if defined(__GNUC__) && !defined(_WIN32)
#define _SAKER_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define _SAKER_PRINTF(format_index)
#endif

#define _SAKER_COUNT(array) (sizeof(array) / sizeof((array)[0]))

// Initialises a struct to zero without a warning in either C or C++.
// clang-format off
#ifdef __cplusplus
#define _SAKER_ZERO {}
#else
#define _SAKER_ZERO {0}
#endif
// clang-format on
