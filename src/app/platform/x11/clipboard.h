// X11 clipboard: owning the CLIPBOARD selection of the ICCCM. X stores nothing itself: whoever copied last answers each
// request to paste, and hands the text to the desktop's clipboard manager before it ends.
#pragma once
#include "app/platform/x11/text.h"
#include "app/platform/x11/incr.h"

// For each answer of another program, and each piece of a long text.
#define _SAPP_X11_SELECTION_TIMEOUT_SECONDS 2.0
// For all of the clipboard manager's requests together.
#define _SAPP_X11_SAVE_TIMEOUT_SECONDS 10.0

static void _sapp_x11_init_clipboard(_sapp_x11_t* x11) {
    XSetWindowAttributes attributes = _SAKER_ZERO;
    attributes.event_mask = PropertyChangeMask;
    x11->clipboard_window =
        XCreateWindow(x11->display, x11->root, 0, 0, 1, 1, 0, 0, InputOnly, NULL, CWEventMask, &attributes);
}

// The server's time, which the ICCCM wants in place of CurrentTime. Appending nothing to a property brings it.
static Time _sapp_x11_server_time(const _sapp_x11_t* x11) {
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

// Whether a write to the property has worked: the server may lack the memory, or the atom may be none.
static bool _sapp_x11_was_stored(const _sapp_x11_t* x11, Window window, Atom name, Atom type) {
    _sapp_x11_property_t head = _SAKER_ZERO;
    unsigned long unread = 0;
    XGetWindowProperty(x11->display, window, name, 0, 0, False, AnyPropertyType, &head.type, &head.format, &head.count,
                       &unread, &head.data);
    _sapp_x11_free_property(&head);
    return head.type == type;
}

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

// Puts the form that was asked for into the requestor's property. False if we do not have it.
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
        // It has no data. Listing it tells the manager that we will ask for the text to be saved.
        type = atoms->null;
        _sapp_x11_write_words(x11, requestor, property, type, &type, 0);
    } else {
        return _sapp_x11_is_text_target(x11, target) && _sapp_x11_convert_text(x11, requestor, target, property);
    }
    return _sapp_x11_was_stored(x11, requestor, property, type);
}

// For MULTIPLE, the property lists pairs of a target and a property. A target that fails is replaced by None.
static bool _sapp_x11_convert_multiple(_sapp_x11_t* x11, Window requestor, Atom property) {
    const _sapp_x11_property_t list = _sapp_x11_read_property(x11, requestor, property, false);
    const bool is_list = list.format == _SAPP_X11_FORMAT_WORDS && list.count % 2 == 0;
    if (is_list) {
        Atom* pairs = (Atom*)list.data;
        for (unsigned long i = 0; i < list.count; i += 2) {
            pairs[i] = _sapp_x11_convert_clipboard(x11, requestor, pairs[i], pairs[i + 1]) ? pairs[i] : None;
        }
        _sapp_x11_write_words(x11, requestor, property, list.type, pairs, list.count);
    }
    _sapp_x11_free_property(&list);
    return is_list;
}

// Returns the property that holds the answer, or None to refuse.
static Atom _sapp_x11_serve_clipboard(_sapp_x11_t* x11, const XSelectionRequestEvent* request) {
    // A request from before our time was meant for the earlier text. The server's clock wraps at 32 bits.
    if (request->time != CurrentTime && (int32_t)(uint32_t)(request->time - x11->clipboard_time) < 0) {
        return None;
    }
    if (request->target == x11->atoms.multiple) {
        return _sapp_x11_convert_multiple(x11, request->requestor, request->property) ? request->property : None;
    }
    const Atom property = request->property ? request->property : request->target; // old programs name none
    return _sapp_x11_convert_clipboard(x11, request->requestor, request->target, property) ? property : None;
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

// Serves the event if it is another program's request for the text, or for a piece of it.
static bool _sapp_x11_serve_clipboard_event(_sapp_x11_t* x11, const XEvent* event) {
    if (event->type == SelectionRequest && event->xselectionrequest.owner == x11->clipboard_window) {
        _sapp_x11_on_clipboard_request(x11, &event->xselectionrequest);
        return true;
    }
    return event->type == PropertyNotify && _sapp_x11_continue_transfer(x11, &event->xproperty);
}

// Lets the desktop's clipboard manager fetch the text, as freedesktop.org's ClipboardManager specification has it.
// Call when the windows are closed: other events are dropped.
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
