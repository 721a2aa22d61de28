// Loop: one run of a program, from connecting to the window system until everything is destroyed again.
#pragma once
#include "app/core/window_list.h"

// False after a panic; _sapp_shut_down is needed either way.
static bool _sapp_start_up(_sapp_app_t* app, const sapp_desc* given) {
    _sapp_program_t* program = &app->program;
    if (!_sapp_program_init(program, given)) {
        return false;
    }
    app->connection = app->system->connect(program);
    return app->connection && _sapp_gpu_create_instance(&app->gpu, &program->host, app->system->surface_extension) &&
           _sapp_open_window(app, &app->window, &program->desc) &&
           _sapp_gpu_create_device(&app->gpu, &program->host, app->window.surface.handle, &program->desc) &&
           _sapp_surface_start(&app->window);
}

// False if the run has failed, which closing a window may be the first to show.
static bool _sapp_shut_down(_sapp_app_t* app) {
    app->valid = false;
    _sapp_bell_disconnect(&app->lasting.bell);
    _sapp_close_all_windows(app);
    // Before the instance: a driver may have hooked the closing of the display, and is unloaded with the instance.
    if (app->connection) {
        app->system->disconnect(app->connection);
    }
    _saker_gpu_destroy(&app->gpu);
    _sapp_program_discard(&app->program);
    const bool failed = app->program.failed;
    memset(app, 0, offsetof(_sapp_app_t, lasting));
    return !failed;
}

// Seconds until the next frame, or _SAPP_NEVER. Only input brings it before `earliest`.
static double _sapp_time_to_frame(_sapp_app_t* app, double earliest) {
    app->redraw_requested |= _sapp_bell_answer(&app->lasting.bell);
    if (app->program.frame_wanted) {
        return 0.0;
    }
    const double now = app->system->now();
    const double remaining = app->redraw_requested ? 0.0 : _sapp_schedule_remaining(&app->schedule, now);
    return remaining > earliest - now ? remaining : earliest - now;
}

// Delivers input, at least once, until a frame is due.
static void _sapp_await_frame(_sapp_app_t* app) {
    const double earliest = app->system->now() + (app->starved ? _SAPP_STARVED_FRAME_SECONDS : 0.0);
    double patience = _sapp_time_to_frame(app, earliest);
    do {
        app->system->deliver_input(app->connection, patience == _SAPP_NEVER ? _SAPP_FOREVER : patience);
        patience = _sapp_time_to_frame(app, earliest);
    } while (patience > 0.0 && !app->unsettled);
}

// Any event sent here may open or close windows.
static void _sapp_prepare_windows(_sapp_app_t* app) {
    for (_sapp_window_t* window = &app->window; window; window = window->next) {
        if (window->secondary && window->close_requested) {
            window->close_requested = false;
            _sapp_notify(window, SAPPX_EVENTTYPE_CLOSE_REQUESTED, 0);
        }
        if (window->secondary && window->lost) {
            window->id = 0;
        }
        window->starved = false;
        // The surface of a minimized window may have the size of its icon, which is not one to resize to.
        if (window->id != 0 && !window->lost && !window->minimized) {
            _sapp_surface_update(window, _SAKER_ERROR);
        }
    }
    _sapp_sharing_plan(&app->window);
}

static void _sapp_present_windows(_sapp_app_t* app) {
    for (_sapp_window_t* window = &app->window; window; window = window->next) {
        _sapp_surface_end_frame(window);
    }
    const _sapp_frame_outcome_t outcome = _sapp_sharing_review(&app->window);
    app->presented = outcome.presented;
    app->starved = outcome.starved;
    _sapp_schedule_end_frame(&app->schedule, app->system->now(), outcome.missed);
}

static void _sapp_draw_frame(_sapp_app_t* app) {
    _sapp_program_t* program = &app->program;
    const double now = app->system->now();
    _sapp_timing_begin_frame(&app->timing, now);
    _sapp_schedule_begin_frame(&app->schedule, now);
    _sapp_prepare_windows(app);

    if (!program->listening) {
        _sapp_program_call(program, program->desc.init_cb, program->desc.init_userdata_cb);
        program->listening = true;
        _sapp_input_announce_state(&app->window);
    }
    // This frame serves whatever has asked for one so far.
    (void)_sapp_bell_answer(&app->lasting.bell);
    app->redraw_requested = false;
    program->frame_wanted = false;
    _sapp_program_call(program, program->desc.frame_cb, program->desc.frame_userdata_cb);
    program->frame_count++;
    _sapp_present_windows(app);
}

static void _sapp_draw_modal_frame(void* loop) {
    _sapp_app_t* app = (_sapp_app_t*)loop;
    const _sapp_program_t* program = &app->program;
    if (program->listening && program->callback_depth == 0 && !program->quit_ordered &&
        _sapp_time_to_frame(app, -_SAPP_NEVER) <= 0.0) {
        _sapp_draw_frame(app);
        app->unsettled = true;
    }
}

static void _sapp_settle_quit_request(_sapp_app_t* app) {
    _sapp_program_t* program = &app->program;
    program->quit_requested |= app->window.close_requested;
    app->window.close_requested = false;
    if (program->quit_requested && !program->quit_ordered) {
        _sapp_notify(&app->window, SAPP_EVENTTYPE_QUIT_REQUESTED, 0);
        program->quit_ordered |= program->quit_requested;
    }
}

static void _sapp_turn(_sapp_app_t* app) {
    _sapp_await_frame(app);
    // The first frame runs even without a window, so that cleanup_cb never comes without init_cb.
    if (!app->window.lost || app->program.frame_count == 0) {
        _sapp_draw_frame(app);
    }
    app->unsettled = false;
    _sapp_destroy_closed_windows(app);
    _sapp_settle_quit_request(app);
}

// False if the program could not be started, or failed.
static bool _sapp_run(_sapp_app_t* app, const _sapp_system_t* system, const sapp_desc* desc) {
    _sapp_program_t* program = &app->program;
    app->system = system;
    app->frame_hook.run = _sapp_draw_modal_frame;
    app->frame_hook.loop = app;
    _sapp_schedule_init(&app->schedule);
    const bool started = _sapp_start_up(app, desc);
    if (started) {
        app->valid = true;
        _sapp_bell_connect(&app->lasting.bell, system->wake, app->connection);
        _sapp_publish_window(app, &app->window);
        system->show_window(&app->window);
        do {
            _sapp_turn(app);
        } while (!program->quit_ordered);
        _sapp_program_clean_up(program);
    }
    return _sapp_shut_down(app) && started;
}
