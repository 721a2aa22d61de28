// Program: what all windows of a run share: the description, the callbacks, the clipboard and the dropped files.
#pragma once
#include "app/api/run.h"
#include "app/core/event_queue.h"
#include "app/core/uri_list.h"

enum {
    _SAPP_DEFAULT_CLIPBOARD_SIZE = 8192,
    _SAPP_DEFAULT_PATH_SIZE = 2048,
};

typedef struct {
    sapp_desc desc; // with defaults
    _sapp_host_t host;
    sapp_environment_defaults formats; // of every window
    uint64_t frame_count;
    int callback_depth;
    _sapp_event_queue_t queued_events; // for when that is 0 again
    bool listening;                    // between init and cleanup
    bool frame_wanted;                 // something has happened since the last frame began
    bool quit_requested;               // can be withdrawn
    bool quit_ordered;
    bool cleaned_up;
    bool failed;                // the exit status must say so
    double fixed_frame_seconds; // replaces the clock, unless zero
    char* clipboard;            // desc.clipboard_size bytes; null if disabled
    _sapp_path_list_t dropped;  // no storage if disabled
} _sapp_program_t;

// Replaces zero with `fallback`, and a negative number too, after rejecting it.
static void _sapp_default_number(const _sapp_host_t* host, const char* name, int* number, int fallback) {
    if (*number < 0) {
        _SAPP_REJECT(host, "sapp_desc.%s is %d and must not be negative", name, *number);
    }
    if (*number <= 0) {
        *number = fallback;
    }
}

static bool _sapp_is_scale(float scale) {
    return scale > 0.0f && scale <= 1.0f;
}

static void _sapp_default_display(const _sapp_host_t* host, sapp_desc* desc) {
    if (!_sapp_is_scale(desc->ext.framebuffer_scale)) {
        if (desc->ext.framebuffer_scale != 0.0f) {
            _SAPP_REJECT(host, "sapp_desc.ext.framebuffer_scale is %g and must be from 0 to 1",
                         (double)desc->ext.framebuffer_scale);
        }
        desc->ext.framebuffer_scale = 1.0f;
    }
    if ((uint32_t)desc->ext.gpu_preference > (uint32_t)SAPPX_GPUPREFERENCE_LOW_POWER) {
        _SAPP_REJECT(host, "sapp_desc.ext.gpu_preference is %d, which is not an sappx_gpu_preference",
                     (int)desc->ext.gpu_preference);
    }
    if (desc->ext.gpu_preference != SAPPX_GPUPREFERENCE_LOW_POWER) {
        desc->ext.gpu_preference = SAPPX_GPUPREFERENCE_HIGH_PERFORMANCE;
    }
}

static void _sapp_default_desc(const _sapp_host_t* host, sapp_desc* desc) {
    _sapp_default_number(host, "width", &desc->width, 0);
    _sapp_default_number(host, "height", &desc->height, 0);
    _sapp_default_number(host, "sample_count", &desc->sample_count, 1);
    _sapp_default_number(host, "swap_interval", &desc->swap_interval, 1);
    _sapp_default_number(host, "clipboard_size", &desc->clipboard_size, _SAPP_DEFAULT_CLIPBOARD_SIZE);
    _sapp_default_number(host, "max_dropped_files", &desc->max_dropped_files, 1);
    _sapp_default_number(host, "max_dropped_file_path_length", &desc->max_dropped_file_path_length,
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

static bool _sapp_program_allocate(_sapp_program_t* program) {
    const sapp_desc* desc = &program->desc;
    if (desc->enable_clipboard) {
        program->clipboard =
            (char*)_sapp_allocate(&program->host, (size_t)desc->clipboard_size, _SAKER_PANIC, "the clipboard");
        if (!program->clipboard) {
            return false;
        }
    }
    if (desc->enable_dragndrop) {
        _sapp_path_list_t* list = &program->dropped;
        list->max_count = desc->max_dropped_files;
        list->path_size = (size_t)desc->max_dropped_file_path_length;
        const bool overflows = list->path_size > SIZE_MAX / (size_t)list->max_count;
        const size_t size = overflows ? SIZE_MAX : list->path_size * (size_t)list->max_count;
        list->storage = (char*)_sapp_allocate(&program->host, size, _SAKER_PANIC, "dropped files");
        return list->storage != NULL;
    }
    return true;
}

// False after a panic; _sapp_program_discard is needed either way.
static bool _sapp_program_init(_sapp_program_t* program, const sapp_desc* desc) {
    _sapp_host_t* host = &program->host;
    host->logger = desc->logger;
    if ((desc->allocator.alloc_fn != NULL) == (desc->allocator.free_fn != NULL)) {
        host->allocator = desc->allocator;
    } else {
        _SAPP_REJECT(host, "sapp_desc.allocator needs both alloc_fn and free_fn, or neither");
    }
    program->desc = *desc;
    _sapp_default_desc(host, &program->desc);
    _sapp_default_display(host, &program->desc);

    const sapp_pixel_format depth = program->desc.depth_format;
    if (depth != SAPP_PIXELFORMAT_NONE && depth != SAPP_PIXELFORMAT_DEPTH && depth != SAPP_PIXELFORMAT_DEPTH_STENCIL) {
        _SAPP_PANIC(host, SAPP_LOGITEM_SWAPCHAIN_DEPTHFORMAT_INVALID,
                    "sapp_desc.depth_format is %d; it must be SAPP_PIXELFORMAT_DEPTH, _DEPTH_STENCIL or _NONE",
                    (int)depth);
        return false;
    }
    return _sapp_program_allocate(program);
}

static void _sapp_program_discard(_sapp_program_t* program) {
    _sapp_free(&program->host, program->queued_events.events);
    _sapp_free(&program->host, program->clipboard);
    _sapp_free(&program->host, program->dropped.storage);
}

// Calls whichever form of a callback the program has set.
static void _sapp_program_call(_sapp_program_t* program, void (*plain)(void), void (*with_user_data)(void*)) {
    program->callback_depth++;
    if (plain) {
        plain();
    } else if (with_user_data) {
        with_user_data(program->desc.user_data);
    }
    program->callback_depth--;
}

// Calls cleanup_cb, unless that has been done.
static void _sapp_program_clean_up(_sapp_program_t* program) {
    program->listening = false;
    if (!program->cleaned_up) {
        program->cleaned_up = true;
        _sapp_program_call(program, program->desc.cleanup_cb, program->desc.cleanup_userdata_cb);
    }
}

static void _sapp_program_call_event(_sapp_program_t* program, const sapp_event* event) {
    SOKOL_ASSERT(program->callback_depth == 0);
    program->frame_wanted = true;
    program->callback_depth++;
    if (program->desc.event_cb) {
        program->desc.event_cb(event);
    } else if (program->desc.event_userdata_cb) {
        program->desc.event_userdata_cb(event, program->desc.user_data);
    }
    program->callback_depth--;
}

// Sends the events that arose inside callbacks. No callback is running.
static void _sapp_program_send_queued(_sapp_program_t* program) {
    sapp_event event;
    while (program->listening && _sapp_event_queue_take(&program->queued_events, &event)) {
        _sapp_program_call_event(program, &event);
    }
}

// An event that arises inside a callback is queued until that has returned.
static void _sapp_program_send(_sapp_program_t* program, const sapp_event* event) {
    if (!program->listening || event->ext.window.id == 0) {
        return;
    }
    if (program->callback_depth > 0) {
        program->frame_wanted = true;
        _sapp_event_queue_add(&program->queued_events, &program->host, event);
        return;
    }
    _sapp_program_send_queued(program);
    _sapp_program_call_event(program, event);
    _sapp_program_send_queued(program);
}
