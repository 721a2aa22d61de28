// The workload `scene` in hand-written Vulkan. The object's block fills the push constants. The other two blocks are
// copied into a mapped buffer and bound with dynamic offsets: the view's in set 0, and the material's in set 1 together
// with its textures, so that a change of material is one bind.
#include "by_hand/frames.h"

#include "by_hand_scene_frag.h"
#include "by_hand_scene_vert.h"

#include <cstring>

namespace bench::by_hand {
namespace {

constexpr uint32_t kViewSet = 0;
constexpr uint32_t kMaterialSet = 1;

// Each block takes this much of the uniform buffer. Vulkan allows no larger minUniformBufferOffsetAlignment.
constexpr uint32_t kBlockStride = 256;
constexpr uint32_t kUniformBytesPerFrame = (kDraws / kDrawsPerMaterial + kDraws / kDrawsPerPipeline) * kBlockStride;

class HandWrittenScene : public Frames {
public:
    HandWrittenScene();

    void run_frame() override;
    Words read_result() override { return read_target(device_, target_); }

private:
    // Copies the block to the next free offset of the uniform buffer, and binds the set with that offset.
    template <class Block>
    void bind_with_block(VkCommandBuffer cmd, uint32_t index, const VkDescriptorSet& set, const Block& block) {
        static_assert(sizeof(block) <= kBlockStride);
        std::memcpy(uniforms_.mapped + uniform_offset_, &block, sizeof(block));
        vkCmdBindDescriptorSets(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, layout_, index, 1, &set, 1, &uniform_offset_);
        uniform_offset_ += kBlockStride;
    }

    Device device_;
    SceneInputs inputs_;
    Image target_{};
    VkPipelineLayout layout_{};
    std::array<VkPipeline, kPipelines> pipelines_{};
    std::array<VkBuffer, kMeshes> vertices_{}, indices_{};
    Buffer uniforms_{};
    uint32_t uniform_offset_ = 0;
    VkDescriptorSet view_set_{};
    std::array<VkDescriptorSet, kMaterials> material_sets_{};
};

HandWrittenScene::HandWrittenScene() {
    constexpr VkDescriptorType kMap = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    constexpr VkDescriptorType kBlock = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
    VkDescriptorSetLayout view_layout = make_set_layout(device_, VK_SHADER_STAGE_VERTEX_BIT, {kBlock});
    VkDescriptorSetLayout material_layout =
        make_set_layout(device_, VK_SHADER_STAGE_FRAGMENT_BIT, {kMap, kMap, kMap, kBlock});
    layout_ = make_pipeline_layout(device_, {view_layout, material_layout},
                                   {.stageFlags = VK_SHADER_STAGE_VERTEX_BIT, .size = sizeof(ObjectBlock)});
    for (unsigned i = 0; i < kPipelines; i++) {
        pipelines_[i] =
            make_graphics_pipeline(device_, layout_, by_hand_scene_vert, by_hand_scene_frag, kWriteMasks[i]);
    }

    VkCommandBuffer cmd = device_.begin_frame();
    target_ = make_target(device_, cmd, kRendered);
    const std::array<VkImageView, kTextures> textures = make_textures(device_, cmd);
    for (unsigned i = 0; i < kMeshes; i++) {
        const Mesh& mesh = inputs_.meshes[i];
        vertices_[i] =
            device_.upload_buffer(cmd, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, &mesh.vertices, sizeof(mesh.vertices));
        indices_[i] = device_.upload_buffer(cmd, VK_BUFFER_USAGE_INDEX_BUFFER_BIT, &mesh.indices, sizeof(mesh.indices));
    }
    record_memory_barrier(cmd, kCopyDestination, kVertexInput);
    device_.submit_frame();

    uniforms_ = device_.make_buffer(VkDeviceSize{kFrameSlots} * kUniformBytesPerFrame,
                                    VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, Memory::mapped);
    const Descriptors descriptors(device_);
    view_set_ = descriptors.allocate(view_layout);
    descriptors.write_buffer(view_set_, 0, kBlock, uniforms_.handle, sizeof(ViewBlock));
    for (unsigned i = 0; i < kMaterials; i++) {
        material_sets_[i] = descriptors.allocate(material_layout);
        for (unsigned slot = 0; slot < kTexturesPerMaterial; slot++) {
            descriptors.write_texture(material_sets_[i], slot, textures[texture_of(i, slot)]);
        }
        descriptors.write_buffer(material_sets_[i], kTexturesPerMaterial, kBlock, uniforms_.handle,
                                 sizeof(MaterialBlock));
    }
}

void HandWrittenScene::run_frame() {
    const VkDeviceSize start = 0;
    VkCommandBuffer cmd = device_.begin_frame();
    uniform_offset_ = device_.frame_slot() * kUniformBytesPerFrame;
    record_transition(cmd, target_.handle, kRendered, kRendered); // write-after-write with the previous frame
    begin_rendering(cmd, target_, kClearColors[kResultTarget]);
    for (unsigned i = 0; i < kDraws; i++) {
        if (i % kDrawsPerPipeline == 0) {
            const unsigned view = i / kDrawsPerPipeline;
            vkCmdBindPipeline(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, pipelines_[view % kPipelines]);
            bind_with_block(cmd, kViewSet, view_set_, inputs_.views[view]);
        }
        if (i % kDrawsPerMaterial == 0) {
            const unsigned material = i / kDrawsPerMaterial % kMaterials;
            bind_with_block(cmd, kMaterialSet, material_sets_[material], inputs_.materials[material]);
        }
        vkCmdBindVertexBuffers(cmd, 0, 1, &vertices_[i % kMeshes], &start);
        vkCmdBindIndexBuffer(cmd, indices_[i % kMeshes], 0, VK_INDEX_TYPE_UINT16);
        vkCmdPushConstants(cmd, layout_, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(ObjectBlock), &inputs_.objects[i]);
        vkCmdDrawIndexed(cmd, kMeshIndices, 1, 0, 0, 0);
    }
    vkCmdEndRendering(cmd);
    device_.submit_frame();
}

} // namespace

std::unique_ptr<Frames> make_scene() {
    return std::make_unique<HandWrittenScene>();
}

} // namespace bench::by_hand
