// What the device lets a shader do: the tables of "Capabilities" and "Extensions" in the appendix "Vulkan Environment
// for SPIR-V". Checked in every build, since a driver would not say what it lacks.
#pragma once

#include "gfx/validate/always/shader_code.h"
#include "gfx/vk/device/convert.h"

_SG_BEGIN_SETUP_CODE

// clang-format off
// FEATURE(number, name, _saker_feature_t without the prefix _SAKER_SHADER_)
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

// X(number, name, member of _saker_feature_chain_t, flag in it): those that saker never enables, though a host may.
#define _SG_SPIRV_HOST_CAPABILITIES(X) \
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

// A capability with several rows needs any one of them. A host's rows come first, in the order of their features.
#define _SG_HOST_CAPABILITY(number, name, member, flag) {#name, number, 0, 0},
#define _SG_FEATURE_CAPABILITY(number, name, feature) {#name, number, _SAKER_SHADER_##feature, 0},
#define _SG_SUBGROUP_CAPABILITY(number, name, bit) {#name, number, 0, VK_SUBGROUP_FEATURE_##bit##_BIT},
static const struct {
    const char* name;
    uint16_t number;
    uint8_t feature, subgroup_operation;
} _sg_spirv_capabilities[] = {
    _SG_SPIRV_HOST_CAPABILITIES(_SG_HOST_CAPABILITY)
    _SG_SPIRV_CAPABILITIES(_SG_FEATURE_CAPABILITY, _SG_SUBGROUP_CAPABILITY)};

#define _SG_HOST_FEATURE(number, name, member, flag) _SAKER_FLAG_ROW(name, member, flag, ON_REQUEST)
static const _saker_feature_row_t _sg_host_feature_rows[] = {_SG_SPIRV_HOST_CAPABILITIES(_SG_HOST_FEATURE)};
// clang-format on

enum { _SG_HOST_FEATURE_COUNT = _SAKER_COUNT(_sg_host_feature_rows), _SG_EXTENSION_NAME_SIZE = 128 };

// Without a create info, whatever the physical device offers may have been enabled.
typedef struct {
    bool described;                             // there was a create info
    bool lists_extensions;                      // and its extensions fit here
    _saker_features_t features;                 // those that shaders may use
    bool host_features[_SG_HOST_FEATURE_COUNT]; // by row of _sg_host_feature_rows
    char extensions[4096];                      // each name is followed by a space
    uint32_t float_controls;                    // as in _sg_spirv_t
    VkPhysicalDeviceSubgroupProperties subgroups;
} _sg_shader_support_t;

// Whether the name of an enabled extension ends in `ending`.
static _SG_NOINLINE bool _sg_enables_extension(const _sg_shader_support_t* support, const char* ending) {
    char word[_SG_EXTENSION_NAME_SIZE + 1];
    (void)snprintf(word, sizeof(word), "%s ", ending);
    return !support->lists_extensions || strstr(support->extensions, word);
}

static void _sg_read_enabled_shader_features(_sg_shader_support_t* support, const VkDeviceCreateInfo* info) {
    size_t length = 0;
    for (uint32_t i = 0; i < info->enabledExtensionCount && length < sizeof(support->extensions); i++) {
        length += (size_t)snprintf(support->extensions + length, sizeof(support->extensions) - length, "%s ",
                                   info->ppEnabledExtensionNames[i]);
    }
    support->described = true;
    support->lists_extensions = length < sizeof(support->extensions);
    support->features = _saker_features_of_create_info(info);
    for (int i = 0; i < _SG_HOST_FEATURE_COUNT; i++) {
        support->host_features[i] = _saker_create_info_enables(info, &_sg_host_feature_rows[i]);
    }
    if (_sg_enables_extension(support, VK_KHR_SHADER_DRAW_PARAMETERS_EXTENSION_NAME)) {
        support->features.has[_SAKER_SHADER_shaderDrawParameters] = true;
    }
}

// Only the core structs are asked for; the features of extensions count as offered.
static void _sg_read_offered_shader_features(_sg_shader_support_t* support, const _sg_gpu_t* gpu) {
    const _saker_extension_set_t no_extensions = _SAKER_ZERO;
    support->features = _saker_query_features(&gpu->vk, gpu->physical_device, &no_extensions);
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        support->features.has[i] |= _saker_feature_rows[i].extension != _SAKER_EXTENSION_NONE;
    }
    for (int i = 0; i < _SG_HOST_FEATURE_COUNT; i++) {
        support->host_features[i] = true;
    }
}

// `support` is all zero, and `device_create_info` may be null.
static void _sg_query_shader_support(_sg_shader_support_t* support, const _sg_gpu_t* gpu,
                                     const void* device_create_info) {
    if (device_create_info) {
        _sg_read_enabled_shader_features(support, (const VkDeviceCreateInfo*)device_create_info);
    } else {
        _sg_read_offered_shader_features(support, gpu);
    }
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        const _saker_feature_row_t* row = &_saker_feature_rows[i];
        if (row->structure == _SAKER_STRUCT_NONE && _sg_enables_extension(support, row->name)) {
            support->features.has[i] = true;
        }
    }

    _SAKER_VK_STRUCT(VkPhysicalDeviceFloatControlsProperties, floats, PHYSICAL_DEVICE_FLOAT_CONTROLS_PROPERTIES);
    _SAKER_VK_STRUCT(VkPhysicalDeviceProperties2, properties, PHYSICAL_DEVICE_PROPERTIES_2);
    support->subgroups.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_PROPERTIES;
    floats.pNext = &support->subgroups;
    properties.pNext = &floats;
    gpu->vk.vkGetPhysicalDeviceProperties2(gpu->physical_device, &properties);

    // Vulkan's struct has SignedZeroInfNanPreserve first, which is SPIR-V's third mode.
    static const uint8_t modes[] = {2, 0, 1, 3, 4};
    VkBool32 flags[3 * _SAKER_COUNT(modes)];
    memcpy(flags,
           (const char*)&floats +
               offsetof(VkPhysicalDeviceFloatControlsProperties, shaderSignedZeroInfNanPreserveFloat16),
           sizeof(flags));
    for (uint32_t i = 0; i < _SAKER_COUNT(flags); i++) {
        support->float_controls |= flags[i] ? 1u << (3u * modes[i / 3] + i % 3) : 0;
    }
}

// One stage under examination.
typedef struct {
    const _sg_context_t* context;
    const _sg_shader_support_t* support;
    sg_shader_stage stage;
    bool extended; // it declares a SPIR-V extension that Vulkan 1.3 does not include
} _sg_support_check_t;

// Gives `present`. `what` is the thing in the code that needs the feature.
static _SG_NOINLINE bool _sg_stage_needs(_sg_support_check_t* check, bool present, const char* feature,
                                         const char* what) {
    if (!present) {
        _SG_ERROR(check->context, SGX_LOGITEM_FEATURE_MISSING, "the %s stage needs %s for %s",
                  _sg_stage_name(check->stage), feature, what);
    }
    return present;
}

// Most SPIR-V extensions have the name of their Vulkan extension, or its end, apart from the vendor.
static bool _sg_check_spirv_extension(_sg_support_check_t* check, const char* name) {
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
    check->extended = true;
    for (size_t i = 0; i < _SAKER_COUNT(renamed); i++) {
        if (strcmp(name, renamed[i].spirv) == 0) {
            return _sg_stage_needs(check, _sg_enables_extension(check->support, renamed[i].vulkan), renamed[i].vulkan,
                                   name);
        }
    }
    const char* vendor = strchr(name, '_');
    const char* ending = vendor ? strchr(vendor + 1, '_') : NULL;
    return _sg_stage_needs(check, ending && _sg_enables_extension(check->support, ending), "the Vulkan extension",
                           name);
}

// One that the table lacks is taken to come with an extension that the code declares.
static bool _sg_check_spirv_capability(_sg_support_check_t* check, uint32_t number) {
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
        55,   // StorageImageReadWithoutFormat, checked by format
        56,   // StorageImageWriteWithoutFormat, likewise
        4437, // DeviceGroup
        4464, // DenormPreserve; the float controls are checked by execution mode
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
    char what[_SG_EXTENSION_NAME_SIZE];
    (void)snprintf(what, sizeof(what), "the SPIR-V capability %u", number);
    const char* feature = NULL;
    bool present = false;
    for (int i = 0; i < (int)_SAKER_COUNT(_sg_spirv_capabilities) && !present; i++) {
        if (_sg_spirv_capabilities[i].number != number) {
            continue;
        }
        (void)snprintf(what, sizeof(what), "the SPIR-V capability %s", _sg_spirv_capabilities[i].name);
        if (_sg_spirv_capabilities[i].subgroup_operation) {
            const bool supported =
                (support->subgroups.supportedOperations & _sg_spirv_capabilities[i].subgroup_operation) != 0;
            return _sg_stage_needs(check, supported, "more subgroupSupportedOperations", what);
        }
        const bool of_host = i < _SG_HOST_FEATURE_COUNT;
        const int bit = of_host ? i : _sg_spirv_capabilities[i].feature;
        feature = of_host ? _sg_host_feature_rows[i].name : _saker_feature_rows[bit].name;
        present = of_host ? support->host_features[bit] : support->features.has[bit];
    }
    if (!feature) {
        return _sg_stage_needs(check, check->extended || !support->described, "a feature", what);
    }
    return _sg_stage_needs(check, present, feature, what);
}

// Extensions first: they follow the capabilities in the code, but say more of what is missing.
static bool _sg_check_declarations(_sg_support_check_t* check, sg_range code) {
    _sg_spirv_t module;
    _sg_spirv_wrap(&module, code);
    uint32_t at = _SG_SPIRV_HEADER_WORDS;
    while (_sg_spirv_opcode(&module, at) == _SG_OP_CAPABILITY) {
        at = _sg_spirv_next(&module, at);
    }
    const uint32_t capabilities_end = at;
    bool ok = true;
    for (; ok && _sg_spirv_opcode(&module, at) == _SG_OP_EXTENSION; at = _sg_spirv_next(&module, at)) {
        char name[_SG_EXTENSION_NAME_SIZE];
        _sg_spirv_copy_string(&module, at, 1, name, sizeof(name));
        ok = _sg_check_spirv_extension(check, name);
    }
    for (at = _SG_SPIRV_HEADER_WORDS; ok && at < capabilities_end; at = _sg_spirv_next(&module, at)) {
        ok = _sg_check_spirv_capability(check, _sg_spirv_word(&module, at + 1));
    }
    return ok;
}

static bool _sg_check_undeclared_needs(_sg_support_check_t* check, const _sg_spirv_interface_t* uses) {
    // In the order of _sg_spirv_need_t.
    static const struct {
        _saker_feature_t feature;
        const char* what;
    } rows[_SG_NEEDS_FEATURE_COUNT] = {
        {_SAKER_SHADER_scalarBlockLayout, "the layout of a block"},
        {_SAKER_SHADER_uniformBufferStandardLayout, "the layout of a uniform block"},
        {_SAKER_SHADER_maintenance4, "LocalSizeId"},
        {_SAKER_SHADER_shaderZeroInitializeWorkgroupMemory, "an initialised shared variable"},
        {_SAKER_SHADER_shaderSubgroupExtendedTypes, "a subgroup operation"},
        {_SAKER_SHADER_shaderSubgroupClock, "reading the clock"},
        {_SAKER_SHADER_shaderDeviceClock, "reading the clock"},
        {_SAKER_SHADER_vertexPipelineStoresAndAtomics, "a storage buffer that is not declared readonly"},
        {_SAKER_SHADER_fragmentStoresAndAtomics, "a storage buffer that is not declared readonly"},
        {_SAKER_SHADER_shaderBufferInt64Atomics, "an atomic operation"},
        {_SAKER_SHADER_shaderSharedInt64Atomics, "an atomic operation"},
        {_SAKER_SHADER_shaderBufferFloat32Atomics, "an atomic operation"},
        {_SAKER_SHADER_shaderBufferFloat32AtomicAdd, "an atomic operation"},
        {_SAKER_SHADER_shaderSharedFloat32Atomics, "an atomic operation"},
        {_SAKER_SHADER_shaderSharedFloat32AtomicAdd, "an atomic operation"},
        {_SAKER_SHADER_shaderImageFloat32Atomics, "an atomic operation"},
        {_SAKER_SHADER_shaderImageFloat32AtomicAdd, "an atomic operation"},
    };
    const _sg_shader_support_t* support = check->support;
    uint32_t needs = uses->needs;
    if (support->features.has[_SAKER_SHADER_scalarBlockLayout]) {
        needs &= support->described ? ~(1u << _SG_NEEDS_STD430_UNIFORMS) : ~0u; // it allows that layout too
    }
    for (int i = 0; i < _SG_NEEDS_FEATURE_COUNT; i++) {
        if (needs & (1u << i)) {
            const int feature = (int)rows[i].feature;
            if (!_sg_stage_needs(check, support->features.has[feature], _saker_feature_rows[feature].name,
                                 rows[i].what)) {
                return false;
            }
        }
    }
    const bool has_subgroups =
        (support->subgroups.supportedStages & (VkShaderStageFlags)_sg_vk_stage(check->stage)) != 0;
    const bool has_quads = check->stage != SG_SHADERSTAGE_VERTEX || support->subgroups.quadOperationsInAllStages;
    bool ok = _sg_stage_needs(check, has_subgroups || !(needs & (1u << _SG_NEEDS_SUBGROUPS)),
                              "to be among subgroupSupportedStages", "a subgroup operation");
    ok &= _sg_stage_needs(check, has_quads || !(needs & (1u << _SG_NEEDS_QUADS)), "subgroupQuadOperationsInAllStages",
                          "a quad operation");
    ok &= _sg_stage_needs(check, !(uses->float_controls & ~support->float_controls),
                          "more of VkPhysicalDeviceFloatControlsProperties", "an execution mode");
    return ok;
}

// False, with an error, if the device lacks what the stage needs. The code has been read without a problem.
static bool _sg_check_stage_support(const _sg_context_t* context, const _sg_shader_support_t* support,
                                    const _sg_stage_code_t* code) {
    SOKOL_ASSERT(!code->uses.problem);
    _sg_support_check_t check = {context, support, code->stage, false};
    if (!_sg_check_declarations(&check, code->bytecode)) {
        return false;
    }
    return _sg_check_undeclared_needs(&check, &code->uses);
}

_SG_END_SETUP_CODE
