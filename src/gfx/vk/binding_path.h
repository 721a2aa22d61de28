// Binding path: whether descriptors go through descriptor buffers or descriptor sets on this device.
#pragma once

#include "gfx/vk/gpu.h"

enum {
    _SG_MAX_DESCRIPTOR_SIZE = 256,             // the most that the specification allows
    _SG_DESCRIPTOR_CHUNK_SIZE = 256 * _SG_KIB, // one descriptor buffer
    _SG_MIN_DESCRIPTOR_SPACE = 128 * _SG_MIB,  // all of them together; the least that the specification allows
};

// Drivers that emulate descriptor buffers on older hardware, at a loss in GPU time. An extension that only the newer
// hardware has tells the two apart.
static const struct {
    VkDriverId driver;
    const char* unless_it_has;
} _sg_slow_descriptor_buffers[] = {
    {VK_DRIVER_ID_NVIDIA_PROPRIETARY, "VK_EXT_mesh_shader"},     // before Turing
    {VK_DRIVER_ID_AMD_PROPRIETARY, "VK_KHR_cooperative_matrix"}, // up to RDNA2
    {VK_DRIVER_ID_AMD_OPEN_SOURCE, "VK_KHR_cooperative_matrix"}, // likewise
    {VK_DRIVER_ID_INTEL_PROPRIETARY_WINDOWS, NULL},
};

// False too if the extensions cannot be listed.
static bool _sg_gpu_offers_extension(const _sg_gpu_t* gpu, const char* name) {
    const PFN_vkEnumerateDeviceExtensionProperties enumerate = gpu->vk.vkEnumerateDeviceExtensionProperties;
    _saker_extensions_t list = {NULL, 0};
    if (enumerate(gpu->physical_device, NULL, &list.count, NULL) == VK_SUCCESS) {
        list.items = (VkExtensionProperties*)_sg_try_allocate(gpu->host, (list.count + 1) * sizeof(*list.items));
    }
    const bool offered = list.items && enumerate(gpu->physical_device, NULL, &list.count, list.items) >= VK_SUCCESS &&
                         _saker_has_extension(&list, name);
    _sg_release(gpu->host, list.items);
    return offered;
}

static bool _sg_descriptor_buffers_are_slow(const _sg_gpu_t* gpu, VkDriverId driver) {
    for (size_t i = 0; i < _SAKER_COUNT(_sg_slow_descriptor_buffers); i++) {
        const char* extension = _sg_slow_descriptor_buffers[i].unless_it_has;
        if (_sg_slow_descriptor_buffers[i].driver == driver) {
            return !extension || !_sg_gpu_offers_extension(gpu, extension);
        }
    }
    return false;
}

// Capture tools such as RenderDoc replay descriptor buffers badly or not at all.
static bool _sg_capture_tool_is_attached(const _sg_gpu_t* gpu) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceToolProperties, unfilled, PHYSICAL_DEVICE_TOOL_PROPERTIES);
    VkPhysicalDeviceToolProperties tools[8];
    uint32_t count = _SAKER_COUNT(tools);
    for (uint32_t i = 0; i < count; i++) {
        tools[i] = unfilled;
    }
    bool attached = false;
    if (gpu->vk.vkGetPhysicalDeviceToolProperties &&
        gpu->vk.vkGetPhysicalDeviceToolProperties(gpu->physical_device, &count, tools) >= VK_SUCCESS) {
        for (uint32_t i = 0; i < count; i++) {
            attached |= (tools[i].purposes & VK_TOOL_PURPOSE_TRACING_BIT) != 0;
        }
    }
    return attached;
}

// Samplers and resources share one buffer, so a single descriptor-buffer binding is enough.
static bool _sg_descriptor_limits_suffice(const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits) {
    const VkDeviceSize range =
        _SG_MIN(limits->maxSamplerDescriptorBufferRange, limits->maxResourceDescriptorBufferRange);
    const VkDeviceSize space =
        _SG_MIN(limits->samplerDescriptorBufferAddressSpaceSize, limits->resourceDescriptorBufferAddressSpaceSize);
    const size_t sizes[] = {limits->samplerDescriptorSize,
                            limits->sampledImageDescriptorSize,
                            limits->storageImageDescriptorSize,
                            limits->uniformBufferDescriptorSize,
                            limits->storageBufferDescriptorSize,
                            limits->robustUniformBufferDescriptorSize,
                            limits->robustStorageBufferDescriptorSize};
    bool suffice = range >= _SG_DESCRIPTOR_CHUNK_SIZE && space >= _SG_MIN_DESCRIPTOR_SPACE;
    for (size_t i = 0; i < _SAKER_COUNT(sizes); i++) {
        suffice &= sizes[i] <= _SG_MAX_DESCRIPTOR_SIZE;
    }
    return suffice;
}

// The desc wins over the environment.
static sgx_binding_path _sg_wanted_binding_path(const _sg_host_t* host, sgx_binding_path in_desc) {
    const char* setting = getenv("SAKER_BINDINGS");
    if (in_desc != _SGX_BINDINGPATH_DEFAULT || !setting || !setting[0]) {
        return in_desc;
    }
    if (strcmp(setting, "buffer") == 0) {
        return SGX_BINDINGPATH_DESCRIPTOR_BUFFER;
    }
    if (strcmp(setting, "sets") == 0) {
        return SGX_BINDINGPATH_DESCRIPTOR_SETS;
    }
    _SG_LOG(host, _SAKER_WARNING, SGX_LOGITEM_BINDING_PATH_UNAVAILABLE, "SAKER_BINDINGS is \"%s\", not buffer or sets",
            setting);
    return _SGX_BINDINGPATH_DEFAULT;
}

static void _sg_choose_binding_path(_sg_gpu_t* gpu, sgx_binding_path in_desc) {
    const sgx_binding_path wanted = _sg_wanted_binding_path(gpu->host, in_desc);
    const bool insisted = wanted == SGX_BINDINGPATH_DESCRIPTOR_BUFFER;
    const bool enabled = gpu->vk.vkGetDescriptorEXT && _sg_gpu_has(gpu, _SAKER_FEATURE_DESCRIPTOR_BUFFER) &&
                         _sg_gpu_has(gpu, _SAKER_FEATURE_BUFFER_DEVICE_ADDRESS);
    if (enabled && wanted != SGX_BINDINGPATH_DESCRIPTOR_SETS) {
        _SAKER_VK_STRUCT(VkPhysicalDeviceDriverProperties, driver, PHYSICAL_DEVICE_DRIVER_PROPERTIES);
        _SAKER_VK_STRUCT(VkPhysicalDeviceProperties2, properties, PHYSICAL_DEVICE_PROPERTIES_2);
        gpu->descriptor_properties.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_PROPERTIES_EXT;
        properties.pNext = &driver;
        driver.pNext = &gpu->descriptor_properties;
        gpu->vk.vkGetPhysicalDeviceProperties2(gpu->physical_device, &properties);
        gpu->descriptor_buffers = _sg_descriptor_limits_suffice(&gpu->descriptor_properties) &&
                                  (insisted || (!_sg_descriptor_buffers_are_slow(gpu, driver.driverID) &&
                                                !_sg_capture_tool_is_attached(gpu)));
    }
    if (insisted && !gpu->descriptor_buffers) {
        _SG_LOG(gpu->host, _SAKER_WARNING, SGX_LOGITEM_BINDING_PATH_UNAVAILABLE, "%s; descriptor sets are used",
                enabled ? "the device's descriptor-buffer limits are too low" : "descriptor buffers are not enabled");
    }
}
