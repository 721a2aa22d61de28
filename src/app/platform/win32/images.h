// Win32 cursors and icons, which are one kind of object there.
#pragma once
#include "app/platform/win32/connection.h"

// BITMAPINFOHEADER, which windows.h leaves out under NOGDI.
typedef struct {
    DWORD size;
    LONG width;
    LONG height; // of colours and mask together
    WORD planes;
    WORD bits_per_pixel;
    DWORD defaults[6]; // zero: uncompressed, with no palette
} _sapp_win32_bitmap_header_t;

// Rows are padded to 32 bits.
static size_t _sapp_win32_mask_row_size(const sapp_image_desc* image) {
    return ((size_t)image->width + 31) / 32 * sizeof(DWORD);
}

// Fills zeroed memory with the colours as BGRA, and then with a mask that has a bit set for each clear pixel. Windows
// goes by the mask when no pixel has any alpha. Both have the bottom row first.
static void _sapp_win32_write_icon_pixels(uint8_t* colors, const sapp_image_desc* image) {
    const size_t width = (size_t)image->width;
    const size_t height = (size_t)image->height;
    uint8_t* mask = colors + width * height * _SAPP_BYTES_PER_PIXEL;
    for (size_t row = 0; row < height; row++) {
        const uint8_t* rgba = (const uint8_t*)image->pixels.ptr + (height - 1 - row) * width * _SAPP_BYTES_PER_PIXEL;
        for (size_t x = 0; x < width; x++, rgba += _SAPP_BYTES_PER_PIXEL) {
            const uint8_t bgra[] = {rgba[2], rgba[1], rgba[0], rgba[3]};
            if (rgba[3]) {
                memcpy(colors + (row * width + x) * _SAPP_BYTES_PER_PIXEL, bgra, sizeof(bgra));
            } else {
                mask[row * _sapp_win32_mask_row_size(image) + x / 8] |= (uint8_t)(0x80 >> x % 8);
            }
        }
    }
}

// Makes it from the bytes of a resource, which needs nothing of GDI. Null after an error.
static HICON _sapp_win32_make_icon(const _sapp_shared_t* shared, const sapp_image_desc* image, bool is_cursor) {
    const DWORD resource_version = 0x00030000;
    const WORD hotspot[] = {(WORD)image->cursor_hotspot_x, (WORD)image->cursor_hotspot_y};
    const _sapp_win32_bitmap_header_t header = {sizeof(header), image->width, 2 * image->height, 1, 32, {0}};
    const size_t header_offset = is_cursor ? sizeof(hotspot) : 0;
    const size_t row_size = (size_t)image->width * _SAPP_BYTES_PER_PIXEL + _sapp_win32_mask_row_size(image);
    const size_t size = header_offset + sizeof(header) + row_size * (size_t)image->height;

    HICON icon = NULL;
    uint8_t* bytes = size <= UINT32_MAX ? (uint8_t*)_sapp_try_allocate(&shared->context, size) : NULL;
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
        HICON icon = _sapp_win32_make_icon(window->shared, _sapp_win32_nearest_image(images, count, width), false);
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
static void _sapp_win32_free_cursor(const _sapp_shared_t* shared, HCURSOR cursor) {
    if (cursor && GetCursor() == cursor) {
        SetCursor(LoadCursorW(NULL, (LPCWSTR)IDC_ARROW));
    }
    if (cursor && !DestroyIcon(cursor)) {
        _SAPP_WIN32_LOG_LAST_ERROR(shared, _SAKER_WARNING, SAPP_LOGITEM_WIN32_DESTROYICON_FOR_CURSOR_FAILED,
                                   "destroy a cursor");
    }
}

static void _sapp_win32_set_cursor_image(_sapp_window_t* window, sapp_mouse_cursor slot, const sapp_image_desc* image) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    HCURSOR old = native->image_cursors[slot];
    HCURSOR cursor = image ? _sapp_win32_make_icon(window->shared, image, true) : NULL;
    if (cursor || !image) {
        native->image_cursors[slot] = cursor;
        _sapp_win32_apply_cursor(window);
        _sapp_win32_free_cursor(window->shared, old);
    }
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
