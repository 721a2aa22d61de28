// A shader can use the features and limits that the device offers. One that needs more is refused, with a message that
// names the feature or limit.
#include "support/layer/profiles.h"
#include "gfx/shaders/stages.h"

namespace shaders {
namespace {

constexpr sg_log_item kMissing = SGX_LOGITEM_FEATURE_MISSING;
constexpr sg_log_item kExceeded = SGX_LOGITEM_LIMIT_EXCEEDED;

std::string require_extension(const std::string& name) {
    return "#extension GL_" + name + " : require\n";
}

struct OfferedFeatures {
    VkPhysicalDeviceVulkan12Features vulkan12{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES};
    VkPhysicalDeviceFeatures2 core{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, &vulkan12};

    OfferedFeatures() { vkGetPhysicalDeviceFeatures2(TestDevice::shared().physical_device, &core); }
};

// A compute shader that needs one feature. It changes results[0] from 0 to 42.
struct FeatureShader {
    const char* feature;
    VkBool32 offered;
    std::string glsl;
};

std::vector<FeatureShader> feature_shaders() {
    const OfferedFeatures offered;
    const VkPhysicalDeviceFeatures& core = offered.core.features;
    const std::string types = require_extension("EXT_shader_explicit_arithmetic_types");
    return {
        {"shaderInt64", core.shaderInt64,
         types + "void main() { results[0] = uint(uint64_t(results[0] + 42) << 40 >> 40); }"},
        {"shaderInt16", core.shaderInt16, types + "void main() { results[0] = uint(uint16_t(results[0] + 65578)); }"},
        {"shaderFloat64", core.shaderFloat64, "void main() { results[0] = uint(double(results[0]) + 42.5lf); }"},
        {"shaderInt8", offered.vulkan12.shaderInt8,
         types + "void main() { results[0] = uint(uint8_t(results[0] + 298)); }"},
        {"shaderFloat16", offered.vulkan12.shaderFloat16,
         types + "void main() { results[0] = uint(float16_t(results[0]) + 42.5hf); }"},
        {"storageBuffer8BitAccess", offered.vulkan12.storageBuffer8BitAccess,
         require_extension("EXT_shader_8bit_storage") + R"(
            layout(set = 1, binding = 0) buffer small { uint8_t bytes[]; };
            void main() { bytes[0] = uint8_t(42); })"},
        {"scalarBlockLayout", offered.vulkan12.scalarBlockLayout, require_extension("EXT_scalar_block_layout") + R"(
            layout(set = 1, binding = 0, scalar) buffer tight { uvec3 triples[]; };
            void main() { triples[0].x = 42; })"},
        {"Int64", offered.vulkan12.shaderBufferInt64Atomics, types + require_extension("EXT_shader_atomic_int64") + R"(
            layout(set = 1, binding = 0) buffer wide { uint64_t sum; };
            void main() { atomicAdd(sum, 42ul); })"},
    };
}

using Support = GfxTest;

TEST_F(Support, FeaturesThatTheDeviceOffersAreEnabled) {
    start_windowless();
    for (const auto& [feature, offered, glsl] : feature_shaders()) {
        if (offered) {
            EXPECT_EQ(observed(dispatch({.shader = sg_make_shader(compute_desc(glsl))})[0]), 42u) << feature;
        }
    }
    const std::string subgroup =
        require_extension("KHR_shader_subgroup_basic") + "void main() { if (subgroupElect()) results[0] = 42; }";
    EXPECT_EQ(observed(dispatch({.shader = sg_make_shader(compute_desc(subgroup, {}, Spirv::v1_6))})[0]), 42u);
}

TEST_F(Support, AnAddressInABlockTakesEightBytes) {
    if (!OfferedFeatures().vulkan12.bufferDeviceAddress) {
        GTEST_SKIP() << "the device lacks bufferDeviceAddress";
    }
    start_windowless();
    const auto with_size = [](uint32_t size) {
        return compute_desc(require_extension("EXT_buffer_reference") + R"(
            layout(buffer_reference) buffer node;
            layout(buffer_reference) buffer node { node next; uint value; };
            layout(set = 0, binding = 0) uniform list { vec4 tint; node first; };
            void main() { results[0] = first.next.value; })",
                            {.uniform_blocks = {{.stage = kCompute, .size = size}}});
    };
    const sg_pipeline pipeline = sg_make_pipeline({.compute = true, .shader = sg_make_shader(with_size(24))});
    EXPECT_EQ(sg_query_pipeline_state(pipeline), SG_RESOURCESTATE_VALID);
    expect_refused(SGX_LOGITEM_SHADER_DESC_MISMATCH, {"\"list\"", "24 bytes"}, with_size(20));
}

// gfx.h only reads the create info, so the test can pass one that the device was not created with.
TEST_F(Support, AFeatureMayBeEnabledThroughTheStructOfItsExtension) {
    VkPhysicalDeviceShaderFloat16Int8Features small{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_FLOAT16_INT8_FEATURES};
    small.shaderFloat16 = VK_TRUE;
    VkPhysicalDeviceVulkan13Features required{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, &small};
    required.dynamicRendering = VK_TRUE;
    required.synchronization2 = VK_TRUE;
    const VkDeviceCreateInfo info{VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, &required};
    sg_desc desc{.logger = strict_logger(), .environment = {.vulkan = TestDevice::shared().environment()}};
    desc.environment.vulkan.ext.device_create_info = &info;
    desc.ext.binding_path = SGX_BINDINGPATH_DESCRIPTOR_SETS; // `info` does not enable descriptor buffers
    stop();
    sg_setup(desc);

    // The code declares Float16 before Int8, so a refusal for Int8 shows that Float16 was accepted. It also means that
    // no shader module is created on a device that does not really have the feature enabled.
    expect_refused(kMissing, {"shaderInt8"},
                   compute_desc(require_extension("EXT_shader_explicit_arithmetic_types") + R"(
        void main() { results[0] = uint(float16_t(results[0]) + 1.0hf) + uint(uint8_t(results[1]) + uint8_t(1)); })"));
    sg_shutdown();
}

TEST_F(Support, BuiltInsThatNeedAFeatureCanBeUsed) {
    const OfferedFeatures offered;
    if (!offered.core.features.geometryShader || !offered.vulkan12.shaderOutputLayer) {
        GTEST_SKIP() << "the device lacks geometryShader or shaderOutputLayer";
    }
    start_windowless();
    const sg_shader shader = make_graphics_shader(require_extension("ARB_shader_viewport_layer_array") + R"(
        void main() { gl_Position = FULL_SCREEN; gl_Layer = gl_DrawID; gl_ViewportIndex = 0;
                      gl_ClipDistance[0] = 1; })",
                                                  R"(
        layout(location = 0) out vec4 color;
        void main() { color = vec4(gl_PrimitiveID, 1, gl_SampleID, 1); })");
    EXPECT_EQ(picture(draw({.shader = shader})[0]), "G");
}

// The shared test device enables all Vulkan 1.0 features, and of the later ones only those that gfx.h itself uses.
TEST_F(Support, AFeatureThatTheApplicationHasNotEnabledIsRefusedByName) {
    for (const auto& [feature, offered, glsl] : feature_shaders()) {
        const std::string_view name = feature;
        if (name != "shaderInt64" && name != "shaderInt16" && name != "shaderFloat64") {
            expect_refused(kMissing, {feature, "compute stage"}, compute_desc(glsl));
        }
    }
    expect_refused(kMissing, {"VK_EXT_shader_atomic_float"},
                   compute_desc(require_extension("EXT_shader_atomic_float") + R"(
        layout(set = 1, binding = 0) buffer floats { float sum; };
        void main() { atomicAdd(sum, 1.0); })"));
    expect_refused(
        kMissing, {"SPV_KHR_shader_clock"},
        compute_desc(require_extension("ARB_shader_clock") + "void main() { results[0] = clock2x32ARB().x; }"));
    expect_refused(kMissing, {"maintenance4"}, compute_desc("void main() { results[0] = 1; }", {}, Spirv::v1_6));
}

TEST_F(Support, AnotherVendorsExtensionOfTheSameNameDoesNotCount) {
    start_windowless();
    constexpr uint32_t kOpExtension = 10, kWordsBeforeExtensions = 7; // the header and OpCapability Shader
    constexpr char kName[36] = "SPV_NV_fragment_shader_barycentric";
    Words instruction(1 + sizeof(kName) / sizeof(uint32_t));
    instruction[0] = static_cast<uint32_t>(instruction.size()) << 16 | kOpExtension;
    std::memcpy(&instruction[1], kName, sizeof(kName));
    sg_shader_desc desc = graphics_desc(kFullScreenVertex, kWhiteFragment);
    Words words = compile(kFragment, kWhiteFragment);
    words.insert(words.begin() + kWordsBeforeExtensions, instruction.begin(), instruction.end());
    desc.fragment_func.bytecode = range_of(words);
    expect_refused(kMissing, {"VK_NV_fragment_shader_barycentric"}, desc);
}

TEST_F(Support, ACapabilityThatVulkanLacksIsRefused) {
    constexpr uint32_t kOpCapability = 2 << 16 | 17, kKernel = 6, kHeaderWords = 5;
    sg_shader_desc desc = graphics_desc(kFullScreenVertex, kWhiteFragment);
    Words words = compile(kFragment, kWhiteFragment);
    words.insert(words.begin() + kHeaderWords, {kOpCapability, kKernel});
    desc.fragment_func.bytecode = range_of(words);
    expect_refused(kMissing, {"fragment stage", "capability 6"}, desc);
}

TEST_F(Support, WithoutACreateInfoOfferedFeaturesCountAsEnabled) {
    const FeatureShader shader = feature_shaders()[0];
    if (!shader.offered) {
        GTEST_SKIP() << "the device lacks " << shader.feature;
    }
    const TestDevice device(TestDevice::Features::undeclared);
    start({}, device);
    EXPECT_EQ(observed(dispatch({.shader = sg_make_shader(compute_desc(shader.glsl))})[0]), 42u);
    stop();
}

// These tests run on a device profile with the lowest limits that Vulkan allows.
class Limits : public GfxTest {
protected:
    void SetUp() override {
        TestDevice::shared(); // create the shared device now, so that the profile does not apply to it
        layer::profiles() = {layer::minimum_profile()};
        start_windowless();
    }

    void TearDown() override {
        stop();
        layer::profiles().reset();
    }
};

TEST_F(Limits, VaryingsAreLimitedByMaxVertexOutputComponents) {
    const auto desc_with_varyings = [](int vectors) {
        const std::string array = " vec4 values[" + std::to_string(vectors) + "];";
        return graphics_desc("out gl_PerVertex { vec4 gl_Position; }; layout(location = 0) out" + array +
                                 "void main() { gl_Position = FULL_SCREEN; values[values.length() - 1] = vec4(1); }",
                             "layout(location = 0) in" + array +
                                 "layout(location = 0) out vec4 color;"
                                 "void main() { color = values[values.length() - 1]; }");
    };
    const sg_shader full = sg_make_shader(desc_with_varyings(15));
    EXPECT_EQ(picture(draw({.shader = full})[0]), "W");
    expect_refused(kExceeded, {"maxVertexOutputComponents is 64", "is 68"}, desc_with_varyings(16));
    expect_refused(kExceeded, {"maxVertexOutputComponents is 64", "is 65"},
                   {.shader = full, .primitive_type = SG_PRIMITIVETYPE_POINTS});
}

TEST_F(Limits, SharedMemoryAndTexelOffsetsBeyondTheLimitsAreRefused) {
    const auto desc_with_shared_words = [](const std::string& count) {
        return compute_desc("shared uint cache[" + count + "]; void main() { cache[4] = 42; results[0] = cache[4]; }");
    };
    EXPECT_EQ(observed(dispatch({.shader = sg_make_shader(desc_with_shared_words("4096"))})[0]), 42u);
    expect_refused(kExceeded, {"maxComputeSharedMemorySize is 16384", "16388"}, desc_with_shared_words("4097"));
    expect_refused(kExceeded, {"minTexelOffset", "-2000"},
                   compute_desc(require_extension("EXT_samplerless_texture_functions") + R"(
        layout(set = 1, binding = 1) uniform utexture2D numbers;
        void main() { results[0] = texelFetchOffset(numbers, ivec2(0), 0, ivec2(0, -2000)).x; })",
                                {.views = {{},
                                           {.texture = {.stage = kCompute,
                                                        .sample_type = SG_IMAGESAMPLETYPE_UINT,
                                                        .spirv_set1_binding_n = 1}}}}));
}

TEST_F(Support, GatherOffsetsHaveLimitsOfTheirOwn) {
    expect_refused(kExceeded, {"maxTexelGatherOffset", "2000"},
                   compute_desc(R"(
        layout(set = 1, binding = 1) uniform texture2D colors;
        layout(set = 1, binding = 2) uniform sampler point;
        void main() { results[0] = uint(textureGatherOffset(sampler2D(colors, point), vec2(0), ivec2(2000, 0)).x); })",
                                {.views = {{}, {.texture = {.stage = kCompute, .spirv_set1_binding_n = 1}}},
                                 .samplers = {{.stage = kCompute, .spirv_set1_binding_n = 2}},
                                 .texture_sampler_pairs = {{.stage = kCompute, .view_slot = 1}}}));
}

TEST_F(Limits, AStorageBufferThatTheCodeDoesNotDeclareReadonlyNeedsAFeature) {
    const auto desc_with_qualifier = [](const std::string& qualifier) {
        return graphics_desc(kFullScreenVertex,
                             "layout(set = 1, binding = 0) " + qualifier + R"( buffer palette { vec4 first; };
                layout(location = 0) out vec4 color; void main() { color = first; })",
                             {.views = {{.storage_buffer = {.stage = kFragment, .readonly = true}}}});
    };
    EXPECT_EQ(sg_query_shader_state(sg_make_shader(desc_with_qualifier("readonly"))), SG_RESOURCESTATE_VALID);
    expect_refused(kMissing, {"fragmentStoresAndAtomics", "readonly"}, desc_with_qualifier(""));
}

TEST_F(Limits, AnUnusedSharedVariableCountsAgainstTheLimit) {
    expect_refused(kExceeded, {"maxComputeSharedMemorySize"},
                   compute_desc("shared uint cache[4097]; void main() { results[0] = 1; }"));
}

TEST_F(Limits, VertexInputAndFragmentOutputLocationsBeyondTheLimitsAreRefused) {
    const auto desc_with_locations = [](int input, int output) {
        return graphics_desc("layout(location = " + std::to_string(input) + ") in float unread;" + kFullScreenVertex,
                             "layout(location = " + std::to_string(output) +
                                 ") out float red; void main() { red = 1; }");
    };
    EXPECT_EQ(sg_query_shader_state(sg_make_shader(desc_with_locations(15, 3))), SG_RESOURCESTATE_VALID);
    expect_refused(kExceeded, {"maxVertexInputAttributes is 16", "is 17"}, desc_with_locations(16, 3));
    expect_refused(kExceeded, {"maxFragmentOutputAttachments is 4", "is 5"}, desc_with_locations(15, 4));
}

TEST_F(Limits, OutputsAndStorageBuffersShareALimit) {
    sg_shader_desc desc = graphics_desc(kFullScreenVertex, kWhiteFragment);
    for (uint8_t i = 0; i < 4; i++) {
        desc.views[i].storage_buffer = {.stage = kFragment, .readonly = true, .spirv_set1_binding_n = i};
    }
    expect_refused(kExceeded, {"maxFragmentCombinedOutputResources is 4"}, {.shader = sg_make_shader(desc)});
}

TEST_F(Limits, SizesFromSpecializationConstantsAreCheckedForEachPipeline) {
    const sg_shader shader = sg_make_shader(compute_desc(R"(
        layout(local_size_x_id = 0) in;
        layout(constant_id = 1) const int rows = 100000;
        shared uint cache[rows * int(gl_WorkGroupSize.x) - 1];
        void main() { cache[0] = cache.length(); barrier(); results[0] = cache[0]; })"));
    const auto desc_with_constants = [&](double width, double rows) {
        return sg_pipeline_desc{.compute = true,
                                .shader = shader,
                                .ext = {.constants = {{.set = true, .value = width}, {.set = true, .value = rows}}}};
    };
    EXPECT_EQ(observed(dispatch(desc_with_constants(128, 32))[0]), 4095u);
    expect_refused(kExceeded, {"129x1x1"}, desc_with_constants(129, 1));
    expect_refused(kExceeded, {"maxComputeSharedMemorySize"}, desc_with_constants(128, 33));
    expect_refused(SGX_LOGITEM_CONSTANT_VALUE, {"length 0"}, desc_with_constants(1, 1));
    expect_refused(SGX_LOGITEM_CONSTANT_VALUE, {"length -1"}, desc_with_constants(0, 8));
}

TEST_F(Support, AUniformArrayThatAConstantMakesLongerThanItsBlockIsRefused) {
    const sg_shader shader = sg_make_shader(compute_desc(R"(
        layout(constant_id = 0) const int count = 2;
        layout(set = 0, binding = 0) uniform lights { uvec4 colors[count]; };
        void main() { results[0] = colors[count - 1].x; })",
                                                         {.uniform_blocks = {{.stage = kCompute, .size = 32}}}));
    EXPECT_EQ(sg_query_pipeline_state(sg_make_pipeline({.compute = true, .shader = shader})), SG_RESOURCESTATE_VALID);
    expect_refused(SGX_LOGITEM_SHADER_DESC_MISMATCH, {"\"lights\"", "48 bytes"},
                   {.compute = true, .shader = shader, .ext = {.constants = {{.set = true, .value = 3}}}});
}

TEST_F(Support, TooManyClipDistancesAreRefused) {
    if (!TestDevice::shared().core.features.shaderClipDistance) {
        GTEST_SKIP() << "the device lacks shaderClipDistance";
    }
    expect_refused(
        kExceeded, {"maxClipDistances"},
        graphics_desc("void main() { gl_Position = FULL_SCREEN; gl_ClipDistance[99] = 1; }", kWhiteFragment));
}

} // namespace
} // namespace shaders
