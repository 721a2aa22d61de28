// Running: describing, starting and quitting an application; frame timing; and drawing on demand.
#pragma once
#include "app/api/base.h"
#include "app/api/events.h"
#include "app/api/graphics.h"
#include "app/api/logging.h"
#include "app/api/native.h"
#include "app/api/portability.h"
#include "app/api/window.h"

// How the window is blended with the desktop. It has no effect: windows are always opaque.
typedef enum sapp_composite_mode {
    _SAPP_COMPOSITEMODE_DEFAULT,
    SAPP_COMPOSITEMODE_OPAQUE,
    SAPP_COMPOSITEMODE_PREMULTIPLIED,
    _SAPP_COMPOSITEMODE_FORCE_U32 = 0x7FFFFFFF,
} sapp_composite_mode;

// Describes the application and its main window. Every member is optional, and zero selects the default. No number may
// be negative.
typedef struct sapp_desc {
    void (*init_cb)(void);                     // called once, before the first frame
    void (*frame_cb)(void);                    // called once per frame, even while the window is iconified
    void (*cleanup_cb)(void);                  // called once at the end, while the window and the device still exist
    void (*event_cb)(const sapp_event* event); // called for each event

    // The same four callbacks with a user_data argument. Each is used only if the plain callback above is null.
    void* user_data;
    void (*init_userdata_cb)(void* user_data);
    void (*frame_userdata_cb)(void* user_data);
    void (*cleanup_userdata_cb)(void* user_data);
    void (*event_userdata_cb)(const sapp_event* event, void* user_data);

    int width; // is multiplied by sapp_dpi_scale(); default: four fifths of the primary monitor
    int height;
    sapp_pixel_format depth_format;     // DEPTH (the default), DEPTH_STENCIL or NONE
    sapp_composite_mode composite_mode; // no effect: the window is opaque
    int sample_count;                   // default 1; an unsupported count is lowered, with a warning
    int swap_interval;                  // no effect
    bool srgb;                          // prefer an sRGB colour format
    bool hdr;                           // no effect
    bool disable_vsync;                 // present without waiting for vertical blank, if the driver can
    bool high_dpi;                      // see sapp_high_dpi(); it does not change the framebuffer's size
    bool fullscreen;
    const char* window_title; // UTF-8, copied; default "sokol"
    bool enable_clipboard;
    int clipboard_size; // in bytes, including the terminator; default 8192
    bool enable_dragndrop;
    int max_dropped_files;            // default 1
    int max_dropped_file_path_length; // in bytes, including the terminator; default 2048
    sapp_icon_desc icon;
    sapp_allocator allocator;
    sapp_logger logger;

    // Platform-specific settings. Only `win32` has an effect, and only on Windows.
    sapp_gl_desc gl;
    sapp_metal_desc metal;
    sapp_win32_desc win32;
    sapp_html5_desc html5;
    sapp_ios_desc ios;
    sapp_android_desc android;
    bool alpha; // an older spelling of composite_mode

    struct {
        sappx_gpu_preference gpu_preference;
        // Selects a device by part of its name (case-insensitive) or by its index, and overrides gpu_preference. If no
        // suitable device matches, a warning is logged and gpu_preference decides. SAKER_DEVICE overrides both.
        const char* gpu_name;
        float framebuffer_scale; // the initial sappx_set_framebuffer_scale of every window; default 1
        // Enables robustBufferAccess on the device; see sg_desc.ext.robust_buffer_access.
        bool robust_buffer_access;
        // Creates the device without VK_EXT_descriptor_buffer, so that gfx.h uses descriptor sets. Otherwise the
        // extension is enabled on drivers where gfx.h uses descriptor buffers by default, or as SAKER_BINDINGS says.
        bool disable_descriptor_buffers;
    } ext;

    // Opens the main window maximized; width and height are then its size when the user restores it. With `fullscreen`,
    // the window is maximized when it leaves fullscreen. This member comes last, so that the others keep their
    // positions in initialiser lists.
    bool maximized;
} sapp_desc;

// The application's entry point, which returns its description. Define it instead of main, unless you define
// SOKOL_NO_ENTRY.
extern sapp_desc sokol_main(int argc, char** argv);
// Runs the application and returns when it has quit. It may then be called again. Does nothing unless SOKOL_NO_ENTRY is
// defined.
SOKOL_APP_API_DECL void sapp_run(const sapp_desc* desc);

// Returns true from just before init_cb until just after cleanup_cb. At any other time, functions that would change the
// window do nothing.
SOKOL_APP_API_DECL bool sapp_isvalid(void);
// Returns the application's sapp_desc, with the current title and with defaults filled in, except for width and height.
SOKOL_APP_API_DECL sapp_desc sapp_query_desc(void);
// Returns sapp_desc.user_data.
SOKOL_APP_API_DECL void* sapp_userdata(void);

// Asks to quit, as the main window's close button does. QUIT_REQUESTED is sent after this frame, and the run ends
// unless the request is cancelled.
SOKOL_APP_API_DECL void sapp_request_quit(void);
// Cancels a quit request. Call it before or inside the QUIT_REQUESTED handler. It cannot undo sapp_quit().
SOKOL_APP_API_DECL void sapp_cancel_quit(void);
// Ends the run after this frame, without sending QUIT_REQUESTED. If it is called from init_cb or for an input event,
// one more frame is drawn.
SOKOL_APP_API_DECL void sapp_quit(void);

// Returns the number of frames that have finished.
SOKOL_APP_API_DECL uint64_t sapp_frame_count(void);
// Returns the duration of a frame in seconds, smoothed for use in animation. Jitter is filtered out, but a change of
// more than 4 ms takes effect immediately. With disable_vsync, the value is not smoothed.
SOKOL_APP_API_DECL double sapp_frame_duration(void);
// Returns the seconds between the starts of the last two frames, clamped to the range 0.000001 to 0.1. In the first
// frame it returns 1/60.
SOKOL_APP_API_DECL double sapp_frame_duration_unfiltered(void);

// Enables or disables drawing on demand, for applications whose image changes only when something happens. It is off by
// default. While it is on, the main loop sleeps between frames. A frame is drawn after each batch of events, for each
// redraw request, and when a window's contents need repainting. The first frame is always drawn.
SOKOL_APP_API_DECL void sappx_set_on_demand(bool on_demand);
// Requests one more call of frame_cb, which will see everything that this thread wrote before the request. Several
// requests before that frame result in one frame. Any thread may call this at any time; outside a run it does nothing.
SOKOL_APP_API_DECL void sappx_request_redraw(void);
// Requests a frame after `seconds`, which must not be negative. Frames drawn in the meantime do not cancel the request.
// If several such requests are pending, only the earliest is kept. Unlike sappx_request_redraw, it must be called on
// the callbacks' thread.
SOKOL_APP_API_DECL void sappx_request_redraw_after(double seconds);
