// Checks that the test layer really defers submissions and poisons undefined contents. The random sequences rely on
// both to expose missing synchronization and missing stores.
#include "support/fixture.h"

#include "support/layer/deferred_submit.h"
#include "support/layer/poison.h"

#include <gmock/gmock.h>

#include <utility>

namespace {

using namespace support;
using testing::Each;

class Poisoning : public GfxTest {
protected:
    ~Poisoning() override { layer::poisons_undefined_contents() = before_; }

    static constexpr std::array<uint8_t, 4> kPoison{204, 51, 153, 102};

    static sg_image make_attachment(sg_pixel_format format) {
        const bool depth = format == SG_PIXELFORMAT_DEPTH;
        return sg_make_image({.usage = {.color_attachment = !depth, .depth_stencil_attachment = depth},
                              .width = 2,
                              .height = 2,
                              .pixel_format = format});
    }

    static void run_pass(sg_image image, sg_load_action load, sg_store_action store, bool threaded = false) {
        sg_begin_pass(
            {.action = {.colors = {{.load_action = load, .store_action = store, .clear_value = {1, 0, 0, 1}}}},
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

TEST_F(Poisoning, OverwritesANewImage) {
    EXPECT_THAT(read(make_attachment(SG_PIXELFORMAT_RGBA8)), Each(kPoison));
    EXPECT_THAT(read<float>(make_attachment(SG_PIXELFORMAT_DEPTH)), Each(layer::kPoisonDepth));
}

TEST_F(Poisoning, OverwritesAnAttachmentThatIsNotLoadedOrNotStored) {
    // A transition from the UNDEFINED layout would poison the image too, so this uses a 3D image, which gfx.h never
    // discards that way.
    const sg_image image =
        sg_make_image({.type = SG_IMAGETYPE_3D, .usage = {.color_attachment = true}, .width = 2, .height = 2});
    run_pass(image, SG_LOADACTION_CLEAR, SG_STOREACTION_STORE);
    EXPECT_THAT(read(image), Each(std::array<uint8_t, 4>{255, 0, 0, 255}));
    run_pass(image, SG_LOADACTION_DONTCARE, SG_STOREACTION_STORE);
    EXPECT_THAT(read(image), Each(kPoison));
    run_pass(image, SG_LOADACTION_CLEAR, SG_STOREACTION_DONTCARE);
    EXPECT_THAT(read(image), Each(kPoison));
}

TEST_F(Poisoning, OverwritesAnAttachmentThatAResumedRenderingDoesNotStore) {
    const sg_image image = make_attachment(SG_PIXELFORMAT_RGBA8);
    run_pass(image, SG_LOADACTION_CLEAR, SG_STOREACTION_DONTCARE, /*threaded=*/true);
    const support::Logged logged = support::capture_log([&] { EXPECT_THAT(read(image), Each(kPoison)); });
    EXPECT_EQ(logged.items, support::Items{SGX_LOGITEM_CONTENTS_DISCARDED});
}

// Submits a command buffer that sets an event and writes a timestamp. The event shows whether the device has run it.
class MarkerSubmit {
public:
    MarkerSubmit() {
        const VkEventCreateInfo event_info{VK_STRUCTURE_TYPE_EVENT_CREATE_INFO};
        check(vkCreateEvent(test_device_.device, &event_info, nullptr, &event_), "vkCreateEvent");
        const VkFenceCreateInfo fence_info{VK_STRUCTURE_TYPE_FENCE_CREATE_INFO};
        check(vkCreateFence(test_device_.device, &fence_info, nullptr, &fence_), "vkCreateFence");
        const VkQueryPoolCreateInfo queries{
            .sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, .queryType = VK_QUERY_TYPE_TIMESTAMP, .queryCount = 1};
        check(vkCreateQueryPool(test_device_.device, &queries, nullptr, &queries_), "vkCreateQueryPool");
        const VkCommandPoolCreateInfo pool{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                           .queueFamilyIndex = test_device_.queue_family};
        check(vkCreateCommandPool(test_device_.device, &pool, nullptr, &pool_), "vkCreateCommandPool");

        VkCommandBufferSubmitInfo command_buffer_info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO};
        const VkCommandBufferAllocateInfo allocation{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                                     .commandPool = pool_,
                                                     .level = VK_COMMAND_BUFFER_LEVEL_PRIMARY,
                                                     .commandBufferCount = 1};
        check(vkAllocateCommandBuffers(test_device_.device, &allocation, &command_buffer_info.commandBuffer),
              "vkAllocateCommandBuffers");
        const VkCommandBufferBeginInfo begin{VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
        check(vkBeginCommandBuffer(command_buffer_info.commandBuffer, &begin), "vkBeginCommandBuffer");
        vkCmdSetEvent(command_buffer_info.commandBuffer, event_, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT);
        vkCmdResetQueryPool(command_buffer_info.commandBuffer, queries_, 0, 1);
        vkCmdWriteTimestamp2(command_buffer_info.commandBuffer, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, queries_, 0);
        check(vkEndCommandBuffer(command_buffer_info.commandBuffer), "vkEndCommandBuffer");
        const VkSubmitInfo2 submit{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
                                   .commandBufferInfoCount = 1,
                                   .pCommandBufferInfos = &command_buffer_info};
        check(vkQueueSubmit2(test_device_.queue, 1, &submit, fence_), "vkQueueSubmit2");
    }

    ~MarkerSubmit() {
        vkDeviceWaitIdle(test_device_.device);
        vkDestroyCommandPool(test_device_.device, pool_, nullptr);
        vkDestroyQueryPool(test_device_.device, queries_, nullptr);
        vkDestroyFence(test_device_.device, fence_, nullptr);
        vkDestroyEvent(test_device_.device, event_, nullptr);
    }

    void wait() const {
        check(vkWaitForFences(test_device_.device, 1, &fence_, VK_TRUE, UINT64_MAX), "vkWaitForFences");
    }
    bool has_run() const { return vkGetEventStatus(test_device_.device, event_) == VK_EVENT_SET; }
    VkResult poll() const { return vkGetFenceStatus(test_device_.device, fence_); }

    VkResult get_timestamp(VkQueryResultFlags flags) const {
        uint32_t ticks = 0;
        return vkGetQueryPoolResults(test_device_.device, queries_, 0, 1, sizeof(ticks), &ticks, sizeof(ticks), flags);
    }

private:
    const TestDevice& test_device_ = TestDevice::shared();
    VkEvent event_{};
    VkFence fence_{};
    VkQueryPool queries_{};
    VkCommandPool pool_{};
};

TEST(DeferredSubmits, AWaitRunsOnlyItsSubmitAndEarlierOnes) {
    const bool before = std::exchange(layer::defers_submissions(), true);
    const MarkerSubmit first, second, third;
    EXPECT_FALSE(first.has_run());
    second.wait();
    EXPECT_TRUE(first.has_run());
    EXPECT_TRUE(second.has_run());
    EXPECT_FALSE(third.has_run());
    third.wait();
    EXPECT_TRUE(third.has_run());
    layer::defers_submissions() = before;
}

TEST(DeferredSubmits, RunAfterRepeatedPollingOrAWaitForAQuery) {
    const bool before = std::exchange(layer::defers_submissions(), true);
    const MarkerSubmit first, second;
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
