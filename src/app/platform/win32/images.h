// Win32 cursors and icons, which are the same kind of object (HICON).
#pragma once
#include "app/platform/win32/connection.h"

// The layout of BITMAPINFOHEADER, which windows.h omits if NOGDI is defined.
typedef struct {
    DWORD size;
    LONG width;
    LONG height; // twice the image's height: the colours and then the mask
    WORD planes;
    WORD bits_per_pixel;
    DWORD defaults[6]; // zero: uncompressed, with no palette
} _sapp_win32_bitmap_header_t;

// Returns the size of a row of the 1-bit mask, which is padded to 32 bits.
static size_t _sapp_win32_mask_row_size(const sapp_image_desc* image) {
    return ((size_t)image->width + 31) / 32 * sizeof(DWORD);
}

// Writes the BGRA colours to zeroed memory, followed by a mask with a bit set for each transparent pixel. Windows uses
// the mask if every pixel's alpha is zero. Both are stored bottom row first.
static void _sapp_win32_write_icon_pixels(uint8_t* colors, const sapp_image_desc* image) {
    const size_t width = (size_t)image->width;
    const size_t height = (size_t)image->height;
    uint8_t* mask = colors + width * height * _SAPP_BYTES_PER_PIXEL;
    for (size_t row = 0; row < height; row++) {
        const uint8_t* source = (const uint8_t*)image->pixels.ptr + (height - 1 - row) * width * _SAPP_BYTES_PER_PIXEL;
        for (size_t x = 0; x < width; x++) {
            const uint8_t* rgba = source + x * _SAPP_BYTES_PER_PIXEL;
            const uint8_t bgra[] = {rgba[2], rgba[1], rgba[0], rgba[3]};
            if (rgba[3]) {
                memcpy(colors + (row * width + x) * _SAPP_BYTES_PER_PIXEL, bgra, sizeof(bgra));
            } else {
                mask[row * _sapp_win32_mask_row_size(image) + x / 8] |= (uint8_t)(0x80 >> x % 8);
            }
        }
    }
}

// Creates an icon or cursor from the bytes of an icon resource, which needs no GDI calls. On failure, logs an error and
// returns null.
static HICON _sapp_win32_make_icon(const _sapp_shared_t* shared, const sapp_image_desc* image, bool is_cursor) {
    const DWORD resource_version = 0x00030000;
    const WORD hotspot[] = {(WORD)image->cursor_hotspot_x, (WORD)image->cursor_hotspot_y};
    _sapp_win32_bitmap_header_t header = _SAKER_ZERO;
    header.size = sizeof(header);
    header.width = image->width;
    header.height = 2 * image->height;
    header.planes = 1;
    header.bits_per_pixel = 32;
    const size_t header_offset = is_cursor ? sizeof(hotspot) : 0;
    const size_t row_size = (size_t)image->width * _SAPP_BYTES_PER_PIXEL + _sapp_win32_mask_row_size(image);
    const size_t size = header_offset + sizeof(header) + row_size * (size_t)image->height;

    HICON icon = NULL;
    uint8_t* bytes = NULL;
    if (size <= UINT32_MAX) {
        bytes = (uint8_t*)_sapp_try_allocate(&shared->context, size);
    }
    if (bytes) {
        memcpy(bytes, hotspot, header_offset);
        memcpy(bytes + header_offset, &header, sizeof(header));
        _sapp_win32_write_icon_pixels(bytes + header_offset + sizeof(header), image);
        icon = CreateIconFromResourceEx(bytes, (DWORD)size, !is_cursor, resource_version, image->width, image->height,
                                        LR_DEFAULTCOLOR);
    } else {
        SetLastError(ERROR_NOT_ENOUGH_MEMORY);
    }
    if (!icon) {
        _SAPP_WIN32_LOG_LAST_ERROR(shared, _SAKER_ERROR, SAPPX_LOGITEM_WIN32_CALL_FAILED,
                                   is_cursor ? "make a cursor of the image" : "make an icon of the image");
    }
    _sapp_free(&shared->context, bytes);
    return icon;
}

static void _sapp_win32_free_icon(HICON icon) {
    if (icon) {
        DestroyIcon(icon);
    }
}

static const sapp_image_desc* _sapp_win32_nearest_image(const sapp_image_desc* images, int count, int width) {
    SOKOL_ASSERT(count > 0);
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
        HICON icon =
            _sapp_win32_make_icon(window->shared, _sapp_win32_nearest_image(images, count, width), /*is_cursor=*/false);
        if (icon) {
            SendMessageW(native->handle, WM_SETICON, big ? ICON_BIG : ICON_SMALL, (LPARAM)icon);
            _sapp_win32_free_icon(native->icons[slot]);
            native->icons[slot] = icon;
        }
    }
}

// The IDC_* values are integers cast to strings, which are narrow or wide depending on UNICODE.
static LPCWSTR _sapp_win32_cursor_resource(sapp_mouse_cursor cursor) {
    switch (cursor) {
        case SAPP_MOUSECURSOR_IBEAM: return (LPCWSTR)IDC_IBEAM;
        case SAPP_MOUSECURSOR_CROSSHAIR: return (LPCWSTR)IDC_CROSS;
        case SAPP_MOUSECURSOR_POINTING_HAND: return (LPCWSTR)IDC_HAND;
        case SAPP_MOUSECURSOR_RESIZE_EW: return (LPCWSTR)IDC_SIZEWE;
        case SAPP_MOUSECURSOR_RESIZE_NS: return (LPCWSTR)IDC_SIZENS;
        case SAPP_MOUSECURSOR_RESIZE_NWSE: return (LPCWSTR)IDC_SIZENWSE;
        case SAPP_MOUSECURSOR_RESIZE_NESW: return (LPCWSTR)IDC_SIZENESW;
        case SAPP_MOUSECURSOR_RESIZE_ALL: return (LPCWSTR)IDC_SIZEALL;
        case SAPP_MOUSECURSOR_NOT_ALLOWED: return (LPCWSTR)IDC_NO;
        default: return (LPCWSTR)IDC_ARROW;
    }
}

// Returns the cursor that the window should show, or null if the pointer is invisible.
static HCURSOR _sapp_win32_current_cursor(const _sapp_window_t* window) {
    SOKOL_ASSERT(window->pointer.cursor < _SAPP_MOUSECURSOR_NUM);
    if (window->pointer.hidden || window->pointer.locked) {
        return NULL;
    }
    HCURSOR image = _sapp_win32_window(window)->image_cursors[window->pointer.cursor];
    if (image) {
        return image;
    }
    return LoadCursorW(NULL, _sapp_win32_cursor_resource(window->pointer.cursor));
}

// Sets the cursor now if the pointer is over the window or captured by it. Otherwise WM_SETCURSOR sets it when the
// pointer enters.
static void _sapp_win32_apply_cursor(_sapp_window_t* window) {
    HWND handle = _sapp_win32_handle(window);
    const RECT content = _sapp_win32_content_rect(handle);
    POINT point;
    const bool has_position = GetCursorPos(&point) != 0;
    if (GetCapture() == handle || (has_position && PtInRect(&content, point) && WindowFromPoint(point) == handle)) {
        SetCursor(_sapp_win32_current_cursor(window));
    }
}

// Destroys a cursor, which may be null. A cursor cannot be destroyed while it is shown, so the arrow replaces it first.
static void _sapp_win32_free_cursor(const _sapp_shared_t* shared, HCURSOR cursor) {
    if (!cursor) {
        return;
    }
    if (GetCursor() == cursor) {
        SetCursor(LoadCursorW(NULL, (LPCWSTR)IDC_ARROW));
    }
    if (!DestroyIcon(cursor)) {
        _SAPP_WIN32_LOG_LAST_ERROR(shared, _SAKER_WARNING, SAPP_LOGITEM_WIN32_DESTROYICON_FOR_CURSOR_FAILED,
                                   "destroy a cursor");
    }
}

static void _sapp_win32_set_cursor_image(_sapp_window_t* window, sapp_mouse_cursor slot, const sapp_image_desc* image) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    HCURSOR old = native->image_cursors[slot];
    HCURSOR cursor = NULL;
    if (image) {
        cursor = _sapp_win32_make_icon(window->shared, image, /*is_cursor=*/true);
        if (!cursor) {
            return;
        }
    }
    native->image_cursors[slot] = cursor;
    _sapp_win32_apply_cursor(window);
    _sapp_win32_free_cursor(window->shared, old);
}

static void _sapp_win32_free_images(const _sapp_window_t* window) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    for (int slot = 0; slot < _SAPP_MOUSECURSOR_NUM; slot++) {
        _sapp_win32_free_cursor(window->shared, native->image_cursors[slot]);
    }
    for (int slot = 0; slot < _SAPP_WIN32_ICON_COUNT; slot++) {
        _sapp_win32_free_icon(native->icons[slot]);
    }
}
