// Event queue: events that arose while a callback was running, as when it shows a message box on Windows.
#pragma once
#include "app/api/events.h"
#include "app/core/context.h"

// All zero: empty.
typedef struct {
    sapp_event* events;
    size_t first; // the oldest that has not been taken
    size_t end;
    size_t capacity;
} _sapp_event_queue_t;

// False after an error.
static bool _sapp_event_queue_grow(_sapp_event_queue_t* queue, const _sapp_context_t* context) {
    enum { FIRST_CAPACITY = 16 };
    const size_t count = queue->end - queue->first;
    const size_t capacity = count > 0 ? 2 * count : (size_t)FIRST_CAPACITY;
    sapp_event* events = (sapp_event*)_sapp_allocate(context, capacity * sizeof(sapp_event), _SAKER_ERROR, "an event");
    if (!events) {
        return false;
    }
    if (count > 0) {
        memcpy(events, queue->events + queue->first, count * sizeof(sapp_event));
    }
    _sapp_free(context, queue->events);
    const _sapp_event_queue_t grown = {events, 0, count, capacity};
    *queue = grown;
    return true;
}

// A run of mouse moves becomes one, so that the queue stays short however long a callback takes.
static void _sapp_event_queue_push(_sapp_event_queue_t* queue, const _sapp_context_t* context, const sapp_event* event) {
    sapp_event* last = queue->end > queue->first ? &queue->events[queue->end - 1] : NULL;
    if (last && last->type == SAPP_EVENTTYPE_MOUSE_MOVE && event->type == SAPP_EVENTTYPE_MOUSE_MOVE &&
        last->ext.window.id == event->ext.window.id) {
        sapp_event merged = *event;
        merged.mouse_dx += last->mouse_dx;
        merged.mouse_dy += last->mouse_dy;
        *last = merged;
    } else if (queue->end < queue->capacity || _sapp_event_queue_grow(queue, context)) {
        queue->events[queue->end++] = *event;
    }
}

// Takes the oldest event. False if there is none.
static bool _sapp_event_queue_pop(_sapp_event_queue_t* queue, sapp_event* event) {
    if (queue->first == queue->end) {
        queue->first = 0;
        queue->end = 0;
        return false;
    }
    *event = queue->events[queue->first++];
    return true;
}

// Removes the events of a window that has been closed.
static inline void _sapp_event_queue_remove_window(_sapp_event_queue_t* queue, uint32_t window_id) {
    size_t kept = queue->first;
    for (size_t i = queue->first; i < queue->end; i++) {
        if (queue->events[i].ext.window.id != window_id) {
            queue->events[kept++] = queue->events[i];
        }
    }
    queue->end = kept;
}
