// Resource use stays bounded in an application that never calls sg_commit, and the binding paths reuse their descriptor
// sets and buffers across frames.
#include "gfx/rendering/scene.h"
#include "support/fake_window.h"
#include "support/layer/profiles.h"

#include <set>

namespace scene {
namespace {

using layer::kMiB;

// A stage can hook each function only once. This stage does not hook either of the two functions below.
constexpr layer::Stage kStage = layer::Stage::profiles;

int allocated_command_buffers = 0;
std::vector<VkDeviceAddress> bound_addresses;

VkResult allocate_command_buffers(VkDevice device, const VkCommandBufferAllocateInfo* info, VkCommandBuffer* out) {
    allocated_command_buffers++;
    return NEXT(vkAllocateCommandBuffers)(device, info, out);
}

void bind_buffers(VkCommandBuffer cmd, uint32_t count, const VkDescriptorBufferBindingInfoEXT* infos) {
    bound_addresses.push_back(infos->address);
    NEXT(vkCmdBindDescriptorBuffersEXT)(cmd, count, infos);
}

const layer::Hooks hooks(kStage, {HOOK(vkAllocateCommandBuffers, allocate_command_buffers),
                                  HOOK(vkCmdBindDescriptorBuffersEXT, bind_buffers)});

VkDeviceSize descriptor_address_space = 0; // 0 keeps the driver's limit.

void get_properties(VkPhysicalDevice device, VkPhysicalDeviceProperties2* properties) {
    constexpr layer::Stage kStage = layer::Stage::counters;
    NEXT(vkGetPhysicalDeviceProperties2)(device, properties);
    auto* limits = layer::find_in_chain<VkPhysicalDeviceDescriptorBufferPropertiesEXT>(
        properties->pNext, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DESCRIPTOR_BUFFER_PROPERTIES_EXT);
    if (limits != nullptr && descriptor_address_space != 0) {
        limits->samplerDescriptorBufferAddressSpaceSize = descriptor_address_space;
    }
}

const layer::Hooks property_hooks(layer::Stage::counters, {HOOK(vkGetPhysicalDeviceProperties2, get_properties)});

int submits() {
    return spy().calls("vkQueueSubmit2");
}

using NeverCommitting = GfxTest;

TEST_F(NeverCommitting, BlockingReadsKeepTheSetCacheBounded) {
    start({.ext = {SGX_BINDINGPATH_DESCRIPTOR_SETS}});
    const sg_pipeline pipeline = make_pipeline(count_words_shader_desc);
    const sg_buffer source = make_buffer(Words(7), {.storage_buffer = true});
    const sg_buffer length = make_buffer(Words{0}, {.storage_buffer = true});
    const sg_view length_view = storage_view(length);
    int most_pools = 0;
    for (int round = 0; round < 80; round++) {
        std::vector<sg_view> views;
        sg_begin_pass({.compute = true});
        sg_apply_pipeline(pipeline);
        for (int i = 0; i < 50; i++) {
            views.push_back(storage_view(source));
            sg_apply_bindings({.views = {views.back(), length_view}});
            sg_dispatch(1, 1, 1);
        }
        sg_end_pass();
        ASSERT_EQ(read_words(length), Words{7});
        std::ranges::for_each(views, sg_destroy_view);
        most_pools =
            std::max(most_pools, spy().calls("vkCreateDescriptorPool") - spy().calls("vkDestroyDescriptorPool"));
    }
    EXPECT_EQ(spy().calls("vkAllocateDescriptorSets"), 4000);
    EXPECT_LE(most_pools, 6); // Keeping all 4,000 sets would take 16 pools.
}

TEST_F(NeverCommitting, OneLargeSubmissionDoesNotRaiseTheSetCacheLimitPermanently) {
    start({.ext = {SGX_BINDINGPATH_DESCRIPTOR_SETS}});
    const sg_pipeline pipeline = make_pipeline(triple_shader_desc);
    const sg_buffer buffer = make_buffer(Words{0}, {.storage_buffer = true});
    for (const int views : {1500, 1, 1, 1}) {
        sg_begin_pass({.compute = true});
        sg_apply_pipeline(pipeline);
        for (int i = 0; i < views; i++) {
            const sg_view view = storage_view(buffer);
            sg_apply_bindings({.views = {view}});
            sg_dispatch(1, 1, 1);
            sg_destroy_view(view);
        }
        sg_end_pass();
        ASSERT_EQ(read_words(buffer), Words{0});
    }
    EXPECT_EQ(spy().calls("vkCreateDescriptorPool") - spy().calls("vkDestroyDescriptorPool"), 1);
}

// A threaded pass takes two command buffers, whatever its size.
TEST_F(NeverCommitting, PassesReuseTheirCommandBuffers) {
    const sg_image target = make_target(1, 1);
    const sg_view attachment = color_view(target);
    allocated_command_buffers = 0;
    for (int pass = 0; pass < 1750; pass++) {
        sg_begin_pass({.action = {.colors = {clear_to(pass % 2 ? kGreen : kRed)}},
                       .attachments = {.colors = {attachment}},
                       .ext = {.threaded = true}});
        sg_end_pass();
    }
    EXPECT_GT(allocated_command_buffers, 1000);
    EXPECT_LE(allocated_command_buffers, 2100);
    EXPECT_EQ(picture(target), "G");
}

// A small pass is estimated to hold 8 KiB, so about 8,000 of them reach the backlog's limit of 64 MiB.
TEST_F(NeverCommitting, SmallPassesAreSubmittedInParts) {
    const sg_pipeline pipeline = make_pipeline(triple_shader_desc);
    const sg_buffer buffer = make_buffer(Words{1}, {.storage_buffer = true});
    const sg_view view = storage_view(buffer);
    allocated_command_buffers = 0;
    const int submits_before = submits();
    uint32_t expected = 1;
    for (int pass = 0; pass < 28000; pass++) {
        sg_begin_pass({.compute = true});
        if (pass % 400 == 0) {
            sg_apply_pipeline(pipeline);
            sg_apply_bindings({.views = {view}});
            sg_dispatch(1, 1, 1);
            expected *= 3;
        }
        sg_end_pass();
    }
    EXPECT_EQ(submits() - submits_before, 3);
    EXPECT_EQ(allocated_command_buffers, SG_NUM_INFLIGHT_FRAMES);
    EXPECT_EQ(read_words(buffer), Words{expected});
}

TEST_F(NeverCommitting, WritesReuseTheirStaging) {
    const sg_buffer buffer = sg_make_buffer({.size = 4 * kMiB, .usage = {.dynamic_update = true}});
    Bytes bytes = noise(4 * kMiB);
    for (int i = 0; i < 60; i++) {
        bytes[0] = static_cast<uint8_t>(i);
        const sg_range data = range_of(bytes);
        const sgx_buffer_region whole{.buffer = buffer};
        ASSERT_TRUE(sgx_write_buffer(&whole, &data));
        ASSERT_LE(sgx_query_memory().used, 150 * kMiB);
    }
    EXPECT_TRUE(same_bytes(read_bytes(buffer), bytes));
}

TEST_F(NeverCommitting, CancelledReadbacksFreeTheirMemory) {
    const sgx_readback_desc desc{.buffer = {.buffer = make_buffer(noise(4 * kMiB))}};
    for (int i = 0; i < 60; i++) {
        sgx_cancel_readback(sgx_start_readback(&desc));
        ASSERT_LE(sgx_query_memory().used, 150 * kMiB);
    }
}

using LargeFrames = GfxTest;

TEST_F(LargeFrames, AreSplitIntoSeveralSubmitsOnlyUntilTheirSizeIsKnown) {
    FakeWindow window(TestDevice::shared(), {.width = 2, .height = 1});
    for (const bool split : {true, false}) {
        const int submits_before = submits();
        sg_begin_pass({.action = {.colors = {clear_to(kBlue)}}, .swapchain = window.acquire()});
        fill(kRed, {.right = 2});
        sg_end_pass();
        for (int pass = 0; pass < 8800; pass++) { // Their estimated memory is just over 64 MiB.
            sg_begin_pass({.compute = true});
            sg_end_pass();
        }
        sg_commit();
        EXPECT_EQ(submits() - submits_before, split ? 2 : 1);
        EXPECT_EQ(picture(window.present(), 2), "RB");
    }
}

TEST_F(LargeFrames, AreNotSplitByTheCommitItself) {
    FakeWindow window(TestDevice::shared(), {.width = 2, .height = 1});
    const Bytes bytes(65 * kMiB);
    const sg_buffer buffer = sg_make_buffer({.size = bytes.size(), .usage = {.dynamic_update = true}});
    sg_begin_pass({.action = {.colors = {clear_to(kBlue)}}, .swapchain = window.acquire()});
    sg_end_pass();
    sg_update_buffer(buffer, range_of(bytes));
    sg_commit();
    EXPECT_EQ(submits(), 1);
    EXPECT_EQ(picture(window.present(), 2), "BB");
}

// Frames that draw with many different views.
class ManyViews : public GfxTest {
protected:
    static constexpr int kViews = 1500;

    void start_with(sgx_binding_path path) {
        start({.view_pool_size = 2 * kViews, .ext = {path}});
        const sg_image textures[] = {make_texture("R"), make_texture("G")};
        for (int i = 0; i < kViews; i++) {
            views.push_back(texture_view(textures[i % 2]));
        }
        sampler = sg_make_sampler(sg_sampler_desc{});
        pipeline = make_pipeline(show_shader_desc);
    }

    sg_image draw(int count) const {
        return render(1, 1, [&] {
            sg_apply_pipeline(pipeline);
            for (int i = 0; i < count; i++) {
                sg_apply_bindings({.views = {views[i]}, .samplers = {sampler}});
                draw_quad();
            }
        });
    }

    std::vector<sg_view> views;
    sg_sampler sampler{};
    sg_pipeline pipeline{};
};

TEST_F(ManyViews, KeepTheirSetsThroughFramesWithFewDrawsOrNone) {
    start_with(SGX_BINDINGPATH_DESCRIPTOR_SETS);
    draw(kViews);
    sg_commit();
    const int written = spy().calls("vkUpdateDescriptorSets");
    EXPECT_GE(written, kViews);

    for (int frame = 0; frame < 1000; frame++) {
        for (int i = 0; i < 2; i++) { // No descriptor set refers to these buffers.
            sg_destroy_buffer(sg_make_buffer({.size = 4, .usage = {.dynamic_update = true}}));
        }
        sg_commit();
    }
    for (int frame = 0; frame < 5; frame++) {
        EXPECT_EQ(picture(draw(1)), "R");
        sg_commit();
    }
    EXPECT_EQ(picture(draw(kViews)), "G");
    EXPECT_EQ(spy().calls("vkUpdateDescriptorSets"), written);
}

class ManyDescriptors : public ManyViews {
protected:
    void SetUp() override {
        if (!TestDevice::shared().descriptor_buffer.descriptorBuffer) {
            GTEST_SKIP() << "the device has no descriptor buffers";
        }
    }

    static size_t bytes_in_frame() { return sg_query_stats().cur_frame.vk.size_descriptor_buffer_writes; }
};

TEST_F(ManyDescriptors, MoveToALargerBufferInTheMiddleOfAPass) {
    start_with(SGX_BINDINGPATH_DESCRIPTOR_BUFFER);
    const sg_view blue = texture_view(make_texture("B"));
    bound_addresses.clear();
    const sg_image target = render(1, 1, [&] {
        sg_apply_pipeline(pipeline);
        for (int i = 0; bytes_in_frame() < kMiB; i++) {
            sg_apply_bindings({.views = {views[i % 2]}, .samplers = {sampler}});
            draw_quad();
        }
        sg_apply_bindings({.views = {blue}, .samplers = {sampler}});
        draw_quad();
    });
    EXPECT_EQ(picture(target), "B");
    EXPECT_EQ(bound_addresses.size(), 2u);
}

TEST_F(ManyDescriptors, SplitAFrameBeforeTheyFillTheAddressSpace) {
    descriptor_address_space = 128 * kMiB; // The specification's minimum.
    start_with(SGX_BINDINGPATH_DESCRIPTOR_BUFFER);
    descriptor_address_space = 0;
    while (bytes_in_frame() <= 16 * kMiB) {
        draw(kViews);
    }
    const sg_image last = draw(2);
    EXPECT_EQ(submits(), 1);
    EXPECT_EQ(picture(last), "G");
}

TEST_F(ManyDescriptors, NeedOneBindOfOneDescriptorBufferInEachPass) {
    start_with(SGX_BINDINGPATH_DESCRIPTOR_BUFFER);
    for (int frame = 0; frame < 4; frame++) { // The buffer grows to hold the frames in flight.
        draw(kViews);
        sg_commit();
    }
    bound_addresses.clear();
    for (int frame = 0; frame < 3; frame++) {
        EXPECT_EQ(picture(draw(kViews - frame)), frame % 2 == 0 ? "G" : "R");
        sg_commit();
    }
    ASSERT_EQ(bound_addresses.size(), 3u);
    EXPECT_EQ(std::set(bound_addresses.begin(), bound_addresses.end()).size(), 1u);
}

} // namespace
} // namespace scene
