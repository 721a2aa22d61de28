// Environment: checks the Vulkan objects that a program hands to sg_setup, before anything is made with them.
#pragma once

#include "gfx/vk/device/gpu.h"

_SG_BEGIN_SETUP_CODE

// The family that the device's queue comes from, or `fallback` if the create info does not show it.
static uint32_t _sg_family_of_queue(const _sg_gpu_t* gpu, const VkDeviceCreateInfo* info, uint32_t fallback) {
    for (uint32_t i = 0; info && i < info->queueCreateInfoCount; i++) {
        const VkDeviceQueueCreateInfo* queues = &info->pQueueCreateInfos[i];
        // Queues with flags are out of reach (VUID-vkGetDeviceQueue-flags-01841).
        for (uint32_t index = 0; queues->flags == 0 && index < queues->queueCount; index++) {
            VkQueue queue = VK_NULL_HANDLE;
            gpu->vk.vkGetDeviceQueue(gpu->device, queues->queueFamilyIndex, index, &queue);
            if (queue == gpu->queue) {
                return queues->queueFamilyIndex;
            }
        }
    }
    return fallback;
}

static bool _sg_family_draws(const VkQueueFamilyProperties* family) {
    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    return (family->queueFlags & needed) == needed;
}

// Sets the queue family and what follows from it. A wrong index is an error, and is corrected, since some drivers never
// read it. False if the queue cannot draw.
static bool _sg_take_queue_family(_sg_gpu_t* gpu, sg_vulkan_environment* environment) {
    VkQueueFamilyProperties families[_SAKER_MAX_QUEUE_FAMILIES];
    uint32_t count = _SAKER_MAX_QUEUE_FAMILIES;
    gpu->vk.vkGetPhysicalDeviceQueueFamilyProperties(gpu->physical_device, &count, families);

    const uint32_t stated = environment->queue_family_index;
    uint32_t family = _sg_family_of_queue(gpu, (const VkDeviceCreateInfo*)environment->ext.device_create_info, stated);
    for (uint32_t i = 0; family >= count && i < count; i++) {
        family = _sg_family_draws(&families[i]) ? i : family;
    }
    if (family >= count || !_sg_family_draws(&families[family])) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_NO_DEVICE,
                  "environment.vulkan.queue must do graphics and compute, and queue family %u does not", family);
        return false;
    }
    if (family != stated) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_INVALID_ARGUMENT,
                  "environment.vulkan.queue_family_index is %u, which is not the queue's family; using %u", stated,
                  family);
    }

    const uint32_t bits = families[family].timestampValidBits;
    gpu->timestamp_mask = bits >= 64 ? UINT64_MAX : ((uint64_t)1 << bits) - 1;
    gpu->queue_family = family;
    environment->queue_family_index = family;
    return true;
}

static bool _sg_check_required_features(const _sg_gpu_t* gpu) {
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        if (_saker_feature_rows[i].policy == _SAKER_ENABLE_REQUIRED && !_sg_gpu_has(gpu, (_saker_feature_t)i)) {
            _SG_ERROR(gpu->context, SGX_LOGITEM_NO_DEVICE,
                      "environment.vulkan.ext.device_create_info does not enable %s", _saker_feature_rows[i].name);
            return false;
        }
    }
    return true;
}

// Follows _sg_gpu_open. False after an error.
static bool _sg_check_environment(_sg_gpu_t* gpu, sg_desc* desc) {
    sg_vulkan_environment* environment = &desc->environment.vulkan;
    if (environment->ext.device_create_info && !_sg_check_required_features(gpu)) {
        return false;
    }
    if (desc->ext.robust_buffer_access && !_sg_gpu_has(gpu, _SAKER_FEATURE_ROBUST_BUFFER_ACCESS)) {
        _SG_WARN(gpu->context, SGX_LOGITEM_FEATURE_MISSING,
                 "ext.robust_buffer_access needs a device that was made with robustBufferAccess; with app.h, set "
                 "sapp_desc.ext.robust_buffer_access");
    }
    return _sg_take_queue_family(gpu, environment);
}

_SG_END_SETUP_CODE
