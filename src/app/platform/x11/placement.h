// X11 placement: a window's position, size limits and border. These are all hints, which the window manager may ignore.
#pragma once
#include "app/platform/x11/connection.h"

// Returns a size limit clamped to X11's range, or `none` if `length` is 0, which means no limit.
static int _sapp_x11_size_limit_or(uint32_t length, int none) {
    return length == 0 ? none : (int)_saker_clamp(length, 1, INT16_MAX);
}

static int _sapp_x11_clamp_coordinate(int32_t value) {
    return value < INT16_MIN ? INT16_MIN : value > INT16_MAX ? INT16_MAX : value;
}

// Writes WM_NORMAL_HINTS from the window's position and size limits, and returns the hints.
static XSizeHints _sapp_x11_write_size_hints(const _sapp_window_t* window) {
    XSizeHints hints = _SAKER_ZERO;
    hints.min_width = _sapp_x11_size_limit_or(window->min_size.width, 1);
    hints.min_height = _sapp_x11_size_limit_or(window->min_size.height, 1);
    hints.max_width = _sapp_x11_size_limit_or(window->max_size.width, INT16_MAX);
    hints.max_height = _sapp_x11_size_limit_or(window->max_size.height, INT16_MAX);
    hints.flags = window->placed || _sapp_x11_window(window)->covers_monitor ? USPosition | PWinGravity : 0;
    hints.win_gravity = StaticGravity; // positions refer to the content area, not to the frame
    // Some window managers do not make a window fullscreen while it has size limits.
    if (!window->fullscreen) {
        hints.flags |= window->min_size.width || window->min_size.height ? PMinSize : 0;
        hints.flags |= window->max_size.width || window->max_size.height ? PMaxSize : 0;
    }
    XSetWMNormalHints(_sapp_x11_window(window)->x11->display, _sapp_x11_window(window)->handle, &hints);
    return hints;
}

static VkExtent2D _sapp_x11_limit_size(VkExtent2D size, const XSizeHints* hints) {
    size.width = _saker_clamp(size.width, (uint32_t)hints->min_width, (uint32_t)hints->max_width);
    size.height = _saker_clamp(size.height, (uint32_t)hints->min_height, (uint32_t)hints->max_height);
    return size;
}

// Asks the server for the window's position, because the one in a ConfigureNotify is relative to the window manager's
// frame.
static void _sapp_x11_update_position(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    Window child = None;
    XTranslateCoordinates(native->x11->display, native->handle, native->x11->root, 0, 0, &window->position.x,
                          &window->position.y, &child);
}

static void _sapp_x11_apply_position(_sapp_window_t* window) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    const VkOffset2D position = {_sapp_x11_clamp_coordinate(window->position.x),
                                 _sapp_x11_clamp_coordinate(window->position.y)};
    _sapp_x11_write_size_hints(window);
    if (native->covers_monitor) {
        native->windowed_area.offset = position;
    } else {
        XMoveWindow(native->x11->display, native->handle, position.x, position.y);
    }
    _sapp_x11_update_position(window); // the window manager may have chosen another position
}

static void _sapp_x11_apply_size_limits(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const XSizeHints hints = _sapp_x11_write_size_hints(window);
    const VkExtent2D size = _sapp_x11_limit_size(window->native_size, &hints);
    if (!window->fullscreen && !_saker_same_extent(size, window->native_size)) {
        XResizeWindow(native->x11->display, native->handle, size.width, size.height);
    }
    XFlush(native->x11->display);
}

// No standard covers borderless windows, but window managers honour _MOTIF_WM_HINTS.
static void _sapp_x11_apply_borderless(_sapp_window_t* window) {
    enum { DECORATIONS_ARE_GIVEN = 2, ALL_DECORATIONS = 1 };
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    const unsigned long decorations = window->borderless || native->covers_monitor ? 0 : ALL_DECORATIONS;
    const unsigned long hints[] = {DECORATIONS_ARE_GIVEN, 0, decorations, 0, 0};
    _sapp_x11_write_words(x11, native->handle, x11->atoms.motif_hints, x11->atoms.motif_hints, hints,
                          _SAKER_COUNT(hints));
    XFlush(x11->display);
}

static void _sapp_x11_on_configure(_sapp_window_t* window, const XConfigureEvent* event) {
    const VkExtent2D size = {(uint32_t)event->width, (uint32_t)event->height};
    _sapp_input_size(window, size);
    _sapp_x11_update_position(window);
}
