// Public functions for windows: their size, title, icon and placement, and opening and closing them.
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
    return _sapp.valid ? _sapp_window_dpi_scale(&_sapp.window) : 1.0f;
}

SOKOL_API_IMPL bool sapp_high_dpi(void) {
    return _sapp.shared.desc.high_dpi && sapp_dpi_scale() >= _SAPP_HIGH_DPI_SCALE;
}

SOKOL_API_IMPL bool sapp_is_fullscreen(void) {
    return _sapp.window.fullscreen;
}

SOKOL_API_IMPL void sapp_toggle_fullscreen(void) {
    if (_sapp.valid) {
        _sapp.window.fullscreen = !_sapp.window.fullscreen;
        _sapp.platform->apply_fullscreen(&_sapp.window);
    }
}

SOKOL_API_IMPL void sapp_set_window_title(const char* str) {
    if (!_sapp_require_argument("sapp_set_window_title", "str", str)) {
        return;
    }
    if (_sapp.valid) {
        _sapp_set_window_title(&_sapp.window, str);
    }
}

SOKOL_API_IMPL void sapp_set_icon(const sapp_icon_desc* icon_desc) {
    if (!_sapp_require_argument("sapp_set_icon", "icon_desc", icon_desc)) {
        return;
    }
    if (_sapp.valid) {
        _sapp_set_icon(&_sapp.window, icon_desc);
    }
}

SOKOL_API_IMPL sappx_window sappx_main_window(void) {
    const sappx_window handle = {_sapp.valid ? _sapp.window.id : 0};
    return handle;
}

SOKOL_API_IMPL sappx_window sappx_open_window(const sappx_window_desc* desc) {
    const _sapp_context_t* context = &_sapp.shared.context;
    sappx_window handle = {0};
    if (!_sapp_require_argument("sappx_open_window", "desc", desc)) {
        return handle;
    }
    if (!_sapp_require_running("sappx_open_window")) {
        return handle;
    }
    if (desc->width < 0 || desc->height < 0) {
        _SAPP_REJECT(context, "sappx_open_window: the size %d x %d must not be negative", desc->width, desc->height);
    } else {
        handle.id = _sapp_add_window(&_sapp, desc);
    }
    return handle;
}

SOKOL_API_IMPL void sappx_close_window(sappx_window window) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (found == &_sapp.window) {
        _sapp.shared.quit_confirmed = true;
    } else if (found) {
        _sapp_event_queue_remove_window(&_sapp.shared.queued_events, found->id);
        found->id = 0; // _sapp_destroy_closed_windows destroys it between frames
    }
}

SOKOL_API_IMPL sappx_window_info sappx_query_window(sappx_window window) {
    const _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    sappx_window_info info = _SAKER_ZERO;
    if (found) {
        info.open = true;
        info.width = (int)found->size.width;
        info.height = (int)found->size.height;
        info.x = found->position.x;
        info.y = found->position.y;
        info.dpi_scale = _sapp_window_dpi_scale(found);
        info.iconified = found->minimized;
        info.borderless = found->borderless;
    }
    return info;
}

SOKOL_API_IMPL void sappx_set_window_title(sappx_window window, const char* str) {
    if (!_sapp_require_argument("sappx_set_window_title", "str", str)) {
        return;
    }
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (found) {
        _sapp_set_window_title(found, str);
    }
}

SOKOL_API_IMPL void sappx_set_window_position(sappx_window window, int x, int y) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (found) {
        _sapp_set_window_position(found, x, y);
    }
}

static bool _sapp_is_valid_size_range(int low, int high) {
    return low >= 0 && (high == 0 || high >= low);
}

SOKOL_API_IMPL void sappx_set_window_size_limits(sappx_window window, const sappx_size_limits* limits) {
    if (!_sapp_require_argument("sappx_set_window_size_limits", "limits", limits)) {
        return;
    }
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (!_sapp_is_valid_size_range(limits->min_width, limits->max_width) ||
        !_sapp_is_valid_size_range(limits->min_height, limits->max_height)) {
        _SAPP_REJECT(&_sapp.shared.context,
                     "sappx_set_window_size_limits: the minimum %d x %d must be from 0 to the maximum %d x %d",
                     limits->min_width, limits->min_height, limits->max_width, limits->max_height);
    } else if (found) {
        found->min_size.width = (uint32_t)limits->min_width;
        found->min_size.height = (uint32_t)limits->min_height;
        found->max_size.width = (uint32_t)limits->max_width;
        found->max_size.height = (uint32_t)limits->max_height;
        found->platform->apply_size_limits(found);
    }
}

SOKOL_API_IMPL void sappx_set_window_borderless(sappx_window window, bool borderless) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (found && found->borderless != borderless) {
        found->borderless = borderless;
        found->platform->apply_borderless(found);
    }
}
