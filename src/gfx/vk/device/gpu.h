// GPU: the device that everything runs on, whether the host's or our own, and what is known of it.
#pragma once

#include "vulkan/device/functions.h"
#include "gfx/core/context.h"

_SG_BEGIN_SETUP_CODE
#include "vulkan/device/depth_format.h"
#include "vulkan/device/device.h"
_SG_END_SETUP_CODE

// See descriptors/binding_path.h.
typedef enum { _SG_PATH_DESCRIPTOR_SETS, _SG_PATH_DESCRIPTOR_BUFFERS } _sg_binding_path_t;

typedef struct {
    _sg_context_t* context;
    _saker_functions_t vk;
    VkPhysicalDevice physical_device;
    VkDevice device;
    VkQueue queue;
    uint32_t queue_family;
    _saker_features_t features; // enabled ones
    VkPhysicalDeviceLimits limits;
    VkDeviceSize max_buffer_size;
    uint64_t timestamp_mask; // the bits that count; 0: the queue has no timestamps
    VkFormat depth_format, depth_stencil_format;

    // Whether uniform and storage buffers have device addresses, and so whether all buffer memory is allocated with
    // VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT. It does not change once a buffer exists.
    bool uses_buffer_addresses;

    // Only descriptors/ reads these.
    _sg_binding_path_t binding_path;
    VkPhysicalDeviceDescriptorBufferPropertiesEXT descriptor_properties;

    bool lost;
    VkResult loss; // the result that lost it
    uint64_t last_id;
    _saker_gpu_t own; // of a windowless setup
} _sg_gpu_t;

static bool _sg_gpu_has(const _sg_gpu_t* gpu, _saker_feature_t feature) {
    return gpu->features.has[feature];
}

// Whether the physical device has an extension, enabled or not.
static bool _sg_gpu_offers_extension(const _sg_gpu_t* gpu, const char* name) {
    const _saker_allocator_t allocator = _SAKER_ALLOCATOR(gpu->context->allocator);
    return _saker_device_offers(&gpu->vk, allocator, gpu->physical_device, name);
}

// A number that nothing else has had since setup, unlike a handle or an address.
static uint64_t _sg_gpu_new_id(_sg_gpu_t* gpu) {
    return ++gpu->last_id;
}

// For a call without which no frame can go on. A failure loses the device, which is reported once.
static bool _sg_gpu_require(_sg_gpu_t* gpu, VkResult result, const char* function) {
    if (result != VK_SUCCESS && !gpu->lost) {
        gpu->lost = true;
        gpu->loss = result;
        _SG_ERROR(gpu->context, SGX_LOGITEM_DEVICE_LOST, "%s gave %s", function, _saker_result_name(result));
    }
    return result == VK_SUCCESS;
}

// For a call that only one resource depends on. A failure is logged as `item`.
static bool _sg_gpu_check(const _sg_gpu_t* gpu, VkResult result, sg_log_item item) {
    return result == VK_SUCCESS || _SG_FAIL(gpu->context, item, "%s", _saker_result_name(result));
}

// After a failed call, Vulkan leaves its output undefined. This makes it null, so that clean-up can test it.
#define _SG_CREATED(succeeded, handle) ((succeeded) || ((handle) = VK_NULL_HANDLE, false))

// Gives an object the label of the resource that is being made.
static void _sg_gpu_name(const _sg_gpu_t* gpu, VkObjectType type, uint64_t handle) {
    const char* label = gpu->context->label;
    if (gpu->vk.vkSetDebugUtilsObjectNameEXT && label && label[0]) {
        _SAKER_VK_STRUCT(VkDebugUtilsObjectNameInfoEXT, info, DEBUG_UTILS_OBJECT_NAME_INFO_EXT);
        info.objectType = type;
        info.objectHandle = handle;
        info.pObjectName = label;
        (void)gpu->vk.vkSetDebugUtilsObjectNameEXT(gpu->device, &info); // a missing name harms nothing
    }
}

_SG_BEGIN_SETUP_CODE

// May be called on any thread, so it leaves out the current call and label.
static void _sg_gpu_report(const _saker_debug_message_t* from, void* context) {
    static const sg_log_item items[] = {SGX_LOGITEM_VULKAN_DEBUG_GENERAL, SGX_LOGITEM_VULKAN_DEBUG_VALIDATION,
                                        SGX_LOGITEM_VULKAN_DEBUG_PERFORMANCE};
    const sg_logger* logger = &((const _sg_context_t*)context)->logger;
    const _saker_message_t message = {"sg", from->level, (uint32_t)items[from->kind], from->text, __LINE__, __FILE__};
    const char* heading = from->vuid ? from->vuid : _sg_log_item_text(items[from->kind]);
    _saker_log_with_heading(logger->func, logger->user_data, heading, message);
}

// Makes our own instance and device, and describes them as a host would.
static bool _sg_gpu_create_own(_sg_gpu_t* gpu, const sgx_desc* options, sg_vulkan_environment* environment) {
    const _saker_instance_desc_t desc = {{_SAKER_ALLOCATOR(gpu->context->allocator), _sg_gpu_report, gpu->context},
                                         {NULL}};
    _saker_gpu_t* own = &gpu->own;
    _saker_device_desc_t fastest = _SAKER_ZERO;
    fastest.binding_path = (uint32_t)options->binding_path;
    fastest.robust_buffer_access = options->robust_buffer_access;
    if (!_saker_create_instance(own, &desc) || !_saker_create_device(own, &fastest)) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_NO_DEVICE, "%s", own->message);
        return false;
    }
    _SAKER_EXPORT_DEVICE(*environment, *own);
    return true;
}

// The name of a handle that the environment lacks, or null.
static const char* _sg_missing_handle(const sg_vulkan_environment* environment) {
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

static bool _sg_gpu_load_functions(_sg_gpu_t* gpu, const sg_vulkan_environment* environment) {
    const char* handle = _sg_missing_handle(environment);
    if (handle) {
        _SG_PANIC(gpu->context, SGX_LOGITEM_NO_DEVICE,
                  "environment.vulkan.%s is null; take the environment from sglue_environment(), or call "
                  "sgx_setup_windowless()",
                  handle);
        return false;
    }
    const char* missing =
        _saker_open_loader()
            ? _saker_load_instance_functions(&gpu->vk, _SAKER_HANDLE(VkInstance, environment->instance))
            : "vkGetInstanceProcAddr";
    if (!missing) {
        missing = _saker_load_device_functions(&gpu->vk, _SAKER_HANDLE(VkDevice, environment->device));
    }
    return !missing ||
           _SG_LOG(gpu->context, _SAKER_PANIC, SG_LOGITEM_VULKAN_REQUIRED_EXTENSION_FUNCTION_MISSING, "%s", missing);
}

static _saker_features_t _sg_gpu_enabled_features(const _sg_gpu_t* gpu, const void* device_create_info) {
    if (device_create_info) {
        return _saker_features_of_create_info((const VkDeviceCreateInfo*)device_create_info);
    }
    // A host that says no more is trusted to have enabled what descriptor buffers need along with their extension.
    _saker_features_t features = _SAKER_ZERO;
    features.has[_SAKER_FEATURE_DESCRIPTOR_BUFFER] = gpu->vk.vkGetDescriptorEXT != NULL;
    features.has[_SAKER_FEATURE_BUFFER_DEVICE_ADDRESS] = gpu->vk.vkGetDescriptorEXT != NULL;
    return features;
}

// Vulkan 1.3's structures and functions must not be used on an older device, even where its driver hands them out.
static bool _sg_gpu_check_version(const _sg_gpu_t* gpu, VkPhysicalDevice device) {
    VkPhysicalDeviceProperties properties;
    gpu->vk.vkGetPhysicalDeviceProperties(device, &properties);
    if (properties.apiVersion < VK_API_VERSION_1_3) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_NO_DEVICE, "%s lacks Vulkan 1.3 (it has %u.%u)", properties.deviceName,
                  VK_API_VERSION_MAJOR(properties.apiVersion), VK_API_VERSION_MINOR(properties.apiVersion));
        return false;
    }
    return true;
}

// With `windowless`, fills in the desc's environment first. `gpu->device` is null after a failure.
static bool _sg_gpu_open(_sg_gpu_t* gpu, _sg_context_t* context, sg_desc* desc, bool windowless) {
    sg_vulkan_environment* environment = &desc->environment.vulkan;
    gpu->context = context;
    if ((windowless && !_sg_gpu_create_own(gpu, &desc->ext, environment)) ||
        !_sg_gpu_load_functions(gpu, environment)) {
        return false;
    }
    gpu->physical_device = _SAKER_HANDLE(VkPhysicalDevice, environment->physical_device);
    if (!_sg_gpu_check_version(gpu, gpu->physical_device)) {
        return false;
    }
    gpu->device = _SAKER_HANDLE(VkDevice, environment->device);
    gpu->queue = _SAKER_HANDLE(VkQueue, environment->queue);
    gpu->features = _sg_gpu_enabled_features(gpu, environment->ext.device_create_info);

    _SAKER_VK_STRUCT(VkPhysicalDeviceVulkan13Properties, vulkan13, PHYSICAL_DEVICE_VULKAN_1_3_PROPERTIES);
    _SAKER_VK_STRUCT(VkPhysicalDeviceProperties2, properties, PHYSICAL_DEVICE_PROPERTIES_2);
    properties.pNext = &vulkan13;
    gpu->vk.vkGetPhysicalDeviceProperties2(gpu->physical_device, &properties);
    gpu->limits = properties.properties.limits;
    gpu->max_buffer_size = vulkan13.maxBufferSize;
    gpu->depth_format = _saker_depth_format(&gpu->vk, gpu->physical_device, false);
    gpu->depth_stencil_format = _saker_depth_format(&gpu->vk, gpu->physical_device, true);
    return true;
}

// Before anything is destroyed at shutdown. A lost device has nothing left to wait for.
static void _sg_gpu_wait_idle(const _sg_gpu_t* gpu) {
    if (gpu->device && gpu->vk.vkQueueWaitIdle(gpu->queue) != VK_SUCCESS) {
        (void)gpu->vk.vkDeviceWaitIdle(gpu->device);
    }
}

static void _sg_gpu_close(_sg_gpu_t* gpu) {
    _saker_gpu_destroy(&gpu->own);
}

_SG_END_SETUP_CODE
