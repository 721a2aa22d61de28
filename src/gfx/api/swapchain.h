// The images of a window for one frame. The host acquires and presents them; sglue_swapchain() does that with app.h.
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

typedef struct sgx_vulkan_swapchain {
    // The presentable image has VK_IMAGE_USAGE_TRANSFER_SRC_BIT, so sgx_read_image() can read it.
    bool readable;
    // If not null, the library ORs SGX_SWAPCHAINPROGRESS_* bits into this word, which must last until sg_commit() has
    // returned. They tell the host what became of its semaphores in a frame that had no pass or no commit.
    // Clear it at each acquire: while it says WAITED, the library does not wait on the semaphore again.
    uint32_t* progress;
    // Null for a real swapchain. A host that gives an ordinary image in its place, and copies from that, points this at
    // a VkImageLayout. The frame then leaves the image in VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, and sg_begin_pass()
    // writes that here. So a host can tell whether the member was passed on.
    uint32_t* final_layout;
    // If current_serial is not null, a pass is refused unless it points at `serial`. A host changes that word when it
    // presents the image or destroys the swapchain, so that a struct that was kept from an earlier frame is caught.
    const uint32_t* current_serial;
    uint32_t serial;
} sgx_vulkan_swapchain;

// Vulkan handles cast to pointers. The images may be in any layout and need only attachment usage. After sg_commit()
// the acquired image is on its way to VK_IMAGE_LAYOUT_PRESENT_SRC_KHR and the host may present it; but see
// ext.final_layout.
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

// The struct lasts until sg_commit(); a later pass with it is refused if the host has set ext.progress.
// A frame may draw to any number of swapchains. What their images held in earlier frames cannot be loaded.
// A multisampled render_image is stored only for the rest of its frame: for a later pass that loads it, or for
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
