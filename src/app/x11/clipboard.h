// X11 clipboard: the CLIPBOARD selection of the ICCCM. X stores nothing itself: whoever copied last answers each
// request to paste, so both directions are a conversation with a program that may be slow or gone.
#pragma once
#include "app/x11/connection.h"

#define _SAPP_X11_CLIPBOARD_PATIENCE_SECONDS 0.1 // for the owner's answer
#define _SAPP_X11_PIECE_PATIENCE_SECONDS 2.0     // for each piece of a long text, from an owner that has answered

// Text on its way in. It replaces the program's only when it is complete.
typedef struct {
    char* text;
    size_t capacity;
    size_t length; // may exceed the capacity; the excess is dropped
} _sapp_x11_paste_t;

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
    x11->clipboard_time = _sapp_x11_server_time(x11);
    XSetSelectionOwner(x11->display, x11->atoms.clipboard, x11->clipboard_window, x11->clipboard_time);
    if (XGetSelectionOwner(x11->display, x11->atoms.clipboard) != x11->clipboard_window) {
        _SAPP_ERROR(&x11->program->host, SAPP_LOGITEM_LINUX_X11_FAILED_TO_BECOME_OWNER_OF_CLIPBOARD,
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

// Puts the form that was asked for into the requestor's property. False if we do not have it.
static bool _sapp_x11_convert_clipboard(const _sapp_x11_t* x11, Window requestor, Atom target, Atom property) {
    const _sapp_x11_atoms_t* atoms = &x11->atoms;
    const char* text = x11->program->clipboard;
    const bool fits = strlen(text) / sizeof(uint32_t) < _sapp_x11_max_property_words(x11);
    Atom type = target;
    if (target == atoms->targets) {
        const Atom targets[] = {atoms->targets, atoms->multiple, atoms->timestamp, atoms->utf8_string,
                                atoms->plain_text};
        type = XA_ATOM;
        _sapp_x11_write_words(x11, requestor, property, type, targets, _SAKER_COUNT(targets));
    } else if (target == atoms->timestamp) {
        type = XA_INTEGER;
        _sapp_x11_write_words(x11, requestor, property, type, &x11->clipboard_time, 1);
    } else if (fits && (target == atoms->utf8_string || target == atoms->plain_text)) {
        _sapp_x11_write_text(x11, requestor, property, type, text);
    } else {
        return false;
    }
    return _sapp_x11_was_stored(x11, requestor, property, type);
}

// For MULTIPLE, the property lists pairs of a target and a property. A target that fails is replaced by None.
static bool _sapp_x11_convert_each(const _sapp_x11_t* x11, Window requestor, Atom property) {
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
static Atom _sapp_x11_serve_clipboard(const _sapp_x11_t* x11, const XSelectionRequestEvent* request) {
    // A request from before our time was meant for the earlier text. The server's clock wraps at 32 bits.
    if (request->time != CurrentTime && (int32_t)(uint32_t)(request->time - x11->clipboard_time) < 0) {
        return None;
    }
    if (request->target == x11->atoms.multiple) {
        return _sapp_x11_convert_each(x11, request->requestor, request->property) ? request->property : None;
    }
    const Atom property = request->property ? request->property : request->target; // old programs name none
    return _sapp_x11_convert_clipboard(x11, request->requestor, request->target, property) ? property : None;
}

static void _sapp_x11_on_clipboard_request(const _sapp_x11_t* x11, const XSelectionRequestEvent* request) {
    const XErrorHandler handler = _sapp_x11_begin_tolerance(x11);
    XEvent answer;
    memset(&answer, 0, sizeof(answer));
    answer.xselection.type = SelectionNotify;
    answer.xselection.requestor = request->requestor;
    answer.xselection.selection = request->selection;
    answer.xselection.target = request->target;
    answer.xselection.time = request->time;
    answer.xselection.property = _sapp_x11_serve_clipboard(x11, request);
    XSendEvent(x11->display, request->requestor, False, NoEventMask, &answer);
    _sapp_x11_end_tolerance(x11, handler);
}

// Takes what the owner has put into our property, which also asks for the next piece. Returns the property's type,
// and sets `size` to the number of bytes of text.
static Atom _sapp_x11_take_piece(const _sapp_x11_t* x11, _sapp_x11_paste_t* paste, size_t* size) {
    const _sapp_x11_property_t piece = _sapp_x11_read_property(x11, x11->clipboard_window, x11->atoms.clipboard, true);
    *size = piece.format == _SAPP_X11_FORMAT_BYTES ? piece.count : 0;
    if (*size > 0 && paste->length + *size < paste->capacity) {
        memcpy(paste->text + paste->length, piece.data, *size);
    }
    paste->length += *size;
    _sapp_x11_free_property(&piece);
    return piece.type;
}

// Long text comes in pieces, and an empty one ends it. Even text that is too long is read to its end, since some
// owners serve nobody else until then; the limit only stops one that never ends.
static bool _sapp_x11_receive_pieces(const _sapp_x11_t* x11, _sapp_x11_paste_t* paste) {
    XEvent change;
    double deadline = _sapp_x11_now() + _SAPP_X11_PIECE_PATIENCE_SECONDS;
    while (paste->length < INT_MAX && _sapp_x11_await(x11, x11->clipboard_window, PropertyNotify, deadline, &change)) {
        size_t size = 0;
        if (change.xproperty.state == PropertyNewValue && _sapp_x11_take_piece(x11, paste, &size) != None) {
            if (size == 0) {
                return true;
            }
            deadline = _sapp_x11_now() + _SAPP_X11_PIECE_PATIENCE_SECONDS;
        }
    }
    return false;
}

// An answer that came too late for an earlier request is not the one to the next. If it offered pieces, its owner is
// still waiting to send them.
static void _sapp_x11_discard_late_answer(const _sapp_x11_t* x11) {
    _sapp_x11_paste_t nowhere = {NULL, 0, 0};
    size_t size = 0;
    if (_sapp_x11_take_piece(x11, &nowhere, &size) == x11->atoms.incremental) {
        _sapp_x11_receive_pieces(x11, &nowhere);
    }
    XEvent answer;
    while (XCheckTypedWindowEvent(x11->display, x11->clipboard_window, SelectionNotify, &answer)) {
    }
}

static bool _sapp_x11_receive_clipboard(const _sapp_x11_t* x11, _sapp_x11_paste_t* paste) {
    const Window window = x11->clipboard_window;
    _sapp_x11_discard_late_answer(x11);
    XConvertSelection(x11->display, x11->atoms.clipboard, x11->atoms.utf8_string, x11->atoms.clipboard, window,
                      _sapp_x11_server_time(x11));
    const double deadline = _sapp_x11_now() + _SAPP_X11_CLIPBOARD_PATIENCE_SECONDS;
    XEvent answer;
    if (!_sapp_x11_await(x11, window, SelectionNotify, deadline, &answer) || answer.xselection.property == None) {
        return false;
    }
    size_t size = 0;
    const Atom type = _sapp_x11_take_piece(x11, paste, &size);
    return type == x11->atoms.incremental ? _sapp_x11_receive_pieces(x11, paste) : type == x11->atoms.utf8_string;
}

static void _sapp_x11_fetch_clipboard(void* connection) {
    const _sapp_x11_t* x11 = (const _sapp_x11_t*)connection;
    _sapp_program_t* program = x11->program;
    const Window owner = XGetSelectionOwner(x11->display, x11->atoms.clipboard);
    if (owner == None || owner == x11->clipboard_window) {
        return;
    }
    _sapp_x11_paste_t paste = {NULL, (size_t)program->desc.clipboard_size, 0};
    paste.text = (char*)_sapp_allocate(&program->host, paste.capacity, _SAKER_ERROR, "pasted text");
    if (!paste.text) {
        return;
    }
    const bool complete = _sapp_x11_receive_clipboard(x11, &paste);
    if (paste.length >= paste.capacity) {
        _SAPP_ERROR(&program->host, SAPP_LOGITEM_CLIPBOARD_STRING_TOO_BIG,
                    "sapp_get_clipboard_string: %zu bytes do not fit sapp_desc.clipboard_size (%zu)", paste.length,
                    paste.capacity);
    } else if (complete) {
        memcpy(program->clipboard, paste.text, paste.length + 1);
    }
    _sapp_free(&program->host, paste.text);
}
