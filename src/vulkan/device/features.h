// Device features: the table of every feature that saker can enable, with the policy that says when it is enabled.
// Querying a physical device, filling a VkDeviceCreateInfo and finding the features that an application has enabled all
// use this table.
//
// To add a feature, add a row here. If it belongs to a new extension, add a row to extensions.h as well, and add the
// extension's functions to functions.h.
#ifndef _SAKER_VULKAN_DEVICE_FEATURES_H
#define _SAKER_VULKAN_DEVICE_FEATURES_H

#include "vulkan/device/feature_structs.h"
#include "vulkan/device/shader_features.h"

typedef enum {
    _SAKER_ENABLE_REQUIRED,     // a device without the feature is unsuitable
    _SAKER_ENABLE_IF_SUPPORTED, // always enabled where supported, as gfx.h or a shader may need it later
    _SAKER_ENABLE_ON_REQUEST,   // it has a cost, or only some applications use it; see _saker_requested_features
} _saker_feature_policy_t;

// FLAG(name, member of _saker_feature_chain_t, flag in that struct, policy)
// EXTENSION(name, row of extensions.h, policy), for an extension that has no feature struct
//
// Each row defines the enumerator _SAKER_FEATURE_<name>. A policy is written without its prefix _SAKER_ENABLE_.
// clang-format off
#define _SAKER_FEATURES(FLAG, EXTENSION) \
    FLAG(DYNAMIC_RENDERING,     vulkan13,          dynamicRendering,                   REQUIRED) \
    FLAG(SYNCHRONIZATION2,      vulkan13,          synchronization2,                   REQUIRED) \
    FLAG(BUFFER_DEVICE_ADDRESS, vulkan12,          bufferDeviceAddress,                IF_SUPPORTED) \
    FLAG(DESCRIPTOR_BUFFER,     descriptor_buffer, descriptorBuffer,                   ON_REQUEST) \
    FLAG(INSTANCE_STEP_RATE,    divisor,           vertexAttributeInstanceRateDivisor, IF_SUPPORTED) \
    FLAG(ANISOTROPY,            core,              features.samplerAnisotropy,         IF_SUPPORTED) \
    FLAG(DUAL_SOURCE_BLEND,     core,              features.dualSrcBlend,              IF_SUPPORTED) \
    FLAG(INDEPENDENT_BLEND,     core,              features.independentBlend,          IF_SUPPORTED) \
    FLAG(DEPTH_BIAS_CLAMP,      core,              features.depthBiasClamp,            IF_SUPPORTED) \
    FLAG(COMPRESSION_BC,        core,              features.textureCompressionBC,      IF_SUPPORTED) \
    FLAG(COMPRESSION_ETC2,      core,              features.textureCompressionETC2,    IF_SUPPORTED) \
    FLAG(COMPRESSION_ASTC,      core,              features.textureCompressionASTC_LDR,IF_SUPPORTED) \
    FLAG(FULL_INDEX_RANGE,      core,              features.fullDrawIndexUint32,       IF_SUPPORTED) \
    FLAG(WIREFRAME,             core,              features.fillModeNonSolid,          IF_SUPPORTED) \
    FLAG(DEPTH_CLAMP,           core,              features.depthClamp,                IF_SUPPORTED) \
    FLAG(MULTI_DRAW,            core,              features.multiDrawIndirect,         IF_SUPPORTED) \
    FLAG(INDIRECT_INSTANCE,     core,              features.drawIndirectFirstInstance, IF_SUPPORTED) \
    FLAG(INDIRECT_COUNT,        vulkan12,          drawIndirectCount,                  IF_SUPPORTED) \
    FLAG(PRECISE_OCCLUSION,     core,              features.occlusionQueryPrecise,     IF_SUPPORTED) \
    FLAG(ROBUST_BUFFER_ACCESS,  core,              features.robustBufferAccess,        ON_REQUEST) \
    EXTENSION(SWAPCHAIN,        KHR_swapchain,                                         ON_REQUEST)

// X(feature, prerequisite): the feature counts as unsupported unless the prerequisite is supported too. A feature may
// have several rows. A prerequisite must not have the policy ON_REQUEST.
#define _SAKER_FEATURE_PREREQUISITES(X) \
    /* Descriptor buffers are bound by device address. */ \
    X(_SAKER_FEATURE_DESCRIPTOR_BUFFER, _SAKER_FEATURE_BUFFER_DEVICE_ADDRESS) \
    /* vulkanMemoryModel alone would forbid the Device scope that GLSL's atomics use */ \
    /* (VUID-RuntimeSpirv-vulkanMemoryModel-06265). */ \
    X(_SAKER_SHADER_vulkanMemoryModel, _SAKER_SHADER_vulkanMemoryModelDeviceScope)

// _SAKER_FEATURE_<name> for the rows above, and _SAKER_SHADER_<flag or extension> for those of shader_features.h.
#define _SAKER_FEATURE_ENUM(name, ...) _SAKER_FEATURE_##name,
#define _SAKER_SHADER_ENUM(name) _SAKER_SHADER_##name,
#define _SAKER_SHADER_FLAG_ENUM(member, flag) _SAKER_SHADER_##flag,
typedef enum {
    _SAKER_FEATURES(_SAKER_FEATURE_ENUM, _SAKER_FEATURE_ENUM)
    _SAKER_SHADER_FEATURES(_SAKER_SHADER_ENUM, _SAKER_SHADER_FLAG_ENUM, _SAKER_SHADER_ENUM)
    _SAKER_FEATURE_COUNT
} _saker_feature_t;

typedef struct {
    const char* name; // Vulkan's name of the flag or the extension
    int structure;    // _SAKER_STRUCT_*; NONE if the feature is an extension without a flag
    uint16_t offset;  // of the flag in its struct
    uint8_t extension; // _saker_extension_t; NONE for a core feature
    uint8_t policy;    // _saker_feature_policy_t
} _saker_feature_row_t;

#define _SAKER_FLAG_ROW(name, member, flag, policy) \
    {#flag, _SAKER_STRUCT_##member, _SAKER_FLAG_OFFSET(member, flag), _SAKER_EXTENSION_OF_##member, \
     _SAKER_ENABLE_##policy},
#define _SAKER_EXTENSION_ROW(name, extension, policy) \
    {"VK_" #extension, _SAKER_STRUCT_NONE, 0, _SAKER_EXTENSION_##extension, _SAKER_ENABLE_##policy},
#define _SAKER_SHADER_CORE_ROW(flag) \
    {#flag, _SAKER_STRUCT_core, _SAKER_FLAG_OFFSET(core, features.flag), _SAKER_EXTENSION_NONE, \
     _SAKER_ENABLE_IF_SUPPORTED},
#define _SAKER_SHADER_FLAG_ROW(member, flag) _SAKER_FLAG_ROW(flag, member, flag, IF_SUPPORTED)
#define _SAKER_SHADER_EXTENSION_ROW(extension) _SAKER_EXTENSION_ROW(extension, extension, IF_SUPPORTED)

// Indexed by _saker_feature_t.
static const _saker_feature_row_t _saker_feature_rows[] = {
    _SAKER_FEATURES(_SAKER_FLAG_ROW, _SAKER_EXTENSION_ROW)
    _SAKER_SHADER_FEATURES(_SAKER_SHADER_CORE_ROW, _SAKER_SHADER_FLAG_ROW, _SAKER_SHADER_EXTENSION_ROW)};
// clang-format on

// A set of features, indexed by _saker_feature_t.
typedef struct {
    bool has[_SAKER_FEATURE_COUNT];
} _saker_features_t;

// Returns the features that a physical device supports. Only core features and those of `extensions` are queried.
static inline _saker_features_t _saker_query_features(const _saker_functions_t* vk, VkPhysicalDevice device,
                                                      const _saker_extension_set_t* extensions) {
    _saker_feature_chain_t chain;
    _saker_link_feature_chain(&chain, extensions);
    vk->vkGetPhysicalDeviceFeatures2(device, &chain.core);

    _saker_features_t supported;
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        const _saker_feature_row_t* row = &_saker_feature_rows[i];
        supported.has[i] = row->structure == _SAKER_STRUCT_NONE
                               ? extensions->has[row->extension]
                               : _saker_chain_sets_flag(&chain.core, row->structure, row->offset);
    }
    return supported;
}

// Removes each feature whose prerequisite is missing from the set.
static inline void _saker_apply_prerequisites(_saker_features_t* features) {
#define _SAKER_APPLY_PREREQUISITE(feature, prerequisite) \
    SOKOL_ASSERT(_saker_feature_rows[prerequisite].policy != _SAKER_ENABLE_ON_REQUEST); \
    features->has[feature] &= features->has[prerequisite];
    _SAKER_FEATURE_PREREQUISITES(_SAKER_APPLY_PREREQUISITE)
}

// Returns the features to enable: all of `supported`, except those with the policy ON_REQUEST that are not `requested`.
static inline _saker_features_t _saker_select_features(const _saker_features_t* supported,
                                                       const _saker_features_t* requested) {
    _saker_features_t selected = *supported;
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        SOKOL_ASSERT(supported->has[i] || _saker_feature_rows[i].policy != _SAKER_ENABLE_REQUIRED);
        if (_saker_feature_rows[i].policy == _SAKER_ENABLE_ON_REQUEST && !requested->has[i]) {
            selected.has[i] = false;
        }
    }
    return selected;
}

// Links `chain` and sets exactly the flags of `features`. Returns the extensions that these features belong to.
static inline _saker_extension_set_t _saker_fill_feature_chain(_saker_feature_chain_t* chain,
                                                               const _saker_features_t* features) {
    _saker_extension_set_t extensions = _SAKER_ZERO;
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        extensions.has[_saker_feature_rows[i].extension] |= features->has[i];
    }
    _saker_link_feature_chain(chain, &extensions);
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        const _saker_feature_row_t* row = &_saker_feature_rows[i];
        if (features->has[i] && row->structure != _SAKER_STRUCT_NONE) {
            char* structure = (char*)chain + _saker_feature_structs[row->structure].offset;
            *(VkBool32*)(structure + row->offset) = VK_TRUE;
        }
    }
    return extensions;
}

// Returns whether a device created from `info` has the feature. `row` need not be a row of _saker_feature_rows.
static inline bool _saker_create_info_enables(const VkDeviceCreateInfo* info, const _saker_feature_row_t* row) {
    if (row->structure == _SAKER_STRUCT_NONE) {
        for (uint32_t i = 0; i < info->enabledExtensionCount; i++) {
            if (strcmp(info->ppEnabledExtensionNames[i], row->name) == 0) {
                return true;
            }
        }
        return false;
    }
    // The core flags are either in pEnabledFeatures or in a VkPhysicalDeviceFeatures2 of the chain.
    _SAKER_VK_STRUCT(VkPhysicalDeviceFeatures2, core, PHYSICAL_DEVICE_FEATURES_2);
    if (info->pEnabledFeatures) {
        core.features = *info->pEnabledFeatures;
    }
    return _saker_struct_sets_flag(&core, core.sType, row->structure, row->offset) ||
           _saker_chain_sets_flag(info->pNext, row->structure, row->offset);
}

// Returns the features that are enabled on a device created from `info`.
static inline _saker_features_t _saker_features_of_create_info(const VkDeviceCreateInfo* info) {
    SOKOL_ASSERT(info);
    _saker_features_t enabled;
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        enabled.has[i] = _saker_create_info_enables(info, &_saker_feature_rows[i]);
    }
    return enabled;
}

#endif
