// Device creation: selects a physical device, and creates a device with one queue and the features of features.h.
#ifndef _SAKER_VULKAN_DEVICE_DEVICE_H
#define _SAKER_VULKAN_DEVICE_DEVICE_H

#include "vulkan/device/binding_path.h"
#include "vulkan/device/choice.h"
#include "vulkan/device/instance.h"

// Returns those features with the policy _SAKER_ENABLE_ON_REQUEST (features.h) that are to be enabled on the chosen
// device.
static inline _saker_features_t _saker_requested_features(const _saker_gpu_t* gpu, const _saker_device_desc_t* desc,
                                                          const _saker_candidate_t* chosen) {
    _saker_features_t requested = _SAKER_ZERO;
    requested.has[_SAKER_FEATURE_SWAPCHAIN] = desc->swapchains;
    requested.has[_SAKER_FEATURE_ROBUST_BUFFER_ACCESS] = desc->robust_buffer_access;
    if (chosen->features.has[_SAKER_FEATURE_DESCRIPTOR_BUFFER]) {
        requested.has[_SAKER_FEATURE_DESCRIPTOR_BUFFER] = _saker_uses_descriptor_buffers(
            &gpu->vk, gpu->callbacks.allocator, chosen->handle, _saker_binding_request(desc->binding_path));
    }
    return requested;
}

static inline void _saker_fill_device_info(_saker_gpu_t* gpu, uint32_t queue_family,
                                           const _saker_features_t* features) {
    static const float priority = 1.0f;
    VkDeviceQueueCreateInfo* queue = &gpu->queue_info;
    queue->sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO;
    queue->queueFamilyIndex = queue_family;
    queue->queueCount = 1;
    queue->pQueuePriorities = &priority;

    const _saker_extension_set_t extensions = _saker_fill_feature_chain(&gpu->feature_chain, features);
    VkDeviceCreateInfo* info = &gpu->device_info;
    info->sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO;
    // The chain starts at its first member, `core`. Writing &feature_chain.core here would make gcc -O2 warn, wrongly,
    // that writes to the other members overflow.
    info->pNext = &gpu->feature_chain;
    info->queueCreateInfoCount = 1;
    info->pQueueCreateInfos = queue;
    info->enabledExtensionCount = _saker_extension_names(extensions, gpu->device_extensions);
    info->ppEnabledExtensionNames = gpu->device_extensions;
}

// Creates the device, loads its functions and gets its queue. On error, records a failure and returns false.
static inline bool _saker_create_device(_saker_gpu_t* gpu, const _saker_device_desc_t* desc) {
    SOKOL_ASSERT(gpu->instance && !gpu->device);
    _saker_candidate_t chosen;
    if (!_saker_choose_device(gpu, desc, &chosen)) {
        return false;
    }
    const _saker_features_t requested = _saker_requested_features(gpu, desc, &chosen);
    const _saker_features_t enabled = _saker_select_features(&chosen.features, &requested);
    _saker_fill_device_info(gpu, chosen.queue_family, &enabled);

    VkDevice device = VK_NULL_HANDLE;
    const VkResult result = gpu->vk.vkCreateDevice(chosen.handle, &gpu->device_info, NULL, &device);
    if (result != VK_SUCCESS) {
        _saker_set_failure(gpu, _SAKER_FAILURE_CREATE_DEVICE, "cannot create a Vulkan device", result);
        _saker_append_message(gpu, " on %s", chosen.properties.deviceName);
        return false;
    }
    gpu->physical_device = chosen.handle;
    memcpy(gpu->device_name, chosen.properties.deviceName, sizeof(gpu->device_name));
    gpu->device = device;
    gpu->queue_family = chosen.queue_family;

    const char* missing_function = _saker_load_device_functions(&gpu->vk, device);
    if (!_saker_check_loaded(gpu, missing_function)) {
        return false;
    }
    gpu->vk.vkGetDeviceQueue(device, chosen.queue_family, 0, &gpu->queue);
    return true;
}

#endif
