// Joined from src/ by cmake/join.cmake. Make changes there.
// app.h: opens windows, reports their input, and creates a Vulkan device and swapchains, on Linux (X11) and Microsoft
// Windows. Part of saker, under the zlib licence. The API follows sokol_app.h; the implementation is independent.
//
// A complete application that clears its window with gfx.h:
//
//     #define SOKOL_IMPL
//     #include "gfx.h"
//     #include "app.h"
//     #include "glue.h"
//
//     static void init(void) {
//         sg_setup(&(sg_desc){.environment = sglue_environment()});
//     }
//
//     static void frame(void) {
//         sg_begin_pass(&(sg_pass){.swapchain = sglue_swapchain()});
//         sg_end_pass();
//         sg_commit();
//     }
//
//     static void event(const sapp_event* event) {
//         if (event->type == SAPP_EVENTTYPE_KEY_DOWN && event->key_code == SAPP_KEYCODE_ESCAPE) {
//             sapp_request_quit();
//         }
//     }
//
//     sapp_desc sokol_main(int argc, char** argv) {
//         return (sapp_desc){.init_cb = init, .frame_cb = frame, .event_cb = event, .cleanup_cb = sg_shutdown};
//     }
//
//     cc game.c -lvulkan -lX11 -lXi -lXcursor -ldl -lm -pthread
//     gcc game.c -lvulkan-1 -lgdi32    (Windows, which has been tested under Wine only)
//
// A run lasts from start-up until the application quits. Each iteration of its main loop sends the pending events to
// event_cb, resizes the swapchains if necessary, calls frame_cb and presents.
//
// Callbacks are called on the thread that started the run. Call every function on that thread, except
// sappx_request_redraw. A call with an invalid argument logs INVALID_ARGUMENT and fails an assertion; with assertions
// disabled, the call is logged and ignored.
//
// Macros that you can define before including this file:
//     SOKOL_APP_IMPL, SOKOL_IMPL    compile the implementation; define in exactly one C or C++ file
//     SOKOL_NO_ENTRY                do not define main; the application defines it and calls sapp_run
//     SOKOL_WIN32_FORCE_MAIN        on Windows, define main instead of WinMain
//     SOKOL_WIN32_FORCE_WINMAIN     together with SOKOL_WIN32_FORCE_MAIN, define both
//     SOKOL_DEBUG                   use the validation layer if it is installed; implied unless NDEBUG is defined
//     SOKOL_ASSERT(c)               the assertion macro; default: assert(c)
//     SOKOL_APP_API_DECL, SOKOL_API_DECL    the prefix of public function declarations; default: extern
//     SOKOL_API_IMPL                the prefix of public function definitions; default: none
//     SOKOL_VULKAN                  accepted, but not required
// If volk.h is included before the implementation, Vulkan is loaded through volk and -lvulkan is not needed.
//
// Environment variables:
//     SAKER_BINDINGS=buffer|sets                create the device with or without VK_EXT_descriptor_buffer, for gfx.h
//     SAKER_DEVICE=<index or part of a name>    choose the physical device; default: discrete, integrated, then CPU
//     SAKER_LABELS=0|1                          enable VK_EXT_debug_utils in a release build; default: in captures
//     SAKER_NO_DISPLAY=<frames>[:<file>.png]    run headless for that many frames, and save the last one to the file
//     SAKER_VALIDATION=0|1                      disable or enable the validation layer, in any build type
#if defined(SOKOL_IMPL) && !defined(SOKOL_APP_IMPL)
#define SOKOL_APP_IMPL
#endif

#if defined(SOKOL_APP_INCLUDED) && !defined(_SAPP_IS_SAKER)
#error "sokol's own sokol_app.h was included before saker's app.h. Delete that copy, so that compat/ supplies it."
#endif
#if defined(_SAPP_VIA_COMPAT) && !defined(SOKOL_APP_IMPL) && !defined(SOKOL_APP_API_DECL) && !defined(SOKOL_API_DECL)
#define _SAPP_WANTS_LINK_CHECK
#endif

#ifndef SOKOL_APP_INCLUDED
#define SOKOL_APP_INCLUDED 1

// ======== src/version.h ========
// The version of saker, which the build and shdc also take from here.
#ifndef SAKER_VERSION_MAJOR
#define SAKER_VERSION_MAJOR 1
#define SAKER_VERSION_MINOR 3
#define SAKER_VERSION_PATCH 0
#endif
// ======== back in src/app/app.h ========
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// ======== src/app/api/run.h ========
// Running: describing, starting and quitting an application; frame timing; and drawing on demand.

// ======== src/app/api/base.h ========
// Basic types: window handles, memory ranges and the allocator.
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The prefix of every public function declaration. Define it, or SOKOL_API_DECL, to override the default.
#if defined(SOKOL_APP_API_DECL)
// Defined by the application.
#elif defined(SOKOL_API_DECL)
#define SOKOL_APP_API_DECL SOKOL_API_DECL
#elif defined(_WIN32) && defined(SOKOL_DLL) && defined(SOKOL_APP_IMPL)
#define SOKOL_APP_API_DECL __declspec(dllexport)
#elif defined(_WIN32) && defined(SOKOL_DLL)
#define SOKOL_APP_API_DECL __declspec(dllimport)
#else
#define SOKOL_APP_API_DECL extern
#endif

// A handle to a window; see sappx_open_window. An id of zero refers to no window, and ids are never reused. A call with
// a zero handle, or with the handle of a closed window, does nothing.
typedef struct sappx_window {
    uint32_t id;
} sappx_window;

// A pointer to memory that the caller owns, and its size in bytes.
typedef struct sapp_range {
    const void* ptr;
    size_t size;
} sapp_range;

// Makes the sapp_range that covers the variable or array `x`.
#if defined(__cplusplus)
#define SAPP_RANGE(x) (sapp_range{&(x), sizeof(x)})
#else
#define SAPP_RANGE(x) ((sapp_range){&(x), sizeof(x)})
#endif

// Functions that replace malloc and free for app.h's own allocations. Set both or neither.
typedef struct sapp_allocator {
    void* (*alloc_fn)(size_t size, void* user_data);
    void (*free_fn)(void* ptr, void* user_data);
    void* user_data;
} sapp_allocator;

// ======== src/app/api/events.h ========
// Events: input and window events, which the application receives through sapp_desc.event_cb.
// Events are sent between frames, from when init_cb returns until cleanup_cb is called; earlier and later events are
// dropped. If the window is already iconified, focused or under the mouse when init_cb returns, the matching events are
// sent before the first frame.

// ======== src/app/api/keycodes.h ========
// Key codes: the identities of physical keys.

// Every key code is less than this, so it can be the length of an array of key states.
enum { SAPP_MAX_KEYCODES = 512 };

// A position on the keyboard, named after that key's label in the US layout. It does not depend on the active layout,
// so W, A, S and D are the same four keys everywhere. For text input, use SAPP_EVENTTYPE_CHAR.
typedef enum sapp_keycode {
    SAPP_KEYCODE_INVALID = 0,
    SAPP_KEYCODE_SPACE = 32,
    SAPP_KEYCODE_APOSTROPHE = 39,
    SAPP_KEYCODE_COMMA = 44,
    SAPP_KEYCODE_MINUS = 45,
    SAPP_KEYCODE_PERIOD = 46,
    SAPP_KEYCODE_SLASH = 47,
    SAPP_KEYCODE_0 = 48,
    SAPP_KEYCODE_1 = 49,
    SAPP_KEYCODE_2 = 50,
    SAPP_KEYCODE_3 = 51,
    SAPP_KEYCODE_4 = 52,
    SAPP_KEYCODE_5 = 53,
    SAPP_KEYCODE_6 = 54,
    SAPP_KEYCODE_7 = 55,
    SAPP_KEYCODE_8 = 56,
    SAPP_KEYCODE_9 = 57,
    SAPP_KEYCODE_SEMICOLON = 59,
    SAPP_KEYCODE_EQUAL = 61,
    SAPP_KEYCODE_A = 65,
    SAPP_KEYCODE_B = 66,
    SAPP_KEYCODE_C = 67,
    SAPP_KEYCODE_D = 68,
    SAPP_KEYCODE_E = 69,
    SAPP_KEYCODE_F = 70,
    SAPP_KEYCODE_G = 71,
    SAPP_KEYCODE_H = 72,
    SAPP_KEYCODE_I = 73,
    SAPP_KEYCODE_J = 74,
    SAPP_KEYCODE_K = 75,
    SAPP_KEYCODE_L = 76,
    SAPP_KEYCODE_M = 77,
    SAPP_KEYCODE_N = 78,
    SAPP_KEYCODE_O = 79,
    SAPP_KEYCODE_P = 80,
    SAPP_KEYCODE_Q = 81,
    SAPP_KEYCODE_R = 82,
    SAPP_KEYCODE_S = 83,
    SAPP_KEYCODE_T = 84,
    SAPP_KEYCODE_U = 85,
    SAPP_KEYCODE_V = 86,
    SAPP_KEYCODE_W = 87,
    SAPP_KEYCODE_X = 88,
    SAPP_KEYCODE_Y = 89,
    SAPP_KEYCODE_Z = 90,
    SAPP_KEYCODE_LEFT_BRACKET = 91,
    SAPP_KEYCODE_BACKSLASH = 92,
    SAPP_KEYCODE_RIGHT_BRACKET = 93,
    SAPP_KEYCODE_GRAVE_ACCENT = 96,
    SAPP_KEYCODE_WORLD_1 = 161, // the extra key of ISO keyboards
    SAPP_KEYCODE_WORLD_2 = 162,
    SAPP_KEYCODE_ESCAPE = 256,
    SAPP_KEYCODE_ENTER = 257,
    SAPP_KEYCODE_TAB = 258,
    SAPP_KEYCODE_BACKSPACE = 259,
    SAPP_KEYCODE_INSERT = 260,
    SAPP_KEYCODE_DELETE = 261,
    SAPP_KEYCODE_RIGHT = 262,
    SAPP_KEYCODE_LEFT = 263,
    SAPP_KEYCODE_DOWN = 264,
    SAPP_KEYCODE_UP = 265,
    SAPP_KEYCODE_PAGE_UP = 266,
    SAPP_KEYCODE_PAGE_DOWN = 267,
    SAPP_KEYCODE_HOME = 268,
    SAPP_KEYCODE_END = 269,
    SAPP_KEYCODE_CAPS_LOCK = 280,
    SAPP_KEYCODE_SCROLL_LOCK = 281,
    SAPP_KEYCODE_NUM_LOCK = 282,
    SAPP_KEYCODE_PRINT_SCREEN = 283,
    SAPP_KEYCODE_PAUSE = 284,
    SAPP_KEYCODE_F1 = 290,
    SAPP_KEYCODE_F2 = 291,
    SAPP_KEYCODE_F3 = 292,
    SAPP_KEYCODE_F4 = 293,
    SAPP_KEYCODE_F5 = 294,
    SAPP_KEYCODE_F6 = 295,
    SAPP_KEYCODE_F7 = 296,
    SAPP_KEYCODE_F8 = 297,
    SAPP_KEYCODE_F9 = 298,
    SAPP_KEYCODE_F10 = 299,
    SAPP_KEYCODE_F11 = 300,
    SAPP_KEYCODE_F12 = 301,
    SAPP_KEYCODE_F13 = 302,
    SAPP_KEYCODE_F14 = 303,
    SAPP_KEYCODE_F15 = 304,
    SAPP_KEYCODE_F16 = 305,
    SAPP_KEYCODE_F17 = 306,
    SAPP_KEYCODE_F18 = 307,
    SAPP_KEYCODE_F19 = 308,
    SAPP_KEYCODE_F20 = 309,
    SAPP_KEYCODE_F21 = 310,
    SAPP_KEYCODE_F22 = 311,
    SAPP_KEYCODE_F23 = 312,
    SAPP_KEYCODE_F24 = 313,
    SAPP_KEYCODE_F25 = 314,
    SAPP_KEYCODE_KP_0 = 320,
    SAPP_KEYCODE_KP_1 = 321,
    SAPP_KEYCODE_KP_2 = 322,
    SAPP_KEYCODE_KP_3 = 323,
    SAPP_KEYCODE_KP_4 = 324,
    SAPP_KEYCODE_KP_5 = 325,
    SAPP_KEYCODE_KP_6 = 326,
    SAPP_KEYCODE_KP_7 = 327,
    SAPP_KEYCODE_KP_8 = 328,
    SAPP_KEYCODE_KP_9 = 329,
    SAPP_KEYCODE_KP_DECIMAL = 330,
    SAPP_KEYCODE_KP_DIVIDE = 331,
    SAPP_KEYCODE_KP_MULTIPLY = 332,
    SAPP_KEYCODE_KP_SUBTRACT = 333,
    SAPP_KEYCODE_KP_ADD = 334,
    SAPP_KEYCODE_KP_ENTER = 335,
    SAPP_KEYCODE_KP_EQUAL = 336,
    SAPP_KEYCODE_LEFT_SHIFT = 340,
    SAPP_KEYCODE_LEFT_CONTROL = 341,
    SAPP_KEYCODE_LEFT_ALT = 342,
    SAPP_KEYCODE_LEFT_SUPER = 343,
    SAPP_KEYCODE_RIGHT_SHIFT = 344,
    SAPP_KEYCODE_RIGHT_CONTROL = 345,
    SAPP_KEYCODE_RIGHT_ALT = 346, // also AltGr
    SAPP_KEYCODE_RIGHT_SUPER = 347,
    SAPP_KEYCODE_MENU = 348,
    _SAPP_KEYCODE_FORCE_U32 = 0x7FFFFFFF,
} sapp_keycode;
// ======== back in src/app/api/events.h ========

// The length of sapp_event.touches, and the number of mouse buttons.
enum {
    SAPP_MAX_TOUCHPOINTS = 8,
    SAPP_MAX_MOUSEBUTTONS = 3,
};

// The kinds of event. Each comment lists the members of sapp_event that are set in addition to the common ones.
typedef enum sapp_event_type {
    SAPP_EVENTTYPE_INVALID,
    SAPP_EVENTTYPE_KEY_DOWN,      // key_code, key_repeat, modifiers; no KEY_UP is sent between repeats
    SAPP_EVENTTYPE_KEY_UP,        // key_code, modifiers; not sent for a key released while another window has the focus
    SAPP_EVENTTYPE_CHAR,          // char_code, key_repeat, modifiers; typed text, without control characters
    SAPP_EVENTTYPE_MOUSE_DOWN,    // mouse_button, modifiers
    SAPP_EVENTTYPE_MOUSE_UP,      // mouse_button, modifiers
    SAPP_EVENTTYPE_MOUSE_SCROLL,  // scroll_x, scroll_y, modifiers; one event per wheel notch
    SAPP_EVENTTYPE_MOUSE_MOVE,    // modifiers
    SAPP_EVENTTYPE_MOUSE_ENTER,   // modifiers; not sent during a drag that began in the window
    SAPP_EVENTTYPE_MOUSE_LEAVE,   // modifiers; not sent during a drag that began in the window
    SAPP_EVENTTYPE_TOUCHES_BEGAN, // the four touch events are never sent
    SAPP_EVENTTYPE_TOUCHES_MOVED,
    SAPP_EVENTTYPE_TOUCHES_ENDED,
    SAPP_EVENTTYPE_TOUCHES_CANCELLED,
    SAPP_EVENTTYPE_RESIZED, // sapp_width() or sapp_height() changed; not sent for the initial size
    SAPP_EVENTTYPE_ICONIFIED,
    SAPP_EVENTTYPE_RESTORED,
    SAPP_EVENTTYPE_FOCUSED,
    SAPP_EVENTTYPE_UNFOCUSED,
    SAPP_EVENTTYPE_SUSPENDED,        // never sent
    SAPP_EVENTTYPE_RESUMED,          // never sent
    SAPP_EVENTTYPE_QUIT_REQUESTED,   // the run ends unless the handler calls sapp_cancel_quit()
    SAPP_EVENTTYPE_CLIPBOARD_PASTED, // Ctrl+V in the active layout, with enable_clipboard; read the clipboard now
    SAPP_EVENTTYPE_FILES_DROPPED,    // at mouse_x, mouse_y; call sapp_get_dropped_file_path()
    _SAPP_EVENTTYPE_NUM,

    // The user pressed the close button of a secondary window. The window stays open until sappx_close_window() is
    // called, unless another process has destroyed it. The value is high to leave room for future sokol events.
    SAPPX_EVENTTYPE_CLOSE_REQUESTED = 0x1000,
    _SAPP_EVENTTYPE_FORCE_U32 = 0x7FFFFFFF,
} sapp_event_type;

// A mouse button, in sapp_event.mouse_button.
typedef enum sapp_mousebutton {
    SAPP_MOUSEBUTTON_LEFT,
    SAPP_MOUSEBUTTON_RIGHT,
    SAPP_MOUSEBUTTON_MIDDLE,
    SAPP_MOUSEBUTTON_INVALID = 0x100,
    _SAPP_MOUSEBUTTON_FORCE_U32 = 0x7FFFFFFF,
} sapp_mousebutton;

// The bits of sapp_event.modifiers: the modifier keys and mouse buttons that are held after the event.
enum {
    SAPP_MODIFIER_SHIFT = 0x1,
    SAPP_MODIFIER_CTRL = 0x2,
    SAPP_MODIFIER_ALT = 0x4,
    SAPP_MODIFIER_SUPER = 0x8,
    SAPP_MODIFIER_LMB = 0x100,
    SAPP_MODIFIER_RMB = 0x200,
    SAPP_MODIFIER_MMB = 0x400,
};

// The kind of tool that touches the screen. Declared only so that portable code compiles.
typedef enum sapp_android_tooltype {
    SAPP_ANDROIDTOOLTYPE_UNKNOWN,
    SAPP_ANDROIDTOOLTYPE_FINGER,
    SAPP_ANDROIDTOOLTYPE_STYLUS,
    SAPP_ANDROIDTOOLTYPE_MOUSE,
    _SAPP_ANDROIDTOOLTYPE_FORCE_U32 = 0x7FFFFFFF,
} sapp_android_tooltype;

// One point of a touch event. Declared only so that portable code compiles: touch events are never sent.
typedef struct sapp_touchpoint {
    uintptr_t identifier;
    float pos_x;
    float pos_y;
    sapp_android_tooltype android_tooltype;
    bool changed;
} sapp_touchpoint;

// saker's additions to sapp_event.
typedef struct sappx_event {
    sappx_window window; // the window that the event, and its positions and sizes, belong to
} sappx_event;

// An event, valid only during the callback. Every event has the frame count, the type, the window and framebuffer
// sizes, and the latest mouse position and movement. The other members are zero unless sapp_event_type lists them.
typedef struct sapp_event {
    uint64_t frame_count;
    sapp_event_type type;
    sapp_keycode key_code;
    uint32_t char_code; // a Unicode code point
    bool key_repeat;
    uint32_t modifiers;
    sapp_mousebutton mouse_button; // INVALID except in MOUSE_DOWN and MOUSE_UP
    float mouse_x;                 // in framebuffer pixels from the left; frozen while the mouse is locked
    float mouse_y;                 // in framebuffer pixels from the top
    float mouse_dx;                // movement since the last position; raw device units while the mouse is locked
    float mouse_dy;
    float scroll_x; // +1 is left
    float scroll_y; // +1 is up
    int num_touches;
    sapp_touchpoint touches[SAPP_MAX_TOUCHPOINTS];
    int window_width; // the framebuffer's size divided by sapp_dpi_scale()
    int window_height;
    int framebuffer_width; // sapp_width()
    int framebuffer_height;
    sappx_event ext;
} sapp_event;

// ======== src/app/api/graphics.h ========
// Device and swapchains: choosing a GPU, acquiring images, present modes and the framebuffer scale.
// With gfx.h, get the device and the images through glue.h. Vulkan handles are cast by value to const void*.

// ======== src/app/api/portability.h ========
// Other platforms: sokol's declarations for other platforms and graphics APIs, which exist so that portable code
// compiles. None of them has an effect.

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
// ======== back in src/app/api/graphics.h ========

// The pixel format of a swapchain's colour or depth images.
typedef enum sapp_pixel_format {
    _SAPP_PIXELFORMAT_DEFAULT,
    SAPP_PIXELFORMAT_NONE,
    SAPP_PIXELFORMAT_RGBA8,
    SAPP_PIXELFORMAT_SRGB8A8,
    SAPP_PIXELFORMAT_BGRA8,
    SAPP_PIXELFORMAT_SBGR8A8,
    SAPP_PIXELFORMAT_RGBA16F, // never chosen
    SAPP_PIXELFORMAT_DEPTH,
    SAPP_PIXELFORMAT_DEPTH_STENCIL,
    _SAPP_PIXELFORMAT_FORCE_U32 = 0x7FFFFFFF,
    // Older spellings.
    SAPP_PIXELFORMAT_SBGRA8 = SAPP_PIXELFORMAT_SBGR8A8,
    _SA_PPPIXELFORMAT_FORCE_U32 = _SAPP_PIXELFORMAT_FORCE_U32,
} sapp_pixel_format;

// The formats and sample count of the swapchain images. They never change during a run.
typedef struct sapp_environment_defaults {
    sapp_pixel_format color_format;
    sapp_pixel_format depth_format;
    int sample_count;
} sapp_environment_defaults;

// saker's additions to sapp_vulkan_environment.
typedef struct sappx_vulkan_environment {
    const void* device_create_info; // the device's VkDeviceCreateInfo*, valid for the whole run
    // The renderer calls this, from any thread, to report a failure; gfx.h calls it for each error that it logs. A
    // headless run then ends with exit status 1. Null unless the run is headless.
    void (*error_cb)(void);
} sappx_vulkan_environment;

// The handles of a Vulkan 1.3 device that has dynamic rendering and synchronization2 enabled.
typedef struct sapp_vulkan_environment {
    const void* instance;
    const void* physical_device;
    const void* device;
    const void* queue; // supports graphics, compute, transfer and presentation
    uint32_t queue_family_index;
    sappx_vulkan_environment ext;
} sapp_vulkan_environment;

// The bits of *sappx_vulkan_swapchain.progress, through which the renderer reports its use of the image.
enum {
    SAPPX_SWAPCHAINPROGRESS_WAITED = 1,    // a queue submission has waited on present_complete_semaphore
    SAPPX_SWAPCHAINPROGRESS_SIGNALLED = 2, // a queue submission has signalled render_finished_semaphore
    SAPPX_SWAPCHAINPROGRESS_REPORTED = 4,  // the renderer will set the other two bits
};

// saker's additions to sapp_vulkan_swapchain.
typedef struct sappx_vulkan_swapchain {
    bool readable; // the presentable image can be the source of a copy
    // SAPPX_SWAPCHAINPROGRESS_* bits. A renderer that sets REPORTED after each acquire does not have to finish the
    // image in the same frame. The image is presented once SIGNALLED is set, and until then each acquire returns the
    // same image. glue.h and gfx.h set these bits for you.
    uint32_t* progress;
    // Null, unless an ordinary image replaces the presentable one, as it does with a scaled framebuffer or in a
    // headless run. It then points to the VkImageLayout in which the renderer leaves the image, and each acquire resets
    // that to PRESENT_SRC_KHR. Vulkan reserves this layout for presentable images, so leave the image in
    // TRANSFER_SRC_OPTIMAL and store that layout here, as gfx.h does.
    uint32_t* final_layout;
    // The images and semaphores are valid only while *current_serial equals `serial`.
    const uint32_t* current_serial;
    uint32_t serial;
} sappx_vulkan_swapchain;

// The Vulkan images, image views and semaphores for one frame.
typedef struct sapp_vulkan_swapchain {
    const void* render_image; // the presentable image, or a multisampled one if sample_count is above 1
    const void* render_view;
    const void* resolve_image; // the presentable image if sample_count is above 1, else null
    const void* resolve_view;
    const void* depth_stencil_image; // null if depth_format is NONE
    const void* depth_stencil_view;
    const void* render_finished_semaphore;
    const void* present_complete_semaphore;
    sappx_vulkan_swapchain ext;
} sapp_vulkan_swapchain;

// The device and the swapchain formats; see sapp_get_environment.
typedef struct sapp_environment {
    sapp_environment_defaults defaults;
    sapp_metal_environment metal;
    sapp_d3d11_environment d3d11;
    sapp_wgpu_environment wgpu;
    sapp_vulkan_environment vulkan;
} sapp_environment;

// The images to draw one frame to; see sapp_acquire_swapchain.
typedef struct sapp_swapchain {
    bool invalid; // there is no image this frame, and every other member is zero
    int width;    // sapp_width()
    int height;
    int sample_count;
    sapp_pixel_format color_format;
    sapp_pixel_format depth_format;
    sapp_metal_swapchain metal;
    sapp_d3d11_swapchain d3d11;
    sapp_wgpu_swapchain wgpu;
    sapp_vulkan_swapchain vulkan;
    sapp_gl_swapchain gl;
} sapp_swapchain;

// Returns the device and the swapchain formats. The device exists from before init_cb until after cleanup_cb.
SOKOL_APP_API_DECL sapp_environment sapp_get_environment(void);

// Acquires and returns the main window's images for this frame. It may block for up to a quarter of a second. Calling
// it again in the same frame returns the same images. The result is `invalid` while the window has zero area, is hidden
// or is being resized; later frames recover automatically.
//
// A valid image is presented when frame_cb returns. By then the application must have submitted work that waits on
// present_complete_semaphore, leaves the image in the PRESENT_SRC_KHR layout (but see ext.final_layout) and signals
// render_finished_semaphore.
//
// A frame that does not call this function presents nothing, and is not throttled to the display's refresh rate.
SOKOL_APP_API_DECL sapp_swapchain sapp_acquire_swapchain(void);
// The older name of sapp_acquire_swapchain.
SOKOL_APP_API_DECL sapp_swapchain sapp_get_swapchain(void);

// Returns the swapchain's colour format: BGRA8 or RGBA8, or with sapp_desc.srgb, SBGR8A8 or SRGB8A8 if the surface
// supports either.
SOKOL_APP_API_DECL sapp_pixel_format sapp_color_format(void);
// Returns the swapchain's depth format: DEPTH, DEPTH_STENCIL or NONE, as requested in sapp_desc.depth_format.
SOKOL_APP_API_DECL sapp_pixel_format sapp_depth_format(void);
// Returns the swapchain's sample count: sapp_desc.sample_count, or the next lower count that the device supports.
SOKOL_APP_API_DECL int sapp_sample_count(void);

// Acquires the images of any window, like sapp_acquire_swapchain. While several windows are open, it does not wait for
// a window that is iconified or whose acquire has recently timed out, and returns an `invalid` result instead.
SOKOL_APP_API_DECL sapp_swapchain sappx_acquire_swapchain(sappx_window window);

// The kind of GPU to prefer, for sapp_desc.ext.gpu_preference. A device that cannot present to the window is never
// chosen.
typedef enum sappx_gpu_preference {
    _SAPPX_GPUPREFERENCE_DEFAULT,
    SAPPX_GPUPREFERENCE_HIGH_PERFORMANCE, // discrete, then integrated, then CPU; the default
    SAPPX_GPUPREFERENCE_LOW_POWER,        // integrated, then discrete, then CPU
    _SAPPX_GPUPREFERENCE_FORCE_U32 = 0x7FFFFFFF,
} sappx_gpu_preference;

// How frames are presented. If the driver does not support a mode, the fallback named in its comment is used.
typedef enum sappx_present_mode {
    _SAPPX_PRESENTMODE_DEFAULT,     // FIFO
    SAPPX_PRESENTMODE_FIFO,         // vsync: each frame waits for vertical blank; always supported
    SAPPX_PRESENTMODE_FIFO_RELAXED, // vsync, but a late frame is shown immediately and may tear; fallback: FIFO
    SAPPX_PRESENTMODE_MAILBOX,      // no waiting and no tearing: the newest frame is shown; fallback: FIFO
    SAPPX_PRESENTMODE_IMMEDIATE,    // no waiting, and frames may tear, as with disable_vsync; fallback: MAILBOX
    _SAPPX_PRESENTMODE_FORCE_U32 = 0x7FFFFFFF,
} sappx_present_mode;

// Returns the name of the physical device in use, valid until the run ends. Outside a run it returns "".
SOKOL_APP_API_DECL const char* sappx_gpu_name(void);

// Sets a window's present mode from the next frame on. A change waits for the GPU and recreates the swapchain. A
// secondary window opens with the main window's mode.
SOKOL_APP_API_DECL void sappx_set_present_mode(sappx_window window, sappx_present_mode mode);
// Returns the present mode in effect, which may be a fallback, or zero for a window that is not open.
SOKOL_APP_API_DECL sappx_present_mode sappx_get_present_mode(sappx_window window);

// From the next frame on, makes the framebuffer `scale` times as wide and as high as the window, and stretches it over
// the window with linear filtering. `scale` must be above 0 and at most 1. sapp_width(), sapp_height(),
// sapp_dpi_scale() and the mouse position change accordingly, and a RESIZED event is sent. A change waits for the GPU
// and recreates the swapchain.
SOKOL_APP_API_DECL void sappx_set_framebuffer_scale(sappx_window window, float scale);
// Returns the framebuffer scale in effect, or zero for a window that is not open. The scale stays 1 if the driver
// cannot blit to the window's swapchain images.
SOKOL_APP_API_DECL float sappx_get_framebuffer_scale(sappx_window window);

// ======== src/app/api/logging.h ========
// Logging: the logger callback, and the log items that identify each kind of message.

// Every log item, as ITEM(prefix, name). The names are stable; the numeric values may change between releases.
#define _SAPP_LOG_ITEMS(ITEM) \
    ITEM(SAPP, OK) \
    ITEM(SAPP, MALLOC_FAILED) \
    ITEM(SAPP, SWAPCHAIN_DEPTHFORMAT_INVALID) \
    ITEM(SAPP, WIN32_REGISTER_RAW_INPUT_DEVICES_FAILED_MOUSE_LOCK) \
    ITEM(SAPP, WIN32_REGISTER_RAW_INPUT_DEVICES_FAILED_MOUSE_UNLOCK) \
    ITEM(SAPP, WIN32_GET_RAW_INPUT_DATA_FAILED) \
    ITEM(SAPP, WIN32_DESTROYICON_FOR_CURSOR_FAILED) \
    ITEM(SAPP, LINUX_X11_CREATE_WINDOW_FAILED) \
    ITEM(SAPP, LINUX_X11_OPEN_DISPLAY_FAILED) \
    ITEM(SAPP, LINUX_X11_QUERY_SYSTEM_DPI_FAILED) \
    ITEM(SAPP, LINUX_X11_DROPPED_FILE_URI_WRONG_SCHEME) \
    ITEM(SAPP, LINUX_X11_FAILED_TO_BECOME_OWNER_OF_CLIPBOARD) \
    ITEM(SAPP, VULKAN_DEBUG_GENERAL) \
    ITEM(SAPP, VULKAN_DEBUG_VALIDATION) \
    ITEM(SAPP, VULKAN_DEBUG_PERFORMANCE) \
    ITEM(SAPP, VULKAN_REQUIRED_INSTANCE_EXTENSION_FUNCTION_MISSING) \
    ITEM(SAPP, VULKAN_ALLOC_DEVICE_MEMORY_NO_SUITABLE_MEMORY_TYPE) \
    ITEM(SAPP, VULKAN_ALLOCATE_MEMORY_FAILED) \
    ITEM(SAPP, VULKAN_CREATE_INSTANCE_FAILED) \
    ITEM(SAPP, VULKAN_ENUMERATE_PHYSICAL_DEVICES_FAILED) \
    ITEM(SAPP, VULKAN_NO_PHYSICAL_DEVICES_FOUND) \
    ITEM(SAPP, VULKAN_NO_SUITABLE_PHYSICAL_DEVICE_FOUND) \
    ITEM(SAPP, VULKAN_CREATE_DEVICE_FAILED_EXTENSION_NOT_PRESENT) \
    ITEM(SAPP, VULKAN_CREATE_DEVICE_FAILED_FEATURE_NOT_PRESENT) \
    ITEM(SAPP, VULKAN_CREATE_DEVICE_FAILED_INITIALIZATION_FAILED) \
    ITEM(SAPP, VULKAN_CREATE_DEVICE_FAILED_OTHER) \
    ITEM(SAPP, VULKAN_CREATE_SURFACE_FAILED) \
    ITEM(SAPP, VULKAN_CREATE_SWAPCHAIN_FAILED) \
    ITEM(SAPP, VULKAN_SWAPCHAIN_CREATE_IMAGE_VIEW_FAILED) \
    ITEM(SAPP, VULKAN_SWAPCHAIN_CREATE_IMAGE_FAILED) \
    ITEM(SAPP, VULKAN_SWAPCHAIN_ALLOC_IMAGE_DEVICE_MEMORY_FAILED) \
    ITEM(SAPP, VULKAN_SWAPCHAIN_BIND_IMAGE_MEMORY_FAILED) \
    ITEM(SAPP, VULKAN_ACQUIRE_NEXT_IMAGE_FAILED) \
    ITEM(SAPP, VULKAN_QUEUE_PRESENT_FAILED) \
    ITEM(SAPP, IMAGE_DATA_SIZE_MISMATCH) \
    ITEM(SAPP, DROPPED_FILE_PATH_TOO_LONG) \
    ITEM(SAPP, CLIPBOARD_STRING_TOO_BIG) \
    ITEM(SAPP, METAL_CREATE_SWAPCHAIN_DEPTH_TEXTURE_FAILED) \
    ITEM(SAPP, METAL_CREATE_SWAPCHAIN_MSAA_TEXTURE_FAILED) \
    ITEM(SAPPX, INVALID_ARGUMENT) \
    ITEM(SAPPX, SAMPLE_COUNT_UNSUPPORTED) \
    ITEM(SAPPX, GPU_NOT_FOUND) \
    ITEM(SAPPX, INVALID_ENVIRONMENT_VARIABLE) \
    ITEM(SAPPX, SAVE_FRAME_FAILED) \
    ITEM(SAPPX, WIN32_CALL_FAILED) \
    ITEM(SAPPX, VULKAN_DEVICE_LOST) \
    ITEM(SAPPX, WINDOW_LOST)

#define _SAPP_LOG_ITEM_ENUMERATOR(prefix, name) prefix##_LOGITEM_##name,

// Identifies the kind of a log message: SAPP_LOGITEM_OK, SAPP_LOGITEM_MALLOC_FAILED and so on.
typedef enum sapp_log_item {
    _SAPP_LOG_ITEMS(_SAPP_LOG_ITEM_ENUMERATOR)
    // Older spellings.
    SAPP_LOGITEM_MACOS_METAL_CREATE_SWAPCHAIN_DEPTH_TEXTURE_FAILED =
        SAPP_LOGITEM_METAL_CREATE_SWAPCHAIN_DEPTH_TEXTURE_FAILED,
    SAPP_LOGITEM_MACOS_METAL_CREATE_SWAPCHAIN_MSAA_TEXTURE_FAILED =
        SAPP_LOGITEM_METAL_CREATE_SWAPCHAIN_MSAA_TEXTURE_FAILED,
    _SAPP_LOGITEM_FORCE_U32 = 0x7FFFFFFF,
} sapp_log_item;

// The callback that receives every log message; slog_func from log.h is a ready-made one. Without a callback, errors
// and panics are written to stderr, and a panic aborts the process. Panics happen only during start-up. If the callback
// returns from one, the run ends cleanly and init_cb is not called. The callback's arguments are:
//   tag       "sapp"
//   level     0 panic, 1 error, 2 warning, 3 information
//   item      an sapp_log_item
//   message   "ITEM_NAME: what happened", or the unchanged text of a Vulkan layer or driver
//   filename  null in release builds
typedef struct sapp_logger {
    void (*func)(const char* tag, uint32_t level, uint32_t item, const char* message, uint32_t line,
                 const char* filename, void* user_data);
    void* user_data;
} sapp_logger;

// ======== src/app/api/native.h ========
// Native handles: window handles, and the console settings for Microsoft Windows.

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

// ======== src/app/api/window.h ========
// Windows: their size, scale, title, icon, position and fullscreen state, and opening more than one.
// The window that sapp_desc describes is the main window. Functions without a window argument act on it, and the run
// ends when it closes. sappx_open_window opens secondary windows, which share the device and the frame. The events of
// all windows go to event_cb, where sapp_event.ext.window identifies the window. All windows have the main window's
// pixel formats and sample count, so one pipeline can draw to any of them.
//
// There are three units. Desktop pixels are the screen's physical pixels. Sizes in sapp_desc and sappx_window_desc are
// in logical units, which the desktop's scale converts to desktop pixels. Framebuffer pixels are what the application
// draws; they equal desktop pixels unless sappx_set_framebuffer_scale changes that.

// The length of sapp_icon_desc.images.
enum { SAPP_MAX_ICONIMAGES = 8 };

// An image for an icon or a cursor. The pixels are copied during the call that receives them.
typedef struct sapp_image_desc {
    int width;
    int height;
    int cursor_hotspot_x; // the pixel at the pointer's position; for cursors only
    int cursor_hotspot_y;
    sapp_range pixels; // exactly width * height * 4 bytes: RGBA, not premultiplied, top row first
} sapp_image_desc;

// A window icon.
typedef struct sapp_icon_desc {
    bool sokol_default;                          // use the built-in icon and ignore `images`
    sapp_image_desc images[SAPP_MAX_ICONIMAGES]; // the icon in several sizes; the first without pixels ends the list
} sapp_icon_desc;

// Each returns the width or height of the framebuffer in pixels, at least 1. The size changes only between frames,
// together with a RESIZED event. It keeps its last value while the window has zero area.
SOKOL_APP_API_DECL int sapp_width(void);
SOKOL_APP_API_DECL float sapp_widthf(void);
SOKOL_APP_API_DECL int sapp_height(void);
SOKOL_APP_API_DECL float sapp_heightf(void);

// Returns the number of framebuffer pixels per logical unit: the desktop's scale times the framebuffer scale.
// The desktop's scale is its DPI divided by 96. On X11 the DPI is the Xft.dpi setting at start-up, or 96 if that is not
// set. On Windows it is the DPI of the window's monitor.
SOKOL_APP_API_DECL float sapp_dpi_scale(void);
// Returns whether sapp_desc.high_dpi is set and sapp_dpi_scale() is at least 1.5.
SOKOL_APP_API_DECL bool sapp_high_dpi(void);

// Returns the fullscreen state that was last requested, by the application or through the window manager.
SOKOL_APP_API_DECL bool sapp_is_fullscreen(void);
// Enters or leaves fullscreen. sapp_is_fullscreen() changes immediately, and the size some frames later. The monitor's
// video mode is not changed.
SOKOL_APP_API_DECL void sapp_toggle_fullscreen(void);

// Sets the title to a copy of the UTF-8 string `str`, truncated to the whole characters that fit in 127 bytes.
SOKOL_APP_API_DECL void sapp_set_window_title(const char* str);
// Sets the window's icon. Does nothing if there is no image. If an image's data has the wrong size, it logs
// IMAGE_DATA_SIZE_MISMATCH and keeps the old icon.
SOKOL_APP_API_DECL void sapp_set_icon(const sapp_icon_desc* icon_desc);

// Describes a secondary window. Every member is optional. The width and height must not be negative.
typedef struct sappx_window_desc {
    int width; // as in sapp_desc
    int height;
    const char* title; // UTF-8, copied; default: the main window's
    bool borderless;
    bool placed; // place the window at x and y, like sappx_set_window_position; otherwise the desktop chooses
    int x;
    int y;
    sapp_icon_desc icon;
} sappx_window_desc;

// The state of a window. Every member is zero for a window that is not open.
typedef struct sappx_window_info {
    bool open;
    int width; // the framebuffer's size, like sapp_width() and sapp_height()
    int height;
    int x; // the top left corner of the content area, in desktop pixels
    int y;
    float dpi_scale;
    bool iconified;
    bool borderless;
} sappx_window_info;

// Limits on the size of a window's content area, in desktop pixels. Zero means no limit.
typedef struct sappx_size_limits {
    int min_width;
    int min_height;
    int max_width;
    int max_height;
} sappx_size_limits;

// Returns the handle of the main window, or a zero handle outside a run.
SOKOL_APP_API_DECL sappx_window sappx_main_window(void);
// Opens and shows a secondary window, which can be drawn to immediately. It may be called from any callback. On failure
// it logs an error and returns a zero handle.
SOKOL_APP_API_DECL sappx_window sappx_open_window(const sappx_window_desc* desc);
// Closes a window. It may be called from any callback, even inside a pass on that window. The handle becomes invalid
// and the window's events stop immediately. The window is destroyed after this frame. If it holds a swapchain image
// that was acquired but not presented, it is destroyed only after the next frame that presents to any window.
// For the main window, this is the same as sapp_quit(). Windows that are still open after cleanup_cb are closed
// automatically.
SOKOL_APP_API_DECL void sappx_close_window(sappx_window window);
// Returns the current state of a window.
SOKOL_APP_API_DECL sappx_window_info sappx_query_window(sappx_window window);

// Sets the title of any window, like sapp_set_window_title.
SOKOL_APP_API_DECL void sappx_set_window_title(sappx_window window, const char* str);

// Asks the desktop to move the top left corner of the window's content area to (x, y), in desktop pixels. The desktop
// may adjust or ignore the request, and the position changes some frames later.
SOKOL_APP_API_DECL void sappx_set_window_position(sappx_window window, int x, int y);
// Asks the desktop to limit the window's size, and resizes a window that is outside the limits. No minimum may exceed
// its maximum. The desktop may adjust or ignore the request, and the size changes some frames later.
SOKOL_APP_API_DECL void sappx_set_window_size_limits(sappx_window window, const sappx_size_limits* limits);
// Asks the desktop to remove or restore the window's border and title bar. The desktop may ignore the request.
SOKOL_APP_API_DECL void sappx_set_window_borderless(sappx_window window, bool borderless);
// ======== back in src/app/api/run.h ========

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

// ======== src/app/api/mouse.h ========
// The mouse pointer: its visibility, locking and cursor shape, which are independent of each other.

// A cursor shape. DEFAULT, and a CUSTOM cursor with no image bound, show the desktop's default cursor. The other shapes
// come from the desktop's cursor theme.
typedef enum sapp_mouse_cursor {
    SAPP_MOUSECURSOR_DEFAULT,
    SAPP_MOUSECURSOR_ARROW,
    SAPP_MOUSECURSOR_IBEAM,
    SAPP_MOUSECURSOR_CROSSHAIR,
    SAPP_MOUSECURSOR_POINTING_HAND,
    SAPP_MOUSECURSOR_RESIZE_EW,
    SAPP_MOUSECURSOR_RESIZE_NS,
    SAPP_MOUSECURSOR_RESIZE_NWSE,
    SAPP_MOUSECURSOR_RESIZE_NESW,
    SAPP_MOUSECURSOR_RESIZE_ALL,
    SAPP_MOUSECURSOR_NOT_ALLOWED,
    SAPP_MOUSECURSOR_CUSTOM_0,
    SAPP_MOUSECURSOR_CUSTOM_1,
    SAPP_MOUSECURSOR_CUSTOM_2,
    SAPP_MOUSECURSOR_CUSTOM_3,
    SAPP_MOUSECURSOR_CUSTOM_4,
    SAPP_MOUSECURSOR_CUSTOM_5,
    SAPP_MOUSECURSOR_CUSTOM_6,
    SAPP_MOUSECURSOR_CUSTOM_7,
    SAPP_MOUSECURSOR_CUSTOM_8,
    SAPP_MOUSECURSOR_CUSTOM_9,
    SAPP_MOUSECURSOR_CUSTOM_10,
    SAPP_MOUSECURSOR_CUSTOM_11,
    SAPP_MOUSECURSOR_CUSTOM_12,
    SAPP_MOUSECURSOR_CUSTOM_13,
    SAPP_MOUSECURSOR_CUSTOM_14,
    SAPP_MOUSECURSOR_CUSTOM_15,
    _SAPP_MOUSECURSOR_NUM,
    _SAPP_MOUSECURSOR_FORCE_U32 = 0x7FFFFFFF,
} sapp_mouse_cursor;

// Shows or hides the pointer while it is over the window. Calls do not nest.
SOKOL_APP_API_DECL void sapp_show_mouse(bool show);
// Returns false if sapp_show_mouse has hidden the pointer.
SOKOL_APP_API_DECL bool sapp_mouse_shown(void);

// Locks or unlocks the pointer. A locked pointer is invisible and cannot leave the window. Its position is frozen, and
// MOUSE_MOVE events carry raw device movement in mouse_dx and mouse_dy. For a device that reports absolute positions,
// such as a pen, the movement is the difference between positions, in pixels.
// Unlocking moves the pointer back to where it was locked. Losing the focus unlocks the pointer. If the window does not
// have the focus, the lock takes effect when the window gains it.
SOKOL_APP_API_DECL void sapp_lock_mouse(bool lock);
// Returns whether the pointer is locked.
SOKOL_APP_API_DECL bool sapp_mouse_locked(void);

// Sets the cursor shape. It is cheap enough to call every frame.
SOKOL_APP_API_DECL void sapp_set_mouse_cursor(sapp_mouse_cursor cursor);
// Returns the cursor shape that was last set.
SOKOL_APP_API_DECL sapp_mouse_cursor sapp_get_mouse_cursor(void);

// Replaces the appearance of `cursor`, which may be any shape, with an image, and returns `cursor`. The hotspot must be
// inside the image.
SOKOL_APP_API_DECL sapp_mouse_cursor sapp_bind_mouse_cursor_image(sapp_mouse_cursor cursor,
                                                                  const sapp_image_desc* desc);
// Restores the original appearance of `cursor`. Does nothing if no image is bound to it.
SOKOL_APP_API_DECL void sapp_unbind_mouse_cursor_image(sapp_mouse_cursor cursor);

// ======== src/app/api/clipboard.h ========
// The clipboard: copying and pasting text. Requires sapp_desc.enable_clipboard.

// Copies UTF-8 text to the clipboard. Text that does not fit sapp_desc.clipboard_size is truncated, and
// CLIPBOARD_STRING_TOO_BIG is logged. On X11, the text stays available after the application has ended only if the
// desktop has a clipboard manager and the run ends normally, not through exit().
SOKOL_APP_API_DECL void sapp_set_clipboard_string(const char* str);
// Returns the clipboard's text in UTF-8, never null. The pointer is valid until the clipboard is next read or set.
// Returns the previous text if the clipboard's owner does not respond (on X11, within 2 seconds), has no text, or has
// more than fits sapp_desc.clipboard_size. The last case logs CLIPBOARD_STRING_TOO_BIG.
SOKOL_APP_API_DECL const char* sapp_get_clipboard_string(void);

// ======== src/app/api/drop.h ========
// Drag and drop: the paths of files that the user drops on a window. Requires sapp_desc.enable_dragndrop.

// Returns the number of files in the most recent drop, at most sapp_desc.max_dropped_files. A drop that contains an
// overlong path, or anything but local files, logs an error, empties the list and sends no event.
SOKOL_APP_API_DECL int sapp_get_num_dropped_files(void);
// Returns the absolute path of a dropped file in UTF-8, valid until the next drop. `index` must be less than
// sapp_get_num_dropped_files().
SOKOL_APP_API_DECL const char* sapp_get_dropped_file_path(int index);
// ======== back in src/app/app.h ========
#ifdef __cplusplus
}

// The C++ overload of sapp_run that takes a reference.
inline void sapp_run(const sapp_desc& desc) {
    sapp_run(&desc);
}
#endif
#endif // SOKOL_APP_INCLUDED

#ifndef _SAPP_IS_SAKER
#define _SAPP_IS_SAKER

// ======== src/app/link_check.h ========
// Makes a call to one of these functions of app.h a link error if the program has sokol's implementation; see
// base/link_check.h. sokol_main returns a struct too, but the application defines it, so it cannot be checked.
// sapp_width and sapp_height, which almost every application calls, are checked in its place.

// ======== src/base/link_check.h ========
// Turns a call from saker's declarations into sokol's implementation into a link error. The two export the same
// function names but lay out their structs differently, so such a program would otherwise link and corrupt its memory.
//
// saker's implementation of each header defines an empty marker function, whose name is the text of the error.
// Functions that pass structs get an inline body that calls the marker and then the exported function. The body is
// `gnu_inline`, so it is never emitted as a symbol: a file that makes no such call needs no implementation, and the
// function's address, the linker's --wrap and a later definition in the same file all refer to the exported function.
//
// A linker cannot tell sokol's implementation from an application's stubs, or from a shared library that does not
// export the marker. So only files that include a header through compat/ are checked: they name sokol's header, and
// are the ones that a leftover copy mixes by accident.
//
// This file defines only macros, so it may appear several times in a source file.

// SOKOL_DLL announces a shared library, whose export list may lack the marker; on Windows it also declares functions
// dllimport, which allows no inline body. Each header also leaves the check out if the application defines
// SOKOL_API_DECL or the header's own SOKOL_*_API_DECL, since that may be `static`.
#if defined(__GNUC__) && !defined(SOKOL_DLL)
#define _SAKER_CAN_CHECK_LINK
#endif

// clang-format off
#if defined(__clang__) && defined(__cplusplus)
// In C++, clang rejects a definition that follows a gnu_inline body, so the check is an overload instead, with an extra
// parameter `_tag`. enable_if makes calls prefer the overload. Its condition depends on `_tag`, so taking the
// function's address ignores the overload. `leading_parameters` is `parameters` with a trailing comma, or empty
// parentheses if there are none.
#define _SAKER_LINK_CHECK_OVERLOADS
#define _SAKER_LINK_CHECK_HEAD(type, name, parameters, leading_parameters) \
    _Pragma("clang diagnostic push") _Pragma("clang diagnostic ignored \"-Wgcc-compat\"") \
    extern "C++" __attribute__((__always_inline__, __nodebug__)) inline \
    type name(_SAKER_UNPACK leading_parameters int _tag = 0) __attribute__((__enable_if__(_tag == 0, ""))) \
    _Pragma("clang diagnostic pop")
#define _SAKER_UNPACK(...) __VA_ARGS__
#else
#define _SAKER_LINK_CHECK_HEAD(type, name, parameters, leading_parameters) \
    extern __inline__ __attribute__((__gnu_inline__, __always_inline__, __artificial__)) type name parameters
#endif

// The pointer is volatile so that the compiler does not treat the call as recursion.
#define _SAKER_LINK_CHECK_DEFINE(marker, type, name, parameters, leading_parameters, statement) \
    _SAKER_LINK_CHECK_HEAD(type, name, parameters, leading_parameters) { \
        __typeof__(type parameters)* volatile _exported = name; \
        marker(); \
        statement; \
    }

// Define the check of a function that has no parameters, of one that returns `type`, and of one that returns nothing.
// `arguments` is the parameters' names in parentheses, and the parameters' declarations follow it.
#define _SAKER_LINK_CHECK_GETTER(marker, type, name) \
    _SAKER_LINK_CHECK_DEFINE(marker, type, name, (void), (), return _exported())
#define _SAKER_LINK_CHECK(marker, type, name, arguments, ...) \
    _SAKER_LINK_CHECK_DEFINE(marker, type, name, (__VA_ARGS__), (__VA_ARGS__, ), return _exported arguments)
#define _SAKER_LINK_CHECK_VOID(marker, name, arguments, ...) \
    _SAKER_LINK_CHECK_DEFINE(marker, void, name, (__VA_ARGS__), (__VA_ARGS__, ), _exported arguments)
// clang-format on
// ======== back in src/app/link_check.h ========

#ifdef __cplusplus
extern "C" {
#endif

#define _SAPP_LINK_MARKER sapp_needs_sakers_implementation_so_delete_your_copy_of_sokol_app_h
SOKOL_APP_API_DECL void sapp_needs_sakers_implementation_so_delete_your_copy_of_sokol_app_h(void);

#if defined(_SAKER_CAN_CHECK_LINK) && defined(_SAPP_WANTS_LINK_CHECK)
// clang-format off
_SAKER_LINK_CHECK_VOID(_SAPP_LINK_MARKER, sapp_run, (_desc), const sapp_desc* _desc)
#ifdef _SAKER_LINK_CHECK_OVERLOADS
_SAKER_LINK_CHECK_VOID(_SAPP_LINK_MARKER, sapp_run, (_desc), const sapp_desc& _desc)
#endif
_SAKER_LINK_CHECK_GETTER(_SAPP_LINK_MARKER, sapp_desc, sapp_query_desc)
_SAKER_LINK_CHECK_GETTER(_SAPP_LINK_MARKER, sapp_environment, sapp_get_environment)
_SAKER_LINK_CHECK_GETTER(_SAPP_LINK_MARKER, sapp_swapchain, sapp_acquire_swapchain)
_SAKER_LINK_CHECK_GETTER(_SAPP_LINK_MARKER, sapp_swapchain, sapp_get_swapchain)
_SAKER_LINK_CHECK_GETTER(_SAPP_LINK_MARKER, int, sapp_width)
_SAKER_LINK_CHECK_GETTER(_SAPP_LINK_MARKER, int, sapp_height)
// clang-format on
#endif

#ifdef __cplusplus
} // extern "C"
#endif
// ======== back in src/app/app.h ========
#endif

#if defined(SOKOL_APP_IMPL) && !defined(SOKOL_APP_IMPL_INCLUDED)
#define SOKOL_APP_IMPL_INCLUDED 1

// ======== src/base/warnings_push.h ========
// Disables compiler warnings for a header's implementation, until warnings_pop.h. Microsoft's C library marks standard
// functions such as getenv, fopen and strerror as deprecated (C4996), and a header cannot define
// _CRT_SECURE_NO_WARNINGS early enough.

#if defined(_MSC_VER) && defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wdeprecated-declarations"
#elif defined(_MSC_VER)
#pragma warning(push)
#pragma warning(disable : 4996)
#endif

// A definition that follows its inline body of link_check.h counts as inline for this warning.
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wstatic-in-inline"
#endif

// ======== src/app/frontend/run.h ========
// Public functions for the life cycle, frame timing and drawing on demand.

// ======== src/app/frontend/globals.h ========
// The global state, which only the files in frontend/ access, and their argument checks.

// ======== src/app/core/loop.h ========
// The main loop: one run of the application, from connecting to the platform until everything is destroyed.

// ======== src/app/core/window_list.h ========
// The state of a run, and the functions that open and close its windows.
// A closed window is destroyed only between frames, so a callback can safely close a window that app.h is still using
// further up the call stack.

// ======== src/app/core/wakeup.h ========
// The wakeup: a lock-free flag through which other threads request a frame and interrupt the main loop's wait. It is
// the only state that those threads touch, and it can be signalled at any time, even outside a run.

// ======== src/app/core/prelude.h ========
// The includes that all of app.h's implementation needs, and errors for the sokol macros that it does not support.

// ======== src/base/lengths.h ========
// Clamping and rounding of lengths in pixels.
#ifndef _SAKER_BASE_LENGTHS_H
#define _SAKER_BASE_LENGTHS_H

#include <stdint.h>

static inline uint32_t _saker_clamp(uint32_t value, uint32_t low, uint32_t high) {
    return value < low ? low : value > high ? high : value;
}

// Rounds a length to the nearest whole pixel, within 1 to INT32_MAX.
static inline int _saker_round_length(double length) {
    const double nearest = length + 0.5;
    return nearest < 1 ? 1 : nearest > INT32_MAX ? INT32_MAX : (int)nearest;
}

#endif

// ======== src/base/macros.h ========
// The build switches and small macros that the implementations of all saker headers (gfx.h, app.h and so on) start
// with. Each of those headers has its own copy of this file, so it defines only macros, which may be defined twice.

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#ifndef SOKOL_API_IMPL
#define SOKOL_API_IMPL
#endif
#if !defined(SOKOL_DEBUG) && !defined(NDEBUG)
#define SOKOL_DEBUG
#endif
#ifndef SOKOL_ASSERT
#include <assert.h>
#define SOKOL_ASSERT(condition) assert(condition)
#endif

// SOKOL_DEBUG as a constant, so that function bodies need no #ifdef and both branches are always compiled.
#undef _SAKER_DEBUG
#ifdef SOKOL_DEBUG
#define _SAKER_DEBUG true
#else
#define _SAKER_DEBUG false
#endif

// Lets the compiler check the arguments of a printf-like function. `format_index` counts parameters from 1.
#if defined(__GNUC__) && !defined(_WIN32)
#define _SAKER_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define _SAKER_PRINTF(format_index)
#endif

#define _SAKER_COUNT(array) (sizeof(array) / sizeof((array)[0]))

// Initialises a struct to zero without a warning in either C or C++.
// clang-format off
#ifdef __cplusplus
#define _SAKER_ZERO {}
#else
#define _SAKER_ZERO {0}
#endif
// clang-format on
// ======== back in src/app/core/prelude.h ========

#if defined(SOKOL_MALLOC) || defined(SOKOL_CALLOC) || defined(SOKOL_FREE)
#error "SOKOL_MALLOC, SOKOL_CALLOC and SOKOL_FREE are not supported: set sapp_desc.allocator instead."
#endif
#if !defined(SOKOL_VULKAN) && (defined(SOKOL_GLCORE) || defined(SOKOL_GLES3) || defined(SOKOL_D3D11) || \
                               defined(SOKOL_METAL) || defined(SOKOL_WGPU) || defined(SOKOL_NOAPI))
#error "app.h supports Vulkan only: define SOKOL_VULKAN, or no back end at all."
#endif
// ======== back in src/app/core/wakeup.h ========

// Both operations return the previous value, and are sequentially consistent. Adding 0 is an atomic load.
#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>
#define _SAPP_ATOMIC_ADD(word, value) _InterlockedExchangeAdd(word, value)
#define _SAPP_ATOMIC_EXCHANGE(word, value) _InterlockedExchange(word, value)
#else
#define _SAPP_ATOMIC_ADD(word, value) __atomic_fetch_add(word, value, __ATOMIC_SEQ_CST)
#define _SAPP_ATOMIC_EXCHANGE(word, value) __atomic_exchange_n(word, value, __ATOMIC_SEQ_CST)
#endif

typedef struct {
    long connected;          // nonzero while `wake` and `connection` are valid
    long signalling_threads; // the number of threads that may be using `connection`
    long signalled;
    void (*wake)(void* connection);
    void* connection;
} _sapp_wakeup_t;

// Makes later signals call wake(connection).
static inline void _sapp_wakeup_connect(_sapp_wakeup_t* wakeup, void (*wake)(void*), void* connection) {
    wakeup->wake = wake;
    wakeup->connection = connection;
    (void)_SAPP_ATOMIC_EXCHANGE(&wakeup->connected, 1);
}

// Spins until no thread uses the connection. Later signals are ignored.
static inline void _sapp_wakeup_disconnect(_sapp_wakeup_t* wakeup) {
    (void)_SAPP_ATOMIC_EXCHANGE(&wakeup->connected, 0);
    while (_SAPP_ATOMIC_ADD(&wakeup->signalling_threads, 0) != 0) {
    }
}

// Sets the flag, and wakes the main loop if the flag was clear. Any thread may call this.
static inline void _sapp_wakeup_signal(_sapp_wakeup_t* wakeup) {
    // This early check keeps new callers from starving _sapp_wakeup_disconnect. Only the second check, made after this
    // thread has been counted, guarantees that the connection is valid.
    if (!_SAPP_ATOMIC_ADD(&wakeup->connected, 0)) {
        return;
    }
    (void)_SAPP_ATOMIC_ADD(&wakeup->signalling_threads, 1);
    if (_SAPP_ATOMIC_ADD(&wakeup->connected, 0)) {
        const bool was_signalled = _SAPP_ATOMIC_EXCHANGE(&wakeup->signalled, 1) != 0;
        if (!was_signalled) {
            wakeup->wake(wakeup->connection);
        }
    }
    (void)_SAPP_ATOMIC_ADD(&wakeup->signalling_threads, -1);
}

// Clears the flag, and returns whether it was set.
static inline bool _sapp_wakeup_consume(_sapp_wakeup_t* wakeup) {
    return _SAPP_ATOMIC_EXCHANGE(&wakeup->signalled, 0) != 0;
}

// ======== src/app/core/gpu.h ========
// Creates the Vulkan instance and device through src/vulkan/device, and translates its failures and debug messages into
// app.h's log items.

// ======== src/app/core/context.h ========
// The context: the application's logger and allocator, and the functions that log and allocate through them.

// ======== src/base/callbacks.h ========
// Calls the application's logger and allocator, or falls back to stderr and malloc if it has not set them.
#ifndef _SAKER_BASE_CALLBACKS_H
#define _SAKER_BASE_CALLBACKS_H

#include <stdio.h>
#include <stdlib.h>

// The values are sokol's log levels.
typedef enum { _SAKER_PANIC, _SAKER_ERROR, _SAKER_WARNING, _SAKER_INFO } _saker_level_t;

// The arguments of a logger call.
typedef struct {
    const char* tag;
    _saker_level_t level;
    uint32_t item;
    const char* text;
    uint32_t line;
    const char* file;
} _saker_message_t;

typedef void (*_saker_logger_t)(const char* tag, uint32_t level, uint32_t item, const char* text, uint32_t line,
                                const char* file, void* user_data);

// Passes the message to `logger`. If `logger` is null, errors and panics go to stderr, and a panic aborts. A logger may
// return from a panic, so the caller must still fail cleanly afterwards.
static inline void _saker_log_message(_saker_logger_t logger, void* user_data, const _saker_message_t* message) {
    const _saker_level_t level = message->level;
    if (logger) {
        logger(message->tag, (uint32_t)level, message->item, message->text, message->line, message->file, user_data);
        return;
    }
    if (level <= _SAKER_ERROR) {
        (void)fprintf(stderr, "[%s][%s] %s\n", message->tag, level == _SAKER_PANIC ? "panic" : "error", message->text);
    }
    if (level == _SAKER_PANIC) {
        abort();
    }
}

// Has the same members as sg_allocator and sapp_allocator, so the macros below accept any of the three types.
typedef struct {
    void* (*alloc_fn)(size_t size, void* user_data);
    void (*free_fn)(void* memory, void* user_data);
    void* user_data;
} _saker_allocator_t;

// Expands to a brace initialiser for a _saker_allocator_t, with the members of `allocator`.
#define _SAKER_ALLOCATOR(allocator) \
    { (allocator).alloc_fn, (allocator).free_fn, (allocator).user_data }

// Returns uninitialised memory, or null on failure.
#define _SAKER_ALLOCATE(allocator, size) \
    ((allocator).alloc_fn ? (allocator).alloc_fn(size, (allocator).user_data) : malloc(size))

// Frees memory from _SAKER_ALLOCATE. `memory` may be null.
#define _SAKER_FREE(allocator, memory) \
    ((memory) && (allocator).free_fn ? (allocator).free_fn(memory, (allocator).user_data) : free(memory))

#endif
// ======== back in src/app/core/context.h ========

#include <stdarg.h>

typedef struct {
    sapp_logger logger;
    sapp_allocator allocator;
} _sapp_context_t;

enum { _SAPP_MESSAGE_SIZE = 2304 };

#define _SAPP_LOG_ITEM_NAME(prefix, name) #name,
static const char* const _sapp_log_item_names[] = {_SAPP_LOG_ITEMS(_SAPP_LOG_ITEM_NAME)};

static _saker_message_t _sapp_make_message(_saker_level_t level, sapp_log_item item, uint32_t line, const char* text) {
    _saker_message_t message = _SAKER_ZERO;
    message.tag = "sapp";
    message.level = level;
    message.item = (uint32_t)item;
    message.text = text;
    message.line = line;
    message.file = _SAKER_DEBUG ? __FILE__ : NULL;
    return message;
}

// Logs "ITEM_NAME: formatted text". The logger may return even from a panic, so callers must still fail cleanly.
_SAKER_PRINTF(5)
static void _sapp_log(const _sapp_context_t* context, _saker_level_t level, sapp_log_item item, uint32_t line,
                      const char* format, ...) {
    SOKOL_ASSERT((size_t)item < _SAKER_COUNT(_sapp_log_item_names));
    char text[_SAPP_MESSAGE_SIZE];
    const size_t used = (size_t)snprintf(text, sizeof(text), "%s: ", _sapp_log_item_names[item]);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text + used, sizeof(text) - used, format, arguments);
    va_end(arguments);
    const _saker_message_t message = _sapp_make_message(level, item, line, text);
    _saker_log_message(context->logger.func, context->logger.user_data, &message);
}

#define _SAPP_PANIC(context, item, ...) _sapp_log(context, _SAKER_PANIC, item, __LINE__, __VA_ARGS__)
#define _SAPP_ERROR(context, item, ...) _sapp_log(context, _SAKER_ERROR, item, __LINE__, __VA_ARGS__)
#define _SAPP_WARN(context, item, ...) _sapp_log(context, _SAKER_WARNING, item, __LINE__, __VA_ARGS__)

// Reports an invalid argument from the application: logs it, then fails an assertion, as app.h documents. With
// assertions disabled it returns, and the caller must ignore the argument.
#define _SAPP_REJECT(context, ...) \
    do { \
        _SAPP_ERROR(context, SAPPX_LOGITEM_INVALID_ARGUMENT, __VA_ARGS__); \
        SOKOL_ASSERT(false); \
    } while (0)

// Returns zeroed memory, or null without logging.
static void* _sapp_try_allocate(const _sapp_context_t* context, size_t size) {
    void* memory = _SAKER_ALLOCATE(context->allocator, size);
    if (memory) {
        memset(memory, 0, size);
    }
    return memory;
}

// Returns zeroed memory. On failure, logs a message at `level` that names `purpose`, and returns null.
static void* _sapp_allocate(const _sapp_context_t* context, size_t size, _saker_level_t level, const char* purpose) {
    void* memory = _sapp_try_allocate(context, size);
    if (!memory) {
        _sapp_log(context, level, SAPP_LOGITEM_MALLOC_FAILED, __LINE__, "cannot allocate %zu bytes for %s", size,
                  purpose);
    }
    return memory;
}

// `memory` may be null.
static void _sapp_free(const _sapp_context_t* context, void* memory) {
    _SAKER_FREE(context->allocator, memory);
}

// ======== src/vulkan/device/device.h ========
// Device creation: selects a physical device, and creates a device with one queue and the features of features.h.
#ifndef _SAKER_VULKAN_DEVICE_DEVICE_H
#define _SAKER_VULKAN_DEVICE_DEVICE_H

// ======== src/vulkan/device/binding_path.h ========
// Decides whether a device uses descriptor buffers or descriptor sets. _saker_create_device asks before it creates the
// device, so that VK_EXT_descriptor_buffer is enabled only if it will be used. gfx.h asks again at setup, because
// the application may have created the device itself.
#ifndef _SAKER_VULKAN_DEVICE_BINDING_PATH_H
#define _SAKER_VULKAN_DEVICE_BINDING_PATH_H

// ======== src/vulkan/device/tools.h ========
// Detects attached debuggers and profilers through vkGetPhysicalDeviceToolProperties.
#ifndef _SAKER_VULKAN_DEVICE_TOOLS_H
#define _SAKER_VULKAN_DEVICE_TOOLS_H

// ======== src/vulkan/device/functions.h ========
// The Vulkan dispatch table. Device functions are loaded with vkGetDeviceProcAddr, so that calls skip the loader's
// trampolines. The only Vulkan symbol that saker links to is vkGetInstanceProcAddr, from volk or from the loader.
#ifndef _SAKER_VULKAN_DEVICE_FUNCTIONS_H
#define _SAKER_VULKAN_DEVICE_FUNCTIONS_H

#include <vulkan/vulkan_core.h>

#if !defined(VK_EXT_descriptor_buffer)
#error "saker needs the Vulkan headers of version 1.3.235 or later"
#endif
#if defined(VK_NO_PROTOTYPES) && !defined(VOLK_H_)
#error "VK_NO_PROTOTYPES is defined: include volk.h before saker's implementation"
#endif

// The Vulkan version that saker requests, and requires of a device.
#define _SAKER_API_VERSION VK_API_VERSION_1_3

// The public API passes Vulkan handles as pointers, but non-dispatchable handles have 64 bits on every target.
#if UINTPTR_MAX < UINT64_MAX
#error "saker needs a 64-bit target: Vulkan's handles do not fit a 32-bit pointer"
#endif
#define _SAKER_HANDLE(type, pointer) ((type)(uintptr_t)(pointer))
#define _SAKER_POINTER(handle) ((const void*)(uintptr_t)(handle))

// Declares a zeroed Vulkan struct with its sType: _SAKER_VK_STRUCT(VkFenceCreateInfo, info, FENCE_CREATE_INFO).
#define _SAKER_VK_STRUCT(type, name, structure_type) \
    type name = _SAKER_ZERO; \
    (name).sType = VK_STRUCTURE_TYPE_##structure_type

// clang-format off
#define _SAKER_INSTANCE_FUNCTIONS(X) \
    X(DestroyInstance) X(EnumeratePhysicalDevices) X(EnumerateDeviceExtensionProperties) X(CreateDevice) \
    X(GetDeviceProcAddr) X(GetPhysicalDeviceProperties) X(GetPhysicalDeviceProperties2) \
    X(GetPhysicalDeviceFeatures2) X(GetPhysicalDeviceMemoryProperties) X(GetPhysicalDeviceQueueFamilyProperties) \
    X(GetPhysicalDeviceFormatProperties) X(GetPhysicalDeviceFormatProperties2) \
    X(GetPhysicalDeviceImageFormatProperties) X(GetPhysicalDeviceMemoryProperties2)

// Null unless their extension is enabled.
#define _SAKER_OPTIONAL_INSTANCE_FUNCTIONS(X) \
    X(CreateDebugUtilsMessengerEXT) X(DestroyDebugUtilsMessengerEXT) X(SetDebugUtilsObjectNameEXT) \
    X(CmdBeginDebugUtilsLabelEXT) X(CmdEndDebugUtilsLabelEXT) X(GetPhysicalDeviceToolProperties) \
    X(DestroySurfaceKHR) X(GetPhysicalDeviceSurfaceSupportKHR) X(GetPhysicalDeviceSurfaceCapabilitiesKHR) \
    X(GetPhysicalDeviceSurfaceFormatsKHR) X(GetPhysicalDeviceSurfacePresentModesKHR)

#define _SAKER_DEVICE_FUNCTIONS(X) \
    X(DestroyDevice) X(GetDeviceQueue) X(DeviceWaitIdle) X(QueueWaitIdle) X(QueueSubmit2) \
    X(AllocateMemory) X(FreeMemory) X(MapMemory) X(InvalidateMappedMemoryRanges) \
    X(CreateBuffer) X(DestroyBuffer) X(BindBufferMemory) X(GetBufferMemoryRequirements2) X(GetBufferDeviceAddress) \
    X(CreateImage) X(DestroyImage) X(BindImageMemory) X(GetImageMemoryRequirements) X(GetImageMemoryRequirements2) \
    X(CreateImageView) X(DestroyImageView) X(CreateSampler) X(DestroySampler) \
    X(CreateShaderModule) X(DestroyShaderModule) X(CreatePipelineLayout) X(DestroyPipelineLayout) \
    X(CreateGraphicsPipelines) X(CreateComputePipelines) X(DestroyPipeline) \
    X(CreateDescriptorSetLayout) X(DestroyDescriptorSetLayout) X(CreateDescriptorPool) X(DestroyDescriptorPool) \
    X(AllocateDescriptorSets) X(UpdateDescriptorSets) \
    X(CreateFence) X(DestroyFence) X(ResetFences) X(WaitForFences) X(GetFenceStatus) \
    X(CreateSemaphore) X(DestroySemaphore) \
    X(CreateCommandPool) X(DestroyCommandPool) X(ResetCommandPool) X(AllocateCommandBuffers) \
    X(BeginCommandBuffer) X(EndCommandBuffer) X(CmdPipelineBarrier2) X(CmdBeginRendering) X(CmdEndRendering) \
    X(CmdExecuteCommands) \
    X(CmdSetViewport) X(CmdSetScissor) X(CmdBindPipeline) X(CmdBindVertexBuffers) X(CmdBindIndexBuffer) \
    X(CmdBindDescriptorSets) X(CmdPushConstants) X(CmdDraw) X(CmdDrawIndexed) X(CmdDispatch) \
    X(CmdCopyBuffer) X(CmdCopyBufferToImage) X(CmdCopyImageToBuffer) X(CmdCopyImage) X(CmdBlitImage) \
    X(CmdDrawIndirect) X(CmdDrawIndexedIndirect) X(CmdDrawIndirectCount) X(CmdDrawIndexedIndirectCount) \
    X(CmdDispatchIndirect) X(CreatePipelineCache) X(DestroyPipelineCache) X(GetPipelineCacheData) \
    X(CreateQueryPool) X(DestroyQueryPool) X(GetQueryPoolResults) X(CmdResetQueryPool) X(CmdWriteTimestamp2) \
    X(CmdBeginQuery) X(CmdEndQuery)

// Null unless their extension is enabled.
#define _SAKER_OPTIONAL_DEVICE_FUNCTIONS(X) \
    X(CreateSwapchainKHR) X(DestroySwapchainKHR) X(GetSwapchainImagesKHR) X(AcquireNextImageKHR) X(QueuePresentKHR) \
    X(GetDescriptorEXT) X(GetDescriptorSetLayoutSizeEXT) X(GetDescriptorSetLayoutBindingOffsetEXT) \
    X(CmdBindDescriptorBuffersEXT) X(CmdSetDescriptorBufferOffsetsEXT)

// Members keep the "vk" prefix, because windows.h defines CreateSemaphore as a macro.
#define _SAKER_FUNCTION_MEMBER(name) PFN_vk##name vk##name;
typedef struct {
    _SAKER_INSTANCE_FUNCTIONS(_SAKER_FUNCTION_MEMBER)
    _SAKER_OPTIONAL_INSTANCE_FUNCTIONS(_SAKER_FUNCTION_MEMBER)
    _SAKER_DEVICE_FUNCTIONS(_SAKER_FUNCTION_MEMBER)
    _SAKER_OPTIONAL_DEVICE_FUNCTIONS(_SAKER_FUNCTION_MEMBER)
} _saker_functions_t;
// clang-format on

typedef struct {
    const char* name;
    size_t offset; // in _saker_functions_t
    bool required;
} _saker_function_row_t;

#define _SAKER_REQUIRED_ROW(name) {"vk" #name, offsetof(_saker_functions_t, vk##name), true},
#define _SAKER_OPTIONAL_ROW(name) {"vk" #name, offsetof(_saker_functions_t, vk##name), false},

// Makes vkGetInstanceProcAddr callable. Returns false if no Vulkan loader is installed.
static inline bool _saker_open_loader(void) {
#ifdef VOLK_H_
    if (vkGetInstanceProcAddr) {
        return true;
    }
    return volkInitialize() == VK_SUCCESS;
#else
    return true;
#endif
}

// Loads the functions of `rows` from `device`, or from `instance` if `device` is null. Returns the name of the first
// required function that is missing, or null.
static inline const char* _saker_load_rows(_saker_functions_t* table, const _saker_function_row_t* rows, size_t count,
                                           VkInstance instance, VkDevice device) {
    const char* missing = NULL;
    for (size_t i = 0; i < count; i++) {
        const PFN_vkVoidFunction function =
            device ? table->vkGetDeviceProcAddr(device, rows[i].name) : vkGetInstanceProcAddr(instance, rows[i].name);
        memcpy((char*)table + rows[i].offset, (const void*)&function, sizeof(function));
        if (!function && rows[i].required && !missing) {
            missing = rows[i].name;
        }
    }
    return missing;
}

// Returns the name of the first required function that is missing, or null. _saker_open_loader must have succeeded.
static inline const char* _saker_load_instance_functions(_saker_functions_t* table, VkInstance instance) {
    SOKOL_ASSERT(instance);
    static const _saker_function_row_t rows[] = {_SAKER_INSTANCE_FUNCTIONS(_SAKER_REQUIRED_ROW)
                                                     _SAKER_OPTIONAL_INSTANCE_FUNCTIONS(_SAKER_OPTIONAL_ROW)};
    return _saker_load_rows(table, rows, _SAKER_COUNT(rows), instance, VK_NULL_HANDLE);
}

// Returns the name of the first required function that is missing, or null. The instance functions must be loaded.
static inline const char* _saker_load_device_functions(_saker_functions_t* table, VkDevice device) {
    SOKOL_ASSERT(device && table->vkGetDeviceProcAddr);
    static const _saker_function_row_t rows[] = {_SAKER_DEVICE_FUNCTIONS(_SAKER_REQUIRED_ROW)
                                                     _SAKER_OPTIONAL_DEVICE_FUNCTIONS(_SAKER_OPTIONAL_ROW)};
    return _saker_load_rows(table, rows, _SAKER_COUNT(rows), VK_NULL_HANDLE, device);
}

// Returns the enumerator's name, for messages.
static inline const char* _saker_result_name(VkResult result) {
#define _SAKER_RESULT_CASE(name) \
    case name: return #name
    switch (result) {
        _SAKER_RESULT_CASE(VK_SUCCESS);
        _SAKER_RESULT_CASE(VK_NOT_READY);
        _SAKER_RESULT_CASE(VK_TIMEOUT);
        _SAKER_RESULT_CASE(VK_INCOMPLETE);
        _SAKER_RESULT_CASE(VK_ERROR_OUT_OF_HOST_MEMORY);
        _SAKER_RESULT_CASE(VK_ERROR_OUT_OF_DEVICE_MEMORY);
        _SAKER_RESULT_CASE(VK_ERROR_INITIALIZATION_FAILED);
        _SAKER_RESULT_CASE(VK_ERROR_DEVICE_LOST);
        _SAKER_RESULT_CASE(VK_ERROR_MEMORY_MAP_FAILED);
        _SAKER_RESULT_CASE(VK_ERROR_LAYER_NOT_PRESENT);
        _SAKER_RESULT_CASE(VK_ERROR_EXTENSION_NOT_PRESENT);
        _SAKER_RESULT_CASE(VK_ERROR_FEATURE_NOT_PRESENT);
        _SAKER_RESULT_CASE(VK_ERROR_INCOMPATIBLE_DRIVER);
        _SAKER_RESULT_CASE(VK_ERROR_TOO_MANY_OBJECTS);
        _SAKER_RESULT_CASE(VK_ERROR_FORMAT_NOT_SUPPORTED);
        _SAKER_RESULT_CASE(VK_ERROR_FRAGMENTED_POOL);
        _SAKER_RESULT_CASE(VK_ERROR_OUT_OF_POOL_MEMORY);
        _SAKER_RESULT_CASE(VK_ERROR_SURFACE_LOST_KHR);
        _SAKER_RESULT_CASE(VK_ERROR_NATIVE_WINDOW_IN_USE_KHR);
        _SAKER_RESULT_CASE(VK_ERROR_OUT_OF_DATE_KHR);
        default: return "an unknown VkResult";
    }
}

#endif
// ======== back in src/vulkan/device/tools.h ========

enum { _SAKER_MAX_TOOLS = 8, _SAKER_MAX_DEVICES_WITH_TOOLS = 8 };

// Returns the combined purposes of all tools on a Vulkan 1.3 device, or 0 if the tools cannot be enumerated.
static inline VkToolPurposeFlags _saker_tool_purposes(const _saker_functions_t* vk, VkPhysicalDevice device) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceToolProperties, unfilled, PHYSICAL_DEVICE_TOOL_PROPERTIES);
    VkPhysicalDeviceToolProperties tools[_SAKER_MAX_TOOLS];
    uint32_t count = _SAKER_MAX_TOOLS;
    for (uint32_t i = 0; i < count; i++) {
        tools[i] = unfilled;
    }
    if (!vk->vkGetPhysicalDeviceToolProperties) {
        return 0;
    }
    if (vk->vkGetPhysicalDeviceToolProperties(device, &count, tools) < VK_SUCCESS) {
        return 0;
    }
    VkToolPurposeFlags purposes = 0;
    for (uint32_t i = 0; i < count; i++) {
        purposes |= tools[i].purposes;
    }
    return purposes;
}

// Returns whether a tool that captures, profiles or shows labels is attached to any device.
static inline bool _saker_tool_shows_labels(const _saker_functions_t* vk, VkInstance instance) {
    const VkToolPurposeFlags wanted =
        VK_TOOL_PURPOSE_TRACING_BIT | VK_TOOL_PURPOSE_PROFILING_BIT | VK_TOOL_PURPOSE_DEBUG_MARKERS_BIT_EXT;
    VkPhysicalDevice devices[_SAKER_MAX_DEVICES_WITH_TOOLS];
    uint32_t count = _SAKER_MAX_DEVICES_WITH_TOOLS;
    if (vk->vkEnumeratePhysicalDevices(instance, &count, devices) < VK_SUCCESS) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        VkPhysicalDeviceProperties properties;
        vk->vkGetPhysicalDeviceProperties(devices[i], &properties);
        if (properties.apiVersion >= VK_API_VERSION_1_3 && (_saker_tool_purposes(vk, devices[i]) & wanted)) {
            return true;
        }
    }
    return false;
}

#endif

// ======== src/vulkan/device/workarounds.h ========
// Driver workarounds: a named flag for each, with its symptom and source, and the table of the drivers that need it.
//
// To add a workaround, add a flag to the enum. If only some drivers need it, add the flag to their rows in
// _saker_driver_rows, and test `_saker_workarounds(...) & flag` once at setup, as binding_path.h does; the call queries
// the driver. If it is harmless everywhere, add the flag to _SAKER_WORKAROUNDS_OF_ALL_DRIVERS, apply the workaround
// unconditionally, and name the flag in a comment there.
#ifndef _SAKER_VULKAN_DEVICE_WORKAROUNDS_H
#define _SAKER_VULKAN_DEVICE_WORKAROUNDS_H

// ======== src/vulkan/device/extensions.h ========
// Extensions: the table of the device extensions that saker can enable, and searching a driver's list of extensions.
// An extension is enabled only when an enabled feature (features.h) needs it, directly or as a dependency.
#ifndef _SAKER_VULKAN_DEVICE_EXTENSIONS_H
#define _SAKER_VULKAN_DEVICE_EXTENSIONS_H

// For the "core since" column: no Vulkan version provides the extension's functionality unchanged.
#define _SAKER_NOT_CORE UINT32_MAX

// For the "dependencies" column: an extension of this table, or NONE.
#define _SAKER_NEEDS(name) _SAKER_EXTENSION_##name

// PLAIN(name, core since, dependencies...)
// STRUCT(name, core since, member of _saker_feature_chain_t, feature struct, its sType, dependencies...)
// A STRUCT row is an extension that has a feature struct, and a PLAIN row is one that has none. Each row defines the
// enumerator _SAKER_EXTENSION_<name>. Names omit the prefixes VK_, VkPhysicalDevice and
// VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_. A row must come after the rows of its dependencies. Dependencies that are core in
// Vulkan 1.1 are left out. An extension that is core in _SAKER_API_VERSION is PLAIN, because its features are in the
// core structs.
// clang-format off
#define _SAKER_DEVICE_EXTENSIONS(PLAIN, STRUCT) \
    PLAIN(KHR_swapchain,                    _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(KHR_buffer_device_address,        VK_API_VERSION_1_2, _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_descriptor_indexing,          VK_API_VERSION_1_2, _SAKER_NEEDS(NONE)) \
    PLAIN(KHR_synchronization2,             VK_API_VERSION_1_3, _SAKER_NEEDS(NONE)) \
    /* Not counted as core: Vulkan 1.2 has the same built-ins, but under other SPIR-V capabilities. */ \
    PLAIN(EXT_shader_viewport_index_layer,  _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_shader_stencil_export,        _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_shader_subgroup_ballot,       _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_shader_subgroup_vote,         _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_post_depth_coverage,          _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    STRUCT(EXT_descriptor_buffer,           _SAKER_NOT_CORE,    descriptor_buffer, \
           DescriptorBufferFeaturesEXT, DESCRIPTOR_BUFFER_FEATURES_EXT, _SAKER_NEEDS(KHR_buffer_device_address), \
           _SAKER_NEEDS(EXT_descriptor_indexing), _SAKER_NEEDS(KHR_synchronization2)) \
    STRUCT(EXT_vertex_attribute_divisor,    _SAKER_NOT_CORE,    divisor, \
           VertexAttributeDivisorFeaturesEXT, VERTEX_ATTRIBUTE_DIVISOR_FEATURES_EXT, _SAKER_NEEDS(NONE)) \
    STRUCT(EXT_shader_atomic_float,         _SAKER_NOT_CORE,    atomic_float, \
           ShaderAtomicFloatFeaturesEXT, SHADER_ATOMIC_FLOAT_FEATURES_EXT, _SAKER_NEEDS(NONE)) \
    STRUCT(KHR_shader_clock,                _SAKER_NOT_CORE,    clock, \
           ShaderClockFeaturesKHR, SHADER_CLOCK_FEATURES_KHR, _SAKER_NEEDS(NONE)) \
    STRUCT(KHR_fragment_shader_barycentric, _SAKER_NOT_CORE,    barycentric, \
           FragmentShaderBarycentricFeaturesKHR, FRAGMENT_SHADER_BARYCENTRIC_FEATURES_KHR, _SAKER_NEEDS(NONE)) \
    STRUCT(EXT_fragment_shader_interlock,   _SAKER_NOT_CORE,    interlock, \
           FragmentShaderInterlockFeaturesEXT, FRAGMENT_SHADER_INTERLOCK_FEATURES_EXT, _SAKER_NEEDS(NONE))

#define _SAKER_EXTENSION_ENUM(name, ...) _SAKER_EXTENSION_##name,
typedef enum {
    _SAKER_EXTENSION_NONE, // stands for core Vulkan, which is always available
    _SAKER_DEVICE_EXTENSIONS(_SAKER_EXTENSION_ENUM, _SAKER_EXTENSION_ENUM)
    _SAKER_EXTENSION_COUNT
} _saker_extension_t;

enum { _SAKER_MAX_EXTENSION_DEPENDENCIES = 4 };

typedef struct {
    const char* name;
    uint32_t core_since;
    uint8_t dependencies[_SAKER_MAX_EXTENSION_DEPENDENCIES]; // _saker_extension_t; unused entries are NONE
} _saker_extension_row_t;

// Indexed by _saker_extension_t.
#define _SAKER_PLAIN_EXTENSION_ROW(name, core_since, ...) {"VK_" #name, core_since, {__VA_ARGS__}},
#define _SAKER_STRUCT_EXTENSION_ROW(name, core_since, member, type, stype, ...) \
    {"VK_" #name, core_since, {__VA_ARGS__}},
static const _saker_extension_row_t _saker_extension_rows[] = {
    _SAKER_PLAIN_EXTENSION_ROW(NONE, VK_API_VERSION_1_0, _SAKER_EXTENSION_NONE)
    _SAKER_DEVICE_EXTENSIONS(_SAKER_PLAIN_EXTENSION_ROW, _SAKER_STRUCT_EXTENSION_ROW)};
// clang-format on

// A set of the table's extensions, indexed by _saker_extension_t.
typedef struct {
    bool has[_SAKER_EXTENSION_COUNT];
} _saker_extension_set_t;

// The extensions that an instance or a physical device reports.
typedef struct {
    VkExtensionProperties* items;
    uint32_t count;
} _saker_extension_list_t;

static inline bool _saker_lists_extension(const _saker_extension_list_t* list, const char* name) {
    SOKOL_ASSERT(list->items || list->count == 0);
    for (uint32_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i].extensionName, name) == 0) {
            return true;
        }
    }
    return false;
}

// Returns whether the physical device supports the named extension, which need not be in the table. Also returns false
// if the device's extensions cannot be enumerated.
static inline bool _saker_device_offers(const _saker_functions_t* vk, _saker_allocator_t allocator,
                                        VkPhysicalDevice device, const char* extension) {
    _saker_extension_list_t list = _SAKER_ZERO;
    if (vk->vkEnumerateDeviceExtensionProperties(device, NULL, &list.count, NULL) != VK_SUCCESS) {
        return false;
    }
    list.items = (VkExtensionProperties*)_SAKER_ALLOCATE(allocator, (list.count + 1) * sizeof(*list.items));
    if (!list.items) {
        return false;
    }
    const VkResult result = vk->vkEnumerateDeviceExtensionProperties(device, NULL, &list.count, list.items);
    const bool offered = result >= VK_SUCCESS && _saker_lists_extension(&list, extension);
    _SAKER_FREE(allocator, list.items);
    return offered;
}

// Returns the extensions of the table that are usable on a device that reports `list`: those that are core, and those
// that it lists and whose dependencies are all usable.
static inline _saker_extension_set_t _saker_usable_extensions(const _saker_extension_list_t* list) {
    _saker_extension_set_t usable = _SAKER_ZERO;
    for (int i = 0; i < _SAKER_EXTENSION_COUNT; i++) {
        const _saker_extension_row_t* row = &_saker_extension_rows[i];
        usable.has[i] = row->core_since <= _SAKER_API_VERSION || _saker_lists_extension(list, row->name);
        for (int j = 0; j < _SAKER_MAX_EXTENSION_DEPENDENCIES; j++) {
            SOKOL_ASSERT(row->dependencies[j] <= i);
            usable.has[i] &= usable.has[row->dependencies[j]];
        }
    }
    return usable;
}

// Writes the names for VkDeviceCreateInfo that enable `needed` and its dependencies, and returns their count.
// Extensions that are core are omitted.
static inline uint32_t _saker_extension_names(_saker_extension_set_t needed,
                                              const char* names[_SAKER_EXTENSION_COUNT]) {
    uint32_t count = 0;
    // Dependencies are in earlier rows, so one backward pass finds the indirect ones too.
    for (int i = _SAKER_EXTENSION_COUNT - 1; i >= 0; i--) {
        const _saker_extension_row_t* row = &_saker_extension_rows[i];
        if (!needed.has[i] || row->core_since <= _SAKER_API_VERSION) {
            continue;
        }
        names[count++] = row->name;
        for (int j = 0; j < _SAKER_MAX_EXTENSION_DEPENDENCIES; j++) {
            needed.has[row->dependencies[j]] = true;
        }
    }
    return count;
}

#endif
// ======== back in src/vulkan/device/workarounds.h ========

enum {
    // Symptom: far more GPU time with descriptor buffers than with descriptor sets.
    // Source: DXVK's dxvk_device_info.cpp, on NVIDIA's Pascal.
    _SAKER_WORKAROUND_SLOW_DESCRIPTOR_BUFFERS = 1 << 0,

    // Symptom: merely enabling VK_EXT_descriptor_buffer turns off FMASK (AMD's multisample compression), which makes
    // multisampling slow.
    // Source: AMDVLK's settings.cpp; DXVK's dxvk_device_info.cpp.
    _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA = 1 << 1,

    // Symptom: binding a descriptor buffer changes STATE_BASE_ADDRESS, which stalls the GPU and flushes its caches.
    // Source: ANV's genX_cmd_buffer.c, for hardware before Gfx12.5.
    _SAKER_WORKAROUND_DESCRIPTOR_BUFFER_BINDS_STALL = 1 << 2,

    // Symptom: none is known, but the driver is not known to be faster with descriptor buffers either.
    // Source: DXVK's dxvk_device_info.cpp, which also uses descriptor buffers only on an allow list of drivers.
    _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS = 1 << 3,

    // Symptom: a blit from a 2D image to a depth slice other than 0 of a 3D image writes slice 0.
    // Source: seen on lavapipe.
    // Workaround: sgx_blit rejects such a blit.
    _SAKER_WORKAROUND_BLIT_IGNORES_DEPTH_OFFSET = 1 << 4,

    // Symptom: vkGetPipelineCacheData returns 20 bytes, fewer than VkPipelineCacheHeaderVersionOne has.
    // Source: seen on lavapipe 26.2.
    // Workaround: such data is neither saved nor passed back (gfx/vk/pipelines/cache.h).
    _SAKER_WORKAROUND_SHORT_PIPELINE_CACHE = 1 << 5,

    // Symptom: false hazards for a copy of part of a compressed image's row that ends in a partial block.
    // Source: seen in the validation layer 1.3.239 and 1.4.309.
    // Workaround: such a copy gets its own barriers (gfx/vk/staging).
    _SAKER_WORKAROUND_PARTIAL_BLOCK_HAZARDS = 1 << 6,

    // Symptom: every swapchain is reported as VK_SUBOPTIMAL_KHR, even a new one.
    // Source: the specification allows it.
    // Workaround: recreate the swapchain once, and ignore the result if the new one has it too (wsi/suboptimal.h).
    _SAKER_WORKAROUND_ALWAYS_SUBOPTIMAL = 1 << 7,

    // Symptom: a resized window never causes VK_ERROR_OUT_OF_DATE_KHR.
    // Source: the specification allows it.
    // Workaround: the window's size is compared every frame (wsi/swapchain.h).
    _SAKER_WORKAROUND_NEVER_OUT_OF_DATE = 1 << 8,

    // The workarounds for these bugs are harmless on a correct driver, so they apply without a test of the flag.
    _SAKER_WORKAROUNDS_OF_ALL_DRIVERS = _SAKER_WORKAROUND_BLIT_IGNORES_DEPTH_OFFSET |
                                        _SAKER_WORKAROUND_SHORT_PIPELINE_CACHE |
                                        _SAKER_WORKAROUND_PARTIAL_BLOCK_HAZARDS | _SAKER_WORKAROUND_ALWAYS_SUBOPTIMAL |
                                        _SAKER_WORKAROUND_NEVER_OUT_OF_DATE,

    // Each of these makes descriptor sets the default.
    _SAKER_WORKAROUNDS_PREFER_DESCRIPTOR_SETS =
        _SAKER_WORKAROUND_SLOW_DESCRIPTOR_BUFFERS | _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA |
        _SAKER_WORKAROUND_DESCRIPTOR_BUFFER_BINDS_STALL | _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS,

    _SAKER_WORKAROUNDS_OF_UNLISTED_DRIVERS = _SAKER_WORKAROUND_UNPROVEN_DESCRIPTOR_BUFFERS,
};

// The first matching row applies. Hardware generations are told apart by an extension that only newer ones support.
// clang-format off
static const struct {
    VkDriverId driver;
    const char* with_extension; // the device must support it; null matches every device of the driver
    uint32_t workarounds;
} _saker_driver_rows[] = {
    {VK_DRIVER_ID_MESA_LLVMPIPE,          NULL,                        0},
    {VK_DRIVER_ID_MESA_RADV,              NULL,                        0},
    {VK_DRIVER_ID_MESA_NVK,               NULL,                        0},
    {VK_DRIVER_ID_INTEL_OPEN_SOURCE_MESA, "VK_EXT_mesh_shader",        0}, // Arc and later
    {VK_DRIVER_ID_INTEL_OPEN_SOURCE_MESA, NULL,                        _SAKER_WORKAROUND_DESCRIPTOR_BUFFER_BINDS_STALL},
    {VK_DRIVER_ID_NVIDIA_PROPRIETARY,     "VK_EXT_mesh_shader",        0}, // Turing and later
    {VK_DRIVER_ID_NVIDIA_PROPRIETARY,     NULL,                        _SAKER_WORKAROUND_SLOW_DESCRIPTOR_BUFFERS},
    {VK_DRIVER_ID_AMD_PROPRIETARY,        "VK_KHR_cooperative_matrix", 0}, // RDNA3 and later, which have no FMASK
    {VK_DRIVER_ID_AMD_PROPRIETARY,        NULL,                        _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA},
    {VK_DRIVER_ID_AMD_OPEN_SOURCE,        "VK_KHR_cooperative_matrix", 0},
    {VK_DRIVER_ID_AMD_OPEN_SOURCE,        NULL,                        _SAKER_WORKAROUND_DESCRIPTOR_BUFFERS_SLOW_MSAA},
};
// clang-format on

// Returns the _SAKER_WORKAROUND_* flags of a Vulkan 1.3 device.
static inline uint32_t _saker_workarounds(const _saker_functions_t* vk, _saker_allocator_t allocator,
                                          VkPhysicalDevice device) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceDriverProperties, driver, PHYSICAL_DEVICE_DRIVER_PROPERTIES);
    _SAKER_VK_STRUCT(VkPhysicalDeviceProperties2, properties, PHYSICAL_DEVICE_PROPERTIES_2);
    properties.pNext = &driver;
    vk->vkGetPhysicalDeviceProperties2(device, &properties);

    for (size_t i = 0; i < _SAKER_COUNT(_saker_driver_rows); i++) {
        const char* extension = _saker_driver_rows[i].with_extension;
        if (_saker_driver_rows[i].driver == driver.driverID &&
            (!extension || _saker_device_offers(vk, allocator, device, extension))) {
            return _SAKER_WORKAROUNDS_OF_ALL_DRIVERS | _saker_driver_rows[i].workarounds;
        }
    }
    return _SAKER_WORKAROUNDS_OF_ALL_DRIVERS | _SAKER_WORKAROUNDS_OF_UNLISTED_DRIVERS;
}

#endif
// ======== back in src/vulkan/device/binding_path.h ========

#include <stdlib.h>

// The first three have the values of sgx_binding_path.
typedef enum {
    _SAKER_BINDINGS_DEFAULT,
    _SAKER_BINDINGS_BUFFER,
    _SAKER_BINDINGS_SETS,
    _SAKER_BINDINGS_INVALID, // SAKER_BINDINGS has an unknown value; treated as the default
} _saker_binding_request_t;

enum {
    _SAKER_MAX_DESCRIPTOR_SIZE = 256,          // the largest that the specification allows
    _SAKER_DESCRIPTOR_CHUNK_SIZE = 256 * 1024, // the smallest descriptor buffer that gfx.h can work with
    _SAKER_MIN_DESCRIPTOR_SPACE = 128 << 20,   // for all descriptor buffers together; the specification's minimum
};

// Returns the path that the application's desc requests, or else the one that SAKER_BINDINGS requests. `desc_path` is
// an sgx_binding_path; a value out of range counts as the default.
static inline _saker_binding_request_t _saker_binding_request(uint32_t desc_path) {
    if (desc_path == _SAKER_BINDINGS_BUFFER || desc_path == _SAKER_BINDINGS_SETS) {
        return (_saker_binding_request_t)desc_path;
    }
    const char* setting = getenv("SAKER_BINDINGS");
    if (!setting || !setting[0]) {
        return _SAKER_BINDINGS_DEFAULT;
    }
    if (strcmp(setting, "buffer") == 0) {
        return _SAKER_BINDINGS_BUFFER;
    }
    return strcmp(setting, "sets") == 0 ? _SAKER_BINDINGS_SETS : _SAKER_BINDINGS_INVALID;
}

// Returns the descriptor buffer properties. The device must support VK_EXT_descriptor_buffer.
static inline VkPhysicalDeviceDescriptorBufferPropertiesEXT _saker_descriptor_limits(const _saker_functions_t* vk,
                                                                                     VkPhysicalDevice device) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceDescriptorBufferPropertiesEXT, limits,
                     PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_PROPERTIES_EXT);
    _SAKER_VK_STRUCT(VkPhysicalDeviceProperties2, properties, PHYSICAL_DEVICE_PROPERTIES_2);
    properties.pNext = &limits;
    vk->vkGetPhysicalDeviceProperties2(device, &properties);
    return limits;
}

static inline VkDeviceSize _saker_smaller_size(VkDeviceSize a, VkDeviceSize b) {
    return a < b ? a : b;
}

// Returns the addressable range of one descriptor buffer. Each buffer holds both samplers and resources, so both limits
// apply.
static inline VkDeviceSize _saker_descriptor_range(const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits) {
    return _saker_smaller_size(limits->maxSamplerDescriptorBufferRange, limits->maxResourceDescriptorBufferRange);
}

// Returns the limit on the total size of all descriptor buffers.
static inline VkDeviceSize _saker_descriptor_space(const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits) {
    return _saker_smaller_size(limits->descriptorBufferAddressSpaceSize,
                               _saker_smaller_size(limits->samplerDescriptorBufferAddressSpaceSize,
                                                   limits->resourceDescriptorBufferAddressSpaceSize));
}

// Returns whether gfx.h's descriptor buffer path can work within these limits.
static inline bool _saker_descriptor_limits_suffice(const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits) {
    const size_t sizes[] = {limits->samplerDescriptorSize,
                            limits->sampledImageDescriptorSize,
                            limits->storageImageDescriptorSize,
                            limits->uniformBufferDescriptorSize,
                            limits->storageBufferDescriptorSize,
                            limits->robustUniformBufferDescriptorSize,
                            limits->robustStorageBufferDescriptorSize};
    for (size_t i = 0; i < _SAKER_COUNT(sizes); i++) {
        if (sizes[i] > _SAKER_MAX_DESCRIPTOR_SIZE) {
            return false;
        }
    }
    return _saker_descriptor_range(limits) >= _SAKER_DESCRIPTOR_CHUNK_SIZE &&
           _saker_descriptor_space(limits) >= _SAKER_MIN_DESCRIPTOR_SPACE;
}

// Returns true for descriptor buffers and false for descriptor sets. The device must support VK_EXT_descriptor_buffer.
static inline bool _saker_uses_descriptor_buffers(const _saker_functions_t* vk, _saker_allocator_t allocator,
                                                  VkPhysicalDevice device, _saker_binding_request_t request) {
    const VkPhysicalDeviceDescriptorBufferPropertiesEXT limits = _saker_descriptor_limits(vk, device);
    if (request == _SAKER_BINDINGS_SETS || !_saker_descriptor_limits_suffice(&limits)) {
        return false;
    }
    if (request == _SAKER_BINDINGS_BUFFER) {
        return true;
    }
    // Capture tools such as RenderDoc replay descriptor buffers badly or not at all.
    if (_saker_tool_purposes(vk, device) & VK_TOOL_PURPOSE_TRACING_BIT) {
        return false;
    }
    return !(_saker_workarounds(vk, allocator, device) & _SAKER_WORKAROUNDS_PREFER_DESCRIPTOR_SETS);
}

#endif

// ======== src/vulkan/device/choice.h ========
// Physical device selection: picks the highest-ranked device that meets saker's requirements. If no device does, the
// failure message lists each device and what it lacks.
#ifndef _SAKER_VULKAN_DEVICE_CHOICE_H
#define _SAKER_VULKAN_DEVICE_CHOICE_H

// ======== src/base/ascii.h ========
// ASCII case folding that ignores the locale. In a Turkish locale, tolower does not turn 'I' into 'i'.
#ifndef _SAKER_BASE_ASCII_H
#define _SAKER_BASE_ASCII_H

static inline int _saker_ascii_lower(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

#endif

// ======== src/vulkan/device/gpu.h ========
// The Vulkan instance, device and queue that saker creates itself, for app.h, surface.h and sgx_setup_windowless.
// _saker_gpu_t owns them. It is distinct from the struct in gfx/vk/device/gpu.h, which describes the device that gfx.h
// uses, whether saker or the application created it.
//
// Call _saker_create_instance (instance.h), create the surface if there is one, then call _saker_create_device
// (device.h). A step that fails logs nothing. It stores the reason in `failure` and `message`, so that the caller can
// log exactly one message. _saker_gpu_destroy may be called after any step.
#ifndef _SAKER_VULKAN_DEVICE_GPU_H
#define _SAKER_VULKAN_DEVICE_GPU_H

// ======== src/vulkan/device/features.h ========
// Device features: the table of every feature that saker can enable, with the policy that says when it is enabled.
// Querying a physical device, filling a VkDeviceCreateInfo and finding the features that an application has enabled all
// use this table.
//
// To add a feature, add a row here. If it belongs to a new extension, add a row to extensions.h as well, and add the
// extension's functions to functions.h.
#ifndef _SAKER_VULKAN_DEVICE_FEATURES_H
#define _SAKER_VULKAN_DEVICE_FEATURES_H

// ======== src/vulkan/device/feature_structs.h ========
// Feature structs: the VkPhysicalDevice*Features structs that saker queries and enables, and their pNext chain.
#ifndef _SAKER_VULKAN_DEVICE_FEATURE_STRUCTS_H
#define _SAKER_VULKAN_DEVICE_FEATURE_STRUCTS_H

// The core structs, followed by those of the extension table. The columns are those of a STRUCT row in extensions.h:
// X(extension, core since, member of _saker_feature_chain_t, feature struct, its sType, dependencies...)
// clang-format off
#define _SAKER_SKIP_ROW(...)
#define _SAKER_FEATURE_STRUCTS(X) \
    X(NONE, VK_API_VERSION_1_1, core,     Features2,        FEATURES_2,          _SAKER_NEEDS(NONE)) \
    X(NONE, VK_API_VERSION_1_2, vulkan11, Vulkan11Features, VULKAN_1_1_FEATURES, _SAKER_NEEDS(NONE)) \
    X(NONE, VK_API_VERSION_1_2, vulkan12, Vulkan12Features, VULKAN_1_2_FEATURES, _SAKER_NEEDS(NONE)) \
    X(NONE, VK_API_VERSION_1_3, vulkan13, Vulkan13Features, VULKAN_1_3_FEATURES, _SAKER_NEEDS(NONE)) \
    _SAKER_DEVICE_EXTENSIONS(_SAKER_SKIP_ROW, X)

// An application may enable a promoted feature through the struct of the original extension. The flags of such a struct
// equal a consecutive run of flags in a core struct.
// X(sType of the extension's struct, member of _saker_feature_chain_t, first flag of the run, number of flags)
#define _SAKER_PROMOTED_STRUCTS(X) \
    X(16BIT_STORAGE,                      vulkan11, storageBuffer16BitAccess,            4) \
    X(MULTIVIEW,                          vulkan11, multiview,                           1) \
    X(VARIABLE_POINTERS,                  vulkan11, variablePointersStorageBuffer,       2) \
    X(SHADER_DRAW_PARAMETERS,             vulkan11, shaderDrawParameters,                1) \
    X(8BIT_STORAGE,                       vulkan12, storageBuffer8BitAccess,             3) \
    X(SHADER_ATOMIC_INT64,                vulkan12, shaderBufferInt64Atomics,            2) \
    X(SHADER_FLOAT16_INT8,                vulkan12, shaderFloat16,                       2) \
    X(SCALAR_BLOCK_LAYOUT,                vulkan12, scalarBlockLayout,                   1) \
    X(UNIFORM_BUFFER_STANDARD_LAYOUT,     vulkan12, uniformBufferStandardLayout,         1) \
    X(SHADER_SUBGROUP_EXTENDED_TYPES,     vulkan12, shaderSubgroupExtendedTypes,         1) \
    X(BUFFER_DEVICE_ADDRESS,              vulkan12, bufferDeviceAddress,                 1) \
    X(VULKAN_MEMORY_MODEL,                vulkan12, vulkanMemoryModel,                   2) \
    X(SHADER_DEMOTE_TO_HELPER_INVOCATION, vulkan13, shaderDemoteToHelperInvocation,      1) \
    X(SHADER_TERMINATE_INVOCATION,        vulkan13, shaderTerminateInvocation,           1) \
    X(ZERO_INITIALIZE_WORKGROUP_MEMORY,   vulkan13, shaderZeroInitializeWorkgroupMemory, 1) \
    X(SHADER_INTEGER_DOT_PRODUCT,         vulkan13, shaderIntegerDotProduct,             1) \
    X(DYNAMIC_RENDERING,                  vulkan13, dynamicRendering,                    1) \
    X(SYNCHRONIZATION_2,                  vulkan13, synchronization2,                    1) \
    X(MAINTENANCE_4,                      vulkan13, maintenance4,                        1)

// Storage for every feature struct. Once linked it points into itself, so it must not be moved.
#define _SAKER_CHAIN_MEMBER(extension, core_since, member, type, ...) VkPhysicalDevice##type member;
typedef struct {
    _SAKER_FEATURE_STRUCTS(_SAKER_CHAIN_MEMBER)
} _saker_feature_chain_t;

// _SAKER_STRUCT_<member> is the struct's index in _saker_feature_structs.
#define _SAKER_STRUCT_ENUM(extension, core_since, member, ...) _SAKER_STRUCT_##member,
enum { _SAKER_STRUCT_NONE = -1, _SAKER_FEATURE_STRUCTS(_SAKER_STRUCT_ENUM) _SAKER_STRUCT_COUNT };

// _SAKER_EXTENSION_OF_<member> is the _saker_extension_t that defines the struct.
#define _SAKER_EXTENSION_OF_ENUM(extension, core_since, member, ...) \
    _SAKER_EXTENSION_OF_##member = _SAKER_EXTENSION_##extension,
enum { _SAKER_FEATURE_STRUCTS(_SAKER_EXTENSION_OF_ENUM) };

#define _SAKER_STRUCT_ROW(extension, core_since, member, type, stype, ...) \
    {offsetof(_saker_feature_chain_t, member), VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##stype, _SAKER_EXTENSION_##extension},
static const struct {
    size_t offset; // in _saker_feature_chain_t
    VkStructureType type;
    _saker_extension_t extension;
} _saker_feature_structs[] = {_SAKER_FEATURE_STRUCTS(_SAKER_STRUCT_ROW)};

// The byte offset of a VkBool32 flag in its feature struct.
#define _SAKER_FLAG_OFFSET(member, flag) \
    (offsetof(_saker_feature_chain_t, member.flag) - offsetof(_saker_feature_chain_t, member))

#define _SAKER_PROMOTED_ROW(stype, member, first, count) \
    {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##stype##_FEATURES, _SAKER_STRUCT_##member, _SAKER_FLAG_OFFSET(member, first), \
     count},
static const struct {
    VkStructureType type;
    int core_struct; // _SAKER_STRUCT_*
    size_t first_flag_offset;
    size_t flag_count;
} _saker_promoted_structs[] = {_SAKER_PROMOTED_STRUCTS(_SAKER_PROMOTED_ROW)};
// clang-format on

// Clears every flag, and links the core structs and the structs of `extensions`. The chain starts at `chain->core`.
static inline void _saker_link_feature_chain(_saker_feature_chain_t* chain, const _saker_extension_set_t* extensions) {
    memset(chain, 0, sizeof(*chain));
    void* next = NULL;
    for (int i = _SAKER_STRUCT_COUNT - 1; i >= 0; i--) {
        const _saker_extension_t extension = _saker_feature_structs[i].extension;
        if (extension == _SAKER_EXTENSION_NONE || extensions->has[extension]) {
            VkBaseOutStructure header;
            header.sType = _saker_feature_structs[i].type;
            header.pNext = (VkBaseOutStructure*)next;
            next = (char*)chain + _saker_feature_structs[i].offset;
            memcpy(next, &header, sizeof(header)); // a cast would violate strict aliasing
        }
    }
    SOKOL_ASSERT(next == (void*)&chain->core);
}

// Returns whether `link`, one struct of a pNext chain with the sType `type`, sets a feature flag. The flag is
// identified by its feature struct `structure` (a _SAKER_STRUCT_*) and its byte `offset` there. `link` may be that
// struct itself or the struct of the extension that the flag was promoted from; for any other, the result is false.
static inline bool _saker_struct_sets_flag(const void* link, VkStructureType type, int structure, size_t offset) {
    SOKOL_ASSERT(structure >= 0 && structure < _SAKER_STRUCT_COUNT);
    if (_saker_feature_structs[structure].type == type) {
        return *(const VkBool32*)((const char*)link + offset);
    }
    for (size_t i = 0; i < _SAKER_COUNT(_saker_promoted_structs); i++) {
        // For a flag before the run, the subtraction wraps around and the range check fails.
        const size_t offset_in_run = offset - _saker_promoted_structs[i].first_flag_offset;
        if (_saker_promoted_structs[i].type == type && _saker_promoted_structs[i].core_struct == structure &&
            offset_in_run < _saker_promoted_structs[i].flag_count * sizeof(VkBool32)) {
            return *(const VkBool32*)((const char*)link + sizeof(VkBaseInStructure) + offset_in_run);
        }
    }
    return false;
}

// Returns whether any struct of the pNext chain that starts at `link` sets the flag.
static inline bool _saker_chain_sets_flag(const void* link, int structure, size_t offset) {
    while (link) {
        VkBaseInStructure header;
        memcpy(&header, link, sizeof(header));
        if (_saker_struct_sets_flag(link, header.sType, structure, offset)) {
            return true;
        }
        link = header.pNext;
    }
    return false;
}

#endif

// ======== src/vulkan/device/shader_features.h ========
// Shader features: the device features that only an application's shaders use. The shaders are not known when the
// device is created, so each of these is enabled wherever it is supported. features.h appends them to its table.
#ifndef _SAKER_VULKAN_DEVICE_SHADER_FEATURES_H
#define _SAKER_VULKAN_DEVICE_SHADER_FEATURES_H

// CORE(flag in VkPhysicalDeviceFeatures)
// FLAG(member of _saker_feature_chain_t, flag in that struct)
// EXTENSION(row of extensions.h), for an extension that has no feature struct
//
// Fragment shaders need geometryShader for gl_PrimitiveID and gl_Layer, and multiViewport for gl_ViewportIndex.
// clang-format off
#define _SAKER_SHADER_FEATURES(CORE, FLAG, EXTENSION) \
    CORE(largePoints) \
    CORE(sampleRateShading) \
    CORE(geometryShader) \
    CORE(multiViewport) \
    CORE(fragmentStoresAndAtomics) \
    CORE(vertexPipelineStoresAndAtomics) \
    CORE(shaderClipDistance) \
    CORE(shaderCullDistance) \
    CORE(shaderImageGatherExtended) \
    CORE(shaderStorageImageExtendedFormats) \
    CORE(shaderStorageImageReadWithoutFormat) \
    CORE(shaderStorageImageWriteWithoutFormat) \
    CORE(shaderFloat64) \
    CORE(shaderInt64) \
    CORE(shaderInt16) \
    CORE(shaderResourceMinLod) \
    FLAG(vulkan11, storageBuffer16BitAccess) \
    FLAG(vulkan11, uniformAndStorageBuffer16BitAccess) \
    FLAG(vulkan11, storagePushConstant16) \
    FLAG(vulkan11, storageInputOutput16) \
    FLAG(vulkan11, multiview) \
    FLAG(vulkan11, variablePointersStorageBuffer) \
    FLAG(vulkan11, variablePointers) \
    FLAG(vulkan11, shaderDrawParameters) \
    FLAG(vulkan12, storageBuffer8BitAccess) \
    FLAG(vulkan12, uniformAndStorageBuffer8BitAccess) \
    FLAG(vulkan12, storagePushConstant8) \
    FLAG(vulkan12, shaderBufferInt64Atomics) \
    FLAG(vulkan12, shaderSharedInt64Atomics) \
    FLAG(vulkan12, shaderFloat16) \
    FLAG(vulkan12, shaderInt8) \
    FLAG(vulkan12, scalarBlockLayout) \
    FLAG(vulkan12, uniformBufferStandardLayout) \
    FLAG(vulkan12, shaderSubgroupExtendedTypes) \
    FLAG(vulkan12, bufferDeviceAddress) \
    FLAG(vulkan12, vulkanMemoryModel) \
    FLAG(vulkan12, vulkanMemoryModelDeviceScope) \
    FLAG(vulkan12, shaderOutputViewportIndex) \
    FLAG(vulkan12, shaderOutputLayer) \
    FLAG(vulkan12, subgroupBroadcastDynamicId) \
    FLAG(vulkan13, shaderDemoteToHelperInvocation) \
    FLAG(vulkan13, shaderTerminateInvocation) \
    FLAG(vulkan13, shaderZeroInitializeWorkgroupMemory) \
    FLAG(vulkan13, shaderIntegerDotProduct) \
    FLAG(vulkan13, maintenance4) \
    FLAG(atomic_float, shaderBufferFloat32Atomics) \
    FLAG(atomic_float, shaderBufferFloat32AtomicAdd) \
    FLAG(atomic_float, shaderSharedFloat32Atomics) \
    FLAG(atomic_float, shaderSharedFloat32AtomicAdd) \
    FLAG(atomic_float, shaderImageFloat32Atomics) \
    FLAG(atomic_float, shaderImageFloat32AtomicAdd) \
    FLAG(clock, shaderSubgroupClock) \
    FLAG(clock, shaderDeviceClock) \
    FLAG(barycentric, fragmentShaderBarycentric) \
    FLAG(interlock, fragmentShaderSampleInterlock) \
    FLAG(interlock, fragmentShaderPixelInterlock) \
    EXTENSION(EXT_shader_viewport_index_layer) \
    EXTENSION(EXT_shader_stencil_export) \
    EXTENSION(EXT_shader_subgroup_ballot) \
    EXTENSION(EXT_shader_subgroup_vote) \
    EXTENSION(EXT_post_depth_coverage)
// clang-format on

#endif
// ======== back in src/vulkan/device/features.h ========

typedef enum {
    _SAKER_ENABLE_REQUIRED,     // a device without the feature is unsuitable
    _SAKER_ENABLE_IF_SUPPORTED, // always enabled where supported, as gfx.h or a shader may need it later
    _SAKER_ENABLE_ON_REQUEST,   // it has a cost, or only some applications use it; see _saker_requested_features
} _saker_feature_policy_t;

// FLAG(name, member of _saker_feature_chain_t, flag in that struct, policy)
// EXTENSION(name, row of extensions.h, policy), for an extension that has no feature struct
//
// Each row defines the enumerator _SAKER_FEATURE_<name>. A policy is written without its prefix _SAKER_ENABLE_.
// clang-format off
#define _SAKER_FEATURES(FLAG, EXTENSION) \
    FLAG(DYNAMIC_RENDERING,     vulkan13,          dynamicRendering,                   REQUIRED) \
    FLAG(SYNCHRONIZATION2,      vulkan13,          synchronization2,                   REQUIRED) \
    FLAG(BUFFER_DEVICE_ADDRESS, vulkan12,          bufferDeviceAddress,                IF_SUPPORTED) \
    FLAG(DESCRIPTOR_BUFFER,     descriptor_buffer, descriptorBuffer,                   ON_REQUEST) \
    FLAG(INSTANCE_STEP_RATE,    divisor,           vertexAttributeInstanceRateDivisor, IF_SUPPORTED) \
    FLAG(ANISOTROPY,            core,              features.samplerAnisotropy,         IF_SUPPORTED) \
    FLAG(DUAL_SOURCE_BLEND,     core,              features.dualSrcBlend,              IF_SUPPORTED) \
    FLAG(INDEPENDENT_BLEND,     core,              features.independentBlend,          IF_SUPPORTED) \
    FLAG(DEPTH_BIAS_CLAMP,      core,              features.depthBiasClamp,            IF_SUPPORTED) \
    FLAG(COMPRESSION_BC,        core,              features.textureCompressionBC,      IF_SUPPORTED) \
    FLAG(COMPRESSION_ETC2,      core,              features.textureCompressionETC2,    IF_SUPPORTED) \
    FLAG(COMPRESSION_ASTC,      core,              features.textureCompressionASTC_LDR,IF_SUPPORTED) \
    FLAG(FULL_INDEX_RANGE,      core,              features.fullDrawIndexUint32,       IF_SUPPORTED) \
    FLAG(WIREFRAME,             core,              features.fillModeNonSolid,          IF_SUPPORTED) \
    FLAG(DEPTH_CLAMP,           core,              features.depthClamp,                IF_SUPPORTED) \
    FLAG(MULTI_DRAW,            core,              features.multiDrawIndirect,         IF_SUPPORTED) \
    FLAG(INDIRECT_INSTANCE,     core,              features.drawIndirectFirstInstance, IF_SUPPORTED) \
    FLAG(INDIRECT_COUNT,        vulkan12,          drawIndirectCount,                  IF_SUPPORTED) \
    FLAG(PRECISE_OCCLUSION,     core,              features.occlusionQueryPrecise,     IF_SUPPORTED) \
    FLAG(ROBUST_BUFFER_ACCESS,  core,              features.robustBufferAccess,        ON_REQUEST) \
    EXTENSION(SWAPCHAIN,        KHR_swapchain,                                         ON_REQUEST)

// X(feature, prerequisite): the feature counts as unsupported unless the prerequisite is supported too. A feature may
// have several rows. A prerequisite must not have the policy ON_REQUEST.
#define _SAKER_FEATURE_PREREQUISITES(X) \
    /* Descriptor buffers are bound by device address. */ \
    X(_SAKER_FEATURE_DESCRIPTOR_BUFFER, _SAKER_FEATURE_BUFFER_DEVICE_ADDRESS) \
    /* vulkanMemoryModel alone would forbid the Device scope that GLSL's atomics use */ \
    /* (VUID-RuntimeSpirv-vulkanMemoryModel-06265). */ \
    X(_SAKER_SHADER_vulkanMemoryModel, _SAKER_SHADER_vulkanMemoryModelDeviceScope)

// _SAKER_FEATURE_<name> for the rows above, and _SAKER_SHADER_<flag or extension> for those of shader_features.h.
#define _SAKER_FEATURE_ENUM(name, ...) _SAKER_FEATURE_##name,
#define _SAKER_SHADER_ENUM(name) _SAKER_SHADER_##name,
#define _SAKER_SHADER_FLAG_ENUM(member, flag) _SAKER_SHADER_##flag,
typedef enum {
    _SAKER_FEATURES(_SAKER_FEATURE_ENUM, _SAKER_FEATURE_ENUM)
    _SAKER_SHADER_FEATURES(_SAKER_SHADER_ENUM, _SAKER_SHADER_FLAG_ENUM, _SAKER_SHADER_ENUM)
    _SAKER_FEATURE_COUNT
} _saker_feature_t;

typedef struct {
    const char* name; // Vulkan's name of the flag or the extension
    int structure;    // _SAKER_STRUCT_*; NONE if the feature is an extension without a flag
    uint16_t offset;  // of the flag in its struct
    uint8_t extension; // _saker_extension_t; NONE for a core feature
    uint8_t policy;    // _saker_feature_policy_t
} _saker_feature_row_t;

#define _SAKER_FLAG_ROW(name, member, flag, policy) \
    {#flag, _SAKER_STRUCT_##member, _SAKER_FLAG_OFFSET(member, flag), _SAKER_EXTENSION_OF_##member, \
     _SAKER_ENABLE_##policy},
#define _SAKER_EXTENSION_ROW(name, extension, policy) \
    {"VK_" #extension, _SAKER_STRUCT_NONE, 0, _SAKER_EXTENSION_##extension, _SAKER_ENABLE_##policy},
#define _SAKER_SHADER_CORE_ROW(flag) \
    {#flag, _SAKER_STRUCT_core, _SAKER_FLAG_OFFSET(core, features.flag), _SAKER_EXTENSION_NONE, \
     _SAKER_ENABLE_IF_SUPPORTED},
#define _SAKER_SHADER_FLAG_ROW(member, flag) _SAKER_FLAG_ROW(flag, member, flag, IF_SUPPORTED)
#define _SAKER_SHADER_EXTENSION_ROW(extension) _SAKER_EXTENSION_ROW(extension, extension, IF_SUPPORTED)

// Indexed by _saker_feature_t.
static const _saker_feature_row_t _saker_feature_rows[] = {
    _SAKER_FEATURES(_SAKER_FLAG_ROW, _SAKER_EXTENSION_ROW)
    _SAKER_SHADER_FEATURES(_SAKER_SHADER_CORE_ROW, _SAKER_SHADER_FLAG_ROW, _SAKER_SHADER_EXTENSION_ROW)};
// clang-format on

// A set of features, indexed by _saker_feature_t.
typedef struct {
    bool has[_SAKER_FEATURE_COUNT];
} _saker_features_t;

// Returns the features that a physical device supports. Only core features and those of `extensions` are queried.
static inline _saker_features_t _saker_query_features(const _saker_functions_t* vk, VkPhysicalDevice device,
                                                      const _saker_extension_set_t* extensions) {
    _saker_feature_chain_t chain;
    _saker_link_feature_chain(&chain, extensions);
    vk->vkGetPhysicalDeviceFeatures2(device, &chain.core);

    _saker_features_t supported;
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        const _saker_feature_row_t* row = &_saker_feature_rows[i];
        supported.has[i] = row->structure == _SAKER_STRUCT_NONE
                               ? extensions->has[row->extension]
                               : _saker_chain_sets_flag(&chain.core, row->structure, row->offset);
    }
    return supported;
}

// Removes each feature whose prerequisite is missing from the set.
static inline void _saker_apply_prerequisites(_saker_features_t* features) {
#define _SAKER_APPLY_PREREQUISITE(feature, prerequisite) \
    SOKOL_ASSERT(_saker_feature_rows[prerequisite].policy != _SAKER_ENABLE_ON_REQUEST); \
    features->has[feature] &= features->has[prerequisite];
    _SAKER_FEATURE_PREREQUISITES(_SAKER_APPLY_PREREQUISITE)
}

// Returns the features to enable: all of `supported`, except those with the policy ON_REQUEST that are not `requested`.
static inline _saker_features_t _saker_select_features(const _saker_features_t* supported,
                                                       const _saker_features_t* requested) {
    _saker_features_t selected = *supported;
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        SOKOL_ASSERT(supported->has[i] || _saker_feature_rows[i].policy != _SAKER_ENABLE_REQUIRED);
        if (_saker_feature_rows[i].policy == _SAKER_ENABLE_ON_REQUEST && !requested->has[i]) {
            selected.has[i] = false;
        }
    }
    return selected;
}

// Links `chain` and sets exactly the flags of `features`. Returns the extensions that these features belong to.
static inline _saker_extension_set_t _saker_fill_feature_chain(_saker_feature_chain_t* chain,
                                                               const _saker_features_t* features) {
    _saker_extension_set_t extensions = _SAKER_ZERO;
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        extensions.has[_saker_feature_rows[i].extension] |= features->has[i];
    }
    _saker_link_feature_chain(chain, &extensions);
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        const _saker_feature_row_t* row = &_saker_feature_rows[i];
        if (features->has[i] && row->structure != _SAKER_STRUCT_NONE) {
            char* structure = (char*)chain + _saker_feature_structs[row->structure].offset;
            *(VkBool32*)(structure + row->offset) = VK_TRUE;
        }
    }
    return extensions;
}

// Returns whether a device created from `info` has the feature. `row` need not be a row of _saker_feature_rows.
static inline bool _saker_create_info_enables(const VkDeviceCreateInfo* info, const _saker_feature_row_t* row) {
    if (row->structure == _SAKER_STRUCT_NONE) {
        for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
            if (strcmp(info->ppEnabledExtensionNames[i], row->name) == 0) {
                return true;
            }
        }
        return false;
    }
    // The core flags are either in pEnabledFeatures or in a VkPhysicalDeviceFeatures2 of the chain.
    _SAKER_VK_STRUCT(VkPhysicalDeviceFeatures2, core, PHYSICAL_DEVICE_FEATURES_2);
    if (info->pEnabledFeatures) {
        core.features = *info->pEnabledFeatures;
    }
    return _saker_struct_sets_flag(&core, core.sType, row->structure, row->offset) ||
           _saker_chain_sets_flag(info->pNext, row->structure, row->offset);
}

// Returns the features that are enabled on a device created from `info`.
static inline _saker_features_t _saker_features_of_create_info(const VkDeviceCreateInfo* info) {
    SOKOL_ASSERT(info);
    _saker_features_t enabled;
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        enabled.has[i] = _saker_create_info_enables(info, &_saker_feature_rows[i]);
    }
    return enabled;
}

#endif

// ======== src/vulkan/device/messages.h ========
// Forwards the debug messages of Vulkan layers and drivers to the application's logger, without truncating them.
#ifndef _SAKER_VULKAN_DEVICE_MESSAGES_H
#define _SAKER_VULKAN_DEVICE_MESSAGES_H

typedef enum { _SAKER_MESSAGE_GENERAL, _SAKER_MESSAGE_VALIDATION, _SAKER_MESSAGE_PERFORMANCE } _saker_message_kind_t;

typedef struct {
    _saker_message_kind_t kind;
    _saker_level_t level;
    const char* vuid; // pMessageIdName of a validation message, usually a VUID; otherwise null
    const char* text;
} _saker_debug_message_t;

enum { _SAKER_SHORT_MESSAGE_SIZE = 2048 };

// Logs `message` as "heading: text", or unchanged if `heading` is null. This may run on any thread, so a long text is
// allocated with malloc and not with the application's allocator. If malloc fails, the heading is omitted.
static inline void _saker_log_with_heading(_saker_logger_t logger, void* user_data, const char* heading,
                                           _saker_message_t message) {
    if (!heading) {
        _saker_log_message(logger, user_data, &message);
        return;
    }
    char on_stack[_SAKER_SHORT_MESSAGE_SIZE];
    const size_t size = strlen(heading) + sizeof(": ") + strlen(message.text);
    char* on_heap = NULL;
    char* joined = on_stack;
    if (size > sizeof(on_stack)) {
        on_heap = (char*)malloc(size);
        joined = on_heap;
    }
    if (joined) {
        const int length = snprintf(joined, size, "%s: %s", heading, message.text);
        message.text = length > 0 ? joined : message.text;
    }
    _saker_log_message(logger, user_data, &message);
    free(on_heap);
}

#endif
// ======== back in src/vulkan/device/gpu.h ========

#include <stdarg.h>

typedef enum {
    _SAKER_FAILURE_NONE,
    _SAKER_FAILURE_HOST_MEMORY,
    _SAKER_FAILURE_NO_LOADER,
    _SAKER_FAILURE_CREATE_INSTANCE, // includes a missing driver and a missing instance extension
    _SAKER_FAILURE_MISSING_FUNCTION,
    _SAKER_FAILURE_ENUMERATE_DEVICES,
    _SAKER_FAILURE_NO_DEVICES,
    _SAKER_FAILURE_NO_SUITABLE_DEVICE,
    _SAKER_FAILURE_CREATE_DEVICE, // `result` holds the error of vkCreateDevice
} _saker_gpu_failure_t;

// The allocator and the message handler of the owner of the _saker_gpu_t: app.h, surface.h or gfx.h.
typedef struct {
    _saker_allocator_t allocator;
    // Receives the warnings and errors of layers and the driver. May be called on any thread.
    void (*report)(const _saker_debug_message_t* message, void* user_data);
    void* user_data;
} _saker_callbacks_t;

enum { _SAKER_MESSAGE_SIZE = 2048 };

// Initialise it to zero. It must not be moved, because it points into itself and the debug messenger points into it.
typedef struct {
    _saker_callbacks_t callbacks;
    _saker_functions_t vk;
    VkInstance instance;
    bool debug_utils; // VK_EXT_debug_utils is enabled, for messages or only for labels
    VkDebugUtilsMessengerEXT messenger;

    VkPhysicalDevice physical_device;
    char device_name[VK_MAX_PHYSICAL_DEVICE_NAME_SIZE];
    bool name_not_found; // no suitable device matches the name that the application requested
    VkDevice device;
    VkQueue queue;
    uint32_t queue_family;
    bool device_lost; // a call in src/vulkan/wsi has returned VK_ERROR_DEVICE_LOST

    // The create info lives as long as the device, because gfx.h reads the enabled features from it.
    VkDeviceCreateInfo device_info;
    VkDeviceQueueCreateInfo queue_info;
    _saker_feature_chain_t feature_chain;
    const char* device_extensions[_SAKER_EXTENSION_COUNT];

    _saker_gpu_failure_t failure;
    VkResult result;
    char message[_SAKER_MESSAGE_SIZE];
} _saker_gpu_t;

// Fills in an sg_vulkan_environment or an sapp_vulkan_environment.
#define _SAKER_HAND_OFF_DEVICE(environment, gpu) \
    do { \
        (environment).instance = (gpu).instance; \
        (environment).physical_device = (gpu).physical_device; \
        (environment).device = (gpu).device; \
        (environment).queue = (gpu).queue; \
        (environment).queue_family_index = (gpu).queue_family; \
        (environment).ext.device_create_info = &(gpu).device_info; \
    } while (0)

// Appends to the failure message, truncating what does not fit.
_SAKER_PRINTF(2)
static inline void _saker_append_message(_saker_gpu_t* gpu, const char* format, ...) {
    const size_t used = strlen(gpu->message);
    SOKOL_ASSERT(used < sizeof(gpu->message));
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(gpu->message + used, sizeof(gpu->message) - used, format, arguments);
    va_end(arguments);
}

// Records a failure and replaces the message with `text`, followed by the name of `result` unless that is VK_SUCCESS.
static inline void _saker_set_failure(_saker_gpu_t* gpu, _saker_gpu_failure_t failure, const char* text,
                                      VkResult result) {
    gpu->failure = failure;
    gpu->result = result;
    gpu->message[0] = '\0';
    _saker_append_message(gpu, "%s", text);
    if (result != VK_SUCCESS) {
        _saker_append_message(gpu, " (%s)", _saker_result_name(result));
    }
}

// `missing_function` is the result of _saker_load_instance_functions or _saker_load_device_functions. Returns false and
// records a failure if a function is missing.
static inline bool _saker_check_loaded(_saker_gpu_t* gpu, const char* missing_function) {
    if (missing_function) {
        _saker_set_failure(gpu, _SAKER_FAILURE_MISSING_FUNCTION, "the Vulkan driver lacks ", VK_SUCCESS);
        _saker_append_message(gpu, "%s", missing_function);
        return false;
    }
    return true;
}

// Allocates `list->count` items, which the caller frees. Returns false and records a failure when out of memory.
static inline bool _saker_allocate_extension_list(_saker_gpu_t* gpu, _saker_extension_list_t* list) {
    SOKOL_ASSERT(!list->items);
    const size_t size = (list->count > 0 ? list->count : 1) * sizeof(*list->items);
    list->items = (VkExtensionProperties*)_SAKER_ALLOCATE(gpu->callbacks.allocator, size);
    if (!list->items) {
        _saker_set_failure(gpu, _SAKER_FAILURE_HOST_MEMORY, "out of host memory while setting up Vulkan", VK_SUCCESS);
        return false;
    }
    return true;
}

// Destroys whatever has been created and zeroes `gpu`. The caller must first destroy its objects and surfaces.
static inline void _saker_gpu_destroy(_saker_gpu_t* gpu) {
    if (gpu->device && gpu->vk.vkDestroyDevice) {
        gpu->vk.vkDestroyDevice(gpu->device, NULL);
    }
    if (gpu->messenger) {
        gpu->vk.vkDestroyDebugUtilsMessengerEXT(gpu->instance, gpu->messenger, NULL);
    }
    if (gpu->instance && gpu->vk.vkDestroyInstance) {
        gpu->vk.vkDestroyInstance(gpu->instance, NULL);
    }
    memset(gpu, 0, sizeof(*gpu));
}

#endif
// ======== back in src/vulkan/device/choice.h ========

#include <stdlib.h>

enum { _SAKER_MAX_DEVICES = 32, _SAKER_MAX_QUEUE_FAMILIES = 32 };

// The application's requirements and preferences. All zero selects the fastest device, without presentation.
typedef struct {
    VkSurfaceKHR surface;      // if set, the queue must be able to present to it
    bool swapchains;           // require VK_KHR_swapchain; must be true if `surface` is set
    bool low_power;            // prefer an integrated GPU to a discrete one
    const char* name;          // prefer a device that matches this pattern; see _saker_device_matches
    uint32_t binding_path;     // an sgx_binding_path
    bool robust_buffer_access; // enable robustBufferAccess, which every device supports
} _saker_device_desc_t;

typedef struct {
    VkPhysicalDevice handle;
    VkPhysicalDeviceProperties properties;
    _saker_features_t features; // the features that the device supports
    uint32_t queue_family;
    int unmet_requirements; // the device is suitable if this is 0
    int rank;               // higher is better
} _saker_candidate_t;

// Marks the candidate as unsuitable, and adds the requirement to its line in the failure message.
static inline void _saker_reject_candidate(_saker_gpu_t* gpu, _saker_candidate_t* candidate, const char* requirement) {
    _saker_append_message(gpu, "%s %s", candidate->unmet_requirements == 0 ? " lacks" : ",", requirement);
    candidate->unmet_requirements++;
}

static inline void _saker_examine_features(_saker_gpu_t* gpu, _saker_candidate_t* candidate,
                                           const _saker_extension_list_t* extensions, bool needs_swapchains) {
    const _saker_extension_set_t usable = _saker_usable_extensions(extensions);
    candidate->features = _saker_query_features(&gpu->vk, candidate->handle, &usable);
    _saker_apply_prerequisites(&candidate->features);

    if (needs_swapchains && !candidate->features.has[_SAKER_FEATURE_SWAPCHAIN]) {
        _saker_reject_candidate(gpu, candidate, VK_KHR_SWAPCHAIN_EXTENSION_NAME);
    }
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        if (_saker_feature_rows[i].policy == _SAKER_ENABLE_REQUIRED && !candidate->features.has[i]) {
            _saker_reject_candidate(gpu, candidate, _saker_feature_rows[i].name);
        }
    }
}

// Returns false only when out of host memory. A device whose extensions cannot be enumerated is rejected.
static inline bool _saker_examine_extensions(_saker_gpu_t* gpu, _saker_candidate_t* candidate, bool needs_swapchains) {
    const PFN_vkEnumerateDeviceExtensionProperties enumerate = gpu->vk.vkEnumerateDeviceExtensionProperties;
    _saker_extension_list_t extensions = _SAKER_ZERO;
    VkResult result = enumerate(candidate->handle, NULL, &extensions.count, NULL);
    if (result == VK_SUCCESS) {
        if (!_saker_allocate_extension_list(gpu, &extensions)) {
            return false;
        }
        result = enumerate(candidate->handle, NULL, &extensions.count, extensions.items);
    }

    if (result < VK_SUCCESS) {
        _saker_reject_candidate(gpu, candidate, "a readable list of extensions");
    } else {
        _saker_examine_features(gpu, candidate, &extensions, needs_swapchains);
    }
    _SAKER_FREE(gpu->callbacks.allocator, extensions.items);
    return true;
}

static inline bool _saker_family_can_present(const _saker_gpu_t* gpu, VkPhysicalDevice device, uint32_t family,
                                             VkSurfaceKHR surface) {
    VkBool32 supported = VK_FALSE;
    const VkResult result = gpu->vk.vkGetPhysicalDeviceSurfaceSupportKHR(device, family, surface, &supported);
    return result == VK_SUCCESS && supported;
}

// Picks the first queue family that supports graphics and compute, and can present to `surface` if that is set.
static inline void _saker_examine_queues(_saker_gpu_t* gpu, _saker_candidate_t* candidate, VkSurfaceKHR surface) {
    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT; // either implies transfer
    VkQueueFamilyProperties families[_SAKER_MAX_QUEUE_FAMILIES];
    uint32_t count = _SAKER_MAX_QUEUE_FAMILIES;
    gpu->vk.vkGetPhysicalDeviceQueueFamilyProperties(candidate->handle, &count, families);

    const char* missing = "a queue for graphics and compute";
    for (uint32_t i = 0; i < count; i++) {
        if ((families[i].queueFlags & needed) != needed) {
            continue;
        }
        if (!surface || _saker_family_can_present(gpu, candidate->handle, i, surface)) {
            candidate->queue_family = i;
            return;
        }
        missing = "a queue that can present to this window";
    }
    _saker_reject_candidate(gpu, candidate, missing);
}

// Checks every requirement, and adds the unmet ones to the message. Returns false only when out of host memory.
static inline bool _saker_examine_candidate(_saker_gpu_t* gpu, _saker_candidate_t* candidate,
                                            const _saker_device_desc_t* desc) {
    const uint32_t version = candidate->properties.apiVersion;
    if (version < _SAKER_API_VERSION) {
        _saker_reject_candidate(gpu, candidate, "Vulkan 1.3");
        _saker_append_message(gpu, " (it has %u.%u)", VK_API_VERSION_MAJOR(version), VK_API_VERSION_MINOR(version));
        return true;
    }
    _saker_examine_queues(gpu, candidate, desc->surface);
    return _saker_examine_extensions(gpu, candidate, desc->swapchains);
}

// Added to the rank of a device that matches the requested name. It exceeds the rank of every device type.
enum { _SAKER_RANK_NAME_BONUS = 5 };

static inline int _saker_device_type_rank(VkPhysicalDeviceType type, bool low_power) {
    switch (type) {
        case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU: return low_power ? 3 : 4;
        case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU: return low_power ? 4 : 3;
        case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU: return 2;
        case VK_PHYSICAL_DEVICE_TYPE_CPU: return 0;
        default: return 1;
    }
}

// `pattern` is either a device index or a case-insensitive substring of the device name. A number that is too large
// to be an index, such as "4090", counts as a substring.
static inline bool _saker_device_matches(const char* pattern, uint32_t index, const char* name) {
    SOKOL_ASSERT(pattern && pattern[0]);
    char* end = NULL;
    const unsigned long number = strtoul(pattern, &end, 10);
    if (*end == '\0' && number < _SAKER_MAX_DEVICES) {
        return number == index;
    }
    for (const char* start = name; *start; start++) {
        size_t i = 0;
        while (pattern[i] && _saker_ascii_lower(pattern[i]) == _saker_ascii_lower(start[i])) {
            i++;
        }
        if (!pattern[i]) {
            return true;
        }
    }
    return false;
}

// Returns the value of SAKER_DEVICE, or null if it is unset or empty.
static inline const char* _saker_device_override(void) {
    const char* pattern = getenv("SAKER_DEVICE");
    return pattern && pattern[0] ? pattern : NULL;
}

// Stores the best suitable device in `best`. Returns false and records a failure if there is none.
// If the environment variable SAKER_DEVICE is set, only devices that match it are considered, and the desc's name and
// low_power are ignored.
static inline bool _saker_choose_device(_saker_gpu_t* gpu, const _saker_device_desc_t* desc, _saker_candidate_t* best) {
    SOKOL_ASSERT(gpu->instance);
    SOKOL_ASSERT(desc->swapchains || !desc->surface);
    VkPhysicalDevice handles[_SAKER_MAX_DEVICES];
    uint32_t count = _SAKER_MAX_DEVICES;
    const VkResult result = gpu->vk.vkEnumeratePhysicalDevices(gpu->instance, &count, handles);
    if (result < VK_SUCCESS) {
        _saker_set_failure(gpu, _SAKER_FAILURE_ENUMERATE_DEVICES, "no installed Vulkan driver can list its devices",
                           result);
        return false;
    }
    if (count == 0) {
        _saker_set_failure(gpu, _SAKER_FAILURE_NO_DEVICES, "no installed Vulkan driver finds a device", VK_SUCCESS);
        return false;
    }

    const char* forced = _saker_device_override();
    const char* preferred = !forced && desc->name && desc->name[0] ? desc->name : NULL;
    // The failure message is built while the devices are examined, and cleared if one of them is suitable.
    _saker_set_failure(gpu, _SAKER_FAILURE_NO_SUITABLE_DEVICE, "no suitable Vulkan device:", VK_SUCCESS);
    memset(best, 0, sizeof(*best));
    for (uint32_t i = 0; i < count; i++) {
        _saker_candidate_t candidate = _SAKER_ZERO;
        candidate.handle = handles[i];
        gpu->vk.vkGetPhysicalDeviceProperties(handles[i], &candidate.properties);
        _saker_append_message(gpu, "\n  %u: %s", i, candidate.properties.deviceName);
        if (forced && !_saker_device_matches(forced, i, candidate.properties.deviceName)) {
            _saker_append_message(gpu, " does not match SAKER_DEVICE=%s", forced);
            continue;
        }
        if (!_saker_examine_candidate(gpu, &candidate, desc)) {
            return false;
        }
        candidate.rank = _saker_device_type_rank(candidate.properties.deviceType, !forced && desc->low_power);
        if (preferred && _saker_device_matches(preferred, i, candidate.properties.deviceName)) {
            candidate.rank += _SAKER_RANK_NAME_BONUS;
        }
        if (candidate.unmet_requirements == 0 && (!best->handle || candidate.rank > best->rank)) {
            *best = candidate;
        }
    }
    gpu->name_not_found = preferred && best->rank < _SAKER_RANK_NAME_BONUS;
    if (!best->handle) {
        return false;
    }
    _saker_set_failure(gpu, _SAKER_FAILURE_NONE, "", VK_SUCCESS);
    return true;
}

#endif

// ======== src/vulkan/device/instance.h ========
// Instance creation. The validation layer and VK_EXT_debug_utils are used if they are wanted and installed. Their
// absence is never an error.
#ifndef _SAKER_VULKAN_DEVICE_INSTANCE_H
#define _SAKER_VULKAN_DEVICE_INSTANCE_H

#include <stdlib.h>

enum { _SAKER_MAX_SURFACE_EXTENSIONS = 32 };

typedef struct {
    _saker_callbacks_t callbacks;
    const char* extensions[_SAKER_MAX_SURFACE_EXTENSIONS]; // all required; the list ends at the first null
} _saker_instance_desc_t;

static inline VKAPI_ATTR VkBool32 VKAPI_CALL _saker_on_debug_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity,
                                                                     VkDebugUtilsMessageTypeFlagsEXT types,
                                                                     const VkDebugUtilsMessengerCallbackDataEXT* data,
                                                                     void* user_data) {
    const _saker_callbacks_t* callbacks = (const _saker_callbacks_t*)user_data;
    const bool is_error = severity == VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    _saker_debug_message_t message = _SAKER_ZERO;
    message.kind = _SAKER_MESSAGE_GENERAL;
    message.level = is_error ? _SAKER_ERROR : _SAKER_WARNING;
    message.text = data->pMessage ? data->pMessage : "";
    if (types & VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT) {
        message.kind = _SAKER_MESSAGE_VALIDATION;
        message.vuid = data->pMessageIdName && data->pMessageIdName[0] ? data->pMessageIdName : NULL;
    } else if (types & VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT) {
        message.kind = _SAKER_MESSAGE_PERFORMANCE;
    }
    callbacks->report(&message, callbacks->user_data);
    return VK_FALSE;
}

static inline bool _saker_create_messenger(_saker_gpu_t* gpu) {
    SOKOL_ASSERT(gpu->debug_utils && gpu->callbacks.report);
    _SAKER_VK_STRUCT(VkDebugUtilsMessengerCreateInfoEXT, info, DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT);
    info.messageSeverity =
        VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
    info.messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                       VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT;
    info.pfnUserCallback = _saker_on_debug_message;
    info.pUserData = &gpu->callbacks;

    VkDebugUtilsMessengerEXT messenger = VK_NULL_HANDLE;
    const VkResult result = gpu->vk.vkCreateDebugUtilsMessengerEXT(gpu->instance, &info, NULL, &messenger);
    if (result != VK_SUCCESS) {
        _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_INSTANCE, "cannot create a Vulkan debug messenger", result);
        return false;
    }
    gpu->messenger = messenger;
    return true;
}

// Returns false and records a failure if the extensions cannot be enumerated. The caller frees the list in either case.
static inline bool _saker_list_instance_extensions(_saker_gpu_t* gpu, _saker_extension_list_t* list) {
    const PFN_vkEnumerateInstanceExtensionProperties enumerate =
        (PFN_vkEnumerateInstanceExtensionProperties)vkGetInstanceProcAddr(NULL,
                                                                          "vkEnumerateInstanceExtensionProperties");
    VkResult result = enumerate(NULL, &list->count, NULL);
    if (result == VK_SUCCESS) {
        if (!_saker_allocate_extension_list(gpu, list)) {
            return false;
        }
        result = enumerate(NULL, &list->count, list->items);
    }
    if (result < VK_SUCCESS) {
        _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_INSTANCE, "cannot list Vulkan's instance extensions", result);
        return false;
    }
    return true;
}

// Appends the desc's extensions to `names`, then VK_EXT_debug_utils if it is wanted and offered. Returns false and
// records a failure if one of the desc's extensions is not offered.
static inline bool _saker_pick_instance_extensions(_saker_gpu_t* gpu, const _saker_instance_desc_t* desc,
                                                   const _saker_extension_list_t* offered, bool want_debug_utils,
                                                   const char** names, uint32_t* count) {
    for (int i = 0; i < _SAKER_MAX_SURFACE_EXTENSIONS && desc->extensions[i]; i++) {
        if (!_saker_lists_extension(offered, desc->extensions[i])) {
            _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_INSTANCE,
                               "no Vulkan driver that can draw to a window is installed: none offers ", VK_SUCCESS);
            _saker_append_message(gpu, "%s", desc->extensions[i]);
            return false;
        }
        names[(*count)++] = desc->extensions[i];
    }
    gpu->debug_utils = want_debug_utils && _saker_lists_extension(offered, VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
    if (gpu->debug_utils) {
        names[(*count)++] = VK_EXT_DEBUG_UTILS_EXTENSION_NAME;
    }
    return true;
}

// Returns false if the environment variable is "0", `default_value` if it is unset or empty, and otherwise true.
static inline bool _saker_environment_flag(const char* variable, bool default_value) {
    const char* setting = getenv(variable);
    return setting && setting[0] ? strcmp(setting, "0") != 0 : default_value;
}

// Calls vkCreateInstance, and retries without the validation layer if that is not installed.
static inline VkResult _saker_call_create_instance(const char** extensions, uint32_t extension_count, bool validate,
                                                   VkInstance* instance) {
    static const char* const validation_layer = "VK_LAYER_KHRONOS_validation";
    _SAKER_VK_STRUCT(VkApplicationInfo, application, APPLICATION_INFO);
    application.pEngineName = "saker";
    application.apiVersion = _SAKER_API_VERSION;
    _SAKER_VK_STRUCT(VkInstanceCreateInfo, info, INSTANCE_CREATE_INFO);
    info.pApplicationInfo = &application;
    info.enabledLayerCount = validate ? 1 : 0;
    info.ppEnabledLayerNames = &validation_layer;
    info.enabledExtensionCount = extension_count;
    info.ppEnabledExtensionNames = extensions;

    const PFN_vkCreateInstance create = (PFN_vkCreateInstance)vkGetInstanceProcAddr(NULL, "vkCreateInstance");
    VkResult result = create(&info, NULL, instance);
    if (result == VK_ERROR_LAYER_NOT_PRESENT && validate) {
        info.enabledLayerCount = 0;
        result = create(&info, NULL, instance);
    }
    return result;
}

// Creates the instance and loads its functions. On error, records a failure and returns false.
static inline bool _saker_open_instance(_saker_gpu_t* gpu, const _saker_instance_desc_t* desc, bool validate,
                                        bool want_debug_utils) {
    SOKOL_ASSERT(!gpu->instance);
    const char* extensions[_SAKER_MAX_SURFACE_EXTENSIONS + 1];
    uint32_t extension_count = 0;
    _saker_extension_list_t offered = _SAKER_ZERO;
    bool picked = false;
    if (_saker_list_instance_extensions(gpu, &offered)) {
        picked = _saker_pick_instance_extensions(gpu, desc, &offered, want_debug_utils, extensions, &extension_count);
    }
    _SAKER_FREE(gpu->callbacks.allocator, offered.items);
    if (!picked) {
        return false;
    }

    VkInstance instance = VK_NULL_HANDLE;
    const VkResult result = _saker_call_create_instance(extensions, extension_count, validate, &instance);
    if (result != VK_SUCCESS) {
        const char* text = result == VK_ERROR_INCOMPATIBLE_DRIVER ? "no working Vulkan driver is installed"
                                                                  : "cannot create a Vulkan instance";
        _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_INSTANCE, text, result);
        return false;
    }
    gpu->instance = instance;
#ifdef VOLK_H_
    volkLoadInstance(instance); // for the application's own Vulkan calls
#endif
    const char* missing_function = _saker_load_instance_functions(&gpu->vk, instance);
    return _saker_check_loaded(gpu, missing_function);
}

// Creates the instance, and a debug messenger in debug builds or when validating. On error, records a failure and
// returns false. The environment variable SAKER_VALIDATION turns the validation layer on or off, and SAKER_LABELS does
// the same for debug labels and object names.
static inline bool _saker_create_instance(_saker_gpu_t* gpu, const _saker_instance_desc_t* desc) {
    gpu->callbacks = desc->callbacks;
    if (!_saker_open_loader()) {
        _saker_set_failure(gpu, _SAKER_FAILURE_NO_LOADER,
                           "the Vulkan loader (libvulkan.so.1 or vulkan-1.dll) is not installed", VK_SUCCESS);
        return false;
    }

    const bool validate = _saker_environment_flag("SAKER_VALIDATION", _SAKER_DEBUG);
    // If SAKER_LABELS is unset, labels are allowed but not forced, and an attached tool decides below.
    const bool labels_forced = _saker_environment_flag("SAKER_LABELS", /*default_value=*/false);
    const bool labels_allowed = _saker_environment_flag("SAKER_LABELS", /*default_value=*/true);
    const bool want_messages = _SAKER_DEBUG || validate;
    const bool want_debug_utils = want_messages || labels_forced;
    if (!_saker_open_instance(gpu, desc, validate, want_debug_utils)) {
        return false;
    }

    // A capture tool needs VK_EXT_debug_utils to show labels. Tools can only be detected through an instance, so the
    // instance has to be created again with that extension.
    if (!want_debug_utils && labels_allowed && _saker_tool_shows_labels(&gpu->vk, gpu->instance)) {
        gpu->vk.vkDestroyInstance(gpu->instance, NULL);
        gpu->instance = VK_NULL_HANDLE;
        return _saker_open_instance(gpu, desc, validate, /*want_debug_utils=*/true);
    }
    if (want_messages && gpu->debug_utils) {
        return _saker_create_messenger(gpu);
    }
    return true;
}

#endif
// ======== back in src/vulkan/device/device.h ========

// Returns those features with the policy _SAKER_ENABLE_ON_REQUEST (features.h) that are to be enabled on the chosen
// device.
static inline _saker_features_t _saker_requested_features(const _saker_gpu_t* gpu, const _saker_device_desc_t* desc,
                                                          const _saker_candidate_t* chosen) {
    _saker_features_t requested = _SAKER_ZERO;
    requested.has[_SAKER_FEATURE_SWAPCHAIN] = desc->swapchains;
    requested.has[_SAKER_FEATURE_ROBUST_BUFFER_ACCESS] = desc->robust_buffer_access;
    if (chosen->features.has[_SAKER_FEATURE_DESCRIPTOR_BUFFER]) {
        requested.has[_SAKER_FEATURE_DESCRIPTOR_BUFFER] = _saker_uses_descriptor_buffers(
            &gpu->vk, gpu->callbacks.allocator, chosen->handle, _saker_binding_request(desc->binding_path));
    }
    return requested;
}

static inline void _saker_fill_device_info(_saker_gpu_t* gpu, uint32_t queue_family,
                                           const _saker_features_t* features) {
    static const float priority = 1.0f;
    VkDeviceQueueCreateInfo* queue = &gpu->queue_info;
    queue->sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO;
    queue->queueFamilyIndex = queue_family;
    queue->queueCount = 1;
    queue->pQueuePriorities = &priority;

    const _saker_extension_set_t extensions = _saker_fill_feature_chain(&gpu->feature_chain, features);
    VkDeviceCreateInfo* info = &gpu->device_info;
    info->sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO;
    // The chain starts at its first member, `core`. Writing &feature_chain.core here would make gcc -O2 warn, wrongly,
    // that writes to the other members overflow.
    info->pNext = &gpu->feature_chain;
    info->queueCreateInfoCount = 1;
    info->pQueueCreateInfos = queue;
    info->enabledExtensionCount = _saker_extension_names(extensions, gpu->device_extensions);
    info->ppEnabledExtensionNames = gpu->device_extensions;
}

// Creates the device, loads its functions and gets its queue. On error, records a failure and returns false.
static inline bool _saker_create_device(_saker_gpu_t* gpu, const _saker_device_desc_t* desc) {
    SOKOL_ASSERT(gpu->instance && !gpu->device);
    _saker_candidate_t chosen;
    if (!_saker_choose_device(gpu, desc, &chosen)) {
        return false;
    }
    const _saker_features_t requested = _saker_requested_features(gpu, desc, &chosen);
    const _saker_features_t enabled = _saker_select_features(&chosen.features, &requested);
    _saker_fill_device_info(gpu, chosen.queue_family, &enabled);

    VkDevice device = VK_NULL_HANDLE;
    const VkResult result = gpu->vk.vkCreateDevice(chosen.handle, &gpu->device_info, NULL, &device);
    if (result != VK_SUCCESS) {
        _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_DEVICE, "cannot create a Vulkan device", result);
        _saker_append_message(gpu, " on %s", chosen.properties.deviceName);
        return false;
    }
    gpu->physical_device = chosen.handle;
    memcpy(gpu->device_name, chosen.properties.deviceName, sizeof(gpu->device_name));
    gpu->device = device;
    gpu->queue_family = chosen.queue_family;

    const char* missing_function = _saker_load_device_functions(&gpu->vk, device);
    if (!_saker_check_loaded(gpu, missing_function)) {
        return false;
    }
    gpu->vk.vkGetDeviceQueue(device, chosen.queue_family, 0, &gpu->queue);
    return true;
}

#endif
// ======== back in src/app/core/gpu.h ========

static sapp_log_item _sapp_debug_message_item(_saker_message_kind_t kind) {
    switch (kind) {
        case _SAKER_MESSAGE_VALIDATION: return SAPP_LOGITEM_VULKAN_DEBUG_VALIDATION;
        case _SAKER_MESSAGE_PERFORMANCE: return SAPP_LOGITEM_VULKAN_DEBUG_PERFORMANCE;
        default: return SAPP_LOGITEM_VULKAN_DEBUG_GENERAL;
    }
}

// Forwards a message from a Vulkan layer or the driver to the application's logger. May be called on any thread.
static void _sapp_gpu_log_debug_message(const _saker_debug_message_t* from, void* context) {
    const sapp_logger* logger = &((const _sapp_context_t*)context)->logger;
    const sapp_log_item item = _sapp_debug_message_item(from->kind);
    const _saker_message_t message = _sapp_make_message(from->level, item, __LINE__, from->text);
    _saker_log_with_heading(logger->func, logger->user_data, from->vuid, message);
}

static sapp_log_item _sapp_create_device_item(VkResult result) {
    switch (result) {
        case VK_ERROR_EXTENSION_NOT_PRESENT: return SAPP_LOGITEM_VULKAN_CREATE_DEVICE_FAILED_EXTENSION_NOT_PRESENT;
        case VK_ERROR_FEATURE_NOT_PRESENT: return SAPP_LOGITEM_VULKAN_CREATE_DEVICE_FAILED_FEATURE_NOT_PRESENT;
        case VK_ERROR_INITIALIZATION_FAILED: return SAPP_LOGITEM_VULKAN_CREATE_DEVICE_FAILED_INITIALIZATION_FAILED;
        default: return SAPP_LOGITEM_VULKAN_CREATE_DEVICE_FAILED_OTHER;
    }
}

static sapp_log_item _sapp_gpu_failure_item(const _saker_gpu_t* gpu) {
    switch (gpu->failure) {
        case _SAKER_FAILURE_HOST_MEMORY: return SAPP_LOGITEM_MALLOC_FAILED;
        case _SAKER_FAILURE_MISSING_FUNCTION: return SAPP_LOGITEM_VULKAN_REQUIRED_INSTANCE_EXTENSION_FUNCTION_MISSING;
        case _SAKER_FAILURE_ENUMERATE_DEVICES: return SAPP_LOGITEM_VULKAN_ENUMERATE_PHYSICAL_DEVICES_FAILED;
        case _SAKER_FAILURE_NO_DEVICES: return SAPP_LOGITEM_VULKAN_NO_PHYSICAL_DEVICES_FOUND;
        case _SAKER_FAILURE_NO_SUITABLE_DEVICE: return SAPP_LOGITEM_VULKAN_NO_SUITABLE_PHYSICAL_DEVICE_FOUND;
        case _SAKER_FAILURE_CREATE_DEVICE: return _sapp_create_device_item(gpu->result);
        default: return SAPP_LOGITEM_VULKAN_CREATE_INSTANCE_FAILED;
    }
}

static void _sapp_gpu_panic(const _saker_gpu_t* gpu, const _sapp_context_t* context) {
    _SAPP_PANIC(context, _sapp_gpu_failure_item(gpu), "%s", gpu->message);
}

// Creates the instance. On failure, logs a panic and returns false. `context` must outlive the instance.
// `surface_extension` is null in a headless run.
static bool _sapp_gpu_create_instance(_saker_gpu_t* gpu, _sapp_context_t* context, const char* surface_extension) {
    SOKOL_ASSERT(gpu->instance == VK_NULL_HANDLE);
    _saker_instance_desc_t desc = _SAKER_ZERO;
    const _saker_allocator_t allocator = _SAKER_ALLOCATOR(context->allocator);
    desc.callbacks.allocator = allocator;
    desc.callbacks.report = _sapp_gpu_log_debug_message;
    desc.callbacks.user_data = context;
    desc.extensions[0] = VK_KHR_SURFACE_EXTENSION_NAME;
    desc.extensions[1] = surface_extension;
    if (!_saker_create_instance(gpu, &desc)) {
        _sapp_gpu_panic(gpu, context);
        return false;
    }
    return true;
}

// Creates a device that can present to `surface`, which is null in a headless run. On failure, logs a panic and returns
// false.
static bool _sapp_gpu_create_device(_saker_gpu_t* gpu, const _sapp_context_t* context, VkSurfaceKHR surface,
                                    const sapp_desc* app_desc) {
    SOKOL_ASSERT(gpu->instance != VK_NULL_HANDLE && gpu->device == VK_NULL_HANDLE);
    _saker_device_desc_t desc = _SAKER_ZERO;
    desc.surface = surface;
    desc.swapchains = true; // even without a surface: a renderer may still use the PRESENT_SRC layout
    desc.low_power = app_desc->ext.gpu_preference == SAPPX_GPUPREFERENCE_LOW_POWER;
    desc.name = app_desc->ext.gpu_name;
    desc.binding_path = app_desc->ext.disable_descriptor_buffers ? _SAKER_BINDINGS_SETS : _SAKER_BINDINGS_DEFAULT;
    desc.robust_buffer_access = app_desc->ext.robust_buffer_access;
    if (!_saker_create_device(gpu, &desc)) {
        _sapp_gpu_panic(gpu, context);
        return false;
    }
    if (gpu->name_not_found) {
        _SAPP_WARN(context, SAPPX_LOGITEM_GPU_NOT_FOUND,
                   "no suitable device matches sapp_desc.ext.gpu_name \"%s\"; using %s", desc.name, gpu->device_name);
    }
    return true;
}

// ======== src/app/core/icon.h ========
// Window icons: validates the application's images, and draws the built-in icon.

// ======== src/app/core/platform.h ========
// The platform interface: the table of functions that X11, Win32 and the headless platform each implement.
// The core changes a _sapp_window_t and then calls the platform to apply the change. The platform reports input and
// changes made by the user through core/input.h.

// ======== src/app/core/window.h ========
// The platform-independent state of one window.

// ======== src/app/core/shared.h ========
// The state that all windows and the platform share: the sapp_desc, the quit flags, the clipboard text and the dropped
// files. This file also applies the desc's defaults and invokes the application's callbacks.

// ======== src/app/core/event_queue.h ========
// A FIFO queue for events that occur while a callback is running, for example while it shows a message box on Windows.
// They are sent after the callback returns, so that callbacks never nest.

// A zeroed queue is empty.
typedef struct {
    sapp_event* events;
    size_t first; // index of the oldest event
    size_t end;   // one past the index of the newest event
    size_t capacity;
} _sapp_event_queue_t;

// Moves the events to a new array with free space. If allocation fails, logs an error and returns false.
static bool _sapp_event_queue_grow(_sapp_event_queue_t* queue, const _sapp_context_t* context) {
    SOKOL_ASSERT(queue->first <= queue->end && queue->end == queue->capacity);
    enum { FIRST_CAPACITY = 16 };
    const size_t count = queue->end - queue->first;
    const size_t capacity = count > 0 ? 2 * count : (size_t)FIRST_CAPACITY;
    sapp_event* events = (sapp_event*)_sapp_allocate(context, capacity * sizeof(sapp_event), _SAKER_ERROR, "an event");
    if (!events) {
        return false;
    }
    if (count > 0) {
        memcpy(events, queue->events + queue->first, count * sizeof(sapp_event));
    }
    _sapp_free(context, queue->events);
    queue->events = events;
    queue->first = 0;
    queue->end = count;
    queue->capacity = capacity;
    return true;
}

// Appends an event, or logs an error and drops it if memory runs out. Consecutive mouse moves are merged, so the queue
// stays short however long a callback takes.
static void _sapp_event_queue_push(_sapp_event_queue_t* queue, const _sapp_context_t* context,
                                   const sapp_event* event) {
    sapp_event* last = queue->end > queue->first ? &queue->events[queue->end - 1] : NULL;
    if (last && last->type == SAPP_EVENTTYPE_MOUSE_MOVE && event->type == SAPP_EVENTTYPE_MOUSE_MOVE &&
        last->ext.window.id == event->ext.window.id) {
        sapp_event merged = *event;
        merged.mouse_dx += last->mouse_dx;
        merged.mouse_dy += last->mouse_dy;
        *last = merged;
        return;
    }
    if (queue->end == queue->capacity) {
        if (!_sapp_event_queue_grow(queue, context)) {
            return;
        }
    }
    queue->events[queue->end++] = *event;
}

// Moves the oldest event to `*event`. Returns false if the queue is empty.
static bool _sapp_event_queue_pop(_sapp_event_queue_t* queue, sapp_event* event) {
    if (queue->first == queue->end) {
        queue->first = 0;
        queue->end = 0;
        return false;
    }
    *event = queue->events[queue->first++];
    return true;
}

// Removes the events of a window that has been closed.
static inline void _sapp_event_queue_remove_window(_sapp_event_queue_t* queue, uint32_t window_id) {
    size_t kept = queue->first;
    for (size_t i = queue->first; i < queue->end; i++) {
        if (queue->events[i].ext.window.id != window_id) {
            queue->events[kept++] = queue->events[i];
        }
    }
    queue->end = kept;
}

// ======== src/app/core/uri_list.h ========
// A parser for the text/uri-list (RFC 2483) of a drop, which converts its file URIs (RFC 8089) to paths. The text comes
// from another process and is untrusted.

typedef struct {
    char* storage; // max_count rows of path_size bytes
    size_t path_size;
    int max_count;
    int count;
} _sapp_path_list_t;

typedef enum { _SAPP_URI_OK, _SAPP_URI_NOT_A_FILE, _SAPP_URI_OTHER_HOST, _SAPP_URI_TOO_LONG } _sapp_uri_result_t;

static char* _sapp_path_list_at(const _sapp_path_list_t* list, int index) {
    SOKOL_ASSERT(index >= 0 && index < list->max_count);
    return list->storage + (size_t)index * list->path_size;
}

// Returns the value of a hexadecimal digit, or -1 for any other character.
static int _sapp_hex_digit(char digit) {
    static const char digits[] = "0123456789abcdef0123456789ABCDEF";
    const char* found = digit ? strchr(digits, digit) : NULL;
    return found ? (int)(found - digits) % 16 : -1;
}

// Compares the first `length` bytes without regard to case, as schemes and host names require.
static bool _sapp_uri_equal_ignoring_case(const char* a, const char* b, size_t length) {
    size_t same = 0;
    while (same < length && _saker_ascii_lower(a[same]) == _saker_ascii_lower(b[same])) {
        same++;
    }
    return same == length;
}

// If the text starts with `prefix`, advances `*cursor` past it and returns true.
static bool _sapp_uri_skip(const char** cursor, const char* end, const char* prefix) {
    SOKOL_ASSERT(*cursor <= end);
    const size_t length = strlen(prefix);
    const bool found = (size_t)(end - *cursor) >= length && _sapp_uri_equal_ignoring_case(*cursor, prefix, length);
    *cursor += found ? length : 0;
    return found;
}

// Returns whether the `length` bytes at `host` name this machine. It does no DNS lookup, because that could block.
static bool _sapp_uri_is_local(const char* host, size_t length, const char* host_name) {
    const char* const names[] = {"", "localhost", "127.0.0.1", "[::1]", host_name};
    for (size_t i = 0; i < _SAKER_COUNT(names); i++) {
        if (strlen(names[i]) == length && _sapp_uri_equal_ignoring_case(host, names[i], length)) {
            return true;
        }
    }
    const size_t without_domain = strcspn(host_name, ".");
    return length == without_domain && _sapp_uri_equal_ignoring_case(host, host_name, length);
}

// Advances `*cursor` to the path in file:/path, file:///path or file://host/path.
static _sapp_uri_result_t _sapp_uri_find_path(const char** cursor, const char* end, const char* host_name) {
    if (!_sapp_uri_skip(cursor, end, "file:")) {
        return _SAPP_URI_NOT_A_FILE;
    }
    if (!_sapp_uri_skip(cursor, end, "//")) {
        return *cursor < end && **cursor == '/' ? _SAPP_URI_OK : _SAPP_URI_NOT_A_FILE;
    }
    // file:////host/path and file://///host/path are UNC strings (RFC 8089, E.3.2).
    if (_sapp_uri_skip(cursor, end, "//")) {
        (void)_sapp_uri_skip(cursor, end, "/");
    }
    const char* host = *cursor;
    const char* path = (const char*)memchr(host, '/', (size_t)(end - host));
    if (!path) {
        return _SAPP_URI_NOT_A_FILE;
    }
    *cursor = path;
    return _sapp_uri_is_local(host, (size_t)(path - host), host_name) ? _SAPP_URI_OK : _SAPP_URI_OTHER_HOST;
}

// Percent-decodes the path of a file URI into `path`. Some applications do not escape at all, so ?, # and a % that does
// not start an escape are taken literally.
static _sapp_uri_result_t _sapp_uri_to_path(const char* uri, const char* end, const char* host_name, char* path,
                                            size_t path_size) {
    const char* cursor = uri;
    const _sapp_uri_result_t found = _sapp_uri_find_path(&cursor, end, host_name);
    if (found != _SAPP_URI_OK) {
        return found;
    }
    size_t length = 0;
    while (cursor < end) {
        char byte = *cursor;
        cursor++;
        if (byte == '%' && end - cursor >= 2 && _sapp_hex_digit(cursor[0]) >= 0 && _sapp_hex_digit(cursor[1]) >= 0) {
            byte = (char)(_sapp_hex_digit(cursor[0]) * 16 + _sapp_hex_digit(cursor[1]));
            cursor += 2;
        }
        if (byte == '\0') {
            return _SAPP_URI_NOT_A_FILE; // a NUL would truncate the path, which could then name another file
        }
        if (length + 1 >= path_size) {
            return _SAPP_URI_TOO_LONG;
        }
        path[length++] = byte;
    }
    path[length] = '\0';
    return _SAPP_URI_OK;
}

// Fills `list` with as many paths as fit, or empties it on failure. The text ends after `size` bytes or at a NUL.
// `host_name` is this machine's name.
static _sapp_uri_result_t _sapp_parse_uri_list(const char* text, size_t size, const char* host_name,
                                               _sapp_path_list_t* list) {
    list->count = 0;
    size_t start = 0;
    while (start < size && text[start] && list->count < list->max_count) {
        size_t end = start;
        while (end < size && text[end] && text[end] != '\r' && text[end] != '\n') {
            end++;
        }
        if (end > start && text[start] != '#') {
            char* path = _sapp_path_list_at(list, list->count);
            list->count++;
            const _sapp_uri_result_t result =
                _sapp_uri_to_path(text + start, text + end, host_name, path, list->path_size);
            if (result != _SAPP_URI_OK) {
                list->count = 0;
                return result;
            }
        }
        start = end > start ? end : start + 1;
    }
    return _SAPP_URI_OK;
}
// ======== back in src/app/core/shared.h ========

enum {
    _SAPP_DEFAULT_CLIPBOARD_SIZE = 8192,
    _SAPP_DEFAULT_PATH_SIZE = 2048,
};

typedef struct {
    sapp_desc desc; // with the defaults filled in
    _sapp_context_t context;
    sapp_environment_defaults formats; // the same for every window
    uint64_t frame_count;
    int callback_depth;                // nonzero while a callback is running
    _sapp_event_queue_t queued_events; // sent when callback_depth returns to 0
    bool events_enabled;               // from the return of init_cb until cleanup_cb
    bool frame_needed;                 // input or a window change since the last frame began needs a new one
    bool quit_requested;               // the application can still cancel this
    bool quit_confirmed;               // the run ends after this frame
    bool cleaned_up;                   // cleanup_cb has been called
    bool failed;                       // the run ends with a failure status
    double fixed_frame_seconds;        // if nonzero, the frame duration to report
    char* clipboard;                   // desc.clipboard_size bytes; null if the clipboard is disabled
    _sapp_path_list_t dropped;         // has no storage if drag and drop is disabled
} _sapp_shared_t;

// Replaces zero with `fallback`. A negative number is reported as an invalid argument, and replaced too.
static void _sapp_default_number(const _sapp_context_t* context, const char* name, int* number, int fallback) {
    if (*number < 0) {
        _SAPP_REJECT(context, "sapp_desc.%s is %d and must not be negative", name, *number);
    }
    if (*number <= 0) {
        *number = fallback;
    }
}

static bool _sapp_is_valid_scale(float scale) {
    return scale > 0.0f && scale <= 1.0f;
}

static void _sapp_default_desc_ext(const _sapp_context_t* context, sapp_desc* desc) {
    if (!_sapp_is_valid_scale(desc->ext.framebuffer_scale)) {
        if (desc->ext.framebuffer_scale != 0.0f) {
            _SAPP_REJECT(context, "sapp_desc.ext.framebuffer_scale is %g and must be from 0 to 1",
                         (double)desc->ext.framebuffer_scale);
        }
        desc->ext.framebuffer_scale = 1.0f;
    }
    if ((uint32_t)desc->ext.gpu_preference > (uint32_t)SAPPX_GPUPREFERENCE_LOW_POWER) {
        _SAPP_REJECT(context, "sapp_desc.ext.gpu_preference is %d, which is not an sappx_gpu_preference",
                     (int)desc->ext.gpu_preference);
    }
    if (desc->ext.gpu_preference != SAPPX_GPUPREFERENCE_LOW_POWER) {
        desc->ext.gpu_preference = SAPPX_GPUPREFERENCE_HIGH_PERFORMANCE;
    }
}

static void _sapp_default_desc(const _sapp_context_t* context, sapp_desc* desc) {
    _sapp_default_number(context, "width", &desc->width, 0);
    _sapp_default_number(context, "height", &desc->height, 0);
    _sapp_default_number(context, "sample_count", &desc->sample_count, 1);
    _sapp_default_number(context, "swap_interval", &desc->swap_interval, 1);
    _sapp_default_number(context, "clipboard_size", &desc->clipboard_size, _SAPP_DEFAULT_CLIPBOARD_SIZE);
    _sapp_default_number(context, "max_dropped_files", &desc->max_dropped_files, 1);
    _sapp_default_number(context, "max_dropped_file_path_length", &desc->max_dropped_file_path_length,
                         _SAPP_DEFAULT_PATH_SIZE);
    if (desc->depth_format == _SAPP_PIXELFORMAT_DEFAULT) {
        desc->depth_format = SAPP_PIXELFORMAT_DEPTH;
    }
    if (desc->composite_mode == _SAPP_COMPOSITEMODE_DEFAULT) {
        desc->composite_mode = SAPP_COMPOSITEMODE_OPAQUE;
    }
    if (!desc->window_title) {
        desc->window_title = "sokol";
    }
    if (!desc->html5.canvas_selector) {
        desc->html5.canvas_selector = "#canvas";
    }
}

// Allocates the clipboard and dropped-file buffers, if enabled. On failure, logs a panic and returns false.
static bool _sapp_shared_allocate_buffers(_sapp_shared_t* shared) {
    const sapp_desc* desc = &shared->desc;
    if (desc->enable_clipboard) {
        shared->clipboard =
            (char*)_sapp_allocate(&shared->context, (size_t)desc->clipboard_size, _SAKER_PANIC, "the clipboard");
        if (!shared->clipboard) {
            return false;
        }
    }
    if (desc->enable_dragndrop) {
        _sapp_path_list_t* list = &shared->dropped;
        list->max_count = desc->max_dropped_files;
        list->path_size = (size_t)desc->max_dropped_file_path_length;
        const bool overflows = list->path_size > SIZE_MAX / (size_t)list->max_count;
        const size_t size = overflows ? SIZE_MAX : list->path_size * (size_t)list->max_count;
        list->storage = (char*)_sapp_allocate(&shared->context, size, _SAKER_PANIC, "dropped files");
        return list->storage != NULL;
    }
    return true;
}

// Copies `desc`, applies the defaults and allocates the buffers. On failure, logs a panic and returns false.
// _sapp_shared_destroy must be called in either case.
static bool _sapp_shared_init(_sapp_shared_t* shared, const sapp_desc* desc) {
    _sapp_context_t* context = &shared->context;
    context->logger = desc->logger;
    if ((desc->allocator.alloc_fn != NULL) == (desc->allocator.free_fn != NULL)) {
        context->allocator = desc->allocator;
    } else {
        _SAPP_REJECT(context, "sapp_desc.allocator needs both alloc_fn and free_fn, or neither");
    }
    shared->desc = *desc;
    _sapp_default_desc(context, &shared->desc);
    _sapp_default_desc_ext(context, &shared->desc);

    const sapp_pixel_format depth = shared->desc.depth_format;
    if (depth != SAPP_PIXELFORMAT_NONE && depth != SAPP_PIXELFORMAT_DEPTH && depth != SAPP_PIXELFORMAT_DEPTH_STENCIL) {
        _SAPP_PANIC(context, SAPP_LOGITEM_SWAPCHAIN_DEPTHFORMAT_INVALID,
                    "sapp_desc.depth_format is %d; it must be SAPP_PIXELFORMAT_DEPTH, _DEPTH_STENCIL or _NONE",
                    (int)depth);
        return false;
    }
    return _sapp_shared_allocate_buffers(shared);
}

static void _sapp_shared_destroy(_sapp_shared_t* shared) {
    _sapp_free(&shared->context, shared->queued_events.events);
    _sapp_free(&shared->context, shared->clipboard);
    _sapp_free(&shared->context, shared->dropped.storage);
}

// Calls `plain`, or `with_user_data` if `plain` is null. Both may be null.
static void _sapp_invoke_callback(_sapp_shared_t* shared, void (*plain)(void), void (*with_user_data)(void*)) {
    shared->callback_depth++;
    if (plain) {
        plain();
    } else if (with_user_data) {
        with_user_data(shared->desc.user_data);
    }
    shared->callback_depth--;
}

// Stops sending events and calls cleanup_cb, at most once per run.
static void _sapp_invoke_cleanup(_sapp_shared_t* shared) {
    shared->events_enabled = false;
    if (!shared->cleaned_up) {
        shared->cleaned_up = true;
        _sapp_invoke_callback(shared, shared->desc.cleanup_cb, shared->desc.cleanup_userdata_cb);
    }
}

static void _sapp_invoke_event_callback(_sapp_shared_t* shared, const sapp_event* event) {
    SOKOL_ASSERT(shared->callback_depth == 0);
    shared->frame_needed = true;
    shared->callback_depth++;
    if (shared->desc.event_cb) {
        shared->desc.event_cb(event);
    } else if (shared->desc.event_userdata_cb) {
        shared->desc.event_userdata_cb(event, shared->desc.user_data);
    }
    shared->callback_depth--;
}

// Sends the events that occurred during callbacks. No callback may be running.
static void _sapp_send_queued_events(_sapp_shared_t* shared) {
    while (shared->events_enabled) {
        sapp_event event;
        if (!_sapp_event_queue_pop(&shared->queued_events, &event)) {
            return;
        }
        _sapp_invoke_event_callback(shared, &event);
    }
}

// Sends an event to the application, or queues it if a callback is running. The event is dropped if init_cb has not
// returned yet, if cleanup_cb has been called, or if its window is not open.
static void _sapp_send_event(_sapp_shared_t* shared, const sapp_event* event) {
    if (!shared->events_enabled || event->ext.window.id == 0) {
        return;
    }
    if (shared->callback_depth > 0) {
        shared->frame_needed = true;
        _sapp_event_queue_push(&shared->queued_events, &shared->context, event);
        return;
    }
    _sapp_send_queued_events(shared);
    _sapp_invoke_event_callback(shared, event);
    _sapp_send_queued_events(shared);
}

// ======== src/vulkan/wsi/surface.h ========
// A window's VkSurfaceKHR with its swapchain. This is the interface of src/vulkan/wsi that app.h and surface.h use. It
// recreates a lost surface, and classifies failures so that each is logged once. No failure of an update, acquire or
// present is fatal: the next frame tries again.
//
// Whenever a function here returns false, the caller must call _saker_surface_record_failure.
#ifndef _SAKER_VULKAN_WSI_SURFACE_H
#define _SAKER_VULKAN_WSI_SURFACE_H

// ======== src/vulkan/wsi/handoff.h ========
// Hands the acquired image, its attachments and its semaphores to the renderer (gfx.h, or the application's own Vulkan
// code), by filling in its swapchain struct.
#ifndef _SAKER_VULKAN_WSI_HANDOFF_H
#define _SAKER_VULKAN_WSI_HANDOFF_H

// ======== src/vulkan/wsi/swapchain.h ========
// The swapchain: keeps its resources matched to the surface, and takes one image at a time from acquire to present.
//
// The resources are recreated only in _saker_swapchain_update, between frames, so the size never changes within a
// frame. An image is presented only once the renderer (gfx.h, or the application's own Vulkan code) has finished it.
// Until then the same image is returned again and nothing is recreated, because recorded commands may refer to it.
#ifndef _SAKER_VULKAN_WSI_SWAPCHAIN_H
#define _SAKER_VULKAN_WSI_SWAPCHAIN_H

// ======== src/vulkan/wsi/swapchain_resources.h ========
// Swapchain resources: one VkSwapchainKHR and every object that must be recreated with it, such as its views,
// semaphores and depth buffer. For a headless window there is no VkSwapchainKHR, and the headless image is the only
// swapchain image.
//
// Each function here that takes a `failure` returns false and sets it on error.
#ifndef _SAKER_VULKAN_WSI_SWAPCHAIN_RESOURCES_H
#define _SAKER_VULKAN_WSI_SWAPCHAIN_RESOURCES_H

// ======== src/vulkan/wsi/formats.h ========
// Chooses a swapchain's colour format, depth format and sample count. They are chosen once and never change, because
// the application creates its pipelines for them.
#ifndef _SAKER_VULKAN_WSI_FORMATS_H
#define _SAKER_VULKAN_WSI_FORMATS_H

// ======== src/vulkan/device/depth_format.h ========
// Maps the DEPTH and DEPTH_STENCIL pixel formats to a VkFormat. gfx.h, app.h and surface.h all use this function,
// because a window's depth buffer and the pipelines that render to it must have the same format.
#ifndef _SAKER_VULKAN_DEVICE_DEPTH_FORMAT_H
#define _SAKER_VULKAN_DEVICE_DEPTH_FORMAT_H

// Returns the 32-bit float format if the device supports it as an attachment. Otherwise returns the 24-bit format,
// which Vulkan then guarantees.
static inline VkFormat _saker_depth_format(const _saker_functions_t* vk, VkPhysicalDevice device, bool with_stencil) {
    const VkFormat preferred = with_stencil ? VK_FORMAT_D32_SFLOAT_S8_UINT : VK_FORMAT_D32_SFLOAT;
    VkFormatProperties properties;
    vk->vkGetPhysicalDeviceFormatProperties(device, preferred, &properties);
    if (properties.optimalTilingFeatures & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT) {
        return preferred;
    }
    return with_stencil ? VK_FORMAT_D24_UNORM_S8_UINT : VK_FORMAT_X8_D24_UNORM_PACK32;
}

#endif

// ======== src/vulkan/wsi/failure.h ========
// Describes the Vulkan call that made a swapchain operation fail. Only the caller knows whether that is a panic, an
// error or expected, so the code in this folder records failures and never logs them.
#ifndef _SAKER_VULKAN_WSI_FAILURE_H
#define _SAKER_VULKAN_WSI_FAILURE_H

// The kind of operation that failed. app.h maps each to a log item.
typedef enum {
    _SAKER_STEP_SURFACE,
    _SAKER_STEP_SWAPCHAIN,
    _SAKER_STEP_VIEW,
    _SAKER_STEP_IMAGE,
    _SAKER_STEP_ALLOCATE,
    _SAKER_STEP_BIND,
    _SAKER_STEP_ACQUIRE,
    _SAKER_STEP_PRESENT,
} _saker_step_t;

typedef struct {
    _saker_step_t step;
    const char* action; // completes the message "cannot <action>"
    VkResult result;
} _saker_failure_t;

// Returns true for VK_SUCCESS. Stores any other result in `failure` and returns false.
static bool _saker_check_result(_saker_failure_t* failure, VkResult result, _saker_step_t step, const char* action) {
    if (result != VK_SUCCESS) {
        failure->step = step;
        failure->action = action;
        failure->result = result;
    }
    return result == VK_SUCCESS;
}

#endif
// ======== back in src/vulkan/wsi/formats.h ========

enum { _SAKER_MAX_SURFACE_FORMATS = 256 };

typedef struct {
    bool srgb;
    bool depth;
    bool stencil; // only with depth
    int sample_count;
} _saker_format_request_t;

// The colour formats that a swapchain may have.
// X(id, VkFormat, is sRGB)
// clang-format off
#define _SAKER_COLOR_FORMATS(X) \
    X(_SAKER_BGRA8, VK_FORMAT_B8G8R8A8_UNORM, false) \
    X(_SAKER_RGBA8, VK_FORMAT_R8G8B8A8_UNORM, false) \
    X(_SAKER_SBGR8A8, VK_FORMAT_B8G8R8A8_SRGB, true) \
    X(_SAKER_SRGB8A8, VK_FORMAT_R8G8B8A8_SRGB, true)
// clang-format on

#define _SAKER_COLOR_FORMAT_ID(id, format, srgb) id,
typedef enum { _SAKER_COLOR_FORMATS(_SAKER_COLOR_FORMAT_ID) } _saker_color_format_id_t;

// Indexed by _saker_color_format_id_t.
#define _SAKER_COLOR_FORMAT_ROW(id, format, srgb) {format, srgb},
static const struct {
    VkFormat format;
    bool srgb;
} _saker_color_formats[] = {_SAKER_COLOR_FORMATS(_SAKER_COLOR_FORMAT_ROW)};

typedef struct {
    _saker_color_format_id_t color_format_id;
    VkFormat color;
    VkFormat depth; // VK_FORMAT_UNDEFINED if there is no depth buffer
    VkImageAspectFlags depth_aspects;
    VkSampleCountFlagBits samples; // the flag's value equals the sample count
} _saker_formats_t;

// Lists up to _SAKER_MAX_SURFACE_FORMATS of the surface's formats. For a headless window it lists all formats of the
// table above, which every device can render to.
static VkResult _saker_list_color_formats(const _saker_gpu_t* gpu, VkSurfaceKHR surface, VkSurfaceFormatKHR* offered,
                                          uint32_t* count) {
    if (surface) {
        *count = _SAKER_MAX_SURFACE_FORMATS;
        return gpu->vk.vkGetPhysicalDeviceSurfaceFormatsKHR(gpu->physical_device, surface, count, offered);
    }
    *count = (uint32_t)_SAKER_COUNT(_saker_color_formats);
    for (uint32_t i = 0; i < *count; i++) {
        offered[i].format = _saker_color_formats[i].format;
        offered[i].colorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR;
    }
    return VK_SUCCESS;
}

// Stores the first offered format that is in the table and is sRGB or UNORM, as `srgb` says. Returns false if there is
// none.
static bool _saker_pick_color_format(_saker_formats_t* formats, const VkSurfaceFormatKHR* offered, uint32_t count,
                                     bool srgb) {
    for (uint32_t i = 0; i < count; i++) {
        for (size_t row = 0; row < _SAKER_COUNT(_saker_color_formats); row++) {
            if (offered[i].format == _saker_color_formats[row].format && _saker_color_formats[row].srgb == srgb &&
                offered[i].colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) {
                formats->color = offered[i].format;
                formats->color_format_id = (_saker_color_format_id_t)row;
                return true;
            }
        }
    }
    return false;
}

// Prefers an sRGB or a UNORM format, as `srgb` says, and falls back to the other kind.
static bool _saker_choose_color_format(_saker_formats_t* formats, const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                       bool srgb, _saker_failure_t* failure) {
    VkSurfaceFormatKHR offered[_SAKER_MAX_SURFACE_FORMATS];
    uint32_t count = 0;
    VkResult result = _saker_list_color_formats(gpu, surface, offered, &count);
    if (result >= VK_SUCCESS) {
        bool found = _saker_pick_color_format(formats, offered, count, srgb);
        if (!found) {
            found = _saker_pick_color_format(formats, offered, count, !srgb);
        }
        result = found ? VK_SUCCESS : VK_ERROR_FORMAT_NOT_SUPPORTED;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN,
                               "find an 8-bit RGBA or BGRA format for the window");
}

// Checks that the surface supports `format`. An additional surface, a recreated one or one that has moved to another
// monitor may support other formats than the first did. Returns false and sets `failure` if `format` is unsupported or
// the query fails.
static bool _saker_check_color_format(VkFormat format, const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                      _saker_failure_t* failure) {
    VkSurfaceFormatKHR offered[_SAKER_MAX_SURFACE_FORMATS];
    uint32_t count = 0;
    VkResult result = _saker_list_color_formats(gpu, surface, offered, &count);
    if (result >= VK_SUCCESS) {
        result = VK_ERROR_FORMAT_NOT_SUPPORTED;
        for (uint32_t i = 0; i < count; i++) {
            if (offered[i].format == format && offered[i].colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR) {
                result = VK_SUCCESS;
            }
        }
    }
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "keep the window's colour format");
}

// Stores the highest sample count, up to `requested`, that all attachments support. `depth_aspects` must be set.
static void _saker_choose_sample_count(_saker_formats_t* formats, const _saker_gpu_t* gpu, int requested) {
    VkPhysicalDeviceProperties properties;
    gpu->vk.vkGetPhysicalDeviceProperties(gpu->physical_device, &properties);
    VkSampleCountFlags supported = properties.limits.framebufferColorSampleCounts;
    if (formats->depth_aspects & VK_IMAGE_ASPECT_DEPTH_BIT) {
        supported &= properties.limits.framebufferDepthSampleCounts;
    }
    if (formats->depth_aspects & VK_IMAGE_ASPECT_STENCIL_BIT) {
        supported &= properties.limits.framebufferStencilSampleCounts;
    }

    int count = VK_SAMPLE_COUNT_64_BIT;
    while (count > 1 && (count > requested || !(supported & (VkSampleCountFlags)count))) {
        count /= 2;
    }
    formats->samples = (VkSampleCountFlagBits)count;
}

// Fills `formats` with the supported formats nearest to the request. Returns false and sets `failure` on error.
static bool _saker_choose_formats(_saker_formats_t* formats, const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                  const _saker_format_request_t* request, _saker_failure_t* failure) {
    SOKOL_ASSERT(gpu->physical_device);
    if (request->depth) {
        formats->depth = _saker_depth_format(&gpu->vk, gpu->physical_device, request->stencil);
        formats->depth_aspects = VK_IMAGE_ASPECT_DEPTH_BIT | (request->stencil ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
    }
    _saker_choose_sample_count(formats, gpu, request->sample_count);
    return _saker_choose_color_format(formats, gpu, surface, request->srgb, failure);
}

#endif

// ======== src/vulkan/wsi/headless_image.h ========
// The headless image: the image that a window without a VkSurfaceKHR presents to. app.h's headless platform
// (app/platform/headless) owns it, so that the last presented frame outlives the swapchain and can be saved.
#ifndef _SAKER_VULKAN_WSI_HEADLESS_IMAGE_H
#define _SAKER_VULKAN_WSI_HEADLESS_IMAGE_H

// ======== src/vulkan/wsi/attachment.h ========
// The images that accompany a swapchain, such as its depth buffer. Each has a dedicated allocation, since they are few,
// large and all recreated together.
#ifndef _SAKER_VULKAN_WSI_ATTACHMENT_H
#define _SAKER_VULKAN_WSI_ATTACHMENT_H

// ======== src/vulkan/device/memory_types.h ========
// Memory type selection: the table of the property flags that each kind of allocation requires, prefers and avoids.
#ifndef _SAKER_VULKAN_DEVICE_MEMORY_TYPES_H
#define _SAKER_VULKAN_DEVICE_MEMORY_TYPES_H

enum {
    _SAKER_DEVICE_LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    _SAKER_HOST_VISIBLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT,
    _SAKER_HOST_COHERENT = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    _SAKER_HOST_CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
    _SAKER_VISIBLE_COHERENT = _SAKER_HOST_VISIBLE | _SAKER_HOST_COHERENT,
};

// X(purpose, required flags, preferred flags, avoided flags)
// clang-format off
#define _SAKER_MEMORY_PURPOSES(X) \
    /* Only the GPU accesses it. */ \
    X(_SAKER_MEMORY_DEVICE, \
      0,                                             _SAKER_DEVICE_LOCAL, _SAKER_HOST_VISIBLE) \
    /* Uniforms and descriptors, which the host writes and shaders read. */ \
    X(_SAKER_MEMORY_STREAM, \
      _SAKER_VISIBLE_COHERENT,                       _SAKER_DEVICE_LOCAL, _SAKER_HOST_CACHED) \
    /* The source of uploads. It avoids device-local memory, of which a discrete GPU can map only a little. */ \
    X(_SAKER_MEMORY_STAGING, \
      _SAKER_VISIBLE_COHERENT,                       0,                   _SAKER_DEVICE_LOCAL) \
    /* The GPU copies into it and the host reads it. */ \
    X(_SAKER_MEMORY_READBACK, \
      _SAKER_HOST_VISIBLE,                           _SAKER_HOST_CACHED,  _SAKER_DEVICE_LOCAL) \
    /* A stream buffer (usage.stream_update) that the host writes directly, without a staging copy. */ \
    X(_SAKER_MEMORY_IN_PLACE, \
      _SAKER_VISIBLE_COHERENT | _SAKER_DEVICE_LOCAL, _SAKER_DEVICE_LOCAL, _SAKER_HOST_CACHED) \
    /* Additional staging memory that avoids a wait for the GPU. */ \
    X(_SAKER_MEMORY_EXTRA_STAGING, \
      _SAKER_VISIBLE_COHERENT,                       0,                   _SAKER_DEVICE_LOCAL) \
    /* A transient attachment, which a tile-based GPU may never have to back with memory. Not for buffers. */ \
    X(_SAKER_MEMORY_LAZY, \
      VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT,       0,                   0)

#define _SAKER_PURPOSE_ENUM(purpose, required, preferred, avoided) purpose,
typedef enum { _SAKER_MEMORY_PURPOSES(_SAKER_PURPOSE_ENUM) } _saker_memory_purpose_t;

// Indexed by _saker_memory_purpose_t.
#define _SAKER_PURPOSE_ROW(purpose, required, preferred, avoided) {required, preferred, avoided},
static const struct {
    VkMemoryPropertyFlags required, preferred, avoided;
} _saker_memory_flags[] = {_SAKER_MEMORY_PURPOSES(_SAKER_PURPOSE_ROW)};
// clang-format on

// Returns whether the caller has a fallback for such an allocation. If so, only the best memory type is tried, and a
// failure is not an error.
static inline bool _saker_memory_is_optional(_saker_memory_purpose_t purpose) {
    return purpose == _SAKER_MEMORY_IN_PLACE || purpose == _SAKER_MEMORY_EXTRA_STAGING;
}

// Returns the index of the best memory type in the mask `allowed`, or -1 if none has the required flags. Lacking a
// preferred flag is worse than having an avoided one. If that type is full, clear its bit and call this again.
static inline int _saker_best_memory_type(const VkPhysicalDeviceMemoryProperties* properties, uint32_t allowed,
                                          _saker_memory_purpose_t purpose) {
    SOKOL_ASSERT((size_t)purpose < _SAKER_COUNT(_saker_memory_flags));
    const VkMemoryPropertyFlags required = _saker_memory_flags[purpose].required;
    // Protected, lazily allocated and vendor-specific types need a feature or a usage, so skip them unless required.
    const VkMemoryPropertyFlags understood =
        required | _SAKER_DEVICE_LOCAL | _SAKER_HOST_VISIBLE | _SAKER_HOST_COHERENT | _SAKER_HOST_CACHED;
    int best = -1;
    int best_cost = 0;
    for (uint32_t i = 0; i < properties->memoryTypeCount; i++) {
        const VkMemoryPropertyFlags flags = properties->memoryTypes[i].propertyFlags;
        if (!(allowed & (1u << i)) || (flags & required) != required || (flags & ~understood)) {
            continue;
        }
        const int cost = ((_saker_memory_flags[purpose].preferred & ~flags) ? 2 : 0) +
                         ((_saker_memory_flags[purpose].avoided & flags) ? 1 : 0);
        if (best < 0 || cost < best_cost) {
            best = (int)i;
            best_cost = cost;
        }
    }
    return best;
}

#endif
// ======== back in src/vulkan/wsi/attachment.h ========

typedef struct {
    VkImage image;
    VkDeviceMemory memory;
    VkImageView view;
} _saker_attachment_t;

typedef struct {
    VkExtent2D extent;
    VkSampleCountFlagBits samples;
    VkFormat format;
    VkImageAspectFlags aspects;
    VkImageUsageFlags extra_usage; // in addition to colour or depth-stencil attachment usage
} _saker_attachment_desc_t;

static inline bool _saker_same_extent(VkExtent2D a, VkExtent2D b) {
    return a.width == b.width && a.height == b.height;
}

// Describes a single-sampled colour attachment.
static _saker_attachment_desc_t _saker_color_attachment_desc(VkExtent2D extent, VkFormat format,
                                                             VkImageUsageFlags extra_usage) {
    _saker_attachment_desc_t desc;
    desc.extent = extent;
    desc.samples = VK_SAMPLE_COUNT_1_BIT;
    desc.format = format;
    desc.aspects = VK_IMAGE_ASPECT_COLOR_BIT;
    desc.extra_usage = extra_usage;
    return desc;
}

// Returns false and sets `failure` on error, leaving `*view` null.
static bool _saker_create_image_view(const _saker_gpu_t* gpu, VkImage image, VkFormat format,
                                     VkImageAspectFlags aspects, VkImageView* view, _saker_failure_t* failure) {
    _SAKER_VK_STRUCT(VkImageViewCreateInfo, info, IMAGE_VIEW_CREATE_INFO);
    info.image = image;
    info.viewType = VK_IMAGE_VIEW_TYPE_2D;
    info.format = format;
    info.subresourceRange.aspectMask = aspects;
    info.subresourceRange.levelCount = 1;
    info.subresourceRange.layerCount = 1;
    const VkResult result = gpu->vk.vkCreateImageView(gpu->device, &info, NULL, view);
    if (result != VK_SUCCESS) {
        *view = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_VIEW, "create a view of a swapchain image");
}

static bool _saker_attachment_create_image(_saker_attachment_t* attachment, const _saker_gpu_t* gpu,
                                           const _saker_attachment_desc_t* desc, _saker_failure_t* failure) {
    _SAKER_VK_STRUCT(VkImageCreateInfo, info, IMAGE_CREATE_INFO);
    info.imageType = VK_IMAGE_TYPE_2D;
    info.format = desc->format;
    info.extent.width = desc->extent.width;
    info.extent.height = desc->extent.height;
    info.extent.depth = 1;
    info.mipLevels = 1;
    info.arrayLayers = 1;
    info.samples = desc->samples;
    info.usage = desc->aspects == VK_IMAGE_ASPECT_COLOR_BIT ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
                                                            : VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    info.usage |= desc->extra_usage;
    const VkResult result = gpu->vk.vkCreateImage(gpu->device, &info, NULL, &attachment->image);
    if (result != VK_SUCCESS) {
        attachment->image = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_IMAGE, "create an image for the window");
}

// Makes a dedicated allocation, trying the allowed memory types from best to worst until one has room. Returns
// VK_ERROR_OUT_OF_DEVICE_MEMORY if none has. Leaves `*memory` null on failure.
static VkResult _saker_allocate_memory(const _saker_gpu_t* gpu, VkMemoryRequirements requirements,
                                       const VkMemoryDedicatedAllocateInfo* dedicated, _saker_memory_purpose_t purpose,
                                       VkDeviceMemory* memory) {
    VkPhysicalDeviceMemoryProperties properties;
    gpu->vk.vkGetPhysicalDeviceMemoryProperties(gpu->physical_device, &properties);
    _SAKER_VK_STRUCT(VkMemoryAllocateInfo, info, MEMORY_ALLOCATE_INFO);
    info.pNext = dedicated;
    info.allocationSize = requirements.size;

    VkResult result = VK_ERROR_OUT_OF_DEVICE_MEMORY;
    while (result == VK_ERROR_OUT_OF_DEVICE_MEMORY) {
        const int type = _saker_best_memory_type(&properties, requirements.memoryTypeBits, purpose);
        if (type < 0) {
            break;
        }
        requirements.memoryTypeBits &= ~(1u << type);
        if (requirements.size <= properties.memoryHeaps[properties.memoryTypes[type].heapIndex].size) {
            info.memoryTypeIndex = (uint32_t)type;
            result = gpu->vk.vkAllocateMemory(gpu->device, &info, NULL, memory);
        }
    }
    if (result != VK_SUCCESS) {
        *memory = VK_NULL_HANDLE;
    }
    return result;
}

static bool _saker_attachment_allocate(_saker_attachment_t* attachment, const _saker_gpu_t* gpu,
                                       _saker_failure_t* failure) {
    VkMemoryRequirements requirements;
    gpu->vk.vkGetImageMemoryRequirements(gpu->device, attachment->image, &requirements);
    _SAKER_VK_STRUCT(VkMemoryDedicatedAllocateInfo, dedicated, MEMORY_DEDICATED_ALLOCATE_INFO);
    dedicated.image = attachment->image;
    // Prefer lazily allocated memory. Only an image with TRANSIENT_ATTACHMENT usage can have such a type in its
    // memoryTypeBits, so for any other image, and on a device without such memory, this first attempt allocates nothing
    // and the second one is used.
    VkResult result = _saker_allocate_memory(gpu, requirements, &dedicated, _SAKER_MEMORY_LAZY, &attachment->memory);
    if (result == VK_ERROR_OUT_OF_DEVICE_MEMORY) {
        result = _saker_allocate_memory(gpu, requirements, &dedicated, _SAKER_MEMORY_DEVICE, &attachment->memory);
    }
    return _saker_check_result(failure, result, _SAKER_STEP_ALLOCATE, "allocate memory for an image for the window");
}

// Returns false and sets `failure` on error. The caller must call _saker_attachment_destroy in either case.
static bool _saker_attachment_create(_saker_attachment_t* attachment, const _saker_gpu_t* gpu,
                                     const _saker_attachment_desc_t* desc, _saker_failure_t* failure) {
    SOKOL_ASSERT(!attachment->image && desc->extent.width > 0 && desc->extent.height > 0);
    if (!_saker_attachment_create_image(attachment, gpu, desc, failure)) {
        return false;
    }
    if (!_saker_attachment_allocate(attachment, gpu, failure)) {
        return false;
    }
    const VkResult result = gpu->vk.vkBindImageMemory(gpu->device, attachment->image, attachment->memory, 0);
    if (!_saker_check_result(failure, result, _SAKER_STEP_BIND, "bind the memory of an image for the window")) {
        return false;
    }
    return _saker_create_image_view(gpu, attachment->image, desc->format, desc->aspects, &attachment->view, failure);
}

// Destroys and zeroes the attachment, which may be empty or partly created. The GPU must no longer use it.
static void _saker_attachment_destroy(_saker_attachment_t* attachment, const _saker_gpu_t* gpu) {
    gpu->vk.vkDestroyImageView(gpu->device, attachment->view, NULL);
    gpu->vk.vkDestroyImage(gpu->device, attachment->image, NULL);
    gpu->vk.vkFreeMemory(gpu->device, attachment->memory, NULL);
    memset(attachment, 0, sizeof(*attachment));
}

#endif
// ======== back in src/vulkan/wsi/headless_image.h ========

#define _SAKER_HEADLESS_LAYOUT VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL

typedef struct {
    _saker_attachment_t color;
    VkExtent2D extent;
    bool has_picture; // a frame has been presented, and the image is in _SAKER_HEADLESS_LAYOUT
} _saker_headless_image_t;

// Recreates the image unless it already has this size. The queue must be idle. Returns false and sets `failure` on
// error.
static bool _saker_headless_image_resize(_saker_headless_image_t* image, const _saker_gpu_t* gpu, VkExtent2D extent,
                                         VkFormat format, _saker_failure_t* failure) {
    if (image->color.view && _saker_same_extent(image->extent, extent)) {
        return true;
    }
    _saker_attachment_destroy(&image->color, gpu);
    image->extent = extent;
    image->has_picture = false;
    const _saker_attachment_desc_t desc =
        _saker_color_attachment_desc(extent, format, VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    return _saker_attachment_create(&image->color, gpu, &desc, failure);
}

#endif

// ======== src/vulkan/wsi/offscreen.h ========
// The offscreen target: an image that the application renders to instead of the swapchain image, when the framebuffer
// is scaled or the window is headless. It is blitted to the swapchain image just before the present.
//
// A renderer that supports sg_swapchain.vulkan.ext.final_layout, as gfx.h does, leaves the target in the TRANSFER_SRC
// layout and reports that there. Any other renderer takes it for a swapchain image and leaves it in PRESENT_SRC.
#ifndef _SAKER_VULKAN_WSI_OFFSCREEN_H
#define _SAKER_VULKAN_WSI_OFFSCREEN_H

// ======== src/vulkan/wsi/commands.h ========
// Helpers for recording and submitting the few command buffers that presentation needs, independently of gfx.h.
#ifndef _SAKER_VULKAN_WSI_COMMANDS_H
#define _SAKER_VULKAN_WSI_COMMANDS_H

// Leaves `*pool` null on failure.
static VkResult _saker_create_command_pool(const _saker_gpu_t* gpu, VkCommandPool* pool) {
    _SAKER_VK_STRUCT(VkCommandPoolCreateInfo, info, COMMAND_POOL_CREATE_INFO);
    info.queueFamilyIndex = gpu->queue_family;
    const VkResult result = gpu->vk.vkCreateCommandPool(gpu->device, &info, NULL, pool);
    if (result != VK_SUCCESS) {
        *pool = VK_NULL_HANDLE;
    }
    return result;
}

// Allocates and begins a primary command buffer, which may be resubmitted while it is still pending.
static VkResult _saker_begin_command_buffer(const _saker_gpu_t* gpu, VkCommandPool pool, VkCommandBuffer* cmd) {
    SOKOL_ASSERT(pool);
    _SAKER_VK_STRUCT(VkCommandBufferAllocateInfo, info, COMMAND_BUFFER_ALLOCATE_INFO);
    info.commandPool = pool;
    info.commandBufferCount = 1;
    _SAKER_VK_STRUCT(VkCommandBufferBeginInfo, begin, COMMAND_BUFFER_BEGIN_INFO);
    begin.flags = VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT;
    const VkResult result = gpu->vk.vkAllocateCommandBuffers(gpu->device, &info, cmd);
    if (result != VK_SUCCESS) {
        return result;
    }
    return gpu->vk.vkBeginCommandBuffer(*cmd, &begin);
}

// Records a layout transition of a colour image as a full barrier: after all earlier commands and before all later
// ones.
static void _saker_transition_color_image(const _saker_gpu_t* gpu, VkCommandBuffer cmd, VkImage image,
                                          VkImageLayout from, VkImageLayout to) {
    _SAKER_VK_STRUCT(VkImageMemoryBarrier2, barrier, IMAGE_MEMORY_BARRIER_2);
    barrier.srcStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    barrier.srcAccessMask = VK_ACCESS_2_MEMORY_WRITE_BIT;
    barrier.dstStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    barrier.dstAccessMask = VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT;
    barrier.oldLayout = from;
    barrier.newLayout = to;
    barrier.srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    barrier.dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    barrier.image = image;
    barrier.subresourceRange.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT;
    barrier.subresourceRange.levelCount = 1;
    barrier.subresourceRange.layerCount = 1;
    _SAKER_VK_STRUCT(VkDependencyInfo, info, DEPENDENCY_INFO);
    info.imageMemoryBarrierCount = 1;
    info.pImageMemoryBarriers = &barrier;
    gpu->vk.vkCmdPipelineBarrier2(cmd, &info);
}

// Submits one batch. Any of `wait`, `cmd` and `signal` may be null.
static VkResult _saker_submit(const _saker_gpu_t* gpu, VkSemaphore wait, VkCommandBuffer cmd, VkSemaphore signal) {
    _SAKER_VK_STRUCT(VkSemaphoreSubmitInfo, wait_info, SEMAPHORE_SUBMIT_INFO);
    wait_info.stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    VkSemaphoreSubmitInfo signal_info = wait_info;
    wait_info.semaphore = wait;
    signal_info.semaphore = signal;
    _SAKER_VK_STRUCT(VkCommandBufferSubmitInfo, cmd_info, COMMAND_BUFFER_SUBMIT_INFO);
    cmd_info.commandBuffer = cmd;

    _SAKER_VK_STRUCT(VkSubmitInfo2, batch, SUBMIT_INFO_2);
    batch.waitSemaphoreInfoCount = wait ? 1 : 0;
    batch.pWaitSemaphoreInfos = &wait_info;
    batch.commandBufferInfoCount = cmd ? 1 : 0;
    batch.pCommandBufferInfos = &cmd_info;
    batch.signalSemaphoreInfoCount = signal ? 1 : 0;
    batch.pSignalSemaphoreInfos = &signal_info;
    return gpu->vk.vkQueueSubmit2(gpu->queue, 1, &batch, VK_NULL_HANDLE);
}

// Waits until the queue is idle, for a caller that will destroy its objects whatever the result. If vkQueueWaitIdle
// fails for a reason other than device loss, this tries vkDeviceWaitIdle.
static VkResult _saker_wait_before_destroying(const _saker_gpu_t* gpu) {
    const VkResult result = gpu->vk.vkQueueWaitIdle(gpu->queue);
    if (result == VK_SUCCESS || result == VK_ERROR_DEVICE_LOST) {
        return result;
    }
    return gpu->vk.vkDeviceWaitIdle(gpu->device);
}

#endif
// ======== back in src/vulkan/wsi/offscreen.h ========

typedef struct {
    _saker_attachment_t color; // all zero if the application renders directly to the swapchain image
    VkExtent2D extent;
    VkCommandPool pool; // for the blit command buffers
} _saker_offscreen_t;

typedef struct {
    VkImageLayout src_layout; // of the offscreen target, both before and after the blit
    VkImage dst_image;
    VkExtent2D dst_extent;
    VkImageLayout dst_final_layout;
} _saker_blit_desc_t;

// Returns false and sets `failure` on error. The caller must call _saker_offscreen_destroy in either case.
static bool _saker_offscreen_create(_saker_offscreen_t* offscreen, const _saker_gpu_t* gpu, VkExtent2D extent,
                                    VkFormat format, _saker_failure_t* failure) {
    const _saker_attachment_desc_t desc = _saker_color_attachment_desc(extent, format, VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    offscreen->extent = extent;
    if (!_saker_attachment_create(&offscreen->color, gpu, &desc, failure)) {
        return false;
    }
    const VkResult result = _saker_create_command_pool(gpu, &offscreen->pool);
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "create a command pool");
}

static VkOffset3D _saker_far_corner(VkExtent2D extent) {
    const VkOffset3D corner = {(int32_t)extent.width, (int32_t)extent.height, 1};
    return corner;
}

// Allocates `*cmd` and records the blit to one destination image. The command buffer can be submitted every frame.
static VkResult _saker_offscreen_record_blit(const _saker_offscreen_t* offscreen, const _saker_gpu_t* gpu,
                                             const _saker_blit_desc_t* desc, VkCommandBuffer* cmd) {
    SOKOL_ASSERT(offscreen->color.image && offscreen->pool && desc->dst_image);
    const VkResult result = _saker_begin_command_buffer(gpu, offscreen->pool, cmd);
    if (result != VK_SUCCESS) {
        return result;
    }
    VkImageBlit blit;
    memset(&blit, 0, sizeof(blit));
    blit.srcSubresource.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT;
    blit.srcSubresource.layerCount = 1;
    blit.dstSubresource = blit.srcSubresource;
    blit.srcOffsets[1] = _saker_far_corner(offscreen->extent);
    blit.dstOffsets[1] = _saker_far_corner(desc->dst_extent);
    const VkFilter filter =
        _saker_same_extent(offscreen->extent, desc->dst_extent) ? VK_FILTER_NEAREST : VK_FILTER_LINEAR;

    VkImage src = offscreen->color.image;
    VkImage dst = desc->dst_image;
    const VkImageLayout transfer_src = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    const VkImageLayout transfer_dst = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    _saker_transition_color_image(gpu, *cmd, src, desc->src_layout, transfer_src);
    _saker_transition_color_image(gpu, *cmd, dst, VK_IMAGE_LAYOUT_UNDEFINED, transfer_dst);
    gpu->vk.vkCmdBlitImage(*cmd, src, transfer_src, dst, transfer_dst, 1, &blit, filter);
    _saker_transition_color_image(gpu, *cmd, dst, transfer_dst, desc->dst_final_layout);
    // This barrier also prevents a write-after-read hazard with the next frame's rendering.
    _saker_transition_color_image(gpu, *cmd, src, transfer_src, desc->src_layout);
    return gpu->vk.vkEndCommandBuffer(*cmd);
}

// The queue must be idle.
static void _saker_offscreen_destroy(_saker_offscreen_t* offscreen, const _saker_gpu_t* gpu) {
    gpu->vk.vkDestroyCommandPool(gpu->device, offscreen->pool, NULL);
    _saker_attachment_destroy(&offscreen->color, gpu);
}

#endif

// ======== src/vulkan/wsi/present_mode.h ========
// Present mode selection.
#ifndef _SAKER_VULKAN_WSI_PRESENT_MODE_H
#define _SAKER_VULKAN_WSI_PRESENT_MODE_H

enum { _SAKER_MAX_PRESENT_MODES = 16 };

// Returns the requested mode if the surface supports it. Otherwise IMMEDIATE falls back to MAILBOX, and every mode
// finally falls back to FIFO, which all surfaces support. A headless window never waits, so it accepts any mode.
static VkPresentModeKHR _saker_choose_present_mode(const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                                   VkPresentModeKHR requested) {
    if (!surface || requested == VK_PRESENT_MODE_FIFO_KHR) {
        return requested;
    }
    VkPresentModeKHR offered[_SAKER_MAX_PRESENT_MODES];
    uint32_t count = _SAKER_MAX_PRESENT_MODES;
    const VkResult result =
        gpu->vk.vkGetPhysicalDeviceSurfacePresentModesKHR(gpu->physical_device, surface, &count, offered);
    VkPresentModeKHR fallback = VK_PRESENT_MODE_FIFO_KHR;
    for (uint32_t i = 0; result >= VK_SUCCESS && i < count; i++) {
        if (offered[i] == requested) {
            return requested;
        }
        if (offered[i] == VK_PRESENT_MODE_MAILBOX_KHR && requested == VK_PRESENT_MODE_IMMEDIATE_KHR) {
            fallback = offered[i];
        }
    }
    return fallback;
}

static VkPresentModeKHR _saker_present_mode_for(bool vsync) {
    return vsync ? VK_PRESENT_MODE_FIFO_KHR : VK_PRESENT_MODE_IMMEDIATE_KHR;
}

#endif

// ======== src/vulkan/wsi/semaphores.h ========
// The ring of acquire semaphores. A semaphore can be reused only after the submit that waited on it has finished. The
// renderer (gfx.h, or the application) makes that submit, so this code cannot attach a fence to it. It detects the
// completion with a fence on a later, empty submit instead.
//
// The semaphores form two banks with one fence each. This costs one empty submit every few frames, and a bank's fence
// has normally been signalled long before the bank is needed again.
#ifndef _SAKER_VULKAN_WSI_SEMAPHORES_H
#define _SAKER_VULKAN_WSI_SEMAPHORES_H

enum { _SAKER_BANK_COUNT = 2, _SAKER_BANK_SIZE = 4 };

typedef struct {
    VkSemaphore semaphores[_SAKER_BANK_SIZE];
    VkFence fence;
    bool fence_pending; // the fence has been submitted and not reset
} _saker_semaphore_bank_t;

typedef struct {
    _saker_semaphore_bank_t banks[_SAKER_BANK_COUNT];
    int bank_index; // index of the current bank
    int used_count; // semaphores of the current bank that have been used
} _saker_semaphore_ring_t;

// Returns false and sets `failure` on error, leaving `*semaphore` null.
static bool _saker_create_semaphore(const _saker_gpu_t* gpu, VkSemaphore* semaphore, _saker_failure_t* failure) {
    _SAKER_VK_STRUCT(VkSemaphoreCreateInfo, info, SEMAPHORE_CREATE_INFO);
    const VkResult result = gpu->vk.vkCreateSemaphore(gpu->device, &info, NULL, semaphore);
    if (result != VK_SUCCESS) {
        *semaphore = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "create a semaphore");
}

static bool _saker_semaphore_bank_create(_saker_semaphore_bank_t* bank, const _saker_gpu_t* gpu,
                                         _saker_failure_t* failure) {
    for (int i = 0; i < _SAKER_BANK_SIZE; i++) {
        if (!_saker_create_semaphore(gpu, &bank->semaphores[i], failure)) {
            return false;
        }
    }
    _SAKER_VK_STRUCT(VkFenceCreateInfo, info, FENCE_CREATE_INFO);
    const VkResult result = gpu->vk.vkCreateFence(gpu->device, &info, NULL, &bank->fence);
    if (result != VK_SUCCESS) {
        bank->fence = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "create a fence");
}

// Returns false and sets `failure` on error. The caller must call _saker_semaphore_ring_destroy in either case.
static bool _saker_semaphore_ring_create(_saker_semaphore_ring_t* ring, const _saker_gpu_t* gpu,
                                         _saker_failure_t* failure) {
    for (int i = 0; i < _SAKER_BANK_COUNT; i++) {
        if (!_saker_semaphore_bank_create(&ring->banks[i], gpu, failure)) {
            return false;
        }
    }
    return true;
}

// The queue must be idle.
static void _saker_semaphore_ring_destroy(_saker_semaphore_ring_t* ring, const _saker_gpu_t* gpu) {
    for (int bank = 0; bank < _SAKER_BANK_COUNT; bank++) {
        for (int i = 0; i < _SAKER_BANK_SIZE; i++) {
            gpu->vk.vkDestroySemaphore(gpu->device, ring->banks[bank].semaphores[i], NULL);
        }
        gpu->vk.vkDestroyFence(gpu->device, ring->banks[bank].fence, NULL);
    }
}

// Waits until the bank's semaphores can be reused.
static VkResult _saker_semaphore_bank_reclaim(_saker_semaphore_bank_t* bank, const _saker_gpu_t* gpu,
                                              uint64_t timeout) {
    if (!bank->fence_pending) {
        return VK_SUCCESS;
    }
    VkResult result = gpu->vk.vkWaitForFences(gpu->device, 1, &bank->fence, VK_TRUE, timeout);
    if (result == VK_SUCCESS) {
        result = gpu->vk.vkResetFences(gpu->device, 1, &bank->fence);
    }
    bank->fence_pending = result != VK_SUCCESS;
    return result;
}

// Makes a free semaphore current, switching banks if the current one is used up. The waits on all used semaphores must
// have been submitted. After a failure or a timeout, the call can be repeated.
static VkResult _saker_semaphore_ring_prepare(_saker_semaphore_ring_t* ring, const _saker_gpu_t* gpu,
                                              uint64_t timeout) {
    if (ring->used_count < _SAKER_BANK_SIZE) {
        return VK_SUCCESS;
    }
    const int next = (ring->bank_index + 1) % _SAKER_BANK_COUNT;
    VkResult result = _saker_semaphore_bank_reclaim(&ring->banks[next], gpu, timeout);
    if (result == VK_SUCCESS) {
        result = gpu->vk.vkQueueSubmit2(gpu->queue, 0, NULL, ring->banks[ring->bank_index].fence);
    }
    if (result == VK_SUCCESS) {
        ring->banks[ring->bank_index].fence_pending = true;
        ring->bank_index = next;
        ring->used_count = 0;
    }
    return result;
}

// Returns the semaphore for the current acquire. _saker_semaphore_ring_prepare must have succeeded.
static VkSemaphore _saker_semaphore_ring_current(const _saker_semaphore_ring_t* ring) {
    SOKOL_ASSERT(ring->used_count < _SAKER_BANK_SIZE);
    return ring->banks[ring->bank_index].semaphores[ring->used_count];
}

// Marks the current semaphore as used.
static void _saker_semaphore_ring_advance(_saker_semaphore_ring_t* ring) {
    SOKOL_ASSERT(ring->used_count < _SAKER_BANK_SIZE);
    ring->used_count++;
}

#endif

// ======== src/vulkan/wsi/suboptimal.h ========
// Decides whether VK_SUBOPTIMAL_KHR is worth a new swapchain when the size has not changed.
//
// Mesa on X11 returns it when a new swapchain could be presented by page flipping instead of by copying. Other drivers
// return it for every swapchain (_SAKER_WORKAROUND_ALWAYS_SUBOPTIMAL). So a suboptimal swapchain is recreated, and the
// new one gets a trial period. If it is also suboptimal during that period, recreating does not help, and it is kept.
#ifndef _SAKER_VULKAN_WSI_SUBOPTIMAL_H
#define _SAKER_VULKAN_WSI_SUBOPTIMAL_H

// The state of one VkSwapchainKHR, initially all zero.
typedef struct {
    bool reported;           // an acquire or a present has returned VK_SUBOPTIMAL_KHR
    uint32_t trial_presents; // presents left in the trial period; stops counting down once `reported` is set
} _saker_suboptimal_t;

// Call for a swapchain that replaces a suboptimal one. A driver may detect the condition only after a present has
// finished, so the trial lasts for one more present than there are images: by then at least one present has finished.
static inline void _saker_suboptimal_start_trial(_saker_suboptimal_t* suboptimal, uint32_t image_count) {
    SOKOL_ASSERT(!suboptimal->reported);
    suboptimal->trial_presents = image_count + 1;
}

static inline void _saker_suboptimal_count_present(_saker_suboptimal_t* suboptimal) {
    if (!suboptimal->reported && suboptimal->trial_presents > 0) {
        suboptimal->trial_presents--;
    }
}

static inline bool _saker_suboptimal_should_recreate(const _saker_suboptimal_t* suboptimal) {
    return suboptimal->reported && suboptimal->trial_presents == 0;
}

#endif
// ======== back in src/vulkan/wsi/swapchain_resources.h ========

enum {
    _SAKER_PREFERRED_IMAGE_COUNT = 3, // one on screen, one queued and one being rendered
    _SAKER_MAX_IMAGES = 32,
};

// The swapchain settings that the application can change at run time.
typedef struct {
    VkPresentModeKHR present_mode;
    float scale; // the framebuffer's size divided by the swapchain's
} _saker_presentation_t;

typedef struct {
    VkSwapchainKHR handle;
    VkExtent2D extent;             // of the swapchain images
    VkExtent2D framebuffer_extent; // of the images that the application renders to
    bool readable;                 // the image that the application renders to has TRANSFER_SRC usage
    _saker_suboptimal_t suboptimal;
    uint32_t image_count;
    VkImage images[_SAKER_MAX_IMAGES];
    VkImageView views[_SAKER_MAX_IMAGES];
    // One per image, because a present is known to be done with its semaphore only when that image is acquired again.
    VkSemaphore render_finished[_SAKER_MAX_IMAGES];
    _saker_offscreen_t offscreen;
    // The blits from the offscreen target, indexed by image and then by whether the target is in TRANSFER_SRC layout.
    // Each is recorded on first use.
    VkCommandBuffer blit_cmds[_SAKER_MAX_IMAGES][2];
    _saker_attachment_t multisampled;
    _saker_attachment_t depth;
} _saker_swapchain_resources_t;

typedef struct {
    VkSurfaceKHR surface;
    _saker_headless_image_t* headless_image; // set instead of `surface` for a headless window
    VkSurfaceCapabilitiesKHR capabilities;
    VkExtent2D extent;
    _saker_formats_t formats;
    _saker_presentation_t presentation; // must be supported by the surface
} _saker_swapchain_desc_t;

// Returns the surface's current extent if it has one, or else the window's size clamped to the surface's limits.
static VkExtent2D _saker_choose_extent(const VkSurfaceCapabilitiesKHR* capabilities, VkExtent2D window) {
    if (capabilities->currentExtent.width != UINT32_MAX) {
        return capabilities->currentExtent;
    }
    if (window.width == 0 || window.height == 0) {
        return window;
    }
    const VkExtent2D low = capabilities->minImageExtent;
    const VkExtent2D high = capabilities->maxImageExtent;
    const VkExtent2D extent = {_saker_clamp(window.width, low.width, high.width),
                               _saker_clamp(window.height, low.height, high.height)};
    return extent;
}

// Checks the extent against the device's limits, since a window and its surface can exceed the largest image.
static bool _saker_check_extent(VkExtent2D extent, const _saker_gpu_t* gpu, _saker_failure_t* failure) {
    VkPhysicalDeviceProperties properties;
    gpu->vk.vkGetPhysicalDeviceProperties(gpu->physical_device, &properties);
    const VkPhysicalDeviceLimits* limits = &properties.limits;
    const bool fits = extent.width <= limits->maxImageDimension2D && extent.width <= limits->maxFramebufferWidth &&
                      extent.height <= limits->maxImageDimension2D && extent.height <= limits->maxFramebufferHeight;
    return _saker_check_result(failure, fits ? VK_SUCCESS : VK_ERROR_INITIALIZATION_FAILED, _SAKER_STEP_SWAPCHAIN,
                               "draw to a window beyond the device's largest image");
}

static uint32_t _saker_choose_image_count(const VkSurfaceCapabilitiesKHR* capabilities) {
    const uint32_t max_count = capabilities->maxImageCount == 0 ? UINT32_MAX : capabilities->maxImageCount;
    return _saker_clamp(_SAKER_PREFERRED_IMAGE_COUNT, capabilities->minImageCount, max_count);
}

// Returns the `preferred` flag if it is supported, or else the lowest supported flag.
static VkFlags _saker_pick_flag(VkFlags supported, VkFlags preferred) {
    return (supported & preferred) ? preferred : supported & (0u - supported);
}

static bool _saker_resources_create_swapchain(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                              const _saker_swapchain_desc_t* desc, VkSwapchainKHR old_swapchain,
                                              _saker_failure_t* failure) {
    SOKOL_ASSERT(desc->surface && !resources->handle);
    const VkSurfaceCapabilitiesKHR* capabilities = &desc->capabilities;
    const VkImageUsageFlags copy_usage = capabilities->supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    const bool scaled = !_saker_same_extent(resources->framebuffer_extent, resources->extent);
    resources->readable = scaled || copy_usage != 0;

    _SAKER_VK_STRUCT(VkSwapchainCreateInfoKHR, info, SWAPCHAIN_CREATE_INFO_KHR);
    info.surface = desc->surface;
    info.minImageCount = _saker_choose_image_count(capabilities);
    info.imageFormat = desc->formats.color;
    info.imageColorSpace = VK_COLOR_SPACE_SRGB_NONLINEAR_KHR;
    info.imageExtent = desc->extent;
    info.imageArrayLayers = 1;
    info.imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | copy_usage | (scaled ? VK_IMAGE_USAGE_TRANSFER_DST_BIT : 0);
    info.preTransform = (VkSurfaceTransformFlagBitsKHR)_saker_pick_flag(capabilities->supportedTransforms,
                                                                        VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR);
    info.compositeAlpha = (VkCompositeAlphaFlagBitsKHR)_saker_pick_flag(capabilities->supportedCompositeAlpha,
                                                                        VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR);
    info.presentMode = desc->presentation.present_mode;
    info.clipped = !resources->readable; // a screenshot also needs the pixels that other windows cover
    info.oldSwapchain = old_swapchain;
    const VkResult result = gpu->vk.vkCreateSwapchainKHR(gpu->device, &info, NULL, &resources->handle);
    if (result != VK_SUCCESS) {
        resources->handle = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "create the swapchain");
}

// Gets the swapchain's images, and creates a view and a semaphore for each.
static bool _saker_resources_init_images(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                         VkFormat format, _saker_failure_t* failure) {
    SOKOL_ASSERT(resources->handle && resources->image_count == 0);
    uint32_t count = 0;
    VkResult result = gpu->vk.vkGetSwapchainImagesKHR(gpu->device, resources->handle, &count, NULL);
    if (result == VK_SUCCESS) {
        count = _saker_clamp(count, 0, _SAKER_MAX_IMAGES);
        result = gpu->vk.vkGetSwapchainImagesKHR(gpu->device, resources->handle, &count, resources->images);
    }
    if (!_saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "get the swapchain's images")) {
        return false;
    }
    resources->image_count = count;
    for (uint32_t i = 0; i < count; i++) {
        if (!_saker_create_image_view(gpu, resources->images[i], format, VK_IMAGE_ASPECT_COLOR_BIT,
                                      &resources->views[i], failure)) {
            return false;
        }
        if (!_saker_create_semaphore(gpu, &resources->render_finished[i], failure)) {
            return false;
        }
    }
    return true;
}

static bool _saker_resources_init_headless_image(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                                 const _saker_swapchain_desc_t* desc, _saker_failure_t* failure) {
    if (!_saker_headless_image_resize(desc->headless_image, gpu, resources->extent, desc->formats.color, failure)) {
        return false;
    }
    resources->readable = true;
    resources->image_count = 1;
    resources->images[0] = desc->headless_image->color.image;
    return _saker_create_semaphore(gpu, &resources->render_finished[0], failure);
}

// Creates the offscreen target, the multisampled colour image and the depth buffer, each only if it is needed.
static bool _saker_resources_create_attachments(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                                const _saker_swapchain_desc_t* desc, _saker_failure_t* failure) {
    const _saker_formats_t* formats = &desc->formats;
    // A headless window always renders offscreen, so that an unfinished frame cannot overwrite the last presented one.
    if (desc->headless_image || !_saker_same_extent(resources->framebuffer_extent, resources->extent)) {
        if (!_saker_offscreen_create(&resources->offscreen, gpu, resources->framebuffer_extent, formats->color,
                                     failure)) {
            return false;
        }
    }

    // The multisampled image and the depth buffer are transient attachments, so a tile-based GPU backs them with memory
    // only if a pass stores them.
    _saker_attachment_desc_t attachment = _saker_color_attachment_desc(resources->framebuffer_extent, formats->color,
                                                                       VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT);
    attachment.samples = formats->samples;
    if (formats->samples != VK_SAMPLE_COUNT_1_BIT) {
        if (!_saker_attachment_create(&resources->multisampled, gpu, &attachment, failure)) {
            return false;
        }
    }
    if (formats->depth == VK_FORMAT_UNDEFINED) {
        return true;
    }
    attachment.format = formats->depth;
    attachment.aspects = formats->depth_aspects;
    return _saker_attachment_create(&resources->depth, gpu, &attachment, failure);
}

// Submits the blit from the offscreen target to a swapchain image; does nothing if there is no offscreen target. The
// submit waits on the image's render_finished semaphore and signals it again, so the present waits on the same
// semaphore either way. After a failure the resources must be recreated.
static VkResult _saker_resources_submit_blit(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                             uint32_t image_index, uint32_t offscreen_layout) {
    SOKOL_ASSERT(image_index < resources->image_count);
    if (!resources->offscreen.color.image) {
        return VK_SUCCESS;
    }
    const bool is_transfer_src = offscreen_layout == VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    VkCommandBuffer* cmd = &resources->blit_cmds[image_index][is_transfer_src];
    if (!*cmd) {
        _saker_blit_desc_t blit;
        blit.src_layout = is_transfer_src ? VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL : VK_IMAGE_LAYOUT_PRESENT_SRC_KHR;
        blit.dst_image = resources->images[image_index];
        blit.dst_extent = resources->extent;
        blit.dst_final_layout = resources->handle ? VK_IMAGE_LAYOUT_PRESENT_SRC_KHR : _SAKER_HEADLESS_LAYOUT;
        const VkResult result = _saker_offscreen_record_blit(&resources->offscreen, gpu, &blit, cmd);
        if (result != VK_SUCCESS) {
            return result;
        }
    }
    VkSemaphore wait = resources->render_finished[image_index];
    VkSemaphore signal = resources->handle ? wait : VK_NULL_HANDLE; // a headless window has no present to wait on it
    return _saker_submit(gpu, wait, *cmd, signal);
}

// Destroys everything and zeroes `resources`, which may be empty or partly created. The queue must be idle.
static void _saker_resources_destroy(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu) {
    _saker_offscreen_destroy(&resources->offscreen, gpu);
    _saker_attachment_destroy(&resources->depth, gpu);
    _saker_attachment_destroy(&resources->multisampled, gpu);
    for (uint32_t i = 0; i < resources->image_count; i++) {
        gpu->vk.vkDestroyImageView(gpu->device, resources->views[i], NULL);
        gpu->vk.vkDestroySemaphore(gpu->device, resources->render_finished[i], NULL);
    }
    if (resources->handle) {
        gpu->vk.vkDestroySwapchainKHR(gpu->device, resources->handle, NULL);
    }
    memset(resources, 0, sizeof(*resources));
}

// Replaces `resources`, which may be empty, and leaves them empty on failure. The queue must be idle.
static bool _saker_resources_recreate(_saker_swapchain_resources_t* resources, const _saker_gpu_t* gpu,
                                      const _saker_swapchain_desc_t* desc, _saker_failure_t* failure) {
    SOKOL_ASSERT(desc->extent.width > 0 && desc->extent.height > 0);
    _saker_swapchain_resources_t next = _SAKER_ZERO;
    next.extent = desc->extent;
    next.framebuffer_extent.width =
        (uint32_t)_saker_round_length(desc->extent.width * (double)desc->presentation.scale);
    next.framebuffer_extent.height =
        (uint32_t)_saker_round_length(desc->extent.height * (double)desc->presentation.scale);
    bool succeeded = true;
    if (!desc->headless_image) {
        succeeded = _saker_resources_create_swapchain(&next, gpu, desc, resources->handle, failure);
    }
    // vkCreateSwapchainKHR retires the old swapchain even if it fails. Destroying the old resources now also frees
    // their memory for the new attachments.
    _saker_resources_destroy(resources, gpu);
    *resources = next;

    if (desc->headless_image) {
        succeeded = _saker_resources_init_headless_image(resources, gpu, desc, failure);
    } else if (succeeded) {
        succeeded = _saker_resources_init_images(resources, gpu, desc->formats.color, failure);
    }
    if (succeeded) {
        succeeded = _saker_resources_create_attachments(resources, gpu, desc, failure);
    }
    if (!succeeded) {
        _saker_resources_destroy(resources, gpu);
    }
    return succeeded;
}

#endif
// ======== back in src/vulkan/wsi/swapchain.h ========

// Long enough for a slow GPU, and short enough that events are still handled while a hidden window gets no images.
#define _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS 250000000u

// Flags with which the renderer reports what it has submitted for the acquired image. They have the same values as
// SAPPX_SWAPCHAINPROGRESS_* and SGX_SWAPCHAINPROGRESS_*.
enum {
    _SAKER_PROGRESS_WAITED = 1,    // the wait on the acquire semaphore has been submitted
    _SAKER_PROGRESS_SIGNALLED = 2, // the signal of render_finished has been submitted
    _SAKER_PROGRESS_REPORTED = 4,  // in this frame, the renderer sets the two flags above itself
};

typedef enum {
    _SAKER_SWAPCHAIN_OUT_OF_DATE, // unusable, or not created yet
    _SAKER_SWAPCHAIN_NEEDS_CHECK, // usable, but the surface or the requested presentation may have changed
    _SAKER_SWAPCHAIN_UP_TO_DATE,
} _saker_swapchain_state_t;

typedef struct {
    const _saker_gpu_t* gpu; // null until _saker_swapchain_init
    _saker_formats_t formats;
    _saker_headless_image_t* headless_image; // app.h's headless platform sets this before _saker_swapchain_init
    _saker_presentation_t requested;         // by the application
    _saker_presentation_t actual;            // of the most recently created resources
    uint64_t acquire_timeout;                // in nanoseconds
    _saker_semaphore_ring_t acquire_semaphores;
    _saker_swapchain_resources_t resources;
    _saker_swapchain_state_t state;

    bool image_acquired; // and not yet presented
    bool handed_off;     // the renderer has received the image in this frame
    uint32_t image_index;
    uint32_t serial; // incremented on present and on destruction, so that the renderer can detect stale images

    // The renderer writes these two through the pointers in its swapchain struct (handoff.h).
    uint32_t progress;         // _SAKER_PROGRESS_*
    uint32_t offscreen_layout; // the VkImageLayout in which it leaves the offscreen target

    _saker_failure_t failure; // set by every function below that returns false
} _saker_swapchain_t;

// Creates only the acquire semaphores. The first _saker_swapchain_update creates the VkSwapchainKHR, and `formats` must
// be set before it. The caller must call _saker_swapchain_destroy even after a failure.
static bool _saker_swapchain_init(_saker_swapchain_t* swapchain, const _saker_gpu_t* gpu,
                                  _saker_presentation_t requested) {
    SOKOL_ASSERT(gpu->device && !swapchain->gpu);
    swapchain->gpu = gpu;
    swapchain->requested = requested;
    swapchain->actual.present_mode = VK_PRESENT_MODE_FIFO_KHR;
    swapchain->actual.scale = 1.0f;
    swapchain->acquire_timeout = _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS;
    return _saker_semaphore_ring_create(&swapchain->acquire_semaphores, gpu, &swapchain->failure);
}

static bool _saker_swapchain_wait_idle(_saker_swapchain_t* swapchain) {
    const VkResult result = swapchain->gpu->vk.vkQueueWaitIdle(swapchain->gpu->queue);
    return _saker_check_result(&swapchain->failure, result, _SAKER_STEP_SWAPCHAIN,
                               "wait for the frames that use the old swapchain");
}

// Waits for the queue and destroys the resources, so that the surface can be destroyed. No image may be acquired.
static bool _saker_swapchain_release_surface(_saker_swapchain_t* swapchain) {
    SOKOL_ASSERT(!swapchain->image_acquired);
    swapchain->state = _SAKER_SWAPCHAIN_OUT_OF_DATE;
    if (!_saker_swapchain_wait_idle(swapchain)) {
        return false;
    }
    _saker_resources_destroy(&swapchain->resources, swapchain->gpu);
    return true;
}

static bool _saker_same_presentation(_saker_presentation_t a, _saker_presentation_t b) {
    return a.present_mode == b.present_mode && a.scale == b.scale;
}

// Takes effect in the next update, which recreates the swapchain only if the nearest supported settings differ from
// the current ones.
static inline void _saker_swapchain_request_presentation(_saker_swapchain_t* swapchain,
                                                         _saker_presentation_t requested) {
    if (swapchain->state == _SAKER_SWAPCHAIN_UP_TO_DATE && !_saker_same_presentation(requested, swapchain->requested)) {
        swapchain->state = _SAKER_SWAPCHAIN_NEEDS_CHECK;
    }
    swapchain->requested = requested;
}

// Queries the surface, and fills `desc` with the supported extent and settings that are nearest to the requested ones.
static bool _saker_swapchain_fill_desc(_saker_swapchain_t* swapchain, VkSurfaceKHR surface, VkExtent2D window_size,
                                       _saker_swapchain_desc_t* desc) {
    const _saker_gpu_t* gpu = swapchain->gpu;
    desc->surface = surface;
    desc->headless_image = swapchain->headless_image;
    desc->formats = swapchain->formats;
    desc->presentation = swapchain->requested;
    if (desc->headless_image) {
        desc->extent = window_size;
        return true;
    }

    const VkResult result =
        gpu->vk.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu->physical_device, surface, &desc->capabilities);
    if (!_saker_check_result(&swapchain->failure, result, _SAKER_STEP_SWAPCHAIN, "query the window's surface")) {
        return false;
    }
    desc->extent = _saker_choose_extent(&desc->capabilities, window_size);
    desc->presentation.present_mode = _saker_choose_present_mode(gpu, surface, swapchain->requested.present_mode);
    if (!(desc->capabilities.supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_DST_BIT)) {
        desc->presentation.scale = 1.0f; // scaling needs a blit to the swapchain image
    }
    return true;
}

static bool _saker_swapchain_recreate(_saker_swapchain_t* swapchain, const _saker_swapchain_desc_t* desc) {
    SOKOL_ASSERT(!swapchain->image_acquired);
    if (!_saker_check_extent(desc->extent, swapchain->gpu, &swapchain->failure)) {
        return false;
    }
    if (!_saker_check_color_format(desc->formats.color, swapchain->gpu, desc->surface, &swapchain->failure)) {
        return false;
    }
    if (!_saker_swapchain_wait_idle(swapchain)) {
        return false;
    }
    return _saker_resources_recreate(&swapchain->resources, swapchain->gpu, desc, &swapchain->failure);
}

// Recreates the swapchain if necessary. Call it between frames; it does nothing while an image is acquired. A surface
// with zero area is not a failure, and leaves the swapchain out of date.
//
// A change of `window_size` only triggers a query of the surface, whose extent decides. The results of acquire and
// present are not enough (_SAKER_WORKAROUND_NEVER_OUT_OF_DATE and _SAKER_WORKAROUND_ALWAYS_SUBOPTIMAL).
static bool _saker_swapchain_update(_saker_swapchain_t* swapchain, VkSurfaceKHR surface, VkExtent2D window_size) {
    _saker_swapchain_resources_t* resources = &swapchain->resources;
    if (swapchain->image_acquired ||
        (swapchain->state == _SAKER_SWAPCHAIN_UP_TO_DATE && _saker_same_extent(window_size, resources->extent))) {
        return true;
    }
    SOKOL_ASSERT(swapchain->gpu && swapchain->formats.color != VK_FORMAT_UNDEFINED);
    _saker_swapchain_desc_t desc = _SAKER_ZERO;
    if (!_saker_swapchain_fill_desc(swapchain, surface, window_size, &desc)) {
        return false;
    }
    const bool unchanged = swapchain->state != _SAKER_SWAPCHAIN_OUT_OF_DATE &&
                           _saker_same_extent(desc.extent, resources->extent) &&
                           _saker_same_presentation(desc.presentation, swapchain->actual);
    if (unchanged && !_saker_suboptimal_should_recreate(&resources->suboptimal)) {
        swapchain->state = _SAKER_SWAPCHAIN_UP_TO_DATE;
        return true;
    }

    swapchain->state = _SAKER_SWAPCHAIN_OUT_OF_DATE;
    if (desc.extent.width == 0 || desc.extent.height == 0) {
        return true;
    }
    if (!_saker_swapchain_recreate(swapchain, &desc)) {
        return false;
    }
    if (unchanged) { // so VK_SUBOPTIMAL_KHR was the only reason
        _saker_suboptimal_start_trial(&resources->suboptimal, resources->image_count);
    }
    swapchain->actual = desc.presentation;
    swapchain->state = _SAKER_SWAPCHAIN_UP_TO_DATE;
    return true;
}

// Updates the state from the result of an acquire or a present. Returns true if the image was acquired or presented.
static bool _saker_swapchain_handle_result(_saker_swapchain_t* swapchain, VkResult result, _saker_step_t step,
                                           const char* action) {
    if (result == VK_SUBOPTIMAL_KHR) {
        swapchain->state = _SAKER_SWAPCHAIN_NEEDS_CHECK;
        swapchain->resources.suboptimal.reported = true;
        return true;
    }
    // After a failed present, the state of the image and its semaphore is unknown, so both must be recreated.
    if (result < VK_SUCCESS) {
        swapchain->state = _SAKER_SWAPCHAIN_OUT_OF_DATE;
    }
    return _saker_check_result(&swapchain->failure, result, step, action);
}

// Acquires an image. Does nothing, and returns true, if one is already acquired or the swapchain is out of date.
static bool _saker_swapchain_acquire(_saker_swapchain_t* swapchain) {
    if (swapchain->image_acquired || swapchain->state == _SAKER_SWAPCHAIN_OUT_OF_DATE) {
        return true;
    }
    SOKOL_ASSERT(swapchain->resources.image_count > 0);
    const _saker_gpu_t* gpu = swapchain->gpu;
    // A headless window never drops a frame, however slow the device is.
    const uint64_t fence_timeout = swapchain->headless_image ? UINT64_MAX : _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS;
    VkResult result = _saker_semaphore_ring_prepare(&swapchain->acquire_semaphores, gpu, fence_timeout);
    if (result == VK_SUCCESS) {
        VkSemaphore semaphore = _saker_semaphore_ring_current(&swapchain->acquire_semaphores);
        if (swapchain->headless_image) {
            // There is no presentation engine to signal the semaphore, so an empty submit does.
            result = _saker_submit(gpu, /*wait=*/VK_NULL_HANDLE, /*cmd=*/VK_NULL_HANDLE, /*signal=*/semaphore);
        } else {
            result = gpu->vk.vkAcquireNextImageKHR(gpu->device, swapchain->resources.handle, swapchain->acquire_timeout,
                                                   semaphore, VK_NULL_HANDLE, &swapchain->image_index);
        }
    }
    swapchain->progress = 0;
    swapchain->offscreen_layout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR;
    swapchain->image_acquired =
        _saker_swapchain_handle_result(swapchain, result, _SAKER_STEP_ACQUIRE, "acquire a swapchain image");
    return swapchain->image_acquired;
}

// Call after the application's frame callback. A renderer that received the image and does not report its progress is
// assumed to have finished the image.
static inline void _saker_swapchain_end_frame(_saker_swapchain_t* swapchain) {
    if (swapchain->handed_off && !(swapchain->progress & _SAKER_PROGRESS_REPORTED)) {
        swapchain->progress |= _SAKER_PROGRESS_WAITED | _SAKER_PROGRESS_SIGNALLED;
    }
    swapchain->progress &= ~(uint32_t)_SAKER_PROGRESS_REPORTED;
    swapchain->handed_off = false;
}

// Returns whether an image is acquired and the renderer has finished it.
static bool _saker_swapchain_can_present(const _saker_swapchain_t* swapchain) {
    return swapchain->image_acquired && (swapchain->progress & _SAKER_PROGRESS_SIGNALLED);
}

// Presents the finished image. Afterwards no image is acquired, even if the present has failed.
static bool _saker_swapchain_present(_saker_swapchain_t* swapchain) {
    SOKOL_ASSERT(_saker_swapchain_can_present(swapchain));
    swapchain->image_acquired = false;
    swapchain->serial++;
    swapchain->handed_off = false;
    _saker_semaphore_ring_advance(&swapchain->acquire_semaphores);

    _SAKER_VK_STRUCT(VkPresentInfoKHR, info, PRESENT_INFO_KHR);
    info.waitSemaphoreCount = 1;
    info.pWaitSemaphores = &swapchain->resources.render_finished[swapchain->image_index];
    info.swapchainCount = 1;
    info.pSwapchains = &swapchain->resources.handle;
    info.pImageIndices = &swapchain->image_index;
    VkResult result = _saker_resources_submit_blit(&swapchain->resources, swapchain->gpu, swapchain->image_index,
                                                   swapchain->offscreen_layout);
    if (swapchain->headless_image) {
        swapchain->headless_image->has_picture = result == VK_SUCCESS;
    } else if (result == VK_SUCCESS) {
        result = swapchain->gpu->vk.vkQueuePresentKHR(swapchain->gpu->queue, &info);
    }
    const bool presented = _saker_swapchain_handle_result(swapchain, result, _SAKER_STEP_PRESENT, "present");
    _saker_suboptimal_count_present(&swapchain->resources.suboptimal);
    return presented;
}

// Waits for the queue and destroys everything, even if the wait fails. Returns false only if the device is lost.
static bool _saker_swapchain_destroy(_saker_swapchain_t* swapchain) {
    const _saker_gpu_t* gpu = swapchain->gpu;
    if (!gpu) {
        return true;
    }
    // vkQueueWaitIdle does not cover an acquire that no submit has waited on, so submit that wait first.
    if (swapchain->image_acquired && !(swapchain->progress & _SAKER_PROGRESS_WAITED)) {
        VkSemaphore semaphore = _saker_semaphore_ring_current(&swapchain->acquire_semaphores);
        (void)_saker_submit(gpu, /*wait=*/semaphore, /*cmd=*/VK_NULL_HANDLE, /*signal=*/VK_NULL_HANDLE);
    }
    swapchain->serial++;
    const VkResult result = _saker_wait_before_destroying(gpu);
    _saker_resources_destroy(&swapchain->resources, gpu);
    _saker_semaphore_ring_destroy(&swapchain->acquire_semaphores, gpu);
    if (result != VK_ERROR_DEVICE_LOST) {
        return true;
    }
    return _saker_check_result(&swapchain->failure, result, _SAKER_STEP_SWAPCHAIN, "wait for the window's last frames");
}

#endif
// ======== back in src/vulkan/wsi/handoff.h ========

typedef struct {
    VkImage image;
    VkImageView view;
} _saker_target_t;

typedef struct {
    _saker_target_t render;
    _saker_target_t resolve; // all zero unless `render` is multisampled
} _saker_color_targets_t;

// Returns the colour images to render and resolve to, and records that the renderer has received them.
static _saker_color_targets_t _saker_swapchain_hand_off_targets(_saker_swapchain_t* swapchain) {
    SOKOL_ASSERT(swapchain->image_acquired && swapchain->image_index < swapchain->resources.image_count);
    const _saker_swapchain_resources_t* resources = &swapchain->resources;
    const _saker_attachment_t* offscreen = &resources->offscreen.color;
    swapchain->handed_off = true;

    _saker_color_targets_t targets = _SAKER_ZERO;
    targets.render.image = offscreen->image ? offscreen->image : resources->images[swapchain->image_index];
    targets.render.view = offscreen->image ? offscreen->view : resources->views[swapchain->image_index];
    if (resources->multisampled.image) {
        targets.resolve = targets.render;
        targets.render.image = resources->multisampled.image;
        targets.render.view = resources->multisampled.view;
    }
    return targets;
}

// Fills in an sg_swapchain or an sapp_swapchain, except for color_format and depth_format, whose enum types differ
// between those structs. An image must be acquired. `serial` is a copy of the swapchain's serial, and `current_serial`
// points to the live one: they differ once the image has been presented, which is how gfx.h detects a struct kept from
// an earlier frame.
#define _SAKER_HAND_OFF_SWAPCHAIN(out, swapchain) \
    do { \
        const _saker_color_targets_t targets = _saker_swapchain_hand_off_targets(swapchain); \
        const _saker_swapchain_resources_t* resources = &(swapchain)->resources; \
        (out).width = (int)resources->framebuffer_extent.width; \
        (out).height = (int)resources->framebuffer_extent.height; \
        (out).sample_count = (int)(swapchain)->formats.samples; \
        (out).vulkan.render_image = _SAKER_POINTER(targets.render.image); \
        (out).vulkan.render_view = _SAKER_POINTER(targets.render.view); \
        (out).vulkan.resolve_image = _SAKER_POINTER(targets.resolve.image); \
        (out).vulkan.resolve_view = _SAKER_POINTER(targets.resolve.view); \
        (out).vulkan.depth_stencil_image = _SAKER_POINTER(resources->depth.image); \
        (out).vulkan.depth_stencil_view = _SAKER_POINTER(resources->depth.view); \
        (out).vulkan.render_finished_semaphore = _SAKER_POINTER(resources->render_finished[(swapchain)->image_index]); \
        (out).vulkan.present_complete_semaphore = \
            _SAKER_POINTER(_saker_semaphore_ring_current(&(swapchain)->acquire_semaphores)); \
        (out).vulkan.ext.readable = resources->readable; \
        (out).vulkan.ext.progress = &(swapchain)->progress; \
        (out).vulkan.ext.current_serial = &(swapchain)->serial; \
        (out).vulkan.ext.serial = (swapchain)->serial; \
        (out).vulkan.ext.final_layout = resources->offscreen.color.image ? &(swapchain)->offscreen_layout : NULL; \
    } while (0)

#endif
// ======== back in src/vulkan/wsi/surface.h ========

typedef struct {
    // app.h or surface.h sets these two before _saker_surface_create. `create` is called again whenever the surface is
    // lost.
    VkResult (*create)(void* window, VkInstance instance, VkSurfaceKHR* surface);
    void* window;

    _saker_gpu_t* gpu;   // null until _saker_surface_create
    VkSurfaceKHR handle; // null for a headless window
    _saker_swapchain_t swapchain;
    bool lost;             // the next update must recreate the surface
    bool failure_reported; // a failure has been logged since the last successful present
} _saker_surface_t;

// The caller logs a failure only if it is NEW or DEVICE_LOST.
typedef enum {
    _SAKER_SEVERITY_TRANSIENT, // expected while the window changes: an out-of-date swapchain or a timeout
    _SAKER_SEVERITY_REPEATED,  // a failure has already been logged
    _SAKER_SEVERITY_NEW,
    _SAKER_SEVERITY_DEVICE_LOST, // only for the first surface that sees the loss
} _saker_severity_t;

// Marks the surface or the device as lost if swapchain.failure says so, and returns the severity of that failure.
static _saker_severity_t _saker_surface_record_failure(_saker_surface_t* surface) {
    const VkResult result = surface->swapchain.failure.result;
    SOKOL_ASSERT(result != VK_SUCCESS);
    if (result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_TIMEOUT || result == VK_NOT_READY) {
        return _SAKER_SEVERITY_TRANSIENT;
    }
    const bool repeated = surface->failure_reported;
    surface->failure_reported = true;
    surface->lost |= result == VK_ERROR_SURFACE_LOST_KHR;
    if (result == VK_ERROR_DEVICE_LOST) {
        const bool first = !surface->gpu->device_lost;
        surface->gpu->device_lost = true;
        return first ? _SAKER_SEVERITY_DEVICE_LOST : _SAKER_SEVERITY_REPEATED;
    }
    return repeated ? _SAKER_SEVERITY_REPEATED : _SAKER_SEVERITY_NEW;
}

// Creates the VkSurfaceKHR. This needs only the instance, so that a device can then be chosen for the surface.
static bool _saker_surface_create(_saker_surface_t* surface, _saker_gpu_t* gpu) {
    SOKOL_ASSERT(gpu->instance && surface->create && !surface->handle);
    surface->gpu = gpu;
    const VkResult result = surface->create(surface->window, gpu->instance, &surface->handle);
    if (result != VK_SUCCESS) {
        surface->handle = VK_NULL_HANDLE;
    }
    return _saker_check_result(&surface->swapchain.failure, result, _SAKER_STEP_SURFACE,
                               "create a Vulkan surface for the window");
}

static void _saker_surface_destroy_handle(_saker_surface_t* surface) {
    if (surface->handle) {
        surface->gpu->vk.vkDestroySurfaceKHR(surface->gpu->instance, surface->handle, NULL);
        surface->handle = VK_NULL_HANDLE;
    }
}

// Destroys the swapchain and the surface, which may be partly created. Returns false if the device is lost; everything
// is destroyed in that case too.
static bool _saker_surface_destroy(_saker_surface_t* surface) {
    const bool device_works = _saker_swapchain_destroy(&surface->swapchain);
    _saker_surface_destroy_handle(surface);
    return device_works;
}

// Presentation support must be checked for every new surface (VUID-VkSwapchainCreateInfoKHR-surface-01270).
static bool _saker_surface_check_support(_saker_surface_t* surface) {
    const _saker_gpu_t* gpu = surface->gpu;
    if (!surface->handle) {
        return true;
    }
    VkBool32 supported = VK_FALSE;
    VkResult result = gpu->vk.vkGetPhysicalDeviceSurfaceSupportKHR(gpu->physical_device, gpu->queue_family,
                                                                   surface->handle, &supported);
    if (result == VK_SUCCESS && !supported) {
        result = VK_ERROR_SURFACE_LOST_KHR;
    }
    return _saker_check_result(&surface->swapchain.failure, result, _SAKER_STEP_SURFACE,
                               "present to the window's new surface");
}

// Chooses the formats and initialises the swapchain of the surface that the device was chosen for.
static bool _saker_surface_init_first(_saker_surface_t* surface, const _saker_format_request_t* request,
                                      _saker_presentation_t presentation) {
    _saker_swapchain_t* swapchain = &surface->swapchain;
    if (!_saker_choose_formats(&swapchain->formats, surface->gpu, surface->handle, request, &swapchain->failure)) {
        return false;
    }
    return _saker_swapchain_init(swapchain, surface->gpu, presentation);
}

// Initialises the swapchain of any later surface. It takes the first surface's formats, because the application's
// pipelines were created for them.
static bool _saker_surface_init_additional(_saker_surface_t* surface, const _saker_formats_t* formats,
                                           _saker_presentation_t presentation) {
    _saker_swapchain_t* swapchain = &surface->swapchain;
    if (surface->gpu->device_lost) {
        return _saker_check_result(&swapchain->failure, VK_ERROR_INITIALIZATION_FAILED, _SAKER_STEP_SWAPCHAIN,
                                   "add a window to a lost device");
    }
    swapchain->formats = *formats;
    if (!_saker_surface_check_support(surface)) {
        return false;
    }
    if (!_saker_check_color_format(formats->color, surface->gpu, surface->handle, &swapchain->failure)) {
        return false;
    }
    return _saker_swapchain_init(swapchain, surface->gpu, presentation);
}

// Replaces a lost surface. After a failure the surface is still marked as lost.
static bool _saker_surface_recreate(_saker_surface_t* surface) {
    SOKOL_ASSERT(surface->lost);
    if (!_saker_swapchain_release_surface(&surface->swapchain)) {
        return false;
    }
    _saker_surface_destroy_handle(surface);
    if (!_saker_surface_create(surface, surface->gpu)) {
        return false;
    }
    if (!_saker_surface_check_support(surface)) {
        return false;
    }
    surface->lost = false;
    return true;
}

// Recreates the surface and its swapchain if necessary. Does nothing if an image is acquired or the device is lost.
static bool _saker_surface_update(_saker_surface_t* surface, VkExtent2D window_size) {
    if (surface->gpu->device_lost) {
        return true;
    }
    if (surface->lost) {
        if (!_saker_surface_recreate(surface)) {
            return false;
        }
    }
    return _saker_swapchain_update(&surface->swapchain, surface->handle, window_size);
}

// Tries to acquire an image. Returning true means only that nothing failed; swapchain.image_acquired tells whether
// there is an image.
static bool _saker_surface_acquire(_saker_surface_t* surface) {
    if (surface->gpu->device_lost || surface->lost) {
        return true;
    }
    return _saker_swapchain_acquire(&surface->swapchain);
}

// Presents the acquired image. _saker_swapchain_can_present must be true.
static bool _saker_surface_present(_saker_surface_t* surface) {
    if (!_saker_swapchain_present(&surface->swapchain)) {
        return false;
    }
    surface->failure_reported = false;
    return true;
}

#endif
// ======== back in src/app/core/window.h ========

enum { _SAPP_TITLE_SIZE = 128, _SAPP_BYTES_PER_PIXEL = 4 };

#define _SAPP_DEFAULT_SCREEN_FRACTION 0.8

typedef struct {
    float x, y; // in window pixels
    float dx, dy;
    bool position_known;
    bool inside;           // the pointer is over the window, according to the last enter or leave event
    uint32_t held_buttons; // one bit for each sapp_mousebutton that was pressed in this window
    bool hidden;
    bool locked;
    sapp_mouse_cursor cursor;
} _sapp_pointer_t;

typedef struct _sapp_platform_t _sapp_platform_t;

// A callback into the main loop that draws one frame without processing events.
typedef struct {
    void (*run)(void* loop);
    void* loop;
} _sapp_frame_hook_t;

// A window's address does not change while it is open. Several can be open, and any callback may open another.
typedef struct _sapp_window_t {
    uint32_t id;           // 0 while opening and after closing; a window with id 0 sends no events
    bool secondary;        // not the main window
    bool destroy_deferred; // closed, but kept because it has an acquired image
    struct _sapp_window_t* next;
    _sapp_shared_t* shared;
    _sapp_frame_hook_t frame_hook;
    const _sapp_platform_t* platform;
    void* native; // the platform's state for this window

    char title[_SAPP_TITLE_SIZE];
    bool fullscreen;
    bool starts_maximized; // sapp_desc.maximized; not updated when the user restores the window
    bool borderless;
    bool minimized;
    bool focused;
    bool lost; // destroyed by another process, or the connection to the platform broke
    bool close_requested;
    bool placed;         // the application has set a position
    VkOffset2D position; // the content area's top left corner, in desktop pixels; the platform updates it
    VkExtent2D min_size; // limits on the content area, in pixels; 0 means no limit
    VkExtent2D max_size;
    float dpi_scale;           // the desktop's DPI divided by 96
    VkExtent2D native_size;    // the content area's size, as the platform last reported it
    VkExtent2D swapchain_size; // the swapchain's extent
    VkExtent2D size;           // the framebuffer's size, which the application sees; stretched to swapchain_size

    _sapp_pointer_t pointer;

    _saker_surface_t surface;
    bool starved;       // this frame tried to acquire an image and has not presented one
    bool presented;     // this frame has presented an image
    bool skip_acquire;  // minimized while other windows are open
    int backoff_frames; // the number of presents before acquires may block again; see backoff.h
} _sapp_window_t;

// Returns the log level for a failure to open the window. Only the main window is essential.
static inline _saker_level_t _sapp_open_failure_level(const _sapp_window_t* window) {
    return window->secondary ? _SAKER_ERROR : _SAKER_PANIC;
}

// Converts sapp_desc's width or height to pixels. Zero selects a fraction of the screen's size.
static inline uint32_t _sapp_initial_length(int wanted, float dpi_scale, long screen_length) {
    return (uint32_t)_saker_round_length(wanted > 0 ? wanted * (double)dpi_scale
                                                    : (double)screen_length * _SAPP_DEFAULT_SCREEN_FRACTION);
}

// Returns the framebuffer pixels per logical unit; see sapp_dpi_scale.
static inline float _sapp_window_dpi_scale(const _sapp_window_t* window) {
    return window->dpi_scale * window->surface.swapchain.actual.scale;
}
// ======== back in src/app/core/platform.h ========

// A timeout for process_events that never expires.
#define _SAPP_NO_TIMEOUT (-1.0)

struct _sapp_platform_t {
    const char* surface_extension; // the instance extension for surfaces; null for the headless platform

    // Returns the platform's state for the run. On failure, logs a message and returns null.
    void* (*connect)(_sapp_shared_t* shared);
    void (*disconnect)(void* connection);
    // Returns the time in seconds on a monotonic clock.
    double (*now)(void);
    // Reports all pending input through core/input.h. If there is none, first waits for up to `timeout` seconds, which
    // may be _SAPP_NO_TIMEOUT. It may return early.
    void (*process_events)(void* connection, double timeout);
    // Interrupts the current or next wait of process_events. This is the only function that other threads call.
    void (*wake)(void* connection);
    // Copies shared->clipboard to the desktop's clipboard.
    void (*publish_clipboard)(void* connection);
    // Copies the desktop's clipboard to shared->clipboard, which is left unchanged on failure.
    void (*fetch_clipboard)(void* connection);

    // Creates a hidden window of desc->width by desc->height, and sets `native`, `dpi_scale` and `native_size`. On
    // failure, logs a message at _sapp_open_failure_level and returns false. If `native` has been set, close_window is
    // called even after a failure.
    bool (*open_window)(void* connection, _sapp_window_t* window, const sapp_desc* desc);
    void (*show_window)(_sapp_window_t* window);
    // Never called from inside process_events.
    void (*close_window)(_sapp_window_t* window);
    VkResult (*create_surface)(const _sapp_window_t* window, VkInstance instance, VkSurfaceKHR* surface);

    // Each function applies one part of the _sapp_window_t to the native window, which may not be shown yet.
    void (*apply_title)(_sapp_window_t* window);
    void (*apply_fullscreen)(_sapp_window_t* window);
    void (*apply_position)(_sapp_window_t* window);
    void (*apply_size_limits)(_sapp_window_t* window); // also resizes a window that is outside the limits
    void (*apply_borderless)(_sapp_window_t* window);
    void (*apply_cursor)(_sapp_window_t* window);
    void (*apply_pointer_lock)(_sapp_window_t* window);

    // The images have been validated. set_cursor_image replaces the shape of the cursor `slot`, and a null image
    // restores its original shape.
    void (*set_icon)(_sapp_window_t* window, const sapp_image_desc* images, int count);
    void (*set_cursor_image)(_sapp_window_t* window, sapp_mouse_cursor slot, const sapp_image_desc* image);
};

static inline bool _sapp_is_headless(const _sapp_platform_t* platform) {
    return platform->surface_extension == NULL;
}
// ======== back in src/app/core/icon.h ========

enum {
    _SAPP_DEFAULT_ICON_COUNT = 3, // each is twice as wide as the previous one
    _SAPP_DEFAULT_ICON_SIDE = 16,
};

// Checks that the image's data has the right size. If not, logs an error that names the function `call` and returns
// false.
static bool _sapp_check_image(const _sapp_context_t* context, const char* call, const sapp_image_desc* image) {
    const bool has_area = image->width > 0 && image->height > 0;
    if (has_area && image->pixels.ptr &&
        image->pixels.size == (uint64_t)image->width * (uint64_t)image->height * _SAPP_BYTES_PER_PIXEL) {
        return true;
    }
    _SAPP_ERROR(context, SAPP_LOGITEM_IMAGE_DATA_SIZE_MISMATCH,
                "%s: %zu bytes are not the RGBA pixels of a %d x %d image", call,
                image->pixels.ptr ? image->pixels.size : 0, image->width, image->height);
    return false;
}

// Draws the built-in icon, a falcon on a dark blue tile, into `side` x `side` RGBA pixels.
static void _sapp_draw_default_icon(uint8_t* pixels, int side) {
    SOKOL_ASSERT(side > 0 && side % _SAPP_DEFAULT_ICON_SIDE == 0);
    // clang-format off
    static const char* const picture[_SAPP_DEFAULT_ICON_SIDE] = {
        " .............. ",
        "................",
        ".......##.......",
        "......####......",
        "...##########...",
        "..############..",
        ".##############.",
        ".###..####..###.",
        ".##...####...##.",
        ".#.....##.....#.",
        ".......##.......",
        "......####......",
        "......####......",
        ".....##..##.....",
        "................",
        " .............. ",
    };
    // clang-format on
    static const uint8_t clear[] = {0, 0, 0, 0};
    static const uint8_t sky[] = {0x24, 0x3B, 0x6B, 0xFF};
    static const uint8_t falcon[] = {0xFF, 0xC8, 0x57, 0xFF};
    const int scale = side / _SAPP_DEFAULT_ICON_SIDE;
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            const char cell = picture[y / scale][x / scale];
            memcpy(pixels, cell == '#' ? falcon : cell == '.' ? sky : clear, _SAPP_BYTES_PER_PIXEL);
            pixels += _SAPP_BYTES_PER_PIXEL;
        }
    }
}

static void _sapp_set_default_icon(_sapp_window_t* window) {
    sapp_image_desc images[_SAPP_DEFAULT_ICON_COUNT];
    memset(images, 0, sizeof(images));
    size_t total = 0;
    for (int i = 0; i < _SAPP_DEFAULT_ICON_COUNT; i++) {
        const int side = _SAPP_DEFAULT_ICON_SIDE << i;
        images[i].width = side;
        images[i].height = side;
        images[i].pixels.size = (size_t)side * (size_t)side * _SAPP_BYTES_PER_PIXEL;
        total += images[i].pixels.size;
    }

    uint8_t* storage = (uint8_t*)_sapp_allocate(&window->shared->context, total, _SAKER_ERROR, "the icon");
    if (!storage) {
        return;
    }
    uint8_t* pixels = storage;
    for (int i = 0; i < _SAPP_DEFAULT_ICON_COUNT; i++) {
        _sapp_draw_default_icon(pixels, images[i].width);
        images[i].pixels.ptr = pixels;
        pixels += images[i].pixels.size;
    }
    window->platform->set_icon(window, images, _SAPP_DEFAULT_ICON_COUNT);
    _sapp_free(&window->shared->context, storage);
}

// Sets the window's icon. If an image is invalid, logs an error and keeps the old icon.
static void _sapp_set_icon(_sapp_window_t* window, const sapp_icon_desc* icon) {
    if (icon->sokol_default) {
        _sapp_set_default_icon(window);
        return;
    }
    int count = 0;
    for (; count < SAPP_MAX_ICONIMAGES && icon->images[count].pixels.ptr; count++) {
        if (!_sapp_check_image(&window->shared->context, "sapp_set_icon", &icon->images[count])) {
            return;
        }
    }
    if (count > 0) {
        window->platform->set_icon(window, icon->images, count);
    }
}

// ======== src/app/core/schedule.h ========
// Frame scheduling: decides when the next frame is due, and so how long the main loop may wait for input. Times are in
// seconds on the platform's clock.

#include <float.h>

// Presenting normally throttles the main loop. After a frame that got no image, the loop waits this long for input so
// that it does not spin.
#define _SAPP_STARVED_FRAME_SECONDS (1.0 / 60.0)
#define _SAPP_NEVER DBL_MAX

typedef struct {
    bool on_demand;     // draw only after input or a request, not continuously
    double timeout;     // the time requested with sappx_request_redraw_after
    double retry;       // the time at which to redraw because a window got no image
    double retry_delay; // exponential back-off, so that a window that never gets an image lets the loop sleep
} _sapp_schedule_t;

static inline void _sapp_schedule_init(_sapp_schedule_t* schedule) {
    schedule->timeout = _SAPP_NEVER;
    schedule->retry = _SAPP_NEVER;
    schedule->retry_delay = _SAPP_STARVED_FRAME_SECONDS;
}

// Requests a frame at `time`. Only the earliest request is kept.
static inline void _sapp_schedule_add_timeout(_sapp_schedule_t* schedule, double time) {
    if (time < schedule->timeout) {
        schedule->timeout = time;
    }
}

// Returns the seconds until a frame is due in the absence of input: 0 if one is due now, and _SAPP_NEVER if none is
// scheduled.
static inline double _sapp_schedule_remaining(const _sapp_schedule_t* schedule, double now) {
    const double due = schedule->timeout < schedule->retry ? schedule->timeout : schedule->retry;
    if (!schedule->on_demand || due <= now) {
        return 0.0;
    }
    return due == _SAPP_NEVER ? _SAPP_NEVER : due - now;
}

// Clears a timeout that has expired, and doubles the retry delay if this frame is a retry.
static inline void _sapp_schedule_begin_frame(_sapp_schedule_t* schedule, double now) {
    if (schedule->timeout <= now) {
        schedule->timeout = _SAPP_NEVER;
    }
    const bool retrying = schedule->retry <= now;
    schedule->retry_delay = retrying ? 2 * schedule->retry_delay : _SAPP_STARVED_FRAME_SECONDS;
}

// Schedules a retry if the application draws on demand and `missed` is set, which means that a visible window got no
// image in this frame.
static inline void _sapp_schedule_end_frame(_sapp_schedule_t* schedule, double now, bool missed) {
    schedule->retry = missed && schedule->on_demand ? now + schedule->retry_delay : _SAPP_NEVER;
}

// ======== src/app/core/backoff.h ========
// Acquire back-off: keeps a window that gets no swapchain images, such as a hidden one, from stalling the other
// windows. After an acquire fails, that window acquires with a timeout of zero until it has presented for several
// frames in a row.
// Each function takes the main window, which is the head of the window list.

// The acquire timeout while several windows are open. It is longer than any display's refresh period, and bounds the
// stall when a window stops getting images.
#define _SAPP_MULTI_WINDOW_ACQUIRE_NANOSECONDS 50000000u

// A hidden window may still get an occasional image, so back-off ends only after this many consecutive presents.
enum { _SAPP_BACKOFF_FRAMES = 8 };

// Sets each window's acquire timeout for the next frame.
static void _sapp_backoff_set_timeouts(_sapp_window_t* first) {
    SOKOL_ASSERT(!first->secondary);
    bool several = false;
    for (const _sapp_window_t* window = first->next; window; window = window->next) {
        several |= window->id != 0;
    }
    for (_sapp_window_t* window = first; window; window = window->next) {
        window->skip_acquire = several && window->minimized;
        if (!several) {
            window->surface.swapchain.acquire_timeout = _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS;
        } else if (window->backoff_frames > 0) {
            window->surface.swapchain.acquire_timeout = 0;
        } else {
            window->surface.swapchain.acquire_timeout = _SAPP_MULTI_WINDOW_ACQUIRE_NANOSECONDS;
        }
    }
}

typedef struct {
    bool presented; // at least one window presented
    bool starved;   // a window tried to acquire an image, and no window presented
    bool missed;    // a window that may be visible tried to acquire an image and did not present
} _sapp_frame_outcome_t;

// Updates each window's back-off and returns a summary of the frame. Call after the frame's presents.
static _sapp_frame_outcome_t _sapp_backoff_end_frame(_sapp_window_t* first) {
    SOKOL_ASSERT(!first->secondary);
    _sapp_frame_outcome_t outcome = _SAKER_ZERO;
    bool paced = false; // a window that is not backing off has presented, so its display throttles the loop
    for (_sapp_window_t* window = first; window; window = window->next) {
        outcome.presented |= window->presented;
        outcome.starved |= window->starved;
        outcome.missed |= window->starved && !window->minimized && !window->surface.gpu->device_lost;
        paced |= window->presented && window->backoff_frames == 0;
    }
    outcome.starved &= !outcome.presented;

    for (_sapp_window_t* window = first; window; window = window->next) {
        if (window->presented && window->backoff_frames > 0) {
            // At least one window must wait for its display to throttle the loop. If none did, back-off ends now.
            window->backoff_frames = paced ? window->backoff_frames - 1 : 0;
        } else if (window->starved && !window->presented) {
            window->backoff_frames = _SAPP_BACKOFF_FRAMES;
        }
        window->presented = false;
    }
    return outcome;
}

// ======== src/app/core/surface.h ========
// Connects a window to its surface and swapchain in src/vulkan/wsi. It logs their failures, sends RESIZED events, and
// sets the `starved` and `presented` flags that backoff.h reads.

// ======== src/app/core/input.h ========
// Input: the functions through which a platform reports input and window changes. They update the window's state and
// send the events, so the rules that are common to all platforms are here.

// Returns an event with the members that are common to all event types filled in.
static sapp_event _sapp_make_event(const _sapp_window_t* window, sapp_event_type type, uint32_t modifiers) {
    SOKOL_ASSERT(type != SAPP_EVENTTYPE_INVALID);
    sapp_event event = _SAKER_ZERO;
    event.frame_count = window->shared->frame_count;
    event.type = type;
    event.ext.window.id = window->id;
    event.modifiers = modifiers;
    event.mouse_button = SAPP_MOUSEBUTTON_INVALID;
    // Convert the pointer from window pixels to framebuffer pixels. Raw movement is in device units, and is not scaled.
    const float scale_x = (float)window->size.width / (float)window->swapchain_size.width;
    const float scale_y = (float)window->size.height / (float)window->swapchain_size.height;
    event.mouse_x = window->pointer.x * scale_x;
    event.mouse_y = window->pointer.y * scale_y;
    event.mouse_dx = window->pointer.dx * (window->pointer.locked ? 1.0f : scale_x);
    event.mouse_dy = window->pointer.dy * (window->pointer.locked ? 1.0f : scale_y);
    event.window_width = _saker_round_length(window->swapchain_size.width / (double)window->dpi_scale);
    event.window_height = _saker_round_length(window->swapchain_size.height / (double)window->dpi_scale);
    event.framebuffer_width = (int)window->size.width;
    event.framebuffer_height = (int)window->size.height;
    return event;
}

// Sends an event that has only the common members.
static void _sapp_send_simple_event(const _sapp_window_t* window, sapp_event_type type, uint32_t modifiers) {
    const sapp_event event = _sapp_make_event(window, type, modifiers);
    _sapp_send_event(window->shared, &event);
}

// Reports a key press or release. Keys without a key code are ignored.
static void _sapp_input_key(const _sapp_window_t* window, sapp_keycode key, bool down, bool repeat,
                            uint32_t modifiers) {
    SOKOL_ASSERT((int)key < (int)SAPP_MAX_KEYCODES);
    if (key == SAPP_KEYCODE_INVALID) {
        return;
    }
    sapp_event event = _sapp_make_event(window, down ? SAPP_EVENTTYPE_KEY_DOWN : SAPP_EVENTTYPE_KEY_UP, modifiers);
    event.key_code = key;
    event.key_repeat = repeat;
    _sapp_send_event(window->shared, &event);
}

// Call after a press of the key that types V in the active layout. Sends CLIPBOARD_PASTED if Ctrl is the only modifier
// key held.
static inline void _sapp_input_paste_key(const _sapp_window_t* window, uint32_t modifiers) {
    const uint32_t buttons = SAPP_MODIFIER_LMB | SAPP_MODIFIER_RMB | SAPP_MODIFIER_MMB;
    if ((modifiers & ~buttons) == SAPP_MODIFIER_CTRL && window->shared->clipboard) {
        _sapp_send_simple_event(window, SAPP_EVENTTYPE_CLIPBOARD_PASTED, 0);
    }
}

// Reports a typed Unicode code point. C0 and C1 control characters are ignored.
static void _sapp_input_character(const _sapp_window_t* window, uint32_t code, bool repeat, uint32_t modifiers) {
    const uint32_t delete_character = 0x7F;
    const uint32_t last_control_character = 0x9F;
    if (code < ' ' || (code >= delete_character && code <= last_control_character)) {
        return;
    }
    sapp_event event = _sapp_make_event(window, SAPP_EVENTTYPE_CHAR, modifiers);
    event.char_code = code;
    event.key_repeat = repeat;
    _sapp_send_event(window->shared, &event);
}

// Records a new position, and the movement from the previous one. A locked pointer's position is frozen.
static void _sapp_pointer_move(_sapp_pointer_t* pointer, float x, float y) {
    if (pointer->locked) {
        return;
    }
    pointer->dx = pointer->position_known ? x - pointer->x : 0.0f;
    pointer->dy = pointer->position_known ? y - pointer->y : 0.0f;
    pointer->x = x;
    pointer->y = y;
    pointer->position_known = true;
}

// Records a new position with zero movement, for a pointer that moved while it was outside the window.
static void _sapp_pointer_jump(_sapp_pointer_t* pointer, float x, float y) {
    if (!pointer->locked) {
        pointer->position_known = false;
        _sapp_pointer_move(pointer, x, y);
    }
}

// Reports that the pointer moved to (x, y), in window pixels.
static void _sapp_input_motion(_sapp_window_t* window, float x, float y, uint32_t modifiers) {
    if (!window->pointer.locked) {
        _sapp_pointer_move(&window->pointer, x, y);
        _sapp_send_simple_event(window, SAPP_EVENTTYPE_MOUSE_MOVE, modifiers);
    }
}

// Reports relative movement in device units. The pointer must be locked.
static void _sapp_input_raw_motion(_sapp_window_t* window, float dx, float dy, uint32_t modifiers) {
    SOKOL_ASSERT(window->pointer.locked);
    window->pointer.dx = dx;
    window->pointer.dy = dy;
    _sapp_send_simple_event(window, SAPP_EVENTTYPE_MOUSE_MOVE, modifiers);
}

// Reports a mouse button press or release.
static void _sapp_input_button(_sapp_window_t* window, sapp_mousebutton button, bool down, uint32_t modifiers) {
    SOKOL_ASSERT((int)button < (int)SAPP_MAX_MOUSEBUTTONS);
    uint32_t* held = &window->pointer.held_buttons;
    *held = down ? *held | 1u << button : *held & ~(1u << button);
    sapp_event event = _sapp_make_event(window, down ? SAPP_EVENTTYPE_MOUSE_DOWN : SAPP_EVENTTYPE_MOUSE_UP, modifiers);
    event.mouse_button = button;
    _sapp_send_event(window->shared, &event);
}

// Reports wheel movement in notches. Positive x is left, and positive y is up.
static void _sapp_input_scroll(const _sapp_window_t* window, float x, float y, uint32_t modifiers) {
    sapp_event event = _sapp_make_event(window, SAPP_EVENTTYPE_MOUSE_SCROLL, modifiers);
    event.scroll_x = x;
    event.scroll_y = y;
    _sapp_send_event(window->shared, &event);
}

// Reports that the pointer entered or left the window. No mouse button may be held.
static void _sapp_input_crossing(_sapp_window_t* window, bool entered, float x, float y, uint32_t modifiers) {
    SOKOL_ASSERT(window->pointer.held_buttons == 0);
    window->pointer.inside = entered;
    _sapp_pointer_jump(&window->pointer, x, y);
    _sapp_send_simple_event(window, entered ? SAPP_EVENTTYPE_MOUSE_ENTER : SAPP_EVENTTYPE_MOUSE_LEAVE, modifiers);
}

// Locks or unlocks the pointer, unless it is already in that state.
static void _sapp_lock_pointer(_sapp_window_t* window, bool locked) {
    if (window->pointer.locked != locked) {
        window->pointer.locked = locked;
        window->pointer.dx = 0.0f;
        window->pointer.dy = 0.0f;
        window->platform->apply_pointer_lock(window);
        window->platform->apply_cursor(window);
    }
}

// Reports whether the window has the keyboard focus. Losing it unlocks the pointer.
static void _sapp_input_focus(_sapp_window_t* window, bool focused) {
    if (!focused) {
        _sapp_lock_pointer(window, /*locked=*/false);
        window->pointer.held_buttons = 0; // the button releases may go to another window
    }
    if (window->focused != focused) {
        window->focused = focused;
        _sapp_send_simple_event(window, focused ? SAPP_EVENTTYPE_FOCUSED : SAPP_EVENTTYPE_UNFOCUSED, 0);
    }
}

// Reports whether the window is minimized.
static void _sapp_input_minimized(_sapp_window_t* window, bool minimized) {
    if (window->minimized != minimized) {
        window->minimized = minimized;
        _sapp_send_simple_event(window, minimized ? SAPP_EVENTTYPE_ICONIFIED : SAPP_EVENTTYPE_RESTORED, 0);
    }
}

// Sends the events for the state that the window reached before init_cb returned, while events were dropped.
static inline void _sapp_input_send_initial_state(const _sapp_window_t* window) {
    if (window->minimized) {
        _sapp_send_simple_event(window, SAPP_EVENTTYPE_ICONIFIED, 0);
    }
    if (window->focused) {
        _sapp_send_simple_event(window, SAPP_EVENTTYPE_FOCUSED, 0);
    }
    if (window->pointer.inside) {
        _sapp_send_simple_event(window, SAPP_EVENTTYPE_MOUSE_ENTER, 0);
    }
}

// Reports that the user asked to close the window.
static void _sapp_input_close(_sapp_window_t* window) {
    window->close_requested = true;
    window->shared->frame_needed = true;
}

// Reports that the native window no longer exists. A secondary window is closed after a CLOSE_REQUESTED event. Losing
// the main window ends the run.
static inline void _sapp_input_lost(_sapp_window_t* window) {
    window->lost = true;
    window->shared->quit_confirmed |= !window->secondary;
    _sapp_input_close(window);
}

// Reports that the window's contents must be redrawn.
static void _sapp_input_damage(const _sapp_window_t* window) {
    window->shared->frame_needed = true;
}

// Reports the size of the content area, which need not have changed. RESIZED is sent later, once the swapchain has been
// recreated.
static void _sapp_input_size(_sapp_window_t* window, VkExtent2D size) {
    if (!_saker_same_extent(size, window->native_size)) {
        window->native_size = size;
        _sapp_input_damage(window);
    }
}

// Draws a frame if one is due. A platform calls this while the system runs its own message loop, as Windows does during
// a window drag, which keeps process_events from returning. It does nothing while a callback is running, and never
// destroys a window.
static inline void _sapp_input_modal_frame(const _sapp_window_t* window) {
    window->frame_hook.run(window->frame_hook.loop);
}

// Logs that a dropped path is longer than the application allows.
static void _sapp_input_path_too_long(const _sapp_shared_t* shared) {
    _SAPP_ERROR(&shared->context, SAPP_LOGITEM_DROPPED_FILE_PATH_TOO_LONG,
                "a dropped path does not fit sapp_desc.max_dropped_file_path_length (%zu)", shared->dropped.path_size);
}

// Sends FILES_DROPPED for the paths in shared->dropped. Returns false, and sends nothing, if there are none.
static bool _sapp_input_dropped_paths(_sapp_window_t* window, float x, float y) {
    if (window->shared->dropped.count == 0) {
        return false;
    }
    _sapp_pointer_jump(&window->pointer, x, y);
    _sapp_send_simple_event(window, SAPP_EVENTTYPE_FILES_DROPPED, 0);
    return true;
}

// Reports a drop of `size` bytes of text/uri-list at (x, y). `host_name` is this machine's name. Returns false if the
// list is empty or was rejected, which logs an error.
static inline bool _sapp_input_drop(_sapp_window_t* window, const char* uris, size_t size, const char* host_name,
                                    float x, float y) {
    _sapp_shared_t* shared = window->shared;
    const _sapp_uri_result_t result = _sapp_parse_uri_list(uris, size, host_name, &shared->dropped);
    if (result == _SAPP_URI_NOT_A_FILE) {
        _SAPP_ERROR(&shared->context, SAPP_LOGITEM_LINUX_X11_DROPPED_FILE_URI_WRONG_SCHEME,
                    "a dropped item is not the file: URI of a path");
    } else if (result == _SAPP_URI_OTHER_HOST) {
        _SAPP_ERROR(&shared->context, SAPP_LOGITEM_LINUX_X11_DROPPED_FILE_URI_WRONG_SCHEME,
                    "a dropped file is on another host than this one (%s)", host_name);
    } else if (result == _SAPP_URI_TOO_LONG) {
        _sapp_input_path_too_long(shared);
    }
    return _sapp_input_dropped_paths(window, x, y);
}

// ======== src/app/core/convert.h ========
// Conversions of formats, present modes and failures between app.h's public types and those of src/vulkan/wsi.

// Returns the log item for a swapchain operation that failed at `step`.
static sapp_log_item _sapp_failed_step_item(_saker_step_t step) {
    switch (step) {
        case _SAKER_STEP_SURFACE: return SAPP_LOGITEM_VULKAN_CREATE_SURFACE_FAILED;
        case _SAKER_STEP_SWAPCHAIN: return SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED;
        case _SAKER_STEP_VIEW: return SAPP_LOGITEM_VULKAN_SWAPCHAIN_CREATE_IMAGE_VIEW_FAILED;
        case _SAKER_STEP_IMAGE: return SAPP_LOGITEM_VULKAN_SWAPCHAIN_CREATE_IMAGE_FAILED;
        case _SAKER_STEP_ALLOCATE: return SAPP_LOGITEM_VULKAN_SWAPCHAIN_ALLOC_IMAGE_DEVICE_MEMORY_FAILED;
        case _SAKER_STEP_BIND: return SAPP_LOGITEM_VULKAN_SWAPCHAIN_BIND_IMAGE_MEMORY_FAILED;
        case _SAKER_STEP_ACQUIRE: return SAPP_LOGITEM_VULKAN_ACQUIRE_NEXT_IMAGE_FAILED;
        default: SOKOL_ASSERT(step == _SAKER_STEP_PRESENT); return SAPP_LOGITEM_VULKAN_QUEUE_PRESENT_FAILED;
    }
}

static inline VkPresentModeKHR _sapp_present_mode_to_vk(sappx_present_mode mode) {
    switch (mode) {
        case SAPPX_PRESENTMODE_FIFO_RELAXED: return VK_PRESENT_MODE_FIFO_RELAXED_KHR;
        case SAPPX_PRESENTMODE_MAILBOX: return VK_PRESENT_MODE_MAILBOX_KHR;
        case SAPPX_PRESENTMODE_IMMEDIATE: return VK_PRESENT_MODE_IMMEDIATE_KHR;
        default: return VK_PRESENT_MODE_FIFO_KHR;
    }
}

static inline sappx_present_mode _sapp_present_mode_from_vk(VkPresentModeKHR mode) {
    switch (mode) {
        case VK_PRESENT_MODE_FIFO_RELAXED_KHR: return SAPPX_PRESENTMODE_FIFO_RELAXED;
        case VK_PRESENT_MODE_MAILBOX_KHR: return SAPPX_PRESENTMODE_MAILBOX;
        case VK_PRESENT_MODE_IMMEDIATE_KHR: return SAPPX_PRESENTMODE_IMMEDIATE;
        default: return SAPPX_PRESENTMODE_FIFO;
    }
}

static sapp_pixel_format _sapp_color_pixel_format(_saker_color_format_id_t kind) {
    switch (kind) {
        case _SAKER_BGRA8: return SAPP_PIXELFORMAT_BGRA8;
        case _SAKER_RGBA8: return SAPP_PIXELFORMAT_RGBA8;
        case _SAKER_SBGR8A8: return SAPP_PIXELFORMAT_SBGR8A8;
        default: SOKOL_ASSERT(kind == _SAKER_SRGB8A8); return SAPP_PIXELFORMAT_SRGB8A8;
    }
}

static sapp_environment_defaults _sapp_environment_defaults(const _saker_formats_t* formats, const sapp_desc* desc) {
    sapp_environment_defaults defaults;
    defaults.color_format = _sapp_color_pixel_format(formats->color_format_id);
    defaults.depth_format = desc->depth_format;
    defaults.sample_count = (int)formats->samples;
    return defaults;
}

static _saker_format_request_t _sapp_requested_formats(const sapp_desc* desc) {
    _saker_format_request_t request = _SAKER_ZERO;
    request.srgb = desc->srgb;
    request.depth = desc->depth_format != SAPP_PIXELFORMAT_NONE;
    request.stencil = desc->depth_format == SAPP_PIXELFORMAT_DEPTH_STENCIL;
    request.sample_count = desc->sample_count;
    return request;
}

static _saker_presentation_t _sapp_requested_presentation(const sapp_desc* desc) {
    _saker_presentation_t request;
    request.present_mode = _saker_present_mode_for(!desc->disable_vsync);
    request.scale = desc->ext.framebuffer_scale;
    return request;
}
// ======== back in src/app/core/surface.h ========

// Logs the surface's latest failure at `level`, unless it is transient or has been logged already. Returns true if it
// is transient, like VK_ERROR_OUT_OF_DATE_KHR or a timeout.
static bool _sapp_surface_handle_failure(_sapp_window_t* window, _saker_level_t level) {
    const _saker_failure_t* failure = &window->surface.swapchain.failure;
    const _saker_severity_t severity = _saker_surface_record_failure(&window->surface);
    sapp_log_item item = _sapp_failed_step_item(failure->step);
    if (severity == _SAKER_SEVERITY_DEVICE_LOST) {
        item = SAPPX_LOGITEM_VULKAN_DEVICE_LOST;
        level = level == _SAKER_WARNING ? _SAKER_ERROR : level;
    }
    if (severity >= _SAKER_SEVERITY_NEW) {
        _sapp_log(&window->shared->context, level, item, __LINE__, "cannot %s (%s)", failure->action,
                  _saker_result_name(failure->result));
    }
    return severity == _SAKER_SEVERITY_TRANSIENT;
}

static VkResult _sapp_surface_create_native(void* window, VkInstance instance, VkSurfaceKHR* surface) {
    return ((_sapp_window_t*)window)->platform->create_surface((_sapp_window_t*)window, instance, surface);
}

// Creates the window's VkSurfaceKHR. On failure, logs a message and returns false.
static bool _sapp_surface_create(_sapp_window_t* window, _saker_gpu_t* gpu) {
    SOKOL_ASSERT(window->native);
    window->surface.create = _sapp_surface_create_native;
    window->surface.window = window;
    if (_saker_surface_create(&window->surface, gpu)) {
        return true;
    }
    return _sapp_surface_handle_failure(window, _sapp_open_failure_level(window));
}

static void _sapp_surface_destroy(_sapp_window_t* window) {
    if (!_saker_surface_destroy(&window->surface)) {
        _sapp_surface_handle_failure(window, _SAKER_ERROR);
    }
}

// Recreates the swapchain if necessary, and sends RESIZED if its size changed. Call between frames. Returns false after
// a failure that is not transient, which is logged at `level`.
static bool _sapp_surface_update(_sapp_window_t* window, _saker_level_t level) {
    if (!_saker_surface_update(&window->surface, window->native_size)) {
        return _sapp_surface_handle_failure(window, level);
    }
    const _saker_swapchain_t* swapchain = &window->surface.swapchain;
    if (swapchain->state != _SAKER_SWAPCHAIN_OUT_OF_DATE &&
        (!_saker_same_extent(window->swapchain_size, swapchain->resources.extent) ||
         !_saker_same_extent(window->size, swapchain->resources.framebuffer_extent))) {
        window->swapchain_size = swapchain->resources.extent;
        window->size = swapchain->resources.framebuffer_extent;
        _sapp_send_simple_event(window, SAPP_EVENTTYPE_RESIZED, 0);
    }
    return true;
}

// Requests a present mode and framebuffer scale, which the next _sapp_surface_update applies.
static inline void _sapp_surface_request_presentation(_sapp_window_t* window, _saker_presentation_t requested) {
    window->shared->frame_needed |= !_saker_same_presentation(requested, window->surface.swapchain.requested);
    _saker_swapchain_request_presentation(&window->surface.swapchain, requested);
}

// Chooses the formats for all windows, and creates the main window's first swapchain. The device must exist. On
// failure, logs a panic and returns false.
static bool _sapp_surface_init_main(_sapp_window_t* window) {
    SOKOL_ASSERT(!window->secondary && window->surface.gpu->device != VK_NULL_HANDLE);
    _sapp_shared_t* shared = window->shared;
    const sapp_desc* desc = &shared->desc;
    const _saker_format_request_t requested = _sapp_requested_formats(desc);
    if (!_saker_surface_init_first(&window->surface, &requested, _sapp_requested_presentation(desc))) {
        _sapp_surface_handle_failure(window, _SAKER_PANIC);
        return false;
    }
    shared->formats = _sapp_environment_defaults(&window->surface.swapchain.formats, desc);
    if (shared->formats.sample_count != desc->sample_count) {
        _SAPP_WARN(&shared->context, SAPPX_LOGITEM_SAMPLE_COUNT_UNSUPPORTED,
                   "the device lacks sapp_desc.sample_count %d; using %d", desc->sample_count,
                   shared->formats.sample_count);
    }
    return _sapp_surface_update(window, _SAKER_PANIC);
}

// Creates a secondary window's first swapchain, with the main window's formats and present mode. On failure, logs an
// error and returns false.
static bool _sapp_surface_init_secondary(_sapp_window_t* window, const _sapp_window_t* main_window) {
    SOKOL_ASSERT(window->secondary && !main_window->secondary);
    _saker_presentation_t requested = _sapp_requested_presentation(&window->shared->desc);
    requested.present_mode = main_window->surface.swapchain.requested.present_mode;
    if (!_saker_surface_init_additional(&window->surface, &main_window->surface.swapchain.formats, requested)) {
        _sapp_surface_handle_failure(window, _SAKER_ERROR);
        return false;
    }
    return _sapp_surface_update(window, _SAKER_ERROR);
}

static void _sapp_surface_present_if_finished(_sapp_window_t* window) {
    if (!_saker_swapchain_can_present(&window->surface.swapchain)) {
        return;
    }
    if (_saker_surface_present(&window->surface)) {
        window->starved = false;
        window->presented = true;
    } else {
        _sapp_surface_handle_failure(window, _SAKER_WARNING);
    }
}

static sapp_swapchain _sapp_invalid_swapchain(void) {
    sapp_swapchain none = _SAKER_ZERO;
    none.invalid = true;
    return none;
}

// Returns the window's images for this frame, acquiring one if necessary, or an invalid swapchain if there is none.
static sapp_swapchain _sapp_surface_acquire(_sapp_window_t* window) {
    // A finished image must not be returned again, because its semaphores have already been used.
    _sapp_surface_present_if_finished(window);
    window->starved = true;
    if (!window->skip_acquire && !window->lost) {
        if (!_saker_surface_acquire(&window->surface)) {
            _sapp_surface_handle_failure(window, _SAKER_ERROR);
        }
    }

    _saker_swapchain_t* swapchain = &window->surface.swapchain;
    if (!swapchain->image_acquired) {
        return _sapp_invalid_swapchain();
    }
    sapp_swapchain result = _SAKER_ZERO;
    _SAKER_HAND_OFF_SWAPCHAIN(result, swapchain);
    result.color_format = window->shared->formats.color_format;
    result.depth_format = window->shared->formats.depth_format;
    return result;
}

// Presents the window's image if the renderer has finished it. Call after frame_cb.
static void _sapp_surface_end_frame(_sapp_window_t* window) {
    _saker_swapchain_end_frame(&window->surface.swapchain);
    _sapp_surface_present_if_finished(window);
}

// ======== src/app/core/timing.h ========
// Frame timing: measures each frame's duration, clamps it, and smooths it with an exponential moving average.

#define _SAPP_FIRST_FRAME_SECONDS (1.0 / 60.0)
#define _SAPP_MIN_FRAME_SECONDS 0.000001
#define _SAPP_MAX_FRAME_SECONDS 0.1    // so that a pause in a debugger does not make animation jump
#define _SAPP_MAX_JITTER_SECONDS 0.004 // a larger deviation is a new frame rate, and resets the average
#define _SAPP_SMOOTHING_WEIGHT 0.025

typedef struct {
    bool started;
    double frame_start;
    double duration;
    double smoothed_duration;
} _sapp_timing_t;

// Updates both durations for a frame that starts at the time `now`.
static void _sapp_timing_begin_frame(_sapp_timing_t* timing, double now) {
    const double elapsed = timing->started ? now - timing->frame_start : _SAPP_FIRST_FRAME_SECONDS;
    timing->started = true;
    timing->frame_start = now;
    timing->duration = elapsed < _SAPP_MIN_FRAME_SECONDS   ? _SAPP_MIN_FRAME_SECONDS
                       : elapsed > _SAPP_MAX_FRAME_SECONDS ? _SAPP_MAX_FRAME_SECONDS
                                                           : elapsed;

    const double change = timing->duration - timing->smoothed_duration;
    if (change > _SAPP_MAX_JITTER_SECONDS || change < -_SAPP_MAX_JITTER_SECONDS) {
        timing->smoothed_duration = timing->duration;
    } else {
        timing->smoothed_duration += change * _SAPP_SMOOTHING_WEIGHT;
    }
}

// ======== src/app/core/utf8.h ========
// UTF-8 decoding and truncation. The text may come from another process, and may be malformed.

enum {
    _SAPP_UTF8_MAX_CONTINUATIONS = 3,
    _SAPP_UTF8_CONTINUATION_BITS = 6,
    _SAPP_FIRST_SURROGATE = 0xD800,
    _SAPP_LAST_SURROGATE = 0xDFFF,
    _SAPP_REPLACEMENT_CHARACTER = 0xFFFD,
    _SAPP_LAST_CODE_POINT = 0x10FFFF,
};

static bool _sapp_utf8_is_continuation(char byte) {
    return ((uint8_t)byte & 0xC0) == 0x80;
}

// Returns the code point at `*cursor`, or U+FFFD for a malformed sequence, and advances the cursor past it.
static inline uint32_t _sapp_utf8_decode(const char** cursor, const char* end) {
    SOKOL_ASSERT(*cursor < end);
    static const struct {
        uint8_t mask, lead; // the first byte matches if (byte & mask) == lead
        uint32_t smallest;  // a smaller code point is an overlong encoding
    } forms[] = {
        {0x80, 0x00, 0},       // 0xxxxxxx
        {0xE0, 0xC0, 0x80},    // 110xxxxx and one continuation byte
        {0xF0, 0xE0, 0x800},   // 1110xxxx and two
        {0xF8, 0xF0, 0x10000}, // 11110xxx and three
    };

    const uint8_t first = (uint8_t) * *cursor;
    ++*cursor;
    int form = 0;
    while ((first & forms[form].mask) != forms[form].lead) {
        form++;
        if (form > _SAPP_UTF8_MAX_CONTINUATIONS) {
            return _SAPP_REPLACEMENT_CHARACTER;
        }
    }

    uint32_t code = first & ~(uint32_t)forms[form].mask;
    for (int i = 0; i < form; i++) {
        if (*cursor == end || !_sapp_utf8_is_continuation(**cursor)) {
            return _SAPP_REPLACEMENT_CHARACTER;
        }
        code = code << _SAPP_UTF8_CONTINUATION_BITS | ((uint8_t) * *cursor & 0x3Fu);
        ++*cursor;
    }
    const bool surrogate = code >= _SAPP_FIRST_SURROGATE && code <= _SAPP_LAST_SURROGATE;
    const bool valid = code >= forms[form].smallest && code <= _SAPP_LAST_CODE_POINT && !surrogate;
    return valid ? code : (uint32_t)_SAPP_REPLACEMENT_CHARACTER;
}

// Copies as many whole characters as fit in `capacity` bytes, including the terminator. The buffers may overlap.
// Returns false if the text was truncated.
static bool _sapp_utf8_copy(char* destination, size_t capacity, const char* text) {
    SOKOL_ASSERT(capacity >= 1);
    const size_t whole = strlen(text);
    size_t length = whole < capacity ? whole : capacity - 1;
    for (int i = 0; i < _SAPP_UTF8_MAX_CONTINUATIONS && length > 0 && _sapp_utf8_is_continuation(text[length]); i++) {
        length--;
    }
    memmove(destination, text, length);
    destination[length] = '\0';
    return length == whole;
}
// ======== back in src/app/core/window_list.h ========

// Outside a run, every member except `persistent` is zero.
typedef struct {
    bool valid; // see sapp_isvalid
    _sapp_shared_t shared;
    const _sapp_platform_t* platform;
    void* connection; // the platform's own state
    _saker_gpu_t gpu;
    _sapp_window_t window; // the main window, which is the head of the window list
    _sapp_frame_hook_t frame_hook;
    _sapp_timing_t timing;
    _sapp_schedule_t schedule;
    bool redraw_requested;
    bool presented;        // the last frame presented to at least one window
    bool starved;          // the last frame tried to acquire an image and presented nothing
    bool drew_modal_frame; // a frame was drawn from Win32's drag or menu loop, which cannot close or quit

    // Survives between runs. It must be the last member: _sapp_shut_down zeroes everything before it.
    struct {
        uint32_t window_id; // the last id assigned, so that a stale handle never matches a new window
        _sapp_wakeup_t wakeup;
    } persistent;
} _sapp_app_t;

// Returns the open window with this handle, or null.
static _sapp_window_t* _sapp_find_window(_sapp_app_t* app, sappx_window handle) {
    _sapp_window_t* window = app->valid && handle.id != 0 ? &app->window : NULL;
    while (window && window->id != handle.id) {
        window = window->next;
    }
    return window;
}

// Assigns the next id, which makes the window's handle valid and enables its events.
static void _sapp_assign_window_id(_sapp_app_t* app, _sapp_window_t* window) {
    SOKOL_ASSERT(window->id == 0);
    app->persistent.window_id = app->persistent.window_id % UINT32_MAX + 1;
    window->id = app->persistent.window_id;
    app->shared.frame_needed = true;
}

static void _sapp_set_window_title(_sapp_window_t* window, const char* title) {
    _sapp_utf8_copy(window->title, sizeof(window->title), title);
    window->platform->apply_title(window);
}

static void _sapp_set_window_position(_sapp_window_t* window, int x, int y) {
    window->placed = true;
    window->position.x = x;
    window->position.y = y;
    window->platform->apply_position(window);
}

// Creates the hidden native window and its Vulkan surface. On failure, logs a message and returns false.
// _sapp_close_window must be called in either case.
static bool _sapp_open_window(_sapp_app_t* app, _sapp_window_t* window, const sapp_desc* desc) {
    SOKOL_ASSERT(app->connection && !window->native);
    window->shared = &app->shared;
    window->frame_hook = app->frame_hook;
    window->platform = app->platform;
    window->fullscreen = desc->fullscreen;
    window->starts_maximized = desc->maximized;
    _sapp_utf8_copy(window->title, sizeof(window->title), desc->window_title);
    if (!app->platform->open_window(app->connection, window, desc)) {
        return false;
    }
    window->size = window->native_size;
    window->swapchain_size = window->native_size;
    app->platform->apply_title(window);
    _sapp_set_icon(window, &desc->icon);
    return _sapp_surface_create(window, &app->gpu);
}

// Destroys the swapchain, the surface and the native window, or as many of them as were created.
static void _sapp_close_window(_sapp_app_t* app, _sapp_window_t* window) {
    window->id = 0;
    _sapp_surface_destroy(window);
    if (window->native) {
        app->platform->close_window(window);
    }
}

// Closes and frees a secondary window that is not in the window list.
static void _sapp_destroy_window(_sapp_app_t* app, _sapp_window_t* window) {
    SOKOL_ASSERT(window != &app->window);
    _sapp_close_window(app, window);
    _sapp_free(&app->shared.context, window);
}

// Creates and shows a secondary window. On failure, logs an error and returns false.
static bool _sapp_open_secondary_window(_sapp_app_t* app, _sapp_window_t* window, const sappx_window_desc* requested) {
    sapp_desc desc = app->shared.desc;
    desc.width = requested->width;
    desc.height = requested->height;
    desc.window_title = requested->title ? requested->title : app->window.title;
    desc.icon = requested->icon;
    desc.fullscreen = false;
    desc.maximized = false;
    window->secondary = true;
    if (!_sapp_open_window(app, window, &desc)) {
        return false;
    }
    if (!_sapp_surface_init_secondary(window, &app->window)) {
        return false;
    }
    if (requested->borderless) {
        window->borderless = true;
        app->platform->apply_borderless(window);
    }
    if (requested->placed) {
        _sapp_set_window_position(window, requested->x, requested->y);
    }
    app->platform->show_window(window);
    return true;
}

// Opens a secondary window and returns its id. On failure, logs an error and returns 0.
static uint32_t _sapp_add_window(_sapp_app_t* app, const sappx_window_desc* desc) {
    SOKOL_ASSERT(app->valid);
    _sapp_window_t* window =
        (_sapp_window_t*)_sapp_allocate(&app->shared.context, sizeof(*window), _SAKER_ERROR, "the window");
    if (!window) {
        return 0;
    }
    if (!_sapp_open_secondary_window(app, window, desc)) {
        _sapp_destroy_window(app, window);
        return 0;
    }
    _sapp_window_t* last = &app->window;
    while (last->next) {
        last = last->next;
    }
    last->next = window;
    _sapp_assign_window_id(app, window);
    _sapp_backoff_set_timeouts(&app->window);
    return window->id;
}

// Destroys the windows that the application has closed. Call between frames.
// A window that still has an acquired image is kept until a later frame has presented. The renderer may have recorded
// commands that use the image, and only a later present proves that it has submitted them.
static void _sapp_destroy_closed_windows(_sapp_app_t* app) {
    SOKOL_ASSERT(app->shared.callback_depth == 0);
    for (_sapp_window_t** link = &app->window.next; *link;) {
        _sapp_window_t* window = *link;
        if (window->id == 0 &&
            (!window->surface.swapchain.image_acquired || (window->destroy_deferred && app->presented))) {
            *link = window->next;
            _sapp_destroy_window(app, window);
            continue;
        }
        if (window->id == 0 && !window->destroy_deferred) {
            window->destroy_deferred = true;
            app->shared.frame_needed = true;
        }
        link = &window->next;
    }
}

static void _sapp_close_all_windows(_sapp_app_t* app) {
    while (app->window.next) {
        _sapp_window_t* window = app->window.next;
        app->window.next = window->next;
        _sapp_destroy_window(app, window);
    }
    _sapp_close_window(app, &app->window);
}
// ======== back in src/app/core/loop.h ========

// Connects to the platform, and creates the instance, the main window, the device and the first swapchain. On failure,
// logs a message and returns false. _sapp_shut_down must be called in either case.
static bool _sapp_start_up(_sapp_app_t* app, const sapp_desc* desc) {
    SOKOL_ASSERT(!app->valid && !app->connection);
    _sapp_shared_t* shared = &app->shared;
    if (!_sapp_shared_init(shared, desc)) {
        return false;
    }
    app->connection = app->platform->connect(shared);
    if (!app->connection) {
        return false;
    }
    if (!_sapp_gpu_create_instance(&app->gpu, &shared->context, app->platform->surface_extension)) {
        return false;
    }
    if (!_sapp_open_window(app, &app->window, &shared->desc)) {
        return false;
    }
    if (!_sapp_gpu_create_device(&app->gpu, &shared->context, app->window.surface.handle, &shared->desc)) {
        return false;
    }
    return _sapp_surface_init_main(&app->window);
}

// Destroys everything and resets `app`. Returns false if the run failed, which includes a failure while closing the
// windows.
static bool _sapp_shut_down(_sapp_app_t* app) {
    app->valid = false;
    _sapp_wakeup_disconnect(&app->persistent.wakeup);
    _sapp_close_all_windows(app);
    // Disconnect before destroying the instance. The driver may have registered a hook that runs when the X display
    // closes, and destroying the instance unloads the driver.
    if (app->connection) {
        app->platform->disconnect(app->connection);
    }
    _saker_gpu_destroy(&app->gpu);
    _sapp_shared_destroy(&app->shared);
    const bool failed = app->shared.failed;
    memset(app, 0, offsetof(_sapp_app_t, persistent));
    return !failed;
}

// Returns the seconds until the next frame is due, or _SAPP_NEVER. Redraw requests and the schedule are held back until
// the time `earliest`; input (shared.frame_needed) is not.
static double _sapp_time_to_frame(_sapp_app_t* app, double earliest) {
    if (_sapp_wakeup_consume(&app->persistent.wakeup)) {
        app->redraw_requested = true;
    }
    if (app->shared.frame_needed) {
        return 0.0;
    }
    const double now = app->platform->now();
    const double remaining = app->redraw_requested ? 0.0 : _sapp_schedule_remaining(&app->schedule, now);
    return remaining > earliest - now ? remaining : earliest - now;
}

// Processes events, at least once, until a frame is due.
static void _sapp_wait_for_frame(_sapp_app_t* app) {
    const double earliest = app->platform->now() + (app->starved ? _SAPP_STARVED_FRAME_SECONDS : 0.0);
    double timeout = _sapp_time_to_frame(app, earliest);
    do {
        app->platform->process_events(app->connection, timeout == _SAPP_NEVER ? _SAPP_NO_TIMEOUT : timeout);
        timeout = _sapp_time_to_frame(app, earliest);
    } while (timeout > 0.0 && !app->drew_modal_frame);
}

// Sends CLOSE_REQUESTED events, recreates outdated swapchains and sets the acquire timeouts. The handler of any event
// sent here may open or close windows.
static void _sapp_prepare_windows(_sapp_app_t* app) {
    for (_sapp_window_t* window = &app->window; window; window = window->next) {
        if (window->secondary && window->close_requested) {
            window->close_requested = false;
            _sapp_send_simple_event(window, SAPPX_EVENTTYPE_CLOSE_REQUESTED, 0);
        }
        if (window->secondary && window->lost) {
            window->id = 0; // closes the window; _sapp_destroy_closed_windows destroys it
        }
        window->starved = false;
        // A minimized window's surface may report the size of its icon, so its swapchain is left as it is.
        if (window->id != 0 && !window->lost && !window->minimized) {
            _sapp_surface_update(window, _SAKER_ERROR);
        }
    }
    _sapp_backoff_set_timeouts(&app->window);
}

// Presents every finished image, and schedules a retry if a window got none.
static void _sapp_present_windows(_sapp_app_t* app) {
    for (_sapp_window_t* window = &app->window; window; window = window->next) {
        _sapp_surface_end_frame(window);
    }
    const _sapp_frame_outcome_t outcome = _sapp_backoff_end_frame(&app->window);
    app->presented = outcome.presented;
    app->starved = outcome.starved;
    _sapp_schedule_end_frame(&app->schedule, app->platform->now(), outcome.missed);
}

static void _sapp_draw_frame(_sapp_app_t* app) {
    SOKOL_ASSERT(app->valid && app->shared.callback_depth == 0);
    _sapp_shared_t* shared = &app->shared;
    const double now = app->platform->now();
    _sapp_timing_begin_frame(&app->timing, now);
    _sapp_schedule_begin_frame(&app->schedule, now);
    _sapp_prepare_windows(app);

    if (!shared->events_enabled) { // the first frame
        _sapp_invoke_callback(shared, shared->desc.init_cb, shared->desc.init_userdata_cb);
        shared->events_enabled = true;
        _sapp_input_send_initial_state(&app->window);
    }
    // This frame satisfies every redraw request made so far.
    (void)_sapp_wakeup_consume(&app->persistent.wakeup);
    app->redraw_requested = false;
    shared->frame_needed = false;
    _sapp_invoke_callback(shared, shared->desc.frame_cb, shared->desc.frame_userdata_cb);
    shared->frame_count++;
    _sapp_present_windows(app);
}

// Draws a frame, if one is due, while the system runs its own message loop. Platforms reach this through
// _sapp_input_modal_frame and the window's frame_hook.
static void _sapp_draw_modal_frame(void* loop) {
    _sapp_app_t* app = (_sapp_app_t*)loop;
    const _sapp_shared_t* shared = &app->shared;
    if (!shared->events_enabled || shared->callback_depth > 0 || shared->quit_confirmed) {
        return;
    }
    if (_sapp_time_to_frame(app, /*earliest=*/-DBL_MAX) <= 0.0) {
        _sapp_draw_frame(app);
        app->drew_modal_frame = true;
    }
}

// Sends QUIT_REQUESTED if quitting was requested, and confirms the request unless the handler cancels it.
static void _sapp_handle_quit_request(_sapp_app_t* app) {
    _sapp_shared_t* shared = &app->shared;
    shared->quit_requested |= app->window.close_requested;
    app->window.close_requested = false;
    if (shared->quit_requested && !shared->quit_confirmed) {
        _sapp_send_simple_event(&app->window, SAPP_EVENTTYPE_QUIT_REQUESTED, 0);
        shared->quit_confirmed |= shared->quit_requested;
    }
}

static void _sapp_run_iteration(_sapp_app_t* app) {
    _sapp_wait_for_frame(app);
    // The first frame runs even if the window is already lost, so that cleanup_cb is never called without init_cb.
    if (!app->window.lost || app->shared.frame_count == 0) {
        _sapp_draw_frame(app);
    }
    app->drew_modal_frame = false;
    _sapp_destroy_closed_windows(app);
    _sapp_handle_quit_request(app);
}

// Runs the application until it quits. Returns false if it could not start, or failed.
static bool _sapp_run(_sapp_app_t* app, const _sapp_platform_t* platform, const sapp_desc* desc) {
    SOKOL_ASSERT(app->platform == NULL);
    _sapp_shared_t* shared = &app->shared;
    app->platform = platform;
    app->frame_hook.run = _sapp_draw_modal_frame;
    app->frame_hook.loop = app;
    _sapp_schedule_init(&app->schedule);
    const bool started = _sapp_start_up(app, desc);
    if (started) {
        app->valid = true;
        _sapp_wakeup_connect(&app->persistent.wakeup, platform->wake, app->connection);
        _sapp_assign_window_id(app, &app->window);
        platform->show_window(&app->window);
        do {
            _sapp_run_iteration(app);
        } while (!shared->quit_confirmed);
        _sapp_invoke_cleanup(shared);
    }
    const bool succeeded = _sapp_shut_down(app);
    return started && succeeded;
}
// ======== back in src/app/frontend/globals.h ========

static _sapp_app_t _sapp;

// Nonzero once the renderer (usually gfx.h) has reported an error through the environment's error_cb, which makes a
// headless run fail. It is atomic, and separate from `_sapp`, because the renderer may report an error from any thread
// and after the run has ended.
static long _sapp_renderer_failed;

static void _sapp_note_renderer_error(void) {
    (void)_SAPP_ATOMIC_EXCHANGE(&_sapp_renderer_failed, 1);
}

// Returns true if the argument is not null. Otherwise reports an invalid argument to the public function `call`.
static bool _sapp_require_argument(const char* call, const char* name, const void* argument) {
    if (!argument) {
        _SAPP_REJECT(&_sapp.shared.context, "%s: %s is null", call, name);
    }
    return argument != NULL;
}

// Rejects a call that is made outside a run. Returns true if the application is running.
static bool _sapp_require_running(const char* call) {
    if (!_sapp.valid) {
        _SAPP_REJECT(&_sapp.shared.context, "%s: there is no device before init_cb or after cleanup_cb", call);
    }
    return _sapp.valid;
}
// ======== back in src/app/frontend/run.h ========

SOKOL_API_IMPL bool sapp_isvalid(void) {
    return _sapp.valid;
}

SOKOL_API_IMPL sapp_desc sapp_query_desc(void) {
    sapp_desc desc = _sapp.shared.desc;
    desc.window_title = _sapp.valid ? _sapp.window.title : NULL;
    return desc;
}

SOKOL_API_IMPL void* sapp_userdata(void) {
    return _sapp.shared.desc.user_data;
}

SOKOL_API_IMPL void sapp_request_quit(void) {
    _sapp.shared.quit_requested = _sapp.valid;
}

SOKOL_API_IMPL void sapp_cancel_quit(void) {
    _sapp.shared.quit_requested = false;
}

SOKOL_API_IMPL void sapp_quit(void) {
    _sapp.shared.quit_confirmed = _sapp.valid;
}

SOKOL_API_IMPL uint64_t sapp_frame_count(void) {
    return _sapp.shared.frame_count;
}

SOKOL_API_IMPL double sapp_frame_duration(void) {
    const bool smoothed = !_sapp.shared.desc.disable_vsync && _sapp.shared.fixed_frame_seconds == 0.0;
    return smoothed ? _sapp.timing.smoothed_duration : sapp_frame_duration_unfiltered();
}

SOKOL_API_IMPL double sapp_frame_duration_unfiltered(void) {
    return _sapp.shared.fixed_frame_seconds > 0.0 ? _sapp.shared.fixed_frame_seconds : _sapp.timing.duration;
}

SOKOL_API_IMPL void sappx_set_on_demand(bool on_demand) {
    _sapp.schedule.on_demand = on_demand && _sapp.valid;
}

SOKOL_API_IMPL void sappx_request_redraw(void) {
    _sapp_wakeup_signal(&_sapp.persistent.wakeup);
}

SOKOL_API_IMPL void sappx_request_redraw_after(double seconds) {
    if (!(seconds >= 0.0)) {
        _SAPP_REJECT(&_sapp.shared.context, "sappx_request_redraw_after: seconds is %g and must be 0 or more", seconds);
    } else if (_sapp.valid) {
        _sapp_schedule_add_timeout(&_sapp.schedule, _sapp.platform->now() + seconds);
    }
}

// ======== src/app/frontend/window.h ========
// Public functions for windows: their size, title, icon and placement, and opening and closing them.

#define _SAPP_HIGH_DPI_SCALE 1.5f

SOKOL_API_IMPL int sapp_width(void) {
    return _sapp.valid ? (int)_sapp.window.size.width : 1;
}

SOKOL_API_IMPL float sapp_widthf(void) {
    return (float)sapp_width();
}

SOKOL_API_IMPL int sapp_height(void) {
    return _sapp.valid ? (int)_sapp.window.size.height : 1;
}

SOKOL_API_IMPL float sapp_heightf(void) {
    return (float)sapp_height();
}

SOKOL_API_IMPL float sapp_dpi_scale(void) {
    return _sapp.valid ? _sapp_window_dpi_scale(&_sapp.window) : 1.0f;
}

SOKOL_API_IMPL bool sapp_high_dpi(void) {
    return _sapp.shared.desc.high_dpi && sapp_dpi_scale() >= _SAPP_HIGH_DPI_SCALE;
}

SOKOL_API_IMPL bool sapp_is_fullscreen(void) {
    return _sapp.window.fullscreen;
}

SOKOL_API_IMPL void sapp_toggle_fullscreen(void) {
    if (_sapp.valid) {
        _sapp.window.fullscreen = !_sapp.window.fullscreen;
        _sapp.platform->apply_fullscreen(&_sapp.window);
    }
}

SOKOL_API_IMPL void sapp_set_window_title(const char* str) {
    if (!_sapp_require_argument("sapp_set_window_title", "str", str)) {
        return;
    }
    if (_sapp.valid) {
        _sapp_set_window_title(&_sapp.window, str);
    }
}

SOKOL_API_IMPL void sapp_set_icon(const sapp_icon_desc* icon_desc) {
    if (!_sapp_require_argument("sapp_set_icon", "icon_desc", icon_desc)) {
        return;
    }
    if (_sapp.valid) {
        _sapp_set_icon(&_sapp.window, icon_desc);
    }
}

SOKOL_API_IMPL sappx_window sappx_main_window(void) {
    const sappx_window handle = {_sapp.valid ? _sapp.window.id : 0};
    return handle;
}

SOKOL_API_IMPL sappx_window sappx_open_window(const sappx_window_desc* desc) {
    const _sapp_context_t* context = &_sapp.shared.context;
    sappx_window handle = {0};
    if (!_sapp_require_argument("sappx_open_window", "desc", desc)) {
        return handle;
    }
    if (!_sapp_require_running("sappx_open_window")) {
        return handle;
    }
    if (desc->width < 0 || desc->height < 0) {
        _SAPP_REJECT(context, "sappx_open_window: the size %d x %d must not be negative", desc->width, desc->height);
    } else {
        handle.id = _sapp_add_window(&_sapp, desc);
    }
    return handle;
}

SOKOL_API_IMPL void sappx_close_window(sappx_window window) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (found == &_sapp.window) {
        _sapp.shared.quit_confirmed = true;
    } else if (found) {
        _sapp_event_queue_remove_window(&_sapp.shared.queued_events, found->id);
        found->id = 0; // _sapp_destroy_closed_windows destroys it between frames
    }
}

SOKOL_API_IMPL sappx_window_info sappx_query_window(sappx_window window) {
    const _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    sappx_window_info info = _SAKER_ZERO;
    if (found) {
        info.open = true;
        info.width = (int)found->size.width;
        info.height = (int)found->size.height;
        info.x = found->position.x;
        info.y = found->position.y;
        info.dpi_scale = _sapp_window_dpi_scale(found);
        info.iconified = found->minimized;
        info.borderless = found->borderless;
    }
    return info;
}

SOKOL_API_IMPL void sappx_set_window_title(sappx_window window, const char* str) {
    if (!_sapp_require_argument("sappx_set_window_title", "str", str)) {
        return;
    }
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (found) {
        _sapp_set_window_title(found, str);
    }
}

SOKOL_API_IMPL void sappx_set_window_position(sappx_window window, int x, int y) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (found) {
        _sapp_set_window_position(found, x, y);
    }
}

static bool _sapp_is_valid_size_range(int low, int high) {
    return low >= 0 && (high == 0 || high >= low);
}

SOKOL_API_IMPL void sappx_set_window_size_limits(sappx_window window, const sappx_size_limits* limits) {
    if (!_sapp_require_argument("sappx_set_window_size_limits", "limits", limits)) {
        return;
    }
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (!_sapp_is_valid_size_range(limits->min_width, limits->max_width) ||
        !_sapp_is_valid_size_range(limits->min_height, limits->max_height)) {
        _SAPP_REJECT(&_sapp.shared.context,
                     "sappx_set_window_size_limits: the minimum %d x %d must be from 0 to the maximum %d x %d",
                     limits->min_width, limits->min_height, limits->max_width, limits->max_height);
    } else if (found) {
        found->min_size.width = (uint32_t)limits->min_width;
        found->min_size.height = (uint32_t)limits->min_height;
        found->max_size.width = (uint32_t)limits->max_width;
        found->max_size.height = (uint32_t)limits->max_height;
        found->platform->apply_size_limits(found);
    }
}

SOKOL_API_IMPL void sappx_set_window_borderless(sappx_window window, bool borderless) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (found && found->borderless != borderless) {
        found->borderless = borderless;
        found->platform->apply_borderless(found);
    }
}

// ======== src/app/frontend/mouse.h ========
// Public functions for the mouse pointer: visibility, locking and cursor shapes.

SOKOL_API_IMPL void sapp_show_mouse(bool show) {
    if (_sapp.valid && show != sapp_mouse_shown()) {
        _sapp.window.pointer.hidden = !show;
        _sapp.platform->apply_cursor(&_sapp.window);
    }
}

SOKOL_API_IMPL bool sapp_mouse_shown(void) {
    return !_sapp.window.pointer.hidden;
}

SOKOL_API_IMPL void sapp_lock_mouse(bool lock) {
    if (_sapp.valid) {
        _sapp_lock_pointer(&_sapp.window, lock);
    }
}

SOKOL_API_IMPL bool sapp_mouse_locked(void) {
    return _sapp.window.pointer.locked;
}

// Returns true if `cursor` is valid and the application is running. An invalid `cursor` is reported as an invalid
// argument to the public function `call`.
static bool _sapp_require_cursor(const char* call, sapp_mouse_cursor cursor) {
    if ((uint32_t)cursor >= (uint32_t)_SAPP_MOUSECURSOR_NUM) {
        _SAPP_REJECT(&_sapp.shared.context, "%s: %d is not an sapp_mouse_cursor", call, (int)cursor);
        return false;
    }
    return _sapp.valid;
}

SOKOL_API_IMPL void sapp_set_mouse_cursor(sapp_mouse_cursor cursor) {
    if (!_sapp_require_cursor("sapp_set_mouse_cursor", cursor)) {
        return;
    }
    if (cursor != _sapp.window.pointer.cursor) {
        _sapp.window.pointer.cursor = cursor;
        _sapp.platform->apply_cursor(&_sapp.window);
    }
}

SOKOL_API_IMPL sapp_mouse_cursor sapp_get_mouse_cursor(void) {
    return _sapp.window.pointer.cursor;
}

SOKOL_API_IMPL sapp_mouse_cursor sapp_bind_mouse_cursor_image(sapp_mouse_cursor cursor, const sapp_image_desc* desc) {
    const char* call = "sapp_bind_mouse_cursor_image";
    const _sapp_context_t* context = &_sapp.shared.context;
    if (!_sapp_require_cursor(call, cursor)) {
        return cursor;
    }
    if (!_sapp_require_argument(call, "desc", desc)) {
        return cursor;
    }
    if (!_sapp_check_image(context, call, desc)) {
        return cursor;
    }
    const int x = desc->cursor_hotspot_x;
    const int y = desc->cursor_hotspot_y;
    if (x < 0 || y < 0 || x >= desc->width || y >= desc->height) {
        _SAPP_REJECT(context, "%s: the hotspot (%d, %d) is outside the %d x %d image", call, x, y, desc->width,
                     desc->height);
        return cursor;
    }
    _sapp.platform->set_cursor_image(&_sapp.window, cursor, desc);
    return cursor;
}

SOKOL_API_IMPL void sapp_unbind_mouse_cursor_image(sapp_mouse_cursor cursor) {
    if (_sapp_require_cursor("sapp_unbind_mouse_cursor_image", cursor)) {
        _sapp.platform->set_cursor_image(&_sapp.window, cursor, NULL);
    }
}

// ======== src/app/frontend/clipboard.h ========
// Public functions for the clipboard.

SOKOL_API_IMPL void sapp_set_clipboard_string(const char* str) {
    _sapp_shared_t* shared = &_sapp.shared;
    if (!_sapp_require_argument("sapp_set_clipboard_string", "str", str)) {
        return;
    }
    if (!_sapp.valid || !shared->clipboard) {
        return;
    }
    if (!_sapp_utf8_copy(shared->clipboard, (size_t)shared->desc.clipboard_size, str)) {
        _SAPP_ERROR(&shared->context, SAPP_LOGITEM_CLIPBOARD_STRING_TOO_BIG,
                    "sapp_set_clipboard_string: %zu bytes were cut to fit sapp_desc.clipboard_size (%d)", strlen(str),
                    shared->desc.clipboard_size);
    }
    _sapp.platform->publish_clipboard(_sapp.connection);
}

SOKOL_API_IMPL const char* sapp_get_clipboard_string(void) {
    if (!_sapp.valid || !_sapp.shared.clipboard) {
        return "";
    }
    _sapp.platform->fetch_clipboard(_sapp.connection);
    return _sapp.shared.clipboard;
}

// ======== src/app/frontend/drop.h ========
// Public functions for dropped files.

SOKOL_API_IMPL int sapp_get_num_dropped_files(void) {
    return _sapp.shared.dropped.count;
}

SOKOL_API_IMPL const char* sapp_get_dropped_file_path(int index) {
    const _sapp_path_list_t* dropped = &_sapp.shared.dropped;
    if (index < 0 || index >= dropped->count) {
        _SAPP_REJECT(&_sapp.shared.context, "sapp_get_dropped_file_path: there is no file %d among the %d dropped",
                     index, dropped->count);
        return "";
    }
    return _sapp_path_list_at(dropped, index);
}

// ======== src/app/frontend/graphics.h ========
// Public functions for the device, the swapchains, the present mode and the framebuffer scale.

SOKOL_API_IMPL sapp_environment sapp_get_environment(void) {
    sapp_environment environment;
    memset(&environment, 0, sizeof(environment));
    if (_sapp_require_running("sapp_get_environment")) {
        environment.defaults = _sapp.shared.formats;
        _SAKER_HAND_OFF_DEVICE(environment.vulkan, _sapp.gpu);
        environment.vulkan.ext.error_cb = _sapp_is_headless(_sapp.platform) ? _sapp_note_renderer_error : NULL;
    }
    return environment;
}

SOKOL_API_IMPL sapp_swapchain sapp_acquire_swapchain(void) {
    if (!_sapp_require_running("sapp_acquire_swapchain")) {
        return _sapp_invalid_swapchain();
    }
    return _sapp_surface_acquire(&_sapp.window);
}

SOKOL_API_IMPL sapp_swapchain sapp_get_swapchain(void) {
    return sapp_acquire_swapchain();
}

SOKOL_API_IMPL sapp_pixel_format sapp_color_format(void) {
    return _sapp.shared.formats.color_format;
}

SOKOL_API_IMPL sapp_pixel_format sapp_depth_format(void) {
    return _sapp.shared.formats.depth_format;
}

SOKOL_API_IMPL int sapp_sample_count(void) {
    return _sapp.shared.formats.sample_count;
}

SOKOL_API_IMPL sapp_swapchain sappx_acquire_swapchain(sappx_window window) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (!found) {
        return _sapp_invalid_swapchain();
    }
    return _sapp_surface_acquire(found);
}

SOKOL_API_IMPL const char* sappx_gpu_name(void) {
    return _sapp.gpu.device_name;
}

SOKOL_API_IMPL void sappx_set_present_mode(sappx_window window, sappx_present_mode mode) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if ((uint32_t)mode > (uint32_t)SAPPX_PRESENTMODE_IMMEDIATE) {
        _SAPP_REJECT(&_sapp.shared.context, "sappx_set_present_mode: %d is not an sappx_present_mode", (int)mode);
    } else if (found) {
        _saker_presentation_t requested = found->surface.swapchain.requested;
        requested.present_mode = _sapp_present_mode_to_vk(mode);
        _sapp_surface_request_presentation(found, requested);
        // sapp_frame_duration reads disable_vsync to decide whether to smooth.
        if (found == &_sapp.window) {
            _sapp.shared.desc.disable_vsync = mode == SAPPX_PRESENTMODE_MAILBOX || mode == SAPPX_PRESENTMODE_IMMEDIATE;
        }
    }
}

SOKOL_API_IMPL sappx_present_mode sappx_get_present_mode(sappx_window window) {
    const _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    return found ? _sapp_present_mode_from_vk(found->surface.swapchain.actual.present_mode)
                 : _SAPPX_PRESENTMODE_DEFAULT;
}

SOKOL_API_IMPL void sappx_set_framebuffer_scale(sappx_window window, float scale) {
    _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    if (!_sapp_is_valid_scale(scale)) {
        _SAPP_REJECT(&_sapp.shared.context,
                     "sappx_set_framebuffer_scale: scale is %g and must be above 0 and at most 1", (double)scale);
    } else if (found) {
        _saker_presentation_t requested = found->surface.swapchain.requested;
        requested.scale = scale;
        _sapp_surface_request_presentation(found, requested);
    }
}

SOKOL_API_IMPL float sappx_get_framebuffer_scale(sappx_window window) {
    const _sapp_window_t* found = _sapp_find_window(&_sapp, window);
    return found ? found->surface.swapchain.actual.scale : 0.0f;
}

// ======== src/app/frontend/portability.h ========
// Public functions that have an effect only on sokol's other platforms. They exist so that portable code links.

SOKOL_API_IMPL void sapp_consume_event(void) {}

SOKOL_API_IMPL void sapp_show_keyboard(bool show) {
    (void)show;
}

SOKOL_API_IMPL bool sapp_keyboard_shown(void) {
    return false;
}

SOKOL_API_IMPL const void* sapp_egl_get_display(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sapp_egl_get_context(void) {
    return NULL;
}

SOKOL_API_IMPL void sapp_html5_ask_leave_site(bool ask) {
    (void)ask;
}

SOKOL_API_IMPL uint32_t sapp_html5_get_dropped_file_size(int index) {
    (void)index;
    return 0;
}

SOKOL_API_IMPL void sapp_html5_fetch_dropped_file(const sapp_html5_fetch_request* request) {
    (void)request;
}

SOKOL_API_IMPL const void* sapp_macos_get_window(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sapp_ios_get_window(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sapp_d3d11_get_swap_chain(void) {
    return NULL;
}

SOKOL_API_IMPL int sapp_gl_get_major_version(void) {
    return 0;
}

SOKOL_API_IMPL int sapp_gl_get_minor_version(void) {
    return 0;
}

SOKOL_API_IMPL bool sapp_gl_is_gles(void) {
    return false;
}

SOKOL_API_IMPL const void* sapp_android_get_native_activity(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sapp_android_get_native_window(void) {
    return NULL;
}

// ======== src/app/frontend/main.h ========
// Public functions that depend on the platforms in this build: main, WinMain, sapp_run and the native handles.

// cmake/join.cmake, which builds the single header, pastes each file only at its first #include. So every file that
// both branches of this #ifdef need must be included before it.
#ifdef _WIN32

// ======== src/app/platform/win32/platform.h ========
// The Win32 platform: start-up, the message loop, and the _sapp_platform_t table.

// ======== src/app/platform/win32/clipboard.h ========
// Win32 clipboard: copies and pastes CF_UNICODETEXT, converting between UTF-8 and UTF-16.

// ======== src/app/platform/win32/connection.h ========
// The Win32 state of the whole application and of each window, and helpers that all the Win32 files use.

// ======== src/base/win32/windows.h ========
// Includes windows.h without the parts that are slow to compile or that break std::min and std::max.

#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
// ======== back in src/app/platform/win32/connection.h ========

#include <shellapi.h>
#include <wchar.h>

#ifndef WM_DPICHANGED
#define WM_DPICHANGED 0x02E0 // not defined in builds that target older versions of Windows
#endif

#ifdef _MSC_VER
#pragma comment(lib, "user32")
#pragma comment(lib, "gdi32")
#pragma comment(lib, "shell32")
#endif

// A drop that was postponed because a running callback may still be reading the previous drop's paths.
typedef struct _sapp_win32_drop_t {
    struct _sapp_win32_drop_t* next;
    HWND window;
    HDROP files;
} _sapp_win32_drop_t;

enum { _SAPP_WIN32_SMALL_ICON, _SAPP_WIN32_BIG_ICON, _SAPP_WIN32_ICON_COUNT };

typedef struct {
    _sapp_shared_t* shared;
    HINSTANCE module;
    ATOM window_class;
    HANDLE wake_event;
    HWND clipboard_window;
    UINT console_code_page;            // the code page to restore; 0 if it was not changed
    bool dispatching;                  // inside the message loop of _sapp_win32_process_events
    _sapp_win32_drop_t* waiting_drops; // the oldest first

    // Windows sends focus and size messages from inside API calls, even for a window that has no id yet. These private
    // messages are posted to handle them later. Their numbers come from RegisterWindowMessageW, so that they cannot
    // collide with the application's own messages.
    UINT focus_message;     // wparam: has the focus
    UINT minimized_message; // wparam: is minimized

    // Null before Windows 10.
    UINT(WINAPI* dpi_of_window)(HWND);
    BOOL(WINAPI* adjust_window_rect_for_dpi)(RECT*, DWORD, BOOL, DWORD, UINT);

    _sapp_window_t* locked_window;
    // Tablets and remote desktops send absolute raw mouse positions instead of deltas. This is the previous one.
    bool absolute_known;
    float absolute_x, absolute_y;

    bool alt_graph;       // AltGr is held, which Windows also reports as left Ctrl
    bool shift_held[2];   // left, right
    WPARAM last_key;      // the virtual key that the next characters come from
    WCHAR high_surrogate; // a high surrogate that is waiting for its low surrogate
    sapp_keycode ime_key; // the latest key, if the input method (IME) consumed it
    bool ime_key_down;
    BYTE held_keys[SAPP_MAX_KEYCODES]; // the virtual key of each held sapp_keycode, or 0
} _sapp_win32_t;

typedef struct {
    _sapp_win32_t* win32;
    HWND handle;
    bool hovered;
    bool in_modal_loop;
    bool covers_monitor;
    bool keeps_display_on;
    EXECUTION_STATE execution_state; // the thread's state before keeps_display_on was set
    uint32_t pressed_buttons;        // one bit for each sapp_mousebutton that still needs a MOUSE_UP
    uint32_t early_up_buttons;       // one bit for each button that got its MOUSE_UP early, on losing the capture
    WINDOWPLACEMENT windowed;        // the placement to restore after fullscreen
    HICON icons[_SAPP_WIN32_ICON_COUNT];
    HCURSOR image_cursors[_SAPP_MOUSECURSOR_NUM];
} _sapp_win32_window_t;

static _sapp_win32_window_t* _sapp_win32_window(const _sapp_window_t* window) {
    SOKOL_ASSERT(window->native);
    return (_sapp_win32_window_t*)window->native;
}

static HWND _sapp_win32_handle(const _sapp_window_t* window) {
    return _sapp_win32_window(window)->handle;
}

// Logs the failure of the latest Win32 call, with its GetLastError code.
#define _SAPP_WIN32_LOG_LAST_ERROR(shared, level, item, action) \
    _sapp_log(&(shared)->context, level, item, __LINE__, "cannot %s (Windows error %lu)", action, GetLastError())

static double _sapp_win32_now(void) {
    LARGE_INTEGER ticks;
    LARGE_INTEGER ticks_per_second;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&ticks_per_second);
    return (double)ticks.QuadPart / (double)ticks_per_second.QuadPart;
}

static bool _sapp_win32_is_held(int virtual_key) {
    return GetKeyState(virtual_key) < 0;
}

// Returns the SAPP_MODIFIER_* bits as of the message that is being handled.
static uint32_t _sapp_win32_modifiers(const _sapp_win32_t* win32) {
    static const struct {
        int virtual_key;
        uint32_t modifier;
    } rows[] = {
        {VK_SHIFT, SAPP_MODIFIER_SHIFT}, {VK_LCONTROL, SAPP_MODIFIER_CTRL}, {VK_RCONTROL, SAPP_MODIFIER_CTRL},
        {VK_LMENU, SAPP_MODIFIER_ALT},   {VK_RMENU, SAPP_MODIFIER_ALT},     {VK_LWIN, SAPP_MODIFIER_SUPER},
        {VK_RWIN, SAPP_MODIFIER_SUPER},  {VK_LBUTTON, SAPP_MODIFIER_LMB},   {VK_RBUTTON, SAPP_MODIFIER_RMB},
        {VK_MBUTTON, SAPP_MODIFIER_MMB},
    };
    uint32_t modifiers = 0;
    for (size_t i = 0; i < _SAKER_COUNT(rows); i++) {
        const int key = rows[i].virtual_key;
        const bool part_of_alt_graph = win32->alt_graph && (key == VK_LCONTROL || key == VK_RMENU);
        if (_sapp_win32_is_held(key) && !part_of_alt_graph) {
            modifiers |= rows[i].modifier;
        }
    }
    return modifiers;
}

// Returns the two signed coordinates that many messages pack into their lparam.
static POINT _sapp_win32_unpack_point(LPARAM lparam) {
    const POINT point = {(short)LOWORD(lparam), (short)HIWORD(lparam)};
    return point;
}

// Returns the window's client area in screen coordinates.
static RECT _sapp_win32_content_rect(HWND handle) {
    RECT rect = {0, 0, 0, 0};
    POINT origin = {0, 0};
    GetClientRect(handle, &rect);
    ClientToScreen(handle, &origin);
    OffsetRect(&rect, origin.x, origin.y);
    return rect;
}

// Returns the size in UTF-8 of `length` UTF-16 code units, without a terminator.
static size_t _sapp_win32_utf8_length(const WCHAR* text, size_t length) {
    return length > INT32_MAX ? SIZE_MAX
                              : (size_t)WideCharToMultiByte(CP_UTF8, 0, text, (int)length, NULL, 0, NULL, NULL);
}

// Converts `length` UTF-16 code units to null-terminated UTF-8. Returns false, and writes nothing, if the result does
// not fit.
static bool _sapp_win32_to_utf8(char* destination, size_t capacity, const WCHAR* text, size_t length) {
    const size_t needed = _sapp_win32_utf8_length(text, length);
    if (needed >= capacity) {
        return false;
    }
    WideCharToMultiByte(CP_UTF8, 0, text, (int)length, destination, (int)needed, NULL, NULL);
    destination[needed] = '\0';
    return true;
}
// ======== back in src/app/platform/win32/clipboard.h ========

// Opens the clipboard, with retries: only one process can have it open, and some open it whenever it changes. Returns
// false on failure.
static bool _sapp_win32_open_clipboard(const _sapp_win32_t* win32) {
    SOKOL_ASSERT(win32->clipboard_window);
    enum { ATTEMPTS = 7, PAUSE_MILLISECONDS = 15 };
    for (int attempt = 1; !OpenClipboard(win32->clipboard_window); attempt++) {
        if (attempt == ATTEMPTS) {
            return false;
        }
        Sleep(PAUSE_MILLISECONDS);
    }
    return true;
}

// Returns a global memory block that holds `text` as UTF-16, or null on failure.
static HGLOBAL _sapp_win32_make_clipboard_text(const char* text) {
    const int length = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    HGLOBAL memory = GlobalAlloc(GMEM_MOVEABLE, (size_t)length * sizeof(WCHAR));
    if (memory) {
        MultiByteToWideChar(CP_UTF8, 0, text, -1, (WCHAR*)GlobalLock(memory), length);
        GlobalUnlock(memory);
    }
    return memory;
}

static void _sapp_win32_publish_clipboard(void* connection) {
    const _sapp_win32_t* win32 = (const _sapp_win32_t*)connection;
    HGLOBAL memory = _sapp_win32_make_clipboard_text(win32->shared->clipboard);
    bool opened = false;
    if (memory) {
        opened = _sapp_win32_open_clipboard(win32);
    }
    bool stored = false;
    if (opened) {
        if (EmptyClipboard()) {
            stored = SetClipboardData(CF_UNICODETEXT, memory) != NULL; // on success, Windows owns the memory
        }
    }
    if (!stored) {
        _SAPP_WIN32_LOG_LAST_ERROR(win32->shared, _SAKER_ERROR, SAPPX_LOGITEM_WIN32_CALL_FAILED,
                                   "write to the clipboard");
        GlobalFree(memory);
    }
    if (opened) {
        CloseClipboard();
    }
}

static void _sapp_win32_fetch_clipboard(void* connection) {
    const _sapp_win32_t* win32 = (const _sapp_win32_t*)connection;
    _sapp_shared_t* shared = win32->shared;
    if (!_sapp_win32_open_clipboard(win32)) {
        return;
    }
    HANDLE memory = GetClipboardData(CF_UNICODETEXT);
    const WCHAR* text = NULL;
    if (memory) {
        text = (const WCHAR*)GlobalLock(memory);
    }
    bool fits = true;
    if (text) {
        const size_t length = wcsnlen(text, GlobalSize(memory) / sizeof(WCHAR));
        fits = _sapp_win32_to_utf8(shared->clipboard, (size_t)shared->desc.clipboard_size, text, length);
        GlobalUnlock(memory);
    }
    CloseClipboard();
    if (!fits) {
        _SAPP_ERROR(&shared->context, SAPP_LOGITEM_CLIPBOARD_STRING_TOO_BIG,
                    "sapp_get_clipboard_string: the text does not fit sapp_desc.clipboard_size (%d)",
                    shared->desc.clipboard_size);
    }
}

// ======== src/app/platform/win32/messages.h ========
// The Win32 window procedure, which dispatches each message to its handler.

// ======== src/app/platform/win32/drop.h ========
// Win32 drag and drop: converts the paths of a WM_DROPFILES message to UTF-8.

// Stores the drop's path number `index` in shared->dropped. On failure, logs an error and returns false.
static bool _sapp_win32_read_dropped_path(_sapp_shared_t* shared, HDROP drop, int index) {
    const UINT capacity = DragQueryFileW(drop, (UINT)index, NULL, 0) + 1;
    WCHAR* path = (WCHAR*)_sapp_allocate(&shared->context, capacity * sizeof(WCHAR), _SAKER_ERROR, "a dropped path");
    if (!path) {
        return false;
    }
    const _sapp_path_list_t* list = &shared->dropped;
    DragQueryFileW(drop, (UINT)index, path, capacity);
    const bool fits = _sapp_win32_to_utf8(_sapp_path_list_at(list, index), list->path_size, path, wcslen(path));
    _sapp_free(&shared->context, path);
    if (!fits) {
        _sapp_input_path_too_long(shared);
    }
    return fits;
}

// Queues a drop until no callback is running. On failure, logs an error and returns false.
static bool _sapp_win32_postpone_drop(const _sapp_window_t* window, HDROP files) {
    _sapp_win32_drop_t* drop =
        (_sapp_win32_drop_t*)_sapp_allocate(&window->shared->context, sizeof(*drop), _SAKER_ERROR, "dropped files");
    if (!drop) {
        return false;
    }
    drop->window = _sapp_win32_handle(window);
    drop->files = files;
    _sapp_win32_drop_t** link = &_sapp_win32_window(window)->win32->waiting_drops;
    while (*link) {
        link = &(*link)->next;
    }
    *link = drop;
    return true;
}

// Empties the queue of postponed drops. With `repost`, they are posted to their windows again; otherwise they are
// discarded.
static void _sapp_win32_release_drops(_sapp_win32_t* win32, bool repost) {
    while (win32->waiting_drops) {
        _sapp_win32_drop_t* drop = win32->waiting_drops;
        win32->waiting_drops = drop->next;
        bool posted = false;
        if (repost) {
            posted = PostMessageW(drop->window, WM_DROPFILES, (WPARAM)drop->files, 0) != 0;
        }
        if (!posted) {
            DragFinish(drop->files);
        }
        _sapp_free(&win32->shared->context, drop);
    }
}

static void _sapp_win32_on_drop(_sapp_window_t* window, HDROP drop) {
    if (window->shared->callback_depth > 0) {
        if (!_sapp_win32_postpone_drop(window, drop)) {
            DragFinish(drop);
        }
        return;
    }
    _sapp_path_list_t* list = &window->shared->dropped;
    const UINT offered = DragQueryFileW(drop, UINT32_MAX, NULL, 0);
    list->count = (int)_saker_clamp(offered, 0, (uint32_t)list->max_count);
    for (int i = 0; i < list->count; i++) {
        if (!_sapp_win32_read_dropped_path(window->shared, drop, i)) {
            list->count = 0;
        }
    }
    POINT point = {0, 0};
    DragQueryPoint(drop, &point);
    DragFinish(drop);
    _sapp_input_dropped_paths(window, (float)point.x, (float)point.y);
}

// ======== src/app/platform/win32/geometry.h ========
// Win32 geometry: position, size, frame, fullscreen and DPI. Win32's window rectangles include the frame, whereas
// app.h's sizes and positions are those of the client area.

// ======== src/app/platform/win32/mouse.h ========
// Win32 mouse: motion, buttons, wheels and the pointer lock, which combines ClipCursor with raw input.

static uint32_t _sapp_win32_window_modifiers(const _sapp_window_t* window) {
    return _sapp_win32_modifiers(_sapp_win32_window(window)->win32);
}

// Requests one WM_MOUSELEAVE, which arrives immediately if the pointer is already outside the window.
static void _sapp_win32_track_mouse_leave(HWND handle) {
    TRACKMOUSEEVENT request = {sizeof(request), TME_LEAVE, handle, 0};
    TrackMouseEvent(&request);
}

static void _sapp_win32_on_motion(_sapp_window_t* window, POINT point) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    const _sapp_pointer_t* pointer = &window->pointer;
    const float x = (float)point.x;
    const float y = (float)point.y;
    if (!native->hovered && pointer->held_buttons == 0) {
        native->hovered = true;
        _sapp_win32_track_mouse_leave(native->handle);
        _sapp_input_crossing(window, /*entered=*/true, x, y, _sapp_win32_window_modifiers(window));
    } else if (pointer->position_known && x == pointer->x && y == pointer->y) {
        return; // Windows resends the same position whenever any window changes
    }
    _sapp_input_motion(window, x, y, _sapp_win32_window_modifiers(window));
}

static void _sapp_win32_on_leave(_sapp_window_t* window) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (native->hovered && window->pointer.held_buttons == 0) {
        POINT point = {0, 0};
        GetCursorPos(&point);
        ScreenToClient(native->handle, &point);
        native->hovered = false;
        _sapp_input_crossing(window, /*entered=*/false, (float)point.x, (float)point.y,
                             _sapp_win32_window_modifiers(window));
    }
}

// Captures the mouse while a button is held, so that a drag continues outside the window.
static void _sapp_win32_on_button(_sapp_window_t* window, sapp_mousebutton button, bool down, LPARAM lparam) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    const POINT point = _sapp_win32_unpack_point(lparam);
    const uint32_t bit = 1u << button;
    const bool up_already_sent = !down && (native->early_up_buttons & bit);
    native->early_up_buttons &= ~bit;
    if (up_already_sent) {
        return;
    }
    if (down && native->pressed_buttons == 0) {
        SetCapture(native->handle);
    }
    native->pressed_buttons = down ? native->pressed_buttons | bit : native->pressed_buttons & ~bit;
    _sapp_pointer_move(&window->pointer, (float)point.x, (float)point.y);
    _sapp_input_button(window, button, down, _sapp_win32_window_modifiers(window));
    if (native->pressed_buttons == 0 && GetCapture() == native->handle) {
        ReleaseCapture();
    }
}

// Ends the drag when the capture is lost, by sending MOUSE_UP for each held button. The real releases may go to another
// window.
static void _sapp_win32_on_capture_change(_sapp_window_t* window, HWND new_owner) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (new_owner == native->handle) {
        return;
    }
    for (int button = 0; button < SAPP_MAX_MOUSEBUTTONS; button++) {
        const uint32_t bit = 1u << button;
        if (native->pressed_buttons & bit) {
            native->pressed_buttons &= ~bit;
            native->early_up_buttons |= bit;
            // Windows still reports these buttons as held, so remove them from the event's modifiers.
            // SAPP_MODIFIER_LMB, RMB and MMB are consecutive bits in the order of sapp_mousebutton.
            enum { FIRST_BUTTON_MODIFIER_BIT = 8 };
            SOKOL_ASSERT(SAPP_MODIFIER_LMB == 1 << FIRST_BUTTON_MODIFIER_BIT);
            const uint32_t released = native->early_up_buttons << FIRST_BUTTON_MODIFIER_BIT;
            _sapp_input_button(window, (sapp_mousebutton)button, /*down=*/false,
                               _sapp_win32_window_modifiers(window) & ~released);
        }
    }
    _sapp_win32_track_mouse_leave(native->handle);
}

static void _sapp_win32_on_wheel(const _sapp_window_t* window, bool sideways, WPARAM wparam) {
    const float notches = (float)GET_WHEEL_DELTA_WPARAM(wparam) / WHEEL_DELTA;
    // In Win32 positive is right, and in scroll_x positive is left.
    _sapp_input_scroll(window, sideways ? -notches : 0.0f, sideways ? 0.0f : notches,
                       _sapp_win32_window_modifiers(window));
}

// On entry, `*x` and `*y` are an absolute position, from 0 to 65535 across the screen. Replaces them with the movement
// in pixels since the previous position.
static void _sapp_win32_absolute_to_motion(_sapp_win32_t* win32, bool whole_desktop, float* x, float* y) {
    const float new_x = *x / UINT16_MAX * (float)GetSystemMetrics(whole_desktop ? SM_CXVIRTUALSCREEN : SM_CXSCREEN);
    const float new_y = *y / UINT16_MAX * (float)GetSystemMetrics(whole_desktop ? SM_CYVIRTUALSCREEN : SM_CYSCREEN);
    *x = win32->absolute_known ? new_x - win32->absolute_x : 0.0f;
    *y = win32->absolute_known ? new_y - win32->absolute_y : 0.0f;
    win32->absolute_x = new_x;
    win32->absolute_y = new_y;
    win32->absolute_known = true;
}

static void _sapp_win32_on_raw_input(_sapp_window_t* window, HRAWINPUT handle) {
    RAWINPUT input;
    UINT size = sizeof(input.header);
    if (!window->pointer.locked) {
        return;
    }
    // Read the header first: the application may have registered other devices, whose reports can have any size.
    const UINT header_size = GetRawInputData(handle, RID_HEADER, &input, &size, sizeof(input.header));
    if (header_size == (UINT)-1 || input.header.dwType != RIM_TYPEMOUSE) {
        return;
    }
    size = sizeof(input);
    if (GetRawInputData(handle, RID_INPUT, &input, &size, sizeof(input.header)) == (UINT)-1) {
        _SAPP_WIN32_LOG_LAST_ERROR(window->shared, _SAKER_ERROR, SAPP_LOGITEM_WIN32_GET_RAW_INPUT_DATA_FAILED,
                                   "read the mouse's movement");
        return;
    }
    const RAWMOUSE* mouse = &input.data.mouse;
    float x = (float)mouse->lLastX;
    float y = (float)mouse->lLastY;
    // A report that has only button changes has no position.
    if ((mouse->usFlags & MOUSE_MOVE_ABSOLUTE) && (mouse->lLastX != 0 || mouse->lLastY != 0)) {
        const bool whole_desktop = (mouse->usFlags & MOUSE_VIRTUAL_DESKTOP) != 0;
        _sapp_win32_absolute_to_motion(_sapp_win32_window(window)->win32, whole_desktop, &x, &y);
    }
    if (x != 0.0f || y != 0.0f) {
        _sapp_input_raw_motion(window, x, y, _sapp_win32_window_modifiers(window));
    }
}

// Sends raw mouse input to `target`, or stops it if `target` is null.
static void _sapp_win32_select_raw_input(const _sapp_shared_t* shared, HWND target) {
    enum { GENERIC_DESKTOP_PAGE = 1, MOUSE_USAGE = 2 };
    const RAWINPUTDEVICE mouse = {GENERIC_DESKTOP_PAGE, MOUSE_USAGE, target ? 0 : (DWORD)RIDEV_REMOVE, target};
    if (!RegisterRawInputDevices(&mouse, 1, sizeof(mouse))) {
        _SAPP_WIN32_LOG_LAST_ERROR(shared, _SAKER_ERROR,
                                   target ? SAPP_LOGITEM_WIN32_REGISTER_RAW_INPUT_DEVICES_FAILED_MOUSE_LOCK
                                          : SAPP_LOGITEM_WIN32_REGISTER_RAW_INPUT_DEVICES_FAILED_MOUSE_UNLOCK,
                                   "switch raw mouse input");
    }
}

// Confines a locked pointer to the client area. ClipCursor affects the whole desktop, so only a focused window calls
// it. Call when the focus or the client area changes.
static void _sapp_win32_confine_pointer(const _sapp_window_t* window) {
    if (window->pointer.locked && GetFocus() == _sapp_win32_handle(window)) {
        const RECT content = _sapp_win32_content_rect(_sapp_win32_handle(window));
        ClipCursor(&content);
    }
}

static void _sapp_win32_apply_pointer_lock(_sapp_window_t* window) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    const _sapp_pointer_t* pointer = &window->pointer;
    _sapp_win32_t* win32 = native->win32;
    if (pointer->locked) {
        win32->locked_window = window;
        win32->absolute_known = false;
        _sapp_win32_select_raw_input(window->shared, native->handle);
        _sapp_win32_confine_pointer(window);
    } else if (win32->locked_window == window) {
        win32->locked_window = NULL;
        _sapp_win32_select_raw_input(window->shared, NULL);
        ClipCursor(NULL);
        if (pointer->position_known && !IsIconic(native->handle)) {
            const RECT content = _sapp_win32_content_rect(native->handle);
            SetCursorPos(content.left + (int)pointer->x, content.top + (int)pointer->y);
        }
    }
}

// ======== src/app/platform/win32/power.h ========
// Win32 power management: a fullscreen window suppresses the screen saver and display sleep. Also handles the end of
// the user's session.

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
// ======== back in src/app/platform/win32/geometry.h ========

#define _SAPP_WIN32_STANDARD_DPI 96
#define _SAPP_WIN32_KEEP_ORDER_AND_FOCUS (SWP_NOZORDER | SWP_NOOWNERZORDER | SWP_NOACTIVATE)

static UINT _sapp_win32_dpi(const _sapp_win32_window_t* native) {
    const UINT dpi = native->win32->dpi_of_window ? native->win32->dpi_of_window(native->handle) : 0;
    return dpi ? dpi : _SAPP_WIN32_STANDARD_DPI;
}

static DWORD _sapp_win32_style(HWND handle) {
    return (DWORD)GetWindowLongPtrW(handle, GWL_STYLE);
}

// Returns the window rectangle whose client area is `rect`.
static RECT _sapp_win32_add_frame(const _sapp_win32_window_t* native, RECT rect) {
    const DWORD style = _sapp_win32_style(native->handle);
    if (native->win32->adjust_window_rect_for_dpi) {
        native->win32->adjust_window_rect_for_dpi(&rect, style, FALSE, 0, _sapp_win32_dpi(native));
    } else {
        AdjustWindowRectEx(&rect, style, FALSE, 0);
    }
    return rect;
}

static void _sapp_win32_set_rect(HWND handle, RECT rect, UINT flags) {
    SetWindowPos(handle, NULL, rect.left, rect.top, rect.right - rect.left, rect.bottom - rect.top,
                 _SAPP_WIN32_KEEP_ORDER_AND_FOCUS | flags);
}

static MONITORINFO _sapp_win32_monitor(HWND handle) {
    MONITORINFO info = _SAKER_ZERO;
    info.cbSize = sizeof(info);
    GetMonitorInfoW(MonitorFromWindow(handle, MONITOR_DEFAULTTONEAREST), &info);
    return info;
}

static RECT _sapp_win32_monitor_rect(HWND handle) {
    return _sapp_win32_monitor(handle).rcMonitor;
}

// Returns the offset that moves the range [start, end] inside the range [low, high]. A range that is too long is
// aligned with `low`.
static LONG _sapp_win32_shift_into(LONG start, LONG end, LONG low, LONG high) {
    const LONG shift = end > high ? high - end : 0;
    return start + shift < low ? low - start : shift;
}

static void _sapp_win32_move_into(HWND handle, RECT area) {
    RECT rect = area;
    GetWindowRect(handle, &rect);
    OffsetRect(&rect, _sapp_win32_shift_into(rect.left, rect.right, area.left, area.right),
               _sapp_win32_shift_into(rect.top, rect.bottom, area.top, area.bottom));
    _sapp_win32_set_rect(handle, rect, SWP_NOSIZE);
}

static LONG _sapp_win32_limit_length(uint32_t length, uint32_t least, uint32_t most) {
    return (LONG)_saker_clamp(_saker_clamp(length, least, most ? most : UINT32_MAX), 1, INT16_MAX);
}

// Resizes the client area to `size`, clamped to the window's size limits.
static void _sapp_win32_resize(const _sapp_window_t* window, VkExtent2D size) {
    const RECT content = {0, 0, _sapp_win32_limit_length(size.width, window->min_size.width, window->max_size.width),
                          _sapp_win32_limit_length(size.height, window->min_size.height, window->max_size.height)};
    _sapp_win32_set_rect(_sapp_win32_handle(window), _sapp_win32_add_frame(_sapp_win32_window(window), content),
                         SWP_NOMOVE);
}

// Copies the native position and size into the window's state, unless the window is minimized.
static void _sapp_win32_update_geometry(_sapp_window_t* window) {
    if (IsIconic(_sapp_win32_handle(window))) {
        return;
    }
    const RECT content = _sapp_win32_content_rect(_sapp_win32_handle(window));
    const VkExtent2D size = {(uint32_t)(content.right - content.left), (uint32_t)(content.bottom - content.top)};
    window->position.x = content.left;
    window->position.y = content.top;
    _sapp_input_size(window, size);
    _sapp_win32_confine_pointer(window);
}

// Returns whether the window is neither fullscreen, minimized nor maximized.
static bool _sapp_win32_is_restored(const _sapp_win32_window_t* native) {
    return !native->covers_monitor && !IsIconic(native->handle) && !IsZoomed(native->handle);
}

static void _sapp_win32_apply_position(_sapp_window_t* window) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (_sapp_win32_is_restored(native)) {
        const RECT content = {window->position.x, window->position.y, window->position.x, window->position.y};
        _sapp_win32_set_rect(native->handle, _sapp_win32_add_frame(native, content), SWP_NOSIZE);
    }
    _sapp_win32_update_geometry(window);
}

static void _sapp_win32_apply_size_limits(_sapp_window_t* window) {
    if (_sapp_win32_is_restored(_sapp_win32_window(window))) {
        _sapp_win32_resize(window, window->native_size);
    }
}

static void _sapp_win32_limit_axis(LONG* limit, uint32_t length, LONG frame) {
    if (length > 0) {
        *limit = _sapp_win32_limit_length(length, 0, 0) + frame;
    }
}

// Handles WM_GETMINMAXINFO, whose sizes include the frame.
static void _sapp_win32_on_limits_query(const _sapp_window_t* window, MINMAXINFO* limits) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (!native->covers_monitor) {
        const RECT nothing = {0, 0, 0, 0};
        const RECT frame = _sapp_win32_add_frame(native, nothing);
        _sapp_win32_limit_axis(&limits->ptMinTrackSize.x, window->min_size.width, frame.right - frame.left);
        _sapp_win32_limit_axis(&limits->ptMinTrackSize.y, window->min_size.height, frame.bottom - frame.top);
        _sapp_win32_limit_axis(&limits->ptMaxTrackSize.x, window->max_size.width, frame.right - frame.left);
        _sapp_win32_limit_axis(&limits->ptMaxTrackSize.y, window->max_size.height, frame.bottom - frame.top);
    }
}

// Adds or removes the frame, which takes effect with the next SWP_FRAMECHANGED. A frameless window can still be
// minimized from the task bar.
static void _sapp_win32_set_style(HWND handle, bool framed) {
    const DWORD kept = _sapp_win32_style(handle) & ~(DWORD)(WS_OVERLAPPEDWINDOW | WS_POPUP);
    const DWORD kind = framed ? (DWORD)WS_OVERLAPPEDWINDOW : (DWORD)(WS_POPUP | WS_SYSMENU | WS_MINIMIZEBOX);
    SetWindowLongPtrW(handle, GWL_STYLE, (LONG_PTR)(kept | kind));
}

// The client area keeps its position and size.
static void _sapp_win32_apply_borderless(_sapp_window_t* window) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (!native->covers_monitor) {
        const RECT content = _sapp_win32_content_rect(native->handle);
        _sapp_win32_set_style(native->handle, !window->borderless);
        _sapp_win32_set_rect(native->handle, _sapp_win32_add_frame(native, content),
                             SWP_FRAMECHANGED | (_sapp_win32_is_restored(native) ? 0 : SWP_NOMOVE | SWP_NOSIZE));
    }
}

// A fullscreen window is a frameless window that covers its monitor.
static void _sapp_win32_apply_fullscreen(_sapp_window_t* window) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (window->fullscreen == native->covers_monitor) {
        return;
    }
    if (window->fullscreen) {
        native->windowed.length = sizeof(native->windowed);
        GetWindowPlacement(native->handle, &native->windowed);
        if (IsIconic(native->handle)) {
            ShowWindow(native->handle, SW_RESTORE);
            GetWindowPlacement(native->handle, &native->windowed);
        }
        native->covers_monitor = true;
        _sapp_win32_set_style(native->handle, /*framed=*/false);
        _sapp_win32_set_rect(native->handle, _sapp_win32_monitor_rect(native->handle), SWP_FRAMECHANGED);
    } else {
        native->covers_monitor = false;
        _sapp_win32_set_style(native->handle, !window->borderless);
        SetWindowPlacement(native->handle, &native->windowed);
        SetWindowPos(native->handle, NULL, 0, 0, 0, 0,
                     _SAPP_WIN32_KEEP_ORDER_AND_FOCUS | SWP_NOMOVE | SWP_NOSIZE | SWP_FRAMECHANGED);
        _sapp_win32_apply_size_limits(window);
    }
    _sapp_win32_update_display_sleep(native);
}

// Handles WM_DPICHANGED: the window moved to a monitor with another scale, or the user changed the scale.
static void _sapp_win32_on_dpi_change(_sapp_window_t* window, UINT dpi, const RECT* suggested) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    window->dpi_scale = (float)dpi / _SAPP_WIN32_STANDARD_DPI;
    _sapp_win32_set_rect(native->handle, native->covers_monitor ? _sapp_win32_monitor_rect(native->handle) : *suggested,
                         0);
    _sapp_input_damage(window);
}

// ======== src/app/platform/win32/keyboard.h ========
// Win32 keyboard: physical keys from scan codes, and text from the keyboard layout or the input method (IME).

// ======== src/app/platform/win32/key_table.h ========
// Win32 key table: the sapp_keycode of each scan code. A scan code identifies a key's position, independently of the
// layout.

#include <stddef.h>

// `scan_code` is from scan code set 1, with KF_EXTENDED (0x100) replacing the E0 prefix, as in key messages. In those
// messages Pause is 0x045 and Num Lock is 0x145, and Alt+Print Screen and Ctrl+Pause have their own codes.
static const struct {
    unsigned scan_code;
    sapp_keycode key;
} _sapp_win32_keys[] = {
    {0x001, SAPP_KEYCODE_ESCAPE},
    {0x002, SAPP_KEYCODE_1},
    {0x003, SAPP_KEYCODE_2},
    {0x004, SAPP_KEYCODE_3},
    {0x005, SAPP_KEYCODE_4},
    {0x006, SAPP_KEYCODE_5},
    {0x007, SAPP_KEYCODE_6},
    {0x008, SAPP_KEYCODE_7},
    {0x009, SAPP_KEYCODE_8},
    {0x00A, SAPP_KEYCODE_9},
    {0x00B, SAPP_KEYCODE_0},
    {0x00C, SAPP_KEYCODE_MINUS},
    {0x00D, SAPP_KEYCODE_EQUAL},
    {0x00E, SAPP_KEYCODE_BACKSPACE},
    {0x00F, SAPP_KEYCODE_TAB},
    {0x010, SAPP_KEYCODE_Q},
    {0x011, SAPP_KEYCODE_W},
    {0x012, SAPP_KEYCODE_E},
    {0x013, SAPP_KEYCODE_R},
    {0x014, SAPP_KEYCODE_T},
    {0x015, SAPP_KEYCODE_Y},
    {0x016, SAPP_KEYCODE_U},
    {0x017, SAPP_KEYCODE_I},
    {0x018, SAPP_KEYCODE_O},
    {0x019, SAPP_KEYCODE_P},
    {0x01A, SAPP_KEYCODE_LEFT_BRACKET},
    {0x01B, SAPP_KEYCODE_RIGHT_BRACKET},
    {0x01C, SAPP_KEYCODE_ENTER},
    {0x01D, SAPP_KEYCODE_LEFT_CONTROL},
    {0x01E, SAPP_KEYCODE_A},
    {0x01F, SAPP_KEYCODE_S},
    {0x020, SAPP_KEYCODE_D},
    {0x021, SAPP_KEYCODE_F},
    {0x022, SAPP_KEYCODE_G},
    {0x023, SAPP_KEYCODE_H},
    {0x024, SAPP_KEYCODE_J},
    {0x025, SAPP_KEYCODE_K},
    {0x026, SAPP_KEYCODE_L},
    {0x027, SAPP_KEYCODE_SEMICOLON},
    {0x028, SAPP_KEYCODE_APOSTROPHE},
    {0x029, SAPP_KEYCODE_GRAVE_ACCENT},
    {0x02A, SAPP_KEYCODE_LEFT_SHIFT},
    {0x02B, SAPP_KEYCODE_BACKSLASH},
    {0x02C, SAPP_KEYCODE_Z},
    {0x02D, SAPP_KEYCODE_X},
    {0x02E, SAPP_KEYCODE_C},
    {0x02F, SAPP_KEYCODE_V},
    {0x030, SAPP_KEYCODE_B},
    {0x031, SAPP_KEYCODE_N},
    {0x032, SAPP_KEYCODE_M},
    {0x033, SAPP_KEYCODE_COMMA},
    {0x034, SAPP_KEYCODE_PERIOD},
    {0x035, SAPP_KEYCODE_SLASH},
    {0x036, SAPP_KEYCODE_RIGHT_SHIFT},
    {0x037, SAPP_KEYCODE_KP_MULTIPLY},
    {0x038, SAPP_KEYCODE_LEFT_ALT},
    {0x039, SAPP_KEYCODE_SPACE},
    {0x03A, SAPP_KEYCODE_CAPS_LOCK},
    {0x03B, SAPP_KEYCODE_F1},
    {0x03C, SAPP_KEYCODE_F2},
    {0x03D, SAPP_KEYCODE_F3},
    {0x03E, SAPP_KEYCODE_F4},
    {0x03F, SAPP_KEYCODE_F5},
    {0x040, SAPP_KEYCODE_F6},
    {0x041, SAPP_KEYCODE_F7},
    {0x042, SAPP_KEYCODE_F8},
    {0x043, SAPP_KEYCODE_F9},
    {0x044, SAPP_KEYCODE_F10},
    {0x045, SAPP_KEYCODE_PAUSE},
    {0x046, SAPP_KEYCODE_SCROLL_LOCK},
    {0x047, SAPP_KEYCODE_KP_7},
    {0x048, SAPP_KEYCODE_KP_8},
    {0x049, SAPP_KEYCODE_KP_9},
    {0x04A, SAPP_KEYCODE_KP_SUBTRACT},
    {0x04B, SAPP_KEYCODE_KP_4},
    {0x04C, SAPP_KEYCODE_KP_5},
    {0x04D, SAPP_KEYCODE_KP_6},
    {0x04E, SAPP_KEYCODE_KP_ADD},
    {0x04F, SAPP_KEYCODE_KP_1},
    {0x050, SAPP_KEYCODE_KP_2},
    {0x051, SAPP_KEYCODE_KP_3},
    {0x052, SAPP_KEYCODE_KP_0},
    {0x053, SAPP_KEYCODE_KP_DECIMAL},
    {0x054, SAPP_KEYCODE_PRINT_SCREEN},
    {0x056, SAPP_KEYCODE_WORLD_1},
    {0x057, SAPP_KEYCODE_F11},
    {0x058, SAPP_KEYCODE_F12},
    {0x059, SAPP_KEYCODE_KP_EQUAL},
    {0x064, SAPP_KEYCODE_F13},
    {0x065, SAPP_KEYCODE_F14},
    {0x066, SAPP_KEYCODE_F15},
    {0x067, SAPP_KEYCODE_F16},
    {0x068, SAPP_KEYCODE_F17},
    {0x069, SAPP_KEYCODE_F18},
    {0x06A, SAPP_KEYCODE_F19},
    {0x06B, SAPP_KEYCODE_F20},
    {0x06C, SAPP_KEYCODE_F21},
    {0x06D, SAPP_KEYCODE_F22},
    {0x06E, SAPP_KEYCODE_F23},
    {0x076, SAPP_KEYCODE_F24},
    {0x11C, SAPP_KEYCODE_KP_ENTER},
    {0x11D, SAPP_KEYCODE_RIGHT_CONTROL},
    {0x135, SAPP_KEYCODE_KP_DIVIDE},
    {0x136, SAPP_KEYCODE_RIGHT_SHIFT},
    {0x137, SAPP_KEYCODE_PRINT_SCREEN},
    {0x138, SAPP_KEYCODE_RIGHT_ALT},
    {0x145, SAPP_KEYCODE_NUM_LOCK},
    {0x146, SAPP_KEYCODE_PAUSE},
    {0x147, SAPP_KEYCODE_HOME},
    {0x148, SAPP_KEYCODE_UP},
    {0x149, SAPP_KEYCODE_PAGE_UP},
    {0x14B, SAPP_KEYCODE_LEFT},
    {0x14D, SAPP_KEYCODE_RIGHT},
    {0x14F, SAPP_KEYCODE_END},
    {0x150, SAPP_KEYCODE_DOWN},
    {0x151, SAPP_KEYCODE_PAGE_DOWN},
    {0x152, SAPP_KEYCODE_INSERT},
    {0x153, SAPP_KEYCODE_DELETE},
    {0x15B, SAPP_KEYCODE_LEFT_SUPER},
    {0x15C, SAPP_KEYCODE_RIGHT_SUPER},
    {0x15D, SAPP_KEYCODE_MENU},
};

static sapp_keycode _sapp_win32_key_at(unsigned scan_code) {
    for (size_t i = 0; i < sizeof(_sapp_win32_keys) / sizeof(_sapp_win32_keys[0]); i++) {
        if (_sapp_win32_keys[i].scan_code == scan_code) {
            return _sapp_win32_keys[i].key;
        }
    }
    return SAPP_KEYCODE_INVALID;
}
// ======== back in src/app/platform/win32/keyboard.h ========

static unsigned _sapp_win32_scan_code(WPARAM virtual_key, LPARAM lparam) {
    const unsigned code = LOBYTE(HIWORD(lparam));
    // Synthesised input may have only a virtual key and no scan code.
    return (code ? code : MapVirtualKeyW((UINT)virtual_key, MAPVK_VK_TO_VSC)) | (HIWORD(lparam) & KF_EXTENDED);
}

// Returns whether the current left Ctrl message is part of AltGr, which Windows reports as left Ctrl followed by right
// Alt with the same timestamp.
static bool _sapp_win32_alt_graph_follows(bool down) {
    MSG next;
    if (!PeekMessageW(&next, NULL, WM_KEYFIRST, WM_KEYLAST, PM_NOREMOVE)) {
        return false;
    }
    const WORD flags = HIWORD(next.lParam);
    return next.wParam == VK_MENU && (flags & KF_EXTENDED) && down == !(flags & KF_UP) &&
           next.time == (DWORD)GetMessageTime();
}

static void _sapp_win32_send_key(const _sapp_window_t* window, sapp_keycode key, WPARAM virtual_key, bool down,
                                 bool repeat) {
    _sapp_win32_t* win32 = _sapp_win32_window(window)->win32;
    win32->held_keys[key] = down ? (BYTE)virtual_key : 0;
    _sapp_input_key(window, key, down, repeat, _sapp_win32_modifiers(win32));
}

// Tracks the two Shift keys and sends a missing KEY_UP. While both are held, Windows does not report the release of the
// first.
static void _sapp_win32_update_shift(const _sapp_window_t* window, bool right, bool down, uint32_t modifiers) {
    bool* held = _sapp_win32_window(window)->win32->shift_held;
    held[right] = down;
    if (held[!right] && !(modifiers & SAPP_MODIFIER_SHIFT)) {
        held[!right] = false;
        _sapp_win32_send_key(window, right ? SAPP_KEYCODE_LEFT_SHIFT : SAPP_KEYCODE_RIGHT_SHIFT, /*virtual_key=*/0,
                             /*down=*/false, /*repeat=*/false);
    }
}

// An input method that has consumed a key (VK_PROCESSKEY) may then forward it with its real virtual key. Records the
// key, and returns true if this message is such a duplicate.
static bool _sapp_win32_update_input_method(_sapp_win32_t* win32, sapp_keycode key, WPARAM virtual_key, bool down) {
    const bool taken = virtual_key == VK_PROCESSKEY;
    const bool passed_on = !taken && key == win32->ime_key && down == win32->ime_key_down;
    win32->ime_key = taken ? key : SAPP_KEYCODE_INVALID;
    win32->ime_key_down = down;
    return passed_on;
}

static void _sapp_win32_on_key(const _sapp_window_t* window, WPARAM virtual_key, LPARAM lparam) {
    _sapp_win32_t* win32 = _sapp_win32_window(window)->win32;
    const bool down = !(HIWORD(lparam) & KF_UP);
    const bool was_seen_down = win32->last_key == virtual_key;
    win32->last_key = down ? virtual_key : 0;
    if (virtual_key == VK_PACKET) {
        return; // text without a key
    }
    const sapp_keycode key = _sapp_win32_key_at(_sapp_win32_scan_code(virtual_key, lparam));
    if (key == SAPP_KEYCODE_LEFT_CONTROL) {
        win32->alt_graph = _sapp_win32_alt_graph_follows(down);
        if (win32->alt_graph) {
            return;
        }
    } else if (key == SAPP_KEYCODE_RIGHT_ALT && !down) {
        win32->alt_graph = false;
    }

    const uint32_t modifiers = _sapp_win32_modifiers(win32);
    if (key == SAPP_KEYCODE_LEFT_SHIFT || key == SAPP_KEYCODE_RIGHT_SHIFT) {
        _sapp_win32_update_shift(window, key == SAPP_KEYCODE_RIGHT_SHIFT, down, modifiers);
    } else if (key == SAPP_KEYCODE_PRINT_SCREEN && !down && !was_seen_down) {
        _sapp_input_key(window, key, /*down=*/true, /*repeat=*/false, modifiers); // Windows sends only the release
    }
    if (!_sapp_win32_update_input_method(win32, key, virtual_key, down)) {
        _sapp_win32_send_key(window, key, virtual_key, down, down && (HIWORD(lparam) & KF_REPEAT));
    }
    // Virtual keys follow the layout, so 'V' is the key that types V. A layout without Latin letters puts the virtual
    // keys 'A' to 'Z' where the US layout has them.
    if (down && virtual_key == 'V') {
        _sapp_input_paste_key(window, modifiers);
    }
}

// Windows translates Ctrl with a letter into a control character. Returns the letter for such a character, and any
// other character unchanged.
static uint32_t _sapp_win32_undo_control(const _sapp_win32_t* win32, uint32_t code, uint32_t modifiers) {
    const uint32_t capital = code - 1 + 'A';
    if (code == 0 || capital > 'Z' || capital != win32->last_key) {
        return code;
    }
    const bool caps_lock = (GetKeyState(VK_CAPITAL) & 1) != 0;
    return caps_lock != ((modifiers & SAPP_MODIFIER_SHIFT) != 0) ? capital : capital - 'A' + 'a';
}

static void _sapp_win32_on_character(const _sapp_window_t* window, WCHAR unit, LPARAM lparam) {
    enum { SURROGATE_BITS = 10, FIRST_PAIRED_CODE = 0x10000 };
    _sapp_win32_t* win32 = _sapp_win32_window(window)->win32;
    const uint32_t first = win32->high_surrogate;
    win32->high_surrogate = IS_HIGH_SURROGATE(unit) ? unit : 0;
    if (IS_HIGH_SURROGATE(unit) || (IS_LOW_SURROGATE(unit) && !first)) {
        return;
    }
    uint32_t code = unit;
    if (IS_LOW_SURROGATE(unit)) {
        code = FIRST_PAIRED_CODE + ((first - HIGH_SURROGATE_START) << SURROGATE_BITS) + (code - LOW_SURROGATE_START);
    }
    const uint32_t modifiers = _sapp_win32_modifiers(win32);
    _sapp_input_character(window, _sapp_win32_undo_control(win32, code, modifiers), (HIWORD(lparam) & KF_REPEAT) != 0,
                          modifiers);
}

// Sends KEY_UP for keys that are no longer held. Call after a modal loop for a window drag or a menu, which consumes
// the key messages.
static void _sapp_win32_release_lifted_keys(const _sapp_window_t* window) {
    _sapp_win32_t* win32 = _sapp_win32_window(window)->win32;
    win32->alt_graph = win32->alt_graph && _sapp_win32_is_held(VK_RMENU);
    win32->shift_held[0] = win32->shift_held[0] && _sapp_win32_is_held(VK_SHIFT);
    win32->shift_held[1] = win32->shift_held[1] && _sapp_win32_is_held(VK_SHIFT);
    for (int key = 0; key < SAPP_MAX_KEYCODES; key++) {
        if (win32->held_keys[key] && !_sapp_win32_is_held(win32->held_keys[key])) {
            _sapp_win32_send_key(window, (sapp_keycode)key, /*virtual_key=*/0, /*down=*/false, /*repeat=*/false);
        }
    }
}

// Clears the key state when the focus changes, because the releases of held keys go to another window.
static void _sapp_win32_reset_keys(_sapp_win32_t* win32) {
    win32->alt_graph = false;
    win32->shift_held[0] = false;
    win32->shift_held[1] = false;
    win32->last_key = 0;
    win32->ime_key = SAPP_KEYCODE_INVALID;
    memset(win32->held_keys, 0, sizeof(win32->held_keys));
}

// ======== src/app/platform/win32/window.h ========
// Win32 windows: creating, showing and destroying them.

// ======== src/app/platform/win32/images.h ========
// Win32 cursors and icons, which are the same kind of object (HICON).

// The layout of BITMAPINFOHEADER, which windows.h omits if NOGDI is defined.
typedef struct {
    DWORD size;
    LONG width;
    LONG height; // twice the image's height: the colours and then the mask
    WORD planes;
    WORD bits_per_pixel;
    DWORD defaults[6]; // zero: uncompressed, with no palette
} _sapp_win32_bitmap_header_t;

// Returns the size of a row of the 1-bit mask, which is padded to 32 bits.
static size_t _sapp_win32_mask_row_size(const sapp_image_desc* image) {
    return ((size_t)image->width + 31) / 32 * sizeof(DWORD);
}

// Writes the BGRA colours to zeroed memory, followed by a mask with a bit set for each transparent pixel. Windows uses
// the mask if every pixel's alpha is zero. Both are stored bottom row first.
static void _sapp_win32_write_icon_pixels(uint8_t* colors, const sapp_image_desc* image) {
    const size_t width = (size_t)image->width;
    const size_t height = (size_t)image->height;
    uint8_t* mask = colors + width * height * _SAPP_BYTES_PER_PIXEL;
    for (size_t row = 0; row < height; row++) {
        const uint8_t* source = (const uint8_t*)image->pixels.ptr + (height - 1 - row) * width * _SAPP_BYTES_PER_PIXEL;
        for (size_t x = 0; x < width; x++) {
            const uint8_t* rgba = source + x * _SAPP_BYTES_PER_PIXEL;
            const uint8_t bgra[] = {rgba[2], rgba[1], rgba[0], rgba[3]};
            if (rgba[3]) {
                memcpy(colors + (row * width + x) * _SAPP_BYTES_PER_PIXEL, bgra, sizeof(bgra));
            } else {
                mask[row * _sapp_win32_mask_row_size(image) + x / 8] |= (uint8_t)(0x80 >> x % 8);
            }
        }
    }
}

// Creates an icon or cursor from the bytes of an icon resource, which needs no GDI calls. On failure, logs an error and
// returns null.
static HICON _sapp_win32_make_icon(const _sapp_shared_t* shared, const sapp_image_desc* image, bool is_cursor) {
    const DWORD resource_version = 0x00030000;
    const WORD hotspot[] = {(WORD)image->cursor_hotspot_x, (WORD)image->cursor_hotspot_y};
    _sapp_win32_bitmap_header_t header = _SAKER_ZERO;
    header.size = sizeof(header);
    header.width = image->width;
    header.height = 2 * image->height;
    header.planes = 1;
    header.bits_per_pixel = 32;
    const size_t header_offset = is_cursor ? sizeof(hotspot) : 0;
    const size_t row_size = (size_t)image->width * _SAPP_BYTES_PER_PIXEL + _sapp_win32_mask_row_size(image);
    const size_t size = header_offset + sizeof(header) + row_size * (size_t)image->height;

    HICON icon = NULL;
    uint8_t* bytes = NULL;
    if (size <= UINT32_MAX) {
        bytes = (uint8_t*)_sapp_try_allocate(&shared->context, size);
    }
    if (bytes) {
        memcpy(bytes, hotspot, header_offset);
        memcpy(bytes + header_offset, &header, sizeof(header));
        _sapp_win32_write_icon_pixels(bytes + header_offset + sizeof(header), image);
        icon = CreateIconFromResourceEx(bytes, (DWORD)size, !is_cursor, resource_version, image->width, image->height,
                                        LR_DEFAULTCOLOR);
    } else {
        SetLastError(ERROR_NOT_ENOUGH_MEMORY);
    }
    if (!icon) {
        _SAPP_WIN32_LOG_LAST_ERROR(shared, _SAKER_ERROR, SAPPX_LOGITEM_WIN32_CALL_FAILED,
                                   is_cursor ? "make a cursor of the image" : "make an icon of the image");
    }
    _sapp_free(&shared->context, bytes);
    return icon;
}

static void _sapp_win32_free_icon(HICON icon) {
    if (icon) {
        DestroyIcon(icon);
    }
}

static const sapp_image_desc* _sapp_win32_nearest_image(const sapp_image_desc* images, int count, int width) {
    SOKOL_ASSERT(count > 0);
    const sapp_image_desc* nearest = images;
    for (int i = 1; i < count; i++) {
        if (abs(images[i].width - width) < abs(nearest->width - width)) {
            nearest = &images[i];
        }
    }
    return nearest;
}

static void _sapp_win32_set_icon(_sapp_window_t* window, const sapp_image_desc* images, int count) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    for (int slot = 0; slot < _SAPP_WIN32_ICON_COUNT; slot++) {
        const bool big = slot == _SAPP_WIN32_BIG_ICON;
        const int width = GetSystemMetrics(big ? SM_CXICON : SM_CXSMICON);
        HICON icon =
            _sapp_win32_make_icon(window->shared, _sapp_win32_nearest_image(images, count, width), /*is_cursor=*/false);
        if (icon) {
            SendMessageW(native->handle, WM_SETICON, big ? ICON_BIG : ICON_SMALL, (LPARAM)icon);
            _sapp_win32_free_icon(native->icons[slot]);
            native->icons[slot] = icon;
        }
    }
}

// The IDC_* values are integers cast to strings, which are narrow or wide depending on UNICODE.
static LPCWSTR _sapp_win32_cursor_resource(sapp_mouse_cursor cursor) {
    switch (cursor) {
        case SAPP_MOUSECURSOR_IBEAM: return (LPCWSTR)IDC_IBEAM;
        case SAPP_MOUSECURSOR_CROSSHAIR: return (LPCWSTR)IDC_CROSS;
        case SAPP_MOUSECURSOR_POINTING_HAND: return (LPCWSTR)IDC_HAND;
        case SAPP_MOUSECURSOR_RESIZE_EW: return (LPCWSTR)IDC_SIZEWE;
        case SAPP_MOUSECURSOR_RESIZE_NS: return (LPCWSTR)IDC_SIZENS;
        case SAPP_MOUSECURSOR_RESIZE_NWSE: return (LPCWSTR)IDC_SIZENWSE;
        case SAPP_MOUSECURSOR_RESIZE_NESW: return (LPCWSTR)IDC_SIZENESW;
        case SAPP_MOUSECURSOR_RESIZE_ALL: return (LPCWSTR)IDC_SIZEALL;
        case SAPP_MOUSECURSOR_NOT_ALLOWED: return (LPCWSTR)IDC_NO;
        default: return (LPCWSTR)IDC_ARROW;
    }
}

// Returns the cursor that the window should show, or null if the pointer is invisible.
static HCURSOR _sapp_win32_current_cursor(const _sapp_window_t* window) {
    SOKOL_ASSERT(window->pointer.cursor < _SAPP_MOUSECURSOR_NUM);
    if (window->pointer.hidden || window->pointer.locked) {
        return NULL;
    }
    HCURSOR image = _sapp_win32_window(window)->image_cursors[window->pointer.cursor];
    if (image) {
        return image;
    }
    return LoadCursorW(NULL, _sapp_win32_cursor_resource(window->pointer.cursor));
}

// Sets the cursor now if the pointer is over the window or captured by it. Otherwise WM_SETCURSOR sets it when the
// pointer enters.
static void _sapp_win32_apply_cursor(_sapp_window_t* window) {
    HWND handle = _sapp_win32_handle(window);
    const RECT content = _sapp_win32_content_rect(handle);
    POINT point;
    const bool has_position = GetCursorPos(&point) != 0;
    if (GetCapture() == handle || (has_position && PtInRect(&content, point) && WindowFromPoint(point) == handle)) {
        SetCursor(_sapp_win32_current_cursor(window));
    }
}

// Destroys a cursor, which may be null. A cursor cannot be destroyed while it is shown, so the arrow replaces it first.
static void _sapp_win32_free_cursor(const _sapp_shared_t* shared, HCURSOR cursor) {
    if (!cursor) {
        return;
    }
    if (GetCursor() == cursor) {
        SetCursor(LoadCursorW(NULL, (LPCWSTR)IDC_ARROW));
    }
    if (!DestroyIcon(cursor)) {
        _SAPP_WIN32_LOG_LAST_ERROR(shared, _SAKER_WARNING, SAPP_LOGITEM_WIN32_DESTROYICON_FOR_CURSOR_FAILED,
                                   "destroy a cursor");
    }
}

static void _sapp_win32_set_cursor_image(_sapp_window_t* window, sapp_mouse_cursor slot, const sapp_image_desc* image) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    HCURSOR old = native->image_cursors[slot];
    HCURSOR cursor = NULL;
    if (image) {
        cursor = _sapp_win32_make_icon(window->shared, image, /*is_cursor=*/true);
        if (!cursor) {
            return;
        }
    }
    native->image_cursors[slot] = cursor;
    _sapp_win32_apply_cursor(window);
    _sapp_win32_free_cursor(window->shared, old);
}

static void _sapp_win32_free_images(const _sapp_window_t* window) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    for (int slot = 0; slot < _SAPP_MOUSECURSOR_NUM; slot++) {
        _sapp_win32_free_cursor(window->shared, native->image_cursors[slot]);
    }
    for (int slot = 0; slot < _SAPP_WIN32_ICON_COUNT; slot++) {
        _sapp_win32_free_icon(native->icons[slot]);
    }
}
// ======== back in src/app/platform/win32/window.h ========

#include <vulkan/vulkan_win32.h>

#define _SAPP_WIN32_CLASS_NAME L"saker"

// The DPI scale depends on the monitor, so the window is sized only after Windows has placed it.
static void _sapp_win32_set_initial_geometry(_sapp_window_t* window, const sapp_desc* desc) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    window->dpi_scale = (float)_sapp_win32_dpi(native) / _SAPP_WIN32_STANDARD_DPI;
    const MONITORINFO monitor = _sapp_win32_monitor(native->handle);
    const RECT screen = monitor.rcMonitor;
    const VkExtent2D size = {_sapp_initial_length(desc->width, window->dpi_scale, screen.right - screen.left),
                             _sapp_initial_length(desc->height, window->dpi_scale, screen.bottom - screen.top)};
    _sapp_win32_resize(window, size);
    _sapp_win32_move_into(native->handle, monitor.rcWork); // Windows chose the position for a different size
    _sapp_win32_apply_fullscreen(window);
    _sapp_win32_update_geometry(window);
}

static bool _sapp_win32_open_window(void* connection, _sapp_window_t* window, const sapp_desc* desc) {
    _sapp_win32_t* win32 = (_sapp_win32_t*)connection;
    const _saker_level_t level = _sapp_open_failure_level(window);
    _sapp_win32_window_t* native =
        (_sapp_win32_window_t*)_sapp_allocate(&win32->shared->context, sizeof(*native), level, "the window");
    if (!native) {
        return false;
    }
    native->win32 = win32;
    window->native = native;
    native->handle =
        CreateWindowExW(0, _SAPP_WIN32_CLASS_NAME, L"", WS_OVERLAPPEDWINDOW | WS_CLIPCHILDREN, CW_USEDEFAULT,
                        CW_USEDEFAULT, CW_USEDEFAULT, CW_USEDEFAULT, NULL, NULL, win32->module, NULL);
    if (!native->handle) {
        _SAPP_WIN32_LOG_LAST_ERROR(win32->shared, level, SAPPX_LOGITEM_WIN32_CALL_FAILED, "create a window");
        return false;
    }
    SetWindowLongPtrW(native->handle, 0, (LONG_PTR)window);
    DragAcceptFiles(native->handle, win32->shared->dropped.storage != NULL);
    _sapp_win32_set_initial_geometry(window, desc);
    return true;
}

static void _sapp_win32_show_window(_sapp_window_t* window) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    int command = SW_SHOW;
    if (window->starts_maximized && native->covers_monitor) {
        native->windowed.showCmd = SW_SHOWMAXIMIZED; // takes effect when the window leaves fullscreen
    } else if (window->starts_maximized) {
        command = SW_SHOWMAXIMIZED;
    }
    ShowWindow(native->handle, command);
}

// Releases the pointer lock, lets the display sleep again, and stops handling the window's messages.
static void _sapp_win32_detach_window(_sapp_window_t* window) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    _sapp_lock_pointer(window, /*locked=*/false);
    _sapp_win32_keep_display_on(native, /*wanted=*/false);
    SetWindowLongPtrW(native->handle, 0, 0);
}

// Handles a WM_DESTROY caused by code outside app.h calling DestroyWindow.
static void _sapp_win32_on_destroy(_sapp_window_t* window) {
    _sapp_win32_detach_window(window);
    _SAPP_WARN(&window->shared->context, SAPPX_LOGITEM_WINDOW_LOST, "DestroyWindow was called on the window \"%s\"",
               window->title);
    _sapp_input_lost(window);
}

static void _sapp_win32_close_window(_sapp_window_t* window) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (native->handle && GetWindowLongPtrW(native->handle, 0) == (LONG_PTR)window) {
        _sapp_win32_detach_window(window);
        DestroyWindow(native->handle);
    }
    _sapp_win32_free_images(window);
    _sapp_free(&window->shared->context, native);
    window->native = NULL;
}

static VkResult _sapp_win32_create_surface(const _sapp_window_t* window, VkInstance instance, VkSurfaceKHR* surface) {
    const PFN_vkCreateWin32SurfaceKHR create =
        (PFN_vkCreateWin32SurfaceKHR)vkGetInstanceProcAddr(instance, "vkCreateWin32SurfaceKHR");
    _SAKER_VK_STRUCT(VkWin32SurfaceCreateInfoKHR, info, WIN32_SURFACE_CREATE_INFO_KHR);
    info.hinstance = _sapp_win32_window(window)->win32->module;
    info.hwnd = _sapp_win32_handle(window);
    if (!create) {
        return VK_ERROR_EXTENSION_NOT_PRESENT;
    }
    return create(instance, &info, NULL, surface);
}

static void _sapp_win32_apply_title(_sapp_window_t* window) {
    WCHAR title[_SAPP_TITLE_SIZE] = {0}; // UTF-16 never needs more code units than UTF-8 needs bytes
    MultiByteToWideChar(CP_UTF8, 0, window->title, -1, title, _SAPP_TITLE_SIZE);
    SetWindowTextW(_sapp_win32_handle(window), title);
}
// ======== back in src/app/platform/win32/messages.h ========

// Each _sapp_win32_handle_* function returns true if the message must not be passed to DefWindowProcW.

static bool _sapp_win32_handle_keyboard(_sapp_window_t* window, UINT message, WPARAM wparam, LPARAM lparam) {
    _sapp_win32_t* win32 = _sapp_win32_window(window)->win32;
    if (message == win32->focus_message) {
        _sapp_win32_confine_pointer(window);
        _sapp_input_focus(window, wparam != 0);
        return true;
    }
    switch (message) {
        case WM_KEYDOWN:
        case WM_KEYUP:
        case WM_SYSKEYDOWN:
        case WM_SYSKEYUP:
            _sapp_win32_on_key(window, wparam, lparam);
            return false; // DefWindowProcW handles Alt+F4
        // Pass on only Alt+Space, which opens the window menu. DefWindowProcW would beep for any other character.
        case WM_SYSCHAR: _sapp_win32_on_character(window, (WCHAR)wparam, lparam); return wparam != ' ';
        case WM_CHAR: _sapp_win32_on_character(window, (WCHAR)wparam, lparam); return true;
        case WM_KILLFOCUS:
        case WM_SETFOCUS:
            _sapp_win32_reset_keys(win32);
            PostMessageW(_sapp_win32_handle(window), win32->focus_message, message == WM_SETFOCUS, 0);
            return true;
        default: return false;
    }
}

static bool _sapp_win32_handle_mouse(_sapp_window_t* window, UINT message, WPARAM wparam, LPARAM lparam) {
    switch (message) {
        case WM_MOUSEMOVE: _sapp_win32_on_motion(window, _sapp_win32_unpack_point(lparam)); return true;
        case WM_MOUSELEAVE: _sapp_win32_on_leave(window); return true;
        case WM_LBUTTONDOWN: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_LEFT, /*down=*/true, lparam); return true;
        case WM_LBUTTONUP: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_LEFT, /*down=*/false, lparam); return true;
        case WM_RBUTTONDOWN: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_RIGHT, /*down=*/true, lparam); return true;
        case WM_RBUTTONUP: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_RIGHT, /*down=*/false, lparam); return true;
        case WM_MBUTTONDOWN: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_MIDDLE, /*down=*/true, lparam); return true;
        case WM_MBUTTONUP: _sapp_win32_on_button(window, SAPP_MOUSEBUTTON_MIDDLE, /*down=*/false, lparam); return true;
        case WM_MOUSEWHEEL: _sapp_win32_on_wheel(window, /*sideways=*/false, wparam); return true;
        case WM_MOUSEHWHEEL: _sapp_win32_on_wheel(window, /*sideways=*/true, wparam); return true;
        case WM_CAPTURECHANGED: _sapp_win32_on_capture_change(window, (HWND)lparam); return true;
        case WM_INPUT:
            _sapp_win32_on_raw_input(window, (HRAWINPUT)lparam);
            return false; // DefWindowProcW frees the data
        case WM_DROPFILES: _sapp_win32_on_drop(window, (HDROP)wparam); return true;
        default: return false;
    }
}

// While the user drags the window or has its menu open, Windows runs its own modal message loop, so a timer draws the
// frames. The timer's id is the address of the window's state, so it cannot collide with the application's timers.
static void _sapp_win32_set_modal_loop(const _sapp_window_t* window, bool entered) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    native->in_modal_loop = entered;
    if (entered) {
        SetTimer(native->handle, (UINT_PTR)native, USER_TIMER_MINIMUM, NULL);
    } else {
        KillTimer(native->handle, (UINT_PTR)native);
        _sapp_win32_release_lifted_keys(window);
    }
}

static void _sapp_win32_draw_in_modal_loop(const _sapp_window_t* window) {
    const _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (!native->in_modal_loop || window->shared->callback_depth > 0) {
        return;
    }
    _sapp_send_queued_events(window->shared);
    native->win32->dispatching = false;
    _sapp_input_modal_frame(window);
    native->win32->dispatching = true;
    if (window->shared->quit_confirmed) {
        SendMessageW(native->handle, WM_CANCELMODE, 0, 0);
    }
}

// Handles WM_SYSCOMMAND. Returns true to suppress the command.
static bool _sapp_win32_handle_command(const _sapp_win32_window_t* native, WPARAM wparam, LPARAM lparam) {
    const WPARAM command = wparam & 0xFFF0;                      // Windows uses the low bits itself
    const bool alt_alone = command == SC_KEYMENU && lparam == 0; // menu mode would swallow the next key
    return alt_alone || _sapp_win32_should_block_command(native, command, lparam);
}

static bool _sapp_win32_handle_window(_sapp_window_t* window, UINT message, WPARAM wparam, LPARAM lparam) {
    _sapp_win32_window_t* native = _sapp_win32_window(window);
    if (message == native->win32->minimized_message) {
        _sapp_win32_update_display_sleep(native);
        _sapp_input_minimized(window, wparam != 0);
        return true;
    }
    switch (message) {
        case WM_CLOSE: _sapp_input_close(window); return true;
        case WM_DESTROY: _sapp_win32_on_destroy(window); return true;
        case WM_ENDSESSION:
            if (wparam) {
                _sapp_win32_on_session_end(window);
            }
            return true;
        case WM_SYSCOMMAND: return _sapp_win32_handle_command(native, wparam, lparam);
        case WM_MOVE: _sapp_win32_update_geometry(window); return true;
        case WM_SIZE:
            _sapp_win32_update_geometry(window);
            PostMessageW(native->handle, native->win32->minimized_message, wparam == SIZE_MINIMIZED, 0);
            return true;
        case WM_GETMINMAXINFO: _sapp_win32_on_limits_query(window, (MINMAXINFO*)lparam); return true;
        case WM_DPICHANGED: _sapp_win32_on_dpi_change(window, LOWORD(wparam), (const RECT*)lparam); return true;
        case WM_ENTERSIZEMOVE:
        case WM_ENTERMENULOOP: _sapp_win32_set_modal_loop(window, /*entered=*/true); return true;
        case WM_EXITSIZEMOVE:
        case WM_EXITMENULOOP: _sapp_win32_set_modal_loop(window, /*entered=*/false); return true;
        case WM_TIMER:
            if (wparam == (UINT_PTR)native) {
                _sapp_win32_draw_in_modal_loop(window);
            }
            return false;
        case WM_PAINT: _sapp_input_damage(window); return false;
        default: return false;
    }
}

static LRESULT CALLBACK _sapp_win32_window_procedure(HWND handle, UINT message, WPARAM wparam, LPARAM lparam) {
    // The pointer is stored in the window's extra bytes, at offset 0, which leaves GWLP_USERDATA to the application. It
    // is null while the window is being created or destroyed.
    _sapp_window_t* window = (_sapp_window_t*)GetWindowLongPtrW(handle, 0);
    if (!window) {
        return DefWindowProcW(handle, message, wparam, lparam);
    }
    if (message == WM_SETCURSOR && LOWORD(lparam) == HTCLIENT) {
        SetCursor(_sapp_win32_current_cursor(window));
        return TRUE;
    }

    // A message that another loop dispatches, such as a logger's message box, is treated as if a callback were running,
    // so that its events are queued and sent later.
    const int extra_depth = _sapp_win32_window(window)->win32->dispatching ? 0 : 1;
    window->shared->callback_depth += extra_depth;
    bool handled = _sapp_win32_handle_mouse(window, message, wparam, lparam);
    if (!handled) {
        handled = _sapp_win32_handle_keyboard(window, message, wparam, lparam);
    }
    if (!handled) {
        handled = _sapp_win32_handle_window(window, message, wparam, lparam);
    }
    window->shared->callback_depth -= extra_depth;
    if (handled) {
        return 0;
    }
    return DefWindowProcW(handle, message, wparam, lparam);
}

// ======== src/app/platform/win32/process.h ========
// Win32 process set-up: the console that sapp_desc.win32 requests, and the command line in UTF-8.

static bool _sapp_win32_is_redirected(DWORD stream) {
    const DWORD type = GetFileType(GetStdHandle(stream));
    return type == FILE_TYPE_DISK || type == FILE_TYPE_PIPE;
}

static void _sapp_win32_print_to_console(FILE* stream) {
    FILE* reopened = NULL;
    if (freopen_s(&reopened, "CONOUT$", "w", stream) == 0) {
        (void)setvbuf(stream, NULL, _IONBF, 0);
    }
}

// Attaches or creates a console. Output that is redirected to a file or a pipe stays redirected.
static void _sapp_win32_open_console(_sapp_win32_t* win32, const sapp_win32_desc* desc) {
    const bool output_redirected = _sapp_win32_is_redirected(STD_OUTPUT_HANDLE);
    const bool errors_redirected = _sapp_win32_is_redirected(STD_ERROR_HANDLE);
    bool has_console = false;
    if (desc->console_attach) {
        has_console = AttachConsole(ATTACH_PARENT_PROCESS) != 0;
    }
    if (!has_console && desc->console_create) {
        has_console = AllocConsole() != 0;
    }
    if (has_console) {
        if (!output_redirected) {
            _sapp_win32_print_to_console(stdout);
        }
        if (!errors_redirected) {
            _sapp_win32_print_to_console(stderr);
        }
    }
    if (desc->console_utf8) {
        win32->console_code_page = GetConsoleOutputCP();
        SetConsoleOutputCP(CP_UTF8);
    }
}

static void _sapp_win32_restore_console(const _sapp_win32_t* win32) {
    if (win32->console_code_page) {
        SetConsoleOutputCP(win32->console_code_page);
    }
}

// Returns argv in UTF-8, as one block that the caller passes to free(), or null if memory runs out.
static inline char** _sapp_win32_read_arguments(int* count) {
    WCHAR** wide = CommandLineToArgvW(GetCommandLineW(), count);
    if (!wide) {
        return NULL;
    }
    const size_t table_size = ((size_t)*count + 1) * sizeof(char*);
    size_t size = table_size;
    for (int i = 0; i < *count; i++) {
        size += _sapp_win32_utf8_length(wide[i], wcslen(wide[i])) + 1;
    }
    char** arguments = (char**)calloc(1, size);
    size_t used = table_size;
    for (int i = 0; arguments && i < *count; i++) {
        arguments[i] = (char*)arguments + used;
        _sapp_win32_to_utf8(arguments[i], size - used, wide[i], wcslen(wide[i]));
        used += strlen(arguments[i]) + 1;
    }
    LocalFree(wide);
    return arguments;
}
// ======== back in src/app/platform/win32/platform.h ========

typedef void (*_sapp_win32_function_t)(void);

static _sapp_win32_function_t _sapp_win32_find_function(const char* name) {
    return (_sapp_win32_function_t)GetProcAddress(GetModuleHandleW(L"user32.dll"), name);
}

// Makes the process per-monitor DPI aware, unless the application or its manifest has already set the awareness.
static void _sapp_win32_init_dpi(_sapp_win32_t* win32) {
    const intptr_t per_monitor_aware_v2 = -4;
    const _sapp_win32_function_t set_awareness = _sapp_win32_find_function("SetProcessDpiAwarenessContext");
    if (set_awareness) {
        ((BOOL(WINAPI*)(HANDLE))set_awareness)((HANDLE)per_monitor_aware_v2);
    }
    win32->dpi_of_window = (UINT(WINAPI*)(HWND))_sapp_win32_find_function("GetDpiForWindow");
    win32->adjust_window_rect_for_dpi =
        (BOOL(WINAPI*)(RECT*, DWORD, BOOL, DWORD, UINT))_sapp_win32_find_function("AdjustWindowRectExForDpi");
}

static bool _sapp_win32_register_class(_sapp_win32_t* win32) {
    WNDCLASSW info = _SAKER_ZERO;
    info.lpfnWndProc = _sapp_win32_window_procedure;
    info.cbWndExtra = sizeof(_sapp_window_t*);
    info.hInstance = win32->module;
    info.lpszClassName = _SAPP_WIN32_CLASS_NAME;
    win32->window_class = RegisterClassW(&info);
    return win32->window_class != 0;
}

static bool _sapp_win32_register_messages(_sapp_win32_t* win32) {
    win32->focus_message = RegisterWindowMessageW(L"saker.focus");
    win32->minimized_message = RegisterWindowMessageW(L"saker.minimized");
    return win32->focus_message != 0 && win32->minimized_message != 0;
}

// Creates a message-only window to own the clipboard, because any of the application's windows may close.
static bool _sapp_win32_init_clipboard(_sapp_win32_t* win32) {
    win32->clipboard_window =
        CreateWindowExW(0, _SAPP_WIN32_CLASS_NAME, L"", 0, 0, 0, 0, 0, HWND_MESSAGE, NULL, win32->module, NULL);
    return win32->clipboard_window != NULL;
}

// Creates the wake event, the private messages, the window class and the clipboard window. On failure, returns false
// and leaves the reason in GetLastError.
static bool _sapp_win32_create_objects(_sapp_win32_t* win32) {
    win32->wake_event = CreateEventW(NULL, FALSE, FALSE, NULL);
    if (!win32->wake_event) {
        return false;
    }
    if (!_sapp_win32_register_messages(win32)) {
        return false;
    }
    if (!_sapp_win32_register_class(win32)) {
        return false;
    }
    if (!win32->shared->clipboard) {
        return true;
    }
    return _sapp_win32_init_clipboard(win32);
}

static void _sapp_win32_disconnect(void* connection) {
    _sapp_win32_t* win32 = (_sapp_win32_t*)connection;
    _sapp_win32_release_drops(win32, /*repost=*/false);
    if (win32->clipboard_window) {
        DestroyWindow(win32->clipboard_window);
    }
    if (win32->window_class) {
        UnregisterClassW(_SAPP_WIN32_CLASS_NAME, win32->module);
    }
    if (win32->wake_event) {
        CloseHandle(win32->wake_event);
    }
    _sapp_win32_restore_console(win32);
    _sapp_free(&win32->shared->context, win32);
}

static void* _sapp_win32_connect(_sapp_shared_t* shared) {
    _sapp_win32_t* win32 =
        (_sapp_win32_t*)_sapp_allocate(&shared->context, sizeof(*win32), _SAKER_PANIC, "the Win32 state");
    if (!win32) {
        return NULL;
    }
    win32->shared = shared;
    win32->module = GetModuleHandleW(NULL);
    _sapp_win32_open_console(win32, &shared->desc.win32);
    _sapp_win32_init_dpi(win32);
    if (!_sapp_win32_create_objects(win32)) {
        _SAPP_WIN32_LOG_LAST_ERROR(shared, _SAKER_PANIC, SAPPX_LOGITEM_WIN32_CALL_FAILED,
                                   "prepare for opening windows");
        _sapp_win32_disconnect(win32);
        return NULL;
    }
    return win32;
}

static void _sapp_win32_process_events(void* connection, double timeout) {
    // The limit keeps a flood of messages from delaying the frame for ever.
    enum { MAX_MESSAGES = 4096 };
    _sapp_win32_t* win32 = (_sapp_win32_t*)connection;
    win32->dispatching = true;
    _sapp_send_queued_events(win32->shared);
    _sapp_win32_release_drops(win32, /*repost=*/true);
    if (timeout != 0.0) {
        const DWORD milliseconds = timeout < 0.0 ? INFINITE : (DWORD)_saker_round_length(timeout * 1000.0);
        MsgWaitForMultipleObjectsEx(1, &win32->wake_event, milliseconds, QS_ALLINPUT, MWMO_INPUTAVAILABLE);
    }
    MSG message;
    for (int left = MAX_MESSAGES; left > 0; left--) {
        if (!PeekMessageW(&message, NULL, 0, 0, PM_REMOVE)) {
            break;
        }
        if (message.message == WM_QUIT) {
            win32->shared->quit_confirmed = true;
            win32->shared->frame_needed = true;
        }
        TranslateMessage(&message);
        DispatchMessageW(&message);
    }
    win32->dispatching = false;
}

static void _sapp_win32_wake(void* connection) {
    SetEvent(((const _sapp_win32_t*)connection)->wake_event);
}

static const _sapp_platform_t* _sapp_win32_platform(void) {
    static _sapp_platform_t platform;
    platform.surface_extension = VK_KHR_WIN32_SURFACE_EXTENSION_NAME;
    platform.connect = _sapp_win32_connect;
    platform.disconnect = _sapp_win32_disconnect;
    platform.now = _sapp_win32_now;
    platform.process_events = _sapp_win32_process_events;
    platform.wake = _sapp_win32_wake;
    platform.publish_clipboard = _sapp_win32_publish_clipboard;
    platform.fetch_clipboard = _sapp_win32_fetch_clipboard;
    platform.open_window = _sapp_win32_open_window;
    platform.show_window = _sapp_win32_show_window;
    platform.close_window = _sapp_win32_close_window;
    platform.create_surface = _sapp_win32_create_surface;
    platform.apply_title = _sapp_win32_apply_title;
    platform.apply_fullscreen = _sapp_win32_apply_fullscreen;
    platform.apply_position = _sapp_win32_apply_position;
    platform.apply_size_limits = _sapp_win32_apply_size_limits;
    platform.apply_borderless = _sapp_win32_apply_borderless;
    platform.apply_cursor = _sapp_win32_apply_cursor;
    platform.apply_pointer_lock = _sapp_win32_apply_pointer_lock;
    platform.set_icon = _sapp_win32_set_icon;
    platform.set_cursor_image = _sapp_win32_set_cursor_image;
    return &platform;
}
// ======== back in src/app/frontend/main.h ========
#define _SAPP_NATIVE_PLATFORM _sapp_win32_platform
#else

// ======== src/app/platform/x11/platform.h ========
// The X11 platform: connecting to the server, dispatching events, and the _sapp_platform_t table.

// ======== src/app/core/decimal.h ========
// A parser for decimal numbers in desktop settings. Settings always use a decimal point, whereas strtod expects the
// separator of the current locale.

// Accumulates the digits at `*cursor` into `*value`, advances the cursor past them, and returns their count.
static inline int _sapp_read_digits(const char** cursor, double* value) {
    int count = 0;
    for (; **cursor >= '0' && **cursor <= '9'; ++*cursor) {
        *value = *value * 10.0 + (**cursor - '0');
        count++;
    }
    return count;
}

// Returns the unsigned number at the start of `text`, such as 96, 105.6 or 1.2e2, or 0 if there is none.
static inline double _sapp_parse_decimal(const char* text) {
    const double largest_exponent = 400.0; // outside the range of a double
    double value = 0.0;
    text += strspn(text, " \t+");
    (void)_sapp_read_digits(&text, &value);

    int exponent = 0;
    if (*text == '.') {
        text++;
        exponent = -_sapp_read_digits(&text, &value);
    }
    if (*text == 'e' || *text == 'E') {
        const int sign = text[1] == '-' ? -1 : 1;
        text += text[1] == '-' || text[1] == '+' ? 2 : 1;
        double written = 0.0;
        (void)_sapp_read_digits(&text, &written);
        exponent += sign * (int)(written < largest_exponent ? written : largest_exponent);
    }

    for (; exponent > 0; exponent--) {
        value *= 10.0;
    }
    for (; exponent < 0; exponent++) {
        value /= 10.0;
    }
    return value;
}

// ======== src/app/platform/x11/errors.h ========
// X11 error handlers. By default, Xlib exits the process when a request fails or the connection breaks. These handlers
// turn the loss of a window or of the server into an orderly shutdown, and pass every other error to the previous
// handlers.

// ======== src/app/platform/x11/connection.h ========
// X11 connection: the state that all the X11 files share, and helpers for waiting, properties and client messages.

#include <X11/Xatom.h>
#include <X11/Xlib.h>
#include <X11/Xresource.h>
#include <X11/Xutil.h>
#include <dlfcn.h>
#include <limits.h>
#include <poll.h>
#include <sys/utsname.h>
#include <time.h>

// Strict ISO C modes hide clock_gettime, and a header is too late to define a feature test macro.
#ifdef CLOCK_MONOTONIC
#define _SAPP_X11_CLOCK CLOCK_MONOTONIC
#else
#include <sched.h>        // struct timespec
#define _SAPP_X11_CLOCK 1 // Linux's CLOCK_MONOTONIC
extern int clock_gettime(int clock, struct timespec* time);
#endif

// clang-format off
// X(member of _sapp_x11_atoms_t, name)
#define _SAPP_X11_ATOMS(X) \
    X(utf8_string,       "UTF8_STRING") \
    X(protocols,         "WM_PROTOCOLS") \
    X(delete_window,     "WM_DELETE_WINDOW") \
    X(ping,              "_NET_WM_PING") \
    X(process_id,        "_NET_WM_PID") \
    X(supported,         "_NET_SUPPORTED") \
    X(icccm_state,       "WM_STATE") \
    X(name,              "_NET_WM_NAME") \
    X(icon_name,         "_NET_WM_ICON_NAME") \
    X(icon,              "_NET_WM_ICON") \
    X(state,             "_NET_WM_STATE") \
    X(fullscreen,        "_NET_WM_STATE_FULLSCREEN") \
    X(maximized_width,   "_NET_WM_STATE_MAXIMIZED_HORZ") \
    X(maximized_height,  "_NET_WM_STATE_MAXIMIZED_VERT") \
    X(window_type,       "_NET_WM_WINDOW_TYPE") \
    X(normal_window,     "_NET_WM_WINDOW_TYPE_NORMAL") \
    X(motif_hints,       "_MOTIF_WM_HINTS") \
    X(clipboard,         "CLIPBOARD") \
    X(targets,           "TARGETS") \
    X(multiple,          "MULTIPLE") \
    X(timestamp,         "TIMESTAMP") \
    X(incremental,       "INCR") \
    X(clipboard_manager, "CLIPBOARD_MANAGER") \
    X(save_targets,      "SAVE_TARGETS") \
    X(null,              "NULL") \
    X(text,              "TEXT") \
    X(compound_text,     "COMPOUND_TEXT") \
    X(plain_text,        "text/plain") \
    X(plain_utf8_text,   "text/plain;charset=utf-8") \
    X(uri_list,          "text/uri-list") \
    X(drop_aware,        "XdndAware") \
    X(drop_enter,        "XdndEnter") \
    X(drop_position,     "XdndPosition") \
    X(drop_status,       "XdndStatus") \
    X(drop_leave,        "XdndLeave") \
    X(drop_release,      "XdndDrop") \
    X(drop_finished,     "XdndFinished") \
    X(drop_selection,    "XdndSelection") \
    X(drop_types,        "XdndTypeList") \
    X(drop_action_copy,  "XdndActionCopy")

#define _SAPP_X11_ATOM_MEMBER(member, name) Atom member;
typedef struct {
    _SAPP_X11_ATOMS(_SAPP_X11_ATOM_MEMBER)
} _sapp_x11_atoms_t;
// clang-format on

enum {
    _SAPP_X11_KEYCODE_COUNT = 256,
    _SAPP_X11_MESSAGE_WORDS = 5,
    _SAPP_X11_FORMAT_BYTES = 8,  // the format of a property with 8-bit items
    _SAPP_X11_FORMAT_WORDS = 32, // 32-bit items, which Xlib stores in longs even where long has 64 bits
};

typedef struct {
    double pixels_per_unit; // 0 unless the device declares the axis absolute
    double value;           // the latest position that the device reported
    bool has_value;
} _sapp_x11_axis_t;

// The state of the grabbed pointer, for raw_motion.h. Each array holds x and y.
typedef struct {
    int device;             // the XInput device that moved the pointer last; 0 for none
    bool reports_positions; // the device's latest event held positions, whatever its axes declare
    _sapp_x11_axis_t axes[2];
    double pointer[2];    // the position in root window coordinates
    double unconfined[2]; // like `pointer`, but until the first motion it is the position before the grab
} _sapp_x11_motion_t;

typedef struct {
    _sapp_shared_t* shared;
    Display* display;
    bool disconnected;          // the connection to the server is broken
    int destroyed_window_count; // windows that other clients have destroyed and that are not closed yet
    _sapp_window_t* main_window;
    Window root;
    _sapp_x11_atoms_t atoms;
    XContext windows; // maps an X Window to its _sapp_window_t
    float dpi_scale;
    struct utsname machine;
    int wakeup_fd; // an eventfd that other threads write to interrupt the wait for input

    sapp_keycode keys[_SAPP_X11_KEYCODE_COUNT]; // indexed by X key code
    XIM input_method;                           // may be null
    uint32_t modifiers;                         // from the latest core event; raw motion events have none
    bool keys_held[_SAPP_X11_KEYCODE_COUNT];    // physically held, whichever window received the press
    _sapp_window_t* focus_window;               // the window that last received the focus, or null
    _sapp_window_t* keymap_window;              // the window that the next KeymapNotify refers to, or null

    Cursor invisible_cursor;
    int xinput_opcode; // 0 without XInput 2
    _sapp_window_t* locked_window;
    bool pointer_grabbed;
    _sapp_x11_motion_t motion;

    Window clipboard_window;                // never shown; owns and receives the clipboard's text
    Time clipboard_time;                    // the server time at which this client last became the owner
    Window unresponsive_owner;              // the clipboard owner that did not reply to the latest request
    struct _sapp_x11_transfer_t* transfers; // the outgoing INCR transfers; see incr.h
} _sapp_x11_t;

// An XDND drag from another client that is over the window.
typedef struct {
    Window source; // None if there is no drag
    int version;
    bool has_files;
    int x, y;
    bool released;    // the user has dropped, and the URI list has been requested
    bool incremental; // the list arrives in chunks, as an INCR transfer
    char* list;       // the chunks received so far, or null
    size_t list_size;
} _sapp_x11_drag_t;

typedef struct {
    _sapp_x11_t* x11;
    Window handle;
    XIC input_context;                           // may be null
    bool destroyed;                              // destroyed by another client
    bool has_keyboard;                           // has the focus, and no other client has grabbed the keyboard
    bool keys_down[_SAPP_X11_KEYCODE_COUNT];     // as last reported to the application
    bool covers_monitor;                         // fullscreen without the window manager's help
    VkRect2D windowed_area;                      // the area to restore when covers_monitor ends
    bool manager_fullscreen;                     // the fullscreen state that the window manager last reported
    Cursor theme_cursors[_SAPP_MOUSECURSOR_NUM]; // loaded when first shown
    Cursor image_cursors[_SAPP_MOUSECURSOR_NUM];
    _sapp_x11_drag_t drag;
} _sapp_x11_window_t;

static _sapp_x11_window_t* _sapp_x11_window(const _sapp_window_t* window) {
    SOKOL_ASSERT(window->native);
    return (_sapp_x11_window_t*)window->native;
}

// Returns the window with this X handle, or null if it is not one of the application's.
static _sapp_window_t* _sapp_x11_find_window(const _sapp_x11_t* x11, Window handle) {
    XPointer window = NULL;
    if (XFindContext(x11->display, handle, x11->windows, &window) != 0) {
        return NULL;
    }
    return (_sapp_window_t*)(void*)window;
}

// Loads a function from a shared library into `*function_pointer`. Returns false if the library or the function is
// missing. The library is never unloaded, because X extension libraries register hooks that XCloseDisplay calls.
static bool _sapp_x11_load_function(const char* library, const char* name, void* function_pointer) {
    void* handle = dlopen(library, RTLD_LAZY);
    void* function = NULL;
    if (handle) {
        function = dlsym(handle, name);
    }
    memcpy(function_pointer, &function, sizeof(function));
    return function != NULL;
}

// Returns an extension's major opcode, or 0 if the server does not have it.
static int _sapp_x11_extension_opcode(const _sapp_x11_t* x11, const char* name) {
    int opcode = 0;
    int first_event = 0;
    int first_error = 0;
    const bool present = XQueryExtension(x11->display, name, &opcode, &first_event, &first_error);
    return present && !x11->disconnected ? opcode : 0;
}

// A window manager is the one client that selects SubstructureRedirectMask on the root window.
static bool _sapp_x11_has_window_manager(const _sapp_x11_t* x11) {
    XWindowAttributes root = _SAKER_ZERO;
    XGetWindowAttributes(x11->display, x11->root, &root);
    return (root.all_event_masks & SubstructureRedirectMask) != 0;
}

static double _sapp_x11_now(void) {
    struct timespec now;
    clock_gettime(_SAPP_X11_CLOCK, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

// Sleeps until the server sends data or `deadline` passes. Returns false, without sleeping, if the deadline has already
// passed or the connection is broken.
static bool _sapp_x11_wait_for_server(const _sapp_x11_t* x11, double deadline) {
    const double milliseconds = (deadline - _sapp_x11_now()) * 1e3;
    if (milliseconds <= 0.0 || x11->disconnected) {
        return false;
    }
    struct pollfd server = {ConnectionNumber(x11->display), POLLIN, 0};
    (void)poll(&server, 1, (int)milliseconds + 1);
    return true;
}

// Waits for the next event of `type` on `window`, and leaves all other events queued. Returns false if none arrives by
// `deadline`.
static bool _sapp_x11_wait_for_event(const _sapp_x11_t* x11, Window window, int type, double deadline, XEvent* event) {
    while (!XCheckTypedWindowEvent(x11->display, window, type, event)) {
        if (!_sapp_x11_wait_for_server(x11, deadline)) {
            return false;
        }
    }
    return true;
}

static int _sapp_x11_ignore_error(Display* display, XErrorEvent* error) {
    (void)display;
    (void)error;
    return 0;
}

// Ignores failed requests until _sapp_x11_end_ignoring_errors, to which the result must be passed. By default Xlib
// exits the process when a request fails, and another client's window can disappear at any time.
static XErrorHandler _sapp_x11_begin_ignoring_errors(const _sapp_x11_t* x11) {
    XSync(x11->display, False);
    return XSetErrorHandler(_sapp_x11_ignore_error);
}

static void _sapp_x11_end_ignoring_errors(const _sapp_x11_t* x11, XErrorHandler previous) {
    XSync(x11->display, False);
    XSetErrorHandler(previous);
}

typedef struct {
    Atom type; // None if the window does not have the property
    int format;
    unsigned long count;
    unsigned char* data;
} _sapp_x11_property_t;

typedef enum { _SAPP_X11_KEEP_PROPERTY, _SAPP_X11_DELETE_PROPERTY } _sapp_x11_read_mode_t;

// Reads a whole property. Free the result with _sapp_x11_free_property.
static _sapp_x11_property_t _sapp_x11_read_property(const _sapp_x11_t* x11, Window window, Atom name,
                                                    _sapp_x11_read_mode_t mode) {
    const Bool remove = mode == _SAPP_X11_DELETE_PROPERTY;
    _sapp_x11_property_t property = _SAKER_ZERO;
    unsigned long unread = 0;
    XGetWindowProperty(x11->display, window, name, 0, INT_MAX / 4, remove, AnyPropertyType, &property.type,
                       &property.format, &property.count, &unread, &property.data);
    return property;
}

static void _sapp_x11_free_property(const _sapp_x11_property_t* property) {
    if (property->data) {
        XFree(property->data);
    }
}

// Returns whether a property that holds a list of atoms contains `atom`.
static bool _sapp_x11_list_contains(const _sapp_x11_property_t* list, Atom atom) {
    bool found = false;
    for (unsigned long i = 0; list->format == _SAPP_X11_FORMAT_WORDS && i < list->count; i++) {
        found |= ((const Atom*)list->data)[i] == atom;
    }
    return found;
}

static bool _sapp_x11_property_contains(const _sapp_x11_t* x11, Window window, Atom name, Atom atom) {
    const _sapp_x11_property_t list = _sapp_x11_read_property(x11, window, name, _SAPP_X11_KEEP_PROPERTY);
    const bool found = _sapp_x11_list_contains(&list, atom);
    _sapp_x11_free_property(&list);
    return found;
}

static void _sapp_x11_write_words(const _sapp_x11_t* x11, Window window, Atom name, Atom type,
                                  const unsigned long* words, size_t count) {
    XChangeProperty(x11->display, window, name, type, _SAPP_X11_FORMAT_WORDS, PropModeReplace,
                    (const unsigned char*)words, (int)count);
}

static void _sapp_x11_write_text(const _sapp_x11_t* x11, Window window, Atom name, Atom type, const char* text) {
    XChangeProperty(x11->display, window, name, type, _SAPP_X11_FORMAT_BYTES, PropModeReplace,
                    (const unsigned char*)text, (int)strlen(text));
}

// Returns the most 32-bit words that one XChangeProperty request can hold.
static size_t _sapp_x11_max_property_words(const _sapp_x11_t* x11) {
    const long request_header_words = 7;
    const long extended = XExtendedMaxRequestSize(x11->display);
    return (size_t)((extended > 0 ? extended : XMaxRequestSize(x11->display)) - request_header_words);
}

static XEvent _sapp_x11_make_message(Window window, Atom type, const long words[_SAPP_X11_MESSAGE_WORDS]) {
    XEvent event;
    memset(&event, 0, sizeof(event));
    event.xclient.type = ClientMessage;
    event.xclient.window = window;
    event.xclient.message_type = type;
    event.xclient.format = _SAPP_X11_FORMAT_WORDS;
    memcpy(event.xclient.data.l, words, sizeof(event.xclient.data.l));
    return event;
}

static void _sapp_x11_send_to_manager(const _sapp_x11_t* x11, XEvent* message) {
    XSendEvent(x11->display, x11->root, False, SubstructureNotifyMask | SubstructureRedirectMask, message);
    XFlush(x11->display);
}

// Converts an X event's state mask to SAPP_MODIFIER_* bits, stores them in x11->modifiers and returns them.
static uint32_t _sapp_x11_update_modifiers(_sapp_x11_t* x11, unsigned state) {
    static const struct {
        unsigned mask;
        uint32_t modifier;
    } rows[] = {
        {ShiftMask, SAPP_MODIFIER_SHIFT}, {ControlMask, SAPP_MODIFIER_CTRL}, {Mod1Mask, SAPP_MODIFIER_ALT},
        {Mod4Mask, SAPP_MODIFIER_SUPER},  {Button1Mask, SAPP_MODIFIER_LMB},  {Button2Mask, SAPP_MODIFIER_MMB},
        {Button3Mask, SAPP_MODIFIER_RMB},
    };
    x11->modifiers = 0;
    for (size_t i = 0; i < _SAKER_COUNT(rows); i++) {
        x11->modifiers |= (state & rows[i].mask) ? rows[i].modifier : 0;
    }
    return x11->modifiers;
}

// An X event holds the state from before the event. Returns the state with the event's own key or button applied.
static unsigned _sapp_x11_state_after(unsigned state, unsigned own_mask, bool down) {
    return down ? state | own_mask : state & ~own_mask;
}

// Packs an RGBA pixel as 0xAARRGGBB, with its colour multiplied by `weight` / 255: pass the alpha to premultiply, or
// 255.
static uint32_t _sapp_x11_pack_pixel(const uint8_t* rgba, uint32_t weight) {
    SOKOL_ASSERT(weight <= UINT8_MAX);
    uint32_t pixel = rgba[3];
    for (int channel = 0; channel < 3; channel++) {
        pixel = pixel << CHAR_BIT | (rgba[channel] * weight + UINT8_MAX / 2) / UINT8_MAX;
    }
    return pixel;
}
// ======== back in src/app/platform/x11/errors.h ========

// This is a global because Xlib's error handlers are process-wide and take no user data.
static struct {
    _sapp_x11_t* x11; // null outside a run
    XErrorHandler previous_error_handler;
    XIOErrorHandler previous_io_handler;
} _sapp_x11_errors;

static void _sapp_x11_mark_destroyed(_sapp_x11_window_t* native) {
    if (!native->destroyed) {
        native->destroyed = true;
        native->x11->destroyed_window_count++;
    }
}

// When another client destroys a window, requests on it fail before its DestroyNotify is read. The Vulkan driver's
// requests then fail too, on the graphics contexts and pixmaps that it could not create. So all errors are ignored
// until that window has been closed.
static int _sapp_x11_on_error(Display* display, XErrorEvent* error) {
    _sapp_x11_t* x11 = _sapp_x11_errors.x11;
    if (!x11 || display != x11->display) {
        return _sapp_x11_errors.previous_error_handler(display, error);
    }
    const bool no_window = error->error_code == BadWindow || error->error_code == BadDrawable;
    const _sapp_window_t* window = no_window ? _sapp_x11_find_window(x11, error->resourceid) : NULL;
    if (window) {
        _sapp_x11_mark_destroyed(_sapp_x11_window(window));
    }
    if (x11->destroyed_window_count > 0) {
        return 0;
    }
    return _sapp_x11_errors.previous_error_handler(display, error);
}

static int _sapp_x11_on_io_error(Display* display) {
    const _sapp_x11_t* x11 = _sapp_x11_errors.x11;
    if (x11 && display == x11->display) {
        return 0;
    }
    return _sapp_x11_errors.previous_io_handler(display);
}

// Empties Xlib's request buffer, which Xlib itself never does once the connection has broken. If the Vulkan driver used
// the connection last, the buffer even has a size of zero, and the next request would crash.
// No Xlib function repairs this, so the Display's `bufptr` and `bufmax` are set directly. Their offsets are part of the
// ABI of libX11.so.6: Xlib.h declares them (as private13 and private14), and macros compiled into every extension
// library write them.
static int _sapp_x11_discard_requests(Display* display) {
    const size_t smallest_buffer_size = 2048; // Xlib raises a smaller XLIBBUFFERSIZE to this
    const _XPrivDisplay members = (_XPrivDisplay)display;
    const XPointer buffer = members->private12;
    members->private13 = buffer;                        // bufptr
    members->private14 = buffer + smallest_buffer_size; // bufmax
    return 0;
}

// Xlib calls this instead of exit(). Afterwards, requests are discarded and calls that need a reply fail. It runs on
// whichever thread finds the connection broken, which can be a driver thread that flushes Xlib's requests.
static void _sapp_x11_on_disconnection(Display* display, void* connection) {
    _sapp_x11_t* x11 = (_sapp_x11_t*)connection;
    _sapp_x11_discard_requests(display);
    if (!x11->disconnected) {
        x11->disconnected = true;
        XSetAfterFunction(display, _sapp_x11_discard_requests);
    }
    // Xlib has locked the display because it expects to exit. Unlock it, or every other thread would block for ever.
    XUnlockDisplay(display);
}

// Does nothing with libX11 before 1.7, which always exits the process when the connection breaks.
static void _sapp_x11_install_io_error_handlers(_sapp_x11_t* x11) {
    void (*set_exit_handler)(Display*, void (*)(Display*, void*), void*) = NULL;
    if (!_sapp_x11_load_function("libX11.so.6", "XSetIOErrorExitHandler", &set_exit_handler)) {
        return;
    }
    set_exit_handler(x11->display, _sapp_x11_on_disconnection, x11);
    const XIOErrorHandler previous = XSetIOErrorHandler(_sapp_x11_on_io_error);
    if (previous != _sapp_x11_on_io_error) {
        _sapp_x11_errors.previous_io_handler = previous;
    }
}

static void _sapp_x11_install_error_handlers(_sapp_x11_t* x11) {
    SOKOL_ASSERT(_sapp_x11_errors.x11 == NULL);
    _sapp_x11_errors.x11 = x11;
    const XErrorHandler previous = XSetErrorHandler(_sapp_x11_on_error);
    if (previous != _sapp_x11_on_error) {
        _sapp_x11_errors.previous_error_handler = previous;
    }
    _sapp_x11_install_io_error_handlers(x11);
}

// Restores the previous handlers, unless the application has installed its own in the meantime.
static void _sapp_x11_remove_error_handlers(void) {
    const XErrorHandler error_handler = XSetErrorHandler(_sapp_x11_errors.previous_error_handler);
    if (error_handler != _sapp_x11_on_error) {
        XSetErrorHandler(error_handler);
    }
    const XIOErrorHandler io_handler = XSetIOErrorHandler(_sapp_x11_errors.previous_io_handler);
    if (io_handler != _sapp_x11_on_io_error) {
        XSetIOErrorHandler(io_handler);
    }
    _sapp_x11_errors.x11 = NULL;
}

static void _sapp_x11_on_destroy(_sapp_window_t* window, const XDestroyWindowEvent* event) {
    if (event->window != _sapp_x11_window(window)->handle) {
        return; // a child window, reported if the application has selected SubstructureNotifyMask
    }
    _sapp_x11_mark_destroyed(_sapp_x11_window(window));
    _SAPP_WARN(&window->shared->context, SAPPX_LOGITEM_WINDOW_LOST, "another program has destroyed the window \"%s\"",
               window->title);
    _sapp_input_lost(window);
}

// If the connection has broken, logs an error once and ends the run as a failure.
static void _sapp_x11_report_disconnection(_sapp_x11_t* x11) {
    SOKOL_ASSERT(x11->main_window);
    if (x11->disconnected && !x11->main_window->lost) {
        _SAPP_ERROR(&x11->shared->context, SAPPX_LOGITEM_WINDOW_LOST, "the connection to the X server at %s is broken",
                    DisplayString(x11->display));
        x11->shared->failed = true;
        _sapp_input_lost(x11->main_window);
    }
}

// ======== src/app/platform/x11/paste.h ========
// X11 clipboard, pasting: reads the CLIPBOARD selection from its owner, another client that may be slow or may have
// exited.

// ======== src/app/platform/x11/clipboard.h ========
// X11 clipboard, copying: owns the CLIPBOARD selection (ICCCM section 2). The X server stores no clipboard data. The
// client that copied last answers every paste request, and passes the text to the desktop's clipboard manager before it
// exits.

// ======== src/app/platform/x11/text.h ========
// X11 text: converts between UTF-8 and the encodings in which X clients exchange text (ICCCM section 2.7.1).

// Converts UTF-8 to Latin-1, with '?' for each character outside it. The result is never longer than `text`, so it can
// be converted in place. Returns false if a character was replaced.
static bool _sapp_x11_encode_latin1(char* latin1, const char* text) {
    bool exact = true;
    for (const char* end = text + strlen(text); text < end;) {
        const uint32_t code = _sapp_utf8_decode(&text, end);
        exact &= code <= UINT8_MAX;
        *latin1++ = code <= UINT8_MAX ? (char)code : '?';
    }
    *latin1 = '\0';
    return exact;
}

// Returns the length of `latin1` in UTF-8, and writes the converted text only if that length is less than `capacity`.
static size_t _sapp_x11_decode_latin1(char* text, size_t capacity, const char* latin1) {
    const uint8_t first_of_two = 0xC0;
    const uint8_t continuation = 0x80;
    const uint8_t continuation_mask = 0x3F;
    size_t length = 0;
    for (const char* cursor = latin1; *cursor; cursor++) {
        length += (uint8_t)*cursor > INT8_MAX ? 2 : 1;
    }
    if (length >= capacity) {
        return length;
    }
    for (; *latin1; latin1++) {
        const uint8_t code = (uint8_t)*latin1;
        if (code > INT8_MAX) {
            *text++ = (char)(first_of_two | code >> _SAPP_UTF8_CONTINUATION_BITS);
            *text++ = (char)(continuation | (code & continuation_mask));
        } else {
            *text++ = (char)code;
        }
    }
    *text = '\0';
    return length;
}

static bool _sapp_x11_is_utf8(const char* text) {
    for (const char* end = text + strlen(text); text < end;) {
        const char* start = text;
        const uint32_t code = _sapp_utf8_decode(&text, end);
        if (code == _SAPP_REPLACEMENT_CHARACTER && strncmp(start, "\xEF\xBF\xBD", 3) != 0) {
            return false;
        }
    }
    return true;
}

enum { _SAPP_X11_TEXT_TARGET_COUNT = 6 };

// Returns one of the selection targets for text, in order of preference.
static Atom _sapp_x11_text_target(const _sapp_x11_t* x11, int index) {
    const _sapp_x11_atoms_t* atoms = &x11->atoms;
    const Atom targets[_SAPP_X11_TEXT_TARGET_COUNT] = {
        atoms->utf8_string, atoms->plain_utf8_text, atoms->compound_text, atoms->text, XA_STRING, atoms->plain_text};
    SOKOL_ASSERT(index >= 0 && index < _SAPP_X11_TEXT_TARGET_COUNT);
    return targets[index];
}

static bool _sapp_x11_is_text_target(const _sapp_x11_t* x11, Atom target) {
    for (int i = 0; i < _SAPP_X11_TEXT_TARGET_COUNT; i++) {
        if (target == _sapp_x11_text_target(x11, i)) {
            return true;
        }
    }
    return false;
}

// Returns a copy of `text`. On failure, logs an error and returns null.
static char* _sapp_x11_duplicate(const _sapp_x11_t* x11, const char* text) {
    const size_t size = strlen(text) + 1;
    char* copy = (char*)_sapp_allocate(&x11->shared->context, size, _SAKER_ERROR, "copied text");
    if (copy) {
        memcpy(copy, text, size);
    }
    return copy;
}

// Returns `text` in the encoding of `target`, and sets `*type` to the property type. Free the result with _sapp_free.
// Returns null on failure.
static char* _sapp_x11_encode_text(const _sapp_x11_t* x11, char* text, Atom target, Atom* type) {
    SOKOL_ASSERT(_sapp_x11_is_text_target(x11, target));
    *type = target;
    if (target == x11->atoms.compound_text) {
        XTextProperty compound;
        if (Xutf8TextListToTextProperty(x11->display, &text, 1, XCompoundTextStyle, &compound) < Success) {
            return NULL;
        }
        char* copy = _sapp_x11_duplicate(x11, (const char*)compound.value);
        XFree(compound.value);
        return copy;
    }
    char* copy = _sapp_x11_duplicate(x11, text);
    if (copy && target == XA_STRING) {
        (void)_sapp_x11_encode_latin1(copy, text);
    } else if (copy && target == x11->atoms.text) {
        // TEXT lets the owner choose the encoding. Use STRING (Latin-1) if it is lossless, and otherwise UTF8_STRING.
        *type = XA_STRING;
        if (!_sapp_x11_encode_latin1(copy, text)) {
            *type = x11->atoms.utf8_string;
            memcpy(copy, text, strlen(text) + 1);
        }
    }
    return copy;
}

static size_t _sapp_x11_copy_if_fits(char* text, size_t capacity, const char* utf8) {
    const size_t length = strlen(utf8);
    if (length < capacity) {
        memcpy(text, utf8, length + 1);
    }
    return length;
}

// Converts `data`, a property of a text type, to UTF-8. Returns the length, and writes the text only if that is less
// than `capacity`. If the type specifies no encoding, the data is read as UTF-8 if it is valid UTF-8, and otherwise as
// Latin-1.
static size_t _sapp_x11_decode_text(const _sapp_x11_t* x11, char* text, size_t capacity, char* data, Atom type) {
    const _sapp_x11_atoms_t* atoms = &x11->atoms;
    if (type == atoms->compound_text) {
        const XTextProperty compound = {(unsigned char*)data, type, _SAPP_X11_FORMAT_BYTES, strlen(data)};
        char** list = NULL;
        int count = 0;
        const int status = Xutf8TextPropertyToTextList(x11->display, &compound, &list, &count);
        if (status >= Success && list) {
            const size_t length = _sapp_x11_copy_if_fits(text, capacity, count > 0 ? list[0] : "");
            XFreeStringList(list);
            return length;
        }
    }
    const bool declared_utf8 = type == atoms->utf8_string || type == atoms->plain_utf8_text;
    if (declared_utf8 || (type != XA_STRING && _sapp_x11_is_utf8(data))) {
        return _sapp_x11_copy_if_fits(text, capacity, data);
    }
    return _sapp_x11_decode_latin1(text, capacity, data);
}

// ======== src/app/platform/x11/incr.h ========
// Outgoing INCR transfers (ICCCM section 2.7.2): copied text that exceeds the server's maximum request size is sent in
// chunks. The requestor asks for each chunk by deleting the property, so any number of transfers can run without
// blocking the main loop.

// A transfer is abandoned if the requestor does not ask for a chunk for this long.
#define _SAPP_X11_TRANSFER_TIMEOUT_SECONDS 10.0

// The deadline that marks a transfer as ended. It is earlier than any time that _sapp_x11_now returns.
#define _SAPP_X11_TRANSFER_ENDED 0.0

enum { _SAPP_X11_CHUNK_BYTES = 1 << 20 };

typedef struct _sapp_x11_transfer_t {
    struct _sapp_x11_transfer_t* next;
    Window requestor;
    Atom property;
    Atom type;
    char* data; // a private copy, because the clipboard may change during the transfer
    size_t size;
    size_t sent;
    double deadline;
} _sapp_x11_transfer_t;

// Frees the transfers whose deadline is at or before `time`.
static void _sapp_x11_expire_transfers(_sapp_x11_t* x11, double time) {
    for (_sapp_x11_transfer_t** link = &x11->transfers; *link;) {
        _sapp_x11_transfer_t* transfer = *link;
        if (transfer->deadline > time) {
            link = &transfer->next;
            continue;
        }
        *link = transfer->next;
        _sapp_free(&x11->shared->context, transfer->data);
        _sapp_free(&x11->shared->context, transfer);
    }
}

static void _sapp_x11_free_ended_transfers(_sapp_x11_t* x11) {
    _sapp_x11_expire_transfers(x11, _SAPP_X11_TRANSFER_ENDED);
}

// Starts a transfer, and takes ownership of `data` even on failure. Call between _sapp_x11_begin_ignoring_errors and
// _sapp_x11_end_ignoring_errors. On failure, logs an error and returns false.
static bool _sapp_x11_start_transfer(_sapp_x11_t* x11, Window requestor, Atom property, Atom type, char* data) {
    const _sapp_context_t* context = &x11->shared->context;
    _sapp_x11_transfer_t* transfer =
        (_sapp_x11_transfer_t*)_sapp_allocate(context, sizeof(*transfer), _SAKER_ERROR, "copied text");
    if (!transfer) {
        _sapp_free(context, data);
        return false;
    }
    transfer->next = x11->transfers;
    transfer->requestor = requestor;
    transfer->property = property;
    transfer->type = type;
    transfer->data = data;
    transfer->size = strlen(data);
    transfer->deadline = _sapp_x11_now() + _SAPP_X11_TRANSFER_TIMEOUT_SECONDS;
    x11->transfers = transfer;

    // A requestor that starts again has abandoned its earlier transfer.
    for (_sapp_x11_transfer_t* older = transfer->next; older; older = older->next) {
        if (older->requestor == requestor && older->property == property) {
            older->deadline = _SAPP_X11_TRANSFER_ENDED;
        }
    }
    _sapp_x11_free_ended_transfers(x11);

    XWindowAttributes attributes = _SAKER_ZERO;
    XGetWindowAttributes(x11->display, requestor, &attributes);
    XSelectInput(x11->display, requestor, attributes.your_event_mask | PropertyChangeMask);
    const unsigned long size = transfer->size;
    _sapp_x11_write_words(x11, requestor, property, x11->atoms.incremental, &size, 1);
    return true;
}

// If the event requests a transfer's next chunk, sends it and returns true. An empty chunk ends the transfer.
static bool _sapp_x11_continue_transfer(_sapp_x11_t* x11, const XPropertyEvent* event) {
    _sapp_x11_transfer_t* transfer = x11->transfers;
    while (transfer && (transfer->requestor != event->window || transfer->property != event->atom)) {
        transfer = transfer->next;
    }
    if (!transfer || event->state != PropertyDelete) {
        return false;
    }
    SOKOL_ASSERT(transfer->sent <= transfer->size);
    const size_t largest = _sapp_x11_max_property_words(x11) * sizeof(uint32_t);
    size_t size = transfer->size - transfer->sent;
    size = size < largest ? size : largest;
    size = size < _SAPP_X11_CHUNK_BYTES ? size : (size_t)_SAPP_X11_CHUNK_BYTES;

    const XErrorHandler handler = _sapp_x11_begin_ignoring_errors(x11);
    XChangeProperty(x11->display, transfer->requestor, transfer->property, transfer->type, _SAPP_X11_FORMAT_BYTES,
                    PropModeReplace, (const unsigned char*)transfer->data + transfer->sent, (int)size);
    _sapp_x11_end_ignoring_errors(x11, handler);
    transfer->sent += size;
    transfer->deadline = size > 0 ? _sapp_x11_now() + _SAPP_X11_TRANSFER_TIMEOUT_SECONDS : _SAPP_X11_TRANSFER_ENDED;
    _sapp_x11_free_ended_transfers(x11);
    return true;
}
// ======== back in src/app/platform/x11/clipboard.h ========

// How long to wait for each reply from another client, and for each chunk of an INCR transfer.
#define _SAPP_X11_SELECTION_TIMEOUT_SECONDS 2.0
// How long to serve the clipboard manager in total, at the end of the run.
#define _SAPP_X11_SAVE_TIMEOUT_SECONDS 10.0

// Creates the hidden window that owns the selection and receives pasted text.
static void _sapp_x11_init_clipboard(_sapp_x11_t* x11) {
    XSetWindowAttributes attributes = _SAKER_ZERO;
    attributes.event_mask = PropertyChangeMask;
    x11->clipboard_window =
        XCreateWindow(x11->display, x11->root, 0, 0, 1, 1, 0, 0, InputOnly, NULL, CWEventMask, &attributes);
}

// Returns the server's time, which the ICCCM requires instead of CurrentTime. A zero-length append to a property
// produces a PropertyNotify that carries it.
static Time _sapp_x11_server_time(const _sapp_x11_t* x11) {
    SOKOL_ASSERT(x11->clipboard_window != None);
    XChangeProperty(x11->display, x11->clipboard_window, x11->atoms.timestamp, XA_STRING, _SAPP_X11_FORMAT_BYTES,
                    PropModeAppend, (const unsigned char*)"", 0);
    XSync(x11->display, False);
    Time time = CurrentTime;
    XEvent change;
    while (XCheckTypedWindowEvent(x11->display, x11->clipboard_window, PropertyNotify, &change)) {
        time = change.xproperty.time;
    }
    return time;
}

static void _sapp_x11_publish_clipboard(void* connection) {
    _sapp_x11_t* x11 = (_sapp_x11_t*)connection;
    if (x11->disconnected) {
        return;
    }
    x11->clipboard_time = _sapp_x11_server_time(x11);
    XSetSelectionOwner(x11->display, x11->atoms.clipboard, x11->clipboard_window, x11->clipboard_time);
    if (XGetSelectionOwner(x11->display, x11->atoms.clipboard) != x11->clipboard_window) {
        _SAPP_ERROR(&x11->shared->context, SAPP_LOGITEM_LINUX_X11_FAILED_TO_BECOME_OWNER_OF_CLIPBOARD,
                    "sapp_set_clipboard_string: the X server kept the clipboard's present owner");
    }
}

// Reads a property's type back, and returns whether the preceding write succeeded. X errors are ignored here, and a
// write fails if the server is out of memory or the atom is invalid.
static bool _sapp_x11_was_stored(const _sapp_x11_t* x11, Window window, Atom name, Atom type) {
    _sapp_x11_property_t head = _SAKER_ZERO;
    unsigned long unread = 0;
    XGetWindowProperty(x11->display, window, name, 0, 0, False, AnyPropertyType, &head.type, &head.format, &head.count,
                       &unread, &head.data);
    _sapp_x11_free_property(&head);
    return head.type == type;
}

// Writes the clipboard's text to the requestor's property, or starts an INCR transfer if it does not fit in one
// request. Returns false on failure.
static bool _sapp_x11_convert_text(_sapp_x11_t* x11, Window requestor, Atom target, Atom property) {
    Atom type = None;
    char* data = _sapp_x11_encode_text(x11, x11->shared->clipboard, target, &type);
    if (!data) {
        return false;
    }
    if (strlen(data) / sizeof(uint32_t) < _sapp_x11_max_property_words(x11)) {
        _sapp_x11_write_text(x11, requestor, property, type, data);
        _sapp_free(&x11->shared->context, data);
        return _sapp_x11_was_stored(x11, requestor, property, type);
    }
    if (!_sapp_x11_start_transfer(x11, requestor, property, type, data)) {
        return false;
    }
    return _sapp_x11_was_stored(x11, requestor, property, x11->atoms.incremental);
}

static void _sapp_x11_write_targets(const _sapp_x11_t* x11, Window requestor, Atom property) {
    const _sapp_x11_atoms_t* atoms = &x11->atoms;
    const Atom others[] = {atoms->targets, atoms->multiple, atoms->timestamp, atoms->save_targets};
    Atom targets[_SAKER_COUNT(others) + _SAPP_X11_TEXT_TARGET_COUNT];
    memcpy(targets, others, sizeof(others));
    for (int i = 0; i < _SAPP_X11_TEXT_TARGET_COUNT; i++) {
        targets[_SAKER_COUNT(others) + (size_t)i] = _sapp_x11_text_target(x11, i);
    }
    _sapp_x11_write_words(x11, requestor, property, XA_ATOM, targets, _SAKER_COUNT(targets));
}

// Writes the clipboard, converted to `target`, to the requestor's property. Returns false if the target is unsupported
// or the write fails.
static bool _sapp_x11_convert_clipboard(_sapp_x11_t* x11, Window requestor, Atom target, Atom property) {
    const _sapp_x11_atoms_t* atoms = &x11->atoms;
    Atom type = None;
    if (target == atoms->targets) {
        type = XA_ATOM;
        _sapp_x11_write_targets(x11, requestor, property);
    } else if (target == atoms->timestamp) {
        type = XA_INTEGER;
        _sapp_x11_write_words(x11, requestor, property, type, &x11->clipboard_time, 1);
    } else if (target == atoms->save_targets) {
        // SAVE_TARGETS has no data. Offering it tells the clipboard manager that this client will ask it to save the
        // text.
        type = atoms->null;
        _sapp_x11_write_words(x11, requestor, property, type, &type, 0);
    } else if (_sapp_x11_is_text_target(x11, target)) {
        return _sapp_x11_convert_text(x11, requestor, target, property);
    } else {
        return false;
    }
    return _sapp_x11_was_stored(x11, requestor, property, type);
}

// Serves the MULTIPLE target, whose property holds (target, property) pairs. A target that fails is replaced with None.
// Returns false if the property is not such a list.
static bool _sapp_x11_convert_multiple(_sapp_x11_t* x11, Window requestor, Atom property) {
    const _sapp_x11_property_t list = _sapp_x11_read_property(x11, requestor, property, _SAPP_X11_KEEP_PROPERTY);
    const bool is_list = list.format == _SAPP_X11_FORMAT_WORDS && list.count % 2 == 0;
    if (is_list) {
        Atom* pairs = (Atom*)list.data;
        for (unsigned long i = 0; i < list.count; i += 2) {
            if (!_sapp_x11_convert_clipboard(x11, requestor, pairs[i], pairs[i + 1])) {
                pairs[i] = None;
            }
        }
        _sapp_x11_write_words(x11, requestor, property, list.type, pairs, list.count);
    }
    _sapp_x11_free_property(&list);
    return is_list;
}

// Returns the property that holds the reply, or None to refuse the request.
static Atom _sapp_x11_serve_clipboard(_sapp_x11_t* x11, const XSelectionRequestEvent* request) {
    // A request that is older than this ownership was meant for the previous text. Server time wraps at 32 bits.
    if (request->time != CurrentTime && (int32_t)(uint32_t)(request->time - x11->clipboard_time) < 0) {
        return None;
    }
    if (request->target == x11->atoms.multiple) {
        const bool converted = _sapp_x11_convert_multiple(x11, request->requestor, request->property);
        return converted ? request->property : None;
    }
    const Atom property = request->property ? request->property : request->target; // obsolete clients pass None
    const bool converted = _sapp_x11_convert_clipboard(x11, request->requestor, request->target, property);
    return converted ? property : None;
}

static void _sapp_x11_on_clipboard_request(_sapp_x11_t* x11, const XSelectionRequestEvent* request) {
    const XErrorHandler handler = _sapp_x11_begin_ignoring_errors(x11);
    XEvent answer;
    memset(&answer, 0, sizeof(answer));
    answer.xselection.type = SelectionNotify;
    answer.xselection.requestor = request->requestor;
    answer.xselection.selection = request->selection;
    answer.xselection.target = request->target;
    answer.xselection.time = request->time;
    answer.xselection.property = _sapp_x11_serve_clipboard(x11, request);
    XSendEvent(x11->display, request->requestor, False, NoEventMask, &answer);
    _sapp_x11_end_ignoring_errors(x11, handler);
}

// If the event is another client's request for the text or for its next chunk, serves it and returns true.
static bool _sapp_x11_serve_clipboard_event(_sapp_x11_t* x11, const XEvent* event) {
    if (event->type == SelectionRequest && event->xselectionrequest.owner == x11->clipboard_window) {
        _sapp_x11_on_clipboard_request(x11, &event->xselectionrequest);
        return true;
    }
    if (event->type != PropertyNotify) {
        return false;
    }
    return _sapp_x11_continue_transfer(x11, &event->xproperty);
}

// Asks the desktop's clipboard manager to fetch the text, and serves its requests (freedesktop.org ClipboardManager
// specification). Call after the windows are closed, because all other events are discarded.
static void _sapp_x11_save_clipboard(_sapp_x11_t* x11) {
    Display* display = x11->display;
    const _sapp_x11_atoms_t* atoms = &x11->atoms;
    if (!x11->clipboard_window || XGetSelectionOwner(display, atoms->clipboard) != x11->clipboard_window ||
        XGetSelectionOwner(display, atoms->clipboard_manager) == None) {
        return;
    }
    XConvertSelection(display, atoms->clipboard_manager, atoms->save_targets, None, x11->clipboard_window,
                      _sapp_x11_server_time(x11));
    const double final_deadline = _sapp_x11_now() + _SAPP_X11_SAVE_TIMEOUT_SECONDS;
    double deadline = _sapp_x11_now() + _SAPP_X11_SELECTION_TIMEOUT_SECONDS;
    while (_sapp_x11_now() < final_deadline) {
        if (XPending(display) == 0) {
            if (!_sapp_x11_wait_for_server(x11, deadline)) {
                return;
            }
            continue;
        }
        XEvent event;
        XNextEvent(display, &event);
        if (event.type == SelectionNotify && event.xselection.selection == atoms->clipboard_manager) {
            return;
        }
        if (_sapp_x11_serve_clipboard_event(x11, &event)) {
            deadline = _sapp_x11_now() + _SAPP_X11_SELECTION_TIMEOUT_SECONDS;
        }
    }
}
// ======== back in src/app/platform/x11/paste.h ========

// The shorter timeout for an owner that did not reply to the previous request, so that an application that pastes every
// frame stays responsive.
#define _SAPP_X11_UNRESPONSIVE_OWNER_TIMEOUT_SECONDS 0.1

// The data being received. It replaces the clipboard text only once it is complete.
typedef struct {
    char* data;
    size_t capacity;
    size_t length; // may exceed the capacity; the excess is dropped
    Atom type;
} _sapp_x11_paste_t;

typedef enum { _SAPP_X11_ANSWERED, _SAPP_X11_REFUSED, _SAPP_X11_TIMED_OUT } _sapp_x11_answer_t;

// Reads the property that the owner has written, appends its data to `paste`, and deletes the property, which requests
// the next chunk. Returns the property's type, and sets `*size` to the number of text bytes.
static Atom _sapp_x11_read_chunk(const _sapp_x11_t* x11, _sapp_x11_paste_t* paste, size_t* size) {
    const _sapp_x11_property_t chunk =
        _sapp_x11_read_property(x11, x11->clipboard_window, x11->atoms.clipboard, _SAPP_X11_DELETE_PROPERTY);
    *size = chunk.format == _SAPP_X11_FORMAT_BYTES ? chunk.count : 0;
    if (*size > 0 && paste->length + *size < paste->capacity) {
        memcpy(paste->data + paste->length, chunk.data, *size);
    }
    // Keep the first chunk's type, because some owners give the final, empty chunk a different one.
    if (paste->length == 0) {
        paste->type = chunk.type;
    }
    paste->length += *size;
    _sapp_x11_free_property(&chunk);
    return chunk.type;
}

// Receives an INCR transfer, which ends with an empty chunk. Returns false on a timeout. Text that is too long is still
// read to its end, because some owners serve no other client until then. The INT_MAX limit only stops an endless
// transfer.
static bool _sapp_x11_receive_chunks(const _sapp_x11_t* x11, _sapp_x11_paste_t* paste) {
    XEvent change;
    double deadline = _sapp_x11_now() + _SAPP_X11_SELECTION_TIMEOUT_SECONDS;
    while (paste->length < INT_MAX) {
        if (!_sapp_x11_wait_for_event(x11, x11->clipboard_window, PropertyNotify, deadline, &change)) {
            return false;
        }
        if (change.xproperty.state != PropertyNewValue) {
            continue;
        }
        size_t size = 0;
        if (_sapp_x11_read_chunk(x11, paste, &size) == None) {
            continue;
        }
        if (size == 0) {
            return true;
        }
        deadline = _sapp_x11_now() + _SAPP_X11_SELECTION_TIMEOUT_SECONDS;
    }
    return false;
}

// Discards a reply to an earlier request that timed out, so that it is not mistaken for the next reply. If it started
// an INCR transfer, the owner is still waiting, so the transfer is drained. Any reply, even a refusal, shows that the
// owner is responsive again.
static void _sapp_x11_discard_late_answer(_sapp_x11_t* x11) {
    _sapp_x11_paste_t discarded = _SAKER_ZERO;
    size_t size = 0;
    const Atom type = _sapp_x11_read_chunk(x11, &discarded, &size);
    if (type == x11->atoms.incremental) {
        _sapp_x11_receive_chunks(x11, &discarded);
    }
    if (type != None) {
        x11->unresponsive_owner = None;
    }
    XEvent answer;
    while (XCheckTypedWindowEvent(x11->display, x11->clipboard_window, SelectionNotify, &answer)) {
        x11->unresponsive_owner = None;
    }
}

// If the event is a late reply that arrived between two pastes, marks the owner as responsive and returns true.
static bool _sapp_x11_take_late_answer(_sapp_x11_t* x11, const XEvent* event) {
    const bool is_answer = event->type == SelectionNotify && event->xselection.requestor == x11->clipboard_window;
    if (is_answer) {
        x11->unresponsive_owner = None;
    }
    return is_answer;
}

// Asks `owner` to write the clipboard, converted to `target`, to the clipboard window's property, and waits for its
// reply.
static _sapp_x11_answer_t _sapp_x11_request_target(_sapp_x11_t* x11, Window owner, Atom target) {
    SOKOL_ASSERT(owner != None && owner != x11->clipboard_window);
    const Window window = x11->clipboard_window;
    XConvertSelection(x11->display, x11->atoms.clipboard, target, x11->atoms.clipboard, window,
                      _sapp_x11_server_time(x11));
    const double timeout = owner == x11->unresponsive_owner ? _SAPP_X11_UNRESPONSIVE_OWNER_TIMEOUT_SECONDS
                                                            : _SAPP_X11_SELECTION_TIMEOUT_SECONDS;
    XEvent answer;
    if (!_sapp_x11_wait_for_event(x11, window, SelectionNotify, _sapp_x11_now() + timeout, &answer)) {
        x11->unresponsive_owner = owner;
        return _SAPP_X11_TIMED_OUT;
    }
    x11->unresponsive_owner = None;
    return answer.xselection.property == None ? _SAPP_X11_REFUSED : _SAPP_X11_ANSWERED;
}

// Requests and receives the clipboard as `target`. A reply that is not text counts as a refusal, because some owners
// answer every target with whatever data they have.
static _sapp_x11_answer_t _sapp_x11_receive_target(_sapp_x11_t* x11, Window owner, Atom target,
                                                   _sapp_x11_paste_t* paste) {
    paste->length = 0;
    const _sapp_x11_answer_t answer = _sapp_x11_request_target(x11, owner, target);
    if (answer != _SAPP_X11_ANSWERED) {
        return answer;
    }
    size_t size = 0;
    const Atom type = _sapp_x11_read_chunk(x11, paste, &size);
    if (type == x11->atoms.incremental) {
        if (!_sapp_x11_receive_chunks(x11, paste)) {
            return _SAPP_X11_TIMED_OUT;
        }
    }
    return _sapp_x11_is_text_target(x11, paste->type) ? _SAPP_X11_ANSWERED : _SAPP_X11_REFUSED;
}

// Tries UTF8_STRING first, which nearly every owner supports. If that is refused, tries the text targets that the owner
// lists in TARGETS, or all of them if it has no list. Returns whether text was received.
static bool _sapp_x11_receive_text(_sapp_x11_t* x11, Window owner, _sapp_x11_paste_t* paste) {
    _sapp_x11_answer_t answer = _sapp_x11_receive_target(x11, owner, _sapp_x11_text_target(x11, 0), paste);
    if (answer != _SAPP_X11_REFUSED) {
        return answer == _SAPP_X11_ANSWERED;
    }
    if (_sapp_x11_request_target(x11, owner, x11->atoms.targets) == _SAPP_X11_TIMED_OUT) {
        return false;
    }
    const _sapp_x11_property_t list =
        _sapp_x11_read_property(x11, x11->clipboard_window, x11->atoms.clipboard, _SAPP_X11_DELETE_PROPERTY);
    for (int i = 1; i < _SAPP_X11_TEXT_TARGET_COUNT && answer == _SAPP_X11_REFUSED; i++) {
        const Atom target = _sapp_x11_text_target(x11, i);
        if (list.format != _SAPP_X11_FORMAT_WORDS || _sapp_x11_list_contains(&list, target)) {
            answer = _sapp_x11_receive_target(x11, owner, target, paste);
        }
    }
    _sapp_x11_free_property(&list);
    return answer == _SAPP_X11_ANSWERED;
}

static void _sapp_x11_fetch_clipboard(void* connection) {
    _sapp_x11_t* x11 = (_sapp_x11_t*)connection;
    _sapp_shared_t* shared = x11->shared;
    const Window owner = x11->disconnected ? None : XGetSelectionOwner(x11->display, x11->atoms.clipboard);
    if (owner == None || owner == x11->clipboard_window) {
        return;
    }
    _sapp_x11_paste_t paste = _SAKER_ZERO;
    paste.capacity = (size_t)shared->desc.clipboard_size;
    paste.data = (char*)_sapp_allocate(&shared->context, paste.capacity, _SAKER_ERROR, "pasted text");
    if (!paste.data) {
        return;
    }
    _sapp_x11_discard_late_answer(x11);
    if (_sapp_x11_receive_text(x11, owner, &paste)) {
        size_t length = paste.length;
        if (length < paste.capacity) {
            paste.data[length] = '\0';
            length = _sapp_x11_decode_text(x11, shared->clipboard, paste.capacity, paste.data, paste.type);
        }
        if (length >= paste.capacity) {
            _SAPP_ERROR(&shared->context, SAPP_LOGITEM_CLIPBOARD_STRING_TOO_BIG,
                        "sapp_get_clipboard_string: %zu bytes do not fit sapp_desc.clipboard_size (%zu)", length,
                        paste.capacity);
        }
    }
    _sapp_free(&shared->context, paste.data);
}

// ======== src/app/platform/x11/window.h ========
// X11 windows: creating and destroying them, and communicating with the window manager (ICCCM and EWMH).

// ======== src/app/platform/x11/cursor.h ========
// X11 cursors: shapes from the cursor theme, the application's images, and the invisible cursor.

#include <X11/Xcursor/Xcursor.h>
#include <X11/cursorfont.h>

static const struct {
    sapp_mouse_cursor slot;
    const char* theme_name;
    unsigned font_shape; // for a desktop without a theme
} _sapp_x11_cursor_shapes[] = {
    {SAPP_MOUSECURSOR_ARROW, "default", XC_left_ptr},
    {SAPP_MOUSECURSOR_IBEAM, "text", XC_xterm},
    {SAPP_MOUSECURSOR_CROSSHAIR, "crosshair", XC_crosshair},
    {SAPP_MOUSECURSOR_POINTING_HAND, "pointer", XC_hand2},
    {SAPP_MOUSECURSOR_RESIZE_EW, "ew-resize", XC_sb_h_double_arrow},
    {SAPP_MOUSECURSOR_RESIZE_NS, "ns-resize", XC_sb_v_double_arrow},
    {SAPP_MOUSECURSOR_RESIZE_NWSE, "nwse-resize", XC_bottom_right_corner},
    {SAPP_MOUSECURSOR_RESIZE_NESW, "nesw-resize", XC_bottom_left_corner},
    {SAPP_MOUSECURSOR_RESIZE_ALL, "all-scroll", XC_fleur},
    {SAPP_MOUSECURSOR_NOT_ALLOWED, "not-allowed", XC_X_cursor},
};

// Returns None for a slot that has no shape, which makes the window inherit the desktop's cursor.
static Cursor _sapp_x11_load_theme_cursor(Display* display, sapp_mouse_cursor slot) {
    for (size_t i = 0; i < _SAKER_COUNT(_sapp_x11_cursor_shapes); i++) {
        if (_sapp_x11_cursor_shapes[i].slot == slot) {
            const Cursor themed = XcursorLibraryLoadCursor(display, _sapp_x11_cursor_shapes[i].theme_name);
            if (themed) {
                return themed;
            }
            return XCreateFontCursor(display, _sapp_x11_cursor_shapes[i].font_shape);
        }
    }
    return None;
}

// Returns None if the image is too large or memory runs out.
static Cursor _sapp_x11_load_image_cursor(Display* display, const sapp_image_desc* desc) {
    XcursorImage* image = XcursorImageCreate(desc->width, desc->height);
    if (!image) {
        return None;
    }
    image->xhot = (XcursorDim)desc->cursor_hotspot_x;
    image->yhot = (XcursorDim)desc->cursor_hotspot_y;
    for (size_t i = 0; i < desc->pixels.size / _SAPP_BYTES_PER_PIXEL; i++) {
        const uint8_t* rgba = (const uint8_t*)desc->pixels.ptr + i * _SAPP_BYTES_PER_PIXEL;
        image->pixels[i] = _sapp_x11_pack_pixel(rgba, rgba[3]); // Xcursor expects premultiplied alpha
    }
    const Cursor cursor = XcursorImageLoadCursor(display, image);
    XcursorImageDestroy(image);
    return cursor;
}

static Cursor _sapp_x11_load_invisible_cursor(Display* display) {
    static const uint8_t clear[_SAPP_BYTES_PER_PIXEL] = {0};
    sapp_image_desc image = _SAKER_ZERO;
    image.width = 1;
    image.height = 1;
    image.pixels.ptr = clear;
    image.pixels.size = sizeof(clear);
    return _sapp_x11_load_image_cursor(display, &image);
}

// Returns the cursor that the window should show, and loads a theme cursor on first use.
static Cursor _sapp_x11_current_cursor(const _sapp_window_t* window) {
    SOKOL_ASSERT(window->pointer.cursor < _SAPP_MOUSECURSOR_NUM);
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    const sapp_mouse_cursor slot = window->pointer.cursor;
    if (window->pointer.hidden || window->pointer.locked) {
        return native->x11->invisible_cursor;
    }
    if (native->image_cursors[slot]) {
        return native->image_cursors[slot];
    }
    if (!native->theme_cursors[slot]) {
        native->theme_cursors[slot] = _sapp_x11_load_theme_cursor(native->x11->display, slot);
    }
    return native->theme_cursors[slot];
}

static void _sapp_x11_apply_cursor(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    XDefineCursor(native->x11->display, native->handle, _sapp_x11_current_cursor(window));
    XFlush(native->x11->display);
}

static void _sapp_x11_free_cursor(Display* display, Cursor cursor) {
    if (cursor) {
        XFreeCursor(display, cursor);
    }
}

static void _sapp_x11_set_cursor_image(_sapp_window_t* window, sapp_mouse_cursor slot, const sapp_image_desc* image) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    Display* display = native->x11->display;
    Cursor cursor = None;
    if (image) {
        cursor = _sapp_x11_load_image_cursor(display, image);
    }
    if (image && !cursor) {
        _SAPP_ERROR(&window->shared->context, SAPP_LOGITEM_MALLOC_FAILED,
                    "sapp_bind_mouse_cursor_image: cannot make a cursor of %d x %d pixels", image->width,
                    image->height);
        return;
    }
    _sapp_x11_free_cursor(display, native->image_cursors[slot]);
    native->image_cursors[slot] = cursor;
    _sapp_x11_apply_cursor(window);
}

static void _sapp_x11_free_cursors(const _sapp_x11_window_t* native) {
    for (int slot = 0; slot < _SAPP_MOUSECURSOR_NUM; slot++) {
        _sapp_x11_free_cursor(native->x11->display, native->theme_cursors[slot]);
        _sapp_x11_free_cursor(native->x11->display, native->image_cursors[slot]);
    }
}

// ======== src/app/platform/x11/drop.h ========
// X11 drag and drop: the target side of the XDND protocol, versions 0 to 5, for lists of files.
// The source sends XdndEnter, any number of XdndPosition messages, and then XdndLeave or XdndDrop. After XdndDrop, the
// target requests the URI list through the XdndSelection selection.

enum {
    _SAPP_XDND_VERSION = 5,
    _SAPP_XDND_VERSION_SHIFT = 24, // the version's position in XdndEnter's flags
    _SAPP_XDND_HAS_TYPE_LIST = 1,  // an XdndEnter flag: more types are listed in XdndTypeList
    _SAPP_XDND_FIRST_TYPE_WORD = 2,
    _SAPP_XDND_ACCEPTED = 1,              // a flag of XdndStatus and XdndFinished
    _SAPP_XDND_MAX_LIST_BYTES = 16 << 20, // bounds an INCR transfer that never ends
};

static void _sapp_x11_accept_drops(const _sapp_x11_window_t* native) {
    const Atom version = _SAPP_XDND_VERSION;
    _sapp_x11_write_words(native->x11, native->handle, native->x11->atoms.drop_aware, XA_ATOM, &version, 1);
}

// Sends an XDND message to the drag's source.
static void _sapp_x11_answer_drag(const _sapp_x11_window_t* native, Atom type, const long* words) {
    XEvent message = _sapp_x11_make_message(native->drag.source, type, words);
    const XErrorHandler handler = _sapp_x11_begin_ignoring_errors(native->x11);
    XSendEvent(native->x11->display, native->drag.source, False, NoEventMask, &message);
    _sapp_x11_end_ignoring_errors(native->x11, handler);
}

static void _sapp_x11_reset_drag(_sapp_x11_window_t* native) {
    _sapp_free(&native->x11->shared->context, native->drag.list);
    memset(&native->drag, 0, sizeof(native->drag));
}

// Sends XdndFinished and resets the drag state.
static void _sapp_x11_finish_drag(_sapp_x11_window_t* native, bool accepted) {
    const _sapp_x11_atoms_t* atoms = &native->x11->atoms;
    const long words[] = {(long)native->handle, accepted ? _SAPP_XDND_ACCEPTED : 0,
                          accepted ? (long)atoms->drop_action_copy : None, 0, 0};
    _sapp_x11_answer_drag(native, atoms->drop_finished, words);
    _sapp_x11_reset_drag(native);
}

static void _sapp_x11_on_drag_enter(_sapp_x11_window_t* native, const long* words) {
    const _sapp_x11_t* x11 = native->x11;
    _sapp_x11_drag_t* drag = &native->drag;
    _sapp_x11_reset_drag(native);
    drag->version = (uint8_t)(words[1] >> _SAPP_XDND_VERSION_SHIFT);
    if (drag->version > _SAPP_XDND_VERSION) {
        return;
    }
    drag->source = (Window)words[0];
    for (int i = _SAPP_XDND_FIRST_TYPE_WORD; i < _SAPP_X11_MESSAGE_WORDS; i++) {
        drag->has_files |= (Atom)words[i] == x11->atoms.uri_list;
    }
    if (words[1] & _SAPP_XDND_HAS_TYPE_LIST) {
        const XErrorHandler handler = _sapp_x11_begin_ignoring_errors(x11);
        drag->has_files |= _sapp_x11_property_contains(x11, drag->source, x11->atoms.drop_types, x11->atoms.uri_list);
        _sapp_x11_end_ignoring_errors(x11, handler);
    }
}

static void _sapp_x11_on_drag_position(_sapp_x11_window_t* native, const long* words) {
    const _sapp_x11_t* x11 = native->x11;
    _sapp_x11_drag_t* drag = &native->drag;
    const int root_x = (int16_t)(words[2] >> 16);
    const int root_y = (int16_t)words[2];
    Window child = None;
    XTranslateCoordinates(x11->display, x11->root, native->handle, root_x, root_y, &drag->x, &drag->y, &child);

    // An empty rectangle asks the source for an XdndPosition on every move.
    const long status[] = {(long)native->handle, drag->has_files ? _SAPP_XDND_ACCEPTED : 0, 0, 0,
                           drag->has_files ? (long)x11->atoms.drop_action_copy : None};
    _sapp_x11_answer_drag(native, x11->atoms.drop_status, status);
}

static void _sapp_x11_on_drag_release(_sapp_x11_window_t* native, const long* words) {
    const _sapp_x11_atoms_t* atoms = &native->x11->atoms;
    if (!native->drag.has_files) {
        _sapp_x11_finish_drag(native, /*accepted=*/false);
        return;
    }
    native->drag.released = true;
    const Time time = native->drag.version >= 1 ? (Time)words[2] : CurrentTime;
    XConvertSelection(native->x11->display, atoms->drop_selection, atoms->uri_list, atoms->drop_selection,
                      native->handle, time);
}

// Handles an XDND client message. Other messages, and those from a source that has not sent XdndEnter, are ignored.
static void _sapp_x11_on_drag_message(_sapp_x11_window_t* native, const XClientMessageEvent* message) {
    const _sapp_x11_atoms_t* atoms = &native->x11->atoms;
    const long* words = message->data.l;
    if (message->message_type == atoms->drop_enter) {
        _sapp_x11_on_drag_enter(native, words);
    } else if (native->drag.source == None || native->drag.source != (Window)words[0]) {
        return;
    } else if (message->message_type == atoms->drop_position) {
        _sapp_x11_on_drag_position(native, words);
    } else if (message->message_type == atoms->drop_release) {
        _sapp_x11_on_drag_release(native, words);
    } else if (message->message_type == atoms->drop_leave) {
        _sapp_x11_reset_drag(native);
    }
}

static void _sapp_x11_deliver_drop(_sapp_window_t* window, const char* list, size_t size) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_drag_t* drag = &native->drag;
    const char* host_name = native->x11->machine.nodename;
    const bool accepted = _sapp_input_drop(window, list, size, host_name, (float)drag->x, (float)drag->y);
    _sapp_x11_finish_drag(native, accepted);
}

// Handles the SelectionNotify that holds the URI list or starts its INCR transfer.
static void _sapp_x11_on_drop_data(_sapp_window_t* window, const XSelectionEvent* answer) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    const Atom selection = native->x11->atoms.drop_selection;
    if (answer->selection != selection || !native->drag.released) {
        return;
    }
    const _sapp_x11_property_t list =
        _sapp_x11_read_property(native->x11, native->handle, selection, _SAPP_X11_DELETE_PROPERTY);
    if (answer->property != None && list.type == native->x11->atoms.incremental) {
        native->drag.incremental = true; // deleting the property has requested the first chunk
    } else if (answer->property != None && list.format == _SAPP_X11_FORMAT_BYTES) {
        _sapp_x11_deliver_drop(window, (const char*)list.data, list.count);
    } else {
        _sapp_x11_finish_drag(native, /*accepted=*/false);
    }
    _sapp_x11_free_property(&list);
}

// Appends a chunk to the URI list. On failure, logs an error and returns false.
static bool _sapp_x11_append_drop_chunk(_sapp_x11_window_t* native, const _sapp_x11_property_t* chunk) {
    SOKOL_ASSERT(chunk->format == _SAPP_X11_FORMAT_BYTES && chunk->count > 0);
    const _sapp_context_t* context = &native->x11->shared->context;
    _sapp_x11_drag_t* drag = &native->drag;
    const size_t size = drag->list_size + chunk->count;
    if (size > _SAPP_XDND_MAX_LIST_BYTES) {
        _SAPP_ERROR(context, SAPP_LOGITEM_DROPPED_FILE_PATH_TOO_LONG,
                    "the list of dropped files has more than %d bytes", _SAPP_XDND_MAX_LIST_BYTES);
        return false;
    }
    char* list = (char*)_sapp_allocate(context, size, _SAKER_ERROR, "the list of dropped files");
    if (!list) {
        return false;
    }
    if (drag->list) {
        memcpy(list, drag->list, drag->list_size);
    }
    memcpy(list + drag->list_size, chunk->data, chunk->count);
    _sapp_free(context, drag->list);
    drag->list = list;
    drag->list_size = size;
    return true;
}

// Reads one chunk of an INCR transfer. Deleting the property requests the next chunk, and an empty chunk ends the list.
static void _sapp_x11_on_drop_chunk(_sapp_window_t* window) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    if (!native->drag.incremental) {
        return;
    }
    const _sapp_x11_property_t chunk = _sapp_x11_read_property(
        native->x11, native->handle, native->x11->atoms.drop_selection, _SAPP_X11_DELETE_PROPERTY);
    const bool is_text = chunk.format == _SAPP_X11_FORMAT_BYTES;
    if (is_text && chunk.count == 0) {
        _sapp_x11_deliver_drop(window, native->drag.list, native->drag.list_size);
    } else if (is_text) {
        if (!_sapp_x11_append_drop_chunk(native, &chunk)) {
            _sapp_x11_finish_drag(native, /*accepted=*/false);
        }
    } else if (chunk.type != None) {
        _sapp_x11_finish_drag(native, /*accepted=*/false);
    }
    _sapp_x11_free_property(&chunk);
}

// ======== src/app/platform/x11/fullscreen.h ========
// X11 fullscreen and maximized windows. Both use EWMH's _NET_WM_STATE if the window manager supports the state, and
// otherwise the window is sized to cover its monitor.

// ======== src/app/platform/x11/monitors.h ========
// X11 monitors: the area of the screen that each monitor shows, from RandR 1.5 or, failing that, Xinerama. Both
// libraries are loaded at run time, so the few types needed from their headers are declared here.

enum { _SAPP_X11_MAX_MONITORS = 32 };

typedef struct {
    VkRect2D areas[_SAPP_X11_MAX_MONITORS]; // the primary monitor comes first
    int count;
} _sapp_x11_monitors_t;

// The layout of XRRMonitorInfo.
typedef struct {
    Atom name;
    Bool primary, automatic;
    int output_count;
    int x, y, width, height;
    int width_mm, height_mm;
    XID* outputs;
} _sapp_x11_randr_monitor_t;

// The layout of XineramaScreenInfo.
typedef struct {
    int number;
    short x, y, width, height;
} _sapp_x11_xinerama_screen_t;

static void _sapp_x11_add_monitor(_sapp_x11_monitors_t* monitors, int x, int y, int width, int height, bool primary) {
    if (width <= 0 || height <= 0 || monitors->count == _SAPP_X11_MAX_MONITORS) {
        return;
    }
    const VkRect2D area = {{x, y}, {(uint32_t)width, (uint32_t)height}};
    const int index = primary ? 0 : monitors->count;
    monitors->areas[monitors->count] = monitors->areas[index];
    monitors->areas[index] = area;
    monitors->count++;
}

static void _sapp_x11_list_randr_monitors(const _sapp_x11_t* x11, _sapp_x11_monitors_t* monitors) {
    const char* library = "libXrandr.so.2";
    Status (*query_version)(Display*, int*, int*) = NULL;
    _sapp_x11_randr_monitor_t* (*get_monitors)(Display*, Window, Bool, int*) = NULL;
    void (*free_monitors)(_sapp_x11_randr_monitor_t*) = NULL;
    if (_sapp_x11_extension_opcode(x11, "RANDR") == 0) {
        return;
    }
    _sapp_x11_load_function(library, "XRRQueryVersion", &query_version);
    _sapp_x11_load_function(library, "XRRGetMonitors", &get_monitors);
    _sapp_x11_load_function(library, "XRRFreeMonitors", &free_monitors);
    if (!query_version || !get_monitors || !free_monitors) {
        return;
    }
    int major = 0;
    int minor = 0;
    const Status has_version = query_version(x11->display, &major, &minor);
    if (!has_version || (major == 1 && minor < 5)) {
        return;
    }
    int count = 0;
    _sapp_x11_randr_monitor_t* list = get_monitors(x11->display, x11->root, True, &count);
    if (!list) {
        return;
    }
    for (int i = 0; i < count; i++) {
        _sapp_x11_add_monitor(monitors, list[i].x, list[i].y, list[i].width, list[i].height, list[i].primary);
    }
    free_monitors(list);
}

static void _sapp_x11_list_xinerama_screens(const _sapp_x11_t* x11, _sapp_x11_monitors_t* monitors) {
    _sapp_x11_xinerama_screen_t* (*query_screens)(Display*, int*) = NULL;
    if (_sapp_x11_extension_opcode(x11, "XINERAMA") == 0) {
        return;
    }
    if (!_sapp_x11_load_function("libXinerama.so.1", "XineramaQueryScreens", &query_screens)) {
        return;
    }
    int count = 0;
    _sapp_x11_xinerama_screen_t* list = query_screens(x11->display, &count);
    if (!list) {
        return;
    }
    for (int i = 0; i < count; i++) {
        _sapp_x11_add_monitor(monitors, list[i].x, list[i].y, list[i].width, list[i].height, /*primary=*/false);
    }
    XFree(list);
}

// Returns at least one monitor. Without either extension, it is the whole screen.
static _sapp_x11_monitors_t _sapp_x11_list_monitors(const _sapp_x11_t* x11) {
    _sapp_x11_monitors_t monitors;
    memset(&monitors, 0, sizeof(monitors));
    _sapp_x11_list_randr_monitors(x11, &monitors);
    if (monitors.count == 0) {
        _sapp_x11_list_xinerama_screens(x11, &monitors);
    }
    if (monitors.count == 0) {
        const Screen* screen = DefaultScreenOfDisplay(x11->display);
        _sapp_x11_add_monitor(&monitors, 0, 0, WidthOfScreen(screen), HeightOfScreen(screen), /*primary=*/true);
    }
    return monitors;
}

// Returns the area of the monitor that contains the centre of `area`, or of the primary monitor if none does.
static VkRect2D _sapp_x11_monitor_of(const _sapp_x11_t* x11, VkRect2D area) {
    const _sapp_x11_monitors_t monitors = _sapp_x11_list_monitors(x11);
    for (int i = 0; i < monitors.count; i++) {
        const VkRect2D monitor = monitors.areas[i];
        const int64_t x = (int64_t)area.offset.x + area.extent.width / 2 - monitor.offset.x;
        const int64_t y = (int64_t)area.offset.y + area.extent.height / 2 - monitor.offset.y;
        if (x >= 0 && x < monitor.extent.width && y >= 0 && y < monitor.extent.height) {
            return monitor;
        }
    }
    return monitors.areas[0];
}

// ======== src/app/platform/x11/placement.h ========
// X11 placement: a window's position, size limits and border. These are all hints, which the window manager may ignore.

// Returns a size limit clamped to X11's range, or `none` if `length` is 0, which means no limit.
static int _sapp_x11_size_limit_or(uint32_t length, int none) {
    return length == 0 ? none : (int)_saker_clamp(length, 1, INT16_MAX);
}

static int _sapp_x11_clamp_coordinate(int32_t value) {
    return value < INT16_MIN ? INT16_MIN : value > INT16_MAX ? INT16_MAX : value;
}

// Writes WM_NORMAL_HINTS from the window's position and size limits, and returns the hints.
static XSizeHints _sapp_x11_write_size_hints(const _sapp_window_t* window) {
    XSizeHints hints = _SAKER_ZERO;
    hints.min_width = _sapp_x11_size_limit_or(window->min_size.width, 1);
    hints.min_height = _sapp_x11_size_limit_or(window->min_size.height, 1);
    hints.max_width = _sapp_x11_size_limit_or(window->max_size.width, INT16_MAX);
    hints.max_height = _sapp_x11_size_limit_or(window->max_size.height, INT16_MAX);
    hints.flags = window->placed || _sapp_x11_window(window)->covers_monitor ? USPosition | PWinGravity : 0;
    hints.win_gravity = StaticGravity; // positions refer to the content area, not to the frame
    // Some window managers do not make a window fullscreen while it has size limits.
    if (!window->fullscreen) {
        hints.flags |= window->min_size.width || window->min_size.height ? PMinSize : 0;
        hints.flags |= window->max_size.width || window->max_size.height ? PMaxSize : 0;
    }
    XSetWMNormalHints(_sapp_x11_window(window)->x11->display, _sapp_x11_window(window)->handle, &hints);
    return hints;
}

static VkExtent2D _sapp_x11_limit_size(VkExtent2D size, const XSizeHints* hints) {
    size.width = _saker_clamp(size.width, (uint32_t)hints->min_width, (uint32_t)hints->max_width);
    size.height = _saker_clamp(size.height, (uint32_t)hints->min_height, (uint32_t)hints->max_height);
    return size;
}

// Asks the server for the window's position, because the one in a ConfigureNotify is relative to the window manager's
// frame.
static void _sapp_x11_update_position(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    Window child = None;
    XTranslateCoordinates(native->x11->display, native->handle, native->x11->root, 0, 0, &window->position.x,
                          &window->position.y, &child);
}

static void _sapp_x11_apply_position(_sapp_window_t* window) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    const VkOffset2D position = {_sapp_x11_clamp_coordinate(window->position.x),
                                 _sapp_x11_clamp_coordinate(window->position.y)};
    _sapp_x11_write_size_hints(window);
    if (native->covers_monitor) {
        native->windowed_area.offset = position;
    } else {
        XMoveWindow(native->x11->display, native->handle, position.x, position.y);
    }
    _sapp_x11_update_position(window); // the window manager may have chosen another position
}

static void _sapp_x11_apply_size_limits(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const XSizeHints hints = _sapp_x11_write_size_hints(window);
    const VkExtent2D size = _sapp_x11_limit_size(window->native_size, &hints);
    if (!window->fullscreen && !_saker_same_extent(size, window->native_size)) {
        XResizeWindow(native->x11->display, native->handle, size.width, size.height);
    }
    XFlush(native->x11->display);
}

// No standard covers borderless windows, but window managers honour _MOTIF_WM_HINTS.
static void _sapp_x11_apply_borderless(_sapp_window_t* window) {
    enum { DECORATIONS_ARE_GIVEN = 2, ALL_DECORATIONS = 1 };
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    const unsigned long decorations = window->borderless || native->covers_monitor ? 0 : ALL_DECORATIONS;
    const unsigned long hints[] = {DECORATIONS_ARE_GIVEN, 0, decorations, 0, 0};
    _sapp_x11_write_words(x11, native->handle, x11->atoms.motif_hints, x11->atoms.motif_hints, hints,
                          _SAKER_COUNT(hints));
    XFlush(x11->display);
}

static void _sapp_x11_on_configure(_sapp_window_t* window, const XConfigureEvent* event) {
    const VkExtent2D size = {(uint32_t)event->width, (uint32_t)event->height};
    _sapp_input_size(window, size);
    _sapp_x11_update_position(window);
}
// ======== back in src/app/platform/x11/fullscreen.h ========

// _NET_SUPPORTED remains after a window manager exits, so this also checks that one is running.
static bool _sapp_x11_manager_supports(const _sapp_x11_t* x11, Atom state) {
    return _sapp_x11_has_window_manager(x11) &&
           _sapp_x11_property_contains(x11, x11->root, x11->atoms.supported, state);
}

static bool _sapp_x11_manager_has_fullscreen(const _sapp_x11_t* x11) {
    return _sapp_x11_manager_supports(x11, x11->atoms.fullscreen);
}

static bool _sapp_x11_manager_can_maximize(const _sapp_x11_t* x11) {
    return _sapp_x11_manager_supports(x11, x11->atoms.maximized_width) &&
           _sapp_x11_manager_supports(x11, x11->atoms.maximized_height);
}

static void _sapp_x11_write_fullscreen_state(const _sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    _sapp_x11_write_words(x11, native->handle, x11->atoms.state, XA_ATOM, &x11->atoms.fullscreen,
                          window->fullscreen ? 1 : 0);
}

// Makes the window cover its monitor or restores its previous area, without the window manager's help.
static void _sapp_x11_emulate_fullscreen(_sapp_window_t* window) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    Display* display = native->x11->display;
    if (window->fullscreen && !native->covers_monitor) {
        // Ask the server, because native_size is stale after an earlier toggle in the same frame.
        XWindowAttributes attributes = _SAKER_ZERO;
        XGetWindowAttributes(display, native->handle, &attributes);
        _sapp_x11_update_position(window);
        native->windowed_area.offset = window->position;
        native->windowed_area.extent.width = _saker_clamp((uint32_t)attributes.width, 1, INT16_MAX);
        native->windowed_area.extent.height = _saker_clamp((uint32_t)attributes.height, 1, INT16_MAX);
    }
    native->covers_monitor = window->fullscreen;
    const XSizeHints hints = _sapp_x11_write_size_hints(window);
    _sapp_x11_write_fullscreen_state(window);
    _sapp_x11_apply_borderless(window);

    VkRect2D area = native->windowed_area;
    if (window->fullscreen) {
        area = _sapp_x11_monitor_of(native->x11, area);
        XRaiseWindow(display, native->handle);
    } else {
        area.extent = _sapp_x11_limit_size(area.extent, &hints);
    }
    XMoveResizeWindow(display, native->handle, area.offset.x, area.offset.y, area.extent.width, area.extent.height);
    XFlush(display);
}

// Makes a window fullscreen before it is mapped.
static void _sapp_x11_start_fullscreen(_sapp_window_t* window) {
    SOKOL_ASSERT(window->fullscreen);
    if (_sapp_x11_manager_has_fullscreen(_sapp_x11_window(window)->x11)) {
        _sapp_x11_write_fullscreen_state(window);
    } else {
        _sapp_x11_emulate_fullscreen(window);
    }
}

// Asks the window manager to maximize a window when it is mapped. Call it after _sapp_x11_start_fullscreen, which
// replaces the property.
static void _sapp_x11_start_maximized(const _sapp_window_t* window) {
    SOKOL_ASSERT(window->starts_maximized);
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    const Atom states[] = {x11->atoms.maximized_width, x11->atoms.maximized_height};
    XChangeProperty(x11->display, native->handle, x11->atoms.state, XA_ATOM, _SAPP_X11_FORMAT_WORDS, PropModeAppend,
                    (const unsigned char*)states, (int)_SAKER_COUNT(states));
}

static void _sapp_x11_apply_fullscreen(_sapp_window_t* window) {
    enum { REMOVE_STATE = 0, ADD_STATE = 1, FROM_APPLICATION = 1 };
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    const bool managed = _sapp_x11_manager_has_fullscreen(x11);
    // A window manager may have started or ended since the last toggle.
    if (managed) {
        const long words[] = {window->fullscreen ? ADD_STATE : REMOVE_STATE, (long)x11->atoms.fullscreen, None,
                              FROM_APPLICATION, 0};
        _sapp_x11_write_size_hints(window);
        XEvent request = _sapp_x11_make_message(native->handle, x11->atoms.state, words);
        _sapp_x11_send_to_manager(x11, &request);
    }
    if (native->covers_monitor || (window->fullscreen && !managed)) {
        _sapp_x11_emulate_fullscreen(window);
    }
}

// Call when _NET_WM_STATE changes. The property holds other states too, so only a change of the fullscreen state is
// adopted. Otherwise an unrelated change would undo a pending request.
static void _sapp_x11_update_fullscreen(_sapp_window_t* window) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    const bool fullscreen = _sapp_x11_property_contains(x11, native->handle, x11->atoms.state, x11->atoms.fullscreen);
    if (fullscreen != native->manager_fullscreen) {
        native->manager_fullscreen = fullscreen;
        window->fullscreen = fullscreen;
        _sapp_x11_write_size_hints(window);
    }
}

// ======== src/app/platform/x11/mouse.h ========
// X11 mouse: buttons, the wheel, motion, and entering and leaving a window.

// ======== src/app/platform/x11/focus.h ========
// X11 focus: tracks which window has the focus, and whether it receives key events. While another client grabs the
// keyboard, as a window manager does for a shortcut, the window keeps the focus but receives no keys.

// ======== src/app/platform/x11/keyboard.h ========
// X11 keyboard: physical key codes through XKB, and text through Xlib's built-in input method, which handles dead keys
// and compose sequences. An input method server is never used, because it would intercept a game's key presses.

// ======== src/app/platform/x11/key_table.h ========
// X11 key table: for each sapp_keycode, the XKB name of its position and its keysym in the US layout.

#include <X11/X.h>
#include <X11/keysym.h>

static const struct {
    sapp_keycode key;
    const char* position;
    KeySym symbol;
} _sapp_x11_key_table[] = {
    {SAPP_KEYCODE_GRAVE_ACCENT, "TLDE", XK_grave},
    {SAPP_KEYCODE_1, "AE01", XK_1},
    {SAPP_KEYCODE_2, "AE02", XK_2},
    {SAPP_KEYCODE_3, "AE03", XK_3},
    {SAPP_KEYCODE_4, "AE04", XK_4},
    {SAPP_KEYCODE_5, "AE05", XK_5},
    {SAPP_KEYCODE_6, "AE06", XK_6},
    {SAPP_KEYCODE_7, "AE07", XK_7},
    {SAPP_KEYCODE_8, "AE08", XK_8},
    {SAPP_KEYCODE_9, "AE09", XK_9},
    {SAPP_KEYCODE_0, "AE10", XK_0},
    {SAPP_KEYCODE_MINUS, "AE11", XK_minus},
    {SAPP_KEYCODE_EQUAL, "AE12", XK_equal},
    {SAPP_KEYCODE_Q, "AD01", XK_q},
    {SAPP_KEYCODE_W, "AD02", XK_w},
    {SAPP_KEYCODE_E, "AD03", XK_e},
    {SAPP_KEYCODE_R, "AD04", XK_r},
    {SAPP_KEYCODE_T, "AD05", XK_t},
    {SAPP_KEYCODE_Y, "AD06", XK_y},
    {SAPP_KEYCODE_U, "AD07", XK_u},
    {SAPP_KEYCODE_I, "AD08", XK_i},
    {SAPP_KEYCODE_O, "AD09", XK_o},
    {SAPP_KEYCODE_P, "AD10", XK_p},
    {SAPP_KEYCODE_LEFT_BRACKET, "AD11", XK_bracketleft},
    {SAPP_KEYCODE_RIGHT_BRACKET, "AD12", XK_bracketright},
    {SAPP_KEYCODE_BACKSLASH, "BKSL", XK_backslash},
    {SAPP_KEYCODE_A, "AC01", XK_a},
    {SAPP_KEYCODE_S, "AC02", XK_s},
    {SAPP_KEYCODE_D, "AC03", XK_d},
    {SAPP_KEYCODE_F, "AC04", XK_f},
    {SAPP_KEYCODE_G, "AC05", XK_g},
    {SAPP_KEYCODE_H, "AC06", XK_h},
    {SAPP_KEYCODE_J, "AC07", XK_j},
    {SAPP_KEYCODE_K, "AC08", XK_k},
    {SAPP_KEYCODE_L, "AC09", XK_l},
    {SAPP_KEYCODE_SEMICOLON, "AC10", XK_semicolon},
    {SAPP_KEYCODE_APOSTROPHE, "AC11", XK_apostrophe},
    {SAPP_KEYCODE_WORLD_1, "LSGT", XK_less},
    {SAPP_KEYCODE_Z, "AB01", XK_z},
    {SAPP_KEYCODE_X, "AB02", XK_x},
    {SAPP_KEYCODE_C, "AB03", XK_c},
    {SAPP_KEYCODE_V, "AB04", XK_v},
    {SAPP_KEYCODE_B, "AB05", XK_b},
    {SAPP_KEYCODE_N, "AB06", XK_n},
    {SAPP_KEYCODE_M, "AB07", XK_m},
    {SAPP_KEYCODE_COMMA, "AB08", XK_comma},
    {SAPP_KEYCODE_PERIOD, "AB09", XK_period},
    {SAPP_KEYCODE_SLASH, "AB10", XK_slash},
    {SAPP_KEYCODE_SPACE, "SPCE", XK_space},
    {SAPP_KEYCODE_ESCAPE, "ESC", XK_Escape},
    {SAPP_KEYCODE_ENTER, "RTRN", XK_Return},
    {SAPP_KEYCODE_TAB, "TAB", XK_Tab},
    {SAPP_KEYCODE_BACKSPACE, "BKSP", XK_BackSpace},
    {SAPP_KEYCODE_INSERT, "INS", XK_Insert},
    {SAPP_KEYCODE_DELETE, "DELE", XK_Delete},
    {SAPP_KEYCODE_RIGHT, "RGHT", XK_Right},
    {SAPP_KEYCODE_LEFT, "LEFT", XK_Left},
    {SAPP_KEYCODE_DOWN, "DOWN", XK_Down},
    {SAPP_KEYCODE_UP, "UP", XK_Up},
    {SAPP_KEYCODE_PAGE_UP, "PGUP", XK_Page_Up},
    {SAPP_KEYCODE_PAGE_DOWN, "PGDN", XK_Page_Down},
    {SAPP_KEYCODE_HOME, "HOME", XK_Home},
    {SAPP_KEYCODE_END, "END", XK_End},
    {SAPP_KEYCODE_CAPS_LOCK, "CAPS", XK_Caps_Lock},
    {SAPP_KEYCODE_SCROLL_LOCK, "SCLK", XK_Scroll_Lock},
    {SAPP_KEYCODE_NUM_LOCK, "NMLK", XK_Num_Lock},
    {SAPP_KEYCODE_PRINT_SCREEN, "PRSC", XK_Print},
    {SAPP_KEYCODE_PAUSE, "PAUS", XK_Pause},
    {SAPP_KEYCODE_F1, "FK01", XK_F1},
    {SAPP_KEYCODE_F2, "FK02", XK_F2},
    {SAPP_KEYCODE_F3, "FK03", XK_F3},
    {SAPP_KEYCODE_F4, "FK04", XK_F4},
    {SAPP_KEYCODE_F5, "FK05", XK_F5},
    {SAPP_KEYCODE_F6, "FK06", XK_F6},
    {SAPP_KEYCODE_F7, "FK07", XK_F7},
    {SAPP_KEYCODE_F8, "FK08", XK_F8},
    {SAPP_KEYCODE_F9, "FK09", XK_F9},
    {SAPP_KEYCODE_F10, "FK10", XK_F10},
    {SAPP_KEYCODE_F11, "FK11", XK_F11},
    {SAPP_KEYCODE_F12, "FK12", XK_F12},
    {SAPP_KEYCODE_F13, "FK13", XK_F13},
    {SAPP_KEYCODE_F14, "FK14", XK_F14},
    {SAPP_KEYCODE_F15, "FK15", XK_F15},
    {SAPP_KEYCODE_F16, "FK16", XK_F16},
    {SAPP_KEYCODE_F17, "FK17", XK_F17},
    {SAPP_KEYCODE_F18, "FK18", XK_F18},
    {SAPP_KEYCODE_F19, "FK19", XK_F19},
    {SAPP_KEYCODE_F20, "FK20", XK_F20},
    {SAPP_KEYCODE_F21, "FK21", XK_F21},
    {SAPP_KEYCODE_F22, "FK22", XK_F22},
    {SAPP_KEYCODE_F23, "FK23", XK_F23},
    {SAPP_KEYCODE_F24, "FK24", XK_F24},
    {SAPP_KEYCODE_F25, "FK25", XK_F25},
    {SAPP_KEYCODE_KP_0, "KP0", XK_KP_0},
    {SAPP_KEYCODE_KP_1, "KP1", XK_KP_1},
    {SAPP_KEYCODE_KP_2, "KP2", XK_KP_2},
    {SAPP_KEYCODE_KP_3, "KP3", XK_KP_3},
    {SAPP_KEYCODE_KP_4, "KP4", XK_KP_4},
    {SAPP_KEYCODE_KP_5, "KP5", XK_KP_5},
    {SAPP_KEYCODE_KP_6, "KP6", XK_KP_6},
    {SAPP_KEYCODE_KP_7, "KP7", XK_KP_7},
    {SAPP_KEYCODE_KP_8, "KP8", XK_KP_8},
    {SAPP_KEYCODE_KP_9, "KP9", XK_KP_9},
    {SAPP_KEYCODE_KP_DECIMAL, "KPDL", XK_KP_Decimal},
    {SAPP_KEYCODE_KP_DIVIDE, "KPDV", XK_KP_Divide},
    {SAPP_KEYCODE_KP_MULTIPLY, "KPMU", XK_KP_Multiply},
    {SAPP_KEYCODE_KP_SUBTRACT, "KPSU", XK_KP_Subtract},
    {SAPP_KEYCODE_KP_ADD, "KPAD", XK_KP_Add},
    {SAPP_KEYCODE_KP_ENTER, "KPEN", XK_KP_Enter},
    {SAPP_KEYCODE_KP_EQUAL, "KPEQ", XK_KP_Equal},
    {SAPP_KEYCODE_LEFT_SHIFT, "LFSH", XK_Shift_L},
    {SAPP_KEYCODE_LEFT_CONTROL, "LCTL", XK_Control_L},
    {SAPP_KEYCODE_LEFT_ALT, "LALT", XK_Alt_L},
    {SAPP_KEYCODE_LEFT_SUPER, "LWIN", XK_Super_L},
    {SAPP_KEYCODE_RIGHT_SHIFT, "RTSH", XK_Shift_R},
    {SAPP_KEYCODE_RIGHT_CONTROL, "RCTL", XK_Control_R},
    {SAPP_KEYCODE_RIGHT_ALT, "RALT", XK_Alt_R},
    {SAPP_KEYCODE_RIGHT_ALT, "LVL3", XK_ISO_Level3_Shift},
    {SAPP_KEYCODE_RIGHT_ALT, "MDSW", XK_Mode_switch},
    {SAPP_KEYCODE_RIGHT_SUPER, "RWIN", XK_Super_R},
    {SAPP_KEYCODE_MENU, "MENU", XK_Menu},
    {SAPP_KEYCODE_MENU, "COMP", XK_Menu},
};
// ======== back in src/app/platform/x11/keyboard.h ========

#include <X11/XKBlib.h>
#include <locale.h>

enum {
    _SAPP_X11_LOCALE_NAME_SIZE = 256,
    _SAPP_X11_TYPED_TEXT_SIZE = 1024,
    _SAPP_X11_FIRST_KEYCODE = 8,
    _SAPP_X11_KEYMAP_BYTES = _SAPP_X11_KEYCODE_COUNT / CHAR_BIT,
};

static sapp_keycode _sapp_x11_key_at(const char position[XkbKeyNameLength]) {
    for (size_t i = 0; i < _SAKER_COUNT(_sapp_x11_key_table); i++) {
        if (strncmp(position, _sapp_x11_key_table[i].position, XkbKeyNameLength) == 0) {
            return _sapp_x11_key_table[i].key;
        }
    }
    return SAPP_KEYCODE_INVALID;
}

static sapp_keycode _sapp_x11_key_with_symbol(KeySym symbol) {
    for (size_t i = 0; i < _SAKER_COUNT(_sapp_x11_key_table); i++) {
        if (symbol == _sapp_x11_key_table[i].symbol) {
            return _sapp_x11_key_table[i].key;
        }
    }
    return SAPP_KEYCODE_INVALID;
}

// Fills x11->keys from the XKB position names. Positions that are not in the key table map to INVALID.
static void _sapp_x11_map_keys(_sapp_x11_t* x11) {
    memset(x11->keys, 0, sizeof(x11->keys));
    XkbDescPtr keyboard = XkbGetMap(x11->display, 0, XkbUseCoreKbd);
    if (!keyboard) {
        return;
    }
    const Status status = XkbGetNames(x11->display, XkbKeyNamesMask, keyboard);
    if (status == Success && keyboard->names->keys) {
        for (int code = keyboard->min_key_code; code <= keyboard->max_key_code; code++) {
            x11->keys[code] = _sapp_x11_key_at(keyboard->names->keys[code].name);
        }
    }
    XkbFreeKeyboard(keyboard, 0, True);
}

// Switches to `locale` and opens the built-in input method. Returns null unless `locale` is a multibyte locale that
// Xlib supports.
static XIM _sapp_x11_open_input_method_in(Display* display, const char* locale) {
    if (!setlocale(LC_CTYPE, locale)) {
        return NULL;
    }
    if (MB_CUR_MAX == 1 || !XSupportsLocale()) {
        return NULL;
    }
    if (!XSetLocaleModifiers("@im=none")) {
        return NULL;
    }
    return XOpenIM(display, NULL, NULL, NULL);
}

// Xlib chooses its compose table from the process's locale, and the default "C" locale covers little beyond ASCII. The
// locale belongs to the application, so it is changed only while the input method is opened. Returns null on failure.
static XIM _sapp_x11_open_input_method(Display* display) {
    char original[_SAPP_X11_LOCALE_NAME_SIZE];
    _sapp_utf8_copy(original, sizeof(original), setlocale(LC_CTYPE, NULL));
    const char* const candidates[] = {original, "", "C.UTF-8", "en_US.UTF-8"};
    XIM method = NULL;
    for (size_t i = 0; i < _SAKER_COUNT(candidates) && !method; i++) {
        method = _sapp_x11_open_input_method_in(display, candidates[i]);
    }
    (void)setlocale(LC_CTYPE, original);
    return method;
}

static void _sapp_x11_init_keyboard(_sapp_x11_t* x11) {
    // Without this, each auto-repeat is preceded by a KeyRelease that looks like a real one.
    XkbSetDetectableAutoRepeat(x11->display, True, NULL);
    // Xlib subscribes to layout changes only on its first keysym look-up, so do one now.
    (void)XKeysymToKeycode(x11->display, XK_space);
    _sapp_x11_map_keys(x11);
    x11->input_method = _sapp_x11_open_input_method(x11->display);
}

static XIC _sapp_x11_create_input_context(const _sapp_x11_t* x11, Window window) {
    if (!x11->input_method) {
        return NULL;
    }
    return XCreateIC(x11->input_method, XNInputStyle, XIMPreeditNothing | XIMStatusNothing, XNClientWindow, window,
                     XNFocusWindow, window, (void*)NULL);
}

static unsigned _sapp_x11_modifier_mask_of(KeySym symbol) {
    switch (symbol) {
        case XK_Shift_L:
        case XK_Shift_R: return ShiftMask;
        case XK_Control_L:
        case XK_Control_R: return ControlMask;
        case XK_Meta_L:
        case XK_Meta_R:
        case XK_Alt_L:
        case XK_Alt_R: return Mod1Mask;
        case XK_Hyper_L:
        case XK_Hyper_R:
        case XK_Super_L:
        case XK_Super_R: return Mod4Mask;
        default: return 0;
    }
}

static KeySym _sapp_x11_base_symbol(const _sapp_x11_t* x11, int code) {
    return XkbKeycodeToKeysym(x11->display, (KeyCode)code, 0, 0);
}

// Returns the X modifier masks of all held keys.
static unsigned _sapp_x11_held_modifier_masks(const _sapp_x11_t* x11) {
    unsigned masks = 0;
    for (int code = 0; code < _SAPP_X11_KEYCODE_COUNT; code++) {
        masks |= x11->keys_held[code] ? _sapp_x11_modifier_mask_of(_sapp_x11_base_symbol(x11, code)) : 0;
    }
    return masks;
}

// Translates an X key code. A key whose position is not in the key table is identified by its keysym.
static sapp_keycode _sapp_x11_key_code(const _sapp_x11_t* x11, int code) {
    SOKOL_ASSERT(code >= 0 && code < _SAPP_X11_KEYCODE_COUNT);
    const sapp_keycode key = x11->keys[code];
    return key != SAPP_KEYCODE_INVALID ? key : _sapp_x11_key_with_symbol(_sapp_x11_base_symbol(x11, code));
}

// Returns the key that has the keysym `v` in an XKB group (a layout), or 0.
static KeyCode _sapp_x11_find_v(const _sapp_x11_t* x11, int group) {
    for (int code = 1; code < _SAPP_X11_KEYCODE_COUNT; code++) {
        if (XkbKeycodeToKeysym(x11->display, (KeyCode)code, group, 0) == XK_v) {
            return (KeyCode)code;
        }
    }
    return 0;
}

// Returns whether the key is V in the active layout. If that layout has no Latin letters, the user's first layout that
// has them is used, and failing that, the position of V in the US layout.
static bool _sapp_x11_is_paste_key(const _sapp_x11_t* x11, const XKeyEvent* press) {
    KeyCode code = _sapp_x11_find_v(x11, XkbGroupForCoreState(press->state));
    for (int group = 0; group < XkbNumKbdGroups && code == 0; group++) {
        code = _sapp_x11_find_v(x11, group);
    }
    return code != 0 ? press->keycode == code : x11->keys[(KeyCode)press->keycode] == SAPP_KEYCODE_V;
}

// Sends CHAR events for the text that a key press produces.
static void _sapp_x11_send_typed_text(const _sapp_window_t* window, XKeyEvent press, bool repeat, uint32_t modifiers) {
    const XIC context = _sapp_x11_window(window)->input_context;
    char text[_SAPP_X11_TYPED_TEXT_SIZE];
    press.state &= ~(unsigned)ControlMask; // so that Ctrl+C produces the letter, not a control character
    if (!context) {
        // Without an input method only Latin-1 is available, whose keysyms equal their code points.
        KeySym symbol = NoSymbol;
        XLookupString(&press, text, sizeof(text), &symbol, NULL);
        _sapp_input_character(window, symbol <= XK_ydiaeresis ? (uint32_t)symbol : 0, repeat, modifiers);
        return;
    }

    Status status = XLookupNone;
    const int length = Xutf8LookupString(context, &press, text, sizeof(text), NULL, &status);
    if (status == XLookupChars || status == XLookupBoth) {
        for (const char* cursor = text; cursor < text + length;) {
            _sapp_input_character(window, _sapp_utf8_decode(&cursor, text + length), repeat, modifiers);
        }
    }
}

// Handles KeyPress and KeyRelease. The input method reports a finished compose sequence as an extra press with key code
// 0.
static void _sapp_x11_on_key(_sapp_window_t* window, XEvent* event) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    _sapp_x11_t* x11 = native->x11;
    const XKeyEvent key = event->xkey; // a copy, because filtering may overwrite the event
    const bool composing = XFilterEvent(event, None);
    const bool down = key.type == KeyPress;
    const KeyCode code = (KeyCode)key.keycode;
    const bool repeat = down && native->keys_down[code];
    native->keys_down[code] = down && code != 0;
    x11->keys_held[code] = native->keys_down[code];

    // A modifier stays on while any of its keys is held.
    const unsigned own_mask = _sapp_x11_modifier_mask_of(_sapp_x11_base_symbol(x11, code));
    const bool still_on = (own_mask & _sapp_x11_held_modifier_masks(x11)) != 0;
    const uint32_t modifiers = _sapp_x11_update_modifiers(x11, _sapp_x11_state_after(key.state, own_mask, still_on));
    _sapp_input_key(window, _sapp_x11_key_code(x11, code), down, repeat, modifiers);
    if (down && (modifiers & SAPP_MODIFIER_CTRL) && _sapp_x11_is_paste_key(x11, &key)) {
        _sapp_input_paste_key(window, modifiers);
    }
    if (down && !composing) {
        _sapp_x11_send_typed_text(window, key, repeat, modifiers);
    }
}

// Updates the held keys from the server's keymap, which has one bit per key. Sends KEY_UP for each key whose release
// went to another client's grab.
static void _sapp_x11_update_keymap(const _sapp_window_t* window, const char keymap[_SAPP_X11_KEYMAP_BYTES]) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    _sapp_x11_t* x11 = native->x11;
    for (int code = _SAPP_X11_FIRST_KEYCODE; code < _SAPP_X11_KEYCODE_COUNT; code++) {
        x11->keys_held[code] = ((uint8_t)keymap[code / CHAR_BIT] >> code % CHAR_BIT & 1) != 0;
    }
    const uint32_t buttons = x11->modifiers & (SAPP_MODIFIER_LMB | SAPP_MODIFIER_RMB | SAPP_MODIFIER_MMB);
    _sapp_x11_update_modifiers(x11, _sapp_x11_held_modifier_masks(x11));
    x11->modifiers |= buttons;
    for (int code = _SAPP_X11_FIRST_KEYCODE; code < _SAPP_X11_KEYCODE_COUNT; code++) {
        if (native->keys_down[code] && !x11->keys_held[code]) {
            native->keys_down[code] = false;
            _sapp_input_key(window, _sapp_x11_key_code(x11, code), /*down=*/false, /*repeat=*/false, x11->modifiers);
        }
    }
}

// Handles KeymapNotify, which follows every FocusIn and EnterNotify but does not name a window.
static void _sapp_x11_on_keymap(_sapp_x11_t* x11, const XKeymapEvent* event) {
    const _sapp_window_t* window = x11->keymap_window;
    x11->keymap_window = NULL;
    if (window) {
        _sapp_x11_update_keymap(window, event->key_vector);
    }
}

// Polls for key releases while another client grabs the keyboard. A grab can last a long time, as a screen locker's
// does, and keys must not stay down until it ends.
static void _sapp_x11_poll_grabbed_keys(const _sapp_x11_t* x11) {
    const _sapp_window_t* window = x11->focus_window;
    const _sapp_x11_window_t* native = window ? _sapp_x11_window(window) : NULL;
    if (!native || native->has_keyboard || !memchr(native->keys_down, true, sizeof(native->keys_down))) {
        return;
    }
    char keymap[_SAPP_X11_KEYMAP_BYTES] = {0};
    XQueryKeymap(x11->display, keymap);
    // Queued events are older than this reply and may include the releases, so they must be handled first.
    if (XQLength(x11->display) == 0 && !x11->disconnected) {
        _sapp_x11_update_keymap(window, keymap);
    }
}

// ======== src/app/platform/x11/pointer_lock.h ========
// X11 pointer lock: a pointer grab that confines the pointer to the window. The grab is held only while that window
// receives key events, so it never locks the user out of another application.

// ======== src/app/platform/x11/raw_motion.h ========
// X11 raw motion: the movement of a locked pointer, from XInput 2. A mouse reports relative movement. A pen, a virtual
// machine's tablet and a remote desktop report absolute positions, which are converted to differences.

#include <X11/extensions/XInput2.h>

// A raw event's values count as a relative movement if the pointer ends up this close to where that movement would put
// it. The margin allows for acceleration and rounding. See _sapp_x11_values_are_position.
#define _SAPP_X11_MOTION_TOLERANCE_PIXELS 8.0

static void _sapp_x11_init_raw_motion(_sapp_x11_t* x11) {
    const int opcode = _sapp_x11_extension_opcode(x11, "XInputExtension");
    int major = 2;
    int minor = 0;
    if (opcode == 0) {
        return;
    }
    if (XIQueryVersion(x11->display, &major, &minor) == Success) {
        x11->xinput_opcode = opcode;
    }
}

static void _sapp_x11_select_raw_motion(const _sapp_x11_t* x11, bool wanted) {
    if (x11->xinput_opcode == 0) {
        return;
    }
    unsigned char bits[XIMaskLen(XI_RawMotion)] = {0};
    if (wanted) {
        XISetMask(bits, XI_RawMotion);
    }
    XIEventMask mask = {XIAllMasterDevices, sizeof(bits), bits};
    XISelectEvents(x11->display, x11->root, &mask, 1);
}

// When a different device moves the pointer, queries whether it declares absolute axes, and their scale.
static void _sapp_x11_update_device(_sapp_x11_t* x11, int device) {
    _sapp_x11_motion_t* motion = &x11->motion;
    if (motion->device == device) {
        return;
    }
    motion->device = device;
    motion->reports_positions = false;
    memset(motion->axes, 0, sizeof(motion->axes));

    int count = 0;
    const XErrorHandler handler = _sapp_x11_begin_ignoring_errors(x11); // the device may have been unplugged
    XIDeviceInfo* info = XIQueryDevice(x11->display, device, &count);
    _sapp_x11_end_ignoring_errors(x11, handler);
    if (!info) {
        return;
    }
    const Screen* screen = DefaultScreenOfDisplay(x11->display);
    const double screen_size[2] = {(double)WidthOfScreen(screen), (double)HeightOfScreen(screen)};
    for (int i = 0; i < info->num_classes; i++) {
        const XIValuatorClassInfo* axis = (const XIValuatorClassInfo*)(const void*)info->classes[i];
        if (info->classes[i]->type == XIValuatorClass && axis->number < 2 && axis->mode == XIModeAbsolute) {
            const double range = axis->max - axis->min;
            motion->axes[axis->number].pixels_per_unit = range > 0.0 ? screen_size[axis->number] / range : 1.0;
        }
    }
    XIFreeDeviceInfo(info);
}

// Gets the pointer's position from the core MotionNotify that the server sends after each raw event, and leaves that
// event queued. Returns false if the next event is not a MotionNotify.
static bool _sapp_x11_peek_position(const _sapp_x11_t* x11, double position[2]) {
    if (XQLength(x11->display) == 0) {
        XSync(x11->display, False);
    }
    if (XQLength(x11->display) == 0) {
        return false;
    }
    XEvent next;
    XPeekEvent(x11->display, &next);
    if (next.type != MotionNotify) {
        return false;
    }
    position[0] = next.xmotion.x_root;
    position[1] = next.xmotion.y_root;
    return true;
}

// Returns the distance along one axis from `actual` to `target`, after clamping `target` to the window that confines
// the pointer.
static double _sapp_x11_confined_distance(double actual, double target, int start, uint32_t length) {
    const double last = start + (double)length - 1.0;
    const double confined = target < start ? start : target > last ? last : target;
    return actual < confined ? confined - actual : actual - confined;
}

// Returns whether a raw event's values are an absolute position. XTEST and VNC devices declare relative axes but also
// send positions, so the only evidence is where the pointer ended up. If both interpretations fit, as they do in a
// corner, the interpretation of the previous event is kept.
static bool _sapp_x11_values_are_position(const _sapp_x11_t* x11, const double values[2]) {
    double after[2];
    if (values[0] < 0.0 || values[1] < 0.0) {
        return false;
    }
    if (!_sapp_x11_peek_position(x11, after)) {
        return false;
    }
    const _sapp_window_t* window = x11->locked_window;
    const int start[2] = {window->position.x, window->position.y};
    const uint32_t length[2] = {window->native_size.width, window->native_size.height};
    bool fits_position = true;
    bool fits_movement = true;
    for (int axis = 0; axis < 2; axis++) {
        const double moved = x11->motion.pointer[axis] + values[axis];
        fits_position &= _sapp_x11_confined_distance(after[axis], values[axis], start[axis], length[axis]) < 1.0;
        fits_movement &= _sapp_x11_confined_distance(after[axis], moved, start[axis], length[axis]) <=
                         _SAPP_X11_MOTION_TOLERANCE_PIXELS;
    }
    return fits_position && (x11->motion.reports_positions || !fits_movement);
}

// Converts the current device's value for one axis to a movement, and remembers the value.
static float _sapp_x11_axis_movement(_sapp_x11_motion_t* motion, int index, double value) {
    SOKOL_ASSERT(index == 0 || index == 1);
    _sapp_x11_axis_t* axis = &motion->axes[index];
    double movement = value;
    if (axis->pixels_per_unit > 0.0) {
        movement = axis->has_value ? (value - axis->value) * axis->pixels_per_unit : 0.0;
    } else if (motion->reports_positions) {
        movement = value - (axis->has_value ? axis->value : motion->unconfined[index]);
    }
    axis->value = value;
    axis->has_value = axis->pixels_per_unit > 0.0 || motion->reports_positions;
    return (float)movement;
}

static void _sapp_x11_on_raw_motion(_sapp_x11_t* x11, XGenericEventCookie* cookie) {
    if (!x11->pointer_grabbed || cookie->extension != x11->xinput_opcode || cookie->evtype != XI_RawMotion) {
        return;
    }
    SOKOL_ASSERT(x11->locked_window);
    if (!XGetEventData(x11->display, cookie)) {
        return;
    }
    // Only the axes that moved have a value.
    const XIRawEvent* raw = (const XIRawEvent*)cookie->data;
    const int device = raw->sourceid != 0 ? raw->sourceid : raw->deviceid;
    const double* next_value = raw->raw_values;
    bool moved[2] = {false, false};
    double values[2] = {0.0, 0.0};
    for (int axis = 0; axis < 2 && raw->valuators.mask_len > 0; axis++) {
        moved[axis] = XIMaskIsSet(raw->valuators.mask, axis) != 0;
        if (moved[axis]) {
            values[axis] = *next_value;
            next_value++;
        }
    }
    XFreeEventData(x11->display, cookie);
    if (!moved[0] && !moved[1]) {
        return;
    }

    _sapp_x11_motion_t* motion = &x11->motion;
    _sapp_x11_update_device(x11, device);
    if (moved[0] && moved[1]) {
        motion->reports_positions = _sapp_x11_values_are_position(x11, values);
    } else {
        motion->reports_positions = false;
    }
    float movement[2] = {0.0f, 0.0f};
    for (int axis = 0; axis < 2; axis++) {
        if (moved[axis]) {
            movement[axis] = _sapp_x11_axis_movement(motion, axis, values[axis]);
        }
    }
    if (movement[0] != 0.0f || movement[1] != 0.0f) {
        _sapp_input_raw_motion(x11->locked_window, movement[0], movement[1], x11->modifiers);
    }
}

// Records the grabbed pointer's position. A grab moves an outside pointer into the window, which also causes a
// MotionNotify. That event's position equals `pointer`, which was read after the grab, so it is skipped and
// `unconfined` keeps the position from before the grab.
static void _sapp_x11_update_grabbed_pointer(_sapp_x11_t* x11, const XMotionEvent* event) {
    SOKOL_ASSERT(x11->pointer_grabbed);
    _sapp_x11_motion_t* motion = &x11->motion;
    const double position[2] = {(double)event->x_root, (double)event->y_root};
    if (position[0] != motion->pointer[0] || position[1] != motion->pointer[1]) {
        memcpy(motion->pointer, position, sizeof(position));
        memcpy(motion->unconfined, position, sizeof(position));
    }
}
// ======== back in src/app/platform/x11/pointer_lock.h ========

static Window _sapp_x11_input_focus(const _sapp_x11_t* x11) {
    Window focus = None;
    int revert_to = 0;
    XGetInputFocus(x11->display, &focus, &revert_to);
    return focus;
}

// Gets the pointer's position in root window coordinates.
static void _sapp_x11_query_pointer(const _sapp_x11_t* x11, double position[2]) {
    Window window = None;
    int x = 0;
    int y = 0;
    int in_window = 0;
    unsigned state = 0;
    XQueryPointer(x11->display, x11->root, &window, &window, &x, &y, &in_window, &in_window, &state);
    position[0] = x;
    position[1] = y;
}

// Returns whether key events go to the window. If the focus is PointerRoot, they go to the window under the pointer.
static bool _sapp_x11_receives_keys(const _sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    return native->has_keyboard ||
           (!window->focused && window->pointer.inside && _sapp_x11_input_focus(native->x11) == PointerRoot);
}

// Grabs the pointer if it is locked and not yet grabbed. A grab fails while the window is hidden or another client has
// grabbed the pointer, so this is called again every frame.
static void _sapp_x11_grab_locked_pointer(_sapp_x11_t* x11) {
    if (!x11->locked_window || x11->pointer_grabbed || !_sapp_x11_receives_keys(x11->locked_window)) {
        return;
    }
    memset(&x11->motion, 0, sizeof(x11->motion));
    // The grab moves a pointer that is outside into the window, so raw_motion.h needs its position before and after.
    _sapp_x11_query_pointer(x11, x11->motion.unconfined);
    const Window handle = _sapp_x11_window(x11->locked_window)->handle;
    const unsigned events = ButtonPressMask | ButtonReleaseMask | PointerMotionMask;
    x11->pointer_grabbed = XGrabPointer(x11->display, handle, True, events, GrabModeAsync, GrabModeAsync, handle, None,
                                        CurrentTime) == GrabSuccess;
    if (x11->pointer_grabbed) {
        _sapp_x11_select_raw_motion(x11, /*wanted=*/true);
        _sapp_x11_query_pointer(x11, x11->motion.pointer);
    }
}

static void _sapp_x11_ungrab_pointer(_sapp_x11_t* x11) {
    if (x11->pointer_grabbed) {
        x11->pointer_grabbed = false;
        _sapp_x11_select_raw_motion(x11, /*wanted=*/false);
        XUngrabPointer(x11->display, CurrentTime);
        XSync(x11->display, False);
    }
}

// Makes the grab match window->pointer.locked. Ending a grab warps the pointer to the position that the application
// last saw.
static void _sapp_x11_apply_pointer_lock(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_pointer_t* pointer = &window->pointer;
    _sapp_x11_t* x11 = native->x11;
    if (x11->pointer_grabbed) {
        if (pointer->position_known) {
            XWarpPointer(x11->display, None, native->handle, 0, 0, 0, 0, (int)pointer->x, (int)pointer->y);
        }
        _sapp_x11_ungrab_pointer(x11);

        // Discard motion events from before the warp, which would look like a jump away and back.
        XEvent motion;
        while (XCheckTypedWindowEvent(x11->display, native->handle, MotionNotify, &motion)) {
        }
    }
    x11->locked_window = pointer->locked ? window : NULL;
    _sapp_x11_grab_locked_pointer(x11);
}
// ======== back in src/app/platform/x11/focus.h ========

static void _sapp_x11_on_focus(_sapp_window_t* window, const XFocusChangeEvent* event) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    _sapp_x11_t* x11 = native->x11;
    const bool focused = event->type == FocusIn;
    const bool by_pointer = event->detail == NotifyPointer;
    const bool by_grab = event->mode == NotifyGrab || event->mode == NotifyUngrab;
    // With Alt+Tab, the window manager moves the focus during its grab. This window never sees the key releases, so
    // they are sent now.
    if (!focused && event->mode == NotifyWhileGrabbed) {
        const char no_keys[_SAPP_X11_KEYMAP_BYTES] = {0};
        _sapp_x11_update_keymap(window, no_keys);
    }
    native->has_keyboard = focused && !by_pointer && event->mode != NotifyWhileGrabbed;

    if (focused) {
        x11->keymap_window = window;
    } else if (!by_grab) {
        // Key releases now go to another window. A key that was left marked as down would make its next press look like
        // a repeat.
        memset(native->keys_down, 0, sizeof(native->keys_down));
    }
    if (focused && !by_pointer) {
        x11->focus_window = window;
    }
    if (!by_grab && !by_pointer) {
        if (native->input_context && focused) {
            XSetICFocus(native->input_context);
        } else if (native->input_context) {
            XUnsetICFocus(native->input_context);
        }
        _sapp_input_focus(window, focused);
    }
    if (!focused && x11->locked_window == window) {
        _sapp_x11_ungrab_pointer(x11);
    }
    _sapp_x11_grab_locked_pointer(x11);
}

// Without a window manager, nothing assigns the focus, so a window takes it when it is shown or the pointer enters it.
// It never takes the focus from another client.
static void _sapp_x11_take_unmanaged_focus(const _sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    if (window->focused || _sapp_x11_has_window_manager(x11)) {
        return;
    }
    const Window focus = _sapp_x11_input_focus(x11);
    if (focus == None || focus == PointerRoot || _sapp_x11_find_window(x11, focus)) {
        const XErrorHandler handler = _sapp_x11_begin_ignoring_errors(x11); // the window may have been unmapped
        XSetInputFocus(x11->display, native->handle, RevertToPointerRoot, CurrentTime);
        _sapp_x11_end_ignoring_errors(x11, handler);
    }
}
// ======== back in src/app/platform/x11/mouse.h ========

static void _sapp_x11_on_button(_sapp_window_t* window, const XButtonEvent* event) {
    // X reports each notch of a wheel as a press and release of one of the buttons 4 to 7.
    enum { WHEEL_UP = 4, WHEEL_DOWN, WHEEL_LEFT, WHEEL_RIGHT };
    sapp_mousebutton button = SAPP_MOUSEBUTTON_INVALID;
    unsigned mask = 0;
    float scroll_x = 0.0f;
    float scroll_y = 0.0f;
    switch (event->button) {
        case Button1:
            button = SAPP_MOUSEBUTTON_LEFT;
            mask = Button1Mask;
            break;
        case Button2:
            button = SAPP_MOUSEBUTTON_MIDDLE;
            mask = Button2Mask;
            break;
        case Button3:
            button = SAPP_MOUSEBUTTON_RIGHT;
            mask = Button3Mask;
            break;
        case WHEEL_UP: scroll_y = 1.0f; break;
        case WHEEL_DOWN: scroll_y = -1.0f; break;
        case WHEEL_LEFT: scroll_x = 1.0f; break;
        case WHEEL_RIGHT: scroll_x = -1.0f; break;
        default: return;
    }
    const bool down = event->type == ButtonPress;
    const unsigned state = _sapp_x11_state_after(event->state, mask, down);
    const uint32_t modifiers = _sapp_x11_update_modifiers(_sapp_x11_window(window)->x11, state);
    _sapp_pointer_move(&window->pointer, (float)event->x, (float)event->y);
    if (button != SAPP_MOUSEBUTTON_INVALID) {
        _sapp_input_button(window, button, down, modifiers);
    } else if (down) {
        _sapp_input_scroll(window, scroll_x, scroll_y, modifiers);
    }
}

static void _sapp_x11_on_motion(_sapp_window_t* window, const XMotionEvent* event) {
    _sapp_x11_t* x11 = _sapp_x11_window(window)->x11;
    if (x11->pointer_grabbed) {
        _sapp_x11_update_grabbed_pointer(x11, event);
    }
    const uint32_t modifiers = _sapp_x11_update_modifiers(x11, event->state);
    _sapp_input_motion(window, (float)event->x, (float)event->y, modifiers);
}

// Sends MOUSE_UP for buttons that are no longer held. Their release went to another client if the pointer lock's grab
// ended while they were held.
static void _sapp_x11_release_buttons(_sapp_window_t* window, uint32_t modifiers) {
    static const struct {
        sapp_mousebutton button;
        uint32_t modifier;
    } rows[] = {{SAPP_MOUSEBUTTON_LEFT, SAPP_MODIFIER_LMB},
                {SAPP_MOUSEBUTTON_RIGHT, SAPP_MODIFIER_RMB},
                {SAPP_MOUSEBUTTON_MIDDLE, SAPP_MODIFIER_MMB}};
    for (size_t i = 0; i < _SAKER_COUNT(rows); i++) {
        if ((window->pointer.held_buttons & 1u << rows[i].button) && !(modifiers & rows[i].modifier)) {
            _sapp_input_button(window, rows[i].button, /*down=*/false, modifiers);
        }
    }
}

static void _sapp_x11_on_crossing(_sapp_window_t* window, const XCrossingEvent* event) {
    const bool entered = event->type == EnterNotify;
    const uint32_t modifiers = _sapp_x11_update_modifiers(_sapp_x11_window(window)->x11, event->state);
    _sapp_x11_release_buttons(window, modifiers);
    // A window manager that grabs each click makes the pointer appear to leave and re-enter, which is ignored.
    // Crossings during a drag are ignored too, since a drag that ends outside the window produces another LeaveNotify.
    if (entered == window->pointer.inside || (!entered && event->mode == NotifyGrab) ||
        window->pointer.held_buttons != 0) {
        return;
    }
    if (entered) {
        _sapp_x11_take_unmanaged_focus(window);
    }
    _sapp_input_crossing(window, entered, (float)event->x, (float)event->y, modifiers);
}
// ======== back in src/app/platform/x11/window.h ========

#include <errno.h>
#include <unistd.h>
#include <vulkan/vulkan_xlib.h>

// The base name of argv[0], provided by glibc and musl. errno.h declares it only with _GNU_SOURCE, which C++ always
// defines.
#ifndef __cplusplus
extern char* program_invocation_short_name;
#endif

#define _SAPP_X11_MAP_TIMEOUT_SECONDS 1.0

enum { _SAPP_X11_NAME_SIZE = 256 };

// A width or height of zero becomes a fraction of the primary monitor's. A maximized window covers that monitor if no
// window manager can maximize it. The position has an effect only without a window manager.
static VkRect2D _sapp_x11_initial_area(const _sapp_x11_t* x11, const sapp_desc* desc) {
    if (desc->maximized && !_sapp_x11_manager_can_maximize(x11)) {
        return _sapp_x11_list_monitors(x11).areas[0];
    }
    VkRect2D area = {{0, 0}, {0, 0}};
    if (desc->width == 0 || desc->height == 0 || desc->fullscreen) {
        area = _sapp_x11_list_monitors(x11).areas[0];
    }
    const uint32_t width = _sapp_initial_length(desc->width, x11->dpi_scale, (long)area.extent.width);
    const uint32_t height = _sapp_initial_length(desc->height, x11->dpi_scale, (long)area.extent.height);
    area.extent.width = _saker_clamp(width, 1, INT16_MAX);
    area.extent.height = _saker_clamp(height, 1, INT16_MAX);
    return area;
}

// Creates the X window. Returns None if the server refuses.
static Window _sapp_x11_create_handle(const _sapp_x11_t* x11, VkRect2D area) {
    XSetWindowAttributes attributes = _SAKER_ZERO;
    attributes.bit_gravity = NorthWestGravity; // keeps the old contents during a resize; the default flickers
    attributes.event_mask = KeyPressMask | KeyReleaseMask | ButtonPressMask | ButtonReleaseMask | PointerMotionMask |
                            EnterWindowMask | LeaveWindowMask | FocusChangeMask | StructureNotifyMask |
                            PropertyChangeMask | ExposureMask | KeymapStateMask;

    const XErrorHandler handler = _sapp_x11_begin_ignoring_errors(x11);
    const Window handle =
        XCreateWindow(x11->display, x11->root, area.offset.x, area.offset.y, area.extent.width, area.extent.height, 0,
                      CopyFromParent, InputOutput, NULL, CWBitGravity | CWEventMask, &attributes);
    XWindowAttributes actual;
    const bool exists = XGetWindowAttributes(x11->display, handle, &actual) != 0;
    _sapp_x11_end_ignoring_errors(x11, handler);
    return exists ? handle : None;
}

// Writes WM_CLASS (ICCCM section 4.1.2.5), which task bars use to group windows and users match in window rules. Its
// strings are Latin-1.
static void _sapp_x11_write_class(const _sapp_window_t* window) {
    const char* program_name = program_invocation_short_name[0] ? program_invocation_short_name : window->title;
    const char* chosen_name = getenv("RESOURCE_NAME");
    char instance_name[_SAPP_X11_NAME_SIZE];
    char class_name[_SAPP_X11_NAME_SIZE];
    _sapp_utf8_copy(instance_name, sizeof(instance_name), chosen_name && chosen_name[0] ? chosen_name : program_name);
    _sapp_utf8_copy(class_name, sizeof(class_name), program_name);
    (void)_sapp_x11_encode_latin1(instance_name, instance_name);
    (void)_sapp_x11_encode_latin1(class_name, class_name);
    XClassHint hint = {instance_name, class_name};
    XSetClassHint(_sapp_x11_window(window)->x11->display, _sapp_x11_window(window)->handle, &hint);
}

static void _sapp_x11_set_window_properties(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    _sapp_x11_t* x11 = native->x11;
    const Atom protocols[] = {x11->atoms.delete_window, x11->atoms.ping};
    _sapp_x11_write_words(x11, native->handle, x11->atoms.protocols, XA_ATOM, protocols, _SAKER_COUNT(protocols));

    // These let the window manager offer to kill a process that no longer answers _NET_WM_PING.
    const unsigned long process_id = (unsigned long)getpid();
    _sapp_x11_write_words(x11, native->handle, x11->atoms.process_id, XA_CARDINAL, &process_id, 1);
    _sapp_x11_write_text(x11, native->handle, XA_WM_CLIENT_MACHINE, XA_STRING, x11->machine.nodename);

    XWMHints hints = _SAKER_ZERO;
    hints.flags = InputHint;
    hints.input = True;
    XSetWMHints(x11->display, native->handle, &hints);

    _sapp_x11_write_class(window);
    _sapp_x11_write_words(x11, native->handle, x11->atoms.window_type, XA_ATOM, &x11->atoms.normal_window, 1);

    if (window->fullscreen) {
        _sapp_x11_start_fullscreen(window);
    }
    if (window->starts_maximized) {
        _sapp_x11_start_maximized(window);
    }
}

static bool _sapp_x11_open_window(void* connection, _sapp_window_t* window, const sapp_desc* desc) {
    _sapp_x11_t* x11 = (_sapp_x11_t*)connection;
    const _sapp_context_t* context = &x11->shared->context;
    _sapp_x11_window_t* native =
        (_sapp_x11_window_t*)_sapp_allocate(context, sizeof(*native), _sapp_open_failure_level(window), "the window");
    if (!native) {
        return false;
    }
    native->x11 = x11;
    window->native = native;
    window->dpi_scale = x11->dpi_scale;
    if (!window->secondary) {
        x11->main_window = window;
    }

    const VkRect2D area = _sapp_x11_initial_area(x11, desc);
    window->native_size = area.extent;
    if (!x11->disconnected) {
        native->handle = _sapp_x11_create_handle(x11, area);
    }
    bool registered = false;
    if (native->handle) {
        registered = XSaveContext(x11->display, native->handle, x11->windows, (XPointer)window) == 0;
    }
    if (!registered) {
        _sapp_log(context, _sapp_open_failure_level(window), SAPP_LOGITEM_LINUX_X11_CREATE_WINDOW_FAILED, __LINE__,
                  "cannot create a window of %u x %u pixels", window->native_size.width, window->native_size.height);
        return false;
    }

    native->input_context = _sapp_x11_create_input_context(x11, native->handle);
    _sapp_x11_set_window_properties(window);
    if (desc->enable_dragndrop) {
        _sapp_x11_accept_drops(native);
    }
    return true;
}

// Maps the window and waits for MapNotify, so that the first frame has the size that the window manager chose.
static void _sapp_x11_show_window(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    XMapRaised(native->x11->display, native->handle);
    XEvent mapped;
    _sapp_x11_wait_for_event(native->x11, native->handle, MapNotify, _sapp_x11_now() + _SAPP_X11_MAP_TIMEOUT_SECONDS,
                             &mapped);
    _sapp_x11_update_position(window);
    _sapp_x11_take_unmanaged_focus(window);
}

static void _sapp_x11_close_window(_sapp_window_t* window) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    _sapp_x11_t* x11 = native->x11;
    _sapp_lock_pointer(window, /*locked=*/false);
    _sapp_x11_free_cursors(native);
    _sapp_x11_reset_drag(native);
    if (native->input_context) {
        XDestroyIC(native->input_context);
    }
    if (native->handle) {
        // Remove it from x11->windows last: if the window is already gone, the error handler must still be able to find
        // it.
        XDestroyWindow(x11->display, native->handle);
        XSync(x11->display, False);
        XDeleteContext(x11->display, native->handle, x11->windows);
    }
    if (native->destroyed) {
        SOKOL_ASSERT(x11->destroyed_window_count > 0);
        x11->destroyed_window_count--;
    }
    if (x11->focus_window == window) {
        x11->focus_window = NULL;
    }
    if (x11->keymap_window == window) {
        x11->keymap_window = NULL;
    }
    _sapp_free(&window->shared->context, native);
    window->native = NULL;
}

static VkResult _sapp_x11_create_surface(const _sapp_window_t* window, VkInstance instance, VkSurfaceKHR* surface) {
    const PFN_vkCreateXlibSurfaceKHR create =
        (PFN_vkCreateXlibSurfaceKHR)vkGetInstanceProcAddr(instance, "vkCreateXlibSurfaceKHR");
    _SAKER_VK_STRUCT(VkXlibSurfaceCreateInfoKHR, info, XLIB_SURFACE_CREATE_INFO_KHR);
    info.dpy = _sapp_x11_window(window)->x11->display;
    info.window = _sapp_x11_window(window)->handle;
    if (!create) {
        return VK_ERROR_EXTENSION_NOT_PRESENT;
    }
    return create(instance, &info, NULL, surface);
}

static void _sapp_x11_apply_title(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_t* x11 = native->x11;
    const Atom properties[] = {x11->atoms.name, x11->atoms.icon_name, XA_WM_NAME, XA_WM_ICON_NAME};
    for (size_t i = 0; i < _SAKER_COUNT(properties); i++) {
        _sapp_x11_write_text(x11, native->handle, properties[i], x11->atoms.utf8_string, window->title);
    }
    XFlush(x11->display);
}

// Writes _NET_WM_ICON, which holds the width, the height and the pixels of each image in turn.
static void _sapp_x11_set_icon(_sapp_window_t* window, const sapp_image_desc* images, int count) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_context_t* context = &window->shared->context;
    // Detect a broken connection first. Xlib would otherwise wait for ever for buffer space for such a large request.
    XSync(native->x11->display, False);
    if (native->x11->disconnected) {
        return;
    }
    size_t total = 0;
    for (int i = 0; i < count; i++) {
        total += 2 + images[i].pixels.size / _SAPP_BYTES_PER_PIXEL;
    }
    if (total > _sapp_x11_max_property_words(native->x11)) {
        _SAPP_ERROR(context, SAPPX_LOGITEM_INVALID_ARGUMENT,
                    "sapp_set_icon: the images have more pixels than the X server takes (%zu)",
                    _sapp_x11_max_property_words(native->x11));
        return;
    }
    unsigned long* words = (unsigned long*)_sapp_allocate(context, total * sizeof(*words), _SAKER_ERROR, "the icon");
    if (!words) {
        return;
    }

    unsigned long* word = words;
    for (int i = 0; i < count; i++) {
        *word++ = (unsigned long)images[i].width;
        *word++ = (unsigned long)images[i].height;
        for (size_t offset = 0; offset < images[i].pixels.size; offset += _SAPP_BYTES_PER_PIXEL) {
            *word++ = _sapp_x11_pack_pixel((const uint8_t*)images[i].pixels.ptr + offset, UINT8_MAX);
        }
    }
    _sapp_x11_write_words(native->x11, native->handle, native->x11->atoms.icon, XA_CARDINAL, words, total);
    XFlush(native->x11->display);
    _sapp_free(context, words);
}

static void _sapp_x11_update_iconification(_sapp_window_t* window) {
    const _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_property_t property =
        _sapp_x11_read_property(native->x11, native->handle, native->x11->atoms.icccm_state, _SAPP_X11_KEEP_PROPERTY);
    const bool present = property.format == _SAPP_X11_FORMAT_WORDS && property.count > 0;
    const long state = present ? *(const long*)property.data : WithdrawnState;
    _sapp_x11_free_property(&property);

    if (state == NormalState || state == IconicState) {
        _sapp_input_minimized(window, state == IconicState);
    }
}

static void _sapp_x11_on_property(_sapp_window_t* window, const XPropertyEvent* event) {
    const _sapp_x11_atoms_t* atoms = &_sapp_x11_window(window)->x11->atoms;
    if (event->atom == atoms->icccm_state) {
        _sapp_x11_update_iconification(window);
    } else if (event->atom == atoms->state) {
        _sapp_x11_update_fullscreen(window);
    } else if (event->atom == atoms->drop_selection && event->state == PropertyNewValue) {
        _sapp_x11_on_drop_chunk(window);
    }
}

static void _sapp_x11_on_message(_sapp_window_t* window, const XClientMessageEvent* message) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    const _sapp_x11_atoms_t* atoms = &native->x11->atoms;
    if (message->message_type == atoms->protocols && (Atom)message->data.l[0] == atoms->delete_window) {
        _sapp_input_close(window);
    } else if (message->message_type == atoms->protocols && (Atom)message->data.l[0] == atoms->ping) {
        XEvent reply = _sapp_x11_make_message(native->x11->root, atoms->protocols, message->data.l);
        _sapp_x11_send_to_manager(native->x11, &reply);
    } else if (window->shared->desc.enable_dragndrop) {
        _sapp_x11_on_drag_message(native, message);
    }
}
// ======== back in src/app/platform/x11/platform.h ========

#include <float.h>
#include <sys/eventfd.h>
#include <unistd.h>

#define _SAPP_X11_STANDARD_DPI 96.0
#define _SAPP_X11_MAX_DPI 9600.0
// A Vulkan driver's thread can read events from the socket into Xlib's queue without waking poll(), so no wait is
// longer than this.
#define _SAPP_X11_LONGEST_SLEEP_SECONDS 0.25

// Interns all the atoms in one round trip.
static void _sapp_x11_intern_atoms(_sapp_x11_t* x11) {
#define _SAPP_X11_ATOM_NAME(member, name) name,
    static const char* names[] = {_SAPP_X11_ATOMS(_SAPP_X11_ATOM_NAME)};
    Atom atoms[_SAKER_COUNT(names)];
    XInternAtoms(x11->display, (char**)names, (int)_SAKER_COUNT(names), False, atoms);
    memcpy(&x11->atoms, atoms, sizeof(x11->atoms));
}

// Returns the desktop's Xft.dpi resource, or 0 if it is not set.
static double _sapp_x11_read_dpi(Display* display) {
    const char* resources = XResourceManagerString(display);
    XrmInitialize();
    if (!resources) {
        return 0.0;
    }
    const XrmDatabase database = XrmGetStringDatabase(resources);
    if (!database) {
        return 0.0;
    }
    char* type = NULL;
    XrmValue value;
    const bool found = XrmGetResource(database, "Xft.dpi", "Xft.Dpi", &type, &value);
    const double dpi = found ? _sapp_parse_decimal(value.addr) : 0.0;
    XrmDestroyDatabase(database);
    return dpi;
}

static float _sapp_x11_dpi_scale(const _sapp_x11_t* x11) {
    const double dpi = _sapp_x11_read_dpi(x11->display);
    if (dpi >= 1.0 && dpi <= _SAPP_X11_MAX_DPI) {
        return (float)(dpi / _SAPP_X11_STANDARD_DPI);
    }
    _SAPP_WARN(&x11->shared->context, SAPP_LOGITEM_LINUX_X11_QUERY_SYSTEM_DPI_FAILED,
               "the desktop has no usable Xft.dpi setting; assuming 96");
    return 1.0f;
}

static Display* _sapp_x11_open_display(const _sapp_context_t* context) {
    XInitThreads(); // Vulkan drivers use the connection from their own threads
    Display* display = XOpenDisplay(NULL);
    if (!display) {
        const char* name = XDisplayName(NULL);
        _SAPP_PANIC(context, SAPP_LOGITEM_LINUX_X11_OPEN_DISPLAY_FAILED, "cannot open a window: %s%s",
                    name[0] ? "no X server accepts a connection at DISPLAY="
                            : "there is no X display, since DISPLAY is not set",
                    name);
    }
    return display;
}

static void* _sapp_x11_connect(_sapp_shared_t* shared) {
    Display* display = _sapp_x11_open_display(&shared->context);
    if (!display) {
        return NULL;
    }
    _sapp_x11_t* x11 = (_sapp_x11_t*)_sapp_allocate(&shared->context, sizeof(*x11), _SAKER_PANIC, "the X11 state");
    if (!x11) {
        XCloseDisplay(display);
        return NULL;
    }
    x11->wakeup_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (x11->wakeup_fd < 0) {
        _SAPP_PANIC(&shared->context, SAPP_LOGITEM_LINUX_X11_OPEN_DISPLAY_FAILED,
                    "cannot open a window: the process has no file descriptor left");
        _sapp_free(&shared->context, x11);
        XCloseDisplay(display);
        return NULL;
    }
    x11->shared = shared;
    x11->display = display;
    x11->root = DefaultRootWindow(display);
    (void)uname(&x11->machine);
    x11->windows = XUniqueContext();
    _sapp_x11_install_error_handlers(x11);
    x11->dpi_scale = _sapp_x11_dpi_scale(x11);
    x11->invisible_cursor = _sapp_x11_load_invisible_cursor(display);
    _sapp_x11_intern_atoms(x11);
    _sapp_x11_init_keyboard(x11);
    _sapp_x11_init_raw_motion(x11);
    if (shared->clipboard) {
        _sapp_x11_init_clipboard(x11);
    }
    return x11;
}

// The server frees the remaining windows and cursors when the connection closes.
static void _sapp_x11_disconnect(void* connection) {
    _sapp_x11_t* x11 = (_sapp_x11_t*)connection;
    _sapp_x11_save_clipboard(x11);
    _sapp_x11_expire_transfers(x11, DBL_MAX); // frees every transfer
    if (x11->input_method) {
        XCloseIM(x11->input_method);
    }
    XCloseDisplay(x11->display);
    _sapp_x11_remove_error_handlers();
    close(x11->wakeup_fd);
    _sapp_free(&x11->shared->context, x11);
}

static void _sapp_x11_dispatch_to_window(_sapp_window_t* window, XEvent* event) {
    switch (event->type) {
        case KeyPress:
        case KeyRelease: _sapp_x11_on_key(window, event); break;
        case FocusIn:
        case FocusOut: _sapp_x11_on_focus(window, &event->xfocus); break;
        case ButtonPress:
        case ButtonRelease: _sapp_x11_on_button(window, &event->xbutton); break;
        case EnterNotify:
        case LeaveNotify: _sapp_x11_on_crossing(window, &event->xcrossing); break;
        case MotionNotify: _sapp_x11_on_motion(window, &event->xmotion); break;
        case ConfigureNotify: _sapp_x11_on_configure(window, &event->xconfigure); break;
        case DestroyNotify: _sapp_x11_on_destroy(window, &event->xdestroywindow); break;
        case Expose: _sapp_input_damage(window); break;
        case PropertyNotify: _sapp_x11_on_property(window, &event->xproperty); break;
        case ClientMessage: _sapp_x11_on_message(window, &event->xclient); break;
        case SelectionNotify: _sapp_x11_on_drop_data(window, &event->xselection); break;
        default: break;
    }
}

static void _sapp_x11_dispatch_event(_sapp_x11_t* x11, XEvent* event) {
    if (event->type == GenericEvent) {
        _sapp_x11_on_raw_motion(x11, &event->xcookie);
    } else if (event->type == MappingNotify) {
        XRefreshKeyboardMapping(&event->xmapping);
        _sapp_x11_map_keys(x11);
    } else if (event->type == KeymapNotify) {
        _sapp_x11_on_keymap(x11, &event->xkeymap);
    } else {
        if (_sapp_x11_serve_clipboard_event(x11, event)) {
            return;
        }
        if (_sapp_x11_take_late_answer(x11, event)) {
            return;
        }
        _sapp_window_t* window = _sapp_x11_find_window(x11, event->xany.window);
        if (window) {
            _sapp_x11_dispatch_to_window(window, event);
        }
    }
}

// Dispatches only as many events as are pending now, so that a flood of events cannot delay the frame for ever. A
// handler may remove further events, so the queue's length is checked too.
static void _sapp_x11_dispatch_pending(_sapp_x11_t* x11) {
    for (int left = XPending(x11->display); left > 0 && XQLength(x11->display) > 0 && !x11->disconnected; left--) {
        XEvent event;
        XNextEvent(x11->display, &event);
        _sapp_x11_dispatch_event(x11, &event);
    }
}

static void _sapp_x11_wake(void* connection) {
    (void)eventfd_write(((const _sapp_x11_t*)connection)->wakeup_fd, 1);
}

static void _sapp_x11_wait_for_input(const _sapp_x11_t* x11, double timeout) {
    const bool too_long = timeout < 0.0 || timeout > _SAPP_X11_LONGEST_SLEEP_SECONDS;
    const double milliseconds = (too_long ? _SAPP_X11_LONGEST_SLEEP_SECONDS : timeout) * 1e3;
    struct pollfd sources[] = {{ConnectionNumber(x11->display), POLLIN, 0}, {x11->wakeup_fd, POLLIN, 0}};
    (void)poll(sources, _SAKER_COUNT(sources), (int)milliseconds + 1);
    eventfd_t count = 0;
    (void)eventfd_read(x11->wakeup_fd, &count);
}

static void _sapp_x11_process_events(void* connection, double timeout) {
    _sapp_x11_t* x11 = (_sapp_x11_t*)connection;
    if (XPending(x11->display) == 0 && timeout != 0.0 && !x11->disconnected) {
        _sapp_x11_wait_for_input(x11, timeout);
    }
    // XPending does not read from the socket while Xlib has events queued, so a second pass is needed for newer events.
    _sapp_x11_dispatch_pending(x11);
    _sapp_x11_dispatch_pending(x11);
    _sapp_x11_poll_grabbed_keys(x11);
    _sapp_x11_grab_locked_pointer(x11);
    if (x11->transfers) {
        _sapp_x11_expire_transfers(x11, _sapp_x11_now());
    }
    _sapp_x11_report_disconnection(x11);
}

static const _sapp_platform_t* _sapp_x11_platform(void) {
    static _sapp_platform_t platform;
    platform.surface_extension = VK_KHR_XLIB_SURFACE_EXTENSION_NAME;
    platform.connect = _sapp_x11_connect;
    platform.disconnect = _sapp_x11_disconnect;
    platform.now = _sapp_x11_now;
    platform.process_events = _sapp_x11_process_events;
    platform.wake = _sapp_x11_wake;
    platform.publish_clipboard = _sapp_x11_publish_clipboard;
    platform.fetch_clipboard = _sapp_x11_fetch_clipboard;
    platform.open_window = _sapp_x11_open_window;
    platform.show_window = _sapp_x11_show_window;
    platform.close_window = _sapp_x11_close_window;
    platform.create_surface = _sapp_x11_create_surface;
    platform.apply_title = _sapp_x11_apply_title;
    platform.apply_fullscreen = _sapp_x11_apply_fullscreen;
    platform.apply_position = _sapp_x11_apply_position;
    platform.apply_size_limits = _sapp_x11_apply_size_limits;
    platform.apply_borderless = _sapp_x11_apply_borderless;
    platform.apply_cursor = _sapp_x11_apply_cursor;
    platform.apply_pointer_lock = _sapp_x11_apply_pointer_lock;
    platform.set_icon = _sapp_x11_set_icon;
    platform.set_cursor_image = _sapp_x11_set_cursor_image;
    return &platform;
}
// ======== back in src/app/frontend/main.h ========
#define _SAPP_NATIVE_PLATFORM _sapp_x11_platform
#endif

// ======== src/app/platform/headless/platform.h ========
// The headless platform, which SAKER_NO_DISPLAY selects. Its windows exist only in memory, there is no input, and every
// frame lasts 1/60 of a second. The run ends after the requested number of frames. A window's last frame is saved when
// the window closes.

// ======== src/app/platform/headless/capture.h ========
// Frame capture: reads a headless window's last presented image back into host memory.

typedef struct {
    VkBuffer buffer;
    VkDeviceMemory memory;
    VkCommandPool pool;
    void* pixels;
} _sapp_capture_t;

// Creates the readback buffer and binds host-visible memory to it.
static VkResult _sapp_capture_allocate(_sapp_capture_t* capture, const _saker_gpu_t* gpu, VkDeviceSize size) {
    _SAKER_VK_STRUCT(VkBufferCreateInfo, info, BUFFER_CREATE_INFO);
    info.size = size;
    info.usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    VkResult result = gpu->vk.vkCreateBuffer(gpu->device, &info, NULL, &capture->buffer);
    if (result != VK_SUCCESS) {
        capture->buffer = VK_NULL_HANDLE;
        return result;
    }
    _SAKER_VK_STRUCT(VkBufferMemoryRequirementsInfo2, requirements_info, BUFFER_MEMORY_REQUIREMENTS_INFO_2);
    requirements_info.buffer = capture->buffer;
    _SAKER_VK_STRUCT(VkMemoryRequirements2, requirements, MEMORY_REQUIREMENTS_2);
    gpu->vk.vkGetBufferMemoryRequirements2(gpu->device, &requirements_info, &requirements);
    _SAKER_VK_STRUCT(VkMemoryDedicatedAllocateInfo, dedicated, MEMORY_DEDICATED_ALLOCATE_INFO);
    dedicated.buffer = capture->buffer;
    result = _saker_allocate_memory(gpu, requirements.memoryRequirements, &dedicated, _SAKER_MEMORY_READBACK,
                                    &capture->memory);
    if (result != VK_SUCCESS) {
        return result;
    }
    return gpu->vk.vkBindBufferMemory(gpu->device, capture->buffer, capture->memory, 0);
}

// Copies the image to the readback buffer, and waits for the copy to finish.
static VkResult _sapp_capture_copy(_sapp_capture_t* capture, const _saker_gpu_t* gpu,
                                   const _saker_headless_image_t* source) {
    VkCommandBuffer command_buffer = VK_NULL_HANDLE;
    VkResult result = _saker_create_command_pool(gpu, &capture->pool);
    if (result == VK_SUCCESS) {
        result = _saker_begin_command_buffer(gpu, capture->pool, &command_buffer);
    }
    if (result != VK_SUCCESS) {
        return result;
    }
    VkBufferImageCopy region = _SAKER_ZERO;
    region.imageSubresource.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT;
    region.imageSubresource.layerCount = 1;
    region.imageExtent.width = source->extent.width;
    region.imageExtent.height = source->extent.height;
    region.imageExtent.depth = 1;
    gpu->vk.vkCmdCopyImageToBuffer(command_buffer, source->color.image, _SAKER_HEADLESS_LAYOUT, capture->buffer, 1,
                                   &region);

    // Read-after-write: make the copy's writes visible to the host.
    _SAKER_VK_STRUCT(VkMemoryBarrier2, barrier, MEMORY_BARRIER_2);
    barrier.srcStageMask = VK_PIPELINE_STAGE_2_TRANSFER_BIT;
    barrier.srcAccessMask = VK_ACCESS_2_TRANSFER_WRITE_BIT;
    barrier.dstStageMask = VK_PIPELINE_STAGE_2_HOST_BIT;
    barrier.dstAccessMask = VK_ACCESS_2_HOST_READ_BIT;
    _SAKER_VK_STRUCT(VkDependencyInfo, dependency, DEPENDENCY_INFO);
    dependency.memoryBarrierCount = 1;
    dependency.pMemoryBarriers = &barrier;
    gpu->vk.vkCmdPipelineBarrier2(command_buffer, &dependency);

    result = gpu->vk.vkEndCommandBuffer(command_buffer);
    if (result == VK_SUCCESS) {
        result = _saker_submit(gpu, VK_NULL_HANDLE, command_buffer, VK_NULL_HANDLE);
    }
    if (result != VK_SUCCESS) {
        return result;
    }
    return _saker_wait_before_destroying(gpu);
}

// Reads the image back and sets capture->pixels. The image must have been presented to. _sapp_capture_destroy must be
// called whatever the result.
static VkResult _sapp_capture_take(_sapp_capture_t* capture, const _saker_gpu_t* gpu,
                                   const _saker_headless_image_t* source) {
    SOKOL_ASSERT(source->has_picture);
    const VkDeviceSize size = (VkDeviceSize)source->extent.width * source->extent.height * sizeof(uint32_t);
    VkResult result = _sapp_capture_allocate(capture, gpu, size);
    if (result == VK_SUCCESS) {
        result = _sapp_capture_copy(capture, gpu, source);
    }
    if (result == VK_SUCCESS) {
        result = gpu->vk.vkMapMemory(gpu->device, capture->memory, 0, VK_WHOLE_SIZE, 0, &capture->pixels);
    }
    if (result != VK_SUCCESS) {
        return result;
    }
    _SAKER_VK_STRUCT(VkMappedMemoryRange, range, MAPPED_MEMORY_RANGE);
    range.memory = capture->memory;
    range.size = VK_WHOLE_SIZE;
    return gpu->vk.vkInvalidateMappedMemoryRanges(gpu->device, 1, &range);
}

static void _sapp_capture_destroy(_sapp_capture_t* capture, const _saker_gpu_t* gpu) {
    gpu->vk.vkDestroyCommandPool(gpu->device, capture->pool, NULL);
    gpu->vk.vkDestroyBuffer(gpu->device, capture->buffer, NULL);
    gpu->vk.vkFreeMemory(gpu->device, capture->memory, NULL);
}

// ======== src/app/platform/headless/options.h ========
// The options of a headless run, parsed from SAKER_NO_DISPLAY=FRAMES[:FILE.png].

// ======== src/app/platform/headless/file.h ========
// Saving a PNG file atomically: it is written under a temporary name and then renamed, so no reader sees a partial
// file.

// ======== src/app/platform/headless/png.h ========
// A minimal PNG writer: 8-bit RGB without compression. Each row is one IDAT chunk of stored (uncompressed) deflate
// blocks (RFC 1951, section 3.2.4).

#include <stdio.h>

enum { _SAPP_PNG_MAX_BLOCK = 65535, _SAPP_PNG_BLOCK_HEADER = 5, _SAPP_ADLER_MODULUS = 65521 };

// Tightly packed rows from the top, with four bytes per pixel. The fourth byte, alpha, is not written.
typedef struct {
    const uint8_t* pixels;
    uint32_t width, height;
    bool blue_first; // BGRA instead of RGBA
} _sapp_png_image_t;

typedef struct {
    FILE* file;
    uint32_t crc_table[256];
    uint32_t crc; // of the current chunk
    uint32_t adler_low, adler_high;
} _sapp_png_t;

static void _sapp_png_write_byte(_sapp_png_t* png, uint32_t value) {
    const uint8_t byte = (uint8_t)value;
    png->crc = png->crc_table[(uint8_t)png->crc ^ byte] ^ (png->crc >> 8);
    (void)putc(byte, png->file);
}

static void _sapp_png_write_bytes(_sapp_png_t* png, const char* bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        _sapp_png_write_byte(png, (uint8_t)bytes[i]);
    }
}

static void _sapp_png_write_u32(_sapp_png_t* png, uint32_t word) {
    for (int shift = 24; shift >= 0; shift -= 8) {
        _sapp_png_write_byte(png, word >> shift);
    }
}

static void _sapp_png_begin_chunk(_sapp_png_t* png, const char* type, uint32_t size) {
    _sapp_png_write_u32(png, size);
    png->crc = UINT32_MAX;
    _sapp_png_write_bytes(png, type, 4);
}

static void _sapp_png_end_chunk(_sapp_png_t* png) {
    _sapp_png_write_u32(png, ~png->crc);
}

// Writes the header of a stored deflate block: the BFINAL bit, LEN and NLEN.
static void _sapp_png_begin_block(_sapp_png_t* png, uint32_t size, bool last) {
    SOKOL_ASSERT(size <= _SAPP_PNG_MAX_BLOCK);
    _sapp_png_write_byte(png, last ? 1 : 0);
    _sapp_png_write_byte(png, size);
    _sapp_png_write_byte(png, size >> 8);
    _sapp_png_write_byte(png, ~size);
    _sapp_png_write_byte(png, ~size >> 8);
}

static void _sapp_png_write_row(_sapp_png_t* png, const _sapp_png_image_t* image, uint32_t y) {
    const uint8_t* row = image->pixels + (size_t)y * image->width * 4;
    const uint32_t size = 1 + image->width * 3; // each row starts with its filter type, 0 for none
    const uint32_t blocks = (size + _SAPP_PNG_MAX_BLOCK - 1) / _SAPP_PNG_MAX_BLOCK;
    _sapp_png_begin_chunk(png, "IDAT", size + blocks * _SAPP_PNG_BLOCK_HEADER);
    for (uint32_t i = 0; i < size; i++) {
        if (i % _SAPP_PNG_MAX_BLOCK == 0) {
            _sapp_png_begin_block(png, _saker_clamp(size - i, 0, _SAPP_PNG_MAX_BLOCK), /*last=*/false);
        }
        const uint32_t channel = (i + 2) % 3; // (i - 1) % 3, since byte 0 is the filter type
        const uint32_t byte = i == 0 ? 0 : row[(i - 1) / 3 * 4 + (image->blue_first ? 2 - channel : channel)];
        png->adler_low = (png->adler_low + byte) % _SAPP_ADLER_MODULUS;
        png->adler_high = (png->adler_high + png->adler_low) % _SAPP_ADLER_MODULUS;
        _sapp_png_write_byte(png, byte);
    }
    _sapp_png_end_chunk(png);
}

// Writes a complete PNG. Check ferror(file) afterwards.
static void _sapp_png_write(FILE* file, const _sapp_png_image_t* image) {
    const uint32_t polynomial = 0xEDB88320;
    _sapp_png_t png = _SAKER_ZERO;
    png.file = file;
    png.adler_low = 1;
    for (uint32_t i = 0; i < 256; i++) {
        png.crc_table[i] = i;
        for (int bit = 0; bit < 8; bit++) {
            png.crc_table[i] = (png.crc_table[i] >> 1) ^ ((png.crc_table[i] & 1) ? polynomial : 0);
        }
    }
    _sapp_png_write_bytes(&png, "\x89PNG\r\n\x1A\n", 8);

    _sapp_png_begin_chunk(&png, "IHDR", 13);
    _sapp_png_write_u32(&png, image->width);
    _sapp_png_write_u32(&png, image->height);
    _sapp_png_write_bytes(&png, "\x08\x02\0\0\0", 5); // 8 bits, RGB, deflate, the usual filters, not interlaced
    _sapp_png_end_chunk(&png);

    _sapp_png_begin_chunk(&png, "IDAT", 2);
    _sapp_png_write_bytes(&png, "\x78\x01", 2); // the zlib header
    _sapp_png_end_chunk(&png);
    for (uint32_t y = 0; y < image->height; y++) {
        _sapp_png_write_row(&png, image, y);
    }
    _sapp_png_begin_chunk(&png, "IDAT", _SAPP_PNG_BLOCK_HEADER + 4);
    _sapp_png_begin_block(&png, 0, /*last=*/true);
    _sapp_png_write_u32(&png, png.adler_high << 16 | png.adler_low);
    _sapp_png_end_chunk(&png);

    _sapp_png_begin_chunk(&png, "IEND", 0);
    _sapp_png_end_chunk(&png);
}
// ======== back in src/app/platform/headless/file.h ========

#include <errno.h>

// The stem is the file's path without ".png".
enum { _SAPP_MAX_STEM = 4000, _SAPP_MAX_SUFFIX = 32 };

typedef struct {
    char path[_SAPP_MAX_STEM + _SAPP_MAX_SUFFIX];
    char temporary[_SAPP_MAX_STEM + _SAPP_MAX_SUFFIX];
} _sapp_png_file_t;

#ifdef _WIN32

// On Windows, rename() does not replace an existing file. MoveFileExA does not set errno, so it is set here for the
// error message.
static bool _sapp_replace_file(const char* from, const char* to) {
    errno = EACCES;
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) != 0;
}
#else
static bool _sapp_replace_file(const char* from, const char* to) {
    return rename(from, to) == 0;
}
#endif

// Sets the paths: STEM.png for the first window, then STEM-2.png and so on.
static void _sapp_png_file_init(_sapp_png_file_t* file, const char* stem, int window_number) {
    SOKOL_ASSERT(window_number >= 1);
    char number[16] = "";
    if (window_number > 1) {
        (void)snprintf(number, sizeof(number), "-%d", window_number);
    }
    (void)snprintf(file->path, sizeof(file->path), "%.*s%s.png", (int)_SAPP_MAX_STEM, stem, number);
    (void)snprintf(file->temporary, sizeof(file->temporary), "%.*s%s.png.part", (int)_SAPP_MAX_STEM, stem, number);
}

static void _sapp_png_file_log_errno(const _sapp_png_file_t* file, const _sapp_context_t* context) {
    _SAPP_ERROR(context, SAPPX_LOGITEM_SAVE_FRAME_FAILED, "cannot write %s: %s", file->path, strerror(errno));
}

// Checks that the file can be created, so that a bad path fails before the run instead of after it. On failure, logs an
// error and returns false.
static bool _sapp_png_file_probe(const _sapp_png_file_t* file, const _sapp_context_t* context) {
    FILE* temporary = fopen(file->temporary, "wb");
    if (!temporary) {
        _sapp_png_file_log_errno(file, context);
        return false;
    }
    (void)fclose(temporary);
    (void)remove(file->temporary);
    return true;
}

// Writes the file. On failure, logs an error, returns false and leaves any existing file unchanged.
static bool _sapp_png_file_save(const _sapp_png_file_t* file, const _sapp_context_t* context,
                                const _sapp_png_image_t* image) {
    FILE* temporary = fopen(file->temporary, "wb");
    if (!temporary) {
        _sapp_png_file_log_errno(file, context);
        return false;
    }
    _sapp_png_write(temporary, image);
    const bool written = !ferror(temporary);
    const bool closed = fclose(temporary) == 0;
    if (written && closed) {
        if (_sapp_replace_file(file->temporary, file->path)) {
            return true;
        }
    }
    _sapp_png_file_log_errno(file, context);
    (void)remove(file->temporary);
    return false;
}
// ======== back in src/app/platform/headless/options.h ========

typedef struct {
    uint64_t frames;
    bool saves;                    // a file was named
    char stem[_SAPP_MAX_STEM + 1]; // the file's path without ".png"
} _sapp_headless_options_t;

// Returns the value of SAKER_NO_DISPLAY, or null if it is unset or empty.
static const char* _sapp_headless_variable(void) {
    const char* text = getenv("SAKER_NO_DISPLAY");
    return text && text[0] ? text : NULL;
}

// Parses `text` into the zeroed `options`. Returns null on success, and otherwise a description of the problem.
static const char* _sapp_headless_parse_options(_sapp_headless_options_t* options, const char* text) {
    SOKOL_ASSERT(options->frames == 0);
    const uint64_t most_frames = 1000000000;
    const char extension[] = ".png";
    for (; *text >= '0' && *text <= '9' && options->frames <= most_frames; text++) {
        options->frames = options->frames * 10 + (uint64_t)(*text - '0');
    }
    if (options->frames < 1 || options->frames > most_frames || (*text != '\0' && *text != ':')) {
        return "FRAMES must be a number from 1 to 1000000000";
    }
    options->saves = *text == ':';
    if (!options->saves) {
        return NULL;
    }
    const char* path = text + 1;
    const char* dot = strrchr(path, '.');
    if (!dot || strcmp(dot, extension) != 0) {
        return "the file's name must end in .png";
    }
    if (dot - path > _SAPP_MAX_STEM) {
        return "the file's path is too long";
    }
    memcpy(options->stem, path, (size_t)(dot - path));
    return NULL;
}
// ======== back in src/app/platform/headless/platform.h ========

#define _SAPP_HEADLESS_FRAME_SECONDS (1.0 / 60.0)

enum { _SAPP_HEADLESS_WIDTH = 1280, _SAPP_HEADLESS_HEIGHT = 720 };

typedef struct {
    _sapp_shared_t* shared;
    _sapp_headless_options_t options;
    int windows_opened;
} _sapp_headless_t;

typedef struct {
    const _sapp_headless_options_t* options;
    int number; // counts from 1, in the order in which the windows were opened
    bool shown;
    _saker_headless_image_t headless_image;
} _sapp_headless_window_t;

// Parses SAKER_NO_DISPLAY and checks that its file can be written. On failure, logs an error and returns false.
static bool _sapp_headless_read_options(_sapp_headless_options_t* options, const _sapp_context_t* context) {
    const char* text = _sapp_headless_variable();
    const char* problem = _sapp_headless_parse_options(options, text ? text : "");
    if (problem) {
        _SAPP_ERROR(context, SAPPX_LOGITEM_INVALID_ENVIRONMENT_VARIABLE,
                    "SAKER_NO_DISPLAY=%.200s is not FRAMES or FRAMES:FILE.png: %s", text ? text : "", problem);
        return false;
    }
    if (!options->saves) {
        return true;
    }
    _sapp_png_file_t file;
    _sapp_png_file_init(&file, options->stem, 1);
    return _sapp_png_file_probe(&file, context);
}

static void* _sapp_headless_connect(_sapp_shared_t* shared) {
    _sapp_headless_t* headless =
        (_sapp_headless_t*)_sapp_allocate(&shared->context, sizeof(*headless), _SAKER_PANIC, "the headless state");
    if (!headless) {
        return NULL;
    }
    if (!_sapp_headless_read_options(&headless->options, &shared->context)) {
        _sapp_free(&shared->context, headless);
        return NULL;
    }
    headless->shared = shared;
    shared->fixed_frame_seconds = _SAPP_HEADLESS_FRAME_SECONDS;
    return headless;
}

static void _sapp_headless_disconnect(void* connection) {
    _sapp_free(&((_sapp_headless_t*)connection)->shared->context, connection);
}

// This platform never waits, so its clock does not need to advance.
static double _sapp_headless_now(void) {
    return 0.0;
}

// Requests every frame, even if the application draws on demand, because no input would ever wake it.
static void _sapp_headless_process_events(void* connection, double timeout) {
    const _sapp_headless_t* headless = (const _sapp_headless_t*)connection;
    (void)timeout;
    headless->shared->frame_needed = true;
    headless->shared->quit_confirmed |= headless->shared->frame_count + 1 >= headless->options.frames;
}

static bool _sapp_headless_open_window(void* connection, _sapp_window_t* window, const sapp_desc* desc) {
    _sapp_headless_t* headless = (_sapp_headless_t*)connection;
    _sapp_headless_window_t* native = (_sapp_headless_window_t*)_sapp_allocate(
        &window->shared->context, sizeof(*native), _sapp_open_failure_level(window), "a window");
    if (!native) {
        return false;
    }
    native->options = &headless->options;
    headless->windows_opened++;
    native->number = headless->windows_opened;
    window->native = native;
    window->surface.swapchain.headless_image = &native->headless_image;
    window->dpi_scale = 1.0f;
    window->native_size.width = (uint32_t)(desc->width > 0 ? desc->width : _SAPP_HEADLESS_WIDTH);
    window->native_size.height = (uint32_t)(desc->height > 0 ? desc->height : _SAPP_HEADLESS_HEIGHT);
    return true;
}

static void _sapp_headless_show_window(_sapp_window_t* window) {
    ((_sapp_headless_window_t*)window->native)->shown = true;
}

// Saves the window's last frame as a PNG file. On failure, logs an error and returns false.
static bool _sapp_headless_save(const _sapp_window_t* window, const _sapp_headless_window_t* native) {
    const _sapp_context_t* context = &window->shared->context;
    const _saker_headless_image_t* source = &native->headless_image;
    _sapp_png_file_t file;
    _sapp_png_file_init(&file, native->options->stem, native->number);
    if (!source->has_picture) {
        _SAPP_ERROR(context, SAPPX_LOGITEM_SAVE_FRAME_FAILED, "cannot write %s: the window has presented no frame",
                    file.path);
        return false;
    }

    _sapp_capture_t capture = _SAKER_ZERO;
    const VkResult result = _sapp_capture_take(&capture, window->surface.swapchain.gpu, source);
    bool saved = false;
    if (result == VK_SUCCESS) {
        const sapp_pixel_format format = window->shared->formats.color_format;
        _sapp_png_image_t image;
        image.pixels = (const uint8_t*)capture.pixels;
        image.width = source->extent.width;
        image.height = source->extent.height;
        image.blue_first = format == SAPP_PIXELFORMAT_BGRA8 || format == SAPP_PIXELFORMAT_SBGR8A8;
        saved = _sapp_png_file_save(&file, context, &image);
    } else {
        _SAPP_ERROR(context, SAPPX_LOGITEM_SAVE_FRAME_FAILED, "cannot read the frame for %s (%s)", file.path,
                    _saker_result_name(result));
    }
    _sapp_capture_destroy(&capture, window->surface.swapchain.gpu);
    return saved;
}

static void _sapp_headless_close_window(_sapp_window_t* window) {
    _sapp_headless_window_t* native = (_sapp_headless_window_t*)window->native;
    // The main window must have presented a frame. A secondary window may be closed before it is ever drawn to.
    const bool should_save =
        native->options->saves && native->shown && (!window->secondary || native->headless_image.has_picture);
    if (window->surface.gpu->device_lost) {
        window->shared->failed = true;
    } else if (should_save) {
        const bool saved = _sapp_headless_save(window, native);
        // failure_reported means that a swapchain operation failed after the last successful present. The saved image
        // is then an older frame, so the run fails too.
        window->shared->failed |= !saved || window->surface.failure_reported;
    }
    if (window->surface.swapchain.gpu) {
        _saker_attachment_destroy(&native->headless_image.color, window->surface.swapchain.gpu);
    }
    _sapp_free(&window->shared->context, native);
}

static VkResult _sapp_headless_create_surface(const _sapp_window_t* window, VkInstance instance,
                                              VkSurfaceKHR* surface) {
    (void)window;
    (void)instance;
    *surface = VK_NULL_HANDLE;
    return VK_SUCCESS;
}

static void _sapp_headless_apply_size_limits(_sapp_window_t* window) {
    VkExtent2D* size = &window->native_size;
    const VkExtent2D high = window->max_size;
    size->width = _saker_clamp(size->width, window->min_size.width, high.width ? high.width : UINT32_MAX);
    size->height = _saker_clamp(size->height, window->min_size.height, high.height ? high.height : UINT32_MAX);
}

// The remaining operations have no native state to update.
static void _sapp_headless_ignore(void* connection) {
    (void)connection;
}

static void _sapp_headless_ignore_window(_sapp_window_t* window) {
    (void)window;
}

static void _sapp_headless_ignore_icon(_sapp_window_t* window, const sapp_image_desc* images, int count) {
    (void)window;
    (void)images;
    (void)count;
}

static void _sapp_headless_ignore_cursor(_sapp_window_t* window, sapp_mouse_cursor slot, const sapp_image_desc* image) {
    (void)window;
    (void)slot;
    (void)image;
}

static const _sapp_platform_t* _sapp_headless_platform(void) {
    static _sapp_platform_t platform;
    platform.surface_extension = NULL;
    platform.connect = _sapp_headless_connect;
    platform.disconnect = _sapp_headless_disconnect;
    platform.now = _sapp_headless_now;
    platform.process_events = _sapp_headless_process_events;
    platform.wake = _sapp_headless_ignore;
    platform.publish_clipboard = _sapp_headless_ignore;
    platform.fetch_clipboard = _sapp_headless_ignore;
    platform.open_window = _sapp_headless_open_window;
    platform.show_window = _sapp_headless_show_window;
    platform.close_window = _sapp_headless_close_window;
    platform.create_surface = _sapp_headless_create_surface;
    platform.apply_title = _sapp_headless_ignore_window;
    platform.apply_fullscreen = _sapp_headless_ignore_window;
    platform.apply_position = _sapp_headless_ignore_window;
    platform.apply_size_limits = _sapp_headless_apply_size_limits;
    platform.apply_borderless = _sapp_headless_ignore_window;
    platform.apply_cursor = _sapp_headless_ignore_window;
    platform.apply_pointer_lock = _sapp_headless_ignore_window;
    platform.set_icon = _sapp_headless_ignore_icon;
    platform.set_cursor_image = _sapp_headless_ignore_cursor;
    return &platform;
}
// ======== back in src/app/frontend/main.h ========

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
// ======== back in src/app/app.h ========

SOKOL_API_IMPL void sapp_needs_sakers_implementation_so_delete_your_copy_of_sokol_app_h(void) {}

// ======== src/base/warnings_pop.h ========
// Restores the compiler warnings that warnings_push.h has disabled.

#ifdef __clang__
#pragma clang diagnostic pop
#endif

#if defined(_MSC_VER) && defined(__clang__)
#pragma clang diagnostic pop
#elif defined(_MSC_VER)
#pragma warning(pop)
#endif
// ======== back in src/app/app.h ========
#endif // SOKOL_APP_IMPL
