// saker on the test layer's device profiles: device selection, features, limits and memory types.
#include "gfx/devices/run_window.h"
#include "gfx/rendering/scene.h"
#include "support/layer/profiles.h"

#include "groups.glsl.h"

#include <gmock/gmock.h>

namespace scene {
namespace {

using namespace layer;
using testing::HasSubstr;

constexpr size_t kKiB = 1024;

class ProfileTest : public GfxTest {
protected:
    void SetUp() override {}

    void TearDown() override {
        stop();
        unsetenv("SAKER_DEVICE");
        EXPECT_EQ(memory_use().allocations, 0);
    }

    static void start_on(const std::vector<DeviceProfile>& devices, const sg_desc& desc = {}) {
        profiles() = devices;
        start_windowless(desc);
    }

    static std::string device_name() {
        VkPhysicalDeviceProperties properties;
        const void* device = sg_query_desc().environment.vulkan.physical_device;
        vkGetPhysicalDeviceProperties(static_cast<VkPhysicalDevice>(const_cast<void*>(device)), &properties);
        return properties.deviceName;
    }

    static void expect_drawing() { EXPECT_EQ(picture(render_texture(make_texture("RG"))), "RG"); }

    // Expects the setup to fail with exactly one message, and returns that message.
    static std::string setup_error(const std::vector<DeviceProfile>& devices) {
        profiles() = devices;
        const Logged logged = capture_log([] { EXPECT_FALSE(sgx_setup_windowless({.logger = strict_logger()})); });
        EXPECT_EQ(logged.items, Items{SGX_LOGITEM_NO_DEVICE});
        return logged.text;
    }

    static sg_buffer make_stream_buffer(size_t size) {
        return sg_make_buffer({.size = size, .usage = {.stream_update = true}});
    }

    static std::string stream_and_draw(sg_buffer buffer, const std::string& picture) {
        sg_update_buffer(buffer, range_of(dots(picture)));
        return support::picture(render_dots(buffer));
    }
};

using Choice = ProfileTest;

const DeviceProfile kCpu{.name = "Slow CPU", .type = VK_PHYSICAL_DEVICE_TYPE_CPU};
const DeviceProfile kIntegrated{.name = "Small Chip"};
const DeviceProfile kDiscrete{.name = "Big Card 4090", .type = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU};
const DeviceProfile kOld{.name = "Old Card", .type = kDiscrete.type, .api_version = VK_API_VERSION_1_2};

TEST_F(Choice, PicksTheBestSuitableDevice) {
    start_on({kCpu, kIntegrated, kDiscrete});
    EXPECT_EQ(device_name(), kDiscrete.name);
    expect_drawing();
    start_on({kCpu, kOld, kIntegrated});
    EXPECT_EQ(device_name(), kIntegrated.name);
}

TEST_F(Choice, FollowsTheEnvironmentByIndexOrName) {
    for (const auto& [pattern, name] :
         {std::pair{"0", kCpu.name}, {"small", kIntegrated.name}, {"4090", kDiscrete.name}}) {
        setenv("SAKER_DEVICE", pattern, 1);
        start_on({kCpu, {.name = "Other Card", .type = kDiscrete.type}, kIntegrated, kDiscrete});
        EXPECT_EQ(device_name(), name);
    }
}

TEST_F(Choice, WithoutASuitableDeviceOneMessageListsWhatEachLacks) {
    EXPECT_THAT(setup_error({kOld, {.name = "Calculator", .draws = false, .dynamic_rendering = false}}),
                HasSubstr("no suitable Vulkan device:\n"
                          "  0: Old Card lacks Vulkan 1.3 (it has 1.2)\n"
                          "  1: Calculator lacks a queue for graphics and compute, dynamicRendering"));
    EXPECT_THAT(setup_error({}), HasSubstr("no installed Vulkan driver finds a device"));
}

TEST_F(Choice, SkipsDevicesThatCannotPresent) {
    const DeviceProfile headless{.name = "Headless", .type = kDiscrete.type, .presents = false};
    const DeviceProfile bare{
        .name = "Bare", .type = kDiscrete.type, .hidden_extensions = {VK_KHR_SWAPCHAIN_EXTENSION_NAME}};
    std::string chosen;
    run_window({headless, bare, kCpu, kIntegrated}, {}, [&] { chosen = device_name(); });
    EXPECT_EQ(chosen, kIntegrated.name);

    const Logged logged = capture_log([&] { run_window({headless, bare}, {}, [] { ADD_FAILURE(); }); });
    EXPECT_EQ(logged.items.size(), 1u);
    EXPECT_THAT(logged.text, HasSubstr("  0: Headless lacks a queue that can present to this window\n"
                                       "  1: Bare lacks VK_KHR_swapchain"));
}

using Features = ProfileTest;

TEST_F(Features, TheWindowAndPipelinesUseTheSameSupportedDepthFormat) {
    for (const auto& [hidden, format] : {std::pair{VK_FORMAT_D24_UNORM_S8_UINT, SAPP_PIXELFORMAT_DEPTH_STENCIL},
                                         {VK_FORMAT_D32_SFLOAT_S8_UINT, SAPP_PIXELFORMAT_DEPTH_STENCIL},
                                         {VK_FORMAT_D32_SFLOAT, SAPP_PIXELFORMAT_DEPTH}}) {
        DeviceProfile profile = discrete_profile();
        profile.hidden_formats = {hidden};
        Pixels row(64);
        run_window({profile}, {.depth_format = format}, [&] {
            const sg_pipeline pipeline =
                make_pipeline(fill_shader_desc, {.depth = {.compare = SG_COMPAREFUNC_LESS, .write_enabled = true}});
            sg_begin_pass({.swapchain = sglue_swapchain()});
            fill(pipeline, kGreen, {.right = 2, .z = 0.25f});
            fill(pipeline, kWhite, {.z = 0.5f});
            sg_end_pass();
            Pixels all(size_t{64} * 64);
            EXPECT_TRUE(sgx_read_image({.swapchain = true}, all.data(), range_of(all).size));
            std::copy_n(all.begin(), row.size(), row.begin());
        });
        EXPECT_EQ(picture(row, 64), std::string(32, 'G') + std::string(32, 'W')) << hidden;
    }
}

// Expects `make` to create a resource in the FAILED state, and returns the logged items.
template <typename Make>
Items failure_of(Make make) {
    return capture_log([&] { EXPECT_EQ(make(), SG_RESOURCESTATE_FAILED); }).items;
}

Items pipeline_failure(const sg_pipeline_desc& desc) {
    return failure_of([&] { return sg_query_pipeline_state(make_pipeline(fill_shader_desc, desc)); });
}

TEST_F(Features, MissingFeaturesAreNotReportedAndUsingThemFails) {
    start_on({minimum_profile()});
    const sg_features features = sg_query_features();
    EXPECT_FALSE(features.dual_source_blending);
    EXPECT_FALSE(features.mrt_independent_blend_state);
    EXPECT_FALSE(features.vertexformat_int10_n2);
    EXPECT_FALSE(sg_query_pixelformat(SG_PIXELFORMAT_R16).sample);
    EXPECT_FALSE(sg_query_pixelformat(SG_PIXELFORMAT_RGBA32F).filter);
    EXPECT_FALSE(sg_query_pixelformat(SG_PIXELFORMAT_R32UI).msaa);
    EXPECT_EQ(sg_query_limits().max_image_size_2d, 4096);
    EXPECT_EQ(sg_query_limits().max_color_attachments, 4);

    const Items unsupported{SGX_LOGITEM_FORMAT_UNSUPPORTED}, exceeded{SGX_LOGITEM_LIMIT_EXCEEDED};
    EXPECT_EQ(pipeline_failure({.colors = {{.pixel_format = SG_PIXELFORMAT_RGBA32F, .blend = {true}}}}), unsupported);
    EXPECT_EQ(pipeline_failure({.color_count = 5}), exceeded);
    EXPECT_EQ(pipeline_failure({.colors = {{.pixel_format = SG_PIXELFORMAT_R32UI}}, .sample_count = 4}), exceeded);
    EXPECT_EQ(failure_of([] { return sg_query_image_state(make_target(4097, 1)); }), exceeded);

    sg_make_sampler({.min_filter = SG_FILTER_LINEAR,
                     .mag_filter = SG_FILTER_LINEAR,
                     .mipmap_filter = SG_FILTER_LINEAR,
                     .max_anisotropy = 16});
    EXPECT_FALSE(spy().samplers.back().anisotropyEnable);
    expect_drawing();
}

TEST_F(Features, AWorkgroupThatIsTooLargeIsRefused) {
    start_on({minimum_profile()});
    const sg_shader_desc* square = square_shader_desc(SG_BACKEND_VULKAN);
    EXPECT_EQ(failure_of([&] { return sg_query_shader_state(sg_make_shader(square)); }),
              Items{SGX_LOGITEM_LIMIT_EXCEEDED});
    const sg_buffer counter = make_buffer(Words{0}, {.storage_buffer = true});
    dispatch(largest_shader_desc, {.views = {storage_view(counter)}}, {1, 1, 1});
    EXPECT_EQ(read_words(counter), Words{128});
}

TEST_F(Features, DescriptorsBeyondTheSamplerRangeUseSeveralBuffers) {
    DeviceProfile profile = discrete_profile();
    profile.sampler_descriptor_range = 256 * kKiB;
    start_on({profile});
    const sg_view views[] = {texture_view(make_texture("R")), texture_view(make_texture("G"))};
    const sg_sampler sampler = sg_make_sampler(sg_sampler_desc{});
    const std::string seen = drawn(1, 1, [&] {
        sg_apply_pipeline(make_pipeline(show_shader_desc));
        for (int i = 0; i < 1200; i++) {
            sg_apply_bindings({.views = {views[i % 2]}, .samplers = {sampler}});
            draw_quad();
        }
    });
    EXPECT_EQ(seen, "G");
    EXPECT_EQ(sgx_query_binding_path(), SGX_BINDINGPATH_DESCRIPTOR_BUFFER);
    EXPECT_GT(sg_query_stats().cur_frame.vk.size_descriptor_buffer_writes, 2 * profile.sampler_descriptor_range);
}

using Samplers = ProfileTest;

sg_sampler numbered_sampler(int number) {
    return sg_make_sampler({.max_lod = static_cast<float>(number + 1)});
}

TEST_F(Samplers, EqualOnesAreSharedAndOneTooManyIsRefused) {
    start_on({minimum_profile()}, {.sampler_pool_size = 9000});
    for (int i = 0; i < 8000; i++) {
        ASSERT_EQ(sg_query_sampler_state(numbered_sampler(i % 4000)), SG_RESOURCESTATE_VALID);
    }
    EXPECT_EQ(spy().samplers.size(), 4000u);
    EXPECT_EQ(failure_of([] { return sg_query_sampler_state(numbered_sampler(4000)); }),
              Items{SGX_LOGITEM_LIMIT_EXCEEDED});
}

TEST_F(Samplers, DestroyedOnesDoNotCountAgainstTheLimit) {
    start_on({minimum_profile()});
    for (int i = 0; i < 4100; i++) {
        const sg_sampler sampler = numbered_sampler(i);
        ASSERT_EQ(sg_query_sampler_state(sampler), SG_RESOURCESTATE_VALID) << i;
        sg_destroy_sampler(sampler);
    }
    expect_drawing();
}

using Memory = ProfileTest;

// The test layer reports an error if an image and a buffer come within bufferImageGranularity of each other.
TEST_F(Memory, MoreResourcesThanTheAllocationLimitShareFewAllocations) {
    constexpr int kEach = 2100;
    start_on({discrete_profile()}, {.buffer_pool_size = kEach + 8, .image_pool_size = kEach + 8});
    sg_buffer buffer{};
    sg_image image{};
    for (int i = 0; i < kEach; i++) {
        buffer =
            i % 100 == 99 ? make_buffer(dots("RGBY")) : sg_make_buffer({.size = 64, .usage = {.dynamic_update = true}});
        image = i % 100 == 99 ? make_texture("CM") : make_target(2, 2);
    }
    EXPECT_LT(memory_use().allocations, 16);
    EXPECT_EQ(picture(render_dots(buffer)), "RGBY");
    EXPECT_EQ(picture(render_texture(image)), "CM");
}

TEST_F(Memory, EachPurposeGetsItsType) {
    start_on({discrete_profile()});
    const Bytes bytes = noise(3 * kMiB + 1);
    const sg_buffer buffer = make_buffer(bytes);
    const sg_image image = sg_make_image({.usage = {.stream_update = true}, .width = 512, .height = 512});
    sg_update_image(image, {{range_of(noise(kMiB))}});
    EXPECT_GE(memory_use().bytes[kDeviceOnly], 4 * kMiB);
    EXPECT_GE(memory_use().bytes[kUpload], 2 * kMiB);
    EXPECT_EQ(memory_use().bytes[kReadback], 0u);

    EXPECT_TRUE(same_bytes(read_bytes(buffer), bytes));
    EXPECT_GT(memory_use().bytes[kReadback], 3 * kMiB);
    EXPECT_EQ(memory_use().bytes[kVisibleLocal] + memory_use().bytes[kSystemOnly], 0u);

    EXPECT_EQ(stream_and_draw(make_stream_buffer(kMiB), "RGBY"), "RGBY");
    EXPECT_GE(memory_use().bytes[kVisibleLocal], 2 * kMiB);
}

TEST_F(Memory, AFullVisibleHeapFallsBackToSmallerBlocksThenToAnotherType) {
    DeviceProfile profile = discrete_profile();
    profile.external_usage[kVisibleHeap] = (256 - 10) * kMiB;
    start_on({profile});
    std::vector<sg_buffer> buffers;
    while (memory_use().bytes[kUpload] == 0 && buffers.size() < 100) {
        buffers.push_back(make_stream_buffer(128 * kKiB));
    }
    // Blocks that only doubled would stop at 1 + 2 + 4 MiB.
    EXPECT_GT(memory_use().failed_allocations, 0);
    EXPECT_EQ(memory_use().bytes[kVisibleLocal], 10 * kMiB);
    EXPECT_EQ(stream_and_draw(buffers.front(), "RGBY"), "RGBY");
    EXPECT_EQ(stream_and_draw(buffers.back(), "CMWR"), "CMWR");
    expect_drawing();
}

TEST_F(Memory, AFullDeviceHeapFallsBackToSystemMemoryThenFails) {
    DeviceProfile profile = discrete_profile();
    profile.heap_sizes[kDeviceHeap] = 24 * kMiB;
    profile.heap_sizes[kSystemHeap] = 30 * kMiB;
    start_on({profile}, {.vulkan = {.copy_staging_buffer_size = 4096}});
    const sg_image first = make_target(2048, 2048), second = make_target(2048, 2048);
    EXPECT_GE(memory_use().bytes[kDeviceOnly], 16 * kMiB);
    EXPECT_GE(memory_use().bytes[kSystemOnly], 16 * kMiB);
    EXPECT_EQ(failure_of([] { return sg_query_image_state(make_target(2048, 2048)); }),
              Items{SG_LOGITEM_VULKAN_ALLOC_IMAGE_DEVICE_MEMORY_FAILED});

    // Memory of destroyed resources can be reused within the same frame, and is preferred to a slower memory type.
    const sg_image earlier = render_dots(make_buffer(dots("RGBY")));
    sg_destroy_image(first);
    sg_destroy_image(second);
    EXPECT_EQ(sg_query_image_state(make_target(2048, 2048)), SG_RESOURCESTATE_VALID);
    EXPECT_GE(memory_use().bytes[kDeviceOnly], 16 * kMiB);
    EXPECT_EQ(memory_use().bytes[kSystemOnly], 0u);
    EXPECT_EQ(picture(earlier), "RGBY");
    expect_drawing();
}

TEST_F(Memory, WriteCombinedMemoryIsNeverRead) {
    if (!kCanTrapReads) {
        GTEST_SKIP() << "the layer can trap reads only on x86-64";
    }
    DeviceProfile profile = discrete_profile();
    profile.traps_reads = true;
    start_on({profile}, {.vulkan = {.copy_staging_buffer_size = 4096}});
    const sg_buffer stream = make_stream_buffer(kKiB);
    const sg_buffer dynamic = sg_make_buffer({.size = kKiB, .usage = {.dynamic_update = true}});
    const sg_image image = sg_make_image({.usage = {.stream_update = true}, .width = 4, .height = 1});
    for (const char* colors : {"RGBY", "CMWR", "GGBB"}) {
        EXPECT_EQ(stream_and_draw(stream, colors), colors);
        EXPECT_EQ(stream_and_draw(dynamic, colors), colors);
        EXPECT_TRUE(same_bytes(read_bytes(make_buffer(noise(99))), noise(99)));
        sg_update_image(image, {{range_of(pixels_of(colors))}});
        EXPECT_EQ(picture(render_texture(image)), colors);
        read_bytes(stream);
        sg_commit();
        sg_append_buffer(stream, range_of(dots(colors)));
        sg_append_buffer(stream, range_of(dots("WWWW")));
        EXPECT_EQ(picture(render_dots(stream)), colors);
        sg_commit();
    }
    const sg_image painted = sg_make_image({.usage = {.storage_image = true}, .width = 1, .height = 1});
    const paint_params_t paint = paint_with(to_vec4(kBlue));
    dispatch(paint_2d_shader_desc, {.views = {storage_view(painted)}}, {1, 1, 1}, &paint);
    EXPECT_EQ(picture(painted), "B");
    EXPECT_EQ(memory_use().uncached_reads, 0);
}

// Tests the layer itself, since the tests above rely on its emulation of non-coherent and uncached memory.
TEST_F(Memory, TheLayerKeepsStaleBytesUntilInvalidatedAndCountsUncachedReads) {
    DeviceProfile profile = discrete_profile();
    profile.traps_reads = true;
    profiles() = {profile};
    const TestDevice test_device(TestDevice::Features::required);
    for (const MemoryType type : {kReadback, kUpload}) {
        const VkMemoryAllocateInfo info{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, 4096, type};
        VkMappedMemoryRange range{.sType = VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE, .size = VK_WHOLE_SIZE};
        void* mapped = nullptr;
        check(vkAllocateMemory(test_device.device, &info, nullptr, &range.memory), "vkAllocateMemory");
        check(vkMapMemory(test_device.device, range.memory, 0, VK_WHOLE_SIZE, 0, &mapped), "vkMapMemory");
        volatile int& word = *static_cast<int*>(mapped);
        word = 1;
        vkFlushMappedMemoryRanges(test_device.device, 1, &range);
        word = 2;
        vkInvalidateMappedMemoryRanges(test_device.device, 1, &range);
        const int seen = word;
        EXPECT_EQ(seen, type == kReadback ? 1 : 2);
        EXPECT_EQ(memory_use().uncached_reads, type == kUpload && kCanTrapReads ? 1 : 0);
        vkFreeMemory(test_device.device, range.memory, nullptr);
    }
}

// Checks that the validation layer is above the test layer. Its CTest entry expects a validation error.
TEST(LayerOrder, ValidationEnforcesTheLimitsOfTheProfile) {
    profiles() = {minimum_profile()};
    const TestDevice test_device(TestDevice::Features::required);
    const VkPushConstantRange range{VK_SHADER_STAGE_VERTEX_BIT, 0, 132};
    const VkPipelineLayoutCreateInfo info{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                          .pushConstantRangeCount = 1,
                                          .pPushConstantRanges = &range};
    VkPipelineLayout layout = VK_NULL_HANDLE;
    EXPECT_THAT(capture_log([&] { vkCreatePipelineLayout(test_device.device, &info, nullptr, &layout); }).text,
                HasSubstr("maxPushConstantsSize"));
    vkDestroyPipelineLayout(test_device.device, layout, nullptr);
}

} // namespace
} // namespace scene
