// Extensions: the table of the device extensions that saker can enable, and searching a driver's list of extensions.
// An extension is enabled only when an enabled feature (features.h) needs it, directly or as a dependency.
#ifndef _SAKER_VULKAN_DEVICE_EXTENSIONS_H
#define _SAKER_VULKAN_DEVICE_EXTENSIONS_H

#include "base/callbacks.h"
#include "vulkan/device/functions.h"

// For the "core since" column: no Vulkan version provides the extension's functionality unchanged.
#define _SAKER_NOT_CORE UINT32_MAX

// For the "dependencies" column: an extension of this table, or NONE.
#define _SAKER_NEEDS(name) _SAKER_EXTENSION_##name

// PLAIN(name, core since, dependencies...)
// STRUCT(name, core since, member of _saker_feature_chain_t, feature struct, its sType, dependencies...)
// A STRUCT row is an extension that has a feature struct, and a PLAIN row is one that has none. Each row defines the
// enumerator _SAKER_EXTENSION_<name>. Names omit the prefixes VK_, VkPhysicalDevice and
// VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_. A row must come after the rows of its dependencies. Dependencies that are core in
// Vulkan 1.1 are left out. An extension that is core in _SAKER_API_VERSION is PLAIN, because its features are in the
// core structs.
// clang-format off
#define _SAKER_DEVICE_EXTENSIONS(PLAIN, STRUCT) \
    PLAIN(KHR_swapchain,                    _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(KHR_buffer_device_address,        VK_API_VERSION_1_2, _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_descriptor_indexing,          VK_API_VERSION_1_2, _SAKER_NEEDS(NONE)) \
    PLAIN(KHR_synchronization2,             VK_API_VERSION_1_3, _SAKER_NEEDS(NONE)) \
    /* Not counted as core: Vulkan 1.2 has the same built-ins, but under other SPIR-V capabilities. */ \
    PLAIN(EXT_shader_viewport_index_layer,  _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_shader_stencil_export,        _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_shader_subgroup_ballot,       _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_shader_subgroup_vote,         _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    PLAIN(EXT_post_depth_coverage,          _SAKER_NOT_CORE,    _SAKER_NEEDS(NONE)) \
    STRUCT(EXT_descriptor_buffer,           _SAKER_NOT_CORE,    descriptor_buffer, \
           DescriptorBufferFeaturesEXT, DESCRIPTOR_BUFFER_FEATURES_EXT, _SAKER_NEEDS(KHR_buffer_device_address), \
           _SAKER_NEEDS(EXT_descriptor_indexing), _SAKER_NEEDS(KHR_synchronization2)) \
    STRUCT(EXT_vertex_attribute_divisor,    _SAKER_NOT_CORE,    divisor, \
           VertexAttributeDivisorFeaturesEXT, VERTEX_ATTRIBUTE_DIVISOR_FEATURES_EXT, _SAKER_NEEDS(NONE)) \
    STRUCT(EXT_shader_atomic_float,         _SAKER_NOT_CORE,    atomic_float, \
           ShaderAtomicFloatFeaturesEXT, SHADER_ATOMIC_FLOAT_FEATURES_EXT, _SAKER_NEEDS(NONE)) \
    STRUCT(KHR_shader_clock,                _SAKER_NOT_CORE,    clock, \
           ShaderClockFeaturesKHR, SHADER_CLOCK_FEATURES_KHR, _SAKER_NEEDS(NONE)) \
    STRUCT(KHR_fragment_shader_barycentric, _SAKER_NOT_CORE,    barycentric, \
           FragmentShaderBarycentricFeaturesKHR, FRAGMENT_SHADER_BARYCENTRIC_FEATURES_KHR, _SAKER_NEEDS(NONE)) \
    STRUCT(EXT_fragment_shader_interlock,   _SAKER_NOT_CORE,    interlock, \
           FragmentShaderInterlockFeaturesEXT, FRAGMENT_SHADER_INTERLOCK_FEATURES_EXT, _SAKER_NEEDS(NONE))

#define _SAKER_EXTENSION_ENUM(name, ...) _SAKER_EXTENSION_##name,
typedef enum {
    _SAKER_EXTENSION_NONE, // stands for core Vulkan, which is always available
    _SAKER_DEVICE_EXTENSIONS(_SAKER_EXTENSION_ENUM, _SAKER_EXTENSION_ENUM)
    _SAKER_EXTENSION_COUNT
} _saker_extension_t;

enum { _SAKER_MAX_EXTENSION_DEPENDENCIES = 4 };

typedef struct {
    const char* name;
    uint32_t core_since;
    uint8_t dependencies[_SAKER_MAX_EXTENSION_DEPENDENCIES]; // _saker_extension_t; unused entries are NONE
} _saker_extension_row_t;

// Indexed by _saker_extension_t.
#define _SAKER_PLAIN_EXTENSION_ROW(name, core_since, ...) {"VK_" #name, core_since, {__VA_ARGS__}},
#define _SAKER_STRUCT_EXTENSION_ROW(name, core_since, member, type, stype, ...) \
    {"VK_" #name, core_since, {__VA_ARGS__}},
static const _saker_extension_row_t _saker_extension_rows[] = {
    _SAKER_PLAIN_EXTENSION_ROW(NONE, VK_API_VERSION_1_0, _SAKER_EXTENSION_NONE)
    _SAKER_DEVICE_EXTENSIONS(_SAKER_PLAIN_EXTENSION_ROW, _SAKER_STRUCT_EXTENSION_ROW)};
// clang-format on

// A set of the table's extensions, indexed by _saker_extension_t.
typedef struct {
    bool has[_SAKER_EXTENSION_COUNT];
} _saker_extension_set_t;

// The extensions that an instance or a physical device reports.
typedef struct {
    VkExtensionProperties* items;
    uint32_t count;
} _saker_extension_list_t;

static inline bool _saker_lists_extension(const _saker_extension_list_t* list, const char* name) {
    SOKOL_ASSERT(list->items || list->count == 0);
    for (uint32_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i].extensionName, name) == 0) {
            return true;
        }
    }
    return false;
}

// Returns whether the physical device supports the named extension, which need not be in the table. Also returns false
// if the device's extensions cannot be enumerated.
static inline bool _saker_device_offers(const _saker_functions_t* vk, _saker_allocator_t allocator,
                                        VkPhysicalDevice device, const char* extension) {
    _saker_extension_list_t list = _SAKER_ZERO;
    if (vk->vkEnumerateDeviceExtensionProperties(device, NULL, &list.count, NULL) != VK_SUCCESS) {
        return false;
    }
    list.items = (VkExtensionProperties*)_SAKER_ALLOCATE(allocator, (list.count + 1) * sizeof(*list.items));
    if (!list.items) {
        return false;
    }
    const VkResult result = vk->vkEnumerateDeviceExtensionProperties(device, NULL, &list.count, list.items);
    const bool offered = result >= VK_SUCCESS && _saker_lists_extension(&list, extension);
    _SAKER_FREE(allocator, list.items);
    return offered;
}

// Returns the extensions of the table that are usable on a device that reports `list`: those that are core, and those
// that it lists and whose dependencies are all usable.
static inline _saker_extension_set_t _saker_usable_extensions(const _saker_extension_list_t* list) {
    _saker_extension_set_t usable = _SAKER_ZERO;
    for (int i = 0; i < _SAKER_EXTENSION_COUNT; i++) {
        const _saker_extension_row_t* row = &_saker_extension_rows[i];
        usable.has[i] = row->core_since <= _SAKER_API_VERSION || _saker_lists_extension(list, row->name);
        for (int j = 0; j < _SAKER_MAX_EXTENSION_DEPENDENCIES; j++) {
            SOKOL_ASSERT(row->dependencies[j] <= i);
            usable.has[i] &= usable.has[row->dependencies[j]];
        }
    }
    return usable;
}

// Writes the names for VkDeviceCreateInfo that enable `needed` and its dependencies, and returns their count.
// Extensions that are core are omitted.
static inline uint32_t _saker_extension_names(_saker_extension_set_t needed,
                                              const char* names[_SAKER_EXTENSION_COUNT]) {
    uint32_t count = 0;
    // Dependencies are in earlier rows, so one backward pass finds the indirect ones too.
    for (int i = _SAKER_EXTENSION_COUNT - 1; i >= 0; i--) {
        const _saker_extension_row_t* row = &_saker_extension_rows[i];
        if (!needed.has[i] || row->core_since <= _SAKER_API_VERSION) {
            continue;
        }
        names[count++] = row->name;
        for (int j = 0; j < _SAKER_MAX_EXTENSION_DEPENDENCIES; j++) {
            needed.has[row->dependencies[j]] = true;
        }
    }
    return count;
}

#endif
