// Native handles: window handles, and the console settings for Microsoft Windows.
#pragma once
#include "app/api/base.h"

// Returns the main window's X11 Window, cast to a pointer, or null on any other platform.
SOKOL_APP_API_DECL const void* sapp_x11_get_window(void);
// Returns the X11 Display*, or null on any other platform.
SOKOL_APP_API_DECL const void* sapp_x11_get_display(void);
// Returns the main window's HWND, or null on any other platform.
SOKOL_APP_API_DECL const void* sapp_win32_get_hwnd(void);

// Chooses the console for stdout and stderr on Windows, where an application that starts in WinMain has none. Output
// that is redirected to a file or pipe is not affected.
typedef struct sapp_win32_desc {
    bool console_utf8;   // set the console's code page to UTF-8 during the run
    bool console_create; // create a new console, if none was attached
    bool console_attach; // attach to the console of the parent process
} sapp_win32_desc;
