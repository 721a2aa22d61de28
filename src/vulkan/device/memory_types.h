// Memory type selection: the table of the property flags that each kind of allocation requires, prefers and avoids.
#ifndef _SAKER_VULKAN_DEVICE_MEMORY_TYPES_H
#define _SAKER_VULKAN_DEVICE_MEMORY_TYPES_H

#include "vulkan/device/functions.h"

enum {
    _SAKER_DEVICE_LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    _SAKER_HOST_VISIBLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT,
    _SAKER_HOST_COHERENT = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    _SAKER_HOST_CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
    _SAKER_VISIBLE_COHERENT = _SAKER_HOST_VISIBLE | _SAKER_HOST_COHERENT,
};

// X(purpose, required flags, preferred flags, avoided flags)
// clang-format off
#define _SAKER_MEMORY_PURPOSES(X) \
    /* Only the GPU accesses it. */ \
    X(_SAKER_MEMORY_DEVICE, \
      0,                                             _SAKER_DEVICE_LOCAL, _SAKER_HOST_VISIBLE) \
    /* Uniforms and descriptors, which the host writes and shaders read. */ \
    X(_SAKER_MEMORY_STREAM, \
      _SAKER_VISIBLE_COHERENT,                       _SAKER_DEVICE_LOCAL, _SAKER_HOST_CACHED) \
    /* The source of uploads. It avoids device-local memory, of which a discrete GPU can map only a little. */ \
    X(_SAKER_MEMORY_STAGING, \
      _SAKER_VISIBLE_COHERENT,                       0,                   _SAKER_DEVICE_LOCAL) \
    /* The GPU copies into it and the host reads it. */ \
    X(_SAKER_MEMORY_READBACK, \
      _SAKER_HOST_VISIBLE,                           _SAKER_HOST_CACHED,  _SAKER_DEVICE_LOCAL) \
    /* A stream buffer (usage.stream_update) that the host writes directly, without a staging copy. */ \
    X(_SAKER_MEMORY_IN_PLACE, \
      _SAKER_VISIBLE_COHERENT | _SAKER_DEVICE_LOCAL, _SAKER_DEVICE_LOCAL, _SAKER_HOST_CACHED) \
    /* Additional staging memory that avoids a wait for the GPU. */ \
    X(_SAKER_MEMORY_EXTRA_STAGING, \
      _SAKER_VISIBLE_COHERENT,                       0,                   _SAKER_DEVICE_LOCAL) \
    /* A transient attachment, which a tile-based GPU may never have to back with memory. Not for buffers. */ \
    X(_SAKER_MEMORY_LAZY, \
      VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT,       0,                   0)

#define _SAKER_PURPOSE_ENUM(purpose, required, preferred, avoided) purpose,
typedef enum { _SAKER_MEMORY_PURPOSES(_SAKER_PURPOSE_ENUM) } _saker_memory_purpose_t;

// Indexed by _saker_memory_purpose_t.
#define _SAKER_PURPOSE_ROW(purpose, required, preferred, avoided) {required, preferred, avoided},
static const struct {
    VkMemoryPropertyFlags required, preferred, avoided;
} _saker_memory_flags[] = {_SAKER_MEMORY_PURPOSES(_SAKER_PURPOSE_ROW)};
// clang-format on

// Returns whether the caller has a fallback for such an allocation. If so, only the best memory type is tried, and a
// failure is not an error.
static inline bool _saker_memory_is_optional(_saker_memory_purpose_t purpose) {
    return purpose == _SAKER_MEMORY_IN_PLACE || purpose == _SAKER_MEMORY_EXTRA_STAGING;
}

// Returns the index of the best memory type in the mask `allowed`, or -1 if none has the required flags. Lacking a
// preferred flag is worse than having an avoided one. If that type is full, clear its bit and call this again.
static inline int _saker_best_memory_type(const VkPhysicalDeviceMemoryProperties* properties, uint32_t allowed,
                                          _saker_memory_purpose_t purpose) {
    SOKOL_ASSERT((size_t)purpose < _SAKER_COUNT(_saker_memory_flags));
    const VkMemoryPropertyFlags required = _saker_memory_flags[purpose].required;
    // Protected, lazily allocated and vendor-specific types need a feature or a usage, so skip them unless required.
    const VkMemoryPropertyFlags understood =
        required | _SAKER_DEVICE_LOCAL | _SAKER_HOST_VISIBLE | _SAKER_HOST_COHERENT | _SAKER_HOST_CACHED;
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
