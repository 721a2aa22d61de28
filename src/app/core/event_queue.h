// A FIFO queue for events that occur while a callback is running, for example while it shows a message box on Windows.
// They are sent after the callback returns, so that callbacks never nest.
#pragma once
#include "app/api/events.h"
#include "app/core/context.h"

// A zeroed queue is empty.
typedef struct {
    sapp_event* events;
    size_t first; // index of the oldest event
    size_t end;   // one past the index of the newest event
    size_t capacity;
} _sapp_event_queue_t;

// Moves the events to a new array with free space. If allocation fails, logs an error and returns false.
static bool _sapp_event_queue_grow(_sapp_event_queue_t* queue, const _sapp_context_t* context) {
    SOKOL_ASSERT(queue->first <= queue->end && queue->end == queue->capacity);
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
    queue->events = events;
    queue->first = 0;
    queue->end = count;
    queue->capacity = capacity;
    return true;
}

// Appends an event, or logs an error and drops it if memory runs out. Consecutive mouse moves are merged, so the queue
// stays short however long a callback takes.
static void _sapp_event_queue_push(_sapp_event_queue_t* queue, const _sapp_context_t* context,
                                   const sapp_event* event) {
    sapp_event* last = queue->end > queue->first ? &queue->events[queue->end - 1] : NULL;
    if (last && last->type == SAPP_EVENTTYPE_MOUSE_MOVE && event->type == SAPP_EVENTTYPE_MOUSE_MOVE &&
        last->ext.window.id == event->ext.window.id) {
        sapp_event merged = *event;
        merged.mouse_dx += last->mouse_dx;
        merged.mouse_dy += last->mouse_dy;
        *last = merged;
        return;
    }
    if (queue->end == queue->capacity) {
        if (!_sapp_event_queue_grow(queue, context)) {
            return;
        }
    }
    queue->events[queue->end++] = *event;
}

// Moves the oldest event to `*event`. Returns false if the queue is empty.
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
