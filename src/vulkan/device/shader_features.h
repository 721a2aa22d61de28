// Shader features: the device features that only an application's shaders use. The shaders are not known when the
// device is created, so each of these is enabled wherever it is supported. features.h appends them to its table.
#ifndef _SAKER_VULKAN_DEVICE_SHADER_FEATURES_H
#define _SAKER_VULKAN_DEVICE_SHADER_FEATURES_H

// CORE(flag in VkPhysicalDeviceFeatures)
// FLAG(member of _saker_feature_chain_t, flag in that struct)
// EXTENSION(row of extensions.h), for an extension that has no feature struct
//
// Fragment shaders need geometryShader for gl_PrimitiveID and gl_Layer, and multiViewport for gl_ViewportIndex.
// clang-format off
#define _SAKER_SHADER_FEATURES(CORE, FLAG, EXTENSION) \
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
    FLAG(vulkan11, storageBuffer16BitAccess) \
    FLAG(vulkan11, uniformAndStorageBuffer16BitAccess) \
    FLAG(vulkan11, storagePushConstant16) \
    FLAG(vulkan11, storageInputOutput16) \
    FLAG(vulkan11, multiview) \
    FLAG(vulkan11, variablePointersStorageBuffer) \
    FLAG(vulkan11, variablePointers) \
    FLAG(vulkan11, shaderDrawParameters) \
    FLAG(vulkan12, storageBuffer8BitAccess) \
    FLAG(vulkan12, uniformAndStorageBuffer8BitAccess) \
    FLAG(vulkan12, storagePushConstant8) \
    FLAG(vulkan12, shaderBufferInt64Atomics) \
    FLAG(vulkan12, shaderSharedInt64Atomics) \
    FLAG(vulkan12, shaderFloat16) \
    FLAG(vulkan12, shaderInt8) \
    FLAG(vulkan12, scalarBlockLayout) \
    FLAG(vulkan12, uniformBufferStandardLayout) \
    FLAG(vulkan12, shaderSubgroupExtendedTypes) \
    FLAG(vulkan12, bufferDeviceAddress) \
    FLAG(vulkan12, vulkanMemoryModel) \
    FLAG(vulkan12, vulkanMemoryModelDeviceScope) \
    FLAG(vulkan12, shaderOutputViewportIndex) \
    FLAG(vulkan12, shaderOutputLayer) \
    FLAG(vulkan12, subgroupBroadcastDynamicId) \
    FLAG(vulkan13, shaderDemoteToHelperInvocation) \
    FLAG(vulkan13, shaderTerminateInvocation) \
    FLAG(vulkan13, shaderZeroInitializeWorkgroupMemory) \
    FLAG(vulkan13, shaderIntegerDotProduct) \
    FLAG(vulkan13, maintenance4) \
    FLAG(atomic_float, shaderBufferFloat32Atomics) \
    FLAG(atomic_float, shaderBufferFloat32AtomicAdd) \
    FLAG(atomic_float, shaderSharedFloat32Atomics) \
    FLAG(atomic_float, shaderSharedFloat32AtomicAdd) \
    FLAG(atomic_float, shaderImageFloat32Atomics) \
    FLAG(atomic_float, shaderImageFloat32AtomicAdd) \
    FLAG(clock, shaderSubgroupClock) \
    FLAG(clock, shaderDeviceClock) \
    FLAG(barycentric, fragmentShaderBarycentric) \
    FLAG(interlock, fragmentShaderSampleInterlock) \
    FLAG(interlock, fragmentShaderPixelInterlock) \
    EXTENSION(EXT_shader_viewport_index_layer) \
    EXTENSION(EXT_shader_stencil_export) \
    EXTENSION(EXT_shader_subgroup_ballot) \
    EXTENSION(EXT_shader_subgroup_vote) \
    EXTENSION(EXT_post_depth_coverage)
// clang-format on

#endif
