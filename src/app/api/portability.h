// Native handles, and the names for other platforms that let portable programs compile.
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

// Nothing below has an effect. Settings are ignored, and functions return null, zero or false.

typedef struct sapp_gl_desc {
    int major_version;
    int minor_version;
} sapp_gl_desc;

typedef struct sapp_metal_desc {
    bool disable_display_sync;
} sapp_metal_desc;

typedef struct sapp_html5_desc {
    const char* canvas_selector;
    bool canvas_resize;
    bool preserve_drawing_buffer;
    bool ask_leave_site;
    bool update_document_title;
    bool bubble_mouse_events;
    bool bubble_touch_events;
    bool bubble_wheel_events;
    bool bubble_key_events;
    bool bubble_char_events;
    bool use_emsc_set_main_loop;
    bool emsc_set_main_loop_simulate_infinite_loop;
    bool premultiplied_alpha; // an older spelling of sapp_desc.composite_mode
} sapp_html5_desc;

typedef struct sapp_ios_desc {
    bool keyboard_resizes_canvas;
} sapp_ios_desc;

typedef struct sapp_android_desc {
    bool (*native_event_cb)(const void* event);
} sapp_android_desc;

typedef enum sapp_html5_fetch_error {
    SAPP_HTML5_FETCH_ERROR_NO_ERROR,
    SAPP_HTML5_FETCH_ERROR_BUFFER_TOO_SMALL,
    SAPP_HTML5_FETCH_ERROR_OTHER,
    _SAPP_HTML5_FORCE_U32 = 0x7FFFFFFF,
} sapp_html5_fetch_error;

typedef struct sapp_html5_fetch_response {
    bool succeeded;
    sapp_html5_fetch_error error_code;
    int file_index;
    sapp_range data;
    sapp_range buffer;
    void* user_data;
} sapp_html5_fetch_response;

typedef struct sapp_html5_fetch_request {
    int dropped_file_index;
    void (*callback)(const sapp_html5_fetch_response* response); // never called
    sapp_range buffer;
    void* user_data;
} sapp_html5_fetch_request;

SOKOL_APP_API_DECL void sapp_show_keyboard(bool show);
SOKOL_APP_API_DECL bool sapp_keyboard_shown(void);
SOKOL_APP_API_DECL const void* sapp_egl_get_display(void);
SOKOL_APP_API_DECL const void* sapp_egl_get_context(void);
SOKOL_APP_API_DECL void sapp_html5_ask_leave_site(bool ask);
SOKOL_APP_API_DECL uint32_t sapp_html5_get_dropped_file_size(int index);
SOKOL_APP_API_DECL void sapp_html5_fetch_dropped_file(const sapp_html5_fetch_request* request);
SOKOL_APP_API_DECL const void* sapp_macos_get_window(void);
SOKOL_APP_API_DECL const void* sapp_ios_get_window(void);
SOKOL_APP_API_DECL const void* sapp_d3d11_get_swap_chain(void);
SOKOL_APP_API_DECL int sapp_gl_get_major_version(void);
SOKOL_APP_API_DECL int sapp_gl_get_minor_version(void);
SOKOL_APP_API_DECL bool sapp_gl_is_gles(void);
SOKOL_APP_API_DECL const void* sapp_android_get_native_activity(void);
SOKOL_APP_API_DECL const void* sapp_android_get_native_window(void);
