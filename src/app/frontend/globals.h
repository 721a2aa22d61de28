// The global state, which only the files in frontend/ access, and their argument checks.
#pragma once
#include "app/core/loop.h"

static _sapp_app_t _sapp;

// Nonzero once the renderer (usually gfx.h) has reported an error through the environment's error_cb, which makes a
// headless run fail. It is atomic, and separate from `_sapp`, because the renderer may report an error from any thread
// and after the run has ended.
static long _sapp_renderer_failed;

static void _sapp_note_renderer_error(void) {
    (void)_SAPP_ATOMIC_EXCHANGE(&_sapp_renderer_failed, 1);
}

// Returns true if the argument is not null. Otherwise reports an invalid argument to the public function `call`.
static bool _sapp_require_argument(const char* call, const char* name, const void* argument) {
    if (!argument) {
        _SAPP_REJECT(&_sapp.shared.context, "%s: %s is null", call, name);
    }
    return argument != NULL;
}

// Rejects a call that is made outside a run. Returns true if the application is running.
static bool _sapp_require_running(const char* call) {
    if (!_sapp.valid) {
        _SAPP_REJECT(&_sapp.shared.context, "%s: there is no device before init_cb or after cleanup_cb", call);
    }
    return _sapp.valid;
}
