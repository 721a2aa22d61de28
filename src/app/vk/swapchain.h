// Swapchain: keeps a chain in step with a surface, and moves one image at a time from acquire to present.
//
// The chain is replaced only in _sapp_swapchain_update, between frames, so the size never changes under a frame.
// An image is presented only once it is finished. Until then it is held: it is handed out again, and its chain stays,
// because the renderer may have recorded commands on it.
#pragma once
#include "app/vk/chain.h"

// Long enough for a slow GPU, short enough that events keep flowing when a hidden window gets no images.
#define _SAPP_ACQUIRE_TIMEOUT_NANOSECONDS 250000000u

typedef enum {
    _SAPP_CHAIN_STALE,   // unusable, or not made yet
    _SAPP_CHAIN_SUSPECT, // usable, but the surface may have changed
    _SAPP_CHAIN_CURRENT,
} _sapp_chain_state_t;

typedef struct {
    const _saker_context_t* gpu; // null until _sapp_swapchain_init
    _sapp_formats_t formats;
    _sapp_screen_t* screen; // set, before that, by a window system that has no surfaces
    _sapp_presentation_t wish;
    _sapp_presentation_t granted; // by the latest chain
    uint64_t acquire_timeout;     // nanoseconds
    _sapp_semaphore_ring_t acquire_semaphores;
    _sapp_chain_t chain;
    _sapp_chain_state_t state;

    bool holding;    // an image is acquired and not presented
    bool handed_out; // in this frame
    uint32_t image;
    uint32_t progress; // SAPPX_SWAPCHAINPROGRESS_*, written by the renderer

    _sapp_failure_t failure; // set by each function below that returns false
} _sapp_swapchain_t;

// Chooses the formats; the first update makes the chain. After a failure, _sapp_swapchain_discard is still needed.
static bool _sapp_swapchain_init(_sapp_swapchain_t* swapchain, const _saker_context_t* gpu, VkSurfaceKHR surface,
                                 const sapp_desc* desc) {
    swapchain->gpu = gpu;
    swapchain->wish.present_mode = desc->disable_vsync ? SAPPX_PRESENTMODE_IMMEDIATE : SAPPX_PRESENTMODE_FIFO;
    swapchain->wish.scale = desc->ext.framebuffer_scale > 0.0f ? desc->ext.framebuffer_scale : 1.0f;
    swapchain->granted.present_mode = SAPPX_PRESENTMODE_FIFO;
    swapchain->granted.scale = 1.0f;
    return _sapp_choose_formats(&swapchain->formats, gpu, surface, desc, &swapchain->failure) &&
           _sapp_semaphore_ring_create(&swapchain->acquire_semaphores, gpu, &swapchain->failure);
}

static bool _sapp_swapchain_wait_idle(_sapp_swapchain_t* swapchain) {
    const VkResult result = swapchain->gpu->vk.vkQueueWaitIdle(swapchain->gpu->queue);
    return _sapp_check(&swapchain->failure, result, SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED,
                       "wait for the frames that use the old swapchain");
}

// Destroys the chain so that its surface can be destroyed. No image may be held.
static bool _sapp_swapchain_leave_surface(_sapp_swapchain_t* swapchain) {
    swapchain->state = _SAPP_CHAIN_STALE;
    if (!_sapp_swapchain_wait_idle(swapchain)) {
        return false;
    }
    _sapp_chain_destroy(&swapchain->chain, swapchain->gpu);
    return true;
}

static bool _sapp_same_presentation(_sapp_presentation_t a, _sapp_presentation_t b) {
    return a.present_mode == b.present_mode && a.scale == b.scale;
}

// The next update makes a new chain, if the surface grants anything new.
static inline void _sapp_swapchain_wish(_sapp_swapchain_t* swapchain, _sapp_presentation_t wish) {
    if (swapchain->state == _SAPP_CHAIN_CURRENT && !_sapp_same_presentation(wish, swapchain->wish)) {
        swapchain->state = _SAPP_CHAIN_SUSPECT;
    }
    swapchain->wish = wish;
}

static bool _sapp_swapchain_describe_chain(_sapp_swapchain_t* swapchain, VkSurfaceKHR surface, VkExtent2D window_size,
                                           _sapp_chain_desc_t* desc) {
    const _saker_context_t* gpu = swapchain->gpu;
    desc->surface = surface;
    desc->screen = swapchain->screen;
    desc->formats = swapchain->formats;
    desc->presentation = swapchain->wish;
    if (desc->screen) {
        desc->extent = window_size;
        return true;
    }

    const VkResult result =
        gpu->vk.vkGetPhysicalDeviceSurfaceCapabilitiesKHR(gpu->physical_device, surface, &desc->capabilities);
    if (!_sapp_check(&swapchain->failure, result, SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED,
                     "query the window's surface")) {
        return false;
    }
    desc->extent = _sapp_chain_extent(&desc->capabilities, window_size);
    desc->presentation.present_mode = _sapp_choose_present_mode(gpu, surface, swapchain->wish.present_mode);
    if (!(desc->capabilities.supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_DST_BIT)) {
        desc->presentation.scale = 1.0f;
    }
    return true;
}

// Call between frames. `window_size` is only a reason to look at the surface, which has the last word: some drivers
// never say that a swapchain is out of date, and some call it suboptimal for ever.
// A surface without area is no failure; it leaves the chain stale.
static bool _sapp_swapchain_update(_sapp_swapchain_t* swapchain, VkSurfaceKHR surface, VkExtent2D window_size) {
    _sapp_chain_t* chain = &swapchain->chain;
    if (swapchain->holding ||
        (swapchain->state == _SAPP_CHAIN_CURRENT && _sapp_same_extent(window_size, chain->extent))) {
        return true;
    }
    _sapp_chain_desc_t desc = _SAKER_ZERO;
    if (!_sapp_swapchain_describe_chain(swapchain, surface, window_size, &desc)) {
        return false;
    }
    if (swapchain->state != _SAPP_CHAIN_STALE && _sapp_same_extent(desc.extent, chain->extent) &&
        _sapp_same_presentation(desc.presentation, swapchain->granted)) {
        swapchain->state = _SAPP_CHAIN_CURRENT;
        return true;
    }

    swapchain->state = _SAPP_CHAIN_STALE;
    if (desc.extent.width == 0 || desc.extent.height == 0) {
        return true;
    }
    if (!_sapp_chain_check_extent(desc.extent, swapchain->gpu, &swapchain->failure) ||
        !_sapp_check_color_format(desc.formats.color, swapchain->gpu, surface, &swapchain->failure) ||
        !_sapp_swapchain_wait_idle(swapchain) ||
        !_sapp_chain_replace(chain, swapchain->gpu, &desc, &swapchain->failure)) {
        return false;
    }
    swapchain->granted = desc.presentation;
    swapchain->state = _SAPP_CHAIN_CURRENT;
    return true;
}

// Draws the consequence from the result of an acquire or a present. True if that call did its work.
static bool _sapp_swapchain_accept(_sapp_swapchain_t* swapchain, VkResult result, sapp_log_item item,
                                   const char* action) {
    if (result == VK_SUBOPTIMAL_KHR) {
        swapchain->state = _SAPP_CHAIN_SUSPECT;
        return true;
    }
    // After a failed present, nobody knows the state of the image and its semaphore; a new chain has new ones.
    if (result < VK_SUCCESS) {
        swapchain->state = _SAPP_CHAIN_STALE;
    }
    return _sapp_check(&swapchain->failure, result, item, action);
}

// Makes sure that an image is held, unless the chain is stale.
static bool _sapp_swapchain_acquire(_sapp_swapchain_t* swapchain) {
    if (swapchain->holding || swapchain->state == _SAPP_CHAIN_STALE) {
        return true;
    }
    const _saker_context_t* gpu = swapchain->gpu;
    _sapp_semaphore_ring_t* semaphores = &swapchain->acquire_semaphores;
    // A screen never drops a frame, however slow the device.
    VkResult result = _sapp_semaphore_ring_prepare(semaphores, gpu,
                                                   swapchain->screen ? UINT64_MAX : _SAPP_ACQUIRE_TIMEOUT_NANOSECONDS);
    if (result == VK_SUCCESS && swapchain->screen) {
        result = _sapp_submit(gpu, VK_NULL_HANDLE, VK_NULL_HANDLE, _sapp_semaphore_ring_front(semaphores));
    } else if (result == VK_SUCCESS) {
        result =
            gpu->vk.vkAcquireNextImageKHR(gpu->device, swapchain->chain.handle, swapchain->acquire_timeout,
                                          _sapp_semaphore_ring_front(semaphores), VK_NULL_HANDLE, &swapchain->image);
    }
    swapchain->progress = 0;
    swapchain->holding = _sapp_swapchain_accept(swapchain, result, SAPP_LOGITEM_VULKAN_ACQUIRE_NEXT_IMAGE_FAILED,
                                                "acquire a swapchain image");
    return swapchain->holding;
}

#define _SAPP_EXPORT_HANDLE(handle) ((const void*)(uintptr_t)(handle))

// Describes the held image to the renderer.
static void _sapp_swapchain_hand_out(_sapp_swapchain_t* swapchain, sapp_swapchain* out) {
    const _sapp_chain_t* chain = &swapchain->chain;
    swapchain->handed_out = true;
    out->width = (int)chain->framebuffer.width;
    out->height = (int)chain->framebuffer.height;
    out->sample_count = swapchain->formats.named.sample_count;
    out->color_format = swapchain->formats.named.color_format;
    out->depth_format = swapchain->formats.named.depth_format;

    sapp_vulkan_swapchain* vulkan = &out->vulkan;
    const _sapp_attachment_t* canvas = &chain->canvas.color;
    vulkan->render_image = _SAPP_EXPORT_HANDLE(canvas->image ? canvas->image : chain->images[swapchain->image]);
    vulkan->render_view = _SAPP_EXPORT_HANDLE(canvas->image ? canvas->view : chain->views[swapchain->image]);
    if (chain->multisampled.image) {
        vulkan->resolve_image = vulkan->render_image;
        vulkan->resolve_view = vulkan->render_view;
        vulkan->render_image = _SAPP_EXPORT_HANDLE(chain->multisampled.image);
        vulkan->render_view = _SAPP_EXPORT_HANDLE(chain->multisampled.view);
    }
    vulkan->depth_stencil_image = _SAPP_EXPORT_HANDLE(chain->depth.image);
    vulkan->depth_stencil_view = _SAPP_EXPORT_HANDLE(chain->depth.view);
    vulkan->render_finished_semaphore = _SAPP_EXPORT_HANDLE(chain->render_finished[swapchain->image]);
    vulkan->present_complete_semaphore =
        _SAPP_EXPORT_HANDLE(_sapp_semaphore_ring_front(&swapchain->acquire_semaphores));
    vulkan->ext.readable = chain->readable;
    vulkan->ext.progress = &swapchain->progress;
}

// A renderer that does not report its progress is trusted to have finished the image by the end of the frame.
static void _sapp_swapchain_end_frame(_sapp_swapchain_t* swapchain) {
    if (swapchain->handed_out && !(swapchain->progress & SAPPX_SWAPCHAINPROGRESS_REPORTED)) {
        swapchain->progress |= SAPPX_SWAPCHAINPROGRESS_WAITED | SAPPX_SWAPCHAINPROGRESS_SIGNALLED;
    }
    swapchain->progress &= ~(uint32_t)SAPPX_SWAPCHAINPROGRESS_REPORTED;
    swapchain->handed_out = false;
}

static bool _sapp_swapchain_can_present(const _sapp_swapchain_t* swapchain) {
    return swapchain->holding && (swapchain->progress & SAPPX_SWAPCHAINPROGRESS_SIGNALLED);
}

// Copies the canvas, if there is one, to the held image. A present can then wait on the same semaphore as without.
static VkResult _sapp_swapchain_stretch(const _sapp_swapchain_t* swapchain) {
    VkCommandBuffer stretch = swapchain->chain.stretches[swapchain->image];
    VkSemaphore finished = swapchain->chain.render_finished[swapchain->image];
    return stretch ? _sapp_submit(swapchain->gpu, finished, stretch, swapchain->screen ? VK_NULL_HANDLE : finished)
                   : VK_SUCCESS;
}

static bool _sapp_swapchain_present(_sapp_swapchain_t* swapchain) {
    SOKOL_ASSERT(_sapp_swapchain_can_present(swapchain));
    swapchain->holding = false;
    swapchain->handed_out = false;
    _sapp_semaphore_ring_spend(&swapchain->acquire_semaphores);

    _SAKER_VK_STRUCT(VkPresentInfoKHR, info, PRESENT_INFO_KHR);
    info.waitSemaphoreCount = 1;
    info.pWaitSemaphores = &swapchain->chain.render_finished[swapchain->image];
    info.swapchainCount = 1;
    info.pSwapchains = &swapchain->chain.handle;
    info.pImageIndices = &swapchain->image;
    VkResult result = _sapp_swapchain_stretch(swapchain);
    if (swapchain->screen) {
        swapchain->screen->has_picture = result == VK_SUCCESS;
    } else if (result == VK_SUCCESS) {
        result = swapchain->gpu->vk.vkQueuePresentKHR(swapchain->gpu->queue, &info);
    }
    return _sapp_swapchain_accept(swapchain, result, SAPP_LOGITEM_VULKAN_QUEUE_PRESENT_FAILED, "present");
}

// An idle queue says nothing about an acquire that nobody has waited for, so this waits for it on the queue.
static void _sapp_swapchain_drain_acquire(const _sapp_swapchain_t* swapchain) {
    (void)_sapp_submit(swapchain->gpu, _sapp_semaphore_ring_front(&swapchain->acquire_semaphores), VK_NULL_HANDLE,
                       VK_NULL_HANDLE);
}

// Destroys everything, whatever fails on the way: there is no later chance.
static void _sapp_swapchain_discard(_sapp_swapchain_t* swapchain) {
    const _saker_context_t* gpu = swapchain->gpu;
    if (!gpu) {
        return;
    }
    if (swapchain->holding && !(swapchain->progress & SAPPX_SWAPCHAINPROGRESS_WAITED)) {
        _sapp_swapchain_drain_acquire(swapchain);
    }
    if (!_sapp_swapchain_wait_idle(swapchain)) {
        (void)gpu->vk.vkDeviceWaitIdle(gpu->device);
    }
    _sapp_chain_destroy(&swapchain->chain, gpu);
    _sapp_semaphore_ring_destroy(&swapchain->acquire_semaphores, gpu);
}
