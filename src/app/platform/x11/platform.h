// The X11 platform: connecting to the server, dispatching events, and the _sapp_platform_t table.
#pragma once
#include "app/core/decimal.h"
#include "app/platform/x11/errors.h"
#include "app/platform/x11/paste.h"
#include "app/platform/x11/window.h"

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
