// The Win32 platform: start-up, the message loop, and the _sapp_platform_t table.
#pragma once
#include "app/platform/win32/clipboard.h"
#include "app/platform/win32/messages.h"
#include "app/platform/win32/process.h"

typedef void (*_sapp_win32_function_t)(void);

static _sapp_win32_function_t _sapp_win32_find_function(const char* name) {
    return (_sapp_win32_function_t)GetProcAddress(GetModuleHandleW(L"user32.dll"), name);
}

// Makes the process per-monitor DPI aware, unless the application or its manifest has already set the awareness.
static void _sapp_win32_init_dpi(_sapp_win32_t* win32) {
    const intptr_t per_monitor_aware_v2 = -4;
    const _sapp_win32_function_t set_awareness = _sapp_win32_find_function("SetProcessDpiAwarenessContext");
    if (set_awareness) {
        ((BOOL(WINAPI*)(HANDLE))set_awareness)((HANDLE)per_monitor_aware_v2);
    }
    win32->dpi_of_window = (UINT(WINAPI*)(HWND))_sapp_win32_find_function("GetDpiForWindow");
    win32->adjust_window_rect_for_dpi =
        (BOOL(WINAPI*)(RECT*, DWORD, BOOL, DWORD, UINT))_sapp_win32_find_function("AdjustWindowRectExForDpi");
}

static bool _sapp_win32_register_class(_sapp_win32_t* win32) {
    WNDCLASSW info = _SAKER_ZERO;
    info.lpfnWndProc = _sapp_win32_window_procedure;
    info.cbWndExtra = sizeof(_sapp_window_t*);
    info.hInstance = win32->module;
    info.lpszClassName = _SAPP_WIN32_CLASS_NAME;
    win32->window_class = RegisterClassW(&info);
    return win32->window_class != 0;
}

static bool _sapp_win32_register_messages(_sapp_win32_t* win32) {
    win32->focus_message = RegisterWindowMessageW(L"saker.focus");
    win32->minimized_message = RegisterWindowMessageW(L"saker.minimized");
    return win32->focus_message != 0 && win32->minimized_message != 0;
}

// Creates a message-only window to own the clipboard, because any of the application's windows may close.
static bool _sapp_win32_init_clipboard(_sapp_win32_t* win32) {
    win32->clipboard_window =
        CreateWindowExW(0, _SAPP_WIN32_CLASS_NAME, L"", 0, 0, 0, 0, 0, HWND_MESSAGE, NULL, win32->module, NULL);
    return win32->clipboard_window != NULL;
}

// Creates the wake event, the private messages, the window class and the clipboard window. On failure, returns false
// and leaves the reason in GetLastError.
static bool _sapp_win32_create_objects(_sapp_win32_t* win32) {
    win32->wake_event = CreateEventW(NULL, FALSE, FALSE, NULL);
    if (!win32->wake_event) {
        return false;
    }
    if (!_sapp_win32_register_messages(win32)) {
        return false;
    }
    if (!_sapp_win32_register_class(win32)) {
        return false;
    }
    if (!win32->shared->clipboard) {
        return true;
    }
    return _sapp_win32_init_clipboard(win32);
}

static void _sapp_win32_disconnect(void* connection) {
    _sapp_win32_t* win32 = (_sapp_win32_t*)connection;
    _sapp_win32_release_drops(win32, /*repost=*/false);
    if (win32->clipboard_window) {
        DestroyWindow(win32->clipboard_window);
    }
    if (win32->window_class) {
        UnregisterClassW(_SAPP_WIN32_CLASS_NAME, win32->module);
    }
    if (win32->wake_event) {
        CloseHandle(win32->wake_event);
    }
    _sapp_win32_restore_console(win32);
    _sapp_free(&win32->shared->context, win32);
}

static void* _sapp_win32_connect(_sapp_shared_t* shared) {
    _sapp_win32_t* win32 =
        (_sapp_win32_t*)_sapp_allocate(&shared->context, sizeof(*win32), _SAKER_PANIC, "the Win32 state");
    if (!win32) {
        return NULL;
    }
    win32->shared = shared;
    win32->module = GetModuleHandleW(NULL);
    _sapp_win32_open_console(win32, &shared->desc.win32);
    _sapp_win32_init_dpi(win32);
    if (!_sapp_win32_create_objects(win32)) {
        _SAPP_WIN32_LOG_LAST_ERROR(shared, _SAKER_PANIC, SAPPX_LOGITEM_WIN32_CALL_FAILED,
                                   "prepare for opening windows");
        _sapp_win32_disconnect(win32);
        return NULL;
    }
    return win32;
}

static void _sapp_win32_process_events(void* connection, double timeout) {
    // The limit keeps a flood of messages from delaying the frame for ever.
    enum { MAX_MESSAGES = 4096 };
    _sapp_win32_t* win32 = (_sapp_win32_t*)connection;
    win32->dispatching = true;
    _sapp_send_queued_events(win32->shared);
    _sapp_win32_release_drops(win32, /*repost=*/true);
    if (timeout != 0.0) {
        const DWORD milliseconds = timeout < 0.0 ? INFINITE : (DWORD)_saker_round_length(timeout * 1000.0);
        MsgWaitForMultipleObjectsEx(1, &win32->wake_event, milliseconds, QS_ALLINPUT, MWMO_INPUTAVAILABLE);
    }
    MSG message;
    for (int left = MAX_MESSAGES; left > 0; left--) {
        if (!PeekMessageW(&message, NULL, 0, 0, PM_REMOVE)) {
            break;
        }
        if (message.message == WM_QUIT) {
            win32->shared->quit_confirmed = true;
            win32->shared->frame_needed = true;
        }
        TranslateMessage(&message);
        DispatchMessageW(&message);
    }
    win32->dispatching = false;
}

static void _sapp_win32_wake(void* connection) {
    SetEvent(((const _sapp_win32_t*)connection)->wake_event);
}

static const _sapp_platform_t* _sapp_win32_platform(void) {
    static _sapp_platform_t platform;
    platform.surface_extension = VK_KHR_WIN32_SURFACE_EXTENSION_NAME;
    platform.connect = _sapp_win32_connect;
    platform.disconnect = _sapp_win32_disconnect;
    platform.now = _sapp_win32_now;
    platform.process_events = _sapp_win32_process_events;
    platform.wake = _sapp_win32_wake;
    platform.publish_clipboard = _sapp_win32_publish_clipboard;
    platform.fetch_clipboard = _sapp_win32_fetch_clipboard;
    platform.open_window = _sapp_win32_open_window;
    platform.show_window = _sapp_win32_show_window;
    platform.close_window = _sapp_win32_close_window;
    platform.create_surface = _sapp_win32_create_surface;
    platform.apply_title = _sapp_win32_apply_title;
    platform.apply_fullscreen = _sapp_win32_apply_fullscreen;
    platform.apply_position = _sapp_win32_apply_position;
    platform.apply_size_limits = _sapp_win32_apply_size_limits;
    platform.apply_borderless = _sapp_win32_apply_borderless;
    platform.apply_cursor = _sapp_win32_apply_cursor;
    platform.apply_pointer_lock = _sapp_win32_apply_pointer_lock;
    platform.set_icon = _sapp_win32_set_icon;
    platform.set_cursor_image = _sapp_win32_set_cursor_image;
    return &platform;
}
