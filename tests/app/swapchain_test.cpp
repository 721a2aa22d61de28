// Tests of how app.h handles each result that a surface or a swapchain can return.
#include "app/running_app.h"
#include "support/layer/semaphore_ledger.h"
#include "support/layer/swapchain.h"

#include <vulkan/vulkan_xlib.h>

#include <set>

namespace saker::app {
namespace {

template <typename Handle>
Handle as(const void* handle) {
    return static_cast<Handle>(const_cast<void*>(handle));
}

class Swapchain : public testing::Test {
protected:
    void start(const sapp_desc& desc = {}) {
        app.reset();
        app.emplace(desc);
        app->draw = [this] { draw(); };
        const sapp_vulkan_environment vulkan = sapp_get_environment().vulkan;
        const VkCommandPoolCreateInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                              .queueFamilyIndex = vulkan.queue_family_index};
        EXPECT_EQ(vkCreateCommandPool(as<VkDevice>(vulkan.device), &info, nullptr, &pool), VK_SUCCESS);
        app->on_cleanup = [this, vulkan] {
            EXPECT_EQ(vkQueueWaitIdle(as<VkQueue>(vulkan.queue)), VK_SUCCESS);
            vkDestroyCommandPool(as<VkDevice>(vulkan.device), pool, nullptr);
        };
    }

    VkCommandBuffer make_presentable(VkImage image) const {
        const VkCommandBufferAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                                  .commandPool = pool,
                                                  .level = VK_COMMAND_BUFFER_LEVEL_PRIMARY,
                                                  .commandBufferCount = 1};
        VkCommandBuffer command_buffer = VK_NULL_HANDLE;
        EXPECT_EQ(vkAllocateCommandBuffers(as<VkDevice>(sapp_get_environment().vulkan.device), &info, &command_buffer),
                  VK_SUCCESS);
        const VkCommandBufferBeginInfo begin = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
        EXPECT_EQ(vkBeginCommandBuffer(command_buffer, &begin), VK_SUCCESS);
        const VkImageMemoryBarrier barrier = {.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                              .newLayout = VK_IMAGE_LAYOUT_PRESENT_SRC_KHR,
                                              .image = image,
                                              .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
        const VkPipelineStageFlags all = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
        vkCmdPipelineBarrier(command_buffer, all, all, 0, 0, nullptr, 0, nullptr, 1, &barrier);
        EXPECT_EQ(vkEndCommandBuffer(command_buffer), VK_SUCCESS);
        return command_buffer;
    }

    // Submits what an application with its own Vulkan code must submit for a frame, but draws nothing.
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
                                         .semaphore = as<VkSemaphore>(handle),
                                         .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT};
        };
        const VkSemaphoreSubmitInfo wait = semaphore(latest.vulkan.present_complete_semaphore);
        const VkSemaphoreSubmitInfo signal = semaphore(latest.vulkan.render_finished_semaphore);
        const void* shown = latest.vulkan.resolve_image ? latest.vulkan.resolve_image : latest.vulkan.render_image;
        const VkCommandBufferSubmitInfo command_buffer = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
                                                          .commandBuffer = make_presentable(as<VkImage>(shown))};
        const VkSubmitInfo2 info = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
                                    .waitSemaphoreInfoCount = 1,
                                    .pWaitSemaphoreInfos = &wait,
                                    .commandBufferInfoCount = 1,
                                    .pCommandBufferInfos = &command_buffer,
                                    .signalSemaphoreInfoCount = 1,
                                    .pSignalSemaphoreInfos = &signal};
        EXPECT_EQ(vkQueueSubmit2(as<VkQueue>(sapp_get_environment().vulkan.queue), 1, &info, VK_NULL_HANDLE),
                  VK_SUCCESS);
    }

    // Runs frames, and returns '#' for each that got an image and '-' for each that did not. app.h recreates the
    // swapchain only between frames, and the test's statements run inside a frame. So after a test makes the surface
    // usable again, the frame in progress still gets no image, and the result starts with '-'.
    std::string run(int count) {
        frames.clear();
        app->step(count);
        return frames;
    }

    layer::ScriptedSurface surface{kWindowExtent};
    VkCommandPool pool = VK_NULL_HANDLE;
    std::optional<App> app;
    sapp_swapchain latest{};
    std::string frames;
};

TEST_F(Swapchain, NoSemaphoreIsReusedEarlyWithTwoImagesInAnyOrder) {
    surface.capabilities.maxImageCount = 2;
    surface.image_order = {0, 0, 0, 1};
    start();
    EXPECT_EQ(run(40), std::string(40, '#'));
    EXPECT_EQ(surface.presents, 40);
    ASSERT_EQ(surface.swapchains.size(), 1u);
    EXPECT_EQ(surface.swapchains[0].minImageCount, 2u);
}

TEST_F(Swapchain, ExtraImagesThatTheDriverCreatesAreAllUsed) {
    surface.extra_images = 4;
    surface.image_order = {6, 0, 5, 1, 4, 2, 3};
    start();
    std::set<const void*> images;
    for (int i = 0; i < 14; i++) {
        EXPECT_EQ(run(1), "#");
        images.insert(latest.vulkan.render_image);
    }
    EXPECT_EQ(images.size(), 7u);
}

TEST_F(Swapchain, IsRecreatedSilentlyAfterEachOutOfDateResult) {
    start();
    surface.acquire_results.assign(3, VK_ERROR_OUT_OF_DATE_KHR);
    EXPECT_EQ(run(5), "---##");
    EXPECT_EQ(surface.swapchains.size(), 4u);

    surface.present_results.assign(3, VK_ERROR_OUT_OF_DATE_KHR);
    EXPECT_EQ(run(12), std::string(12, '#'));
    EXPECT_EQ(surface.swapchains.size(), 7u);
    EXPECT_EQ(app->count(SAPP_EVENTTYPE_RESIZED), 0);
}

TEST_F(Swapchain, IsRecreatedAfterEachIsolatedSuboptimalResult) {
    start();
    for (std::deque<VkResult>* results : {&surface.present_results, &surface.acquire_results}) {
        const size_t before = surface.swapchains.size();
        *results = {VK_SUBOPTIMAL_KHR};
        EXPECT_EQ(run(10), "##########");
        EXPECT_EQ(surface.swapchains.size(), before + 1);
    }
    EXPECT_EQ(app->count(SAPP_EVENTTYPE_RESIZED), 0);
}

TEST_F(Swapchain, SuboptimalIsIgnoredIfTheNewSwapchainSoonReturnsItToo) {
    start();
    surface.present_results = {VK_SUBOPTIMAL_KHR, VK_SUCCESS, VK_SUCCESS, VK_SUBOPTIMAL_KHR, VK_SUBOPTIMAL_KHR};
    EXPECT_EQ(run(10), "##########");
    EXPECT_EQ(surface.swapchains.size(), 2u);
}

TEST_F(Swapchain, IsRecreatedOncePerSizeIfEveryResultIsSuboptimal) {
    surface.default_result = VK_SUBOPTIMAL_KHR;
    start();
    EXPECT_EQ(run(10), "##########");
    EXPECT_EQ(surface.swapchains.size(), 2u);

    // The X window keeps its size, but the surface's currentExtent takes precedence.
    surface.capabilities.currentExtent = {64, 48};
    EXPECT_EQ(run(10), "##########");
    EXPECT_EQ(surface.swapchains.size(), 4u);
    const sapp_event resized = app->take_one(SAPP_EVENTTYPE_RESIZED);
    EXPECT_EQ((Pair{resized.framebuffer_width, resized.framebuffer_height}), (Pair{64, 48}));
    EXPECT_EQ(app_size(), (Pair{64, 48}));
}

TEST_F(Swapchain, FramesAreSkippedAndTheSizeIsKeptWhileTheSurfaceExtentIsZero) {
    const VkExtent2D area = std::exchange(surface.capabilities.currentExtent, {0, 0});
    start();
    EXPECT_EQ(run(3), "---");
    EXPECT_EQ(app_size(), kWindowSize);
    surface.capabilities.currentExtent = area;
    EXPECT_EQ(run(3), "-##"); // the swapchain is created only after the frame in progress

    surface.capabilities.currentExtent = {0, 0};
    surface.acquire_results = {VK_ERROR_OUT_OF_DATE_KHR};
    EXPECT_EQ(run(3), "---");
    EXPECT_EQ(app_size(), kWindowSize);
    EXPECT_EQ(app->count(SAPP_EVENTTYPE_RESIZED), 0);
    EXPECT_EQ(surface.swapchains.size(), 1u);
}

TEST_F(Swapchain, SkippedFramesSleep) {
    surface.capabilities.currentExtent = {0, 0};
    start();
    app->await_focus_and_discard_events();
    // Only a minimum duration is checked, so a busy machine cannot make the test fail. The minimum is low enough to
    // allow for input events that end a few of the sleeps early.
    const auto before = std::chrono::steady_clock::now();
    app->step(20);
    EXPECT_GT(std::chrono::steady_clock::now() - before, std::chrono::milliseconds(150));
}

TEST_F(Swapchain, AnUndefinedSurfaceExtentUsesTheClampedWindowSize) {
    surface.capabilities.currentExtent = {UINT32_MAX, UINT32_MAX};
    surface.capabilities.minImageExtent = {100, 100};
    surface.capabilities.maxImageExtent = {300, 300};
    start();
    EXPECT_EQ(app_size(), kWindowSize);
    app->await_focus_and_discard_events();
    app->xdotool("windowsize WINDOW 400 80");
    app->take_one(SAPP_EVENTTYPE_RESIZED);
    EXPECT_EQ(run(3), "###");
    EXPECT_EQ(app_size(), (Pair{300, 100}));
    EXPECT_EQ(surface.swapchains.size(), 2u);
}

TEST_F(Swapchain, PrefersThreeOpaqueImagesAndFallsBackToWhatIsSupported) {
    start();
    EXPECT_EQ(surface.swapchains.back().minImageCount, 3u);
    EXPECT_EQ(surface.swapchains.back().compositeAlpha, VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR);

    surface.capabilities.minImageCount = 5;
    surface.capabilities.supportedCompositeAlpha = VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR;
    surface.acquire_results = {VK_ERROR_OUT_OF_DATE_KHR};
    EXPECT_EQ(run(2), "-#");
    EXPECT_EQ(surface.swapchains.back().minImageCount, 5u);
    EXPECT_EQ(surface.swapchains.back().compositeAlpha, VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR);
    EXPECT_FALSE(latest.vulkan.ext.readable);
}

TEST_F(Swapchain, AHiddenWindowThatGetsNoImagesStillGetsEvents) {
    start();
    app->await_focus_and_discard_events();
    surface.default_result = VK_TIMEOUT;
    EXPECT_EQ(run(2), "--");
    app->xdotool("key a");
    app->take_one(SAPP_EVENTTYPE_KEY_UP);
    EXPECT_LE(surface.longest_timeout, 1'000'000'000u);

    surface.default_result = VK_SUCCESS;
    EXPECT_EQ(run(2), "##");
    EXPECT_EQ(surface.swapchains.size(), 1u);
}

TEST_F(Swapchain, ALostSurfaceIsRecreated) {
    start();
    surface.acquire_results = {VK_SUCCESS, VK_ERROR_SURFACE_LOST_KHR};
    EXPECT_EQ(run(4), "#-##");
    EXPECT_EQ(app->log.take(), Items{SAPP_LOGITEM_VULKAN_ACQUIRE_NEXT_IMAGE_FAILED});

    surface.present_results = {VK_ERROR_SURFACE_LOST_KHR};
    EXPECT_EQ(run(3), "###");
    EXPECT_EQ(app->log.levels, std::vector<uint32_t>{kWarningLevel});
    EXPECT_EQ(app->log.take(), Items{SAPP_LOGITEM_VULKAN_QUEUE_PRESENT_FAILED});
    EXPECT_EQ(surface.surfaces, 3);
}

TEST_F(Swapchain, FramesAreSkippedWithAnErrorWhileTheSurfaceLacksTheColourFormat) {
    start();
    const auto formats = std::exchange(surface.formats, {VK_FORMAT_R8G8B8A8_UNORM});
    surface.acquire_results = {VK_ERROR_OUT_OF_DATE_KHR};
    EXPECT_EQ(run(3), "---");
    EXPECT_THAT(app->log.text, testing::HasSubstr("cannot keep the window's colour format"));
    EXPECT_EQ(app->log.take(), Items{SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED});
    EXPECT_EQ(surface.swapchains.size(), 1u);
    surface.formats = formats;
    EXPECT_EQ(run(3), "-##"); // the swapchain is created only after the frame in progress
}

TEST_F(Swapchain, AWindowBeyondTheLargestImageIsAnErrorUntilItShrinks) {
    start();
    surface.capabilities.maxImageExtent = {INT16_MAX, 150};
    surface.capabilities.currentExtent = surface.capabilities.maxImageExtent;
    surface.acquire_results = {VK_ERROR_OUT_OF_DATE_KHR};
    EXPECT_EQ(run(3), "---");
    EXPECT_THAT(app->log.text, testing::HasSubstr("beyond the device's largest image"));
    EXPECT_EQ(app->log.take(), Items{SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED});
    surface.capabilities.currentExtent = kWindowExtent;
    EXPECT_EQ(run(3), "-##"); // the swapchain is created only after the frame in progress
}

TEST_F(Swapchain, RunningOutOfMemoryInAcquireOrPresentCostsAFrameAtMost) {
    start();
    for (const VkResult result : {VK_ERROR_OUT_OF_HOST_MEMORY, VK_ERROR_OUT_OF_DEVICE_MEMORY}) {
        surface.acquire_results = {VK_NOT_READY, result};
        EXPECT_EQ(run(4), "--##");
        EXPECT_EQ(app->log.take(), Items{SAPP_LOGITEM_VULKAN_ACQUIRE_NEXT_IMAGE_FAILED});
        surface.present_results = {result};
        EXPECT_EQ(run(3), "###");
        EXPECT_EQ(app->log.take(), Items{SAPP_LOGITEM_VULKAN_QUEUE_PRESENT_FAILED});
    }
}

TEST_F(Swapchain, APersistentFailureToRecreateIsLoggedOnce) {
    start();
    surface.acquire_results = {VK_ERROR_OUT_OF_DATE_KHR};
    surface.creation_results.assign(3, VK_ERROR_OUT_OF_DEVICE_MEMORY);
    EXPECT_EQ(run(6), "----##");
    EXPECT_THAT(app->log.text, testing::HasSubstr("cannot create the swapchain (VK_ERROR_OUT_OF_DEVICE_MEMORY)"));
    EXPECT_EQ(app->log.take(), Items{SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED});
}

TEST_F(Swapchain, AFailureAtTheStartIsAPanic) {
    Log log;
    surface.creation_results = {VK_ERROR_INITIALIZATION_FAILED};
    sapp_run({.init_cb =
                  [] {
                      ADD_FAILURE();
                      sapp_quit();
                  },
              .logger = log.logger()});
    EXPECT_EQ(log.levels, std::vector<uint32_t>{kPanicLevel});
    EXPECT_EQ(log.take(), Items{SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED});
}

TEST_F(Swapchain, ALostDeviceIsReportedOnceAndTheLoopContinues) {
    start();
    surface.present_results = {VK_SUCCESS, VK_ERROR_DEVICE_LOST};
    EXPECT_EQ(run(5), "##---");
    EXPECT_EQ(app->log.take(), Items{SAPPX_LOGITEM_VULKAN_DEVICE_LOST});
}

TEST_F(Swapchain, ASecondAcquireReturnsTheSameImageAndNothingIsPresentedWithoutAnAcquire) {
    start();
    const sapp_swapchain first = sapp_get_swapchain();
    EXPECT_EQ(run(1), "#");
    EXPECT_EQ(first.vulkan.render_image, latest.vulkan.render_image);
    app->draw = nullptr;
    app->step(5);
    EXPECT_EQ(surface.acquires, 1);
    EXPECT_EQ(surface.presents, 1);
}

TEST_F(Swapchain, VsyncOffTakesTheFastestModeOffered) {
    surface.modes = {VK_PRESENT_MODE_MAILBOX_KHR, VK_PRESENT_MODE_IMMEDIATE_KHR, VK_PRESENT_MODE_FIFO_KHR};
    start();
    EXPECT_EQ(surface.swapchains.back().presentMode, VK_PRESENT_MODE_FIFO_KHR);
    start({.disable_vsync = true});
    for (const auto mode : {VK_PRESENT_MODE_IMMEDIATE_KHR, VK_PRESENT_MODE_MAILBOX_KHR, VK_PRESENT_MODE_FIFO_KHR}) {
        EXPECT_EQ(surface.swapchains.back().presentMode, mode);
        if (mode != VK_PRESENT_MODE_FIFO_KHR) {
            std::erase(surface.modes, mode);
            surface.acquire_results = {VK_ERROR_OUT_OF_DATE_KHR};
            app->step();
        }
    }
}

TEST_F(Swapchain, TheColourFormatIsTheFirstWithTheRightEncoding) {
    surface.formats = {VK_FORMAT_A2B10G10R10_UNORM_PACK32, VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_R8G8B8A8_UNORM,
                       VK_FORMAT_B8G8R8A8_UNORM};
    start();
    EXPECT_EQ(sapp_color_format(), SAPP_PIXELFORMAT_RGBA8);
    start({.srgb = true});
    EXPECT_EQ(sapp_color_format(), SAPP_PIXELFORMAT_SRGB8A8);
    EXPECT_EQ(surface.swapchains.back().imageFormat, VK_FORMAT_R8G8B8A8_SRGB);
    surface.formats = {VK_FORMAT_B8G8R8A8_UNORM};
    start({.srgb = true});
    EXPECT_EQ(sapp_color_format(), SAPP_PIXELFORMAT_BGRA8);
}

TEST_F(Swapchain, HasTheAttachmentsThatWereAskedFor) {
    start({.depth_format = SAPP_PIXELFORMAT_NONE});
    app->step();
    EXPECT_TRUE(latest.vulkan.render_image && latest.vulkan.render_view);
    EXPECT_FALSE(latest.vulkan.resolve_image || latest.vulkan.resolve_view || latest.vulkan.depth_stencil_image ||
                 latest.vulkan.depth_stencil_view);

    // The software driver supports only 1 or 4 samples.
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

TEST_F(Swapchain, ScriptedSurfaceResultsApplyToOnlyOneWindow) {
    const layer::ScriptedSurface second({32, 16});
    start();
    const sapp_vulkan_environment vulkan = sapp_get_environment().vulkan;
    const auto instance = as<VkInstance>(vulkan.instance);
    const VkXlibSurfaceCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_XLIB_SURFACE_CREATE_INFO_KHR,
        .dpy = app_display(),
        .window = XCreateSimpleWindow(app_display(), root_window(), 0, 0, 1, 1, 0, 0, 0)};
    const PFN_vkVoidFunction create = vkGetInstanceProcAddr(instance, "vkCreateXlibSurfaceKHR");
    VkSurfaceKHR other = VK_NULL_HANDLE;
    ASSERT_EQ(reinterpret_cast<PFN_vkCreateXlibSurfaceKHR>(create)(instance, &info, nullptr, &other), VK_SUCCESS);

    surface.acquire_results = {VK_ERROR_SURFACE_LOST_KHR};
    EXPECT_EQ(run(1), "-");
    VkSurfaceCapabilitiesKHR capabilities{};
    EXPECT_EQ(
        vkGetPhysicalDeviceSurfaceCapabilitiesKHR(as<VkPhysicalDevice>(vulkan.physical_device), other, &capabilities),
        VK_SUCCESS);
    EXPECT_EQ(capabilities.currentExtent.width, 32u);
    vkDestroySurfaceKHR(instance, other, nullptr);
    EXPECT_EQ(run(1), "#");
    EXPECT_EQ((Pair{surface.surfaces, second.surfaces}), (Pair{2, 1}));
    EXPECT_EQ(app->log.take(), Items{SAPP_LOGITEM_VULKAN_ACQUIRE_NEXT_IMAGE_FAILED});
}

// Tests the semaphore checks on which the tests above rely.
TEST(SemaphoreLedger, ReportsEachEarlyReuseAndNothingElse) {
    const auto error_from = [](const std::function<void()>& step) {
        testing::internal::CaptureStderr();
        step();
        return testing::internal::GetCapturedStderr();
    };
    char objects[4] = {};
    const auto image = as<VkImage>(&objects[0]);
    const auto fence = as<VkFence>(&objects[1]);
    const VkSemaphoreSubmitInfo wait = {.semaphore = as<VkSemaphore>(&objects[2])};
    const VkSemaphoreSubmitInfo signal = {.semaphore = as<VkSemaphore>(&objects[3])};
    const VkSubmitInfo2 frame[] = {{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
                                    .waitSemaphoreInfoCount = 1,
                                    .pWaitSemaphoreInfos = &wait,
                                    .signalSemaphoreInfoCount = 1,
                                    .pSignalSemaphoreInfos = &signal}};
    layer::SemaphoreLedger ledger;
    const auto acquire = [&] { ledger.before_acquire(wait.semaphore); };
    const auto submit = [&] { ledger.on_submit(frame, fence); };
    const auto present = [&] { ledger.before_present(signal.semaphore, image); };

    ledger.after_acquire(wait.semaphore, image);
    EXPECT_THAT(error_from(acquire), testing::HasSubstr("nothing has waited"));
    EXPECT_EQ(error_from(submit), "");
    EXPECT_THAT(error_from(acquire), testing::HasSubstr("a submit may still be waiting"));
    ledger.on_fence_signalled(fence);
    EXPECT_EQ(error_from(acquire), "");

    EXPECT_EQ(error_from(present), "");
    EXPECT_THAT(error_from(present), testing::HasSubstr("for ever"));
    EXPECT_THAT(error_from(submit), testing::HasSubstr("a present may still be waiting"));
    ledger.after_acquire(wait.semaphore, image);
    EXPECT_EQ(error_from(submit), "");
    EXPECT_THAT(error_from([&] { ledger.on_semaphore_destroyed(signal.semaphore); }),
                testing::HasSubstr("signal pending"));
}

} // namespace
} // namespace saker::app
