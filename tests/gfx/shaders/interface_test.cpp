// Interface matching. When the vertex layout, the stages and the attachments do not match, gfx.h either patches the
// shader into a valid pipeline or refuses it with a message that names the variable.
#include "gfx/shaders/stages.h"

#include <bit>

namespace shaders {
namespace {

constexpr sg_log_item kInterface = SGX_LOGITEM_SHADER_INTERFACE;
constexpr sg_color_target_state kUintTarget{.pixel_format = SG_PIXELFORMAT_RGBA32UI};
constexpr uint32_t kOneBits = std::bit_cast<uint32_t>(1.0f);
constexpr char kCopyBitsFragment[] = R"(
    layout(location = 0) flat in uvec4 bits;
    layout(location = 0) out uvec4 color;
    void main() { color = bits; })";

class Interface : public GfxTest, public testing::WithParamInterface<Spirv> {
protected:
    static sg_shader make_shader(const std::string& vertex, const std::string& fragment) {
        return sg_make_shader(graphics_desc(vertex, fragment, {}, GetParam()));
    }

    // Makes a shader that declares the vertex `inputs` and writes the uvec4 expression `bits` to colour attachment 0.
    static sg_shader make_shader_showing(const std::string& inputs, const std::string& bits) {
        return make_shader(
            inputs + "layout(location = 0) flat out uvec4 bits; void main() { gl_Position = FULL_SCREEN; bits = " +
                bits + "; }",
            kCopyBitsFragment);
    }

    // Returns bindings with a vertex buffer that holds `vertex` three times.
    static sg_bindings bind_triangle(const Words& vertex) {
        Words all;
        for (int i = 0; i < 3; i++) {
            all.insert(all.end(), vertex.begin(), vertex.end());
        }
        return {.vertex_buffers = {sg_make_buffer({.data = range_of(all)})}};
    }

    // Draws, expects one interface warning that contains `parts`, and returns the pixel of colour attachment 0.
    static Readback<Words> draw_expecting_warning(const std::vector<std::string>& parts, const sg_pipeline_desc& desc,
                                                  const sg_bindings& bindings = {}) {
        Readback<Words> words;
        expect_log(kInterface, parts, [&] { words = read_words(draw(desc, bindings)[0]); });
        return words;
    }
};

INSTANTIATE_TEST_SUITE_P(, Interface, testing::Values(Spirv::v1_0, Spirv::v1_4),
                         [](const auto& info) { return info.param == Spirv::v1_0 ? "spirv10" : "spirv14"; });

TEST_P(Interface, AnInputWithoutAnAttributeReadsZeroZeroZeroOneAndWarns) {
    const struct {
        const char *input, *bits;
        Words expected;
    } cases[] = {
        {"layout(location = 3) in vec4 extra;", "floatBitsToUint(extra)", {0, 0, 0, kOneBits}},
        {"layout(location = 3) in ivec4 extra;", "uvec4(extra + 5)", {5, 5, 5, 6}},
        {"layout(location = 3) in uvec4 extra;", "uvec4(extra.w, extra.x, 7, 7)", {1, 0, 7, 7}},
        {"layout(location = 3) in uint extra;", "uvec4(extra + 2)", {2, 2, 2, 2}},
        {"layout(location = 3, component = 2) in uvec2 extra;", "uvec4(extra, 7, 7)", {0, 1, 7, 7}},
    };
    for (const auto& [input, bits, expected] : cases) {
        EXPECT_EQ(draw_expecting_warning({"\"extra\"", "attrs[3]"},
                                         {.shader = make_shader_showing(input, bits), .colors = {kUintTarget}}),
                  expected)
            << input;
    }
}

TEST_P(Interface, AnUnreadInputNeedsNoAttribute) {
    const sg_shader shader = make_shader_showing("layout(location = 0) in vec4 unread;", "uvec4(9)");
    EXPECT_EQ(read_words(draw({.shader = shader, .colors = {kUintTarget}})[0]), (Words{9, 9, 9, 9}));
}

TEST_P(Interface, AnAttributeWithoutAnInputIsIgnored) {
    const sg_pipeline_desc desc{
        .shader = make_shader_showing("layout(location = 1) in uint second;", "uvec4(second)"),
        .layout = {.attrs = {{.format = SG_VERTEXFORMAT_UINT}, {.format = SG_VERTEXFORMAT_UINT}}},
        .colors = {kUintTarget}};
    EXPECT_EQ(read_words(draw(desc, bind_triangle({3, 4}))[0]), (Words{4, 4, 4, 4}));
}

TEST_P(Interface, AttributesAfterAGapAreRead) {
    const sg_shader shader =
        make_shader_showing("layout(location = 0) in uint a; layout(location = 1) in uvec4 skipped;"
                            "layout(location = 2) in uint c;",
                            "uvec4(a, skipped.zw, c)");
    const sg_pipeline_desc desc{
        .shader = shader,
        .layout = {.attrs = {{.format = SG_VERTEXFORMAT_UINT}, {}, {.format = SG_VERTEXFORMAT_UINT}}},
        .colors = {kUintTarget}};
    EXPECT_EQ(draw_expecting_warning({"\"skipped\""}, desc, bind_triangle({3, 4})), (Words{3, 0, 1, 4}));
}

TEST_P(Interface, MatrixColumnsThatHaveAnAttributeAreRead) {
    const sg_shader shader =
        make_shader_showing("layout(location = 0) in mat2x4 world[2];",
                            "floatBitsToUint(vec4(world[0][0].x, world[0][1].x, world[1][0].x, world[1][1].w))");
    const sg_pipeline_desc desc{
        .shader = shader,
        .layout = {.attrs = {{.format = SG_VERTEXFORMAT_FLOAT}, {}, {.format = SG_VERTEXFORMAT_FLOAT}}},
        .colors = {kUintTarget}};
    const uint32_t two = std::bit_cast<uint32_t>(2.0f);
    EXPECT_EQ(draw_expecting_warning({"\"world\"", "attrs[1]"}, desc, bind_triangle({kOneBits, two})),
              (Words{kOneBits, 0, two, kOneBits}));
}

TEST_P(Interface, AnAttributeOfAnotherNumberTypeKeepsItsBits) {
    const sg_pipeline_desc desc{.shader = make_shader_showing("layout(location = 0) in ivec4 joints;", "uvec4(joints)"),
                                .layout = {.attrs = {{.format = SG_VERTEXFORMAT_UBYTE4}}},
                                .colors = {kUintTarget}};
    EXPECT_EQ(draw_expecting_warning({"\"joints\"", "UBYTE4"}, desc, bind_triangle({0xFF030201})),
              (Words{1, 2, 3, 255}));
}

TEST_P(Interface, AMisalignedAttributeIsRefused) {
    expect_refused(SGX_LOGITEM_LIMIT_EXCEEDED, {"attrs[0]", "multiples of 4"},
                   {.shader = make_shader_showing("layout(location = 0) in uint a;", "uvec4(a)"),
                    .layout = {.buffers = {{.stride = 8}}, .attrs = {{.offset = 2, .format = SG_VERTEXFORMAT_UINT}}},
                    .colors = {kUintTarget}});
}

TEST_P(Interface, APointIsOnePixelUnlessTheShaderWritesPointSize) {
    const std::string set_position = "gl_Position = vec4(0, 0, 0, 1);";
    const struct {
        std::string vertex;
        const char* picture;
    } cases[] = {
        {"void main() { " + set_position + " }", ".../.W./..."},
        {"out gl_PerVertex { vec4 gl_Position; }; void main() { " + set_position + " }", ".../.W./..."},
        {"void main() { " + set_position + " if (gl_VertexIndex > 0) gl_PointSize = 3; }", ".../.W./..."},
        {"void main() { " + set_position + " gl_PointSize = 3; }", "WWW/WWW/WWW"},
    };
    for (const auto& [vertex, expected] : cases) {
        const sg_image target = make_target(3, 3);
        begin_clearing(target);
        sg_apply_pipeline(sg_make_pipeline(
            {.shader = make_shader(vertex, kWhiteFragment), .primitive_type = SG_PRIMITIVETYPE_POINTS}));
        sg_draw(0, 1, 1);
        sg_end_pass();
        EXPECT_EQ(picture(target), expected) << vertex;
    }
}

TEST_P(Interface, AFragmentInputWithoutAnOutputReadsZeroZeroZeroOne) {
    const sg_shader shader = make_shader(kFullScreenVertex, R"(
        layout(location = 2) in vec4 tint;
        layout(location = 0) out uvec4 color;
        void main() { color = floatBitsToUint(tint + interpolateAtCentroid(tint.x)); })");
    EXPECT_EQ(draw_expecting_warning({"\"tint\"", "location 2"}, {.shader = shader, .colors = {kUintTarget}}),
              (Words{0, 0, 0, kOneBits}));
}

TEST_P(Interface, AVaryingOfAnotherTypeOrLengthIsAdapted) {
    const sg_shader shorter =
        make_shader("layout(location = 0) out vec2 pair; void main() { gl_Position = FULL_SCREEN; pair = vec2(1); }",
                    kCopyBitsFragment);
    EXPECT_EQ(draw_expecting_warning({"\"pair\"", "\"bits\""}, {.shader = shorter, .colors = {kUintTarget}}),
              (Words{kOneBits, kOneBits, 0, 1}));

    const sg_shader longer = make_shader(
        "layout(location = 0) out uvec4 four; void main() { gl_Position = FULL_SCREEN; four = uvec4(5, 6, 7, 8); }",
        "layout(location = 0) flat in uvec2 two; layout(location = 0) out uvec4 color;"
        "void main() { color = two.xyxy; }");
    EXPECT_EQ(read_words(draw({.shader = longer, .colors = {kUintTarget}})[0]), (Words{5, 6, 5, 6}));
}

TEST_P(Interface, MismatchedBlocksAreRefusedAndUnreadOutputsAreAllowed) {
    const std::string vertex = R"(
        layout(location = 0) out surface { vec4 normal; } result;
        out more { layout(location = 3) vec2 uv; };
        layout(location = 5) out float fog;
        void main() { gl_Position = FULL_SCREEN; result.normal = vec4(1); uv = vec2(1); fog = 1; })";
    EXPECT_EQ(picture(draw({.shader = make_shader(vertex, kWhiteFragment)})[0]), "W");
    expect_refused(kInterface, {"\"surface\"", "\"bits\""},
                   {.shader = make_shader(vertex, kCopyBitsFragment), .colors = {kUintTarget}});
}

TEST_P(Interface, StagesMayGroupTheSameComponentsDifferently) {
    start_windowless(); // for maintenance4
    const struct {
        const char *outputs, *stores, *inputs, *color;
        Words expected;
    } cases[] = {
        {"layout(location = 0) out uvec4 a;",
         "a = uvec4(1, 2, 3, 4);",
         "layout(location = 0, component = 3) flat in uint w;",
         "uvec4(w)",
         {4, 4, 4, 4}},
        {"layout(location = 0) out uvec4 a;",
         "a = uvec4(1, 2, 3, 4);",
         "layout(location = 0) flat in uvec2 xy; layout(location = 0, component = 2) flat in uvec2 zw;",
         "uvec4(zw, xy)",
         {3, 4, 1, 2}},
        {"layout(location = 0) out uvec4 a[3];",
         "for (int i = 0; i < 3; i++) a[i] = uvec4(i + 1);",
         "layout(location = 0) flat in uvec4 a[2];",
         "uvec4(a[0].xy, a[1].xy)",
         {1, 1, 2, 2}},
        {"layout(location = 0) out uvec4 a[2];",
         "a[0] = uvec4(1, 2, 7, 7); a[1] = uvec4(3, 4, 7, 7);",
         "layout(location = 0) flat in uvec2 a[2];",
         "uvec4(a[0], a[1])",
         {1, 2, 3, 4}},
        {"layout(location = 0) out uvec4 a[2];",
         "a[0] = uvec4(1); a[1] = uvec4(2);",
         "layout(location = 1) flat in uvec4 second;",
         "second",
         {2, 2, 2, 2}},
    };
    for (const auto& [outputs, stores, inputs, color, expected] : cases) {
        const sg_shader shader = make_shader(
            std::string(outputs) + "void main() { gl_Position = FULL_SCREEN; " + stores + " }",
            std::string(inputs) + "layout(location = 0) out uvec4 color; void main() { color = " + color + "; }");
        EXPECT_EQ(read_words(draw({.shader = shader, .colors = {kUintTarget}})[0]), expected) << inputs;
    }
}

TEST_P(Interface, ResourcesThatAreDeclaredAndNotUsedNeedNoDesc) {
    const std::string unused = R"(
        layout(set = 1, binding = 5) uniform texture2D spare;
        layout(set = 3, binding = 0) uniform elsewhere { vec4 a; };
        layout(push_constant) uniform pushed { vec4 b; };)";
    EXPECT_EQ(picture(draw({.shader = make_shader(kFullScreenVertex, unused + kWhiteFragment)})[0]), "W");
}

TEST_P(Interface, ADoubleInputWithoutAnAttributeReadsZeroZeroZeroOne) {
    if (!TestDevice::shared().core.features.shaderFloat64) {
        GTEST_SKIP() << "the device lacks shaderFloat64";
    }
    const sg_shader shader = make_shader_showing("layout(location = 0) in dvec4 wide;", "uvec4(wide * 3 + 1)");
    EXPECT_EQ(draw_expecting_warning({"\"wide\""}, {.shader = shader, .colors = {kUintTarget}}), (Words{1, 1, 1, 4}));
}

TEST_P(Interface, AMatrixWithShortColumnsIsReadWhole) {
    const sg_vertex_attr_state column{.format = SG_VERTEXFORMAT_FLOAT2};
    const sg_pipeline_desc desc{
        .shader = make_shader_showing("layout(location = 0) in mat2 turn;", "floatBitsToUint(vec4(turn[1], turn[0]))"),
        .layout = {.attrs = {column, column}},
        .colors = {kUintTarget}};
    EXPECT_EQ(read_words(draw(desc, bind_triangle({kOneBits, kOneBits + 1, kOneBits + 2, kOneBits + 3}))[0]),
              (Words{kOneBits + 2, kOneBits + 3, kOneBits, kOneBits + 1}));
}

TEST_P(Interface, AlphaToCoverageWorksWithoutAColorAttachment) {
    for (const int alpha : {0, 1}) {
        const sg_shader shader =
            make_shader(kFullScreenVertex, "layout(location = 0) out vec4 color; void main() { color = vec4(" +
                                               std::to_string(alpha) + "); gl_FragDepth = 0.25; }");
        const sg_image depth = draw({.shader = shader,
                                     .depth = {.pixel_format = SG_PIXELFORMAT_DEPTH, .write_enabled = true},
                                     .colors = {{.pixel_format = SG_PIXELFORMAT_NONE}},
                                     .alpha_to_coverage_enabled = true})[0];
        EXPECT_EQ(read_words(depth), Words{std::bit_cast<uint32_t>(alpha ? 0.25f : 1.0f)});
    }
}

TEST_P(Interface, AnAttachmentWithoutAnOutputKeepsItsContents) {
    const std::vector<sg_image> targets =
        draw({.shader = make_shader(kFullScreenVertex, kWhiteFragment), .color_count = 2, .colors = {{}, kUintTarget}});
    EXPECT_EQ(picture(targets[0]), "W");
    EXPECT_EQ(read_words(targets[1]), (Words{0, 0, 0, 0}));
    // A driver might write zeros for the missing output, so also check with a clear colour other than zero.
    EXPECT_EQ(picture(draw({.shader = make_shader(kFullScreenVertex, kWhiteFragment), .color_count = 2}, {}, kBlue)[1]),
              "B");
}

TEST_P(Interface, OutputsWithoutAnAttachmentAreDropped) {
    const sg_shader shader = make_shader(kFullScreenVertex, R"(
        layout(location = 0) out vec4 colors[3];
        void main() { for (int i = 0; i < 3; i++) colors[i] = vec4(i, 1, 0, 1); gl_FragDepth = 0.25; })");
    const std::vector<sg_image> targets = draw({.shader = shader, .color_count = 2});
    EXPECT_EQ(picture(targets[0]), "G");
    EXPECT_EQ(picture(targets[1]), "Y");

    const sg_image depth = draw({.shader = shader,
                                 .depth = {.pixel_format = SG_PIXELFORMAT_DEPTH, .write_enabled = true},
                                 .colors = {{.pixel_format = SG_PIXELFORMAT_NONE}}})[0];
    EXPECT_EQ(read_words(depth), Words{std::bit_cast<uint32_t>(0.25f)});
}

TEST_P(Interface, AnOutputOfAnotherNumberTypeKeepsItsBits) {
    EXPECT_EQ(
        draw_expecting_warning({"\"color\"", "RGBA32UI"},
                               {.shader = make_shader(kFullScreenVertex, kWhiteFragment), .colors = {kUintTarget}}),
        (Words{kOneBits, kOneBits, kOneBits, kOneBits}));
}

TEST_P(Interface, AlphaToCoverageWithoutAnAlphaIsIgnored) {
    const sg_shader shader =
        make_shader(kFullScreenVertex, "layout(location = 0) out float red; void main() { red = 1; }");
    EXPECT_EQ(draw_expecting_warning({"alpha_to_coverage_enabled"}, {.shader = shader,
                                                                     .colors = {{.pixel_format = SG_PIXELFORMAT_R32F}},
                                                                     .alpha_to_coverage_enabled = true}),
              Words{kOneBits});
}

TEST_P(Interface, BlendingIntegersIsRefused) {
    expect_refused(SGX_LOGITEM_FORMAT_UNSUPPORTED, {"colors[0]", "blended", "R32UI"},
                   {.shader = make_shader(kFullScreenVertex, kWhiteFragment),
                    .colors = {{.pixel_format = SG_PIXELFORMAT_R32UI, .blend = {.enabled = true}}}});
}

TEST_P(Interface, DualSourceBlendingWithTooManyAttachmentsIsRefused) {
    const TestDevice& device = TestDevice::shared();
    const int limit = static_cast<int>(device.properties.limits.maxFragmentDualSrcAttachments);
    if (!device.core.features.dualSrcBlend || limit >= SG_MAX_PORTABLE_COLOR_ATTACHMENTS) {
        GTEST_SKIP() << "the device has no dual-source blending, or no limit that can be reached";
    }
    const sg_shader shader =
        make_shader(kFullScreenVertex, "layout(location = " + std::to_string(limit) + R"() out vec4 other;
        layout(location = 0, index = 0) out vec4 color;
        layout(location = 0, index = 1) out vec4 weight;
        void main() { color = other = vec4(1); weight = vec4(1, 0, 0, 1); })");
    const sg_color_target_state dual{.blend = {.enabled = true, .src_factor_rgb = SG_BLENDFACTOR_SRC1_COLOR}};
    EXPECT_EQ(picture(draw({.shader = shader, .colors = {dual}})[0]), "R");
    expect_refused(SGX_LOGITEM_LIMIT_EXCEEDED, {"maxFragmentDualSrcAttachments"},
                   {.shader = shader, .color_count = limit + 1, .colors = {dual}});
}

} // namespace
} // namespace shaders
