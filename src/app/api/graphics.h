// The Vulkan device and the images to draw to. With gfx.h, call glue.h instead of using these directly.
// Vulkan handles are cast by value to const void*.
#pragma once
#include "app/api/base.h"
#include "app/api/portability.h"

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

// sapp_acquire_swapchain() for any window. While several are open, one that is iconified, or has lately been slow to
// give an image, is not waited for: the result is `invalid` instead.
SOKOL_APP_API_DECL sapp_swapchain sappx_acquire_swapchain(sappx_window window);

// For sapp_desc.ext.gpu_preference. A device that cannot draw to the window is never chosen.
typedef enum sappx_gpu_preference {
    _SAPPX_GPUPREFERENCE_DEFAULT,
    SAPPX_GPUPREFERENCE_HIGH_PERFORMANCE, // discrete, then integrated, then CPU; the default
    SAPPX_GPUPREFERENCE_LOW_POWER,        // integrated, then discrete, then CPU
    _SAPPX_GPUPREFERENCE_FORCE_U32 = 0x7FFFFFFF,
} sappx_gpu_preference;

// A mode that the driver lacks gives way to the one named after it.
typedef enum sappx_present_mode {
    _SAPPX_PRESENTMODE_DEFAULT,     // FIFO
    SAPPX_PRESENTMODE_FIFO,         // vsync: each frame waits for the display. Every driver has it
    SAPPX_PRESENTMODE_FIFO_RELAXED, // vsync, but a late frame is shown at once and may tear; else FIFO
    SAPPX_PRESENTMODE_MAILBOX,      // no waiting and no tearing: the display takes the newest frame; else FIFO
    SAPPX_PRESENTMODE_IMMEDIATE,    // no waiting, and frames may tear, as with disable_vsync; else MAILBOX
    _SAPPX_PRESENTMODE_FORCE_U32 = 0x7FFFFFFF,
} sappx_present_mode;

// The name of the device in use, valid until the run ends; "" outside a run.
SOKOL_APP_API_DECL const char* sappx_gpu_name(void);

// Takes effect in the next frame. A change waits for the GPU and makes a new swapchain. A further window opens with the
// main window's mode.
SOKOL_APP_API_DECL void sappx_set_present_mode(sappx_window window, sappx_present_mode mode);
// The mode in effect, which may be a fallback. Zero for a window that is not open.
SOKOL_APP_API_DECL sappx_present_mode sappx_get_present_mode(sappx_window window);

// From the next frame on, the framebuffer is `scale` times as wide and as high as the window, and is stretched over it
// with linear filtering. Above 0 and at most 1. sapp_width(), sapp_height(), sapp_dpi_scale() and the mouse position
// follow, and RESIZED announces the new size. A change waits for the GPU and makes a new swapchain.
SOKOL_APP_API_DECL void sappx_set_framebuffer_scale(sappx_window window, float scale);
// The scale in effect. It stays 1 if the driver cannot copy to the window's images. Zero for a window that is not open.
SOKOL_APP_API_DECL float sappx_get_framebuffer_scale(sappx_window window);
