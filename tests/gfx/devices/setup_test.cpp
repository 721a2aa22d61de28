// How sg_setup handles invalid or extreme descs, and pipeline cache data that is too short.
#include "gfx/rendering/scene.h"
#include "support/layer/profiles.h"

#include <gmock/gmock.h>

#include <climits>
#include <filesystem>
#include <fstream>
#include <unistd.h>

namespace scene {
namespace {

using testing::HasSubstr;

class SetupDesc : public GfxTest {
protected:
    void SetUp() override { layer::profiles().reset(); }

    void TearDown() override {
        stop();
        layer::profiles().reset();
    }

    static Logged set_up_on(const sg_vulkan_environment& vulkan) {
        stop();
        const sg_desc desc{.logger = strict_logger(),
                           .environment = {.defaults = {.depth_format = SG_PIXELFORMAT_NONE}, .vulkan = vulkan}};
        return capture_log([&] { spy_on([&] { sg_setup(desc); }); });
    }

    static void expect_setup_error(const sg_vulkan_environment& vulkan, const std::string& reason) {
        const Logged logged = set_up_on(vulkan);
        EXPECT_EQ(logged.items, Items{SGX_LOGITEM_NO_DEVICE});
        EXPECT_THAT(logged.text, HasSubstr(reason));
        EXPECT_FALSE(sg_isvalid());
    }

    // Exercises each budget: copy staging, stream staging, uniforms and descriptors.
    static void expect_working() {
        EXPECT_TRUE(same_bytes(read_bytes(make_buffer(noise(5000))), noise(5000)));
        const sg_image image = sg_make_image({.usage = {.stream_update = true}, .width = 2, .height = 1});
        sg_update_image(image, {{range_of(pixels_of("RG"))}});
        EXPECT_EQ(picture(render_texture(image)), "RG");
        sg_commit();
    }

    static sg_desc with_budgets(int bytes) { return {.uniform_buffer_size = bytes, .vulkan = {bytes, bytes, bytes}}; }
};

TEST_F(SetupDesc, TinyAndHugeBudgetsWork) {
    for (const int bytes : {1, 1023, INT_MAX}) {
        SCOPED_TRACE(bytes);
        start(with_budgets(bytes));
        expect_working();
    }
}

TEST_F(SetupDesc, HugeBudgetsAreClampedToTheDevice) {
    layer::DeviceProfile small_heap = layer::discrete_profile();
    small_heap.heap_sizes[layer::kSystemHeap] = 32 * layer::kMiB;
    for (const layer::DeviceProfile& profile : {layer::minimum_profile(), small_heap}) {
        layer::profiles() = {profile};
        start_windowless(with_budgets(INT_MAX));
        expect_working();
    }
}

TEST_F(SetupDesc, NegativeBudgetsAreNamedAndGetTheirDefaults) {
    const Logged logged = capture_log([] { start(with_budgets(INT_MIN)); });
    EXPECT_EQ(logged.items, Items(4, SGX_LOGITEM_INVALID_ARGUMENT));
    for (const char* name : {"uniform", "copy_staging", "stream_staging", "descriptor"}) {
        EXPECT_THAT(logged.text, HasSubstr(std::string(name) + "_buffer_size is -2147483648"));
    }
    EXPECT_EQ(sg_query_desc().vulkan.descriptor_buffer_size, 16 << 20);
    expect_working();
}

TEST_F(SetupDesc, OtherMembersOutOfRangeAreNamedAndGetTheirDefaults) {
    const auto no_memory = [](size_t, void*) -> void* { return nullptr; };
    const auto no_gpu_memory = [](const sgx_gpu_memory_request*, sgx_gpu_memory*, void*) { return false; };
    const std::pair<sg_desc, const char*> cases[] = {
        {{.max_commit_listeners = -1}, "max_commit_listeners is -1"},
        {{.allocator = {.alloc_fn = no_memory}}, ": allocator needs both"},
        {{.ext = {.gpu_allocator = {.alloc_fn = no_gpu_memory}}}, "ext.gpu_allocator needs both"},
        {{.environment = {.defaults = {.sample_count = -4}}}, "sample_count is -4"},
        {{.environment = {.defaults = {.color_format = static_cast<sg_pixel_format>(999)}}}, "color_format is 999"},
        {{.ext = {.binding_path = static_cast<sgx_binding_path>(7)}}, "binding_path is 7"},
    };
    for (const auto& row : cases) {
        const Logged logged = capture_log([&] { start(row.first); });
        EXPECT_EQ(logged.items.size(), 1u);
        EXPECT_THAT(logged.text, HasSubstr(row.second));
        expect_working();
    }
}

TEST_F(SetupDesc, ANullDescIsAnError) {
    testing::internal::CaptureStderr();
    EXPECT_FALSE(sgx_setup_windowless(nullptr));
    EXPECT_THAT(testing::internal::GetCapturedStderr(), HasSubstr("sgx_setup_windowless: desc is null"));
}

TEST_F(SetupDesc, AMissingHandleIsNamed) {
    using Vulkan = sg_vulkan_environment;
    for (const auto& [member, name] : {std::pair{&Vulkan::instance, "instance"},
                                       {&Vulkan::physical_device, "physical_device"},
                                       {&Vulkan::device, "device"},
                                       {&Vulkan::queue, "queue"}}) {
        Vulkan vulkan = TestDevice::shared().environment();
        vulkan.*member = nullptr;
        expect_setup_error(vulkan, std::string("environment.vulkan.") + name + " is null");
    }
}

TEST_F(SetupDesc, AQueueFamilyOutOfRangeIsNamedAndCorrected) {
    volkLoadInstance(TestDevice::shared().instance);
    for (const bool with_create_info : {true, false}) {
        sg_vulkan_environment vulkan = TestDevice::shared().environment();
        vulkan.queue_family_index = 77;
        vulkan.ext.device_create_info = with_create_info ? vulkan.ext.device_create_info : nullptr;
        const Logged logged = set_up_on(vulkan);
        EXPECT_EQ(logged.items, Items{SGX_LOGITEM_INVALID_ARGUMENT});
        EXPECT_THAT(logged.text, HasSubstr("queue_family_index is 77"));
        EXPECT_EQ(sg_query_desc().environment.vulkan.queue_family_index, TestDevice::shared().queue_family);
        expect_working();
    }
}

TEST_F(SetupDesc, TheRequiredFeaturesMustBeInTheCreateInfoInEitherForm) {
    volkLoadInstance(TestDevice::shared().instance);
    sg_vulkan_environment vulkan = TestDevice::shared().environment();
    VkPhysicalDeviceDynamicRenderingFeatures rendering{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES,
                                                       nullptr, VK_TRUE};
    VkPhysicalDeviceSynchronization2Features barriers{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SYNCHRONIZATION_2_FEATURES,
                                                      nullptr, VK_TRUE};
    const VkDeviceCreateInfo info{VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, &rendering};
    vulkan.ext.device_create_info = &info;
    expect_setup_error(vulkan, "does not enable synchronization2");

    rendering.pNext = &barriers;
    EXPECT_EQ(set_up_on(vulkan).items, Items{});
    expect_working();
    stop();
}

// Hooks below the validation layer. They change the driver's answers while a test sets the variables below.
// A stage can hook each function only once, and this stage hooks none of these functions.
constexpr layer::Stage kStage = layer::Stage::poison;
bool report_vulkan_1_2 = false;
bool report_no_graphics = false;
std::optional<size_t> reported_cache_size;
std::optional<size_t> initial_cache_size;

void get_properties(VkPhysicalDevice device, VkPhysicalDeviceProperties* out) {
    NEXT(vkGetPhysicalDeviceProperties)(device, out);
    out->apiVersion = report_vulkan_1_2 ? VK_API_VERSION_1_2 : out->apiVersion;
}

void get_families(VkPhysicalDevice device, uint32_t* count, VkQueueFamilyProperties* out) {
    NEXT(vkGetPhysicalDeviceQueueFamilyProperties)(device, count, out);
    for (uint32_t i = 0; report_no_graphics && out != nullptr && i < *count; i++) {
        out[i].queueFlags &= ~VkQueueFlags{VK_QUEUE_GRAPHICS_BIT};
    }
}

VkResult get_cache(VkDevice device, VkPipelineCache cache, size_t* size, void* data) {
    if (!reported_cache_size) {
        return NEXT(vkGetPipelineCacheData)(device, cache, size, data);
    }
    *size = *reported_cache_size;
    if (data != nullptr) {
        std::memset(data, 0, *size);
    }
    return VK_SUCCESS;
}

VkResult create_cache(VkDevice device, const VkPipelineCacheCreateInfo* info, const VkAllocationCallbacks* allocator,
                      VkPipelineCache* out) {
    initial_cache_size = info->initialDataSize;
    return NEXT(vkCreatePipelineCache)(device, info, allocator, out);
}

const layer::Hooks hooks(kStage, {HOOK(vkGetPhysicalDeviceProperties, get_properties),
                                  HOOK(vkGetPhysicalDeviceQueueFamilyProperties, get_families),
                                  HOOK(vkGetPipelineCacheData, get_cache), HOOK(vkCreatePipelineCache, create_cache)});

TEST_F(SetupDesc, AnUnsuitableDeviceOrQueueIsRejected) {
    const sg_vulkan_environment vulkan = TestDevice::shared().environment();
    report_vulkan_1_2 = true;
    expect_setup_error(vulkan, "lacks Vulkan 1.3 (it has 1.2)");
    report_vulkan_1_2 = false;

    report_no_graphics = true;
    expect_setup_error(vulkan, "must do graphics and compute");
    report_no_graphics = false;
}

class ShortPipelineCache : public SetupDesc {
protected:
    ~ShortPipelineCache() override {
        reported_cache_size.reset();
        std::filesystem::remove(path);
    }

    void open() const { start({.ext = {.pipeline_cache_path = path.c_str()}}); }

    const std::string path = std::filesystem::temp_directory_path() / ("saker-short-" + std::to_string(getpid()));
};

TEST_F(ShortPipelineCache, IsNotSaved) {
    for (const size_t size : {0u, 20u, 31u, 32u}) {
        reported_cache_size = size;
        open();
        EXPECT_EQ(drawn(1, 1, [] { fill(kRed); }), "R");
        EXPECT_TRUE(sgx_save_pipeline_cache());
        stop();
        EXPECT_EQ(std::filesystem::exists(path), size == 32) << size;
    }
}

// Release 1.1.0 wrote such files.
TEST_F(ShortPipelineCache, IsNotPassedToTheDriver) {
    const VkPhysicalDeviceProperties& device = TestDevice::shared().properties;
    constexpr uint64_t kSize = 20;
    uint64_t checksum = 0xCBF29CE484222325u; // FNV-1a, of zeroes
    for (uint64_t i = 0; i < kSize; i++) {
        checksum *= 0x100000001B3u;
    }
    std::ofstream file(path, std::ios::binary);
    const auto put = [&](const auto& value) { file.write(reinterpret_cast<const char*>(&value), sizeof(value)); };
    put("sakerpc");
    put(std::array<uint32_t, 4>{1, device.vendorID, device.deviceID, device.driverVersion});
    put(device.pipelineCacheUUID);
    put(std::array{kSize, checksum});
    put(std::array<char, kSize>{});
    file.close();

    initial_cache_size.reset();
    open();
    EXPECT_EQ(initial_cache_size, 0u);
}

} // namespace
} // namespace scene
