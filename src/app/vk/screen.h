// Screen: the image that a window without a surface presents to. Its window system owns it, so that the latest
// picture outlives the swapchain.
#pragma once
#include "app/vk/attachment.h"

#define _SAPP_SCREEN_LAYOUT VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL

typedef struct {
    _sapp_attachment_t color;
    VkExtent2D extent;
    bool has_picture; // then it is in _SAPP_SCREEN_LAYOUT
} _sapp_screen_t;

// Keeps the image if it has this size. The queue must be idle.
static bool _sapp_screen_fit(_sapp_screen_t* screen, const _saker_context_t* gpu, VkExtent2D extent, VkFormat format,
                             _sapp_failure_t* failure) {
    if (screen->color.view && _sapp_same_extent(screen->extent, extent)) {
        return true;
    }
    _sapp_attachment_destroy(&screen->color, gpu);
    screen->extent = extent;
    screen->has_picture = false;
    const _sapp_attachment_desc_t desc = {extent, VK_SAMPLE_COUNT_1_BIT, format, VK_IMAGE_ASPECT_COLOR_BIT,
                                          VK_IMAGE_USAGE_TRANSFER_SRC_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT};
    return _sapp_attachment_create(&screen->color, gpu, &desc, failure);
}
