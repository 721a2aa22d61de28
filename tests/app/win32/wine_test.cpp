// Tests that run Windows executables under Wine and observe them from outside: they send real X input and read pixels
// from the screen.
#include "samples/harness.h"
#include "support/screen.h"
#include "support/waiting.h"

namespace saker::samples {
namespace {

using support::wait_until;
using testing::HasSubstr;

Picture reference(const std::string& sample) {
    return load_picture(SOURCE_ROOT "/docs/images/samples/" + sample + ".png");
}

std::string wine(const std::string& program) {
    return "timeout 120 wine '" PROGRAM_FOLDER "/" + program + ".exe' ";
}

class Wine : public InScratchFolder {
protected:
    // A window that opens under the pointer gets MOUSE_ENTER, which the events sample shows in its picture.
    void SetUp() override {
        InScratchFolder::SetUp();
        send("mousemove 1900 1100");
    }

    void TearDown() override {
        if (running) {
            std::fputs(read_file("printed.txt").c_str(), stdout);
            shell("[ -e status.txt ] || kill $(cat id.txt)");
        }
        XCloseDisplay(display);
        InScratchFolder::TearDown();
    }

    void start(const std::string& program) {
        running = true;
        shell("(" + wine(program) +
              "--size 320x200 & echo $! >id.txt; wait $!; echo $? >status.txt) >printed.txt 2>&1 &");
    }

    static bool prints(const std::string& text) {
        return wait_until([&] { return read_file("printed.txt").find(text) != std::string::npos; });
    }

    static bool succeeds() {
        return wait_until([] { return !read_file("status.txt").empty(); }) && read_file("status.txt") == "0\n";
    }

    // Returns None if no window with this title is visible.
    static Window find_window(const std::string& title) {
        shell("xdotool search --onlyvisible --name '^" + title + "$' >window.txt");
        return std::strtoul(read_file("window.txt").c_str(), nullptr, 10);
    }

    static Window await_window(const std::string& title) {
        Window window = None;
        EXPECT_TRUE(wait_until([&] {
            window = find_window(title);
            return window != None;
        })) << title;
        return window;
    }

    // Until it restarts, Wine 10 scales a window's frame and still reports the old DPI for the window.
    static void set_dpi(const std::string& dpi) {
        const std::string set = R"(wine reg add 'HKCU\Control Panel\Desktop' /f /v LogPixels /t REG_DWORD /d )";
        EXPECT_EQ(shell(set + dpi).status, 0);
        EXPECT_EQ(shell("wineserver --kill; wineserver --wait; "
                        "wineserver --persistent=30 >/dev/null 2>&1 && wine cmd /c exit >/dev/null 2>&1")
                      .status,
                  0);
    }

    static void send(const std::string& input) { EXPECT_EQ(shell("xdotool " + input).status, 0); }

    static std::string point_at(Window window, int x, int y) {
        return "mousemove --window " + std::to_string(window) + " " + std::to_string(x) + " " + std::to_string(y);
    }

    Rgb shown(Window window, int x, int y) { return support::to_rgb(support::shown_color(display, window, x, y)); }

    Display* display = XOpenDisplay(nullptr);
    bool running = false;
};

TEST_F(Wine, TheWin32PlatformPassesItsInProcessTests) {
    const Outcome outcome = shell(wine("inside"));
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output, HasSubstr("finished"));
}

TEST_F(Wine, AProgramStartsInFullscreenAndItsConsoleLeavesRedirectedOutputAlone) {
    const Outcome outcome = shell(wine("inside") + "fullscreen");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output, HasSubstr("finished"));
}

// Wine leaves it to the window manager to maximize a window that is already visible, so this test starts one.
TEST_F(Wine, AProgramStartsMaximizedOrBecomesSoWhenItLeavesFullscreen) {
    shell("(openbox --startup \"sh -c 'echo ready >$PWD/manager.txt'\" & echo $! >manager_id.txt; wait $!; "
          "echo ended >manager.txt) >/dev/null 2>&1 &");
    EXPECT_TRUE(wait_until([] { return read_file("manager.txt") == "ready\n"; }));
    for (const char* run : {"maximized", "fullscreen-maximized"}) {
        const Outcome outcome = shell(wine("inside") + run);
        EXPECT_EQ(outcome.status, 0) << outcome.output;
        EXPECT_THAT(outcome.output, HasSubstr("finished")) << run;
    }
    shell("kill $(cat manager_id.txt)");
    EXPECT_TRUE(wait_until([] { return read_file("manager.txt") == "ended\n"; }));
}

TEST_F(Wine, CleanupRunsWhenTheWindowIsDestroyedOrTheSessionEnds) {
    for (const char* run : {"destroyed", "logoff"}) {
        const Outcome outcome = shell(wine("inside") + run);
        EXPECT_EQ(outcome.status, 0) << outcome.output;
        EXPECT_THAT(outcome.output, HasSubstr("finished")) << run;
    }
}

TEST_F(Wine, AWindowOpensAtTheDesktopsScale) {
    set_dpi("144");
    EXPECT_THAT(shell(wine("events") + "--size 320x200 --frames 1").output, HasSubstr("opened at 480x300"));
    set_dpi("96");
}

TEST_F(Wine, SamplesMatchTheGallery) {
    for (const std::string sample : {"cube", "events", "multiwindow"}) {
        EXPECT_EQ(shell(wine(sample) + "--size 320x200 --frames 3 --screenshot '" + sample + " shot.png'").status, 0);
        EXPECT_LE(worst_difference(load_picture(sample + " shot.png"), reference(sample)), kTolerance) << sample;
    }
}

TEST_F(Wine, WinMainPassesArgumentsAsUtf8) {
    const Outcome outcome = shell(wine("events") + "'grüße €'");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.output, HasSubstr("unexpected argument 'grüße €'"));
}

TEST_F(Wine, TheEventsSampleRespondsToTheKeyboardAndTheMouse) {
    start("events");
    ASSERT_TRUE(prints("opened at 320x200"));
    const Window window = await_window("events");
    ASSERT_NE(window, None);

    // The dots are 8 pixels apart, and the one under the pointer has the shader's warmest colour.
    const auto is_lit = [&](int x, int y) {
        const Rgb color = shown(window, x, y);
        return color[0] == 255 && std::abs(color[1] - 194) <= 1 && std::abs(color[2] - 94) <= 1;
    };
    send(point_at(window, 292, 28));
    EXPECT_TRUE(wait_until([&] { return is_lit(292, 28); }));
    send(point_at(window, 284, 172) + " click 1 click 4 key shift+w");
    EXPECT_TRUE(wait_until([&] { return is_lit(284, 172) && !is_lit(292, 28); }));
    EXPECT_TRUE(prints("button 0 down at 284, 172"));
    EXPECT_TRUE(prints("scrolled +0, +1"));
    EXPECT_TRUE(prints("key 87 down, modifiers 0x1\r\ncharacter U+0057"));

    send("key Escape");
    EXPECT_TRUE(succeeds());
}

TEST_F(Wine, MultiwindowDrawsEachViewInItsColour) {
    start("multiwindow");
    // Lighting changes the knot's brightness and keeps its hue.
    const auto knot_points = [&](Window window, int strongest, int weakest) {
        int count = 0;
        for (int x = 40; x < 104; x += 2) {
            for (int y = 20; y < 70; y += 2) {
                const Rgb color = shown(window, x, y);
                count += color[strongest] > 100 && color[strongest] > 3 * color[weakest] / 2;
            }
        }
        return count;
    };
    const Window coral = await_window("multiwindow view 1");
    const Window teal = await_window("multiwindow view 2");
    ASSERT_TRUE(coral != None && teal != None);
    EXPECT_TRUE(wait_until([&] { return knot_points(coral, 0, 1) > 100; }));
    EXPECT_TRUE(wait_until([&] { return knot_points(teal, 1, 0) > 100; }));

    send(point_at(teal, 10, 10) + " click 1 key n");
    const Window amber = await_window("multiwindow view 3");
    ASSERT_NE(amber, None);
    EXPECT_TRUE(wait_until([&] { return knot_points(amber, 0, 2) > 100; }));

    send(point_at(amber, 10, 10) + " click 1 key alt+F4");
    EXPECT_TRUE(wait_until([] { return find_window("multiwindow view 3") == None; }));
    send(point_at(teal, 10, 10) + " click 1 key Escape");
    EXPECT_TRUE(succeeds());
}

} // namespace
} // namespace saker::samples
