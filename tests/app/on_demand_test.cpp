// Tests of drawing on demand: what wakes the main loop. Times are checked only as lower bounds, so load cannot fail a
// test.
#include "app/running_app.h"
#include "support/layer/swapchain.h"

#include <gfx.h>
#include <glue.h>

#include <atomic>
#include <chrono>
#include <mutex>
#include <utility>

namespace saker::app {
namespace {

using Clock = std::chrono::steady_clock;

// An application that draws on demand, runs concurrently with the test, and clears its window in each frame.
class OnDemandApp {
public:
    OnDemandApp() {
        const sapp_desc desc = {.cleanup_cb = sg_shutdown,
                                .user_data = this,
                                .init_userdata_cb = [](void* self) { static_cast<OnDemandApp*>(self)->init(); },
                                .frame_userdata_cb = [](void* self) { static_cast<OnDemandApp*>(self)->frame(); },
                                .width = kWindowSize[0],
                                .height = kWindowSize[1],
                                .logger = log_.logger()};
        thread_ = std::thread([desc] { sapp_run(desc); });
        wait_for([this] { return frames > 0; });
    }

    ~OnDemandApp() {
        in_next_frame(sapp_quit);
        thread_.join();
        EXPECT_NO_THROW(wait_for([] { return word_property(root_window(), "_NET_CLIENT_LIST").empty(); }));
    }

    OnDemandApp(const OnDemandApp&) = delete;
    OnDemandApp& operator=(const OnDemandApp&) = delete;

    void in_next_frame(const std::function<void()>& action) {
        const std::lock_guard lock(mutex_);
        action_ = action;
        sappx_request_redraw();
    }

    // Waits until no frame has been drawn for 300 ms, and returns the number of frames so far.
    [[nodiscard]] int await_sleep() const {
        int seen = 0;
        wait_for([&] {
            seen = frames;
            std::this_thread::sleep_for(std::chrono::milliseconds(300));
            return frames == seen;
        });
        return seen;
    }

    std::atomic<int> frames = 0;
    std::atomic<int> presented_frames = 0;
    std::atomic<Clock::time_point> latest_frame; // when the latest frame started
    std::atomic<Window> window = None;

private:
    void init() {
        sappx_set_on_demand(true);
        sg_setup({.environment = sglue_environment()});
        window = reinterpret_cast<uintptr_t>(sapp_x11_get_window());
    }

    void frame() {
        latest_frame = Clock::now();
        const std::lock_guard lock(mutex_);
        if (const std::function<void()> action = std::exchange(action_, nullptr)) {
            action();
        }
        const sg_swapchain swapchain = sglue_swapchain();
        sg_begin_pass({.action = {.colors = {{.load_action = SG_LOADACTION_CLEAR, .clear_value = {0, 0, 1, 1}}}},
                       .swapchain = swapchain});
        sg_end_pass();
        sg_commit();
        presented_frames += swapchain.invalid ? 0 : 1;
        frames++;
    }

    Log log_;
    std::mutex mutex_;
    std::function<void()> action_;
    std::thread thread_;
};

TEST(OnDemand, InputAndResizingEndTheSleep) {
    const OnDemandApp app;
    wait_for([&] { return focused_window() == app.window; });
    const int asleep = app.await_sleep();
    shell("xdotool key a");
    wait_for([&] { return app.frames > asleep; });

    shell("xdotool windowsize " + std::to_string(app.window) + " 400 300");
    wait_for([&] { return size_of(app.window) == Pair{400, 300} && shown_color(app.window, 399, 299) == 0x0000FF; });
}

TEST(OnDemand, AnExposedWindowIsRedrawn) {
    const OnDemandApp app;
    const int asleep = app.await_sleep();
    XClearArea(display(), app.window, 0, 0, 0, 0, True);
    XSync(display(), False);
    wait_for([&] { return app.frames > asleep; });
}

TEST(OnDemand, EveryRedrawRequestFromAnotherThreadIsServedAndTheLoopSleepsAgain) {
    OnDemandApp app;
    for (int i = 0; i < 50; i++) {
        std::atomic<bool> served = false;
        app.in_next_frame([&] { served = true; });
        wait_for([&] { return served.load(); });
    }
    EXPECT_GE(app.await_sleep(), 50);
}

TEST(OnDemand, TheEarliestTimeoutIsNotCancelledByOtherFrames) {
    OnDemandApp app;
    (void)app.await_sleep();
    std::atomic<Clock::time_point> due = Clock::time_point::max();
    app.in_next_frame([&] {
        due = Clock::now() + std::chrono::milliseconds(200);
        sappx_request_redraw_after(1000);
        sappx_request_redraw_after(0.2);
        sappx_request_redraw_after(2000);
        sappx_request_redraw();
    });
    wait_for([&] { return app.latest_frame.load() >= due.load(); });
    (void)app.await_sleep();
}

TEST(OnDemand, AFrameWithoutAnImageIsTriedAgain) {
    layer::ScriptedSurface surface(kWindowExtent);
    OnDemandApp app;
    (void)app.await_sleep();
    const int presented_frames = app.presented_frames;
    app.in_next_frame([&] { surface.acquire_results = {VK_ERROR_OUT_OF_DATE_KHR, VK_TIMEOUT, VK_TIMEOUT}; });
    wait_for([&] { return app.presented_frames > presented_frames; });
}

TEST(OnDemand, TurningItOffResumesContinuousDrawing) {
    OnDemandApp app;
    const int before = app.frames;
    app.in_next_frame([] { sappx_set_on_demand(false); });
    wait_for([&] { return app.frames > before + 50; });
}

TEST(OnDemand, RequestsMayComeBeforeDuringAndAfterARun) {
    const std::jthread requester([](const std::stop_token& stop) {
        while (!stop.stop_requested()) {
            sappx_request_redraw();
            std::this_thread::yield();
        }
    });
    const OnDemandApp app;
    wait_for([&] { return app.frames > 20; });
}

} // namespace
} // namespace saker::app
