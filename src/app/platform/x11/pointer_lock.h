// X11 pointer lock: a pointer grab that confines the pointer to the window. The grab is held only while that window
// receives key events, so it never locks the user out of another application.
#pragma once
#include "app/platform/x11/raw_motion.h"

static Window _sapp_x11_input_focus(const _sapp_x11_t* x11) {
    Window focus = None;
    int revert_to = 0;
    XGetInputFocus(x11->display, &focus, &revert_to);
    return focus;
}

// Gets the pointer's position in root window coordinates.
static void _sapp_x11_query_pointer(const _sapp_x11_t* x11, double position[2]) {
    Window window = None;
    int x = 0;
    int y = 0;
    int in_window = 0;
    unsigned state = 0;
    XQueryPointer(x11->display, x11->root, &window, &window, &x, &y, &in_window, &in_window, &state);
    position[0] = x;
    position[1] = y;
}

// Returns whether key events go to the window. If the focus is PointerRoot, they go to the window under the pointer.
static bool _sapp_x11_receives_keys(const _sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    return native->has_keyboard ||
           (!window->focused && window->pointer.inside && _sapp_x11_input_focus(native->x11) == PointerRoot);
}

// Grabs the pointer if it is locked and not yet grabbed. A grab fails while the window is hidden or another client has
// grabbed the pointer, so this is called again every frame.
static void _sapp_x11_grab_locked_pointer(_sapp_x11_t* x11) {
    if (!x11->locked_window || x11->pointer_grabbed || !_sapp_x11_receives_keys(x11->locked_window)) {
        return;
    }
    memset(&x11->motion, 0, sizeof(x11->motion));
    // The grab moves a pointer that is outside into the window, so raw_motion.h needs its position before and after.
    _sapp_x11_query_pointer(x11, x11->motion.unconfined);
    const Window handle = _sapp_x11_window(x11->locked_window)->handle;
    const unsigned events = ButtonPressMask | ButtonReleaseMask | PointerMotionMask;
    x11->pointer_grabbed = XGrabPointer(x11->display, handle, True, events, GrabModeAsync, GrabModeAsync, handle, None,
                                        CurrentTime) == GrabSuccess;
    if (x11->pointer_grabbed) {
        _sapp_x11_select_raw_motion(x11, /*wanted=*/true);
        _sapp_x11_query_pointer(x11, x11->motion.pointer);
    }
}

static void _sapp_x11_ungrab_pointer(_sapp_x11_t* x11) {
    if (x11->pointer_grabbed) {
        x11->pointer_grabbed = false;
        _sapp_x11_select_raw_motion(x11, /*wanted=*/false);
        XUngrabPointer(x11->display, CurrentTime);
        XSync(x11->display, False);
    }
}

// Makes the grab match window->pointer.locked. Ending a grab warps the pointer to the position that the application
// last saw.
static void _sapp_x11_apply_pointer_lock(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_pointer_t* pointer = &window->pointer;
    _sapp_x11_t* x11 = native->x11;
    if (x11->pointer_grabbed) {
        if (pointer->position_known) {
            XWarpPointer(x11->display, None, native->handle, 0, 0, 0, 0, (int)pointer->x, (int)pointer->y);
        }
        _sapp_x11_ungrab_pointer(x11);

        // Discard motion events from before the warp, which would look like a jump away and back.
        XEvent motion;
        while (XCheckTypedWindowEvent(x11->display, native->handle, MotionNotify, &motion)) {
        }
    }
    x11->locked_window = pointer->locked ? window : NULL;
    _sapp_x11_grab_locked_pointer(x11);
}
