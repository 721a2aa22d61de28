// The stages that push constants are sent to. Validation layers miss a stage that declares a block and never reads it.
#include "gfx/shaders/stages.h"
#include "support/layer/layer.h"

namespace shaders {
namespace {

constexpr layer::Stage kStage = layer::Stage::profiles;

VkShaderStageFlags range_stages = 0; // Of the latest pipeline layout that has a push constant range.

VkResult create_pipeline_layout(VkDevice device, const VkPipelineLayoutCreateInfo* info,
                                const VkAllocationCallbacks* allocator, VkPipelineLayout* layout) {
    if (info->pushConstantRangeCount > 0) {
        range_stages = info->pPushConstantRanges->stageFlags;
    }
    return NEXT(vkCreatePipelineLayout)(device, info, allocator, layout);
}

const layer::Hooks hooks(kStage, {HOOK(vkCreatePipelineLayout, create_pipeline_layout)});

using PushConstants = GfxTest;

TEST_F(PushConstants, GoToTheStagesThatDeclareThemEvenWithoutReadingThem) {
    const std::string block = "layout(push_constant) uniform pushed { vec4 shift; };";
    const auto stages_with = [&](const std::string& fragment) {
        range_stages = 0;
        sg_make_shader(
            graphics_desc(block + "void main() { gl_Position = FULL_SCREEN + shift; }", fragment,
                          {.uniform_blocks = {{.stage = kVertex, .size = 16, .ext = {.push_constant = true}}}}));
        return range_stages;
    };
    EXPECT_EQ(stages_with(kWhiteFragment), VK_SHADER_STAGE_VERTEX_BIT);
    EXPECT_EQ(stages_with(block + kWhiteFragment), VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT);
}

} // namespace
} // namespace shaders
