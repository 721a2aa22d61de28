// The Win32 state of the whole application and of each window, and helpers that all the Win32 files use.
#pragma once
#include "app/core/input.h"

#include "base/win32/windows.h"

#include <shellapi.h>
#include <wchar.h>

#ifndef WM_DPICHANGED
#define WM_DPICHANGED 0x02E0 // not defined in builds that target older versions of Windows
#endif

#ifdef _MSC_VER
#pragma comment(lib, "user32")
#pragma comment(lib, "gdi32")
#pragma comment(lib, "shell32")
#endif

// A drop that was postponed because a running callback may still be reading the previous drop's paths.
typedef struct _sapp_win32_drop_t {
    struct _sapp_win32_drop_t* next;
    HWND window;
    HDROP files;
} _sapp_win32_drop_t;

enum { _SAPP_WIN32_SMALL_ICON, _SAPP_WIN32_BIG_ICON, _SAPP_WIN32_ICON_COUNT };

typedef struct {
    _sapp_shared_t* shared;
    HINSTANCE module;
    ATOM window_class;
    HANDLE wake_event;
    HWND clipboard_window;
    UINT console_code_page;            // the code page to restore; 0 if it was not changed
    bool dispatching;                  // inside the message loop of _sapp_win32_process_events
    _sapp_win32_drop_t* waiting_drops; // the oldest first

    // Windows sends focus and size messages from inside API calls, even for a window that has no id yet. These private
    // messages are posted to handle them later. Their numbers come from RegisterWindowMessageW, so that they cannot
    // collide with the application's own messages.
    UINT focus_message;     // wparam: has the focus
    UINT minimized_message; // wparam: is minimized

    // Null before Windows 10.
    UINT(WINAPI* dpi_of_window)(HWND);
    BOOL(WINAPI* adjust_window_rect_for_dpi)(RECT*, DWORD, BOOL, DWORD, UINT);

    _sapp_window_t* locked_window;
    // Tablets and remote desktops send absolute raw mouse positions instead of deltas. This is the previous one.
    bool absolute_known;
    float absolute_x, absolute_y;

    bool alt_graph;       // AltGr is held, which Windows also reports as left Ctrl
    bool shift_held[2];   // left, right
    WPARAM last_key;      // the virtual key that the next characters come from
    WCHAR high_surrogate; // a high surrogate that is waiting for its low surrogate
    sapp_keycode ime_key; // the latest key, if the input method (IME) consumed it
    bool ime_key_down;
    BYTE held_keys[SAPP_MAX_KEYCODES]; // the virtual key of each held sapp_keycode, or 0
} _sapp_win32_t;

typedef struct {
    _sapp_win32_t* win32;
    HWND handle;
    bool hovered;
    bool in_modal_loop;
    bool covers_monitor;
    bool keeps_display_on;
    EXECUTION_STATE execution_state; // the thread's state before keeps_display_on was set
    uint32_t pressed_buttons;        // one bit for each sapp_mousebutton that still needs a MOUSE_UP
    uint32_t early_up_buttons;       // one bit for each button that got its MOUSE_UP early, on losing the capture
    WINDOWPLACEMENT windowed;        // the placement to restore after fullscreen
    HICON icons[_SAPP_WIN32_ICON_COUNT];
    HCURSOR image_cursors[_SAPP_MOUSECURSOR_NUM];
} _sapp_win32_window_t;

static _sapp_win32_window_t* _sapp_win32_window(const _sapp_window_t* window) {
    SOKOL_ASSERT(window->native);
    return (_sapp_win32_window_t*)window->native;
}

static HWND _sapp_win32_handle(const _sapp_window_t* window) {
    return _sapp_win32_window(window)->handle;
}

// Logs the failure of the latest Win32 call, with its GetLastError code.
#define _SAPP_WIN32_LOG_LAST_ERROR(shared, level, item, action) \
    _sapp_log(&(shared)->context, level, item, __LINE__, "cannot %s (Windows error %lu)", action, GetLastError())

static double _sapp_win32_now(void) {
    LARGE_INTEGER ticks;
    LARGE_INTEGER ticks_per_second;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&ticks_per_second);
    return (double)ticks.QuadPart / (double)ticks_per_second.QuadPart;
}

static bool _sapp_win32_is_held(int virtual_key) {
    return GetKeyState(virtual_key) < 0;
}

// Returns the SAPP_MODIFIER_* bits as of the message that is being handled.
static uint32_t _sapp_win32_modifiers(const _sapp_win32_t* win32) {
    static const struct {
        int virtual_key;
        uint32_t modifier;
    } rows[] = {
        {VK_SHIFT, SAPP_MODIFIER_SHIFT}, {VK_LCONTROL, SAPP_MODIFIER_CTRL}, {VK_RCONTROL, SAPP_MODIFIER_CTRL},
        {VK_LMENU, SAPP_MODIFIER_ALT},   {VK_RMENU, SAPP_MODIFIER_ALT},     {VK_LWIN, SAPP_MODIFIER_SUPER},
        {VK_RWIN, SAPP_MODIFIER_SUPER},  {VK_LBUTTON, SAPP_MODIFIER_LMB},   {VK_RBUTTON, SAPP_MODIFIER_RMB},
        {VK_MBUTTON, SAPP_MODIFIER_MMB},
    };
    uint32_t modifiers = 0;
    for (size_t i = 0; i < _SAKER_COUNT(rows); i++) {
        const int key = rows[i].virtual_key;
        const bool part_of_alt_graph = win32->alt_graph && (key == VK_LCONTROL || key == VK_RMENU);
        if (_sapp_win32_is_held(key) && !part_of_alt_graph) {
            modifiers |= rows[i].modifier;
        }
    }
    return modifiers;
}

// Returns the two signed coordinates that many messages pack into their lparam.
static POINT _sapp_win32_unpack_point(LPARAM lparam) {
    const POINT point = {(short)LOWORD(lparam), (short)HIWORD(lparam)};
    return point;
}

// Returns the window's client area in screen coordinates.
static RECT _sapp_win32_content_rect(HWND handle) {
    RECT rect = {0, 0, 0, 0};
    POINT origin = {0, 0};
    GetClientRect(handle, &rect);
    ClientToScreen(handle, &origin);
    OffsetRect(&rect, origin.x, origin.y);
    return rect;
}

// Returns the size in UTF-8 of `length` UTF-16 code units, without a terminator.
static size_t _sapp_win32_utf8_length(const WCHAR* text, size_t length) {
    return length > INT32_MAX ? SIZE_MAX
                              : (size_t)WideCharToMultiByte(CP_UTF8, 0, text, (int)length, NULL, 0, NULL, NULL);
}

// Converts `length` UTF-16 code units to null-terminated UTF-8. Returns false, and writes nothing, if the result does
// not fit.
static bool _sapp_win32_to_utf8(char* destination, size_t capacity, const WCHAR* text, size_t length) {
    const size_t needed = _sapp_win32_utf8_length(text, length);
    if (needed >= capacity) {
        return false;
    }
    WideCharToMultiByte(CP_UTF8, 0, text, (int)length, destination, (int)needed, NULL, NULL);
    destination[needed] = '\0';
    return true;
}
