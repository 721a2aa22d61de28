// Edits the shader file of the hot-reload sample while it runs. Each shader fills the window with a known colour, which
// the tests read from the screen.
#include "harness.h"

#include <X11/Xlib.h>

#include <chrono>
#include <future>
#include <optional>

namespace saker::samples {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

constexpr const char* kParams = "layout(binding = 0) uniform params { float time; float aspect; };\n";
constexpr const char* kOutput = "out vec4 pixel;\n";

// Returns a shader file whose fragment shader runs `statement`. That is on line 7 if `declarations` is one line.
std::string shader(const std::string& statement, const std::string& declarations = kOutput) {
    return "@include support/common.glsl\n@vs cover\n@include_block fullscreen_vertex\n@end\n@fs fill\n" +
           declarations + "void main() { " + statement + "; }\n@end\n@program picture cover fill\n";
}

// Returns a shader file that fills the window with the colour 0xRRGGBB.
std::string solid_color_shader(int color) {
    return shader("pixel = unpackUnorm4x8(" + std::to_string(color) + ").zyxw");
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    return text.replace(text.find(from), from.size(), to);
}

class HotReload : public InScratchFolder {
protected:
    void TearDown() override {
        if (outcome.valid()) {
            EXPECT_EQ(std::system("xdotool mousemove 20 20 key Escape mousemove 1900 0"), 0);
            EXPECT_EQ(outcome.get().status, 0) << "an error, a validation message or a leak";
        }
        XCloseDisplay(display);
        InScratchFolder::TearDown();
    }

    void start() { outcome = std::async(std::launch::async, shell, launch("hot-reload") + "--size 320x200 live.glsl"); }

    // Waits for the sample to print `text`, and returns everything that it has printed since the last call.
    std::string await_message(const std::string& text) {
        std::string new_output;
        do {
            const std::string output = read_file("output.txt");
            new_output = output.substr(std::min(output_consumed, output.size()));
        } while (new_output.find(text) == std::string::npos &&
                 outcome.wait_for(std::chrono::milliseconds(20)) == std::future_status::timeout);
        output_consumed += new_output.size();
        EXPECT_THAT(new_output, HasSubstr(text));
        return new_output;
    }

    // With no window manager, the window is at the screen's top left.
    void expect_window(unsigned long color) { EXPECT_EQ(await_pixel(display, 20, 20, color), color); }

    void expect_loaded(unsigned long color) {
        await_message("Loaded the shader\n");
        expect_window(color);
    }

    // Expects the sample to refuse the file and keep showing `color`. The status line turns coral only after a refusal,
    // so waiting for it ensures that the frame on screen is a new one.
    void expect_refused(const std::string& reason, unsigned long color) {
        EXPECT_THAT(await_message(reason), testing::Not(HasSubstr("Loaded")));
        constexpr unsigned long kCoral = 0xff6b5b;
        EXPECT_EQ(await_pixel(display, 11, 184, kCoral), kCoral);
        expect_window(color);
    }

    static void save_by_renaming(const std::string& text, std::optional<fs::file_time_type> time = {}) {
        write_file("live.glsl~", text);
        if (time) {
            fs::last_write_time("live.glsl~", *time);
        }
        fs::rename("live.glsl~", "live.glsl");
    }

private:
    Display* display = XOpenDisplay(nullptr);
    std::future<Outcome> outcome;
    size_t output_consumed = 0;
};

TEST_F(HotReload, AnEditShowsAndAnErrorKeepsTheLastGoodShader) {
    write_file("live.glsl", solid_color_shader(0x204080));
    start();
    EXPECT_THAT(await_message("Loaded"), HasSubstr("Edit and save live.glsl\n"));
    expect_window(0x204080);

    // The aspect is 1.6, and 0.4 of 255 is 0x66.
    write_file("live.glsl", shader("pixel = vec4(aspect / 4, time > 0, 0, 1)", std::string(kParams) + kOutput));
    expect_loaded(0x66ff00);

    write_file("live.glsl", shader("pixel = purple"));
    expect_refused("live.glsl:7:0: error: 'purple' : undeclared identifier", 0x66ff00);

    write_file("live.glsl", solid_color_shader(0x800080));
    expect_loaded(0x800080);
}

TEST_F(HotReload, EveryWayOfSavingTheFileIsDetected) {
    write_file("live.glsl", solid_color_shader(0x100001));
    const fs::file_time_type first = fs::last_write_time("live.glsl");
    start();
    expect_loaded(0x100001);

    // All these versions have the same size, and the first also has the same timestamp as the file that it replaces.
    save_by_renaming(solid_color_shader(0x100002), first);
    expect_loaded(0x100002);
    save_by_renaming(solid_color_shader(0x100003), first - std::chrono::hours(24));
    expect_loaded(0x100003);

    fs::remove("live.glsl");
    expect_refused("cannot read 'live.glsl'", 0x100003);
    write_file("live.glsl", "");
    expect_refused("'live.glsl' is empty", 0x100003);
    write_file("live.glsl", solid_color_shader(0x100004));
    write_file("live.glsl", solid_color_shader(0x100005));
    expect_window(0x100005);
}

TEST_F(HotReload, AFirstLoadMayFailAndIncludesAreWatched) {
    write_file("live.glsl", shader("pixel = tint", std::string(kOutput) + "@include tint.glsl\n"));
    const Picture fallback = screenshot("hot-reload", "live.glsl");
    const Picture gallery = load_picture(SOURCE_ROOT "/docs/images/samples/hot-reload.png");
    EXPECT_LE(worst_difference({320, 176, fallback.pixels}, {320, 176, gallery.pixels}), kTolerance)
        << "above the status line";

    fs::remove("output.txt");
    start();
    await_message("cannot read included file 'tint.glsl'");
    write_file("tint.glsl", "const vec4 tint = vec4(0, 0.2, 1, 1);");
    expect_loaded(0x0033ff);
    write_file("tint.glsl", "const vec4 tint = vec4(1, 0.2, 0, 1);");
    expect_loaded(0xff3300);
}

TEST_F(HotReload, AShaderWithAnIncompatibleInterfaceIsRefused) {
    const std::string white = solid_color_shader(0xffffff);
    const std::string timed = shader("pixel = vec4(time)", std::string(kParams) + kOutput);
    const std::string texture = "layout(binding = 0) uniform texture2D noise; layout(binding = 0) uniform sampler smp;";
    const std::pair<std::string, const char*> mismatches[] = {
        {replaced(white, "picture", "painting"), "needs '@program picture'"},
        {replaced(timed, "float aspect;", "float aspect; vec4 more;"), "no uniform vec4 more at byte 16 of block 0"},
        {replaced(timed, "time; float aspect", "aspect; float time"), "no uniform float aspect at byte 0 of block 0"},
        {replaced(timed, "float time", "int time"), "no uniform int time"},
        {replaced(timed, "binding = 0", "binding = 1"), "no uniform float time at byte 0 of block 1"},
        {"@cs fill\nvoid main() {}\n@end\n@program picture fill\n", "with a vertex and a fragment shader"},
        {shader("pixel = texture(sampler2D(noise, smp), vec2(0))", texture + kOutput), "no texture noise"},
        {replaced(white, "@include_block fullscreen_vertex", "in vec4 corner; void main() { gl_Position = corner; }"),
         "no input vec4 corner"},
        {shader("pixel = ivec4(1)", "out ivec4 pixel;\n"), "no ivec4 output at location 0"},
        {shader("pixel = glow = vec4(1)", "out vec4 pixel, glow;\n"), "no vec4 output at location 1"},
        {shader("pixel = vec4(gl_FragCoord.x * 2.0lf)"), "needs an optional device feature"},
        {shader("", ""), "needs an output"},
    };
    write_file("live.glsl", solid_color_shader(0x336699));
    start();
    expect_loaded(0x336699);
    for (const auto& [text, reason] : mismatches) {
        save_by_renaming(text);
        expect_refused(reason, 0x336699);
    }

    // Declarations that the code does not use need not match, and the output may have any name.
    save_by_renaming(shader("ink = vec4(1)", "layout(binding = 0) uniform params { mat4 idle; }; out vec4 ink;\n"));
    expect_loaded(0xffffff);
}

} // namespace
} // namespace saker::samples
