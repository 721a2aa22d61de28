// Device and swapchains: choosing a GPU, acquiring images, present modes and the framebuffer scale.
// With gfx.h, get the device and the images through glue.h. Vulkan handles are cast by value to const void*.
#pragma once
#include "app/api/base.h"
#include "app/api/portability.h"

// The pixel format of a swapchain's colour or depth images.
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

// The formats and sample count of the swapchain images. They never change during a run.
typedef struct sapp_environment_defaults {
    sapp_pixel_format color_format;
    sapp_pixel_format depth_format;
    int sample_count;
} sapp_environment_defaults;

// saker's additions to sapp_vulkan_environment.
typedef struct sappx_vulkan_environment {
    const void* device_create_info; // the device's VkDeviceCreateInfo*, valid for the whole run
    // The renderer calls this, from any thread, to report a failure; gfx.h calls it for each error that it logs. A
    // headless run then ends with exit status 1. Null unless the run is headless.
    void (*error_cb)(void);
} sappx_vulkan_environment;

// The handles of a Vulkan 1.3 device that has dynamic rendering and synchronization2 enabled.
typedef struct sapp_vulkan_environment {
    const void* instance;
    const void* physical_device;
    const void* device;
    const void* queue; // supports graphics, compute, transfer and presentation
    uint32_t queue_family_index;
    sappx_vulkan_environment ext;
} sapp_vulkan_environment;

// The bits of *sappx_vulkan_swapchain.progress, through which the renderer reports its use of the image.
enum {
    SAPPX_SWAPCHAINPROGRESS_WAITED = 1,    // a queue submission has waited on present_complete_semaphore
    SAPPX_SWAPCHAINPROGRESS_SIGNALLED = 2, // a queue submission has signalled render_finished_semaphore
    SAPPX_SWAPCHAINPROGRESS_REPORTED = 4,  // the renderer will set the other two bits
};

// saker's additions to sapp_vulkan_swapchain.
typedef struct sappx_vulkan_swapchain {
    bool readable; // the presentable image can be the source of a copy
    // SAPPX_SWAPCHAINPROGRESS_* bits. A renderer that sets REPORTED after each acquire does not have to finish the
    // image in the same frame. The image is presented once SIGNALLED is set, and until then each acquire returns the
    // same image. glue.h and gfx.h set these bits for you.
    uint32_t* progress;
    // Null, unless an ordinary image replaces the presentable one, as it does with a scaled framebuffer or in a
    // headless run. It then points to the VkImageLayout in which the renderer leaves the image, and each acquire resets
    // that to PRESENT_SRC_KHR. Vulkan reserves this layout for presentable images, so leave the image in
    // TRANSFER_SRC_OPTIMAL and store that layout here, as gfx.h does.
    uint32_t* final_layout;
    // The images and semaphores are valid only while *current_serial equals `serial`.
    const uint32_t* current_serial;
    uint32_t serial;
} sappx_vulkan_swapchain;

// The Vulkan images, image views and semaphores for one frame.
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

// The device and the swapchain formats; see sapp_get_environment.
typedef struct sapp_environment {
    sapp_environment_defaults defaults;
    sapp_metal_environment metal;
    sapp_d3d11_environment d3d11;
    sapp_wgpu_environment wgpu;
    sapp_vulkan_environment vulkan;
} sapp_environment;

// The images to draw one frame to; see sapp_acquire_swapchain.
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

// Returns the device and the swapchain formats. The device exists from before init_cb until after cleanup_cb.
SOKOL_APP_API_DECL sapp_environment sapp_get_environment(void);

// Acquires and returns the main window's images for this frame. It may block for up to a quarter of a second. Calling
// it again in the same frame returns the same images. The result is `invalid` while the window has zero area, is hidden
// or is being resized; later frames recover automatically.
//
// A valid image is presented when frame_cb returns. By then the application must have submitted work that waits on
// present_complete_semaphore, leaves the image in the PRESENT_SRC_KHR layout (but see ext.final_layout) and signals
// render_finished_semaphore.
//
// A frame that does not call this function presents nothing, and is not throttled to the display's refresh rate.
SOKOL_APP_API_DECL sapp_swapchain sapp_acquire_swapchain(void);
// The older name of sapp_acquire_swapchain.
SOKOL_APP_API_DECL sapp_swapchain sapp_get_swapchain(void);

// Returns the swapchain's colour format: BGRA8 or RGBA8, or with sapp_desc.srgb, SBGR8A8 or SRGB8A8 if the surface
// supports either.
SOKOL_APP_API_DECL sapp_pixel_format sapp_color_format(void);
// Returns the swapchain's depth format: DEPTH, DEPTH_STENCIL or NONE, as requested in sapp_desc.depth_format.
SOKOL_APP_API_DECL sapp_pixel_format sapp_depth_format(void);
// Returns the swapchain's sample count: sapp_desc.sample_count, or the next lower count that the device supports.
SOKOL_APP_API_DECL int sapp_sample_count(void);

// Acquires the images of any window, like sapp_acquire_swapchain. While several windows are open, it does not wait for
// a window that is iconified or whose acquire has recently timed out, and returns an `invalid` result instead.
SOKOL_APP_API_DECL sapp_swapchain sappx_acquire_swapchain(sappx_window window);

// The kind of GPU to prefer, for sapp_desc.ext.gpu_preference. A device that cannot present to the window is never
// chosen.
typedef enum sappx_gpu_preference {
    _SAPPX_GPUPREFERENCE_DEFAULT,
    SAPPX_GPUPREFERENCE_HIGH_PERFORMANCE, // discrete, then integrated, then CPU; the default
    SAPPX_GPUPREFERENCE_LOW_POWER,        // integrated, then discrete, then CPU
    _SAPPX_GPUPREFERENCE_FORCE_U32 = 0x7FFFFFFF,
} sappx_gpu_preference;

// How frames are presented. If the driver does not support a mode, the fallback named in its comment is used.
typedef enum sappx_present_mode {
    _SAPPX_PRESENTMODE_DEFAULT,     // FIFO
    SAPPX_PRESENTMODE_FIFO,         // vsync: each frame waits for vertical blank; always supported
    SAPPX_PRESENTMODE_FIFO_RELAXED, // vsync, but a late frame is shown immediately and may tear; fallback: FIFO
    SAPPX_PRESENTMODE_MAILBOX,      // no waiting and no tearing: the newest frame is shown; fallback: FIFO
    SAPPX_PRESENTMODE_IMMEDIATE,    // no waiting, and frames may tear, as with disable_vsync; fallback: MAILBOX
    _SAPPX_PRESENTMODE_FORCE_U32 = 0x7FFFFFFF,
} sappx_present_mode;

// Returns the name of the physical device in use, valid until the run ends. Outside a run it returns "".
SOKOL_APP_API_DECL const char* sappx_gpu_name(void);

// Sets a window's present mode from the next frame on. A change waits for the GPU and recreates the swapchain. A
// secondary window opens with the main window's mode.
SOKOL_APP_API_DECL void sappx_set_present_mode(sappx_window window, sappx_present_mode mode);
// Returns the present mode in effect, which may be a fallback, or zero for a window that is not open.
SOKOL_APP_API_DECL sappx_present_mode sappx_get_present_mode(sappx_window window);

// From the next frame on, makes the framebuffer `scale` times as wide and as high as the window, and stretches it over
// the window with linear filtering. `scale` must be above 0 and at most 1. sapp_width(), sapp_height(),
// sapp_dpi_scale() and the mouse position change accordingly, and a RESIZED event is sent. A change waits for the GPU
// and recreates the swapchain.
SOKOL_APP_API_DECL void sappx_set_framebuffer_scale(sappx_window window, float scale);
// Returns the framebuffer scale in effect, or zero for a window that is not open. The scale stays 1 if the driver
// cannot blit to the window's swapchain images.
SOKOL_APP_API_DECL float sappx_get_framebuffer_scale(sappx_window window);
