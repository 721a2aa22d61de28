// Swapchain: keeps a chain in step with a surface, and moves one image at a time from acquire to present.
//
// The chain is replaced only in _saker_swapchain_update, between frames, so the size never changes under a frame.
// An image is presented only once it is finished. Until then it is held: it is handed out again, and its chain stays,
// because the renderer may have recorded commands on it.
#ifndef _SAKER_VULKAN_WSI_SWAPCHAIN_H
#define _SAKER_VULKAN_WSI_SWAPCHAIN_H

#include "vulkan/wsi/swapchain_resources.h"

// Long enough for a slow GPU, short enough that events keep flowing when a hidden window gets no images.
#define _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS 250000000u

// As SAPPX_SWAPCHAINPROGRESS_* and SGX_SWAPCHAINPROGRESS_*.
enum { _SAKER_PROGRESS_WAITED = 1, _SAKER_PROGRESS_SIGNALLED = 2, _SAKER_PROGRESS_REPORTED = 4 };

typedef enum {
    _SAKER_SWAPCHAIN_OUT_OF_DATE,   // unusable, or not made yet
    _SAKER_SWAPCHAIN_NEEDS_CHECK, // usable, but the surface may have changed
    _SAKER_SWAPCHAIN_UP_TO_DATE,
} _saker_chain_state_t;

typedef struct {
    const _saker_gpu_t* gpu; // null until _saker_swapchain_init
    _saker_formats_t formats;
    _saker_headless_image_t* headless_image; // set, before that, by a window system that has no surfaces
    _saker_presentation_t requested;
    _saker_presentation_t actual; // by the latest chain
    uint64_t acquire_timeout;      // nanoseconds
    _saker_semaphore_ring_t acquire_semaphores;
    _saker_chain_t resources;
    _saker_chain_state_t state;

    bool image_acquired;    // an image is acquired and not presented
    bool handed_out; // in this frame
    uint32_t image;
    uint32_t progress;      // _SAKER_PROGRESS_*, written by the renderer
    uint32_t serial;        // changes whenever the held image is given up
    uint32_t canvas_layout; // the VkImageLayout that the renderer leaves a canvas in; likewise

    _saker_failure_t failure; // set by each function below that returns false
} _saker_swapchain_t;

// The formats must be set before the first update, which makes the chain. After a failure, _saker_swapchain_destroy is
// still needed.
static bool _saker_swapchain_init(_saker_swapchain_t* swapchain, const _saker_gpu_t* gpu,
                                  _saker_presentation_t wish) {
    swapchain->gpu = gpu;
    swapchain->requested = wish;
    swapchain->actual.present_mode = VK_PRESENT_MODE_FIFO_KHR;
    swapchain->actual.scale = 1.0f;
    swapchain->acquire_timeout = _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS;
    return _saker_semaphore_ring_create(&swapchain->acquire_semaphores, gpu, &swapchain->failure);
}

static bool _saker_swapchain_wait_idle(_saker_swapchain_t* swapchain) {
    const VkResult result = swapchain->gpu->vk.vkQueueWaitIdle(swapchain->gpu->queue);
    return _saker_check(&swapchain->failure, result, _SAKER_STEP_SWAPCHAIN,
                        "wait for the frames that use the old swapchain");
}

// Destroys the chain so that its surface can be destroyed. No image may be held.
static bool _saker_swapchain_leave_surface(_saker_swapchain_t* swapchain) {
    swapchain->state = _SAKER_SWAPCHAIN_OUT_OF_DATE;
    if (!_saker_swapchain_wait_idle(swapchain)) {
        return false;
    }
    _saker_chain_destroy(&swapchain->resources, swapchain->gpu);
    return true;
}

static bool _saker_same_presentation(_saker_presentation_t a, _saker_presentation_t b) {
    return a.present_mode == b.present_mode && a.scale == b.scale;
}

// The next update makes a new chain, if the surface grants anything new.
static inline void _saker_swapchain_request_presentation(_saker_swapchain_t* swapchain, _saker_presentation_t wish) {
    if (swapchain->state == _SAKER_SWAPCHAIN_UP_TO_DATE && !_saker_same_presentation(wish, swapchain->requested)) {
        swapchain->state = _SAKER_SWAPCHAIN_NEEDS_CHECK;
    }
    swapchain->requested = wish;
}

static bool _saker_swapchain_describe_chain(_saker_swapchain_t* swapchain, VkSurfaceKHR surface, VkExtent2D window_size,
                                            _saker_chain_desc_t* desc) {
    const _saker_gpu_t* gpu = swapchain->gpu;
    desc->surface = surface;
    desc->screen = swapchain->headless_image;
    desc->formats = swapchain->formats;
    desc->presentation = swapchain->requested;
    if (desc->screen) {
        desc->extent = window_size;
        return true;
    }

    const VkResult result =
        gpu->vk.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu->physical_device, surface, &desc->capabilities);
    if (!_saker_check(&swapchain->failure, result, _SAKER_STEP_SWAPCHAIN, "query the window's surface")) {
        return false;
    }
    desc->extent = _saker_chain_extent(&desc->capabilities, window_size);
    desc->presentation.present_mode = _saker_choose_present_mode(gpu, surface, swapchain->requested.present_mode);
    if (!(desc->capabilities.supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_DST_BIT)) {
        desc->presentation.scale = 1.0f;
    }
    return true;
}

// Call between frames. `window_size` is only a reason to look at the surface, which has the last word: some drivers
// never say that a swapchain is out of date, and some call it suboptimal for ever.
// A surface without area is no failure; it leaves the chain stale.
static bool _saker_swapchain_update(_saker_swapchain_t* swapchain, VkSurfaceKHR surface, VkExtent2D window_size) {
    _saker_chain_t* chain = &swapchain->resources;
    if (swapchain->image_acquired ||
        (swapchain->state == _SAKER_SWAPCHAIN_UP_TO_DATE && _saker_same_extent(window_size, chain->extent))) {
        return true;
    }
    _saker_chain_desc_t desc = _SAKER_ZERO;
    if (!_saker_swapchain_describe_chain(swapchain, surface, window_size, &desc)) {
        return false;
    }
    const bool unchanged = swapchain->state != _SAKER_SWAPCHAIN_OUT_OF_DATE && _saker_same_extent(desc.extent, chain->extent) &&
                           _saker_same_presentation(desc.presentation, swapchain->actual);
    if (unchanged && !_saker_suboptimal_wants_new_chain(&chain->suboptimal)) {
        swapchain->state = _SAKER_SWAPCHAIN_UP_TO_DATE;
        return true;
    }

    swapchain->state = _SAKER_SWAPCHAIN_OUT_OF_DATE;
    if (desc.extent.width == 0 || desc.extent.height == 0) {
        return true;
    }
    if (!_saker_chain_check_extent(desc.extent, swapchain->gpu, &swapchain->failure) ||
        !_saker_check_color_format(desc.formats.color, swapchain->gpu, surface, &swapchain->failure) ||
        !_saker_swapchain_wait_idle(swapchain) ||
        !_saker_chain_replace(chain, swapchain->gpu, &desc, &swapchain->failure)) {
        return false;
    }
    if (unchanged) {
        chain->suboptimal = _saker_suboptimal_trial(chain->image_count);
    }
    swapchain->actual = desc.presentation;
    swapchain->state = _SAKER_SWAPCHAIN_UP_TO_DATE;
    return true;
}

// Draws the consequence from the result of an acquire or a present. True if that call did its work.
static bool _saker_swapchain_accept(_saker_swapchain_t* swapchain, VkResult result, _saker_step_t step,
                                    const char* action) {
    if (result == VK_SUBOPTIMAL_KHR) {
        swapchain->state = _SAKER_SWAPCHAIN_NEEDS_CHECK;
        swapchain->resources.suboptimal.reported = true;
        return true;
    }
    // After a failed present, nobody knows the state of the image and its semaphore; a new chain has new ones.
    if (result < VK_SUCCESS) {
        swapchain->state = _SAKER_SWAPCHAIN_OUT_OF_DATE;
    }
    return _saker_check(&swapchain->failure, result, step, action);
}

// Makes sure that an image is held, unless the chain is stale.
static bool _saker_swapchain_acquire(_saker_swapchain_t* swapchain) {
    if (swapchain->image_acquired || swapchain->state == _SAKER_SWAPCHAIN_OUT_OF_DATE) {
        return true;
    }
    const _saker_gpu_t* gpu = swapchain->gpu;
    _saker_semaphore_ring_t* semaphores = &swapchain->acquire_semaphores;
    // A screen never drops a frame, however slow the device.
    VkResult result = _saker_semaphore_ring_prepare(
        semaphores, gpu, swapchain->headless_image ? UINT64_MAX : _SAKER_ACQUIRE_TIMEOUT_NANOSECONDS);
    if (result == VK_SUCCESS && swapchain->headless_image) {
        result = _saker_submit(gpu, VK_NULL_HANDLE, VK_NULL_HANDLE, _saker_semaphore_ring_front(semaphores));
    } else if (result == VK_SUCCESS) {
        result =
            gpu->vk.vkAcquireNextImageKHR(gpu->device, swapchain->resources.handle, swapchain->acquire_timeout,
                                          _saker_semaphore_ring_front(semaphores), VK_NULL_HANDLE, &swapchain->image);
    }
    swapchain->progress = 0;
    swapchain->canvas_layout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR;
    swapchain->image_acquired = _saker_swapchain_accept(swapchain, result, _SAKER_STEP_ACQUIRE, "acquire a swapchain image");
    return swapchain->image_acquired;
}

// A renderer that does not report its progress is trusted to have finished the image by the end of the frame.
static inline void _saker_swapchain_end_frame(_saker_swapchain_t* swapchain) {
    if (swapchain->handed_out && !(swapchain->progress & _SAKER_PROGRESS_REPORTED)) {
        swapchain->progress |= _SAKER_PROGRESS_WAITED | _SAKER_PROGRESS_SIGNALLED;
    }
    swapchain->progress &= ~(uint32_t)_SAKER_PROGRESS_REPORTED;
    swapchain->handed_out = false;
}

static bool _saker_swapchain_can_present(const _saker_swapchain_t* swapchain) {
    return swapchain->image_acquired && (swapchain->progress & _SAKER_PROGRESS_SIGNALLED);
}

static bool _saker_swapchain_present(_saker_swapchain_t* swapchain) {
    SOKOL_ASSERT(_saker_swapchain_can_present(swapchain));
    swapchain->image_acquired = false;
    swapchain->serial++;
    swapchain->handed_out = false;
    _saker_semaphore_ring_spend(&swapchain->acquire_semaphores);

    _SAKER_VK_STRUCT(VkPresentInfoKHR, info, PRESENT_INFO_KHR);
    info.waitSemaphoreCount = 1;
    info.pWaitSemaphores = &swapchain->resources.render_finished[swapchain->image];
    info.swapchainCount = 1;
    info.pSwapchains = &swapchain->resources.handle;
    info.pImageIndices = &swapchain->image;
    VkResult result =
        _saker_chain_stretch(&swapchain->resources, swapchain->gpu, swapchain->image, swapchain->canvas_layout);
    if (swapchain->headless_image) {
        swapchain->headless_image->has_picture = result == VK_SUCCESS;
    } else if (result == VK_SUCCESS) {
        result = swapchain->gpu->vk.vkQueuePresentKHR(swapchain->gpu->queue, &info);
    }
    const bool presented = _saker_swapchain_accept(swapchain, result, _SAKER_STEP_PRESENT, "present");
    _saker_suboptimal_count_present(&swapchain->resources.suboptimal);
    return presented;
}

// An idle queue says nothing about an acquire that nobody has waited for, so this waits for it on the queue.
static void _saker_swapchain_drain_acquire(const _saker_swapchain_t* swapchain) {
    (void)_saker_submit(swapchain->gpu, _saker_semaphore_ring_front(&swapchain->acquire_semaphores), VK_NULL_HANDLE,
                        VK_NULL_HANDLE);
}

// Destroys everything, whatever fails on the way: there is no later chance. False if the device is lost.
static bool _saker_swapchain_destroy(_saker_swapchain_t* swapchain) {
    const _saker_gpu_t* gpu = swapchain->gpu;
    if (!gpu) {
        return true;
    }
    if (swapchain->image_acquired && !(swapchain->progress & _SAKER_PROGRESS_WAITED)) {
        _saker_swapchain_drain_acquire(swapchain);
    }
    swapchain->serial++;
    const VkResult result = _saker_wait_before_destroying(gpu);
    _saker_chain_destroy(&swapchain->resources, gpu);
    _saker_semaphore_ring_destroy(&swapchain->acquire_semaphores, gpu);
    return result != VK_ERROR_DEVICE_LOST ||
           _saker_check(&swapchain->failure, result, _SAKER_STEP_SWAPCHAIN, "wait for the window's last frames");
}

#endif
