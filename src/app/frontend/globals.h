// The globals. Only the files in this folder touch them.
#pragma once
#include "app/core/loop.h"

static _sapp_app_t _sapp;

// Atomic, and apart from `_sapp`: a renderer reports from any thread, and may outlive the run.
static long _sapp_renderer_failed;

static void _sapp_note_renderer_error(void) {
    (void)_SAPP_ATOMIC_EXCHANGE(&_sapp_renderer_failed, 1);
}

// Passes on whether a pointer argument was given, and rejects it if not.
static bool _sapp_require_argument(const char* call, const char* name, const void* argument) {
    if (!argument) {
        _SAPP_REJECT(&_sapp.shared.context, "%s: %s is null", call, name);
    }
    return argument != NULL;
}

// Likewise, whether a program is running.
static bool _sapp_require_running(const char* call) {
    if (!_sapp.valid) {
        _SAPP_REJECT(&_sapp.shared.context, "%s: there is no device before init_cb or after cleanup_cb", call);
    }
    return _sapp.valid;
}
