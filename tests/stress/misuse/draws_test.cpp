// Bounds checks of draws. A draw that would read past the end of a buffer is dropped with one message, and a draw that
// reads exactly to the end is kept. The limits follow from the buffer sizes and Vulkan's rules for vertex fetch.
#include "stress/misuse/misuse.h"

namespace misuse {
namespace {

constexpr int kStride = sizeof(Vertex);

class Draws : public GfxTest {
protected:
    // Runs `draw` on a new 4x1 target in each of three frames. Returns the last picture, and stores the log in
    // `logged`.
    Readback<std::string> draw_three_frames(sg_pipeline pipeline, const sg_bindings& bindings,
                                            const std::function<void()>& draw) {
        sg_image target{};
        logged = log_of_three_frames([&] {
            target = render(4, 1, [&] {
                sg_apply_pipeline(pipeline);
                sg_apply_bindings(bindings);
                draw();
            });
        });
        return picture(target);
    }

    void expect_dropped(sg_pipeline pipeline, const sg_bindings& bindings, const std::function<void()>& draw,
                        const std::string& message, sg_log_item item = SGX_LOGITEM_DRAW_RANGE) {
        EXPECT_EQ(draw_three_frames(pipeline, bindings, draw), "....");
        EXPECT_THAT(logged.items, ElementsAre(item));
        EXPECT_THAT(logged.text, HasSubstr(message));
    }

    void expect_drawn(sg_pipeline pipeline, const sg_bindings& bindings, const std::function<void()>& draw,
                      const std::string& expected) {
        EXPECT_EQ(draw_three_frames(pipeline, bindings, draw), expected);
        EXPECT_EQ(logged.text, "");
    }

    template <class Container>
    static sg_buffer make_labelled_buffer(const char* label, const Container& items, sg_buffer_usage usage = {}) {
        return sg_make_buffer({.usage = usage, .data = range_of(items), .label = label});
    }

    static sg_bindings four_dots(int offset = 0) {
        return {.vertex_buffers = {make_labelled_buffer("dots", dots("RGBW"))}, .vertex_buffer_offsets = {offset}};
    }

    static sg_bindings indexed_dots(int index_offset = 0) {
        sg_bindings bindings = four_dots();
        bindings.index_buffer =
            make_labelled_buffer("order", std::array<uint16_t, 4>{0, 1, 2, 0}, {.index_buffer = true});
        bindings.index_buffer_offset = index_offset;
        return bindings;
    }

    // Returns a pipeline that reads its colour per instance from vertex buffer slot 1.
    static sg_pipeline instanced_pipeline(int step_rate) {
        sg_pipeline_desc desc{};
        desc.layout.attrs[ATTR_mesh_vertex_color].buffer_index = 1;
        desc.layout.buffers[1] = {.step_func = SG_VERTEXSTEP_PER_INSTANCE, .step_rate = step_rate};
        return make_mesh_pipeline(desc);
    }

    // Returns bindings with one vertex position, and the colours of two instances.
    static sg_bindings two_instances() {
        return {
            .vertex_buffers = {make_buffer(std::array{0.5f, 2.0f}), make_labelled_buffer("tints", pixels_of("RG"))}};
    }

    Logged logged;
};

TEST_F(Draws, VerticesMustFitTheirBuffer) {
    const sg_pipeline mesh = make_mesh_pipeline();
    expect_drawn(
        mesh, four_dots(), [] { sg_draw(1, 3, 1); }, ".GBW");
    expect_drawn(
        mesh, four_dots(2 * kStride), [] { sg_draw(0, 2, 1); }, "..BW");
    expect_dropped(
        mesh, four_dots(), [] { sg_draw(0, 5, 1); }, "5 vertices from buffer \"dots\", which has 4");
    expect_dropped(
        mesh, four_dots(), [] { sg_draw(2, 3, 1); }, "5 vertices from buffer \"dots\", which has 4");
    expect_dropped(
        mesh, four_dots(2 * kStride), [] { sg_draw(0, 3, 1); }, "which has 2 from offset 24");
    expect_dropped(
        mesh, four_dots(), [] { sg_draw(INT32_MAX, INT32_MAX, 1); }, "4294967294 vertices");
}

TEST_F(Draws, TheLastVertexNeedsRoomForItsAttributesButNotAFullStride) {
    const sg_pipeline every_third = make_mesh_pipeline({.layout = {.buffers = {{.stride = 3 * kStride}}}});
    expect_drawn(
        every_third, four_dots(), [] { sg_draw(0, 2, 1); }, "R..W");
    expect_dropped(
        every_third, four_dots(4), [] { sg_draw(0, 2, 1); }, "which has 1");
}

TEST_F(Draws, AnOffsetAtTheEndOfTheBufferLeavesNoVertex) {
    const sg_pipeline mesh = make_mesh_pipeline();
    expect_drawn(
        mesh, four_dots(4 * kStride), [] { sg_draw(0, 0, 1); }, "....");
    expect_dropped(
        mesh, four_dots(4 * kStride), [] { sg_draw(0, 1, 1); }, "which has 0");
    expect_dropped(
        mesh, four_dots(4 * kStride - 4), [] { sg_draw(0, 1, 1); }, "which has 0");
}

TEST_F(Draws, AVertexBufferOffsetMustBeAlignedToTheComponentSize) {
    expect_dropped(
        make_mesh_pipeline(), four_dots(2), [] { sg_draw(0, 1, 1); }, "multiple of 4", SGX_LOGITEM_BINDING_OFFSET);
}

TEST_F(Draws, IndicesMustFitTheirBuffer) {
    const sg_pipeline uint16_pipeline = make_mesh_pipeline({.index_type = SG_INDEXTYPE_UINT16});
    expect_drawn(
        uint16_pipeline, indexed_dots(), [] { sg_draw(2, 2, 1); }, "R.B.");
    expect_dropped(
        uint16_pipeline, indexed_dots(), [] { sg_draw(2, 3, 1); }, "5 indices from buffer \"order\", which has 4");
    expect_dropped(
        uint16_pipeline, indexed_dots(6), [] { sg_draw(0, 2, 1); }, "which has 1 from offset 6");
    expect_dropped(
        uint16_pipeline, indexed_dots(8), [] { sg_draw(0, 1, 1); }, "which has 0");
    const sg_pipeline uint32_pipeline = make_mesh_pipeline({.index_type = SG_INDEXTYPE_UINT32});
    expect_dropped(
        uint32_pipeline, indexed_dots(), [] { sg_draw(0, 3, 1); }, "which has 2");
}

TEST_F(Draws, AnIndexedDrawNeedsAtLeastOneVertex) {
    sg_bindings bindings = indexed_dots();
    bindings.vertex_buffer_offsets[0] = 4 * kStride;
    expect_dropped(
        make_mesh_pipeline({.index_type = SG_INDEXTYPE_UINT16}), bindings, [] { sg_draw(0, 1, 1); },
        "buffer \"dots\", which has 0");
}

TEST_F(Draws, AnIndexedDrawNeedsItsBaseVertex) {
    const sg_pipeline uint16_pipeline = make_mesh_pipeline({.index_type = SG_INDEXTYPE_UINT16});
    expect_drawn(
        uint16_pipeline, indexed_dots(), [] { sg_draw_ex(0, 1, 1, 3, 0); }, "...W");
    expect_drawn(
        uint16_pipeline, indexed_dots(), [] { sg_draw_ex(2, 1, 1, -1, 0); }, ".G..");
    expect_dropped(
        uint16_pipeline, indexed_dots(), [] { sg_draw_ex(0, 1, 1, 4, 0); }, "5 vertices from buffer \"dots\"");
}

TEST_F(Draws, InstancesMustFitTheirBuffer) {
    const sg_pipeline per_instance = instanced_pipeline(1);
    expect_drawn(
        per_instance, two_instances(), [] { sg_draw(0, 1, 2); }, "RG..");
    expect_drawn(
        per_instance, two_instances(), [] { sg_draw_ex(0, 1, 1, 0, 1); }, ".G..");
    expect_dropped(
        per_instance, two_instances(), [] { sg_draw(0, 1, 3); }, "3 instances from buffer \"tints\", which has 2");
    expect_dropped(
        per_instance, two_instances(), [] { sg_draw_ex(0, 1, 2, 0, 1); }, "buffer \"tints\"");
}

// Vulkan fetches element firstInstance + (instance - firstInstance) / divisor.
TEST_F(Draws, AStepRateCountsFromTheBaseInstance) {
    if (!TestDevice::shared().divisor.vertexAttributeInstanceRateDivisor) {
        GTEST_SKIP() << "the device has no attribute divisors";
    }
    const sg_pipeline pairs = instanced_pipeline(2);
    expect_drawn(
        pairs, two_instances(), [] { sg_draw(0, 1, 4); }, "RRGG");
    expect_drawn(
        pairs, two_instances(), [] { sg_draw_ex(0, 1, 2, 0, 1); }, ".GG.");
    expect_dropped(
        pairs, two_instances(), [] { sg_draw(0, 1, 5); }, "buffer \"tints\"");
    expect_dropped(
        pairs, two_instances(), [] { sg_draw_ex(0, 1, 3, 0, 1); }, "buffer \"tints\"");
}

TEST_F(Draws, ABufferThatTheShaderDoesNotReadIsNotChecked) {
    sg_pipeline_desc desc{};
    desc.layout.attrs[2] = {.buffer_index = 1, .format = SG_VERTEXFORMAT_FLOAT};
    sg_bindings bindings = four_dots();
    bindings.vertex_buffers[1] = make_buffer(std::array{0.0f});
    expect_drawn(
        make_mesh_pipeline(desc), bindings, [] { sg_draw(0, 4, 1); }, "RGBW");
}

TEST_F(Draws, WithoutValidationAStrayAttributeAfterAGapIsIgnored) {
    start({.disable_validation = true});
    sg_pipeline_desc desc{};
    desc.layout.attrs[3].format = SG_VERTEXFORMAT_FLOAT4;
    desc.layout.attrs[4] = {.buffer_index = 1, .format = SG_VERTEXFORMAT_FLOAT};
    expect_drawn(
        make_mesh_pipeline(desc), four_dots(), [] { sg_draw(0, 4, 1); }, "RGBW");
}

TEST_F(Draws, ADroppedDrawDoesNotAffectTheNext) {
    const auto draws = [] {
        sg_draw(0, 5, 1);
        sg_draw(3, 1, 1);
    };
    EXPECT_EQ(draw_three_frames(make_mesh_pipeline(), four_dots(), draws), "...W");
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_DRAW_RANGE));
}

TEST_F(Draws, AnIndirectDrawNeedsAtLeastOneVertex) {
    const std::array<sgx_draw_command, 1> command = {{{1, 1, 0, 0}}};
    const sg_buffer commands = make_buffer(command, {.ext = {.indirect_buffer = true}});
    const auto draw = [&] { sgx_draw_indirect({.buffer = commands}); };
    expect_drawn(make_mesh_pipeline(), four_dots(3 * kStride), draw, "...W");
    expect_dropped(make_mesh_pipeline(), four_dots(4 * kStride), draw, "buffer \"dots\", which has 0");
}

TEST_F(Draws, AnEncodersDrawsAreCheckedToo) {
    const sg_pipeline mesh = make_mesh_pipeline();
    const sg_bindings bindings = four_dots();
    const sg_image target = make_target(4, 1);
    logged = log_of_three_frames([&] {
        sg_begin_pass({.action = {.colors = {clear_to(kBlack)}},
                       .attachments = {.colors = {color_view(target)}},
                       .ext = {.threaded = true}});
        const sgx_encoder encoder = sgx_make_encoder();
        sgx_encode_pipeline(encoder, mesh);
        sgx_encode_bindings(encoder, bindings);
        sgx_encode_draw(encoder, 0, 5, 1);
        sgx_encode_draw(encoder, 1, 1, 1);
        sg_end_pass();
    });
    EXPECT_EQ(picture(target), ".G..");
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_DRAW_RANGE));
}

// A buffer overflows when an append does not fit. Nothing may then be drawn from it for the rest of the frame.
class Overflow : public Draws {
protected:
    void SetUp() override {
        start({.disable_validation = true});
        mesh = make_mesh_pipeline();
        stream = sg_make_buffer({.size = 3 * kStride, .usage = {.stream_update = true}, .label = "sprites"});
    }

    int append(const std::string& colors) const { return sg_append_buffer(stream, range_of(dots(colors))); }

    sg_pipeline mesh{};
    sg_buffer stream{};
};

TEST_F(Overflow, NothingIsDrawnFromTheBufferUntilTheNextFrame) {
    const auto draw_appended = [&](const std::string& colors) {
        return drawn(4, 1, [&] {
            sg_apply_pipeline(mesh);
            sg_apply_bindings({.vertex_buffers = {stream}, .vertex_buffer_offsets = {append(colors)}});
            sg_draw(0, static_cast<int>(colors.size()), 1);
        });
    };
    EXPECT_EQ(draw_appended("RG"), "RG..");
    logged = capture_log([&] {
        EXPECT_EQ(draw_appended("BB"), "....");
        EXPECT_EQ(draw_appended("B"), "...."); // This append would fit, but is not written.
    });
    EXPECT_THAT(logged.items, ElementsAre(SG_LOGITEM_VALIDATE_ABND_VBUF_OVERFLOW));
    EXPECT_THAT(logged.text, HasSubstr("\"sprites\""));

    sg_commit();
    EXPECT_EQ(draw_appended("BYC"), "BYC.");
}

TEST_F(Overflow, DropsLaterDrawsWithBindingsThatWereAppliedEarlier) {
    append("RG");
    logged = capture_log([&] {
        const auto draws = [&] {
            sg_apply_pipeline(mesh);
            sg_apply_bindings({.vertex_buffers = {stream}});
            sg_draw(0, 1, 1);
            append("BB");
            sg_draw(1, 1, 1);
        };
        EXPECT_EQ(drawn(4, 1, draws), "R...");
    });
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_DRAW_RANGE));
}

TEST_F(Overflow, OfABoundIndexBufferDropsLaterDraws) {
    const std::array<uint16_t, 2> indices = {0, 1};
    sg_bindings bindings = four_dots();
    bindings.index_buffer =
        sg_make_buffer({.size = sizeof(indices), .usage = {.index_buffer = true, .stream_update = true}});
    const auto draw = [&] {
        sg_append_buffer(bindings.index_buffer, range_of(indices));
        sg_draw(0, 1, 1);
        sg_append_buffer(bindings.index_buffer, range_of(indices));
        sg_draw(1, 1, 1);
    };
    const auto draws = [&] {
        sg_apply_pipeline(make_mesh_pipeline({.index_type = SG_INDEXTYPE_UINT16}));
        sg_apply_bindings(bindings);
        draw();
    };
    logged = capture_log([&] { EXPECT_EQ(drawn(4, 1, draws), "R..."); });
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_DRAW_RANGE));
}

TEST_F(Overflow, DropsLaterDrawsOfAnEncoderThatHasTheBufferBound) {
    append("RG");
    const sg_image target = make_target(4, 1);
    clear(target, kBlue);
    logged = capture_log([&] {
        sg_begin_pass({.action = {.colors = {{.load_action = SG_LOADACTION_LOAD}}},
                       .attachments = {.colors = {color_view(target)}},
                       .ext = {.threaded = true}});
        const sgx_encoder encoder = sgx_make_encoder();
        sgx_encode_pipeline(encoder, mesh);
        sgx_encode_bindings(encoder, {.vertex_buffers = {stream}});
        sgx_encode_draw(encoder, 0, 1, 1);
        append("WW");
        sgx_encode_draw(encoder, 1, 1, 1);
        sg_end_pass();
    });
    EXPECT_EQ(picture(target), "RBBB");
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_DRAW_RANGE));
}

TEST_F(Overflow, OtherBuffersAreStillDrawnWithThePipeline) {
    append("RG");
    const auto draws = [&] {
        sg_apply_pipeline(mesh);
        sg_apply_bindings({.vertex_buffers = {stream}});
        append("BB");
        sg_draw(0, 1, 1);
        sg_apply_bindings(four_dots());
        sg_draw(2, 1, 1);
        sg_apply_bindings({.vertex_buffers = {stream}});
        sg_draw(1, 1, 1);
        sg_apply_bindings(four_dots());
        sg_draw(3, 1, 1);
    };
    logged = capture_log([&] { EXPECT_EQ(drawn(4, 1, draws), "..BW"); });
    EXPECT_THAT(logged.items, ElementsAre(SGX_LOGITEM_DRAW_RANGE, SG_LOGITEM_VALIDATE_ABND_VBUF_OVERFLOW));
}

TEST_F(Overflow, OfAStorageBufferDropsDrawsThatReadIt) {
    stream = sg_make_buffer(
        {.size = 3 * kStride, .usage = {.storage_buffer = true, .stream_update = true}, .label = "sprites"});
    const sg_pipeline pull = make_pipeline(pull_shader_desc, {.primitive_type = SG_PRIMITIVETYPE_POINTS});
    const sg_bindings bindings = {.views = {storage_view(stream)}};
    append("RGB");
    const auto draws = [&] {
        sg_apply_pipeline(pull);
        sg_apply_bindings(bindings);
        sg_draw(0, 1, 1);
        append("W");
        sg_draw(1, 1, 1);
        sg_apply_bindings(bindings);
        sg_draw(2, 1, 1);
    };
    logged = capture_log([&] { EXPECT_EQ(drawn(4, 1, draws), "R..."); });
    EXPECT_THAT(logged.text, HasSubstr("an append did not fit buffer \"sprites\""));

    sg_commit();
    append("CM");
    expect_drawn(
        pull, bindings, [] { sg_draw(0, 2, 1); }, "CM..");
}

TEST_F(Overflow, OfAnIndirectBufferDropsItsDraws) {
    const std::array<sgx_draw_command, 1> command = {{{4, 1, 0, 0}}};
    const sg_buffer commands = sg_make_buffer({.size = sizeof(command),
                                               .usage = {.stream_update = true, .ext = {.indirect_buffer = true}},
                                               .label = "commands"});
    const auto draw = [&] {
        sg_append_buffer(commands, range_of(command));
        sg_append_buffer(commands, range_of(command));
        sgx_draw_indirect({.buffer = commands});
    };
    expect_dropped(mesh, four_dots(), draw, "did not fit buffer \"commands\"", SGX_LOGITEM_INDIRECT_RANGE);
}

TEST_F(Overflow, IsClearedByAnUpdateInALaterFrame) {
    append("RGBW");
    sg_commit();
    sg_update_buffer(stream, range_of(dots("CM")));
    expect_drawn(
        mesh, {.vertex_buffers = {stream}}, [] { sg_draw(0, 2, 1); }, "CM..");
}

} // namespace
} // namespace misuse
