// X11 clipboard, copying: owns the CLIPBOARD selection (ICCCM section 2). The X server stores no clipboard data. The
// client that copied last answers every paste request, and passes the text to the desktop's clipboard manager before it
// exits.
#pragma once
#include "app/platform/x11/text.h"
#include "app/platform/x11/incr.h"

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
