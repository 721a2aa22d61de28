// X11 fullscreen and maximized windows. Both use EWMH's _NET_WM_STATE if the window manager supports the state, and
// otherwise the window is sized to cover its monitor.
#pragma once
#include "app/platform/x11/monitors.h"
#include "app/platform/x11/placement.h"

// _NET_SUPPORTED remains after a window manager exits, so this also checks that one is running.
static bool _sapp_x11_manager_supports(const _sapp_x11_t* x11, Atom state) {
    return _sapp_x11_has_window_manager(x11) &&
           _sapp_x11_property_contains(x11, x11->root, x11->atoms.supported, state);
}

static bool _sapp_x11_manager_has_fullscreen(const _sapp_x11_t* x11) {
    return _sapp_x11_manager_supports(x11, x11->atoms.fullscreen);
}

static bool _sapp_x11_manager_can_maximize(const _sapp_x11_t* x11) {
    return _sapp_x11_manager_supports(x11, x11->atoms.maximized_width) &&
           _sapp_x11_manager_supports(x11, x11->atoms.maximized_height);
}

static void _sapp_x11_write_fullscreen_state(const _sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    _sapp_x11_write_words(x11, native->handle, x11->atoms.state, XA_ATOM, &x11->atoms.fullscreen,
                          window->fullscreen ? 1 : 0);
}

// Makes the window cover its monitor or restores its previous area, without the window manager's help.
static void _sapp_x11_emulate_fullscreen(_sapp_window_t* window) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    Display* display = native->x11->display;
    if (window->fullscreen && !native->covers_monitor) {
        // Ask the server, because native_size is stale after an earlier toggle in the same frame.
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

// Makes a window fullscreen before it is mapped.
static void _sapp_x11_start_fullscreen(_sapp_window_t* window) {
    SOKOL_ASSERT(window->fullscreen);
    if (_sapp_x11_manager_has_fullscreen(_sapp_x11_window(window)->x11)) {
        _sapp_x11_write_fullscreen_state(window);
    } else {
        _sapp_x11_emulate_fullscreen(window);
    }
}

// Asks the window manager to maximize a window when it is mapped. Call it after _sapp_x11_start_fullscreen, which
// replaces the property.
static void _sapp_x11_start_maximized(const _sapp_window_t* window) {
    SOKOL_ASSERT(window->starts_maximized);
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    const Atom states[] = {x11->atoms.maximized_width, x11->atoms.maximized_height};
    XChangeProperty(x11->display, native->handle, x11->atoms.state, XA_ATOM, _SAPP_X11_FORMAT_WORDS, PropModeAppend,
                    (const unsigned char*)states, (int)_SAKER_COUNT(states));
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

// Call when _NET_WM_STATE changes. The property holds other states too, so only a change of the fullscreen state is
// adopted. Otherwise an unrelated change would undo a pending request.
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
