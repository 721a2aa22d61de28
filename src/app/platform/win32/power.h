// Win32 power management: a fullscreen window suppresses the screen saver and display sleep. Also handles the end of
// the user's session.
#pragma once
#include "app/platform/win32/connection.h"

// Keeps the display from sleeping, or allows it again. SetThreadExecutionState affects the whole thread, so the
// application's own state is saved and restored.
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

// Keeps the display on exactly while the window is fullscreen and not minimized. Call when the window enters or leaves
// fullscreen, and when it is minimized or restored.
static void _sapp_win32_update_display_sleep(_sapp_win32_window_t* native) {
    _sapp_win32_keep_display_on(native, native->covers_monitor && !IsIconic(native->handle));
}

// Returns whether a WM_SYSCOMMAND would blank the screen while a fullscreen window is shown.
static bool _sapp_win32_should_block_command(const _sapp_win32_window_t* native, WPARAM command, LPARAM lparam) {
    const LPARAM power_on = -1;
    return native->keeps_display_on && (command == SC_SCREENSAVE || (command == SC_MONITORPOWER && lparam != power_on));
}

// Handles WM_ENDSESSION. Windows may terminate the process as soon as this returns, so cleanup_cb is called here
// instead of by the main loop.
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
