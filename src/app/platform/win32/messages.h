// The Win32 window procedure, which dispatches each message to its handler.
#pragma once
#include "app/platform/win32/drop.h"
#include "app/platform/win32/geometry.h"
#include "app/platform/win32/keyboard.h"
#include "app/platform/win32/window.h"

// Each _sapp_win32_handle_* function returns true if the message must not be passed to DefWindowProcW.

static bool _sapp_win32_handle_keyboard(_sapp_window_t* window, UINT message, WPARAM wparam, LPARAM lparam) {
    _sapp_win32_t* win32 = _sapp_win32_window(window)->win32;
    if (message == win32->focus_message) {
        _sapp_win32_confine_pointer(window);
        _sapp_input_focus(window, wparam != 0);
        return true;
    }
    switch (message) {
        case WM_KEYDOWN:
        case WM_KEYUP:
        case WM_SYSKEYDOWN:
        case WM_SYSKEYUP:
            _sapp_win32_on_key(window, wparam, lparam);
            return false; // DefWindowProcW handles Alt+F4
        // Pass on only Alt+Space, which opens the window menu. DefWindowProcW would beep for any other character.
        case WM_SYSCHAR: _sapp_win32_on_character(window, (WCHAR)wparam, lparam); return wparam != ' ';
        case WM_CHAR: _sapp_win32_on_character(window, (WCHAR)wparam, lparam); return true;
        case WM_KILLFOCUS:
        case WM_SETFOCUS:
            _sapp_win32_reset_keys(win32);
            PostMessageW(_sapp_win32_handle(window), win32->focus_message, message == WM_SETFOCUS, 0);
            return true;
        default: return false;
    }
}

static bool _sapp_win32_handle_mouse(_sapp_window_t* window, UINT message, WPARAM wparam, LPARAM lparam) {
    switch (message) {
        case WM_MOUSEMOVE: _sapp_win32_on_motion(window, _sapp_win32_unpack_point(lparam)); return true;
        case WM_MOUSELEAVE: _sapp_win32_on_leave(window); return true;
        case WM_LBUTTONDOWN: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_LEFT, /*down=*/true, lparam); return true;
        case WM_LBUTTONUP: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_LEFT, /*down=*/false, lparam); return true;
        case WM_RBUTTONDOWN: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_RIGHT, /*down=*/true, lparam); return true;
        case WM_RBUTTONUP: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_RIGHT, /*down=*/false, lparam); return true;
        case WM_MBUTTONDOWN: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_MIDDLE, /*down=*/true, lparam); return true;
        case WM_MBUTTONUP: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_MIDDLE, /*down=*/false, lparam); return true;
        case WM_MOUSEWHEEL: _sapp_win32_on_wheel(window, /*sideways=*/false, wparam); return true;
        case WM_MOUSEHWHEEL: _sapp_win32_on_wheel(window, /*sideways=*/true, wparam); return true;
        case WM_CAPTURECHANGED: _sapp_win32_on_capture_change(window, (HWND)lparam); return true;
        case WM_INPUT:
            _sapp_win32_on_raw_input(window, (HRAWINPUT)lparam);
            return false; // DefWindowProcW frees the data
        case WM_DROPFILES: _sapp_win32_on_drop(window, (HDROP)wparam); return true;
        default: return false;
    }
}

// While the user drags the window or has its menu open, Windows runs its own modal message loop, so a timer draws the
// frames. The timer's id is the address of the window's state, so it cannot collide with the application's timers.
static void _sapp_win32_set_modal_loop(const _sapp_window_t* window, bool entered) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    native->in_modal_loop = entered;
    if (entered) {
        SetTimer(native->handle, (UINT_PTR)native, USER_TIMER_MINIMUM, NULL);
    } else {
        KillTimer(native->handle, (UINT_PTR)native);
        _sapp_win32_release_lifted_keys(window);
    }
}

static void _sapp_win32_draw_in_modal_loop(const _sapp_window_t* window) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (!native->in_modal_loop || window->shared->callback_depth > 0) {
        return;
    }
    _sapp_send_queued_events(window->shared);
    native->win32->dispatching = false;
    _sapp_input_modal_frame(window);
    native->win32->dispatching = true;
    if (window->shared->quit_confirmed) {
        SendMessageW(native->handle, WM_CANCELMODE, 0, 0);
    }
}

// Handles WM_SYSCOMMAND. Returns true to suppress the command.
static bool _sapp_win32_handle_command(const _sapp_win32_window_t* native, WPARAM wparam, LPARAM lparam) {
    const WPARAM command = wparam & 0xFFF0;                      // Windows uses the low bits itself
    const bool alt_alone = command == SC_KEYMENU && lparam == 0; // menu mode would swallow the next key
    return alt_alone || _sapp_win32_should_block_command(native, command, lparam);
}

static bool _sapp_win32_handle_window(_sapp_window_t* window, UINT message, WPARAM wparam, LPARAM lparam) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (message == native->win32->minimized_message) {
        _sapp_win32_update_display_sleep(native);
        _sapp_input_minimized(window, wparam != 0);
        return true;
    }
    switch (message) {
        case WM_CLOSE: _sapp_input_close(window); return true;
        case WM_DESTROY: _sapp_win32_on_destroy(window); return true;
        case WM_ENDSESSION:
            if (wparam) {
                _sapp_win32_on_session_end(window);
            }
            return true;
        case WM_SYSCOMMAND: return _sapp_win32_handle_command(native, wparam, lparam);
        case WM_MOVE: _sapp_win32_update_geometry(window); return true;
        case WM_SIZE:
            _sapp_win32_update_geometry(window);
            PostMessageW(native->handle, native->win32->minimized_message, wparam == SIZE_MINIMIZED, 0);
            return true;
        case WM_GETMINMAXINFO: _sapp_win32_on_limits_query(window, (MINMAXINFO*)lparam); return true;
        case WM_DPICHANGED: _sapp_win32_on_dpi_change(window, LOWORD(wparam), (const RECT*)lparam); return true;
        case WM_ENTERSIZEMOVE:
        case WM_ENTERMENULOOP: _sapp_win32_set_modal_loop(window, /*entered=*/true); return true;
        case WM_EXITSIZEMOVE:
        case WM_EXITMENULOOP: _sapp_win32_set_modal_loop(window, /*entered=*/false); return true;
        case WM_TIMER:
            if (wparam == (UINT_PTR)native) {
                _sapp_win32_draw_in_modal_loop(window);
            }
            return false;
        case WM_PAINT: _sapp_input_damage(window); return false;
        default: return false;
    }
}

static LRESULT CALLBACK _sapp_win32_window_procedure(HWND handle, UINT message, WPARAM wparam, LPARAM lparam) {
    // The pointer is stored in the window's extra bytes, at offset 0, which leaves GWLP_USERDATA to the application. It
    // is null while the window is being created or destroyed.
    _sapp_window_t* window = (_sapp_window_t*)GetWindowLongPtrW(handle, 0);
    if (!window) {
        return DefWindowProcW(handle, message, wparam, lparam);
    }
    if (message == WM_SETCURSOR && LOWORD(lparam) == HTCLIENT) {
        SetCursor(_sapp_win32_current_cursor(window));
        return TRUE;
    }

    // A message that another loop dispatches, such as a logger's message box, is treated as if a callback were running,
    // so that its events are queued and sent later.
    const int extra_depth = _sapp_win32_window(window)->win32->dispatching ? 0 : 1;
    window->shared->callback_depth += extra_depth;
    bool handled = _sapp_win32_handle_mouse(window, message, wparam, lparam);
    if (!handled) {
        handled = _sapp_win32_handle_keyboard(window, message, wparam, lparam);
    }
    if (!handled) {
        handled = _sapp_win32_handle_window(window, message, wparam, lparam);
    }
    window->shared->callback_depth -= extra_depth;
    if (handled) {
        return 0;
    }
    return DefWindowProcW(handle, message, wparam, lparam);
}
