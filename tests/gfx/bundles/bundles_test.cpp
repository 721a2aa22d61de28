// Bundles on Vulkan. The first replays make a bundle's calls again, and later ones execute a secondary command buffer,
// so most tests replay over several frames and expect the same from each.
#include "gfx/rendering/scene.h"
#include "support/fake_window.h"
#include "support/handles.h"

#include "bundles.glsl.h"

#include <gmock/gmock.h>

namespace scene {
namespace {

using testing::HasSubstr;
using Bundles = GfxTest;
using Lines = std::vector<std::string>;

constexpr int kRepeats = 40; // Of each draw, since a bundle of a few draws never gets a secondary command buffer.
constexpr int kFrames = 6;
constexpr int kWarmUpFrames = 3; // After these, a replay records no draw.

template <class Block>
Block block_of(Pixel color) {
    Block block{};
    std::memcpy(&block, to_vec4(color).data(), sizeof(Vec4));
    return block;
}

void encode_repeatedly(sgx_encoder encoder, int vertex_count) {
    for (int i = 0; i < kRepeats; i++) {
        sgx_encode_draw(encoder, 0, vertex_count, 1);
    }
}

// A bundle that covers the viewport with the sum of the camera's colour, which it leaves open, and a texel.
struct Cover {
    explicit Cover(sg_image sampled = make_texture("."), int sample_count = 1)
        : pipeline(make_pipeline(sum_shader_desc, {.sample_count = sample_count, .label = "sum"})),
          bindings{.views = {sg_make_view({.texture = {.image = sampled}, .label = "base view"})},
                   .samplers = {sg_make_sampler({.label = "nearest"})}} {
        const sgx_encoder encoder = begin();
        encode_material(encoder, kBlack);
        bundle = sgx_end_bundle(encoder);
    }

    sgx_encoder begin() const {
        const sgx_encoder encoder = sgx_begin_bundle({.label = "cover"});
        sgx_encode_pipeline(encoder, pipeline);
        sgx_encode_bindings(encoder, bindings);
        return encoder;
    }

    static void encode_material(sgx_encoder encoder, Pixel color) {
        const auto material = block_of<material_t>(color);
        sgx_encode_uniforms(encoder, UB_material, SG_RANGE(material));
        encode_repeatedly(encoder, 3);
    }

    void replay(Pixel color) const {
        const auto camera = block_of<camera_t>(color);
        sgx_replay_bundle({.bundle = bundle, .uniforms = {SG_RANGE(camera)}});
    }

    sg_pipeline pipeline;
    sg_bindings bindings;
    sgx_bundle bundle{};
};

// Returns a bundle that draws the first four vertices as points.
sgx_bundle record_dots(sg_buffer vertices) {
    const sgx_encoder encoder = sgx_begin_bundle({.label = "dots"});
    sgx_encode_pipeline(encoder, make_mesh_pipeline());
    sgx_encode_bindings(encoder, {.vertex_buffers = {vertices}});
    encode_repeatedly(encoder, 4);
    return sgx_end_bundle(encoder);
}

// Runs `draws` in a pass that clears the target, and commits. Returns how many draws Vulkan was given.
int run_frame(sg_image target, const std::function<void()>& draws) {
    const int before = spy().calls("vkCmdDraw");
    begin_clearing(target);
    draws();
    sg_end_pass();
    sg_commit();
    return spy().calls("vkCmdDraw") - before;
}

void warm_up(sg_image target, const std::function<void()>& draws) {
    for (int frame = 0; frame < kWarmUpFrames; frame++) {
        run_frame(target, draws);
    }
}

void scissor_from(int column) {
    sg_apply_scissor_rect(column, 0, 4, 1, kOriginTopLeft);
}

// No frame is read until all have been committed, so a camera that overwrote one still in use would show.
TEST_F(Bundles, FollowTheCameraWithoutRecordingDrawsAgain) {
    const Cover cover;
    const Pixels colors = pixels_of("RGBYCM");
    const sg_image target = make_target(1, 1);
    const sg_image history = make_target(kFrames, 1);
    for (int frame = 0; frame < kFrames; frame++) {
        const int draws = run_frame(target, [&] { cover.replay(colors[frame]); });
        EXPECT_EQ(draws, frame < kWarmUpFrames ? kRepeats : 0) << "frame " << frame;
        sgx_copy_image({.image = history, .x = frame, .width = 1}, {.image = target});
    }
    EXPECT_EQ(picture(history), "RGBYCM");
}

TEST_F(Bundles, KeepTheirOrderAmongOtherDrawsAndTakeACameraForEachReplay) {
    const Cover cover;
    const sg_pipeline plain = make_pipeline(fill_shader_desc);
    const sg_image target = make_target(4, 1);
    int draws = 0;
    for (int frame = 0; frame < kFrames; frame++) {
        draws = run_frame(target, [&] {
            fill(plain, kRed);
            scissor_from(1);
            cover.replay(frame % 2 ? kGreen : kCyan);
            fill(plain, kBlue, {.left = 2});
            scissor_from(3);
            cover.replay(kMagenta);
            cover.replay(kYellow);
        });
        EXPECT_EQ(picture(target), frame % 2 ? "RGBY" : "RCBY") << "frame " << frame;
    }
    EXPECT_EQ(draws, 2);
}

TEST_F(Bundles, StartWithTheViewportOfThePassAndRestoreIt) {
    Cover cover;
    const sgx_encoder encoder = cover.begin();
    Cover::encode_material(encoder, kRed);
    sgx_encode_viewport(encoder, 3, 0, 1, 1, kOriginTopLeft);
    sgx_encode_scissor_rect(encoder, 3, 0, 1, 1, kOriginTopLeft);
    Cover::encode_material(encoder, kGreen);
    cover.bundle = sgx_end_bundle(encoder);
    const sg_pipeline plain = make_pipeline(fill_shader_desc);
    const sg_image target = make_target(4, 1);
    for (int frame = 0; frame < kFrames; frame++) {
        run_frame(target, [&] {
            sg_apply_viewport(0, 0, 2, 1, kOriginTopLeft);
            cover.replay(kBlue);
            fill(plain, kWhite, {.left = 2});
        });
        EXPECT_EQ(picture(target), "MW.C") << "frame " << frame;
    }
}

// Each secondary command buffer needs a viewport of its own: the bundle's, and that of the draws that follow it.
TEST_F(Bundles, DrawNothingInAnEmptyViewport) {
    const Cover cover;
    const sg_pipeline plain = make_pipeline(fill_shader_desc);
    const sg_image target = make_target(4, 1);
    for (int frame = 0; frame < kFrames; frame++) {
        run_frame(target, [&] {
            fill(plain, kRed);
            sg_apply_viewport(0, 0, 0, 0, kOriginTopLeft);
            cover.replay(kGreen);
            fill(plain, kBlue);
        });
        EXPECT_EQ(picture(target), "RRRR") << "frame " << frame;
    }
}

TEST_F(Bundles, DrawToTargetsOfAnySize) {
    const Cover cover;
    const sg_image narrow = make_target(1, 1), wide = make_target(3, 2);
    for (int frame = 0; frame < kFrames; frame++) {
        run_frame(narrow, [&] { cover.replay(kRed); });
        run_frame(wide, [&] { cover.replay(kRed); });
        EXPECT_EQ(picture(narrow), "R");
        EXPECT_EQ(picture(wide), "RRR/RRR");
    }
}

// This uses viewports, because lavapipe lets samples through at the left edge of a scissor rectangle.
TEST_F(Bundles, DrawToSwapchainsBesideEncoders) {
    for (const int sample_count : {1, 4}) {
        FakeWindow window(TestDevice::shared(), {.height = 1, .sample_count = sample_count});
        const Cover cover(make_texture("."), sample_count);
        const sg_pipeline plain = make_pipeline(fill_shader_desc, {.sample_count = sample_count});
        const auto camera = block_of<camera_t>(kYellow);
        for (int frame = 0; frame < kFrames; frame++) {
            sg_begin_pass({.swapchain = window.acquire(), .ext = {.threaded = true}});
            const sgx_encoder last = sgx_make_encoder();
            sgx_encode_pipeline(last, cover.pipeline);
            sgx_encode_bindings(last, cover.bindings);
            sgx_encode_viewport(last, 3, 0, 1, 1, kOriginTopLeft);
            sgx_encode_uniforms(last, UB_camera, SG_RANGE(camera));
            Cover::encode_material(last, kBlack);
            fill(plain, kRed);
            sg_apply_viewport(1, 0, 3, 1, kOriginTopLeft);
            cover.replay(kGreen);
            sg_apply_viewport(0, 0, 4, 1, kOriginTopLeft);
            fill(plain, kBlue, {.left = 2});
            sg_end_pass();
            sg_commit();
            EXPECT_EQ(picture(window.present(), 4), "RGBY") << sample_count << " samples, frame " << frame;
        }
    }
}

TEST_F(Bundles, ResolveAMultisampledTargetInATimedPass) {
    const Cover cover(make_texture("."), 4);
    const sg_image resolved = sg_make_image({.usage = {.resolve_attachment = true}, .width = 2, .height = 1});
    const sg_pass pass{
        .attachments = {.colors = {color_view(make_target({.width = 2, .height = 1, .sample_count = 4}))},
                        .resolves = {resolve_view(resolved)}},
        .ext = {.timer = sgx_make_query({.type = SGX_QUERYTYPE_TIMER})}};
    for (int frame = 0; frame < kFrames; frame++) {
        sg_begin_pass(pass);
        cover.replay(frame % 2 ? kRed : kBlue);
        sg_end_pass();
        sg_commit();
        EXPECT_EQ(picture(resolved), frame % 2 ? "RR" : "BB");
    }
}

TEST_F(Bundles, FollowACameraInPushConstants) {
    ASSERT_TRUE(fill_shader_desc(sg_query_backend())->uniform_blocks[UB_quad_params].ext.push_constant);
    const sgx_encoder encoder = sgx_begin_bundle({.label = "quads"});
    sgx_encode_pipeline(encoder, make_pipeline(fill_shader_desc));
    encode_repeatedly(encoder, 6);
    sgx_replay_desc replay{.bundle = sgx_end_bundle(encoder)};
    const sg_image target = make_target(4, 1);
    for (int frame = 0; frame < 4; frame++) {
        const quad_params_t params{{0, 1, 0, 1}, {static_cast<float>(frame), 0, 4, 4}};
        replay.uniforms[UB_quad_params] = SG_RANGE(params);
        run_frame(target, [&] { sgx_replay_bundle(replay); });
        EXPECT_EQ(picture(target), std::string(frame, '.') + std::string(4 - frame, 'G'));
    }
}

TEST_F(Bundles, ReadTheCurrentContentsOfAStreamBuffer) {
    const sg_buffer vertices = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.stream_update = true}});
    const sgx_bundle bundle = record_dots(vertices);
    const sg_image target = make_target(4, 1);
    const sg_image history = make_target(4, kFrames);
    const char* const rows[kFrames] = {"RRRR", "GGGG", "BBBB", "YYYY", "CCCC", "MMMM"};
    int draws = 0;
    for (int frame = 0; frame < kFrames; frame++) {
        sg_update_buffer(vertices, range_of(dots(rows[frame])));
        draws = run_frame(target, [&] { sgx_replay_bundle({.bundle = bundle}); });
        sgx_copy_image({.image = history, .y = frame, .height = 1}, {.image = target});
    }
    EXPECT_EQ(picture(history), "RRRR/GGGG/BBBB/YYYY/CCCC/MMMM");
    EXPECT_EQ(draws, 0);
}

TEST_F(Bundles, DropTheirDrawsAfterAnAppendHasOverflowed) {
    const sg_buffer vertices = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.stream_update = true}});
    const sgx_bundle bundle = record_dots(vertices);
    const sg_image target = make_target(4, 1);
    const auto replay = [&] { sgx_replay_bundle({.bundle = bundle}); };
    for (int frame = 0; frame < kFrames; frame++) {
        sg_append_buffer(vertices, range_of(dots("GGGG")));
        run_frame(target, replay);
    }
    const Logged logged = capture_log([&] {
        sg_append_buffer(vertices, range_of(dots("RRRR")));
        sg_append_buffer(vertices, range_of(dots("BBBB")));
        run_frame(target, replay);
    });
    EXPECT_FALSE(logged.items.empty());
    EXPECT_EQ(picture(target), "....");
}

TEST_F(Bundles, WarnOfSamplingDiscardedContents) {
    const sg_image source = render(1, 1, [] {});
    const sg_image target = make_target(1, 1);
    const Cover cover(source);
    const auto replay = [&] { cover.replay(kRed); };
    warm_up(target, replay);
    sg_begin_pass({.action = {.colors = {{.store_action = SG_STOREACTION_DONTCARE}}},
                   .attachments = {.colors = {color_view(source)}}});
    sg_end_pass();
    EXPECT_EQ(capture_log([&] { run_frame(target, replay); }).items, Items{SGX_LOGITEM_CONTENTS_DISCARDED});
}

TEST_F(Bundles, DrawIndirectlyWithTheCurrentCommands) {
    const sg_buffer command = make_buffer(Words{0, 1, 0, 0}, {.ext = {.indirect_buffer = true}});
    const sgx_encoder encoder = sgx_begin_bundle({.label = "indirect"});
    sgx_encode_pipeline(encoder, make_mesh_pipeline());
    sgx_encode_bindings(encoder, {.vertex_buffers = {make_buffer(dots("GGGG"))}});
    for (int i = 0; i < kRepeats; i++) {
        sgx_encode_draw_indirect(encoder, {.buffer = command});
    }
    const sgx_bundle bundle = sgx_end_bundle(encoder);
    const sg_image target = make_target(4, 1);
    for (uint32_t count = 1; count <= 4; count++) {
        sgx_write_buffer({.buffer = command, .size = sizeof(count)}, SG_RANGE(count));
        run_frame(target, [&] { sgx_replay_bundle({.bundle = bundle}); });
        EXPECT_EQ(picture(target), std::string(count, 'G') + std::string(4 - count, '.'));
    }
}

TEST_F(Bundles, GetOneBarrierBeforeThePassAtEveryReplay) {
    const sg_image source = make_target(1, 1), target = make_target(1, 1);
    const Cover cover(source);
    spy().image_names[as_handle<VkImage>(sg_vk_query_image_info(source).image)] = "source";
    const std::string expected = "source COLOR_ATTACHMENT > SHADER_READ_ONLY: "
                                 "COLOR_ATTACHMENT_OUTPUT/COLOR_ATTACHMENT_WRITE > FRAGMENT_SHADER/SHADER_SAMPLED_READ";
    for (int frame = 0; frame < kFrames; frame++) {
        begin_clearing(source, frame % 2 ? kRed : kGreen);
        sg_end_pass();
        sg_commit();
        spy().submits.clear();
        run_frame(target, [&] { cover.replay(kBlue); });
        Lines lines = spy().commands();
        std::erase_if(lines, [](const std::string& line) { return line == "draw" || line.starts_with("image"); });
        EXPECT_EQ(lines, (Lines{expected, "begin", "end"})) << "frame " << frame;
        EXPECT_EQ(picture(target), frame % 2 ? "M" : "C");
    }
}

TEST_F(Bundles, CountInAnOcclusionQuery) {
    const Cover cover;
    const sg_image target = make_target(1, 1);
    warm_up(target, [&] { cover.replay(kRed); });
    const sgx_query query = sgx_make_query({.type = SGX_QUERYTYPE_OCCLUSION});
    run_frame(target, [&] {
        sgx_begin_occlusion(query);
        cover.replay(kGreen);
        sgx_end_occlusion();
    });
    EXPECT_EQ(picture(target), "G");
    if (device_executes()) {
        EXPECT_GT(sgx_poll_query(query).value, 0U);
    }
}

TEST_F(Bundles, MayBeDestroyedWithTheirResourcesRightAfterAReplay) {
    const sg_image texture = make_texture("G");
    const Cover cover(texture);
    const sg_image target = make_target(1, 1);
    warm_up(target, [&] { cover.replay(kBlack); });
    run_frame(target, [&] {
        cover.replay(kRed);
        sgx_destroy_bundle(cover.bundle);
        sg_destroy_pipeline(cover.pipeline);
        sg_destroy_view(cover.bindings.views[0]);
        sg_destroy_image(texture);
    });
    EXPECT_EQ(picture(target), "Y");
}

TEST_F(Bundles, WaitForAResourceThatIsStillLoading) {
    const sg_buffer vertices = sg_alloc_buffer();
    const sgx_bundle bundle = record_dots(vertices);
    const sg_image target = make_target(4, 1);
    const auto replay = [&] { sgx_replay_bundle({.bundle = bundle}); };
    warm_up(target, replay);
    EXPECT_EQ(picture(target), "....");
    sg_init_buffer(vertices, {.data = range_of(dots("RGBY"))});
    warm_up(target, replay);
    EXPECT_EQ(run_frame(target, replay), 0);
    EXPECT_EQ(picture(target), "RGBY");
}

TEST_F(Bundles, AreRefusedByTheNameOfADestroyedResource) {
    using Destroy = std::function<void(const Cover&, sg_image)>;
    const std::map<std::string, Destroy> cases{
        {"image \"base\"", [](const Cover&, sg_image image) { sg_destroy_image(image); }},
        {"view \"base view\"", [](const Cover& cover, sg_image) { sg_uninit_view(cover.bindings.views[0]); }},
        {"sampler \"nearest\"", [](const Cover& cover, sg_image) { sg_destroy_sampler(cover.bindings.samplers[0]); }},
        {"pipeline \"sum\"", [](const Cover& cover, sg_image) { sg_destroy_pipeline(cover.pipeline); }},
        {"shader \"sum_shader\"",
         [](const Cover& cover, sg_image) { sg_destroy_shader(sg_query_pipeline_desc(cover.pipeline).shader); }},
    };
    const sg_image target = make_target(1, 1);
    for (const auto& [name, destroy] : cases) {
        const sg_image image =
            sg_make_image({.width = 1, .height = 1, .data = {.mip_levels = {SG_RANGE(kGreen)}}, .label = "base"});
        const Cover cover(image);
        const auto replay = [&] { cover.replay(kRed); };
        warm_up(target, replay);
        destroy(cover, image);
        const Logged logged = capture_log([&] { warm_up(target, replay); });
        EXPECT_EQ(logged.items, Items{SGX_LOGITEM_BUNDLE_RESOURCE_GONE});
        EXPECT_THAT(logged.text, HasSubstr("\"cover\": " + name));
        EXPECT_EQ(picture(target), ".");
    }
}

// Expects that `draws` logs one BUNDLE_USE with this text, and draws nothing.
void expect_refusal(sg_image target, const std::string& text, const std::function<void()>& draws) {
    const Logged logged = capture_log([&] { EXPECT_EQ(run_frame(target, draws), 0); });
    EXPECT_EQ(logged.items, Items{SGX_LOGITEM_BUNDLE_USE});
    EXPECT_THAT(logged.text, HasSubstr(text));
}

TEST_F(Bundles, AreRefusedIfALaterPipelineDoesNotFit) {
    Cover cover;
    const sgx_encoder encoder = cover.begin();
    Cover::encode_material(encoder, kBlack);
    sgx_encode_pipeline(encoder, make_pipeline(sum_shader_desc, {.sample_count = 4, .label = "smooth"}));
    cover.bundle = sgx_end_bundle(encoder);
    expect_refusal(make_target(1, 1), "\"smooth\" has sample_count 4, the pass 1", [&] { cover.replay(kRed); });
}

TEST_F(Bundles, AreRefusedWhereTheyDoNotFit) {
    const sg_image source = render(1, 1, [] {});
    const sg_image target = make_target(1, 1);
    const Cover cover(source);
    const auto replay = [&] { cover.replay(kRed); };
    warm_up(target, replay);
    expect_refusal(source, "which is an attachment of the pass", replay);
    EXPECT_EQ(picture(source), ".");
    expect_refusal(make_target(1, 1, SG_PIXELFORMAT_R8), "\"sum\" has RGBA8 in colors[0], the pass R8", replay);
    expect_refusal(target, "of 144 bytes open, and uniforms[0] has 0",
                   [&] { sgx_replay_bundle({.bundle = cover.bundle}); });
    run_frame(target, replay);
    EXPECT_EQ(picture(target), "R");
    sgx_destroy_bundle(cover.bundle);
    expect_refusal(target, "was destroyed or never made", replay);
}

} // namespace
} // namespace scene
