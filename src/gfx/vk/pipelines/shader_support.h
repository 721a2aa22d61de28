// Checks, in every build, that the device supports the capabilities, extensions and features that a shader's SPIR-V
// uses. Drivers do not report these mistakes. The tables follow "Capabilities" and "Extensions" in the appendix "Vulkan
// Environment for SPIR-V" of the Vulkan specification.
#pragma once

#include "gfx/core/shader_code.h"
#include "gfx/vk/device/convert.h"

_SG_BEGIN_COLD_CODE

// clang-format off
// The SPIR-V capabilities whose features saker enables when it creates the device.
// FEATURE(number, name, the Vulkan feature or extension, as it is named in vulkan/device/shader_features.h)
// SUBGROUP(number, name, VkSubgroupFeatureFlagBits without its prefix)
#define _SG_SPIRV_CAPABILITIES(FEATURE, SUBGROUP) \
    FEATURE(2,    Geometry,                           geometryShader) \
    FEATURE(9,    Float16,                            shaderFloat16) \
    FEATURE(10,   Float64,                            shaderFloat64) \
    FEATURE(11,   Int64,                              shaderInt64) \
    FEATURE(12,   Int64Atomics,                       shaderBufferInt64Atomics) \
    FEATURE(12,   Int64Atomics,                       shaderSharedInt64Atomics) \
    FEATURE(22,   Int16,                              shaderInt16) \
    FEATURE(25,   ImageGatherExtended,                shaderImageGatherExtended) \
    FEATURE(32,   ClipDistance,                       shaderClipDistance) \
    FEATURE(33,   CullDistance,                       shaderCullDistance) \
    FEATURE(35,   SampleRateShading,                  sampleRateShading) \
    FEATURE(39,   Int8,                               shaderInt8) \
    FEATURE(42,   MinLod,                             shaderResourceMinLod) \
    FEATURE(52,   InterpolationFunction,              sampleRateShading) \
    FEATURE(57,   MultiViewport,                      multiViewport) \
    FEATURE(69,   ShaderLayer,                        shaderOutputLayer) \
    FEATURE(70,   ShaderViewportIndex,                shaderOutputViewportIndex) \
    FEATURE(4423, SubgroupBallotKHR,                  EXT_shader_subgroup_ballot) \
    FEATURE(4427, DrawParameters,                     shaderDrawParameters) \
    FEATURE(4431, SubgroupVoteKHR,                    EXT_shader_subgroup_vote) \
    FEATURE(4433, StorageBuffer16BitAccess,           storageBuffer16BitAccess) \
    FEATURE(4434, UniformAndStorageBuffer16BitAccess, uniformAndStorageBuffer16BitAccess) \
    FEATURE(4435, StoragePushConstant16,              storagePushConstant16) \
    FEATURE(4436, StorageInputOutput16,               storageInputOutput16) \
    FEATURE(4439, MultiView,                          multiview) \
    FEATURE(4441, VariablePointersStorageBuffer,      variablePointersStorageBuffer) \
    FEATURE(4442, VariablePointers,                   variablePointers) \
    FEATURE(4447, SampleMaskPostDepthCoverage,        EXT_post_depth_coverage) \
    FEATURE(4448, StorageBuffer8BitAccess,            storageBuffer8BitAccess) \
    FEATURE(4449, UniformAndStorageBuffer8BitAccess,  uniformAndStorageBuffer8BitAccess) \
    FEATURE(4450, StoragePushConstant8,               storagePushConstant8) \
    FEATURE(5013, StencilExportEXT,                   EXT_shader_stencil_export) \
    FEATURE(5055, ShaderClockKHR,                     shaderSubgroupClock) \
    FEATURE(5055, ShaderClockKHR,                     shaderDeviceClock) \
    FEATURE(5254, ShaderViewportIndexLayerEXT,        EXT_shader_viewport_index_layer) \
    FEATURE(5284, FragmentBarycentricKHR,             fragmentShaderBarycentric) \
    FEATURE(5345, VulkanMemoryModel,                  vulkanMemoryModel) \
    FEATURE(5346, VulkanMemoryModelDeviceScope,       vulkanMemoryModelDeviceScope) \
    FEATURE(5347, PhysicalStorageBufferAddresses,     bufferDeviceAddress) \
    FEATURE(5363, FragmentShaderSampleInterlockEXT,   fragmentShaderSampleInterlock) \
    FEATURE(5378, FragmentShaderPixelInterlockEXT,    fragmentShaderPixelInterlock) \
    FEATURE(5379, DemoteToHelperInvocation,           shaderDemoteToHelperInvocation) \
    FEATURE(6016, DotProductInputAll,                 shaderIntegerDotProduct) \
    FEATURE(6017, DotProductInput4x8Bit,              shaderIntegerDotProduct) \
    FEATURE(6018, DotProductInput4x8BitPacked,        shaderIntegerDotProduct) \
    FEATURE(6019, DotProduct,                         shaderIntegerDotProduct) \
    FEATURE(6033, AtomicFloat32AddEXT,                shaderBufferFloat32AtomicAdd) \
    FEATURE(6033, AtomicFloat32AddEXT,                shaderSharedFloat32AtomicAdd) \
    FEATURE(6033, AtomicFloat32AddEXT,                shaderImageFloat32AtomicAdd) \
    SUBGROUP(61,  GroupNonUniform,                    BASIC) \
    SUBGROUP(62,  GroupNonUniformVote,                VOTE) \
    SUBGROUP(63,  GroupNonUniformArithmetic,          ARITHMETIC) \
    SUBGROUP(64,  GroupNonUniformBallot,              BALLOT) \
    SUBGROUP(65,  GroupNonUniformShuffle,             SHUFFLE) \
    SUBGROUP(66,  GroupNonUniformShuffleRelative,     SHUFFLE_RELATIVE) \
    SUBGROUP(67,  GroupNonUniformClustered,           CLUSTERED) \
    SUBGROUP(68,  GroupNonUniformQuad,                QUAD)

// The capabilities whose features saker never enables, but an application that creates its own device may.
// X(number, name, member of _saker_feature_chain_t, feature flag in that member)
#define _SG_SPIRV_APPLICATION_CAPABILITIES(X) \
    X(3,    Tessellation,                      core,         features.tessellationShader) \
    X(23,   TessellationPointSize,             core,         features.shaderTessellationAndGeometryPointSize) \
    X(24,   GeometryPointSize,                 core,         features.shaderTessellationAndGeometryPointSize) \
    X(27,   StorageImageMultisample,           core,         features.shaderStorageImageMultisample) \
    X(28,   UniformBufferArrayDynamicIndexing, core,         features.shaderUniformBufferArrayDynamicIndexing) \
    X(29,   SampledImageArrayDynamicIndexing,  core,         features.shaderSampledImageArrayDynamicIndexing) \
    X(30,   StorageBufferArrayDynamicIndexing, core,         features.shaderStorageBufferArrayDynamicIndexing) \
    X(31,   StorageImageArrayDynamicIndexing,  core,         features.shaderStorageImageArrayDynamicIndexing) \
    X(34,   ImageCubeArray,                    core,         features.imageCubeArray) \
    X(41,   SparseResidency,                   core,         features.shaderResourceResidency) \
    X(45,   SampledCubeArray,                  core,         features.imageCubeArray) \
    X(48,   ImageMSArray,                      core,         features.shaderStorageImageMultisample) \
    X(5302, RuntimeDescriptorArray,            vulkan12,     runtimeDescriptorArray) \
    X(6034, AtomicFloat64AddEXT,               atomic_float, shaderBufferFloat64AtomicAdd) \
    X(6034, AtomicFloat64AddEXT,               atomic_float, shaderSharedFloat64AtomicAdd)

// Both lists as one table. A capability with several rows needs the feature of any one of them. The rows of
// _SG_SPIRV_APPLICATION_CAPABILITIES come first, so that their rows have the same indices as in
// _sg_application_feature_rows.
#define _SG_APPLICATION_CAPABILITY(number, name, member, flag) {#name, number, 0, 0},
#define _SG_FEATURE_CAPABILITY(number, name, feature) {#name, number, _SAKER_SHADER_##feature, 0},
#define _SG_SUBGROUP_CAPABILITY(number, name, bit) {#name, number, 0, VK_SUBGROUP_FEATURE_##bit##_BIT},
typedef struct {
    const char* name;
    uint16_t number;
    uint8_t feature;            // a _saker_feature_t
    uint8_t subgroup_operation; // a VkSubgroupFeatureFlagBits value, or 0
} _sg_spirv_capability_t;
static const _sg_spirv_capability_t _sg_spirv_capabilities[] = {
    _SG_SPIRV_APPLICATION_CAPABILITIES(_SG_APPLICATION_CAPABILITY)
    _SG_SPIRV_CAPABILITIES(_SG_FEATURE_CAPABILITY, _SG_SUBGROUP_CAPABILITY)};

#define _SG_APPLICATION_FEATURE(number, name, member, flag) _SAKER_FLAG_ROW(name, member, flag, ON_REQUEST)
static const _saker_feature_row_t _sg_application_feature_rows[] = {
    _SG_SPIRV_APPLICATION_CAPABILITIES(_SG_APPLICATION_FEATURE)};
// clang-format on

enum { _SG_APPLICATION_FEATURE_COUNT = _SAKER_COUNT(_sg_application_feature_rows), _SG_EXTENSION_NAME_SIZE = 128 };

// What the device supports for shaders. If the application has not passed its VkDeviceCreateInfo, everything that the
// physical device offers is assumed to be enabled.
typedef struct {
    bool has_create_info;
    bool has_extension_list; // there is a create info, and the names of all its extensions fit in `extensions`
    _saker_features_t features;
    bool application_features[_SG_APPLICATION_FEATURE_COUNT]; // by row of _sg_application_feature_rows
    char extensions[4096];   // the names of the enabled extensions, each followed by a space
    uint32_t float_controls; // _sg_spirv_float_control_bit values
    VkPhysicalDeviceSubgroupProperties subgroups;
} _sg_shader_support_t;

// Returns whether the name of an enabled extension ends in `ending`. Without a list of extensions, returns true.
static _SG_NOINLINE bool _sg_is_extension_enabled(const _sg_shader_support_t* support, const char* ending) {
    char word[_SG_EXTENSION_NAME_SIZE + 1];
    (void)snprintf(word, sizeof(word), "%s ", ending);
    return !support->has_extension_list || strstr(support->extensions, word);
}

static void _sg_read_enabled_shader_features(_sg_shader_support_t* support, const VkDeviceCreateInfo* info) {
    size_t length = 0;
    for (uint32_t i = 0; i < info->enabledExtensionCount && length < sizeof(support->extensions); i++) {
        length += (size_t)snprintf(support->extensions + length, sizeof(support->extensions) - length, "%s ",
                                   info->ppEnabledExtensionNames[i]);
    }
    support->has_create_info = true;
    support->has_extension_list = length < sizeof(support->extensions);
    support->features = _saker_features_of_create_info(info);
    for (int i = 0; i < _SG_APPLICATION_FEATURE_COUNT; i++) {
        support->application_features[i] = _saker_create_info_enables(info, &_sg_application_feature_rows[i]);
    }
    if (_sg_is_extension_enabled(support, VK_KHR_SHADER_DRAW_PARAMETERS_EXTENSION_NAME)) {
        support->features.has[_SAKER_SHADER_shaderDrawParameters] = true;
    }
}

// Used without a create info. Only the features of core Vulkan are queried; those of extensions are assumed to be
// enabled.
static void _sg_read_offered_shader_features(_sg_shader_support_t* support, const _sg_gpu_t* gpu) {
    const _saker_extension_set_t no_extensions = _SAKER_ZERO;
    support->features = _saker_query_features(&gpu->vk, gpu->physical_device, &no_extensions);
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        support->features.has[i] |= _saker_feature_rows[i].extension != _SAKER_EXTENSION_NONE;
    }
    for (int i = 0; i < _SG_APPLICATION_FEATURE_COUNT; i++) {
        support->application_features[i] = true;
    }
}

// Fills `support`, which must be all zero. `device_create_info` is the application's VkDeviceCreateInfo, or null.
static void _sg_query_shader_support(_sg_shader_support_t* support, const _sg_gpu_t* gpu,
                                     const void* device_create_info) {
    SOKOL_ASSERT(!support->has_create_info && !support->float_controls);
    if (device_create_info) {
        _sg_read_enabled_shader_features(support, (const VkDeviceCreateInfo*)device_create_info);
    } else {
        _sg_read_offered_shader_features(support, gpu);
    }
    // An extension that has no feature struct is supported as soon as it is enabled.
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        const _saker_feature_row_t* row = &_saker_feature_rows[i];
        if (row->structure == _SAKER_STRUCT_NONE && _sg_is_extension_enabled(support, row->name)) {
            support->features.has[i] = true;
        }
    }

    _SAKER_VK_STRUCT(VkPhysicalDeviceFloatControlsProperties, floats, PHYSICAL_DEVICE_FLOAT_CONTROLS_PROPERTIES);
    _SAKER_VK_STRUCT(VkPhysicalDeviceProperties2, properties, PHYSICAL_DEVICE_PROPERTIES_2);
    support->subgroups.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_PROPERTIES;
    floats.pNext = &support->subgroups;
    properties.pNext = &floats;
    gpu->vk.vkGetPhysicalDeviceProperties2(gpu->physical_device, &properties);

    // From shaderSignedZeroInfNanPreserveFloat16 on, `floats` has three flags for each of these execution modes, in
    // this order: one each for 16-bit, 32-bit and 64-bit floats.
    static const uint16_t modes[] = {_SG_MODE_SIGNED_ZERO_INF_NAN_PRESERVE, _SG_MODE_DENORM_PRESERVE,
                                     _SG_MODE_DENORM_FLUSH_TO_ZERO, _SG_MODE_ROUNDING_RTE, _SG_MODE_ROUNDING_RTZ};
    static const uint8_t widths[] = {16, 32, 64};
    const size_t first_flag = offsetof(VkPhysicalDeviceFloatControlsProperties, shaderSignedZeroInfNanPreserveFloat16);
    VkBool32 supported[_SAKER_COUNT(modes)][_SAKER_COUNT(widths)];
    memcpy(supported, (const char*)&floats + first_flag, sizeof(supported));
    for (size_t mode = 0; mode < _SAKER_COUNT(modes); mode++) {
        for (size_t width = 0; width < _SAKER_COUNT(widths); width++) {
            if (supported[mode][width]) {
                support->float_controls |= _sg_spirv_float_control_bit(modes[mode], widths[width]);
            }
        }
    }
}

// The state of checking one stage.
typedef struct {
    const _sg_context_t* context;
    const _sg_shader_support_t* support;
    sg_shader_stage stage;
    bool declares_extension; // the code declares a SPIR-V extension that is not part of Vulkan 1.3
} _sg_support_check_t;

// Logs that the stage needs `feature` for `use`, unless the feature is `present`. Returns `present`.
static _SG_NOINLINE bool _sg_require_for_stage(const _sg_support_check_t* check, bool present, const char* feature,
                                               const char* use) {
    if (!present) {
        _SG_ERROR(check->context, SGX_LOGITEM_FEATURE_MISSING, "the %s stage needs %s for %s",
                  _sg_stage_name(check->stage), feature, use);
    }
    return present;
}

// Checks that the Vulkan extension for a SPIR-V extension is enabled. For most, the Vulkan extension's name ends with
// the SPIR-V name without its prefix and vendor: SPV_KHR_shader_clock needs an extension that ends in "_shader_clock".
// The table `renamed` lists the exceptions.
static bool _sg_guard_spirv_extension(_sg_support_check_t* check, const char* name) {
    static const char in_vulkan_1_3[] =
        "SPV_KHR_variable_pointers SPV_KHR_shader_draw_parameters SPV_KHR_8bit_storage SPV_KHR_16bit_storage "
        "SPV_KHR_float_controls SPV_KHR_storage_buffer_storage_class SPV_EXT_shader_viewport_index_layer "
        "SPV_EXT_descriptor_indexing SPV_KHR_vulkan_memory_model SPV_KHR_physical_storage_buffer SPV_KHR_multiview "
        "SPV_EXT_demote_to_helper_invocation SPV_KHR_non_semantic_info SPV_KHR_terminate_invocation "
        "SPV_KHR_subgroup_uniform_control_flow SPV_KHR_integer_dot_product SPV_KHR_device_group ";
    static const struct {
        const char *spirv, *vulkan;
    } renamed[] = {
        {"SPV_EXT_shader_atomic_float_add", "VK_EXT_shader_atomic_float"},
        {"SPV_EXT_shader_atomic_float_min_max", "VK_EXT_shader_atomic_float2"},
        {"SPV_EXT_shader_atomic_float16_add", "VK_EXT_shader_atomic_float2"},
        {"SPV_EXT_shader_image_int64", "VK_EXT_shader_image_atomic_int64"},
        {"SPV_EXT_fragment_invocation_density", "VK_EXT_fragment_density_map"},
        {"SPV_EXT_fragment_fully_covered", "VK_EXT_conservative_rasterization"},
        {"SPV_EXT_physical_storage_buffer", "VK_EXT_buffer_device_address"},
        {"SPV_KHR_shader_ballot", "VK_EXT_shader_subgroup_ballot"},
        {"SPV_KHR_ray_tracing", "VK_KHR_ray_tracing_pipeline"},
        {"SPV_NV_fragment_shader_barycentric", "VK_NV_fragment_shader_barycentric"},
        {"SPV_NV_shading_rate", "VK_NV_shading_rate_image"},
    };
    char word[_SG_EXTENSION_NAME_SIZE + 1];
    (void)snprintf(word, sizeof(word), "%s ", name);
    if (strstr(in_vulkan_1_3, word)) {
        return true;
    }
    check->declares_extension = true;
    for (size_t i = 0; i < _SAKER_COUNT(renamed); i++) {
        if (strcmp(name, renamed[i].spirv) == 0) {
            return _sg_require_for_stage(check, _sg_is_extension_enabled(check->support, renamed[i].vulkan),
                                         renamed[i].vulkan, name);
        }
    }
    const char* vendor = strchr(name, '_');
    const char* ending = vendor ? strchr(vendor + 1, '_') : NULL;
    return _sg_require_for_stage(check, ending && _sg_is_extension_enabled(check->support, ending),
                                 "the Vulkan extension", name);
}

// Checks that the feature for a SPIR-V capability is enabled. A capability that no table lists is accepted if the code
// declares an extension that may provide it, or if the enabled features are unknown.
static bool _sg_guard_spirv_capability(_sg_support_check_t* check, uint32_t number) {
    static const uint16_t in_vulkan_1_3[] = {
        0,    // Matrix
        1,    // Shader
        40,   // InputAttachment
        43,   // Sampled1D
        44,   // Image1D
        46,   // SampledBuffer
        47,   // ImageBuffer
        49,   // StorageImageExtendedFormats
        50,   // ImageQuery
        51,   // DerivativeControl
        55,   // StorageImageReadWithoutFormat; see _sg_guard_formatless_images
        56,   // StorageImageWriteWithoutFormat; see _sg_guard_formatless_images
        4437, // DeviceGroup
        4464, // DenormPreserve; see _sg_guard_implied_properties for all five float controls
        4465, // DenormFlushToZero
        4466, // SignedZeroInfNanPreserve
        4467, // RoundingModeRTE
        4468, // RoundingModeRTZ
        5301, // ShaderNonUniform
    };
    const _sg_shader_support_t* support = check->support;
    for (size_t i = 0; i < _SAKER_COUNT(in_vulkan_1_3); i++) {
        if (number == in_vulkan_1_3[i]) {
            return true;
        }
    }
    char use[_SG_EXTENSION_NAME_SIZE];
    (void)snprintf(use, sizeof(use), "the SPIR-V capability %u", number);
    const char* feature = NULL;
    bool present = false;
    for (int i = 0; i < (int)_SAKER_COUNT(_sg_spirv_capabilities) && !present; i++) {
        const _sg_spirv_capability_t* row = &_sg_spirv_capabilities[i];
        if (row->number != number) {
            continue;
        }
        (void)snprintf(use, sizeof(use), "the SPIR-V capability %s", row->name);
        if (row->subgroup_operation) {
            feature = "more subgroupSupportedOperations";
            present = (support->subgroups.supportedOperations & row->subgroup_operation) != 0;
        } else if (i < _SG_APPLICATION_FEATURE_COUNT) {
            feature = _sg_application_feature_rows[i].name;
            present = support->application_features[i];
        } else {
            feature = _saker_feature_rows[row->feature].name;
            present = support->features.has[row->feature];
        }
    }
    if (!feature) {
        return _sg_require_for_stage(check, check->declares_extension || !support->has_create_info, "a feature", use);
    }
    return _sg_require_for_stage(check, present, feature, use);
}

// Checks the OpCapability and OpExtension instructions at the start of the module. The extensions are checked first,
// although they come second, because their names make better messages and they set check->declares_extension.
static bool _sg_guard_capabilities_and_extensions(_sg_support_check_t* check, sg_range code) {
    _sg_spirv_t module;
    _sg_spirv_wrap(&module, code);
    uint32_t at = _SG_SPIRV_HEADER_WORDS;
    while (_sg_spirv_opcode(&module, at) == _SG_OP_CAPABILITY) {
        at = _sg_spirv_next(&module, at);
    }
    const uint32_t capabilities_end = at;
    for (; _sg_spirv_opcode(&module, at) == _SG_OP_EXTENSION; at = _sg_spirv_next(&module, at)) {
        char name[_SG_EXTENSION_NAME_SIZE];
        _sg_spirv_copy_string(&module, at, _SG_WORD_EXTENSION_NAME, name, sizeof(name));
        if (!_sg_guard_spirv_extension(check, name)) {
            return false;
        }
    }
    for (at = _SG_SPIRV_HEADER_WORDS; at < capabilities_end; at = _sg_spirv_next(&module, at)) {
        if (!_sg_guard_spirv_capability(check, _sg_spirv_word(&module, at + _SG_WORD_CAPABILITY))) {
            return false;
        }
    }
    return true;
}

// Checks the features that the code needs although no capability identifies them. `needs` has the bit 1 << _SG_NEEDS_*
// set for each.
static bool _sg_guard_implied_features(const _sg_support_check_t* check, uint32_t needs) {
    static const struct {
        _sg_spirv_need_t need;
        _saker_feature_t feature;
        const char* use;
    } rows[_SG_NEEDS_FEATURE_COUNT] = {
        {_SG_NEEDS_SCALAR_LAYOUT, _SAKER_SHADER_scalarBlockLayout, "the layout of a block"},
        {_SG_NEEDS_STD430_UNIFORMS, _SAKER_SHADER_uniformBufferStandardLayout, "the layout of a uniform block"},
        {_SG_NEEDS_LOCAL_SIZE_ID, _SAKER_SHADER_maintenance4, "LocalSizeId"},
        {_SG_NEEDS_ZEROED_SHARED_MEMORY, _SAKER_SHADER_shaderZeroInitializeWorkgroupMemory,
         "an initialised shared variable"},
        {_SG_NEEDS_SUBGROUP_TYPES, _SAKER_SHADER_shaderSubgroupExtendedTypes, "a subgroup operation"},
        {_SG_NEEDS_SUBGROUP_CLOCK, _SAKER_SHADER_shaderSubgroupClock, "reading the clock"},
        {_SG_NEEDS_DEVICE_CLOCK, _SAKER_SHADER_shaderDeviceClock, "reading the clock"},
        {_SG_NEEDS_VERTEX_STORES, _SAKER_SHADER_vertexPipelineStoresAndAtomics,
         "a storage buffer that is not declared readonly"},
        {_SG_NEEDS_FRAGMENT_STORES, _SAKER_SHADER_fragmentStoresAndAtomics,
         "a storage buffer that is not declared readonly"},
        {_SG_NEEDS_BUFFER_INT64_ATOMICS, _SAKER_SHADER_shaderBufferInt64Atomics, "an atomic operation"},
        {_SG_NEEDS_SHARED_INT64_ATOMICS, _SAKER_SHADER_shaderSharedInt64Atomics, "an atomic operation"},
        {_SG_NEEDS_BUFFER_FLOAT_ATOMICS, _SAKER_SHADER_shaderBufferFloat32Atomics, "an atomic operation"},
        {_SG_NEEDS_BUFFER_FLOAT_ADD, _SAKER_SHADER_shaderBufferFloat32AtomicAdd, "an atomic operation"},
        {_SG_NEEDS_SHARED_FLOAT_ATOMICS, _SAKER_SHADER_shaderSharedFloat32Atomics, "an atomic operation"},
        {_SG_NEEDS_SHARED_FLOAT_ADD, _SAKER_SHADER_shaderSharedFloat32AtomicAdd, "an atomic operation"},
        {_SG_NEEDS_IMAGE_FLOAT_ATOMICS, _SAKER_SHADER_shaderImageFloat32Atomics, "an atomic operation"},
        {_SG_NEEDS_IMAGE_FLOAT_ADD, _SAKER_SHADER_shaderImageFloat32AtomicAdd, "an atomic operation"},
    };
    const _sg_shader_support_t* support = check->support;
    // scalarBlockLayout also allows std430 in uniform blocks, provided that it is known to be enabled.
    if (support->has_create_info && support->features.has[_SAKER_SHADER_scalarBlockLayout]) {
        needs &= ~(1u << _SG_NEEDS_STD430_UNIFORMS);
    }
    for (int i = 0; i < _SG_NEEDS_FEATURE_COUNT; i++) {
        SOKOL_ASSERT(rows[i].use);
        const _saker_feature_t feature = rows[i].feature;
        const bool satisfied = !(needs & (1u << rows[i].need)) || support->features.has[feature];
        if (!_sg_require_for_stage(check, satisfied, _saker_feature_rows[feature].name, rows[i].use)) {
            return false;
        }
    }
    return true;
}

// Checks the subgroup and float-control properties that the code needs, and logs each one that is missing.
static bool _sg_guard_implied_properties(const _sg_support_check_t* check, const _sg_spirv_reflection_t* reflection) {
    const _sg_shader_support_t* support = check->support;
    const bool uses_subgroups = (reflection->needs & (1u << _SG_NEEDS_SUBGROUPS)) != 0;
    const bool uses_quads = (reflection->needs & (1u << _SG_NEEDS_QUADS)) != 0;
    const bool has_subgroups =
        (support->subgroups.supportedStages & _sg_vk_shader_stages(_sg_stage_bit(check->stage))) != 0;
    const bool has_quads = check->stage == SG_SHADERSTAGE_FRAGMENT || check->stage == SG_SHADERSTAGE_COMPUTE ||
                           support->subgroups.quadOperationsInAllStages;
    bool ok = _sg_require_for_stage(check, !uses_subgroups || has_subgroups, "to be among subgroupSupportedStages",
                                    "a subgroup operation");
    ok &=
        _sg_require_for_stage(check, !uses_quads || has_quads, "subgroupQuadOperationsInAllStages", "a quad operation");
    ok &= _sg_require_for_stage(check, !(reflection->float_controls & ~support->float_controls),
                                "more of VkPhysicalDeviceFloatControlsProperties", "an execution mode");
    return ok;
}

// Logs an error and returns false if the device lacks something that the stage needs. The code must have been reflected
// without an error.
static bool _sg_guard_stage_support(const _sg_context_t* context, const _sg_shader_support_t* support,
                                    const _sg_stage_code_t* code) {
    SOKOL_ASSERT(!code->reflection.error);
    _sg_support_check_t check = _SAKER_ZERO;
    check.context = context;
    check.support = support;
    check.stage = code->stage;
    if (!_sg_guard_capabilities_and_extensions(&check, code->bytecode)) {
        return false;
    }
    if (!_sg_guard_implied_features(&check, code->reflection.needs)) {
        return false;
    }
    return _sg_guard_implied_properties(&check, &code->reflection);
}

_SG_END_COLD_CODE
