// Turns a call from saker's declarations into sokol's implementation into a link error. The two export the same
// function names but lay out their structs differently, so such a program would otherwise link and corrupt its memory.
//
// saker's implementation of each header defines an empty marker function, whose name is the text of the error.
// Functions that pass structs get an inline body that calls the marker and then the exported function. The body is
// `gnu_inline`, so it is never emitted as a symbol: a file that makes no such call needs no implementation, and the
// function's address, the linker's --wrap and a later definition in the same file all refer to the exported function.
//
// A linker cannot tell sokol's implementation from an application's stubs, or from a shared library that does not
// export the marker. So only files that include a header through compat/ are checked: they name sokol's header, and
// are the ones that a leftover copy mixes by accident.
//
// This file defines only macros, so it may appear several times in a source file.
#pragma once

// SOKOL_DLL announces a shared library, whose export list may lack the marker; on Windows it also declares functions
// dllimport, which allows no inline body. Each header also leaves the check out if the application defines
// SOKOL_API_DECL or the header's own SOKOL_*_API_DECL, since that may be `static`.
#if defined(__GNUC__) && !defined(SOKOL_DLL)
#define _SAKER_CAN_CHECK_LINK
#endif

// clang-format off
#if defined(__clang__) && defined(__cplusplus)
// In C++, clang rejects a definition that follows a gnu_inline body, so the check is an overload instead, with an extra
// parameter `_tag`. enable_if makes calls prefer the overload. Its condition depends on `_tag`, so taking the
// function's address ignores the overload. `leading_parameters` is `parameters` with a trailing comma, or empty
// parentheses if there are none.
#define _SAKER_LINK_CHECK_OVERLOADS
#define _SAKER_LINK_CHECK_HEAD(type, name, parameters, leading_parameters) \
    _Pragma("clang diagnostic push") _Pragma("clang diagnostic ignored \"-Wgcc-compat\"") \
    extern "C++" __attribute__((__always_inline__, __nodebug__)) inline \
    type name(_SAKER_UNPACK leading_parameters int _tag = 0) __attribute__((__enable_if__(_tag == 0, ""))) \
    _Pragma("clang diagnostic pop")
#define _SAKER_UNPACK(...) __VA_ARGS__
#else
#define _SAKER_LINK_CHECK_HEAD(type, name, parameters, leading_parameters) \
    extern __inline__ __attribute__((__gnu_inline__, __always_inline__, __artificial__)) type name parameters
#endif

// The pointer is volatile so that the compiler does not treat the call as recursion.
#define _SAKER_LINK_CHECK_DEFINE(marker, type, name, parameters, leading_parameters, statement) \
    _SAKER_LINK_CHECK_HEAD(type, name, parameters, leading_parameters) { \
        __typeof__(type parameters)* volatile _exported = name; \
        marker(); \
        statement; \
    }

// Define the check of a function that has no parameters, of one that returns `type`, and of one that returns nothing.
// `arguments` is the parameters' names in parentheses, and the parameters' declarations follow it.
#define _SAKER_LINK_CHECK_GETTER(marker, type, name) \
    _SAKER_LINK_CHECK_DEFINE(marker, type, name, (void), (), return _exported())
#define _SAKER_LINK_CHECK(marker, type, name, arguments, ...) \
    _SAKER_LINK_CHECK_DEFINE(marker, type, name, (__VA_ARGS__), (__VA_ARGS__, ), return _exported arguments)
#define _SAKER_LINK_CHECK_VOID(marker, name, arguments, ...) \
    _SAKER_LINK_CHECK_DEFINE(marker, void, name, (__VA_ARGS__), (__VA_ARGS__, ), _exported arguments)
// clang-format on
