// Entry points: several windows, their placement, and drawing on demand.
#pragma once
#include "app/api/on_demand.h"
#include "app/api/ext_windows.h"
#include "app/frontend/globals.h"

SOKOL_API_IMPL sappx_window sappx_main_window(void) {
    const sappx_window handle = {_sapp.valid ? _sapp.window.id : 0};
    return handle;
}

SOKOL_API_IMPL sappx_window sappx_open_window(const sappx_window_desc* desc) {
    const _sapp_host_t* host = &_sapp.program.host;
    sappx_window handle = {0};
    if (!_sapp_require_argument("sappx_open_window", "desc", desc) || !_sapp_require_running("sappx_open_window")) {
        return handle;
    }
    if (desc->width < 0 || desc->height < 0) {
        _SAPP_REJECT(host, "sappx_open_window: the size %d x %d must not be negative", desc->width, desc->height);
    } else {
        handle.id = _sapp_add_window(&_sapp, desc);
    }
    return handle;
}

SOKOL_API_IMPL void sappx_close_window(sappx_window window) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (found == &_sapp.window) {
        _sapp.program.quit_ordered = true;
    } else if (found) {
        _sapp_event_queue_forget(&_sapp.program.queued_events, found->id);
        found->id = 0;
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
        info.dpi_scale = _sapp_framebuffer_density(found);
        info.iconified = found->minimized;
        info.borderless = found->borderless;
    }
    return info;
}

SOKOL_API_IMPL sapp_swapchain sappx_acquire_swapchain(sappx_window window) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    return found ? _sapp_surface_acquire(found) : _sapp_no_swapchain();
}

SOKOL_API_IMPL void sappx_set_window_title(sappx_window window, const char* str) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (_sapp_require_argument("sappx_set_window_title", "str", str) && found) {
        _sapp_retitle_window(found, str);
    }
}

SOKOL_API_IMPL void sappx_set_window_position(sappx_window window, int x, int y) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (found) {
        _sapp_place_window(found, x, y);
    }
}

static bool _sapp_is_length_range(int low, int high) {
    return low >= 0 && (high == 0 || high >= low);
}

SOKOL_API_IMPL void sappx_set_window_size_limits(sappx_window window, const sappx_size_limits* limits) {
    if (!_sapp_require_argument("sappx_set_window_size_limits", "limits", limits)) {
        return;
    }
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (!_sapp_is_length_range(limits->min_width, limits->max_width) ||
        !_sapp_is_length_range(limits->min_height, limits->max_height)) {
        _SAPP_REJECT(&_sapp.program.host,
                     "sappx_set_window_size_limits: the minimum %d x %d must be from 0 to the maximum %d x %d",
                     limits->min_width, limits->min_height, limits->max_width, limits->max_height);
    } else if (found) {
        found->min_size.width = (uint32_t)limits->min_width;
        found->min_size.height = (uint32_t)limits->min_height;
        found->max_size.width = (uint32_t)limits->max_width;
        found->max_size.height = (uint32_t)limits->max_height;
        found->system->apply_size_limits(found);
    }
}

SOKOL_API_IMPL void sappx_set_window_borderless(sappx_window window, bool borderless) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (found && found->borderless != borderless) {
        found->borderless = borderless;
        found->system->apply_borderless(found);
    }
}

SOKOL_API_IMPL void sappx_set_on_demand(bool on_demand) {
    _sapp.schedule.on_demand = on_demand && _sapp.valid;
}

SOKOL_API_IMPL void sappx_request_redraw(void) {
    _sapp_bell_ring(&_sapp.lasting.bell);
}

SOKOL_API_IMPL void sappx_request_redraw_after(double seconds) {
    if (!(seconds >= 0.0)) {
        _SAPP_REJECT(&_sapp.program.host, "sappx_request_redraw_after: seconds is %g and must be 0 or more", seconds);
    } else if (_sapp.valid) {
        _sapp_schedule_add_timeout(&_sapp.schedule, _sapp.system->now() + seconds);
    }
}
