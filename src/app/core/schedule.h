// Schedule: when the next frame is due, and so how long the loop may wait for input. Times are the system's seconds.
#pragma once
#include "app/core/prelude.h"

#include <float.h>

// Presenting is what paces the loop. When it cannot, the loop waits this long for input instead of spinning.
#define _SAPP_STARVED_FRAME_SECONDS (1.0 / 60.0)
#define _SAPP_NEVER DBL_MAX

typedef struct {
    bool on_demand;
    double timeout;     // the program's
    double retry;       // of a frame that some window missed
    double retry_delay; // doubles, so that a window that never gets an image does not keep the loop awake
} _sapp_schedule_t;

static inline void _sapp_schedule_init(_sapp_schedule_t* schedule) {
    schedule->timeout = _SAPP_NEVER;
    schedule->retry = _SAPP_NEVER;
    schedule->retry_delay = _SAPP_STARVED_FRAME_SECONDS;
}

static inline void _sapp_schedule_add_timeout(_sapp_schedule_t* schedule, double time) {
    if (time < schedule->timeout) {
        schedule->timeout = time;
    }
}

// Seconds until a frame is due even if nothing happens: 0 if one is, and _SAPP_NEVER if none will be.
static inline double _sapp_schedule_remaining(const _sapp_schedule_t* schedule, double now) {
    const double due = schedule->timeout < schedule->retry ? schedule->timeout : schedule->retry;
    if (!schedule->on_demand || due <= now) {
        return 0.0;
    }
    return due == _SAPP_NEVER ? _SAPP_NEVER : due - now;
}

static inline void _sapp_schedule_begin_frame(_sapp_schedule_t* schedule, double now) {
    if (schedule->timeout <= now) {
        schedule->timeout = _SAPP_NEVER;
    }
    const bool retrying = schedule->retry <= now;
    schedule->retry_delay = retrying ? 2 * schedule->retry_delay : _SAPP_STARVED_FRAME_SECONDS;
}

static inline void _sapp_schedule_end_frame(_sapp_schedule_t* schedule, double now, bool missed) {
    schedule->retry = missed && schedule->on_demand ? now + schedule->retry_delay : _SAPP_NEVER;
}
