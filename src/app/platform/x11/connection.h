// X11 connection: the state that all the X11 files share, and helpers for waiting, properties and client messages.
#pragma once
#include "app/core/input.h"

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
