// Depth formats: which VkFormat stands for DEPTH and DEPTH_STENCIL on a device. The window's depth buffer and the
// pipelines that draw into it must agree, so every header asks here.
#ifndef _SAKER_VULKAN_DEVICE_DEPTH_FORMAT_H
#define _SAKER_VULKAN_DEVICE_DEPTH_FORMAT_H

#include "vulkan/device/functions.h"

// The 32-bit float format if it can be an attachment. Vulkan guarantees that otherwise the 24-bit one can.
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
