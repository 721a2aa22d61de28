// Runs the samples of surface.h as Wayland clients under scripts/with-wayland, and checks the compositor's screen.
#include "harness.h"

#include "support/waiting.h"

#include <sys/stat.h>

#include <cstdlib>
#include <future>

namespace saker::samples {
namespace {

using support::wait_until;

// The samples clear to 0.08, 0.12 and 0.2.
constexpr Rgb kBackground = support::to_rgb(0x141F33);
constexpr std::chrono::milliseconds kCaptureInterval(200);

class Wayland : public InScratchFolder, public testing::WithParamInterface<std::string> {
protected:
    void SetUp() override {
        InScratchFolder::SetUp();
        ASSERT_EQ(std::getenv("DISPLAY"), nullptr);
        if (is_left_out(GetParam()) || (GetParam() == "glfw" && !GLFW_HAS_WAYLAND)) {
            GTEST_SKIP() << "the sample's library is missing, or is too old for Wayland";
        }
    }

    // Starts the sample, and returns its future exit status. Debian 12's own GLFW has no Wayland support, so the sample
    // runs with the window libraries of the driver's suite.
    static std::future<int> start(const std::string& arguments) {
        const std::string command = "SAKER_TEST_EXTRA_LIBRARIES=1 " + launch(GetParam()) + arguments;
        return std::async(std::launch::async, [command] { return shell(command).status; });
    }

    static bool succeeds(const std::string& command) { return std::system(command.c_str()) == 0; }

    static bool has_ended(const std::future<int>& sample) {
        return sample.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    }

    // Returns the top left corner of the screen, where the window is.
    static Picture capture(int width, int height) {
        EXPECT_TRUE(
            succeeds("grim -l 0 -g '0,0 " + std::to_string(width) + "x" + std::to_string(height) + "' screen.png"));
        return load_picture("screen.png");
    }

    // Returns whether the window has exactly this size, and shows a shape on both sides of its centre.
    static bool shows_window_of(int width, int height) {
        const Picture screen = capture(width + 1, height + 1);
        int left = 0, right = 0;
        for (int i = 0; i < height / 3; i++) {
            left += screen.at(width / 2 - i, height / 2) != kBackground;
            right += screen.at(width / 2 + i, height / 2) != kBackground;
        }
        return left > 0 && right > 0 && screen.at(0, 0) == kBackground &&
               screen.at(width - 1, height - 1) == kBackground && screen.at(width, height - 1) != kBackground &&
               screen.at(width - 1, height) != kBackground;
    }
};

TEST_P(Wayland, TheCompositorShowsTheGallerysPicture) {
    const Picture expected = load_picture(SOURCE_ROOT "/docs/images/samples/" + GetParam() + ".png");
    // The gallery has the third frame. It stays on the screen while the fourth waits for a reader of its screenshot.
    ASSERT_EQ(mkfifo("pipe.png", S_IRUSR | S_IWUSR), 0);
    std::future<int> sample = start("--size 320x200 --frames 4 --screenshot pipe.png");
    double difference = 0;
    wait_until(
        [&] {
            difference = worst_difference(capture(320, 200), expected);
            return difference <= kTolerance || has_ended(sample);
        },
        kCaptureInterval);
    EXPECT_LE(difference, kTolerance);
    EXPECT_TRUE(succeeds(R"(swaymsg -t get_tree | grep -q '"shell": "xdg_shell"')"));

    ASSERT_FALSE(has_ended(sample));
    read_file("pipe.png");
    EXPECT_EQ(sample.get(), 0);
}

TEST_P(Wayland, TheSwapchainFollowsAResizeAndTheSampleEndsWhenClosed) {
    std::future<int> sample = start("--size 160x100");
    const auto await_size = [&](int width, int height) {
        wait_until([&] { return has_ended(sample) || shows_window_of(width, height); }, kCaptureInterval);
        EXPECT_TRUE(shows_window_of(width, height)) << width << "x" << height;
    };
    await_size(160, 100);
    for (const auto& [width, height] : {std::pair{500, 380}, {240, 120}}) {
        // sway resizes a window about its centre, so move it back to the corner.
        EXPECT_TRUE(succeeds("swaymsg -q resize set " + std::to_string(width) + " " + std::to_string(height) +
                             ", move absolute position 0 0"));
        await_size(width, height);
    }
    EXPECT_TRUE(succeeds("swaymsg -q kill"));
    EXPECT_EQ(sample.get(), 0);
}

INSTANTIATE_TEST_SUITE_P(, Wayland, testing::Values("glfw", "sdl3"), [](const auto& info) { return info.param; });

} // namespace
} // namespace saker::samples
