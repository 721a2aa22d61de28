// Extension: several windows on one device and one frame, and where each window is.
//
// The window of sapp_desc is the main window. Functions that take no window act on it, and the program ends with it.
// Events of all windows go to event_cb, and sapp_event.ext.window tells them apart. All windows have the main window's
// pixel formats and sample count, so one pipeline draws to any of them.
//
// A handle that is zero, or whose window has been closed, is harmless: calls with it do nothing.
#pragma once
#include "app/api/graphics.h"
#include "app/api/window.h"

// Every member is optional. No length may be negative.
typedef struct sappx_window_desc {
    int width; // as in sapp_desc
    int height;
    const char* title; // UTF-8, copied; default: the main window's
    bool borderless;
    bool placed; // use x and y, as sappx_set_window_position does; otherwise the desktop chooses
    int x;
    int y;
    sapp_icon_desc icon;
} sappx_window_desc;

// All zero for a window that is not open.
typedef struct sappx_window_info {
    bool open;
    int width; // as sapp_width() and sapp_height()
    int height;
    int x; // of the content's top left corner, in the desktop's pixels
    int y;
    float dpi_scale;
    bool iconified;
    bool borderless;
} sappx_window_info;

// Of the content, in the desktop's pixels. Zero is no limit.
typedef struct sappx_size_limits {
    int min_width;
    int min_height;
    int max_width;
    int max_height;
} sappx_size_limits;

SOKOL_APP_API_DECL sappx_window sappx_main_window(void);
// Opens and shows a window, which can be drawn to at once. Any callback may call it.
// After a failure it logs an error and returns a zero handle.
SOKOL_APP_API_DECL sappx_window sappx_open_window(const sappx_window_desc* desc);
// Any callback may call it, also inside a pass on that window. The handle and the events end at once, and the window
// goes after this frame; if an image of it was acquired and not finished, after the next frame that presents any.
// For the main window it is sapp_quit(). Windows still open after cleanup_cb are closed then.
SOKOL_APP_API_DECL void sappx_close_window(sappx_window window);
SOKOL_APP_API_DECL sappx_window_info sappx_query_window(sappx_window window);

// sapp_acquire_swapchain() for any window. While several are open, one that is iconified, or has lately been slow to
// give an image, is not waited for: the result is `invalid` instead.
SOKOL_APP_API_DECL sapp_swapchain sappx_acquire_swapchain(sappx_window window);

// sapp_set_window_title() for any window.
SOKOL_APP_API_DECL void sappx_set_window_title(sappx_window window, const char* str);

// These three are requests, which the desktop may adjust or ignore. Position and size follow some frames later.
SOKOL_APP_API_DECL void sappx_set_window_position(sappx_window window, int x, int y);
// Also resizes a window that is outside the limits. No minimum may exceed its maximum.
SOKOL_APP_API_DECL void sappx_set_window_size_limits(sappx_window window, const sappx_size_limits* limits);
SOKOL_APP_API_DECL void sappx_set_window_borderless(sappx_window window, bool borderless);
