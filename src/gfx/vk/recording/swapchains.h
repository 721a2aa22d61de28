// Swapchains: the hosts' images and semaphores that this frame has drawn with. Nothing is kept between frames.
#pragma once

#include "gfx/core/array.h"
#include "gfx/vk/device/convert.h"
#include "gfx/vk/sync/tracker.h"

typedef struct {
    VkImage handle;
    VkImageAspectFlags aspects;
    _sg_uses_t final_use; // for which the commit makes it ready; 0 for none
    _sg_subresource_t state;
} _sg_host_image_t;

typedef _SG_ARRAY(VkSemaphoreSubmitInfo) _sg_semaphores_t;

typedef struct {
    _SG_ARRAY(_sg_host_image_t) images;
    _sg_semaphores_t acquired; // to wait on
    uint32_t waited;           // how many of those an earlier part of the frame has waited on
    _sg_semaphores_t finished; // to signal at the commit
    _SG_ARRAY(uint32_t*) progress;
} _sg_swapchains_t;

enum { _SG_IMAGES_PER_SWAPCHAIN = 3 };

// Must succeed before each _sg_swapchains_add.
static bool _sg_swapchains_reserve(_sg_swapchains_t* swapchains, const _sg_context_t* context) {
    return _SG_ARRAY_RESERVE(context, swapchains->images, _SG_IMAGES_PER_SWAPCHAIN) &&
           _SG_ARRAY_RESERVE(context, swapchains->acquired, 1) && _SG_ARRAY_RESERVE(context, swapchains->finished, 1) &&
           _SG_ARRAY_RESERVE(context, swapchains->progress, 1);
}

static _sg_host_image_t* _sg_swapchains_find(const _sg_swapchains_t* swapchains, VkImage handle) {
    for (uint32_t i = 0; i < swapchains->images.count; i++) {
        if (swapchains->images.items[i].handle == handle) {
            return &swapchains->images.items[i];
        }
    }
    return NULL;
}

// A tracker that is good until the next swapchain pass.
static _sg_tracker_t _sg_host_image_tracker(_sg_host_image_t* image) {
    _SG_ZEROED(_sg_tracker_t, tracker);
    tracker.image = image->handle;
    tracker.aspects = image->aspects;
    tracker.mip_count = tracker.slice_count = 1;
    tracker.subresources = &image->state;
    return tracker;
}

static void _sg_swapchains_use(_sg_swapchains_t* swapchains, const void* pointer, sg_pixel_format format,
                               _sg_barriers_t* batch) {
    VkImage handle = _SAKER_HANDLE(VkImage, pointer);
    const _sg_uses_t use = _sg_is_depth_format(format) ? _SG_USE_DEPTH : _SG_USE_COLOR;
    _sg_host_image_t* known = _sg_swapchains_find(swapchains, handle);
    if (known) {
        _sg_tracker_t tracker = _sg_host_image_tracker(known);
        _sg_tracker_use(&tracker, _sg_tracker_whole(&tracker), use, batch);
        return;
    }

    // It arrives in any layout. Waiting for the same use covers both the frame before and the acquire.
    const _sg_host_image_t image = {handle, _sg_vk_aspects(format), 0, {{use, 0}, 0, 0, {0, 0, 0, 0}}};
    const VkImageSubresourceRange range = {image.aspects, 0, 1, 0, VK_REMAINING_ARRAY_LAYERS};
    const _sg_transition_t arrival = {use, use, 0};
    swapchains->images.items[swapchains->images.count++] = image;
    _sg_barriers_add_image(batch, handle, &range, arrival);
}

// True if the list did not have it.
static bool _sg_semaphores_add(_sg_semaphores_t* list, const void* pointer, VkPipelineStageFlags2 stages) {
    _SAKER_VK_STRUCT(VkSemaphoreSubmitInfo, info, SEMAPHORE_SUBMIT_INFO);
    info.semaphore = _SAKER_HANDLE(VkSemaphore, pointer);
    info.stageMask = stages;
    bool is_new = pointer != NULL;
    for (uint32_t i = 0; i < list->count; i++) {
        is_new &= list->items[i].semaphore != info.semaphore;
    }
    if (is_new) {
        list->items[list->count++] = info;
    }
    return is_new;
}

static const void* _sg_presented_image(const sg_swapchain* swapchain) {
    return swapchain->sample_count > 1 ? swapchain->vulkan.resolve_image : swapchain->vulkan.render_image;
}

// Any one pass of the frame can ask that the image be left for a copy.
static void _sg_swapchains_choose_final_use(const _sg_swapchains_t* swapchains, const sg_swapchain* swapchain) {
    _sg_host_image_t* image = _sg_swapchains_find(swapchains, _SAKER_HANDLE(VkImage, _sg_presented_image(swapchain)));
    if (swapchain->vulkan.ext.final_layout) {
        image->final_use = _SG_USE_TRANSFER_FROM;
        *swapchain->vulkan.ext.final_layout = (uint32_t)_sg_scope_of(image->final_use).layout;
    } else if (!image->final_use) {
        image->final_use = _SG_USE_PRESENT;
    }
}

// Takes in the swapchain of a pass, and records the barrier that the pass needs.
static void _sg_swapchains_add(_sg_swapchains_t* swapchains, const sg_swapchain* swapchain, _sg_barriers_t* batch) {
    const sg_vulkan_swapchain* vulkan = &swapchain->vulkan;
    _sg_swapchains_use(swapchains, vulkan->render_image, swapchain->color_format, batch);
    if (swapchain->sample_count > 1) {
        _sg_swapchains_use(swapchains, vulkan->resolve_image, swapchain->color_format, batch);
    }
    if (vulkan->depth_stencil_image) {
        _sg_swapchains_use(swapchains, vulkan->depth_stencil_image, swapchain->depth_format, batch);
    }
    _sg_barriers_record(batch);
    _sg_swapchains_choose_final_use(swapchains, swapchain);

    // An earlier setup may have waited for this acquire and never finished the frame. A second wait would not end.
    const bool waited = vulkan->ext.progress && (*vulkan->ext.progress & SGX_SWAPCHAINPROGRESS_WAITED);
    bool is_new = _sg_semaphores_add(&swapchains->finished, vulkan->render_finished_semaphore, _SG_STAGE(ALL_COMMANDS));
    is_new |= _sg_semaphores_add(&swapchains->acquired, waited ? NULL : vulkan->present_complete_semaphore,
                                 _SG_STAGE(COLOR_ATTACHMENT_OUTPUT));
    if (is_new && vulkan->ext.progress) {
        swapchains->progress.items[swapchains->progress.count++] = vulkan->ext.progress;
    }
}

static void _sg_swapchains_prepare_present(_sg_swapchains_t* swapchains, _sg_barriers_t* batch) {
    for (uint32_t i = 0; i < swapchains->images.count; i++) {
        _sg_host_image_t* image = &swapchains->images.items[i];
        if (image->final_use) {
            _sg_tracker_t tracker = _sg_host_image_tracker(image);
            _sg_tracker_use(&tracker, _sg_tracker_whole(&tracker), image->final_use, batch);
        }
    }
    _sg_barriers_record(batch);
}

// Adds the waits that are due to a batch, and with `ends_frame` the signals.
static void _sg_swapchains_fill_batch(const _sg_swapchains_t* swapchains, bool ends_frame, VkSubmitInfo2* batch) {
    batch->waitSemaphoreInfoCount = swapchains->acquired.count - swapchains->waited;
    batch->pWaitSemaphoreInfos = batch->waitSemaphoreInfoCount ? swapchains->acquired.items + swapchains->waited : NULL;
    batch->signalSemaphoreInfoCount = ends_frame ? swapchains->finished.count : 0;
    batch->pSignalSemaphoreInfos = swapchains->finished.items;
}

// That batch was submitted.
static void _sg_swapchains_submitted(_sg_swapchains_t* swapchains, bool ends_frame) {
    swapchains->waited = swapchains->acquired.count;
    for (uint32_t i = 0; i < swapchains->progress.count; i++) {
        *swapchains->progress.items[i] |=
            SGX_SWAPCHAINPROGRESS_WAITED | (ends_frame ? SGX_SWAPCHAINPROGRESS_SIGNALLED : 0);
    }
}

static void _sg_swapchains_forget(_sg_swapchains_t* swapchains) {
    swapchains->images.count = swapchains->progress.count = 0;
    swapchains->acquired.count = swapchains->finished.count = swapchains->waited = 0;
}

static void _sg_swapchains_destroy(_sg_swapchains_t* swapchains, const _sg_context_t* context) {
    _sg_free(context, swapchains->images.items);
    _sg_free(context, swapchains->acquired.items);
    _sg_free(context, swapchains->finished.items);
    _sg_free(context, (void*)swapchains->progress.items);
}
