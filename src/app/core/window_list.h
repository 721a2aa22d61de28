// The state of a run, and the functions that open and close its windows.
// A closed window is destroyed only between frames, so a callback can safely close a window that app.h is still using
// further up the call stack.
#pragma once
#include "app/api/window.h"
#include "app/core/wakeup.h"
#include "app/core/gpu.h"
#include "app/core/icon.h"
#include "app/core/schedule.h"
#include "app/core/backoff.h"
#include "app/core/surface.h"
#include "app/core/timing.h"
#include "app/core/utf8.h"

// Outside a run, every member except `persistent` is zero.
typedef struct {
    bool valid; // see sapp_isvalid
    _sapp_shared_t shared;
    const _sapp_platform_t* platform;
    void* connection; // the platform's own state
    _saker_gpu_t gpu;
    _sapp_window_t window; // the main window, which is the head of the window list
    _sapp_frame_hook_t frame_hook;
    _sapp_timing_t timing;
    _sapp_schedule_t schedule;
    bool redraw_requested;
    bool presented;        // the last frame presented to at least one window
    bool starved;          // the last frame tried to acquire an image and presented nothing
    bool drew_modal_frame; // a frame was drawn from Win32's drag or menu loop, which cannot close or quit

    // Survives between runs. It must be the last member: _sapp_shut_down zeroes everything before it.
    struct {
        uint32_t window_id; // the last id assigned, so that a stale handle never matches a new window
        _sapp_wakeup_t wakeup;
    } persistent;
} _sapp_app_t;

// Returns the open window with this handle, or null.
static _sapp_window_t* _sapp_find_window(_sapp_app_t* app, sappx_window handle) {
    _sapp_window_t* window = app->valid && handle.id != 0 ? &app->window : NULL;
    while (window && window->id != handle.id) {
        window = window->next;
    }
    return window;
}

// Assigns the next id, which makes the window's handle valid and enables its events.
static void _sapp_assign_window_id(_sapp_app_t* app, _sapp_window_t* window) {
    SOKOL_ASSERT(window->id == 0);
    app->persistent.window_id = app->persistent.window_id % UINT32_MAX + 1;
    window->id = app->persistent.window_id;
    app->shared.frame_needed = true;
}

static void _sapp_set_window_title(_sapp_window_t* window, const char* title) {
    _sapp_utf8_copy(window->title, sizeof(window->title), title);
    window->platform->apply_title(window);
}

static void _sapp_set_window_position(_sapp_window_t* window, int x, int y) {
    window->placed = true;
    window->position.x = x;
    window->position.y = y;
    window->platform->apply_position(window);
}

// Creates the hidden native window and its Vulkan surface. On failure, logs a message and returns false.
// _sapp_close_window must be called in either case.
static bool _sapp_open_window(_sapp_app_t* app, _sapp_window_t* window, const sapp_desc* desc) {
    SOKOL_ASSERT(app->connection && !window->native);
    window->shared = &app->shared;
    window->frame_hook = app->frame_hook;
    window->platform = app->platform;
    window->fullscreen = desc->fullscreen;
    window->starts_maximized = desc->maximized;
    _sapp_utf8_copy(window->title, sizeof(window->title), desc->window_title);
    if (!app->platform->open_window(app->connection, window, desc)) {
        return false;
    }
    window->size = window->native_size;
    window->swapchain_size = window->native_size;
    app->platform->apply_title(window);
    _sapp_set_icon(window, &desc->icon);
    return _sapp_surface_create(window, &app->gpu);
}

// Destroys the swapchain, the surface and the native window, or as many of them as were created.
static void _sapp_close_window(_sapp_app_t* app, _sapp_window_t* window) {
    window->id = 0;
    _sapp_surface_destroy(window);
    if (window->native) {
        app->platform->close_window(window);
    }
}

// Closes and frees a secondary window that is not in the window list.
static void _sapp_destroy_window(_sapp_app_t* app, _sapp_window_t* window) {
    SOKOL_ASSERT(window != &app->window);
    _sapp_close_window(app, window);
    _sapp_free(&app->shared.context, window);
}

// Creates and shows a secondary window. On failure, logs an error and returns false.
static bool _sapp_open_secondary_window(_sapp_app_t* app, _sapp_window_t* window, const sappx_window_desc* requested) {
    sapp_desc desc = app->shared.desc;
    desc.width = requested->width;
    desc.height = requested->height;
    desc.window_title = requested->title ? requested->title : app->window.title;
    desc.icon = requested->icon;
    desc.fullscreen = false;
    desc.maximized = false;
    window->secondary = true;
    if (!_sapp_open_window(app, window, &desc)) {
        return false;
    }
    if (!_sapp_surface_init_secondary(window, &app->window)) {
        return false;
    }
    if (requested->borderless) {
        window->borderless = true;
        app->platform->apply_borderless(window);
    }
    if (requested->placed) {
        _sapp_set_window_position(window, requested->x, requested->y);
    }
    app->platform->show_window(window);
    return true;
}

// Opens a secondary window and returns its id. On failure, logs an error and returns 0.
static uint32_t _sapp_add_window(_sapp_app_t* app, const sappx_window_desc* desc) {
    SOKOL_ASSERT(app->valid);
    _sapp_window_t* window =
        (_sapp_window_t*)_sapp_allocate(&app->shared.context, sizeof(*window), _SAKER_ERROR, "the window");
    if (!window) {
        return 0;
    }
    if (!_sapp_open_secondary_window(app, window, desc)) {
        _sapp_destroy_window(app, window);
        return 0;
    }
    _sapp_window_t* last = &app->window;
    while (last->next) {
        last = last->next;
    }
    last->next = window;
    _sapp_assign_window_id(app, window);
    _sapp_backoff_set_timeouts(&app->window);
    return window->id;
}

// Destroys the windows that the application has closed. Call between frames.
// A window that still has an acquired image is kept until a later frame has presented. The renderer may have recorded
// commands that use the image, and only a later present proves that it has submitted them.
static void _sapp_destroy_closed_windows(_sapp_app_t* app) {
    SOKOL_ASSERT(app->shared.callback_depth == 0);
    for (_sapp_window_t** link = &app->window.next; *link;) {
        _sapp_window_t* window = *link;
        if (window->id == 0 &&
            (!window->surface.swapchain.image_acquired || (window->destroy_deferred && app->presented))) {
            *link = window->next;
            _sapp_destroy_window(app, window);
            continue;
        }
        if (window->id == 0 && !window->destroy_deferred) {
            window->destroy_deferred = true;
            app->shared.frame_needed = true;
        }
        link = &window->next;
    }
}

static void _sapp_close_all_windows(_sapp_app_t* app) {
    while (app->window.next) {
        _sapp_window_t* window = app->window.next;
        app->window.next = window->next;
        _sapp_destroy_window(app, window);
    }
    _sapp_close_window(app, &app->window);
}
