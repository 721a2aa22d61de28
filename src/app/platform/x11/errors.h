// X11 error handlers. By default, Xlib exits the process when a request fails or the connection breaks. These handlers
// turn the loss of a window or of the server into an orderly shutdown, and pass every other error to the previous
// handlers.
#pragma once
#include "app/platform/x11/connection.h"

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
