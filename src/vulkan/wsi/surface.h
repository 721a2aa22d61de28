// Surface: a window's VkSurfaceKHR with its swapchain. It replaces a lost surface, and says which failures deserve a
// message. Nothing here is fatal: the next frame tries again.
//
// After any function that returns false, the owner calls _saker_surface_record_failure.
#ifndef _SAKER_VULKAN_WSI_SURFACE_H
#define _SAKER_VULKAN_WSI_SURFACE_H

#include "vulkan/wsi/export.h"

typedef struct {
    VkResult (*create)(void* window, VkInstance instance, VkSurfaceKHR* surface);
    void* window;

    _saker_gpu_t* gpu; // null until _saker_surface_create
    VkSurfaceKHR handle;   // null for a window that has a swapchain.headless_image
    _saker_swapchain_t swapchain;
    bool lost;
    bool failure_reported; // since the last present, so that a lasting failure is logged once
} _saker_surface_t;

typedef enum {
    _SAKER_SEVERITY_TRANSIENT, // comes and goes as the window changes
    _SAKER_SEVERITY_REPEATED,   // has had its message
    _SAKER_SEVERITY_NEW,
    _SAKER_SEVERITY_DEVICE_LOST, // only for the first surface to meet the loss
} _saker_severity_t;

// Takes note of what swapchain.failure has cost.
static _saker_severity_t _saker_surface_record_failure(_saker_surface_t* surface) {
    const VkResult result = surface->swapchain.failure.result;
    if (result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_TIMEOUT || result == VK_NOT_READY) {
        return _SAKER_SEVERITY_TRANSIENT;
    }
    const bool known = surface->failure_reported;
    surface->failure_reported = true;
    surface->lost |= result == VK_ERROR_SURFACE_LOST_KHR;
    if (result == VK_ERROR_DEVICE_LOST) {
        const bool first = !surface->gpu->device_lost;
        surface->gpu->device_lost = true;
        return first ? _SAKER_SEVERITY_DEVICE_LOST : _SAKER_SEVERITY_REPEATED;
    }
    return known ? _SAKER_SEVERITY_REPEATED : _SAKER_SEVERITY_NEW;
}

// It needs only the instance, so that the device can be chosen for it.
static bool _saker_surface_create(_saker_surface_t* surface, _saker_gpu_t* gpu) {
    surface->gpu = gpu;
    const VkResult result = surface->create(surface->window, gpu->instance, &surface->handle);
    return _SAKER_CHECK_MADE(&surface->swapchain.failure, surface->handle, result, _SAKER_STEP_SURFACE,
                             "create a Vulkan surface for the window");
}

static void _saker_surface_destroy_handle(_saker_surface_t* surface) {
    if (surface->handle) {
        surface->gpu->vk.vkDestroySurfaceKHR(surface->gpu->instance, surface->handle, NULL);
        surface->handle = VK_NULL_HANDLE;
    }
}

// Safe at every point of a surface's making. False if the device turns out to be lost; all is destroyed even then.
static bool _saker_surface_destroy(_saker_surface_t* surface) {
    const bool device_works = _saker_swapchain_destroy(&surface->swapchain);
    _saker_surface_destroy_handle(surface);
    return device_works;
}

// Vulkan wants to be asked about each new surface before a swapchain is made for it.
static bool _saker_surface_check_support(_saker_surface_t* surface) {
    const _saker_gpu_t* gpu = surface->gpu;
    if (!surface->handle) {
        return true;
    }
    VkBool32 supported = VK_FALSE;
    VkResult result = gpu->vk.vkGetPhysicalDeviceSurfaceSupportKHR(gpu->physical_device, gpu->queue_family,
                                                                   surface->handle, &supported);
    if (result == VK_SUCCESS && !supported) {
        result = VK_ERROR_SURFACE_LOST_KHR;
    }
    return _saker_check(&surface->swapchain.failure, result, _SAKER_STEP_SURFACE,
                        "present to the window's new surface");
}

// For the surface that the device was chosen for.
static bool _saker_surface_init_first(_saker_surface_t* surface, const _saker_format_request_t* formats,
                                 _saker_presentation_t presentation) {
    _saker_swapchain_t* swapchain = &surface->swapchain;
    return _saker_choose_formats(&swapchain->formats, surface->gpu, surface->handle, formats, &swapchain->failure) &&
           _saker_swapchain_init(swapchain, surface->gpu, presentation);
}

// For any later one, which gets the formats that the program's pipelines have.
static bool _saker_surface_init_additional(_saker_surface_t* surface, const _saker_formats_t* formats,
                                _saker_presentation_t presentation) {
    _saker_swapchain_t* swapchain = &surface->swapchain;
    if (surface->gpu->device_lost) {
        return _saker_check(&swapchain->failure, VK_ERROR_INITIALIZATION_FAILED, _SAKER_STEP_SWAPCHAIN,
                            "add a window to a lost device");
    }
    swapchain->formats = *formats;
    return _saker_surface_check_support(surface) &&
           _saker_check_color_format(formats->color, surface->gpu, surface->handle, &swapchain->failure) &&
           _saker_swapchain_init(swapchain, surface->gpu, presentation);
}

static bool _saker_surface_replace(_saker_surface_t* surface) {
    if (!_saker_swapchain_leave_surface(&surface->swapchain)) {
        return false;
    }
    _saker_surface_destroy_handle(surface);
    surface->lost = !_saker_surface_create(surface, surface->gpu) || !_saker_surface_check_support(surface);
    return !surface->lost;
}

// Brings the surface and its swapchain up to date, unless an image is held or the device is lost.
static bool _saker_surface_update(_saker_surface_t* surface, VkExtent2D window_size) {
    return surface->gpu->device_lost || ((!surface->lost || _saker_surface_replace(surface)) &&
                                         _saker_swapchain_update(&surface->swapchain, surface->handle, window_size));
}

// Afterwards swapchain.image_acquired tells whether there is an image.
static bool _saker_surface_acquire(_saker_surface_t* surface) {
    return surface->gpu->device_lost || surface->lost || _saker_swapchain_acquire(&surface->swapchain);
}

// The held image must be finished.
static bool _saker_surface_present(_saker_surface_t* surface) {
    const bool presented = _saker_swapchain_present(&surface->swapchain);
    surface->failure_reported &= !presented;
    return presented;
}

#endif
