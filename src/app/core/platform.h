// The platform interface: the table of functions that X11, Win32 and the headless platform each implement.
// The core changes a _sapp_window_t and then calls the platform to apply the change. The platform reports input and
// changes made by the user through core/input.h.
#pragma once
#include "app/core/window.h"

// A patience without end.
#define _SAPP_NO_TIMEOUT (-1.0)

struct _sapp_platform_t {
    const char* surface_extension; // null for a system whose windows have a swapchain.screen and a null surface

    // Returns the system's state for the run, or null after a message.
    void* (*connect)(_sapp_shared_t* shared);
    void (*disconnect)(void* connection);
    // Seconds on a clock that never goes back.
    double (*now)(void);
    // Reports all pending input. If there is none, first waits up to `patience` seconds for some, or
    // _SAPP_NO_TIMEOUT. It may return early.
    void (*process_events)(void* connection, double timeout);
    // Ends the wait of process_events, or its next one if it is not waiting. The only member that any thread may call.
    void (*wake)(void* connection);
    // Makes the program's clipboard text the desktop's, and the reverse.
    void (*publish_clipboard)(void* connection);
    void (*fetch_clipboard)(void* connection);

    // Makes a hidden window of desc->width by desc->height, and sets native, dpi_scale and native_size.
    // False after a message at _sapp_open_failure_level. If `native` is set, close_window is called either way.
    bool (*open_window)(void* connection, _sapp_window_t* window, const sapp_desc* desc);
    void (*show_window)(_sapp_window_t* window);
    // Never called from inside process_events.
    void (*close_window)(_sapp_window_t* window);
    VkResult (*create_surface)(const _sapp_window_t* window, VkInstance instance, VkSurfaceKHR* surface);

    // Each makes the real window match its part of the state, also before it is shown.
    void (*apply_title)(_sapp_window_t* window);
    void (*apply_fullscreen)(_sapp_window_t* window);
    void (*apply_position)(_sapp_window_t* window);
    void (*apply_size_limits)(_sapp_window_t* window); // also resizes a window that is outside them
    void (*apply_borderless)(_sapp_window_t* window);
    void (*apply_cursor)(_sapp_window_t* window);
    void (*apply_pointer_lock)(_sapp_window_t* window);

    // The images have been checked. A null cursor image gives the slot its own look back.
    void (*set_icon)(_sapp_window_t* window, const sapp_image_desc* images, int count);
    void (*set_cursor_image)(_sapp_window_t* window, sapp_mouse_cursor slot, const sapp_image_desc* image);
};
