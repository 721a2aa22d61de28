// Public functions that depend on the platforms in this build: main, WinMain, sapp_run and the native handles.
#pragma once
#include "app/frontend/globals.h"

// cmake/join.cmake, which builds the single header, pastes each file only at its first #include. So every file that
// both branches of this #ifdef need must be included before it.
#ifdef _WIN32
#include "app/platform/win32/platform.h"
#define _SAPP_NATIVE_PLATFORM _sapp_win32_platform
#else
#include "app/platform/x11/platform.h"
#define _SAPP_NATIVE_PLATFORM _sapp_x11_platform
#endif
#include "app/platform/headless/platform.h"

static const _sapp_platform_t* _sapp_choose_platform(void) {
    return _sapp_headless_variable() ? _sapp_headless_platform() : _SAPP_NATIVE_PLATFORM();
}

// Returns false if the application could not start, or if the run or the renderer failed.
static bool _sapp_run_application(const _sapp_platform_t* platform, const sapp_desc* desc) {
    (void)_SAPP_ATOMIC_EXCHANGE(&_sapp_renderer_failed, 0);
    const bool succeeded = _sapp_run(&_sapp, platform, desc);
    const bool renderer_failed = _SAPP_ATOMIC_ADD(&_sapp_renderer_failed, 0) != 0;
    return succeeded && !renderer_failed;
}

#ifdef SOKOL_NO_ENTRY
SOKOL_API_IMPL void sapp_run(const sapp_desc* desc) {
    if (_sapp.platform) {
        _SAPP_REJECT(&_sapp.shared.context, "sapp_run: a program is already running");
    } else if (_sapp_require_argument("sapp_run", "desc", desc)) {
        const _sapp_platform_t* platform = _sapp_choose_platform();
        const bool succeeded = _sapp_run_application(platform, desc);
        if (!succeeded && _sapp_is_headless(platform)) {
            exit(EXIT_FAILURE); // sapp_run returns no status, so a failed test run would otherwise pass
        }
    }
}

// Defined so that code that refers to sokol_main still links.
sapp_desc sokol_main(int argc, char** argv) {
    (void)argc;
    (void)argv;
    const sapp_desc desc = _SAKER_ZERO;
    return desc;
}
#else
// Without SOKOL_NO_ENTRY, main starts the run, and sapp_run does nothing.
SOKOL_API_IMPL void sapp_run(const sapp_desc* desc) {
    (void)desc;
}

static int _sapp_main(int argc, char** argv) {
    const sapp_desc desc = sokol_main(argc, argv);
    const bool succeeded = _sapp_run_application(_sapp_choose_platform(), &desc);
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}

#if !defined(_WIN32) || defined(SOKOL_WIN32_FORCE_MAIN)
int main(int argc, char** argv) {
    return _sapp_main(argc, argv);
}
#endif

#if defined(_WIN32) && (!defined(SOKOL_WIN32_FORCE_MAIN) || defined(SOKOL_WIN32_FORCE_WINMAIN))
int WINAPI WinMain(HINSTANCE hInstance, HINSTANCE hPrevInstance, LPSTR lpCmdLine, int nShowCmd) {
    (void)hInstance;
    (void)hPrevInstance;
    (void)lpCmdLine;
    (void)nShowCmd;
    int argc = 0;
    char** argv = _sapp_win32_read_arguments(&argc);
    if (!argv) {
        (void)fputs("[sapp][panic] cannot allocate memory for the command line\n", stderr);
        return EXIT_FAILURE;
    }
    const int status = _sapp_main(argc, argv);
    free(argv);
    return status;
}
#endif
#endif // SOKOL_NO_ENTRY

static bool _sapp_has_native_window(void) {
    return _sapp.valid && !_sapp_is_headless(_sapp.platform);
}

#ifdef _WIN32
SOKOL_API_IMPL const void* sapp_win32_get_hwnd(void) {
    return _sapp_has_native_window() ? _sapp_win32_handle(&_sapp.window) : NULL;
}

SOKOL_API_IMPL const void* sapp_x11_get_window(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sapp_x11_get_display(void) {
    return NULL;
}
#else
SOKOL_API_IMPL const void* sapp_win32_get_hwnd(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sapp_x11_get_window(void) {
    return _sapp_has_native_window() ? (const void*)(uintptr_t)_sapp_x11_window(&_sapp.window)->handle : NULL;
}

SOKOL_API_IMPL const void* sapp_x11_get_display(void) {
    return _sapp_has_native_window() ? _sapp_x11_window(&_sapp.window)->x11->display : NULL;
}
#endif
