// The devices that sgx_setup_windowless, surface.h and app.h make: what is enabled on them, and their messages.
#include "gfx/devices/run_window.h"

#include "app/foreign_window.h"

namespace scene {
namespace {

using layer::DeviceProfile;
using testing::HasSubstr;

enum class Maker { windowless, surface, app };

const VkDeviceCreateInfo& device_info() {
    return *static_cast<const VkDeviceCreateInfo*>(sg_query_desc().environment.vulkan.ext.device_create_info);
}

// Asks the device itself, which has an extension's functions only if that is enabled.
bool has_descriptor_buffers() {
    auto* device = static_cast<VkDevice>(const_cast<void*>(sg_query_desc().environment.vulkan.device));
    return vkGetDeviceProcAddr(device, "vkGetDescriptorEXT") != nullptr;
}

bool has_robust_buffer_access() {
    return layer::find_in_chain<VkPhysicalDeviceFeatures2>(device_info().pNext,
                                                           VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2)
        ->features.robustBufferAccess;
}

// A storage buffer passes through the binding path.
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
void run_on(Maker maker, const DeviceProfile& profile, const sgx_desc& options, const std::function<void()>& check) {
    layer::profiles() = {profile};
    const sg_desc desc{.logger = strict_logger(), .ext = options};
    bool checked = false;
    const auto run = [&] {
        ASSERT_TRUE(sg_isvalid());
        check();
        checked = true;
    };
    if (maker == Maker::windowless) {
        sgx_setup_windowless(desc);
        run();
        sg_shutdown();
    } else if (maker == Maker::surface) {
        saker::app::ForeignWindow window(0, 16, 16);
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

class Creation : public testing::TestWithParam<Maker> {
protected:
    ~Creation() override {
        unsetenv("SAKER_BINDINGS");
        layer::profiles().reset();
    }
};

TEST_P(Creation, DescriptorBuffersAreNotEnabledHoweverSetsCameToBeChosen) {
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
            // Not a real VUID's name, which would fail the run if the layer printed it too.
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

std::string name_of(const testing::TestParamInfo<Maker>& info) {
    constexpr const char* kNames[] = {"windowless", "surface", "app"};
    return kNames[static_cast<size_t>(info.param)];
}

INSTANTIATE_TEST_SUITE_P(, Creation, testing::Values(Maker::windowless, Maker::surface, Maker::app), name_of);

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
        run_on(Maker::windowless, row.first, {}, [&] { expect_path(row.second); });
    }
}

TEST_F(DefaultPath, YieldsToTheDescAndSoDoesTheEnvironment) {
    setenv("SAKER_BINDINGS", "sets", 1);
    for (const Maker maker : {Maker::windowless, Maker::surface}) {
        run_on(maker, kTigerLake, {.binding_path = kBuffer}, [] { expect_path(kBuffer); });
    }
}

// app.h has made the device before gfx.h sees its desc.
using LateRequest = Creation;

TEST_F(LateRequest, ForSetsIsMet) {
    const auto check = [] {
        EXPECT_EQ(sgx_query_binding_path(), kSets);
        expect_bindings_to_work();
    };
    run_window({DeviceProfile{}}, {}, check, {.binding_path = kSets});
}

TEST_F(LateRequest, ThatTheDeviceCannotMeetIsAWarningWithTheWayOut) {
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
