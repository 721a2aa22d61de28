// Ids, states and stale handles. These tests run with validation and again in a release build.
#include "gfx/frontend/fixture.h"
#include "gfx/frontend/kinds.h"

#include <algorithm>

namespace core {
namespace {

class Handles : public Core, public testing::WithParamInterface<Kind> {
protected:
    void restart_with_pool(int size) {
        sg_desc desc = {};
        desc.*kind.pool_size = size;
        restart(desc);
    }

    void expect_ignored(uint32_t id) {
        for (const auto call : {kind.init, kind.fail, kind.uninit, kind.dealloc, kind.destroy}) {
            call(id);
            EXPECT_EQ(kind.state(id), SG_RESOURCESTATE_INVALID) << id;
        }
        EXPECT_EQ(kind.slot(id).res_id, 0U);
        EXPECT_EQ(kind.slot(id).state, SG_RESOURCESTATE_INITIAL);
    }

    const Kind& kind = GetParam();
};

INSTANTIATE_TEST_SUITE_P(, Handles, testing::ValuesIn(kKinds), testing::PrintToStringParamName());

TEST_P(Handles, IdsHoldTheSlotIndexAndItsGeneration) {
    EXPECT_EQ(kind.alloc(), 0x10001U);
    EXPECT_EQ(kind.alloc(), 0x10002U);
    EXPECT_EQ(kind.make(), 0x10003U);
    kind.dealloc(0x10001);
    kind.destroy(0x10003);
    EXPECT_EQ(kind.alloc(), 0x20003U);
    EXPECT_EQ(kind.alloc(), 0x20001U);
    EXPECT_EQ(kind.alloc(), 0x10004U);
}

TEST_P(Handles, SettingUpAgainStartsFromScratch) {
    const uint32_t id = kind.make();
    restart({});
    EXPECT_EQ(kind.state(id), SG_RESOURCESTATE_INVALID);
    EXPECT_EQ(kind.alloc(), 0x10001U);
}

TEST_P(Handles, AFullPoolReturnsIdZeroUntilASlotIsFreed) {
    EXPECT_EQ(sg_query_desc().*kind.pool_size, kind.default_pool_size);
    restart_with_pool(2);
    kind.alloc();
    kind.fail(kind.alloc());
    EXPECT_EQ(kind.alloc(), 0U);
    EXPECT_EQ(kind.make(), 0U);
    EXPECT_EQ(log.take(), Names(2, kind.name + "_POOL_EXHAUSTED"));
    kind.destroy(0x10002);
    EXPECT_EQ(kind.make(), 0x20002U);
}

TEST_P(Handles, KeepTheirIdThroughEveryState) {
    const uint32_t id = kind.alloc();
    EXPECT_EQ(kind.state(id), SG_RESOURCESTATE_ALLOC);
    kind.uninit(id);
    kind.init(id);
    EXPECT_EQ(kind.state(id), SG_RESOURCESTATE_VALID);
    kind.uninit(id);
    EXPECT_EQ(kind.state(id), SG_RESOURCESTATE_ALLOC);
    kind.fail(id);
    EXPECT_EQ(kind.state(id), SG_RESOURCESTATE_FAILED);
    kind.uninit(id);
    EXPECT_EQ(kind.slot(id).state, SG_RESOURCESTATE_ALLOC);
    EXPECT_EQ(kind.slot(id).res_id, id);
    EXPECT_EQ(kind.slot(id).uninit_count, 2U);
    kind.dealloc(id);
    EXPECT_EQ(kind.state(id), SG_RESOURCESTATE_INVALID);
    EXPECT_EQ(kind.slot(kind.alloc()).uninit_count, 0U);
}

TEST_P(Handles, CallsInTheWrongStateLogAndChangeNothing) {
    const uint32_t id = kind.make();
    kind.init(id);
    kind.fail(id);
    kind.dealloc(id);
    const std::string tail = kind.name + "_INVALID_STATE";
    EXPECT_THAT(log.take(), ElementsAre("INIT_" + tail, "FAIL_" + tail, "DEALLOC_" + tail));
    EXPECT_EQ(kind.state(id), SG_RESOURCESTATE_VALID);
}

TEST_P(Handles, DestroyWorksInEveryState) {
    for (const uint32_t id : {kind.alloc(), kind.make(), after(kind.fail, kind.alloc())}) {
        kind.destroy(id);
        EXPECT_EQ(kind.state(id), SG_RESOURCESTATE_INVALID);
    }
}

TEST_P(Handles, AStaleHandleDoesNotReachTheSlotsNewOwner) {
    const uint32_t stale = after(kind.destroy, kind.make());
    const uint32_t owner = kind.make();
    expect_ignored(stale);
    EXPECT_EQ(kind.state(owner), SG_RESOURCESTATE_VALID);
}

TEST_P(Handles, IdsThatWereNeverIssuedAreIgnored) {
    restart_with_pool(2);
    for (const uint32_t id : {0U, 1U, 0x10000U, 0x10001U, 0x10003U, 0xFFFFFFFFU}) {
        expect_ignored(id);
    }
    EXPECT_EQ(kind.alloc(), 0x10001U);
}

using StaleHandles = Core;

constexpr uint32_t kOutOfRange = 0x1FFFF;

TEST_F(StaleHandles, TheGenerationWrapsAround) {
    for (int i = 0; i < 0xFFFF; i++) {
        sg_dealloc_sampler(sg_alloc_sampler());
    }
    const sg_sampler wrapped = sampler();
    EXPECT_EQ(wrapped.id & 0xFFFF, 1U);
    EXPECT_EQ(sg_query_sampler_state(wrapped), SG_RESOURCESTATE_VALID);
    EXPECT_EQ(sg_query_sampler_state({0xFFFF0001}), SG_RESOURCESTATE_INVALID);
}

TEST_F(StaleHandles, TheLargestPoolIssuesEverySlot) {
    restart({.sampler_pool_size = 0xFFFF});
    for (uint32_t slot = 1; slot <= 0xFFFF; slot++) {
        ASSERT_EQ(sg_alloc_sampler().id, 0x10000 + slot);
    }
    EXPECT_EQ(sg_query_stats().total.samplers.free, 0U);
}

TEST_F(StaleHandles, UpdatesAreDroppedAndUnsealedCallsLog) {
    const uint32_t stale = after(sg_destroy_buffer, stream_buffer()).id;
    for (const uint32_t id : {0U, stale, kOutOfRange}) {
        sg_update_buffer({id}, bytes(4));
        sg_update_image({id}, pixels());
        EXPECT_EQ(sg_append_buffer({id}, bytes(4)), 0);
        sg_write_buffer_unsealed({.src = {bytes(4)}, .dst = {{id}}});
        sg_write_image_unsealed({.src = {bytes(4)}, .dst = {{id}}});
        sg_seal_buffer({id});
        sg_seal_image({id});
        EXPECT_THAT(log.take(), ElementsAre("WRITE_BUFFER_UNSEALED_BUFFER_ALIVE", "WRITE_IMAGE_UNSEALED_IMAGE_ALIVE",
                                            "SEAL_BUFFER_ALIVE", "SEAL_IMAGE_ALIVE"));
    }
}

TEST_F(StaleHandles, QueriesReturnZeroes) {
    const uint32_t stale = after(sg_destroy_image, dynamic_image()).id;
    for (const uint32_t id : {0U, stale, kOutOfRange}) {
        EXPECT_EQ(sg_query_buffer_size({id}), 0U);
        EXPECT_FALSE(sg_query_buffer_usage({id}).vertex_buffer);
        EXPECT_FALSE(sg_query_buffer_overflow({id}));
        EXPECT_FALSE(sg_query_buffer_will_overflow({id}, 4));
        EXPECT_EQ(sg_query_buffer_info({id}).num_slots, 0);
        EXPECT_EQ(sg_query_image_width({id}), 0);
        EXPECT_EQ(sg_query_image_desc({id}).pixel_format, _SG_PIXELFORMAT_DEFAULT);
        EXPECT_EQ(sg_query_image_info({id}).num_slots, 0);
        EXPECT_EQ(sg_query_sampler_desc({id}).min_filter, _SG_FILTER_DEFAULT);
        EXPECT_EQ(sg_query_shader_desc({id}).uniform_blocks[0].size, 0U);
        EXPECT_EQ(sg_query_pipeline_desc({id}).color_count, 0);
        EXPECT_EQ(sg_query_view_type({id}), SG_VIEWTYPE_INVALID);
        EXPECT_EQ(sg_query_view_image({id}).id, 0U);
        EXPECT_EQ(sg_query_view_buffer({id}).id, 0U);
        EXPECT_EQ(sg_query_view_desc({id}).texture.image.id, 0U);
    }
}

// The tests below turn validation off, to reach the always-on checks.

TEST_F(StaleHandles, AChildOfAParentThatIsNotValidFails) {
    restart({.disable_validation = true});
    for (const uint32_t id : {sg_alloc_image().id, kOutOfRange}) {
        EXPECT_EQ(sg_query_view_state(texture_view({id})), SG_RESOURCESTATE_FAILED);
    }
    for (const uint32_t id : {sg_alloc_shader().id, kOutOfRange}) {
        EXPECT_EQ(sg_query_pipeline_state(pipeline({.shader = {id}})), SG_RESOURCESTATE_FAILED);
    }
    EXPECT_EQ(sg_query_view_state(sg_make_view({.storage_buffer = {{kOutOfRange}}})), SG_RESOURCESTATE_FAILED);
    log.take();
}

TEST_F(StaleHandles, APassWithADestroyedAttachmentLogsOnceAndTheNextPassWorks) {
    restart({.disable_validation = true});
    const sg_image parent = color_image();
    const sg_view orphan = color_view(parent);
    sg_destroy_image(parent);
    for (const sg_view view : {orphan, after(sg_destroy_view, color_view()), sg_view{kOutOfRange}}) {
        begin_offscreen_pass({.colors = {view}});
        sg_apply_pipeline(pipeline());
        sg_draw(0, 3, 1);
        sg_end_pass();
        EXPECT_THAT(log.take(), ElementsAre("BEGINPASS_ATTACHMENTS_ALIVE"));
    }
    begin_offscreen_pass({.colors = {color_view()}});
    sg_end_pass();
}

TEST_F(StaleHandles, DrawingWithThemLogsAnErrorAndIsHarmless) {
    restart({.disable_validation = true});
    const sg_pipeline good =
        pipeline({.shader = shader(sampling()), .layout = one_attribute(), .index_type = SG_INDEXTYPE_UINT16});
    const sg_pipeline orphan = pipeline();
    sg_destroy_shader(sg_query_pipeline_desc(orphan).shader);
    const uint32_t id = kOutOfRange;
    begin_swapchain_pass();
    for (const sg_pipeline pip : {sg_pipeline{}, sg_pipeline{id}, orphan, good}) {
        sg_apply_pipeline(pip);
        sg_apply_bindings({.vertex_buffers = {{id}}, .index_buffer = {id}, .views = {{id}}, .samplers = {{id}}});
        sg_apply_uniforms(0, bytes(16));
        sg_draw(0, 3, 1);
    }
    sg_end_pass();
    EXPECT_EQ(sg_query_stats().cur_frame.num_draw, 4U);
    EXPECT_THAT(log.take(), ElementsAre("VALIDATE_APIP_PIPELINE_VALID_ID", "VALIDATE_APIP_PIPELINE_EXISTS",
                                        "VALIDATE_APIP_PIPELINE_SHADER_ALIVE", "VALIDATE_ABND_VBUF_ALIVE"));
}

TEST_F(StaleHandles, ChildrenOutliveTheirParents) {
    const sg_image parent = dynamic_image();
    const sg_view view = texture_view(parent);
    const sg_shader code = shader();
    const sg_pipeline pip = pipeline({.shader = code});
    sg_destroy_image(parent);
    sg_destroy_shader(code);
    EXPECT_EQ(sg_query_view_state(view), SG_RESOURCESTATE_VALID);
    EXPECT_EQ(sg_query_view_image(view).id, parent.id);
    EXPECT_EQ(sg_query_pipeline_state(pip), SG_RESOURCESTATE_VALID);
    EXPECT_EQ(sg_query_pipeline_desc(pip).shader.id, code.id);
}

} // namespace
} // namespace core
