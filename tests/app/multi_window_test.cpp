// Tests of several windows in one frame: their images, events, placement and closing, and failures in one of their
// swapchains.
#include "app/running_app.h"
#include "support/layer/swapchain.h"

#include <gfx.h>
#include <glue.h>

#include <utility>

namespace saker::app {
namespace {

constexpr Pair kSideSize = {120, 90};
constexpr VkExtent2D kSideExtent = {kSideSize[0], kSideSize[1]};

Window listed_window(const std::string& title) {
    Window found = None;
    wait_for([&] {
        for (const Window window : word_property(root_window(), "_NET_CLIENT_LIST")) {
            found = text_property(window, "_NET_WM_NAME") == title ? window : found;
        }
        return found != None;
    });
    return found;
}

size_t listed_count() {
    return word_property(root_window(), "_NET_CLIENT_LIST").size();
}

Pair window_size(sappx_window window) {
    return {sappx_query_window(window).width, sappx_query_window(window).height};
}

Pair window_position(sappx_window window) {
    return {sappx_query_window(window).x, sappx_query_window(window).y};
}

sappx_window open_side(const char* title = "side", int x = 50) {
    const sappx_window_desc desc = {
        .width = kSideSize[0], .height = kSideSize[1], .title = title, .placed = true, .x = x, .y = 80};
    return sappx_open_window(&desc);
}

// Each frame clears the main window to red and `side` to green. For each window it records '#' if it got an image and
// '-' if not.
class TwoWindows : public App {
public:
    explicit TwoWindows(const sapp_desc& desc = {}) : App(desc), side(open_side()) {
        const auto fail = [](const char*, uint32_t, uint32_t, const char* message, uint32_t, const char*, void*) {
            ADD_FAILURE() << message;
        };
        sg_setup({.logger = {fail}, .environment = sglue_environment()});
        on_cleanup = sg_shutdown;
        draw = [this] {
            frames_[0] += clear(sappx_main_window(), {1, 0, 0, 1});
            frames_[1] += clear(side, {0, 1, 0, 1});
            sg_commit();
        };
    }

    static char clear(sappx_window window, sg_color color) {
        const sg_swapchain swapchain = sgluex_swapchain(window);
        sg_begin_pass({.action = {.colors = {{.load_action = SG_LOADACTION_CLEAR, .clear_value = color}}},
                       .swapchain = swapchain});
        sg_end_pass();
        return swapchain.invalid ? '-' : '#';
    }

    // Runs `count` frames. Returns the main window's record, a space, and the secondary window's record.
    std::string run(int count) {
        frames_ = {};
        step(count);
        return frames_[0] + " " + frames_[1];
    }

    sappx_window side;

private:
    std::array<std::string, 2> frames_;
};

void xdotool_on(Window window, const std::string& command, const std::string& arguments = "") {
    shell("xdotool " + command + " " + std::to_string(window) + " " + arguments);
}

TEST(Drawing, EachWindowShowsItsOwnImageAtItsOwnSize) {
    TwoWindows app({.sample_count = 4});
    const Window side = listed_window("side");
    app.step_until([&] { return shown_color(app.window, 199, 149) == 0xFF0000; });
    app.step_until([&] { return shown_color(side, 119, 89) == 0x00FF00; });

    xdotool_on(side, "windowsize", "300 40");
    const sapp_event resized = app.take_one(SAPP_EVENTTYPE_RESIZED);
    EXPECT_EQ(resized.ext.window.id, app.side.id);
    EXPECT_EQ((Pair{resized.framebuffer_width, resized.framebuffer_height}), (Pair{300, 40}));
    EXPECT_EQ(window_size(app.side), (Pair{300, 40}));
    EXPECT_EQ(app_size(), kWindowSize);
    app.step_until([&] { return shown_color(side, 299, 39) == 0x00FF00; });
}

TEST(MultipleWindows, HaveTheirOwnInputAndTitle) {
    App app({.window_title = "first"});
    const sappx_window side = open_side();
    const Window handle = listed_window("side");
    for (const auto& [target, id] : {std::pair{handle, side.id}, {app.window, sappx_main_window().id}}) {
        xdotool_on(target, "mousemove --window", "30 20 click 1");
        const sapp_event click = app.take_one(SAPP_EVENTTYPE_MOUSE_UP);
        EXPECT_EQ(click.ext.window.id, id);
        EXPECT_EQ(click.mouse_x, 30);
        EXPECT_EQ(click.framebuffer_width, size_of(target)[0]);
        wait_for([window = target] { return focused_window() == window; });
        app.xdotool("key a");
        EXPECT_EQ(app.take_one(SAPP_EVENTTYPE_KEY_UP).ext.window.id, id);
    }
    app.xdotool("mousemove 1900 0");
    sappx_set_window_title(side, "renamed");
    EXPECT_EQ(listed_window("renamed"), handle);
    EXPECT_EQ(text_property(app.window, "_NET_WM_NAME"), "first");
}

TEST(MultipleWindows, CloseOnlyWhenTheApplicationAgreesAndOpenFromAnEvent) {
    TwoWindows app;
    const Window handle = listed_window("side");
    press_close_button(handle);
    EXPECT_EQ(app.take_one(SAPPX_EVENTTYPE_CLOSE_REQUESTED).ext.window.id, app.side.id);
    EXPECT_TRUE(sappx_query_window(app.side).open);

    const sappx_window old = app.side;
    app.on_event = [&](const sapp_event& event) {
        if (event.type == SAPPX_EVENTTYPE_CLOSE_REQUESTED) {
            sappx_close_window(event.ext.window);
            app.side = open_side("next", 300);
        }
    };
    const Words before = word_property(root_window(), "_NET_CLIENT_LIST");
    press_close_button(handle);
    app.take_one(SAPPX_EVENTTYPE_CLOSE_REQUESTED);
    app.step_until([&] { return listed_count() == 2 && word_property(root_window(), "_NET_CLIENT_LIST") != before; });
    const Window next = listed_window("next");
    app.step_until([&] { return shown_color(next, 0, 0) == 0x00FF00; });
    EXPECT_NE(app.side.id, old.id);
    EXPECT_FALSE(sappx_query_window(old).open);

    sappx_close_window(sappx_main_window());
    app.step();
    EXPECT_FALSE(app.running());
}

TEST(MultipleWindows, CloseSafelyWithAPassThatIsNotCommitted) {
    TwoWindows app;
    listed_window("side");
    const std::function<void()> draw = std::exchange(app.draw, nullptr);
    ASSERT_EQ(TwoWindows::clear(app.side, {}), '#');
    sappx_close_window(app.side);
    app.step(3);
    app.draw = draw;
    app.step_until([] { return listed_count() == 1; });
    EXPECT_EQ(app.run(2), "## --");
}

TEST(MultipleWindows, StaleHandlesAreHarmless) {
    sappx_window of_last_run{};
    {
        const App earlier;
        of_last_run = sappx_main_window();
    }
    EXPECT_FALSE(sappx_query_window(of_last_run).open);
    TwoWindows app;
    const Window side = listed_window("side");
    const sappx_window closed = open_side("closed");
    listed_window("closed");
    sappx_close_window(closed);
    const sappx_size_limits limits = {.min_width = 1, .min_height = 1, .max_width = 2, .max_height = 2};
    for (const sappx_window stale : {closed, of_last_run, sappx_window{0}, sappx_window{UINT32_MAX}}) {
        sappx_set_window_title(stale, "stale");
        sappx_set_window_position(stale, 1, 2);
        sappx_set_window_size_limits(stale, &limits);
        sappx_set_window_borderless(stale, true);
        sappx_close_window(stale);
        EXPECT_TRUE(sappx_acquire_swapchain(stale).invalid);
        EXPECT_EQ(window_size(stale), (Pair{0, 0}));
        app.step();
    }
    app.step_until([] { return listed_count() == 2; });
    EXPECT_EQ(size_of(app.window), kWindowSize);
    EXPECT_EQ(size_of(side), kSideSize);
    EXPECT_EQ(text_property(side, "_NET_WM_NAME"), "side");
}

TEST(MultipleWindows, AnIconifiedWindowGetsNoImageAndTheOtherKeepsDrawing) {
    layer::ScriptedSurface first(kWindowExtent);
    const layer::ScriptedSurface second(kSideExtent);
    TwoWindows app;
    listed_window("side");
    app.xdotool("windowminimize WINDOW");
    EXPECT_EQ(app.take_one(SAPP_EVENTTYPE_ICONIFIED).ext.window.id, sappx_main_window().id);
    EXPECT_TRUE(sappx_query_window(sappx_main_window()).iconified);
    first.acquires = 0;
    EXPECT_EQ(app.run(4), "---- ####");
    EXPECT_EQ(first.acquires, 0);

    app.xdotool("windowactivate WINDOW");
    app.take_one(SAPP_EVENTTYPE_RESTORED);
    EXPECT_EQ(app.run(2), "## ##");
}

TEST(MultipleWindows, WrongArgumentsAreRejected) {
    App app;
    EXPECT_EQ(sappx_open_window(nullptr).id, 0u);
    app.log.take_rejection("sappx_open_window: desc is null");
    const sappx_window_desc negative = {.height = -3};
    EXPECT_EQ(sappx_open_window(&negative).id, 0u);
    app.log.take_rejection("0 x -3 must not be negative");
    for (const sappx_size_limits limits :
         {sappx_size_limits{.min_width = 9, .max_width = 8}, {.min_height = -1}, {.max_height = -1}}) {
        sappx_set_window_size_limits(sappx_main_window(), &limits);
        app.log.take_rejection("sappx_set_window_size_limits: the minimum");
    }
    sappx_request_redraw_after(-1);
    app.log.take_rejection("seconds is -1");
}

TEST(Placement, PositionsReferToTheContentAreaAndTrackMoves) {
    App app;
    const sappx_window side = open_side();
    const Window handle = listed_window("side");
    app.step_until([&] { return origin_of(handle) == Pair{50, 80} && window_position(side) == Pair{50, 80}; });

    const sappx_window first = sappx_main_window();
    sappx_set_window_position(first, 700, 300);
    app.step_until([&] { return origin_of(app.window) == Pair{700, 300} && window_position(first) == Pair{700, 300}; });
    xdotool_on(handle, "windowmove", "400 500");
    app.step_until([&] { return origin_of(handle)[0] >= 400 && window_position(side) == origin_of(handle); });
}

TEST(Placement, SizeLimitsResizeTheWindowAndApplyUntilCleared) {
    App app;
    app.await_focus_and_discard_events();
    sappx_size_limits limits = {.min_width = 250, .max_width = 400, .max_height = 100};
    sappx_set_window_size_limits(sappx_main_window(), &limits);
    app.step_until([] { return app_size() == Pair{250, 100}; });
    app.xdotool("windowsize WINDOW 900 60");
    app.step_until([] { return app_size() == Pair{400, 60}; });

    sapp_toggle_fullscreen();
    app.step_until([] { return app_size() == kScreenSize; });
    sapp_toggle_fullscreen();
    app.step_until([] { return app_size() == Pair{400, 60}; });

    limits = {};
    sappx_set_window_size_limits(sappx_main_window(), &limits);
    XSync(app_display(), False);
    app.xdotool("windowsize WINDOW 100 300");
    app.step_until([] { return app_size() == Pair{100, 300}; });
}

TEST(Placement, TheBorderCanBeRemovedAndRestored) {
    const auto has_border = [](Window window) { return word_property(window, "_NET_FRAME_EXTENTS") != Words(4, 0); };
    App app;
    app.await_focus_and_discard_events();
    EXPECT_TRUE(has_border(app.window));
    for (const bool borderless : {true, false}) {
        sappx_set_window_borderless(sappx_main_window(), borderless);
        app.step_until([&] { return has_border(app.window) != borderless; });
        EXPECT_EQ(sappx_query_window(sappx_main_window()).borderless, borderless);
    }
    const sappx_window_desc bare = {.width = 50, .height = 50, .title = "bare", .borderless = true};
    sappx_open_window(&bare);
    EXPECT_FALSE(has_border(listed_window("bare")));
}

class TwoSwapchains : public testing::Test {
protected:
    layer::ScriptedSurface first{kWindowExtent};
    layer::ScriptedSurface second{kSideExtent};
    TwoWindows app;
};

TEST_F(TwoSwapchains, EachIsRecreatedIndependently) {
    second.image_order = {2, 2, 0, 1};
    second.acquire_results.assign(2, VK_ERROR_OUT_OF_DATE_KHR);
    EXPECT_EQ(app.run(12), "############ --##########");
    EXPECT_EQ(first.swapchains.size(), 1u);
    EXPECT_EQ(second.swapchains.size(), 3u);

    first.present_results = {VK_ERROR_OUT_OF_DATE_KHR};
    second.default_result = VK_SUBOPTIMAL_KHR;
    EXPECT_EQ(app.run(3), "### ###");
    EXPECT_EQ(first.swapchains.size(), 2u);
    EXPECT_EQ(second.swapchains.size(), 4u);
    EXPECT_EQ((Pair{first.presents, second.presents}), (Pair{15, 13}));
}

TEST_F(TwoSwapchains, OnlyTheLostSurfaceIsRecreated) {
    second.acquire_results = {VK_ERROR_SURFACE_LOST_KHR};
    EXPECT_EQ(app.run(3), "### -##");
    EXPECT_EQ(app.log.take(), Items{SAPP_LOGITEM_VULKAN_ACQUIRE_NEXT_IMAGE_FAILED});
    EXPECT_EQ((Pair{first.surfaces, second.surfaces}), (Pair{1, 2}));
}

TEST_F(TwoSwapchains, ALostDeviceIsReportedOnceForAllWindows) {
    first.present_results = {VK_ERROR_DEVICE_LOST};
    second.present_results = {VK_ERROR_DEVICE_LOST};
    EXPECT_EQ(app.run(3), "#-- #--");
    EXPECT_EQ(app.log.take(), Items{SAPPX_LOGITEM_VULKAN_DEVICE_LOST});
    EXPECT_EQ(open_side("too late").id, 0u);
    EXPECT_THAT(app.log.text, testing::HasSubstr("lost device"));
    EXPECT_EQ(app.log.take().size(), 1u);
}

TEST_F(TwoSwapchains, AZeroSizedWindowDoesNotStopTheOtherFromDrawing) {
    first.capabilities.currentExtent = {0, 0};
    first.acquire_results = {VK_ERROR_OUT_OF_DATE_KHR};
    EXPECT_EQ(app.run(3), "--- ###");
    first.capabilities.currentExtent = kWindowExtent;
    EXPECT_EQ(app.run(3), "-## ###");
}

TEST_F(TwoSwapchains, AHiddenWindowBacksOffUntilItPresentsAgain) {
    second.acquire_results = {VK_TIMEOUT};
    EXPECT_EQ(app.run(1), "# -");

    // Imitates a compositor that occasionally lets a hidden window draw.
    first.longest_timeout = 0;
    second.longest_timeout = 0;
    second.acquire_results = {VK_NOT_READY, VK_SUCCESS, VK_NOT_READY, VK_NOT_READY, VK_SUCCESS, VK_NOT_READY};
    EXPECT_EQ(app.run(6), "###### -#--#-");
    EXPECT_EQ(second.longest_timeout, 0u);
    EXPECT_GT(first.longest_timeout, 0u);

    app.step(10);
    EXPECT_GT(second.longest_timeout, 0u);
}

TEST_F(TwoSwapchains, TheFirstWindowToPresentThrottlesTheLoopAfterBothWereHidden) {
    first.acquire_results = {VK_TIMEOUT, VK_NOT_READY, VK_NOT_READY, VK_NOT_READY};
    second.acquire_results = {VK_TIMEOUT};
    EXPECT_EQ(app.run(2), "-- -#");
    first.longest_timeout = 0;
    second.longest_timeout = 0;
    EXPECT_EQ(app.run(1), "- #");
    EXPECT_EQ(first.longest_timeout, 0u);
    EXPECT_GT(second.longest_timeout, 0u);
}

TEST(MultipleWindows, AWindowThatFailsToOpenLogsAnErrorAndTheOthersKeepRunning) {
    const layer::ScriptedSurface first(kWindowExtent);
    const layer::ScriptedSurface second(kSideExtent);
    layer::ScriptedSurface third(kSideExtent);
    TwoWindows app;
    third.creation_results = {VK_ERROR_OUT_OF_DEVICE_MEMORY};
    EXPECT_EQ(open_side("no memory").id, 0u);
    third.formats = {VK_FORMAT_R8G8B8A8_UNORM};
    EXPECT_EQ(open_side("another format").id, 0u);
    EXPECT_EQ(app.log.levels, (std::vector<uint32_t>{kErrorLevel, kErrorLevel}));
    EXPECT_EQ(app.log.take(), Items(2, SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED));
    EXPECT_EQ(app.run(2), "## ##");
}

} // namespace
} // namespace saker::app
