// The features and extensions that only programs' shaders need. Each is enabled where the device offers it.
#ifndef _SAKER_VULKAN_DEVICE_SHADER_FEATURES_H
#define _SAKER_VULKAN_DEVICE_SHADER_FEATURES_H

#include "base/macros.h"

// clang-format off
// CORE(flag in VkPhysicalDeviceFeatures), X(member of _saker_feature_chain_t, flag in it). geometryShader is there for
// gl_PrimitiveID and gl_Layer in fragment shaders, and multiViewport for gl_ViewportIndex.
#define _SAKER_SHADER_FEATURES(CORE, X) \
    CORE(largePoints) \
    CORE(sampleRateShading) \
    CORE(geometryShader) \
    CORE(multiViewport) \
    CORE(fragmentStoresAndAtomics) \
    CORE(vertexPipelineStoresAndAtomics) \
    CORE(shaderClipDistance) \
    CORE(shaderCullDistance) \
    CORE(shaderImageGatherExtended) \
    CORE(shaderStorageImageExtendedFormats) \
    CORE(shaderStorageImageReadWithoutFormat) \
    CORE(shaderStorageImageWriteWithoutFormat) \
    CORE(shaderFloat64) \
    CORE(shaderInt64) \
    CORE(shaderInt16) \
    CORE(shaderResourceMinLod) \
    X(vulkan11, storageBuffer16BitAccess) \
    X(vulkan11, uniformAndStorageBuffer16BitAccess) \
    X(vulkan11, storagePushConstant16) \
    X(vulkan11, storageInputOutput16) \
    X(vulkan11, multiview) \
    X(vulkan11, variablePointersStorageBuffer) \
    X(vulkan11, variablePointers) \
    X(vulkan11, shaderDrawParameters) \
    X(vulkan12, storageBuffer8BitAccess) \
    X(vulkan12, uniformAndStorageBuffer8BitAccess) \
    X(vulkan12, storagePushConstant8) \
    X(vulkan12, shaderBufferInt64Atomics) \
    X(vulkan12, shaderSharedInt64Atomics) \
    X(vulkan12, shaderFloat16) \
    X(vulkan12, shaderInt8) \
    X(vulkan12, scalarBlockLayout) \
    X(vulkan12, uniformBufferStandardLayout) \
    X(vulkan12, shaderSubgroupExtendedTypes) \
    X(vulkan12, bufferDeviceAddress) \
    X(vulkan12, vulkanMemoryModel) \
    X(vulkan12, vulkanMemoryModelDeviceScope) \
    X(vulkan12, shaderOutputViewportIndex) \
    X(vulkan12, shaderOutputLayer) \
    X(vulkan12, subgroupBroadcastDynamicId) \
    X(vulkan13, shaderDemoteToHelperInvocation) \
    X(vulkan13, shaderTerminateInvocation) \
    X(vulkan13, shaderZeroInitializeWorkgroupMemory) \
    X(vulkan13, shaderIntegerDotProduct) \
    X(vulkan13, maintenance4) \
    X(atomic_float, shaderBufferFloat32Atomics) \
    X(atomic_float, shaderBufferFloat32AtomicAdd) \
    X(atomic_float, shaderSharedFloat32Atomics) \
    X(atomic_float, shaderSharedFloat32AtomicAdd) \
    X(atomic_float, shaderImageFloat32Atomics) \
    X(atomic_float, shaderImageFloat32AtomicAdd) \
    X(clock, shaderSubgroupClock) \
    X(clock, shaderDeviceClock) \
    X(barycentric, fragmentShaderBarycentric) \
    X(interlock, fragmentShaderSampleInterlock) \
    X(interlock, fragmentShaderPixelInterlock)

// X(name without VK_), for extensions that have no feature struct
#define _SAKER_SHADER_EXTENSIONS(X) \
    X(EXT_shader_viewport_index_layer) \
    X(EXT_shader_stencil_export) \
    X(EXT_shader_subgroup_ballot) \
    X(EXT_shader_subgroup_vote) \
    X(EXT_post_depth_coverage)

// The flags come first and then the extensions, 64 at most in all.
#define _SAKER_SHADER_CORE_ENUM(flag) _SAKER_SHADER_##flag,
#define _SAKER_SHADER_FEATURE_ENUM(member, flag) _SAKER_SHADER_##flag,
#define _SAKER_SHADER_EXTENSION_INDEX(name) _SAKER_SHADER_INDEX_##name,
typedef enum {
    _SAKER_SHADER_FEATURES(_SAKER_SHADER_CORE_ENUM, _SAKER_SHADER_FEATURE_ENUM)
    _SAKER_SHADER_EXTENSIONS(_SAKER_SHADER_CORE_ENUM)
    _SAKER_SHADER_FEATURE_COUNT
} _saker_shader_feature_t;
enum {
    _SAKER_SHADER_EXTENSIONS(_SAKER_SHADER_EXTENSION_INDEX)
    _SAKER_SHADER_EXTENSION_COUNT,
    _SAKER_SHADER_FLAG_COUNT = (int)_SAKER_SHADER_FEATURE_COUNT - (int)_SAKER_SHADER_EXTENSION_COUNT
};
// clang-format on

static inline const char* _saker_shader_extension_name(int index) {
#define _SAKER_SHADER_EXTENSION_NAME(name) "VK_" #name,
    static const char* const names[] = {_SAKER_SHADER_EXTENSIONS(_SAKER_SHADER_EXTENSION_NAME)};
    SOKOL_ASSERT(index >= 0 && index < _SAKER_SHADER_EXTENSION_COUNT);
    return names[index];
}

#endif
