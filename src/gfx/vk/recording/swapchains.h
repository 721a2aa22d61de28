// Swapchains: the images and semaphores of every sg_swapchain that the current frame has drawn to, and the barriers for
// those images. They belong to the swapchain's owner, which may replace them between frames, so nothing here outlives
// the frame.
#pragma once

#include "gfx/core/array.h"
#include "gfx/vk/device/convert.h"
#include "gfx/vk/sync/tracker.h"

// A colour, resolve or depth image of a swapchain.
typedef struct {
    VkImage handle;
    VkImageAspectFlags aspects;
    _sg_access_t final_access; // sg_commit transitions a presented image to this; all zero for other images
    _sg_subresource_t subresource;
} _sg_swapchain_image_t;

typedef _SG_ARRAY(VkSemaphoreSubmitInfo) _sg_semaphores_t;

typedef struct {
    _SG_ARRAY(_sg_swapchain_image_t) images;
    _sg_semaphores_t waits;        // the acquire semaphores
    uint32_t submitted_waits;      // how many of them an earlier submission of this frame has waited for
    _sg_semaphores_t signals;      // the render-finished semaphores, which the frame's last submission signals
    _SG_ARRAY(uint32_t*) progress; // each swapchain's vulkan.ext.progress, which tells its owner of waits and signals
} _sg_swapchains_t;

enum { _SG_IMAGES_PER_SWAPCHAIN = 3 }; // colour, resolve and depth

// Makes room for one _sg_swapchains_add, which then cannot fail. Returns false if memory ran out.
static bool _sg_swapchains_reserve(_sg_swapchains_t* swapchains, const _sg_context_t* context) {
    if (!_SG_ARRAY_RESERVE(context, swapchains->images, _SG_IMAGES_PER_SWAPCHAIN)) {
        return false;
    }
    if (!_SG_ARRAY_RESERVE(context, swapchains->waits, 1)) {
        return false;
    }
    if (!_SG_ARRAY_RESERVE(context, swapchains->signals, 1)) {
        return false;
    }
    return _SG_ARRAY_RESERVE(context, swapchains->progress, 1);
}

// Returns null if this frame has not drawn to the image.
static _sg_swapchain_image_t* _sg_swapchains_find_image(const _sg_swapchains_t* swapchains, VkImage handle) {
    for (uint32_t i = 0; i < swapchains->images.count; i++) {
        if (swapchains->images.items[i].handle == handle) {
            return &swapchains->images.items[i];
        }
    }
    return NULL;
}

// Returns a state tracker (sync/tracker.h) that points into `image`. It is valid until the next swapchain pass, which
// may reallocate the array that holds `image`.
static _sg_tracker_t _sg_swapchain_image_tracker(_sg_swapchain_image_t* image) {
    SOKOL_ASSERT(image);
    _SG_ZEROED(_sg_tracker_t, tracker);
    tracker.barrier_image = image->handle;
    tracker.aspects = image->aspects;
    tracker.mip_count = 1;
    tracker.layer_count = 1;
    tracker.subresources = &image->subresource;
    return tracker;
}

static _SG_NOINLINE void _sg_swapchain_image_transition(_sg_swapchain_image_t* image, const _sg_access_t* access,
                                                        _sg_barriers_t* barriers) {
    _sg_tracker_t tracker = _sg_swapchain_image_tracker(image);
    _sg_tracker_transition(&tracker, _sg_tracker_whole_range(&tracker), access, barriers);
}

// Adds the barrier that lets a pass use one of the swapchain's images as an attachment.
static _SG_NOINLINE void _sg_swapchains_use_image(_sg_swapchains_t* swapchains, const void* public_handle,
                                                  sg_pixel_format format, _sg_barriers_t* barriers) {
    VkImage handle = _SAKER_HANDLE(VkImage, public_handle);
    const _sg_access_t access = _sg_is_depth_format(format) ? _SG_ACCESS_DEPTH_ATTACHMENT : _SG_ACCESS_COLOR_ATTACHMENT;
    _sg_swapchain_image_t* image = _sg_swapchains_find_image(swapchains, handle);
    if (!image) {
        // On its first use in a frame the image may be in any layout, so it starts as UNDEFINED. Its last write is
        // taken to be this same attachment access. That orders it after the previous frame (write-after-write), and for
        // a colour image it chains with the wait for the acquire semaphore, which is at the same stage.
        SOKOL_ASSERT(swapchains->images.count < swapchains->images.capacity);
        image = &swapchains->images.items[swapchains->images.count++];
        memset(image, 0, sizeof(*image));
        image->handle = handle;
        image->aspects = _sg_vk_aspects(format);
        image->subresource.state.last_write = access.scope;
    }
    _sg_swapchain_image_transition(image, &access, barriers);
}

// Adds a semaphore, unless it is null or already in the list. Returns true if it was added.
static _SG_NOINLINE bool _sg_semaphores_add(_sg_semaphores_t* list, const void* public_handle,
                                            VkPipelineStageFlags2 stages) {
    if (!public_handle) {
        return false;
    }
    _SAKER_VK_STRUCT(VkSemaphoreSubmitInfo, info, SEMAPHORE_SUBMIT_INFO);
    info.semaphore = _SAKER_HANDLE(VkSemaphore, public_handle);
    info.stageMask = stages;
    for (uint32_t i = 0; i < list->count; i++) {
        if (list->items[i].semaphore == info.semaphore) {
            return false;
        }
    }
    SOKOL_ASSERT(list->count < list->capacity);
    list->items[list->count++] = info;
    return true;
}

// Returns the image that the swapchain's owner presents. `sample_count` must have had its default applied.
static const void* _sg_presented_image(const sg_swapchain* swapchain) {
    return swapchain->sample_count > 1 ? swapchain->vulkan.resolve_image : swapchain->vulkan.render_image;
}

// The presented image ends the frame in PRESENT_SRC_KHR, unless any pass of the frame sets ext.final_layout. Then the
// image is left ready to be copied from, and its layout is reported through that pointer.
static void _sg_swapchains_choose_final_access(const _sg_swapchains_t* swapchains, const sg_swapchain* swapchain) {
    _sg_swapchain_image_t* image =
        _sg_swapchains_find_image(swapchains, _SAKER_HANDLE(VkImage, _sg_presented_image(swapchain)));
    SOKOL_ASSERT(image);
    if (swapchain->vulkan.ext.final_layout) {
        image->final_access = _SG_ACCESS_TRANSFER_SRC;
        *swapchain->vulkan.ext.final_layout = (uint32_t)image->final_access.layout;
    } else if (_sg_access_is_none(&image->final_access)) {
        image->final_access = _SG_ACCESS_PRESENT;
    }
}

// Registers the swapchain of a pass, and records the barrier that must precede the pass. Call _sg_swapchains_reserve
// first.
static void _sg_swapchains_add(_sg_swapchains_t* swapchains, const sg_swapchain* swapchain, _sg_barriers_t* barriers) {
    const sg_vulkan_swapchain* vulkan = &swapchain->vulkan;
    _sg_swapchains_use_image(swapchains, vulkan->render_image, swapchain->color_format, barriers);
    if (swapchain->sample_count > 1) {
        _sg_swapchains_use_image(swapchains, vulkan->resolve_image, swapchain->color_format, barriers);
    }
    if (vulkan->depth_stencil_image) {
        _sg_swapchains_use_image(swapchains, vulkan->depth_stencil_image, swapchain->depth_format, barriers);
    }
    _sg_barriers_record(barriers);
    _sg_swapchains_choose_final_access(swapchains, swapchain);

    bool added = _sg_semaphores_add(&swapchains->signals, vulkan->render_finished_semaphore,
                                    VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT);
    // If gfx.h was shut down and set up again in mid-frame, it may already have waited for this acquire semaphore. A
    // second wait would never end.
    const bool already_waited = vulkan->ext.progress && (*vulkan->ext.progress & SGX_SWAPCHAINPROGRESS_WAITED);
    if (!already_waited) {
        added |= _sg_semaphores_add(&swapchains->waits, vulkan->present_complete_semaphore,
                                    VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT);
    }
    if (added && vulkan->ext.progress) {
        SOKOL_ASSERT(swapchains->progress.count < swapchains->progress.capacity);
        swapchains->progress.items[swapchains->progress.count++] = vulkan->ext.progress;
    }
}

// Records the barrier that moves each presented image to its final layout.
static void _sg_swapchains_prepare_present(_sg_swapchains_t* swapchains, _sg_barriers_t* barriers) {
    for (uint32_t i = 0; i < swapchains->images.count; i++) {
        _sg_swapchain_image_t* image = &swapchains->images.items[i];
        if (!_sg_access_is_none(&image->final_access)) {
            _sg_swapchain_image_transition(image, &image->final_access, barriers);
        }
    }
    _sg_barriers_record(barriers);
}

// Makes `batch` wait for the acquire semaphores that no earlier submission has waited for. If it ends the frame, it
// also signals the render-finished semaphores.
static void _sg_swapchains_attach_semaphores(const _sg_swapchains_t* swapchains, bool ends_frame,
                                             VkSubmitInfo2* batch) {
    SOKOL_ASSERT(swapchains->submitted_waits <= swapchains->waits.count);
    const uint32_t wait_count = swapchains->waits.count - swapchains->submitted_waits;
    batch->waitSemaphoreInfoCount = wait_count;
    batch->pWaitSemaphoreInfos = wait_count ? swapchains->waits.items + swapchains->submitted_waits : NULL;
    batch->signalSemaphoreInfoCount = ends_frame ? swapchains->signals.count : 0;
    batch->pSignalSemaphoreInfos = swapchains->signals.items;
}

// Notes that the batch with the semaphores was submitted, and reports that to each swapchain's owner. `signalled` says
// whether it signals the render-finished semaphores.
static void _sg_swapchains_mark_submitted(_sg_swapchains_t* swapchains, bool signalled) {
    swapchains->submitted_waits = swapchains->waits.count;
    for (uint32_t i = 0; i < swapchains->progress.count; i++) {
        *swapchains->progress.items[i] |=
            SGX_SWAPCHAINPROGRESS_WAITED | (signalled ? SGX_SWAPCHAINPROGRESS_SIGNALLED : 0);
    }
}

// Empties the lists at the end of a frame.
static void _sg_swapchains_clear(_sg_swapchains_t* swapchains) {
    swapchains->images.count = 0;
    swapchains->waits.count = 0;
    swapchains->submitted_waits = 0;
    swapchains->signals.count = 0;
    swapchains->progress.count = 0;
}

static void _sg_swapchains_destroy(_sg_swapchains_t* swapchains, const _sg_context_t* context) {
    _sg_free(context, swapchains->images.items);
    _sg_free(context, swapchains->waits.items);
    _sg_free(context, swapchains->signals.items);
    _sg_free(context, (void*)swapchains->progress.items);
}
