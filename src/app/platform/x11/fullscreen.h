// X11 fullscreen: by EWMH's _NET_WM_STATE_FULLSCREEN, or, where no window manager supports that, by covering the
// window's monitor.
#pragma once
#include "app/platform/x11/monitors.h"
#include "app/platform/x11/placement.h"

// _NET_SUPPORTED outlives a window manager that has ended.
static bool _sapp_x11_manager_has_fullscreen(const _sapp_x11_t* x11) {
    return _sapp_x11_has_window_manager(x11) &&
           _sapp_x11_property_contains(x11, x11->root, x11->atoms.supported, x11->atoms.fullscreen);
}

static void _sapp_x11_write_fullscreen_state(const _sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    _sapp_x11_write_words(x11, native->handle, x11->atoms.state, XA_ATOM, &x11->atoms.fullscreen,
                          window->fullscreen ? 1 : 0);
}

// Covers the monitor, or gives the window its earlier area back.
static void _sapp_x11_emulate_fullscreen(_sapp_window_t* window) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    Display* display = native->x11->display;
    if (window->fullscreen && !native->covers_monitor) {
        // native_size lags behind a toggle in the same frame, so the server is asked.
        XWindowAttributes attributes = _SAKER_ZERO;
        XGetWindowAttributes(display, native->handle, &attributes);
        _sapp_x11_update_position(window);
        native->windowed_area.offset = window->position;
        native->windowed_area.extent.width = _saker_clamp((uint32_t)attributes.width, 1, INT16_MAX);
        native->windowed_area.extent.height = _saker_clamp((uint32_t)attributes.height, 1, INT16_MAX);
    }
    native->covers_monitor = window->fullscreen;
    const XSizeHints hints = _sapp_x11_write_size_hints(window);
    _sapp_x11_write_fullscreen_state(window);
    _sapp_x11_apply_borderless(window);

    VkRect2D area = native->windowed_area;
    if (window->fullscreen) {
        area = _sapp_x11_monitor_of(native->x11, area);
        XRaiseWindow(display, native->handle);
    } else {
        area.extent = _sapp_x11_limit_size(area.extent, &hints);
    }
    XMoveResizeWindow(display, native->handle, area.offset.x, area.offset.y, area.extent.width, area.extent.height);
    XFlush(display);
}

// For a window that is not mapped yet.
static void _sapp_x11_start_fullscreen(_sapp_window_t* window) {
    if (_sapp_x11_manager_has_fullscreen(_sapp_x11_window(window)->x11)) {
        _sapp_x11_write_fullscreen_state(window);
    } else {
        _sapp_x11_emulate_fullscreen(window);
    }
}

static void _sapp_x11_apply_fullscreen(_sapp_window_t* window) {
    enum { REMOVE_STATE = 0, ADD_STATE = 1, FROM_APPLICATION = 1 };
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    const bool managed = _sapp_x11_manager_has_fullscreen(x11);
    // A window manager may have started or ended since the last toggle.
    if (managed) {
        const long words[] = {window->fullscreen ? ADD_STATE : REMOVE_STATE, (long)x11->atoms.fullscreen, None,
                              FROM_APPLICATION, 0};
        _sapp_x11_write_size_hints(window);
        XEvent request = _sapp_x11_make_message(native->handle, x11->atoms.state, words);
        _sapp_x11_send_to_manager(x11, &request);
    }
    if (native->covers_monitor || (window->fullscreen && !managed)) {
        _sapp_x11_emulate_fullscreen(window);
    }
}

// The property holds other states too. Only a change of this one counts, or a request on its way would be undone.
static void _sapp_x11_update_fullscreen(_sapp_window_t* window) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    const bool fullscreen = _sapp_x11_property_contains(x11, native->handle, x11->atoms.state, x11->atoms.fullscreen);
    if (fullscreen != native->manager_fullscreen) {
        native->manager_fullscreen = fullscreen;
        window->fullscreen = fullscreen;
        _sapp_x11_write_size_hints(window);
    }
}
