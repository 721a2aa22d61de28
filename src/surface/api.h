// Surfaces: creating them, rendering to them and destroying them.
#pragma once
#include "gfx/gfx.h"

#include <vulkan/vulkan_core.h>

#ifdef __cplusplus
extern "C" {
#endif

// A handle to a window's Vulkan surface and swapchain. An id of 0 is invalid, and ids are not reused. A call with the
// handle of a destroyed surface does nothing.
typedef struct sgx_surface {
    uint32_t id;
} sgx_surface;

// Describes a window for sgx_setup_surface and sgx_make_surface. Only sgx_setup_surface reads `extensions` and the
// members after it.
typedef struct sgx_surface_desc {
    // Required. Creates a VkSurfaceKHR for the window, or returns VK_NULL_HANDLE on failure. surface.h destroys the
    // surface, and calls this function again if the surface is lost.
    VkSurfaceKHR (*create_cb)(VkInstance instance, void* user_data);
    // Passed to create_cb. It must stay valid for as long as the sgx_surface exists.
    void* user_data;
    // Present without waiting for the vertical blank, if the driver supports that.
    bool disable_vsync;

    // The instance extensions that the window library requires: at most 32, including VK_KHR_surface.
    const char* const* extensions;
    uint32_t num_extensions;
    // Prefer an integrated GPU to a discrete one.
    bool low_power;
    // Prefer the device with this index, or whose name contains this text, ignoring case. If no suitable device
    // matches, a warning is logged and another device is used.
    const char* gpu_name;
} sgx_surface_desc;

// Creates a Vulkan instance, the first surface and a device that can present to it, then calls sg_setup with `desc`.
// surface.h uses the logger and allocator of `desc` too. desc->environment.vulkan is ignored, and
// desc->environment.defaults requests the formats of all surfaces:
//
//     color_format    0, RGBA8 or BGRA8 prefers a UNORM format, and SRGB8A8 or SBGR8A8 an sRGB one; the surface
//                     decides the channel order
//     depth_format    DEPTH_STENCIL (the default), DEPTH or NONE
//     sample_count    1 by default; an unsupported count is lowered, with a warning
//
// sg_query_desc returns the formats that were chosen. On failure, this function logs one error, destroys what it has
// created and returns an invalid handle. A failure inside sg_setup is a panic, so the function then returns only if
// the logger does.
SOKOL_GFX_API_DECL sgx_surface sgx_setup_surface(const sg_desc* desc, const sgx_surface_desc* surface);

// Calls sg_shutdown if the application has not, then destroys all surfaces, the device and the instance. Call it
// before destroying the windows. It does nothing unless sgx_setup_surface has succeeded. Afterwards, sgx_setup_surface
// may be called again.
SOKOL_GFX_API_DECL void sgx_shutdown_surfaces(void);

// Creates a surface for an additional window, with the same formats as the first. On failure, logs an error and returns
// an invalid handle.
SOKOL_GFX_API_DECL sgx_surface sgx_make_surface(const sgx_surface_desc* desc);

// Waits for the GPU and destroys a surface, which may be the first one. Its window can then be destroyed. If the
// surface has been rendered to since the last sg_commit, this logs an error and destroys nothing.
SOKOL_GFX_API_DECL void sgx_destroy_surface(sgx_surface surface);

// Acquires a swapchain image and returns the value for sg_pass.swapchain. `width` and `height` are the window's size in
// pixels. If the size has changed, this waits for the GPU and recreates the swapchain. The driver may choose another
// size, so render at the size in the result. Until a pass on the image has been committed, further calls return the
// same image at the same size.
//
// The result has `invalid` set, which makes gfx.h skip the pass, if the window has zero area, if no image became
// available within 250 ms, or after an error. Later calls recover automatically from every error except device loss.
SOKOL_GFX_API_DECL sg_swapchain sgx_acquire_surface(sgx_surface surface, int width, int height);

// Presents the acquired image. Call it after sg_commit. If no pass has rendered to the image, it is not presented and
// the next sgx_acquire_surface returns it again.
SOKOL_GFX_API_DECL void sgx_present_surface(sgx_surface surface);

// Turns vertical sync on or off, starting with the next image that is acquired. If the present mode changes, that
// acquire waits for the GPU and recreates the swapchain.
SOKOL_GFX_API_DECL void sgx_set_surface_vsync(sgx_surface surface, bool enabled);

#ifdef __cplusplus
} // extern "C"

// C++ overloads that take references.
inline sgx_surface sgx_setup_surface(const sg_desc& desc, const sgx_surface_desc& surface) {
    return sgx_setup_surface(&desc, &surface);
}
inline sgx_surface sgx_make_surface(const sgx_surface_desc& desc) {
    return sgx_make_surface(&desc);
}
#endif
