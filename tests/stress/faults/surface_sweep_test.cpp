// Fault sweeps (trial.h) of an application that uses surface.h: the creation of two surfaces, and the frames around a
// resize. Each failure must be logged, nothing may leak, and drawing must recover unless the device was lost.
#include "stress/faults/trial.h"
#include "support/pixels.h"

#include <gmock/gmock.h>

#include "app/external_window.h"

namespace faults {
namespace {

using saker::app::ExternalWindow;

void draw_to(sgx_surface surface, const ExternalWindow& window, support::Pixel color) {
    sg_begin_pass({.action = {.colors = {support::clear_to(color)}},
                   .swapchain = sgx_acquire_surface(surface, window.width, window.height)});
    sg_end_pass();
}

class AppSurfaceSweep : public testing::TestWithParam<Fault> {
protected:
    sgx_surface set_up(Trial& trial) {
        return sgx_setup_surface(trial.instrument(sg_desc{.environment = {.defaults = {.sample_count = 4}}}),
                                 first.desc());
    }

    ExternalWindow first{0, 32, 32};
    ExternalWindow second{100, 32, 32};
};

TEST_P(AppSurfaceSweep, StartupAndShutdown) {
    const int injections = sweep(GetParam(), [&](Trial& trial) {
        const int64_t objects = layer::counts().live_objects;
        trial.arm();
        const bool started = set_up(trial).id != 0;
        EXPECT_EQ(sg_isvalid(), started);
        EXPECT_TRUE(started || (trial.live_bytes == 0 && layer::counts().live_objects == objects));
        bool has_second_surface = false;
        if (started) {
            has_second_surface = sgx_make_surface(second.desc()).id != 0;
        }
        sgx_shutdown_surfaces();
        if (!has_second_surface || !trial.messages.empty()) {
            trial.expect_failure_logged();
        }
    });
    EXPECT_GT(injections, 0);
}

TEST_P(AppSurfaceSweep, FramesAndResize) {
    const int injections = sweep(GetParam(), [&](Trial& trial) {
        first.resize(32, 32);
        const sgx_surface surface = set_up(trial);
        for (const int size : {32, 48}) {
            first.resize(size, size);
            draw_to(surface, first, support::kMagenta);
            sg_commit();
            sgx_present_surface(surface);
            if (size == 32) {
                trial.arm(kExemptSubmits);
            }
        }

        if (trial.fault != Fault::device_lost || !trial.was_injected()) {
            trial.disarm();
            if (sgx_query_device_lost()) { // The VkDevice itself still works, so a new setup on it succeeds.
                const sg_desc desc = sg_query_desc();
                sg_shutdown();
                sg_setup(desc);
            }
            support::Pixels pixels(size_t{48} * 48);
            draw_to(surface, first, support::kGreen);
            EXPECT_TRUE(sgx_read_image({.swapchain = true}, pixels.data(), support::range_of(pixels).size));
            EXPECT_THAT(pixels, testing::Each(support::kGreen));
            sg_commit();
        }
        sgx_shutdown_surfaces();
        if (!trial.messages.empty()) {
            trial.expect_failure_logged();
        }
    });
    EXPECT_GT(injections, 0);
}

INSTANTIATE_TEST_SUITE_P(, AppSurfaceSweep, kEveryFault, [](const auto& info) { return name_of(info.param); });

} // namespace
} // namespace faults
