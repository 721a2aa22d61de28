// X11 connection: the state that the files of this folder share, and their common tools.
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

// Strict ISO C hides the POSIX clock, and a feature macro would come too late in a header.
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
    _SAPP_X11_FORMAT_BYTES = 8,  // of a property
    _SAPP_X11_FORMAT_WORDS = 32, // each held in a long, whatever its size
};

typedef struct {
    double pixels_per_unit; // 0 unless the device declares the axis absolute
    double value;           // the latest position that the device reported
    bool has_value;
} _sapp_x11_axis_t;

// What is known of the grabbed pointer. Each pair is x and y.
typedef struct {
    int device;             // that moved it last; 0 for none
    bool reports_positions; // judging by its latest event, whatever it declares
    _sapp_x11_axis_t axes[2];
    double pointer[2];    // on the screen
    double unconfined[2]; // the same, but until the first motion where the pointer was before the grab
} _sapp_x11_motion_t;

typedef struct {
    _sapp_shared_t* shared;
    Display* display;
    bool disconnected;          // the server has gone, or has closed the connection
    int destroyed_window_count; // by other programs, and not closed yet
    _sapp_window_t* main_window;
    Window root;
    _sapp_x11_atoms_t atoms;
    XContext windows; // from an X window to our _sapp_window_t
    float dpi_scale;
    struct utsname machine;
    int wakeup_fd; // an eventfd, which other threads write to end a wait for input

    sapp_keycode keys[_SAPP_X11_KEYCODE_COUNT]; // by X key code
    XIM input_method;                           // may be null
    uint32_t modifiers;                         // of the latest event, for raw motion, which has none
    bool keys_held[_SAPP_X11_KEYCODE_COUNT];    // on the keyboard, wherever they went down
    _sapp_window_t* focus_window;               // the latest to get the focus, or null
    _sapp_window_t* keymap_window;              // whose FocusIn the next KeymapNotify belongs to, or null

    Cursor invisible_cursor;
    int xinput_opcode; // 0 without XInput 2
    _sapp_window_t* locked_window;
    bool pointer_grabbed;
    _sapp_x11_motion_t motion;

    Window clipboard_window;   // never shown; owns and receives the clipboard's text
    Time clipboard_time;       // when we last took the clipboard
    Window unresponsive_owner; // has not answered our latest request
    struct _sapp_x11_transfer_t* transfers;
} _sapp_x11_t;

// A drag from another program that is over the window.
typedef struct {
    Window source; // None if there is none
    int version;
    bool has_files;
    int x, y;
    bool released;    // and the list has been asked for
    bool incremental; // the list comes by the ICCCM's INCR
    char* list;       // the pieces so far, or null
    size_t list_size;
} _sapp_x11_drag_t;

typedef struct {
    _sapp_x11_t* x11;
    Window handle;
    XIC input_context;                           // may be null
    bool destroyed;                              // by another program
    bool has_keyboard;                           // the focus, and no other program's grab
    bool keys_down[_SAPP_X11_KEYCODE_COUNT];     // as the program has been told
    bool covers_monitor;                         // fullscreen without the window manager's help
    VkRect2D windowed_area;                      // to go back to from that
    bool manager_fullscreen;                     // what the window manager last said
    Cursor theme_cursors[_SAPP_MOUSECURSOR_NUM]; // loaded when first shown
    Cursor image_cursors[_SAPP_MOUSECURSOR_NUM];
    _sapp_x11_drag_t drag;
} _sapp_x11_window_t;

static _sapp_x11_window_t* _sapp_x11_window(const _sapp_window_t* window) {
    return (_sapp_x11_window_t*)window->native;
}

// Null unless `handle` is one of our windows.
static _sapp_window_t* _sapp_x11_find_window(const _sapp_x11_t* x11, Window handle) {
    XPointer window = NULL;
    return XFindContext(x11->display, handle, x11->windows, &window) == 0 ? (_sapp_window_t*)(void*)window : NULL;
}

// Stores a function of a system library at `function_pointer`. False if either is missing. The library stays loaded,
// since an extension's library hooks the closing of the display.
static bool _sapp_x11_load_function(const char* library, const char* name, void* function_pointer) {
    void* handle = dlopen(library, RTLD_LAZY);
    void* function = handle ? dlsym(handle, name) : NULL;
    memcpy(function_pointer, &function, sizeof(function));
    return function != NULL;
}

// 0 if the server lacks the extension.
static int _sapp_x11_extension_opcode(const _sapp_x11_t* x11, const char* name) {
    int opcode = 0;
    int first_event = 0;
    int first_error = 0;
    const bool present = XQueryExtension(x11->display, name, &opcode, &first_event, &first_error);
    return present && !x11->disconnected ? opcode : 0;
}

// A window manager is the one client that redirects the requests of the root's children.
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

// Sleeps until the server sends something or `deadline` comes. False if it had already passed, or the server has gone.
static bool _sapp_x11_wait_for_server(const _sapp_x11_t* x11, double deadline) {
    const double milliseconds = (deadline - _sapp_x11_now()) * 1e3;
    if (milliseconds <= 0.0 || x11->disconnected) {
        return false;
    }
    struct pollfd server = {ConnectionNumber(x11->display), POLLIN, 0};
    (void)poll(&server, 1, (int)milliseconds + 1);
    return true;
}

// Takes the next event of one type for one window, and leaves all others queued. False if none comes by `deadline`.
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

// Xlib ends the process when a request fails, and another program's window can vanish at any moment. Requests between
// these two calls may fail.
static XErrorHandler _sapp_x11_begin_ignoring_errors(const _sapp_x11_t* x11) {
    XSync(x11->display, False);
    return XSetErrorHandler(_sapp_x11_ignore_error);
}

static void _sapp_x11_end_ignoring_errors(const _sapp_x11_t* x11, XErrorHandler previous) {
    XSync(x11->display, False);
    XSetErrorHandler(previous);
}

typedef struct {
    Atom type; // None if the window lacks the property
    int format;
    unsigned long count;
    unsigned char* data;
} _sapp_x11_property_t;

// Reads a whole property. Give the result to _sapp_x11_free_property.
static _sapp_x11_property_t _sapp_x11_read_property(const _sapp_x11_t* x11, Window window, Atom name, bool remove) {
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

// Whether a property that is a list of atoms has `atom` in it.
static bool _sapp_x11_list_contains(const _sapp_x11_property_t* list, Atom atom) {
    bool found = false;
    for (unsigned long i = 0; list->format == _SAPP_X11_FORMAT_WORDS && i < list->count; i++) {
        found |= ((const Atom*)list->data)[i] == atom;
    }
    return found;
}

static bool _sapp_x11_property_contains(const _sapp_x11_t* x11, Window window, Atom name, Atom atom) {
    const _sapp_x11_property_t list = _sapp_x11_read_property(x11, window, name, false);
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

// The most 32-bit words that one property can be given at a time.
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

// The SAPP_MODIFIER_* bits for an X event's state.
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

// X gives the state before an event; this applies the event's own key or button to it.
static unsigned _sapp_x11_state_after(unsigned state, unsigned own_mask, bool down) {
    return down ? state | own_mask : state & ~own_mask;
}

// One RGBA pixel as X wants it, 0xAARRGGBB, with its colour scaled by `weight` / 255.
static uint32_t _sapp_x11_pack_pixel(const uint8_t* rgba, uint32_t weight) {
    uint32_t pixel = rgba[3];
    for (int channel = 0; channel < 3; channel++) {
        pixel = pixel << CHAR_BIT | (rgba[channel] * weight + UINT8_MAX / 2) / UINT8_MAX;
    }
    return pixel;
}
