// Detects attached debuggers and profilers through vkGetPhysicalDeviceToolProperties.
#ifndef _SAKER_VULKAN_DEVICE_TOOLS_H
#define _SAKER_VULKAN_DEVICE_TOOLS_H

#include "vulkan/device/functions.h"

enum { _SAKER_MAX_TOOLS = 8, _SAKER_MAX_DEVICES_WITH_TOOLS = 8 };

// Returns the combined purposes of all tools on a Vulkan 1.3 device, or 0 if the tools cannot be enumerated.
static inline VkToolPurposeFlags _saker_tool_purposes(const _saker_functions_t* vk, VkPhysicalDevice device) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceToolProperties, unfilled, PHYSICAL_DEVICE_TOOL_PROPERTIES);
    VkPhysicalDeviceToolProperties tools[_SAKER_MAX_TOOLS];
    uint32_t count = _SAKER_MAX_TOOLS;
    for (uint32_t i = 0; i < count; i++) {
        tools[i] = unfilled;
    }
    if (!vk->vkGetPhysicalDeviceToolProperties) {
        return 0;
    }
    if (vk->vkGetPhysicalDeviceToolProperties(device, &count, tools) < VK_SUCCESS) {
        return 0;
    }
    VkToolPurposeFlags purposes = 0;
    for (uint32_t i = 0; i < count; i++) {
        purposes |= tools[i].purposes;
    }
    return purposes;
}

// Returns whether a tool that captures, profiles or shows labels is attached to any device.
static inline bool _saker_tool_shows_labels(const _saker_functions_t* vk, VkInstance instance) {
    const VkToolPurposeFlags wanted =
        VK_TOOL_PURPOSE_TRACING_BIT | VK_TOOL_PURPOSE_PROFILING_BIT | VK_TOOL_PURPOSE_DEBUG_MARKERS_BIT_EXT;
    VkPhysicalDevice devices[_SAKER_MAX_DEVICES_WITH_TOOLS];
    uint32_t count = _SAKER_MAX_DEVICES_WITH_TOOLS;
    if (vk->vkEnumeratePhysicalDevices(instance, &count, devices) < VK_SUCCESS) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        VkPhysicalDeviceProperties properties;
        vk->vkGetPhysicalDeviceProperties(devices[i], &properties);
        if (properties.apiVersion >= VK_API_VERSION_1_3 && (_saker_tool_purposes(vk, devices[i]) & wanted)) {
            return true;
        }
    }
    return false;
}

#endif
