// Canvas: an image that the program draws to in place of the swapchain's, and that is stretched over the swapchain's
// on presentation. A renderer that knows leaves it in the TRANSFER_SRC layout, and any other in PRESENT_SRC.
#ifndef _SAKER_VULKAN_WSI_OFFSCREEN_H
#define _SAKER_VULKAN_WSI_OFFSCREEN_H

#include "vulkan/wsi/attachment.h"
#include "vulkan/wsi/commands.h"

typedef struct {
    _saker_attachment_t color; // empty if the program draws straight to the swapchain
    VkExtent2D extent;
    VkCommandPool pool;
} _saker_canvas_t;

typedef struct {
    VkImageLayout canvas_layout; // before and after
    VkImage target;
    VkExtent2D target_extent;
    VkImageLayout target_layout; // after
} _saker_stretch_t;

// After a failure, the canvas still needs _saker_canvas_destroy.
static bool _saker_canvas_create(_saker_canvas_t* canvas, const _saker_gpu_t* gpu, VkExtent2D extent,
                                 VkFormat format, _saker_failure_t* failure) {
    const _saker_attachment_desc_t desc = {extent, VK_SAMPLE_COUNT_1_BIT, format, VK_IMAGE_ASPECT_COLOR_BIT,
                                           VK_IMAGE_USAGE_TRANSFER_SRC_BIT};
    canvas->extent = extent;
    return _saker_attachment_create(&canvas->color, gpu, &desc, failure) &&
           _saker_check(failure, _saker_create_command_pool(gpu, &canvas->pool), _SAKER_STEP_SWAPCHAIN,
                        "create a command pool");
}

static VkOffset3D _saker_far_corner(VkExtent2D extent) {
    const VkOffset3D corner = {(int32_t)extent.width, (int32_t)extent.height, 1};
    return corner;
}

// Records, once for all frames, the stretch over one target.
static VkResult _saker_canvas_record(const _saker_canvas_t* canvas, const _saker_gpu_t* gpu,
                                     const _saker_stretch_t* stretch, VkCommandBuffer* commands) {
    const VkResult result = _saker_begin_command_buffer(gpu, canvas->pool, commands);
    if (result != VK_SUCCESS) {
        return result;
    }
    VkImageBlit blit;
    memset(&blit, 0, sizeof(blit));
    blit.srcSubresource.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT;
    blit.srcSubresource.layerCount = 1;
    blit.dstSubresource = blit.srcSubresource;
    blit.srcOffsets[1] = _saker_far_corner(canvas->extent);
    blit.dstOffsets[1] = _saker_far_corner(stretch->target_extent);
    const VkFilter filter =
        _saker_same_extent(canvas->extent, stretch->target_extent) ? VK_FILTER_NEAREST : VK_FILTER_LINEAR;

    VkImage source = canvas->color.image;
    VkImage target = stretch->target;
    const VkImageLayout reading = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    const VkImageLayout writing = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    _saker_change_layout(gpu, *commands, source, stretch->canvas_layout, reading);
    _saker_change_layout(gpu, *commands, target, VK_IMAGE_LAYOUT_UNDEFINED, writing);
    gpu->vk.vkCmdBlitImage(*commands, source, reading, target, writing, 1, &blit, filter);
    _saker_change_layout(gpu, *commands, target, writing, stretch->target_layout);
    // This is also what keeps the next frame from drawing too early.
    _saker_change_layout(gpu, *commands, source, reading, stretch->canvas_layout);
    return gpu->vk.vkEndCommandBuffer(*commands);
}

// The queue must be idle.
static void _saker_canvas_destroy(_saker_canvas_t* canvas, const _saker_gpu_t* gpu) {
    gpu->vk.vkDestroyCommandPool(gpu->device, canvas->pool, NULL);
    _saker_attachment_destroy(&canvas->color, gpu);
}

#endif
