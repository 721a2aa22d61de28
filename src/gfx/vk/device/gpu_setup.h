// Opens and closes the device. It is either the application's, from sg_desc.environment.vulkan, or one that is created
// here for sgx_setup_windowless. Both are checked in the same way before anything is created on them.
#pragma once

#include "gfx/vk/device/gpu.h"

_SG_BEGIN_COLD_CODE

static sg_log_item _sg_debug_message_item(_saker_message_kind_t kind) {
    switch (kind) {
        case _SAKER_MESSAGE_VALIDATION: return SGX_LOGITEM_VULKAN_DEBUG_VALIDATION;
        case _SAKER_MESSAGE_PERFORMANCE: return SGX_LOGITEM_VULKAN_DEBUG_PERFORMANCE;
        default: return SGX_LOGITEM_VULKAN_DEBUG_GENERAL;
    }
}

// Passes a message from a layer or the driver to the application's logger. Vulkan may call this on any thread, so the
// message is not prefixed with the current API call or resource label, as other messages are.
static void _sg_gpu_log_debug_message(const _saker_debug_message_t* debug, void* context) {
    const sg_logger* logger = &((const _sg_context_t*)context)->logger;
    const sg_log_item item = _sg_debug_message_item(debug->kind);
    _saker_message_t message;
    message.tag = "sg";
    message.level = debug->level;
    message.item = (uint32_t)item;
    message.text = debug->text;
    message.line = __LINE__;
    message.file = __FILE__;
    const char* heading = debug->vuid ? debug->vuid : _sg_log_item_text(item);
    _saker_log_with_heading(logger->func, logger->user_data, heading, message);
}

// Creates an instance and a device, and stores their handles in `environment` as an application would.
static bool _sg_gpu_create_windowless(_sg_gpu_t* gpu, const sgx_desc* options, sg_vulkan_environment* environment) {
    const _saker_allocator_t allocator = _SAKER_ALLOCATOR(gpu->context->allocator);
    _SG_ZEROED(_saker_instance_desc_t, instance_desc);
    instance_desc.callbacks.allocator = allocator;
    instance_desc.callbacks.report = _sg_gpu_log_debug_message;
    instance_desc.callbacks.user_data = gpu->context;
    _SG_ZEROED(_saker_device_desc_t, device_desc);
    device_desc.binding_path = (uint32_t)options->binding_path;
    device_desc.robust_buffer_access = options->robust_buffer_access;

    bool created = _saker_create_instance(&gpu->windowless, &instance_desc);
    if (created) {
        created = _saker_create_device(&gpu->windowless, &device_desc);
    }
    if (!created) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_NO_DEVICE, "%s", gpu->windowless.message);
        return false;
    }
    _SAKER_HAND_OFF_DEVICE(*environment, gpu->windowless);
    return true;
}

// Returns the name of the first required handle that is null, or null if all are set.
static const char* _sg_find_null_handle(const sg_vulkan_environment* environment) {
    if (!environment->instance) {
        return "instance";
    }
    if (!environment->physical_device) {
        return "physical_device";
    }
    if (!environment->device) {
        return "device";
    }
    return environment->queue ? NULL : "queue";
}

// Fills in the function table. Returns the name of a required function that is missing, or null on success.
static const char* _sg_gpu_load_functions(_sg_gpu_t* gpu, const sg_vulkan_environment* environment) {
    if (!_saker_open_loader()) {
        return "vkGetInstanceProcAddr";
    }
    const char* missing = _saker_load_instance_functions(&gpu->vk, _SAKER_HANDLE(VkInstance, environment->instance));
    if (missing) {
        return missing;
    }
    return _saker_load_device_functions(&gpu->vk, _SAKER_HANDLE(VkDevice, environment->device));
}

// Vulkan 1.3's structures and functions must not be used on an older device, even if its driver exposes the functions.
static bool _sg_gpu_check_version(const _sg_gpu_t* gpu) {
    VkPhysicalDeviceProperties properties;
    gpu->vk.vkGetPhysicalDeviceProperties(gpu->physical_device, &properties);
    if (properties.apiVersion < VK_API_VERSION_1_3) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_NO_DEVICE, "%s lacks Vulkan 1.3 (it has %u.%u)", properties.deviceName,
                  VK_API_VERSION_MAJOR(properties.apiVersion), VK_API_VERSION_MINOR(properties.apiVersion));
        return false;
    }
    return true;
}

// Vulkan cannot be asked which features a device has enabled, so they are read from its create info, if there is one.
static _saker_features_t _sg_gpu_enabled_features(const _sg_gpu_t* gpu, const VkDeviceCreateInfo* create_info) {
    if (create_info) {
        return _saker_features_of_create_info(create_info);
    }
    // An application that enabled VK_EXT_descriptor_buffer is assumed to have enabled the features that it needs.
    _saker_features_t features = _SAKER_ZERO;
    features.has[_SAKER_FEATURE_DESCRIPTOR_BUFFER] = gpu->vk.vkGetDescriptorEXT != NULL;
    features.has[_SAKER_FEATURE_BUFFER_DEVICE_ADDRESS] = gpu->vk.vkGetDescriptorEXT != NULL;
    return features;
}

static void _sg_gpu_query_properties(_sg_gpu_t* gpu) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceVulkan13Properties, vulkan13, PHYSICAL_DEVICE_VULKAN_1_3_PROPERTIES);
    _SAKER_VK_STRUCT(VkPhysicalDeviceProperties2, properties, PHYSICAL_DEVICE_PROPERTIES_2);
    properties.pNext = &vulkan13;
    gpu->vk.vkGetPhysicalDeviceProperties2(gpu->physical_device, &properties);
    gpu->limits = properties.properties.limits;
    gpu->max_buffer_size = vulkan13.maxBufferSize;
    gpu->depth_format = _saker_depth_format(&gpu->vk, gpu->physical_device, /* with_stencil */ false);
    gpu->depth_stencil_format = _saker_depth_format(&gpu->vk, gpu->physical_device, /* with_stencil */ true);
}

// Returns false, after logging an error, if the create info shows that a required feature is not enabled.
static bool _sg_gpu_check_features(const _sg_gpu_t* gpu, const sg_desc* desc) {
    const bool has_create_info = desc->environment.vulkan.ext.device_create_info != NULL;
    for (int i = 0; has_create_info && i < _SAKER_FEATURE_COUNT; i++) {
        if (_saker_feature_rows[i].policy == _SAKER_ENABLE_REQUIRED && !_sg_gpu_has(gpu, (_saker_feature_t)i)) {
            _SG_ERROR(gpu->context, SGX_LOGITEM_NO_DEVICE,
                      "environment.vulkan.ext.device_create_info does not enable %s", _saker_feature_rows[i].name);
            return false;
        }
    }
    if (desc->ext.robust_buffer_access && !_sg_gpu_has(gpu, _SAKER_FEATURE_ROBUST_BUFFER_ACCESS)) {
        _SG_WARN(gpu->context, SGX_LOGITEM_FEATURE_MISSING,
                 "ext.robust_buffer_access needs a device that was made with robustBufferAccess; with app.h, set "
                 "sapp_desc.ext.robust_buffer_access");
    }
    return true;
}

// Finds the family of `gpu->queue` by comparing it with each queue in the create info. Returns `fallback` if there is
// no create info or no match.
static uint32_t _sg_gpu_find_queue_family(const _sg_gpu_t* gpu, const VkDeviceCreateInfo* create_info,
                                          uint32_t fallback) {
    for (uint32_t i = 0; create_info && i < create_info->queueCreateInfoCount; i++) {
        const VkDeviceQueueCreateInfo* queues = &create_info->pQueueCreateInfos[i];
        if (queues->flags != 0) {
            continue; // VUID-vkGetDeviceQueue-flags-01841
        }
        for (uint32_t index = 0; index < queues->queueCount; index++) {
            VkQueue queue = VK_NULL_HANDLE;
            gpu->vk.vkGetDeviceQueue(gpu->device, queues->queueFamilyIndex, index, &queue);
            if (queue == gpu->queue) {
                return queues->queueFamilyIndex;
            }
        }
    }
    return fallback;
}

static bool _sg_has_graphics_and_compute(const VkQueueFamilyProperties* family) {
    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    return (family->queueFlags & needed) == needed;
}

// Sets the queue family and the timestamp mask. Returns false, after logging an error, if the queue lacks graphics or
// compute. A wrong queue_family_index is logged and corrected rather than fatal: some drivers ignore the index, so an
// application with that mistake may have worked so far.
static bool _sg_gpu_init_queue_family(_sg_gpu_t* gpu, sg_vulkan_environment* environment) {
    VkQueueFamilyProperties families[_SAKER_MAX_QUEUE_FAMILIES];
    uint32_t count = _SAKER_MAX_QUEUE_FAMILIES;
    gpu->vk.vkGetPhysicalDeviceQueueFamilyProperties(gpu->physical_device, &count, families);

    const uint32_t stated = environment->queue_family_index;
    uint32_t family =
        _sg_gpu_find_queue_family(gpu, (const VkDeviceCreateInfo*)environment->ext.device_create_info, stated);
    // If the index is out of range, assume the first suitable family.
    for (uint32_t i = 0; family >= count && i < count; i++) {
        if (_sg_has_graphics_and_compute(&families[i])) {
            family = i;
        }
    }
    if (family >= count || !_sg_has_graphics_and_compute(&families[family])) {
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

// Checks the handles in the desc's environment, and fills in `gpu` from them.
static bool _sg_gpu_use_environment(_sg_gpu_t* gpu, sg_desc* desc) {
    sg_vulkan_environment* environment = &desc->environment.vulkan;
    const char* null_handle = _sg_find_null_handle(environment);
    if (null_handle) {
        _SG_PANIC(gpu->context, SGX_LOGITEM_NO_DEVICE,
                  "environment.vulkan.%s is null; take the environment from sglue_environment(), or call "
                  "sgx_setup_windowless()",
                  null_handle);
        return false;
    }
    const char* missing_function = _sg_gpu_load_functions(gpu, environment);
    if (missing_function) {
        _SG_PANIC(gpu->context, SG_LOGITEM_VULKAN_REQUIRED_EXTENSION_FUNCTION_MISSING, "%s", missing_function);
        return false;
    }
    gpu->physical_device = _SAKER_HANDLE(VkPhysicalDevice, environment->physical_device);
    gpu->device = _SAKER_HANDLE(VkDevice, environment->device);
    gpu->queue = _SAKER_HANDLE(VkQueue, environment->queue);
    if (!_sg_gpu_check_version(gpu)) {
        return false;
    }
    gpu->features = _sg_gpu_enabled_features(gpu, (const VkDeviceCreateInfo*)environment->ext.device_create_info);
    _sg_gpu_query_properties(gpu);
    if (!_sg_gpu_check_features(gpu, desc)) {
        return false;
    }
    return _sg_gpu_init_queue_family(gpu, environment);
}

// Fills in a zeroed `gpu`. With `windowless`, first creates a device and stores it in the desc's environment. Returns
// false after logging an error: `gpu->device` is then null, and _sg_gpu_close must still be called.
static bool _sg_gpu_open(_sg_gpu_t* gpu, _sg_context_t* context, sg_desc* desc, bool windowless) {
    SOKOL_ASSERT(!gpu->device);
    gpu->context = context;
    if (windowless) {
        if (!_sg_gpu_create_windowless(gpu, &desc->ext, &desc->environment.vulkan)) {
            return false;
        }
    }
    if (!_sg_gpu_use_environment(gpu, desc)) {
        gpu->device = VK_NULL_HANDLE;
        return false;
    }
    return true;
}

// Waits until the GPU has finished all submitted work, at shutdown. If waiting fails for both the queue and the device,
// the device is taken to be lost, and so to be executing nothing.
static void _sg_gpu_wait_idle(const _sg_gpu_t* gpu) {
    SOKOL_ASSERT(gpu->device);
    const VkResult result = gpu->vk.vkQueueWaitIdle(gpu->queue);
    if (result != VK_SUCCESS) {
        (void)gpu->vk.vkDeviceWaitIdle(gpu->device);
    }
}

// Destroys the instance and device that sgx_setup_windowless created. An application's device is left alone.
static void _sg_gpu_close(_sg_gpu_t* gpu) {
    _saker_gpu_destroy(&gpu->windowless);
}

_SG_END_COLD_CODE
