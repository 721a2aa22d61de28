// The mouse pointer: its visibility, locking and cursor shape, which are independent of each other.
#pragma once
#include "app/api/base.h"
#include "app/api/window.h"

// A cursor shape. DEFAULT, and a CUSTOM cursor with no image bound, show the desktop's default cursor. The other shapes
// come from the desktop's cursor theme.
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

// Shows or hides the pointer while it is over the window. Calls do not nest.
SOKOL_APP_API_DECL void sapp_show_mouse(bool show);
// Returns false if sapp_show_mouse has hidden the pointer.
SOKOL_APP_API_DECL bool sapp_mouse_shown(void);

// Locks or unlocks the pointer. A locked pointer is invisible and cannot leave the window. Its position is frozen, and
// MOUSE_MOVE events carry raw device movement in mouse_dx and mouse_dy. For a device that reports absolute positions,
// such as a pen, the movement is the difference between positions, in pixels.
// Unlocking moves the pointer back to where it was locked. Losing the focus unlocks the pointer. If the window does not
// have the focus, the lock takes effect when the window gains it.
SOKOL_APP_API_DECL void sapp_lock_mouse(bool lock);
// Returns whether the pointer is locked.
SOKOL_APP_API_DECL bool sapp_mouse_locked(void);

// Sets the cursor shape. It is cheap enough to call every frame.
SOKOL_APP_API_DECL void sapp_set_mouse_cursor(sapp_mouse_cursor cursor);
// Returns the cursor shape that was last set.
SOKOL_APP_API_DECL sapp_mouse_cursor sapp_get_mouse_cursor(void);

// Replaces the appearance of `cursor`, which may be any shape, with an image, and returns `cursor`. The hotspot must be
// inside the image.
SOKOL_APP_API_DECL sapp_mouse_cursor sapp_bind_mouse_cursor_image(sapp_mouse_cursor cursor,
                                                                  const sapp_image_desc* desc);
// Restores the original appearance of `cursor`. Does nothing if no image is bound to it.
SOKOL_APP_API_DECL void sapp_unbind_mouse_cursor_image(sapp_mouse_cursor cursor);
