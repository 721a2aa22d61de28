// Runs the imgui sample and the example in docs/guide/imgui.md, clicks them as a user would, and checks the screen.
#include "app/desktop.h"

#include <filesystem>

namespace saker::app {
namespace {

// Runs a program, and waits until it has the focus.
class RunningProgram {
public:
    explicit RunningProgram(const std::string& command) : process_(command) {
        wait_for([this] {
            const Words windows = word_property(root_window(), "_NET_CLIENT_LIST");
            window_ = windows.empty() ? None : windows.back();
            return window_ != None && focused_window() == window_;
        });
    }

    // Moves the pointer to (x, y) in the window, and runs an xdotool action there.
    void xdotool(int x, int y, const std::string& action) const {
        shell("xdotool mousemove --window " + std::to_string(window_) + " " + std::to_string(x) + " " +
              std::to_string(y) + " " + action);
    }

    [[nodiscard]] unsigned long color(int x, int y) const { return shown_color(window_, x, y); }

    // Returns whether any pixel on a coarse grid over the rectangle has a bright red channel.
    [[nodiscard]] bool has_red(Pair from, Pair to) const {
        bool found = false;
        for (int y = from[1]; y < to[1] && !found; y += 3) {
            for (int x = from[0]; x < to[0] && !found; x += 3) {
                found = color(x, y) >> 16 > 150;
            }
        }
        return found;
    }

    // Closes the window, and returns the program's exit status.
    int close() {
        press_close_button(window_);
        return process_.wait();
    }

private:
    Process process_;
    Window window_ = None;
};

std::string block_in_docs(const std::string& language) {
    const std::string page = read_file(SOURCE_ROOT "/docs/guide/imgui.md"), fence = "```" + language + "\n";
    const size_t start = page.find(fence) + fence.size();
    EXPECT_EQ(page.find(fence, start), page.npos) << "no test builds the second block";
    return page.substr(start, page.find("```", start) - start);
}

TEST(ImGuiPrograms, TheGuidesExampleBuildsOnAnInstalledTreeAndItsCheckboxWorks) {
    write_file("sky.cpp", block_in_docs("cpp"));
    write_file("build.sh", "cmake --install '" BUILD_ROOT "' --prefix prefix >/dev/null\n"
                           "export PKG_CONFIG_PATH=$PWD/prefix/share/pkgconfig:$PKG_CONFIG_PATH\n" +
                               block_in_docs("sh"));
    ASSERT_EQ(std::system("sh -e build.sh"), 0);

    RunningProgram sky("\"$SAKER_TEST_LAUNCHER\" ./sky");
    // ImGui puts a new window at (60, 60), with a title bar of 19 and a margin of 8.
    wait_for([&] { return sky.color(300, 200) == 0x000033 && sky.color(77, 96) != 0x000033; });
    sky.xdotool(77, 96, "click 1");
    wait_for([&] { return sky.color(300, 200) == 0x6699FF; });
    EXPECT_EQ(sky.close(), 0);
    std::filesystem::remove("imgui.ini");
}

// The coordinates are taken from the sample's picture in the gallery.
TEST(ImGuiPrograms, TheSamplesControlsChangeTheSceneAndShowStatistics) {
    if (!HAS_SAMPLE) {
        GTEST_SKIP() << "the samples are not built";
    }
    RunningProgram sample(launch("imgui") + " --size 320x200");
    const auto shows_beads = [&] { return sample.has_red({245, 92}, {290, 135}); };
    constexpr unsigned long kKnotColor = 0xFF6B5B;
    wait_for([&] { return sample.color(25, 114) == kKnotColor && shows_beads(); });

    // A click with Ctrl turns a slider into a text field.
    sample.xdotool(48, 68, "keydown ctrl click 1 keyup ctrl key 0 Return");
    wait_for([&] { return !shows_beads(); });
    sample.xdotool(76, 68, "click 1");
    wait_for(shows_beads);

    // Expanding the statistics header shows a yellow bar for the scene's pass, which draws most of the geometry.
    sample.xdotool(280, 48, "click 1");
    wait_for([&] { return sample.color(195, 71) >> 16 > 200 && (sample.color(195, 71) & 0xFF) == 0; });

    EXPECT_EQ(sample.close(), 0);
    EXPECT_FALSE(std::filesystem::exists("imgui.ini"));
}

} // namespace
} // namespace saker::app
