// Entry points: the GPU, the present mode and the framebuffer's scale.
#pragma once
#include "app/api/graphics.h"
#include "app/frontend/globals.h"

SOKOL_API_IMPL sapp_environment sapp_get_environment(void) {
    sapp_environment environment;
    memset(&environment, 0, sizeof(environment));
    if (_sapp_require_running("sapp_get_environment")) {
        environment.defaults = _sapp.shared.formats;
        _SAKER_EXPORT_DEVICE(environment.vulkan, _sapp.gpu);
        const bool has_display = _sapp.platform->surface_extension != NULL;
        environment.vulkan.ext.error_cb = has_display ? NULL : _sapp_note_renderer_error;
    }
    return environment;
}

SOKOL_API_IMPL sapp_swapchain sapp_acquire_swapchain(void) {
    return _sapp_require_running("sapp_acquire_swapchain") ? _sapp_surface_acquire(&_sapp.window)
                                                           : _sapp_invalid_swapchain();
}

SOKOL_API_IMPL sapp_swapchain sapp_get_swapchain(void) {
    return sapp_acquire_swapchain();
}

SOKOL_API_IMPL sapp_pixel_format sapp_color_format(void) {
    return _sapp.shared.formats.color_format;
}

SOKOL_API_IMPL sapp_pixel_format sapp_depth_format(void) {
    return _sapp.shared.formats.depth_format;
}

SOKOL_API_IMPL int sapp_sample_count(void) {
    return _sapp.shared.formats.sample_count;
}

SOKOL_API_IMPL sapp_swapchain sappx_acquire_swapchain(sappx_window window) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    return found ? _sapp_surface_acquire(found) : _sapp_invalid_swapchain();
}

SOKOL_API_IMPL const char* sappx_gpu_name(void) {
    return _sapp.gpu.device_name;
}

SOKOL_API_IMPL void sappx_set_present_mode(sappx_window window, sappx_present_mode mode) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if ((uint32_t)mode >= _SAKER_COUNT(_sapp_present_modes)) {
        _SAPP_REJECT(&_sapp.shared.context, "sappx_set_present_mode: %d is not an sappx_present_mode", (int)mode);
    } else if (found) {
        _saker_presentation_t requested = found->surface.swapchain.requested;
        requested.present_mode = _sapp_present_modes[mode];
        _sapp_surface_request_presentation(found, requested);
        // sapp_frame_duration goes by this.
        if (found == &_sapp.window) {
            _sapp.shared.desc.disable_vsync = mode == SAPPX_PRESENTMODE_MAILBOX || mode == SAPPX_PRESENTMODE_IMMEDIATE;
        }
    }
}

SOKOL_API_IMPL sappx_present_mode sappx_get_present_mode(sappx_window window) {
    const _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    return found ? _sapp_present_mode_from_vk(found->surface.swapchain.actual.present_mode) : _SAPPX_PRESENTMODE_DEFAULT;
}

SOKOL_API_IMPL void sappx_set_framebuffer_scale(sappx_window window, float scale) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (!_sapp_is_valid_scale(scale)) {
        _SAPP_REJECT(&_sapp.shared.context, "sappx_set_framebuffer_scale: scale is %g and must be above 0 and at most 1",
                     (double)scale);
    } else if (found) {
        _saker_presentation_t requested = found->surface.swapchain.requested;
        requested.scale = scale;
        _sapp_surface_request_presentation(found, requested);
    }
}

SOKOL_API_IMPL float sappx_get_framebuffer_scale(sappx_window window) {
    const _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    return found ? found->surface.swapchain.actual.scale : 0.0f;
}
