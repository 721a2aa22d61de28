// Where a hand-written shader desc contradicts the shader's code, the code takes precedence.
#include "gfx/shaders/stages.h"

namespace shaders {
namespace {

constexpr sg_log_item kMismatch = SGX_LOGITEM_SHADER_DESC_MISMATCH;

using Corrections = GfxTest;

// Returns a desc with a texture at views[1] and binding 1, paired with a sampler at samplers[0] and binding 2.
sg_shader_desc sampling_desc(sg_image_sample_type texture, sg_sampler_type sampler) {
    return {.views = {{}, {.texture = {.stage = kCompute, .sample_type = texture, .spirv_set1_binding_n = 1}}},
            .samplers = {{.stage = kCompute, .sampler_type = sampler, .spirv_set1_binding_n = 2}},
            .texture_sampler_pairs = {{.stage = kCompute, .view_slot = 1}}};
}

TEST_F(Corrections, SampleAndSamplerTypesFollowTheCodeThroughFunctions) {
    const sg_shader_desc integers = compute_desc(R"(
        layout(set = 1, binding = 1) uniform itexture2D numbers;
        layout(set = 1, binding = 2) uniform sampler point;
        int look_up(itexture2D t, sampler s) { return textureLod(isampler2D(t, s), vec2(0), 0).x; }
        void main() { results[0] = look_up(numbers, point); })",
                                                 sampling_desc(SG_IMAGESAMPLETYPE_FLOAT, SG_SAMPLERTYPE_FILTERING));
    const sg_shader_desc shadows = compute_desc(R"(
        layout(set = 1, binding = 1) uniform texture2D shadow_map;
        layout(set = 1, binding = 2) uniform sampler point;
        void main() { results[0] = uint(textureLod(sampler2DShadow(shadow_map, point), vec3(0), 0)); })",
                                                sampling_desc(SG_IMAGESAMPLETYPE_FLOAT, SG_SAMPLERTYPE_FILTERING));
    const struct {
        const sg_shader_desc& desc;
        const char* name;
        sg_image_sample_type texture;
        sg_sampler_type sampler;
    } cases[] = {{integers, "\"numbers\"", SG_IMAGESAMPLETYPE_SINT, SG_SAMPLERTYPE_NONFILTERING},
                 {shadows, "\"shadow_map\"", SG_IMAGESAMPLETYPE_DEPTH, SG_SAMPLERTYPE_COMPARISON}};
    for (const auto& expected : cases) {
        sg_shader shader{};
        const Logged logged = capture_log([&] { shader = sg_make_shader(expected.desc); });
        EXPECT_EQ(logged.items, (Items{kMismatch, kMismatch}));
        EXPECT_THAT(logged.text, testing::AllOf(testing::HasSubstr(expected.name), testing::HasSubstr("\"point\"")));
        EXPECT_EQ(sg_query_shader_desc(shader).views[1].texture.sample_type, expected.texture);
        EXPECT_EQ(sg_query_shader_desc(shader).samplers[0].sampler_type, expected.sampler);
    }
}

TEST_F(Corrections, AShadowMapMayAlsoBeSampledWithoutComparison) {
    sg_shader_desc desc = sampling_desc(SG_IMAGESAMPLETYPE_FLOAT, SG_SAMPLERTYPE_COMPARISON);
    desc.samplers[1] = {.stage = kCompute, .spirv_set1_binding_n = 3};
    desc.texture_sampler_pairs[1] = {.stage = kCompute, .view_slot = 1, .sampler_slot = 1};
    const sg_shader shader = sg_make_shader(compute_desc(R"(
        layout(set = 1, binding = 1) uniform texture2D shadow_map;
        layout(set = 1, binding = 2) uniform sampler comparing;
        layout(set = 1, binding = 3) uniform sampler plain;
        void main() {
            results[0] = uint(textureLod(sampler2DShadow(shadow_map, comparing), vec3(0.125), 0));
            results[1] = uint(100 * textureLod(sampler2D(shadow_map, plain), vec2(0), 0).r);
        })",
                                                         desc));
    const sg_image depth =
        draw({.shader = make_graphics_shader(kFullScreenVertex, "void main() { gl_FragDepth = 0.25; }"),
              .depth = {.pixel_format = SG_PIXELFORMAT_DEPTH, .write_enabled = true},
              .colors = {{.pixel_format = SG_PIXELFORMAT_NONE}}})[0];
    const sg_bindings bindings{
        .views = {{}, texture_view(depth)},
        .samplers = {sg_make_sampler({.compare = SG_COMPAREFUNC_LESS}), sg_make_sampler(sg_sampler_desc{})}};
    EXPECT_EQ(dispatch({.shader = shader}, bindings), (Words{1, 25, 0, 0}));
}

// Debug validation panics only if the bindings contradict the desc. These bindings agree with the desc and contradict
// the code, so the dispatch is skipped with an error.
TEST_F(Corrections, ABindingThatContradictsOnlyTheCodeIsLoggedAndSkipsTheDispatch) {
    sg_shader shader{};
    expect_log(kMismatch, {"\"point\"", "NONFILTERING"}, [&] {
        sg_shader_desc desc = sampling_desc(SG_IMAGESAMPLETYPE_UINT, SG_SAMPLERTYPE_NONFILTERING);
        desc.samplers[1] = {.stage = kCompute, .spirv_set1_binding_n = 3};
        desc.views[2].texture = {.stage = kCompute, .spirv_set1_binding_n = 4};
        desc.texture_sampler_pairs[1] = {.stage = kCompute, .view_slot = 2, .sampler_slot = 1};
        shader = sg_make_shader(compute_desc(R"(
            layout(set = 1, binding = 1) uniform utexture2D numbers;
            layout(set = 1, binding = 3) uniform sampler point;
            void main() { results[0] = 42 + textureLod(usampler2D(numbers, point), vec2(0), 0).x; })",
                                             desc));
    });
    const sg_bindings bindings{
        .views = {{}, texture_view(make_target(1, 1, SG_PIXELFORMAT_R32UI)), texture_view(make_texture("R"))},
        .samplers = {sg_make_sampler(sg_sampler_desc{}), sg_make_sampler({.mag_filter = SG_FILTER_LINEAR})}};
    expect_log(SGX_LOGITEM_BINDING_MISMATCH, {"\"numbers\"", "LINEAR"},
               [&] { EXPECT_EQ(dispatch({.shader = shader}, bindings), Words(4)); });
}

TEST_F(Corrections, AWrittenBufferGetsABarrierEvenIfTheDescSaysReadonly) {
    sg_shader shader{};
    expect_log(kMismatch, {"\"outcome\"", "readonly"}, [&] {
        shader = sg_make_shader(
            compute_desc("void main() { results[0] = 42; }", {.views = {{.storage_buffer = {.readonly = true}}}}));
    });
    EXPECT_FALSE(sg_query_shader_desc(shader).views[0].storage_buffer.readonly);
    EXPECT_EQ(observed(dispatch({.shader = shader})[0]), 42u);
}

TEST_F(Corrections, AStorageImageHasTheFormatAndAccessOfTheCode) {
    const sg_shader_storage_image_view wrong_view{
        .stage = kCompute, .access_format = SG_PIXELFORMAT_RGBA8, .writeonly = true, .spirv_set1_binding_n = 1};
    const sg_shader_desc desc = compute_desc(R"(
        layout(set = 1, binding = 1, r32ui) uniform uimage2D counts;
        void main() { results[0] = imageLoad(counts, ivec2(0)).x; })",
                                             {.views = {{}, {.storage_image = wrong_view}}});
    sg_shader shader{};
    EXPECT_EQ(capture_log([&] { shader = sg_make_shader(desc); }).items, (Items{kMismatch, kMismatch}));
    EXPECT_EQ(sg_query_shader_desc(shader).views[1].storage_image.access_format, SG_PIXELFORMAT_R32UI);
    EXPECT_FALSE(sg_query_shader_desc(shader).views[1].storage_image.writeonly);
}

TEST_F(Corrections, AWrongAttrBaseTypeDoesNotRejectACorrectVertexFormat) {
    sg_shader shader{};
    expect_log(kMismatch, {"attrs[0].base_type"}, [&] {
        shader = make_graphics_shader("layout(location = 0) in vec4 position; void main() { gl_Position = position; }",
                                      kWhiteFragment, {.attrs = {{.base_type = SG_SHADERATTRBASETYPE_UINT}}});
    });
    const sg_pipeline pipeline =
        sg_make_pipeline({.shader = shader, .layout = {.attrs = {{.format = SG_VERTEXFORMAT_FLOAT4}}}});
    EXPECT_EQ(sg_query_pipeline_state(pipeline), SG_RESOURCESTATE_VALID);
}

TEST_F(Corrections, AFragmentStageThatWritesABufferIsRefused) {
    expect_refused(
        kMismatch, {"\"counter\"", "only a compute stage"},
        graphics_desc(kFullScreenVertex,
                      "layout(set = 1, binding = 0) buffer counter { uint n; }; void main() { atomicAdd(n, 1); }",
                      {.views = {{.storage_buffer = {.stage = kFragment, .readonly = true}}}}));
}

TEST_F(Corrections, ABlockMustCoverThePaddingOfItsLastMatrix) {
    const auto with_size = [](uint32_t size) {
        return compute_desc(
            "layout(set = 0, binding = 0) uniform turn { mat3 m; }; void main() { results[0] = uint(m[2].z); }",
            {.uniform_blocks = {{.stage = kCompute, .size = size}}});
    };
    EXPECT_EQ(sg_query_shader_state(sg_make_shader(with_size(44))), SG_RESOURCESTATE_VALID);
    expect_refused(kMismatch, {"\"turn\"", "44 bytes"}, with_size(36));
}

TEST_F(Corrections, TwoElementsWithOneBindingAreRefusedWithoutValidation) {
    start({.disable_validation = true});
    expect_refused(kMismatch, {"binding 0"},
                   compute_desc("void main() { results[0] = 1; }", {.samplers = {{.stage = kCompute}}}));
}

} // namespace
} // namespace shaders
