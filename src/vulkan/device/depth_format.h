// Maps the DEPTH and DEPTH_STENCIL pixel formats to a VkFormat. gfx.h, app.h and surface.h all use this function,
// because a window's depth buffer and the pipelines that render to it must have the same format.
#ifndef _SAKER_VULKAN_DEVICE_DEPTH_FORMAT_H
#define _SAKER_VULKAN_DEVICE_DEPTH_FORMAT_H

#include "vulkan/device/functions.h"

// Returns the 32-bit float format if the device supports it as an attachment. Otherwise returns the 24-bit format,
// which Vulkan then guarantees.
static inline VkFormat _saker_depth_format(const _saker_functions_t* vk, VkPhysicalDevice device, bool with_stencil) {
    const VkFormat preferred = with_stencil ? VK_FORMAT_D32_SFLOAT_S8_UINT : VK_FORMAT_D32_SFLOAT;
    VkFormatProperties properties;
    vk->vkGetPhysicalDeviceFormatProperties(device, preferred, &properties);
    if (properties.optimalTilingFeatures & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT) {
        return preferred;
    }
    return with_stencil ? VK_FORMAT_D24_UNORM_S8_UINT : VK_FORMAT_X8_D24_UNORM_PACK32;
}

#endif
