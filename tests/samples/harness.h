// Runs programs in a scratch folder, and compares the pictures that they save.
#pragma once

#include "support/files.h"
#include "support/rgb_picture.h"

#include <gmock/gmock.h>

#include <filesystem>
#include <string>
#include <vector>

using Display = struct _XDisplay;

namespace saker::samples {

using support::load_picture;
using support::Picture;
using support::read_file;
using support::Rgb;
using support::write_file;

// Pictures match while this is at most kTolerance. It is the mean difference of one channel, of 255, in the square of
// 8x8 pixels where that is greatest: a few edge pixels may round the other way, and a small object may not go missing.
double worst_difference(const Picture& left, const Picture& right);
constexpr double kTolerance = 10;

// Each pixel is the mean of `factor` by `factor` pixels of the original.
Picture shrunk(const Picture& picture, int factor);

// Whether the stack under test is SwiftShader's.
bool on_swiftshader();

// Waits until the screen's pixel has the colour, and returns the last one seen.
unsigned long await_pixel(Display* display, int x, int y, unsigned long wanted);

// The names of the programs in samples/.
std::vector<std::string> sample_names();

// Whether the build left a sample out for lack of a library.
bool is_left_out(const std::string& sample);

struct Outcome {
    int status;
    std::string output; // stdout and stderr
};

// Each test starts in an empty folder under the build directory, which is left for a look after a failure.
class InScratchFolder : public testing::Test {
protected:
    void SetUp() override;
    void TearDown() override;

    // The shell line's output is also printed, so that a validation message in it fails the whole run.
    static Outcome shell(const std::string& line);

    // The start of a shell line that runs a program of this build on the stack under test.
    static std::string launch(const std::string& program);

    // Runs a sample that should succeed, in a small window, and returns its last frame.
    static Picture screenshot(const std::string& program, const std::string& arguments = "");

private:
    std::filesystem::path first_folder;
};

} // namespace saker::samples
