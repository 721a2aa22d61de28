// Extensions: which GPU draws, how frames are presented, and at what resolution.
#pragma once
#include "app/api/ext_windows.h"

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
