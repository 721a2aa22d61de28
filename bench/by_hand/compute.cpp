// The workload `compute` in hand-written Vulkan: a descriptor set for each dispatch, and a barrier only before a
// dispatch that reads the output of the previous one.
#include "by_hand/frames.h"

#include "by_hand_compute_comp.h"

namespace bench::by_hand {
namespace {

constexpr Access kStorageRead = {VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT, VK_ACCESS_2_SHADER_STORAGE_READ_BIT};
constexpr Access kStorageWrite = {VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT, VK_ACCESS_2_SHADER_STORAGE_WRITE_BIT};

class HandWrittenCompute : public Frames {
public:
    HandWrittenCompute();

    void run_frame() override;
    Words read_result() override;

private:
    Device device_;
    ComputeInputs inputs_;
    VkPipelineLayout layout_{};
    VkPipeline pipeline_{};
    std::array<VkBuffer, kBuffers> buffers_{};
    std::array<VkDescriptorSet, kDispatches> sets_{};
};

HandWrittenCompute::HandWrittenCompute() {
    constexpr VkDescriptorType kStorage = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    VkDescriptorSetLayout set_layout = make_set_layout(device_, VK_SHADER_STAGE_COMPUTE_BIT, {kStorage, kStorage});
    layout_ =
        make_pipeline_layout(device_, {set_layout}, {.stageFlags = VK_SHADER_STAGE_COMPUTE_BIT, .size = sizeof(Step)});
    const VkComputePipelineCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = make_stage(device_, VK_SHADER_STAGE_COMPUTE_BIT, by_hand_compute_comp),
        .layout = layout_};
    check(vkCreateComputePipelines(device_.handle, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline_));
    device_.own(pipeline_, vkDestroyPipeline);

    constexpr VkBufferUsageFlags kUsage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_SRC_BIT;
    VkCommandBuffer cmd = device_.begin_frame();
    buffers_[kConstantBuffer] = device_.upload_buffer(cmd, kUsage, inputs_.constants.data(), kBufferBytes);
    record_memory_barrier(cmd, kCopyDestination, kStorageRead);
    device_.submit_frame();

    const Descriptors descriptors(device_);
    for (unsigned i = 0; i < kDispatches; i++) {
        buffers_[i] = device_.make_buffer(kBufferBytes, kUsage, Memory::device).handle;
        sets_[i] = descriptors.allocate(set_layout);
        descriptors.write_buffer(sets_[i], 0, kStorage, buffers_[input_buffer_of(i)], kBufferBytes);
        descriptors.write_buffer(sets_[i], 1, kStorage, buffers_[i], kBufferBytes);
    }
}

void HandWrittenCompute::run_frame() {
    VkCommandBuffer cmd = device_.begin_frame();
    record_memory_barrier(cmd, kStorageWrite, kStorageWrite); // the previous frame has written and read the outputs
    vkCmdBindPipeline(cmd, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline_);
    for (unsigned i = 0; i < kDispatches; i++) {
        if (depends_on_previous(i)) {
            record_memory_barrier(cmd, kStorageWrite, kStorageRead);
        }
        vkCmdBindDescriptorSets(cmd, VK_PIPELINE_BIND_POINT_COMPUTE, layout_, 0, 1, &sets_[i], 0, nullptr);
        vkCmdPushConstants(cmd, layout_, VK_SHADER_STAGE_COMPUTE_BIT, 0, sizeof(Step), &inputs_.steps[i]);
        vkCmdDispatch(cmd, 1, 1, 1);
    }
    device_.submit_frame();
}

Words HandWrittenCompute::read_result() {
    const Buffer result =
        device_.make_buffer(VkDeviceSize{kDispatches} * kBufferBytes, VK_BUFFER_USAGE_TRANSFER_DST_BIT, Memory::mapped);
    VkCommandBuffer cmd = device_.begin_frame();
    record_memory_barrier(cmd, kStorageWrite, kCopySource);
    for (VkDeviceSize i = 0; i < kDispatches; i++) {
        const VkBufferCopy copy = {.dstOffset = i * kBufferBytes, .size = kBufferBytes};
        vkCmdCopyBuffer(cmd, buffers_[i], result.handle, 1, &copy);
    }
    return finish_readback(device_, cmd, result, size_t{kDispatches} * kBufferWords);
}

} // namespace

std::unique_ptr<Frames> make_compute() {
    return std::make_unique<HandWrittenCompute>();
}

} // namespace bench::by_hand
