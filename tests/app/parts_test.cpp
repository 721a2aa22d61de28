// Unit tests that need neither a display nor a device: frame timing, UTF-8, log.h and the older spellings of public
// names.
#include "app/core/timing.h"
#include "app/core/utf8.h"

#include <app.h>
#include <log.h>

#include <gmock/gmock.h>

#include <csignal>

namespace saker::app {
namespace {

static_assert(SAPP_PIXELFORMAT_SBGRA8 == SAPP_PIXELFORMAT_SBGR8A8);
static_assert(_SA_PPPIXELFORMAT_FORCE_U32 == _SAPP_PIXELFORMAT_FORCE_U32);
static_assert(SAPP_LOGITEM_MACOS_METAL_CREATE_SWAPCHAIN_DEPTH_TEXTURE_FAILED ==
              SAPP_LOGITEM_METAL_CREATE_SWAPCHAIN_DEPTH_TEXTURE_FAILED);
static_assert(SAPP_LOGITEM_MACOS_METAL_CREATE_SWAPCHAIN_MSAA_TEXTURE_FAILED ==
              SAPP_LOGITEM_METAL_CREATE_SWAPCHAIN_MSAA_TEXTURE_FAILED);
static_assert(std::is_same_v<decltype(sapp_desc::alpha), bool>);
static_assert(std::is_same_v<decltype(sapp_html5_desc::premultiplied_alpha), bool>);

class Timing : public testing::Test {
protected:
    Timing() { frame_after(1000); }

    void frame_after(double seconds) {
        now += seconds;
        _sapp_timing_begin_frame(&timing, now);
    }

    static constexpr double kRounding = 1e-10;
    _sapp_timing_t timing{};
    double now = 0;
};

TEST_F(Timing, StartsAtASixtieth) {
    EXPECT_EQ(timing.duration, 1.0 / 60);
    EXPECT_EQ(timing.smoothed_duration, 1.0 / 60);
}

TEST_F(Timing, FollowsANewFrameRateAndSmoothsJitter) {
    frame_after(0.010);
    EXPECT_NEAR(timing.smoothed_duration, 0.010, kRounding);
    frame_after(0.0138);
    EXPECT_NEAR(timing.duration, 0.0138, kRounding);
    EXPECT_NEAR(timing.smoothed_duration, 0.010095, kRounding);
    frame_after(0.0142);
    EXPECT_NEAR(timing.smoothed_duration, 0.0142, kRounding);
}

TEST_F(Timing, ClampsVeryLongAndVeryShortFrames) {
    frame_after(30);
    EXPECT_EQ(timing.duration, 0.1);
    frame_after(0);
    EXPECT_EQ(timing.duration, 0.000001);
}

std::u32string decode(std::string_view text) {
    std::u32string codes;
    const char* end = text.data() + text.size();
    for (const char* cursor = text.data(); cursor < end;) {
        codes += static_cast<char32_t>(_sapp_utf8_decode(&cursor, end));
    }
    return codes;
}

TEST(Utf8, DecodesEveryLengthAndReplacesWhatIsMalformed) {
    EXPECT_EQ(decode("aé€𝄞"), U"aé€𝄞");
    for (const char* bad : {"\x80", "\xFF", "\xC0\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82"}) {
        EXPECT_EQ(decode(bad), U"\uFFFD");
        EXPECT_EQ(decode(bad + std::string("z")), U"\uFFFDz");
    }
}

TEST(Utf8, CopiesWholeCharacters) {
    char text[6];
    EXPECT_TRUE(_sapp_utf8_copy(text, sizeof(text), "a𝄞"));
    EXPECT_STREQ(text, "a𝄞");
    EXPECT_FALSE(_sapp_utf8_copy(text, sizeof(text), "ab𝄞"));
    EXPECT_STREQ(text, "ab");
}

std::string logged(const char* tag, uint32_t level, const char* message, const char* file) {
    testing::internal::CaptureStderr();
    slog_func(tag, level, 7, message, 42, file, nullptr);
    return testing::internal::GetCapturedStderr();
}

TEST(Logger, WritesThePartsItIsGiven) {
    EXPECT_EQ(logged("sg", 1, "100%s", "gfx.h"), "[sg][error][id:7] gfx.h:42:0: \n\t100%s\n\n");
    EXPECT_EQ(logged(nullptr, 2, nullptr, nullptr), "[warning][id:7][line:42] \n\n");
    EXPECT_EQ(logged("x", 9, "hello", nullptr), "[x][info][id:7][line:42] \n\thello\n\n");
}

TEST(Logger, WritesAnEntryOfAnyLengthWhole) {
    for (const size_t length : {480u, 992u, 993u, 994u, 995u, 996u, 997u, 100000u}) {
        const std::string message(length, 'x');
        EXPECT_EQ(logged("sg", 1, message.c_str(), nullptr), "[sg][error][id:7][line:42] \n\t" + message + "\n\n");
    }
}

TEST(Logger, AbortsOnAPanic) {
    EXPECT_EXIT(slog_func("sapp", 0, 1, "why", 2, nullptr, nullptr), testing::KilledBySignal(SIGABRT),
                testing::Eq("[sapp][panic][id:1][line:2] \n\twhy\n\nABORTING because of [panic]\n"));
}

} // namespace
} // namespace saker::app
