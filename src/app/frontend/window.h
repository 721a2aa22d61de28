// Entry points: the window and its pointer.
#pragma once
#include "app/frontend/globals.h"

#define _SAPP_HIGH_DPI_SCALE 1.5f

SOKOL_API_IMPL int sapp_width(void) {
    return _sapp.valid ? (int)_sapp.window.size.width : 1;
}

SOKOL_API_IMPL float sapp_widthf(void) {
    return (float)sapp_width();
}

SOKOL_API_IMPL int sapp_height(void) {
    return _sapp.valid ? (int)_sapp.window.size.height : 1;
}

SOKOL_API_IMPL float sapp_heightf(void) {
    return (float)sapp_height();
}

SOKOL_API_IMPL float sapp_dpi_scale(void) {
    return _sapp.valid ? _sapp_framebuffer_density(&_sapp.window) : 1.0f;
}

SOKOL_API_IMPL bool sapp_high_dpi(void) {
    return _sapp.program.desc.high_dpi && sapp_dpi_scale() >= _SAPP_HIGH_DPI_SCALE;
}

SOKOL_API_IMPL bool sapp_is_fullscreen(void) {
    return _sapp.window.fullscreen;
}

SOKOL_API_IMPL void sapp_toggle_fullscreen(void) {
    if (_sapp.valid) {
        _sapp.window.fullscreen = !_sapp.window.fullscreen;
        _sapp.system->apply_fullscreen(&_sapp.window);
    }
}

SOKOL_API_IMPL void sapp_set_window_title(const char* str) {
    if (_sapp_require_argument("sapp_set_window_title", "str", str) && _sapp.valid) {
        _sapp_retitle_window(&_sapp.window, str);
    }
}

SOKOL_API_IMPL void sapp_set_icon(const sapp_icon_desc* icon_desc) {
    if (_sapp_require_argument("sapp_set_icon", "icon_desc", icon_desc) && _sapp.valid) {
        _sapp_set_icon(&_sapp.window, icon_desc);
    }
}

SOKOL_API_IMPL void sapp_show_mouse(bool show) {
    if (_sapp.valid && show != sapp_mouse_shown()) {
        _sapp.window.pointer.hidden = !show;
        _sapp.system->apply_cursor(&_sapp.window);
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

// Whether `call` can go on with this slot.
static bool _sapp_require_cursor(const char* call, sapp_mouse_cursor cursor) {
    if ((uint32_t)cursor >= (uint32_t)_SAPP_MOUSECURSOR_NUM) {
        _SAPP_REJECT(&_sapp.program.host, "%s: %d is not an sapp_mouse_cursor", call, (int)cursor);
        return false;
    }
    return _sapp.valid;
}

SOKOL_API_IMPL void sapp_set_mouse_cursor(sapp_mouse_cursor cursor) {
    if (_sapp_require_cursor("sapp_set_mouse_cursor", cursor) && cursor != _sapp.window.pointer.cursor) {
        _sapp.window.pointer.cursor = cursor;
        _sapp.system->apply_cursor(&_sapp.window);
    }
}

SOKOL_API_IMPL sapp_mouse_cursor sapp_get_mouse_cursor(void) {
    return _sapp.window.pointer.cursor;
}

SOKOL_API_IMPL sapp_mouse_cursor sapp_bind_mouse_cursor_image(sapp_mouse_cursor cursor, const sapp_image_desc* desc) {
    const char* call = "sapp_bind_mouse_cursor_image";
    const _sapp_host_t* host = &_sapp.program.host;
    if (!_sapp_require_cursor(call, cursor) || !_sapp_require_argument(call, "desc", desc) ||
        !_sapp_check_image(host, call, desc)) {
        return cursor;
    }
    const int x = desc->cursor_hotspot_x;
    const int y = desc->cursor_hotspot_y;
    if (x < 0 || y < 0 || x >= desc->width || y >= desc->height) {
        _SAPP_REJECT(host, "%s: the hotspot (%d, %d) is outside the %d x %d image", call, x, y, desc->width,
                     desc->height);
        return cursor;
    }
    _sapp.system->set_cursor_image(&_sapp.window, cursor, desc);
    return cursor;
}

SOKOL_API_IMPL void sapp_unbind_mouse_cursor_image(sapp_mouse_cursor cursor) {
    if (_sapp_require_cursor("sapp_unbind_mouse_cursor_image", cursor)) {
        _sapp.system->set_cursor_image(&_sapp.window, cursor, NULL);
    }
}
