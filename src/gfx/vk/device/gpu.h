// The Vulkan device that the back end runs on: its handles, function table, enabled features and limits, and the two
// ways of handling a failed Vulkan call. gpu_setup.h fills it in.
//
// The device is usually the application's. For sgx_setup_windowless, it is created by src/vulkan/device/gpu.h.
#pragma once

#include "vulkan/device/functions.h"
#include "gfx/core/context.h"

_SG_BEGIN_COLD_CODE
#include "vulkan/device/depth_format.h"
#include "vulkan/device/device.h"
_SG_END_COLD_CODE

// The way in which descriptors reach shaders; see descriptors/binding_path.h.
typedef enum { _SG_PATH_DESCRIPTOR_SETS, _SG_PATH_DESCRIPTOR_BUFFERS } _sg_binding_path_t;

typedef struct {
    _sg_context_t* context;
    _saker_functions_t vk;
    VkPhysicalDevice physical_device;
    VkDevice device; // null unless _sg_gpu_open has succeeded
    VkQueue queue;
    uint32_t queue_family;
    _saker_features_t features; // those that are enabled, not all that the device offers
    VkPhysicalDeviceLimits limits;
    VkDeviceSize max_buffer_size;
    uint64_t timestamp_mask;                     // the valid bits of a timestamp; 0 if the queue has no timestamps
    VkFormat depth_format, depth_stencil_format; // of SG_PIXELFORMAT_DEPTH and SG_PIXELFORMAT_DEPTH_STENCIL

    // Whether uniform and storage buffers have device addresses, and so whether all buffer memory is allocated with
    // VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT. It does not change once a buffer exists.
    bool uses_buffer_addresses;

    // Only the files in descriptors/ read these two members.
    _sg_binding_path_t binding_path;
    VkPhysicalDeviceDescriptorBufferPropertiesEXT descriptor_properties;

    bool lost;               // set by _sg_gpu_require; nothing is submitted afterwards
    VkResult loss_result;    // the error that set `lost`
    uint64_t last_id;        // see _sg_gpu_new_id
    _saker_gpu_t windowless; // the instance and device that sgx_setup_windowless created; otherwise zeroed
} _sg_gpu_t;

// Returns whether a feature is enabled on the device.
static bool _sg_gpu_has(const _sg_gpu_t* gpu, _saker_feature_t feature) {
    return gpu->features.has[feature];
}

// Returns whether the physical device supports an extension, whether or not it is enabled.
static bool _sg_gpu_offers_extension(const _sg_gpu_t* gpu, const char* name) {
    const _saker_allocator_t allocator = _SAKER_ALLOCATOR(gpu->context->allocator);
    return _saker_device_offers(&gpu->vk, allocator, gpu->physical_device, name);
}

// Returns a non-zero id for use in cache keys. Unlike Vulkan handles and addresses, ids are never reused.
static uint64_t _sg_gpu_new_id(_sg_gpu_t* gpu) {
    gpu->last_id++;
    return gpu->last_id;
}

// Checks the result of a call that the whole frame depends on, such as recording, submitting or waiting. Any failure
// marks the device as lost, and the first is logged. Returns whether the call succeeded.
static bool _sg_gpu_require(_sg_gpu_t* gpu, VkResult result, const char* function) {
    if (result != VK_SUCCESS && !gpu->lost) {
        gpu->lost = true;
        gpu->loss_result = result;
        _SG_ERROR(gpu->context, SGX_LOGITEM_DEVICE_LOST, "%s returned %s", function, _saker_result_name(result));
    }
    return result == VK_SUCCESS;
}

// Checks the result of a call that only one resource or draw depends on. A failure is logged as `item`. Returns whether
// the call succeeded. A failed call leaves its outputs undefined, so store a new handle only after this check.
static bool _sg_gpu_check(const _sg_gpu_t* gpu, VkResult result, sg_log_item item) {
    if (result != VK_SUCCESS) {
        _SG_ERROR(gpu->context, item, "%s", _saker_result_name(result));
    }
    return result == VK_SUCCESS;
}

// Sets an object's debug name to the label of the resource that is being created, if VK_EXT_debug_utils is enabled.
static void _sg_gpu_set_object_name(const _sg_gpu_t* gpu, VkObjectType type, uint64_t handle) {
    SOKOL_ASSERT(handle != 0);
    const char* label = gpu->context->label;
    if (gpu->vk.vkSetDebugUtilsObjectNameEXT && label && label[0]) {
        _SAKER_VK_STRUCT(VkDebugUtilsObjectNameInfoEXT, info, DEBUG_UTILS_OBJECT_NAME_INFO_EXT);
        info.objectType = type;
        info.objectHandle = handle;
        info.pObjectName = label;
        (void)gpu->vk.vkSetDebugUtilsObjectNameEXT(gpu->device, &info); // an unnamed object still works
    }
}
