// Tests of the window as the window manager sees it: size, scale, state, title and icon.
#include "app/running_app.h"

namespace saker::app {
namespace {

bool manager_says_fullscreen(const App& app) {
    return std::ranges::count(word_property(app.window, "_NET_WM_STATE"), atom("_NET_WM_STATE_FULLSCREEN")) > 0;
}

bool manager_says_maximized(const App& app) {
    const Words states = word_property(app.window, "_NET_WM_STATE");
    return std::ranges::count(states, atom("_NET_WM_STATE_MAXIMIZED_HORZ")) > 0 &&
           std::ranges::count(states, atom("_NET_WM_STATE_MAXIMIZED_VERT")) > 0;
}

// Returns whether the application's size is that of the screen, less the title bar that the window manager reports.
bool fills_screen_below_title_bar(const App& app) {
    const Words frame = word_property(app.window, "_NET_FRAME_EXTENTS"); // left, right, top, bottom
    return frame.size() == 4 && frame[2] > 0 &&
           app_size() == Pair{kScreenSize[0], kScreenSize[1] - static_cast<int>(frame[2] + frame[3])};
}

void restore_from_maximized(const App& app) {
    const long remove = 0;
    send_message(root_window(), SubstructureRedirectMask, app.window, "_NET_WM_STATE",
                 {remove, static_cast<long>(atom("_NET_WM_STATE_MAXIMIZED_HORZ")),
                  static_cast<long>(atom("_NET_WM_STATE_MAXIMIZED_VERT"))});
}

TEST(Windows, DefaultToFourFifthsOfTheScreenWithNoResizeEvent) {
    App app({}, /*use_default_size=*/true);
    app.step(3);
    EXPECT_EQ(app_size(), (Pair{1536, 960}));
    EXPECT_EQ(size_of(app.window), (Pair{1536, 960}));
    EXPECT_EQ(sapp_widthf(), 1536.0f);
    EXPECT_EQ(sapp_heightf(), 960.0f);
    EXPECT_EQ(app.count(SAPP_EVENTTYPE_RESIZED), 0);
    EXPECT_EQ(text_property(app.window, "_NET_WM_NAME"), "sokol");
}

TEST(Windows, ScaleWithTheDesktopsDpi) {
    set_desktop_dpi("144");
    App app({.width = 200, .height = 100, .high_dpi = true});
    EXPECT_EQ(sapp_dpi_scale(), 1.5f);
    EXPECT_TRUE(sapp_high_dpi());
    EXPECT_EQ(app_size(), (Pair{300, 150}));

    app.await_focus_and_discard_events();
    app.xdotool("windowsize WINDOW 451 240");
    const sapp_event resized = app.take_one(SAPP_EVENTTYPE_RESIZED);
    EXPECT_EQ((Pair{resized.framebuffer_width, resized.framebuffer_height}), (Pair{451, 240}));
    EXPECT_EQ((Pair{resized.window_width, resized.window_height}), (Pair{301, 160}));
}

TEST(Windows, ScaleWithoutTheHighDpiFlagToo) {
    set_desktop_dpi("192");
    const App app;
    EXPECT_EQ(sapp_dpi_scale(), 2.0f);
    EXPECT_FALSE(sapp_high_dpi());
}

TEST(Windows, HaveAScaleOfOneAfterAWarningIfTheDpiIsMissingOrNonsense) {
    for (const char* dpi : {"", "-5"}) {
        set_desktop_dpi(dpi);
        App app({.high_dpi = true});
        EXPECT_EQ(sapp_dpi_scale(), 1.0f);
        EXPECT_FALSE(sapp_high_dpi());
        EXPECT_EQ(app.log.levels, std::vector<uint32_t>{kWarningLevel});
        EXPECT_EQ(app.log.take(), Items{SAPP_LOGITEM_LINUX_X11_QUERY_SYSTEM_DPI_FAILED});
    }
}

TEST(Windows, ToggleFullscreenAndFollowTheWindowManagersOwnToggle) {
    App app;
    app.await_focus_and_discard_events();
    sapp_toggle_fullscreen();
    EXPECT_TRUE(sapp_is_fullscreen());
    app.step_until([&] { return app_size() == kScreenSize && manager_says_fullscreen(app); });
    EXPECT_TRUE(sapp_is_fullscreen());

    const long toggle = 2;
    send_message(root_window(), SubstructureRedirectMask, app.window, "_NET_WM_STATE",
                 {toggle, static_cast<long>(atom("_NET_WM_STATE_FULLSCREEN"))});
    app.step_until([] { return app_size() == kWindowSize && !sapp_is_fullscreen(); });
}

TEST(Windows, StartFullscreenAndLeaveItForTheirOwnSize) {
    App app({.fullscreen = true});
    EXPECT_TRUE(sapp_is_fullscreen());
    app.await_focus_and_discard_events();
    app.step_until([] { return app_size() == kScreenSize; });

    sapp_toggle_fullscreen();
    EXPECT_FALSE(sapp_is_fullscreen());
    app.step_until([&] { return app_size() == kWindowSize && !manager_says_fullscreen(app); });
    EXPECT_FALSE(sapp_is_fullscreen());
}

TEST(Windows, StartMaximizedAndAreRestoredToTheirOwnSize) {
    App app({.maximized = true});
    EXPECT_TRUE(manager_says_maximized(app));
    EXPECT_TRUE(fills_screen_below_title_bar(app)) << "in the first frame";
    EXPECT_FALSE(sapp_is_fullscreen());

    const sappx_window_desc small = {.width = 80, .height = 60};
    const sappx_window secondary = sappx_open_window(&small);
    app.step(3);
    EXPECT_EQ(sappx_query_window(secondary).width, 80);

    restore_from_maximized(app);
    app.step_until([] { return app_size() == kWindowSize; });
}

TEST(Windows, StartFullscreenAndMaximizedAndLeaveFullscreenMaximized) {
    App app({.fullscreen = true, .maximized = true});
    app.await_focus_and_discard_events();
    app.step_until([&] { return app_size() == kScreenSize && manager_says_fullscreen(app); });

    sapp_toggle_fullscreen();
    app.step_until([&] { return manager_says_maximized(app) && fills_screen_below_title_bar(app); });
    EXPECT_FALSE(sapp_is_fullscreen());

    restore_from_maximized(app);
    app.step_until([] { return app_size() == kWindowSize; });
}

TEST(Windows, ReportIconificationAndFocus) {
    App app;
    app.await_focus_and_discard_events();
    app.xdotool("windowminimize WINDOW");
    app.step_until([&] { return app.count(SAPP_EVENTTYPE_ICONIFIED) && app.count(SAPP_EVENTTYPE_UNFOCUSED); });
    EXPECT_EQ(app.events.size(), 2u);

    app.xdotool("windowactivate WINDOW");
    app.step_until([&] { return app.count(SAPP_EVENTTYPE_RESTORED) && app.count(SAPP_EVENTTYPE_FOCUSED); });
    EXPECT_EQ(app.events.size(), 4u);
    EXPECT_EQ(app_size(), kWindowSize);
}

TEST(Windows, KeepTheFocusThroughAnotherClientsGrab) {
    App app;
    app.await_focus_and_discard_events();
    ASSERT_EQ(XGrabKeyboard(display(), root_window(), False, GrabModeAsync, GrabModeAsync, CurrentTime), GrabSuccess);
    XUngrabKeyboard(display(), CurrentTime);
    XSync(display(), False);
    app.xdotool("key a");
    const Types types = {SAPP_EVENTTYPE_FOCUSED, SAPP_EVENTTYPE_UNFOCUSED, SAPP_EVENTTYPE_KEY_UP};
    EXPECT_EQ(app.take(types, 1).front().type, SAPP_EVENTTYPE_KEY_UP);
}

// Waits until the server has processed the application's requests, and returns its window.
Window synced(const App& app) {
    XSync(app_display(), False);
    return app.window;
}

TEST(Windows, TruncateTheirTitleAtACharacterBoundary) {
    App app({.window_title = "Grüße"});
    EXPECT_EQ(text_property(synced(app), "_NET_WM_NAME"), "Grüße");

    const std::string fits(126, 'x');
    sapp_set_window_title((fits + "é").c_str());
    EXPECT_EQ(text_property(synced(app), "_NET_WM_NAME"), fits);
    sapp_set_window_title(nullptr);
    app.log.take_rejection("sapp_set_window_title: str is null");
    EXPECT_EQ(sapp_query_desc().window_title, fits);
}

TEST(Windows, TellTheWindowManagerTheirTypeAndTheNameThatTheUserChose) {
    setenv("RESOURCE_NAME", "left", 1);
    App app({.window_title = "game"});
    unsetenv("RESOURCE_NAME");
    EXPECT_EQ(text_property(synced(app), "WM_CLASS"), std::string("left\0app_tests\0", 15));
    EXPECT_EQ(word_property(app.window, "_NET_WM_WINDOW_TYPE"), Words{atom("_NET_WM_WINDOW_TYPE_NORMAL")});
}

TEST(Windows, GiveTheirIconToTheWindowManager) {
    const uint8_t wide[] = {1, 2, 3, 4, 250, 251, 252, 253};
    const uint8_t dot[] = {0x10, 0x20, 0x30, 0xFF};
    sapp_icon_desc icon = {.images = {{.width = 2, .height = 1, .pixels = SAPP_RANGE(wide)},
                                      {.width = 1, .height = 1, .pixels = SAPP_RANGE(dot)}}};
    const Words expected = {2, 1, 0x04010203, 0xFDFAFBFC, 1, 1, 0xFF102030};
    App app({.icon = icon});
    EXPECT_EQ(word_property(synced(app), "_NET_WM_ICON"), expected);

    icon.images[1].width = 2;
    sapp_set_icon(&icon);
    EXPECT_EQ(app.log.take(), Items{SAPP_LOGITEM_IMAGE_DATA_SIZE_MISMATCH});
    const sapp_icon_desc no_images = {};
    sapp_set_icon(&no_images);
    EXPECT_EQ(word_property(synced(app), "_NET_WM_ICON"), expected);

    icon.sokol_default = true;
    sapp_set_icon(&icon);
    const Words built_in = word_property(synced(app), "_NET_WM_ICON");
    auto image = built_in.begin();
    ASSERT_EQ(built_in.size(), 3 * 2 + 16 * 16 + 32 * 32 + 64 * 64);
    for (const unsigned side : {16, 32, 64}) {
        EXPECT_EQ(Words(image, image + 2), Words(2, side));
        EXPECT_EQ(image[2 + side * side / 2 + side / 2] >> 24, 0xFFu) << "the middle is opaque";
        image += 2 + side * side;
    }
}

} // namespace
} // namespace saker::app
