// The headless image: the image that a window without a VkSurfaceKHR presents to. app.h's headless platform
// (app/platform/headless) owns it, so that the last presented frame outlives the swapchain and can be saved.
#ifndef _SAKER_VULKAN_WSI_HEADLESS_IMAGE_H
#define _SAKER_VULKAN_WSI_HEADLESS_IMAGE_H

#include "vulkan/wsi/attachment.h"

#define _SAKER_HEADLESS_LAYOUT VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL

typedef struct {
    _saker_attachment_t color;
    VkExtent2D extent;
    bool has_picture; // a frame has been presented, and the image is in _SAKER_HEADLESS_LAYOUT
} _saker_headless_image_t;

// Recreates the image unless it already has this size. The queue must be idle. Returns false and sets `failure` on
// error.
static bool _saker_headless_image_resize(_saker_headless_image_t* image, const _saker_gpu_t* gpu, VkExtent2D extent,
                                         VkFormat format, _saker_failure_t* failure) {
    if (image->color.view && _saker_same_extent(image->extent, extent)) {
        return true;
    }
    _saker_attachment_destroy(&image->color, gpu);
    image->extent = extent;
    image->has_picture = false;
    const _saker_attachment_desc_t desc =
        _saker_color_attachment_desc(extent, format, VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    return _saker_attachment_create(&image->color, gpu, &desc, failure);
}

#endif
