// Tests of GPU selection, present modes, the scaled framebuffer and headless runs.
#include "app/running_app.h"
#include "support/layer/faults.h"
#include "support/layer/profiles.h"
#include "support/layer/swapchain.h"
#include "support/rgb_picture.h"
#include "support/spy.h"

#include <gfx.h>
#include <glue.h>

#include <unistd.h>

#include <cmath>
#include <filesystem>

#include "band.glsl.h"

extern "C" void (*app_test_exit)(int status);

namespace saker::app::presenting {
namespace {

using support::load_picture;
using support::Picture;
using support::to_rgb;
using testing::HasSubstr;

constexpr unsigned long kRed = 0xFF0000;
constexpr unsigned long kBlue = 0x0000FF;

class ScopedEnvironmentVariable {
public:
    ScopedEnvironmentVariable(const char* name, const char* value) : name_(name) { setenv(name, value, 1); }
    ~ScopedEnvironmentVariable() { unsetenv(name_); }
    ScopedEnvironmentVariable(const ScopedEnvironmentVariable&) = delete;
    ScopedEnvironmentVariable& operator=(const ScopedEnvironmentVariable&) = delete;

private:
    const char* name_;
};

// Draws red in the top left quarter and blue elsewhere, with `green` added to both. White is drawn behind the red, and
// must fail the depth test.
class QuarterApp : public App {
public:
    explicit QuarterApp(const sapp_desc& desc = {}) : App(desc) {
        const auto fail = [](const char*, uint32_t, uint32_t, const char* message, uint32_t, const char*, void*) {
            ADD_FAILURE() << message;
        };
        sg_setup({.logger = {fail}, .environment = sglue_environment()});
        pipeline_ = sg_make_pipeline({.shader = sg_make_shader(band_shader_desc(sg_query_backend())),
                                      .depth = {.compare = SG_COMPAREFUNC_LESS, .write_enabled = true}});
        on_cleanup = sg_shutdown;
        draw = [this] {
            record(sglue_swapchain());
            sg_commit();
        };
    }

    void record(const sg_swapchain& swapchain) const {
        sg_begin_pass({.action = {.colors = {{.load_action = SG_LOADACTION_CLEAR, .clear_value = {0, green, 1, 1}}}},
                       .swapchain = swapchain});
        sg_apply_pipeline(pipeline_);
        sg_apply_scissor_rect(0, 0, swapchain.width, swapchain.height / 2, /*origin_top_left=*/true);
        for (const band_params_t& params : {band_params_t{{1, green, 0, 1}, 0.25f}, {{1, 1, 1, 1}, 0.75f}}) {
            sg_apply_uniforms(UB_band_params, SG_RANGE(params));
            sg_draw(0, 3, 1);
        }
        sg_end_pass();
    }

    // Checks the corners, and the pixels `margin` away from the quarter's edges.
    [[nodiscard]] bool shows(int margin = 0) const {
        const auto [width, height] = size_of(window);
        const unsigned long tint = std::lround(green * 255) << 8;
        const auto is = [&](int x, int y, unsigned long color) { return shown_color(window, x, y) == (color | tint); };
        return is(0, 0, kRed) && is(width - 1, 0, kBlue) && is(0, height - 1, kBlue) &&
               is(width - 1, height - 1, kBlue) && is(width / 2 - 1 - margin, height / 2 - 1 - margin, kRed) &&
               is(width / 2 + margin, 0, kBlue) && is(0, height / 2 + margin, kBlue);
    }

    float green = 0;

private:
    sg_pipeline pipeline_{};
};

Picture quarter_picture(Pair size, unsigned long tint = 0) {
    Picture picture{size[0], size[1]};
    for (int y = 0; y < size[1]; y++) {
        for (int x = 0; x < size[0]; x++) {
            picture.pixels.push_back(to_rgb((x < size[0] / 2 && y < size[1] / 2 ? kRed : kBlue) | tint));
        }
    }
    return picture;
}

TEST(GpuChoice, FollowsThePreferenceThenTheNameThenTheEnvironment) {
    const VkPhysicalDeviceType discrete = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    layer::profiles() = {{{.name = "Slow CPU", .type = VK_PHYSICAL_DEVICE_TYPE_CPU},
                          {.name = "Blind Card", .type = discrete, .presents = false},
                          {.name = "Small Chip"},
                          {.name = "Big Card", .type = discrete}}};
    const auto chosen = [](sappx_gpu_preference preference, const char* name, const Items& logged = {}) {
        App app({.ext = {.gpu_preference = preference, .gpu_name = name}});
        VkPhysicalDeviceProperties properties;
        const void* device = sapp_get_environment().vulkan.physical_device;
        vkGetPhysicalDeviceProperties(static_cast<VkPhysicalDevice>(const_cast<void*>(device)), &properties);
        EXPECT_STREQ(sappx_gpu_name(), properties.deviceName);
        EXPECT_EQ(app.log.take(), logged);
        return std::string(sappx_gpu_name());
    };
    const sappx_gpu_preference low = SAPPX_GPUPREFERENCE_LOW_POWER;
    EXPECT_EQ(chosen({}, nullptr), "Big Card");
    EXPECT_EQ(chosen(low, ""), "Small Chip");
    EXPECT_EQ(chosen(low, "cpu"), "Slow CPU");
    EXPECT_EQ(chosen(low, "blind", {SAPPX_LOGITEM_GPU_NOT_FOUND}), "Small Chip");
    const ScopedEnvironmentVariable requested("SAKER_DEVICE", "big");
    EXPECT_EQ(chosen(low, "cpu"), "Big Card");
    EXPECT_STREQ(sappx_gpu_name(), "");
    layer::profiles().reset();
}

TEST(PresentMode, ChangesInTheNextFrameAndFallsBackToWhatIsOffered) {
    layer::ScriptedSurface surface(kWindowExtent);
    surface.modes = {VK_PRESENT_MODE_MAILBOX_KHR, VK_PRESENT_MODE_FIFO_KHR};
    QuarterApp app;
    const sappx_window window = sappx_main_window();
    const auto expect = [&](sappx_present_mode requested, sappx_present_mode mode, VkPresentModeKHR made,
                            size_t swapchain_count) {
        const sappx_present_mode before = sappx_get_present_mode(window);
        sappx_set_present_mode(window, requested);
        EXPECT_EQ(sappx_get_present_mode(window), before);
        app.step(2);
        EXPECT_EQ(sappx_get_present_mode(window), mode);
        EXPECT_EQ(surface.swapchains.back().presentMode, made);
        EXPECT_EQ(surface.swapchains.size(), swapchain_count);
    };
    expect(SAPPX_PRESENTMODE_FIFO_RELAXED, SAPPX_PRESENTMODE_FIFO, VK_PRESENT_MODE_FIFO_KHR, 1);
    expect(SAPPX_PRESENTMODE_IMMEDIATE, SAPPX_PRESENTMODE_MAILBOX, VK_PRESENT_MODE_MAILBOX_KHR, 2);
    expect(SAPPX_PRESENTMODE_MAILBOX, SAPPX_PRESENTMODE_MAILBOX, VK_PRESENT_MODE_MAILBOX_KHR, 2);
    expect({}, SAPPX_PRESENTMODE_FIFO, VK_PRESENT_MODE_FIFO_KHR, 3);
    EXPECT_EQ(surface.presents, 8);
    EXPECT_EQ(app.count(SAPP_EVENTTYPE_RESIZED), 0);
}

TEST(PresentMode, EachOneReachesTheScreen) {
    QuarterApp app;
    for (const sappx_present_mode mode : {SAPPX_PRESENTMODE_IMMEDIATE, SAPPX_PRESENTMODE_MAILBOX,
                                          SAPPX_PRESENTMODE_FIFO_RELAXED, SAPPX_PRESENTMODE_FIFO}) {
        sappx_set_present_mode(sappx_main_window(), mode);
        app.step();
        EXPECT_EQ(sappx_get_present_mode(sappx_main_window()), mode); // Mesa has all four on X11
        app.green += 0.2f;
        app.step_until([&] { return app.shows(); });
    }
}

TEST(PresentMode, ASecondaryWindowInheritsTheMainWindowsMode) {
    QuarterApp app;
    sappx_set_present_mode(sappx_main_window(), SAPPX_PRESENTMODE_MAILBOX);
    const sappx_window_desc desc = {.width = 64, .height = 64};
    const sappx_window secondary = sappx_open_window(&desc);
    EXPECT_EQ(sappx_get_present_mode(secondary), SAPPX_PRESENTMODE_MAILBOX);
}

TEST(Scaling, StretchesTheFramebufferAndFollowsChangesOfScaleAndSize) {
    for (const int samples : {1, 4}) {
        QuarterApp app({.width = 200, .height = 160, .sample_count = samples, .ext = {.framebuffer_scale = 0.5f}});
        EXPECT_EQ(app_size(), (Pair{100, 80}));
        EXPECT_EQ(sapp_dpi_scale(), 0.5f);
        app.step_until([&] { return app.shows(1); });
        // The centre of this pixel is a quarter of the way from the last red texel to the first blue one.
        EXPECT_NEAR(shown_color(app.window, 99, 0) >> 16, 0.75 * 255, 1.5);
        EXPECT_NEAR(shown_color(app.window, 99, 0) & 0xFF, 0.25 * 255, 1.5);

        const auto expect_resize = [&](Pair window, Pair framebuffer, int margin) {
            const sapp_event event = app.take_one(SAPP_EVENTTYPE_RESIZED);
            EXPECT_EQ((Pair{event.window_width, event.window_height}), window);
            EXPECT_EQ((Pair{event.framebuffer_width, event.framebuffer_height}), framebuffer);
            EXPECT_EQ(app_size(), framebuffer);
            app.green += 0.2f;
            app.step_until([&] { return app.shows(margin); });
        };
        app.await_focus_and_discard_events();
        sappx_set_framebuffer_scale(sappx_main_window(), 0.25f);
        EXPECT_EQ(app_size(), (Pair{100, 80}));
        expect_resize({200, 160}, {50, 40}, 2);
        app.xdotool("windowsize WINDOW 320 80");
        expect_resize({320, 80}, {80, 20}, 2);
        sappx_set_framebuffer_scale(sappx_main_window(), 1);
        expect_resize({320, 80}, {320, 80}, 0);
    }
}

TEST(Scaling, ReadbackAndTheMouseAreInTheFramebuffersPixels) {
    QuarterApp app({.width = 200, .height = 160, .sample_count = 4, .ext = {.framebuffer_scale = 0.25f}});
    ASSERT_EQ(sapp_color_format(), SAPP_PIXELFORMAT_BGRA8);
    app.record(sglue_swapchain());
    std::vector<uint32_t> read(size_t{50} * 40);
    EXPECT_TRUE(sgx_read_image({.swapchain = true}, read.data(), read.size() * sizeof(uint32_t)));
    Picture picture{50, 40};
    for (const uint32_t pixel : read) {
        picture.pixels.push_back(to_rgb(pixel));
    }
    EXPECT_EQ(picture, quarter_picture({50, 40}));

    app.await_focus_and_discard_events();
    sapp_event move{};
    app.on_event = [&](const sapp_event& event) { move = event.type == SAPP_EVENTTYPE_MOUSE_MOVE ? event : move; };
    app.xdotool("mousemove --window WINDOW 40 20");
    app.step_until([&] { return move.mouse_x == 10 && move.mouse_y == 5; });
    app.xdotool("mousemove --window WINDOW 120 150");
    app.step_until([&] { return move.mouse_x == 30 && move.mouse_y == 37.5f; });
    EXPECT_EQ(move.mouse_dx, 20);
    EXPECT_EQ(move.mouse_dy, 32.5f);
    app.on_event = nullptr;
}

TEST(Scaling, SurvivesSwapchainFaultsAndStaysAtOneWhereImagesCannotBeCopiedTo) {
    layer::ScriptedSurface surface(kWindowExtent);
    surface.capabilities.supportedUsageFlags |= VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    QuarterApp app({.ext = {.framebuffer_scale = 0.001f}});
    surface.present_results = {VK_SUCCESS, VK_ERROR_OUT_OF_DATE_KHR, VK_SUBOPTIMAL_KHR};
    app.step(12);
    EXPECT_EQ(surface.presents, 12);
    EXPECT_EQ(app_size(), (Pair{1, 1}));

    surface.capabilities.supportedUsageFlags = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    sappx_set_framebuffer_scale(sappx_main_window(), 0.5f);
    app.step(2);
    EXPECT_EQ(sappx_get_framebuffer_scale(sappx_main_window()), 1);
    EXPECT_EQ(app_size(), kWindowSize);
}

// Returns the barriers recorded since the last call that mention the PRESENT_SRC layout.
std::vector<std::string> take_present_barriers() {
    std::vector<std::string> lines = support::spy().commands();
    support::spy().submits.clear();
    std::erase_if(lines, [](const std::string& line) { return line.find("PRESENT_SRC") == std::string::npos; });
    return lines;
}

TEST(Scaling, OnlyTheSwapchainsImageTakesThePresentLayoutUnlessTheRendererIgnoresTheRequest) {
    for (const int samples : {1, 4}) {
        std::optional<QuarterApp> app;
        support::spy_on([&] {
            app.emplace(
                sapp_desc{.width = 200, .height = 160, .sample_count = samples, .ext = {.framebuffer_scale = 0.5f}});
        });
        const sapp_vulkan_swapchain vulkan = sapp_acquire_swapchain().vulkan;
        const void* canvas = samples > 1 ? vulkan.resolve_image : vulkan.render_image;
        support::spy().image_names[static_cast<VkImage>(const_cast<void*>(canvas))] = "canvas";
        const auto through_glue = app->draw;
        const auto with_sokols_members = [&] {
            sg_swapchain swapchain = sglue_swapchain();
            *swapchain.vulkan.ext.progress &= ~uint32_t{SAPPX_SWAPCHAINPROGRESS_REPORTED}; // undo what glue.h set
            swapchain.vulkan.ext = {};
            app->record(swapchain);
            sg_commit();
        };

        using testing::StartsWith;
        const auto window_barrier = StartsWith("image TRANSFER_DST > PRESENT_SRC");
        for (int round = 0; round < 2; round++) {
            app->draw = through_glue;
            app->step();
            EXPECT_THAT(take_present_barriers(), testing::ElementsAre(window_barrier));
            app->green += 0.2f;
            app->step_until([&] { return app->shows(1); });

            app->draw = with_sokols_members;
            app->green += 0.2f;
            app->step_until([&] { return app->shows(1); });
            take_present_barriers();
            app->step();
            EXPECT_THAT(take_present_barriers(),
                        testing::ElementsAre(StartsWith("canvas COLOR_ATTACHMENT > PRESENT_SRC"),
                                             StartsWith("canvas PRESENT_SRC > TRANSFER_SRC"), window_barrier,
                                             StartsWith("canvas TRANSFER_SRC > PRESENT_SRC")));
        }
    }
}

TEST(DisplaySettings, BadValuesAreRejectedAndChangeNothing) {
    App app({.ext = {.framebuffer_scale = 2}});
    app.log.take_rejection("framebuffer_scale is 2");
    for (const float scale : {0.0f, -1.0f, 1.5f, NAN}) {
        sappx_set_framebuffer_scale(sappx_main_window(), scale);
        app.log.take_rejection("above 0 and at most 1");
    }
    sappx_set_present_mode(sappx_main_window(), static_cast<sappx_present_mode>(5));
    app.log.take_rejection("5 is not an sappx_present_mode");
    sappx_set_framebuffer_scale({}, 0.5f);
    app.step();
    EXPECT_EQ(app_size(), kWindowSize);
    EXPECT_EQ(sappx_get_present_mode(sappx_main_window()), SAPPX_PRESENTMODE_FIFO);
}

TEST(NoDisplay, RunsTheRequestedFramesAtAFixedRateAndSavesEachWindowsLastFrame) {
    const ScopedEnvironmentVariable setting("SAKER_NO_DISPLAY", "20:shot.png");
    write_file("shot.png", "older");
    QuarterApp app({.width = 30, .height = 20, .sample_count = 4});
    EXPECT_EQ(sapp_x11_get_display(), nullptr);
    sappx_set_on_demand(true);
    const sappx_window_desc small = {.width = 8, .height = 6};
    const sappx_window closed_early = sappx_open_window(&small);
    const sappx_window scaled = sappx_open_window(&small);
    const sappx_size_limits limits = {.min_width = 16, .min_height = 8};
    sappx_set_window_size_limits(scaled, &limits);
    sappx_set_framebuffer_scale(scaled, 0.5f);

    int frames = 0;
    app.draw = [&] {
        EXPECT_EQ(sapp_frame_duration(), 1.0 / 60);
        EXPECT_EQ(sapp_frame_duration_unfiltered(), 1.0 / 60);
        EXPECT_EQ(read_file("shot.png"), "older");
        app.green = static_cast<float>(++frames) / 255;
        app.record(sglue_swapchain());
        app.record(sgluex_swapchain(scaled));
        if (frames == 3) {
            app.record(sgluex_swapchain(closed_early));
            sappx_close_window(closed_early);
        }
        sg_commit();
    };
    app.step(25);
    EXPECT_EQ(frames, 20);
    EXPECT_EQ(load_picture("shot.png"), quarter_picture({30, 20}, 20 << 8));
    EXPECT_EQ(load_picture("shot-2.png"), quarter_picture({8, 6}, 3 << 8));
    const Picture stretched = load_picture("shot-3.png");
    ASSERT_EQ((Pair{stretched.width, stretched.height}), (Pair{16, 8}));
    EXPECT_EQ(stretched.pixels[6], to_rgb(kRed | 20 << 8));
    EXPECT_NEAR(stretched.pixels[7][0], 0.75 * 255, 1.5);
    EXPECT_EQ(stretched.pixels.back(), to_rgb(kBlue | 20 << 8));
    EXPECT_FALSE(std::filesystem::exists("shot.png.part"));
}

TEST(NoDisplay, RunsWithoutThePresentLayout) {
    const ScopedEnvironmentVariable setting("SAKER_NO_DISPLAY", "5");
    std::optional<QuarterApp> app;
    support::spy_on([&] { app.emplace(); });
    app->step(2);
    EXPECT_THAT(support::spy().commands(), testing::Contains(HasSubstr("COLOR_ATTACHMENT > TRANSFER_SRC")).Times(2));
    EXPECT_THAT(take_present_barriers(), testing::IsEmpty());
}

TEST(NoDisplay, AMaximizedWindowKeepsTheSizeThatItAsksFor) {
    const ScopedEnvironmentVariable setting("SAKER_NO_DISPLAY", "5");
    const App app({.width = 30, .height = 20, .maximized = true});
    EXPECT_EQ(app_size(), (Pair{30, 20}));
    EXPECT_TRUE(sapp_query_desc().maximized);
}

TEST(NoDisplay, AnApplicationThatQuitsEarlyKeepsItsLastFinishedFrame) {
    const ScopedEnvironmentVariable setting("SAKER_NO_DISPLAY", "1000:early.png");
    {
        QuarterApp app({.width = 4, .height = 2, .srgb = true});
        app.step(2);
        app.green = 1;
        app.record(sglue_swapchain()); // never committed
    }
    EXPECT_EQ(load_picture("early.png"), quarter_picture({4, 2}));

    // stb_image verifies neither checksum. The expected bytes were computed with zlib for the same rows.
    using namespace std::string_literals;
    EXPECT_THAT(read_file("early.png"),
                testing::EndsWith("\x63\xB6\x07\xF9\xFB\x8B\xCF\x60\0\0\0\0IEND\xAE\x42\x60\x82"s));
}

int run_headless(const std::string& setting, const std::string& program) {
    // Run without the test layer: it is built with sanitizers, and this executable is not.
    return Process("env -u DISPLAY VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation 'SAKER_NO_DISPLAY=" + setting + "' " +
                   launch(program) + " 2>run.log")
        .wait();
}

TEST(NoDisplay, AnUnchangedApplicationNeedsNoServer) {
    EXPECT_EQ(run_headless("3:game.png", "app_game"), 0);
    EXPECT_EQ(read_file("run.log"), "");
    EXPECT_EQ(load_picture("game.png"), (Picture{160, 120, std::vector(size_t{160} * 120, to_rgb(0xFF6600))}));
}

TEST(NoDisplay, FailuresAreExplainedAndShowInTheExitStatus) {
    std::filesystem::create_directory("folder.png");
    const std::pair<std::string, const char*> cases[] = {
        {"0", "SAKER_NO_DISPLAY=0 is not FRAMES or FRAMES:FILE.png: FRAMES must be a number from 1"},
        {"-1:a.png", "FRAMES must be"},
        {"3 a.png", "FRAMES must be"},
        {"18446744073709551617", "FRAMES must be"},
        {"3:", "must end in .png"},
        {"3:a.jpg", "must end in .png"},
        {"3:" + std::string(5000, 'a') + ".png", "too long"},
        {"3:missing/a.png", "cannot write missing/a.png: No such file or directory"},
        {"1:folder.png", "cannot write folder.png: Is a directory"}};
    for (const auto& [setting, message] : cases) {
        EXPECT_EQ(run_headless(setting, "app_game"), 1) << message;
        EXPECT_THAT(read_file("run.log"), HasSubstr(message));
    }
    EXPECT_FALSE(std::filesystem::exists("folder.png.part"));

    write_file("kept.png", "older");
    EXPECT_EQ(run_headless("2:kept.png", "app_empty"), 1);
    EXPECT_EQ(read_file("run.log"),
              "[sapp][error] SAVE_FRAME_FAILED: cannot write kept.png: the window has presented no frame\n");
    EXPECT_EQ(read_file("kept.png"), "older");
    EXPECT_EQ(run_headless("2", "app_empty"), 0);
}

// Returns the exit status of a three-frame headless run in which gfx.h clears the window. `step` is called before each
// commit.
int status_with_gfx(
    const std::function<void()>& step, const std::function<void()>& cleanup = [] {}) {
    static int status;
    status = 0;
    const auto real_exit = std::exchange(app_test_exit, [](int given) { status = given; });
    const ScopedEnvironmentVariable setting("SAKER_NO_DISPLAY", "3");
    App app;
    const auto ignore = [](const char*, uint32_t, uint32_t, const char*, uint32_t, const char*, void*) {};
    sg_setup({.logger = {ignore}, .environment = sglue_environment()});
    app.on_cleanup = [&] {
        cleanup();
        sg_shutdown();
    };
    app.draw = [&] {
        sg_begin_pass({.swapchain = sglue_swapchain()});
        sg_end_pass();
        step();
        sg_commit();
    };
    app.step(3);
    EXPECT_FALSE(app.running());
    app_test_exit = real_exit;
    return status;
}

TEST(NoDisplay, AnErrorOfGfxShowsInTheExitStatus) {
    const auto nothing = [] {};
    const auto make_empty_buffer = [] { sg_make_buffer(sg_buffer_desc{}); };
    EXPECT_EQ(status_with_gfx(make_empty_buffer), 1);
    EXPECT_EQ(status_with_gfx(nothing), 0); // an earlier run's error is forgotten
    EXPECT_EQ(status_with_gfx(nothing, make_empty_buffer), 1);
}

TEST(NoDisplay, ADeviceLossThatOnlyGfxDetectsSetsTheExitStatus) {
    const auto fail_last_commit = [] {
        if (sapp_frame_count() == 2) {
            layer::plan_fault({.call = 1}); // vkEndCommandBuffer fails
        }
    };
    EXPECT_EQ(status_with_gfx(fail_last_commit, [] { EXPECT_TRUE(sgx_query_device_lost()); }), 1);
    layer::plan_fault({});
}

TEST(NoDisplay, AFailureEndsAnApplicationWithItsOwnMain) {
    const auto run = [] {
        on_exit([](int status, void*) { _exit(status); }, nullptr); // skip the desktop's destructor
        const ScopedEnvironmentVariable setting("SAKER_NO_DISPLAY", "many");
        sapp_run(sapp_desc{});
    };
    EXPECT_EXIT(run(), testing::ExitedWithCode(1), "SAKER_NO_DISPLAY=many");
}

} // namespace
} // namespace saker::app::presenting
