// Outgoing INCR transfers (ICCCM section 2.7.2): copied text that exceeds the server's maximum request size is sent in
// chunks. The requestor asks for each chunk by deleting the property, so any number of transfers can run without
// blocking the main loop.
#pragma once
#include "app/platform/x11/connection.h"

// A transfer is abandoned if the requestor does not ask for a chunk for this long.
#define _SAPP_X11_TRANSFER_TIMEOUT_SECONDS 10.0

// The deadline that marks a transfer as ended. It is earlier than any time that _sapp_x11_now returns.
#define _SAPP_X11_TRANSFER_ENDED 0.0

enum { _SAPP_X11_CHUNK_BYTES = 1 << 20 };

typedef struct _sapp_x11_transfer_t {
    struct _sapp_x11_transfer_t* next;
    Window requestor;
    Atom property;
    Atom type;
    char* data; // a private copy, because the clipboard may change during the transfer
    size_t size;
    size_t sent;
    double deadline;
} _sapp_x11_transfer_t;

// Frees the transfers whose deadline is at or before `time`.
static void _sapp_x11_expire_transfers(_sapp_x11_t* x11, double time) {
    for (_sapp_x11_transfer_t** link = &x11->transfers; *link;) {
        _sapp_x11_transfer_t* transfer = *link;
        if (transfer->deadline > time) {
            link = &transfer->next;
            continue;
        }
        *link = transfer->next;
        _sapp_free(&x11->shared->context, transfer->data);
        _sapp_free(&x11->shared->context, transfer);
    }
}

static void _sapp_x11_free_ended_transfers(_sapp_x11_t* x11) {
    _sapp_x11_expire_transfers(x11, _SAPP_X11_TRANSFER_ENDED);
}

// Starts a transfer, and takes ownership of `data` even on failure. Call between _sapp_x11_begin_ignoring_errors and
// _sapp_x11_end_ignoring_errors. On failure, logs an error and returns false.
static bool _sapp_x11_start_transfer(_sapp_x11_t* x11, Window requestor, Atom property, Atom type, char* data) {
    const _sapp_context_t* context = &x11->shared->context;
    _sapp_x11_transfer_t* transfer =
        (_sapp_x11_transfer_t*)_sapp_allocate(context, sizeof(*transfer), _SAKER_ERROR, "copied text");
    if (!transfer) {
        _sapp_free(context, data);
        return false;
    }
    transfer->next = x11->transfers;
    transfer->requestor = requestor;
    transfer->property = property;
    transfer->type = type;
    transfer->data = data;
    transfer->size = strlen(data);
    transfer->deadline = _sapp_x11_now() + _SAPP_X11_TRANSFER_TIMEOUT_SECONDS;
    x11->transfers = transfer;

    // A requestor that starts again has abandoned its earlier transfer.
    for (_sapp_x11_transfer_t* older = transfer->next; older; older = older->next) {
        if (older->requestor == requestor && older->property == property) {
            older->deadline = _SAPP_X11_TRANSFER_ENDED;
        }
    }
    _sapp_x11_free_ended_transfers(x11);

    XWindowAttributes attributes = _SAKER_ZERO;
    XGetWindowAttributes(x11->display, requestor, &attributes);
    XSelectInput(x11->display, requestor, attributes.your_event_mask | PropertyChangeMask);
    const unsigned long size = transfer->size;
    _sapp_x11_write_words(x11, requestor, property, x11->atoms.incremental, &size, 1);
    return true;
}

// If the event requests a transfer's next chunk, sends it and returns true. An empty chunk ends the transfer.
static bool _sapp_x11_continue_transfer(_sapp_x11_t* x11, const XPropertyEvent* event) {
    _sapp_x11_transfer_t* transfer = x11->transfers;
    while (transfer && (transfer->requestor != event->window || transfer->property != event->atom)) {
        transfer = transfer->next;
    }
    if (!transfer || event->state != PropertyDelete) {
        return false;
    }
    SOKOL_ASSERT(transfer->sent <= transfer->size);
    const size_t largest = _sapp_x11_max_property_words(x11) * sizeof(uint32_t);
    size_t size = transfer->size - transfer->sent;
    size = size < largest ? size : largest;
    size = size < _SAPP_X11_CHUNK_BYTES ? size : (size_t)_SAPP_X11_CHUNK_BYTES;

    const XErrorHandler handler = _sapp_x11_begin_ignoring_errors(x11);
    XChangeProperty(x11->display, transfer->requestor, transfer->property, transfer->type, _SAPP_X11_FORMAT_BYTES,
                    PropModeReplace, (const unsigned char*)transfer->data + transfer->sent, (int)size);
    _sapp_x11_end_ignoring_errors(x11, handler);
    transfer->sent += size;
    transfer->deadline = size > 0 ? _sapp_x11_now() + _SAPP_X11_TRANSFER_TIMEOUT_SECONDS : _SAPP_X11_TRANSFER_ENDED;
    _sapp_x11_free_ended_transfers(x11);
    return true;
}
