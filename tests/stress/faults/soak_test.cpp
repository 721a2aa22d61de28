// Soak tests of what a long-running application relies on: a steady frame allocates nothing, memory use does not grow,
// and stale handles are harmless. The limits are the peaks that the same work reached earlier in the run.
#include "stress/faults/trial.h"
#include "stress/full_run.h"
#include "gfx/rendering/scene.h"

#include <gmock/gmock.h>

namespace faults {
namespace {

using namespace scene;

// A frame copies a stream texture into a target's left half, and draws stream vertices into its right half.
class Soak : public testing::Test {
protected:
    void SetUp() override {
        volkLoadInstance(test_device.instance);
        sg_setup(trial.instrument(sg_desc{
            .environment = {.defaults = {.depth_format = SG_PIXELFORMAT_NONE}, .vulkan = test_device.environment()}}));
        ASSERT_TRUE(sg_isvalid());
        show = make_pipeline(show_shader_desc);
        mesh = make_mesh_pipeline();
        target = make_target(4, 1);
        attachment = color_view(target);
    }

    void TearDown() override {
        EXPECT_THAT(trial.messages, testing::IsEmpty());
        sg_shutdown();
    }

    struct FrameResources {
        sg_image image;
        sg_view texture;
        sg_sampler sampler;
        sg_buffer vertices;
    };

    // The buffer size and the sampler depend on `variant`, and repeat with a period of 16.
    static FrameResources make_resources(int variant) {
        const sg_image image = sg_make_image({.usage = {.stream_update = true}, .width = 4, .height = 1});
        return {image, texture_view(image), sg_make_sampler({.max_lod = static_cast<float>(1 + variant % 4)}),
                sg_make_buffer({.size = size_t{64} << (variant % 16), .usage = {.stream_update = true}})};
    }

    static void destroy(const FrameResources& resources) {
        sg_destroy_view(resources.texture);
        sg_destroy_image(resources.image);
        sg_destroy_sampler(resources.sampler);
        sg_destroy_buffer(resources.vertices);
    }

    void draw_frame(const FrameResources& resources, const std::string& picture) const {
        sg_update_image(resources.image, {{range_of(pixels_of(picture.substr(0, 2) + ".."))}});
        sg_update_buffer(resources.vertices, range_of(dots(picture)));
        sg_begin_pass({.attachments = {.colors = {attachment}}});
        sg_apply_pipeline(show);
        sg_apply_bindings({.views = {resources.texture}, .samplers = {resources.sampler}});
        draw_quad();
        sg_apply_pipeline(mesh);
        sg_apply_bindings({.vertex_buffers = {resources.vertices}});
        sg_draw(2, 2, 1);
        sg_end_pass();
        sg_commit();
    }

    // Runs `count` rounds, and returns the peaks of heap bytes, device memory bytes and live Vulkan objects after a
    // round.
    using Peaks = std::array<int64_t, 3>;
    Peaks peaks_over(int count, const std::function<void(int)>& round) const {
        Peaks peaks{};
        for (int i = 0; i < count; i++) {
            round(i);
            const layer::Counts now = layer::counts();
            peaks = {std::max(peaks[0], trial.live_bytes), std::max(peaks[1], now.live_bytes),
                     std::max(peaks[2], now.live_objects)};
        }
        std::printf("%d rounds: at most %s\n", count, testing::PrintToString(peaks).c_str());
        return peaks;
    }

    const TestDevice& test_device = TestDevice::shared();
    Trial trial;
    sg_pipeline show{}, mesh{};
    sg_image target{};
    sg_view attachment{};
};

TEST_F(Soak, ASteadyFrameAllocatesNothingAndSubmitsOnce) {
    const FrameResources resources = make_resources(0);
    constexpr int kWarmUp = 8;
    constexpr int kFrames = 300; // More frames than an idle chunk of the transient allocator is kept.
    for (int i = 0; i < kWarmUp; i++) {
        draw_frame(resources, "RRRR");
    }
    const int64_t allocations = trial.allocations;
    const layer::Counts before = layer::counts();
    for (int i = 0; i < kFrames; i++) {
        draw_frame(resources, i % 2 ? "RGBY" : "CCCC");
    }
    const layer::Counts after = layer::counts();
    EXPECT_EQ(trial.allocations, allocations);
    EXPECT_EQ(after.objects_created, before.objects_created);
    EXPECT_EQ(after.submits - before.submits, kFrames);
    EXPECT_EQ(after.fence_waits - before.fence_waits, kFrames);
    EXPECT_EQ(after.barriers - before.barriers, 2 * kFrames); // One before the copy, and one before the pass.
    EXPECT_EQ(after.idle_waits, before.idle_waits);
    EXPECT_EQ(picture(target), "RGBY");
}

TEST_F(Soak, MemoryDoesNotGrowWhileResourcesAreCreatedAndDestroyed) {
    const auto churn = [&](int frame) {
        const FrameResources resources = make_resources(frame);
        const sg_buffer uploaded = make_buffer(noise(256 + frame % 16));
        draw_frame(resources, frame % 2 ? "RGBY" : "CCCC");
        destroy(resources);
        sg_destroy_buffer(uploaded);
        if (frame % 16 == 0) {
            const sg_shader shader = sg_make_shader(fill_shader_desc(sg_query_backend()));
            sg_destroy_pipeline(sg_make_pipeline({.shader = shader}));
            sg_destroy_shader(shader);
        }
    };
    constexpr int kCycle = 1120; // The descriptor set cache fills and is reset within this many frames.
    // That period drifts against the resources' period of 16, so the combined peak appears only after many periods.
    const int half = stress::is_full_run() ? 50'000 : kCycle;
    const Peaks early = peaks_over(half, churn);
    EXPECT_THAT(peaks_over(half, churn), testing::Pointwise(testing::Le(), early));
    EXPECT_EQ(picture(target), "RGBY");
}

// A handle has a 16-bit generation, which wraps around once in this test. For that one round, the stale handle refers
// to the slot's current buffer.
TEST_F(Soak, APoolSlotCanBeReusedPastTheWrapOfItsGeneration) {
    const Words words{1, 2, 3, 4};
    const sg_buffer_desc desc{.size = range_of(words).size, .usage = {.storage_buffer = true, .stream_update = true}};
    const sg_buffer stale = sg_make_buffer(desc);
    const sg_view orphan = storage_view(stale);
    const sg_pipeline palette = make_pipeline(palette_shader_desc);
    sg_destroy_buffer(stale);

    int id_repeats = 0;
    const auto reuse = [&](int round) {
        const sg_buffer buffer = sg_make_buffer(desc);
        ASSERT_EQ(buffer.id & 0xFFFF, stale.id & 0xFFFF);
        const bool id_repeated = buffer.id == stale.id;
        id_repeats += id_repeated ? 1 : 0;
        ASSERT_EQ(sg_query_buffer_state(stale), id_repeated ? SG_RESOURCESTATE_VALID : SG_RESOURCESTATE_INVALID);
        sg_update_buffer(round % 100 == 0 ? buffer : stale, range_of(words));
        if (id_repeated || round % 100 == 0) { // The old view must not bind the new buffer.
            sg_begin_pass({.action = {.colors = {clear_to(kBlue)}}, .attachments = {.colors = {attachment}}});
            sg_apply_pipeline(palette);
            sg_apply_bindings({.views = {orphan}});
            draw_quad();
            sg_end_pass();
        }
        sg_destroy_buffer(stale);
        sg_destroy_buffer(buffer);
        if (round % 100 == 0) {
            sg_commit();
        }
    };
    const Peaks early = peaks_over(1000, reuse);
    EXPECT_THAT(peaks_over(69'000, reuse), testing::Pointwise(testing::Le(), early));
    EXPECT_EQ(picture(target), "BBBB");
    EXPECT_EQ(id_repeats, 1);
    EXPECT_EQ(trial.count("VIEW_PARENT_GONE"), 1);
    std::erase_if(trial.messages, [](const Message& message) { return message.name == "VIEW_PARENT_GONE"; });
}

} // namespace
} // namespace faults
