// Vertex input: primitive types, indices, instancing, vertex layouts and vertex formats. The targets are a few pixels
// large, so each expected picture follows directly from the vertex positions.
#include "gfx/rendering/texels.h"

namespace scene {
namespace {

using Geometry = GfxTest;

// Draws red vertices at `positions` on a 4x4 target, and returns the target's picture.
Readback<std::string> draw_primitives(sg_primitive_type type, const std::vector<std::array<float, 2>>& positions) {
    Vertices vertices;
    for (const auto& [x, y] : positions) {
        vertices.push_back({x, y, kRed});
    }
    return drawn(4, 4, [&] {
        sg_apply_pipeline(make_mesh_pipeline({.primitive_type = type}));
        sg_apply_bindings({.vertex_buffers = {make_buffer(vertices)}});
        sg_draw(0, static_cast<int>(vertices.size()), 1);
    });
}

TEST_F(Geometry, PointsCoverOnePixelEach) {
    EXPECT_EQ(draw_primitives(SG_PRIMITIVETYPE_POINTS, {{0.5f, 0.5f}, {3.5f, 1.5f}, {1.5f, 3.5f}}),
              "R.../...R/..../.R..");
}

TEST_F(Geometry, LinesJoinPairsOfVerticesAndAStripJoinsThemAll) {
    // The end points lie outside the target, since devices differ in how they rasterise the end of a line.
    const std::vector<std::array<float, 2>> path{{-2, 0.5f}, {6, 0.5f}, {6, 2.5f}, {-2, 2.5f}};
    const std::vector<std::array<float, 2>> corner{{6, 6}, {1.5f, 6}, {1.5f, -2}, {6, -2}};
    EXPECT_EQ(draw_primitives(SG_PRIMITIVETYPE_LINES, path), "RRRR/..../RRRR/....");
    EXPECT_EQ(draw_primitives(SG_PRIMITIVETYPE_LINES, corner), "..../..../..../....");
    EXPECT_EQ(draw_primitives(SG_PRIMITIVETYPE_LINE_STRIP, corner), ".R../.R../.R../.R..");
}

TEST_F(Geometry, TrianglesTakeThreeVerticesEachAndAStripSharesThem) {
    const std::vector<std::array<float, 2>> corners{{0, 0}, {4, 0}, {0, 2}, {4, 2}};
    EXPECT_EQ(draw_primitives(SG_PRIMITIVETYPE_TRIANGLES, corners), "RRR./R.../..../....");
    EXPECT_EQ(draw_primitives(SG_PRIMITIVETYPE_TRIANGLE_STRIP, corners), "RRRR/RRRR/..../....");
}

// Runs `draws` with a mesh pipeline on a 4x1 target, and returns the target's picture.
Readback<std::string> draw_on_row(const sg_pipeline_desc& desc, const sg_bindings& bindings,
                                  const std::function<void()>& draws) {
    return drawn(4, 1, [&] {
        sg_apply_pipeline(make_mesh_pipeline(desc));
        sg_apply_bindings(bindings);
        draws();
    });
}

TEST_F(Geometry, TheBaseElementCountsFromTheVertexBufferOffset) {
    const sg_bindings bindings{.vertex_buffers = {make_buffer(dots("RGBY"))},
                               .vertex_buffer_offsets = {sizeof(Vertex)}};
    EXPECT_EQ(draw_on_row({}, bindings, [] { sg_draw(1, 1, 1); }), "..B.");
}

TEST_F(Geometry, Uint16IndicesAreReadFromTheIndexBufferOffset) {
    const sg_bindings bindings{.vertex_buffers = {make_buffer(dots("RGBY"))},
                               .index_buffer =
                                   make_buffer(std::array<uint16_t, 5>{1, 2, 3, 0, 1}, {.index_buffer = true}),
                               .index_buffer_offset = 2};
    EXPECT_EQ(draw_on_row({.index_type = SG_INDEXTYPE_UINT16}, bindings, [] { sg_draw(1, 2, 1); }), "R..Y");
}

TEST_F(Geometry, Uint32IndicesAddressVerticesBeyond65535) {
    Vertices vertices(65538, dots("R")[0]);
    vertices.back() = dots("RG")[1];
    const sg_bindings bindings{.vertex_buffers = {make_buffer(vertices)},
                               .index_buffer = make_buffer(Words{65537}, {.index_buffer = true})};
    EXPECT_EQ(draw_on_row({.index_type = SG_INDEXTYPE_UINT32}, bindings, [] { sg_draw(0, 1, 1); }), ".G..");
}

TEST_F(Geometry, TheLargestIndexDoesNotRestartAStrip) {
    Vertices vertices(65536, {4, 0, kRed});
    vertices[0] = {0, 0, kRed};
    vertices[1] = {0, 4, kRed};
    vertices[2] = {4, 4, kRed};
    const sg_bindings bindings{.vertex_buffers = {make_buffer(vertices)},
                               .index_buffer =
                                   make_buffer(std::array<uint16_t, 4>{0, 0xFFFF, 1, 2}, {.index_buffer = true})};
    const sg_pipeline_desc desc{.primitive_type = SG_PRIMITIVETYPE_TRIANGLE_STRIP, .index_type = SG_INDEXTYPE_UINT16};
    EXPECT_EQ(draw_on_row(desc, bindings, [] { sg_draw(0, 4, 1); }), "RRRR");
}

TEST_F(Geometry, OneIndexBufferIsReadWithBothIndexTypesInOnePass) {
    // Read as 16-bit indices, the buffer starts with 2 and 0.
    const sg_bindings bindings{.vertex_buffers = {make_buffer(dots("RGBY"))},
                               .index_buffer = make_buffer(Words{2, 3}, {.index_buffer = true})};
    const auto result = draw_on_row({.index_type = SG_INDEXTYPE_UINT16}, bindings, [&] {
        sg_draw(1, 1, 1);
        sg_apply_pipeline(make_mesh_pipeline({.index_type = SG_INDEXTYPE_UINT32}));
        sg_apply_bindings(bindings);
        sg_draw(1, 1, 1);
    });
    EXPECT_EQ(result, "R..Y");
}

TEST_F(Geometry, TheBaseVertexIsAddedToEachIndex) {
    const sg_bindings bindings{.vertex_buffers = {make_buffer(dots("RGBY"))},
                               .index_buffer = make_buffer(Words{2}, {.index_buffer = true})};
    const auto result = draw_on_row({.index_type = SG_INDEXTYPE_UINT32}, bindings, [] {
        sg_draw_ex(0, 1, 1, 1, 0);
        sg_draw_ex(0, 1, 1, -2, 0);
    });
    EXPECT_EQ(result, "R..Y");
}

TEST_F(Geometry, OneBufferHoldsVerticesAndIndices) {
    const struct {
        Vertex vertices[2];
        uint32_t index;
    } mesh{{dots("R")[0], dots("RG")[1]}, 1};
    const sg_buffer buffer =
        sg_make_buffer({.usage = {.vertex_buffer = true, .index_buffer = true}, .data = SG_RANGE(mesh)});
    const sg_bindings bindings{
        .vertex_buffers = {buffer}, .index_buffer = buffer, .index_buffer_offset = sizeof(mesh.vertices)};
    EXPECT_EQ(draw_on_row({.index_type = SG_INDEXTYPE_UINT32}, bindings, [] { sg_draw(0, 1, 1); }), ".G..");
}

// Returns a desc that reads positions from vertex buffer slot 0, and colours from `slot`.
sg_pipeline_desc desc_with_colors_in_slot(int slot, sg_vertex_buffer_layout_state layout = {}) {
    sg_pipeline_desc desc{.layout = {.buffers = {{.stride = sizeof(Vertex)}}, .attrs = {{}, {.buffer_index = slot}}}};
    desc.layout.buffers[slot] = layout;
    return desc;
}

sg_bindings bindings_with_colors_in_slot(int slot) {
    sg_bindings bindings{.vertex_buffers = {make_buffer(dots("WWWW"))}};
    bindings.vertex_buffers[slot] = make_buffer(pixels_of("RGBY"));
    return bindings;
}

TEST_F(Geometry, VertexBufferSlotsMayHaveGaps) {
    for (const int slot : {2, SG_MAX_VERTEXBUFFER_BINDSLOTS - 1}) {
        EXPECT_EQ(
            draw_on_row(desc_with_colors_in_slot(slot), bindings_with_colors_in_slot(slot), [] { sg_draw(0, 4, 1); }),
            "RGBY")
            << slot;
    }
}

TEST_F(Geometry, AttributesMayBeInAnyOrderWithPaddingBetweenThem) {
    const struct {
        Pixel color, hole;
        float x, y, tail;
    } vertices[] = {{kRed, kWhite, 1.5f, 2, 0}, {kGreen, kWhite, 3.5f, 2, 0}};
    const sg_pipeline_desc desc{.layout = {.buffers = {{.stride = 20}}, .attrs = {{.offset = 8}, {.offset = 0}}}};
    EXPECT_EQ(draw_on_row(desc, {.vertex_buffers = {make_buffer(vertices)}}, [] { sg_draw(0, 2, 1); }), ".R.G");
}

TEST_F(Geometry, PerInstanceAttributesAdvanceWithEachInstance) {
    const sg_pipeline_desc desc = desc_with_colors_in_slot(1, {.step_func = SG_VERTEXSTEP_PER_INSTANCE});
    EXPECT_EQ(draw_on_row(desc, bindings_with_colors_in_slot(1), [] { sg_draw(0, 1, 3); }), "RGB.");
    EXPECT_EQ(draw_on_row(desc, bindings_with_colors_in_slot(1), [] { sg_draw_ex(0, 1, 2, 0, 2); }), "..BY");
}

TEST_F(Geometry, InstancesShareAnElementAtAStepRateOfTwo) {
    if (!TestDevice::shared().divisor.vertexAttributeInstanceRateDivisor) {
        GTEST_SKIP() << "the device has no attribute divisors";
    }
    const sg_pipeline_desc desc =
        desc_with_colors_in_slot(1, {.step_func = SG_VERTEXSTEP_PER_INSTANCE, .step_rate = 2});
    EXPECT_EQ(draw_on_row(desc, bindings_with_colors_in_slot(1), [] { sg_draw(0, 1, 4); }), "RRGG");
}

TEST_F(Geometry, BuffersAndOffsetsChangeBetweenDraws) {
    const sg_buffer first = make_buffer(dots("RRRR"));
    const sg_buffer second = make_buffer(dots("GGGG"));
    const auto result = draw_on_row({}, {.vertex_buffers = {first}}, [&] {
        sg_draw(0, 1, 1);
        sg_apply_bindings({.vertex_buffers = {second}});
        sg_draw(1, 1, 1);
        sg_apply_bindings({.vertex_buffers = {second}, .vertex_buffer_offsets = {2 * sizeof(Vertex)}});
        sg_draw(0, 1, 1);
        sg_apply_bindings({.vertex_buffers = {first}, .vertex_buffer_offsets = {2 * sizeof(Vertex)}});
        sg_draw(1, 1, 1);
    });
    EXPECT_EQ(result, "RGGR");
}

TEST_F(Geometry, OneOfTwoVertexBuffersChangesBetweenDraws) {
    sg_bindings bindings = bindings_with_colors_in_slot(2);
    const sg_buffer other_colors = make_buffer(pixels_of("WBRG"));
    const auto result = draw_on_row(desc_with_colors_in_slot(2), bindings, [&] {
        sg_draw(0, 1, 1);
        bindings.vertex_buffers[2] = other_colors;
        sg_apply_bindings(bindings);
        sg_draw(1, 1, 1);
        bindings.vertex_buffer_offsets[0] = 2 * sizeof(Vertex);
        sg_apply_bindings(bindings);
        sg_draw(0, 1, 1);
        bindings.vertex_buffer_offsets[2] = 2 * sizeof(Pixel);
        sg_apply_bindings(bindings);
        sg_draw(1, 1, 1);
    });
    EXPECT_EQ(result, "RBWG");
}

TEST_F(Geometry, VerticesAndIndicesChangeIndependentlyBetweenDraws) {
    // There are more indices than vertices, so the second draw would be dropped if it were checked against the latter.
    sg_bindings bindings{.vertex_buffers = {make_buffer(dots("RRRR"))},
                         .index_buffer = make_buffer(Words{0, 2, 0, 0, 0, 1}, {.index_buffer = true})};
    const sg_buffer other_vertices = make_buffer(dots("WGBY"));
    const sg_buffer other_indices = make_buffer(Words{0, 3}, {.index_buffer = true});
    const auto result = draw_on_row({.index_type = SG_INDEXTYPE_UINT32}, bindings, [&] {
        sg_draw(0, 1, 1);
        bindings.vertex_buffers[0] = other_vertices;
        sg_apply_bindings(bindings);
        sg_draw(5, 1, 1);
        bindings.index_buffer_offset = sizeof(uint32_t);
        sg_apply_bindings(bindings);
        sg_draw(0, 1, 1);
        bindings.index_buffer = other_indices;
        sg_apply_bindings(bindings);
        sg_draw(0, 1, 1);
    });
    EXPECT_EQ(result, "RGBY");
}

std::map<sg_vertex_format, Texel> vertex_formats() {
    using enum Encoding;
    const struct {
        sg_vertex_format format;
        Encoding encoding;
        int bits, channels;
    } regular[] = {
    // clang-format off
#define ROW(name, ...) {SG_VERTEXFORMAT_##name, __VA_ARGS__}
        // Format, encoding, bits per channel, channels.
        ROW(FLOAT, real, 32, 1), ROW(FLOAT2, real, 32, 2), ROW(FLOAT3, real, 32, 3), ROW(FLOAT4, real, 32, 4),
        ROW(INT, sint, 32, 1), ROW(INT2, sint, 32, 2), ROW(INT3, sint, 32, 3), ROW(INT4, sint, 32, 4),
        ROW(UINT, uint, 32, 1), ROW(UINT2, uint, 32, 2), ROW(UINT3, uint, 32, 3), ROW(UINT4, uint, 32, 4),
        ROW(BYTE4, sint, 8, 4), ROW(BYTE4N, snorm, 8, 4), ROW(UBYTE4, uint, 8, 4), ROW(UBYTE4N, unorm, 8, 4),
        ROW(SHORT2, sint, 16, 2), ROW(SHORT2N, snorm, 16, 2), ROW(USHORT2, uint, 16, 2), ROW(USHORT2N, unorm, 16, 2),
        ROW(SHORT4, sint, 16, 4), ROW(SHORT4N, snorm, 16, 4), ROW(USHORT4, uint, 16, 4), ROW(USHORT4N, unorm, 16, 4),
        ROW(HALF2, real, 16, 2), ROW(HALF4, real, 16, 4)};
#undef ROW
    // clang-format on
    std::map<sg_vertex_format, Texel> formats;
    for (const auto& row : regular) {
        formats[row.format] = regular_texel(row.encoding, row.bits, row.channels);
    }
    formats[SG_VERTEXFORMAT_INT10_N2] = {pack_bits(4, {{10, -511}, {10, 73}, {10, 511}, {2, -1}}),
                                         {-1, 1 / 7.0f, 1, -1}};
    formats[SG_VERTEXFORMAT_UINT10_N2] = {pack_bits(4, {{10, 1023}, {10, 341}, {10, 0}, {2, 2}}),
                                          {1, 1 / 3.0f, 0, 2 / 3.0f}};
    return formats;
}

TEST_F(Geometry, EachVertexFormatReachesTheShader) {
    const std::map<sg_vertex_format, Texel> formats = vertex_formats();
    ASSERT_EQ(formats.size(), _SG_VERTEXFORMAT_NUM - 1u);
    const sg_image target = make_target(1, 1, SG_PIXELFORMAT_RGBA32F);
    for (const auto& [format, texel] : formats) {
        if (format == SG_VERTEXFORMAT_INT10_N2 && !sg_query_features().vertexformat_int10_n2) {
            continue;
        }
        // The known value is the second vertex, so that the draw also tests the default stride.
        Bytes vertices(texel.bytes.size());
        vertices.insert(vertices.end(), texel.bytes.begin(), texel.bytes.end());
        const Program program = program_for(texel.encoding, attribute_float_shader_desc, attribute_sint_shader_desc,
                                            attribute_uint_shader_desc);
        begin_clearing(target);
        sg_apply_pipeline(make_pipeline(program, {.layout = {.attrs = {{.format = format}}},
                                                  .colors = {{.pixel_format = SG_PIXELFORMAT_RGBA32F}},
                                                  .primitive_type = SG_PRIMITIVETYPE_POINTS}));
        sg_apply_bindings({.vertex_buffers = {make_buffer(vertices)}});
        sg_draw(1, 1, 1);
        sg_end_pass();
        EXPECT_TRUE(close_to(bytes_as<Vec4>(read_bytes(target)).at(0), texel.value, 1e-5f)) << "format " << format;
    }
}

} // namespace
} // namespace scene
