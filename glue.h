// glue.h: passes app.h's device and swapchains to gfx.h. Neither of those headers depends on the other.
//
// Include it after both. In exactly one C or C++ file, define SOKOL_GLUE_IMPL (or SOKOL_IMPL) first. Then call:
//
//     sg_setup(&(sg_desc){.environment = sglue_environment()});    // in init_cb
//     sg_begin_pass(&(sg_pass){.swapchain = sglue_swapchain()});   // in frame_cb
//
// Part of saker, under the zlib licence.
#if defined(SOKOL_IMPL) && !defined(SOKOL_GLUE_IMPL)
#define SOKOL_GLUE_IMPL
#endif

#if defined(SOKOL_GFX_INCLUDED) && !defined(_SG_IS_SAKER)
#error "sokol's own sokol_gfx.h was included before saker's glue.h. Delete that copy, so that compat/ supplies it."
#endif
#if defined(SOKOL_APP_INCLUDED) && !defined(_SAPP_IS_SAKER)
#error "sokol's own sokol_app.h was included before saker's glue.h. Delete that copy, so that compat/ supplies it."
#endif
#if defined(SOKOL_GLUE_INCLUDED) && !defined(_SGLUE_IS_SAKER)
#error "sokol's own sokol_glue.h was included before saker's glue.h. Delete that copy, so that compat/ supplies it."
#endif
#if defined(_SGLUE_VIA_COMPAT) && !defined(SOKOL_GLUE_IMPL) && !defined(SOKOL_GLUE_API_DECL) && !defined(SOKOL_API_DECL)
#define _SGLUE_WANTS_LINK_CHECK
#endif

#ifndef SOKOL_GLUE_INCLUDED
#define SOKOL_GLUE_INCLUDED
#ifndef SOKOL_GFX_INCLUDED
#error "Include gfx.h before glue.h."
#endif

// The prefix of every public function declaration. Define it, or SOKOL_API_DECL, to override the default.
#if defined(SOKOL_GLUE_API_DECL)
// Defined by the application.
#elif defined(SOKOL_API_DECL)
#define SOKOL_GLUE_API_DECL SOKOL_API_DECL
#elif defined(_WIN32) && defined(SOKOL_DLL) && defined(SOKOL_GLUE_IMPL)
#define SOKOL_GLUE_API_DECL __declspec(dllexport)
#elif defined(_WIN32) && defined(SOKOL_DLL)
#define SOKOL_GLUE_API_DECL __declspec(dllimport)
#else
#define SOKOL_GLUE_API_DECL extern
#endif

#ifdef __cplusplus
extern "C" {
#endif

// Returns sapp_get_environment(), converted for sg_desc.environment.
SOKOL_GLUE_API_DECL sg_environment sglue_environment(void);

// Acquires the main window's images with sapp_acquire_swapchain(), and returns them converted for sg_pass.swapchain.
// You do not need to check the result: gfx.h skips a pass whose swapchain is invalid. The image is presented after the
// frame in which gfx.h commits a pass on it, and until then each call returns the same image.
// To draw with Vulkan directly, call sapp_acquire_swapchain() instead.
SOKOL_GLUE_API_DECL sg_swapchain sglue_swapchain(void);

struct sappx_window; // defined in app.h

// Like sglue_swapchain, for any window. One sg_commit() ends the frame for all windows.
SOKOL_GLUE_API_DECL sg_swapchain sgluex_swapchain(struct sappx_window window);

#ifdef __cplusplus
}
#endif
#endif // SOKOL_GLUE_INCLUDED

// Makes a call into sokol's implementation a link error; see src/base/link_check.h.
#ifndef _SGLUE_IS_SAKER
#define _SGLUE_IS_SAKER
#ifdef __cplusplus
extern "C" {
#endif
#define _SGLUE_LINK_MARKER sglue_needs_sakers_implementation_so_delete_your_copy_of_sokol_glue_h
SOKOL_GLUE_API_DECL void sglue_needs_sakers_implementation_so_delete_your_copy_of_sokol_glue_h(void);
#if defined(_SAKER_CAN_CHECK_LINK) && defined(_SGLUE_WANTS_LINK_CHECK)
// clang-format off
_SAKER_LINK_CHECK_GETTER(_SGLUE_LINK_MARKER, sg_environment, sglue_environment)
_SAKER_LINK_CHECK_GETTER(_SGLUE_LINK_MARKER, sg_swapchain, sglue_swapchain)
// clang-format on
#endif
#ifdef __cplusplus
}
#endif
#endif

#if defined(SOKOL_GLUE_IMPL) && !defined(SOKOL_GLUE_IMPL_INCLUDED)
#define SOKOL_GLUE_IMPL_INCLUDED 1
#ifndef SOKOL_APP_INCLUDED
#error "Include app.h before the implementation of glue.h."
#endif
#include <string.h>

#ifndef SOKOL_API_IMPL
#define SOKOL_API_IMPL
#endif

// A definition that follows its link check's inline body counts as inline for this warning.
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wstatic-in-inline"
#endif

static sg_pixel_format _sglue_pixel_format(sapp_pixel_format format) {
    switch (format) {
        case SAPP_PIXELFORMAT_NONE: return SG_PIXELFORMAT_NONE;
        case SAPP_PIXELFORMAT_RGBA8: return SG_PIXELFORMAT_RGBA8;
        case SAPP_PIXELFORMAT_SRGB8A8: return SG_PIXELFORMAT_SRGB8A8;
        case SAPP_PIXELFORMAT_BGRA8: return SG_PIXELFORMAT_BGRA8;
        case SAPP_PIXELFORMAT_SBGR8A8: return SG_PIXELFORMAT_SBGR8A8;
        case SAPP_PIXELFORMAT_RGBA16F: return SG_PIXELFORMAT_RGBA16F;
        case SAPP_PIXELFORMAT_DEPTH: return SG_PIXELFORMAT_DEPTH;
        case SAPP_PIXELFORMAT_DEPTH_STENCIL: return SG_PIXELFORMAT_DEPTH_STENCIL;
        default: return _SG_PIXELFORMAT_DEFAULT;
    }
}

SOKOL_API_IMPL sg_environment sglue_environment(void) {
    const sapp_environment from = sapp_get_environment();
    sg_environment to;
    memset(&to, 0, sizeof(to));
    to.defaults.color_format = _sglue_pixel_format(from.defaults.color_format);
    to.defaults.depth_format = _sglue_pixel_format(from.defaults.depth_format);
    to.defaults.sample_count = from.defaults.sample_count;
    to.vulkan.instance = from.vulkan.instance;
    to.vulkan.physical_device = from.vulkan.physical_device;
    to.vulkan.device = from.vulkan.device;
    to.vulkan.queue = from.vulkan.queue;
    to.vulkan.queue_family_index = from.vulkan.queue_family_index;
    to.vulkan.ext.device_create_info = from.vulkan.ext.device_create_info;
    to.vulkan.ext.error_cb = from.vulkan.ext.error_cb;
    return to;
}

static sg_swapchain _sglue_swapchain(sapp_swapchain from) {
    sg_swapchain to;
    memset(&to, 0, sizeof(to));
    to.invalid = from.invalid;
    if (from.invalid) {
        return to;
    }
    to.width = from.width;
    to.height = from.height;
    to.sample_count = from.sample_count;
    to.color_format = _sglue_pixel_format(from.color_format);
    to.depth_format = _sglue_pixel_format(from.depth_format);
    to.vulkan.render_image = from.vulkan.render_image;
    to.vulkan.render_view = from.vulkan.render_view;
    to.vulkan.resolve_image = from.vulkan.resolve_image;
    to.vulkan.resolve_view = from.vulkan.resolve_view;
    to.vulkan.depth_stencil_image = from.vulkan.depth_stencil_image;
    to.vulkan.depth_stencil_view = from.vulkan.depth_stencil_view;
    to.vulkan.render_finished_semaphore = from.vulkan.render_finished_semaphore;
    to.vulkan.present_complete_semaphore = from.vulkan.present_complete_semaphore;
    to.vulkan.ext.readable = from.vulkan.ext.readable;
    to.vulkan.ext.progress = from.vulkan.ext.progress;
    to.vulkan.ext.final_layout = from.vulkan.ext.final_layout;
    to.vulkan.ext.current_serial = from.vulkan.ext.current_serial;
    to.vulkan.ext.serial = from.vulkan.ext.serial;

    // gfx.h reports its queue submissions in `progress`, so app.h does not have to assume that the image was drawn.
    *from.vulkan.ext.progress |= SAPPX_SWAPCHAINPROGRESS_REPORTED;
    return to;
}

SOKOL_API_IMPL sg_swapchain sglue_swapchain(void) {
    return _sglue_swapchain(sapp_acquire_swapchain());
}

SOKOL_API_IMPL sg_swapchain sgluex_swapchain(sappx_window window) {
    return _sglue_swapchain(sappx_acquire_swapchain(window));
}

SOKOL_API_IMPL void sglue_needs_sakers_implementation_so_delete_your_copy_of_sokol_glue_h(void) {}

#ifdef __clang__
#pragma clang diagnostic pop
#endif
#endif // SOKOL_GLUE_IMPL
