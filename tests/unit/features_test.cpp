// The tables of device extensions and features: what they enable, and how they read an application's create info.
#include "vulkan/device/features.h"

#include <gtest/gtest.h>

#include <set>
#include <string>
#include <vector>

namespace {

using Names = std::set<std::string>;

Names names_of(const _saker_features_t& features) {
    Names names;
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        if (features.has[i]) {
            names.insert(_saker_feature_rows[i].name);
        }
    }
    return names;
}

// Returns the features that are read from a create info whose pNext chain starts at `first_link`.
Names features_of_chain(const void* first_link) {
    const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, .pNext = first_link};
    return names_of(_saker_features_of_create_info(&info));
}

// Returns the features that are read from a feature struct in which only `flag` is set.
template <typename Struct>
Names features_of_flag(VkStructureType type, VkBool32 Struct::*flag) {
    Struct features{.sType = type};
    features.*flag = VK_TRUE;
    return features_of_chain(&features);
}

#define EXPECT_READS_FLAG(type, stype, flag) \
    EXPECT_EQ(features_of_flag(VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##stype##_FEATURES, \
                               &VkPhysicalDevice##type##Features::flag), \
              Names{#flag})

// The last flag of each struct shows both where its run starts in the core struct and that the run is long enough.
TEST(DeviceFeatures, APromotedStructEnablesTheCoreFlagOfTheSameName) {
    EXPECT_READS_FLAG(16BitStorage, 16BIT_STORAGE, storageInputOutput16);
    EXPECT_READS_FLAG(Multiview, MULTIVIEW, multiview);
    EXPECT_READS_FLAG(VariablePointers, VARIABLE_POINTERS, variablePointers);
    EXPECT_READS_FLAG(ShaderDrawParameters, SHADER_DRAW_PARAMETERS, shaderDrawParameters);
    EXPECT_READS_FLAG(8BitStorage, 8BIT_STORAGE, storagePushConstant8);
    EXPECT_READS_FLAG(ShaderAtomicInt64, SHADER_ATOMIC_INT64, shaderSharedInt64Atomics);
    EXPECT_READS_FLAG(ShaderFloat16Int8, SHADER_FLOAT16_INT8, shaderInt8);
    EXPECT_READS_FLAG(ScalarBlockLayout, SCALAR_BLOCK_LAYOUT, scalarBlockLayout);
    EXPECT_READS_FLAG(UniformBufferStandardLayout, UNIFORM_BUFFER_STANDARD_LAYOUT, uniformBufferStandardLayout);
    EXPECT_READS_FLAG(ShaderSubgroupExtendedTypes, SHADER_SUBGROUP_EXTENDED_TYPES, shaderSubgroupExtendedTypes);
    EXPECT_READS_FLAG(BufferDeviceAddress, BUFFER_DEVICE_ADDRESS, bufferDeviceAddress);
    EXPECT_READS_FLAG(VulkanMemoryModel, VULKAN_MEMORY_MODEL, vulkanMemoryModelDeviceScope);
    EXPECT_READS_FLAG(ShaderDemoteToHelperInvocation, SHADER_DEMOTE_TO_HELPER_INVOCATION,
                      shaderDemoteToHelperInvocation);
    EXPECT_READS_FLAG(ShaderTerminateInvocation, SHADER_TERMINATE_INVOCATION, shaderTerminateInvocation);
    EXPECT_READS_FLAG(ZeroInitializeWorkgroupMemory, ZERO_INITIALIZE_WORKGROUP_MEMORY,
                      shaderZeroInitializeWorkgroupMemory);
    EXPECT_READS_FLAG(ShaderIntegerDotProduct, SHADER_INTEGER_DOT_PRODUCT, shaderIntegerDotProduct);
    EXPECT_READS_FLAG(DynamicRendering, DYNAMIC_RENDERING, dynamicRendering);
    EXPECT_READS_FLAG(Synchronization2, SYNCHRONIZATION_2, synchronization2);
    EXPECT_READS_FLAG(Maintenance4, MAINTENANCE_4, maintenance4);
}

TEST(DeviceFeatures, CoreFlagsAreReadFromEnabledFeaturesOrFromTheChain) {
    const VkPhysicalDeviceFeatures2 core{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
                                         .features = {.shaderInt64 = VK_TRUE}};
    EXPECT_EQ(features_of_chain(&core), Names{"shaderInt64"});
    const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, .pEnabledFeatures = &core.features};
    EXPECT_EQ(names_of(_saker_features_of_create_info(&info)), Names{"shaderInt64"});
}

TEST(DeviceFeatures, AFeatureIsUnsupportedWithoutItsPrerequisite) {
    _saker_features_t features{};
    features.has[_SAKER_FEATURE_DESCRIPTOR_BUFFER] = true;
    features.has[_SAKER_SHADER_vulkanMemoryModel] = true;
    _saker_features_t complete = features;
    _saker_apply_prerequisites(&features);
    EXPECT_EQ(names_of(features), Names{});

    complete.has[_SAKER_FEATURE_BUFFER_DEVICE_ADDRESS] = true;
    complete.has[_SAKER_SHADER_vulkanMemoryModelDeviceScope] = true;
    _saker_apply_prerequisites(&complete);
    EXPECT_EQ(names_of(complete),
              (Names{"descriptorBuffer", "bufferDeviceAddress", "vulkanMemoryModel", "vulkanMemoryModelDeviceScope"}));
}

TEST(DeviceFeatures, ACreateInfoForOneFeatureEnablesOnlyThatFeature) {
    for (int i = 0; i < _SAKER_FEATURE_COUNT; i++) {
        _saker_features_t features{};
        features.has[i] = true;
        _saker_feature_chain_t chain;
        const _saker_extension_set_t needed = _saker_fill_feature_chain(&chain, &features);
        const char* extensions[_SAKER_EXTENSION_COUNT];
        const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                      .pNext = &chain,
                                      .enabledExtensionCount = _saker_extension_names(needed, extensions),
                                      .ppEnabledExtensionNames = extensions};
        EXPECT_EQ(names_of(_saker_features_of_create_info(&info)), Names{_saker_feature_rows[i].name});
    }
}

// The dependencies of VK_EXT_descriptor_buffer are core in Vulkan 1.3, so a driver need not list them.
TEST(DeviceExtensions, AListedExtensionIsEnabledWithoutItsCoreDependencies) {
    VkExtensionProperties listed{.extensionName = "VK_EXT_descriptor_buffer"};
    const _saker_extension_list_t list{.items = &listed, .count = 1};
    const char* names[_SAKER_EXTENSION_COUNT];
    const uint32_t count = _saker_extension_names(_saker_usable_extensions(&list), names);
    EXPECT_EQ(std::vector<std::string>(names, names + count), std::vector<std::string>{"VK_EXT_descriptor_buffer"});
}

} // namespace
