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
