// Sharing: how the windows of a run share one frame, so that a window that gets no images cannot hold up the others.
// Each function takes the main window, from which the others are linked.
#pragma once
#include "app/core/window.h"

// Longer than any display's refresh, and all that the others lose when a window stops giving images.
#define _SAPP_MULTI_WINDOW_ACQUIRE_NANOSECONDS 50000000u

// A hidden window may get an image now and then. Only this many frames in a row show that it is back.
enum { _SAPP_BACKOFF_FRAMES = 8 };

// Decides how long each window may wait for its image.
static void _sapp_backoff_set_timeouts(_sapp_window_t* first) {
    bool several = false;
    for (const _sapp_window_t* window = first->next; window; window = window->next) {
        several |= window->id != 0;
    }
    for (_sapp_window_t* window = first; window; window = window->next) {
        window->skip_acquire = several && window->minimized;
        window->surface.swapchain.acquire_timeout = !several                ? _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS
                                                    : window->backoff_frames > 0 ? 0
                                                                            : _SAPP_MULTI_WINDOW_ACQUIRE_NANOSECONDS;
    }
}

typedef struct {
    bool presented; // by any window
    bool starved;   // some window asked for an image, and none presented
    bool missed;    // some window that may be seen asked for an image and did not present
} _sapp_frame_outcome_t;

// Call after the presents of a frame.
static _sapp_frame_outcome_t _sapp_backoff_end_frame(_sapp_window_t* first) {
    _sapp_frame_outcome_t outcome = {false, false, false};
    bool paced = false;
    for (_sapp_window_t* window = first; window; window = window->next) {
        outcome.presented |= window->presented;
        outcome.starved |= window->starved;
        outcome.missed |= window->starved && !window->minimized && !window->surface.gpu->device_lost;
        paced |= window->presented && window->backoff_frames == 0;
    }
    outcome.starved &= !outcome.presented;

    for (_sapp_window_t* window = first; window; window = window->next) {
        if (window->presented && window->backoff_frames > 0) {
            // Some window has to wait for its display, or nothing paces the loop.
            window->backoff_frames = paced ? window->backoff_frames - 1 : 0;
        } else if (window->starved && !window->presented) {
            window->backoff_frames = _SAPP_BACKOFF_FRAMES;
        }
        window->presented = false;
    }
    return outcome;
}
