// Border colours of integer textures, textures without a sampler, and descs with invalid values.
#include "gfx/shaders/stages.h"

#include <bit>
#include <cfloat>
#include <cmath>

namespace shaders {
namespace {

using Samplers = GfxTest;

constexpr char kTextures[] = R"(
    #extension GL_EXT_samplerless_texture_functions : require
    layout(set = 1, binding = 1) uniform utexture2D numbers;
    layout(set = 1, binding = 2) uniform texture2D colors;
    layout(set = 1, binding = 3) uniform sampler edge;
    #define SAMPLE_BORDER(kind, name) textureLod(kind(name, edge), vec2(2), 0)
)";
constexpr sg_shader_view kNumbers{
    .texture = {.stage = kCompute, .sample_type = SG_IMAGESAMPLETYPE_UINT, .spirv_set1_binding_n = 1}};
constexpr sg_shader_view kColors{.texture = {.stage = kCompute, .spirv_set1_binding_n = 2}};

// Returns a view of a 1x1 unsigned integer texture that has 7 in every channel.
sg_view make_texture_of_sevens() {
    const Words texel{7, 7, 7, 7};
    return texture_view(sg_make_image(
        {.width = 1, .height = 1, .pixel_format = SG_PIXELFORMAT_RGBA32UI, .data = {.mip_levels = {range_of(texel)}}}));
}

// Makes a compute shader that stores the uvec4 expression `value` in `results`. Each view is paired with the sampler
// `edge`.
sg_shader make_storing_shader(const std::string& value, const std::vector<sg_shader_view>& views) {
    sg_shader_desc desc{
        .samplers = {{.stage = kCompute, .sampler_type = SG_SAMPLERTYPE_NONFILTERING, .spirv_set1_binding_n = 3}}};
    for (size_t i = 0; i < views.size(); i++) {
        desc.views[1 + i] = views[i];
        desc.texture_sampler_pairs[i] = {.stage = kCompute, .view_slot = static_cast<uint8_t>(1 + i)};
    }
    return sg_make_shader(compute_desc(
        kTextures + ("void main() { uvec4 v = " + value + "; for (int i = 0; i < 4; i++) results[i] = v[i]; }"), desc));
}

sg_sampler make_border_sampler(sg_border_color color) {
    return sg_make_sampler({.wrap_u = SG_WRAP_CLAMP_TO_BORDER, .border_color = color, .label = "rim"});
}

TEST_F(Samplers, OneSamplerHasAnIntegerBorderForIntegerTexturesAndAFloatBorderForOthers) {
    const sg_shader integers = make_storing_shader("SAMPLE_BORDER(usampler2D, numbers)", {kNumbers});
    const sg_shader floats = make_storing_shader("floatBitsToUint(SAMPLE_BORDER(sampler2D, colors))", {kColors});
    const uint32_t one = std::bit_cast<uint32_t>(1.0f);
    const struct {
        sg_border_color color;
        Words integers, floats;
    } cases[] = {{SG_BORDERCOLOR_OPAQUE_WHITE, {1, 1, 1, 1}, {one, one, one, one}},
                 {SG_BORDERCOLOR_OPAQUE_BLACK, {0, 0, 0, 1}, {0, 0, 0, one}},
                 {SG_BORDERCOLOR_TRANSPARENT_BLACK, {0, 0, 0, 0}, {0, 0, 0, 0}}};
    for (const auto& expected : cases) {
        const sg_sampler sampler = make_border_sampler(expected.color);
        EXPECT_EQ(dispatch({.shader = integers}, {.views = {{}, make_texture_of_sevens()}, .samplers = {sampler}}),
                  expected.integers);
        EXPECT_EQ(dispatch({.shader = floats}, {.views = {{}, texture_view(make_texture("R"))}, .samplers = {sampler}}),
                  expected.floats);
    }
}

TEST_F(Samplers, ABorderSamplerThatIsUsedOnIntegerAndFloatTexturesWarnsOnce) {
    const sg_shader both = make_storing_shader(
        "SAMPLE_BORDER(usampler2D, numbers) + uvec4(SAMPLE_BORDER(sampler2D, colors))", {kNumbers, kColors});
    const sg_bindings bindings{.views = {{}, make_texture_of_sevens(), texture_view(make_texture("R"))},
                               .samplers = {make_border_sampler(SG_BORDERCOLOR_OPAQUE_WHITE)}};
    expect_log(SGX_LOGITEM_INTEGER_BORDER, {"\"rim\""}, [&] {
        dispatch({.shader = both}, bindings);
        dispatch({.shader = both}, bindings);
    });
}

TEST_F(Samplers, TexelFetchNeedsNoSampler) {
    const sg_shader shader = sg_make_shader(compute_desc(kTextures + std::string(R"(void main() {
            results[0] = texelFetch(numbers, ivec2(0), 0).x;
            results[1] = uint(texelFetch(colors, ivec2(0), 0).r);
        })"),
                                                         {.views = {{}, kNumbers, kColors}}));
    EXPECT_EQ(dispatch({.shader = shader}, {.views = {{}, make_texture_of_sevens(), texture_view(make_texture("R"))}}),
              (Words{7, 1, 0, 0}));
}

TEST_F(Samplers, AnInvalidDescValueIsReplacedByTheDefault) {
    sg_sampler_desc wrapping{};
    set_enum_value(wrapping.wrap_v, -3);
    expect_log(SGX_LOGITEM_DESC_VALUE, {"wrap_v is -3"}, [&] { sg_make_sampler(wrapping); });
    EXPECT_EQ(spy().samplers.back().addressModeV, VK_SAMPLER_ADDRESS_MODE_REPEAT);

    expect_log(SGX_LOGITEM_DESC_VALUE, {"max_lod is NaN"}, [] { sg_make_sampler({.min_lod = 1, .max_lod = NAN}); });
    EXPECT_EQ(spy().samplers.back().maxLod, FLT_MAX);

    sg_pipeline_desc blending{.shader = make_graphics_shader(kFullScreenVertex, kWhiteFragment),
                              .colors = {{.blend = {.enabled = true}}}};
    set_enum_value(blending.colors[0].blend.src_factor_rgb, 99);
    expect_log(SGX_LOGITEM_DESC_VALUE, {"colors[0].blend.src_factor_rgb is 99"},
               [&] { EXPECT_EQ(picture(draw(blending)[0]), "W"); });
}

} // namespace
} // namespace shaders
