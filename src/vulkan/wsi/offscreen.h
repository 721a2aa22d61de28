// The offscreen target: an image that the application renders to instead of the swapchain image, when the framebuffer
// is scaled or the window is headless. It is blitted to the swapchain image just before the present.
//
// A renderer that supports sg_swapchain.vulkan.ext.final_layout, as gfx.h does, leaves the target in the TRANSFER_SRC
// layout and reports that there. Any other renderer takes it for a swapchain image and leaves it in PRESENT_SRC.
#ifndef _SAKER_VULKAN_WSI_OFFSCREEN_H
#define _SAKER_VULKAN_WSI_OFFSCREEN_H

#include "vulkan/wsi/attachment.h"
#include "vulkan/wsi/commands.h"

typedef struct {
    _saker_attachment_t color; // all zero if the application renders directly to the swapchain image
    VkExtent2D extent;
    VkCommandPool pool; // for the blit command buffers
} _saker_offscreen_t;

typedef struct {
    VkImageLayout src_layout; // of the offscreen target, both before and after the blit
    VkImage dst_image;
    VkExtent2D dst_extent;
    VkImageLayout dst_final_layout;
} _saker_blit_desc_t;

// Returns false and sets `failure` on error. The caller must call _saker_offscreen_destroy in either case.
static bool _saker_offscreen_create(_saker_offscreen_t* offscreen, const _saker_gpu_t* gpu, VkExtent2D extent,
                                    VkFormat format, _saker_failure_t* failure) {
    const _saker_attachment_desc_t desc = _saker_color_attachment_desc(extent, format, VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    offscreen->extent = extent;
    if (!_saker_attachment_create(&offscreen->color, gpu, &desc, failure)) {
        return false;
    }
    const VkResult result = _saker_create_command_pool(gpu, &offscreen->pool);
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "create a command pool");
}

static VkOffset3D _saker_far_corner(VkExtent2D extent) {
    const VkOffset3D corner = {(int32_t)extent.width, (int32_t)extent.height, 1};
    return corner;
}

// Allocates `*cmd` and records the blit to one destination image. The command buffer can be submitted every frame.
static VkResult _saker_offscreen_record_blit(const _saker_offscreen_t* offscreen, const _saker_gpu_t* gpu,
                                             const _saker_blit_desc_t* desc, VkCommandBuffer* cmd) {
    SOKOL_ASSERT(offscreen->color.image && offscreen->pool && desc->dst_image);
    const VkResult result = _saker_begin_command_buffer(gpu, offscreen->pool, cmd);
    if (result != VK_SUCCESS) {
        return result;
    }
    VkImageBlit blit;
    memset(&blit, 0, sizeof(blit));
    blit.srcSubresource.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT;
    blit.srcSubresource.layerCount = 1;
    blit.dstSubresource = blit.srcSubresource;
    blit.srcOffsets[1] = _saker_far_corner(offscreen->extent);
    blit.dstOffsets[1] = _saker_far_corner(desc->dst_extent);
    const VkFilter filter =
        _saker_same_extent(offscreen->extent, desc->dst_extent) ? VK_FILTER_NEAREST : VK_FILTER_LINEAR;

    VkImage src = offscreen->color.image;
    VkImage dst = desc->dst_image;
    const VkImageLayout transfer_src = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    const VkImageLayout transfer_dst = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    _saker_transition_color_image(gpu, *cmd, src, desc->src_layout, transfer_src);
    _saker_transition_color_image(gpu, *cmd, dst, VK_IMAGE_LAYOUT_UNDEFINED, transfer_dst);
    gpu->vk.vkCmdBlitImage(*cmd, src, transfer_src, dst, transfer_dst, 1, &blit, filter);
    _saker_transition_color_image(gpu, *cmd, dst, transfer_dst, desc->dst_final_layout);
    // This barrier also prevents a write-after-read hazard with the next frame's rendering.
    _saker_transition_color_image(gpu, *cmd, src, transfer_src, desc->src_layout);
    return gpu->vk.vkEndCommandBuffer(*cmd);
}

// The queue must be idle.
static void _saker_offscreen_destroy(_saker_offscreen_t* offscreen, const _saker_gpu_t* gpu) {
    gpu->vk.vkDestroyCommandPool(gpu->device, offscreen->pool, NULL);
    _saker_attachment_destroy(&offscreen->color, gpu);
}

#endif
