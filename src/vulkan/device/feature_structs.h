// Feature structs: the VkPhysicalDevice*Features structs that saker queries and enables, and their pNext chain.
#ifndef _SAKER_VULKAN_DEVICE_FEATURE_STRUCTS_H
#define _SAKER_VULKAN_DEVICE_FEATURE_STRUCTS_H

#include "vulkan/device/extensions.h"

// The core structs, followed by those of the extension table. The columns are those of a STRUCT row in extensions.h:
// X(extension, core since, member of _saker_feature_chain_t, feature struct, its sType, dependencies...)
// clang-format off
#define _SAKER_SKIP_ROW(...)
#define _SAKER_FEATURE_STRUCTS(X) \
    X(NONE, VK_API_VERSION_1_1, core,     Features2,        FEATURES_2,          _SAKER_NEEDS(NONE)) \
    X(NONE, VK_API_VERSION_1_2, vulkan11, Vulkan11Features, VULKAN_1_1_FEATURES, _SAKER_NEEDS(NONE)) \
    X(NONE, VK_API_VERSION_1_2, vulkan12, Vulkan12Features, VULKAN_1_2_FEATURES, _SAKER_NEEDS(NONE)) \
    X(NONE, VK_API_VERSION_1_3, vulkan13, Vulkan13Features, VULKAN_1_3_FEATURES, _SAKER_NEEDS(NONE)) \
    _SAKER_DEVICE_EXTENSIONS(_SAKER_SKIP_ROW, X)

// An application may enable a promoted feature through the struct of the original extension. The flags of such a struct
// equal a consecutive run of flags in a core struct.
// X(sType of the extension's struct, member of _saker_feature_chain_t, first flag of the run, number of flags)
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

// Storage for every feature struct. Once linked it points into itself, so it must not be moved.
#define _SAKER_CHAIN_MEMBER(extension, core_since, member, type, ...) VkPhysicalDevice##type member;
typedef struct {
    _SAKER_FEATURE_STRUCTS(_SAKER_CHAIN_MEMBER)
} _saker_feature_chain_t;

// _SAKER_STRUCT_<member> is the struct's index in _saker_feature_structs.
#define _SAKER_STRUCT_ENUM(extension, core_since, member, ...) _SAKER_STRUCT_##member,
enum { _SAKER_STRUCT_NONE = -1, _SAKER_FEATURE_STRUCTS(_SAKER_STRUCT_ENUM) _SAKER_STRUCT_COUNT };

// _SAKER_EXTENSION_OF_<member> is the _saker_extension_t that defines the struct.
#define _SAKER_EXTENSION_OF_ENUM(extension, core_since, member, ...) \
    _SAKER_EXTENSION_OF_##member = _SAKER_EXTENSION_##extension,
enum { _SAKER_FEATURE_STRUCTS(_SAKER_EXTENSION_OF_ENUM) };

#define _SAKER_STRUCT_ROW(extension, core_since, member, type, stype, ...) \
    {offsetof(_saker_feature_chain_t, member), VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##stype, _SAKER_EXTENSION_##extension},
static const struct {
    size_t offset; // in _saker_feature_chain_t
    VkStructureType type;
    _saker_extension_t extension;
} _saker_feature_structs[] = {_SAKER_FEATURE_STRUCTS(_SAKER_STRUCT_ROW)};

// The byte offset of a VkBool32 flag in its feature struct.
#define _SAKER_FLAG_OFFSET(member, flag) \
    (offsetof(_saker_feature_chain_t, member.flag) - offsetof(_saker_feature_chain_t, member))

#define _SAKER_PROMOTED_ROW(stype, member, first, count) \
    {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##stype##_FEATURES, _SAKER_STRUCT_##member, _SAKER_FLAG_OFFSET(member, first), \
     count},
static const struct {
    VkStructureType type;
    int core_struct; // _SAKER_STRUCT_*
    size_t first_flag_offset;
    size_t flag_count;
} _saker_promoted_structs[] = {_SAKER_PROMOTED_STRUCTS(_SAKER_PROMOTED_ROW)};
// clang-format on

// Clears every flag, and links the core structs and the structs of `extensions`. The chain starts at `chain->core`.
static inline void _saker_link_feature_chain(_saker_feature_chain_t* chain, const _saker_extension_set_t* extensions) {
    memset(chain, 0, sizeof(*chain));
    void* next = NULL;
    for (int i = _SAKER_STRUCT_COUNT - 1; i >= 0; i--) {
        const _saker_extension_t extension = _saker_feature_structs[i].extension;
        if (extension == _SAKER_EXTENSION_NONE || extensions->has[extension]) {
            VkBaseOutStructure header;
            header.sType = _saker_feature_structs[i].type;
            header.pNext = (VkBaseOutStructure*)next;
            next = (char*)chain + _saker_feature_structs[i].offset;
            memcpy(next, &header, sizeof(header)); // a cast would violate strict aliasing
        }
    }
    SOKOL_ASSERT(next == (void*)&chain->core);
}

// Returns whether `link`, one struct of a pNext chain with the sType `type`, sets a feature flag. The flag is
// identified by its feature struct `structure` (a _SAKER_STRUCT_*) and its byte `offset` there. `link` may be that
// struct itself or the struct of the extension that the flag was promoted from; for any other, the result is false.
static inline bool _saker_struct_sets_flag(const void* link, VkStructureType type, int structure, size_t offset) {
    SOKOL_ASSERT(structure >= 0 && structure < _SAKER_STRUCT_COUNT);
    if (_saker_feature_structs[structure].type == type) {
        return *(const VkBool32*)((const char*)link + offset);
    }
    for (size_t i = 0; i < _SAKER_COUNT(_saker_promoted_structs); i++) {
        // For a flag before the run, the subtraction wraps around and the range check fails.
        const size_t offset_in_run = offset - _saker_promoted_structs[i].first_flag_offset;
        if (_saker_promoted_structs[i].type == type && _saker_promoted_structs[i].core_struct == structure &&
            offset_in_run < _saker_promoted_structs[i].flag_count * sizeof(VkBool32)) {
            return *(const VkBool32*)((const char*)link + sizeof(VkBaseInStructure) + offset_in_run);
        }
    }
    return false;
}

// Returns whether any struct of the pNext chain that starts at `link` sets the flag.
static inline bool _saker_chain_sets_flag(const void* link, int structure, size_t offset) {
    while (link) {
        VkBaseInStructure header;
        memcpy(&header, link, sizeof(header));
        if (_saker_struct_sets_flag(link, header.sType, structure, offset)) {
            return true;
        }
        link = header.pNext;
    }
    return false;
}

#endif
