// Acquire back-off: keeps a window that gets no swapchain images, such as a hidden one, from stalling the other
// windows. After an acquire fails, that window acquires with a timeout of zero until it has presented for several
// frames in a row.
// Each function takes the main window, which is the head of the window list.
#pragma once
#include "app/core/window.h"

// The acquire timeout while several windows are open. It is longer than any display's refresh period, and bounds the
// stall when a window stops getting images.
#define _SAPP_MULTI_WINDOW_ACQUIRE_NANOSECONDS 50000000u

// A hidden window may still get an occasional image, so back-off ends only after this many consecutive presents.
enum { _SAPP_BACKOFF_FRAMES = 8 };

// Sets each window's acquire timeout for the next frame.
static void _sapp_backoff_set_timeouts(_sapp_window_t* first) {
    SOKOL_ASSERT(!first->secondary);
    bool several = false;
    for (const _sapp_window_t* window = first->next; window; window = window->next) {
        several |= window->id != 0;
    }
    for (_sapp_window_t* window = first; window; window = window->next) {
        window->skip_acquire = several && window->minimized;
        if (!several) {
            window->surface.swapchain.acquire_timeout = _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS;
        } else if (window->backoff_frames > 0) {
            window->surface.swapchain.acquire_timeout = 0;
        } else {
            window->surface.swapchain.acquire_timeout = _SAPP_MULTI_WINDOW_ACQUIRE_NANOSECONDS;
        }
    }
}

typedef struct {
    bool presented; // at least one window presented
    bool starved;   // a window tried to acquire an image, and no window presented
    bool missed;    // a window that may be visible tried to acquire an image and did not present
} _sapp_frame_outcome_t;

// Updates each window's back-off and returns a summary of the frame. Call after the frame's presents.
static _sapp_frame_outcome_t _sapp_backoff_end_frame(_sapp_window_t* first) {
    SOKOL_ASSERT(!first->secondary);
    _sapp_frame_outcome_t outcome = _SAKER_ZERO;
    bool paced = false; // a window that is not backing off has presented, so its display throttles the loop
    for (_sapp_window_t* window = first; window; window = window->next) {
        outcome.presented |= window->presented;
        outcome.starved |= window->starved;
        outcome.missed |= window->starved && !window->minimized && !window->surface.gpu->device_lost;
        paced |= window->presented && window->backoff_frames == 0;
    }
    outcome.starved &= !outcome.presented;

    for (_sapp_window_t* window = first; window; window = window->next) {
        if (window->presented && window->backoff_frames > 0) {
            // At least one window must wait for its display to throttle the loop. If none did, back-off ends now.
            window->backoff_frames = paced ? window->backoff_frames - 1 : 0;
        } else if (window->starved && !window->presented) {
            window->backoff_frames = _SAPP_BACKOFF_FRAMES;
        }
        window->presented = false;
    }
    return outcome;
}
