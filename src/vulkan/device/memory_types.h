// Memory types: the one table that says which kind of memory serves which purpose, with fallbacks.
#ifndef _SAKER_VULKAN_DEVICE_MEMORY_TYPES_H
#define _SAKER_VULKAN_DEVICE_MEMORY_TYPES_H

#include "vulkan/device/functions.h"

typedef enum {
    _SAKER_MEMORY_DEVICE,   // only the GPU touches it
    _SAKER_MEMORY_STREAM,   // the CPU writes it and shaders read it: uniforms and descriptors
    _SAKER_MEMORY_STAGING,  // the CPU writes it and the GPU copies from it
    _SAKER_MEMORY_READBACK, // the GPU copies into it and the CPU reads it

    // The caller can do without these, so they get the best type or nothing, and a failure is no error.
    _SAKER_MEMORY_IN_PLACE,      // a stream buffer that the CPU writes in the GPU's own memory
    _SAKER_MEMORY_EXTRA_STAGING, // staging that saves a wait

    _SAKER_MEMORY_LAZY, // a transient attachment, which a tiling GPU may never have to back; not for buffers
} _saker_memory_purpose_t;

static inline bool _saker_memory_is_optional(_saker_memory_purpose_t purpose) {
    return purpose == _SAKER_MEMORY_IN_PLACE || purpose == _SAKER_MEMORY_EXTRA_STAGING;
}

enum {
    _SAKER_DEVICE_LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    _SAKER_HOST_VISIBLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT,
    _SAKER_HOST_COHERENT = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    _SAKER_HOST_CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
};

// Indexed by purpose. A missing preferred flag weighs more than an avoided one that is present.
static const struct {
    VkMemoryPropertyFlags required, preferred, avoided;
} _saker_memory_flags[] = {
    {0, _SAKER_DEVICE_LOCAL, _SAKER_HOST_VISIBLE},
    {_SAKER_HOST_VISIBLE | _SAKER_HOST_COHERENT, _SAKER_DEVICE_LOCAL, _SAKER_HOST_CACHED},
    {_SAKER_HOST_VISIBLE | _SAKER_HOST_COHERENT, 0, _SAKER_DEVICE_LOCAL}, // a discrete GPU's visible heap is too small to stage in
    {_SAKER_HOST_VISIBLE, _SAKER_HOST_CACHED, _SAKER_DEVICE_LOCAL},
    {_SAKER_HOST_VISIBLE | _SAKER_HOST_COHERENT | _SAKER_DEVICE_LOCAL, _SAKER_DEVICE_LOCAL, _SAKER_HOST_CACHED},
    {_SAKER_HOST_VISIBLE | _SAKER_HOST_COHERENT, 0, _SAKER_DEVICE_LOCAL},
    {VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT, 0, 0},
};

// The best of the types in the mask `allowed`, or -1. When that type is full, clear its bit and ask again.
static inline int _saker_best_memory_type(const VkPhysicalDeviceMemoryProperties* properties, uint32_t allowed,
                                          _saker_memory_purpose_t purpose) {
    const VkMemoryPropertyFlags required = _saker_memory_flags[purpose].required;
    // Protected, lazily allocated and vendor-specific types need a feature or a usage, so a purpose must ask for them.
    const VkMemoryPropertyFlags understood = required | _SAKER_DEVICE_LOCAL | _SAKER_HOST_VISIBLE | _SAKER_HOST_COHERENT | _SAKER_HOST_CACHED;
    int best = -1;
    int best_cost = 0;
    for (uint32_t i = 0; i < properties->memoryTypeCount; i++) {
        const VkMemoryPropertyFlags flags = properties->memoryTypes[i].propertyFlags;
        if (!(allowed & (1u << i)) || (flags & required) != required || (flags & ~understood)) {
            continue;
        }
        const int cost = ((_saker_memory_flags[purpose].preferred & ~flags) ? 2 : 0) +
                         ((_saker_memory_flags[purpose].avoided & flags) ? 1 : 0);
        if (best < 0 || cost < best_cost) {
            best = (int)i;
            best_cost = cost;
        }
    }
    return best;
}

#endif
