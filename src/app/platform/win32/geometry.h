// Win32 geometry: position, size, frame, fullscreen and DPI. Win32's window rectangles include the frame, whereas
// app.h's sizes and positions are those of the client area.
#pragma once
#include "app/platform/win32/mouse.h"
#include "app/platform/win32/power.h"

#define _SAPP_WIN32_STANDARD_DPI 96
#define _SAPP_WIN32_KEEP_ORDER_AND_FOCUS (SWP_NOZORDER | SWP_NOOWNERZORDER | SWP_NOACTIVATE)

static UINT _sapp_win32_dpi(const _sapp_win32_window_t* native) {
    const UINT dpi = native->win32->dpi_of_window ? native->win32->dpi_of_window(native->handle) : 0;
    return dpi ? dpi : _SAPP_WIN32_STANDARD_DPI;
}

static DWORD _sapp_win32_style(HWND handle) {
    return (DWORD)GetWindowLongPtrW(handle, GWL_STYLE);
}

// Returns the window rectangle whose client area is `rect`.
static RECT _sapp_win32_add_frame(const _sapp_win32_window_t* native, RECT rect) {
    const DWORD style = _sapp_win32_style(native->handle);
    if (native->win32->adjust_window_rect_for_dpi) {
        native->win32->adjust_window_rect_for_dpi(&rect, style, FALSE, 0, _sapp_win32_dpi(native));
    } else {
        AdjustWindowRectEx(&rect, style, FALSE, 0);
    }
    return rect;
}

static void _sapp_win32_set_rect(HWND handle, RECT rect, UINT flags) {
    SetWindowPos(handle, NULL, rect.left, rect.top, rect.right - rect.left, rect.bottom - rect.top,
                 _SAPP_WIN32_KEEP_ORDER_AND_FOCUS | flags);
}

static MONITORINFO _sapp_win32_monitor(HWND handle) {
    MONITORINFO info = _SAKER_ZERO;
    info.cbSize = sizeof(info);
    GetMonitorInfoW(MonitorFromWindow(handle, MONITOR_DEFAULTTONEAREST), &info);
    return info;
}

static RECT _sapp_win32_monitor_rect(HWND handle) {
    return _sapp_win32_monitor(handle).rcMonitor;
}

// Returns the offset that moves the range [start, end] inside the range [low, high]. A range that is too long is
// aligned with `low`.
static LONG _sapp_win32_shift_into(LONG start, LONG end, LONG low, LONG high) {
    const LONG shift = end > high ? high - end : 0;
    return start + shift < low ? low - start : shift;
}

static void _sapp_win32_move_into(HWND handle, RECT area) {
    RECT rect = area;
    GetWindowRect(handle, &rect);
    OffsetRect(&rect, _sapp_win32_shift_into(rect.left, rect.right, area.left, area.right),
               _sapp_win32_shift_into(rect.top, rect.bottom, area.top, area.bottom));
    _sapp_win32_set_rect(handle, rect, SWP_NOSIZE);
}

static LONG _sapp_win32_limit_length(uint32_t length, uint32_t least, uint32_t most) {
    return (LONG)_saker_clamp(_saker_clamp(length, least, most ? most : UINT32_MAX), 1, INT16_MAX);
}

// Resizes the client area to `size`, clamped to the window's size limits.
static void _sapp_win32_resize(const _sapp_window_t* window, VkExtent2D size) {
    const RECT content = {0, 0, _sapp_win32_limit_length(size.width, window->min_size.width, window->max_size.width),
                          _sapp_win32_limit_length(size.height, window->min_size.height, window->max_size.height)};
    _sapp_win32_set_rect(_sapp_win32_handle(window), _sapp_win32_add_frame(_sapp_win32_window(window), content),
                         SWP_NOMOVE);
}

// Copies the native position and size into the window's state, unless the window is minimized.
static void _sapp_win32_update_geometry(_sapp_window_t* window) {
    if (IsIconic(_sapp_win32_handle(window))) {
        return;
    }
    const RECT content = _sapp_win32_content_rect(_sapp_win32_handle(window));
    const VkExtent2D size = {(uint32_t)(content.right - content.left), (uint32_t)(content.bottom - content.top)};
    window->position.x = content.left;
    window->position.y = content.top;
    _sapp_input_size(window, size);
    _sapp_win32_confine_pointer(window);
}

// Returns whether the window is neither fullscreen, minimized nor maximized.
static bool _sapp_win32_is_restored(const _sapp_win32_window_t* native) {
    return !native->covers_monitor && !IsIconic(native->handle) && !IsZoomed(native->handle);
}

static void _sapp_win32_apply_position(_sapp_window_t* window) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (_sapp_win32_is_restored(native)) {
        const RECT content = {window->position.x, window->position.y, window->position.x, window->position.y};
        _sapp_win32_set_rect(native->handle, _sapp_win32_add_frame(native, content), SWP_NOSIZE);
    }
    _sapp_win32_update_geometry(window);
}

static void _sapp_win32_apply_size_limits(_sapp_window_t* window) {
    if (_sapp_win32_is_restored(_sapp_win32_window(window))) {
        _sapp_win32_resize(window, window->native_size);
    }
}

static void _sapp_win32_limit_axis(LONG* limit, uint32_t length, LONG frame) {
    if (length > 0) {
        *limit = _sapp_win32_limit_length(length, 0, 0) + frame;
    }
}

// Handles WM_GETMINMAXINFO, whose sizes include the frame.
static void _sapp_win32_on_limits_query(const _sapp_window_t* window, MINMAXINFO* limits) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (!native->covers_monitor) {
        const RECT nothing = {0, 0, 0, 0};
        const RECT frame = _sapp_win32_add_frame(native, nothing);
        _sapp_win32_limit_axis(&limits->ptMinTrackSize.x, window->min_size.width, frame.right - frame.left);
        _sapp_win32_limit_axis(&limits->ptMinTrackSize.y, window->min_size.height, frame.bottom - frame.top);
        _sapp_win32_limit_axis(&limits->ptMaxTrackSize.x, window->max_size.width, frame.right - frame.left);
        _sapp_win32_limit_axis(&limits->ptMaxTrackSize.y, window->max_size.height, frame.bottom - frame.top);
    }
}

// Adds or removes the frame, which takes effect with the next SWP_FRAMECHANGED. A frameless window can still be
// minimized from the task bar.
static void _sapp_win32_set_style(HWND handle, bool framed) {
    const DWORD kept = _sapp_win32_style(handle) & ~(DWORD)(WS_OVERLAPPEDWINDOW | WS_POPUP);
    const DWORD kind = framed ? (DWORD)WS_OVERLAPPEDWINDOW : (DWORD)(WS_POPUP | WS_SYSMENU | WS_MINIMIZEBOX);
    SetWindowLongPtrW(handle, GWL_STYLE, (LONG_PTR)(kept | kind));
}

// The client area keeps its position and size.
static void _sapp_win32_apply_borderless(_sapp_window_t* window) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (!native->covers_monitor) {
        const RECT content = _sapp_win32_content_rect(native->handle);
        _sapp_win32_set_style(native->handle, !window->borderless);
        _sapp_win32_set_rect(native->handle, _sapp_win32_add_frame(native, content),
                             SWP_FRAMECHANGED | (_sapp_win32_is_restored(native) ? 0 : SWP_NOMOVE | SWP_NOSIZE));
    }
}

// A fullscreen window is a frameless window that covers its monitor.
static void _sapp_win32_apply_fullscreen(_sapp_window_t* window) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (window->fullscreen == native->covers_monitor) {
        return;
    }
    if (window->fullscreen) {
        native->windowed.length = sizeof(native->windowed);
        GetWindowPlacement(native->handle, &native->windowed);
        if (IsIconic(native->handle)) {
            ShowWindow(native->handle, SW_RESTORE);
            GetWindowPlacement(native->handle, &native->windowed);
        }
        native->covers_monitor = true;
        _sapp_win32_set_style(native->handle, /*framed=*/false);
        _sapp_win32_set_rect(native->handle, _sapp_win32_monitor_rect(native->handle), SWP_FRAMECHANGED);
    } else {
        native->covers_monitor = false;
        _sapp_win32_set_style(native->handle, !window->borderless);
        SetWindowPlacement(native->handle, &native->windowed);
        SetWindowPos(native->handle, NULL, 0, 0, 0, 0,
                     _SAPP_WIN32_KEEP_ORDER_AND_FOCUS | SWP_NOMOVE | SWP_NOSIZE | SWP_FRAMECHANGED);
        _sapp_win32_apply_size_limits(window);
    }
    _sapp_win32_update_display_sleep(native);
}

// Handles WM_DPICHANGED: the window moved to a monitor with another scale, or the user changed the scale.
static void _sapp_win32_on_dpi_change(_sapp_window_t* window, UINT dpi, const RECT* suggested) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    window->dpi_scale = (float)dpi / _SAPP_WIN32_STANDARD_DPI;
    _sapp_win32_set_rect(native->handle, native->covers_monitor ? _sapp_win32_monitor_rect(native->handle) : *suggested,
                         0);
    _sapp_input_damage(window);
}
