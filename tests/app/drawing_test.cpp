// Tests of gfx.h drawing to a window: through glue.h, in a user's own build, and on a swapchain created without app.h.
// Colours are read from the X server's screen.
#include "app/band_scene.h"
#include "app/running_app.h"
#include "support/layer/swapchain.h"

#include <gfx.h>
#include <glue.h>
#include <vulkan/vulkan_xlib.h>

namespace saker::app {
namespace {

Scene set_up_scene(const sg_environment& environment) {
    const auto fail = [](const char*, uint32_t, uint32_t, const char* message, uint32_t, const char*, void*) {
        ADD_FAILURE() << message;
    };
    sg_setup({.logger = {fail}, .environment = environment});
    return {};
}

class GlueApp : public App {
public:
    explicit GlueApp(const sapp_desc& desc = {}) : App(desc), scene(set_up_scene(sglue_environment())) {
        on_cleanup = sg_shutdown;
        draw = [this] {
            scene.record(sglue_swapchain());
            sg_commit();
        };
    }

    Scene scene;
};

TEST(Drawing, ReachesTheScreenWithEachKindOfAttachment) {
    const sapp_desc descs[] = {{},
                               {.depth_format = SAPP_PIXELFORMAT_NONE, .disable_vsync = true},
                               {.depth_format = SAPP_PIXELFORMAT_DEPTH_STENCIL, .sample_count = 4}};
    for (const sapp_desc& desc : descs) {
        GlueApp app(desc);
        app.step_until([&] { return shows_scene(app.window); });
        app.scene.band = {0, 1, 0, 1};
        app.step_until([&] { return shows_scene(app.window, 0x00FF00); });
    }
}

TEST(Drawing, EncodesToSrgbWhenAsked) {
    GlueApp app({.srgb = true});
    EXPECT_EQ(sglue_environment().defaults.color_format, SG_PIXELFORMAT_SBGR8A8);
    // 1.055 * 0.2^(1 / 2.4) - 0.055 is 123.6 / 255, which a driver may round either way.
    app.step_until(
        [&] { return shows_scene(app.window, 0xFF0000, 0x007CFF) || shows_scene(app.window, 0xFF0000, 0x007BFF); });
}

TEST(Drawing, FollowsAResizeWithTheEventAndTheQueriesInAgreement) {
    GlueApp app({.sample_count = 4});
    Pair announced = app_size();
    app.on_event = [&](const sapp_event& event) {
        if (event.type == SAPP_EVENTTYPE_RESIZED) {
            announced = {event.framebuffer_width, event.framebuffer_height};
        }
        EXPECT_EQ(app_size(), announced);
    };
    app.draw = [&] {
        const sg_swapchain swapchain = sglue_swapchain();
        EXPECT_TRUE(swapchain.invalid || (Pair{swapchain.width, swapchain.height}) == announced);
        app.scene.record(swapchain);
        sg_commit();
    };
    app.await_focus_and_discard_events();
    for (const Pair size : {Pair{320, 200}, Pair{64, 90}}) {
        app.xdotool("windowsize WINDOW " + std::to_string(size[0]) + " " + std::to_string(size[1]));
        app.step_until([&] { return announced == size && shows_scene(app.window); });
    }
    app.on_event = nullptr;
}

TEST(Drawing, AnUnfinishedImageIsKeptAndNeverPresented) {
    layer::ScriptedSurface surface(kWindowExtent);
    GlueApp app;
    const auto whole_frame = std::exchange(app.draw, [] { sglue_swapchain(); });
    app.step(2);
    app.draw = [] {
        sglue_swapchain();
        sg_commit();
    };
    app.step(2);
    app.draw = [&] { app.scene.record(sglue_swapchain()); };
    app.step(2);
    EXPECT_EQ((Pair{surface.acquires, surface.presents}), (Pair{1, 0}));

    app.draw = whole_frame;
    app.step(3);
    EXPECT_EQ((Pair{surface.acquires, surface.presents}), (Pair{3, 3}));
    sglue_swapchain(); // and quit with an image that nothing has waited for
}

TEST(Drawing, ASwapchainFromAnEarlierFrameIsRefused) {
    layer::ScriptedSurface surface(kWindowExtent);
    App app;
    static std::vector<uint32_t> items;
    const auto note = [](const char*, uint32_t, uint32_t item, const char*, uint32_t, const char*, void*) {
        items.push_back(item);
    };
    sg_setup({.logger = {note}, .environment = sglue_environment()});
    app.on_cleanup = sg_shutdown;
    const Scene scene;
    const sg_swapchain kept = sglue_swapchain();
    scene.record(kept);
    sg_commit();

    // The new acquire resets the progress bits that recorded the old swapchain's commit.
    app.draw = [&] {
        const sg_swapchain current = sglue_swapchain();
        scene.record(kept);
        scene.record(current);
        sg_commit();
    };
    app.step(5);
    EXPECT_EQ(std::exchange(items, {}), std::vector<uint32_t>{SGX_LOGITEM_SWAPCHAIN_STALE});
    EXPECT_EQ((Pair{surface.acquires, surface.presents}), (Pair{6, 6}));
}

TEST(Drawing, OneSwapchainImageIsAcquiredPerCommitRegardlessOfThePassCount) {
    layer::ScriptedSurface surface(kWindowExtent);
    GlueApp app;
    app.scene.record(sglue_swapchain());
    app.step();
    EXPECT_EQ((Pair{surface.acquires, surface.presents}), (Pair{1, 1}));
    app.draw();
    app.step();
    EXPECT_EQ((Pair{surface.acquires, surface.presents}), (Pair{3, 3}));
    app.scene.record(sglue_swapchain()); // and quit with a pass that is not committed
}

TEST(Drawing, APassWithoutAnImageIsSkipped) {
    layer::ScriptedSurface surface(kWindowExtent);
    GlueApp app;
    surface.acquire_results = {VK_SUCCESS, VK_ERROR_OUT_OF_DATE_KHR, VK_TIMEOUT};
    app.step(6);
    EXPECT_EQ(surface.presents, 4);
}

TEST(Drawing, AnApplicationBuiltByOneGccCommandSurvivesFortyQuickResizes) {
    // Run without the test layer: it is built with sanitizers, and this executable is not.
    Process game("env VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation " + launch("app_game") + " 'my game' 2>game.log");
    wait_for([] { return !word_property(root_window(), "_NET_CLIENT_LIST").empty(); });
    const Window window = word_property(root_window(), "_NET_CLIENT_LIST").front();
    const unsigned long orange = 0xFF6600;
    wait_for([&] { return shown_color(window, 159, 119) == orange; });
    EXPECT_EQ(text_property(window, "_NET_WM_NAME"), "my game");

    // The pauses spread the resizes over several frames, so that they arrive at different points of the main loop.
    std::string resizes = "xdotool";
    for (int i = 1; i <= 40; i++) {
        resizes += " windowsize " + std::to_string(window) + " " + std::to_string(50 + i * 137 % 300) + " " +
                   std::to_string(40 + i * 71 % 200) + " sleep 0.0" + std::to_string(i % 4);
    }
    shell(resizes + " windowsize " + std::to_string(window) + " 400 300");
    wait_for([&] {
        return game.ended() ||
               (text_property(window, "_NET_WM_NAME") == "400 x 300" && shown_color(window, 399, 299) == orange);
    });
    press_close_button(window);
    EXPECT_EQ(game.wait(), 0);
    EXPECT_EQ(read_file("game.log"), "");
}

// An application's own window, device and swapchain, with only the features that gfx.h requires.
class OwnSwapchain : public testing::Test {
protected:
    void SetUp() override {
        window = XCreateSimpleWindow(display(), root_window(), 0, 0, kExtent.width, kExtent.height, 0, 0, 0);
        XMapWindow(display(), window);
        XSync(display(), False);
        ASSERT_NO_FATAL_FAILURE(create_instance());
        ASSERT_NO_FATAL_FAILURE(create_device());
        ASSERT_NO_FATAL_FAILURE(create_swapchain());
    }

    void TearDown() override {
        if (device) {
            vkDeviceWaitIdle(device);
            for (const VkImageView view : views) {
                vkDestroyImageView(device, view, nullptr);
            }
            for (const VkSemaphore semaphore : semaphores) {
                vkDestroySemaphore(device, semaphore, nullptr);
            }
            vkDestroySwapchainKHR(device, swapchain, nullptr);
            vkDestroyDevice(device, nullptr);
        }
        if (instance) {
            vkDestroySurfaceKHR(instance, surface, nullptr);
            vkDestroyInstance(instance, nullptr);
        }
        XDestroyWindow(display(), window);
        wait_for([] { return word_property(root_window(), "_NET_CLIENT_LIST").empty(); });
    }

    void create_instance() {
        ASSERT_EQ(volkInitialize(), VK_SUCCESS);
        const char* const extensions[] = {VK_KHR_SURFACE_EXTENSION_NAME, VK_KHR_XLIB_SURFACE_EXTENSION_NAME};
        const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                               .apiVersion = VK_API_VERSION_1_3};
        const VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                           .pApplicationInfo = &application,
                                           .enabledExtensionCount = 2,
                                           .ppEnabledExtensionNames = extensions};
        ASSERT_EQ(vkCreateInstance(&info, nullptr, &instance), VK_SUCCESS);
        volkLoadInstance(instance);
        const VkXlibSurfaceCreateInfoKHR surface_info = {
            .sType = VK_STRUCTURE_TYPE_XLIB_SURFACE_CREATE_INFO_KHR, .dpy = display(), .window = window};
        const auto create =
            reinterpret_cast<PFN_vkCreateXlibSurfaceKHR>(vkGetInstanceProcAddr(instance, "vkCreateXlibSurfaceKHR"));
        ASSERT_EQ(create(instance, &surface_info, nullptr, &surface), VK_SUCCESS);
    }

    // The software driver has one device with one queue.
    void create_device() {
        uint32_t count = 1;
        ASSERT_EQ(vkEnumeratePhysicalDevices(instance, &count, &physical_device), VK_SUCCESS);
        const float priority = 1;
        const VkDeviceQueueCreateInfo queue_info = {
            .sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1, .pQueuePriorities = &priority};
        const VkPhysicalDeviceVulkan13Features features = {.sType =
                                                               VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
                                                           .synchronization2 = VK_TRUE,
                                                           .dynamicRendering = VK_TRUE};
        const char* const extension = VK_KHR_SWAPCHAIN_EXTENSION_NAME;
        const VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                         .pNext = &features,
                                         .queueCreateInfoCount = 1,
                                         .pQueueCreateInfos = &queue_info,
                                         .enabledExtensionCount = 1,
                                         .ppEnabledExtensionNames = &extension};
        ASSERT_EQ(vkCreateDevice(physical_device, &info, nullptr, &device), VK_SUCCESS);
        vkGetDeviceQueue(device, 0, 0, &queue);
    }

    void create_swapchain() {
        VkSurfaceCapabilitiesKHR capabilities;
        ASSERT_EQ(vkGetPhysicalDeviceSurfaceCapabilitiesKHR(physical_device, surface, &capabilities), VK_SUCCESS);
        const VkSwapchainCreateInfoKHR info = {.sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
                                               .surface = surface,
                                               .minImageCount = capabilities.minImageCount,
                                               .imageFormat = VK_FORMAT_B8G8R8A8_UNORM,
                                               .imageExtent = kExtent,
                                               .imageArrayLayers = 1,
                                               .imageUsage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
                                               .preTransform = capabilities.currentTransform,
                                               .compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
                                               .presentMode = VK_PRESENT_MODE_FIFO_KHR};
        ASSERT_EQ(vkCreateSwapchainKHR(device, &info, nullptr, &swapchain), VK_SUCCESS);
        uint32_t count = 0;
        ASSERT_EQ(vkGetSwapchainImagesKHR(device, swapchain, &count, nullptr), VK_SUCCESS);
        images.resize(count);
        ASSERT_EQ(vkGetSwapchainImagesKHR(device, swapchain, &count, images.data()), VK_SUCCESS);
        for (const VkImage image : images) {
            const VkImageViewCreateInfo view_info = {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                                     .image = image,
                                                     .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                                     .format = info.imageFormat,
                                                     .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
            ASSERT_EQ(vkCreateImageView(device, &view_info, nullptr, &views.emplace_back()), VK_SUCCESS);
        }
    }

    // Each semaphore is used only once.
    VkSemaphore new_semaphore() {
        const VkSemaphoreCreateInfo info = {VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
        EXPECT_EQ(vkCreateSemaphore(device, &info, nullptr, &semaphores.emplace_back()), VK_SUCCESS);
        return semaphores.back();
    }

    void draw(const Scene& scene) {
        const VkSemaphore acquired = new_semaphore();
        const VkSemaphore rendered = new_semaphore();
        uint32_t index = 0;
        ASSERT_EQ(vkAcquireNextImageKHR(device, swapchain, UINT64_MAX, acquired, VK_NULL_HANDLE, &index), VK_SUCCESS);
        scene.record({.width = kExtent.width,
                      .height = kExtent.height,
                      .vulkan = {.render_image = images[index],
                                 .render_view = views[index],
                                 .render_finished_semaphore = rendered,
                                 .present_complete_semaphore = acquired}});
        sg_commit();
        const VkPresentInfoKHR info = {.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                                       .waitSemaphoreCount = 1,
                                       .pWaitSemaphores = &rendered,
                                       .swapchainCount = 1,
                                       .pSwapchains = &swapchain,
                                       .pImageIndices = &index};
        ASSERT_EQ(vkQueuePresentKHR(queue, &info), VK_SUCCESS);
    }

    static constexpr VkExtent2D kExtent = {160, 100};
    Window window = None;
    VkInstance instance = VK_NULL_HANDLE;
    VkSurfaceKHR surface = VK_NULL_HANDLE;
    VkPhysicalDevice physical_device = VK_NULL_HANDLE;
    VkDevice device = VK_NULL_HANDLE;
    VkQueue queue = VK_NULL_HANDLE;
    VkSwapchainKHR swapchain = VK_NULL_HANDLE;
    std::vector<VkImage> images;
    std::vector<VkImageView> views;
    std::vector<VkSemaphore> semaphores;
};

TEST_F(OwnSwapchain, ShowsWhatGfxDraws) {
    Scene scene = set_up_scene({.defaults = {SG_PIXELFORMAT_BGRA8, SG_PIXELFORMAT_NONE, 1},
                                .vulkan = {instance, physical_device, device, queue, 0}});
    EXPECT_NO_THROW(wait_for([&] {
        draw(scene);
        return shows_scene(window);
    }));
    for (size_t i = 0; i < 2 * images.size(); i++) {
        draw(scene);
    }
    scene.band = {0, 1, 0, 1};
    EXPECT_NO_THROW(wait_for([&] {
        draw(scene);
        return shows_scene(window, 0x00FF00);
    }));
    sg_shutdown();
}

} // namespace
} // namespace saker::app
