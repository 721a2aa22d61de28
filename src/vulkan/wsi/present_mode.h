// Present modes: the nearest to the program's wish that a surface offers.
#ifndef _SAKER_VULKAN_WSI_PRESENT_MODE_H
#define _SAKER_VULKAN_WSI_PRESENT_MODE_H

#include "vulkan/device/gpu.h"

enum { _SAKER_MAX_PRESENT_MODES = 16 };

// IMMEDIATE gives way to MAILBOX, and all else to FIFO, which every surface has. Without a surface nothing waits, and
// any mode will do.
static VkPresentModeKHR _saker_choose_present_mode(const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                                   VkPresentModeKHR wish) {
    if (!surface || wish == VK_PRESENT_MODE_FIFO_KHR) {
        return wish;
    }
    VkPresentModeKHR offered[_SAKER_MAX_PRESENT_MODES];
    uint32_t count = _SAKER_MAX_PRESENT_MODES;
    const VkResult result =
        gpu->vk.vkGetPhysicalDeviceSurfacePresentModesKHR(gpu->physical_device, surface, &count, offered);
    VkPresentModeKHR fallback = VK_PRESENT_MODE_FIFO_KHR;
    for (uint32_t i = 0; result >= VK_SUCCESS && i < count; i++) {
        if (offered[i] == wish) {
            return wish;
        }
        if (offered[i] == VK_PRESENT_MODE_MAILBOX_KHR && wish == VK_PRESENT_MODE_IMMEDIATE_KHR) {
            fallback = offered[i];
        }
    }
    return fallback;
}

static VkPresentModeKHR _saker_present_mode_for(bool vsync) {
    return vsync ? VK_PRESENT_MODE_FIFO_KHR : VK_PRESENT_MODE_IMMEDIATE_KHR;
}

#endif
