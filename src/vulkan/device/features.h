// Device features: the tables that say what is needed, what is welcome, and where each flag lives in Vulkan's structs.
// Querying a device, enabling features and reading a host's VkDeviceCreateInfo all walk these tables.
#ifndef _SAKER_VULKAN_DEVICE_FEATURES_H
#define _SAKER_VULKAN_DEVICE_FEATURES_H

#include "vulkan/device/functions.h"
#include "vulkan/device/shader_features.h"

// Every struct that holds a feature of the table. It points into itself once linked, so it must not be moved.
typedef struct {
    VkPhysicalDeviceFeatures2 core;
    VkPhysicalDeviceVulkan11Features vulkan11;
    VkPhysicalDeviceVulkan12Features vulkan12;
    VkPhysicalDeviceVulkan13Features vulkan13;
    VkPhysicalDeviceDescriptorBufferFeaturesEXT descriptor_buffer;
    VkPhysicalDeviceVertexAttributeDivisorFeaturesEXT divisor;
    VkPhysicalDeviceShaderAtomicFloatFeaturesEXT atomic_float;
    VkPhysicalDeviceShaderClockFeaturesKHR clock;
    VkPhysicalDeviceFragmentShaderBarycentricFeaturesKHR barycentric;
    VkPhysicalDeviceFragmentShaderInterlockFeaturesEXT interlock;
} _saker_feature_chain_t;

// clang-format off
// X(member of the chain, structure type, extension or null)
#define _SAKER_FEATURE_STRUCTS(X) \
    X(core,              FEATURES_2,                               NULL) \
    X(vulkan11,          VULKAN_1_1_FEATURES,                      NULL) \
    X(vulkan12,          VULKAN_1_2_FEATURES,                      NULL) \
    X(vulkan13,          VULKAN_1_3_FEATURES,                      NULL) \
    X(descriptor_buffer, DESCRIPTOR_BUFFER_FEATURES_EXT,           VK_EXT_DESCRIPTOR_BUFFER_EXTENSION_NAME) \
    X(divisor,           VERTEX_ATTRIBUTE_DIVISOR_FEATURES_EXT,    VK_EXT_VERTEX_ATTRIBUTE_DIVISOR_EXTENSION_NAME) \
    X(atomic_float,      SHADER_ATOMIC_FLOAT_FEATURES_EXT,         VK_EXT_SHADER_ATOMIC_FLOAT_EXTENSION_NAME) \
    X(clock,             SHADER_CLOCK_FEATURES_KHR,                VK_KHR_SHADER_CLOCK_EXTENSION_NAME) \
    X(barycentric,       FRAGMENT_SHADER_BARYCENTRIC_FEATURES_KHR, VK_KHR_FRAGMENT_SHADER_BARYCENTRIC_EXTENSION_NAME) \
    X(interlock,         FRAGMENT_SHADER_INTERLOCK_FEATURES_EXT,   VK_EXT_FRAGMENT_SHADER_INTERLOCK_EXTENSION_NAME)

// A host may enable a promoted feature through its extension's struct, which repeats a run of a core struct's flags.
// X(structure type, member of the chain, first flag, number of flags)
#define _SAKER_PROMOTED_STRUCTS(X) \
    X(16BIT_STORAGE,                      vulkan11, storageBuffer16BitAccess,            4) \
    X(MULTIVIEW,                          vulkan11, multiview,                           1) \
    X(VARIABLE_POINTERS,                  vulkan11, variablePointersStorageBuffer,       2) \
    X(SHADER_DRAW_PARAMETERS,             vulkan11, shaderDrawParameters,                1) \
    X(8BIT_STORAGE,                       vulkan12, storageBuffer8BitAccess,             3) \
    X(SHADER_ATOMIC_INT64,                vulkan12, shaderBufferInt64Atomics,            2) \
    X(SHADER_FLOAT16_INT8,                vulkan12, shaderFloat16,                       2) \
    X(SCALAR_BLOCK_LAYOUT,                vulkan12, scalarBlockLayout,                   1) \
    X(UNIFORM_BUFFER_STANDARD_LAYOUT,     vulkan12, uniformBufferStandardLayout,         1) \
    X(SHADER_SUBGROUP_EXTENDED_TYPES,     vulkan12, shaderSubgroupExtendedTypes,         1) \
    X(BUFFER_DEVICE_ADDRESS,              vulkan12, bufferDeviceAddress,                 1) \
    X(VULKAN_MEMORY_MODEL,                vulkan12, vulkanMemoryModel,                   2) \
    X(SHADER_DEMOTE_TO_HELPER_INVOCATION, vulkan13, shaderDemoteToHelperInvocation,      1) \
    X(SHADER_TERMINATE_INVOCATION,        vulkan13, shaderTerminateInvocation,           1) \
    X(ZERO_INITIALIZE_WORKGROUP_MEMORY,   vulkan13, shaderZeroInitializeWorkgroupMemory, 1) \
    X(SHADER_INTEGER_DOT_PRODUCT,         vulkan13, shaderIntegerDotProduct,             1) \
    X(DYNAMIC_RENDERING,                  vulkan13, dynamicRendering,                    1) \
    X(SYNCHRONIZATION_2,                  vulkan13, synchronization2,                    1) \
    X(MAINTENANCE_4,                      vulkan13, maintenance4,                        1)

// X(our name, member of the chain, flag in it, required).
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
    X(ROBUST_BUFFER_ACCESS,  core,              features.robustBufferAccess,                false)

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

typedef struct {
    const char* name;
    size_t offset; // within its struct
    int owner;     // index into _saker_feature_structs
    bool required;
} _saker_feature_row_t;

#define _SAKER_FLAG_OFFSET(member, flag) \
    (offsetof(_saker_feature_chain_t, member.flag) - offsetof(_saker_feature_chain_t, member))
#define _SAKER_FEATURE_ROW(name, member, flag, required) \
    {#flag, _SAKER_FLAG_OFFSET(member, flag), _SAKER_STRUCT_##member, required},
static const _saker_feature_row_t _saker_feature_rows[] = {_SAKER_FEATURES(_SAKER_FEATURE_ROW)};

#define _SAKER_SHADER_CORE_ROW(flag) {#flag, _SAKER_FLAG_OFFSET(core, features.flag), _SAKER_STRUCT_core, false},
#define _SAKER_SHADER_FEATURE_ROW(member, flag) _SAKER_FEATURE_ROW(flag, member, flag, false)
static const _saker_feature_row_t _saker_shader_feature_rows[] = {
    _SAKER_SHADER_FEATURES(_SAKER_SHADER_CORE_ROW, _SAKER_SHADER_FEATURE_ROW)};

#define _SAKER_PROMOTED_ROW(type, member, first, count) \
    {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##type##_FEATURES, _SAKER_STRUCT_##member, _SAKER_FLAG_OFFSET(member, first), count},
static const struct {
    VkStructureType type;
    int owner;
    size_t offset, count;
} _saker_promoted_structs[] = {_SAKER_PROMOTED_STRUCTS(_SAKER_PROMOTED_ROW)};
// clang-format on

enum { _SAKER_MAX_FEATURE_EXTENSIONS = (int)_SAKER_STRUCT_COUNT + (int)_SAKER_SHADER_EXTENSION_COUNT };

// One bit per _saker_feature_t, or per _saker_shader_feature_t.
typedef uint64_t _saker_features_t;

static inline _saker_features_t _saker_feature_bit(int feature) {
    return (_saker_features_t)1 << feature;
}

static inline bool _saker_has_feature(_saker_features_t features, _saker_feature_t feature) {
    return (features & _saker_feature_bit((int)feature)) != 0;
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

// Whether the struct at `link`, which is of `type`, switches a feature on.
static inline bool _saker_struct_enables(const void* link, VkStructureType type, const _saker_feature_row_t* row) {
    if (_saker_feature_structs[row->owner].type == type) {
        return *(const VkBool32*)((const char*)link + row->offset);
    }
    for (size_t i = 0; i < _SAKER_COUNT(_saker_promoted_structs); i++) {
        const size_t offset = row->offset - _saker_promoted_structs[i].offset; // wraps if the flag lies before the run
        if (_saker_promoted_structs[i].type == type && _saker_promoted_structs[i].owner == row->owner &&
            offset < _saker_promoted_structs[i].count * sizeof(VkBool32)) {
            return *(const VkBool32*)((const char*)link + sizeof(VkBaseInStructure) + offset);
        }
    }
    return false;
}

// A bit for each row of a table that is switched on in a pNext chain.
static inline _saker_features_t _saker_rows_in_chain(const _saker_feature_row_t* rows, int count, const void* link) {
    _saker_features_t features = 0;
    while (link) {
        VkBaseInStructure header;
        memcpy(&header, link, sizeof(header));
        for (int i = 0; i < count; i++) {
            features |= _saker_struct_enables(link, header.sType, &rows[i]) ? _saker_feature_bit(i) : 0;
        }
        link = header.pNext;
    }
    return features;
}

static inline _saker_features_t _saker_features_in_chain(const void* link) {
    return _saker_rows_in_chain(_saker_feature_rows, _SAKER_FEATURE_COUNT, link);
}

static inline _saker_features_t _saker_shader_features_in_chain(const void* link) {
    return _saker_rows_in_chain(_saker_shader_feature_rows, _SAKER_SHADER_FLAG_COUNT, link);
}

static inline _saker_features_t _saker_rows_in_create_info(const _saker_feature_row_t* rows, int count,
                                                           const VkDeviceCreateInfo* info) {
    _SAKER_VK_STRUCT(VkPhysicalDeviceFeatures2, core, PHYSICAL_DEVICE_FEATURES_2);
    if (info->pEnabledFeatures) {
        core.features = *info->pEnabledFeatures;
    }
    return _saker_rows_in_chain(rows, count, &core) | _saker_rows_in_chain(rows, count, info->pNext);
}

// The features that a device made from `info` has enabled.
static inline _saker_features_t _saker_features_of_create_info(const VkDeviceCreateInfo* info) {
    return _saker_rows_in_create_info(_saker_feature_rows, _SAKER_FEATURE_COUNT, info);
}

static inline void _saker_want_structs(const _saker_feature_row_t* rows, int count, _saker_features_t features,
                                       bool wanted[_SAKER_STRUCT_COUNT]) {
    for (int i = 0; i < count; i++) {
        wanted[rows[i].owner] |= (features & _saker_feature_bit(i)) != 0;
    }
}

static inline void _saker_set_flags(const _saker_feature_row_t* rows, int count, _saker_features_t features,
                                    _saker_feature_chain_t* chain) {
    for (int i = 0; i < count; i++) {
        char* owner = (char*)chain + _saker_feature_structs[rows[i].owner].offset;
        *(VkBool32*)(owner + rows[i].offset) |= (features & _saker_feature_bit(i)) != 0;
    }
}

// Fills the chain to enable exactly the features of both sets, and appends the extensions they need. Returns how many
// it appended, which is at most _SAKER_MAX_FEATURE_EXTENSIONS.
static inline uint32_t _saker_request_features(_saker_feature_chain_t* chain, _saker_features_t features,
                                               _saker_features_t shader_features, const char** extensions) {
    bool wanted[_SAKER_STRUCT_COUNT] = {false};
    _saker_want_structs(_saker_feature_rows, _SAKER_FEATURE_COUNT, features, wanted);
    _saker_want_structs(_saker_shader_feature_rows, _SAKER_SHADER_FLAG_COUNT, shader_features, wanted);
    _saker_link_features(chain, wanted);
    _saker_set_flags(_saker_feature_rows, _SAKER_FEATURE_COUNT, features, chain);
    _saker_set_flags(_saker_shader_feature_rows, _SAKER_SHADER_FLAG_COUNT, shader_features, chain);

    uint32_t count = 0;
    for (int i = 0; i < _SAKER_STRUCT_COUNT; i++) {
        if (wanted[i] && _saker_feature_structs[i].extension) {
            extensions[count++] = _saker_feature_structs[i].extension;
        }
    }
    for (int i = 0; i < _SAKER_SHADER_EXTENSION_COUNT; i++) {
        if (shader_features & _saker_feature_bit(_SAKER_SHADER_FLAG_COUNT + i)) {
            extensions[count++] = _saker_shader_extension_name(i);
        }
    }
    return count;
}

#endif
