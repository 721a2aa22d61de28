// The window: size, scale, fullscreen, title and icon.
#pragma once
#include "app/api/base.h"

enum { SAPP_MAX_ICONIMAGES = 8 };

// A picture for an icon or a cursor. It is copied during the call that takes it.
typedef struct sapp_image_desc {
    int width;
    int height;
    int cursor_hotspot_x; // the pixel that points; cursors only
    int cursor_hotspot_y;
    sapp_range pixels; // exactly width * height * 4 bytes: RGBA, not premultiplied, top row first
} sapp_image_desc;

typedef struct sapp_icon_desc {
    bool sokol_default;                          // use the built-in picture and ignore `images`
    sapp_image_desc images[SAPP_MAX_ICONIMAGES]; // one picture in several sizes, up to the first without pixels
} sapp_icon_desc;

// The size of the swapchain in pixels, at least 1. It changes only between frames, together with a RESIZED event,
// and keeps its value while the window has no area.
SOKOL_APP_API_DECL int sapp_width(void);
SOKOL_APP_API_DECL float sapp_widthf(void);
SOKOL_APP_API_DECL int sapp_height(void);
SOKOL_APP_API_DECL float sapp_heightf(void);

// Framebuffer pixels per unit of window size: the desktop's scale times the framebuffer's. The desktop's is its DPI
// divided by 96. On X11 that is the Xft.dpi setting at start-up, or 96; on Windows it is the window's monitor's.
SOKOL_APP_API_DECL float sapp_dpi_scale(void);
// Whether sapp_desc.high_dpi is set and the scale is 1.5 or more.
SOKOL_APP_API_DECL bool sapp_high_dpi(void);

// The state last asked for, by the program or through the window manager.
SOKOL_APP_API_DECL bool sapp_is_fullscreen(void);
// Flips that state at once; the size follows some frames later. The display's mode is left alone.
SOKOL_APP_API_DECL void sapp_toggle_fullscreen(void);

// Copies the whole UTF-8 characters of `str` that fit in 127 bytes.
SOKOL_APP_API_DECL void sapp_set_window_title(const char* str);
// Changes nothing if there is no image, or if one has the wrong size, which logs IMAGE_DATA_SIZE_MISMATCH.
SOKOL_APP_API_DECL void sapp_set_icon(const sapp_icon_desc* icon_desc);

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

// sapp_set_window_title() for any window.
SOKOL_APP_API_DECL void sappx_set_window_title(sappx_window window, const char* str);

// These three are requests, which the desktop may adjust or ignore. Position and size follow some frames later.
SOKOL_APP_API_DECL void sappx_set_window_position(sappx_window window, int x, int y);
// Also resizes a window that is outside the limits. No minimum may exceed its maximum.
SOKOL_APP_API_DECL void sappx_set_window_size_limits(sappx_window window, const sappx_size_limits* limits);
SOKOL_APP_API_DECL void sappx_set_window_borderless(sappx_window window, bool borderless);
