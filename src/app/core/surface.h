// Surface: joins a window to its swapchain. It decides what each failure means, replaces a lost surface, and passes
// the swapchain's size on to the program. Once the program runs, nothing here is fatal: the next frame tries again.
#pragma once
#include "app/core/input.h"

// These come and go as the window changes, and are not worth a message.
static bool _sapp_is_routine(VkResult result) {
    return result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_TIMEOUT || result == VK_NOT_READY;
}

// Acts on the swapchain's latest failure. False if it was more than routine.
static bool _sapp_surface_handle_failure(_sapp_window_t* window, _sapp_level_t level) {
    const _sapp_failure_t* failure = &window->swapchain.failure;
    if (_sapp_is_routine(failure->result)) {
        return true;
    }
    window->surface_lost |= failure->result == VK_ERROR_SURFACE_LOST_KHR;
    sapp_log_item item = failure->item;
    if (failure->result == VK_ERROR_DEVICE_LOST) {
        window->device_lost = true;
        item = SAPPX_LOGITEM_VULKAN_DEVICE_LOST;
        level = level == _SAPP_LEVEL_WARNING ? _SAPP_LEVEL_ERROR : level;
    } else if (window->failure_reported) {
        return false;
    }
    window->failure_reported = true;
    _sapp_log(&window->program->host, level, item, __LINE__, "cannot %s (%s)", failure->action,
              _saker_result_name(failure->result));
    return false;
}

static bool _sapp_surface_create(_sapp_window_t* window, const _saker_context_t* gpu) {
    const VkResult result = window->system->create_surface(window, gpu->instance, &window->surface);
    return _SAPP_CHECK_MADE(&window->swapchain.failure, window->surface, result,
                            SAPP_LOGITEM_VULKAN_CREATE_SURFACE_FAILED, "create a Vulkan surface for the window");
}

static void _sapp_surface_destroy(_sapp_window_t* window, const _saker_context_t* gpu) {
    if (window->surface) {
        gpu->vk.vkDestroySurfaceKHR(gpu->instance, window->surface, NULL);
        window->surface = VK_NULL_HANDLE;
    }
}

// Vulkan wants to be asked about each new surface before a swapchain is made for it.
static bool _sapp_surface_check_support(_sapp_window_t* window, const _saker_context_t* gpu) {
    if (!window->surface) {
        return true;
    }
    VkBool32 supported = VK_FALSE;
    VkResult result = gpu->vk.vkGetPhysicalDeviceSurfaceSupportKHR(gpu->physical_device, gpu->queue_family,
                                                                   window->surface, &supported);
    if (result == VK_SUCCESS && !supported) {
        result = VK_ERROR_SURFACE_LOST_KHR;
    }
    return _sapp_check(&window->swapchain.failure, result, SAPP_LOGITEM_VULKAN_CREATE_SURFACE_FAILED,
                       "present to the window's new surface");
}

static bool _sapp_surface_replace(_sapp_window_t* window) {
    const _saker_context_t* gpu = window->swapchain.gpu;
    if (!_sapp_swapchain_leave_surface(&window->swapchain)) {
        return false;
    }
    _sapp_surface_destroy(window, gpu);
    window->surface_lost = !_sapp_surface_create(window, gpu) || !_sapp_surface_check_support(window, gpu);
    return !window->surface_lost;
}

// Call between frames: brings the swapchain up to date and announces a new size. False after a failure at `level`.
static bool _sapp_surface_update(_sapp_window_t* window, _sapp_level_t level) {
    _sapp_swapchain_t* swapchain = &window->swapchain;
    if (window->device_lost) {
        return false;
    }
    if ((window->surface_lost && !_sapp_surface_replace(window)) ||
        !_sapp_swapchain_update(swapchain, window->surface, window->native_size)) {
        return _sapp_surface_handle_failure(window, level);
    }
    if (swapchain->state != _SAPP_CHAIN_STALE && (!_sapp_same_extent(window->shown_size, swapchain->chain.extent) ||
                                                  !_sapp_same_extent(window->size, swapchain->chain.framebuffer))) {
        window->shown_size = swapchain->chain.extent;
        window->size = swapchain->chain.framebuffer;
        _sapp_notify(window, SAPP_EVENTTYPE_RESIZED, 0);
    }
    return true;
}

// The next update acts on it.
static inline void _sapp_surface_wish(_sapp_window_t* window, _sapp_presentation_t wish) {
    window->program->frame_wanted |= !_sapp_same_presentation(wish, window->swapchain.wish);
    _sapp_swapchain_wish(&window->swapchain, wish);
}

// Makes the first swapchain, once there is a device. False after a panic.
static bool _sapp_surface_start(_sapp_window_t* window, const _saker_context_t* gpu, const sapp_desc* desc) {
    if (!_sapp_swapchain_init(&window->swapchain, gpu, window->surface, desc)) {
        _sapp_surface_handle_failure(window, _SAPP_LEVEL_PANIC);
        return false;
    }
    const int sample_count = window->swapchain.formats.named.sample_count;
    if (sample_count != desc->sample_count) {
        _SAPP_WARN(&window->program->host, SAPPX_LOGITEM_SAMPLE_COUNT_UNSUPPORTED,
                   "the device lacks sapp_desc.sample_count %d; using %d", desc->sample_count, sample_count);
    }
    return _sapp_surface_update(window, _SAPP_LEVEL_PANIC);
}

// Makes the first swapchain of a further window, in the formats that the program's pipelines have. False after an
// error.
static bool _sapp_surface_join(_sapp_window_t* window, const _sapp_window_t* main_window, const sapp_desc* desc) {
    const _saker_context_t* gpu = main_window->swapchain.gpu;
    if (!_sapp_surface_check_support(window, gpu) ||
        !_sapp_swapchain_init(&window->swapchain, gpu, window->surface, desc)) {
        _sapp_surface_handle_failure(window, _SAPP_LEVEL_ERROR);
        return false;
    }
    window->swapchain.formats = main_window->swapchain.formats;
    return _sapp_surface_update(window, _SAPP_LEVEL_ERROR);
}

static void _sapp_surface_present_if_finished(_sapp_window_t* window) {
    if (!_sapp_swapchain_can_present(&window->swapchain)) {
        return;
    }
    if (_sapp_swapchain_present(&window->swapchain)) {
        window->failure_reported = false;
        window->starved = false;
        window->presented = true;
    } else {
        _sapp_surface_handle_failure(window, _SAPP_LEVEL_WARNING);
    }
}

static sapp_swapchain _sapp_surface_acquire(_sapp_window_t* window) {
    _sapp_swapchain_t* swapchain = &window->swapchain;
    // A finished image must not be handed out again: its semaphores are spent.
    _sapp_surface_present_if_finished(window);
    window->starved = true;
    if (!window->resting && !window->device_lost && !window->surface_lost && !_sapp_swapchain_acquire(swapchain)) {
        _sapp_surface_handle_failure(window, _SAPP_LEVEL_ERROR);
    }

    sapp_swapchain result = _SAKER_ZERO;
    if (swapchain->holding) {
        _sapp_swapchain_hand_out(swapchain, &result);
    } else {
        result.invalid = true;
    }
    return result;
}

static void _sapp_surface_end_frame(_sapp_window_t* window) {
    _sapp_swapchain_end_frame(&window->swapchain);
    _sapp_surface_present_if_finished(window);
}
