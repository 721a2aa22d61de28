// Handing out: the held image and all that goes with it, as the renderer needs to know them.
#ifndef _SAKER_VULKAN_WSI_EXPORT_H
#define _SAKER_VULKAN_WSI_EXPORT_H

#include "vulkan/wsi/swapchain.h"

typedef struct {
    VkImage image;
    VkImageView view;
} _saker_target_t;

typedef struct {
    _saker_target_t render;
    _saker_target_t resolve; // empty unless `render` is multisampled
} _saker_color_targets_t;

static _saker_color_targets_t _saker_swapchain_hand_out(_saker_swapchain_t* swapchain) {
    const _saker_chain_t* chain = &swapchain->resources;
    const _saker_attachment_t* canvas = &chain->canvas.color;
    swapchain->handed_out = true;

    _saker_color_targets_t targets = _SAKER_ZERO;
    targets.render.image = canvas->image ? canvas->image : chain->images[swapchain->image];
    targets.render.view = canvas->image ? canvas->view : chain->views[swapchain->image];
    if (chain->multisampled.image) {
        targets.resolve = targets.render;
        targets.render.image = chain->multisampled.image;
        targets.render.view = chain->multisampled.view;
    }
    return targets;
}

// Fills in an sg_swapchain or an sapp_swapchain, but for the two pixel formats, which each API spells in its own way.
#define _SAKER_EXPORT_SWAPCHAIN(out, swapchain) \
    do { \
        const _saker_color_targets_t targets = _saker_swapchain_hand_out(swapchain); \
        const _saker_chain_t* chain = &(swapchain)->resources; \
        (out).width = (int)chain->framebuffer.width; \
        (out).height = (int)chain->framebuffer.height; \
        (out).sample_count = (int)(swapchain)->formats.samples; \
        (out).vulkan.render_image = _SAKER_POINTER(targets.render.image); \
        (out).vulkan.render_view = _SAKER_POINTER(targets.render.view); \
        (out).vulkan.resolve_image = _SAKER_POINTER(targets.resolve.image); \
        (out).vulkan.resolve_view = _SAKER_POINTER(targets.resolve.view); \
        (out).vulkan.depth_stencil_image = _SAKER_POINTER(chain->depth.image); \
        (out).vulkan.depth_stencil_view = _SAKER_POINTER(chain->depth.view); \
        (out).vulkan.render_finished_semaphore = _SAKER_POINTER(chain->render_finished[(swapchain)->image]); \
        (out).vulkan.present_complete_semaphore = \
            _SAKER_POINTER(_saker_semaphore_ring_front(&(swapchain)->acquire_semaphores)); \
        (out).vulkan.ext.readable = chain->readable; \
        (out).vulkan.ext.progress = &(swapchain)->progress; \
        (out).vulkan.ext.current_serial = &(swapchain)->serial; \
        (out).vulkan.ext.serial = (swapchain)->serial; \
        (out).vulkan.ext.final_layout = chain->canvas.color.image ? &(swapchain)->canvas_layout : NULL; \
    } while (0)

#endif
