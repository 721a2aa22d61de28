// gfx.h stores a window's multisampled image only if something loads it later in the frame. The tests record the store
// op of each vkCmdBeginRendering. The test layer overwrites attachments that are not stored, as a tiling GPU would lose
// them, so a missing store also shows in the pixels.
#include "gfx/rendering/scene.h"
#include "support/fake_window.h"
#include "support/interceptor.h"

namespace scene {
namespace {

// One character for each vkCmdBeginRendering, in recording order: 'S' if it stores its colour attachment, else '-'.
std::string color_stores;
int depth_stores;
PFN_vkCmdBeginRendering real_begin_rendering;

void begin_rendering(VkCommandBuffer command_buffer, const VkRenderingInfo* info) {
    color_stores += info->pColorAttachments[0].storeOp == VK_ATTACHMENT_STORE_OP_STORE ? 'S' : '-';
    depth_stores += info->pDepthAttachment && info->pDepthAttachment->storeOp == VK_ATTACHMENT_STORE_OP_STORE;
    real_begin_rendering(command_buffer, info);
}

class WindowSamples : public GfxTest {
protected:
    void SetUp() override {
        Interceptor interceptor;
        interceptor.replace("vkCmdBeginRendering", real_begin_rendering, begin_rendering);
        start();
        pipeline = make_pipeline(fill_shader_desc, {.sample_count = 4});
        color_stores.clear();
        depth_stores = 0;
    }

    void draw(const sg_swapchain& swapchain, sg_color_attachment_action action, Pixel color, int x) const {
        sg_begin_pass({.action = {.colors = {action}}, .swapchain = swapchain});
        fill(pipeline, color, column(x));
        sg_end_pass();
    }

    std::string commit_and_present() {
        sg_commit();
        return picture(window.present(), 4);
    }

    static std::string take_color_stores() { return std::exchange(color_stores, ""); }

    static constexpr FakeWindow::Options kOptions{.height = 1, .sample_count = 4};
    static constexpr sg_color_attachment_action kLoad{SG_LOADACTION_LOAD};
    const sg_color_attachment_action clear = clear_to(kBlack);
    const TestDevice& test_device = TestDevice::shared();
    FakeWindow window{test_device, kOptions};
    sg_pipeline pipeline{};
};

TEST_F(WindowSamples, AreNotStoredWhenNothingLoadsThem) {
    FakeWindow with_depth(test_device, {.height = 1, .sample_count = 4, .depth = true});
    pipeline = make_pipeline(fill_shader_desc, {.depth = {SG_PIXELFORMAT_DEPTH}, .sample_count = 4});
    for (int frame = 0; frame < 3; frame++) {
        draw(with_depth.acquire(), clear, kRed, 1);
        sg_commit();
        EXPECT_EQ(picture(with_depth.present(), 4), ".R..");
    }
    EXPECT_EQ(take_color_stores(), "---");
    EXPECT_EQ(depth_stores, 0);
}

TEST_F(WindowSamples, AreStoredInExactlyTheFramesThatLoadThem) {
    for (const bool overlay : {true, false, false, false, true, false}) {
        const sg_swapchain swapchain = window.acquire();
        draw(swapchain, clear, kRed, 0);
        if (overlay) {
            draw(swapchain, kLoad, kGreen, 1);
            draw(swapchain, kLoad, kBlue, 2);
        }
        EXPECT_EQ(commit_and_present(), overlay ? "RGB." : "R...");
        EXPECT_EQ(take_color_stores(), overlay ? "SS-" : "-");
    }
}

TEST_F(WindowSamples, AllocateNoCommandBuffersAfterTheFirstFramesInFlight) {
    for (int frame = 0; frame < 2 * SG_NUM_INFLIGHT_FRAMES; frame++) {
        const int before = spy().calls("vkAllocateCommandBuffers");
        draw(window.acquire(), clear, kRed, 0);
        EXPECT_EQ(commit_and_present(), "R...");
        EXPECT_EQ(spy().calls("vkAllocateCommandBuffers") > before, frame < SG_NUM_INFLIGHT_FRAMES) << frame;
    }
}

TEST_F(WindowSamples, SurvivePassesOnOtherTargetsAndWindows) {
    FakeWindow other(test_device, kOptions);
    const sg_swapchain swapchain = window.acquire();
    draw(swapchain, clear, kRed, 0);
    draw(other.acquire(), clear, kYellow, 3);
    render(1, 1, [] { fill(kCyan); });
    draw(swapchain, kLoad, kGreen, 1);
    EXPECT_EQ(commit_and_present(), "RG..");
    EXPECT_EQ(picture(other.present(), 4), "...Y");
    EXPECT_EQ(take_color_stores(), "SS--"); // The offscreen pass and the window's first pass store.
}

TEST_F(WindowSamples, SurviveAnEarlySubmitInTheMiddleOfTheFrame) {
    const sg_swapchain swapchain = window.acquire();
    draw(swapchain, clear, kRed, 0);
    Pixels pixels(4);
    EXPECT_TRUE(sgx_read_image({.swapchain = true}, pixels.data(), range_of(pixels).size));
    EXPECT_EQ(picture(pixels, 4), "R...");
    draw(swapchain, kLoad, kGreen, 1);
    EXPECT_EQ(commit_and_present(), "RG..");
}

TEST_F(WindowSamples, AreNotStoredIfTheNextPassClearsTheWholeImage) {
    const sg_swapchain swapchain = window.acquire();
    draw(swapchain, clear, kRed, 0);
    draw(swapchain, clear, kGreen, 1);
    EXPECT_EQ(commit_and_present(), ".G..");
    EXPECT_EQ(take_color_stores(), "--");
}

TEST_F(WindowSamples, AreStoredIfTheNextPassClearsOnlyPartOfTheImage) {
    const sg_swapchain swapchain = window.acquire();
    sg_swapchain left_half = swapchain;
    left_half.width = 2;
    draw(swapchain, clear, kRed, 3);
    sg_begin_pass({.action = {.colors = {clear_to(kBlue)}}, .swapchain = left_half});
    sg_end_pass();
    draw(swapchain, kLoad, kGreen, 2);
    sg_commit();
    window.present();
    EXPECT_EQ(take_color_stores(), "SS-");
}

TEST_F(WindowSamples, AreStoredBeforeNativeCommands) {
    draw(window.acquire(), clear, kRed, 0);
    const sgx_native_desc native{};
    EXPECT_NE(sgx_begin_native(&native), nullptr);
    sgx_end_native();
    EXPECT_EQ(commit_and_present(), "R...");
    EXPECT_EQ(take_color_stores(), "S");
}

TEST_F(WindowSamples, KeepTheirDepthWhenItIsStored) {
    FakeWindow with_depth(test_device, {.height = 1, .sample_count = 4, .depth = true});
    pipeline = make_pipeline(
        fill_shader_desc,
        {.depth = {.pixel_format = SG_PIXELFORMAT_DEPTH, .compare = SG_COMPAREFUNC_LESS, .write_enabled = true},
         .sample_count = 4});
    const sg_swapchain swapchain = with_depth.acquire();
    sg_begin_pass(
        {.action = {.colors = {clear}, .depth = {.store_action = SG_STOREACTION_STORE}}, .swapchain = swapchain});
    fill(pipeline, kRed, column(0, 0.25f));
    sg_end_pass();
    sg_begin_pass({.action = {.colors = {kLoad}, .depth = {SG_LOADACTION_LOAD}}, .swapchain = swapchain});
    fill(pipeline, kGreen, {.right = 3, .z = 0.5f});
    sg_end_pass();
    sg_commit();
    EXPECT_EQ(picture(with_depth.present(), 4), "RGG.");
}

TEST_F(WindowSamples, AreCountedAndTimedByQueries) {
    const sgx_query_desc timer_desc{SGX_QUERYTYPE_TIMER};
    const sgx_query_desc occlusion_desc{SGX_QUERYTYPE_OCCLUSION};
    const sgx_query timer = sgx_make_query(&timer_desc);
    const sgx_query occlusion = sgx_make_query(&occlusion_desc);
    sg_begin_pass({.action = {.colors = {clear}}, .swapchain = window.acquire(), .ext = {.timer = timer}});
    sgx_begin_occlusion(occlusion);
    fill(pipeline, kRed, column(0));
    sgx_end_occlusion();
    sg_end_pass();
    EXPECT_EQ(commit_and_present(), "R...");
    EXPECT_NE(sgx_poll_query(timer).frame_index, 0u);
    EXPECT_GT(sgx_poll_query(occlusion).value, 0u);
}

} // namespace
} // namespace scene
