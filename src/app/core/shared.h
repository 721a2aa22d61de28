// The state that all windows and the platform share: the sapp_desc, the quit flags, the clipboard text and the dropped
// files. This file also applies the desc's defaults and invokes the application's callbacks.
#pragma once
#include "app/api/run.h"
#include "app/core/event_queue.h"
#include "app/core/uri_list.h"

enum {
    _SAPP_DEFAULT_CLIPBOARD_SIZE = 8192,
    _SAPP_DEFAULT_PATH_SIZE = 2048,
};

typedef struct {
    sapp_desc desc; // with the defaults filled in
    _sapp_context_t context;
    sapp_environment_defaults formats; // the same for every window
    uint64_t frame_count;
    int callback_depth;                // nonzero while a callback is running
    _sapp_event_queue_t queued_events; // sent when callback_depth returns to 0
    bool events_enabled;               // from the return of init_cb until cleanup_cb
    bool frame_needed;                 // input or a window change since the last frame began needs a new one
    bool quit_requested;               // the application can still cancel this
    bool quit_confirmed;               // the run ends after this frame
    bool cleaned_up;                   // cleanup_cb has been called
    bool failed;                       // the run ends with a failure status
    double fixed_frame_seconds;        // if nonzero, the frame duration to report
    char* clipboard;                   // desc.clipboard_size bytes; null if the clipboard is disabled
    _sapp_path_list_t dropped;         // has no storage if drag and drop is disabled
} _sapp_shared_t;

// Replaces zero with `fallback`. A negative number is reported as an invalid argument, and replaced too.
static void _sapp_default_number(const _sapp_context_t* context, const char* name, int* number, int fallback) {
    if (*number < 0) {
        _SAPP_REJECT(context, "sapp_desc.%s is %d and must not be negative", name, *number);
    }
    if (*number <= 0) {
        *number = fallback;
    }
}

static bool _sapp_is_valid_scale(float scale) {
    return scale > 0.0f && scale <= 1.0f;
}

static void _sapp_default_desc_ext(const _sapp_context_t* context, sapp_desc* desc) {
    if (!_sapp_is_valid_scale(desc->ext.framebuffer_scale)) {
        if (desc->ext.framebuffer_scale != 0.0f) {
            _SAPP_REJECT(context, "sapp_desc.ext.framebuffer_scale is %g and must be from 0 to 1",
                         (double)desc->ext.framebuffer_scale);
        }
        desc->ext.framebuffer_scale = 1.0f;
    }
    if ((uint32_t)desc->ext.gpu_preference > (uint32_t)SAPPX_GPUPREFERENCE_LOW_POWER) {
        _SAPP_REJECT(context, "sapp_desc.ext.gpu_preference is %d, which is not an sappx_gpu_preference",
                     (int)desc->ext.gpu_preference);
    }
    if (desc->ext.gpu_preference != SAPPX_GPUPREFERENCE_LOW_POWER) {
        desc->ext.gpu_preference = SAPPX_GPUPREFERENCE_HIGH_PERFORMANCE;
    }
}

static void _sapp_default_desc(const _sapp_context_t* context, sapp_desc* desc) {
    _sapp_default_number(context, "width", &desc->width, 0);
    _sapp_default_number(context, "height", &desc->height, 0);
    _sapp_default_number(context, "sample_count", &desc->sample_count, 1);
    _sapp_default_number(context, "swap_interval", &desc->swap_interval, 1);
    _sapp_default_number(context, "clipboard_size", &desc->clipboard_size, _SAPP_DEFAULT_CLIPBOARD_SIZE);
    _sapp_default_number(context, "max_dropped_files", &desc->max_dropped_files, 1);
    _sapp_default_number(context, "max_dropped_file_path_length", &desc->max_dropped_file_path_length,
                         _SAPP_DEFAULT_PATH_SIZE);
    if (desc->depth_format == _SAPP_PIXELFORMAT_DEFAULT) {
        desc->depth_format = SAPP_PIXELFORMAT_DEPTH;
    }
    if (desc->composite_mode == _SAPP_COMPOSITEMODE_DEFAULT) {
        desc->composite_mode = SAPP_COMPOSITEMODE_OPAQUE;
    }
    if (!desc->window_title) {
        desc->window_title = "sokol";
    }
    if (!desc->html5.canvas_selector) {
        desc->html5.canvas_selector = "#canvas";
    }
}

// Allocates the clipboard and dropped-file buffers, if enabled. On failure, logs a panic and returns false.
static bool _sapp_shared_allocate_buffers(_sapp_shared_t* shared) {
    const sapp_desc* desc = &shared->desc;
    if (desc->enable_clipboard) {
        shared->clipboard =
            (char*)_sapp_allocate(&shared->context, (size_t)desc->clipboard_size, _SAKER_PANIC, "the clipboard");
        if (!shared->clipboard) {
            return false;
        }
    }
    if (desc->enable_dragndrop) {
        _sapp_path_list_t* list = &shared->dropped;
        list->max_count = desc->max_dropped_files;
        list->path_size = (size_t)desc->max_dropped_file_path_length;
        const bool overflows = list->path_size > SIZE_MAX / (size_t)list->max_count;
        const size_t size = overflows ? SIZE_MAX : list->path_size * (size_t)list->max_count;
        list->storage = (char*)_sapp_allocate(&shared->context, size, _SAKER_PANIC, "dropped files");
        return list->storage != NULL;
    }
    return true;
}

// Copies `desc`, applies the defaults and allocates the buffers. On failure, logs a panic and returns false.
// _sapp_shared_destroy must be called in either case.
static bool _sapp_shared_init(_sapp_shared_t* shared, const sapp_desc* desc) {
    _sapp_context_t* context = &shared->context;
    context->logger = desc->logger;
    if ((desc->allocator.alloc_fn != NULL) == (desc->allocator.free_fn != NULL)) {
        context->allocator = desc->allocator;
    } else {
        _SAPP_REJECT(context, "sapp_desc.allocator needs both alloc_fn and free_fn, or neither");
    }
    shared->desc = *desc;
    _sapp_default_desc(context, &shared->desc);
    _sapp_default_desc_ext(context, &shared->desc);

    const sapp_pixel_format depth = shared->desc.depth_format;
    if (depth != SAPP_PIXELFORMAT_NONE && depth != SAPP_PIXELFORMAT_DEPTH && depth != SAPP_PIXELFORMAT_DEPTH_STENCIL) {
        _SAPP_PANIC(context, SAPP_LOGITEM_SWAPCHAIN_DEPTHFORMAT_INVALID,
                    "sapp_desc.depth_format is %d; it must be SAPP_PIXELFORMAT_DEPTH, _DEPTH_STENCIL or _NONE",
                    (int)depth);
        return false;
    }
    return _sapp_shared_allocate_buffers(shared);
}

static void _sapp_shared_destroy(_sapp_shared_t* shared) {
    _sapp_free(&shared->context, shared->queued_events.events);
    _sapp_free(&shared->context, shared->clipboard);
    _sapp_free(&shared->context, shared->dropped.storage);
}

// Calls `plain`, or `with_user_data` if `plain` is null. Both may be null.
static void _sapp_invoke_callback(_sapp_shared_t* shared, void (*plain)(void), void (*with_user_data)(void*)) {
    shared->callback_depth++;
    if (plain) {
        plain();
    } else if (with_user_data) {
        with_user_data(shared->desc.user_data);
    }
    shared->callback_depth--;
}

// Stops sending events and calls cleanup_cb, at most once per run.
static void _sapp_invoke_cleanup(_sapp_shared_t* shared) {
    shared->events_enabled = false;
    if (!shared->cleaned_up) {
        shared->cleaned_up = true;
        _sapp_invoke_callback(shared, shared->desc.cleanup_cb, shared->desc.cleanup_userdata_cb);
    }
}

static void _sapp_invoke_event_callback(_sapp_shared_t* shared, const sapp_event* event) {
    SOKOL_ASSERT(shared->callback_depth == 0);
    shared->frame_needed = true;
    shared->callback_depth++;
    if (shared->desc.event_cb) {
        shared->desc.event_cb(event);
    } else if (shared->desc.event_userdata_cb) {
        shared->desc.event_userdata_cb(event, shared->desc.user_data);
    }
    shared->callback_depth--;
}

// Sends the events that occurred during callbacks. No callback may be running.
static void _sapp_send_queued_events(_sapp_shared_t* shared) {
    while (shared->events_enabled) {
        sapp_event event;
        if (!_sapp_event_queue_pop(&shared->queued_events, &event)) {
            return;
        }
        _sapp_invoke_event_callback(shared, &event);
    }
}

// Sends an event to the application, or queues it if a callback is running. The event is dropped if init_cb has not
// returned yet, if cleanup_cb has been called, or if its window is not open.
static void _sapp_send_event(_sapp_shared_t* shared, const sapp_event* event) {
    if (!shared->events_enabled || event->ext.window.id == 0) {
        return;
    }
    if (shared->callback_depth > 0) {
        shared->frame_needed = true;
        _sapp_event_queue_push(&shared->queued_events, &shared->context, event);
        return;
    }
    _sapp_send_queued_events(shared);
    _sapp_invoke_event_callback(shared, event);
    _sapp_send_queued_events(shared);
}
