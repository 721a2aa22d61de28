// Defaults, counters and hooks of transient writes and sokol's copies, and sg_query_pass_state.
#include "gfx/frontend/fixture.h"

namespace core {
namespace {

using Transient = Core;

void call_each_function() {
    const sg_buffer staging = staging_buffer();
    const sg_image texture = transient_image();
    sg_write_buffer_transient({.src = {bytes(kImageBytes)}, .dst = {staging}});
    sg_write_image_transient({.src = {bytes(kImageBytes)}, .dst = {texture}});
    sg_copy_buffer_to_buffer({.src = {staging}, .dst = {vertex_buffer()}, .size = 12});
    sg_copy_buffer_to_image({.src = {staging}, .dst = {texture}, .size = {.width = 3, .height = 2}});
    sg_copy_image_to_image({.src = {texture}, .dst = {color_image()}});
}

TEST_F(Transient, EachCallIsCounted) {
    call_each_function();
    call_each_function();
    const sg_frame_stats stats = sg_query_stats().cur_frame;
    EXPECT_EQ(stats.num_write_buffer_transient, 2U);
    EXPECT_EQ(stats.num_write_image_transient, 2U);
    EXPECT_EQ(stats.num_copy_buffer_to_buffer, 2U);
    EXPECT_EQ(stats.num_copy_buffer_to_image, 2U);
    EXPECT_EQ(stats.num_copy_image_to_image, 2U);
    EXPECT_EQ(stats.size_copy_buffer_to_buffer, 2U * 12);
    EXPECT_EQ(stats.size_copy_buffer_to_image, 2U * 3 * 2 * 4);
}

#define NOTE(hook) .hook = [](auto, void* names) { static_cast<Names*>(names)->emplace_back(#hook); }

TEST_F(Transient, EachCallFiresItsHookEvenWhenItIsDropped) {
    Names fired;
    const sg_trace_hooks hooks = {.user_data = &fired,
                                  NOTE(write_buffer_transient),
                                  NOTE(write_image_transient),
                                  NOTE(copy_buffer_to_buffer),
                                  NOTE(copy_buffer_to_image),
                                  NOTE(copy_image_to_image)};
    const Names expected{"write_buffer_transient", "write_image_transient", "copy_buffer_to_buffer",
                         "copy_buffer_to_image", "copy_image_to_image"};
    sg_install_trace_hooks(&hooks);
    call_each_function();
    EXPECT_EQ(fired, expected);

    fired.clear();
    sg_write_buffer_transient(sg_write_buffer_desc{});
    sg_write_image_transient(sg_write_image_desc{});
    sg_copy_buffer_to_buffer(sg_copy_buffer_to_buffer_desc{});
    sg_copy_buffer_to_image(sg_copy_buffer_to_image_desc{});
    sg_copy_image_to_image(sg_copy_image_to_image_desc{});
    EXPECT_EQ(fired, expected);
    EXPECT_EQ(log.take().size(), 7U);
}

TEST_F(Transient, ANullDescIsAnError) {
    sg_write_buffer_transient(nullptr);
    sg_write_image_transient(nullptr);
    sg_copy_buffer_to_buffer(nullptr);
    sg_copy_buffer_to_image(nullptr);
    sg_copy_image_to_image(nullptr);
    EXPECT_EQ(log.take(), Names(5, "INVALID_ARGUMENT"));
}

TEST_F(Transient, AStagingBufferIsTransientAndNoVertexBuffer) {
    const sg_buffer_usage usage = sg_query_buffer_defaults({.usage = {.staging_index_buffer = true}}).usage;
    EXPECT_TRUE(usage.write_transient);
    EXPECT_FALSE(usage.vertex_buffer);
    EXPECT_FALSE(usage.immutable);
    EXPECT_TRUE(sg_query_buffer_usage(transient_buffer()).vertex_buffer);
    EXPECT_EQ(sg_query_image_info(transient_image()).num_slots, SG_NUM_INFLIGHT_FRAMES);
}

TEST_F(Transient, BothNamesOfTheStagingBudgetAreOneMember) {
    restart({.vulkan = {.transient_staging_buffer_size = 4096, .descriptor_buffer_size = 8192}});
    EXPECT_EQ(sg_query_desc().vulkan.stream_staging_buffer_size, 4096);
}

TEST_F(Transient, ThePassStateFollowsTheOpenPass) {
    EXPECT_EQ(sg_query_pass_state(), SG_PASSSTATE_NONE);
    begin_swapchain_pass();
    EXPECT_EQ(sg_query_pass_state(), SG_PASSSTATE_RENDER);
    sg_end_pass();
    begin_compute_pass();
    EXPECT_EQ(sg_query_pass_state(), SG_PASSSTATE_COMPUTE);
    sg_end_pass();
    EXPECT_EQ(sg_query_pass_state(), SG_PASSSTATE_NONE);
}

} // namespace
} // namespace core
