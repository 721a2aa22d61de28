// The platform interface: the table of functions that X11, Win32 and the headless platform each implement.
// The core changes a _sapp_window_t and then calls the platform to apply the change. The platform reports input and
// changes made by the user through core/input.h.
#pragma once
#include "app/core/window.h"

// A timeout for process_events that never expires.
#define _SAPP_NO_TIMEOUT (-1.0)

struct _sapp_platform_t {
    const char* surface_extension; // the instance extension for surfaces; null for the headless platform

    // Returns the platform's state for the run. On failure, logs a message and returns null.
    void* (*connect)(_sapp_shared_t* shared);
    void (*disconnect)(void* connection);
    // Returns the time in seconds on a monotonic clock.
    double (*now)(void);
    // Reports all pending input through core/input.h. If there is none, first waits for up to `timeout` seconds, which
    // may be _SAPP_NO_TIMEOUT. It may return early.
    void (*process_events)(void* connection, double timeout);
    // Interrupts the current or next wait of process_events. This is the only function that other threads call.
    void (*wake)(void* connection);
    // Copies shared->clipboard to the desktop's clipboard.
    void (*publish_clipboard)(void* connection);
    // Copies the desktop's clipboard to shared->clipboard, which is left unchanged on failure.
    void (*fetch_clipboard)(void* connection);

    // Creates a hidden window of desc->width by desc->height, and sets `native`, `dpi_scale` and `native_size`. On
    // failure, logs a message at _sapp_open_failure_level and returns false. If `native` has been set, close_window is
    // called even after a failure.
    bool (*open_window)(void* connection, _sapp_window_t* window, const sapp_desc* desc);
    void (*show_window)(_sapp_window_t* window);
    // Never called from inside process_events.
    void (*close_window)(_sapp_window_t* window);
    VkResult (*create_surface)(const _sapp_window_t* window, VkInstance instance, VkSurfaceKHR* surface);

    // Each function applies one part of the _sapp_window_t to the native window, which may not be shown yet.
    void (*apply_title)(_sapp_window_t* window);
    void (*apply_fullscreen)(_sapp_window_t* window);
    void (*apply_position)(_sapp_window_t* window);
    void (*apply_size_limits)(_sapp_window_t* window); // also resizes a window that is outside the limits
    void (*apply_borderless)(_sapp_window_t* window);
    void (*apply_cursor)(_sapp_window_t* window);
    void (*apply_pointer_lock)(_sapp_window_t* window);

    // The images have been validated. set_cursor_image replaces the shape of the cursor `slot`, and a null image
    // restores its original shape.
    void (*set_icon)(_sapp_window_t* window, const sapp_image_desc* images, int count);
    void (*set_cursor_image)(_sapp_window_t* window, sapp_mouse_cursor slot, const sapp_image_desc* image);
};

static inline bool _sapp_is_headless(const _sapp_platform_t* platform) {
    return platform->surface_extension == NULL;
}
