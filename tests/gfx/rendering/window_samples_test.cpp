// When a window's multisampled image is stored. The test layer overwrites what is not, as a tiling GPU would lose it.
#include "gfx/rendering/scene.h"
#include "support/fake_window.h"
#include "support/interceptor.h"

namespace scene {
namespace {

// A letter for each rendering in the order of recording: S if it stores its colour, and - if not.
std::string color_stores;
int depth_stores;
PFN_vkCmdBeginRendering real_begin_rendering;

void begin_rendering(VkCommandBuffer commands, const VkRenderingInfo* info) {
    color_stores += info->pColorAttachments[0].storeOp == VK_ATTACHMENT_STORE_OP_STORE ? 'S' : '-';
    depth_stores += info->pDepthAttachment && info->pDepthAttachment->storeOp == VK_ATTACHMENT_STORE_OP_STORE;
    real_begin_rendering(commands, info);
}

int command_buffers; // Allocated so far.
PFN_vkAllocateCommandBuffers real_allocate_commands;

VkResult allocate_commands(VkDevice device, const VkCommandBufferAllocateInfo* info, VkCommandBuffer* out) {
    command_buffers++;
    return real_allocate_commands(device, info, out);
}

class WindowSamples : public GfxTest {
protected:
    void SetUp() override {
        Interceptor interceptor;
        interceptor.replace("vkCmdBeginRendering", real_begin_rendering, begin_rendering);
        interceptor.replace("vkAllocateCommandBuffers", real_allocate_commands, allocate_commands);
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

    std::string commit_and_show() {
        sg_commit();
        return picture(window.present(), 4);
    }

    static std::string take_stores() { return std::exchange(color_stores, ""); }

    static constexpr FakeWindow::Options kOptions{.height = 1, .sample_count = 4};
    static constexpr sg_color_attachment_action kLoad{SG_LOADACTION_LOAD};
    const sg_color_attachment_action clear = clear_to(kBlack);
    const TestDevice& host = TestDevice::shared();
    FakeWindow window{host, kOptions};
    sg_pipeline pipeline{};
};

TEST_F(WindowSamples, AreNotStoredWhenNothingLoadsThem) {
    FakeWindow with_depth(host, {.height = 1, .sample_count = 4, .depth = true});
    pipeline = make_pipeline(fill_shader_desc, {.depth = {SG_PIXELFORMAT_DEPTH}, .sample_count = 4});
    for (int frame = 0; frame < 3; frame++) {
        draw(with_depth.acquire(), clear, kRed, 1);
        sg_commit();
        EXPECT_EQ(picture(with_depth.present(), 4), ".R..");
    }
    EXPECT_EQ(take_stores(), "---");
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
        EXPECT_EQ(commit_and_show(), overlay ? "RGB." : "R...");
        EXPECT_EQ(take_stores(), overlay ? "SS-" : "-");
    }
}

TEST_F(WindowSamples, TakeNoNewCommandBuffersInLaterFrames) {
    for (int frame = 0; frame < 2 * SG_NUM_INFLIGHT_FRAMES; frame++) {
        const int before = command_buffers;
        draw(window.acquire(), clear, kRed, 0);
        EXPECT_EQ(commit_and_show(), "R...");
        EXPECT_EQ(command_buffers > before, frame < SG_NUM_INFLIGHT_FRAMES) << frame;
    }
}

TEST_F(WindowSamples, SurviveOtherPassesAndWindows) {
    FakeWindow other(host, kOptions);
    const sg_swapchain swapchain = window.acquire();
    draw(swapchain, clear, kRed, 0);
    draw(other.acquire(), clear, kYellow, 3);
    render(1, 1, [] { fill(kCyan); });
    draw(swapchain, kLoad, kGreen, 1);
    EXPECT_EQ(commit_and_show(), "RG..");
    EXPECT_EQ(picture(other.present(), 4), "...Y");
    EXPECT_EQ(take_stores(), "SS--"); // stored: the offscreen pass and the first
}

TEST_F(WindowSamples, SurviveAFrameThatIsSubmittedInParts) {
    const sg_swapchain swapchain = window.acquire();
    draw(swapchain, clear, kRed, 0);
    Pixels pixels(4);
    EXPECT_TRUE(sgx_read_image({.swapchain = true}, pixels.data(), range_of(pixels).size));
    EXPECT_EQ(picture(pixels, 4), "R...");
    draw(swapchain, kLoad, kGreen, 1);
    EXPECT_EQ(commit_and_show(), "RG..");
}

TEST_F(WindowSamples, AreNotStoredForAPassThatClearsThemAll) {
    const sg_swapchain swapchain = window.acquire();
    draw(swapchain, clear, kRed, 0);
    draw(swapchain, clear, kGreen, 1);
    EXPECT_EQ(commit_and_show(), ".G..");
    EXPECT_EQ(take_stores(), "--");
}

TEST_F(WindowSamples, AreStoredForAPassThatClearsOnlySome) {
    const sg_swapchain swapchain = window.acquire();
    sg_swapchain left_half = swapchain;
    left_half.width = 2;
    draw(swapchain, clear, kRed, 3);
    sg_begin_pass({.action = {.colors = {clear_to(kBlue)}}, .swapchain = left_half});
    sg_end_pass();
    draw(swapchain, kLoad, kGreen, 2);
    sg_commit();
    window.present();
    EXPECT_EQ(take_stores(), "SS-");
}

TEST_F(WindowSamples, AreStoredForTheProgramsOwnCommands) {
    draw(window.acquire(), clear, kRed, 0);
    const sgx_native_desc native{};
    EXPECT_NE(sgx_begin_native(&native), nullptr);
    sgx_end_native();
    EXPECT_EQ(commit_and_show(), "R...");
    EXPECT_EQ(take_stores(), "S");
}

TEST_F(WindowSamples, KeepTheirDepthWhenItIsStored) {
    FakeWindow with_depth(host, {.height = 1, .sample_count = 4, .depth = true});
    pipeline = make_pipeline(fill_shader_desc,
                             {.depth = {SG_PIXELFORMAT_DEPTH, SG_COMPAREFUNC_LESS, true}, .sample_count = 4});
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
    EXPECT_EQ(commit_and_show(), "R...");
    EXPECT_NE(sgx_poll_query(timer).frame_index, 0u);
    EXPECT_GT(sgx_poll_query(occlusion).value, 0u);
}

} // namespace
} // namespace scene
