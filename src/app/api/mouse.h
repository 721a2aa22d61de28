// The mouse pointer: visibility, locking and shape. The three are independent of each other.
#pragma once
#include "app/api/base.h"
#include "app/api/window.h"

// DEFAULT, and a CUSTOM slot with no image, show the desktop's own pointer. The others come from its cursor theme.
typedef enum sapp_mouse_cursor {
    SAPP_MOUSECURSOR_DEFAULT,
    SAPP_MOUSECURSOR_ARROW,
    SAPP_MOUSECURSOR_IBEAM,
    SAPP_MOUSECURSOR_CROSSHAIR,
    SAPP_MOUSECURSOR_POINTING_HAND,
    SAPP_MOUSECURSOR_RESIZE_EW,
    SAPP_MOUSECURSOR_RESIZE_NS,
    SAPP_MOUSECURSOR_RESIZE_NWSE,
    SAPP_MOUSECURSOR_RESIZE_NESW,
    SAPP_MOUSECURSOR_RESIZE_ALL,
    SAPP_MOUSECURSOR_NOT_ALLOWED,
    SAPP_MOUSECURSOR_CUSTOM_0,
    SAPP_MOUSECURSOR_CUSTOM_1,
    SAPP_MOUSECURSOR_CUSTOM_2,
    SAPP_MOUSECURSOR_CUSTOM_3,
    SAPP_MOUSECURSOR_CUSTOM_4,
    SAPP_MOUSECURSOR_CUSTOM_5,
    SAPP_MOUSECURSOR_CUSTOM_6,
    SAPP_MOUSECURSOR_CUSTOM_7,
    SAPP_MOUSECURSOR_CUSTOM_8,
    SAPP_MOUSECURSOR_CUSTOM_9,
    SAPP_MOUSECURSOR_CUSTOM_10,
    SAPP_MOUSECURSOR_CUSTOM_11,
    SAPP_MOUSECURSOR_CUSTOM_12,
    SAPP_MOUSECURSOR_CUSTOM_13,
    SAPP_MOUSECURSOR_CUSTOM_14,
    SAPP_MOUSECURSOR_CUSTOM_15,
    _SAPP_MOUSECURSOR_NUM,
    _SAPP_MOUSECURSOR_FORCE_U32 = 0x7FFFFFFF,
} sapp_mouse_cursor;

// Shows or hides the pointer over the window. Calls do not nest.
SOKOL_APP_API_DECL void sapp_show_mouse(bool show);
SOKOL_APP_API_DECL bool sapp_mouse_shown(void);

// A locked pointer is invisible and cannot leave the window. Its position freezes, and MOUSE_MOVE carries raw device
// movement in mouse_dx and mouse_dy. Unlocking puts it back where it was. Losing the focus unlocks it.
// A lock without the focus takes hold when the focus comes. Of a device that reports positions, such as a pen, the
// movement is their difference in pixels.
SOKOL_APP_API_DECL void sapp_lock_mouse(bool lock);
SOKOL_APP_API_DECL bool sapp_mouse_locked(void);

// Chooses the pointer's shape. Cheap enough to call every frame.
SOKOL_APP_API_DECL void sapp_set_mouse_cursor(sapp_mouse_cursor cursor);
SOKOL_APP_API_DECL sapp_mouse_cursor sapp_get_mouse_cursor(void);

// Gives any slot an image in place of its present look, and returns the slot. The hotspot must be inside the image.
SOKOL_APP_API_DECL sapp_mouse_cursor sapp_bind_mouse_cursor_image(sapp_mouse_cursor cursor,
                                                                  const sapp_image_desc* desc);
// Gives the slot its own look back. Harmless if it has no image.
SOKOL_APP_API_DECL void sapp_unbind_mouse_cursor_image(sapp_mouse_cursor cursor);
