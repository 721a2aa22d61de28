// Device features: the one table that says what is needed, what is welcome, and where each flag lives in Vulkan's
// structs. Querying a device, enabling features and reading a host's VkDeviceCreateInfo all walk this table.
#ifndef _SAKER_DEVICE_FEATURES_H
#define _SAKER_DEVICE_FEATURES_H

#include "device/functions.h"

// Every struct that holds a feature of the table. It points into itself once linked, so it must not be moved.
typedef struct {
    VkPhysicalDeviceFeatures2 core;
    VkPhysicalDeviceVulkan11Features vulkan11;
    VkPhysicalDeviceVulkan12Features vulkan12;
    VkPhysicalDeviceVulkan13Features vulkan13;
    VkPhysicalDeviceDescriptorBufferFeaturesEXT descriptor_buffer;
    VkPhysicalDeviceVertexAttributeDivisorFeaturesEXT divisor;
} _saker_feature_chain_t;

// clang-format off
// X(member of the chain, structure type, extension or null)
#define _SAKER_FEATURE_STRUCTS(X) \
    X(core,              FEATURES_2,                            NULL) \
    X(vulkan11,          VULKAN_1_1_FEATURES,                   NULL) \
    X(vulkan12,          VULKAN_1_2_FEATURES,                   NULL) \
    X(vulkan13,          VULKAN_1_3_FEATURES,                   NULL) \
    X(descriptor_buffer, DESCRIPTOR_BUFFER_FEATURES_EXT,        VK_EXT_DESCRIPTOR_BUFFER_EXTENSION_NAME) \
    X(divisor,           VERTEX_ATTRIBUTE_DIVISOR_FEATURES_EXT, VK_EXT_VERTEX_ATTRIBUTE_DIVISOR_EXTENSION_NAME)

// X(our name, member of the chain, flag in it, required). The last group is there for programs' shaders.
#define _SAKER_FEATURES(X) \
    X(DYNAMIC_RENDERING,     vulkan13,          dynamicRendering,                           true) \
    X(SYNCHRONIZATION2,      vulkan13,          synchronization2,                           true) \
    X(BUFFER_DEVICE_ADDRESS, vulkan12,          bufferDeviceAddress,                        false) \
    X(DESCRIPTOR_BUFFER,     descriptor_buffer, descriptorBuffer,                           false) \
    X(INSTANCE_STEP_RATE,    divisor,           vertexAttributeInstanceRateDivisor,         false) \
    X(ANISOTROPY,            core,              features.samplerAnisotropy,                 false) \
    X(DUAL_SOURCE_BLEND,     core,              features.dualSrcBlend,                      false) \
    X(INDEPENDENT_BLEND,     core,              features.independentBlend,                  false) \
    X(DEPTH_BIAS_CLAMP,      core,              features.depthBiasClamp,                    false) \
    X(COMPRESSION_BC,        core,              features.textureCompressionBC,              false) \
    X(COMPRESSION_ETC2,      core,              features.textureCompressionETC2,            false) \
    X(COMPRESSION_ASTC,      core,              features.textureCompressionASTC_LDR,        false) \
    X(FULL_INDEX_RANGE,      core,              features.fullDrawIndexUint32,               false) \
    X(WIREFRAME,             core,              features.fillModeNonSolid,                  false) \
    X(DEPTH_CLAMP,           core,              features.depthClamp,                        false) \
    X(MULTI_DRAW,            core,              features.multiDrawIndirect,                 false) \
    X(INDIRECT_INSTANCE,     core,              features.drawIndirectFirstInstance,         false) \
    X(INDIRECT_COUNT,        vulkan12,          drawIndirectCount,                          false) \
    X(PRECISE_OCCLUSION,     core,              features.occlusionQueryPrecise,             false) \
    X(ROBUST_BUFFER_ACCESS,  core,              features.robustBufferAccess,                false) \
    \
    X(LARGE_POINTS,          core,              features.largePoints,                       false) \
    X(SAMPLE_RATE_SHADING,   core,              features.sampleRateShading,                 false) \
    X(CLIP_DISTANCE,         core,              features.shaderClipDistance,                false) \
    X(CULL_DISTANCE,         core,              features.shaderCullDistance,                false) \
    X(GATHER_EXTENDED,       core,              features.shaderImageGatherExtended,         false) \
    X(STORAGE_FORMATS,       core,              features.shaderStorageImageExtendedFormats, false) \
    X(DRAW_PARAMETERS,       vulkan11,          shaderDrawParameters,                       false) \
    X(DEMOTE_TO_HELPER,      vulkan13,          shaderDemoteToHelperInvocation,             false) \
    X(MAINTENANCE4,          vulkan13,          maintenance4,                               false)

#define _SAKER_FEATURE_STRUCT_ENUM(member, type, extension) _SAKER_STRUCT_##member,
enum { _SAKER_FEATURE_STRUCTS(_SAKER_FEATURE_STRUCT_ENUM) _SAKER_STRUCT_COUNT };

#define _SAKER_FEATURE_ENUM(name, member, flag, required) _SAKER_FEATURE_##name,
typedef enum { _SAKER_FEATURES(_SAKER_FEATURE_ENUM) _SAKER_FEATURE_COUNT } _saker_feature_t;

#define _SAKER_FEATURE_STRUCT_ROW(member, type, extension) \
    {offsetof(_saker_feature_chain_t, member), VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##type, extension},
static const struct {
    size_t offset;
    VkStructureType type;
    const char* extension;
} _saker_feature_structs[] = {_SAKER_FEATURE_STRUCTS(_SAKER_FEATURE_STRUCT_ROW)};

#define _SAKER_FEATURE_ROW(name, member, flag, required) \
    {#flag, offsetof(_saker_feature_chain_t, member.flag) - offsetof(_saker_feature_chain_t, member), \
     _SAKER_STRUCT_##member, required},
static const struct {
    const char* name;
    size_t offset; // within its struct
    int owner;     // index into _saker_feature_structs
    bool required;
} _saker_feature_rows[] = {_SAKER_FEATURES(_SAKER_FEATURE_ROW)};
// clang-format on

// One bit per _saker_feature_t.
typedef uint64_t _saker_features_t;

static inline _saker_features_t _saker_feature_bit(int feature) {
    return (_saker_features_t)1 << feature;
}

static inline bool _saker_has_feature(_saker_features_t features, _saker_feature_t feature) {
    return (features & _saker_feature_bit(feature)) != 0;
}

// Clears the chain and links the structs whose entry in `wanted` is true. The core struct always heads it.
static inline void _saker_link_features(_saker_feature_chain_t* chain, const bool wanted[_SAKER_STRUCT_COUNT]) {
    memset(chain, 0, sizeof(*chain));
    void* next = NULL;
    for (int i = _SAKER_STRUCT_COUNT - 1; i >= 0; i--) {
        if (wanted[i] || i == _SAKER_STRUCT_core) {
            // Through memcpy, because the struct is not a VkBaseOutStructure to the optimiser.
            const VkBaseOutStructure header = {_saker_feature_structs[i].type, (VkBaseOutStructure*)next};
            next = (char*)chain + _saker_feature_structs[i].offset;
            memcpy(next, &header, sizeof(header));
        }
    }
}

// The features switched on in a pNext chain.
static inline _saker_features_t _saker_features_in_chain(const void* link) {
    _saker_features_t features = 0;
    while (link) {
        VkBaseInStructure header;
        memcpy(&header, link, sizeof(header));
        for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
            if (_saker_feature_structs[_saker_feature_rows[i].owner].type == header.sType &&
                *(const VkBool32*)((const char*)link + _saker_feature_rows[i].offset)) {
                features |= _saker_feature_bit(i);
            }
        }
        link = header.pNext;
    }
    return features;
}

// The features that a device made from `info` has enabled.
static inline _saker_features_t _saker_features_of_create_info(const VkDeviceCreateInfo* info) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceFeatures2, core, PHYSICAL_DEVICE_FEATURES_2);
    if (info->pEnabledFeatures) {
        core.features = *info->pEnabledFeatures;
    }
    return _saker_features_in_chain(&core) | _saker_features_in_chain(info->pNext);
}

// Fills the chain to enable exactly `features`, and appends the extensions they need. Returns how many it appended.
static inline uint32_t _saker_request_features(_saker_feature_chain_t* chain, _saker_features_t features,
                                               const char** extensions) {
    bool wanted[_SAKER_STRUCT_COUNT] = {false};
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        wanted[_saker_feature_rows[i].owner] |= (features & _saker_feature_bit(i)) != 0;
    }
    _saker_link_features(chain, wanted);

    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        char* owner = (char*)chain + _saker_feature_structs[_saker_feature_rows[i].owner].offset;
        *(VkBool32*)(owner + _saker_feature_rows[i].offset) = (features & _saker_feature_bit(i)) != 0;
    }

    uint32_t count = 0;
    for (int i = 0; i < _SAKER_STRUCT_COUNT; i++) {
        if (wanted[i] && _saker_feature_structs[i].extension) {
            extensions[count++] = _saker_feature_structs[i].extension;
        }
    }
    return count;
}

#endif
