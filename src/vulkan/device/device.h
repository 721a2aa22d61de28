// Device creation: enables the features of the table that the chosen device has, but for those that cost GPU time
// and will not be used.
#ifndef _SAKER_VULKAN_DEVICE_DEVICE_H
#define _SAKER_VULKAN_DEVICE_DEVICE_H

#include "vulkan/device/binding_path.h"
#include "vulkan/device/choice.h"
#include "vulkan/device/instance.h"

static inline void _saker_drop_unused_features(const _saker_gpu_t* context, const _saker_device_desc_t* desc,
                                               _saker_candidate_t* chosen) {
    if (!desc->robust_buffer_access) {
        chosen->features &= ~_saker_feature_bit(_SAKER_FEATURE_ROBUST_BUFFER_ACCESS);
    }
    if (_saker_has_feature(chosen->features, _SAKER_FEATURE_DESCRIPTOR_BUFFER) &&
        !_saker_uses_descriptor_buffers(&context->vk, context->callbacks.allocator, chosen->handle,
                                        _saker_binding_request(desc->binding_path))) {
        chosen->features &= ~_saker_feature_bit(_SAKER_FEATURE_DESCRIPTOR_BUFFER);
    }
}

static inline void _saker_describe_device(_saker_gpu_t* context, const _saker_candidate_t* chosen, bool presents) {
    static const float priority = 1.0f;
    VkDeviceQueueCreateInfo* queue = &context->queue_info;
    queue->sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO;
    queue->queueFamilyIndex = chosen->queue_family;
    queue->queueCount = 1;
    queue->pQueuePriorities = &priority;

    VkDeviceCreateInfo* info = &context->device_info;
    info->sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO;
    info->pNext = &context->feature_chain; // not &...core, or gcc -O2 takes later writes to the chain for overflows
    info->queueCreateInfoCount = 1;
    info->pQueueCreateInfos = queue;
    info->ppEnabledExtensionNames = context->device_extensions;
    info->enabledExtensionCount = _saker_request_features(&context->feature_chain, chosen->features,
                                                          chosen->shader_features, context->device_extensions);
    if (presents) {
        context->device_extensions[info->enabledExtensionCount++] = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
    }
}

static inline bool _saker_create_device(_saker_gpu_t* context, const _saker_device_desc_t* desc) {
    _saker_candidate_t chosen;
    if (!_saker_choose_device(context, desc, &chosen)) {
        return false;
    }
    _saker_drop_unused_features(context, desc, &chosen);
    _saker_describe_device(context, &chosen, desc->swapchains);

    VkDevice device = VK_NULL_HANDLE;
    const VkResult result = context->vk.vkCreateDevice(chosen.handle, &context->device_info, NULL, &device);
    if (result != VK_SUCCESS) {
        _saker_fail(context, _SAKER_FAILURE_CREATE_DEVICE, "cannot create a Vulkan device", result);
        _saker_explain(context, " on %s", chosen.properties.deviceName);
        return false;
    }
    context->physical_device = chosen.handle;
    memcpy(context->device_name, chosen.properties.deviceName, sizeof(context->device_name));
    context->device = device;
    context->queue_family = chosen.queue_family;
    if (!_saker_check_loaded(context, _saker_load_device_functions(&context->vk, device))) {
        return false;
    }
    context->vk.vkGetDeviceQueue(device, chosen.queue_family, 0, &context->queue);
    return true;
}

#endif
