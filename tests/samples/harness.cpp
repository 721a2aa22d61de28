// Implements harness.h: child processes, scratch folders and the picture comparison.
#include "harness.h"

#include "support/screen.h"
#include "support/waiting.h"

#include <sys/wait.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace saker::samples {

namespace fs = std::filesystem;

namespace {

constexpr int kSquare = 8;
constexpr double kLargestDifference = 255;

double difference_in_square(const Picture& left, const Picture& right, int x, int y) {
    int red = 0, green = 0, blue = 0;
    for (int row = y; row < y + kSquare; row++) {
        const Rgb* first = &left.at(x, row);
        const Rgb* second = &right.at(x, row);
        for (int i = 0; i < kSquare; i++) {
            const int* a = first[i].data();
            const int* b = second[i].data();
            red += std::abs(a[0] - b[0]);
            green += std::abs(a[1] - b[1]);
            blue += std::abs(a[2] - b[2]);
        }
    }
    return static_cast<double>(std::max({red, green, blue})) / (kSquare * kSquare);
}

} // namespace

double worst_difference(const Picture& left, const Picture& right) {
    if (left.pixels.empty() || left.width != right.width || left.height != right.height) {
        return kLargestDifference;
    }
    double worst = 0;
    for (int y = 0; y + kSquare <= left.height; y += kSquare / 2) {
        for (int x = 0; x + kSquare <= left.width; x += kSquare / 2) {
            worst = std::max(worst, difference_in_square(left, right, x, y));
        }
    }
    return worst;
}

Picture shrunk(const Picture& picture, int factor) {
    Picture small;
    small.width = picture.width / factor;
    small.height = picture.height / factor;
    for (int i = 0; i < small.width * small.height; i++) {
        const int left = i % small.width * factor, top = i / small.width * factor, area = factor * factor;
        Rgb sum{};
        for (int j = 0; j < area; j++) {
            const Rgb& pixel = picture.at(left + j % factor, top + j / factor);
            sum = {sum[0] + pixel[0], sum[1] + pixel[1], sum[2] + pixel[2]};
        }
        small.pixels.push_back({sum[0] / area, sum[1] / area, sum[2] / area});
    }
    return small;
}

bool on_swiftshader() {
    const char* driver = std::getenv("SAKER_TEST_DRIVER");
    return driver && std::string_view(driver) == "swiftshader";
}

unsigned long await_pixel(Display* display, int x, int y, unsigned long wanted) {
    unsigned long seen = 0;
    support::wait_until([&] {
        seen = support::shown_color(display, DefaultRootWindow(display), x, y);
        return seen == wanted;
    });
    return seen;
}

std::vector<std::string> sample_names() {
    std::vector<std::string> names;
    for (const fs::directory_entry& entry : fs::directory_iterator(SOURCE_ROOT "/samples")) {
        const fs::path& file = entry.path();
        if (file.extension() == ".c" || file.extension() == ".cpp") {
            names.push_back(file.stem());
        }
    }
    std::sort(names.begin(), names.end());
    return names;
}

bool is_left_out(const std::string& sample) {
    return std::string(LEFT_OUT).find(" " + sample + " ") != std::string::npos;
}

void InScratchFolder::SetUp() {
    original_folder_ = fs::current_path();
    const char* config = std::getenv("SAKER_TEST_CONFIG");
    ASSERT_NE(config, nullptr) << "run this through CTest, or scripts/with-xvfb and scripts/with-vulkan";
    if (on_swiftshader()) {
        // SwiftShader supports only XCB surfaces, and app.h needs an Xlib surface. GLFW and SDL can use either.
        setenv("SAKER_NO_DISPLAY", "1000", 1);
        setenv("SDL_X11_XCB_LIBRARY", "libX11-xcb.so.1", 1);
    }
    const fs::path folder =
        fs::path(SCRATCH_FOLDER) / config / testing::UnitTest::GetInstance()->current_test_info()->name();
    fs::remove_all(folder);
    fs::create_directories(folder);
    fs::current_path(folder);
}

void InScratchFolder::TearDown() {
    if (HasFailure()) {
        std::printf("The test's files are in %s\n", fs::current_path().c_str());
    }
    fs::current_path(original_folder_);
}

Outcome InScratchFolder::shell(const std::string& line) {
    const int status = std::system(("(" + line + "\n) >output.txt 2>&1").c_str());
    const std::string output = read_file("output.txt");
    std::fputs(output.c_str(), stdout);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, output};
}

std::string InScratchFolder::launch(const std::string& program) {
    // The layer's heuristic takes all of a view as accessed, which is wrong for independent dispatches.
    const std::string settings =
        program == "fractals" ? "env VK_KHRONOS_VALIDATION_SYNCVAL_SHADER_ACCESSES_HEURISTIC=false " : "";
    return settings + "timeout 120 \"$SAKER_TEST_LAUNCHER\" '" PROGRAM_FOLDER "/" + program + "' ";
}

Picture InScratchFolder::screenshot(const std::string& program, const std::string& arguments) {
    // The third frame is the first to reuse the resources of an earlier one.
    fs::remove("shot.png");
    EXPECT_EQ(shell(launch(program) + "--size 320x200 --frames 3 --screenshot shot.png " + arguments).status, 0);
    return load_picture("shot.png");
}

} // namespace saker::samples
