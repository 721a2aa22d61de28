// The behaviour that differs in a build with NDEBUG and without SOKOL_TRACE_HOOKS.
#include "gfx/frontend/fixture.h"

namespace core {
namespace {

using Release = Core;

TEST_F(Release, ValidationIsCompiledOut) {
    EXPECT_EQ(sg_query_sampler_state(sampler({.max_anisotropy = 2})), SG_RESOURCESTATE_VALID);
}

TEST_F(Release, MessagesKeepTheirText) {
    sg_seal_image({});
    EXPECT_THAT(log.take_entries().at(0).message, StartsWith("SEAL_IMAGE_ALIVE: "));
}

TEST_F(Release, InstallingHooksWarnsAndNoneFires) {
    int commits = 0;
    const sg_trace_hooks hooks = {.user_data = &commits, .commit = [](void* count) { ++*static_cast<int*>(count); }};
    sg_install_trace_hooks(&hooks);
    EXPECT_EQ(sg_install_trace_hooks(&hooks).commit, nullptr);
    sg_commit();
    EXPECT_EQ(commits, 0);
    const LogEntry warning = log.take_entries().at(0);
    EXPECT_EQ(warning.item, SG_LOGITEM_TRACE_HOOKS_NOT_ENABLED);
    EXPECT_EQ(warning.level, kWarning);
}

TEST_F(Release, AnAppendThatDoesNotFitSetsTheFlagSilently) {
    const sg_buffer buffer = stream_buffer();
    EXPECT_EQ(sg_append_buffer(buffer, bytes(kBufferBytes + 1)), 0);
    EXPECT_TRUE(sg_query_buffer_overflow(buffer));
}

} // namespace
} // namespace core
