// gfx.h: 3D graphics and compute on Vulkan 1.3. Part of saker, under the zlib licence. The API follows sokol_gfx.h; the
// implementation is independent. This comment is a quick start, and the declarations below it are the reference.
//
// A TRIANGLE
//
// Write the shaders in triangle.glsl:
//
//     @vs vs
//     in vec2 position;
//     in vec3 color;
//     out vec3 shade;
//     void main() {
//         gl_Position = vec4(position, 0.5, 1.0);
//         shade = color;
//     }
//     @end
//
//     @fs fs
//     in vec3 shade;
//     out vec4 pixel;
//     void main() {
//         pixel = vec4(shade, 1.0);
//     }
//     @end
//
//     @program triangle vs fs
//
// and the program in triangle.c. app.h opens the window, glue.h hands it to gfx.h, and log.h prints messages.
//
//     #define SOKOL_IMPL
//     #include "gfx.h"
//     #include "app.h"
//     #include "glue.h"
//     #include "log.h"
//     #include "triangle.glsl.h"
//
//     static sg_buffer vertices;
//     static sg_pipeline pipeline;
//
//     static void init(void) {
//         sg_setup(&(sg_desc){.environment = sglue_environment(), .logger.func = slog_func});
//
//         const float corners[3][5] = {{0, 0.5f, 1, 0, 0}, {0.5f, -0.5f, 0, 1, 0}, {-0.5f, -0.5f, 0, 0, 1}};
//         vertices = sg_make_buffer(&(sg_buffer_desc){.data = SG_RANGE(corners), .label = "corners"});
//         pipeline = sg_make_pipeline(&(sg_pipeline_desc){
//             .shader = sg_make_shader(triangle_shader_desc(sg_query_backend())),
//             .layout.attrs[ATTR_triangle_position].format = SG_VERTEXFORMAT_FLOAT2,
//             .layout.attrs[ATTR_triangle_color].format = SG_VERTEXFORMAT_FLOAT3,
//         });
//     }
//
//     static void frame(void) {
//         sg_begin_pass(&(sg_pass){.swapchain = sglue_swapchain()});
//         sg_apply_pipeline(pipeline);
//         sg_apply_bindings(&(sg_bindings){.vertex_buffers[0] = vertices});
//         sg_draw(0, 3, 1);
//         sg_end_pass();
//         sg_commit();
//     }
//
//     sapp_desc sokol_main(int argc, char** argv) {
//         (void)argc;
//         return (sapp_desc){.init_cb = init, .frame_cb = frame, .cleanup_cb = sg_shutdown, .window_title = argv[0]};
//     }
//
// Build it with saker's shader compiler and any C compiler:
//
//     shdc -i triangle.glsl -o triangle.glsl.h
//     cc triangle.c -o triangle -lvulkan -lX11 -lXi -lXcursor -ldl -lm -pthread
//
// In a window of GLFW, SDL or another library, surface.h takes the place of app.h and glue.h. With a Vulkan device of
// your own, fill in sg_vulkan_environment and sg_vulkan_swapchain. With no window at all, start with
// sgx_setup_windowless() and fetch results with sgx_read_image() or sgx_read_buffer().
//
// HOW IT WORKS
//
// Resources    Buffers, images, samplers, shaders, pipelines and views are made from desc structs, in which zero means
//              "default", and are named by handles. Shaders and passes reach images and storage buffers through views.
//              A resource may be destroyed while the GPU still uses it.
// Frames       A frame is any number of passes and then sg_commit(). A pass draws to a swapchain, draws to attachment
//              views, or runs compute shaders. Each pass sees what earlier passes wrote; gfx.h records all barriers.
// Coordinates  Clip space has x to the right, y up and z from 0 to w. Row 0 of an image is its top, and has v = 0.
// Errors       Debug builds check every call. A broken rule is logged with the call, the label and the values, and is
//              then a panic. A failed creation gives a handle in SG_RESOURCESTATE_FAILED. See sg_desc and sg_logger.
// Threads      There is one instance, so call it from one thread at a time. Other threads can share in the recording of
//              a pass: see sgx_make_encoder().
// Additions    Names that start with sgx_ or SGX_, and members named `ext`, are saker's own.
//
// MACROS, defined before including this file
//
//     SOKOL_GFX_IMPL, SOKOL_IMPL    compile the implementation; in exactly one C99 or C++17 file
//
// In the file that compiles the implementation:
//
//     SOKOL_VULKAN                  the default back end; sokol's utility headers need it to be defined
//     SOKOL_DUMMY_BACKEND           no Vulkan and no drawing; handles, validation, stats and hooks still work
//     SOKOL_DEBUG                   validation and Vulkan object names; implied unless NDEBUG is defined
//     SOKOL_VALIDATE_NON_FATAL      a call that breaks a rule is skipped, with no panic
//     SOKOL_TRACE_HOOKS             sg_install_trace_hooks() works
//     SOKOL_ASSERT(c)               checks a precondition; default: assert(c)
//     SOKOL_UNREACHABLE             marks an impossible path; default: SOKOL_ASSERT(false)
//     SOKOL_API_IMPL                the prefix of function definitions
//     SG_DEFAULT_CLEAR_RED, _GREEN, _BLUE, _ALPHA, _DEPTH, _STENCIL    what a pass with no action clears to
//
// In every file that includes the header:
//
//     SOKOL_GFX_API_DECL, SOKOL_API_DECL    the prefix of function declarations; default: extern
//     SOKOL_DLL                             on Windows, export from the implementation and import elsewhere
//
// The declarations include no Vulkan header. The implementation calls the Vulkan loader, so link with -lvulkan -lm.
// With volk.h included before the implementation, it calls through volk and -lvulkan is not needed.
//
// ENVIRONMENT VARIABLES
//
//     SAKER_BINDINGS=buffer|sets                the binding path, unless sg_desc.ext.binding_path chooses one
//     SAKER_DEVICE=<index or part of a name>    the device of sgx_setup_windowless()
//     SAKER_LABELS=0|1                          debug labels on that device; default: in debug builds and in captures
//     SAKER_VALIDATION=0|1                      the Vulkan validation layer on that device; default: in debug builds
#if defined(SOKOL_IMPL) && !defined(SOKOL_GFX_IMPL)
#define SOKOL_GFX_IMPL
#endif

#if defined(SOKOL_GFX_INCLUDED) && !defined(_SG_IS_SAKER)
#error "sokol's own sokol_gfx.h was included before saker's gfx.h. Delete that copy, so that compat/ supplies it."
#endif
#if defined(_SG_VIA_COMPAT) && !defined(SOKOL_GFX_IMPL) && !defined(SOKOL_GFX_API_DECL) && !defined(SOKOL_API_DECL)
#define _SG_WANTS_LINK_CHECK
#endif

#ifndef SOKOL_GFX_INCLUDED
#define SOKOL_GFX_INCLUDED 1
#include "version.h"
#include "gfx/api/api.h"
#endif // SOKOL_GFX_INCLUDED

#ifndef _SG_IS_SAKER
#define _SG_IS_SAKER
#include "gfx/link_check.h"
#endif

#if defined(SOKOL_GFX_IMPL) && !defined(SOKOL_GFX_IMPL_INCLUDED)
#define SOKOL_GFX_IMPL_INCLUDED 1
#include "base/warnings_push.h"
#include "gfx/frontend/setup.h"
#include "gfx/frontend/resources.h"
#include "gfx/frontend/writes.h"
#include "gfx/frontend/passes.h"
#include "gfx/frontend/draws.h"
#include "gfx/frontend/reads.h"
#include "gfx/frontend/copies.h"
#include "gfx/frontend/transient.h"
#include "gfx/frontend/queries.h"
#include "gfx/frontend/encoders.h"
#include "gfx/frontend/bundles.h"
#include "gfx/frontend/native.h"
#include "gfx/frontend/introspection.h"
#include "gfx/frontend/stats.h"
#include "gfx/frontend/hooks.h"
#include "gfx/frontend/other_apis.h"

SOKOL_API_IMPL void sg_needs_sakers_implementation_so_delete_your_copy_of_sokol_gfx_h(void) {}
#include "base/warnings_pop.h"
#endif // SOKOL_GFX_IMPL
