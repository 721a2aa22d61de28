// What app.h does with every answer that a surface or a swapchain can give.
#include "app/fake_presenter.h"
#include "app/running_app.h"

namespace saker::app {
namespace {

class Swapchain : public testing::Test {
protected:
    void start(const sapp_desc& desc = {}) {
        app.reset();
        app.emplace(desc);
        app->draw = [this] { draw(); };
    }

    // A frame as a program with its own Vulkan code must submit it, but with no commands.
    void draw() {
        latest = sapp_acquire_swapchain();
        frames += latest.invalid ? '-' : '#';
        if (latest.invalid) {
            EXPECT_EQ(latest.width | latest.height | latest.sample_count | latest.color_format, 0);
            EXPECT_FALSE(latest.vulkan.render_image || latest.vulkan.present_complete_semaphore);
            return;
        }
        EXPECT_EQ((Pair{latest.width, latest.height}), app_size());
        const auto semaphore = [](const void* handle) {
            return VkSemaphoreSubmitInfo{.sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
                                         .semaphore = static_cast<VkSemaphore>(const_cast<void*>(handle)),
                                         .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
        };
        const VkSemaphoreSubmitInfo wait = semaphore(latest.vulkan.present_complete_semaphore);
        const VkSemaphoreSubmitInfo signal = semaphore(latest.vulkan.render_finished_semaphore);
        const VkSubmitInfo2 info = {VK_STRUCTURE_TYPE_SUBMIT_INFO_2, nullptr, 0, 1, &wait, 0, nullptr, 1, &signal};
        const sapp_vulkan_environment vulkan = sapp_get_environment().vulkan;
        const auto submit = reinterpret_cast<PFN_vkQueueSubmit2>(
            vkGetDeviceProcAddr(static_cast<VkDevice>(const_cast<void*>(vulkan.device)), "vkQueueSubmit2"));
        EXPECT_EQ(submit(static_cast<VkQueue>(const_cast<void*>(vulkan.queue)), 1, &info, VK_NULL_HANDLE), VK_SUCCESS);
    }

    // A # for each frame that got an image and a - for each that did not.
    std::string run(int count) {
        frames.clear();
        app->step(count);
        return frames;
    }

    FakePresenter fake;
    std::optional<App> app;
    sapp_swapchain latest{};
    std::string frames;
};

TEST_F(Swapchain, TwoImagesInAnyOrderShareNoSemaphoreTooEarly) {
    fake.capabilities.maxImageCount = 2;
    fake.image_order = {0, 0, 0, 1};
    start();
    EXPECT_EQ(run(40), std::string(40, '#'));
    EXPECT_EQ(fake.presents, 40);
    ASSERT_EQ(fake.swapchains.size(), 1u);
    EXPECT_EQ(fake.swapchains[0].minImageCount, 2u);
}

TEST_F(Swapchain, OutOfDateSeveralTimesRunningIsRebuiltSilently) {
    start();
    fake.acquire_results.assign(3, VK_ERROR_OUT_OF_DATE_KHR);
    EXPECT_EQ(run(5), "---##");
    EXPECT_EQ(fake.swapchains.size(), 4u);

    fake.present_results.assign(3, VK_ERROR_OUT_OF_DATE_KHR);
    EXPECT_EQ(run(12), std::string(12, '#'));
    EXPECT_EQ(fake.swapchains.size(), 7u);
    EXPECT_EQ(app->count(SAPP_EVENTTYPE_RESIZED), 0);
}

TEST_F(Swapchain, SuboptimalForEverRebuildsOnlyForAChange) {
    fake.usual_result = VK_SUBOPTIMAL_KHR;
    start();
    EXPECT_EQ(run(10), "##########");
    EXPECT_EQ(fake.swapchains.size(), 1u);

    // The X window keeps its size: the surface decides.
    fake.capabilities.currentExtent = {64, 48};
    EXPECT_EQ(run(10), "##########");
    EXPECT_EQ(fake.swapchains.size(), 2u);
    const sapp_event resized = app->take_one(SAPP_EVENTTYPE_RESIZED);
    EXPECT_EQ((Pair{resized.framebuffer_width, resized.framebuffer_height}), (Pair{64, 48}));
    EXPECT_EQ(app_size(), (Pair{64, 48}));
}

TEST_F(Swapchain, NoAreaSkipsFramesAndKeepsTheSizeFromStartToQuit) {
    const VkExtent2D area = std::exchange(fake.capabilities.currentExtent, {0, 0});
    start();
    EXPECT_EQ(run(3), "---");
    EXPECT_EQ(app_size(), kWindowSize);
    fake.capabilities.currentExtent = area;
    EXPECT_EQ(run(3), "-##");

    fake.capabilities.currentExtent = {0, 0};
    fake.acquire_results = {VK_ERROR_OUT_OF_DATE_KHR};
    EXPECT_EQ(run(3), "---");
    EXPECT_EQ(app_size(), kWindowSize);
    EXPECT_EQ(app->count(SAPP_EVENTTYPE_RESIZED), 0);
    EXPECT_EQ(fake.swapchains.size(), 1u);
}

TEST_F(Swapchain, SkippedFramesSleep) {
    fake.capabilities.currentExtent = {0, 0};
    start();
    app->settle();
    // A lower bound, which no load can break; input may cut a few of the sleeps short.
    const auto before = std::chrono::steady_clock::now();
    app->step(20);
    EXPECT_GT(std::chrono::steady_clock::now() - before, std::chrono::milliseconds(150));
}

TEST_F(Swapchain, ASurfaceWithoutASizeGetsTheWindowsWithinItsLimits) {
    fake.capabilities.currentExtent = {UINT32_MAX, UINT32_MAX};
    fake.capabilities.minImageExtent = {100, 100};
    fake.capabilities.maxImageExtent = {300, 300};
    start();
    EXPECT_EQ(app_size(), kWindowSize);
    app->settle();
    app->xdotool("windowsize WINDOW 400 80");
    app->take_one(SAPP_EVENTTYPE_RESIZED);
    EXPECT_EQ(run(3), "###");
    EXPECT_EQ(app_size(), (Pair{300, 100}));
    EXPECT_EQ(fake.swapchains.size(), 2u);
}

TEST_F(Swapchain, PrefersThreeOpaqueImagesAndTakesWhatThereIs) {
    start();
    EXPECT_EQ(fake.swapchains.back().minImageCount, 3u);
    EXPECT_EQ(fake.swapchains.back().compositeAlpha, VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR);

    fake.capabilities.minImageCount = 5;
    fake.capabilities.supportedCompositeAlpha = VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR;
    fake.acquire_results = {VK_ERROR_OUT_OF_DATE_KHR};
    EXPECT_EQ(run(2), "-#");
    EXPECT_EQ(fake.swapchains.back().minImageCount, 5u);
    EXPECT_EQ(fake.swapchains.back().compositeAlpha, VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR);
    EXPECT_FALSE(latest.vulkan.ext.readable);
}

TEST_F(Swapchain, AHiddenWindowThatGetsNoImagesStillGetsEvents) {
    start();
    app->settle();
    fake.usual_result = VK_TIMEOUT;
    EXPECT_EQ(run(2), "--");
    app->xdotool("key a");
    app->take_one(SAPP_EVENTTYPE_KEY_UP);
    EXPECT_LE(fake.longest_timeout, 1'000'000'000u);

    fake.usual_result = VK_SUCCESS;
    EXPECT_EQ(run(2), "##");
    EXPECT_EQ(fake.swapchains.size(), 1u);
}

TEST_F(Swapchain, ALostSurfaceIsMadeAgain) {
    start();
    fake.acquire_results = {VK_SUCCESS, VK_ERROR_SURFACE_LOST_KHR};
    EXPECT_EQ(run(4), "#-##");
    EXPECT_EQ(app->log.take(), Items{SAPP_LOGITEM_VULKAN_ACQUIRE_NEXT_IMAGE_FAILED});

    fake.present_results = {VK_ERROR_SURFACE_LOST_KHR};
    EXPECT_EQ(run(3), "###");
    EXPECT_EQ(app->log.levels, std::vector<uint32_t>{2});
    EXPECT_EQ(app->log.take(), Items{SAPP_LOGITEM_VULKAN_QUEUE_PRESENT_FAILED});
    EXPECT_EQ(fake.surfaces, 3);
}

TEST_F(Swapchain, ALastingFailureToRebuildIsLoggedOnce) {
    start();
    fake.acquire_results = {VK_ERROR_OUT_OF_DATE_KHR};
    fake.creation_results.assign(3, VK_ERROR_OUT_OF_DEVICE_MEMORY);
    EXPECT_EQ(run(6), "----##");
    EXPECT_THAT(app->log.text, testing::HasSubstr("cannot create the swapchain (VK_ERROR_OUT_OF_DEVICE_MEMORY)"));
    EXPECT_EQ(app->log.take(), Items{SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED});
}

TEST_F(Swapchain, AFailureAtTheStartIsAPanic) {
    Log log;
    fake.creation_results = {VK_ERROR_INITIALIZATION_FAILED};
    sapp_run({.init_cb = [] { ADD_FAILURE(), sapp_quit(); }, .logger = log.logger()});
    EXPECT_EQ(log.levels, std::vector<uint32_t>{0});
    EXPECT_EQ(log.take(), Items{SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED});
}

TEST_F(Swapchain, ALostDeviceIsReportedOnceAndTheLoopGoesOn) {
    start();
    fake.present_results = {VK_SUCCESS, VK_ERROR_DEVICE_LOST};
    EXPECT_EQ(run(5), "##---");
    EXPECT_EQ(app->log.take(), Items{SAPPX_LOGITEM_VULKAN_DEVICE_LOST});
}

TEST_F(Swapchain, AcquiringTwiceGivesOneImageAndNotAcquiringPresentsNone) {
    start();
    const sapp_swapchain first = sapp_get_swapchain();
    EXPECT_EQ(run(1), "#");
    EXPECT_EQ(first.vulkan.render_image, latest.vulkan.render_image);
    app->draw = nullptr;
    app->step(5);
    EXPECT_EQ(fake.acquires, 1);
    EXPECT_EQ(fake.presents, 1);
}

TEST_F(Swapchain, VsyncOffTakesTheFastestModeOffered) {
    fake.modes = {VK_PRESENT_MODE_MAILBOX_KHR, VK_PRESENT_MODE_IMMEDIATE_KHR, VK_PRESENT_MODE_FIFO_KHR};
    start();
    EXPECT_EQ(fake.swapchains.back().presentMode, VK_PRESENT_MODE_FIFO_KHR);
    start({.disable_vsync = true});
    for (const auto mode : {VK_PRESENT_MODE_IMMEDIATE_KHR, VK_PRESENT_MODE_MAILBOX_KHR, VK_PRESENT_MODE_FIFO_KHR}) {
        EXPECT_EQ(fake.swapchains.back().presentMode, mode);
        if (mode != VK_PRESENT_MODE_FIFO_KHR) {
            std::erase(fake.modes, mode);
            fake.acquire_results = {VK_ERROR_OUT_OF_DATE_KHR};
            app->step();
        }
    }
}

TEST_F(Swapchain, TheColourFormatIsTheFirstWithTheRightEncoding) {
    fake.formats = {VK_FORMAT_A2B10G10R10_UNORM_PACK32, VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_R8G8B8A8_UNORM,
                    VK_FORMAT_B8G8R8A8_UNORM};
    start();
    EXPECT_EQ(sapp_color_format(), SAPP_PIXELFORMAT_RGBA8);
    start({.srgb = true});
    EXPECT_EQ(sapp_color_format(), SAPP_PIXELFORMAT_SRGB8A8);
    EXPECT_EQ(fake.swapchains.back().imageFormat, VK_FORMAT_R8G8B8A8_SRGB);
    fake.formats = {VK_FORMAT_B8G8R8A8_UNORM};
    start({.srgb = true});
    EXPECT_EQ(sapp_color_format(), SAPP_PIXELFORMAT_BGRA8);
}

TEST_F(Swapchain, HasTheAttachmentsThatWereAskedFor) {
    start({.depth_format = SAPP_PIXELFORMAT_NONE});
    app->step();
    EXPECT_TRUE(latest.vulkan.render_image && latest.vulkan.render_view);
    EXPECT_FALSE(latest.vulkan.resolve_image || latest.vulkan.resolve_view || latest.vulkan.depth_stencil_image ||
                 latest.vulkan.depth_stencil_view);

    // The software driver has one sample or four.
    start({.depth_format = SAPP_PIXELFORMAT_DEPTH_STENCIL, .sample_count = 7});
    EXPECT_EQ(app->log.take(), Items{SAPPX_LOGITEM_SAMPLE_COUNT_UNSUPPORTED});
    app->step();
    EXPECT_TRUE(latest.vulkan.resolve_view && latest.vulkan.depth_stencil_view);
    EXPECT_NE(latest.vulkan.render_image, latest.vulkan.resolve_image);
    const sapp_environment_defaults defaults = sapp_get_environment().defaults;
    EXPECT_EQ((std::array{latest.sample_count, defaults.sample_count, sapp_sample_count()}), (std::array{4, 4, 4}));
    for (const sapp_pixel_format format : {latest.depth_format, defaults.depth_format, sapp_depth_format()}) {
        EXPECT_EQ(format, SAPP_PIXELFORMAT_DEPTH_STENCIL);
    }
}

} // namespace
} // namespace saker::app
