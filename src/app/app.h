// app.h: a window, its input, a Vulkan device and a swapchain, for Linux with X11 and for Windows. Part of saker,
// under the zlib licence. The API follows sokol_app.h; the implementation is independent.
//
// A whole program, which clears its window through gfx.h:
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
// Each turn of the loop delivers input, follows a change of size, calls frame_cb and presents. Callbacks run on the
// thread that started the program, and every function but sappx_request_redraw belongs on that thread. A call with a
// wrong argument logs INVALID_ARGUMENT and asserts; with assertions off it does nothing more.
//
// Macros, defined before including this file:
//     SOKOL_APP_IMPL, SOKOL_IMPL    compile the implementation; in exactly one C or C++ file
//     SOKOL_NO_ENTRY                leave main to the program, which calls sapp_run
//     SOKOL_WIN32_FORCE_MAIN        on Windows, main in place of WinMain; both with SOKOL_WIN32_FORCE_WINMAIN
//     SOKOL_DEBUG                   use the validation layer if it is installed; implied unless NDEBUG is defined
//     SOKOL_ASSERT(c)               default: assert(c)
//     SOKOL_APP_API_DECL, SOKOL_API_DECL, SOKOL_API_IMPL    prefixes of declarations and of definitions
//     SOKOL_VULKAN                  accepted and not needed
// With volk.h included before the implementation, Vulkan is loaded through volk and -lvulkan is not needed.
//
// Environment variables:
//     SAKER_BINDINGS=buffer|sets                whether the device has VK_EXT_descriptor_buffer, for gfx.h
//     SAKER_DEVICE=<index or part of a name>    the device; default: discrete, then integrated, then CPU
//     SAKER_LABELS=0|1                          VK_EXT_debug_utils in a release build; default: if a tool is seen
//     SAKER_NO_DISPLAY=<frames>[:<file>.png]    run that many frames without a window, and save the last
//     SAKER_VALIDATION=0|1                      the validation layer, whatever the build type
#if defined(SOKOL_IMPL) && !defined(SOKOL_APP_IMPL)
#define SOKOL_APP_IMPL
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

inline void sapp_run(const sapp_desc& desc) {
    sapp_run(&desc);
}
#endif
#endif // SOKOL_APP_INCLUDED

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
#include "base/warnings_pop.h"
#endif // SOKOL_APP_IMPL
