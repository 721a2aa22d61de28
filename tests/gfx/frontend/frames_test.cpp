// Writes, passes and statistics across several frames, and the calls that debug validation must accept.
#include "gfx/frontend/fixture.h"
#include "gfx/frontend/kinds.h"

namespace core {
namespace {

using testing::FieldsAre;

using Writes = Core;

TEST_F(Writes, AppendsAdvanceInStepsOfFourAndStartOverEachFrame) {
    const sg_buffer buffer = stream_buffer();
    EXPECT_EQ(sg_append_buffer(buffer, bytes(5)), 0);
    EXPECT_EQ(sg_append_buffer(buffer, bytes(0)), 8);
    EXPECT_EQ(sg_append_buffer(buffer, bytes(kBufferBytes - 8)), 8);
    EXPECT_FALSE(sg_query_buffer_overflow(buffer));
    sg_commit();
    EXPECT_EQ(sg_query_buffer_info(buffer).append_pos, 64);
    EXPECT_EQ(sg_query_buffer_info(buffer).append_frame_index, 1U);
    EXPECT_EQ(sg_append_buffer(buffer, bytes(4)), 0);
    EXPECT_EQ(sg_query_buffer_info(buffer).append_frame_index, 2U);
}

TEST_F(Writes, AnOverflowFreezesTheAppendPositionUntilTheNextFrame) {
    const sg_buffer buffer = stream_buffer();
    sg_append_buffer(buffer, bytes(32));
    EXPECT_EQ(sg_append_buffer(buffer, bytes(33)), 32);
    EXPECT_THAT(log.take(), ElementsAre("VALIDATE_APPENDBUF_SIZE"));
    EXPECT_EQ(sg_append_buffer(buffer, bytes(4)), 32);
    EXPECT_EQ(sg_query_buffer_info(buffer).append_pos, 32);
    EXPECT_TRUE(sg_query_buffer_info(buffer).append_overflow);
    sg_commit();
    EXPECT_TRUE(sg_query_buffer_overflow(buffer));
    EXPECT_EQ(sg_append_buffer(buffer, bytes(4)), 0);
    EXPECT_FALSE(sg_query_buffer_overflow(buffer));
}

TEST_F(Writes, AnOverflowOfAFramesFirstAppendIsClearedByTheNextAppend) {
    const sg_buffer buffer = stream_buffer();
    sg_append_buffer(buffer, bytes(kBufferBytes + 1));
    EXPECT_THAT(log.take(), ElementsAre("VALIDATE_APPENDBUF_SIZE"));
    EXPECT_TRUE(sg_query_buffer_overflow(buffer));
    sg_append_buffer(buffer, bytes(4));
    EXPECT_FALSE(sg_query_buffer_overflow(buffer));
}

TEST_F(Writes, WillOverflowPredictsAnOverflow) {
    const sg_buffer buffer = sg_make_buffer({.size = 10, .usage = {.stream_update = true}});
    sg_append_buffer(buffer, bytes(4));
    EXPECT_FALSE(sg_query_buffer_will_overflow(buffer, 4));
    EXPECT_TRUE(sg_query_buffer_will_overflow(buffer, 5));
    EXPECT_TRUE(sg_query_buffer_will_overflow(buffer, SIZE_MAX));
    sg_commit();
    EXPECT_FALSE(sg_query_buffer_will_overflow(buffer, 8));
}

TEST_F(Writes, EachFrameWithAWriteIsRecordedAndAdvancesTheActiveSlot) {
    const sg_buffer updated = stream_buffer();
    const sg_buffer appended = stream_buffer();
    const sg_image target = dynamic_image();
    EXPECT_EQ(sg_query_buffer_info(updated).update_frame_index, 0U);
    for (const uint32_t frame : {1U, 2U, 3U}) {
        sg_update_buffer(updated, bytes(4));
        sg_append_buffer(appended, bytes(4));
        sg_append_buffer(appended, bytes(4));
        sg_update_image(target, pixels());
        sg_commit();
        const int slot = static_cast<int>(frame % 2);
        EXPECT_EQ(sg_query_buffer_info(updated).update_frame_index, frame);
        EXPECT_EQ(sg_query_buffer_info(updated).active_slot, slot);
        EXPECT_EQ(sg_query_buffer_info(appended).active_slot, slot);
        EXPECT_EQ(sg_query_image_info(target).upd_frame_index, frame);
        EXPECT_EQ(sg_query_image_info(target).active_slot, slot);
    }
}

TEST_F(Writes, ARejectedWriteOrOneToAnInvalidResourceChangesNothing) {
    const sg_buffer buffer = stream_buffer();
    sg_update_buffer(buffer, bytes(kBufferBytes + 1));
    EXPECT_THAT(log.take(), ElementsAre("VALIDATE_UPDATEBUF_SIZE"));
    EXPECT_EQ(sg_query_buffer_info(buffer).update_frame_index, 0U);

    const sg_buffer pending = sg_alloc_buffer();
    sg_update_buffer(pending, bytes(4));
    EXPECT_EQ(sg_append_buffer(pending, bytes(4)), 0);
    EXPECT_EQ(sg_query_buffer_info(pending).append_pos, 0);
    sg_update_image(sg_alloc_image(), pixels());
    sg_update_buffer(unsealed_buffer(), bytes(4));
}

TEST_F(Writes, UnsealedResourcesAcceptManyWritesAndAreValidOnceSealed) {
    const sg_buffer buffer = unsealed_buffer();
    sg_write_buffer_unsealed({.src = {bytes(3)}, .dst = {buffer, kBufferBytes - 3}});
    sg_write_buffer_unsealed({.src = {bytes(8), 7}, .dst = {buffer, 1}, .size = 1});
    EXPECT_EQ(sg_query_buffer_state(buffer), SG_RESOURCESTATE_UNSEALED);
    EXPECT_EQ(sg_query_buffer_state(after(sg_seal_buffer, buffer)), SG_RESOURCESTATE_VALID);

    const sg_image volume = unsealed_image({.type = SG_IMAGETYPE_3D, .num_slices = 4, .num_mipmaps = 2});
    EXPECT_EQ(sg_query_view_state(texture_view(volume)), SG_RESOURCESTATE_VALID);
    sg_write_image_unsealed({.src = {bytes(128)}, .dst = {volume, 1}});
    sg_write_image_unsealed({.src = {bytes(16), 0, 8, 16}, .dst = {volume, 0, 6, 6, 3}});
    EXPECT_EQ(sg_query_image_state(volume), SG_RESOURCESTATE_UNSEALED);
    EXPECT_EQ(sg_query_image_state(after(sg_seal_image, volume)), SG_RESOURCESTATE_VALID);
}

TEST_F(Writes, DataForA3dMipLevelMayHaveItsOwnDepthOrThatOfLevelZero) {
    for (const size_t size : {128, 256}) {
        const sg_image volume =
            image({.type = SG_IMAGETYPE_3D, .num_slices = 4, .num_mipmaps = 2, .data = {{bytes(1024), bytes(size)}}});
        EXPECT_EQ(sg_query_image_state(volume), SG_RESOURCESTATE_VALID);
    }
}

using Passes = Core;

// Calls that each break a rule if they are validated.
void make_invalid_pass_calls() {
    sg_apply_pipeline({});
    sg_apply_bindings(sg_bindings{});
    sg_apply_uniforms(0, bytes(4));
    sg_draw(-1, 3, 1);
    sg_draw_ex(-1, 3, 1, 0, 0);
    sg_dispatch(-1, 1, 1);
}

TEST_F(Passes, CallsWithoutAUsablePassAreDroppedUnvalidatedButCounted) {
    make_invalid_pass_calls();
    EXPECT_THAT(log.take(), ElementsAre("CALL_ORDER"));

    sg_begin_pass({.swapchain = {.invalid = true}});
    make_invalid_pass_calls();
    sg_end_pass();

    sg_begin_pass({.swapchain = {.height = 1}});
    make_invalid_pass_calls();
    sg_end_pass();
    EXPECT_THAT(log.take(), ElementsAre("VALIDATE_BEGINPASS_SWAPCHAIN_EXPECT_WIDTH"));
    EXPECT_EQ(sg_query_stats().cur_frame.num_draw, 3U);
    EXPECT_EQ(sg_query_stats().cur_frame.num_passes, 2U);
}

TEST_F(Passes, EmptyDrawsAndDispatchesAreDroppedUnvalidated) {
    begin_swapchain_pass();
    sg_apply_pipeline(pipeline({.layout = one_attribute()}));
    sg_draw(-1, 0, 1);
    sg_draw_ex(-1, 3, 0, 0, 0);
    sg_dispatch(-1, 1, 0);
    sg_reset_state_cache();
    sg_end_pass();
    EXPECT_THAT(log.take(), IsEmpty());
}

TEST_F(Passes, OnlyAComputePassMayDeclareIndependentDispatches) {
    sg_begin_pass({.compute = true, .ext = {.independent_dispatches = true}});
    sg_apply_pipeline(pipeline({.compute = true}));
    sg_dispatch(1, 1, 1);
    sg_end_pass();
    EXPECT_THAT(log.take(), IsEmpty());
    sg_begin_pass({.swapchain = {.width = kSize, .height = kSize}, .ext = {.independent_dispatches = true}});
    sg_end_pass();
    EXPECT_THAT(log.take(), ElementsAre("DESC_VALUE"));
}

TEST_F(Passes, APassStartsWithNoPipeline) {
    begin_swapchain_pass();
    sg_apply_pipeline(pipeline());
    sg_end_pass();
    begin_swapchain_pass();
    sg_apply_uniforms(0, bytes(4));
    sg_end_pass();
    EXPECT_THAT(log.take(), ElementsAre("VALIDATE_AU_NO_PIPELINE", "VALIDATE_AU_PIPELINE_ALIVE"));
}

TEST_F(Passes, BindingAResourceThatIsStillLoadingLogsNothing) {
    const sg_pipeline pip = pipeline({.shader = shader(sampling()), .layout = one_attribute()});
    begin_swapchain_pass();
    for (const sg_buffer buffer : {sg_alloc_buffer(), unsealed_buffer(), after(sg_fail_buffer, sg_alloc_buffer())}) {
        for (const sg_view view : {sg_alloc_view(), texture_view(unsealed_image())}) {
            sg_apply_pipeline(pip);
            sg_apply_bindings({.vertex_buffers = {buffer}, .views = {view}, .samplers = {sampler()}});
            sg_draw(0, 3, 1);
        }
    }
    sg_end_pass();
    EXPECT_THAT(log.take(), IsEmpty());
}

TEST_F(Passes, SlotsThatTheShaderDoesNotUseAreIgnored) {
    constexpr uint32_t kDead = 0x50005;
    begin_swapchain_pass();
    sg_apply_pipeline(pipeline({.layout = {.attrs = {{.buffer_index = 2, .format = SG_VERTEXFORMAT_FLOAT}}}}));
    sg_apply_bindings({.vertex_buffers = {{kDead}, {}, vertex_buffer()}, .views = {{kDead}}, .samplers = {{kDead}}});
    sg_draw(0, 3, 1);
    sg_end_pass();
    EXPECT_THAT(log.take(), IsEmpty());
}

TEST_F(Passes, ResourcesThatAreDeclaredAndUnusedMayBeAppliedOrNot) {
    const sg_pipeline pip =
        pipeline({.shader = shader({.uniform_blocks = {{.size = 16, .spirv_set0_binding_n = SGX_UNUSED_BINDING}},
                                    .views = {{.texture = {.spirv_set1_binding_n = SGX_UNUSED_BINDING}}}})});
    begin_swapchain_pass();
    sg_apply_pipeline(pip);
    sg_draw(0, 3, 1);
    sg_apply_uniforms(0, bytes(16));
    sg_apply_bindings({.views = {texture_view()}});
    sg_draw(0, 3, 1);
    sg_end_pass();
    EXPECT_THAT(log.take(), IsEmpty());
}

using Stats = Core;

// Makes each call a different number of times.
void make_calls() {
    const auto repeat = [](int count, const auto& call) {
        for (int i = 0; i < count; i++) {
            call();
        }
    };
    repeat(1, [] {
        sg_apply_viewport(0, 0, 1, 1, /*origin_top_left=*/true);
        sg_apply_viewportf(0, 0, 1, 1, /*origin_top_left=*/true);
    });
    repeat(3, [] { sg_apply_scissor_rectf(0, 0, 1, 1, /*origin_top_left=*/true); });
    repeat(4, [] { sg_apply_pipeline({}); });
    repeat(5, [] { sg_apply_bindings(sg_bindings{}); });
    repeat(6, [] { sg_apply_uniforms(0, bytes(10)); });
    repeat(7, [] { sg_draw(0, 0, 0); });
    repeat(8, [] { sg_draw_ex(0, 0, 0, 0, 0); });
    repeat(9, [] { sg_dispatch(0, 0, 0); });
    repeat(10, [] { sg_update_buffer({}, bytes(10)); });
    repeat(11, [] { sg_append_buffer({}, bytes(10)); });
    repeat(12, [] { sg_update_image({}, {{bytes(8), bytes(2)}}); });
    repeat(13, [] { sg_write_buffer_unsealed(sg_write_buffer_desc{}); });
    repeat(14, [] { sg_write_image_unsealed(sg_write_image_desc{}); });
    repeat(15, [] { sg_seal_buffer({}); });
    repeat(16, [] { sg_seal_image({}); });
    begin_compute_pass();
    sg_end_pass();
}

std::vector<uint32_t> counters(const sg_frame_stats& frame) {
    return {frame.num_passes,
            frame.num_apply_viewport,
            frame.num_apply_scissor_rect,
            frame.num_apply_pipeline,
            frame.num_apply_bindings,
            frame.num_apply_uniforms,
            frame.num_draw,
            frame.num_draw_ex,
            frame.num_dispatch,
            frame.num_update_buffer,
            frame.num_append_buffer,
            frame.num_update_image,
            frame.num_write_buffer_unsealed,
            frame.num_write_image_unsealed,
            frame.num_seal_buffer,
            frame.num_seal_image,
            frame.size_apply_uniforms,
            frame.size_update_buffer,
            frame.size_append_buffer,
            frame.size_update_image};
}

TEST_F(Stats, CountCallsAndBytesAndRollOverAtCommit) {
    const std::vector<uint32_t> expected = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 60, 100, 110, 120};
    sg_commit();
    make_calls();
    log.take();
    EXPECT_EQ(counters(sg_query_stats().cur_frame), expected);
    sg_commit();
    EXPECT_EQ(counters(sg_query_stats().prev_frame), expected);
    EXPECT_EQ(sg_query_stats().prev_frame.frame_index, 2U);
    EXPECT_THAT(counters(sg_query_stats().cur_frame), testing::Each(0U));
    EXPECT_EQ(sg_query_stats().cur_frame.frame_index, 0U);
}

TEST_F(Stats, CountTheLifeCycleCallsOfEachKindOfResource) {
    for (const Kind& kind : kKinds) {
        SCOPED_TRACE(kind.name);
        restart({});
        kind.make();
        kind.destroy(kind.make());
        kind.destroy(kind.alloc());
        kind.fail(kind.alloc());
        kind.uninit(after(kind.init, kind.alloc()));
        EXPECT_THAT(sg_query_stats().cur_frame.*kind.frame, FieldsAre(5, 2, 3, 2, 0, 0));
        sg_commit();
        kind.alloc();
        EXPECT_THAT(sg_query_stats().total.*kind.total, FieldsAre(4, kind.default_pool_size - 4, 6, 2, 3, 2));
    }
}

TEST_F(Stats, ARejectedDescFailsTheResourceAndCountsAsInitedUnlessItIsAShader) {
    for (const Kind& kind : kKinds) {
        SCOPED_TRACE(kind.name);
        restart({});
        EXPECT_EQ(kind.state(after(kind.init_with_invalid_desc, kind.alloc())), SG_RESOURCESTATE_FAILED);
        EXPECT_THAT(log.take(), ElementsAre("VALIDATE_" + kind.name + "DESC_CANARY"));
        EXPECT_EQ((sg_query_stats().total.*kind.total).inited, kind.name == "SHADER" ? 0U : 1U);
    }
}

TEST_F(Stats, DisablingFreezesAllButTheOccupancyOfThePools) {
    EXPECT_TRUE(sg_stats_enabled());
    sg_disable_stats();
    EXPECT_FALSE(sg_stats_enabled());
    make_calls();
    log.take();
    sampler();
    EXPECT_THAT(counters(sg_query_stats().cur_frame), testing::Each(0U));
    EXPECT_THAT(sg_query_stats().total.samplers, FieldsAre(1, 63, 0, 0, 0, 0));
    sg_enable_stats();
    sg_draw(0, 0, 0);
    EXPECT_EQ(sg_query_stats().cur_frame.num_draw, 1U);
}

TEST_F(Stats, TheOlderFrameStatsFunctionsStillWork) {
    sg_disable_frame_stats();
    EXPECT_FALSE(sg_frame_stats_enabled());
    sg_enable_frame_stats();
    EXPECT_TRUE(sg_frame_stats_enabled());
    sampler();
    sg_commit();
    const sg_resource_stats samplers = sg_query_frame_stats().samplers;
    EXPECT_EQ(samplers.allocated, 1U);
    EXPECT_EQ(samplers.total_alive, 1U);
    EXPECT_EQ(samplers.total_free, 63U);
    EXPECT_EQ(SG_LOGITEM_VALIDATE_VIEWDESC_RESOURCE_FAILED, SG_LOGITEM_VALIDATE_VIEWDESC_RESOURCE_VALID);
}

} // namespace
} // namespace core
