// Labels in a release build of gfx.h, without the validation layer.
#include "support/layer/profiles.h"

#include <gfx.h>

#include <gmock/gmock.h>

#include <cstdlib>

namespace {

using Labels = std::vector<std::string>;

constexpr layer::Stage kStage = layer::Stage::faults;
Labels received_labels;

VkResult name_object(VkDevice, const VkDebugUtilsObjectNameInfoEXT* info) {
    received_labels.emplace_back(info->pObjectName);
    return VK_SUCCESS;
}

void begin_label(VkCommandBuffer cmd, const VkDebugUtilsLabelEXT* label) {
    received_labels.emplace_back(label->pLabelName);
    NEXT(vkCmdBeginDebugUtilsLabelEXT)(cmd, label);
}

const layer::Hooks hooks(kStage, {HOOK(vkSetDebugUtilsObjectNameEXT, name_object),
                                  HOOK(vkCmdBeginDebugUtilsLabelEXT, begin_label)});

// Renders one frame with SAKER_LABELS set to `setting`, and returns the labels that reach the driver.
Labels labels_with(VkToolPurposeFlags tool, const char* setting) {
    setenv("VK_INSTANCE_LAYERS", "VK_LAYER_SAKER_test", 1); // The validation layer counts as a tool.
    setenv("SAKER_LABELS", setting, 1);
    unsetenv("SAKER_VALIDATION");
    layer::profiles() = {layer::DeviceProfile{.tool = tool}};
    received_labels.clear();

    EXPECT_TRUE(sgx_setup_windowless(sg_desc{}));
    sg_make_buffer({.size = 4, .usage = {.dynamic_update = true}, .label = "buffer"});
    sg_push_debug_group("group");
    sg_begin_pass({.compute = true, .label = "pass"});
    sg_end_pass();
    sg_pop_debug_group();
    sg_commit();
    sg_shutdown();
    return received_labels;
}

const Labels kAll{"buffer", "group", "pass"};

TEST(ReleaseLabels, AreEnabledWhenAToolIsAttached) {
    EXPECT_EQ(labels_with(VK_TOOL_PURPOSE_TRACING_BIT, ""), kAll);
    EXPECT_EQ(labels_with(VK_TOOL_PURPOSE_PROFILING_BIT, ""), kAll);
}

TEST(ReleaseLabels, AreOffWithoutATool) {
    EXPECT_EQ(labels_with(0, ""), Labels{});
}

TEST(ReleaseLabels, FollowTheEnvironment) {
    EXPECT_EQ(labels_with(0, "1"), kAll);
    EXPECT_EQ(labels_with(VK_TOOL_PURPOSE_TRACING_BIT, "0"), Labels{});
}

} // namespace
