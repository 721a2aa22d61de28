// Checks the exact barriers that gfx.h records for common sequences of work. The expected barriers follow from the
// hazard in each sequence, and are written in the notation of support/barrier_text.h.
//
// The barriers are the same on both binding paths. So what synchronization validation proves with descriptor sets also
// holds for descriptor buffers, whose accesses it cannot see.
#include "gfx/rendering/barriers.h"
#include "support/fake_window.h"

namespace scene {
namespace {

TEST_F(Barriers, AStagingCopyNeedsNoneForItsSource) {
    const Vertices vertices = dots("RGBY");
    const size_t size = range_of(vertices).size;
    const sg_buffer staging = sg_make_buffer({.size = size, .usage = {.staging_buffer = true}});
    const sg_buffer buffer = sg_make_buffer({.size = size, .usage = {.copy_dst = true}});
    const auto run_frame = [&] {
        sg_write_buffer_transient({.src = {range_of(vertices)}, .dst = {staging}});
        sg_copy_buffer_to_buffer({.src = {staging}, .dst = {buffer}, .size = size});
        render_dots(buffer);
        return commit_and_take_commands();
    };
    run_frame();
    // The copy waits for the previous frame's draw (write-after-read), and the draw for the copy (read-after-write).
    EXPECT_EQ(run_frame(),
              (Lines{barrier("memory", "VERTEX_ATTRIBUTE_INPUT/NONE", kCopyWrite), "copy", kNewTargetBarrier,
                     barrier("memory", kCopyWrite, kVertexRead), "begin", "draw", "end"}));
}

TEST_F(Barriers, UploadThenDraw) {
    const sg_buffer buffer = make_buffer(dots("RGBY"));
    const sg_image texture = name_last_image("texture", make_texture("RG"));
    render_dots(buffer);
    render_texture(texture);
    EXPECT_EQ(commit_and_take_commands(),
              (Lines{barrier("texture UNDEFINED > TRANSFER_DST", kNoAccess, kCopyWrite), "copy", "copy",
                     kNewTargetBarrier, barrier("memory", kCopyWrite, kVertexRead),
                     barrier("texture TRANSFER_DST > SHADER_READ_ONLY", kCopyWrite, kAnySample), "begin", "draw", "end",
                     kNewTargetBarrier, "begin", "draw", "end"}));
}

TEST_F(Barriers, UpdateThenDrawThenUpdate) {
    const sg_buffer buffer = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.dynamic_update = true}});
    sg_update_buffer(buffer, range_of(dots("RGBY")));
    render_dots(buffer);
    commit_and_take_commands();
    sg_update_buffer(buffer, range_of(dots("CMWR")));
    render_dots(buffer);
    EXPECT_EQ(commit_and_take_commands(),
              (Lines{barrier("memory", "VERTEX_ATTRIBUTE_INPUT/NONE", kCopyWrite), "copy", kNewTargetBarrier,
                     barrier("memory", kCopyWrite, kVertexRead), "begin", "draw", "end"}));
}

TEST_F(Barriers, ComputeThenDrawThenCompute) {
    const sg_buffer buffer = make_storage_vertex_buffer();
    const auto compute = [&] { dispatch(triple_shader_desc, {.views = {storage_view(buffer)}}, {1, 1, 1}); };
    compute();
    render_dots(buffer);
    compute();
    EXPECT_EQ(commit_and_take_commands(),
              (Lines{"dispatch", kNewTargetBarrier, barrier("memory", kComputeWrite, kVertexRead), "begin", "draw",
                     "end", barrier("memory", "VERTEX_ATTRIBUTE_INPUT/NONE", kComputeReadWrite), "dispatch"}));
}

TEST_F(Barriers, RenderThenSampleThenRender) {
    const sg_image source = name_last_image("source", make_target(1, 1));
    clear(source, kRed);
    render_texture(source);
    EXPECT_EQ(
        commit_and_take_commands(),
        (Lines{barrier("source UNDEFINED > COLOR_ATTACHMENT", kNoAccess, kColorReadWrite), "begin", "end",
               kNewTargetBarrier, barrier("source COLOR_ATTACHMENT > SHADER_READ_ONLY", kColorWrite, kFragmentSample),
               "begin", "draw", "end"}));
    clear(source, kGreen);
    EXPECT_EQ(commit_and_take_commands(),
              (Lines{barrier("source UNDEFINED > COLOR_ATTACHMENT", "FRAGMENT_SHADER/NONE", kColorReadWrite), "begin",
                     "end"}));
}

TEST_F(Barriers, ReadAfterReadNeedsNoBarrier) {
    const sg_buffer computed = make_storage_vertex_buffer();
    const sg_buffer uploaded = make_buffer(dots("RGBY"));
    const sg_image rendered = name_last_image("rendered", make_target(1, 1));
    const sg_image texture = name_last_image("texture", make_texture("R"));
    dispatch(triple_shader_desc, {.views = {storage_view(computed)}}, {1, 1, 1});
    clear(rendered, kRed);
    const auto read_all = [&] {
        render_dots(computed);
        render_dots(uploaded);
        render_texture(rendered);
        render_texture(texture);
    };
    read_all();
    commit_and_take_commands();

    read_all();
    Lines expected;
    for (int pass = 0; pass < 4; pass++) {
        expected.insert(expected.end(), {kNewTargetBarrier, "begin", "draw", "end"});
    }
    EXPECT_EQ(commit_and_take_commands(), expected);
}

TEST_F(Barriers, TwoDispatchesThatWriteOneBufferHaveABarrierBetweenThem) {
    const sg_buffer buffer = make_buffer(Words{2}, {.storage_buffer = true});
    commit_and_take_commands();
    sg_begin_pass({.compute = true});
    sg_apply_pipeline(make_pipeline(triple_shader_desc));
    sg_apply_bindings({.views = {storage_view(buffer)}});
    sg_dispatch(1, 1, 1);
    sg_dispatch(1, 1, 1);
    sg_end_pass();
    EXPECT_EQ(commit_and_take_commands(), (Lines{barrier("memory", kCopyWrite, kComputeReadWrite), "dispatch",
                                                 barrier("memory", kComputeWrite, kComputeReadWrite), "dispatch"}));
    EXPECT_EQ(read_words(buffer), Words{18});
}

TEST_F(Barriers, DispatchesThatWriteDifferentBuffersNeedNoBarrier) {
    dispatch(triple_shader_desc, {.views = {storage_view(make_storage_vertex_buffer())}}, {1, 1, 1});
    dispatch(triple_shader_desc, {.views = {storage_view(make_storage_vertex_buffer())}}, {1, 1, 1});
    EXPECT_EQ(commit_and_take_commands(), (Lines{"dispatch", "dispatch"}));
}

TEST_F(Barriers, LoadingAnAttachmentWaitsForItsLastWrite) {
    const sg_image target = name_last_image("target", make_target(1, 1));
    clear(target, kRed);
    commit_and_take_commands();
    begin_loading(target);
    sg_end_pass();
    EXPECT_EQ(
        commit_and_take_commands(),
        (Lines{barrier("target COLOR_ATTACHMENT > COLOR_ATTACHMENT", kColorWrite, kColorReadWrite), "begin", "end"}));
}

TEST_F(Barriers, DestinationStagesAreThoseThatTheShaderSamplesIn) {
    const sg_image source = name_last_image("source", make_target(1, 1));
    clear(source, kRed);
    commit_and_take_commands();
    render(1, 1, [&] {
        sg_apply_pipeline(make_pipeline(vertex_texture_shader_desc, {.primitive_type = SG_PRIMITIVETYPE_POINTS}));
        sg_apply_bindings({.views = {texture_view(source)}, .samplers = {sg_make_sampler(sg_sampler_desc{})}});
        sg_draw(0, 1, 1);
    });
    EXPECT_EQ(commit_and_take_commands(), (Lines{kNewTargetBarrier,
                                                 barrier("source COLOR_ATTACHMENT > SHADER_READ_ONLY", kColorWrite,
                                                         "VERTEX_SHADER/SHADER_SAMPLED_READ"),
                                                 "begin", "draw", "end"}));
}

TEST_F(Barriers, AReadInAnotherStageWaitsForTheEarlierLayoutTransition) {
    const sg_image source = name_last_image("source", make_target(1, 1));
    clear(source, kRed);
    render_texture(source);
    commit_and_take_commands();
    const sg_image copy =
        name_last_image("copy", sg_make_image({.usage = {.storage_image = true}, .width = 1, .height = 1}));
    dispatch(copy_pixels_shader_desc,
             {.views = {texture_view(source), storage_view(copy)}, .samplers = {sg_make_sampler(sg_sampler_desc{})}},
             {1, 1, 1});
    EXPECT_EQ(commit_and_take_commands(), (Lines{barrier("copy UNDEFINED > GENERAL", kNoAccess, kComputeWrite),
                                                 barrier("source SHADER_READ_ONLY > SHADER_READ_ONLY",
                                                         "FRAGMENT_SHADER/NONE", "COMPUTE_SHADER/SHADER_SAMPLED_READ"),
                                                 "dispatch"}));
}

TEST_F(Barriers, AViewThatTwoPipelinesSampleInOnePassIsVisibleToTheStagesOfBoth) {
    const sg_image source = name_last_image("source", make_target(1, 1));
    clear(source, kRed);
    commit_and_take_commands();
    const sg_bindings bindings{.views = {texture_view(source)}, .samplers = {sg_make_sampler(sg_sampler_desc{})}};
    render(1, 1, [&] {
        sg_apply_pipeline(make_pipeline(show_shader_desc));
        sg_apply_bindings(bindings);
        draw_quad();
        sg_apply_pipeline(make_pipeline(vertex_texture_shader_desc, {.primitive_type = SG_PRIMITIVETYPE_POINTS}));
        sg_apply_bindings(bindings);
        sg_draw(0, 1, 1);
    });
    EXPECT_EQ(commit_and_take_commands(), (Lines{kNewTargetBarrier,
                                                 barrier("source COLOR_ATTACHMENT > SHADER_READ_ONLY", kColorWrite,
                                                         "VERTEX_SHADER|FRAGMENT_SHADER/SHADER_SAMPLED_READ"),
                                                 "begin", "draw", "draw", "end"}));
}

TEST_F(Barriers, CopiesToAndFromDisjointPixelsOfOneMipLevelChangeItsLayoutEachTime) {
    const sg_image image = name_last_image("both", make_target(3, 1));
    const sg_buffer source = make_buffer(Words{1}, {.storage_buffer = true});
    const sg_buffer destination = make_buffer(Words{0}, {.storage_buffer = true});
    clear(image, kRed);
    commit_and_take_commands();
    const auto pixel = [&](int x) { return sgx_image_region{.image = image, .x = x, .width = 1}; };
    const sgx_image_region pixels[] = {pixel(0), pixel(1), pixel(2)};
    const sgx_buffer_region from{.buffer = source};
    const sgx_buffer_region to{.buffer = destination};
    ASSERT_TRUE(sgx_copy_buffer_to_image(&pixels[0], &from));
    ASSERT_TRUE(sgx_copy_image_to_buffer(&to, &pixels[1]));
    ASSERT_TRUE(sgx_copy_buffer_to_image(&pixels[2], &from));
    Lines lines = commit_and_take_commands();
    std::erase_if(lines, [](const std::string& line) { return !line.starts_with("both"); });
    EXPECT_EQ(lines, (Lines{barrier("both COLOR_ATTACHMENT > TRANSFER_DST", kColorWrite, kCopyWrite),
                            barrier("both TRANSFER_DST > TRANSFER_SRC", kCopyWrite, "COPY/TRANSFER_READ"),
                            barrier("both TRANSFER_SRC > TRANSFER_DST", "COPY/NONE", kCopyWrite)}));
}

TEST_F(Barriers, OverwritingOneMipLevelDoesNotDiscardThePartlyWrittenNextOne) {
    const sg_image image = name_last_image("mips", make_target({.width = 4, .height = 1, .num_mipmaps = 2}));
    const sg_buffer source = make_buffer(Words{1, 2, 3, 4}, {.storage_buffer = true});
    clear(image, kRed);
    clear(image, kRed, {.mip = 1});
    commit_and_take_commands();
    const sgx_image_region whole{.image = image};
    const sgx_image_region half{.image = image, .mip_level = 1, .width = 1};
    const sgx_buffer_region from{.buffer = source};
    ASSERT_TRUE(sgx_copy_buffer_to_image(&whole, &from));
    ASSERT_TRUE(sgx_copy_buffer_to_image(&half, &from));
    Lines lines = commit_and_take_commands();
    std::erase_if(lines, [](const std::string& line) { return !line.starts_with("mips"); });
    EXPECT_EQ(lines,
              (Lines{barrier("mips UNDEFINED > TRANSFER_DST", kColorWrite, kCopyWrite),
                     barrier("mips[mip 1+1, layer 0+all] COLOR_ATTACHMENT > TRANSFER_DST", kColorWrite, kCopyWrite)}));
}

TEST_F(Barriers, ClearingDepthAgainWaitsForTheEarlierFragmentTests) {
    const sg_pass pass{.attachments = {.depth_stencil = depth_view(
                                           name_last_image("depth", make_target(1, 1, SG_PIXELFORMAT_DEPTH)))}};
    sg_begin_pass(pass);
    sg_end_pass();
    commit_and_take_commands();
    sg_begin_pass(pass);
    sg_end_pass();
    const std::string tests = "EARLY_FRAGMENT_TESTS|LATE_FRAGMENT_TESTS/";
    EXPECT_EQ(commit_and_take_commands(),
              (Lines{barrier("depth DEPTH_STENCIL_ATTACHMENT > DEPTH_STENCIL_ATTACHMENT",
                             tests + "DEPTH_STENCIL_ATTACHMENT_WRITE",
                             tests + "DEPTH_STENCIL_ATTACHMENT_READ|DEPTH_STENCIL_ATTACHMENT_WRITE"),
                     "begin", "end"}));
}

TEST_F(Barriers, APassTransitionsOnlyItsMipLevelAndArrayLayer) {
    const sg_image cube =
        name_last_image("cube", make_target({.type = SG_IMAGETYPE_CUBE, .width = 2, .height = 2, .num_mipmaps = 2}));
    clear(cube, kRed, {.mip = 1, .slice = 4});
    EXPECT_EQ(commit_and_take_commands(),
              (Lines{barrier("cube[mip 1+1, layer 4+1] UNDEFINED > COLOR_ATTACHMENT", kNoAccess, kColorReadWrite),
                     "begin", "end"}));
}

TEST_F(Barriers, AllBarriersOfAPassShareOneCommand) {
    const sg_image sources[] = {make_target(1, 1), make_target(1, 1), make_target(1, 1)};
    for (const sg_image source : sources) {
        clear(source, kRed);
    }
    const int before = spy().calls("vkCmdPipelineBarrier2");
    render(1, 1, [&] {
        sg_apply_pipeline(make_pipeline(show_shader_desc));
        for (const sg_image source : sources) {
            sg_apply_bindings({.views = {texture_view(source)}, .samplers = {sg_make_sampler(sg_sampler_desc{})}});
            draw_quad();
        }
    });
    sg_commit();
    EXPECT_EQ(spy().calls("vkCmdPipelineBarrier2"), before + 1);
}

TEST_F(Barriers, ASwapchainImageChainsToItsAcquireSemaphoreAndEndsInPresentLayout) {
    FakeWindow window(TestDevice::shared(), {});
    spy().image_names[window.presented_image()] = "window";
    sg_begin_pass({.swapchain = window.acquire()});
    sg_end_pass();
    sg_commit();
    EXPECT_EQ(spy().submits.back().waits.at(0).stageMask, VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT);
    window.present();
    EXPECT_EQ(commit_and_take_commands(),
              (Lines{barrier("window UNDEFINED > COLOR_ATTACHMENT", kColorWrite, kColorReadWrite), "begin", "end",
                     barrier("window COLOR_ATTACHMENT > PRESENT_SRC", kColorWrite, kNoAccess)}));
}

} // namespace
} // namespace scene
