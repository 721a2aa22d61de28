// Tools: the debuggers and profilers that say they are attached to a device.
#ifndef _SAKER_DEVICE_TOOLS_H
#define _SAKER_DEVICE_TOOLS_H

#include "device/functions.h"

enum { _SAKER_MAX_TOOLS = 8 };

// The purposes of all tools on a Vulkan 1.3 device. Zero too if they cannot be listed.
static inline VkToolPurposeFlags _saker_tool_purposes(const _saker_functions_t* vk, VkPhysicalDevice device) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceToolProperties, unfilled, PHYSICAL_DEVICE_TOOL_PROPERTIES);
    VkPhysicalDeviceToolProperties tools[_SAKER_MAX_TOOLS];
    uint32_t count = _SAKER_MAX_TOOLS;
    for (uint32_t i = 0; i < count; i++) {
        tools[i] = unfilled;
    }
    if (!vk->vkGetPhysicalDeviceToolProperties ||
        vk->vkGetPhysicalDeviceToolProperties(device, &count, tools) < VK_SUCCESS) {
        return 0;
    }
    VkToolPurposeFlags purposes = 0;
    for (uint32_t i = 0; i < count; i++) {
        purposes |= tools[i].purposes;
    }
    return purposes;
}

#endif
