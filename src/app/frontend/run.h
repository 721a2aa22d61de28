// Public functions for the life cycle, frame timing and drawing on demand.
#pragma once
#include "app/frontend/globals.h"

SOKOL_API_IMPL bool sapp_isvalid(void) {
    return _sapp.valid;
}

SOKOL_API_IMPL sapp_desc sapp_query_desc(void) {
    sapp_desc desc = _sapp.shared.desc;
    desc.window_title = _sapp.valid ? _sapp.window.title : NULL;
    return desc;
}

SOKOL_API_IMPL void* sapp_userdata(void) {
    return _sapp.shared.desc.user_data;
}

SOKOL_API_IMPL void sapp_request_quit(void) {
    _sapp.shared.quit_requested = _sapp.valid;
}

SOKOL_API_IMPL void sapp_cancel_quit(void) {
    _sapp.shared.quit_requested = false;
}

SOKOL_API_IMPL void sapp_quit(void) {
    _sapp.shared.quit_confirmed = _sapp.valid;
}

SOKOL_API_IMPL uint64_t sapp_frame_count(void) {
    return _sapp.shared.frame_count;
}

SOKOL_API_IMPL double sapp_frame_duration(void) {
    const bool smoothed = !_sapp.shared.desc.disable_vsync && _sapp.shared.fixed_frame_seconds == 0.0;
    return smoothed ? _sapp.timing.smoothed_duration : sapp_frame_duration_unfiltered();
}

SOKOL_API_IMPL double sapp_frame_duration_unfiltered(void) {
    return _sapp.shared.fixed_frame_seconds > 0.0 ? _sapp.shared.fixed_frame_seconds : _sapp.timing.duration;
}

SOKOL_API_IMPL void sappx_set_on_demand(bool on_demand) {
    _sapp.schedule.on_demand = on_demand && _sapp.valid;
}

SOKOL_API_IMPL void sappx_request_redraw(void) {
    _sapp_wakeup_signal(&_sapp.persistent.wakeup);
}

SOKOL_API_IMPL void sappx_request_redraw_after(double seconds) {
    if (!(seconds >= 0.0)) {
        _SAPP_REJECT(&_sapp.shared.context, "sappx_request_redraw_after: seconds is %g and must be 0 or more", seconds);
    } else if (_sapp.valid) {
        _sapp_schedule_add_timeout(&_sapp.schedule, _sapp.platform->now() + seconds);
    }
}
