// The draw workloads in plain Vulkan, with the same SPIR-V: push constants, a descriptor set made ahead for each
// texture, and mapped vertices.
#include "by_hand.h"
#include "draws.h"

#include "draws.glsl.h"

namespace bench {
namespace {

constexpr VkShaderStageFlags kBothStages = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT;

class PlainScene : ByHand {
public:
    explicit PlainScene(const Library& library) : ByHand(library) {
        make_layout();
        make_pipeline();
        make_textures();
    }
    void draw(Change change, Meter& meter);

private:
    VkPipelineShaderStageCreateInfo make_stage(VkShaderStageFlagBits stage, sg_range code);
    void make_layout();
    void make_pipeline();
    void make_textures();
    void begin_pass();
    void bind_texture(unsigned index) const {
        vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout_, 1, 1, &sets_[index], 0, nullptr);
    }

    const sg_shader_desc& shader_ = *tiny_shader_desc(SG_BACKEND_VULKAN);
    const uint32_t shift_offset_ = shader_.uniform_blocks[UB_per_draw].ext.push_constant_offset;
    Inputs inputs_;
    Image target_ = make_image(kSide, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    Buffer vertices_ = make_buffer(kDraws * sizeof(Triangle), VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, true);
    Buffer picture_ = make_buffer(sizeof(uint32_t) * kSide * kSide, VK_BUFFER_USAGE_TRANSFER_DST_BIT, true);
    VkDescriptorSetLayout set_layout_{};
    VkPipelineLayout layout_{};
    VkPipeline pipeline_{};
    std::array<VkDescriptorSet, kTextures> sets_{};
};

VkPipelineShaderStageCreateInfo PlainScene::make_stage(VkShaderStageFlagBits stage, sg_range code) {
    std::vector<uint32_t> words(code.size / sizeof(uint32_t));
    std::memcpy(words.data(), code.ptr, code.size);
    VkShaderModule module = make(vkCreateShaderModule, vkDestroyShaderModule,
                                 {VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0, code.size, words.data()});
    return {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO, nullptr, 0, stage, module, "main"};
}

void PlainScene::make_layout() {
    VkSampler sampler = make(vkCreateSampler, vkDestroySampler, {VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO});
    const VkDescriptorSetLayoutBinding entries[] = {{shader_.views[VIEW_picture].texture.spirv_set1_binding_n,
                                                     VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, 1, VK_SHADER_STAGE_FRAGMENT_BIT},
                                                    {shader_.samplers[SMP_nearest].spirv_set1_binding_n,
                                                     VK_DESCRIPTOR_TYPE_SAMPLER, 1, VK_SHADER_STAGE_FRAGMENT_BIT,
                                                     &sampler}};
    set_layout_ = make(vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout,
                       {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0, 2, entries});
    const VkDescriptorSetLayout sets[] = {make(vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout,
                                               {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO}),
                                          set_layout_};
    const VkPushConstantRange range = {kBothStages, 0, sizeof(kIdentity) + sizeof(Vec4)};
    layout_ = make(vkCreatePipelineLayout, vkDestroyPipelineLayout,
                   {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, 2, sets, 1, &range});
}

void PlainScene::make_pipeline() {
    const VkPipelineShaderStageCreateInfo stages[] = {
        make_stage(VK_SHADER_STAGE_VERTEX_BIT, shader_.vertex_func.bytecode),
        make_stage(VK_SHADER_STAGE_FRAGMENT_BIT, shader_.fragment_func.bytecode)};
    const VkVertexInputBindingDescription buffer = {0, sizeof(Vec4)};
    const VkVertexInputAttributeDescription attribute = {0, 0, VK_FORMAT_R32G32B32A32_SFLOAT};
    const VkPipelineVertexInputStateCreateInfo input = {
        VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO, nullptr, 0, 1, &buffer, 1, &attribute};
    const VkPipelineInputAssemblyStateCreateInfo assembly = {
        VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO, nullptr, 0, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    const VkViewport viewport = {0, 0, kSide, kSide, 0, 1};
    const VkRect2D scissor = {{}, {kSide, kSide}};
    const VkPipelineViewportStateCreateInfo viewports = {
        VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, nullptr, 0, 1, &viewport, 1, &scissor};
    const VkPipelineRasterizationStateCreateInfo rasterization = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
    const VkPipelineMultisampleStateCreateInfo multisample = {VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
                                                              nullptr, 0, VK_SAMPLE_COUNT_1_BIT};
    const VkPipelineColorBlendAttachmentState color = {.colorWriteMask = 0xF};
    const VkPipelineColorBlendStateCreateInfo blend = {.sType =
                                                           VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
                                                       .attachmentCount = 1,
                                                       .pAttachments = &color};
    const VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;
    const VkPipelineRenderingCreateInfo formats = {VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO, nullptr, 0, 1,
                                                   &format};
    const VkGraphicsPipelineCreateInfo info = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                               .pNext = &formats,
                                               .stageCount = 2,
                                               .pStages = stages,
                                               .pVertexInputState = &input,
                                               .pInputAssemblyState = &assembly,
                                               .pViewportState = &viewports,
                                               .pRasterizationState = &rasterization,
                                               .pMultisampleState = &multisample,
                                               .pColorBlendState = &blend,
                                               .layout = layout_};
    check(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline_));
    clean_ups.emplace_back([on = device, pipeline = pipeline_] { vkDestroyPipeline(on, pipeline, nullptr); });
}

void PlainScene::make_textures() {
    const VkDescriptorPoolSize sizes[] = {{VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, kTextures},
                                          {VK_DESCRIPTOR_TYPE_SAMPLER, kTextures}};
    VkDescriptorPool pool = make(vkCreateDescriptorPool, vkDestroyDescriptorPool,
                                 {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, kTextures, 2, sizes});
    const Buffer texels = make_buffer(sizeof(uint32_t) * kTextures, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, true);
    begin();
    for (int i = 0; i < kTextures; i++) {
        const Image image = make_image(1, VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
        const uint32_t texel = texel_of(i);
        const VkBufferImageCopy copy = {i * sizeof(texel), 0, 0, {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, {}, {1, 1, 1}};
        std::memcpy(texels.mapped + copy.bufferOffset, &texel, sizeof(texel));
        change_layout(image.handle, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL);
        vkCmdCopyBufferToImage(commands, texels.handle, image.handle, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, 1, &copy);
        change_layout(image.handle, VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL);

        const VkDescriptorSetAllocateInfo set = {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr, pool, 1,
                                                 &set_layout_};
        check(vkAllocateDescriptorSets(device, &set, &sets_[i]));
        const VkDescriptorImageInfo described = {VK_NULL_HANDLE, image.view, VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
        const VkWriteDescriptorSet write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                            .dstSet = sets_[i],
                                            .dstBinding = shader_.views[VIEW_picture].texture.spirv_set1_binding_n,
                                            .descriptorCount = 1,
                                            .descriptorType = VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,
                                            .pImageInfo = &described};
        vkUpdateDescriptorSets(device, 1, &write, 0, nullptr);
    }
    finish();
}

void PlainScene::begin_pass() {
    begin();
    change_layout(target_.handle, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL);
    const VkRenderingAttachmentInfo color = {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
                                             .imageView = target_.view,
                                             .imageLayout = VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
                                             .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR};
    const VkRenderingInfo info = {VK_STRUCTURE_TYPE_RENDERING_INFO, nullptr, 0, {{}, {kSide, kSide}}, 1, 0, 1, &color};
    const VkDeviceSize start = 0;
    std::memcpy(vertices_.mapped, &kTriangle, sizeof(kTriangle));
    vkCmdBeginRendering(commands, &info);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline_);
    vkCmdBindVertexBuffers(commands, 0, 1, &vertices_.handle, &start);
    bind_texture(0);
    vkCmdPushConstants(commands, layout_, kBothStages, shader_.uniform_blocks[UB_per_pass].ext.push_constant_offset,
                       sizeof(kIdentity), &kIdentity);
    vkCmdPushConstants(commands, layout_, kBothStages, shift_offset_, sizeof(Vec4), inputs_.shifts.data());
}

void PlainScene::draw(Change change, Meter& meter) {
    begin_pass();
    meter.start();
    for (unsigned i = 0; i < kDraws; i++) {
        if (change == Change::texture) {
            bind_texture(i % kTextures);
        }
        if (change == Change::vertices) {
            const VkDeviceSize offset = i * sizeof(Triangle);
            std::memcpy(vertices_.mapped + offset, &inputs_.triangles[i % kSide], sizeof(Triangle));
            vkCmdBindVertexBuffers(commands, 0, 1, &vertices_.handle, &offset);
        } else {
            vkCmdPushConstants(commands, layout_, kBothStages, shift_offset_, sizeof(Vec4), &inputs_.shifts[i % kSide]);
        }
        vkCmdDraw(commands, 3, 1, 0, 0);
    }
    vkCmdEndRendering(commands);
    meter.stop();

    const VkBufferImageCopy copy = {0, 0, 0, {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, {}, {kSide, kSide, 1}};
    change_layout(target_.handle, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
    vkCmdCopyImageToBuffer(commands, target_.handle, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, picture_.handle, 1, &copy);
    finish();
    Picture picture(size_t{kSide} * kSide);
    std::memcpy(picture.data(), picture_.mapped, picture.size() * sizeof(picture[0]));
    check_picture(picture, change);
}

} // namespace

void run_draws_by_hand(const Library& library) {
    PlainScene scene(library);
    for (const auto& row : kChanges) {
        measure(std::string("vulkan ") + row.second, kDraws, [&](Meter& meter) { scene.draw(row.first, meter); });
    }
}

} // namespace bench
