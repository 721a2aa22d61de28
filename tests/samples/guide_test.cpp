// Builds the complete programs of docs/guide/getting-started.md and docs/guide/extensions.md with the commands that
// those pages give, and runs them. tests/packaging/docs checks the pages' other code.
#include "harness.h"

#include "support/screen.h"

#include <cstring>
#include <sstream>
#include <thread>

namespace saker::samples {
namespace {

using testing::HasSubstr;

// A fenced code block. A C, C++ or GLSL block starts with the line `// PATH`, which is not included in `text`.
struct Block {
    std::string language, path, text;
};

std::vector<Block> guide_blocks() {
    std::vector<Block> blocks;
    std::istringstream guide(read_file(SOURCE_ROOT "/docs/guide/getting-started.md") +
                             read_file(SOURCE_ROOT "/docs/guide/extensions.md"));
    for (std::string line; std::getline(guide, line);) {
        if (!line.starts_with("```")) {
            continue;
        }
        Block& block = blocks.emplace_back(Block{line.substr(3)});
        if (block.language != "sh" && block.language != "text" && std::getline(guide, line)) {
            block.path = line.substr(3);
        }
        while (std::getline(guide, line) && line != "```") {
            block.text += line + "\n";
        }
    }
    return blocks;
}

class Guide : public InScratchFolder {
protected:
    // Writes the program's source files, and returns the guide's shell commands that build and run it. The command that
    // runs it is changed to use the driver configuration under test.
    static std::string commands_for(const std::string& program) {
        std::string commands;
        for (const Block& block : guide_blocks()) {
            if (block.path.starts_with(program + ".")) {
                write_file(block.path, block.text);
            }
            if (const size_t run = block.text.rfind("./" + program); block.language == "sh" && run != block.text.npos) {
                commands = block.text.substr(0, run) + "timeout 120 \"$SAKER_TEST_LAUNCHER\" " + block.text.substr(run);
            }
        }
        return "set -e; SAKER='" SOURCE_ROOT "'; PATH='" SHDC_FOLDER "':$PATH\n" + commands;
    }
};

TEST_F(Guide, TheTriangleIsDrawnAndEscapeEndsIt) {
    std::thread program([] { EXPECT_EQ(shell(commands_for("triangle")).status, 0); });
    Display* display = XOpenDisplay(nullptr);
    // With no window manager, the 640x480 window is at the top left of the screen. The triangle's top corner is red.
    constexpr unsigned long kBackground = 0x000033;
    EXPECT_EQ(await_pixel(display, 20, 20, kBackground), kBackground);
    const auto shown = [&](int x, int y) {
        return support::to_rgb(support::shown_color(display, DefaultRootWindow(display), x, y));
    };
    EXPECT_GT(shown(320, 135)[0], 220);
    EXPECT_GT(shown(465, 355)[1], 220);
    EXPECT_GT(shown(175, 355)[2], 220);
    XCloseDisplay(display);
    EXPECT_EQ(std::system("xdotool mousemove 20 20 key Escape mousemove 1900 0"), 0);
    program.join();
}

TEST_F(Guide, TheComputeProgramPrintsSquares) {
    const Outcome outcome = shell(commands_for("squares"));
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output, HasSubstr("0 1 4 9 ... 65025\n"));
}

TEST_F(Guide, TheCopiesProgramAveragesAndSavesACacheInTheStatedFormat) {
    const Outcome outcome = shell(commands_for("copies"));
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.output, HasSubstr("the mean of 0, 40, 80 and 200 is 80\n"));

    constexpr size_t kSizeOffset = 40, kHeaderSize = 56;
    const std::string cache = read_file("pipelines.bin");
    ASSERT_GT(cache.size(), kHeaderSize);
    EXPECT_EQ(cache.substr(0, 12), std::string("sakerpc\0\1\0\0\0", 12));
    uint64_t checksum = 0xCBF29CE484222325;
    for (const unsigned char byte : cache.substr(kHeaderSize)) {
        checksum = (checksum ^ byte) * 0x100000001B3;
    }
    std::array<uint64_t, 2> stored{};
    std::memcpy(stored.data(), &cache[kSizeOffset], sizeof stored);
    EXPECT_THAT(stored, testing::ElementsAre(cache.size() - kHeaderSize, checksum));
}

TEST_F(Guide, TheGalleryShowsEverySample) {
    const std::string gallery = read_file(SOURCE_ROOT "/docs/gallery.md");
    for (const std::string& sample : sample_names()) {
        EXPECT_THAT(gallery, HasSubstr("(images/samples/" + sample + ".png)"));
    }
}

} // namespace
} // namespace saker::samples
