// Frame timing: measures each frame's duration, clamps it, and smooths it with an exponential moving average.
#pragma once
#include "app/core/prelude.h"

#define _SAPP_FIRST_FRAME_SECONDS (1.0 / 60.0)
#define _SAPP_MIN_FRAME_SECONDS 0.000001
#define _SAPP_MAX_FRAME_SECONDS 0.1    // so that a pause in a debugger does not make animation jump
#define _SAPP_MAX_JITTER_SECONDS 0.004 // a larger deviation is a new frame rate, and resets the average
#define _SAPP_SMOOTHING_WEIGHT 0.025

typedef struct {
    bool started;
    double frame_start;
    double duration;
    double smoothed_duration;
} _sapp_timing_t;

// Updates both durations for a frame that starts at the time `now`.
static void _sapp_timing_begin_frame(_sapp_timing_t* timing, double now) {
    const double elapsed = timing->started ? now - timing->frame_start : _SAPP_FIRST_FRAME_SECONDS;
    timing->started = true;
    timing->frame_start = now;
    timing->duration = elapsed < _SAPP_MIN_FRAME_SECONDS   ? _SAPP_MIN_FRAME_SECONDS
                       : elapsed > _SAPP_MAX_FRAME_SECONDS ? _SAPP_MAX_FRAME_SECONDS
                                                           : elapsed;

    const double change = timing->duration - timing->smoothed_duration;
    if (change > _SAPP_MAX_JITTER_SECONDS || change < -_SAPP_MAX_JITTER_SECONDS) {
        timing->smoothed_duration = timing->duration;
    } else {
        timing->smoothed_duration += change * _SAPP_SMOOTHING_WEIGHT;
    }
}
