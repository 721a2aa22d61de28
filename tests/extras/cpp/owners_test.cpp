// Tests when owners destroy their resources and when saker::Pass ends its pass, on the dummy back end.
#include "gfx/frontend/fixture.h"
#include "extras/gfx.hpp"

#include <stdexcept>

namespace {

// Destroyed after main() has returned.
constinit saker::Buffer global;

class Owners : public core::Core {
protected:
    static saker::Buffer make() { return saker::make_buffer({.data = core::bytes(4)}); }
    static bool alive(sg_buffer buffer) { return sg_query_buffer_state(buffer) == SG_RESOURCESTATE_VALID; }
    static uint32_t buffer_count() { return sg_query_stats().total.buffers.alive; }
};

TEST_F(Owners, EveryKindFreesItsPoolSlot) {
    restart({.buffer_pool_size = 1,
             .image_pool_size = 1,
             .sampler_pool_size = 1,
             .shader_pool_size = 1,
             .pipeline_pool_size = 1,
             .view_pool_size = 1,
             .ext = {.query_pool_size = 1, .readback_pool_size = 1, .bundle_pool_size = 1}});
    for (int round = 0; round < 2; round++) {
        const saker::Buffer buffer = make();
        const saker::Image image = saker::make_image({.usage = {.dynamic_update = true}, .width = 1, .height = 1});
        const saker::Sampler sampler = saker::make_sampler({});
        const saker::Shader shader = saker::make_shader({.label = "empty"});
        const saker::Pipeline pipeline = saker::make_pipeline({.shader = shader});
        const saker::View view = saker::make_view({.texture = {.image = image}});
        const saker::Query query = saker::make_query({.type = SGX_QUERYTYPE_OCCLUSION});
        const saker::Readback readback = saker::start_readback({.buffer = {buffer}});
        const saker::Bundle bundle = saker::end_bundle(sgx_begin_bundle(sgx_bundle_desc{}));
        EXPECT_TRUE(buffer && image && sampler && shader && pipeline && view && query && readback && bundle) << round;
    }
}

TEST_F(Owners, AFailedResourceIsOwnedAndDestroyed) {
    {
        const saker::Buffer failed = saker::make_buffer({});
        EXPECT_TRUE(failed);
        EXPECT_EQ(sg_query_buffer_state(failed), SG_RESOURCESTATE_FAILED);
        EXPECT_FALSE(log.take().empty());
    }
    EXPECT_EQ(buffer_count(), 0U);
}

TEST_F(Owners, MoveAssignmentDestroysThePreviousResource) {
    std::vector<saker::Buffer> owners;
    owners.push_back(make());
    const sg_buffer first = owners[0];
    owners.push_back(make());
    const sg_buffer second = owners[1];
    EXPECT_TRUE(alive(first));

    owners[0] = std::move(owners[1]);
    EXPECT_FALSE(alive(first));
    EXPECT_TRUE(alive(second));
    EXPECT_FALSE(owners[1]);
    EXPECT_EQ(owners[0].get().id, second.id);
    owners.clear();
    EXPECT_EQ(buffer_count(), 0U);
}

TEST_F(Owners, SelfAssignmentAndSelfResetKeepTheResource) {
    saker::Buffer owner = make();
    saker::Buffer& same = owner;
    owner = std::move(same);
    EXPECT_TRUE(alive(owner));
    owner.reset(owner);
    EXPECT_TRUE(alive(owner));
    owner.reset();
    EXPECT_FALSE(owner);
    EXPECT_EQ(buffer_count(), 0U);
}

TEST_F(Owners, ReleaseAndResetTransferOwnership) {
    const sg_buffer released = make().release();
    EXPECT_TRUE(alive(released));
    saker::Buffer owner = make();
    const sg_buffer before = owner;
    owner.reset(released);
    EXPECT_FALSE(alive(before));
    EXPECT_TRUE(alive(released));
    owner = {};
    EXPECT_FALSE(alive(released));
}

TEST_F(Owners, AnEmptyOwnerDestroysNothing) {
    int calls = 0;
    const sg_trace_hooks hooks{.user_data = &calls,
                               .destroy_buffer = [](sg_buffer, void* count) { ++*static_cast<int*>(count); }};
    sg_install_trace_hooks(&hooks);
    saker::Buffer(sg_buffer{}).reset();
    EXPECT_EQ(calls, 0);
    make().reset();
    EXPECT_EQ(calls, 1);
}

// Destroying a resource after sg_shutdown would fail an assertion.
TEST_F(Owners, AnOwnerMayOutliveShutdown) {
    global = make();
    saker::Buffer owner = make();
    const sg_buffer handle = owner;
    sg_shutdown();
    EXPECT_EQ(sgx_query_setup_id(), 0U);
    owner.reset();
    saker::Buffer(handle).reset();
    restart({});
    EXPECT_NE(sgx_query_setup_id(), 0U);
}

TEST_F(Owners, AnOwnerFromAnEarlierSetupDoesNotDestroyNewResources) {
    saker::Buffer first = make(), second = make(), third = make();
    restart({});
    const saker::Buffer same_id = make();
    ASSERT_EQ(same_id.get().id, first.get().id);
    saker::Buffer(std::move(first)).reset();
    second = make();
    third.reset(core::vertex_buffer());
    EXPECT_TRUE(alive(same_id) && alive(second) && alive(third));

    second.reset();
    third.reset();
    EXPECT_EQ(buffer_count(), 1U);
}

class Passes : public core::Core {};

TEST_F(Passes, APassEndsOnEveryExitFromItsScope) {
    static std::string calls;
    calls.clear();
    const sg_trace_hooks hooks{.begin_pass = [](const sg_pass* pass, void*) { calls += pass->label; },
                               .end_pass = [](void*) { calls += ")"; }};
    sg_install_trace_hooks(&hooks);
    const auto record = [](const std::string& way) {
        const saker::Pass pass({.compute = true, .label = "("});
        calls += way;
        if (way == "return") {
            return;
        }
        if (way == "throw") {
            throw std::runtime_error(way);
        }
        calls += " end";
    };
    record("the");
    record("return");
    EXPECT_THROW(record("throw"), std::runtime_error);
    sg_commit();
    EXPECT_EQ(calls, "(the end)(return)(throw)");
}

} // namespace
