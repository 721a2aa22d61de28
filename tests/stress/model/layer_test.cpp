// Shows that the test layer does hold submissions back and scribble, which the random sequences rely on.
#include "support/fixture.h"

#include "support/layer/deferred_submit.h"
#include "support/layer/poison.h"

#include <gmock/gmock.h>

#include <utility>

namespace {

using namespace support;
using testing::Each;

class Scribbling : public GfxTest {
protected:
    ~Scribbling() override { layer::poisons_undefined_contents() = before_; }

    static constexpr std::array<uint8_t, 4> kPoison{204, 51, 153, 102};

    static sg_image make(sg_pixel_format format) {
        const bool depth = format == SG_PIXELFORMAT_DEPTH;
        return sg_make_image({.usage = {.color_attachment = !depth, .depth_stencil_attachment = depth},
                              .width = 2,
                              .height = 2,
                              .pixel_format = format});
    }

    static void pass(sg_image image, sg_load_action load, sg_store_action store, bool threaded = false) {
        sg_begin_pass({.action = {.colors = {{load, store, {1, 0, 0, 1}}}},
                       .attachments = {.colors = {sg_make_view({.color_attachment = {image}})}},
                       .ext = {.threaded = threaded}});
        sg_end_pass();
    }

    template <class T = std::array<uint8_t, 4>>
    static std::array<T, 4> read(sg_image image) {
        std::array<T, 4> pixels{};
        EXPECT_TRUE(sgx_read_image({.image = image}, pixels.data(), sizeof(pixels)));
        return pixels;
    }

private:
    bool before_ = std::exchange(layer::poisons_undefined_contents(), true);
};

TEST_F(Scribbling, CoversANewImage) {
    EXPECT_THAT(read(make(SG_PIXELFORMAT_RGBA8)), Each(kPoison));
    EXPECT_THAT(read<float>(make(SG_PIXELFORMAT_DEPTH)), Each(layer::kPoisonDepth));
}

TEST_F(Scribbling, CoversWhatIsNotLoadedOrNotStored) {
    // A 3D image is never discarded by its layout, which would scribble too.
    const sg_image image =
        sg_make_image({.type = SG_IMAGETYPE_3D, .usage = {.color_attachment = true}, .width = 2, .height = 2});
    pass(image, SG_LOADACTION_CLEAR, SG_STOREACTION_STORE);
    EXPECT_THAT(read(image), Each(std::array<uint8_t, 4>{255, 0, 0, 255}));
    pass(image, SG_LOADACTION_DONTCARE, SG_STOREACTION_STORE);
    EXPECT_THAT(read(image), Each(kPoison));
    pass(image, SG_LOADACTION_CLEAR, SG_STOREACTION_DONTCARE);
    EXPECT_THAT(read(image), Each(kPoison));
}

TEST_F(Scribbling, CoversWhatAResumedRenderingDoesNotStore) {
    const sg_image image = make(SG_PIXELFORMAT_RGBA8);
    pass(image, SG_LOADACTION_CLEAR, SG_STOREACTION_DONTCARE, true);
    const support::Logged logged = support::capture_log([&] { EXPECT_THAT(read(image), Each(kPoison)); });
    EXPECT_EQ(logged.items, support::Items{SGX_LOGITEM_CONTENTS_DISCARDED});
}

// Submits commands that set an event and write a timestamp, so the event tells whether the device has run them.
class Marker {
public:
    Marker() {
        const VkEventCreateInfo event_info{VK_STRUCTURE_TYPE_EVENT_CREATE_INFO};
        check(vkCreateEvent(host_.device, &event_info, nullptr, &event_), "vkCreateEvent");
        const VkFenceCreateInfo fence_info{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
        check(vkCreateFence(host_.device, &fence_info, nullptr, &fence_), "vkCreateFence");
        const VkQueryPoolCreateInfo queries{VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, nullptr, 0,
                                            VK_QUERY_TYPE_TIMESTAMP, 1};
        check(vkCreateQueryPool(host_.device, &queries, nullptr, &queries_), "vkCreateQueryPool");
        const VkCommandPoolCreateInfo pool{VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO, nullptr, 0, host_.queue_family};
        check(vkCreateCommandPool(host_.device, &pool, nullptr, &pool_), "vkCreateCommandPool");

        VkCommandBufferSubmitInfo commands{VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO};
        const VkCommandBufferAllocateInfo allocation{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr, pool_,
                                                     VK_COMMAND_BUFFER_LEVEL_PRIMARY, 1};
        check(vkAllocateCommandBuffers(host_.device, &allocation, &commands.commandBuffer), "vkAllocateCommandBuffers");
        const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
        check(vkBeginCommandBuffer(commands.commandBuffer, &begin), "vkBeginCommandBuffer");
        vkCmdSetEvent(commands.commandBuffer, event_, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT);
        vkCmdResetQueryPool(commands.commandBuffer, queries_, 0, 1);
        vkCmdWriteTimestamp2(commands.commandBuffer, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, queries_, 0);
        check(vkEndCommandBuffer(commands.commandBuffer), "vkEndCommandBuffer");
        const VkSubmitInfo2 submit{
            .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2, .commandBufferInfoCount = 1, .pCommandBufferInfos = &commands};
        check(vkQueueSubmit2(host_.queue, 1, &submit, fence_), "vkQueueSubmit2");
    }

    ~Marker() {
        vkDeviceWaitIdle(host_.device);
        vkDestroyCommandPool(host_.device, pool_, nullptr);
        vkDestroyQueryPool(host_.device, queries_, nullptr);
        vkDestroyFence(host_.device, fence_, nullptr);
        vkDestroyEvent(host_.device, event_, nullptr);
    }

    void wait() const { check(vkWaitForFences(host_.device, 1, &fence_, VK_TRUE, UINT64_MAX), "vkWaitForFences"); }
    bool has_run() const { return vkGetEventStatus(host_.device, event_) == VK_EVENT_SET; }
    VkResult poll() const { return vkGetFenceStatus(host_.device, fence_); }

    VkResult get_timestamp(VkQueryResultFlags flags) const {
        uint32_t ticks = 0;
        return vkGetQueryPoolResults(host_.device, queries_, 0, 1, sizeof(ticks), &ticks, sizeof(ticks), flags);
    }

private:
    const TestDevice& host_ = TestDevice::shared();
    VkEvent event_{};
    VkFence fence_{};
    VkQueryPool queries_{};
    VkCommandPool pool_{};
};

TEST(Holding, RunsOnlyWhatAWaitDemands) {
    const bool before = std::exchange(layer::defers_submissions(), true);
    const Marker first, second, third;
    EXPECT_FALSE(first.has_run());
    second.wait();
    EXPECT_TRUE(first.has_run());
    EXPECT_TRUE(second.has_run());
    EXPECT_FALSE(third.has_run());
    third.wait();
    EXPECT_TRUE(third.has_run());
    layer::defers_submissions() = before;
}

TEST(Holding, YieldsToLongPollingAndToAWaitForAQuery) {
    const bool before = std::exchange(layer::defers_submissions(), true);
    const Marker first, second;
    for (int i = 0; i < layer::kNotReadyPolls; i++) {
        EXPECT_EQ(first.poll(), VK_NOT_READY);
    }
    EXPECT_FALSE(first.has_run());
    EXPECT_EQ(first.poll(), VK_SUCCESS);
    EXPECT_EQ(first.get_timestamp(VK_QUERY_RESULT_WAIT_BIT), VK_SUCCESS);
    EXPECT_FALSE(second.has_run());
    EXPECT_EQ(second.get_timestamp(VK_QUERY_RESULT_WAIT_BIT), VK_SUCCESS);
    EXPECT_TRUE(second.has_run());
    layer::defers_submissions() = before;
}

} // namespace
