// Win32 windows: creating, showing and destroying them.
#pragma once
#include "app/platform/win32/geometry.h"
#include "app/platform/win32/images.h"

#include <vulkan/vulkan_win32.h>

#define _SAPP_WIN32_CLASS_NAME L"saker"

// The DPI scale depends on the monitor, so the window is sized only after Windows has placed it.
static void _sapp_win32_set_initial_geometry(_sapp_window_t* window, const sapp_desc* desc) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    window->dpi_scale = (float)_sapp_win32_dpi(native) / _SAPP_WIN32_STANDARD_DPI;
    const MONITORINFO monitor = _sapp_win32_monitor(native->handle);
    const RECT screen = monitor.rcMonitor;
    const VkExtent2D size = {_sapp_initial_length(desc->width, window->dpi_scale, screen.right - screen.left),
                             _sapp_initial_length(desc->height, window->dpi_scale, screen.bottom - screen.top)};
    _sapp_win32_resize(window, size);
    _sapp_win32_move_into(native->handle, monitor.rcWork); // Windows chose the position for a different size
    _sapp_win32_apply_fullscreen(window);
    _sapp_win32_update_geometry(window);
}

static bool _sapp_win32_open_window(void* connection, _sapp_window_t* window, const sapp_desc* desc) {
    _sapp_win32_t* win32 = (_sapp_win32_t*)connection;
    const _saker_level_t level = _sapp_open_failure_level(window);
    _sapp_win32_window_t* native =
        (_sapp_win32_window_t*)_sapp_allocate(&win32->shared->context, sizeof(*native), level, "the window");
    if (!native) {
        return false;
    }
    native->win32 = win32;
    window->native = native;
    native->handle =
        CreateWindowExW(0, _SAPP_WIN32_CLASS_NAME, L"", WS_OVERLAPPEDWINDOW | WS_CLIPCHILDREN, CW_USEDEFAULT,
                        CW_USEDEFAULT, CW_USEDEFAULT, CW_USEDEFAULT, NULL, NULL, win32->module, NULL);
    if (!native->handle) {
        _SAPP_WIN32_LOG_LAST_ERROR(win32->shared, level, SAPPX_LOGITEM_WIN32_CALL_FAILED, "create a window");
        return false;
    }
    SetWindowLongPtrW(native->handle, 0, (LONG_PTR)window);
    DragAcceptFiles(native->handle, win32->shared->dropped.storage != NULL);
    _sapp_win32_set_initial_geometry(window, desc);
    return true;
}

static void _sapp_win32_show_window(_sapp_window_t* window) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    int command = SW_SHOW;
    if (window->starts_maximized && native->covers_monitor) {
        native->windowed.showCmd = SW_SHOWMAXIMIZED; // takes effect when the window leaves fullscreen
    } else if (window->starts_maximized) {
        command = SW_SHOWMAXIMIZED;
    }
    ShowWindow(native->handle, command);
}

// Releases the pointer lock, lets the display sleep again, and stops handling the window's messages.
static void _sapp_win32_detach_window(_sapp_window_t* window) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    _sapp_lock_pointer(window, /*locked=*/false);
    _sapp_win32_keep_display_on(native, /*wanted=*/false);
    SetWindowLongPtrW(native->handle, 0, 0);
}

// Handles a WM_DESTROY caused by code outside app.h calling DestroyWindow.
static void _sapp_win32_on_destroy(_sapp_window_t* window) {
    _sapp_win32_detach_window(window);
    _SAPP_WARN(&window->shared->context, SAPPX_LOGITEM_WINDOW_LOST, "DestroyWindow was called on the window \"%s\"",
               window->title);
    _sapp_input_lost(window);
}

static void _sapp_win32_close_window(_sapp_window_t* window) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (native->handle && GetWindowLongPtrW(native->handle, 0) == (LONG_PTR)window) {
        _sapp_win32_detach_window(window);
        DestroyWindow(native->handle);
    }
    _sapp_win32_free_images(window);
    _sapp_free(&window->shared->context, native);
    window->native = NULL;
}

static VkResult _sapp_win32_create_surface(const _sapp_window_t* window, VkInstance instance, VkSurfaceKHR* surface) {
    const PFN_vkCreateWin32SurfaceKHR create =
        (PFN_vkCreateWin32SurfaceKHR)vkGetInstanceProcAddr(instance, "vkCreateWin32SurfaceKHR");
    _SAKER_VK_STRUCT(VkWin32SurfaceCreateInfoKHR, info, WIN32_SURFACE_CREATE_INFO_KHR);
    info.hinstance = _sapp_win32_window(window)->win32->module;
    info.hwnd = _sapp_win32_handle(window);
    if (!create) {
        return VK_ERROR_EXTENSION_NOT_PRESENT;
    }
    return create(instance, &info, NULL, surface);
}

static void _sapp_win32_apply_title(_sapp_window_t* window) {
    WCHAR title[_SAPP_TITLE_SIZE] = {0}; // UTF-16 never needs more code units than UTF-8 needs bytes
    MultiByteToWideChar(CP_UTF8, 0, window->title, -1, title, _SAPP_TITLE_SIZE);
    SetWindowTextW(_sapp_win32_handle(window), title);
}
