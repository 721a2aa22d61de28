// How gfx.h works with the swapchains and the device that the application supplies, which binding path it chooses, and
// when it frees its Vulkan objects. The tests check pixels and the Vulkan calls that the spy records.
#include "gfx/rendering/scene.h"
#include "support/fake_window.h"

#include <cstdlib>

namespace scene {
namespace {

class Swapchains : public GfxTest {
protected:
    static void begin_window_pass(const sg_swapchain& swapchain, sg_color_attachment_action action = clear_to(kBlack)) {
        sg_begin_pass({.action = {.colors = {action}}, .swapchain = swapchain});
    }

    static void fill_left_half(const sg_swapchain& swapchain, Pixel color) {
        begin_window_pass(swapchain);
        fill(color, {.right = 2});
        sg_end_pass();
    }

    // Returns the number of semaphore waits and the number of semaphore signals in all submits so far.
    static std::pair<size_t, size_t> semaphore_uses() {
        std::pair<size_t, size_t> uses;
        for (const Submit& submit : spy().submits) {
            uses.first += submit.waits.size();
            uses.second += submit.signals.size();
        }
        return uses;
    }

    static constexpr FakeWindow::Options kTwoPixels{.width = 2, .height = 1};
    const TestDevice& test_device = TestDevice::shared();
};

TEST_F(Swapchains, ShowEachFrameTheRightWayUp) {
    FakeWindow window(test_device, {.width = 2, .height = 2});
    for (const char letter : std::string("RGBY")) {
        begin_window_pass(window.acquire());
        fill(pixels_of({letter})[0], {.right = 2, .bottom = 2});
        sg_end_pass();
        sg_commit();
        EXPECT_EQ(window.progress, uint32_t{SGX_SWAPCHAINPROGRESS_WAITED | SGX_SWAPCHAINPROGRESS_SIGNALLED});
        EXPECT_EQ(picture(window.present(), 2), letter + std::string("./.."));
    }
    EXPECT_EQ(spy().calls("vkQueueSubmit2"), 4);
}

TEST_F(Swapchains, SupportDepthTestsAndMultisampling) {
    FakeWindow window(test_device, {.height = 1, .sample_count = 4, .depth = true});
    const sg_pipeline pipeline = make_pipeline(
        fill_shader_desc,
        {.depth = {.pixel_format = SG_PIXELFORMAT_DEPTH, .compare = SG_COMPAREFUNC_LESS, .write_enabled = true},
         .sample_count = 4});
    for (int frame = 0; frame < 2; frame++) {
        begin_window_pass(window.acquire());
        fill(pipeline, kRed, {.right = 1.5f, .z = 0.25f});
        fill(pipeline, kGreen, {.right = 3, .z = 0.5f});
        sg_end_pass();
        sg_commit();
        const Pixels pixels = window.present();
        EXPECT_EQ(picture(pixels, 4), "R?G.");
        EXPECT_TRUE(close_to(to_vec4(pixels.at(1)), {0.5f, 0.5f, 0, 1}, 0.01f));
    }
}

TEST_F(Swapchains, TwoAreDrawnInOneFrame) {
    FakeWindow first(test_device, kTwoPixels), second(test_device, {.height = 1});
    fill_left_half(first.acquire(), kRed);
    fill_left_half(second.acquire(), kGreen);
    sg_commit();
    EXPECT_EQ(picture(first.present(), 2), "R.");
    EXPECT_EQ(picture(second.present(), 4), "GG..");
    EXPECT_EQ(semaphore_uses(), (std::pair<size_t, size_t>{2, 2}));
}

TEST_F(Swapchains, OneIsDrawnByTwoPassesInOneFrame) {
    FakeWindow window(test_device, kTwoPixels);
    const sg_swapchain swapchain = window.acquire();
    fill_left_half(swapchain, kRed);
    begin_window_pass(swapchain, {SG_LOADACTION_LOAD});
    fill(kGreen, {.left = 2});
    sg_end_pass();
    sg_commit();
    EXPECT_EQ(picture(window.present(), 2), "RG");
    EXPECT_EQ(semaphore_uses(), (std::pair<size_t, size_t>{1, 1}));
}

TEST_F(Swapchains, CanBeReadBeforeTheCommitAndAreStillPresented) {
    for (const int sample_count : {1, 4}) {
        FakeWindow window(test_device, {.width = 2, .height = 1, .sample_count = sample_count});
        begin_window_pass(window.acquire());
        fill(make_pipeline(fill_shader_desc, {.sample_count = sample_count}), kRed, {.right = 2});
        sg_end_pass();
        Pixels pixels(2);
        EXPECT_TRUE(sgx_read_image({.swapchain = true}, pixels.data(), range_of(pixels).size));
        EXPECT_EQ(picture(pixels, 2), "R.");
        EXPECT_EQ(window.progress, uint32_t{SGX_SWAPCHAINPROGRESS_WAITED});
        sg_commit();
        EXPECT_EQ(picture(window.present(), 2), "R.");
    }
}

TEST_F(Swapchains, WithOnlyAttachmentUsageAreDrawnButCannotBeRead) {
    FakeWindow window(test_device, {.width = 2, .height = 1, .readable = false});
    fill_left_half(window.acquire(), kRed);
    Pixels pixels(2);
    const Logged logged =
        capture_log([&] { EXPECT_FALSE(sgx_read_image({.swapchain = true}, pixels.data(), range_of(pixels).size)); });
    EXPECT_EQ(logged.items, Items{SGX_LOGITEM_READ_SOURCE});
    sg_commit();
    window.present();
}

TEST_F(Swapchains, UseEachSemaphoreOnceWhenUploadsOverflowTheStagingRing) {
    start({.vulkan = {.copy_staging_buffer_size = 1024}});
    FakeWindow window(test_device, kTwoPixels);
    const sg_image offscreen = render(2, 1, [] { fill(kCyan, {.left = 2}); });
    begin_window_pass(window.acquire());
    sg_apply_pipeline(make_pipeline(show_shader_desc));
    sg_apply_bindings({.views = {texture_view(offscreen)}, .samplers = {sg_make_sampler(sg_sampler_desc{})}});
    make_buffer(noise(20000));
    draw_quad();
    sg_end_pass();
    make_buffer(noise(20000));
    clear(offscreen, kRed);
    sg_commit();
    EXPECT_EQ(picture(window.present(), 2), ".C");
    EXPECT_EQ(semaphore_uses(), (std::pair<size_t, size_t>{1, 1}));
}

TEST_F(Swapchains, AFrameWithoutASwapchainPassUsesNoSemaphore) {
    FakeWindow window(test_device, kTwoPixels);
    fill_left_half(window.acquire(), kRed);
    sg_commit();
    window.present();
    spy().submits.clear();

    sg_commit();
    clear(make_target(1, 1), kRed);
    sg_commit();
    dispatch(triple_shader_desc, {.views = {storage_view(make_buffer(Words{1}, {.storage_buffer = true}))}}, {1, 1, 1});
    sg_commit();
    fill_left_half({.invalid = true}, kRed);
    sg_commit();
    EXPECT_GE(spy().submits.size(), 2u);
    EXPECT_EQ(semaphore_uses(), (std::pair<size_t, size_t>{0, 0}));
}

using Devices = GfxTest;

// Draws with a texture, and returns the binding path that the Vulkan calls show: "sets" or "buffer".
std::string draw_and_detect_binding_path() {
    EXPECT_EQ(picture(render_texture(make_texture("RG"))), "RG");
    const bool buffer = spy().calls("vkGetDescriptorEXT") > 0 && spy().calls("vkCmdSetDescriptorBufferOffsetsEXT") > 0;
    const bool sets = spy().calls("vkCmdBindDescriptorSets") > 0;
    EXPECT_NE(buffer, sets);
    EXPECT_EQ(sgx_query_binding_path(), sets ? SGX_BINDINGPATH_DESCRIPTOR_SETS : SGX_BINDINGPATH_DESCRIPTOR_BUFFER);
    return sets ? "sets" : "buffer";
}

TEST_F(Devices, TheDefaultBindingPathIsTheOneExpectedOfTheDriver) {
    const char* expected = std::getenv("SAKER_TEST_BINDINGS");
    if (!expected) {
        GTEST_SKIP() << "SAKER_TEST_BINDINGS does not say which path to expect";
    }
    EXPECT_EQ(draw_and_detect_binding_path(), expected);
    start_windowless();
    EXPECT_EQ(draw_and_detect_binding_path(), expected);

    stop();
    const TestDevice undeclared(TestDevice::Features::undeclared);
    start({}, undeclared);
    EXPECT_EQ(draw_and_detect_binding_path(), expected);
    stop();
}

TEST_F(Devices, TheDescOverridesTheBindingPathOfTheEnvironmentVariable) {
    start({.ext = {SGX_BINDINGPATH_DESCRIPTOR_SETS}});
    EXPECT_EQ(draw_and_detect_binding_path(), "sets");
    const bool offered = TestDevice::shared().descriptor_buffer.descriptorBuffer;
    const Logged logged = capture_log([] { start({.ext = {SGX_BINDINGPATH_DESCRIPTOR_BUFFER}}); });
    EXPECT_EQ(logged.items, offered ? Items{} : Items{SGX_LOGITEM_BINDING_PATH_UNAVAILABLE});
    EXPECT_EQ(draw_and_detect_binding_path(), offered ? "buffer" : "sets");
}

TEST_F(Devices, WithOnlyTheRequiredFeaturesDrawAndReportNoOptionalFeatures) {
    stop();
    const TestDevice minimal(TestDevice::Features::required);
    const char* request = std::getenv("SAKER_BINDINGS");
    const bool buffers_requested = request && std::string_view(request) == "buffer";
    EXPECT_EQ(capture_log([&] { start({}, minimal); }).items,
              buffers_requested ? Items{SGX_LOGITEM_BINDING_PATH_UNAVAILABLE} : Items{});
    EXPECT_EQ(draw_and_detect_binding_path(), "sets");
    EXPECT_FALSE(sg_query_features().dual_source_blending);
    EXPECT_FALSE(sg_query_features().mrt_independent_blend_state);
    {
        FakeWindow window(minimal, {.width = 2, .height = 1});
        sg_begin_pass({.action = {.colors = {clear_to(kBlue)}}, .swapchain = window.acquire()});
        fill(kRed, {.right = 2});
        sg_end_pass();
        sg_commit();
        EXPECT_EQ(picture(window.present(), 2), "RB");
    }
    stop();
}

TEST_F(Devices, RedundantPipelinesAndBindingsAreNotRecorded) {
    const sg_pipeline pipeline = make_mesh_pipeline({.index_type = SG_INDEXTYPE_UINT32});
    const sg_bindings bindings{.vertex_buffers = {make_buffer(dots("RGBY"))},
                               .index_buffer = make_buffer(Words{0, 1, 2, 3}, {.index_buffer = true})};
    const sg_image target = render(4, 1, [&] {
        for (int x = 0; x < 4; x++) {
            sg_apply_pipeline(pipeline);
            sg_apply_bindings(bindings);
            sg_draw(x, 1, 1);
        }
    });
    EXPECT_EQ(picture(target), "RGBY");
    for (const char* function : {"vkCmdBindPipeline", "vkCmdBindVertexBuffers", "vkCmdBindIndexBuffer"}) {
        EXPECT_EQ(spy().calls(function), 1) << function;
    }
}

using Lifetimes = GfxTest;

TEST_F(Lifetimes, DrawsCompleteWhenAllTheirResourcesAreDestroyedInsideThePass) {
    const sg_image target = render(4, 1, [] {
        const sg_image image = make_texture("RRRR");
        const sg_bindings bindings{.vertex_buffers = {make_buffer(dots("GGGG"))},
                                   .views = {texture_view(image)},
                                   .samplers = {sg_make_sampler(sg_sampler_desc{})}};
        const sg_pipeline show = make_pipeline(show_shader_desc), mesh = make_mesh_pipeline();
        sg_apply_pipeline(show);
        sg_apply_bindings(bindings);
        draw_quad();
        sg_apply_pipeline(mesh);
        sg_apply_bindings(bindings);
        sg_draw(0, 2, 1);
        for (const sg_pipeline pipeline : {show, mesh}) {
            sg_destroy_shader(sg_query_pipeline_desc(pipeline).shader);
            sg_destroy_pipeline(pipeline);
        }
        sg_destroy_buffer(bindings.vertex_buffers[0]);
        sg_destroy_sampler(bindings.samplers[0]);
        sg_destroy_view(bindings.views[0]);
        sg_destroy_image(image);
        make_texture("BBBB");
        make_buffer(dots("BBBB"));
    });
    EXPECT_EQ(picture(target), "GGRR");
}

TEST_F(Lifetimes, ARenderedTextureMayBeDestroyedInsideThePassThatSamplesIt) {
    const sg_image source = render(1, 1, [] { fill(kGreen); });
    const sg_image target = render(1, 1, [&] {
        sg_apply_pipeline(make_pipeline(show_shader_desc));
        sg_apply_bindings({.views = {texture_view(source)}, .samplers = {sg_make_sampler(sg_sampler_desc{})}});
        draw_quad();
        sg_destroy_image(source);
        make_target(1, 1);
    });
    EXPECT_EQ(picture(target), "G");
}

TEST_F(Lifetimes, ManyFramesOfTheSameWorkNeedNoMoreMemoryAndNeverIdleTheQueue) {
    const sg_buffer stream = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.stream_update = true}});
    const sg_image target = make_target(4, 1);
    const sg_pass pass{.attachments = {.colors = {color_view(target)}}};
    const sg_pipeline pipeline = make_mesh_pipeline();
    const auto run = [&](int frames) {
        for (int frame = 0; frame < frames; frame++) {
            const sg_buffer scratch = make_buffer(Bytes(1 << 20));
            sg_update_buffer(stream, range_of(dots(frame % 2 ? "RGBY" : "CMWR")));
            sg_begin_pass(pass);
            sg_apply_pipeline(pipeline);
            sg_apply_bindings({.vertex_buffers = {stream}});
            sg_draw(0, 4, 1);
            sg_end_pass();
            sg_destroy_buffer(scratch);
            sg_commit();
        }
    };
    run(10);
    const VkDeviceSize settled = spy().peak_memory;
    run(100);
    EXPECT_EQ(spy().peak_memory, settled);
    EXPECT_EQ(spy().calls("vkQueueWaitIdle") + spy().calls("vkDeviceWaitIdle"), 0);
    EXPECT_EQ(picture(target), "RGBY");
}

TEST_F(Lifetimes, IdleStagingMemoryIsFreedAndAllocatedAgainOnDemand) {
    const auto buffers = [] { return spy().calls("vkCreateBuffer") - spy().calls("vkDestroyBuffer"); };
    const sg_image dynamic = sg_make_image({.usage = {.dynamic_update = true}, .width = 1, .height = 1});
    for (const char* color : {"R", "G"}) {
        sg_update_image(dynamic, {{range_of(pixels_of(color))}});
        const sg_image immutable = make_texture(color);
        EXPECT_GT(buffers(), 0);
        for (int frame = 0; frame < 300; frame++) {
            sg_commit();
        }
        EXPECT_EQ(buffers(), 0);
        EXPECT_EQ(picture(dynamic), color);
        EXPECT_EQ(picture(immutable), color);
    }
}

TEST_F(Lifetimes, DestroyedObjectsAreReleasedByFramesThatHaveNoPass) {
    const sg_image image = make_texture("R");
    sg_commit();
    sg_destroy_image(image);
    for (int frame = 0; frame <= SG_NUM_INFLIGHT_FRAMES; frame++) {
        sg_commit();
    }
    EXPECT_EQ(spy().calls("vkDestroyImage"), 1);
}

TEST_F(Lifetimes, CreatingAndDestroyingThousandsOfImagesWithoutACommitUsesBoundedMemory) {
    constexpr int kCount = 5000, kSide = 160;
    const Bytes bytes = noise(sizeof(Pixel) * kSide * kSide);
    for (int i = 0; i < kCount; i++) {
        const sg_image image = sg_make_image({.width = kSide, .height = kSide, .data = {{range_of(bytes)}}});
        ASSERT_EQ(sg_query_image_state(image), SG_RESOURCESTATE_VALID);
        sg_destroy_image(image);
    }
    EXPECT_LT(spy().peak_memory, kCount * bytes.size() / 2);
    EXPECT_EQ(picture(render_texture(make_texture("G"))), "G");
}

} // namespace
} // namespace scene
