// X11 cursors: shapes from the cursor theme, the application's images, and the invisible cursor.
#pragma once
#include "app/platform/x11/connection.h"

#include <X11/Xcursor/Xcursor.h>
#include <X11/cursorfont.h>

static const struct {
    sapp_mouse_cursor slot;
    const char* theme_name;
    unsigned font_shape; // for a desktop without a theme
} _sapp_x11_cursor_shapes[] = {
    {SAPP_MOUSECURSOR_ARROW, "default", XC_left_ptr},
    {SAPP_MOUSECURSOR_IBEAM, "text", XC_xterm},
    {SAPP_MOUSECURSOR_CROSSHAIR, "crosshair", XC_crosshair},
    {SAPP_MOUSECURSOR_POINTING_HAND, "pointer", XC_hand2},
    {SAPP_MOUSECURSOR_RESIZE_EW, "ew-resize", XC_sb_h_double_arrow},
    {SAPP_MOUSECURSOR_RESIZE_NS, "ns-resize", XC_sb_v_double_arrow},
    {SAPP_MOUSECURSOR_RESIZE_NWSE, "nwse-resize", XC_bottom_right_corner},
    {SAPP_MOUSECURSOR_RESIZE_NESW, "nesw-resize", XC_bottom_left_corner},
    {SAPP_MOUSECURSOR_RESIZE_ALL, "all-scroll", XC_fleur},
    {SAPP_MOUSECURSOR_NOT_ALLOWED, "not-allowed", XC_X_cursor},
};

// Returns None for a slot that has no shape, which makes the window inherit the desktop's cursor.
static Cursor _sapp_x11_load_theme_cursor(Display* display, sapp_mouse_cursor slot) {
    for (size_t i = 0; i < _SAKER_COUNT(_sapp_x11_cursor_shapes); i++) {
        if (_sapp_x11_cursor_shapes[i].slot == slot) {
            const Cursor themed = XcursorLibraryLoadCursor(display, _sapp_x11_cursor_shapes[i].theme_name);
            if (themed) {
                return themed;
            }
            return XCreateFontCursor(display, _sapp_x11_cursor_shapes[i].font_shape);
        }
    }
    return None;
}

// Returns None if the image is too large or memory runs out.
static Cursor _sapp_x11_load_image_cursor(Display* display, const sapp_image_desc* desc) {
    XcursorImage* image = XcursorImageCreate(desc->width, desc->height);
    if (!image) {
        return None;
    }
    image->xhot = (XcursorDim)desc->cursor_hotspot_x;
    image->yhot = (XcursorDim)desc->cursor_hotspot_y;
    for (size_t i = 0; i < desc->pixels.size / _SAPP_BYTES_PER_PIXEL; i++) {
        const uint8_t* rgba = (const uint8_t*)desc->pixels.ptr + i * _SAPP_BYTES_PER_PIXEL;
        image->pixels[i] = _sapp_x11_pack_pixel(rgba, rgba[3]); // Xcursor expects premultiplied alpha
    }
    const Cursor cursor = XcursorImageLoadCursor(display, image);
    XcursorImageDestroy(image);
    return cursor;
}

static Cursor _sapp_x11_load_invisible_cursor(Display* display) {
    static const uint8_t clear[_SAPP_BYTES_PER_PIXEL] = {0};
    sapp_image_desc image = _SAKER_ZERO;
    image.width = 1;
    image.height = 1;
    image.pixels.ptr = clear;
    image.pixels.size = sizeof(clear);
    return _sapp_x11_load_image_cursor(display, &image);
}

// Returns the cursor that the window should show, and loads a theme cursor on first use.
static Cursor _sapp_x11_current_cursor(const _sapp_window_t* window) {
    SOKOL_ASSERT(window->pointer.cursor < _SAPP_MOUSECURSOR_NUM);
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    const sapp_mouse_cursor slot = window->pointer.cursor;
    if (window->pointer.hidden || window->pointer.locked) {
        return native->x11->invisible_cursor;
    }
    if (native->image_cursors[slot]) {
        return native->image_cursors[slot];
    }
    if (!native->theme_cursors[slot]) {
        native->theme_cursors[slot] = _sapp_x11_load_theme_cursor(native->x11->display, slot);
    }
    return native->theme_cursors[slot];
}

static void _sapp_x11_apply_cursor(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    XDefineCursor(native->x11->display, native->handle, _sapp_x11_current_cursor(window));
    XFlush(native->x11->display);
}

static void _sapp_x11_free_cursor(Display* display, Cursor cursor) {
    if (cursor) {
        XFreeCursor(display, cursor);
    }
}

static void _sapp_x11_set_cursor_image(_sapp_window_t* window, sapp_mouse_cursor slot, const sapp_image_desc* image) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    Display* display = native->x11->display;
    Cursor cursor = None;
    if (image) {
        cursor = _sapp_x11_load_image_cursor(display, image);
    }
    if (image && !cursor) {
        _SAPP_ERROR(&window->shared->context, SAPP_LOGITEM_MALLOC_FAILED,
                    "sapp_bind_mouse_cursor_image: cannot make a cursor of %d x %d pixels", image->width,
                    image->height);
        return;
    }
    _sapp_x11_free_cursor(display, native->image_cursors[slot]);
    native->image_cursors[slot] = cursor;
    _sapp_x11_apply_cursor(window);
}

static void _sapp_x11_free_cursors(const _sapp_x11_window_t* native) {
    for (int slot = 0; slot < _SAPP_MOUSECURSOR_NUM; slot++) {
        _sapp_x11_free_cursor(native->x11->display, native->theme_cursors[slot]);
        _sapp_x11_free_cursor(native->x11->display, native->image_cursors[slot]);
    }
}
