// Run: the state of one run of a program, and the opening and closing of its windows.
// A window is destroyed only between frames, so a callback can close one that its caller is still using.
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

// Outside a run, all zero but for `lasting`.
typedef struct {
    bool valid;
    _sapp_shared_t shared;
    const _sapp_platform_t* platform;
    void* connection;
    _saker_gpu_t gpu;
    _sapp_window_t window; // the main one, and the first of the list
    _sapp_frame_hook_t frame_hook;
    _sapp_timing_t timing;
    _sapp_schedule_t schedule;
    bool redraw_requested;
    bool presented; // the last frame, to any window
    bool starved;   // it asked for an image and presented none
    bool drew_modal_frame; // it ran in a system's modal loop, where neither a window nor the program can end

    // Must be last.
    struct {
        uint32_t window_id; // the latest, so that no handle comes back to life
        _sapp_wakeup_t wakeup;
    } persistent;
} _sapp_app_t;

// Null unless the window is open.
static _sapp_window_t* _sapp_find_window(_sapp_app_t* app, sappx_window handle) {
    _sapp_window_t* window = app->valid && handle.id != 0 ? &app->window : NULL;
    while (window && window->id != handle.id) {
        window = window->next;
    }
    return window;
}

// From now on the window has a handle and sends events.
static void _sapp_assign_window_id(_sapp_app_t* app, _sapp_window_t* window) {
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

// False after a message; _sapp_close_window is needed either way.
static bool _sapp_open_window(_sapp_app_t* app, _sapp_window_t* window, const sapp_desc* desc) {
    window->shared = &app->shared;
    window->frame_hook = app->frame_hook;
    window->platform = app->platform;
    window->fullscreen = desc->fullscreen;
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

static void _sapp_close_window(_sapp_app_t* app, _sapp_window_t* window) {
    window->id = 0;
    _sapp_surface_destroy(window);
    if (window->native) {
        app->platform->close_window(window);
    }
}

// Not for the main window.
static void _sapp_destroy_window(_sapp_app_t* app, _sapp_window_t* window) {
    _sapp_close_window(app, window);
    _sapp_free(&app->shared.context, window);
}

static bool _sapp_start_secondary_window(_sapp_app_t* app, _sapp_window_t* window, const sappx_window_desc* requested) {
    sapp_desc desc = app->shared.desc;
    desc.width = requested->width;
    desc.height = requested->height;
    desc.window_title = requested->title ? requested->title : app->window.title;
    desc.icon = requested->icon;
    desc.fullscreen = false;
    window->secondary = true;
    if (!_sapp_open_window(app, window, &desc) || !_sapp_surface_init_secondary(window, &app->window)) {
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

// The new window's id, or 0 after an error.
static uint32_t _sapp_add_window(_sapp_app_t* app, const sappx_window_desc* desc) {
    _sapp_window_t* window =
        (_sapp_window_t*)_sapp_allocate(&app->shared.context, sizeof(*window), _SAKER_ERROR, "the window");
    if (!window) {
        return 0;
    }
    if (!_sapp_start_secondary_window(app, window, desc)) {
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

// Call between frames. The renderer may have recorded commands on a held image and not submitted them yet; a present
// in a later frame shows that it has.
static void _sapp_destroy_closed_windows(_sapp_app_t* app) {
    for (_sapp_window_t** link = &app->window.next; *link;) {
        _sapp_window_t* window = *link;
        if (window->id == 0 && (!window->surface.swapchain.image_acquired || (window->destroy_deferred && app->presented))) {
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
