// Connects a window to its surface and swapchain in src/vulkan/wsi. It logs their failures, sends RESIZED events, and
// sets the `starved` and `presented` flags that backoff.h reads.
#pragma once
#include "app/core/input.h"
#include "app/core/convert.h"

// Logs the surface's latest failure at `level`, unless it is transient or has been logged already. Returns true if it
// is transient, like VK_ERROR_OUT_OF_DATE_KHR or a timeout.
static bool _sapp_surface_handle_failure(_sapp_window_t* window, _saker_level_t level) {
    const _saker_failure_t* failure = &window->surface.swapchain.failure;
    const _saker_severity_t severity = _saker_surface_record_failure(&window->surface);
    sapp_log_item item = _sapp_failed_step_item(failure->step);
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

// Creates the window's VkSurfaceKHR. On failure, logs a message and returns false.
static bool _sapp_surface_create(_sapp_window_t* window, _saker_gpu_t* gpu) {
    SOKOL_ASSERT(window->native);
    window->surface.create = _sapp_surface_create_native;
    window->surface.window = window;
    if (_saker_surface_create(&window->surface, gpu)) {
        return true;
    }
    return _sapp_surface_handle_failure(window, _sapp_open_failure_level(window));
}

static void _sapp_surface_destroy(_sapp_window_t* window) {
    if (!_saker_surface_destroy(&window->surface)) {
        _sapp_surface_handle_failure(window, _SAKER_ERROR);
    }
}

// Recreates the swapchain if necessary, and sends RESIZED if its size changed. Call between frames. Returns false after
// a failure that is not transient, which is logged at `level`.
static bool _sapp_surface_update(_sapp_window_t* window, _saker_level_t level) {
    if (!_saker_surface_update(&window->surface, window->native_size)) {
        return _sapp_surface_handle_failure(window, level);
    }
    const _saker_swapchain_t* swapchain = &window->surface.swapchain;
    if (swapchain->state != _SAKER_SWAPCHAIN_OUT_OF_DATE &&
        (!_saker_same_extent(window->swapchain_size, swapchain->resources.extent) ||
         !_saker_same_extent(window->size, swapchain->resources.framebuffer_extent))) {
        window->swapchain_size = swapchain->resources.extent;
        window->size = swapchain->resources.framebuffer_extent;
        _sapp_send_simple_event(window, SAPP_EVENTTYPE_RESIZED, 0);
    }
    return true;
}

// Requests a present mode and framebuffer scale, which the next _sapp_surface_update applies.
static inline void _sapp_surface_request_presentation(_sapp_window_t* window, _saker_presentation_t requested) {
    window->shared->frame_needed |= !_saker_same_presentation(requested, window->surface.swapchain.requested);
    _saker_swapchain_request_presentation(&window->surface.swapchain, requested);
}

// Chooses the formats for all windows, and creates the main window's first swapchain. The device must exist. On
// failure, logs a panic and returns false.
static bool _sapp_surface_init_main(_sapp_window_t* window) {
    SOKOL_ASSERT(!window->secondary && window->surface.gpu->device != VK_NULL_HANDLE);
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

// Creates a secondary window's first swapchain, with the main window's formats and present mode. On failure, logs an
// error and returns false.
static bool _sapp_surface_init_secondary(_sapp_window_t* window, const _sapp_window_t* main_window) {
    SOKOL_ASSERT(window->secondary && !main_window->secondary);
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

// Returns the window's images for this frame, acquiring one if necessary, or an invalid swapchain if there is none.
static sapp_swapchain _sapp_surface_acquire(_sapp_window_t* window) {
    // A finished image must not be returned again, because its semaphores have already been used.
    _sapp_surface_present_if_finished(window);
    window->starved = true;
    if (!window->skip_acquire && !window->lost) {
        if (!_saker_surface_acquire(&window->surface)) {
            _sapp_surface_handle_failure(window, _SAKER_ERROR);
        }
    }

    _saker_swapchain_t* swapchain = &window->surface.swapchain;
    if (!swapchain->image_acquired) {
        return _sapp_invalid_swapchain();
    }
    sapp_swapchain result = _SAKER_ZERO;
    _SAKER_HAND_OFF_SWAPCHAIN(result, swapchain);
    result.color_format = window->shared->formats.color_format;
    result.depth_format = window->shared->formats.depth_format;
    return result;
}

// Presents the window's image if the renderer has finished it. Call after frame_cb.
static void _sapp_surface_end_frame(_sapp_window_t* window) {
    _saker_swapchain_end_frame(&window->surface.swapchain);
    _sapp_surface_present_if_finished(window);
}
