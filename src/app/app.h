// app.h: opens windows, reports their input, and creates a Vulkan device and swapchains, on Linux (X11) and Microsoft
// Windows. Part of saker, under the zlib licence. The API follows sokol_app.h; the implementation is independent.
//
// A complete application that clears its window with gfx.h:
//
//     #define SOKOL_IMPL
//     #include "gfx.h"
//     #include "app.h"
//     #include "glue.h"
//
//     static void init(void) {
//         sg_setup(&(sg_desc){.environment = sglue_environment()});
//     }
//
//     static void frame(void) {
//         sg_begin_pass(&(sg_pass){.swapchain = sglue_swapchain()});
//         sg_end_pass();
//         sg_commit();
//     }
//
//     static void event(const sapp_event* event) {
//         if (event->type == SAPP_EVENTTYPE_KEY_DOWN && event->key_code == SAPP_KEYCODE_ESCAPE) {
//             sapp_request_quit();
//         }
//     }
//
//     sapp_desc sokol_main(int argc, char** argv) {
//         return (sapp_desc){.init_cb = init, .frame_cb = frame, .event_cb = event, .cleanup_cb = sg_shutdown};
//     }
//
//     cc game.c -lvulkan -lX11 -lXi -lXcursor -ldl -lm -pthread
//     gcc game.c -lvulkan-1 -lgdi32    (Windows, which has been tested under Wine only)
//
// A run lasts from start-up until the application quits. Each iteration of its main loop sends the pending events to
// event_cb, resizes the swapchains if necessary, calls frame_cb and presents.
//
// Callbacks are called on the thread that started the run. Call every function on that thread, except
// sappx_request_redraw. A call with an invalid argument logs INVALID_ARGUMENT and fails an assertion; with assertions
// disabled, the call is logged and ignored.
//
// Macros that you can define before including this file:
//     SOKOL_APP_IMPL, SOKOL_IMPL    compile the implementation; define in exactly one C or C++ file
//     SOKOL_NO_ENTRY                do not define main; the application defines it and calls sapp_run
//     SOKOL_WIN32_FORCE_MAIN        on Windows, define main instead of WinMain
//     SOKOL_WIN32_FORCE_WINMAIN     together with SOKOL_WIN32_FORCE_MAIN, define both
//     SOKOL_DEBUG                   use the validation layer if it is installed; implied unless NDEBUG is defined
//     SOKOL_ASSERT(c)               the assertion macro; default: assert(c)
//     SOKOL_APP_API_DECL, SOKOL_API_DECL    the prefix of public function declarations; default: extern
//     SOKOL_API_IMPL                the prefix of public function definitions; default: none
//     SOKOL_VULKAN                  accepted, but not required
// If volk.h is included before the implementation, Vulkan is loaded through volk and -lvulkan is not needed.
//
// Environment variables:
//     SAKER_BINDINGS=buffer|sets                create the device with or without VK_EXT_descriptor_buffer, for gfx.h
//     SAKER_DEVICE=<index or part of a name>    choose the physical device; default: discrete, integrated, then CPU
//     SAKER_LABELS=0|1                          enable VK_EXT_debug_utils in a release build; default: in captures
//     SAKER_NO_DISPLAY=<frames>[:<file>.png]    run headless for that many frames, and save the last one to the file
//     SAKER_VALIDATION=0|1                      disable or enable the validation layer, in any build type
#if defined(SOKOL_IMPL) && !defined(SOKOL_APP_IMPL)
#define SOKOL_APP_IMPL
#endif

#if defined(SOKOL_APP_INCLUDED) && !defined(_SAPP_IS_SAKER)
#error "sokol's own sokol_app.h was included before saker's app.h. Delete that copy, so that compat/ supplies it."
#endif
#if defined(_SAPP_VIA_COMPAT) && !defined(SOKOL_APP_IMPL) && !defined(SOKOL_APP_API_DECL) && !defined(SOKOL_API_DECL)
#define _SAPP_WANTS_LINK_CHECK
#endif

#ifndef SOKOL_APP_INCLUDED
#define SOKOL_APP_INCLUDED 1
#include "version.h"
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#include "app/api/run.h"
#include "app/api/window.h"
#include "app/api/events.h"
#include "app/api/mouse.h"
#include "app/api/clipboard.h"
#include "app/api/drop.h"
#include "app/api/graphics.h"
#ifdef __cplusplus
}

// The C++ overload of sapp_run that takes a reference.
inline void sapp_run(const sapp_desc& desc) {
    sapp_run(&desc);
}
#endif
#endif // SOKOL_APP_INCLUDED

#ifndef _SAPP_IS_SAKER
#define _SAPP_IS_SAKER
#include "app/link_check.h"
#endif

#if defined(SOKOL_APP_IMPL) && !defined(SOKOL_APP_IMPL_INCLUDED)
#define SOKOL_APP_IMPL_INCLUDED 1
#include "base/warnings_push.h"
#include "app/frontend/run.h"
#include "app/frontend/window.h"
#include "app/frontend/mouse.h"
#include "app/frontend/clipboard.h"
#include "app/frontend/drop.h"
#include "app/frontend/graphics.h"
#include "app/frontend/portability.h"
#include "app/frontend/main.h"

SOKOL_API_IMPL void sapp_needs_sakers_implementation_so_delete_your_copy_of_sokol_app_h(void) {}
#include "base/warnings_pop.h"
#endif // SOKOL_APP_IMPL
