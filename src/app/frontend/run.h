// Entry points: the life cycle, frame times and graphics.
#pragma once
#include "app/frontend/globals.h"

SOKOL_API_IMPL bool sapp_isvalid(void) {
    return _sapp.valid;
}

SOKOL_API_IMPL sapp_desc sapp_query_desc(void) {
    sapp_desc desc = _sapp.program.desc;
    desc.window_title = _sapp.valid ? _sapp.window.title : NULL;
    return desc;
}

SOKOL_API_IMPL void* sapp_userdata(void) {
    return _sapp.program.desc.user_data;
}

SOKOL_API_IMPL void sapp_request_quit(void) {
    _sapp.program.quit_requested = _sapp.valid;
}

SOKOL_API_IMPL void sapp_cancel_quit(void) {
    _sapp.program.quit_requested = false;
}

SOKOL_API_IMPL void sapp_quit(void) {
    _sapp.program.quit_ordered = _sapp.valid;
}

SOKOL_API_IMPL uint64_t sapp_frame_count(void) {
    return _sapp.program.frame_count;
}

SOKOL_API_IMPL double sapp_frame_duration(void) {
    const bool smoothed = !_sapp.program.desc.disable_vsync && _sapp.program.fixed_frame_seconds == 0.0;
    return smoothed ? _sapp.timing.smoothed_duration : sapp_frame_duration_unfiltered();
}

SOKOL_API_IMPL double sapp_frame_duration_unfiltered(void) {
    return _sapp.program.fixed_frame_seconds > 0.0 ? _sapp.program.fixed_frame_seconds : _sapp.timing.duration;
}

SOKOL_API_IMPL sapp_environment sapp_get_environment(void) {
    sapp_environment environment;
    memset(&environment, 0, sizeof(environment));
    if (_sapp_require_running("sapp_get_environment")) {
        environment.defaults = _sapp.program.formats;
        _SAKER_EXPORT_DEVICE(environment.vulkan, _sapp.gpu);
        const bool has_display = _sapp.system->surface_extension != NULL;
        environment.vulkan.ext.error_cb = has_display ? NULL : _sapp_note_renderer_error;
    }
    return environment;
}

SOKOL_API_IMPL sapp_swapchain sapp_acquire_swapchain(void) {
    return _sapp_require_running("sapp_acquire_swapchain") ? _sapp_surface_acquire(&_sapp.window)
                                                           : _sapp_no_swapchain();
}

SOKOL_API_IMPL sapp_swapchain sapp_get_swapchain(void) {
    return sapp_acquire_swapchain();
}

SOKOL_API_IMPL sapp_pixel_format sapp_color_format(void) {
    return _sapp.program.formats.color_format;
}

SOKOL_API_IMPL sapp_pixel_format sapp_depth_format(void) {
    return _sapp.program.formats.depth_format;
}

SOKOL_API_IMPL int sapp_sample_count(void) {
    return _sapp.program.formats.sample_count;
}
