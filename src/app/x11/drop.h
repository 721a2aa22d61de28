// X11 drag and drop: the receiving side of XDND, versions 0 to 5, for lists of files.
// The source sends Enter, any number of Positions, then Leave or Drop. After Drop we ask for the list as a selection.
#pragma once
#include "app/x11/connection.h"

enum {
    _SAPP_XDND_VERSION = 5,
    _SAPP_XDND_VERSION_SHIFT = 24, // in the flags of Enter
    _SAPP_XDND_HAS_TYPE_LIST = 1,  // likewise: there are more types than the message holds
    _SAPP_XDND_FIRST_TYPE_WORD = 2,
    _SAPP_XDND_ACCEPTED = 1, // in the flags of Status and Finished
};

static void _sapp_x11_accept_drops(const _sapp_x11_window_t* native) {
    const Atom version = _SAPP_XDND_VERSION;
    _sapp_x11_write_words(native->x11, native->handle, native->x11->atoms.drop_aware, XA_ATOM, &version, 1);
}

static void _sapp_x11_answer_drag(const _sapp_x11_window_t* native, Atom type, const long* words) {
    XEvent message = _sapp_x11_make_message(native->drag.source, type, words);
    const XErrorHandler handler = _sapp_x11_begin_tolerance(native->x11);
    XSendEvent(native->x11->display, native->drag.source, False, NoEventMask, &message);
    _sapp_x11_end_tolerance(native->x11, handler);
}

static void _sapp_x11_finish_drag(_sapp_x11_window_t* native, bool accepted) {
    const _sapp_x11_atoms_t* atoms = &native->x11->atoms;
    const long words[] = {(long)native->handle, accepted ? _SAPP_XDND_ACCEPTED : 0,
                          accepted ? (long)atoms->drop_action_copy : None, 0, 0};
    _sapp_x11_answer_drag(native, atoms->drop_finished, words);
    native->drag.source = None;
}

static void _sapp_x11_on_drag_enter(_sapp_x11_window_t* native, const long* words) {
    const _sapp_x11_t* x11 = native->x11;
    _sapp_x11_drag_t* drag = &native->drag;
    memset(drag, 0, sizeof(*drag));
    drag->version = (uint8_t)(words[1] >> _SAPP_XDND_VERSION_SHIFT);
    if (drag->version > _SAPP_XDND_VERSION) {
        return;
    }
    drag->source = (Window)words[0];
    for (int i = _SAPP_XDND_FIRST_TYPE_WORD; i < _SAPP_X11_MESSAGE_WORDS; i++) {
        drag->has_files |= (Atom)words[i] == x11->atoms.uri_list;
    }
    if (words[1] & _SAPP_XDND_HAS_TYPE_LIST) {
        const XErrorHandler handler = _sapp_x11_begin_tolerance(x11);
        drag->has_files |= _sapp_x11_property_lists(x11, drag->source, x11->atoms.drop_types, x11->atoms.uri_list);
        _sapp_x11_end_tolerance(x11, handler);
    }
}

static void _sapp_x11_on_drag_position(_sapp_x11_window_t* native, const long* words) {
    const _sapp_x11_t* x11 = native->x11;
    _sapp_x11_drag_t* drag = &native->drag;
    const int root_x = (int16_t)(words[2] >> 16);
    const int root_y = (int16_t)words[2];
    Window child = None;
    XTranslateCoordinates(x11->display, x11->root, native->handle, root_x, root_y, &drag->x, &drag->y, &child);

    // The empty rectangle asks for a Position at every move.
    const long status[] = {(long)native->handle, drag->has_files ? _SAPP_XDND_ACCEPTED : 0, 0, 0,
                           drag->has_files ? (long)x11->atoms.drop_action_copy : None};
    _sapp_x11_answer_drag(native, x11->atoms.drop_status, status);
}

static void _sapp_x11_on_drag_release(_sapp_x11_window_t* native, const long* words) {
    const _sapp_x11_atoms_t* atoms = &native->x11->atoms;
    if (!native->drag.has_files) {
        _sapp_x11_finish_drag(native, false);
        return;
    }
    const Time time = native->drag.version >= 1 ? (Time)words[2] : CurrentTime;
    XConvertSelection(native->x11->display, atoms->drop_selection, atoms->uri_list, atoms->drop_selection,
                      native->handle, time);
}

// Ignores messages that are not XDND's, or not from the source that entered.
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
        native->drag.source = None;
    }
}

static void _sapp_x11_on_drop_data(_sapp_window_t* window, const XSelectionEvent* answer) {
    _sapp_x11_window_t* native = _sapp_x11_window(window);
    const Atom selection = native->x11->atoms.drop_selection;
    if (answer->selection != selection || native->drag.source == None) {
        return;
    }
    const _sapp_x11_property_t list = _sapp_x11_read_property(native->x11, native->handle, selection, true);
    const bool accepted =
        answer->property != None && list.format == _SAPP_X11_FORMAT_BYTES &&
        _sapp_input_drop(window, (const char*)list.data, list.count, (float)native->drag.x, (float)native->drag.y);
    _sapp_x11_free_property(&list);
    _sapp_x11_finish_drag(native, accepted);
}
