// X11 mouse: buttons, the wheel, motion, and entering and leaving a window.
#pragma once
#include "app/platform/x11/focus.h"

static void _sapp_x11_on_button(_sapp_window_t* window, const XButtonEvent* event) {
    // X reports each notch of a wheel as a press and release of one of the buttons 4 to 7.
    enum { WHEEL_UP = 4, WHEEL_DOWN, WHEEL_LEFT, WHEEL_RIGHT };
    sapp_mousebutton button = SAPP_MOUSEBUTTON_INVALID;
    unsigned mask = 0;
    float scroll_x = 0.0f;
    float scroll_y = 0.0f;
    switch (event->button) {
        case Button1:
            button = SAPP_MOUSEBUTTON_LEFT;
            mask = Button1Mask;
            break;
        case Button2:
            button = SAPP_MOUSEBUTTON_MIDDLE;
            mask = Button2Mask;
            break;
        case Button3:
            button = SAPP_MOUSEBUTTON_RIGHT;
            mask = Button3Mask;
            break;
        case WHEEL_UP: scroll_y = 1.0f; break;
        case WHEEL_DOWN: scroll_y = -1.0f; break;
        case WHEEL_LEFT: scroll_x = 1.0f; break;
        case WHEEL_RIGHT: scroll_x = -1.0f; break;
        default: return;
    }
    const bool down = event->type == ButtonPress;
    const unsigned state = _sapp_x11_state_after(event->state, mask, down);
    const uint32_t modifiers = _sapp_x11_update_modifiers(_sapp_x11_window(window)->x11, state);
    _sapp_pointer_move(&window->pointer, (float)event->x, (float)event->y);
    if (button != SAPP_MOUSEBUTTON_INVALID) {
        _sapp_input_button(window, button, down, modifiers);
    } else if (down) {
        _sapp_input_scroll(window, scroll_x, scroll_y, modifiers);
    }
}

static void _sapp_x11_on_motion(_sapp_window_t* window, const XMotionEvent* event) {
    _sapp_x11_t* x11 = _sapp_x11_window(window)->x11;
    if (x11->pointer_grabbed) {
        _sapp_x11_update_grabbed_pointer(x11, event);
    }
    const uint32_t modifiers = _sapp_x11_update_modifiers(x11, event->state);
    _sapp_input_motion(window, (float)event->x, (float)event->y, modifiers);
}

// Sends MOUSE_UP for buttons that are no longer held. Their release went to another client if the pointer lock's grab
// ended while they were held.
static void _sapp_x11_release_buttons(_sapp_window_t* window, uint32_t modifiers) {
    static const struct {
        sapp_mousebutton button;
        uint32_t modifier;
    } rows[] = {{SAPP_MOUSEBUTTON_LEFT, SAPP_MODIFIER_LMB},
                {SAPP_MOUSEBUTTON_RIGHT, SAPP_MODIFIER_RMB},
                {SAPP_MOUSEBUTTON_MIDDLE, SAPP_MODIFIER_MMB}};
    for (size_t i = 0; i < _SAKER_COUNT(rows); i++) {
        if ((window->pointer.held_buttons & 1u << rows[i].button) && !(modifiers & rows[i].modifier)) {
            _sapp_input_button(window, rows[i].button, /*down=*/false, modifiers);
        }
    }
}

static void _sapp_x11_on_crossing(_sapp_window_t* window, const XCrossingEvent* event) {
    const bool entered = event->type == EnterNotify;
    const uint32_t modifiers = _sapp_x11_update_modifiers(_sapp_x11_window(window)->x11, event->state);
    _sapp_x11_release_buttons(window, modifiers);
    // A window manager that grabs each click makes the pointer appear to leave and re-enter, which is ignored.
    // Crossings during a drag are ignored too, since a drag that ends outside the window produces another LeaveNotify.
    if (entered == window->pointer.inside || (!entered && event->mode == NotifyGrab) ||
        window->pointer.held_buttons != 0) {
        return;
    }
    if (entered) {
        _sapp_x11_take_unmanaged_focus(window);
    }
    _sapp_input_crossing(window, entered, (float)event->x, (float)event->y, modifiers);
}
