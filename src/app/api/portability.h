// Other platforms: sokol's declarations for other platforms and graphics APIs, which exist so that portable code
// compiles. None of them has an effect.
#pragma once
#include "app/api/base.h"

// Metal's part of sapp_environment. Always zero.
typedef struct sapp_metal_environment {
    const void* device;
} sapp_metal_environment;

// Direct3D 11's part of sapp_environment. Always zero.
typedef struct sapp_d3d11_environment {
    const void* device;
    const void* device_context;
} sapp_d3d11_environment;

// WebGPU's part of sapp_environment. Always zero.
typedef struct sapp_wgpu_environment {
    const void* device;
} sapp_wgpu_environment;

// Metal's part of sapp_swapchain. Always zero.
typedef struct sapp_metal_swapchain {
    const void* current_drawable;
    const void* depth_stencil_texture;
    const void* msaa_color_texture;
} sapp_metal_swapchain;

// Direct3D 11's part of sapp_swapchain. Always zero.
typedef struct sapp_d3d11_swapchain {
    const void* render_view;
    const void* resolve_view;
    const void* depth_stencil_view;
} sapp_d3d11_swapchain;

// WebGPU's part of sapp_swapchain. Always zero.
typedef struct sapp_wgpu_swapchain {
    const void* render_view;
    const void* resolve_view;
    const void* depth_stencil_view;
} sapp_wgpu_swapchain;

// OpenGL's part of sapp_swapchain. Always zero.
typedef struct sapp_gl_swapchain {
    uint32_t framebuffer;
} sapp_gl_swapchain;

// OpenGL settings in sapp_desc. Ignored.
typedef struct sapp_gl_desc {
    int major_version;
    int minor_version;
} sapp_gl_desc;

// Metal settings in sapp_desc. Ignored.
typedef struct sapp_metal_desc {
    bool disable_display_sync;
} sapp_metal_desc;

// Web settings in sapp_desc. Ignored.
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

// iOS settings in sapp_desc. Ignored.
typedef struct sapp_ios_desc {
    bool keyboard_resizes_canvas;
} sapp_ios_desc;

// Android settings in sapp_desc. Ignored.
typedef struct sapp_android_desc {
    bool (*native_event_cb)(const void* event);
} sapp_android_desc;

// The result of fetching a dropped file on the web. Unused.
typedef enum sapp_html5_fetch_error {
    SAPP_HTML5_FETCH_ERROR_NO_ERROR,
    SAPP_HTML5_FETCH_ERROR_BUFFER_TOO_SMALL,
    SAPP_HTML5_FETCH_ERROR_OTHER,
    _SAPP_HTML5_FORCE_U32 = 0x7FFFFFFF,
} sapp_html5_fetch_error;

// The response to sapp_html5_fetch_dropped_file. Never sent.
typedef struct sapp_html5_fetch_response {
    bool succeeded;
    sapp_html5_fetch_error error_code;
    int file_index;
    sapp_range data;
    sapp_range buffer;
    void* user_data;
} sapp_html5_fetch_response;

// The argument of sapp_html5_fetch_dropped_file. Ignored.
typedef struct sapp_html5_fetch_request {
    int dropped_file_index;
    void (*callback)(const sapp_html5_fetch_response* response); // never called
    sapp_range buffer;
    void* user_data;
} sapp_html5_fetch_request;

// These functions do nothing, and return null, zero or false.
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

// Does nothing. On the web, sokol uses it to keep an event from reaching the browser.
SOKOL_APP_API_DECL void sapp_consume_event(void);
