// The workloads uniform, texture, append and pass in hand-written Vulkan. Both blocks are push constants, each texture
// has a descriptor set, and appended vertices go straight into mapped memory.
#include "by_hand/frames.h"

#include "by_hand_draws_frag.h"
#include "by_hand_draws_vert.h"

#include <cstring>

namespace bench::by_hand {
namespace {

// A write after a read needs only an execution dependency, so the source has no access mask.
constexpr Access kSampledBefore = {kSampled.stages, VK_ACCESS_2_NONE, kSampled.layout};

class HandWrittenDraws : public Frames {
public:
    explicit HandWrittenDraws(Workload workload);

    void run_frame() override;
    Words read_result() override { return read_target(device_, targets_[kResultTarget]); }

private:
    void begin_pass(VkCommandBuffer cmd, unsigned target) const;
    void begin_only_pass(VkCommandBuffer cmd) const;
    void record_uniforms(VkCommandBuffer cmd) const;
    void record_textures(VkCommandBuffer cmd) const;
    void record_appends(VkCommandBuffer cmd) const;
    void record_passes(VkCommandBuffer cmd) const;

    void bind_set(VkCommandBuffer cmd, const VkDescriptorSet& set) const {
        vkCmdBindDescriptorSets(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, layout_, 0, 1, &set, 0, nullptr);
    }
    void push(VkCommandBuffer cmd, const Placement& placement) const {
        vkCmdPushConstants(cmd, layout_, VK_SHADER_STAGE_VERTEX_BIT, sizeof(Mat4), sizeof(placement), &placement);
    }

    Workload workload_;
    Device device_;
    DrawInputs inputs_;
    VkPipelineLayout layout_{};
    VkPipeline pipeline_{};
    VkBuffer triangle_{};
    std::array<Buffer, kFrameSlots> streams_{};
    std::array<Image, 2> targets_{};
    std::array<VkDescriptorSet, 2> target_sets_{};
    std::array<VkDescriptorSet, kTextures> texture_sets_{};
};

HandWrittenDraws::HandWrittenDraws(Workload workload) : workload_(workload) {
    VkDescriptorSetLayout set_layout =
        make_set_layout(device_, VK_SHADER_STAGE_FRAGMENT_BIT, {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER});
    layout_ = make_pipeline_layout(
        device_, {set_layout}, {.stageFlags = VK_SHADER_STAGE_VERTEX_BIT, .size = sizeof(Mat4) + sizeof(Placement)});
    pipeline_ = make_graphics_pipeline(device_, layout_, by_hand_draws_vert, by_hand_draws_frag, kWriteMasks[0]);
    for (Buffer& stream : streams_) {
        stream = device_.make_buffer(kDraws * sizeof(Triangle), VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, Memory::mapped);
    }

    // The targets start in the states in which the last pass of a frame leaves them.
    VkCommandBuffer cmd = device_.begin_frame();
    targets_[1 - kResultTarget] = make_target(device_, cmd, kSampled);
    targets_[kResultTarget] = make_target(device_, cmd, kRendered);
    const std::array<VkImageView, kTextures> textures = make_textures(device_, cmd);
    triangle_ = device_.upload_buffer(cmd, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, &kTriangle, sizeof(kTriangle));
    record_memory_barrier(cmd, kCopyDestination, kVertexInput);
    device_.submit_frame();

    const Descriptors descriptors(device_);
    for (unsigned i = 0; i < kTextures; i++) {
        texture_sets_[i] = descriptors.allocate(set_layout);
        descriptors.write_texture(texture_sets_[i], 0, textures[i]);
    }
    for (unsigned i = 0; i < targets_.size(); i++) {
        target_sets_[i] = descriptors.allocate(set_layout);
        descriptors.write_texture(target_sets_[i], 0, targets_[i].view);
    }
}

void HandWrittenDraws::begin_pass(VkCommandBuffer cmd, unsigned target) const {
    const VkDeviceSize offset = 0;
    begin_rendering(cmd, targets_[target], kClearColors[target]);
    vkCmdBindPipeline(cmd, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline_);
    vkCmdBindVertexBuffers(cmd, 0, 1, &triangle_, &offset);
    vkCmdPushConstants(cmd, layout_, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(kPixelsToClip), &kPixelsToClip);
}

// The barrier is for the write-after-write hazard with the previous frame.
void HandWrittenDraws::begin_only_pass(VkCommandBuffer cmd) const {
    record_transition(cmd, targets_[kResultTarget].handle, kRendered, kRendered);
    begin_pass(cmd, kResultTarget);
    bind_set(cmd, texture_sets_[0]);
    push(cmd, inputs_.draws[0]);
}

void HandWrittenDraws::record_uniforms(VkCommandBuffer cmd) const {
    begin_only_pass(cmd);
    for (const Placement& placement : inputs_.draws) {
        push(cmd, placement);
        vkCmdDraw(cmd, 3, 1, 0, 0);
    }
    vkCmdEndRendering(cmd);
}

void HandWrittenDraws::record_textures(VkCommandBuffer cmd) const {
    begin_only_pass(cmd);
    for (unsigned i = 0; i < kDraws; i++) {
        bind_set(cmd, texture_sets_[i % kTextures]);
        push(cmd, inputs_.draws[i]);
        vkCmdDraw(cmd, 3, 1, 0, 0);
    }
    vkCmdEndRendering(cmd);
}

void HandWrittenDraws::record_appends(VkCommandBuffer cmd) const {
    const Buffer& stream = streams_[device_.frame_slot()];
    VkDeviceSize offset = 0;
    begin_only_pass(cmd);
    for (const Triangle& triangle : inputs_.triangles) {
        std::memcpy(stream.mapped + offset, &triangle, sizeof(triangle));
        vkCmdBindVertexBuffers(cmd, 0, 1, &stream.handle, &offset);
        vkCmdDraw(cmd, 3, 1, 0, 0);
        offset += sizeof(triangle);
    }
    vkCmdEndRendering(cmd);
}

void HandWrittenDraws::record_passes(VkCommandBuffer cmd) const {
    for (unsigned i = 0; i < kPasses; i++) {
        const unsigned target = i % 2;
        const unsigned source = 1 - target;
        record_image_barriers(cmd, std::array{image_barrier(targets_[target].handle, kSampledBefore, kRendered),
                                              image_barrier(targets_[source].handle, kRendered, kSampled)});
        begin_pass(cmd, target);
        bind_set(cmd, target_sets_[source]);
        push(cmd, inputs_.passes[i]);
        vkCmdDraw(cmd, 3, 1, 0, 0);
        vkCmdEndRendering(cmd);
    }
}

void HandWrittenDraws::run_frame() {
    VkCommandBuffer cmd = device_.begin_frame();
    switch (workload_) {
        case Workload::uniform: record_uniforms(cmd); break;
        case Workload::texture: record_textures(cmd); break;
        case Workload::append: record_appends(cmd); break;
        case Workload::pass: record_passes(cmd); break;
        default: throw std::logic_error("the workload has no hand-written implementation");
    }
    device_.submit_frame();
}

} // namespace

std::unique_ptr<Frames> make_draws(Workload workload) {
    return std::make_unique<HandWrittenDraws>(workload);
}

} // namespace bench::by_hand
