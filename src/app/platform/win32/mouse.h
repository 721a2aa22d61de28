// Win32 mouse: motion, buttons, wheels and the pointer lock, which combines ClipCursor with raw input.
#pragma once
#include "app/platform/win32/connection.h"

static uint32_t _sapp_win32_window_modifiers(const _sapp_window_t* window) {
    return _sapp_win32_modifiers(_sapp_win32_window(window)->win32);
}

// Requests one WM_MOUSELEAVE, which arrives immediately if the pointer is already outside the window.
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
        _sapp_input_crossing(window, /*entered=*/true, x, y, _sapp_win32_window_modifiers(window));
    } else if (pointer->position_known && x == pointer->x && y == pointer->y) {
        return; // Windows resends the same position whenever any window changes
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
        _sapp_input_crossing(window, /*entered=*/false, (float)point.x, (float)point.y,
                             _sapp_win32_window_modifiers(window));
    }
}

// Captures the mouse while a button is held, so that a drag continues outside the window.
static void _sapp_win32_on_button(_sapp_window_t* window, sapp_mousebutton button, bool down, LPARAM lparam) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    const POINT point = _sapp_win32_unpack_point(lparam);
    const uint32_t bit = 1u << button;
    const bool up_already_sent = !down && (native->early_up_buttons & bit);
    native->early_up_buttons &= ~bit;
    if (up_already_sent) {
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

// Ends the drag when the capture is lost, by sending MOUSE_UP for each held button. The real releases may go to another
// window.
static void _sapp_win32_on_capture_change(_sapp_window_t* window, HWND new_owner) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (new_owner == native->handle) {
        return;
    }
    for (int button = 0; button < SAPP_MAX_MOUSEBUTTONS; button++) {
        const uint32_t bit = 1u << button;
        if (native->pressed_buttons & bit) {
            native->pressed_buttons &= ~bit;
            native->early_up_buttons |= bit;
            // Windows still reports these buttons as held, so remove them from the event's modifiers.
            // SAPP_MODIFIER_LMB, RMB and MMB are consecutive bits in the order of sapp_mousebutton.
            enum { FIRST_BUTTON_MODIFIER_BIT = 8 };
            SOKOL_ASSERT(SAPP_MODIFIER_LMB == 1 << FIRST_BUTTON_MODIFIER_BIT);
            const uint32_t released = native->early_up_buttons << FIRST_BUTTON_MODIFIER_BIT;
            _sapp_input_button(window, (sapp_mousebutton)button, /*down=*/false,
                               _sapp_win32_window_modifiers(window) & ~released);
        }
    }
    _sapp_win32_track_mouse_leave(native->handle);
}

static void _sapp_win32_on_wheel(const _sapp_window_t* window, bool sideways, WPARAM wparam) {
    const float notches = (float)GET_WHEEL_DELTA_WPARAM(wparam) / WHEEL_DELTA;
    // In Win32 positive is right, and in scroll_x positive is left.
    _sapp_input_scroll(window, sideways ? -notches : 0.0f, sideways ? 0.0f : notches,
                       _sapp_win32_window_modifiers(window));
}

// On entry, `*x` and `*y` are an absolute position, from 0 to 65535 across the screen. Replaces them with the movement
// in pixels since the previous position.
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
    if (!window->pointer.locked) {
        return;
    }
    // Read the header first: the application may have registered other devices, whose reports can have any size.
    const UINT header_size = GetRawInputData(handle, RID_HEADER, &input, &size, sizeof(input.header));
    if (header_size == (UINT)-1 || input.header.dwType != RIM_TYPEMOUSE) {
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
    // A report that has only button changes has no position.
    if ((mouse->usFlags & MOUSE_MOVE_ABSOLUTE) && (mouse->lLastX != 0 || mouse->lLastY != 0)) {
        const bool whole_desktop = (mouse->usFlags & MOUSE_VIRTUAL_DESKTOP) != 0;
        _sapp_win32_absolute_to_motion(_sapp_win32_window(window)->win32, whole_desktop, &x, &y);
    }
    if (x != 0.0f || y != 0.0f) {
        _sapp_input_raw_motion(window, x, y, _sapp_win32_window_modifiers(window));
    }
}

// Sends raw mouse input to `target`, or stops it if `target` is null.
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

// Confines a locked pointer to the client area. ClipCursor affects the whole desktop, so only a focused window calls
// it. Call when the focus or the client area changes.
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
