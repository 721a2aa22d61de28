// Runs the samples as a user would. The tests compare screenshots with the gallery in docs/images/samples, and check
// the command line and the image files that the cube sample loads.
#include "harness.h"

#include "support/readback.h"

#include <stb_image_write.h>

#include <algorithm>
#include <complex>
#include <numbers>

namespace saker::samples {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

Picture gallery_picture(const std::string& sample) {
    return load_picture(SOURCE_ROOT "/docs/images/samples/" + sample + ".png");
}

// Checks the last strip of the mipmaps sample, which uses anisotropic filtering. Vulkan leaves that filter to the
// driver, but any implementation uses finer mip levels than trilinear filtering, so the floor's tint must be closer to
// that of level 0. The strip's floor is then replaced with the gallery's, to exclude it from the picture comparison.
void check_and_replace_anisotropic_strip(Picture& shot, const Picture& expected) {
    constexpr int kStripCount = 3;
    const int width = shot.width / kStripCount, top = shot.height / 5;
    std::array<std::array<double, 3>, kStripCount> tints{};
    for (int y = top; y < shot.height; y++) {
        for (int x = 0; x < kStripCount * width; x++) {
            for (size_t channel = 0; channel < 3; channel++) {
                tints.at(x / width)[channel] += shot.at(x, y)[channel];
            }
        }
        const int start = y * shot.width + 2 * width;
        std::copy_n(expected.pixels.begin() + start, shot.width - 2 * width, shot.pixels.begin() + start);
    }
    const auto from_level_zero = [&](int strip) {
        return std::hypot(tints[strip][0] - tints[0][0], tints[strip][1] - tints[0][1], tints[strip][2] - tints[0][2]);
    };
    EXPECT_LT(from_level_zero(2), 0.9 * from_level_zero(1));
}

class Pictures : public InScratchFolder, public testing::WithParamInterface<std::string> {};

TEST_P(Pictures, MatchTheGallery) {
    if (is_left_out(GetParam())) {
        GTEST_SKIP() << "a library that the sample needs was not found";
    }
    const Picture expected = gallery_picture(GetParam());
    EXPECT_FALSE(expected.pixels.empty()) << "docs/gallery.md says how to add a picture";
    Picture shot = screenshot(GetParam());
    ASSERT_EQ(shot.pixels.size(), expected.pixels.size());
    if (!support::device_executes()) {
        return;
    }
    if (GetParam() == "mipmaps") {
        check_and_replace_anisotropic_strip(shot, expected);
    }
    if (on_swiftshader() && GetParam() == "events") {
        GTEST_SKIP() << "it ran, but without a display it has other events to list";
    }
    // SwiftShader snaps vertices to 1/16 of a pixel and lavapipe to 1/256, so sub-pixel detail aliases differently.
    // Those samples are compared after downscaling.
    const bool has_fine_detail = GetParam() == "drawcalls" || GetParam() == "mipmaps" || GetParam() == "particles";
    constexpr int kFactor = 8;
    const double difference = on_swiftshader() && has_fine_detail
                                  ? worst_difference(shrunk(shot, kFactor), shrunk(expected, kFactor))
                                  : worst_difference(shot, expected);
    std::printf("%s differs by %.1f\n", GetParam().c_str(), difference);
    EXPECT_LE(difference, kTolerance);
}

INSTANTIATE_TEST_SUITE_P(Samples, Pictures, testing::ValuesIn(sample_names()), [](const auto& info) {
    std::string name = info.param;
    std::replace(name.begin(), name.end(), '-', '_');
    return name;
});

class Drawcalls : public InScratchFolder {};

TEST_F(Drawcalls, ReportsItsCostAndTheBindingPathThatRan) {
    const Outcome outcome = shell(launch("drawcalls") + "--size 64x64 --frames 2 500");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output, ContainsRegex(std::string("500 draws a frame with descriptor ") +
                                              std::getenv("SAKER_TEST_BINDINGS") + "s?: [1-9][0-9]* ns per draw"));
}

TEST_F(Drawcalls, TheLastOfAHundredThousandAreDrawn) {
    // Later draws are further from the centre, up to a radius of 92 pixels. The last 5,000 are beyond a radius of 89.7.
    const Picture shot = screenshot("drawcalls", "--frames 1 100000");
    if (!support::device_executes()) {
        return;
    }
    const auto green_on_circle = [&](double radius) {
        constexpr int kPoints = 360;
        int sum = 0;
        for (int i = 0; i < kPoints; i++) {
            const std::complex<double> point = std::polar(radius, 2 * std::numbers::pi * i / kPoints);
            sum += shot.at(static_cast<int>(160 + point.real()), static_cast<int>(100 + point.imag()))[1];
        }
        return sum / kPoints;
    };
    EXPECT_GT(green_on_circle(91), 2 * green_on_circle(94));
}

class Extensions : public InScratchFolder {};

TEST_F(Extensions, ThePointerPicksWhatIsUnderIt) {
    // The coordinates come from the gallery's picture. The last one is in the hole of a ring.
    const Outcome outcome = shell(launch("readback") + R"(--size 320x200 >picks.txt &
        await() { for attempt in $(seq 300); do tail -1 picks.txt | grep -q "picked $1" && break; sleep 0.1; done; }
        point() { xdotool mousemove --window $(xdotool search --name '^readback$') $1 $2; await "$3"; }
        await; point 52 40 'box 1$'; point 214 144 'sphere 14'; point 106 92 nothing
        xdotool key Escape mousemove 1900 0
        wait $!; status=$?; cat picks.txt; exit $status)");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output, HasSubstr("picked box 1\npicked sphere 14\npicked nothing\n"));
}

TEST_F(Extensions, ManyThreadsProduceTheSameImageAsOne) {
    EXPECT_EQ(worst_difference(screenshot("threads", "1"), screenshot("threads", "64")), 0);
}

TEST_F(Extensions, TheQueriesSampleReportsThePassTime) {
    const Outcome outcome = shell(launch("queries") + "--size 64x64 --frames 2");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output, ContainsRegex("frame 1 took [0-9.]*[1-9][0-9.]* ms on the GPU"));
}

TEST_F(Extensions, VmaHoldsEveryAllocationAfterRingsWereReplaced) {
    if (is_left_out("vma")) {
        GTEST_SKIP() << "VulkanMemoryAllocator was not found";
    }
    // The first ring is destroyed after 20 frames.
    const Outcome outcome = shell(launch("vma") + "--size 64x64 --frames 25");
    EXPECT_EQ(outcome.status, 0);
    const size_t report = outcome.output.find("gfx.h uses");
    ASSERT_NE(report, std::string::npos);
    int used = 0;
    int held = 0;
    ASSERT_EQ(std::sscanf(&outcome.output[report], "gfx.h uses %d allocations, and VMA holds %d", &used, &held), 2);
    EXPECT_GE(used, 20) << "ten rings have two buffers each";
    EXPECT_EQ(held, used);
}

class Faults : public InScratchFolder {};

TEST_F(Faults, ASmallMissingObjectExceedsTheTolerance) {
    ASSERT_LE(worst_difference(screenshot("faulty-shadows"), gallery_picture("shadows")), kTolerance);
    const std::pair<const char*, const char*> omissions[] = {
        {"3", "the shadow of the lowest step"}, {"20", "the lowest step"}, {"16", "the backdrop"}};
    for (const auto& [draw, object] : omissions) {
        setenv("OMIT_DRAW", draw, 1);
        const double difference = worst_difference(screenshot("faulty-shadows"), gallery_picture("shadows"));
        std::printf("without %s, it differs by %.1f\n", object, difference);
        EXPECT_GT(difference, 2 * kTolerance) << object;
    }
    unsetenv("OMIT_DRAW");
}

TEST_F(Faults, AValidationMessageFailsTheRun) {
    const std::string line =
        "LEAK_FENCE=1 SAKER_VALIDATION=0 '" SOURCE_ROOT "/scripts/with-vulkan' buffer '" PROGRAM_FOLDER
        "/faulty-shadows' --size 64x64 --frames 1 >messages.txt 2>&1";
    EXPECT_EQ(shell(line).status, 1);
    EXPECT_THAT(read_file("messages.txt"), HasSubstr("VUID-vkDestroyDevice-device"));
}

class CommandLine : public InScratchFolder {};

TEST_F(CommandLine, HelpListsTheArguments) {
    const Outcome outcome = shell(launch("cube") + "--help");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output, HasSubstr("cube [--frames N] [--screenshot FILE.png] [--size WxH] [IMAGE]"));
}

TEST_F(CommandLine, MistakesAreExplained) {
    const std::string png = read_file(SOURCE_ROOT "/docs/images/samples/cube.png");
    write_file("cut.png", png.substr(0, png.size() / 2));
    write_file("empty.png", "");
    write_file("photo.jpg", "not a picture");
    std::filesystem::create_symlink("/dev/full", "full.png");
    const std::array<const char*, 3> mistakes[] = {
        {"triangle", "--frames 0", "--frames must be a whole number from 1 to 2147483647, not '0'"},
        {"triangle", "--frames -4", "not '-4'"},
        {"triangle", "--frames 3x", "not '3x'"},
        {"triangle", "--frames 99999999999", "not '99999999999'"},
        {"triangle", "--frames", "requires an argument"},
        {"triangle", "--fast", "unrecognized option '--fast'"},
        {"triangle", "extra", "unexpected argument 'extra'"},
        {"triangle", "--size 640", "--size must look like 640x400, not '640'"},
        {"triangle", "--size 640x0", "the height in --size must be a whole number from 1 to 8192"},
        {"triangle", "--screenshot nowhere/shot.png", "cannot write 'nowhere/shot.png': No such file"},
        {"triangle", "--size 64x64 --frames 1 --screenshot full.png", "cannot write 'full.png': No space left"},
        {"drawcalls", "100001", "COUNT must be a whole number from 1 to 100000"},
        {"cube", "--screenshot photo.jpg", "--screenshot needs a name that ends in .png, not 'photo.jpg'"},
        {"cube", "absent.png", "cannot open 'absent.png': No such file"},
        {"cube", ".", "cannot read '.' as a PNG or JPEG picture: Is a directory"},
        {"cube", "photo.jpg", "cannot read 'photo.jpg' as a PNG or JPEG picture"},
        {"cube", "empty.png", "cannot read 'empty.png' as a PNG or JPEG picture"},
        {"cube", "cut.png", "cannot read 'cut.png' as a PNG or JPEG picture"},
        {"cube", "cut.png empty.png", "unexpected argument 'empty.png'"},
    };
    for (const auto& [program, arguments, message] : mistakes) {
        const Outcome outcome = shell("LC_ALL=C " + launch(program) + arguments);
        EXPECT_EQ(outcome.status, 1) << arguments;
        EXPECT_THAT(outcome.output, HasSubstr(message));
    }
    EXPECT_EQ(read_file("photo.jpg"), "not a picture");
}

TEST_F(CommandLine, AMissingDisplayIsReportedWithoutACrash) {
    const Outcome outcome = shell("unset DISPLAY; " + launch("triangle") + "--screenshot shot.png");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.output, HasSubstr("DISPLAY"));
    EXPECT_FALSE(std::filesystem::exists("shot.png"));
}

TEST_F(CommandLine, AnimationDependsOnlyOnTheFrameNumber) {
    const Picture later = screenshot("cube", "--frames 12");
    EXPECT_EQ(worst_difference(later, screenshot("cube", "--frames 12")), 0);
    EXPECT_GT(worst_difference(later, gallery_picture("cube")), kTolerance);
}

class CubeFiles : public InScratchFolder {
protected:
    static constexpr uint32_t kRed = 0xff0000ff, kGreen = 0xff00ff00, kBlue = 0xffff0000, kBlack = 0xff000000;
    static constexpr int kChannels = 4;

    // Writes a PNG or JPEG file whose quarters have these colours, in reading order.
    static void write_quarters(const std::string& name, int width, int height, std::array<uint32_t, 4> colors) {
        std::vector<uint32_t> pixels;
        for (int i = 0; i < width * height; i++) {
            pixels.push_back(colors[(i / width >= height / 2) * 2 + (i % width >= width / 2)]);
        }
        ASSERT_TRUE(name.ends_with(".png")
                        ? stbi_write_png(name.c_str(), width, height, kChannels, pixels.data(), 0)
                        : stbi_write_jpg(name.c_str(), width, height, kChannels, pixels.data(), 100));
    }

    // Shows the file in the cube sample. Returns a letter for each quarter of the nearest face: the dominant colour
    // channel, or '-' if there is none.
    static std::string quarters_shown(const std::string& name) {
        const Picture shot = screenshot("cube", name);
        std::string letters;
        for (const auto& [x, y] : {std::pair{117, 104}, {158, 112}, {119, 138}, {158, 150}}) {
            const auto [red, green, blue] = shot.at(x, y);
            letters += red > 2 * (green + blue)   ? 'R'
                       : green > 2 * (red + blue) ? 'G'
                       : blue > 2 * (red + green) ? 'B'
                                                  : '-';
        }
        return letters;
    }
};

TEST_F(CubeFiles, PngAndJpegAppearUprightAndUnmirrored) {
    for (const char* name : {"quarters.png", "quarters.jpg"}) {
        write_quarters(name, 101, 93, {kRed, kGreen, kBlue, kBlack});
        EXPECT_EQ(quarters_shown(name), "RGB-") << name;
    }
}

TEST_F(CubeFiles, AJpegIsRotatedByItsExifOrientation) {
    using namespace std::string_literals;
    write_quarters("stored.jpg", 96, 88, {kRed, kGreen, kBlue, kBlack});
    const std::string jpeg = read_file("stored.jpg");
    const std::string rotate_clockwise = "MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0"s;
    const std::string rotate_counter_clockwise = "II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x08\0\0\0\0\0\0\0"s;
    const std::string damaged = "II*\0\xff\xff\xff\xff\x01\0\x12\x01\x03\0\x01\0\0\0\x08\0\0\0\0\0\0\0"s;
    for (const auto& [exif, shown] :
         {std::pair{rotate_clockwise, "BR-G"}, {rotate_counter_clockwise, "G-RB"}, {damaged, "RGB-"}}) {
        write_file("photo.jpg", jpeg.substr(0, 2) + "\xff\xe1\0\x22"s + "Exif\0\0"s + exif + jpeg.substr(2));
        EXPECT_EQ(quarters_shown("photo.jpg"), shown);
    }
}

TEST_F(CubeFiles, TransparentPixelsShowTheCube) {
    constexpr uint32_t kClearGreen = 0x0000ff00;
    write_quarters("holes.png", 64, 64, {kRed, kClearGreen, kClearGreen, kBlue});
    EXPECT_EQ(quarters_shown("holes.png"), "R--B");
}

TEST_F(CubeFiles, OnePixelAndWiderThanTheDeviceAllowsBothWork) {
    write_quarters("dot.png", 1, 1, {kGreen, kGreen, kGreen, kGreen});
    EXPECT_EQ(quarters_shown("dot.png"), "GGGG");
    write_quarters("strip.png", 40000, 2, {kRed, kRed, kRed, kRed});
    EXPECT_EQ(quarters_shown("strip.png"), "----");
}

class Events : public InScratchFolder {};

TEST_F(Events, InputIsListedAndEscapeQuits) {
    const Outcome outcome = shell(launch("events") + R"(--size 320x200 >events.txt &
        for attempt in $(seq 600); do grep -qs opened events.txt && break; sleep 0.1; done
        xdotool mousemove --window $(xdotool search --name '^events$') 50 60 click 1 key a key Escape mousemove 1900 0
        wait $!; status=$?; cat events.txt; exit $status)");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output, ContainsRegex("button 0 down at 50, 60.*character U\\+0061.*quit requested"));
    EXPECT_THAT(outcome.output, Not(HasSubstr("resized")));
}

} // namespace
} // namespace saker::samples
