// X11 clipboard, pasting: reads the CLIPBOARD selection from its owner, another client that may be slow or may have
// exited.
#pragma once
#include "app/platform/x11/clipboard.h"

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
