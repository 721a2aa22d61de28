// Every fault at every position of a windowed program's start, frames, resize and end.
#include "faults/trial.h"
#include "support/pixels.h"

#include <app.h>
#include <glue.h>

#include <gmock/gmock.h>

#include <X11/Xlib.h>

extern "C" int app_test_failed_assertions;

namespace faults {
namespace {

constexpr int kFirstSize = 32;
constexpr int kSecondSize = 48;

// False if the program could not start.
bool run_app(Trial& trial, std::function<void()> frame) {
    struct Program {
        std::function<void()> frame;
        bool started = false;
    } program{std::move(frame)};
    sapp_run(trial.watch(sapp_desc{.user_data = &program,
                                   .init_userdata_cb = [](void* self) { static_cast<Program*>(self)->started = true; },
                                   .frame_userdata_cb = [](void* self) { static_cast<Program*>(self)->frame(); },
                                   .width = kFirstSize,
                                   .height = kFirstSize,
                                   .sample_count = 4,
                                   .disable_vsync = true,
                                   .enable_clipboard = true,
                                   .enable_dragndrop = true,
                                   .icon = {.sokol_default = true}}));
    EXPECT_EQ(std::exchange(app_test_failed_assertions, 0), 0);
    return program.started;
}

void set_up_gfx(Trial& trial) {
    sg_setup(trial.watch(sg_desc{.environment = sglue_environment()}));
}

void clear_window(support::Pixel color) {
    sg_begin_pass({.action = {.colors = {support::clear_to(color)}}, .swapchain = sglue_swapchain()});
    sg_end_pass();
}

void resize_window() {
    auto* display = static_cast<Display*>(const_cast<void*>(sapp_x11_get_display()));
    XResizeWindow(display, reinterpret_cast<uintptr_t>(sapp_x11_get_window()), kSecondSize, kSecondSize);
    XSync(display, False);
}

void expect_green_window_of_second_size() {
    EXPECT_EQ(sapp_width(), kSecondSize);
    support::Pixels pixels(size_t{kSecondSize} * kSecondSize);
    clear_window(support::kGreen);
    EXPECT_TRUE(sgx_read_image({.swapchain = true}, pixels.data(), support::range_of(pixels).size));
    EXPECT_THAT(pixels, testing::Each(support::kGreen));
    sg_commit();
}

// The first frame under the fault is the one in which app.h first waits for a bank of semaphores.
enum Frame : uint64_t { kArm = 8, kDisarm = 10, kCheck = 12 };

void frame_around_a_resize(Trial& trial) {
    const uint64_t frame = sapp_frame_count();
    const bool device_gone = trial.fault == Fault::device_lost && trial.struck();
    if (frame == 0) {
        set_up_gfx(trial);
    } else if (frame == kArm) {
        resize_window();
        trial.arm(true);
    } else if (frame == kDisarm && !device_gone) {
        trial.disarm();
        if (sgx_query_device_lost()) { // Only gfx.h has given up, so a new setup on the same device works.
            trial.expect_named_error();
            sg_shutdown();
            set_up_gfx(trial);
        }
    }

    if (frame < kCheck) {
        clear_window(support::kMagenta);
        if (frame == kArm + 1 && !trial.struck()) { // A read splits the frame between the acquire and the present.
            support::Pixel corner{};
            const bool read = sgx_read_image({.swapchain = true, .width = 1, .height = 1}, &corner, sizeof(corner));
            EXPECT_TRUE(read ? corner == support::kMagenta : trial.struck());
        }
        sg_commit();
        return;
    }
    if (device_gone) {
        EXPECT_GE(trial.count("DEVICE_LOST") + trial.count("VULKAN_DEVICE_LOST"), 1);
    } else {
        expect_green_window_of_second_size();
    }
    sg_shutdown();
    sapp_quit();
}

class AppSweep : public testing::TestWithParam<Fault> {};

TEST_P(AppSweep, StartAndEnd) {
    const int strikes = sweep(GetParam(), [](Trial& trial) {
        trial.arm();
        const bool started = run_app(trial, sapp_quit);
        if (!started || !trial.messages.empty()) {
            trial.expect_named_error();
        }
    });
    EXPECT_GT(strikes, 0);
}

int sweep_frames_and_resize(Fault fault) {
    return sweep(fault, [](Trial& trial) {
        EXPECT_TRUE(run_app(trial, [&] { frame_around_a_resize(trial); }));
        if (!trial.messages.empty()) {
            trial.expect_named_error();
        }
        EXPECT_LE(trial.count("DEVICE_LOST"), 1);
        EXPECT_LE(trial.count("VULKAN_DEVICE_LOST"), 1);
    });
}

TEST(AppSubmitSweep, FramesAndResize) {
    EXPECT_GT(sweep_frames_and_resize(Fault::submit), 0);
}

TEST_P(AppSweep, FramesAndResize) {
    EXPECT_GT(sweep_frames_and_resize(GetParam()), 0);
}

INSTANTIATE_TEST_SUITE_P(, AppSweep, kEveryFault, [](const auto& info) { return name_of(info.param); });

} // namespace
} // namespace faults
