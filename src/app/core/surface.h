// Surface: joins a window to what it presents with. It logs failures, passes the swapchain's size on to the program,
// and keeps the tally that sharing.h reads.
#pragma once
#include "app/core/input.h"
#include "app/core/convert.h"

// Reports the surface's latest failure, if it is news. False if it was more than routine.
static bool _sapp_surface_handle_failure(_sapp_window_t* window, _saker_level_t level) {
    const _saker_failure_t* failure = &window->surface.swapchain.failure;
    const _saker_severity_t severity = _saker_surface_record_failure(&window->surface);
    sapp_log_item item = _sapp_step_items[failure->step];
    if (severity == _SAKER_SEVERITY_DEVICE_LOST) {
        item = SAPPX_LOGITEM_VULKAN_DEVICE_LOST;
        level = level == _SAKER_WARNING ? _SAKER_ERROR : level;
    }
    if (severity >= _SAKER_SEVERITY_NEW) {
        _sapp_log(&window->shared->context, level, item, __LINE__, "cannot %s (%s)", failure->action,
                  _saker_result_name(failure->result));
    }
    return severity == _SAKER_SEVERITY_TRANSIENT;
}

static VkResult _sapp_surface_create_native(void* window, VkInstance instance, VkSurfaceKHR* surface) {
    return ((_sapp_window_t*)window)->platform->create_surface((_sapp_window_t*)window, instance, surface);
}

// False after a message.
static bool _sapp_surface_create(_sapp_window_t* window, _saker_gpu_t* gpu) {
    window->surface.create = _sapp_surface_create_native;
    window->surface.window = window;
    return _saker_surface_create(&window->surface, gpu) ||
           _sapp_surface_handle_failure(window, _sapp_open_failure_level(window));
}

static void _sapp_surface_destroy(_sapp_window_t* window) {
    if (!_saker_surface_destroy(&window->surface)) {
        _sapp_surface_handle_failure(window, _SAKER_ERROR);
    }
}

// Call between frames: brings the swapchain up to date and announces a new size. False after a failure at `level`.
static bool _sapp_surface_update(_sapp_window_t* window, _saker_level_t level) {
    if (!_saker_surface_update(&window->surface, window->native_size)) {
        return _sapp_surface_handle_failure(window, level);
    }
    const _saker_swapchain_t* swapchain = &window->surface.swapchain;
    if (swapchain->state != _SAKER_SWAPCHAIN_OUT_OF_DATE && (!_saker_same_extent(window->swapchain_size, swapchain->resources.extent) ||
                                                   !_saker_same_extent(window->size, swapchain->resources.framebuffer))) {
        window->swapchain_size = swapchain->resources.extent;
        window->size = swapchain->resources.framebuffer;
        _sapp_send_simple_event(window, SAPP_EVENTTYPE_RESIZED, 0);
    }
    return true;
}

// The next update acts on it.
static inline void _sapp_surface_request_presentation(_sapp_window_t* window, _saker_presentation_t requested) {
    window->shared->frame_needed |= !_saker_same_presentation(requested, window->surface.swapchain.requested);
    _saker_swapchain_request_presentation(&window->surface.swapchain, requested);
}

// Makes the main window's first swapchain, once there is a device, and so settles the formats. False after a panic.
static bool _sapp_surface_init_main(_sapp_window_t* window) {
    _sapp_shared_t* shared = window->shared;
    const sapp_desc* desc = &shared->desc;
    const _saker_format_request_t requested = _sapp_requested_formats(desc);
    if (!_saker_surface_init_first(&window->surface, &requested, _sapp_requested_presentation(desc))) {
        _sapp_surface_handle_failure(window, _SAKER_PANIC);
        return false;
    }
    shared->formats = _sapp_environment_defaults(&window->surface.swapchain.formats, desc);
    if (shared->formats.sample_count != desc->sample_count) {
        _SAPP_WARN(&shared->context, SAPPX_LOGITEM_SAMPLE_COUNT_UNSUPPORTED,
                   "the device lacks sapp_desc.sample_count %d; using %d", desc->sample_count,
                   shared->formats.sample_count);
    }
    return _sapp_surface_update(window, _SAKER_PANIC);
}

// Makes the first swapchain of a further window. False after an error.
static bool _sapp_surface_init_secondary(_sapp_window_t* window, const _sapp_window_t* main_window) {
    _saker_presentation_t requested = _sapp_requested_presentation(&window->shared->desc);
    requested.present_mode = main_window->surface.swapchain.requested.present_mode;
    if (!_saker_surface_init_additional(&window->surface, &main_window->surface.swapchain.formats, requested)) {
        _sapp_surface_handle_failure(window, _SAKER_ERROR);
        return false;
    }
    return _sapp_surface_update(window, _SAKER_ERROR);
}

static void _sapp_surface_present_if_finished(_sapp_window_t* window) {
    if (!_saker_swapchain_can_present(&window->surface.swapchain)) {
        return;
    }
    if (_saker_surface_present(&window->surface)) {
        window->starved = false;
        window->presented = true;
    } else {
        _sapp_surface_handle_failure(window, _SAKER_WARNING);
    }
}

static sapp_swapchain _sapp_invalid_swapchain(void) {
    sapp_swapchain none = _SAKER_ZERO;
    none.invalid = true;
    return none;
}

static sapp_swapchain _sapp_surface_acquire(_sapp_window_t* window) {
    // A finished image must not be handed out again: its semaphores are spent.
    _sapp_surface_present_if_finished(window);
    window->starved = true;
    if (!window->skip_acquire && !window->lost && !_saker_surface_acquire(&window->surface)) {
        _sapp_surface_handle_failure(window, _SAKER_ERROR);
    }

    _saker_swapchain_t* swapchain = &window->surface.swapchain;
    if (!swapchain->image_acquired) {
        return _sapp_invalid_swapchain();
    }
    sapp_swapchain result = _SAKER_ZERO;
    _SAKER_EXPORT_SWAPCHAIN(result, swapchain);
    result.color_format = window->shared->formats.color_format;
    result.depth_format = window->shared->formats.depth_format;
    return result;
}

static void _sapp_surface_end_frame(_sapp_window_t* window) {
    _saker_swapchain_end_frame(&window->surface.swapchain);
    _sapp_surface_present_if_finished(window);
}
