// x
#pragma once
#include "app/api/base.h"

// The X11 Window, cast to a pointer.
SOKOL_APP_API_DECL const void* sapp_x11_get_window(void);
// The X11 Display*.
SOKOL_APP_API_DECL const void* sapp_x11_get_display(void);
// The HWND. Each of these three is null on the other system.
SOKOL_APP_API_DECL const void* sapp_win32_get_hwnd(void);

// Where stdout and stderr go on Windows, unless they are redirected. A program that starts in WinMain has no console.
typedef struct sapp_win32_desc {
    bool console_utf8;   // the console takes UTF-8 during the run
    bool console_create; // a new console, if none was attached
    bool console_attach; // the console of the program that started this one
} sapp_win32_desc;
