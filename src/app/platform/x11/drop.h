// X11 drag and drop: the target side of the XDND protocol, versions 0 to 5, for lists of files.
// The source sends XdndEnter, any number of XdndPosition messages, and then XdndLeave or XdndDrop. After XdndDrop, the
// target requests the URI list through the XdndSelection selection.
#pragma once
#include "app/platform/x11/connection.h"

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
