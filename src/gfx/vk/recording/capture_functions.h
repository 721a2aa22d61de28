// The functions of a recorder that captures (capture.h). Each has the signature of the vkCmd* function that it is named
// after, and stores its arguments. They support only the uses that the back end makes of those functions.
#pragma once

#include "gfx/vk/recording/capture.h"

static inline _sg_set_range_t _sg_set_range(VkPipelineBindPoint bind_point, VkPipelineLayout layout, uint32_t first,
                                            uint32_t count) {
    SOKOL_ASSERT(first + count <= _SG_SET_COUNT);
    _sg_set_range_t range;
    range.bind_point = bind_point;
    range.layout = layout;
    range.first = first;
    range.count = count;
    return range;
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdBeginRendering(VkCommandBuffer cmd, const VkRenderingInfo* info) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdBeginRendering);
    args->rendering = info;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdEndRendering(VkCommandBuffer cmd) {
    (void)_sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdEndRendering);
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdSetViewport(VkCommandBuffer cmd, uint32_t first, uint32_t count,
                                                               const VkViewport* viewport) {
    SOKOL_ASSERT(first == 0 && count == 1);
    (void)first;
    (void)count;
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdSetViewport);
    args->viewport = *viewport;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdSetScissor(VkCommandBuffer cmd, uint32_t first, uint32_t count,
                                                              const VkRect2D* scissor) {
    SOKOL_ASSERT(first == 0 && count == 1);
    (void)first;
    (void)count;
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdSetScissor);
    args->scissor = *scissor;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdBindPipeline(VkCommandBuffer cmd, VkPipelineBindPoint bind_point,
                                                                VkPipeline pipeline) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdBindPipeline);
    args->pipeline.bind_point = bind_point;
    args->pipeline.handle = pipeline;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdBindVertexBuffers(VkCommandBuffer cmd, uint32_t first,
                                                                     uint32_t count, const VkBuffer* buffers,
                                                                     const VkDeviceSize* offsets) {
    SOKOL_ASSERT(first == 0 && count <= SG_MAX_VERTEXBUFFER_BINDSLOTS);
    (void)first;
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdBindVertexBuffers);
    args->vertex_buffers.count = count;
    for (uint32_t i = 0; i < count; i++) {
        args->vertex_buffers.buffers[i] = buffers[i];
        args->vertex_buffers.offsets[i] = offsets[i];
    }
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdBindIndexBuffer(VkCommandBuffer cmd, VkBuffer buffer,
                                                                   VkDeviceSize offset, VkIndexType type) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdBindIndexBuffer);
    args->index_buffer.buffer = buffer;
    args->index_buffer.offset = offset;
    args->index_buffer.type = type;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdBindDescriptorSets(
    VkCommandBuffer cmd, VkPipelineBindPoint bind_point, VkPipelineLayout layout, uint32_t first, uint32_t count,
    const VkDescriptorSet* sets, uint32_t dynamic_offset_count, const uint32_t* dynamic_offsets) {
    SOKOL_ASSERT(dynamic_offset_count <= SG_MAX_UNIFORMBLOCK_BINDSLOTS);
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdBindDescriptorSets);
    args->sets.range = _sg_set_range(bind_point, layout, first, count);
    for (uint32_t i = 0; i < count; i++) {
        args->sets.handles[i] = sets[i];
    }
    args->sets.dynamic_offset_count = dynamic_offset_count;
    for (uint32_t i = 0; i < dynamic_offset_count; i++) {
        args->sets.dynamic_offsets[i] = dynamic_offsets[i];
    }
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdBindDescriptorBuffersEXT(
    VkCommandBuffer cmd, uint32_t count, const VkDescriptorBufferBindingInfoEXT* info) {
    SOKOL_ASSERT(count == 1 && !info->pNext);
    (void)count;
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdBindDescriptorBuffersEXT);
    args->descriptor_buffer = *info;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdSetDescriptorBufferOffsetsEXT(
    VkCommandBuffer cmd, VkPipelineBindPoint bind_point, VkPipelineLayout layout, uint32_t first, uint32_t count,
    const uint32_t* buffer_indices, const VkDeviceSize* offsets) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdSetDescriptorBufferOffsetsEXT);
    args->set_offsets.range = _sg_set_range(bind_point, layout, first, count);
    for (uint32_t i = 0; i < count; i++) {
        args->set_offsets.buffer_indices[i] = buffer_indices[i];
        args->set_offsets.offsets[i] = offsets[i];
    }
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdPushConstants(VkCommandBuffer cmd, VkPipelineLayout layout,
                                                                 VkShaderStageFlags stages, uint32_t offset,
                                                                 uint32_t size, const void* bytes) {
    SOKOL_ASSERT(size <= SGX_MAX_PUSH_CONSTANT_BYTES);
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdPushConstants);
    args->push_constants.layout = layout;
    args->push_constants.stages = stages;
    args->push_constants.offset = offset;
    args->push_constants.size = size;
    memcpy(args->push_constants.bytes, bytes, size);
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdDraw(VkCommandBuffer cmd, uint32_t vertex_count,
                                                        uint32_t instance_count, uint32_t first_vertex,
                                                        uint32_t first_instance) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdDraw);
    args->draw.vertexCount = vertex_count;
    args->draw.instanceCount = instance_count;
    args->draw.firstVertex = first_vertex;
    args->draw.firstInstance = first_instance;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdDrawIndexed(VkCommandBuffer cmd, uint32_t index_count,
                                                               uint32_t instance_count, uint32_t first_index,
                                                               int32_t vertex_offset, uint32_t first_instance) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdDrawIndexed);
    args->draw_indexed.indexCount = index_count;
    args->draw_indexed.instanceCount = instance_count;
    args->draw_indexed.firstIndex = first_index;
    args->draw_indexed.vertexOffset = vertex_offset;
    args->draw_indexed.firstInstance = first_instance;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdDrawIndirect(VkCommandBuffer cmd, VkBuffer buffer,
                                                                VkDeviceSize offset, uint32_t count, uint32_t stride) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdDrawIndirect);
    args->indirect.buffer = buffer;
    args->indirect.offset = offset;
    args->indirect.count = count;
    args->indirect.stride = stride;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdDrawIndexedIndirect(VkCommandBuffer cmd, VkBuffer buffer,
                                                                       VkDeviceSize offset, uint32_t count,
                                                                       uint32_t stride) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdDrawIndexedIndirect);
    args->indirect.buffer = buffer;
    args->indirect.offset = offset;
    args->indirect.count = count;
    args->indirect.stride = stride;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdDrawIndirectCount(VkCommandBuffer cmd, VkBuffer buffer,
                                                                     VkDeviceSize offset, VkBuffer count_buffer,
                                                                     VkDeviceSize count_offset, uint32_t max_count,
                                                                     uint32_t stride) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdDrawIndirectCount);
    args->indirect.buffer = buffer;
    args->indirect.offset = offset;
    args->indirect.count_buffer = count_buffer;
    args->indirect.count_offset = count_offset;
    args->indirect.count = max_count;
    args->indirect.stride = stride;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdDrawIndexedIndirectCount(VkCommandBuffer cmd, VkBuffer buffer,
                                                                            VkDeviceSize offset, VkBuffer count_buffer,
                                                                            VkDeviceSize count_offset,
                                                                            uint32_t max_count, uint32_t stride) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdDrawIndexedIndirectCount);
    args->indirect.buffer = buffer;
    args->indirect.offset = offset;
    args->indirect.count_buffer = count_buffer;
    args->indirect.count_offset = count_offset;
    args->indirect.count = max_count;
    args->indirect.stride = stride;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdDispatch(VkCommandBuffer cmd, uint32_t x, uint32_t y, uint32_t z) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdDispatch);
    args->dispatch.x = x;
    args->dispatch.y = y;
    args->dispatch.z = z;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdDispatchIndirect(VkCommandBuffer cmd, VkBuffer buffer,
                                                                    VkDeviceSize offset) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdDispatchIndirect);
    args->indirect.buffer = buffer;
    args->indirect.offset = offset;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdPipelineBarrier2(VkCommandBuffer cmd, const VkDependencyInfo* info) {
    SOKOL_ASSERT(info->memoryBarrierCount <= 1 && info->bufferMemoryBarrierCount == 0);
    _sg_capture_t* capture = _sg_capture_from_handle(cmd);
    VkImageMemoryBarrier2* images = &capture->image_barriers[capture->image_barrier_count];
    capture->image_barrier_count += info->imageMemoryBarrierCount;
    SOKOL_ASSERT(capture->image_barrier_count <= _SAKER_COUNT(capture->image_barriers));
    memcpy(images, info->pImageMemoryBarriers, info->imageMemoryBarrierCount * sizeof(*images));

    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdPipelineBarrier2);
    args->barrier.info = *info;
    args->barrier.info.pImageMemoryBarriers = images;
    args->barrier.info.pMemoryBarriers = &args->barrier.memory;
    if (info->memoryBarrierCount > 0) {
        args->barrier.memory = *info->pMemoryBarriers;
    }
    _sg_capture_end_command(cmd);

    if (capture->image_barrier_count >= _SG_CAPTURE_IMAGE_BARRIER_LIMIT) {
        (void)_sg_capture_spill(capture); // a failure has marked the device as lost
    }
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdWriteTimestamp2(VkCommandBuffer cmd, VkPipelineStageFlags2 stage,
                                                                   VkQueryPool pool, uint32_t index) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdWriteTimestamp2);
    args->query.stage = stage;
    args->query.pool = pool;
    args->query.index = index;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdBeginQuery(VkCommandBuffer cmd, VkQueryPool pool, uint32_t index,
                                                              VkQueryControlFlags flags) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdBeginQuery);
    args->query.pool = pool;
    args->query.index = index;
    args->query.flags = flags;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdEndQuery(VkCommandBuffer cmd, VkQueryPool pool, uint32_t index) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdEndQuery);
    args->query.pool = pool;
    args->query.index = index;
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdBeginDebugUtilsLabelEXT(VkCommandBuffer cmd,
                                                                           const VkDebugUtilsLabelEXT* label) {
    _sg_command_arguments_t* args = _sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdBeginDebugUtilsLabelEXT);
    _sg_copy_text(args->label, sizeof(args->label), label->pLabelName);
    _sg_capture_end_command(cmd);
}

static VKAPI_ATTR void VKAPI_CALL _sg_capture_vkCmdEndDebugUtilsLabelEXT(VkCommandBuffer cmd) {
    (void)_sg_capture_begin_command(cmd, _SG_COMMAND_vkCmdEndDebugUtilsLabelEXT);
    _sg_capture_end_command(cmd);
}

// Makes the default encoder's recorder capture its commands. The capture must be empty.
static inline void _sg_capture_begin(_sg_capture_t* capture) {
    SOKOL_ASSERT(capture->command_count == 0 && capture->image_barrier_count == 0);
    if (_sg_capture_is_active(capture)) {
        return; // the previous pass was captured too
    }
    _sg_recorder_t* recorder = capture->recorder;
    recorder->command_buffer = _sg_capture_handle(capture);
#define _SG_SET_FUNCTION(name) recorder->name = _sg_capture_##name;
    _SG_RECORDER_FUNCTIONS(_SG_SET_FUNCTION)
#undef _SG_SET_FUNCTION
}
