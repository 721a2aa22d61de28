// Surfaces: making them, drawing to them and ending them.
#pragma once
#include "gfx/gfx.h"

#include <vulkan/vulkan_core.h>

#ifdef __cplusplus
extern "C" {
#endif

// Names a window's surface and swapchain. Zero names none, and no id is used twice. Calls with the handle of a
// destroyed surface do nothing.
typedef struct sgx_surface {
    uint32_t id;
} sgx_surface;

typedef struct sgx_surface_desc {
    // Makes a surface for the window, or returns VK_NULL_HANDLE. The library destroys it, and calls this again if the
    // driver loses it, so `user_data` must last as long as the sgx_surface.
    VkSurfaceKHR (*create_cb)(VkInstance instance, void* user_data);
    void* user_data;
    bool disable_vsync; // Present without waiting for the display, where the driver can.

    // The rest is read by sgx_setup_surface alone.
    const char* const* extensions; // The instance extensions that the window library asks for; at most 32.
    uint32_t num_extensions;
    bool low_power;       // Prefer an integrated GPU to a discrete one.
    const char* gpu_name; // Part of a device's name, or its index. With no match there is a warning, and no failure.
} sgx_surface_desc;

// Makes an instance, a surface and a device that can present to it, and calls sg_setup on them with `desc`, whose
// logger and allocator serve here too. desc->environment.vulkan is ignored, and its defaults are wishes:
//     color_format    zero, RGBA8 or BGRA8 for either of those two; SRGB8A8 or SBGR8A8 to prefer either of these
//     depth_format    DEPTH_STENCIL (the default), DEPTH or NONE
//     sample_count    default 1; lowered, with a warning, to a count that the device has
// sg_query_desc reports the outcome. On failure it logs one error, leaves nothing behind and returns a zero handle.
// A failure inside sg_setup is a panic, as ever, so it ends that way only if the logger returns.
SOKOL_GFX_API_DECL sgx_surface sgx_setup_surface(const sg_desc* desc, const sgx_surface_desc* surface);

// Calls sg_shutdown unless the program has, then destroys every surface and the device. Call it before the windows are
// destroyed. It does nothing if there is no setup, and afterwards there can be a new one.
SOKOL_GFX_API_DECL void sgx_shutdown_surfaces(void);

// A surface for a further window, with the formats of the first. A zero handle after an error.
SOKOL_GFX_API_DECL sgx_surface sgx_make_surface(const sgx_surface_desc* desc);

// Waits for the GPU and destroys any one surface, after which its window can go. Between a pass on the surface and the
// sg_commit that follows, it logs an error and the surface stays.
SOKOL_GFX_API_DECL void sgx_destroy_surface(sgx_surface surface);

// The images for this frame, for sg_pass.swapchain. `width` and `height` are the window's size in pixels; when that has
// changed, this waits for the GPU and makes a new swapchain. The driver has the last word, so take the size to draw at
// from the result. Until a pass on them has been committed, calling again gives the same images, at their old size.
//
// The result is `invalid`, and gfx.h skips the pass, while the window has no area, or has given no image for a quarter
// of a second, or after an error. Later calls recover unaided from all but the loss of the device.
SOKOL_GFX_API_DECL sg_swapchain sgx_acquire_surface(sgx_surface surface, int width, int height);

// Call after sg_commit. It shows the image if a pass has drawn to it, and otherwise keeps it for the next frame.
SOKOL_GFX_API_DECL void sgx_present_surface(sgx_surface surface);

// Takes effect with the next image. A change waits for the GPU and makes a new swapchain.
SOKOL_GFX_API_DECL void sgx_set_surface_vsync(sgx_surface surface, bool enabled);

#ifdef __cplusplus
} // extern "C"

inline sgx_surface sgx_setup_surface(const sg_desc& desc, const sgx_surface_desc& surface) {
    return sgx_setup_surface(&desc, &surface);
}

inline sgx_surface sgx_make_surface(const sgx_surface_desc& desc) {
    return sgx_make_surface(&desc);
}
#endif
