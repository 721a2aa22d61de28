// Decides whether a device uses descriptor buffers or descriptor sets. _saker_create_device asks before it creates the
// device, so that VK_EXT_descriptor_buffer is enabled only if it will be used. gfx.h asks again at setup, because
// the application may have created the device itself.
#ifndef _SAKER_VULKAN_DEVICE_BINDING_PATH_H
#define _SAKER_VULKAN_DEVICE_BINDING_PATH_H

#include "vulkan/device/tools.h"
#include "vulkan/device/workarounds.h"

#include <stdlib.h>

// The first three have the values of sgx_binding_path.
typedef enum {
    _SAKER_BINDINGS_DEFAULT,
    _SAKER_BINDINGS_BUFFER,
    _SAKER_BINDINGS_SETS,
    _SAKER_BINDINGS_INVALID, // SAKER_BINDINGS has an unknown value; treated as the default
} _saker_binding_request_t;

enum {
    _SAKER_MAX_DESCRIPTOR_SIZE = 256,          // the largest that the specification allows
    _SAKER_DESCRIPTOR_CHUNK_SIZE = 256 * 1024, // the smallest descriptor buffer that gfx.h can work with
    _SAKER_MIN_DESCRIPTOR_SPACE = 128 << 20,   // for all descriptor buffers together; the specification's minimum
};

// Returns the path that the application's desc requests, or else the one that SAKER_BINDINGS requests. `desc_path` is
// an sgx_binding_path; a value out of range counts as the default.
static inline _saker_binding_request_t _saker_binding_request(uint32_t desc_path) {
    if (desc_path == _SAKER_BINDINGS_BUFFER || desc_path == _SAKER_BINDINGS_SETS) {
        return (_saker_binding_request_t)desc_path;
    }
    const char* setting = getenv("SAKER_BINDINGS");
    if (!setting || !setting[0]) {
        return _SAKER_BINDINGS_DEFAULT;
    }
    if (strcmp(setting, "buffer") == 0) {
        return _SAKER_BINDINGS_BUFFER;
    }
    return strcmp(setting, "sets") == 0 ? _SAKER_BINDINGS_SETS : _SAKER_BINDINGS_INVALID;
}

// Returns the descriptor buffer properties. The device must support VK_EXT_descriptor_buffer.
static inline VkPhysicalDeviceDescriptorBufferPropertiesEXT _saker_descriptor_limits(const _saker_functions_t* vk,
                                                                                     VkPhysicalDevice device) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceDescriptorBufferPropertiesEXT, limits,
                     PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_PROPERTIES_EXT);
    _SAKER_VK_STRUCT(VkPhysicalDeviceProperties2, properties, PHYSICAL_DEVICE_PROPERTIES_2);
    properties.pNext = &limits;
    vk->vkGetPhysicalDeviceProperties2(device, &properties);
    return limits;
}

static inline VkDeviceSize _saker_smaller_size(VkDeviceSize a, VkDeviceSize b) {
    return a < b ? a : b;
}

// Returns the addressable range of one descriptor buffer. Each buffer holds both samplers and resources, so both limits
// apply.
static inline VkDeviceSize _saker_descriptor_range(const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits) {
    return _saker_smaller_size(limits->maxSamplerDescriptorBufferRange, limits->maxResourceDescriptorBufferRange);
}

// Returns the limit on the total size of all descriptor buffers.
static inline VkDeviceSize _saker_descriptor_space(const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits) {
    return _saker_smaller_size(limits->descriptorBufferAddressSpaceSize,
                               _saker_smaller_size(limits->samplerDescriptorBufferAddressSpaceSize,
                                                   limits->resourceDescriptorBufferAddressSpaceSize));
}

// Returns whether gfx.h's descriptor buffer path can work within these limits.
static inline bool _saker_descriptor_limits_suffice(const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits) {
    const size_t sizes[] = {limits->samplerDescriptorSize,
                            limits->sampledImageDescriptorSize,
                            limits->storageImageDescriptorSize,
                            limits->uniformBufferDescriptorSize,
                            limits->storageBufferDescriptorSize,
                            limits->robustUniformBufferDescriptorSize,
                            limits->robustStorageBufferDescriptorSize};
    for (size_t i = 0; i < _SAKER_COUNT(sizes); i++) {
        if (sizes[i] > _SAKER_MAX_DESCRIPTOR_SIZE) {
            return false;
        }
    }
    return _saker_descriptor_range(limits) >= _SAKER_DESCRIPTOR_CHUNK_SIZE &&
           _saker_descriptor_space(limits) >= _SAKER_MIN_DESCRIPTOR_SPACE;
}

// Returns true for descriptor buffers and false for descriptor sets. The device must support VK_EXT_descriptor_buffer.
static inline bool _saker_uses_descriptor_buffers(const _saker_functions_t* vk, _saker_allocator_t allocator,
                                                  VkPhysicalDevice device, _saker_binding_request_t request) {
    const VkPhysicalDeviceDescriptorBufferPropertiesEXT limits = _saker_descriptor_limits(vk, device);
    if (request == _SAKER_BINDINGS_SETS || !_saker_descriptor_limits_suffice(&limits)) {
        return false;
    }
    if (request == _SAKER_BINDINGS_BUFFER) {
        return true;
    }
    // Capture tools such as RenderDoc replay descriptor buffers badly or not at all.
    if (_saker_tool_purposes(vk, device) & VK_TOOL_PURPOSE_TRACING_BIT) {
        return false;
    }
    return !(_saker_workarounds(vk, allocator, device) & _SAKER_WORKAROUNDS_PREFER_DESCRIPTOR_SETS);
}

#endif
