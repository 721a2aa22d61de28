// X11 focus: tracks which window has the focus, and whether it receives key events. While another client grabs the
// keyboard, as a window manager does for a shortcut, the window keeps the focus but receives no keys.
#pragma once
#include "app/platform/x11/keyboard.h"
#include "app/platform/x11/pointer_lock.h"

static void _sapp_x11_on_focus(_sapp_window_t* window, const XFocusChangeEvent* event) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    _sapp_x11_t* x11 = native->x11;
    const bool focused = event->type == FocusIn;
    const bool by_pointer = event->detail == NotifyPointer;
    const bool by_grab = event->mode == NotifyGrab || event->mode == NotifyUngrab;
    // With Alt+Tab, the window manager moves the focus during its grab. This window never sees the key releases, so
    // they are sent now.
    if (!focused && event->mode == NotifyWhileGrabbed) {
        const char no_keys[_SAPP_X11_KEYMAP_BYTES] = {0};
        _sapp_x11_update_keymap(window, no_keys);
    }
    native->has_keyboard = focused && !by_pointer && event->mode != NotifyWhileGrabbed;

    if (focused) {
        x11->keymap_window = window;
    } else if (!by_grab) {
        // Key releases now go to another window. A key that was left marked as down would make its next press look like
        // a repeat.
        memset(native->keys_down, 0, sizeof(native->keys_down));
    }
    if (focused && !by_pointer) {
        x11->focus_window = window;
    }
    if (!by_grab && !by_pointer) {
        if (native->input_context && focused) {
            XSetICFocus(native->input_context);
        } else if (native->input_context) {
            XUnsetICFocus(native->input_context);
        }
        _sapp_input_focus(window, focused);
    }
    if (!focused && x11->locked_window == window) {
        _sapp_x11_ungrab_pointer(x11);
    }
    _sapp_x11_grab_locked_pointer(x11);
}

// Without a window manager, nothing assigns the focus, so a window takes it when it is shown or the pointer enters it.
// It never takes the focus from another client.
static void _sapp_x11_take_unmanaged_focus(const _sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    if (window->focused || _sapp_x11_has_window_manager(x11)) {
        return;
    }
    const Window focus = _sapp_x11_input_focus(x11);
    if (focus == None || focus == PointerRoot || _sapp_x11_find_window(x11, focus)) {
        const XErrorHandler handler = _sapp_x11_begin_ignoring_errors(x11); // the window may have been unmapped
        XSetInputFocus(x11->display, native->handle, RevertToPointerRoot, CurrentTime);
        _sapp_x11_end_ignoring_errors(x11, handler);
    }
}
