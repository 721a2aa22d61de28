// Describing, running and ending a program, and its frame times.
#pragma once
#include "app/api/base.h"
#include "app/api/events.h"
#include "app/api/graphics.h"
#include "app/api/logging.h"
#include "app/api/native.h"
#include "app/api/portability.h"
#include "app/api/window.h"

typedef enum sapp_composite_mode {
    _SAPP_COMPOSITEMODE_DEFAULT,
    SAPP_COMPOSITEMODE_OPAQUE,
    SAPP_COMPOSITEMODE_PREMULTIPLIED,
    _SAPP_COMPOSITEMODE_FORCE_U32 = 0x7FFFFFFF,
} sapp_composite_mode;

// Every member is optional: zero means the default. No number may be negative.
typedef struct sapp_desc {
    void (*init_cb)(void);    // once, before the first frame
    void (*frame_cb)(void);   // once a frame, also while the window is iconified
    void (*cleanup_cb)(void); // once, while the window and the device still exist
    void (*event_cb)(const sapp_event* event);

    // The same four with a pointer of the program's. Each is used only if its plain form is null.
    void* user_data;
    void (*init_userdata_cb)(void* user_data);
    void (*frame_userdata_cb)(void* user_data);
    void (*cleanup_userdata_cb)(void* user_data);
    void (*event_userdata_cb)(const sapp_event* event, void* user_data);

    int width; // multiplied by sapp_dpi_scale(); default: four fifths of the primary monitor
    int height;
    sapp_pixel_format depth_format;     // DEPTH (the default), DEPTH_STENCIL or NONE
    sapp_composite_mode composite_mode; // no effect: the window is opaque
    int sample_count;                   // default 1; lowered, with a warning, to a count that the device has
    int swap_interval;                  // no effect
    bool srgb;                          // prefer a colour format that encodes to sRGB
    bool hdr;                           // no effect
    bool disable_vsync;                 // present without waiting for the display, where the driver can
    bool high_dpi;                      // see sapp_high_dpi(); it does not change the framebuffer's size
    bool fullscreen;
    const char* window_title; // UTF-8, copied; default "sokol"
    bool enable_clipboard;
    int clipboard_size; // bytes, with the terminator; default 8192
    bool enable_dragndrop;
    int max_dropped_files;            // default 1
    int max_dropped_file_path_length; // bytes, with the terminator; default 2048
    sapp_icon_desc icon;
    sapp_allocator allocator;
    sapp_logger logger;

    // No effect, except that `win32` has one on Windows.
    sapp_gl_desc gl;
    sapp_metal_desc metal;
    sapp_win32_desc win32;
    sapp_html5_desc html5;
    sapp_ios_desc ios;
    sapp_android_desc android;
    bool alpha; // an older spelling of composite_mode

    struct {
        sappx_gpu_preference gpu_preference;
        // Part of a device's name, in any case, or its index. It wins over the preference; if no suitable device
        // matches, there is a warning and the preference decides. SAKER_DEVICE overrides both.
        const char* gpu_name;
        float framebuffer_scale; // each window's at first, as for sappx_set_framebuffer_scale; default 1
        // Makes the device with robustBufferAccess, as sg_desc.ext.robust_buffer_access describes.
        bool robust_buffer_access;
        // Makes the device without VK_EXT_descriptor_buffer, so that gfx.h uses descriptor sets. Otherwise it is
        // enabled where descriptor buffers are gfx.h's default, or as SAKER_BINDINGS says.
        bool disable_descriptor_buffers;
    } ext;
} sapp_desc;

// The program defines this in place of main, unless it defines SOKOL_NO_ENTRY.
extern sapp_desc sokol_main(int argc, char** argv);
// With SOKOL_NO_ENTRY: runs the program and returns when it has ended; it may then be called again.
// Without: does nothing.
SOKOL_APP_API_DECL void sapp_run(const sapp_desc* desc);

// True from before init_cb until after cleanup_cb. At other times, functions that would change the window do nothing.
SOKOL_APP_API_DECL bool sapp_isvalid(void);
// The description with its defaults filled in (but for width and height) and the current title.
SOKOL_APP_API_DECL sapp_desc sapp_query_desc(void);
// sapp_desc.user_data.
SOKOL_APP_API_DECL void* sapp_userdata(void);

// Acts like the close button: QUIT_REQUESTED is sent after this frame, and the program ends unless that is cancelled.
SOKOL_APP_API_DECL void sapp_request_quit(void);
// Withdraws a request, from the QUIT_REQUESTED handler or before it. Cannot undo sapp_quit().
SOKOL_APP_API_DECL void sapp_cancel_quit(void);
// Ends the program after this frame, with no event. Called from init_cb or an input event, one more frame follows.
SOKOL_APP_API_DECL void sapp_quit(void);

// The number of finished frames.
SOKOL_APP_API_DECL uint64_t sapp_frame_count(void);
// Seconds a frame, for animation: jitter is smoothed away, and a change of more than 4 ms is followed at once.
// Not smoothed with disable_vsync.
SOKOL_APP_API_DECL double sapp_frame_duration(void);
// Seconds between the starts of the last two frames, within 0.000001 to 0.1; 1/60 in the first frame.
SOKOL_APP_API_DECL double sapp_frame_duration_unfiltered(void);

// Off by default. While it is on, the loop sleeps between frames. A frame follows each batch of events, each request
// below, and the loss of a window's picture. The first frame is always drawn.
SOKOL_APP_API_DECL void sappx_set_on_demand(bool on_demand);
// Makes sure that frame_cb is called once more, and sees what this thread has written. Requests that come before that
// frame share it. Any thread may call this at any time; outside a run it does nothing.
SOKOL_APP_API_DECL void sappx_request_redraw(void);
// Asks for a frame when `seconds`, which must not be negative, have passed. Frames before then do not cancel it.
// Of several pending timeouts only the earliest is kept. Unlike the above, it belongs on the callbacks' thread.
SOKOL_APP_API_DECL void sappx_request_redraw_after(double seconds);
