// Present mode selection.
#ifndef _SAKER_VULKAN_WSI_PRESENT_MODE_H
#define _SAKER_VULKAN_WSI_PRESENT_MODE_H

#include "vulkan/device/gpu.h"

enum { _SAKER_MAX_PRESENT_MODES = 16 };

// Returns the requested mode if the surface supports it. Otherwise IMMEDIATE falls back to MAILBOX, and every mode
// finally falls back to FIFO, which all surfaces support. A headless window never waits, so it accepts any mode.
static VkPresentModeKHR _saker_choose_present_mode(const _saker_gpu_t* gpu, VkSurfaceKHR surface,
                                                   VkPresentModeKHR requested) {
    if (!surface || requested == VK_PRESENT_MODE_FIFO_KHR) {
        return requested;
    }
    VkPresentModeKHR offered[_SAKER_MAX_PRESENT_MODES];
    uint32_t count = _SAKER_MAX_PRESENT_MODES;
    const VkResult result =
        gpu->vk.vkGetPhysicalDeviceSurfacePresentModesKHR(gpu->physical_device, surface, &count, offered);
    VkPresentModeKHR fallback = VK_PRESENT_MODE_FIFO_KHR;
    for (uint32_t i = 0; result >= VK_SUCCESS && i < count; i++) {
        if (offered[i] == requested) {
            return requested;
        }
        if (offered[i] == VK_PRESENT_MODE_MAILBOX_KHR && requested == VK_PRESENT_MODE_IMMEDIATE_KHR) {
            fallback = offered[i];
        }
    }
    return fallback;
}

static VkPresentModeKHR _saker_present_mode_for(bool vsync) {
    return vsync ? VK_PRESENT_MODE_FIFO_KHR : VK_PRESENT_MODE_IMMEDIATE_KHR;
}

#endif
