// Entry points: the GPU, the present mode and the framebuffer's scale.
#pragma once
#include "app/api/display.h"
#include "app/frontend/globals.h"

SOKOL_API_IMPL const char* sappx_gpu_name(void) {
    return _sapp.gpu.device_name;
}

SOKOL_API_IMPL void sappx_set_present_mode(sappx_window window, sappx_present_mode mode) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if ((uint32_t)mode >= _SAKER_COUNT(_sapp_present_modes)) {
        _SAPP_REJECT(&_sapp.program.host, "sappx_set_present_mode: %d is not an sappx_present_mode", (int)mode);
    } else if (found) {
        _saker_presentation_t wish = found->surface.swapchain.requested;
        wish.present_mode = _sapp_present_modes[mode];
        _sapp_surface_wish(found, wish);
        // sapp_frame_duration goes by this.
        if (found == &_sapp.window) {
            _sapp.program.desc.disable_vsync = mode == SAPPX_PRESENTMODE_MAILBOX || mode == SAPPX_PRESENTMODE_IMMEDIATE;
        }
    }
}

SOKOL_API_IMPL sappx_present_mode sappx_get_present_mode(sappx_window window) {
    const _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    return found ? _sapp_name_present_mode(found->surface.swapchain.actual.present_mode) : _SAPPX_PRESENTMODE_DEFAULT;
}

SOKOL_API_IMPL void sappx_set_framebuffer_scale(sappx_window window, float scale) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (!_sapp_is_scale(scale)) {
        _SAPP_REJECT(&_sapp.program.host, "sappx_set_framebuffer_scale: scale is %g and must be above 0 and at most 1",
                     (double)scale);
    } else if (found) {
        _saker_presentation_t wish = found->surface.swapchain.requested;
        wish.scale = scale;
        _sapp_surface_wish(found, wish);
    }
}

SOKOL_API_IMPL float sappx_get_framebuffer_scale(sappx_window window) {
    const _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    return found ? found->surface.swapchain.actual.scale : 0.0f;
}
