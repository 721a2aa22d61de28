// Hands the acquired image, its attachments and its semaphores to the renderer (gfx.h, or the application's own Vulkan
// code), by filling in its swapchain struct.
#ifndef _SAKER_VULKAN_WSI_HANDOFF_H
#define _SAKER_VULKAN_WSI_HANDOFF_H

#include "vulkan/wsi/swapchain.h"

typedef struct {
    VkImage image;
    VkImageView view;
} _saker_target_t;

typedef struct {
    _saker_target_t render;
    _saker_target_t resolve; // all zero unless `render` is multisampled
} _saker_color_targets_t;

// Returns the colour images to render and resolve to, and records that the renderer has received them.
static _saker_color_targets_t _saker_swapchain_hand_off_targets(_saker_swapchain_t* swapchain) {
    SOKOL_ASSERT(swapchain->image_acquired && swapchain->image_index < swapchain->resources.image_count);
    const _saker_swapchain_resources_t* resources = &swapchain->resources;
    const _saker_attachment_t* offscreen = &resources->offscreen.color;
    swapchain->handed_off = true;

    _saker_color_targets_t targets = _SAKER_ZERO;
    targets.render.image = offscreen->image ? offscreen->image : resources->images[swapchain->image_index];
    targets.render.view = offscreen->image ? offscreen->view : resources->views[swapchain->image_index];
    if (resources->multisampled.image) {
        targets.resolve = targets.render;
        targets.render.image = resources->multisampled.image;
        targets.render.view = resources->multisampled.view;
    }
    return targets;
}

// Fills in an sg_swapchain or an sapp_swapchain, except for color_format and depth_format, whose enum types differ
// between those structs. An image must be acquired. `serial` is a copy of the swapchain's serial, and `current_serial`
// points to the live one: they differ once the image has been presented, which is how gfx.h detects a struct kept from
// an earlier frame.
#define _SAKER_HAND_OFF_SWAPCHAIN(out, swapchain) \
    do { \
        const _saker_color_targets_t targets = _saker_swapchain_hand_off_targets(swapchain); \
        const _saker_swapchain_resources_t* resources = &(swapchain)->resources; \
        (out).width = (int)resources->framebuffer_extent.width; \
        (out).height = (int)resources->framebuffer_extent.height; \
        (out).sample_count = (int)(swapchain)->formats.samples; \
        (out).vulkan.render_image = _SAKER_POINTER(targets.render.image); \
        (out).vulkan.render_view = _SAKER_POINTER(targets.render.view); \
        (out).vulkan.resolve_image = _SAKER_POINTER(targets.resolve.image); \
        (out).vulkan.resolve_view = _SAKER_POINTER(targets.resolve.view); \
        (out).vulkan.depth_stencil_image = _SAKER_POINTER(resources->depth.image); \
        (out).vulkan.depth_stencil_view = _SAKER_POINTER(resources->depth.view); \
        (out).vulkan.render_finished_semaphore = _SAKER_POINTER(resources->render_finished[(swapchain)->image_index]); \
        (out).vulkan.present_complete_semaphore = \
            _SAKER_POINTER(_saker_semaphore_ring_current(&(swapchain)->acquire_semaphores)); \
        (out).vulkan.ext.readable = resources->readable; \
        (out).vulkan.ext.progress = &(swapchain)->progress; \
        (out).vulkan.ext.current_serial = &(swapchain)->serial; \
        (out).vulkan.ext.serial = (swapchain)->serial; \
        (out).vulkan.ext.final_layout = resources->offscreen.color.image ? &(swapchain)->offscreen_layout : NULL; \
    } while (0)

#endif
