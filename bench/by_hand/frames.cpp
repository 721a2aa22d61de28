#include "by_hand/frames.h"

#include <cstring>

namespace bench::by_hand {
namespace {

VkBufferImageCopy whole_image_copy(uint32_t side) {
    return {.imageSubresource = {.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT, .layerCount = 1},
            .imageExtent = {side, side, 1}};
}

} // namespace

VkDescriptorSetLayout make_set_layout(Device& device, VkShaderStageFlags stages,
                                      const std::vector<VkDescriptorType>& types) {
    std::vector<VkDescriptorSetLayoutBinding> bindings;
    for (uint32_t i = 0; i < types.size(); i++) {
        bindings.push_back({.binding = i, .descriptorType = types[i], .descriptorCount = 1, .stageFlags = stages});
    }
    return device.make(vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout,
                       {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                        .bindingCount = static_cast<uint32_t>(bindings.size()),
                        .pBindings = bindings.data()});
}

VkPipelineLayout make_pipeline_layout(Device& device, const std::vector<VkDescriptorSetLayout>& sets,
                                      const VkPushConstantRange& push_constants) {
    return device.make(vkCreatePipelineLayout, vkDestroyPipelineLayout,
                       {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                        .setLayoutCount = static_cast<uint32_t>(sets.size()),
                        .pSetLayouts = sets.data(),
                        .pushConstantRangeCount = 1,
                        .pPushConstantRanges = &push_constants});
}

VkPipelineShaderStageCreateInfo make_stage(Device& device, VkShaderStageFlagBits stage, Spirv code) {
    VkShaderModule module = device.make(
        vkCreateShaderModule, vkDestroyShaderModule,
        {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, .codeSize = code.size_bytes(), .pCode = code.data()});
    return {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
            .stage = stage,
            .module = module,
            .pName = "main"};
}

VkPipeline make_graphics_pipeline(Device& device, VkPipelineLayout layout, Spirv vertex, Spirv fragment,
                                  VkColorComponentFlags write_mask) {
    const std::array stages = {make_stage(device, VK_SHADER_STAGE_VERTEX_BIT, vertex),
                               make_stage(device, VK_SHADER_STAGE_FRAGMENT_BIT, fragment)};
    const VkVertexInputBindingDescription buffer = {.stride = sizeof(Vec4)};
    const VkVertexInputAttributeDescription attribute = {.format = VK_FORMAT_R32G32B32A32_SFLOAT};
    const VkPipelineVertexInputStateCreateInfo input = {.sType =
                                                            VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
                                                        .vertexBindingDescriptionCount = 1,
                                                        .pVertexBindingDescriptions = &buffer,
                                                        .vertexAttributeDescriptionCount = 1,
                                                        .pVertexAttributeDescriptions = &attribute};
    const VkPipelineInputAssemblyStateCreateInfo assembly = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    const VkPipelineViewportStateCreateInfo viewport = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, .viewportCount = 1, .scissorCount = 1};
    const VkPipelineRasterizationStateCreateInfo rasterization = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
    const VkPipelineMultisampleStateCreateInfo multisample = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    const VkPipelineColorBlendAttachmentState color = {.colorWriteMask = write_mask};
    const VkPipelineColorBlendStateCreateInfo blend = {.sType =
                                                           VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                       .attachmentCount = 1,
                                                       .pAttachments = &color};
    const std::array dynamic_states = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR};
    const VkPipelineDynamicStateCreateInfo dynamic = {.sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
                                                      .dynamicStateCount = dynamic_states.size(),
                                                      .pDynamicStates = dynamic_states.data()};
    const VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;
    const VkPipelineRenderingCreateInfo formats = {.sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
                                                   .colorAttachmentCount = 1,
                                                   .pColorAttachmentFormats = &format};
    const VkGraphicsPipelineCreateInfo info = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                               .pNext = &formats,
                                               .stageCount = stages.size(),
                                               .pStages = stages.data(),
                                               .pVertexInputState = &input,
                                               .pInputAssemblyState = &assembly,
                                               .pViewportState = &viewport,
                                               .pRasterizationState = &rasterization,
                                               .pMultisampleState = &multisample,
                                               .pColorBlendState = &blend,
                                               .pDynamicState = &dynamic,
                                               .layout = layout};
    VkPipeline pipeline;
    check(vkCreateGraphicsPipelines(device.handle, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline));
    return device.own(pipeline, vkDestroyPipeline);
}

Descriptors::Descriptors(Device& device) : device_(device.handle) {
    constexpr uint32_t kEnough = 1024;
    const std::array<VkDescriptorPoolSize, 3> sizes = {{{VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, kEnough},
                                                        {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, kEnough},
                                                        {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, kEnough}}};
    pool_ = device.make(vkCreateDescriptorPool, vkDestroyDescriptorPool,
                        {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                         .maxSets = kEnough,
                         .poolSizeCount = sizes.size(),
                         .pPoolSizes = sizes.data()});
    sampler_ = device.make(vkCreateSampler, vkDestroySampler, {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO});
}

VkDescriptorSet Descriptors::allocate(VkDescriptorSetLayout layout) const {
    const VkDescriptorSetAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                              .descriptorPool = pool_,
                                              .descriptorSetCount = 1,
                                              .pSetLayouts = &layout};
    VkDescriptorSet set;
    check(vkAllocateDescriptorSets(device_, &info, &set));
    return set;
}

void Descriptors::write_texture(VkDescriptorSet set, uint32_t binding, VkImageView view) const {
    const VkDescriptorImageInfo image = {.sampler = sampler_, .imageView = view, .imageLayout = kSampled.layout};
    const VkWriteDescriptorSet write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                        .dstSet = set,
                                        .dstBinding = binding,
                                        .descriptorCount = 1,
                                        .descriptorType = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
                                        .pImageInfo = &image};
    vkUpdateDescriptorSets(device_, 1, &write, 0, nullptr);
}

void Descriptors::write_buffer(VkDescriptorSet set, uint32_t binding, VkDescriptorType type, VkBuffer buffer,
                               VkDeviceSize size) const {
    const VkDescriptorBufferInfo range = {.buffer = buffer, .range = size};
    const VkWriteDescriptorSet write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                        .dstSet = set,
                                        .dstBinding = binding,
                                        .descriptorCount = 1,
                                        .descriptorType = type,
                                        .pBufferInfo = &range};
    vkUpdateDescriptorSets(device_, 1, &write, 0, nullptr);
}

std::array<VkImageView, kTextures> make_textures(Device& device, VkCommandBuffer cmd) {
    std::array<VkImageView, kTextures> views{};
    for (unsigned i = 0; i < kTextures; i++) {
        const Image image = device.make_image(1, VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
        const uint32_t texel = texel_of(i);
        VkBuffer staging = device.stage(&texel, sizeof(texel));
        const VkBufferImageCopy copy = whole_image_copy(1);
        record_transition(cmd, image.handle, kUnused, kCopyDestination);
        vkCmdCopyBufferToImage(cmd, staging, image.handle, kCopyDestination.layout, 1, &copy);
        record_transition(cmd, image.handle, kCopyDestination, kSampled);
        views[i] = image.view;
    }
    return views;
}

Image make_target(Device& device, VkCommandBuffer cmd, const Access& state) {
    const Image target = device.make_image(kSide, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_SAMPLED_BIT |
                                                      VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    record_transition(cmd, target.handle, kUnused, state);
    return target;
}

void begin_rendering(VkCommandBuffer cmd, const Image& target, const Vec4& clear_color) {
    // A negative height makes y point up, as it does in gfx.h and SDL3.
    static constexpr VkViewport kViewport = {.y = kSide, .width = kSide, .height = -float{kSide}, .maxDepth = 1};
    static constexpr VkRect2D kArea = {.extent = {kSide, kSide}};
    const VkRenderingAttachmentInfo color = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
        .imageView = target.view,
        .imageLayout = kRendered.layout,
        .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
        .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
        .clearValue = {.color = {.float32 = {clear_color[0], clear_color[1], clear_color[2], clear_color[3]}}}};
    const VkRenderingInfo info = {.sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
                                  .renderArea = kArea,
                                  .layerCount = 1,
                                  .colorAttachmentCount = 1,
                                  .pColorAttachments = &color};
    vkCmdBeginRendering(cmd, &info);
    vkCmdSetViewport(cmd, 0, 1, &kViewport);
    vkCmdSetScissor(cmd, 0, 1, &kArea);
}

Words read_target(Device& device, const Image& target) {
    constexpr size_t kPixels = size_t{kSide} * kSide;
    const Buffer buffer =
        device.make_buffer(kPixels * sizeof(uint32_t), VK_BUFFER_USAGE_TRANSFER_DST_BIT, Memory::mapped);
    const VkBufferImageCopy copy = whole_image_copy(kSide);
    VkCommandBuffer cmd = device.begin_frame();
    record_transition(cmd, target.handle, kRendered, kCopySource);
    vkCmdCopyImageToBuffer(cmd, target.handle, kCopySource.layout, buffer.handle, 1, &copy);
    return finish_readback(device, cmd, buffer, kPixels);
}

Words finish_readback(Device& device, VkCommandBuffer cmd, const Buffer& buffer, size_t words) {
    record_memory_barrier(cmd, kCopyDestination, kHostRead);
    device.submit_frame();
    device.wait_idle();
    Words result(words);
    std::memcpy(result.data(), buffer.mapped, words * sizeof(uint32_t));
    return result;
}

std::unique_ptr<Frames> make_frames(Workload workload) {
    switch (workload) {
        case Workload::scene: return make_scene();
        case Workload::compute: return make_compute();
        default: return make_draws(workload);
    }
}

} // namespace bench::by_hand
