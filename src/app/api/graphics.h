// The Vulkan device and the images to draw to. With gfx.h, call glue.h instead of using these directly.
// Vulkan handles are cast by value to const void*.
#pragma once
#include "app/api/base.h"

typedef enum sapp_pixel_format {
    _SAPP_PIXELFORMAT_DEFAULT,
    SAPP_PIXELFORMAT_NONE,
    SAPP_PIXELFORMAT_RGBA8,
    SAPP_PIXELFORMAT_SRGB8A8,
    SAPP_PIXELFORMAT_BGRA8,
    SAPP_PIXELFORMAT_SBGR8A8,
    SAPP_PIXELFORMAT_RGBA16F, // never chosen
    SAPP_PIXELFORMAT_DEPTH,
    SAPP_PIXELFORMAT_DEPTH_STENCIL,
    _SAPP_PIXELFORMAT_FORCE_U32 = 0x7FFFFFFF,
    // Older spellings.
    SAPP_PIXELFORMAT_SBGRA8 = SAPP_PIXELFORMAT_SBGR8A8,
    _SA_PPPIXELFORMAT_FORCE_U32 = _SAPP_PIXELFORMAT_FORCE_U32,
} sapp_pixel_format;

// What the swapchain's images are like. This never changes during a run.
typedef struct sapp_environment_defaults {
    sapp_pixel_format color_format;
    sapp_pixel_format depth_format;
    int sample_count;
} sapp_environment_defaults;

typedef struct sappx_vulkan_environment {
    const void* device_create_info; // the VkDeviceCreateInfo*, which tells what is enabled; good for the whole run
    // A renderer calls this, from any thread, when it has failed; gfx.h does for each error that it logs. A run without
    // a display then ends with exit status 1. Null in a run with a display.
    void (*error_cb)(void);
} sappx_vulkan_environment;

// A Vulkan 1.3 device with dynamic rendering and synchronization2.
typedef struct sapp_vulkan_environment {
    const void* instance;
    const void* physical_device;
    const void* device;
    const void* queue; // does graphics, compute, transfer and presentation
    uint32_t queue_family_index;
    sappx_vulkan_environment ext;
} sapp_vulkan_environment;

// Bits of the word behind sappx_vulkan_swapchain.progress.
enum {
    SAPPX_SWAPCHAINPROGRESS_WAITED = 1,    // a submit has waited on present_complete_semaphore
    SAPPX_SWAPCHAINPROGRESS_SIGNALLED = 2, // a submit has signalled render_finished_semaphore
    SAPPX_SWAPCHAINPROGRESS_REPORTED = 4,  // the renderer promises to set the other two
};

typedef struct sappx_vulkan_swapchain {
    bool readable; // the presentable image can be the source of a copy
    // A renderer that sets REPORTED here after each acquire need not finish the image in that frame: it is presented
    // once SIGNALLED is set, and handed out again until then. glue.h and gfx.h do all this.
    uint32_t* progress;
    // Null, unless an ordinary image stands in for the presentable one: with a scaled framebuffer, or with no display.
    // Then it is the VkImageLayout that the image will be left in, and says PRESENT_SRC at each acquire. Vulkan
    // keeps that for presentable images, so use TRANSFER_SRC_OPTIMAL instead and write that here, as gfx.h does.
    uint32_t* final_layout;
    // These images and semaphores may be used while the two are equal.
    const uint32_t* current_serial;
    uint32_t serial;
} sappx_vulkan_swapchain;

typedef struct sapp_vulkan_swapchain {
    const void* render_image; // the presentable image, or a multisampled one if sample_count is above 1
    const void* render_view;
    const void* resolve_image; // the presentable image if sample_count is above 1, else null
    const void* resolve_view;
    const void* depth_stencil_image; // null if depth_format is NONE
    const void* depth_stencil_view;
    const void* render_finished_semaphore;
    const void* present_complete_semaphore;
    sappx_vulkan_swapchain ext;
} sapp_vulkan_swapchain;

// The members for other graphics APIs are declared so that portable programs compile. They are always zero.
typedef struct sapp_metal_environment {
    const void* device;
} sapp_metal_environment;

typedef struct sapp_d3d11_environment {
    const void* device;
    const void* device_context;
} sapp_d3d11_environment;

typedef struct sapp_wgpu_environment {
    const void* device;
} sapp_wgpu_environment;

typedef struct sapp_metal_swapchain {
    const void* current_drawable;
    const void* depth_stencil_texture;
    const void* msaa_color_texture;
} sapp_metal_swapchain;

typedef struct sapp_d3d11_swapchain {
    const void* render_view;
    const void* resolve_view;
    const void* depth_stencil_view;
} sapp_d3d11_swapchain;

typedef struct sapp_wgpu_swapchain {
    const void* render_view;
    const void* resolve_view;
    const void* depth_stencil_view;
} sapp_wgpu_swapchain;

typedef struct sapp_gl_swapchain {
    uint32_t framebuffer;
} sapp_gl_swapchain;

typedef struct sapp_environment {
    sapp_environment_defaults defaults;
    sapp_metal_environment metal;
    sapp_d3d11_environment d3d11;
    sapp_wgpu_environment wgpu;
    sapp_vulkan_environment vulkan;
} sapp_environment;

typedef struct sapp_swapchain {
    bool invalid; // there is no image this frame, and every other member is zero
    int width;    // sapp_width()
    int height;
    int sample_count;
    sapp_pixel_format color_format;
    sapp_pixel_format depth_format;
    sapp_metal_swapchain metal;
    sapp_d3d11_swapchain d3d11;
    sapp_wgpu_swapchain wgpu;
    sapp_vulkan_swapchain vulkan;
    sapp_gl_swapchain gl;
} sapp_swapchain;

// The device, which lives from before init_cb until after cleanup_cb.
SOKOL_APP_API_DECL sapp_environment sapp_get_environment(void);

// The images for this frame. May block for a quarter of a second; calling again in the frame gives the same images.
// The result is `invalid` while the window has no area, is hidden or is changing size; later frames recover unaided.
//
// Otherwise the image is presented when frame_cb returns. By then the program must have submitted work that waits on
// present_complete_semaphore, leaves the image in the PRESENT_SRC layout and signals render_finished_semaphore.
// See ext.final_layout for the one other layout.
// A frame without this call presents nothing and is not slowed to the display's rate.
SOKOL_APP_API_DECL sapp_swapchain sapp_acquire_swapchain(void);
// The older name of sapp_acquire_swapchain.
SOKOL_APP_API_DECL sapp_swapchain sapp_get_swapchain(void);

// BGRA8 or RGBA8; with sapp_desc.srgb, SBGR8A8 or SRGB8A8 if the display has one.
SOKOL_APP_API_DECL sapp_pixel_format sapp_color_format(void);
// DEPTH, DEPTH_STENCIL or NONE, as sapp_desc.depth_format asked.
SOKOL_APP_API_DECL sapp_pixel_format sapp_depth_format(void);
// sapp_desc.sample_count, or the highest count below it that the device has.
SOKOL_APP_API_DECL int sapp_sample_count(void);
