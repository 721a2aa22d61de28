// Fault sweeps (trial.h) of gfx.h's setup and of each step in steps.cpp. After a failure the step must succeed when it
// is repeated. After a device loss it must make no further submit and create no object.
#include "stress/faults/steps.h"
#include "stress/faults/trial.h"
#include "support/test_device.h"

#include <gmock/gmock.h>

namespace faults {
namespace {

sg_desc desc_for(Trial& trial) {
    return trial.instrument(sg_desc{.vulkan = {.copy_staging_buffer_size = kCopyStagingSize},
                                    .environment = {.defaults = {.depth_format = SG_PIXELFORMAT_NONE}}});
}

// Sets gfx.h up on the shared device, or on a device of its own if the trial is going to lose the device.
void set_up(Trial& trial, const Step& step) {
    sg_desc desc = desc_for(trial);
    if (step.configure) {
        step.configure(desc);
    }
    if (trial.fault == Fault::device_lost) {
        sgx_setup_windowless(desc);
    } else {
        desc.environment.vulkan = support::TestDevice::shared().environment();
        sg_setup(desc);
    }
}

void expect_harmless_after_loss(const Step& step) {
    const layer::Counts before = layer::counts();
    step.run();
    EXPECT_EQ(sg_query_buffer_state(sg_make_buffer({.size = 4, .usage = {.stream_update = true}})),
              SG_RESOURCESTATE_FAILED);
    EXPECT_EQ(layer::counts().submits, before.submits);
    EXPECT_EQ(layer::counts().objects_created, before.objects_created);
}

void expect_recovery(Trial& trial, const Step& step) {
    trial.disarm();
    trial.messages.clear();
    EXPECT_TRUE(step.run()) << "after the failure of " << trial.failed_call_name();
    EXPECT_THAT(trial.messages, testing::IsEmpty());
}

void run_step(Trial& trial, const Step& step) {
    set_up(trial, step);
    ASSERT_TRUE(sg_isvalid());
    if (step.prepare) {
        step.prepare();
    }
    trial.arm();
    const bool succeeded = step.run();
    if (!succeeded || !trial.messages.empty()) {
        trial.expect_failure_logged();
    }

    const bool lost = sgx_query_device_lost();
    EXPECT_TRUE(lost || trial.fault != Fault::device_lost || !trial.was_injected());
    if (lost) {
        expect_harmless_after_loss(step);
    }
    EXPECT_EQ(trial.count("DEVICE_LOST"), lost ? 1 : 0);
    if (!lost && trial.was_injected()) {
        expect_recovery(trial, step);
    }
    if (step.finish) {
        trial.disarm();
        step.finish();
    }
    sg_shutdown();
}

using Names = std::vector<std::string>;

// Returns the steps that make no call which this fault can fail. If any other step is unaffected, the sweep has stopped
// testing it.
Names steps_unaffected_by(Fault fault) {
    Names names;
    if (fault == Fault::query) { // Only a setup queries the device.
        std::ranges::transform(steps(), std::back_inserter(names), &Step::name);
    } else if (fault == Fault::calls_from_then_on) { // This fault exempts waits, and the step only waits.
        names = {"ListenForACommit"};
    }
    return names;
}

class GfxSweep : public testing::TestWithParam<Fault> {
protected:
    void SetUp() override { volkLoadInstance(support::TestDevice::shared().instance); }
};

TEST_P(GfxSweep, Steps) {
    Names unaffected;
    for (const Step& step : steps()) {
        SCOPED_TRACE(step.name);
        std::printf("%s: ", step.name);
        if (sweep(GetParam(), [&](Trial& trial) { run_step(trial, step); }) == 0) {
            unaffected.emplace_back(step.name);
        }
        ASSERT_FALSE(HasFailure());
    }
    EXPECT_EQ(unaffected, steps_unaffected_by(GetParam()));
}

TEST_P(GfxSweep, WindowlessSetup) {
    sg_desc writer{};
    use_pipeline_cache(writer);
    ASSERT_TRUE(sgx_setup_windowless(writer));
    EXPECT_TRUE(sgx_save_pipeline_cache());
    sg_shutdown();

    const int injections = sweep(GetParam(), [](Trial& trial) {
        sg_desc desc = desc_for(trial);
        use_pipeline_cache(desc);
        trial.arm();
        const bool started = sgx_setup_windowless(desc);
        EXPECT_EQ(sg_isvalid(), started);
        if (started) {
            sg_shutdown();
        } else {
            trial.expect_failure_logged();
        }
    });
    EXPECT_GT(injections, 0);
}

INSTANTIATE_TEST_SUITE_P(, GfxSweep, kEveryFault, [](const auto& info) { return name_of(info.param); });

} // namespace
} // namespace faults
