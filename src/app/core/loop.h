// Loop: one run of a program, from connecting to the window system until everything is destroyed again.
#pragma once
#include "app/core/icon.h"
#include "app/core/surface.h"
#include "app/core/timing.h"
#include "app/core/utf8.h"
#include "app/vk/gpu.h"

// Presenting is what paces the loop. When it cannot, the loop waits this long for input instead of spinning.
#define _SAPP_STARVED_FRAME_SECONDS (1.0 / 60.0)

// All zero outside a run.
typedef struct {
    bool valid;
    _sapp_program_t program;
    const _sapp_system_t* system;
    void* connection;
    _saker_context_t gpu;
    _sapp_window_t window;
    _sapp_timing_t timing;
} _sapp_app_t;

// False after a panic; _sapp_close_window is needed either way.
static bool _sapp_open_window(_sapp_app_t* app, _sapp_window_t* window, const sapp_desc* desc) {
    window->program = &app->program;
    window->system = app->system;
    window->fullscreen = desc->fullscreen;
    _sapp_utf8_copy(window->title, sizeof(window->title), desc->window_title);
    if (!app->system->open_window(app->connection, window, desc)) {
        return false;
    }
    window->size = window->native_size;
    app->system->apply_title(window);
    _sapp_set_icon(window, &desc->icon);
    return _sapp_surface_create(window, &app->gpu) || _sapp_surface_handle_failure(window, _SAPP_LEVEL_PANIC);
}

static void _sapp_close_window(_sapp_app_t* app, _sapp_window_t* window) {
    _sapp_swapchain_discard(&window->swapchain);
    _sapp_surface_destroy(window, &app->gpu);
    if (window->native) {
        app->system->close_window(window);
    }
}

// False after a panic; _sapp_shut_down is needed either way.
static bool _sapp_start_up(_sapp_app_t* app, const sapp_desc* given) {
    _sapp_program_t* program = &app->program;
    if (!_sapp_program_init(program, given)) {
        return false;
    }
    app->connection = app->system->connect(program);
    return app->connection && _sapp_gpu_create_instance(&app->gpu, &program->host, app->system->surface_extension) &&
           _sapp_open_window(app, &app->window, &program->desc) &&
           _sapp_gpu_create_device(&app->gpu, &program->host, app->window.surface) &&
           _sapp_surface_start(&app->window, &app->gpu, &program->desc);
}

static void _sapp_shut_down(_sapp_app_t* app) {
    app->valid = false;
    _sapp_close_window(app, &app->window);
    // Before the instance: a driver may have hooked the closing of the display, and is unloaded with the instance.
    if (app->connection) {
        app->system->disconnect(app->connection);
    }
    _saker_destroy_context(&app->gpu);
    _sapp_program_discard(&app->program);
    memset(app, 0, sizeof(*app));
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
    _sapp_program_t* program = &app->program;
    _sapp_timing_begin_frame(&app->timing, app->system->now());
    app->system->deliver_input(app->connection, app->window.starved ? _SAPP_STARVED_FRAME_SECONDS : 0.0);
    _sapp_surface_update(&app->window, _SAPP_LEVEL_ERROR);

    if (!program->listening) {
        _sapp_program_call(program, program->desc.init_cb, program->desc.init_userdata_cb);
        program->listening = true;
    }
    _sapp_program_call(program, program->desc.frame_cb, program->desc.frame_userdata_cb);
    program->frame_count++;

    _sapp_surface_end_frame(&app->window);
    _sapp_settle_quit_request(app);
}

// False if the program could not be started.
static bool _sapp_run(_sapp_app_t* app, const _sapp_system_t* system, const sapp_desc* desc) {
    _sapp_program_t* program = &app->program;
    app->system = system;
    const bool started = _sapp_start_up(app, desc);
    if (started) {
        app->valid = true;
        system->show_window(&app->window);
        do {
            _sapp_turn(app);
        } while (!program->quit_ordered);
        program->listening = false;
        _sapp_program_call(program, program->desc.cleanup_cb, program->desc.cleanup_userdata_cb);
    }
    _sapp_shut_down(app);
    return started;
}
