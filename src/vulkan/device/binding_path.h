// Binding path: whether a device gets descriptor buffers or descriptor sets. Whoever makes the device asks first, and
// enables VK_EXT_descriptor_buffer only if it will be used. gfx.h asks again, since the device may be the program's.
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
    _SAKER_BINDINGS_INVALID, // counts as the default
} _saker_binding_request_t;

enum {
    _SAKER_MAX_DESCRIPTOR_SIZE = 256,          // the most that the specification allows
    _SAKER_DESCRIPTOR_CHUNK_SIZE = 256 * 1024, // the smallest descriptor buffer
    _SAKER_MIN_DESCRIPTOR_SPACE = 128 << 20,   // for all of them together; the least that the specification allows
};

// The program's request wins over SAKER_BINDINGS. `in_desc` is an sgx_binding_path, or any other number.
static inline _saker_binding_request_t _saker_binding_request(uint32_t in_desc) {
    if (in_desc == _SAKER_BINDINGS_BUFFER || in_desc == _SAKER_BINDINGS_SETS) {
        return (_saker_binding_request_t)in_desc;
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

// The device offers VK_EXT_descriptor_buffer.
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

// How far an offset may reach into a descriptor buffer. Samplers and resources share each buffer, so both limits hold.
static inline VkDeviceSize _saker_descriptor_range(const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits) {
    return _saker_smaller_size(limits->maxSamplerDescriptorBufferRange, limits->maxResourceDescriptorBufferRange);
}

// How large all descriptor buffers may be together.
static inline VkDeviceSize _saker_descriptor_space(const VkPhysicalDeviceDescriptorBufferPropertiesEXT* limits) {
    return _saker_smaller_size(limits->descriptorBufferAddressSpaceSize,
                               _saker_smaller_size(limits->samplerDescriptorBufferAddressSpaceSize,
                                                   limits->resourceDescriptorBufferAddressSpaceSize));
}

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

// The device offers VK_EXT_descriptor_buffer.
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
