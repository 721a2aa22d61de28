// Events: input and window events, which the application receives through sapp_desc.event_cb.
// Events are sent between frames, from when init_cb returns until cleanup_cb is called; earlier and later events are
// dropped. If the window is already iconified, focused or under the mouse when init_cb returns, the matching events are
// sent before the first frame.
#pragma once
#include "app/api/base.h"
#include "app/api/keycodes.h"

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
