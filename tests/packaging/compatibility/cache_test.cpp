// Pipeline cache files that release 1.1.0 wrote, on Mesa 25.0.7. The device poses as the one that each was written for.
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

struct Opened {
    std::vector<std::string> given_to_driver; // The initial data of each VkPipelineCache.
    std::vector<std::string> complaints;
};
Opened opened;

constexpr layer::Stage kStage = layer::Stage::profiles;

VkResult create_cache(VkDevice device, const VkPipelineCacheCreateInfo* info, const VkAllocationCallbacks* allocator,
                      VkPipelineCache* cache) {
    const auto* data = static_cast<const char*>(info->pInitialData);
    opened.given_to_driver.emplace_back(data, data + info->initialDataSize);
    return NEXT(vkCreatePipelineCache)(device, info, allocator, cache);
}

const layer::Hooks hooks(kStage, {HOOK(vkCreatePipelineCache, create_cache)});

void note_complaint(const char*, uint32_t level, uint32_t item, const char* message, uint32_t, const char*, void*) {
    constexpr uint32_t kWarningLevel = 2;
    if (level <= kWarningLevel || item == SGX_LOGITEM_PIPELINE_CACHE_IGNORED) {
        opened.complaints.emplace_back(message);
    }
}

// Sets up with a copy of the file, since gfx.h may replace it.
Opened open_on(const layer::Identity& identity, const std::string& file) {
    const fs::path copy = fs::temp_directory_path() / ("saker-stored-cache-" + std::to_string(getpid()));
    support::write_file(copy, file);
    layer::profiles() = {{layer::DeviceProfile{.identity = identity}}};
    opened = {};
    if (sgx_setup_windowless(
            sg_desc{.logger = {.func = note_complaint}, .ext = {.pipeline_cache_path = copy.c_str()}})) {
        sg_shutdown();
    }
    fs::remove(copy);
    return opened;
}

TEST(StoredCache, ReachesTheDriverThatItWasWrittenFor) {
    for (const auto& [name, identity, size] :
         {std::tuple{"radv.cache", kRadv, 1640}, {"lavapipe.cache", kLavapipe, 88}}) {
        SCOPED_TRACE(name);
        const std::string file = support::read_file(fs::path(RELEASE_FOLDER) / name);
        ASSERT_EQ(file.size(), size);
        const Opened result = open_on(identity, file);
        EXPECT_THAT(result.complaints, testing::IsEmpty());
        EXPECT_THAT(result.given_to_driver, testing::Contains(file.substr(kFileHeaderSize)));
    }
}

TEST(StoredCache, IsKeptFromAnotherBuildOfTheDriver) {
    layer::Identity rebuilt = kRadv;
    rebuilt.pipeline_cache_uuid[0]++;
    const std::string file = support::read_file(RELEASE_FOLDER "/radv.cache");
    const Opened result = open_on(rebuilt, file);
    EXPECT_THAT(result.complaints, testing::ElementsAre(testing::HasSubstr("another device or driver")));
    EXPECT_THAT(result.given_to_driver, testing::Not(testing::Contains(file.substr(kFileHeaderSize))));
}

} // namespace
