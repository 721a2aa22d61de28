// Public functions for the mouse pointer: visibility, locking and cursor shapes.
#pragma once
#include "app/api/mouse.h"
#include "app/frontend/globals.h"

SOKOL_API_IMPL void sapp_show_mouse(bool show) {
    if (_sapp.valid && show != sapp_mouse_shown()) {
        _sapp.window.pointer.hidden = !show;
        _sapp.platform->apply_cursor(&_sapp.window);
    }
}

SOKOL_API_IMPL bool sapp_mouse_shown(void) {
    return !_sapp.window.pointer.hidden;
}

SOKOL_API_IMPL void sapp_lock_mouse(bool lock) {
    if (_sapp.valid) {
        _sapp_lock_pointer(&_sapp.window, lock);
    }
}

SOKOL_API_IMPL bool sapp_mouse_locked(void) {
    return _sapp.window.pointer.locked;
}

// Returns true if `cursor` is valid and the application is running. An invalid `cursor` is reported as an invalid
// argument to the public function `call`.
static bool _sapp_require_cursor(const char* call, sapp_mouse_cursor cursor) {
    if ((uint32_t)cursor >= (uint32_t)_SAPP_MOUSECURSOR_NUM) {
        _SAPP_REJECT(&_sapp.shared.context, "%s: %d is not an sapp_mouse_cursor", call, (int)cursor);
        return false;
    }
    return _sapp.valid;
}

SOKOL_API_IMPL void sapp_set_mouse_cursor(sapp_mouse_cursor cursor) {
    if (!_sapp_require_cursor("sapp_set_mouse_cursor", cursor)) {
        return;
    }
    if (cursor != _sapp.window.pointer.cursor) {
        _sapp.window.pointer.cursor = cursor;
        _sapp.platform->apply_cursor(&_sapp.window);
    }
}

SOKOL_API_IMPL sapp_mouse_cursor sapp_get_mouse_cursor(void) {
    return _sapp.window.pointer.cursor;
}

SOKOL_API_IMPL sapp_mouse_cursor sapp_bind_mouse_cursor_image(sapp_mouse_cursor cursor, const sapp_image_desc* desc) {
    const char* call = "sapp_bind_mouse_cursor_image";
    const _sapp_context_t* context = &_sapp.shared.context;
    if (!_sapp_require_cursor(call, cursor)) {
        return cursor;
    }
    if (!_sapp_require_argument(call, "desc", desc)) {
        return cursor;
    }
    if (!_sapp_check_image(context, call, desc)) {
        return cursor;
    }
    const int x = desc->cursor_hotspot_x;
    const int y = desc->cursor_hotspot_y;
    if (x < 0 || y < 0 || x >= desc->width || y >= desc->height) {
        _SAPP_REJECT(context, "%s: the hotspot (%d, %d) is outside the %d x %d image", call, x, y, desc->width,
                     desc->height);
        return cursor;
    }
    _sapp.platform->set_cursor_image(&_sapp.window, cursor, desc);
    return cursor;
}

SOKOL_API_IMPL void sapp_unbind_mouse_cursor_image(sapp_mouse_cursor cursor) {
    if (_sapp_require_cursor("sapp_unbind_mouse_cursor_image", cursor)) {
        _sapp.platform->set_cursor_image(&_sapp.window, cursor, NULL);
    }
}
