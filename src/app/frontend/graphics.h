// Public functions for the device, the swapchains, the present mode and the framebuffer scale.
#pragma once
#include "app/api/graphics.h"
#include "app/frontend/globals.h"

SOKOL_API_IMPL sapp_environment sapp_get_environment(void) {
    sapp_environment environment;
    memset(&environment, 0, sizeof(environment));
    if (_sapp_require_running("sapp_get_environment")) {
        environment.defaults = _sapp.shared.formats;
        _SAKER_HAND_OFF_DEVICE(environment.vulkan, _sapp.gpu);
        environment.vulkan.ext.error_cb = _sapp_is_headless(_sapp.platform) ? _sapp_note_renderer_error : NULL;
    }
    return environment;
}

SOKOL_API_IMPL sapp_swapchain sapp_acquire_swapchain(void) {
    if (!_sapp_require_running("sapp_acquire_swapchain")) {
        return _sapp_invalid_swapchain();
    }
    return _sapp_surface_acquire(&_sapp.window);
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
    if (!found) {
        return _sapp_invalid_swapchain();
    }
    return _sapp_surface_acquire(found);
}

SOKOL_API_IMPL const char* sappx_gpu_name(void) {
    return _sapp.gpu.device_name;
}

SOKOL_API_IMPL void sappx_set_present_mode(sappx_window window, sappx_present_mode mode) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if ((uint32_t)mode > (uint32_t)SAPPX_PRESENTMODE_IMMEDIATE) {
        _SAPP_REJECT(&_sapp.shared.context, "sappx_set_present_mode: %d is not an sappx_present_mode", (int)mode);
    } else if (found) {
        _saker_presentation_t requested = found->surface.swapchain.requested;
        requested.present_mode = _sapp_present_mode_to_vk(mode);
        _sapp_surface_request_presentation(found, requested);
        // sapp_frame_duration reads disable_vsync to decide whether to smooth.
        if (found == &_sapp.window) {
            _sapp.shared.desc.disable_vsync = mode == SAPPX_PRESENTMODE_MAILBOX || mode == SAPPX_PRESENTMODE_IMMEDIATE;
        }
    }
}

SOKOL_API_IMPL sappx_present_mode sappx_get_present_mode(sappx_window window) {
    const _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    return found ? _sapp_present_mode_from_vk(found->surface.swapchain.actual.present_mode)
                 : _SAPPX_PRESENTMODE_DEFAULT;
}

SOKOL_API_IMPL void sappx_set_framebuffer_scale(sappx_window window, float scale) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (!_sapp_is_valid_scale(scale)) {
        _SAPP_REJECT(&_sapp.shared.context,
                     "sappx_set_framebuffer_scale: scale is %g and must be above 0 and at most 1", (double)scale);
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
