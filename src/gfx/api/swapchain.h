// Swapchains: the images of a window for one frame.
//
// gfx.h does not create, acquire or present swapchains. Their owner does: app.h (through sglue_swapchain()), surface.h,
// or the application's own Vulkan code. Only the last needs to fill in these structs.
#pragma once

#include "gfx/api/base.h"
#include "gfx/api/formats.h"

#ifdef __cplusplus
extern "C" {
#endif

// Bits of sgx_vulkan_swapchain.progress.
enum {
    SGX_SWAPCHAINPROGRESS_WAITED = 1,   // A submit has waited on present_complete_semaphore.
    SGX_SWAPCHAINPROGRESS_SIGNALLED = 2 // A submit has signalled render_finished_semaphore.
};

// Optional communication between gfx.h and the swapchain's owner.
typedef struct sgx_vulkan_swapchain {
    // Set this if the presentable image has VK_IMAGE_USAGE_TRANSFER_SRC_BIT, so that sgx_read_image() can read it.
    bool readable;
    // If not null, gfx.h ORs SGX_SWAPCHAINPROGRESS_* bits into this word, which must stay valid until sg_commit() has
    // returned. The bits tell the owner the state of its semaphores after a frame that had no pass or no commit. Clear
    // the word at each acquire: while WAITED is set, gfx.h does not wait on the semaphore again.
    uint32_t* progress;
    // Null for a real swapchain image. An owner that passes an ordinary image, and later copies from it, points this at
    // a VkImageLayout variable. The frame then leaves the image in VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL instead of
    // PRESENT_SRC. sg_begin_pass() stores that layout in the variable, so that the owner can tell whether the request
    // reached gfx.h.
    uint32_t* final_layout;
    // Detects a struct that was kept from an earlier frame. If current_serial is not null, a pass is refused unless
    // *current_serial equals `serial`. The owner changes *current_serial when it presents the image or destroys the
    // swapchain.
    const uint32_t* current_serial;
    uint32_t serial;
} sgx_vulkan_swapchain;

// The Vulkan handles of a swapchain, cast to pointers. The images may be in any layout and need only attachment usage.
// sg_commit() submits the transition of the acquired image to VK_IMAGE_LAYOUT_PRESENT_SRC_KHR (unless ext.final_layout
// is set), after which the owner may present it.
typedef struct sg_vulkan_swapchain {
    const void* render_image;  // VkImage: the acquired image, or a multisampled one if sample_count > 1.
    const void* render_view;   // Its VkImageView.
    const void* resolve_image; // The acquired image if sample_count > 1, else null.
    const void* resolve_view;
    const void* depth_stencil_image; // Null exactly if depth_format is NONE.
    const void* depth_stencil_view;
    const void* render_finished_semaphore;  // Binary VkSemaphore that the frame signals and the present waits on.
    const void* present_complete_semaphore; // Binary VkSemaphore that the acquire signals and the frame waits on.
    sgx_vulkan_swapchain ext;
} sg_vulkan_swapchain;

// Swapchains of other graphics APIs; ignored.
typedef struct sg_metal_swapchain {
    const void* current_drawable;
    const void* depth_stencil_texture;
    const void* msaa_color_texture;
} sg_metal_swapchain;

typedef struct sg_d3d11_swapchain {
    const void* render_view;
    const void* resolve_view;
    const void* depth_stencil_view;
} sg_d3d11_swapchain;

typedef struct sg_wgpu_swapchain {
    const void* render_view;
    const void* resolve_view;
    const void* depth_stencil_view;
} sg_wgpu_swapchain;

typedef struct sg_gl_swapchain {
    uint32_t framebuffer;
} sg_gl_swapchain;

// The target of a swapchain pass. The struct is valid until sg_commit(). If the owner sets ext.progress, using it in a
// later frame is detected and refused.
//
// A frame may draw to any number of swapchains. The contents from earlier frames cannot be loaded. A multisampled
// render_image is stored only if something later in the same frame needs it: a pass that loads it, or
// sgx_begin_native().
typedef struct sg_swapchain {
    bool invalid; // There is no image this frame: the pass does nothing, and all other members must be zero.
    int width;
    int height;
    int sample_count; // Default: sg_environment_defaults, as for the two formats.
    sg_pixel_format color_format;
    sg_pixel_format depth_format;
    sg_metal_swapchain metal;
    sg_d3d11_swapchain d3d11;
    sg_wgpu_swapchain wgpu;
    sg_vulkan_swapchain vulkan;
    sg_gl_swapchain gl;
} sg_swapchain;

#ifdef __cplusplus
} // extern "C"
#endif
