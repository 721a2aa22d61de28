// Win32 cursors and icons, which are one kind of object there.
#pragma once
#include "app/win32/connection.h"

// Null on failure.
static HBITMAP _sapp_win32_make_color_bitmap(const sapp_image_desc* image) {
    BITMAPINFO info = _SAKER_ZERO;
    info.bmiHeader.biSize = sizeof(info.bmiHeader);
    info.bmiHeader.biWidth = image->width;
    info.bmiHeader.biHeight = -image->height; // top row first
    info.bmiHeader.biPlanes = 1;
    info.bmiHeader.biBitCount = 32;
    info.bmiHeader.biCompression = BI_RGB;
    void* bits = NULL;
    HBITMAP bitmap = CreateDIBSection(NULL, &info, DIB_RGB_COLORS, &bits, NULL, 0);
    for (size_t offset = 0; bitmap && offset < image->pixels.size; offset += _SAPP_BYTES_PER_PIXEL) {
        const uint8_t* rgba = (const uint8_t*)image->pixels.ptr + offset;
        const uint8_t visible = rgba[3] ? UINT8_MAX : 0;
        const uint8_t bgra[] = {(uint8_t)(rgba[2] & visible), (uint8_t)(rgba[1] & visible),
                                (uint8_t)(rgba[0] & visible), rgba[3]};
        memcpy((uint8_t*)bits + offset, bgra, sizeof(bgra));
    }
    return bitmap;
}

// A bit for each pixel, set where it is clear. Windows goes by this when no pixel has any alpha. Null on failure.
static HBITMAP _sapp_win32_make_mask_bitmap(const _sapp_host_t* host, const sapp_image_desc* image) {
    const size_t row_size = ((size_t)image->width + 15) / 16 * sizeof(WORD);
    uint8_t* bits = (uint8_t*)_sapp_try_allocate(host, row_size * (size_t)image->height);
    if (!bits) {
        SetLastError(ERROR_NOT_ENOUGH_MEMORY);
        return NULL;
    }
    const uint8_t* rgba = (const uint8_t*)image->pixels.ptr;
    for (size_t y = 0; y < (size_t)image->height; y++) {
        for (size_t x = 0; x < (size_t)image->width; x++, rgba += _SAPP_BYTES_PER_PIXEL) {
            bits[y * row_size + x / 8] |= (uint8_t)(rgba[3] ? 0 : 0x80 >> x % 8);
        }
    }
    HBITMAP bitmap = CreateBitmap(image->width, image->height, 1, 1, bits);
    _sapp_free(host, bits);
    return bitmap;
}

// Null after an error.
static HICON _sapp_win32_make_icon(const _sapp_program_t* program, const sapp_image_desc* image, bool is_cursor) {
    ICONINFO info = _SAKER_ZERO;
    info.fIcon = !is_cursor;
    info.xHotspot = (DWORD)image->cursor_hotspot_x;
    info.yHotspot = (DWORD)image->cursor_hotspot_y;
    info.hbmColor = _sapp_win32_make_color_bitmap(image);
    info.hbmMask = _sapp_win32_make_mask_bitmap(&program->host, image);
    HICON icon = info.hbmColor && info.hbmMask ? CreateIconIndirect(&info) : NULL;
    if (!icon) {
        _SAPP_WIN32_FAIL(program, _SAKER_ERROR, SAPPX_LOGITEM_WIN32_CALL_FAILED,
                         is_cursor ? "make a cursor of the image" : "make an icon of the image");
    }
    DeleteObject(info.hbmColor);
    DeleteObject(info.hbmMask);
    return icon;
}

static void _sapp_win32_free_icon(HICON icon) {
    if (icon) {
        DestroyIcon(icon);
    }
}

static const sapp_image_desc* _sapp_win32_nearest_image(const sapp_image_desc* images, int count, int width) {
    const sapp_image_desc* nearest = images;
    for (int i = 1; i < count; i++) {
        if (abs(images[i].width - width) < abs(nearest->width - width)) {
            nearest = &images[i];
        }
    }
    return nearest;
}

static void _sapp_win32_set_icon(_sapp_window_t* window, const sapp_image_desc* images, int count) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    for (int slot = 0; slot < _SAPP_WIN32_ICON_COUNT; slot++) {
        const bool big = slot == _SAPP_WIN32_BIG_ICON;
        const int width = GetSystemMetrics(big ? SM_CXICON : SM_CXSMICON);
        HICON icon = _sapp_win32_make_icon(window->program, _sapp_win32_nearest_image(images, count, width), false);
        if (icon) {
            SendMessageW(native->handle, WM_SETICON, big ? ICON_BIG : ICON_SMALL, (LPARAM)icon);
            _sapp_win32_free_icon(native->icons[slot]);
            native->icons[slot] = icon;
        }
    }
}

// Null for an invisible pointer.
static HCURSOR _sapp_win32_current_cursor(const _sapp_window_t* window) {
    // Indexed by sapp_mouse_cursor. These are numbers in the guise of strings, narrow or wide as UNICODE says.
    static const void* const shapes[] = {IDC_ARROW,  IDC_ARROW,    IDC_IBEAM,    IDC_CROSS,   IDC_HAND, IDC_SIZEWE,
                                         IDC_SIZENS, IDC_SIZENWSE, IDC_SIZENESW, IDC_SIZEALL, IDC_NO};
    const size_t slot = (size_t)window->pointer.cursor;
    if (window->pointer.hidden || window->pointer.locked) {
        return NULL;
    }
    HCURSOR image = _sapp_win32_window(window)->image_cursors[slot];
    return image ? image : LoadCursorW(NULL, (LPCWSTR)shapes[slot < _SAKER_COUNT(shapes) ? slot : 0]);
}

// A pointer that is elsewhere gets its shape from WM_SETCURSOR when it comes.
static void _sapp_win32_apply_cursor(_sapp_window_t* window) {
    HWND handle = _sapp_win32_handle(window);
    const RECT content = _sapp_win32_content_rect(handle);
    POINT point;
    if (GetCapture() == handle ||
        (GetCursorPos(&point) && PtInRect(&content, point) && WindowFromPoint(point) == handle)) {
        SetCursor(_sapp_win32_current_cursor(window));
    }
}

// A cursor cannot be destroyed while it is shown.
static void _sapp_win32_free_cursor(const _sapp_program_t* program, HCURSOR cursor) {
    if (cursor && GetCursor() == cursor) {
        SetCursor(LoadCursorW(NULL, (LPCWSTR)IDC_ARROW));
    }
    if (cursor && !DestroyIcon(cursor)) {
        _SAPP_WIN32_FAIL(program, _SAKER_WARNING, SAPP_LOGITEM_WIN32_DESTROYICON_FOR_CURSOR_FAILED, "destroy a cursor");
    }
}

static void _sapp_win32_set_cursor_image(_sapp_window_t* window, sapp_mouse_cursor slot, const sapp_image_desc* image) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    HCURSOR old = native->image_cursors[slot];
    HCURSOR cursor = image ? _sapp_win32_make_icon(window->program, image, true) : NULL;
    if (cursor || !image) {
        native->image_cursors[slot] = cursor;
        _sapp_win32_apply_cursor(window);
        _sapp_win32_free_cursor(window->program, old);
    }
}

static void _sapp_win32_free_images(const _sapp_window_t* window) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    for (int slot = 0; slot < _SAPP_MOUSECURSOR_NUM; slot++) {
        _sapp_win32_free_cursor(window->program, native->image_cursors[slot]);
    }
    for (int slot = 0; slot < _SAPP_WIN32_ICON_COUNT; slot++) {
        _sapp_win32_free_icon(native->icons[slot]);
    }
}
