// The swapchain: keeps its resources matched to the surface, and takes one image at a time from acquire to present.
//
// The resources are recreated only in _saker_swapchain_update, between frames, so the size never changes within a
// frame. An image is presented only once the renderer (gfx.h, or the application's own Vulkan code) has finished it.
// Until then the same image is returned again and nothing is recreated, because recorded commands may refer to it.
#ifndef _SAKER_VULKAN_WSI_SWAPCHAIN_H
#define _SAKER_VULKAN_WSI_SWAPCHAIN_H

#include "vulkan/wsi/swapchain_resources.h"

// Long enough for a slow GPU, and short enough that events are still handled while a hidden window gets no images.
#define _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS 250000000u

// Flags with which the renderer reports what it has submitted for the acquired image. They have the same values as
// SAPPX_SWAPCHAINPROGRESS_* and SGX_SWAPCHAINPROGRESS_*.
enum {
    _SAKER_PROGRESS_WAITED = 1,    // the wait on the acquire semaphore has been submitted
    _SAKER_PROGRESS_SIGNALLED = 2, // the signal of render_finished has been submitted
    _SAKER_PROGRESS_REPORTED = 4,  // in this frame, the renderer sets the two flags above itself
};

typedef enum {
    _SAKER_SWAPCHAIN_OUT_OF_DATE, // unusable, or not created yet
    _SAKER_SWAPCHAIN_NEEDS_CHECK, // usable, but the surface or the requested presentation may have changed
    _SAKER_SWAPCHAIN_UP_TO_DATE,
} _saker_swapchain_state_t;

typedef struct {
    const _saker_gpu_t* gpu; // null until _saker_swapchain_init
    _saker_formats_t formats;
    _saker_headless_image_t* headless_image; // app.h's headless platform sets this before _saker_swapchain_init
    _saker_presentation_t requested;         // by the application
    _saker_presentation_t actual;            // of the most recently created resources
    uint64_t acquire_timeout;                // in nanoseconds
    _saker_semaphore_ring_t acquire_semaphores;
    _saker_swapchain_resources_t resources;
    _saker_swapchain_state_t state;

    bool image_acquired; // and not yet presented
    bool handed_off;     // the renderer has received the image in this frame
    uint32_t image_index;
    uint32_t serial; // incremented on present and on destruction, so that the renderer can detect stale images

    // The renderer writes these two through the pointers in its swapchain struct (handoff.h).
    uint32_t progress;         // _SAKER_PROGRESS_*
    uint32_t offscreen_layout; // the VkImageLayout in which it leaves the offscreen target

    _saker_failure_t failure; // set by every function below that returns false
} _saker_swapchain_t;

// Creates only the acquire semaphores. The first _saker_swapchain_update creates the VkSwapchainKHR, and `formats` must
// be set before it. The caller must call _saker_swapchain_destroy even after a failure.
static bool _saker_swapchain_init(_saker_swapchain_t* swapchain, const _saker_gpu_t* gpu,
                                  _saker_presentation_t requested) {
    SOKOL_ASSERT(gpu->device && !swapchain->gpu);
    swapchain->gpu = gpu;
    swapchain->requested = requested;
    swapchain->actual.present_mode = VK_PRESENT_MODE_FIFO_KHR;
    swapchain->actual.scale = 1.0f;
    swapchain->acquire_timeout = _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS;
    return _saker_semaphore_ring_create(&swapchain->acquire_semaphores, gpu, &swapchain->failure);
}

static bool _saker_swapchain_wait_idle(_saker_swapchain_t* swapchain) {
    const VkResult result = swapchain->gpu->vk.vkQueueWaitIdle(swapchain->gpu->queue);
    return _saker_check_result(&swapchain->failure, result, _SAKER_STEP_SWAPCHAIN,
                               "wait for the frames that use the old swapchain");
}

// Waits for the queue and destroys the resources, so that the surface can be destroyed. No image may be acquired.
static bool _saker_swapchain_release_surface(_saker_swapchain_t* swapchain) {
    SOKOL_ASSERT(!swapchain->image_acquired);
    swapchain->state = _SAKER_SWAPCHAIN_OUT_OF_DATE;
    if (!_saker_swapchain_wait_idle(swapchain)) {
        return false;
    }
    _saker_resources_destroy(&swapchain->resources, swapchain->gpu);
    return true;
}

static bool _saker_same_presentation(_saker_presentation_t a, _saker_presentation_t b) {
    return a.present_mode == b.present_mode && a.scale == b.scale;
}

// Takes effect in the next update, which recreates the swapchain only if the nearest supported settings differ from
// the current ones.
static inline void _saker_swapchain_request_presentation(_saker_swapchain_t* swapchain,
                                                         _saker_presentation_t requested) {
    if (swapchain->state == _SAKER_SWAPCHAIN_UP_TO_DATE && !_saker_same_presentation(requested, swapchain->requested)) {
        swapchain->state = _SAKER_SWAPCHAIN_NEEDS_CHECK;
    }
    swapchain->requested = requested;
}

// Queries the surface, and fills `desc` with the supported extent and settings that are nearest to the requested ones.
static bool _saker_swapchain_fill_desc(_saker_swapchain_t* swapchain, VkSurfaceKHR surface, VkExtent2D window_size,
                                       _saker_swapchain_desc_t* desc) {
    const _saker_gpu_t* gpu = swapchain->gpu;
    desc->surface = surface;
    desc->headless_image = swapchain->headless_image;
    desc->formats = swapchain->formats;
    desc->presentation = swapchain->requested;
    if (desc->headless_image) {
        desc->extent = window_size;
        return true;
    }

    const VkResult result =
        gpu->vk.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu->physical_device, surface, &desc->capabilities);
    if (!_saker_check_result(&swapchain->failure, result, _SAKER_STEP_SWAPCHAIN, "query the window's surface")) {
        return false;
    }
    desc->extent = _saker_choose_extent(&desc->capabilities, window_size);
    desc->presentation.present_mode = _saker_choose_present_mode(gpu, surface, swapchain->requested.present_mode);
    if (!(desc->capabilities.supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_DST_BIT)) {
        desc->presentation.scale = 1.0f; // scaling needs a blit to the swapchain image
    }
    return true;
}

static bool _saker_swapchain_recreate(_saker_swapchain_t* swapchain, const _saker_swapchain_desc_t* desc) {
    SOKOL_ASSERT(!swapchain->image_acquired);
    if (!_saker_check_extent(desc->extent, swapchain->gpu, &swapchain->failure)) {
        return false;
    }
    if (!_saker_check_color_format(desc->formats.color, swapchain->gpu, desc->surface, &swapchain->failure)) {
        return false;
    }
    if (!_saker_swapchain_wait_idle(swapchain)) {
        return false;
    }
    return _saker_resources_recreate(&swapchain->resources, swapchain->gpu, desc, &swapchain->failure);
}

// Recreates the swapchain if necessary. Call it between frames; it does nothing while an image is acquired. A surface
// with zero area is not a failure, and leaves the swapchain out of date.
//
// A change of `window_size` only triggers a query of the surface, whose extent decides. The results of acquire and
// present are not enough (_SAKER_WORKAROUND_NEVER_OUT_OF_DATE and _SAKER_WORKAROUND_ALWAYS_SUBOPTIMAL).
static bool _saker_swapchain_update(_saker_swapchain_t* swapchain, VkSurfaceKHR surface, VkExtent2D window_size) {
    _saker_swapchain_resources_t* resources = &swapchain->resources;
    if (swapchain->image_acquired ||
        (swapchain->state == _SAKER_SWAPCHAIN_UP_TO_DATE && _saker_same_extent(window_size, resources->extent))) {
        return true;
    }
    SOKOL_ASSERT(swapchain->gpu && swapchain->formats.color != VK_FORMAT_UNDEFINED);
    _saker_swapchain_desc_t desc = _SAKER_ZERO;
    if (!_saker_swapchain_fill_desc(swapchain, surface, window_size, &desc)) {
        return false;
    }
    const bool unchanged = swapchain->state != _SAKER_SWAPCHAIN_OUT_OF_DATE &&
                           _saker_same_extent(desc.extent, resources->extent) &&
                           _saker_same_presentation(desc.presentation, swapchain->actual);
    if (unchanged && !_saker_suboptimal_should_recreate(&resources->suboptimal)) {
        swapchain->state = _SAKER_SWAPCHAIN_UP_TO_DATE;
        return true;
    }

    swapchain->state = _SAKER_SWAPCHAIN_OUT_OF_DATE;
    if (desc.extent.width == 0 || desc.extent.height == 0) {
        return true;
    }
    if (!_saker_swapchain_recreate(swapchain, &desc)) {
        return false;
    }
    if (unchanged) { // so VK_SUBOPTIMAL_KHR was the only reason
        _saker_suboptimal_start_trial(&resources->suboptimal, resources->image_count);
    }
    swapchain->actual = desc.presentation;
    swapchain->state = _SAKER_SWAPCHAIN_UP_TO_DATE;
    return true;
}

// Updates the state from the result of an acquire or a present. Returns true if the image was acquired or presented.
static bool _saker_swapchain_handle_result(_saker_swapchain_t* swapchain, VkResult result, _saker_step_t step,
                                           const char* action) {
    if (result == VK_SUBOPTIMAL_KHR) {
        swapchain->state = _SAKER_SWAPCHAIN_NEEDS_CHECK;
        swapchain->resources.suboptimal.reported = true;
        return true;
    }
    // After a failed present, the state of the image and its semaphore is unknown, so both must be recreated.
    if (result < VK_SUCCESS) {
        swapchain->state = _SAKER_SWAPCHAIN_OUT_OF_DATE;
    }
    return _saker_check_result(&swapchain->failure, result, step, action);
}

// Acquires an image. Does nothing, and returns true, if one is already acquired or the swapchain is out of date.
static bool _saker_swapchain_acquire(_saker_swapchain_t* swapchain) {
    if (swapchain->image_acquired || swapchain->state == _SAKER_SWAPCHAIN_OUT_OF_DATE) {
        return true;
    }
    SOKOL_ASSERT(swapchain->resources.image_count > 0);
    const _saker_gpu_t* gpu = swapchain->gpu;
    // A headless window never drops a frame, however slow the device is.
    const uint64_t fence_timeout = swapchain->headless_image ? UINT64_MAX : _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS;
    VkResult result = _saker_semaphore_ring_prepare(&swapchain->acquire_semaphores, gpu, fence_timeout);
    if (result == VK_SUCCESS) {
        VkSemaphore semaphore = _saker_semaphore_ring_current(&swapchain->acquire_semaphores);
        if (swapchain->headless_image) {
            // There is no presentation engine to signal the semaphore, so an empty submit does.
            result = _saker_submit(gpu, /*wait=*/VK_NULL_HANDLE, /*cmd=*/VK_NULL_HANDLE, /*signal=*/semaphore);
        } else {
            result = gpu->vk.vkAcquireNextImageKHR(gpu->device, swapchain->resources.handle, swapchain->acquire_timeout,
                                                   semaphore, VK_NULL_HANDLE, &swapchain->image_index);
        }
    }
    swapchain->progress = 0;
    swapchain->offscreen_layout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR;
    swapchain->image_acquired =
        _saker_swapchain_handle_result(swapchain, result, _SAKER_STEP_ACQUIRE, "acquire a swapchain image");
    return swapchain->image_acquired;
}

// Call after the application's frame callback. A renderer that received the image and does not report its progress is
// assumed to have finished the image.
static inline void _saker_swapchain_end_frame(_saker_swapchain_t* swapchain) {
    if (swapchain->handed_off && !(swapchain->progress & _SAKER_PROGRESS_REPORTED)) {
        swapchain->progress |= _SAKER_PROGRESS_WAITED | _SAKER_PROGRESS_SIGNALLED;
    }
    swapchain->progress &= ~(uint32_t)_SAKER_PROGRESS_REPORTED;
    swapchain->handed_off = false;
}

// Returns whether an image is acquired and the renderer has finished it.
static bool _saker_swapchain_can_present(const _saker_swapchain_t* swapchain) {
    return swapchain->image_acquired && (swapchain->progress & _SAKER_PROGRESS_SIGNALLED);
}

// Presents the finished image. Afterwards no image is acquired, even if the present has failed.
static bool _saker_swapchain_present(_saker_swapchain_t* swapchain) {
    SOKOL_ASSERT(_saker_swapchain_can_present(swapchain));
    swapchain->image_acquired = false;
    swapchain->serial++;
    swapchain->handed_off = false;
    _saker_semaphore_ring_advance(&swapchain->acquire_semaphores);

    _SAKER_VK_STRUCT(VkPresentInfoKHR, info, PRESENT_INFO_KHR);
    info.waitSemaphoreCount = 1;
    info.pWaitSemaphores = &swapchain->resources.render_finished[swapchain->image_index];
    info.swapchainCount = 1;
    info.pSwapchains = &swapchain->resources.handle;
    info.pImageIndices = &swapchain->image_index;
    VkResult result = _saker_resources_submit_blit(&swapchain->resources, swapchain->gpu, swapchain->image_index,
                                                   swapchain->offscreen_layout);
    if (swapchain->headless_image) {
        swapchain->headless_image->has_picture = result == VK_SUCCESS;
    } else if (result == VK_SUCCESS) {
        result = swapchain->gpu->vk.vkQueuePresentKHR(swapchain->gpu->queue, &info);
    }
    const bool presented = _saker_swapchain_handle_result(swapchain, result, _SAKER_STEP_PRESENT, "present");
    _saker_suboptimal_count_present(&swapchain->resources.suboptimal);
    return presented;
}

// Waits for the queue and destroys everything, even if the wait fails. Returns false only if the device is lost.
static bool _saker_swapchain_destroy(_saker_swapchain_t* swapchain) {
    const _saker_gpu_t* gpu = swapchain->gpu;
    if (!gpu) {
        return true;
    }
    // vkQueueWaitIdle does not cover an acquire that no submit has waited on, so submit that wait first.
    if (swapchain->image_acquired && !(swapchain->progress & _SAKER_PROGRESS_WAITED)) {
        VkSemaphore semaphore = _saker_semaphore_ring_current(&swapchain->acquire_semaphores);
        (void)_saker_submit(gpu, /*wait=*/semaphore, /*cmd=*/VK_NULL_HANDLE, /*signal=*/VK_NULL_HANDLE);
    }
    swapchain->serial++;
    const VkResult result = _saker_wait_before_destroying(gpu);
    _saker_resources_destroy(&swapchain->resources, gpu);
    _saker_semaphore_ring_destroy(&swapchain->acquire_semaphores, gpu);
    if (result != VK_ERROR_DEVICE_LOST) {
        return true;
    }
    return _saker_check_result(&swapchain->failure, result, _SAKER_STEP_SWAPCHAIN, "wait for the window's last frames");
}

#endif
