// The library as embedded.c configures it: fatal validation, and the application's own macros.
#include "gfx/frontend/embedded.h"
#include "gfx/frontend/fixture.h"

#include <csignal>
#include <cstdlib>

namespace core {
namespace {

using testing::FieldsAre;

using Embedded = Core;

TEST_F(Embedded, BrokenRulesPanicOnceAndExecutionContinuesIfTheLoggerReturns) {
    EXPECT_EQ(sg_query_buffer_state(sg_make_buffer(sg_buffer_desc{})), SG_RESOURCESTATE_FAILED);
    const auto entry = [](Level level, sg_log_item item) { return FieldsAre("sg", level, item, testing::_); };
    EXPECT_THAT(log.take_entries(), ElementsAre(entry(kError, SG_LOGITEM_VALIDATE_BUFFERDESC_EXPECT_NONZERO_SIZE),
                                                entry(kError, SG_LOGITEM_VALIDATE_BUFFERDESC_EXPECT_DATA),
                                                entry(kPanic, SG_LOGITEM_VALIDATION_FAILED)));
}

TEST_F(Embedded, PreconditionsUseTheApplicationsAssertMacro) {
    embedded_failed_assertions = 0;
    EXPECT_FALSE(sg_remove_commit_listener({.func = [](void*) {}}));
    EXPECT_EQ(embedded_failed_assertions, 0);
    EXPECT_FALSE(sg_remove_commit_listener({.func = nullptr}));
    EXPECT_EQ(embedded_failed_assertions, 1);
}

TEST_F(Embedded, TheApplicationsClearValuesReplaceTheDefaults) {
    sg_pass_action seen = {};
    const sg_trace_hooks hooks = {.user_data = &seen, .begin_pass = [](const sg_pass* pass, void* data) {
                                      *static_cast<sg_pass_action*>(data) = pass->action;
                                  }};
    sg_install_trace_hooks(&hooks);
    begin_swapchain_pass();
    sg_end_pass();
    EXPECT_THAT(seen.colors[0].clear_value, FieldsAre(0.25, 0.5, 0.5, 1));
    EXPECT_EQ(seen.depth.clear_value, 0);
    EXPECT_EQ(seen.stencil.clear_value, 7);
}

TEST_F(Embedded, TheRangeMacrosTakeArraysElementsAndMembersInBothLanguages) {
    const sg_buffer buffer = stream_buffer();
    int offsets[3] = {};
    embedded_append_ranges(buffer, offsets);
    EXPECT_THAT(offsets, ElementsAre(0, 24, 36));
    EXPECT_THAT(SG_RANGE(offsets[1]), FieldsAre(&offsets[1], sizeof(int)));
    EXPECT_EQ(sg_append_buffer(buffer, SG_RANGE_REF(offsets)), 40);
    EXPECT_EQ(sg_query_buffer_info(buffer).append_pos, 52);
}

TEST(NoLoggerDeathTest, APanicPrintsTheErrorsAndAborts) {
    const auto program = [] {
        sg_setup(sg_desc{});
        sampler({.max_anisotropy = 16, .label = "floor"});
    };
    EXPECT_EXIT(program(), testing::KilledBySignal(SIGABRT),
                "ANISTROPIC.*sg_make_sampler.*floor.*16.*VALIDATION_FAILED");
}

TEST(NoLoggerDeathTest, AnErrorIsPrintedAndExecutionContinues) {
    const auto program = [] {
        sg_setup(sg_desc{});
        sg_seal_image({});
        sg_shutdown();
        std::_Exit(0);
    };
    EXPECT_EXIT(program(), testing::ExitedWithCode(0), "SEAL_IMAGE_ALIVE");
}

TEST(NotSetUp, IsValidAndStatsEnabledReturnFalseWithoutAsserting) {
    embedded_failed_assertions = 0;
    EXPECT_FALSE(sg_isvalid());
    EXPECT_FALSE(sg_stats_enabled());
    EXPECT_EQ(embedded_failed_assertions, 0);
}

} // namespace
} // namespace core
