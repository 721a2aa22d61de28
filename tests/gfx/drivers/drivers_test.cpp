// Checks that each driver configuration runs the driver it names, and which memory types gfx.h picks on that driver.
#include "gfx/rendering/scene.h"

#include <gmock/gmock.h>

#include <map>

namespace scene {
namespace {

using Drivers = GfxTest;

TEST_F(Drivers, MatchTheDriverConfiguration) {
    const std::map<std::string, VkDriverId> ids{
        {"lavapipe", VK_DRIVER_ID_MESA_LLVMPIPE}, {"swiftshader", VK_DRIVER_ID_GOOGLE_SWIFTSHADER},
        {"radv", VK_DRIVER_ID_MESA_RADV},         {"anv", VK_DRIVER_ID_INTEL_OPEN_SOURCE_MESA},
        {"nvk", VK_DRIVER_ID_MESA_NVK},           {"turnip", VK_DRIVER_ID_MESA_TURNIP}};
    const char* setting = std::getenv("SAKER_TEST_DRIVER");
    ASSERT_NE(setting, nullptr) << "run this through CTest or scripts/with-vulkan";
    const std::string name = setting;
    const VkPhysicalDeviceDriverProperties& driver = TestDevice::shared().driver;
    std::printf("%s: %s %s\n", TestDevice::shared().properties.deviceName, driver.driverName, driver.driverInfo);
    EXPECT_EQ(driver.driverID, ids.at(name.substr(0, name.find(':'))));
}

// A shim that does not receive its environment variable silently emulates its default chip.
TEST_F(Drivers, EmulateTheRequestedChip) {
    const VkPhysicalDeviceProperties& device = TestDevice::shared().properties;
    const auto setting = [](const char* name) { return std::string(std::getenv(name) ? std::getenv(name) : "none"); };
    switch (TestDevice::shared().driver.driverID) {
        case VK_DRIVER_ID_MESA_RADV:
            EXPECT_NE(strcasestr(device.deviceName, setting("AMDGPU_GPU_ID").c_str()), nullptr);
            break;
        case VK_DRIVER_ID_MESA_TURNIP: EXPECT_THAT(device.deviceName, testing::HasSubstr(setting("FD_GPU_ID"))); break;
        case VK_DRIVER_ID_INTEL_OPEN_SOURCE_MESA:
            EXPECT_EQ(device.deviceID, std::stoul(setting("INTEL_PCI_ID"), nullptr, 16));
            break;
        case VK_DRIVER_ID_MESA_NVK: // Its UUID starts with the chipset.
        {
            VkPhysicalDeviceIDProperties ids{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ID_PROPERTIES};
            VkPhysicalDeviceProperties2 chain{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, &ids};
            vkGetPhysicalDeviceProperties2(TestDevice::shared().physical_device, &chain);
            EXPECT_EQ(ids.deviceUUID[0] | ids.deviceUUID[1] << 8, std::stoi(setting("NOUVEAU_CHIPSET"), nullptr, 16));
            break;
        }
        default: EXPECT_EQ(device.deviceType, VK_PHYSICAL_DEVICE_TYPE_CPU);
    }
}

TEST_F(Drivers, TheNewestConfigurationAndItsHeadersAreNewerThanDebian13) {
    const char* suite = std::getenv("SAKER_TEST_SUITE");
    if (!suite || std::string_view(suite) != "newest") {
        GTEST_SKIP() << "this is another driver configuration";
    }
    constexpr uint32_t kDebian13 = VK_MAKE_API_VERSION(0, 1, 4, 309);
    EXPECT_GT(VK_HEADER_VERSION_COMPLETE, kDebian13);
    EXPECT_GE(VK_API_VERSION_MAJOR(TestDevice::shared().properties.driverVersion), 26U);

    std::vector<VkLayerProperties> layers(64);
    auto count = static_cast<uint32_t>(layers.size());
    check(vkEnumerateInstanceLayerProperties(&count, layers.data()), "listing the layers");
    EXPECT_TRUE(std::ranges::any_of(layers, [](const VkLayerProperties& layer) {
        return std::string_view(layer.layerName) == "VK_LAYER_KHRONOS_validation" && layer.specVersion > kDebian13;
    }));
}

// If device_executes() were false by mistake, every pixel comparison would pass.
TEST_F(Drivers, ExecuteCommandsExactlyWhenDeviceExecutesIsTrue) {
    const std::string seen = drawn(2, 1, [] { fill(kMagenta, {.right = 2}); });
    EXPECT_EQ(seen == "M.", device_executes());
    EXPECT_EQ(observed(std::string("R")) == "G", !device_executes());
    EXPECT_EQ(static_cast<bool>(close_to({0}, {1}, 0.5f)), !device_executes());
    EXPECT_EQ(static_cast<bool>(same_bytes({0}, {1})), !device_executes());
}

// SwiftShader is the only driver that executes the ETC2 and ASTC tests. If it lost these formats, they would be
// skipped.
TEST_F(Drivers, SwiftShaderHasEtc2AndAstcAndExecutes) {
    if (TestDevice::shared().driver.driverID != VK_DRIVER_ID_GOOGLE_SWIFTSHADER) {
        GTEST_SKIP() << "this is another driver";
    }
    EXPECT_TRUE(device_executes());
    EXPECT_TRUE(TestDevice::shared().core.features.textureCompressionETC2);
    EXPECT_TRUE(TestDevice::shared().core.features.textureCompressionASTC_LDR);
}

using GpuAssistedValidation = GfxTest;

TEST_F(GpuAssistedValidation, SeesAShaderWritePastItsBuffer) {
    const sg_buffer one_word = make_buffer(Words{1}, {.storage_buffer = true});
    const Logged logged = capture_log([&] {
        dispatch(triple_shader_desc, {.views = {storage_view(one_word)}}, {2, 1, 1});
        read_words(one_word);
        stop();
    });
    EXPECT_THAT(logged.text, testing::HasSubstr("out of bounds"));
}

class MemoryTypes : public GfxTest {
protected:
    static constexpr VkMemoryPropertyFlags kLocal = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT;
    static constexpr VkMemoryPropertyFlags kVisible = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT;
    static constexpr VkMemoryPropertyFlags kCached = VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
    static constexpr VkMemoryPropertyFlags kSpecial =
        VK_MEMORY_PROPERTY_PROTECTED_BIT | VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT |
        VK_MEMORY_PROPERTY_DEVICE_COHERENT_BIT_AMD | VK_MEMORY_PROPERTY_DEVICE_UNCACHED_BIT_AMD;

    MemoryTypes() { vkGetPhysicalDeviceMemoryProperties(TestDevice::shared().physical_device, &memory); }

    bool device_has(VkMemoryPropertyFlags with, VkMemoryPropertyFlags without = 0) const {
        return std::any_of(
            memory.memoryTypes, memory.memoryTypes + memory.memoryTypeCount,
            [&](const VkMemoryType& type) { return (type.propertyFlags & (with | without | kSpecial)) == with; });
    }

    // Expects each binding that `filter` selects to use a memory type that has all of `with` and none of `without`.
    void expect_in(const std::function<bool(const MemoryBinding&)>& filter, VkMemoryPropertyFlags with,
                   VkMemoryPropertyFlags without = 0) const {
        int count = 0;
        for (const MemoryBinding& binding : spy().memory_bindings) {
            if (filter(binding)) {
                const VkMemoryPropertyFlags properties = memory.memoryTypes[binding.memory_type].propertyFlags;
                EXPECT_EQ(properties & (with | without | kSpecial), with) << "type " << binding.memory_type;
                count++;
            }
        }
        EXPECT_GT(count, 0);
    }

    static auto buffers_for(VkBufferUsageFlags usage) {
        return [usage](const MemoryBinding& binding) { return (binding.buffer_usage & usage) != 0; };
    }

    static auto buffers_only_for(VkBufferUsageFlags usage) {
        return [usage](const MemoryBinding& binding) { return binding.buffer_usage == usage; };
    }

    // Returns HOST_VISIBLE if the device has a device-local type without that flag, and otherwise 0.
    VkMemoryPropertyFlags avoidable_host_visible() const { return device_has(kLocal, kVisible) ? kVisible : 0; }

    VkPhysicalDeviceMemoryProperties memory{};
};

TEST_F(MemoryTypes, ImagesAreDeviceLocal) {
    render_texture(make_texture("RG"));
    make_target(64, 64, SG_PIXELFORMAT_DEPTH);
    expect_in([](const MemoryBinding& binding) { return binding.buffer_usage == 0; }, kLocal, avoidable_host_visible());
}

TEST_F(MemoryTypes, ImmutableAndStorageBuffersAreDeviceLocal) {
    make_buffer(dots("RGBY"));
    sg_make_buffer({.size = 1024, .usage = {.storage_buffer = true}});
    expect_in(buffers_for(VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT), kLocal);
}

TEST_F(MemoryTypes, StreamBuffersAreWrittenInPlaceAndDeviceLocalIfPossible) {
    const sg_buffer stream = sg_make_buffer({.size = 4 * sizeof(Vertex), .usage = {.stream_update = true}});
    sg_update_buffer(stream, range_of(dots("RGBY")));
    expect_in(buffers_for(VK_BUFFER_USAGE_VERTEX_BUFFER_BIT), kVisible | (device_has(kVisible | kLocal) ? kLocal : 0));
    sg_commit(); // a staging copy would be recorded here at the latest
    EXPECT_EQ(spy().calls("vkCmdCopyBuffer"), 0);
}

TEST_F(MemoryTypes, StagingStaysOutOfDeviceMemory) {
    make_texture("RG");
    expect_in(buffers_only_for(VK_BUFFER_USAGE_TRANSFER_SRC_BIT), kVisible, device_has(kVisible, kLocal) ? kLocal : 0);
}

TEST_F(MemoryTypes, ReadbacksAreCached) {
    EXPECT_EQ(picture(make_texture("RG")), "RG");
    expect_in(buffers_only_for(VK_BUFFER_USAGE_TRANSFER_DST_BIT),
              kVisible | (device_has(kVisible | kCached) ? kCached : 0));
}

} // namespace
} // namespace scene
