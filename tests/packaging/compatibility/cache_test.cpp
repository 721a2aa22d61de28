// Loads pipeline cache files that release 1.1.0 wrote on Mesa 25.0.7. The test layer reports the identity of the device
// that each file was written for, and records the data that reaches the driver.
#include "support/layer/profiles.h"
#include "support/files.h"

#include <gfx.h>
#include <gmock/gmock.h>
#include <unistd.h>

namespace {

namespace fs = std::filesystem;

constexpr size_t kFileHeaderSize = 56;
constexpr uint32_t kMesaVersion = VK_MAKE_API_VERSION(0, 25, 0, 7);

constexpr layer::Identity kRadv{.vendor_id = 0x1002,
                                .device_id = 0x73BF,
                                .driver_version = kMesaVersion,
                                .pipeline_cache_uuid = {0x36, 0xA6, 0xE0, 0xF2, 0xAA, 0x9A, 0xC6, 0xA9, 0x63, 0x5D,
                                                        0x64, 0x15, 0x14, 0xDE, 0x35, 0x2E}};
constexpr layer::Identity kLavapipe{
    .vendor_id = VK_VENDOR_ID_MESA,
    .device_id = 0,
    .driver_version = 1,
    .pipeline_cache_uuid = {'2', '5', '.', '0', '.', '7', '-', '2', '+', 'd', 'e', 'b', '1', '3', 'u', '1'}};

struct SetupResult {
    std::vector<std::string> given_to_driver; // The initial data of each VkPipelineCache.
    std::vector<std::string> warnings;
};
SetupResult observed;

constexpr layer::Stage kStage = layer::Stage::profiles;

VkResult create_cache(VkDevice device, const VkPipelineCacheCreateInfo* info, const VkAllocationCallbacks* allocator,
                      VkPipelineCache* cache) {
    const auto* data = static_cast<const char*>(info->pInitialData);
    observed.given_to_driver.emplace_back(data, data + info->initialDataSize);
    return NEXT(vkCreatePipelineCache)(device, info, allocator, cache);
}

const layer::Hooks hooks(kStage, {HOOK(vkCreatePipelineCache, create_cache)});

void record_warning(const char*, uint32_t level, uint32_t item, const char* message, uint32_t, const char*, void*) {
    constexpr uint32_t kWarningLevel = 2;
    if (level <= kWarningLevel || item == SGX_LOGITEM_PIPELINE_CACHE_IGNORED) {
        observed.warnings.emplace_back(message);
    }
}

// Sets gfx.h up on a device with this identity, and shuts it down. It uses a copy of the file, since gfx.h may replace
// it.
SetupResult set_up_with_cache(const layer::Identity& identity, const std::string& file) {
    const fs::path copy = fs::temp_directory_path() / ("saker-stored-cache-" + std::to_string(getpid()));
    support::write_file(copy, file);
    layer::profiles() = {{layer::DeviceProfile{.identity = identity}}};
    observed = {};
    if (sgx_setup_windowless(
            sg_desc{.logger = {.func = record_warning}, .ext = {.pipeline_cache_path = copy.c_str()}})) {
        sg_shutdown();
    }
    fs::remove(copy);
    return observed;
}

TEST(StoredCache, ReachesTheDriverThatItWasWrittenFor) {
    for (const auto& [name, identity, size] :
         {std::tuple{"radv.cache", kRadv, 1640}, {"lavapipe.cache", kLavapipe, 88}}) {
        SCOPED_TRACE(name);
        const std::string file = support::read_file(fs::path(RELEASE_FOLDER) / name);
        ASSERT_EQ(file.size(), size);
        const SetupResult result = set_up_with_cache(identity, file);
        EXPECT_THAT(result.warnings, testing::IsEmpty());
        EXPECT_THAT(result.given_to_driver, testing::Contains(file.substr(kFileHeaderSize)));
    }
}

TEST(StoredCache, IsNotGivenToAnotherBuildOfTheDriver) {
    layer::Identity rebuilt = kRadv;
    rebuilt.pipeline_cache_uuid[0]++;
    const std::string file = support::read_file(RELEASE_FOLDER "/radv.cache");
    const SetupResult result = set_up_with_cache(rebuilt, file);
    EXPECT_THAT(result.warnings, testing::ElementsAre(testing::HasSubstr("another device or driver")));
    EXPECT_THAT(result.given_to_driver, testing::Not(testing::Contains(file.substr(kFileHeaderSize))));
}

} // namespace
