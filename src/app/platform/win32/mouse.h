// Win32 mouse: buttons and wheels, and the pointer lock, which is a clip rectangle with raw input.
#pragma once
#include "app/platform/win32/connection.h"

static uint32_t _sapp_win32_window_modifiers(const _sapp_window_t* window) {
    return _sapp_win32_modifiers(_sapp_win32_window(window)->win32);
}

// Asks for one WM_MOUSELEAVE, which comes at once if the pointer is elsewhere.
static void _sapp_win32_track_mouse_leave(HWND handle) {
    TRACKMOUSEEVENT request = {sizeof(request), TME_LEAVE, handle, 0};
    TrackMouseEvent(&request);
}

static void _sapp_win32_on_motion(_sapp_window_t* window, POINT point) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    const _sapp_pointer_t* pointer = &window->pointer;
    const float x = (float)point.x;
    const float y = (float)point.y;
    if (!native->hovered && pointer->held_buttons == 0) {
        native->hovered = true;
        _sapp_win32_track_mouse_leave(native->handle);
        _sapp_input_crossing(window, true, x, y, _sapp_win32_window_modifiers(window));
    } else if (pointer->position_known && x == pointer->x && y == pointer->y) {
        return; // Windows repeats the position whenever windows change
    }
    _sapp_input_motion(window, x, y, _sapp_win32_window_modifiers(window));
}

static void _sapp_win32_on_leave(_sapp_window_t* window) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (native->hovered && window->pointer.held_buttons == 0) {
        POINT point = {0, 0};
        GetCursorPos(&point);
        ScreenToClient(native->handle, &point);
        native->hovered = false;
        _sapp_input_crossing(window, false, (float)point.x, (float)point.y, _sapp_win32_window_modifiers(window));
    }
}

// The capture brings us the rest of a drag that leaves the window.
static void _sapp_win32_on_button(_sapp_window_t* window, sapp_mousebutton button, bool down, LPARAM lparam) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    const POINT point = _sapp_win32_unpack_point(lparam);
    const uint32_t bit = 1u << button;
    const bool reported = !down && (native->released_buttons & bit);
    native->released_buttons &= ~bit;
    if (reported) {
        return;
    }
    if (down && native->pressed_buttons == 0) {
        SetCapture(native->handle);
    }
    native->pressed_buttons = down ? native->pressed_buttons | bit : native->pressed_buttons & ~bit;
    _sapp_pointer_move(&window->pointer, (float)point.x, (float)point.y);
    _sapp_input_button(window, button, down, _sapp_win32_window_modifiers(window));
    if (native->pressed_buttons == 0 && GetCapture() == native->handle) {
        ReleaseCapture();
    }
}

// The releases of the held buttons may go to another window, so the drag ends here.
static void _sapp_win32_on_capture_change(_sapp_window_t* window, HWND new_owner) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (new_owner == native->handle) {
        return;
    }
    for (int button = 0; button < SAPP_MAX_MOUSEBUTTONS; button++) {
        const uint32_t bit = 1u << button;
        if (native->pressed_buttons & bit) {
            native->pressed_buttons &= ~bit;
            native->released_buttons |= bit;
            // The three modifiers are in the order of the buttons.
            const uint32_t released = native->released_buttons * (uint32_t)SAPP_MODIFIER_LMB;
            _sapp_input_button(window, (sapp_mousebutton)button, false,
                               _sapp_win32_window_modifiers(window) & ~released);
        }
    }
    _sapp_win32_track_mouse_leave(native->handle);
}

static void _sapp_win32_on_wheel(const _sapp_window_t* window, bool sideways, WPARAM wparam) {
    const float notches = (float)GET_WHEEL_DELTA_WPARAM(wparam) / WHEEL_DELTA;
    // Windows counts to the right, and scroll_x to the left.
    _sapp_input_scroll(window, sideways ? -notches : 0.0f, sideways ? 0.0f : notches,
                       _sapp_win32_window_modifiers(window));
}

// Turns a position, from 0 to 65535 across the screen, into the pixels moved since the last one.
static void _sapp_win32_absolute_to_motion(_sapp_win32_t* win32, bool whole_desktop, float* x, float* y) {
    const float new_x = *x / UINT16_MAX * (float)GetSystemMetrics(whole_desktop ? SM_CXVIRTUALSCREEN : SM_CXSCREEN);
    const float new_y = *y / UINT16_MAX * (float)GetSystemMetrics(whole_desktop ? SM_CYVIRTUALSCREEN : SM_CYSCREEN);
    *x = win32->absolute_known ? new_x - win32->absolute_x : 0.0f;
    *y = win32->absolute_known ? new_y - win32->absolute_y : 0.0f;
    win32->absolute_x = new_x;
    win32->absolute_y = new_y;
    win32->absolute_known = true;
}

static void _sapp_win32_on_raw_input(_sapp_window_t* window, HRAWINPUT handle) {
    RAWINPUT input;
    UINT size = sizeof(input.header);
    // The program may have registered other devices, whose reports can be of any size.
    if (!window->pointer.locked ||
        GetRawInputData(handle, RID_HEADER, &input, &size, sizeof(input.header)) == (UINT)-1 ||
        input.header.dwType != RIM_TYPEMOUSE) {
        return;
    }
    size = sizeof(input);
    if (GetRawInputData(handle, RID_INPUT, &input, &size, sizeof(input.header)) == (UINT)-1) {
        _SAPP_WIN32_LOG_LAST_ERROR(window->shared, _SAKER_ERROR, SAPP_LOGITEM_WIN32_GET_RAW_INPUT_DATA_FAILED,
                                   "read the mouse's movement");
        return;
    }
    const RAWMOUSE* mouse = &input.data.mouse;
    float x = (float)mouse->lLastX;
    float y = (float)mouse->lLastY;
    // A report of buttons alone has no position.
    if ((mouse->usFlags & MOUSE_MOVE_ABSOLUTE) && (mouse->lLastX != 0 || mouse->lLastY != 0)) {
        const bool whole_desktop = (mouse->usFlags & MOUSE_VIRTUAL_DESKTOP) != 0;
        _sapp_win32_absolute_to_motion(_sapp_win32_window(window)->win32, whole_desktop, &x, &y);
    }
    if (x != 0.0f || y != 0.0f) {
        _sapp_input_raw_motion(window, x, y, _sapp_win32_window_modifiers(window));
    }
}

// A null `target` ends raw input.
static void _sapp_win32_select_raw_input(const _sapp_shared_t* shared, HWND target) {
    enum { GENERIC_DESKTOP_PAGE = 1, MOUSE_USAGE = 2 };
    const RAWINPUTDEVICE mouse = {GENERIC_DESKTOP_PAGE, MOUSE_USAGE, target ? 0 : (DWORD)RIDEV_REMOVE, target};
    if (!RegisterRawInputDevices(&mouse, 1, sizeof(mouse))) {
        _SAPP_WIN32_LOG_LAST_ERROR(shared, _SAKER_ERROR,
                                   target ? SAPP_LOGITEM_WIN32_REGISTER_RAW_INPUT_DEVICES_FAILED_MOUSE_LOCK
                                          : SAPP_LOGITEM_WIN32_REGISTER_RAW_INPUT_DEVICES_FAILED_MOUSE_UNLOCK,
                                   "switch raw mouse input");
    }
}

// The clip rectangle holds for the whole desktop, so only a window with the focus sets it. Call when either changes.
static void _sapp_win32_confine_pointer(const _sapp_window_t* window) {
    if (window->pointer.locked && GetFocus() == _sapp_win32_handle(window)) {
        const RECT content = _sapp_win32_content_rect(_sapp_win32_handle(window));
        ClipCursor(&content);
    }
}

static void _sapp_win32_apply_pointer_lock(_sapp_window_t* window) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    const _sapp_pointer_t* pointer = &window->pointer;
    _sapp_win32_t* win32 = native->win32;
    if (pointer->locked) {
        win32->locked_window = window;
        win32->absolute_known = false;
        _sapp_win32_select_raw_input(window->shared, native->handle);
        _sapp_win32_confine_pointer(window);
    } else if (win32->locked_window == window) {
        win32->locked_window = NULL;
        _sapp_win32_select_raw_input(window->shared, NULL);
        ClipCursor(NULL);
        if (pointer->position_known && !IsIconic(native->handle)) {
            const RECT content = _sapp_win32_content_rect(native->handle);
            SetCursorPos(content.left + (int)pointer->x, content.top + (int)pointer->y);
        }
    }
}
