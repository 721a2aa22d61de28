// Fault sweeps (trial.h) of an application that uses app.h: startup, frames, a resize and shutdown, with and without a
// display. Each failure must be logged, nothing may leak, and drawing must recover unless the device was lost.
#include "stress/faults/trial.h"
#include "support/files.h"
#include "support/pixels.h"

#include <app.h>
#include <glue.h>

#include <gmock/gmock.h>

#include <X11/Xlib.h>

#include <filesystem>

extern "C" int app_test_failed_assertions;
extern "C" void (*app_test_exit)(int status);

namespace faults {
namespace {

constexpr int kFirstSize = 32;
constexpr int kSecondSize = 48;
constexpr int kScaledSize = kSecondSize / 2;

// Runs app.h with the trial's allocator and logger, calling `frame` for each frame. Returns false if startup failed.
bool run_app(Trial& trial, std::function<void()> frame) {
    struct Application {
        std::function<void()> frame;
        bool started = false;
    } application{std::move(frame)};
    sapp_run(trial.instrument(
        sapp_desc{.user_data = &application,
                  .init_userdata_cb = [](void* self) { static_cast<Application*>(self)->started = true; },
                  .frame_userdata_cb = [](void* self) { static_cast<Application*>(self)->frame(); },
                  .width = kFirstSize,
                  .height = kFirstSize,
                  .sample_count = 4,
                  .disable_vsync = true,
                  .enable_clipboard = true,
                  .enable_dragndrop = true,
                  .icon = {.sokol_default = true}}));
    EXPECT_EQ(std::exchange(app_test_failed_assertions, 0), 0);
    return application.started;
}

void set_up_gfx(Trial& trial) {
    sg_setup(trial.instrument(sg_desc{.environment = sglue_environment()}));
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

void expect_green_scaled_framebuffer() {
    EXPECT_EQ(sapp_width(), kScaledSize);
    support::Pixels pixels(size_t{kScaledSize} * kScaledSize);
    clear_window(support::kGreen);
    EXPECT_TRUE(sgx_read_image({.swapchain = true}, pixels.data(), support::range_of(pixels).size));
    EXPECT_THAT(pixels, testing::Each(support::kGreen));
    sg_commit();
}

// Faults are armed for two frames. The first is the frame in which app.h first waits to reuse its semaphores, and draws
// directly to the swapchain. The second draws to a scaled framebuffer.
enum Frame : uint64_t { kArmFrame = 8, kDisarmFrame = 10, kCheckFrame = 12 };

void frame_around_a_resize(Trial& trial) {
    const uint64_t frame = sapp_frame_count();
    const bool device_gone = trial.fault == Fault::device_lost && trial.was_injected();
    if (frame == 0) {
        set_up_gfx(trial);
    } else if (frame == kArmFrame) {
        resize_window();
        sappx_set_framebuffer_scale(sappx_main_window(), 0.5f);
        trial.arm(kExemptSubmits);
    } else if (frame == kDisarmFrame && !device_gone) {
        trial.disarm();
        if (sgx_query_device_lost()) { // The VkDevice itself still works, so a new setup on it succeeds.
            trial.expect_failure_logged();
            sg_shutdown();
            set_up_gfx(trial);
        }
    }

    if (frame < kCheckFrame) {
        clear_window(support::kMagenta);
        // A blocking read submits the frame early, between the acquire and the present.
        if (frame == kArmFrame + 1 && !trial.was_injected()) {
            support::Pixel corner{};
            const bool read = sgx_read_image({.swapchain = true, .width = 1, .height = 1}, &corner, sizeof(corner));
            EXPECT_TRUE(read ? corner == support::kMagenta : trial.was_injected());
        }
        sg_commit();
        return;
    }
    if (device_gone) {
        EXPECT_GE(trial.count("DEVICE_LOST") + trial.count("VULKAN_DEVICE_LOST"), 1);
    } else {
        expect_green_scaled_framebuffer();
    }
    sg_shutdown();
    sapp_quit();
}

class AppSweep : public testing::TestWithParam<Fault> {};

TEST_P(AppSweep, StartupAndShutdown) {
    const int injections = sweep(GetParam(), [](Trial& trial) {
        trial.arm();
        const bool started = run_app(trial, sapp_quit);
        if (!started || !trial.messages.empty()) {
            trial.expect_failure_logged();
        }
    });
    EXPECT_GT(injections, 0);
}

int sweep_frames_and_resize(Fault fault) {
    return sweep(fault, [](Trial& trial) {
        EXPECT_TRUE(run_app(trial, [&] { frame_around_a_resize(trial); }));
        if (!trial.messages.empty()) {
            trial.expect_failure_logged();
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

class AppNoDisplaySweep : public testing::TestWithParam<Fault> {
protected:
    AppNoDisplaySweep() {
        app_test_exit = [](int code) { status = code; };
    }
    ~AppNoDisplaySweep() override {
        app_test_exit = std::exit;
        unsetenv("SAKER_NO_DISPLAY");
    }

    // Runs the application with SAKER_NO_DISPLAY set, and returns its exit status.
    static int run(Trial& trial, const char* no_display_setting, std::function<void()> frame) {
        setenv("SAKER_NO_DISPLAY", no_display_setting, 1);
        status = EXIT_SUCCESS;
        run_app(trial, std::move(frame));
        if (status != EXIT_SUCCESS || !trial.messages.empty()) {
            trial.expect_failure_logged();
        }
        EXPECT_TRUE(status == EXIT_FAILURE || trial.fault != Fault::device_lost || !trial.was_injected())
            << trial.failed_call_name();
        return status;
    }

    // Counts the rows of an uncompressed PNG file that consist of a filter byte and `width` green pixels.
    static int count_green_rows(const char* path, int width) {
        const std::string bytes = support::read_file(path);
        std::string row(1, '\0');
        for (int x = 0; x < width; x++) {
            row.append("\0\xFF\0", 3);
        }
        int count = 0;
        for (size_t at = bytes.find(row); at != std::string::npos; at = bytes.find(row, at + row.size())) {
            count++;
        }
        return count;
    }

    static inline int status;
};

TEST_P(AppNoDisplaySweep, StartupAndShutdown) {
    const int injections = sweep(GetParam(), [](Trial& trial) {
        trial.arm();
        bool started = false;
        const int result = run(trial, "1", [&] { started = true; });
        EXPECT_TRUE(started || result == EXIT_FAILURE);
    });
    EXPECT_GT(injections, 0);
}

class AppNoDisplayFrameSweep : public AppNoDisplaySweep {};

TEST_P(AppNoDisplayFrameSweep, FramesAndSaving) {
    const int injections = sweep(GetParam(), [](Trial& trial) {
        std::filesystem::remove("last.png");
        // If gfx.h has lost its device, app.h only sees an application that leaves its last frame unfinished.
        bool gfx_device_lost = false;
        const int result = run(trial, "4:last.png", [&] {
            const uint64_t frame = sapp_frame_count();
            if (frame == 0) {
                set_up_gfx(trial);
            } else if (frame == 2) {
                trial.arm(kExemptSubmits);
            }
            clear_window(frame == 3 ? support::kGreen : support::kMagenta);
            sg_commit();
            if (frame == 3) {
                gfx_device_lost = sgx_query_device_lost();
                sg_shutdown();
            }
        });
        if (result == EXIT_SUCCESS && !gfx_device_lost) {
            EXPECT_EQ(count_green_rows("last.png", kFirstSize), kFirstSize) << trial.failed_call_name();
        }
        EXPECT_FALSE(std::filesystem::exists("last.png.part"));
    });
    EXPECT_GT(injections, 0);
}

INSTANTIATE_TEST_SUITE_P(, AppNoDisplaySweep, kEveryFault, [](const auto& info) { return name_of(info.param); });

// Drawing these frames and saving the picture make no Vulkan query and no allocation, so those faults are left out.
INSTANTIATE_TEST_SUITE_P(, AppNoDisplayFrameSweep,
                         testing::Values(Fault::call, Fault::calls_from_then_on, Fault::device_lost, Fault::submit),
                         [](const auto& info) { return name_of(info.param); });

} // namespace
} // namespace faults
