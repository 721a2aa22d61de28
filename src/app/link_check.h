// Makes a call to one of these functions of app.h a link error if the program has sokol's implementation; see
// base/link_check.h. sokol_main returns a struct too, but the application defines it, so it cannot be checked.
// sapp_width and sapp_height, which almost every application calls, are checked in its place.
#pragma once
#include "base/link_check.h"
#include "app/api/run.h"
#include "app/api/window.h"
#include "app/api/graphics.h"

#ifdef __cplusplus
extern "C" {
#endif

#define _SAPP_LINK_MARKER sapp_needs_sakers_implementation_so_delete_your_copy_of_sokol_app_h
SOKOL_APP_API_DECL void sapp_needs_sakers_implementation_so_delete_your_copy_of_sokol_app_h(void);

#if defined(_SAKER_CAN_CHECK_LINK) && defined(_SAPP_WANTS_LINK_CHECK)
// clang-format off
_SAKER_LINK_CHECK_VOID(_SAPP_LINK_MARKER, sapp_run, (_desc), const sapp_desc* _desc)
#ifdef _SAKER_LINK_CHECK_OVERLOADS
_SAKER_LINK_CHECK_VOID(_SAPP_LINK_MARKER, sapp_run, (_desc), const sapp_desc& _desc)
#endif
_SAKER_LINK_CHECK_GETTER(_SAPP_LINK_MARKER, sapp_desc, sapp_query_desc)
_SAKER_LINK_CHECK_GETTER(_SAPP_LINK_MARKER, sapp_environment, sapp_get_environment)
_SAKER_LINK_CHECK_GETTER(_SAPP_LINK_MARKER, sapp_swapchain, sapp_acquire_swapchain)
_SAKER_LINK_CHECK_GETTER(_SAPP_LINK_MARKER, sapp_swapchain, sapp_get_swapchain)
_SAKER_LINK_CHECK_GETTER(_SAPP_LINK_MARKER, int, sapp_width)
_SAKER_LINK_CHECK_GETTER(_SAPP_LINK_MARKER, int, sapp_height)
// clang-format on
#endif

#ifdef __cplusplus
} // extern "C"
#endif
