// The one global. Only the files in this folder touch it.
#pragma once
#include "app/core/loop.h"

static _sapp_app_t _sapp;

// Passes on whether a pointer argument was given, and rejects it if not.
static bool _sapp_require_argument(const char* call, const char* name, const void* argument) {
    if (!argument) {
        _SAPP_REJECT(&_sapp.program.host, "%s: %s is null", call, name);
    }
    return argument != NULL;
}

// Likewise, whether a program is running.
static bool _sapp_require_running(const char* call) {
    if (!_sapp.valid) {
        _SAPP_REJECT(&_sapp.program.host, "%s: there is no device before init_cb or after cleanup_cb", call);
    }
    return _sapp.valid;
}
