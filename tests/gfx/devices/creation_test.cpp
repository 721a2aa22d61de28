// The devices that sgx_setup_windowless, surface.h and app.h create: their enabled features and their debug messages.
#include "gfx/devices/run_window.h"

#include "app/external_window.h"

namespace scene {
namespace {

using layer::DeviceProfile;
using testing::HasSubstr;

enum class Creator { windowless, surface, app };

const VkDeviceCreateInfo& device_info() {
    return *static_cast<const VkDeviceCreateInfo*>(sg_query_desc().environment.vulkan.ext.device_create_info);
}

// Asks Vulkan, which returns an extension's functions only if the extension is enabled.
bool has_descriptor_buffers() {
    auto* device = static_cast<VkDevice>(const_cast<void*>(sg_query_desc().environment.vulkan.device));
    return vkGetDeviceProcAddr(device, "vkGetDescriptorEXT") != nullptr;
}

bool has_robust_buffer_access() {
    return layer::find_in_chain<VkPhysicalDeviceFeatures2>(device_info().pNext,
                                                           VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2)
        ->features.robustBufferAccess;
}

// Binds a storage buffer and checks that a compute shader can read and write it.
void expect_bindings_to_work() {
    const sg_buffer words = make_buffer(Words{5}, {.storage_buffer = true});
    dispatch(triple_shader_desc, {.views = {storage_view(words)}}, {1, 1, 1});
    EXPECT_EQ(read_words(words), Words{15});
}

void expect_path(sgx_binding_path path) {
    EXPECT_EQ(sgx_query_binding_path(), path);
    EXPECT_EQ(has_descriptor_buffers(), path == SGX_BINDINGPATH_DESCRIPTOR_BUFFER);
}

constexpr sgx_binding_path kBuffer = SGX_BINDINGPATH_DESCRIPTOR_BUFFER;
constexpr sgx_binding_path kSets = SGX_BINDINGPATH_DESCRIPTOR_SETS;
const DeviceProfile kTigerLake{.driver = VK_DRIVER_ID_INTEL_OPEN_SOURCE_MESA,
                               .hidden_extensions = {"VK_EXT_mesh_shader"}};

// Runs `check` with gfx.h set up. app.h is given the same options in its own desc.
void run_on(Creator creator, const DeviceProfile& profile, const sgx_desc& options,
            const std::function<void()>& check) {
    layer::profiles() = {profile};
    const sg_desc desc{.logger = strict_logger(), .ext = options};
    bool checked = false;
    const auto run = [&] {
        ASSERT_TRUE(sg_isvalid());
        check();
        checked = true;
    };
    if (creator == Creator::windowless) {
        sgx_setup_windowless(desc);
        run();
        sg_shutdown();
    } else if (creator == Creator::surface) {
        saker::app::ExternalWindow window(0, 16, 16);
        sgx_setup_surface(desc, window.desc());
        run();
        sgx_shutdown_surfaces();
    } else {
        const sapp_desc window{.ext = {.robust_buffer_access = options.robust_buffer_access,
                                       .disable_descriptor_buffers = options.binding_path == kSets}};
        run_window({profile}, window, run, options);
    }
    EXPECT_TRUE(checked);
}

class Creation : public testing::TestWithParam<Creator> {
protected:
    ~Creation() override {
        unsetenv("SAKER_BINDINGS");
        layer::profiles().reset();
    }
};

TEST_P(Creation, DescriptorBuffersAreNotEnabledWhenSetsAreChosenForAnyReason) {
    const auto expect_sets = [] { expect_path(kSets); };
    run_on(GetParam(), {}, {.binding_path = kSets}, [] {
        expect_path(kSets);
        expect_bindings_to_work();
    });
    run_on(GetParam(), kTigerLake, {}, expect_sets);
    run_on(GetParam(), {.tool = VK_TOOL_PURPOSE_TRACING_BIT}, {}, expect_sets);
    run_on(GetParam(), {.sampler_descriptor_range = 65536}, {}, expect_sets);
    setenv("SAKER_BINDINGS", "sets", 1);
    run_on(GetParam(), {}, {}, expect_sets);
}

TEST_P(Creation, DescriptorBuffersAreEnabledByDefaultOrByTheEnvironment) {
    run_on(GetParam(), {}, {}, [] { expect_path(kBuffer); });
    setenv("SAKER_BINDINGS", "buffer", 1);
    run_on(GetParam(), kTigerLake, {}, [] { expect_path(kBuffer); });
}

TEST_P(Creation, RobustBufferAccessIsEnabledAndReportedOnlyOnRequest) {
    for (const bool robust : {false, true}) {
        run_on(GetParam(), {}, {.robust_buffer_access = robust}, [&] {
            EXPECT_EQ(has_robust_buffer_access(), robust);
            EXPECT_EQ(sg_query_features().ext.robust_buffer_access, robust);
            expect_bindings_to_work();
        });
    }
}

TEST_P(Creation, AValidationMessageStartsWithItsVuidAndArrivesWhole) {
    run_on(GetParam(), {}, {}, [] {
        auto* instance = static_cast<VkInstance>(const_cast<void*>(sg_query_desc().environment.vulkan.instance));
        for (const size_t length : {10u, 100000u}) {
            // The id is not a real VUID, because the run would fail if the validation layer printed one.
            const std::string text = std::string(length, 'x') + "%s";
            const VkDebugUtilsMessengerCallbackDataEXT data{
                .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CALLBACK_DATA_EXT,
                .pMessageIdName = "rule-00001",
                .pMessage = text.c_str()};
            const Logged logged = capture_log([&] {
                vkSubmitDebugUtilsMessageEXT(instance, VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
                                             VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT, &data);
            });
            EXPECT_TRUE(logged.text == "rule-00001: " + text + "\n") << logged.text.substr(0, 80);
        }
    });
}

std::string name_of(const testing::TestParamInfo<Creator>& info) {
    constexpr const char* kNames[] = {"windowless", "surface", "app"};
    return kNames[static_cast<size_t>(info.param)];
}

INSTANTIATE_TEST_SUITE_P(, Creation, testing::Values(Creator::windowless, Creator::surface, Creator::app), name_of);

using DefaultPath = Creation;

TEST_F(DefaultPath, IsDescriptorBuffersOnlyOnTheAllowList) {
    const std::vector<std::string> mesh{"VK_EXT_mesh_shader"}, matrix{"VK_KHR_cooperative_matrix"};
    const std::pair<DeviceProfile, sgx_binding_path> cases[] = {
        {{.driver = VK_DRIVER_ID_MESA_RADV, .hidden_extensions = mesh}, kBuffer},
        {{.driver = VK_DRIVER_ID_MESA_NVK, .hidden_extensions = mesh}, kBuffer},
        {{.driver = VK_DRIVER_ID_INTEL_OPEN_SOURCE_MESA, .hidden_extensions = mesh}, kSets},
        {{.driver = VK_DRIVER_ID_INTEL_OPEN_SOURCE_MESA, .added_extensions = mesh}, kBuffer},
        {{.driver = VK_DRIVER_ID_NVIDIA_PROPRIETARY, .hidden_extensions = mesh}, kSets},
        {{.driver = VK_DRIVER_ID_NVIDIA_PROPRIETARY, .added_extensions = mesh}, kBuffer},
        {{.driver = VK_DRIVER_ID_AMD_PROPRIETARY, .hidden_extensions = matrix}, kSets},
        {{.driver = VK_DRIVER_ID_AMD_OPEN_SOURCE, .hidden_extensions = matrix}, kSets},
        {{.driver = VK_DRIVER_ID_AMD_PROPRIETARY, .added_extensions = matrix}, kBuffer},
        {{.driver = VK_DRIVER_ID_INTEL_PROPRIETARY_WINDOWS}, kSets},
        {{.driver = VK_DRIVER_ID_MESA_TURNIP}, kSets},
        {{.driver = static_cast<VkDriverId>(1000)}, kSets},
    };
    for (const auto& row : cases) {
        SCOPED_TRACE(row.first.driver);
        run_on(Creator::windowless, row.first, {}, [&] { expect_path(row.second); });
    }
}

TEST_F(DefaultPath, TheDescOverridesTheDefaultAndTheEnvironment) {
    setenv("SAKER_BINDINGS", "sets", 1);
    for (const Creator creator : {Creator::windowless, Creator::surface}) {
        run_on(creator, kTigerLake, {.binding_path = kBuffer}, [] { expect_path(kBuffer); });
    }
}

// With app.h, the device already exists when gfx.h sees the options in sg_desc.
using LateRequest = Creation;

TEST_F(LateRequest, ForDescriptorSetsIsHonoured) {
    const auto check = [] {
        EXPECT_EQ(sgx_query_binding_path(), kSets);
        expect_bindings_to_work();
    };
    run_window({DeviceProfile{}}, {}, check, {.binding_path = kSets});
}

TEST_F(LateRequest, ThatTheDeviceCannotMeetLogsAWarningWithTheFix) {
    const auto check = [] {
        expect_path(kSets);
        EXPECT_FALSE(sg_query_features().ext.robust_buffer_access);
        expect_bindings_to_work();
    };
    const Logged logged = capture_log(
        [&] { run_window({kTigerLake}, {}, check, {.binding_path = kBuffer, .robust_buffer_access = true}); });
    EXPECT_EQ(logged.items, (Items{SGX_LOGITEM_FEATURE_MISSING, SGX_LOGITEM_BINDING_PATH_UNAVAILABLE}));
    EXPECT_THAT(logged.text, HasSubstr("sapp_desc.ext.robust_buffer_access"));
    EXPECT_THAT(logged.text, HasSubstr("SAKER_BINDINGS=buffer"));
}

} // namespace
} // namespace scene
