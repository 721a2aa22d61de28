// A window's VkSurfaceKHR with its swapchain. This is the interface of src/vulkan/wsi that app.h and surface.h use. It
// recreates a lost surface, and classifies failures so that each is logged once. No failure of an update, acquire or
// present is fatal: the next frame tries again.
//
// Whenever a function here returns false, the caller must call _saker_surface_record_failure.
#ifndef _SAKER_VULKAN_WSI_SURFACE_H
#define _SAKER_VULKAN_WSI_SURFACE_H

#include "vulkan/wsi/handoff.h"

typedef struct {
    // app.h or surface.h sets these two before _saker_surface_create. `create` is called again whenever the surface is
    // lost.
    VkResult (*create)(void* window, VkInstance instance, VkSurfaceKHR* surface);
    void* window;

    _saker_gpu_t* gpu;   // null until _saker_surface_create
    VkSurfaceKHR handle; // null for a headless window
    _saker_swapchain_t swapchain;
    bool lost;             // the next update must recreate the surface
    bool failure_reported; // a failure has been logged since the last successful present
} _saker_surface_t;

// The caller logs a failure only if it is NEW or DEVICE_LOST.
typedef enum {
    _SAKER_SEVERITY_TRANSIENT, // expected while the window changes: an out-of-date swapchain or a timeout
    _SAKER_SEVERITY_REPEATED,  // a failure has already been logged
    _SAKER_SEVERITY_NEW,
    _SAKER_SEVERITY_DEVICE_LOST, // only for the first surface that sees the loss
} _saker_severity_t;

// Marks the surface or the device as lost if swapchain.failure says so, and returns the severity of that failure.
static _saker_severity_t _saker_surface_record_failure(_saker_surface_t* surface) {
    const VkResult result = surface->swapchain.failure.result;
    SOKOL_ASSERT(result != VK_SUCCESS);
    if (result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_TIMEOUT || result == VK_NOT_READY) {
        return _SAKER_SEVERITY_TRANSIENT;
    }
    const bool repeated = surface->failure_reported;
    surface->failure_reported = true;
    surface->lost |= result == VK_ERROR_SURFACE_LOST_KHR;
    if (result == VK_ERROR_DEVICE_LOST) {
        const bool first = !surface->gpu->device_lost;
        surface->gpu->device_lost = true;
        return first ? _SAKER_SEVERITY_DEVICE_LOST : _SAKER_SEVERITY_REPEATED;
    }
    return repeated ? _SAKER_SEVERITY_REPEATED : _SAKER_SEVERITY_NEW;
}

// Creates the VkSurfaceKHR. This needs only the instance, so that a device can then be chosen for the surface.
static bool _saker_surface_create(_saker_surface_t* surface, _saker_gpu_t* gpu) {
    SOKOL_ASSERT(gpu->instance && surface->create && !surface->handle);
    surface->gpu = gpu;
    const VkResult result = surface->create(surface->window, gpu->instance, &surface->handle);
    if (result != VK_SUCCESS) {
        surface->handle = VK_NULL_HANDLE;
    }
    return _saker_check_result(&surface->swapchain.failure, result, _SAKER_STEP_SURFACE,
                               "create a Vulkan surface for the window");
}

static void _saker_surface_destroy_handle(_saker_surface_t* surface) {
    if (surface->handle) {
        surface->gpu->vk.vkDestroySurfaceKHR(surface->gpu->instance, surface->handle, NULL);
        surface->handle = VK_NULL_HANDLE;
    }
}

// Destroys the swapchain and the surface, which may be partly created. Returns false if the device is lost; everything
// is destroyed in that case too.
static bool _saker_surface_destroy(_saker_surface_t* surface) {
    const bool device_works = _saker_swapchain_destroy(&surface->swapchain);
    _saker_surface_destroy_handle(surface);
    return device_works;
}

// Presentation support must be checked for every new surface (VUID-VkSwapchainCreateInfoKHR-surface-01270).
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
    return _saker_check_result(&surface->swapchain.failure, result, _SAKER_STEP_SURFACE,
                               "present to the window's new surface");
}

// Chooses the formats and initialises the swapchain of the surface that the device was chosen for.
static bool _saker_surface_init_first(_saker_surface_t* surface, const _saker_format_request_t* request,
                                      _saker_presentation_t presentation) {
    _saker_swapchain_t* swapchain = &surface->swapchain;
    if (!_saker_choose_formats(&swapchain->formats, surface->gpu, surface->handle, request, &swapchain->failure)) {
        return false;
    }
    return _saker_swapchain_init(swapchain, surface->gpu, presentation);
}

// Initialises the swapchain of any later surface. It takes the first surface's formats, because the application's
// pipelines were created for them.
static bool _saker_surface_init_additional(_saker_surface_t* surface, const _saker_formats_t* formats,
                                           _saker_presentation_t presentation) {
    _saker_swapchain_t* swapchain = &surface->swapchain;
    if (surface->gpu->device_lost) {
        return _saker_check_result(&swapchain->failure, VK_ERROR_INITIALIZATION_FAILED, _SAKER_STEP_SWAPCHAIN,
                                   "add a window to a lost device");
    }
    swapchain->formats = *formats;
    if (!_saker_surface_check_support(surface)) {
        return false;
    }
    if (!_saker_check_color_format(formats->color, surface->gpu, surface->handle, &swapchain->failure)) {
        return false;
    }
    return _saker_swapchain_init(swapchain, surface->gpu, presentation);
}

// Replaces a lost surface. After a failure the surface is still marked as lost.
static bool _saker_surface_recreate(_saker_surface_t* surface) {
    SOKOL_ASSERT(surface->lost);
    if (!_saker_swapchain_release_surface(&surface->swapchain)) {
        return false;
    }
    _saker_surface_destroy_handle(surface);
    if (!_saker_surface_create(surface, surface->gpu)) {
        return false;
    }
    if (!_saker_surface_check_support(surface)) {
        return false;
    }
    surface->lost = false;
    return true;
}

// Recreates the surface and its swapchain if necessary. Does nothing if an image is acquired or the device is lost.
static bool _saker_surface_update(_saker_surface_t* surface, VkExtent2D window_size) {
    if (surface->gpu->device_lost) {
        return true;
    }
    if (surface->lost) {
        if (!_saker_surface_recreate(surface)) {
            return false;
        }
    }
    return _saker_swapchain_update(&surface->swapchain, surface->handle, window_size);
}

// Tries to acquire an image. Returning true means only that nothing failed; swapchain.image_acquired tells whether
// there is an image.
static bool _saker_surface_acquire(_saker_surface_t* surface) {
    if (surface->gpu->device_lost || surface->lost) {
        return true;
    }
    return _saker_swapchain_acquire(&surface->swapchain);
}

// Presents the acquired image. _saker_swapchain_can_present must be true.
static bool _saker_surface_present(_saker_surface_t* surface) {
    if (!_saker_swapchain_present(&surface->swapchain)) {
        return false;
    }
    surface->failure_reported = false;
    return true;
}

#endif
