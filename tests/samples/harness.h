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

// Returns the largest mean difference of one channel (0 to 255) in any 8x8 square. Pictures match if this is at most
// kTolerance, which lets a few edge pixels round differently but catches a missing small object.
double worst_difference(const Picture& left, const Picture& right);
constexpr double kTolerance = 10;

// Returns the picture downscaled with a box filter of `factor` by `factor` pixels.
Picture shrunk(const Picture& picture, int factor);

// Returns whether the driver under test is SwiftShader.
bool on_swiftshader();

// Waits until a pixel of the screen has the wanted colour or the wait times out. Returns the last colour seen.
unsigned long await_pixel(Display* display, int x, int y, unsigned long wanted);

// Returns the names of the programs in samples/.
std::vector<std::string> sample_names();

// Returns whether the build skipped a sample because a library was missing.
bool is_left_out(const std::string& sample);

struct Outcome {
    int status;
    std::string output; // stdout and stderr
};

// Each test starts in an empty folder under the build directory. The folder is kept for inspection after a failure.
class InScratchFolder : public testing::Test {
protected:
    void SetUp() override;
    void TearDown() override;

    // Runs a shell command. Its output is also printed, so that a validation message in it fails the CTest entry.
    static Outcome shell(const std::string& line);

    // Returns the start of a shell command that runs one of this build's programs on the driver configuration under
    // test.
    static std::string launch(const std::string& program);

    // Runs a sample that should succeed, in a small window, and returns its last frame.
    static Picture screenshot(const std::string& program, const std::string& arguments = "");

private:
    std::filesystem::path original_folder_;
};

} // namespace saker::samples
