// Entry points that know which window system this build has: the start of a run, and the native handles.
#pragma once
#include "app/entry/state.h"
#include "app/x11/system.h"

#ifdef SOKOL_NO_ENTRY
SOKOL_API_IMPL void sapp_run(const sapp_desc* desc) {
    if (_sapp.system) {
        _SAPP_REJECT(&_sapp.program.host, "sapp_run: a program is already running");
    } else if (_sapp_require_argument("sapp_run", "desc", desc)) {
        _sapp_run(&_sapp, &_sapp_x11_system, desc);
    }
}

// So that code which refers to it still links.
sapp_desc sokol_main(int argc, char** argv) {
    (void)argc;
    (void)argv;
    const sapp_desc desc = _SAKER_ZERO;
    return desc;
}
#else
SOKOL_API_IMPL void sapp_run(const sapp_desc* desc) {
    (void)desc;
}

int main(int argc, char** argv) {
    const sapp_desc desc = sokol_main(argc, argv);
    return _sapp_run(&_sapp, &_sapp_x11_system, &desc) ? EXIT_SUCCESS : EXIT_FAILURE;
}
#endif

SOKOL_API_IMPL const void* sapp_x11_get_window(void) {
    return _sapp.valid ? (const void*)(uintptr_t)_sapp_x11_window(&_sapp.window)->handle : NULL;
}

SOKOL_API_IMPL const void* sapp_x11_get_display(void) {
    return _sapp.valid ? _sapp_x11_window(&_sapp.window)->x11->display : NULL;
}
