// Win32 state: what a run and each of its windows keep, and the helpers that every file here uses.
#pragma once
#include "app/core/input.h"

#include "base/win32/windows.h"

#include <shellapi.h>
#include <wchar.h>

#ifndef WM_DPICHANGED
#define WM_DPICHANGED 0x02E0 // hidden from builds that aim at older versions of Windows
#endif

#ifdef _MSC_VER
#pragma comment(lib, "user32")
#pragma comment(lib, "gdi32")
#pragma comment(lib, "shell32")
#endif

// A drop that came while a callback may have been reading the paths of the one before.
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
    UINT console_code_page;            // to go back to; 0 if it was left alone
    bool dispatching;                  // in our own message loop
    _sapp_win32_drop_t* waiting_drops; // the oldest first

    // Windows reports focus and size from inside its own calls, also for a window that has no id yet, so these are
    // posted in their place. They are registered, since the program may use any other number.
    UINT focus_message;     // wparam: has the focus
    UINT minimized_message; // wparam: is minimized

    // Null before Windows 10.
    UINT(WINAPI* dpi_of_window)(HWND);
    BOOL(WINAPI* add_frame_for_dpi)(RECT*, DWORD, BOOL, DWORD, UINT);

    _sapp_window_t* locked_window;
    bool absolute_known; // tablets and remote desktops report positions in place of movement
    float absolute_x, absolute_y;

    bool alt_graph;        // the left Ctrl key only seems to be held
    bool shift_held[2];    // left, right
    WPARAM last_key;       // the virtual key that the next characters come from
    WCHAR first_surrogate; // of a character whose second half is still to come
    sapp_keycode ime_key;  // of the latest key message, if the input method took that
    bool ime_key_down;
    BYTE held_keys[SAPP_MAX_KEYCODES]; // the virtual key of each that is down, else 0
} _sapp_win32_t;

typedef struct {
    _sapp_win32_t* win32;
    HWND handle;
    bool hovered;
    bool in_modal_loop;
    bool covers_monitor;
    bool keeps_display_on;
    EXECUTION_STATE execution_state; // the thread's, before that
    uint32_t pressed_buttons;        // a bit for each sapp_mousebutton that is owed a MOUSE_UP
    uint32_t released_buttons;       // and for each that has had it ahead of its release
    WINDOWPLACEMENT windowed;        // where to go back to from fullscreen
    HICON icons[_SAPP_WIN32_ICON_COUNT];
    HCURSOR image_cursors[_SAPP_MOUSECURSOR_NUM];
} _sapp_win32_window_t;

static _sapp_win32_window_t* _sapp_win32_window(const _sapp_window_t* window) {
    return (_sapp_win32_window_t*)window->native;
}

static HWND _sapp_win32_handle(const _sapp_window_t* window) {
    return _sapp_win32_window(window)->handle;
}

// Logs the failure of the latest system call.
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

// As they are after the message that is being handled.
static uint32_t _sapp_win32_modifiers(const _sapp_win32_t* win32) {
    static const struct {
        int virtual_key;
        uint32_t modifier;
        bool part_of_alt_graph;
    } rows[] = {
        {VK_SHIFT, SAPP_MODIFIER_SHIFT, false},   {VK_LCONTROL, SAPP_MODIFIER_CTRL, true},
        {VK_RCONTROL, SAPP_MODIFIER_CTRL, false}, {VK_LMENU, SAPP_MODIFIER_ALT, false},
        {VK_RMENU, SAPP_MODIFIER_ALT, true},      {VK_LWIN, SAPP_MODIFIER_SUPER, false},
        {VK_RWIN, SAPP_MODIFIER_SUPER, false},    {VK_LBUTTON, SAPP_MODIFIER_LMB, false},
        {VK_RBUTTON, SAPP_MODIFIER_RMB, false},   {VK_MBUTTON, SAPP_MODIFIER_MMB, false},
    };
    uint32_t modifiers = 0;
    for (size_t i = 0; i < _SAKER_COUNT(rows); i++) {
        if (_sapp_win32_is_held(rows[i].virtual_key) && !(win32->alt_graph && rows[i].part_of_alt_graph)) {
            modifiers |= rows[i].modifier;
        }
    }
    return modifiers;
}

// The two signed coordinates that many messages pack into their lparam.
static POINT _sapp_win32_unpack_point(LPARAM lparam) {
    const POINT point = {(short)LOWORD(lparam), (short)HIWORD(lparam)};
    return point;
}

// The window's content, in the desktop's pixels.
static RECT _sapp_win32_content_rect(HWND handle) {
    RECT rect = {0, 0, 0, 0};
    POINT origin = {0, 0};
    GetClientRect(handle, &rect);
    ClientToScreen(handle, &origin);
    OffsetRect(&rect, origin.x, origin.y);
    return rect;
}

// The bytes that `length` units of UTF-16 take as UTF-8, without a terminator.
static size_t _sapp_win32_utf8_length(const WCHAR* text, size_t length) {
    return length > INT32_MAX ? SIZE_MAX
                              : (size_t)WideCharToMultiByte(CP_UTF8, 0, text, (int)length, NULL, 0, NULL, NULL);
}

// Writes `length` units of UTF-16 as terminated UTF-8. False, with nothing written, if they do not fit.
static bool _sapp_win32_to_utf8(char* destination, size_t capacity, const WCHAR* text, size_t length) {
    const size_t needed = _sapp_win32_utf8_length(text, length);
    if (needed >= capacity) {
        return false;
    }
    WideCharToMultiByte(CP_UTF8, 0, text, (int)length, destination, (int)needed, NULL, NULL);
    destination[needed] = '\0';
    return true;
}
