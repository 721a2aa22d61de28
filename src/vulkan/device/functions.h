// The Vulkan dispatch table. Device functions are loaded with vkGetDeviceProcAddr, so that calls skip the loader's
// trampolines. The only Vulkan symbol that saker links to is vkGetInstanceProcAddr, from volk or from the loader.
#ifndef _SAKER_VULKAN_DEVICE_FUNCTIONS_H
#define _SAKER_VULKAN_DEVICE_FUNCTIONS_H

#include "base/macros.h"

#include <vulkan/vulkan_core.h>

#if !defined(VK_EXT_descriptor_buffer)
#error "saker needs the Vulkan headers of version 1.3.235 or later"
#endif
#if defined(VK_NO_PROTOTYPES) && !defined(VOLK_H_)
#error "VK_NO_PROTOTYPES is defined: include volk.h before saker's implementation"
#endif

// The Vulkan version that saker requests, and requires of a device.
#define _SAKER_API_VERSION VK_API_VERSION_1_3

// The public API passes Vulkan handles as pointers, but non-dispatchable handles have 64 bits on every target.
#if UINTPTR_MAX < UINT64_MAX
#error "saker needs a 64-bit target: Vulkan's handles do not fit a 32-bit pointer"
#endif
#define _SAKER_HANDLE(type, pointer) ((type)(uintptr_t)(pointer))
#define _SAKER_POINTER(handle) ((const void*)(uintptr_t)(handle))

// Declares a zeroed Vulkan struct with its sType: _SAKER_VK_STRUCT(VkFenceCreateInfo, info, FENCE_CREATE_INFO).
#define _SAKER_VK_STRUCT(type, name, structure_type) \
    type name = _SAKER_ZERO; \
    (name).sType = VK_STRUCTURE_TYPE_##structure_type

// clang-format off
#define _SAKER_INSTANCE_FUNCTIONS(X) \
    X(DestroyInstance) X(EnumeratePhysicalDevices) X(EnumerateDeviceExtensionProperties) X(CreateDevice) \
    X(GetDeviceProcAddr) X(GetPhysicalDeviceProperties) X(GetPhysicalDeviceProperties2) \
    X(GetPhysicalDeviceFeatures2) X(GetPhysicalDeviceMemoryProperties) X(GetPhysicalDeviceQueueFamilyProperties) \
    X(GetPhysicalDeviceFormatProperties) X(GetPhysicalDeviceFormatProperties2) \
    X(GetPhysicalDeviceImageFormatProperties) X(GetPhysicalDeviceMemoryProperties2)

// Null unless their extension is enabled.
#define _SAKER_OPTIONAL_INSTANCE_FUNCTIONS(X) \
    X(CreateDebugUtilsMessengerEXT) X(DestroyDebugUtilsMessengerEXT) X(SetDebugUtilsObjectNameEXT) \
    X(CmdBeginDebugUtilsLabelEXT) X(CmdEndDebugUtilsLabelEXT) X(GetPhysicalDeviceToolProperties) \
    X(DestroySurfaceKHR) X(GetPhysicalDeviceSurfaceSupportKHR) X(GetPhysicalDeviceSurfaceCapabilitiesKHR) \
    X(GetPhysicalDeviceSurfaceFormatsKHR) X(GetPhysicalDeviceSurfacePresentModesKHR)

#define _SAKER_DEVICE_FUNCTIONS(X) \
    X(DestroyDevice) X(GetDeviceQueue) X(DeviceWaitIdle) X(QueueWaitIdle) X(QueueSubmit2) \
    X(AllocateMemory) X(FreeMemory) X(MapMemory) X(InvalidateMappedMemoryRanges) \
    X(CreateBuffer) X(DestroyBuffer) X(BindBufferMemory) X(GetBufferMemoryRequirements2) X(GetBufferDeviceAddress) \
    X(CreateImage) X(DestroyImage) X(BindImageMemory) X(GetImageMemoryRequirements) X(GetImageMemoryRequirements2) \
    X(CreateImageView) X(DestroyImageView) X(CreateSampler) X(DestroySampler) \
    X(CreateShaderModule) X(DestroyShaderModule) X(CreatePipelineLayout) X(DestroyPipelineLayout) \
    X(CreateGraphicsPipelines) X(CreateComputePipelines) X(DestroyPipeline) \
    X(CreateDescriptorSetLayout) X(DestroyDescriptorSetLayout) X(CreateDescriptorPool) X(DestroyDescriptorPool) \
    X(AllocateDescriptorSets) X(UpdateDescriptorSets) \
    X(CreateFence) X(DestroyFence) X(ResetFences) X(WaitForFences) X(GetFenceStatus) \
    X(CreateSemaphore) X(DestroySemaphore) \
    X(CreateCommandPool) X(DestroyCommandPool) X(ResetCommandPool) X(AllocateCommandBuffers) \
    X(BeginCommandBuffer) X(EndCommandBuffer) X(CmdPipelineBarrier2) X(CmdBeginRendering) X(CmdEndRendering) \
    X(CmdExecuteCommands) \
    X(CmdSetViewport) X(CmdSetScissor) X(CmdBindPipeline) X(CmdBindVertexBuffers) X(CmdBindIndexBuffer) \
    X(CmdBindDescriptorSets) X(CmdPushConstants) X(CmdDraw) X(CmdDrawIndexed) X(CmdDispatch) \
    X(CmdCopyBuffer) X(CmdCopyBufferToImage) X(CmdCopyImageToBuffer) X(CmdCopyImage) X(CmdBlitImage) \
    X(CmdDrawIndirect) X(CmdDrawIndexedIndirect) X(CmdDrawIndirectCount) X(CmdDrawIndexedIndirectCount) \
    X(CmdDispatchIndirect) X(CreatePipelineCache) X(DestroyPipelineCache) X(GetPipelineCacheData) \
    X(CreateQueryPool) X(DestroyQueryPool) X(GetQueryPoolResults) X(CmdResetQueryPool) X(CmdWriteTimestamp2) \
    X(CmdBeginQuery) X(CmdEndQuery)

// Null unless their extension is enabled.
#define _SAKER_OPTIONAL_DEVICE_FUNCTIONS(X) \
    X(CreateSwapchainKHR) X(DestroySwapchainKHR) X(GetSwapchainImagesKHR) X(AcquireNextImageKHR) X(QueuePresentKHR) \
    X(GetDescriptorEXT) X(GetDescriptorSetLayoutSizeEXT) X(GetDescriptorSetLayoutBindingOffsetEXT) \
    X(CmdBindDescriptorBuffersEXT) X(CmdSetDescriptorBufferOffsetsEXT)

// Members keep the "vk" prefix, because windows.h defines CreateSemaphore as a macro.
#define _SAKER_FUNCTION_MEMBER(name) PFN_vk##name vk##name;
typedef struct {
    _SAKER_INSTANCE_FUNCTIONS(_SAKER_FUNCTION_MEMBER)
    _SAKER_OPTIONAL_INSTANCE_FUNCTIONS(_SAKER_FUNCTION_MEMBER)
    _SAKER_DEVICE_FUNCTIONS(_SAKER_FUNCTION_MEMBER)
    _SAKER_OPTIONAL_DEVICE_FUNCTIONS(_SAKER_FUNCTION_MEMBER)
} _saker_functions_t;
// clang-format on

typedef struct {
    const char* name;
    size_t offset; // in _saker_functions_t
    bool required;
} _saker_function_row_t;

#define _SAKER_REQUIRED_ROW(name) {"vk" #name, offsetof(_saker_functions_t, vk##name), true},
#define _SAKER_OPTIONAL_ROW(name) {"vk" #name, offsetof(_saker_functions_t, vk##name), false},

// Makes vkGetInstanceProcAddr callable. Returns false if no Vulkan loader is installed.
static inline bool _saker_open_loader(void) {
#ifdef VOLK_H_
    if (vkGetInstanceProcAddr) {
        return true;
    }
    return volkInitialize() == VK_SUCCESS;
#else
    return true;
#endif
}

// Loads the functions of `rows` from `device`, or from `instance` if `device` is null. Returns the name of the first
// required function that is missing, or null.
static inline const char* _saker_load_rows(_saker_functions_t* table, const _saker_function_row_t* rows, size_t count,
                                           VkInstance instance, VkDevice device) {
    const char* missing = NULL;
    for (size_t i = 0; i < count; i++) {
        const PFN_vkVoidFunction function =
            device ? table->vkGetDeviceProcAddr(device, rows[i].name) : vkGetInstanceProcAddr(instance, rows[i].name);
        memcpy((char*)table + rows[i].offset, (const void*)&function, sizeof(function));
        if (!function && rows[i].required && !missing) {
            missing = rows[i].name;
        }
    }
    return missing;
}

// Returns the name of the first required function that is missing, or null. _saker_open_loader must have succeeded.
static inline const char* _saker_load_instance_functions(_saker_functions_t* table, VkInstance instance) {
    SOKOL_ASSERT(instance);
    static const _saker_function_row_t rows[] = {_SAKER_INSTANCE_FUNCTIONS(_SAKER_REQUIRED_ROW)
                                                     _SAKER_OPTIONAL_INSTANCE_FUNCTIONS(_SAKER_OPTIONAL_ROW)};
    return _saker_load_rows(table, rows, _SAKER_COUNT(rows), instance, VK_NULL_HANDLE);
}

// Returns the name of the first required function that is missing, or null. The instance functions must be loaded.
static inline const char* _saker_load_device_functions(_saker_functions_t* table, VkDevice device) {
    SOKOL_ASSERT(device && table->vkGetDeviceProcAddr);
    static const _saker_function_row_t rows[] = {_SAKER_DEVICE_FUNCTIONS(_SAKER_REQUIRED_ROW)
                                                     _SAKER_OPTIONAL_DEVICE_FUNCTIONS(_SAKER_OPTIONAL_ROW)};
    return _saker_load_rows(table, rows, _SAKER_COUNT(rows), VK_NULL_HANDLE, device);
}

// Returns the enumerator's name, for messages.
static inline const char* _saker_result_name(VkResult result) {
#define _SAKER_RESULT_CASE(name) \
    case name: return #name
    switch (result) {
        _SAKER_RESULT_CASE(VK_SUCCESS);
        _SAKER_RESULT_CASE(VK_NOT_READY);
        _SAKER_RESULT_CASE(VK_TIMEOUT);
        _SAKER_RESULT_CASE(VK_INCOMPLETE);
        _SAKER_RESULT_CASE(VK_ERROR_OUT_OF_HOST_MEMORY);
        _SAKER_RESULT_CASE(VK_ERROR_OUT_OF_DEVICE_MEMORY);
        _SAKER_RESULT_CASE(VK_ERROR_INITIALIZATION_FAILED);
        _SAKER_RESULT_CASE(VK_ERROR_DEVICE_LOST);
        _SAKER_RESULT_CASE(VK_ERROR_MEMORY_MAP_FAILED);
        _SAKER_RESULT_CASE(VK_ERROR_LAYER_NOT_PRESENT);
        _SAKER_RESULT_CASE(VK_ERROR_EXTENSION_NOT_PRESENT);
        _SAKER_RESULT_CASE(VK_ERROR_FEATURE_NOT_PRESENT);
        _SAKER_RESULT_CASE(VK_ERROR_INCOMPATIBLE_DRIVER);
        _SAKER_RESULT_CASE(VK_ERROR_TOO_MANY_OBJECTS);
        _SAKER_RESULT_CASE(VK_ERROR_FORMAT_NOT_SUPPORTED);
        _SAKER_RESULT_CASE(VK_ERROR_FRAGMENTED_POOL);
        _SAKER_RESULT_CASE(VK_ERROR_OUT_OF_POOL_MEMORY);
        _SAKER_RESULT_CASE(VK_ERROR_SURFACE_LOST_KHR);
        _SAKER_RESULT_CASE(VK_ERROR_NATIVE_WINDOW_IN_USE_KHR);
        _SAKER_RESULT_CASE(VK_ERROR_OUT_OF_DATE_KHR);
        default: return "an unknown VkResult";
    }
}

#endif
