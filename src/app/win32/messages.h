// Win32 messages: the window procedure, which hands each message to the file that knows its topic.
#pragma once
#include "app/win32/exchange.h"
#include "app/win32/geometry.h"
#include "app/win32/images.h"
#include "app/win32/keyboard.h"

enum { _SAPP_WIN32_FRAME_TIMER = 1 };

// Each handler returns true if Windows need not see the message.

static bool _sapp_win32_handle_keyboard(_sapp_window_t* window, UINT message, WPARAM wparam, LPARAM lparam) {
    const WPARAM command_bits = 0xFFF0;
    switch (message) {
        case WM_KEYDOWN:
        case WM_KEYUP:
        case WM_SYSKEYDOWN:
        case WM_SYSKEYUP:
            _sapp_win32_on_key(window, wparam, lparam);
            return false; // for Alt+F4
        // Only Alt+Space has a menu to open. Any other character would beep, and Alt alone would swallow the next key.
        case WM_SYSCHAR: _sapp_win32_on_character(window, (WCHAR)wparam, lparam); return wparam != ' ';
        case WM_SYSCOMMAND: return (wparam & command_bits) == SC_KEYMENU && lparam == 0;
        case WM_CHAR: _sapp_win32_on_character(window, (WCHAR)wparam, lparam); return true;
        case WM_KILLFOCUS:
        case WM_SETFOCUS:
            _sapp_win32_forget_keys(_sapp_win32_window(window)->win32);
            PostMessageW(_sapp_win32_handle(window), _SAPP_WIN32_FOCUS_CHANGED, message == WM_SETFOCUS, 0);
            return true;
        case _SAPP_WIN32_FOCUS_CHANGED:
            _sapp_win32_confine_pointer(window);
            _sapp_input_focus(window, wparam != 0);
            return true;
        default: return false;
    }
}

static bool _sapp_win32_handle_mouse(_sapp_window_t* window, UINT message, WPARAM wparam, LPARAM lparam) {
    switch (message) {
        case WM_MOUSEMOVE: _sapp_win32_on_motion(window, _sapp_win32_unpack_point(lparam)); return true;
        case WM_MOUSELEAVE: _sapp_win32_on_leave(window); return true;
        case WM_LBUTTONDOWN: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_LEFT, true, lparam); return true;
        case WM_LBUTTONUP: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_LEFT, false, lparam); return true;
        case WM_RBUTTONDOWN: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_RIGHT, true, lparam); return true;
        case WM_RBUTTONUP: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_RIGHT, false, lparam); return true;
        case WM_MBUTTONDOWN: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_MIDDLE, true, lparam); return true;
        case WM_MBUTTONUP: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_MIDDLE, false, lparam); return true;
        case WM_MOUSEWHEEL: _sapp_win32_on_wheel(window, false, wparam); return true;
        case WM_MOUSEHWHEEL: _sapp_win32_on_wheel(window, true, wparam); return true;
        case WM_CAPTURECHANGED: _sapp_win32_on_capture_lost(window); return true;
        case WM_INPUT: _sapp_win32_on_raw_input(window, (HRAWINPUT)lparam); return false; // Windows frees the report
        case WM_DROPFILES: _sapp_win32_on_drop(window, (HDROP)wparam); return true;
        default: return false;
    }
}

// While the user drags the window or has its menu open, Windows runs a loop of its own. A timer gets frames drawn.
static void _sapp_win32_follow_modal_loop(_sapp_win32_window_t* native, bool entered) {
    native->in_modal_loop = entered;
    if (entered) {
        SetTimer(native->handle, _SAPP_WIN32_FRAME_TIMER, USER_TIMER_MINIMUM, NULL);
    } else {
        KillTimer(native->handle, _SAPP_WIN32_FRAME_TIMER);
    }
}

static void _sapp_win32_draw_in_modal_loop(const _sapp_window_t* window) {
    if (_sapp_win32_window(window)->in_modal_loop) {
        _sapp_input_modal_frame(window);
        if (window->program->quit_ordered) {
            SendMessageW(_sapp_win32_handle(window), WM_CANCELMODE, 0, 0);
        }
    }
}

static bool _sapp_win32_handle_window(_sapp_window_t* window, UINT message, WPARAM wparam, LPARAM lparam) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    switch (message) {
        case WM_CLOSE: _sapp_input_close(window); return true;
        case WM_MOVE: _sapp_win32_follow_geometry(window); return true;
        case WM_SIZE:
            _sapp_win32_follow_geometry(window);
            PostMessageW(native->handle, _SAPP_WIN32_MINIMIZED_CHANGED, wparam == SIZE_MINIMIZED, 0);
            return true;
        case _SAPP_WIN32_MINIMIZED_CHANGED: _sapp_input_minimized(window, wparam != 0); return true;
        case WM_GETMINMAXINFO: _sapp_win32_on_limits_query(window, (MINMAXINFO*)lparam); return true;
        case WM_DPICHANGED: _sapp_win32_on_dpi_change(window, LOWORD(wparam), (const RECT*)lparam); return true;
        case WM_ENTERSIZEMOVE:
        case WM_ENTERMENULOOP: _sapp_win32_follow_modal_loop(native, true); return true;
        case WM_EXITSIZEMOVE:
        case WM_EXITMENULOOP: _sapp_win32_follow_modal_loop(native, false); return true;
        case WM_TIMER: _sapp_win32_draw_in_modal_loop(window); return true;
        case WM_PAINT: _sapp_input_damage(window); return false;
        default: return false;
    }
}

static LRESULT CALLBACK _sapp_win32_window_procedure(HWND handle, UINT message, WPARAM wparam, LPARAM lparam) {
    // Null while the window is made and destroyed. GWLP_USERDATA is left to the program.
    _sapp_window_t* window = (_sapp_window_t*)GetWindowLongPtrW(handle, 0);
    if (window && message == WM_SETCURSOR && LOWORD(lparam) == HTCLIENT) {
        SetCursor(_sapp_win32_current_cursor(window));
        return TRUE;
    }
    const bool handled = window && (_sapp_win32_handle_mouse(window, message, wparam, lparam) ||
                                    _sapp_win32_handle_keyboard(window, message, wparam, lparam) ||
                                    _sapp_win32_handle_window(window, message, wparam, lparam));
    return handled ? 0 : DefWindowProcW(handle, message, wparam, lparam);
}
