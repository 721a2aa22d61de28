// Win32 power: the screen saver and the display's sleep, which a fullscreen window holds off, and the session's end.
#pragma once
#include "app/platform/win32/connection.h"

// The execution state belongs to the thread, so the program's own is kept and put back.
static void _sapp_win32_keep_display_on(_sapp_win32_window_t* native, bool wanted) {
    if (wanted == native->keeps_display_on) {
        return;
    }
    native->keeps_display_on = wanted;
    if (wanted) {
        native->execution_state = SetThreadExecutionState(ES_CONTINUOUS);
    }
    SetThreadExecutionState(ES_CONTINUOUS | native->execution_state | (wanted ? ES_DISPLAY_REQUIRED : 0));
}

// Call when the window enters or leaves fullscreen, and when it is minimized or restored.
static void _sapp_win32_apply_display_request(_sapp_win32_window_t* native) {
    _sapp_win32_keep_display_on(native, native->covers_monitor && !IsIconic(native->handle));
}

// Whether a WM_SYSCOMMAND would blank the screen under a fullscreen window.
static bool _sapp_win32_should_block_command(const _sapp_win32_window_t* native, WPARAM command, LPARAM lparam) {
    const LPARAM power_on = -1;
    return native->keeps_display_on && (command == SC_SCREENSAVE || (command == SC_MONITORPOWER && lparam != power_on));
}

// Windows may end the process as soon as this returns, so cleanup_cb cannot wait for the loop.
static void _sapp_win32_on_session_end(_sapp_window_t* window) {
    _sapp_shared_t* shared = window->shared;
    if (window->secondary) {
        return;
    }
    _sapp_input_lost(window);
    if (shared->events_enabled && shared->callback_depth == 0) {
        _sapp_invoke_cleanup(shared);
    }
}
