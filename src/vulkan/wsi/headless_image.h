// Screen: the image that a window without a surface presents to. Its window system owns it, so that the latest
// picture outlives the swapchain.
#ifndef _SAKER_VULKAN_WSI_HEADLESS_IMAGE_H
#define _SAKER_VULKAN_WSI_HEADLESS_IMAGE_H

#include "vulkan/wsi/attachment.h"

#define _SAKER_HEADLESS_LAYOUT VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL

typedef struct {
    _saker_attachment_t color;
    VkExtent2D extent;
    bool has_picture; // then it is in _SAKER_HEADLESS_LAYOUT
} _saker_headless_image_t;

// Keeps the image if it has this size. The queue must be idle.
static bool _saker_screen_fit(_saker_headless_image_t* screen, const _saker_gpu_t* gpu, VkExtent2D extent, VkFormat format,
                              _saker_failure_t* failure) {
    if (screen->color.view && _saker_same_extent(screen->extent, extent)) {
        return true;
    }
    _saker_attachment_destroy(&screen->color, gpu);
    screen->extent = extent;
    screen->has_picture = false;
    const _saker_attachment_desc_t desc = {extent, VK_SAMPLE_COUNT_1_BIT, format, VK_IMAGE_ASPECT_COLOR_BIT,
                                           VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT};
    return _saker_attachment_create(&screen->color, gpu, &desc, failure);
}

#endif
