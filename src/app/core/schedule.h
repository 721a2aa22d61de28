// Frame scheduling: decides when the next frame is due, and so how long the main loop may wait for input. Times are in
// seconds on the platform's clock.
#pragma once
#include "app/core/prelude.h"

#include <float.h>

// Presenting normally throttles the main loop. After a frame that got no image, the loop waits this long for input so
// that it does not spin.
#define _SAPP_STARVED_FRAME_SECONDS (1.0 / 60.0)
#define _SAPP_NEVER DBL_MAX

typedef struct {
    bool on_demand;     // draw only after input or a request, not continuously
    double timeout;     // the time requested with sappx_request_redraw_after
    double retry;       // the time at which to redraw because a window got no image
    double retry_delay; // exponential back-off, so that a window that never gets an image lets the loop sleep
} _sapp_schedule_t;

static inline void _sapp_schedule_init(_sapp_schedule_t* schedule) {
    schedule->timeout = _SAPP_NEVER;
    schedule->retry = _SAPP_NEVER;
    schedule->retry_delay = _SAPP_STARVED_FRAME_SECONDS;
}

// Requests a frame at `time`. Only the earliest request is kept.
static inline void _sapp_schedule_add_timeout(_sapp_schedule_t* schedule, double time) {
    if (time < schedule->timeout) {
        schedule->timeout = time;
    }
}

// Returns the seconds until a frame is due in the absence of input: 0 if one is due now, and _SAPP_NEVER if none is
// scheduled.
static inline double _sapp_schedule_remaining(const _sapp_schedule_t* schedule, double now) {
    const double due = schedule->timeout < schedule->retry ? schedule->timeout : schedule->retry;
    if (!schedule->on_demand || due <= now) {
        return 0.0;
    }
    return due == _SAPP_NEVER ? _SAPP_NEVER : due - now;
}

// Clears a timeout that has expired, and doubles the retry delay if this frame is a retry.
static inline void _sapp_schedule_begin_frame(_sapp_schedule_t* schedule, double now) {
    if (schedule->timeout <= now) {
        schedule->timeout = _SAPP_NEVER;
    }
    const bool retrying = schedule->retry <= now;
    schedule->retry_delay = retrying ? 2 * schedule->retry_delay : _SAPP_STARVED_FRAME_SECONDS;
}

// Schedules a retry if the application draws on demand and `missed` is set, which means that a visible window got no
// image in this frame.
static inline void _sapp_schedule_end_frame(_sapp_schedule_t* schedule, double now, bool missed) {
    schedule->retry = missed && schedule->on_demand ? now + schedule->retry_delay : _SAPP_NEVER;
}
