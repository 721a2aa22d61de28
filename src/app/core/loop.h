// The main loop: one run of the application, from connecting to the platform until everything is destroyed.
#pragma once
#include "app/core/window_list.h"

// Connects to the platform, and creates the instance, the main window, the device and the first swapchain. On failure,
// logs a message and returns false. _sapp_shut_down must be called in either case.
static bool _sapp_start_up(_sapp_app_t* app, const sapp_desc* desc) {
    SOKOL_ASSERT(!app->valid && !app->connection);
    _sapp_shared_t* shared = &app->shared;
    if (!_sapp_shared_init(shared, desc)) {
        return false;
    }
    app->connection = app->platform->connect(shared);
    if (!app->connection) {
        return false;
    }
    if (!_sapp_gpu_create_instance(&app->gpu, &shared->context, app->platform->surface_extension)) {
        return false;
    }
    if (!_sapp_open_window(app, &app->window, &shared->desc)) {
        return false;
    }
    if (!_sapp_gpu_create_device(&app->gpu, &shared->context, app->window.surface.handle, &shared->desc)) {
        return false;
    }
    return _sapp_surface_init_main(&app->window);
}

// Destroys everything and resets `app`. Returns false if the run failed, which includes a failure while closing the
// windows.
static bool _sapp_shut_down(_sapp_app_t* app) {
    app->valid = false;
    _sapp_wakeup_disconnect(&app->persistent.wakeup);
    _sapp_close_all_windows(app);
    // Disconnect before destroying the instance. The driver may have registered a hook that runs when the X display
    // closes, and destroying the instance unloads the driver.
    if (app->connection) {
        app->platform->disconnect(app->connection);
    }
    _saker_gpu_destroy(&app->gpu);
    _sapp_shared_destroy(&app->shared);
    const bool failed = app->shared.failed;
    memset(app, 0, offsetof(_sapp_app_t, persistent));
    return !failed;
}

// Returns the seconds until the next frame is due, or _SAPP_NEVER. Redraw requests and the schedule are held back until
// the time `earliest`; input (shared.frame_needed) is not.
static double _sapp_time_to_frame(_sapp_app_t* app, double earliest) {
    if (_sapp_wakeup_consume(&app->persistent.wakeup)) {
        app->redraw_requested = true;
    }
    if (app->shared.frame_needed) {
        return 0.0;
    }
    const double now = app->platform->now();
    const double remaining = app->redraw_requested ? 0.0 : _sapp_schedule_remaining(&app->schedule, now);
    return remaining > earliest - now ? remaining : earliest - now;
}

// Processes events, at least once, until a frame is due.
static void _sapp_wait_for_frame(_sapp_app_t* app) {
    const double earliest = app->platform->now() + (app->starved ? _SAPP_STARVED_FRAME_SECONDS : 0.0);
    double timeout = _sapp_time_to_frame(app, earliest);
    do {
        app->platform->process_events(app->connection, timeout == _SAPP_NEVER ? _SAPP_NO_TIMEOUT : timeout);
        timeout = _sapp_time_to_frame(app, earliest);
    } while (timeout > 0.0 && !app->drew_modal_frame);
}

// Sends CLOSE_REQUESTED events, recreates outdated swapchains and sets the acquire timeouts. The handler of any event
// sent here may open or close windows.
static void _sapp_prepare_windows(_sapp_app_t* app) {
    for (_sapp_window_t* window = &app->window; window; window = window->next) {
        if (window->secondary && window->close_requested) {
            window->close_requested = false;
            _sapp_send_simple_event(window, SAPPX_EVENTTYPE_CLOSE_REQUESTED, 0);
        }
        if (window->secondary && window->lost) {
            window->id = 0; // closes the window; _sapp_destroy_closed_windows destroys it
        }
        window->starved = false;
        // A minimized window's surface may report the size of its icon, so its swapchain is left as it is.
        if (window->id != 0 && !window->lost && !window->minimized) {
            _sapp_surface_update(window, _SAKER_ERROR);
        }
    }
    _sapp_backoff_set_timeouts(&app->window);
}

// Presents every finished image, and schedules a retry if a window got none.
static void _sapp_present_windows(_sapp_app_t* app) {
    for (_sapp_window_t* window = &app->window; window; window = window->next) {
        _sapp_surface_end_frame(window);
    }
    const _sapp_frame_outcome_t outcome = _sapp_backoff_end_frame(&app->window);
    app->presented = outcome.presented;
    app->starved = outcome.starved;
    _sapp_schedule_end_frame(&app->schedule, app->platform->now(), outcome.missed);
}

static void _sapp_draw_frame(_sapp_app_t* app) {
    SOKOL_ASSERT(app->valid && app->shared.callback_depth == 0);
    _sapp_shared_t* shared = &app->shared;
    const double now = app->platform->now();
    _sapp_timing_begin_frame(&app->timing, now);
    _sapp_schedule_begin_frame(&app->schedule, now);
    _sapp_prepare_windows(app);

    if (!shared->events_enabled) { // the first frame
        _sapp_invoke_callback(shared, shared->desc.init_cb, shared->desc.init_userdata_cb);
        shared->events_enabled = true;
        _sapp_input_send_initial_state(&app->window);
    }
    // This frame satisfies every redraw request made so far.
    (void)_sapp_wakeup_consume(&app->persistent.wakeup);
    app->redraw_requested = false;
    shared->frame_needed = false;
    _sapp_invoke_callback(shared, shared->desc.frame_cb, shared->desc.frame_userdata_cb);
    shared->frame_count++;
    _sapp_present_windows(app);
}

// Draws a frame, if one is due, while the system runs its own message loop. Platforms reach this through
// _sapp_input_modal_frame and the window's frame_hook.
static void _sapp_draw_modal_frame(void* loop) {
    _sapp_app_t* app = (_sapp_app_t*)loop;
    const _sapp_shared_t* shared = &app->shared;
    if (!shared->events_enabled || shared->callback_depth > 0 || shared->quit_confirmed) {
        return;
    }
    if (_sapp_time_to_frame(app, /*earliest=*/-DBL_MAX) <= 0.0) {
        _sapp_draw_frame(app);
        app->drew_modal_frame = true;
    }
}

// Sends QUIT_REQUESTED if quitting was requested, and confirms the request unless the handler cancels it.
static void _sapp_handle_quit_request(_sapp_app_t* app) {
    _sapp_shared_t* shared = &app->shared;
    shared->quit_requested |= app->window.close_requested;
    app->window.close_requested = false;
    if (shared->quit_requested && !shared->quit_confirmed) {
        _sapp_send_simple_event(&app->window, SAPP_EVENTTYPE_QUIT_REQUESTED, 0);
        shared->quit_confirmed |= shared->quit_requested;
    }
}

static void _sapp_run_iteration(_sapp_app_t* app) {
    _sapp_wait_for_frame(app);
    // The first frame runs even if the window is already lost, so that cleanup_cb is never called without init_cb.
    if (!app->window.lost || app->shared.frame_count == 0) {
        _sapp_draw_frame(app);
    }
    app->drew_modal_frame = false;
    _sapp_destroy_closed_windows(app);
    _sapp_handle_quit_request(app);
}

// Runs the application until it quits. Returns false if it could not start, or failed.
static bool _sapp_run(_sapp_app_t* app, const _sapp_platform_t* platform, const sapp_desc* desc) {
    SOKOL_ASSERT(app->platform == NULL);
    _sapp_shared_t* shared = &app->shared;
    app->platform = platform;
    app->frame_hook.run = _sapp_draw_modal_frame;
    app->frame_hook.loop = app;
    _sapp_schedule_init(&app->schedule);
    const bool started = _sapp_start_up(app, desc);
    if (started) {
        app->valid = true;
        _sapp_wakeup_connect(&app->persistent.wakeup, platform->wake, app->connection);
        _sapp_assign_window_id(app, &app->window);
        platform->show_window(&app->window);
        do {
            _sapp_run_iteration(app);
        } while (!shared->quit_confirmed);
        _sapp_invoke_cleanup(shared);
    }
    const bool succeeded = _sapp_shut_down(app);
    return started && succeeded;
}
