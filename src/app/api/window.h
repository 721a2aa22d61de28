// Windows: their size, scale, title, icon, position and fullscreen state, and opening more than one.
// The window that sapp_desc describes is the main window. Functions without a window argument act on it, and the run
// ends when it closes. sappx_open_window opens secondary windows, which share the device and the frame. The events of
// all windows go to event_cb, where sapp_event.ext.window identifies the window. All windows have the main window's
// pixel formats and sample count, so one pipeline can draw to any of them.
//
// There are three units. Desktop pixels are the screen's physical pixels. Sizes in sapp_desc and sappx_window_desc are
// in logical units, which the desktop's scale converts to desktop pixels. Framebuffer pixels are what the application
// draws; they equal desktop pixels unless sappx_set_framebuffer_scale changes that.
#pragma once
#include "app/api/base.h"

// The length of sapp_icon_desc.images.
enum { SAPP_MAX_ICONIMAGES = 8 };

// An image for an icon or a cursor. The pixels are copied during the call that receives them.
typedef struct sapp_image_desc {
    int width;
    int height;
    int cursor_hotspot_x; // the pixel at the pointer's position; for cursors only
    int cursor_hotspot_y;
    sapp_range pixels; // exactly width * height * 4 bytes: RGBA, not premultiplied, top row first
} sapp_image_desc;

// A window icon.
typedef struct sapp_icon_desc {
    bool sokol_default;                          // use the built-in icon and ignore `images`
    sapp_image_desc images[SAPP_MAX_ICONIMAGES]; // the icon in several sizes; the first without pixels ends the list
} sapp_icon_desc;

// Each returns the width or height of the framebuffer in pixels, at least 1. The size changes only between frames,
// together with a RESIZED event. It keeps its last value while the window has zero area.
SOKOL_APP_API_DECL int sapp_width(void);
SOKOL_APP_API_DECL float sapp_widthf(void);
SOKOL_APP_API_DECL int sapp_height(void);
SOKOL_APP_API_DECL float sapp_heightf(void);

// Returns the number of framebuffer pixels per logical unit: the desktop's scale times the framebuffer scale.
// The desktop's scale is its DPI divided by 96. On X11 the DPI is the Xft.dpi setting at start-up, or 96 if that is not
// set. On Windows it is the DPI of the window's monitor.
SOKOL_APP_API_DECL float sapp_dpi_scale(void);
// Returns whether sapp_desc.high_dpi is set and sapp_dpi_scale() is at least 1.5.
SOKOL_APP_API_DECL bool sapp_high_dpi(void);

// Returns the fullscreen state that was last requested, by the application or through the window manager.
SOKOL_APP_API_DECL bool sapp_is_fullscreen(void);
// Enters or leaves fullscreen. sapp_is_fullscreen() changes immediately, and the size some frames later. The monitor's
// video mode is not changed.
SOKOL_APP_API_DECL void sapp_toggle_fullscreen(void);

// Sets the title to a copy of the UTF-8 string `str`, truncated to the whole characters that fit in 127 bytes.
SOKOL_APP_API_DECL void sapp_set_window_title(const char* str);
// Sets the window's icon. Does nothing if there is no image. If an image's data has the wrong size, it logs
// IMAGE_DATA_SIZE_MISMATCH and keeps the old icon.
SOKOL_APP_API_DECL void sapp_set_icon(const sapp_icon_desc* icon_desc);

// Describes a secondary window. Every member is optional. The width and height must not be negative.
typedef struct sappx_window_desc {
    int width; // as in sapp_desc
    int height;
    const char* title; // UTF-8, copied; default: the main window's
    bool borderless;
    bool placed; // place the window at x and y, like sappx_set_window_position; otherwise the desktop chooses
    int x;
    int y;
    sapp_icon_desc icon;
} sappx_window_desc;

// The state of a window. Every member is zero for a window that is not open.
typedef struct sappx_window_info {
    bool open;
    int width; // the framebuffer's size, like sapp_width() and sapp_height()
    int height;
    int x; // the top left corner of the content area, in desktop pixels
    int y;
    float dpi_scale;
    bool iconified;
    bool borderless;
} sappx_window_info;

// Limits on the size of a window's content area, in desktop pixels. Zero means no limit.
typedef struct sappx_size_limits {
    int min_width;
    int min_height;
    int max_width;
    int max_height;
} sappx_size_limits;

// Returns the handle of the main window, or a zero handle outside a run.
SOKOL_APP_API_DECL sappx_window sappx_main_window(void);
// Opens and shows a secondary window, which can be drawn to immediately. It may be called from any callback. On failure
// it logs an error and returns a zero handle.
SOKOL_APP_API_DECL sappx_window sappx_open_window(const sappx_window_desc* desc);
// Closes a window. It may be called from any callback, even inside a pass on that window. The handle becomes invalid
// and the window's events stop immediately. The window is destroyed after this frame. If it holds a swapchain image
// that was acquired but not presented, it is destroyed only after the next frame that presents to any window.
// For the main window, this is the same as sapp_quit(). Windows that are still open after cleanup_cb are closed
// automatically.
SOKOL_APP_API_DECL void sappx_close_window(sappx_window window);
// Returns the current state of a window.
SOKOL_APP_API_DECL sappx_window_info sappx_query_window(sappx_window window);

// Sets the title of any window, like sapp_set_window_title.
SOKOL_APP_API_DECL void sappx_set_window_title(sappx_window window, const char* str);

// Asks the desktop to move the top left corner of the window's content area to (x, y), in desktop pixels. The desktop
// may adjust or ignore the request, and the position changes some frames later.
SOKOL_APP_API_DECL void sappx_set_window_position(sappx_window window, int x, int y);
// Asks the desktop to limit the window's size, and resizes a window that is outside the limits. No minimum may exceed
// its maximum. The desktop may adjust or ignore the request, and the size changes some frames later.
SOKOL_APP_API_DECL void sappx_set_window_size_limits(sappx_window window, const sappx_size_limits* limits);
// Asks the desktop to remove or restore the window's border and title bar. The desktop may ignore the request.
SOKOL_APP_API_DECL void sappx_set_window_borderless(sappx_window window, bool borderless);
