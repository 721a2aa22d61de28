// X11 mouse: buttons, the wheel, motion, and entering and leaving a window.
#pragma once
#include "app/platform/x11/focus.h"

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
    const uint32_t modifiers = _sapp_x11_update_modifiers(_sapp_x11_window(window)->x11, state);
    _sapp_pointer_move(&window->pointer, (float)event->x, (float)event->y);
    if (rows[row].button != SAPP_MOUSEBUTTON_INVALID) {
        _sapp_input_button(window, rows[row].button, down, modifiers);
    } else if (down) {
        _sapp_input_scroll(window, rows[row].scroll_x, rows[row].scroll_y, modifiers);
    }
}

static void _sapp_x11_on_motion(_sapp_window_t* window, const XMotionEvent* event) {
    _sapp_x11_t* x11 = _sapp_x11_window(window)->x11;
    if (x11->pointer_grabbed) {
        _sapp_x11_update_grabbed_pointer(x11, event);
    }
    _sapp_input_motion(window, (float)event->x, (float)event->y, _sapp_x11_update_modifiers(x11, event->state));
}

// A release goes to another program if the lock's grab ended while the button was held.
static void _sapp_x11_release_buttons(_sapp_window_t* window, uint32_t modifiers) {
    static const struct {
        sapp_mousebutton button;
        uint32_t modifier;
    } rows[] = {{SAPP_MOUSEBUTTON_LEFT, SAPP_MODIFIER_LMB},
                {SAPP_MOUSEBUTTON_RIGHT, SAPP_MODIFIER_RMB},
                {SAPP_MOUSEBUTTON_MIDDLE, SAPP_MODIFIER_MMB}};
    for (size_t i = 0; i < _SAKER_COUNT(rows); i++) {
        if ((window->pointer.held_buttons & 1u << rows[i].button) && !(modifiers & rows[i].modifier)) {
            _sapp_input_button(window, rows[i].button, false, modifiers);
        }
    }
}

static void _sapp_x11_on_crossing(_sapp_window_t* window, const XCrossingEvent* event) {
    const bool entered = event->type == EnterNotify;
    const uint32_t modifiers = _sapp_x11_update_modifiers(_sapp_x11_window(window)->x11, event->state);
    _sapp_x11_release_buttons(window, modifiers);
    // A window manager that grabs each click makes the pointer seem to leave and come back. A drag that ends outside
    // the window brings one more LeaveNotify, which is the one to report.
    if (entered == window->pointer.inside || (!entered && event->mode == NotifyGrab) ||
        window->pointer.held_buttons != 0) {
        return;
    }
    if (entered) {
        _sapp_x11_take_unmanaged_focus(window);
    }
    _sapp_input_crossing(window, entered, (float)event->x, (float)event->y, modifiers);
}
