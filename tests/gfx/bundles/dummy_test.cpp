// Bundles on the dummy back end: handles, statistics and the order of calls.
#include "gfx/frontend/fixture.h"

namespace core {
namespace {

using DummyBundles = Core;

sgx_bundle record_two_draws(sg_pipeline pipeline) {
    const sgx_encoder encoder = sgx_begin_bundle({.label = "two"});
    sgx_encode_pipeline(encoder, pipeline);
    sgx_encode_draw(encoder, 0, 3, 1);
    sgx_encode_draw_ex(encoder, 0, 3, 1, 0, 0);
    return sgx_end_bundle(encoder);
}

sg_pipeline make_empty_pipeline() {
    return sg_make_pipeline({.shader = sg_make_shader(sg_shader_desc{})});
}

void replay_in_a_pass(sgx_bundle bundle) {
    sg_begin_pass({.swapchain = {.width = 4, .height = 4}});
    sgx_replay_bundle({.bundle = bundle});
    sg_end_pass();
}

TEST_F(DummyBundles, CountInTheStatsAtEachReplay) {
    sg_enable_stats();
    const sgx_bundle bundle = record_two_draws(make_empty_pipeline());
    replay_in_a_pass(bundle);
    replay_in_a_pass(bundle);
    sg_commit();
    const sg_frame_stats stats = sg_query_stats().prev_frame;
    EXPECT_EQ(stats.num_apply_pipeline, 2);
    EXPECT_EQ(stats.num_draw, 2);
    EXPECT_EQ(stats.num_draw_ex, 2);
}

TEST_F(DummyBundles, NeedARenderPassAndLiveResources) {
    const sg_pipeline pipeline = make_empty_pipeline();
    const sgx_bundle first = record_two_draws(pipeline), second = record_two_draws(pipeline);
    sgx_replay_bundle({.bundle = first});
    sg_begin_pass({.compute = true});
    sgx_replay_bundle({.bundle = second});
    sg_end_pass();
    sg_destroy_pipeline(pipeline);
    replay_in_a_pass(first);
    EXPECT_THAT(log.take(), ElementsAre("BUNDLE_USE", "BUNDLE_USE", "BUNDLE_RESOURCE_GONE"));
}

TEST_F(DummyBundles, LeaveThePassWithoutAPipeline) {
    const sgx_bundle bundle = record_two_draws(make_empty_pipeline());
    sg_begin_pass({.swapchain = {.width = 4, .height = 4}});
    sgx_replay_bundle({.bundle = bundle});
    sg_draw(0, 3, 1);
    sg_end_pass();
    EXPECT_THAT(log.take(), ElementsAre("CALL_ORDER"));
}

TEST_F(DummyBundles, EndOnlyOnce) {
    const sgx_encoder encoder = sgx_begin_bundle({.label = "empty"});
    EXPECT_NE(sgx_end_bundle(encoder).id, 0U);
    EXPECT_EQ(sgx_end_bundle(encoder).id, 0U);
    EXPECT_THAT(log.take(), ElementsAre("BUNDLE_USE"));
}

TEST_F(DummyBundles, ComeFromAPoolThatDestructionRefills) {
    sgx_bundle last{};
    for (int i = 0; i < sg_query_desc().ext.bundle_pool_size; i++) {
        last = sgx_end_bundle(sgx_begin_bundle({.label = "filler"}));
    }
    EXPECT_EQ(sgx_begin_bundle({.label = "too many"}).id, 0U);
    EXPECT_THAT(log.take(), ElementsAre("BUNDLE_POOL_EXHAUSTED"));
    sgx_destroy_bundle(last);
    EXPECT_NE(sgx_begin_bundle({.label = "fits"}).id, 0U);
}

} // namespace
} // namespace core
