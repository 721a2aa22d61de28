// The workloads in hand-written Vulkan, and what their implementations share. A frame is one command buffer. The block
// that changes with every draw is in push constants, descriptor sets are made ahead, and barriers name exactly the
// stages and accesses of each hazard.
#pragma once

#include "by_hand/device.h"
#include "workloads.h"

namespace bench::by_hand {

using Spirv = std::span<const uint32_t>;

inline constexpr Access kRendered = {VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT,
                                     VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
inline constexpr Access kSampled = {VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT, VK_ACCESS_2_SHADER_SAMPLED_READ_BIT,
                                    VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
inline constexpr Access kVertexInput = {VK_PIPELINE_STAGE_2_VERTEX_INPUT_BIT,
                                        VK_ACCESS_2_VERTEX_ATTRIBUTE_READ_BIT | VK_ACCESS_2_INDEX_READ_BIT};

// ---- Descriptors and pipelines

// The layout has one descriptor of each type, at consecutive bindings.
VkDescriptorSetLayout make_set_layout(Device& device, VkShaderStageFlags stages,
                                      const std::vector<VkDescriptorType>& types);
VkPipelineLayout make_pipeline_layout(Device& device, const std::vector<VkDescriptorSetLayout>& sets,
                                      const VkPushConstantRange& push_constants);
VkPipelineShaderStageCreateInfo make_stage(Device& device, VkShaderStageFlagBits stage, Spirv code);

// The pipeline reads one vec4 for each vertex, and has a dynamic viewport and scissor.
VkPipeline make_graphics_pipeline(Device& device, VkPipelineLayout layout, Spirv vertex, Spirv fragment,
                                  VkColorComponentFlags write_mask);

// Allocates and writes the descriptor sets of one workload.
class Descriptors {
public:
    explicit Descriptors(Device& device);

    VkDescriptorSet allocate(VkDescriptorSetLayout layout) const;
    void write_texture(VkDescriptorSet set, uint32_t binding, VkImageView view) const;
    void write_buffer(VkDescriptorSet set, uint32_t binding, VkDescriptorType type, VkBuffer buffer,
                      VkDeviceSize size) const;

private:
    VkDevice device_;
    VkDescriptorPool pool_;
    VkSampler sampler_;
};

// ---- Images and passes

// Both record the commands that leave the images ready: the textures in state kSampled, and the target in `state`.
std::array<VkImageView, kTextures> make_textures(Device& device, VkCommandBuffer cmd);
Image make_target(Device& device, VkCommandBuffer cmd, const Access& state);

// Begins rendering to a target in state kRendered, and sets the viewport and scissor.
void begin_rendering(VkCommandBuffer cmd, const Image& target, const Vec4& clear_color);

// Returns the picture of a target in state kRendered. No frame may follow.
Words read_target(Device& device, const Image& target);

// Ends a frame that has copied into the buffer, waits for it, and returns the buffer's first words.
Words finish_readback(Device& device, VkCommandBuffer cmd, const Buffer& buffer, size_t words);

// ---- Workloads

std::unique_ptr<Frames> make_frames(Workload workload);
std::unique_ptr<Frames> make_draws(Workload workload);
std::unique_ptr<Frames> make_scene();
std::unique_ptr<Frames> make_compute();

} // namespace bench::by_hand
