// X11 mouse: buttons and the wheel, and the pointer lock, which is a grab with XInput 2's raw motion.
#pragma once
#include "app/x11/connection.h"

#include <X11/extensions/XInput2.h>

static void _sapp_x11_init_mouse(_sapp_x11_t* x11) {
    int opcode = 0;
    int first_event = 0;
    int first_error = 0;
    int major = 2;
    int minor = 0;
    if (XQueryExtension(x11->display, "XInputExtension", &opcode, &first_event, &first_error) &&
        XIQueryVersion(x11->display, &major, &minor) == Success) {
        x11->xinput_opcode = opcode;
    }
}

static void _sapp_x11_on_button(_sapp_window_t* window, const XButtonEvent* event) {
    // From X button 1 on. Each notch of a wheel is a press and a release of a button of its own.
    static const struct {
        sapp_mousebutton button;
        unsigned mask;
        float scroll_x, scroll_y;
    } rows[] = {
        {SAPP_MOUSEBUTTON_LEFT, Button1Mask, 0, 0},  {SAPP_MOUSEBUTTON_MIDDLE, Button2Mask, 0, 0},
        {SAPP_MOUSEBUTTON_RIGHT, Button3Mask, 0, 0}, {SAPP_MOUSEBUTTON_INVALID, 0, 0, 1},
        {SAPP_MOUSEBUTTON_INVALID, 0, 0, -1},        {SAPP_MOUSEBUTTON_INVALID, 0, 1, 0},
        {SAPP_MOUSEBUTTON_INVALID, 0, -1, 0},
    };
    const size_t row = event->button - Button1;
    if (row >= _SAKER_COUNT(rows)) {
        return;
    }
    const bool down = event->type == ButtonPress;
    const unsigned state = _sapp_x11_state_after(event->state, rows[row].mask, down);
    const uint32_t modifiers = _sapp_x11_modifiers(_sapp_x11_window(window)->x11, state);
    _sapp_pointer_move(&window->pointer, (float)event->x, (float)event->y);
    if (rows[row].button != SAPP_MOUSEBUTTON_INVALID) {
        _sapp_input_button(window, rows[row].button, down, modifiers);
    } else if (down) {
        _sapp_input_scroll(window, rows[row].scroll_x, rows[row].scroll_y, modifiers);
    }
}

static void _sapp_x11_on_motion(_sapp_window_t* window, const XMotionEvent* event) {
    const uint32_t modifiers = _sapp_x11_modifiers(_sapp_x11_window(window)->x11, event->state);
    _sapp_input_motion(window, (float)event->x, (float)event->y, modifiers);
}

static void _sapp_x11_on_crossing(_sapp_window_t* window, const XCrossingEvent* event) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    const bool entered = event->type == EnterNotify;
    // A window manager that grabs each click makes the pointer seem to leave and come back. A drag that ends outside
    // the window brings one more LeaveNotify, which is the one to report.
    if (entered != native->hovered && (entered || event->mode != NotifyGrab) && window->pointer.held_buttons == 0) {
        native->hovered = entered;
        _sapp_input_crossing(window, entered, (float)event->x, (float)event->y,
                             _sapp_x11_modifiers(native->x11, event->state));
    }
}

static void _sapp_x11_on_raw_motion(_sapp_x11_t* x11, XGenericEventCookie* cookie) {
    if (!x11->locked_window || cookie->extension != x11->xinput_opcode || cookie->evtype != XI_RawMotion ||
        !XGetEventData(x11->display, cookie)) {
        return;
    }
    // Only the axes that moved have a value.
    const XIRawEvent* raw = (const XIRawEvent*)cookie->data;
    const double* value = raw->raw_values;
    float motion[2] = {0.0f, 0.0f};
    for (int axis = 0; axis < 2 && raw->valuators.mask_len > 0; axis++) {
        if (XIMaskIsSet(raw->valuators.mask, axis)) {
            motion[axis] = (float)*value++;
        }
    }
    XFreeEventData(x11->display, cookie);
    if (motion[0] != 0.0f || motion[1] != 0.0f) {
        _sapp_input_raw_motion(x11->locked_window, motion[0], motion[1], x11->modifiers);
    }
}

static void _sapp_x11_select_raw_motion(const _sapp_x11_t* x11, bool wanted) {
    if (x11->xinput_opcode == 0) {
        return;
    }
    unsigned char bits[XIMaskLen(XI_RawMotion)] = {0};
    if (wanted) {
        XISetMask(bits, XI_RawMotion);
    }
    XIEventMask mask = {XIAllMasterDevices, sizeof(bits), bits};
    XISelectEvents(x11->display, x11->root, &mask, 1);
}

// A grab fails while the window is hidden or another program has the pointer, so it is tried again each frame.
static void _sapp_x11_grab_locked_pointer(_sapp_x11_t* x11) {
    if (x11->locked_window && !x11->pointer_grabbed) {
        const Window handle = _sapp_x11_window(x11->locked_window)->handle;
        const unsigned events = ButtonPressMask | ButtonReleaseMask | PointerMotionMask;
        x11->pointer_grabbed = XGrabPointer(x11->display, handle, True, events, GrabModeAsync, GrabModeAsync, handle,
                                            None, CurrentTime) == GrabSuccess;
    }
}

static void _sapp_x11_apply_pointer_lock(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_pointer_t* pointer = &window->pointer;
    _sapp_x11_t* x11 = native->x11;
    if (x11->pointer_grabbed) {
        if (pointer->position_known) {
            XWarpPointer(x11->display, None, native->handle, 0, 0, 0, 0, (int)pointer->x, (int)pointer->y);
        }
        XUngrabPointer(x11->display, CurrentTime);
        x11->pointer_grabbed = false;

        // Positions from before the warp would show up as a leap away and back.
        XSync(x11->display, False);
        XEvent motion;
        while (XCheckTypedWindowEvent(x11->display, native->handle, MotionNotify, &motion)) {
        }
    }
    x11->locked_window = pointer->locked ? window : NULL;
    _sapp_x11_select_raw_motion(x11, pointer->locked);
    _sapp_x11_grab_locked_pointer(x11);
}
