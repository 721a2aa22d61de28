// Tests of surface.h, on the tests' own windows and in the glfw and sdl samples. Colours are read from the X server.
#include "app/band_scene.h"
#include "app/external_window.h"
#include "support/layer/counters.h"
#include "support/layer/profiles.h"
#include "support/layer/swapchain.h"

#include <filesystem>

namespace saker::app {
namespace {

class Surfaces : public testing::Test {
protected:
    ~Surfaces() override {
        sgx_shutdown_surfaces();
        EXPECT_FALSE(sg_isvalid());
        EXPECT_EQ(messages, "");
        EXPECT_EQ(layer::counts().live_objects, live_objects_before);
    }

    sg_desc logged(sg_environment_defaults requested = {}) {
        const auto record = [](const char*, uint32_t, uint32_t, const char* text, uint32_t, const char*, void* self) {
            static_cast<Surfaces*>(self)->messages += std::string(text) + "\n";
        };
        return {.logger = {record, this}, .environment = {.defaults = requested}};
    }

    void start(sg_environment_defaults requested = {}) {
        surface = sgx_setup_surface(logged(requested), window.desc());
        ASSERT_NE(surface.id, 0u) << messages;
        scene.emplace();
    }

    // Draws frames, and returns '#' for each that got an image and '-' for each that did not.
    std::string run(int frames) {
        std::string result;
        for (int i = 0; i < frames; i++) {
            latest = sgx_acquire_surface(surface, window.width, window.height);
            result += latest.invalid ? '-' : '#';
            scene->record(latest);
            sg_commit();
            sgx_present_surface(surface);
        }
        return result;
    }

    void expect_one_message(const std::string& pattern) {
        EXPECT_THAT(std::exchange(messages, ""), testing::MatchesRegex("[^\n]*" + pattern + "[^\n]*\n"));
    }

    const int64_t live_objects_before = layer::counts().live_objects;
    ExternalWindow window{0, 200, 150};
    std::optional<layer::ScriptedSurface> script;
    sgx_surface surface{};
    std::optional<Scene> scene;
    sg_swapchain latest{};
    std::string messages;
};

using SurfaceDrawing = Surfaces;

TEST_F(SurfaceDrawing, TheFirstFrameAtEachSizeFillsTheWindow) {
    start({.sample_count = 4});
    for (const auto [width, height] : {Pair{200, 150}, {420, 90}, {64, 300}, {2, 1}, {200, 150}}) {
        window.resize(width, height);
        EXPECT_EQ(run(1), "#");
        EXPECT_EQ((Pair{latest.width, latest.height}), (Pair{width, height}));
        wait_for([&] { return shows_scene(window.id); });
    }
    EXPECT_EQ(latest.sample_count, 4);
    EXPECT_EQ(latest.depth_format, SG_PIXELFORMAT_DEPTH_STENCIL);
}

TEST_F(SurfaceDrawing, AnSrgbWindowEncodesWhatIsDrawn) {
    start({.color_format = SG_PIXELFORMAT_SRGB8A8, .depth_format = SG_PIXELFORMAT_NONE});
    EXPECT_EQ(run(12), std::string(12, '#'));
    EXPECT_EQ(latest.vulkan.depth_stencil_image, nullptr);
    // 255 * (1.055 * 0.2 ^ (1 / 2.4) - 0.055) is 123.55.
    wait_for([&] { return shows_scene(window.id, 0xFF0000, 0x007CFF) || shows_scene(window.id, 0xFF0000, 0x007BFF); });
}

TEST_F(SurfaceDrawing, TwoWindowsAreDrawnInOneFrameInEitherOrder) {
    start({.depth_format = SG_PIXELFORMAT_DEPTH});
    ExternalWindow second_window(300, 80, 120);
    const sgx_surface second = sgx_make_surface(second_window.desc());
    const auto draw_second = [&](sg_color band) {
        Scene other = *scene;
        other.band = band;
        other.record(sgx_acquire_surface(second, 80, 120));
        const std::string first = run(1);
        sgx_present_surface(second);
        return first;
    };
    EXPECT_EQ(draw_second({0, 1, 0, 1}), "#");
    wait_for([&] { return shows_scene(window.id) && shows_scene(second_window.id, 0x00FF00); });

    sgx_destroy_surface(surface);
    EXPECT_EQ(draw_second({1, 1, 0, 1}), "-");
    wait_for([&] { return shows_scene(second_window.id, 0xFFFF00); });
    sgx_destroy_surface(second);
}

TEST_F(SurfaceDrawing, ASurfaceThatTheFrameDrawsToStaysUntilTheCommit) {
    for (const int sample_count : {1, 4}) {
        start({.sample_count = sample_count});
        ExternalWindow idle_window(300, 80, 120);
        const sgx_surface idle = sgx_make_surface(idle_window.desc());
        EXPECT_FALSE(sgx_acquire_surface(idle, 80, 120).invalid);
        sg_swapchain images = sgx_acquire_surface(surface, 200, 150);
        scene->record(images);
        images.sample_count = 0; // the swapchain's owner may leave the default
        EXPECT_TRUE(sgx_query_swapchain_in_use(&images));

        sgx_destroy_surface(idle);
        EXPECT_TRUE(sgx_acquire_surface(idle, 80, 120).invalid);
        EXPECT_TRUE(sgx_acquire_surface(surface, 0, 0).invalid);
        sgx_destroy_surface(surface);
        expect_one_message("SURFACE_USE: .*sgx_destroy_surface: .*call sg_commit first");
        sg_commit();
        EXPECT_FALSE(sgx_query_swapchain_in_use(&images));
        sgx_present_surface(surface);
        wait_for([&] { return shows_scene(window.id); });

        scene->record(sgx_acquire_surface(surface, 200, 150));
        sg_commit();
        sgx_destroy_surface(surface);
        EXPECT_EQ(run(1), "-");
        sgx_shutdown_surfaces();
    }
}

TEST_F(Surfaces, AShutdownInsideAFrameFreesItsSurface) {
    start();
    scene->record(sgx_acquire_surface(surface, 200, 150));
    sg_shutdown();
    sgx_destroy_surface(surface);
    EXPECT_TRUE(sgx_acquire_surface(surface, 200, 150).invalid);
}

TEST_F(Surfaces, AnAcquireWithAnEmptySizeGetsNoImageAndTheNextAcquireSucceeds) {
    start();
    for (const auto [width, height] : {Pair{0, 150}, {200, 0}, {-1, -1}}) {
        EXPECT_TRUE(sgx_acquire_surface(surface, width, height).invalid);
        EXPECT_EQ(run(1), "#");
    }
}

TEST_F(Surfaces, AnImageIsPresentedOnlyOnceItIsDrawn) {
    script.emplace(VkExtent2D{200, 150});
    start();
    const sg_swapchain first = sgx_acquire_surface(surface, 200, 150);
    sg_commit();
    sgx_present_surface(surface);
    EXPECT_EQ(script->presents, 0);

    const sg_swapchain again = sgx_acquire_surface(surface, 200, 150);
    EXPECT_EQ(again.vulkan.render_image, first.vulkan.render_image);
    scene->record(again);
    sgx_present_surface(surface); // too early
    EXPECT_EQ(script->presents, 0);
    sg_commit();

    // The next acquire performs the missed present. The new image is still acquired at shutdown.
    EXPECT_NE(sgx_acquire_surface(surface, 200, 150).vulkan.render_image, first.vulkan.render_image);
    EXPECT_EQ(script->presents, 1);
    EXPECT_EQ(script->acquires, 2);
}

TEST_F(Surfaces, AnUndefinedSurfaceExtentUsesTheWindowSize) {
    script.emplace(VkExtent2D{UINT32_MAX, UINT32_MAX}); // as on Wayland
    script->capabilities.minImageExtent = {1, 1};
    script->capabilities.maxImageExtent = {256, 256};
    start();
    EXPECT_EQ(run(3), "###");
    EXPECT_EQ((Pair{latest.width, latest.height}), (Pair{200, 150}));
    window.resize(300, 40);
    EXPECT_EQ(run(3), "###");
    EXPECT_EQ((Pair{latest.width, latest.height}), (Pair{256, 40}));
    EXPECT_EQ(script->swapchains.size(), 2u);
}

TEST_F(Surfaces, AnOutOfDateSwapchainCostsNoFrame) {
    script.emplace(VkExtent2D{200, 150});
    start();
    script->acquire_results = {VK_SUCCESS, VK_ERROR_OUT_OF_DATE_KHR};
    script->present_results = {VK_SUCCESS, VK_SUCCESS, VK_ERROR_OUT_OF_DATE_KHR};
    EXPECT_EQ(run(5), "#####");
    EXPECT_EQ(script->swapchains.size(), 3u);
}

TEST_F(Surfaces, ASuboptimalSwapchainIsRecreatedOnce) {
    script.emplace(VkExtent2D{200, 150});
    script->default_result = VK_SUBOPTIMAL_KHR;
    start();
    EXPECT_EQ(run(10), "##########");
    EXPECT_EQ(script->swapchains.size(), 2u);
}

TEST_F(Surfaces, AcquireHasAFiniteTimeoutAndTimingOutSkipsOneFrame) {
    script.emplace(VkExtent2D{200, 150});
    start();
    script->acquire_results = {VK_TIMEOUT};
    EXPECT_EQ(run(2), "-#");
    EXPECT_EQ(script->longest_timeout, 250'000'000u);
}

TEST_F(Surfaces, ALostSurfaceIsRecreated) {
    script.emplace(VkExtent2D{200, 150});
    start();
    script->acquire_results = {VK_SUCCESS, VK_ERROR_SURFACE_LOST_KHR};
    EXPECT_EQ(run(3), "#-#");
    EXPECT_EQ(script->surfaces, 2);
    expect_one_message("SURFACE_FAILED: .*sgx_acquire_surface: .*VK_ERROR_SURFACE_LOST_KHR");
}

TEST_F(Surfaces, ALostDeviceIsReportedOnceAndEndsEverySurface) {
    script.emplace(VkExtent2D{200, 150});
    start();
    ExternalWindow second_window(300, 80, 120);
    const sgx_surface second = sgx_make_surface(second_window.desc());
    script->acquire_results = {VK_SUCCESS, VK_ERROR_DEVICE_LOST};
    EXPECT_EQ(run(3), "#--");
    EXPECT_TRUE(sgx_acquire_surface(second, 80, 120).invalid);
    expect_one_message("DEVICE_LOST: .*sgx_acquire_surface");
    sgx_destroy_surface(second);
    EXPECT_EQ(sgx_make_surface(second_window.desc()).id, 0u);
    expect_one_message("sgx_make_surface: .*lost device");
}

TEST_F(Surfaces, AWindowWithoutTheFormatOfTheFirstIsRefused) {
    script.emplace(VkExtent2D{200, 150});
    start();
    ExternalWindow second_window(300, 80, 120);
    layer::ScriptedSurface second({80, 120});
    second.formats = {VK_FORMAT_R8G8B8A8_UNORM};
    EXPECT_EQ(sgx_make_surface(second_window.desc()).id, 0u);
    expect_one_message("sgx_make_surface: .*VK_ERROR_FORMAT_NOT_SUPPORTED");
    EXPECT_EQ(run(1), "#");
}

TEST_F(Surfaces, APersistentFailureIsReportedOnce) {
    script.emplace(VkExtent2D{200, 150});
    start();
    script->creation_results.assign(3, VK_ERROR_OUT_OF_DEVICE_MEMORY);
    EXPECT_EQ(run(4), "---#");
    expect_one_message("cannot create the swapchain: VK_ERROR_OUT_OF_DEVICE_MEMORY");
}

TEST_F(Surfaces, VsyncCanBeChosenAndChanged) {
    script.emplace(VkExtent2D{200, 150});
    script->modes = {VK_PRESENT_MODE_FIFO_KHR, VK_PRESENT_MODE_MAILBOX_KHR};
    sgx_surface_desc desc = window.desc();
    desc.disable_vsync = true;
    surface = sgx_setup_surface(logged(), desc);
    scene.emplace();
    run(2);
    for (const bool vsync : {true, true, false}) {
        sgx_set_surface_vsync(surface, vsync);
        EXPECT_EQ(run(2), "##");
    }
    const auto mode = [](VkPresentModeKHR wanted) {
        return testing::Field(&VkSwapchainCreateInfoKHR::presentMode, wanted);
    };
    EXPECT_THAT(script->swapchains,
                testing::ElementsAre(mode(VK_PRESENT_MODE_MAILBOX_KHR), mode(VK_PRESENT_MODE_FIFO_KHR),
                                     mode(VK_PRESENT_MODE_MAILBOX_KHR)));
}

TEST_F(Surfaces, ASecondaryWindowHasItsOwnVsync) {
    script.emplace(VkExtent2D{200, 150});
    start();
    ExternalWindow second_window(300, 80, 120);
    layer::ScriptedSurface second_script({80, 120});
    second_script.modes = {VK_PRESENT_MODE_FIFO_KHR, VK_PRESENT_MODE_IMMEDIATE_KHR};
    sgx_surface_desc desc = second_window.desc();
    desc.disable_vsync = true;
    const sgx_surface second = sgx_make_surface(desc);
    EXPECT_FALSE(sgx_acquire_surface(second, 80, 120).invalid);
    sgx_destroy_surface(second);
    EXPECT_EQ(second_script.swapchains.at(0).presentMode, VK_PRESENT_MODE_IMMEDIATE_KHR);
}

TEST_F(Surfaces, PipelinesDefaultToWhicheverFormatTheWindowOffers) {
    script.emplace(VkExtent2D{200, 150});
    for (const auto& [offered, named] : {std::pair{VK_FORMAT_R8G8B8A8_UNORM, SG_PIXELFORMAT_RGBA8},
                                         {VK_FORMAT_B8G8R8A8_UNORM, SG_PIXELFORMAT_BGRA8},
                                         {VK_FORMAT_R8G8B8A8_SRGB, SG_PIXELFORMAT_SRGB8A8},
                                         {VK_FORMAT_B8G8R8A8_SRGB, SG_PIXELFORMAT_SBGR8A8}}) {
        script->formats = {offered};
        start();
        EXPECT_EQ(sg_query_desc().environment.defaults.color_format, named);
        EXPECT_EQ(run(1), "#");
        EXPECT_EQ(latest.color_format, named);
        sgx_shutdown_surfaces();
    }
}

TEST_F(Surfaces, TheGpuIsChosenByNameThenByPower) {
    layer::profiles() = {{{.name = "Small Chip"}, {.name = "Big Card", .type = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU}}};
    const auto chosen = [&](bool low_power, const char* name) {
        sgx_surface_desc desc = window.desc();
        desc.low_power = low_power;
        desc.gpu_name = name;
        VkPhysicalDeviceProperties properties{};
        if (sgx_setup_surface(logged(), desc).id != 0) {
            const void* device = sg_query_desc().environment.vulkan.physical_device;
            vkGetPhysicalDeviceProperties(static_cast<VkPhysicalDevice>(const_cast<void*>(device)), &properties);
        }
        sgx_shutdown_surfaces();
        return std::string(properties.deviceName);
    };
    EXPECT_EQ(chosen(false, nullptr), "Big Card");
    EXPECT_EQ(chosen(true, nullptr), "Small Chip");
    EXPECT_EQ(chosen(true, "big"), "Big Card");
    layer::profiles().reset();
}

// The other tests here rely on this to see the validation layer's messages.
TEST_F(Surfaces, VulkansMessagesReachTheLogger) {
    start();
    const VkDebugUtilsMessengerCallbackDataEXT data = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CALLBACK_DATA_EXT, .pMessage = "100% from a layer"};
    const void* instance = sg_query_desc().environment.vulkan.instance;
    vkSubmitDebugUtilsMessageEXT(static_cast<VkInstance>(const_cast<void*>(instance)),
                                 VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT,
                                 VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT, &data);
    expect_one_message("VULKAN_DEBUG_PERFORMANCE: .*100% from a layer");
}

TEST_F(Surfaces, UnsupportedRequestsAreWarnings) {
    start({.sample_count = 128});
    expect_one_message("lacks sample_count 128; using " +
                       std::to_string(sg_query_desc().environment.defaults.sample_count));
    EXPECT_EQ(run(1), "#");
    sgx_shutdown_surfaces();

    sgx_surface_desc desc = window.desc();
    desc.gpu_name = "no such card";
    EXPECT_NE(sgx_setup_surface(logged(), desc).id, 0u);
    expect_one_message("gpu_name \"no such card\"; using llvmpipe");
}

TEST_F(Surfaces, AFailedSetupLogsOneErrorAndLeavesNoState) {
    static const char* const unknown[] = {VK_KHR_SURFACE_EXTENSION_NAME, "VK_SAKER_unknown", nullptr};
    using Corrupt = void (*)(sg_desc&, sgx_surface_desc&);
    const std::pair<Corrupt, const char*> mistakes[] = {
        {[](auto&, auto& s) { s.create_cb = nullptr; }, "needs a create_cb"},
        {[](auto&, auto& s) { s.create_cb = [](VkInstance, void*) { return VkSurfaceKHR{}; }; }, "gave no surface"},
        {[](auto&, auto& s) { s.extensions = nullptr; }, "there are no extensions"},
        {[](auto&, auto& s) { s.num_extensions = 33; }, "at most 32 names"},
        {[](auto&, auto& s) {
             s.extensions = unknown;
             s.num_extensions = 3;
         },
         "at most 32 names"},
        {[](auto&, auto& s) {
             s.extensions++;
             s.num_extensions--;
         },
         "VK_KHR_surface among them"},
        {[](auto&, auto& s) { s.extensions = unknown; }, "NO_DEVICE: .*none offers VK_SAKER_unknown"},
        {[](auto& g, auto&) { g.environment.defaults.color_format = SG_PIXELFORMAT_R8; }, "color_format is"},
        {[](auto& g, auto&) { g.environment.defaults.depth_format = SG_PIXELFORMAT_RGBA8; }, "depth_format is"},
        {[](auto& g, auto&) { g.environment.defaults.sample_count = -1; }, "sample_count is -1"},
        {[](auto& g, auto&) { g.allocator.free_fn = [](void*, void*) {}; }, "both functions"},
    };
    for (const auto& [corrupt, message] : mistakes) {
        sg_desc gfx = logged();
        sgx_surface_desc desc = window.desc();
        corrupt(gfx, desc);
        EXPECT_EQ(sgx_setup_surface(gfx, desc).id, 0u) << message;
        EXPECT_FALSE(sg_isvalid());
        expect_one_message(message);
    }
    start();
    EXPECT_EQ(run(1), "#");
}

TEST_F(Surfaces, MistakesLeaveTheSetupWorking) {
    start();
    EXPECT_EQ(sgx_setup_surface(logged(), window.desc()).id, 0u);
    expect_one_message("there is a setup already");
    EXPECT_EQ(sgx_make_surface(nullptr).id, 0u);
    expect_one_message("sgx_make_surface: the surface needs a create_cb");
    EXPECT_EQ(run(1), "#");
}

TEST_F(Surfaces, ShutdownLeavesASetupOnAnotherDeviceRunning) {
    start();
    sg_shutdown();
    ASSERT_TRUE(sgx_setup_windowless(logged()));
    sgx_shutdown_surfaces();
    ASSERT_TRUE(sg_isvalid());
    sg_shutdown();
}

TEST_F(Surfaces, AStaleHandleStaysInvalidAfterANewSetup) {
    start();
    const sgx_surface old = surface;
    sg_shutdown();
    sgx_shutdown_surfaces();
    testing::internal::CaptureStderr();
    EXPECT_EQ(sgx_make_surface(window.desc()).id, 0u);
    EXPECT_THAT(testing::internal::GetCapturedStderr(), testing::HasSubstr("comes from sgx_setup_surface"));

    start();
    for (const sgx_surface dead : {old, sgx_surface{}}) {
        EXPECT_TRUE(sgx_acquire_surface(dead, 200, 150).invalid);
        sgx_set_surface_vsync(dead, false);
        sgx_present_surface(dead);
        sgx_destroy_surface(dead);
    }
    EXPECT_EQ(run(1), "#");
}

class SurfaceSamples : public testing::TestWithParam<std::string> {};

TEST_P(SurfaceSamples, FollowAResizeAndEndOnEscape) {
    if (!std::filesystem::exists(PROGRAM_FOLDER "/" + GetParam())) {
        GTEST_SKIP() << "the sample was not built";
    }
    // The window manager may still list destroyed windows of earlier tests, and querying those is an X error.
    const auto clients = [] { return word_property(root_window(), "_NET_CLIENT_LIST"); };
    wait_for([&] { return clients().empty(); });
    Process sample(launch(GetParam()) + " --size 160x100");
    wait_for([&] { return clients() == Words{focused_window()}; });
    const Window window = focused_window();

    // Both clear to 0.08, 0.12 and 0.2, and draw a shape that passes on both sides of the centre.
    constexpr unsigned long kBackground = 0x141F33;
    for (const Pair size : {Pair{160, 100}, {500, 380}, {240, 120}}) {
        XResizeWindow(display(), window, size[0], size[1]);
        wait_for([&] {
            if (size_of(window) != size || shown_color(window, size[0] - 1, size[1] - 1) != kBackground) {
                return false;
            }
            int left = 0, right = 0;
            for (int i = 0; i < size[1] / 3; i += 2) {
                left += shown_color(window, size[0] / 2 - i, size[1] / 2) != kBackground;
                right += shown_color(window, size[0] / 2 + i, size[1] / 2) != kBackground;
            }
            return left > 0 && right > 0;
        });
    }
    shell("xdotool key Escape");
    EXPECT_EQ(sample.wait(), 0);
}

INSTANTIATE_TEST_SUITE_P(, SurfaceSamples, testing::Values("glfw", "sdl"), [](const auto& info) { return info.param; });

} // namespace
} // namespace saker::app
