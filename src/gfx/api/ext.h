// Functions beyond the original API: a device without a window, reading results back, and facts about the device.
#pragma once

#include "gfx/api/setup.h"

#ifdef __cplusplus
extern "C" {
#endif

// Like sg_setup, on a Vulkan instance and device of the library's own that sg_shutdown destroys. It needs no window
// or display; desc->environment.vulkan is ignored, and sg_query_desc reports the handles. Discrete GPUs are preferred
// to integrated ones and those to software; the environment variable SAKER_DEVICE (an index or part of a name)
// overrides that. Debug builds use the validation layer if it is installed (SAKER_VALIDATION=0 or 1 overrides), and its
// messages reach the logger. Without a usable device it logs one error that says what is missing and returns false.
SOKOL_GFX_API_DECL bool sgx_setup_windowless(const sg_desc* desc);

// The way bindings reach the GPU on this device. The dummy back end has none and gives zero.
SOKOL_GFX_API_DECL sgx_binding_path sgx_query_binding_path(void);

// True once the device was lost, or a frame could not be recorded or submitted; SGX_LOGITEM_DEVICE_LOST was logged
// then. From there on passes and writes do nothing and new resources are FAILED. To recover, call sg_shutdown and
// set up again on a new device.
SOKOL_GFX_API_DECL bool sgx_query_device_lost(void);

// A range of bytes in a buffer.
typedef struct sgx_buffer_region {
    sg_buffer buffer;
    size_t offset;
    size_t size; // 0: up to the end
} sgx_buffer_region;

// A box of pixels in one mip level. Row 0 is the top. Slices are array layers, cube faces or the depth of a 3D image.
typedef struct sgx_image_region {
    sg_image image;
    bool swapchain; // instead of `image`: the colour result of this frame's latest swapchain pass
    int mip_level;
    int x, y, slice;
    int width, height, num_slices; // 0: up to the far edge
} sgx_image_region;

// Copy a region of a VALID resource to `dst`, as all calls so far have left it. They submit the frame so far and wait
// for the GPU, so they suit tests, tools and screenshots. Call them outside passes. On failure they log an error, leave
// `dst` alone and return false. The dummy back end gives zeroes.
//
// Images arrive in their own pixel format, slice after slice and row after row with no padding
// (sg_query_surface_pitch with an alignment of 1 gives a slice's size). Depth formats give one float per pixel.
// Multisampled images cannot be read; read their resolve image. The swapchain can be read between its sg_end_pass and
// sg_commit, if its host set `vulkan.ext.readable`, as app.h does.
SOKOL_GFX_API_DECL bool sgx_read_buffer(const sgx_buffer_region* src, void* dst, size_t dst_size);
SOKOL_GFX_API_DECL bool sgx_read_image(const sgx_image_region* src, void* dst, size_t dst_size);

#ifdef __cplusplus
} // extern "C"
#endif
