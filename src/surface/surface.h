// surface.h: creates a Vulkan device and swapchains for gfx.h, for windows that another library such as GLFW or SDL
// has opened. It replaces app.h and glue.h, and needs no window system headers. Part of saker, under the zlib licence.
//
// An example with GLFW, whose header must be included after this file:
//
//     static VkSurfaceKHR create_surface(VkInstance instance, void* window) {
//         VkSurfaceKHR surface;
//         return glfwCreateWindowSurface(instance, window, NULL, &surface) == VK_SUCCESS ? surface : VK_NULL_HANDLE;
//     }
//
//     sgx_surface_desc desc = {.create_cb = create_surface, .user_data = window};
//     desc.extensions = glfwGetRequiredInstanceExtensions(&desc.num_extensions);
//     sgx_surface surface = sgx_setup_surface(&(sg_desc){0}, &desc);
//     while (surface.id && !glfwWindowShouldClose(window)) {
//         int width, height;
//         glfwPollEvents();
//         glfwGetFramebufferSize(window, &width, &height);
//         sg_begin_pass(&(sg_pass){.swapchain = sgx_acquire_surface(surface, width, height)});
//         sg_end_pass();
//         sg_commit();
//         sgx_present_surface(surface);
//     }
//     sgx_shutdown_surfaces();
//
// In exactly one C or C++ file, define SAKER_SURFACE_IMPL (or SOKOL_IMPL) before including this header. SOKOL_DEBUG,
// SOKOL_ASSERT, SOKOL_API_IMPL, SOKOL_GFX_API_DECL, volk.h and the environment variables have the same effect as in
// gfx.h. Call every function on the thread that calls gfx.h.
#if defined(SOKOL_IMPL) && !defined(SAKER_SURFACE_IMPL)
#define SAKER_SURFACE_IMPL
#endif

#include "gfx/gfx.h"

#ifndef SAKER_SURFACE_INCLUDED
#define SAKER_SURFACE_INCLUDED 1
#include "surface/api.h"
#endif // SAKER_SURFACE_INCLUDED

#if defined(SAKER_SURFACE_IMPL) && !defined(SAKER_SURFACE_IMPL_INCLUDED)
#define SAKER_SURFACE_IMPL_INCLUDED 1
#include "base/warnings_push.h"
#include "surface/frontend.h"
#include "base/warnings_pop.h"
#endif // SAKER_SURFACE_IMPL
