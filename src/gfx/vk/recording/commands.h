// Captured commands: the arguments of the vkCmd* calls of a small pass (capture.h), and their replay into a Vulkan
// command buffer.
//
// A pass is captured as if it had a new command buffer, so it sets all its state. Bound state outlives a render pass
// instance, so the replay omits the commands that would set what the command buffer already has. That matters most for
// vkCmdBindDescriptorBuffersEXT, which stalls some GPUs.
#pragma once

#include "gfx/core/pool.h"
#include "gfx/vk/descriptors/layout.h"
#include "gfx/vk/device/recorder.h"

#define _SG_DECLARE_ENUMERATOR(name) _SG_COMMAND_##name,
typedef enum { _SG_RECORDER_FUNCTIONS(_SG_DECLARE_ENUMERATOR) } _sg_command_type_t;
#undef _SG_DECLARE_ENUMERATOR

typedef struct {
    uint32_t count; // starting at binding 0
    VkBuffer buffers[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    VkDeviceSize offsets[SG_MAX_VERTEXBUFFER_BINDSLOTS];
} _sg_vertex_buffers_t;

// The descriptor sets that a command binds.
typedef struct {
    VkPipelineBindPoint bind_point;
    VkPipelineLayout layout;
    uint32_t first, count;
} _sg_set_range_t;

// The arguments of a command, with copies of the arrays that they point to.
typedef union {
    const VkRenderingInfo* rendering; // stays valid until the pass has ended
    VkViewport viewport;
    VkRect2D scissor;
    _sg_vertex_buffers_t vertex_buffers;
    VkDescriptorBufferBindingInfoEXT descriptor_buffer;
    VkDrawIndirectCommand draw;
    VkDrawIndexedIndirectCommand draw_indexed;
    VkDispatchIndirectCommand dispatch;
    char label[_SG_LABEL_SIZE];
    struct {
        VkPipelineBindPoint bind_point;
        VkPipeline handle;
    } pipeline;
    struct {
        VkBuffer buffer;
        VkDeviceSize offset;
        VkIndexType type;
    } index_buffer;
    struct {
        _sg_set_range_t range;
        VkDescriptorSet handles[_SG_SET_COUNT];
        uint32_t dynamic_offset_count;
        uint32_t dynamic_offsets[SG_MAX_UNIFORMBLOCK_BINDSLOTS];
    } sets;
    struct {
        _sg_set_range_t range;
        uint32_t buffer_indices[_SG_SET_COUNT];
        VkDeviceSize offsets[_SG_SET_COUNT];
    } set_offsets;
    struct {
        VkPipelineLayout layout;
        VkShaderStageFlags stages;
        uint32_t offset, size;
        unsigned char bytes[SGX_MAX_PUSH_CONSTANT_BYTES];
    } push_constants;
    struct { // of any indirect draw or dispatch, each of which uses only some of the members
        VkBuffer buffer, count_buffer;
        VkDeviceSize offset, count_offset;
        uint32_t count, stride;
    } indirect;
    struct {
        VkDependencyInfo info; // points to `memory`, and to the capture's image barriers
        VkMemoryBarrier2 memory;
    } barrier;
    struct { // of a timestamp, or of the beginning or end of a query
        VkQueryPool pool;
        uint32_t index;
        VkQueryControlFlags flags;
        VkPipelineStageFlags2 stage;
    } query;
} _sg_command_arguments_t;

typedef struct {
    _sg_command_type_t type;
    _sg_command_arguments_t arguments;
} _sg_command_t;

// The state that earlier replays have left in a command buffer. All zero: nothing is known.
typedef struct {
    VkPipeline pipeline; // the latest of either bind point
    VkDeviceAddress descriptor_buffer;
    VkViewport viewport; // a valid viewport is never all zero
    VkRect2D scissor;
    bool has_scissor;
    _sg_vertex_buffers_t vertex_buffers;
} _sg_replayed_state_t;

// Adds vertex buffers to the `bound` ones. Returns false if all of them were bound already.
static inline bool _sg_update_vertex_buffers(_sg_vertex_buffers_t* bound, const _sg_vertex_buffers_t* wanted) {
    bool changed = false;
    for (uint32_t i = 0; i < wanted->count; i++) {
        if (bound->buffers[i] != wanted->buffers[i] || bound->offsets[i] != wanted->offsets[i]) {
            bound->buffers[i] = wanted->buffers[i];
            bound->offsets[i] = wanted->offsets[i];
            changed = true;
        }
    }
    return changed;
}

static void _sg_replay_label(const _saker_functions_t* vk, VkCommandBuffer cmd, const char* name) {
    _SAKER_VK_STRUCT(VkDebugUtilsLabelEXT, label, DEBUG_UTILS_LABEL_EXT);
    label.pLabelName = name;
    vk->vkCmdBeginDebugUtilsLabelEXT(cmd, &label);
}

// Records one command into `cmd`, unless `state` shows that it would change nothing. Handles can be compared, because
// no object is destroyed before the command buffer has been executed.
static _SG_INLINE void _sg_replay_command(const _saker_functions_t* vk, VkCommandBuffer cmd,
                                          _sg_replayed_state_t* state, const _sg_command_t* command) {
    const _sg_command_arguments_t* args = &command->arguments;
    switch (command->type) {
        case _SG_COMMAND_vkCmdBeginRendering: vk->vkCmdBeginRendering(cmd, args->rendering); break;
        case _SG_COMMAND_vkCmdEndRendering: vk->vkCmdEndRendering(cmd); break;
        case _SG_COMMAND_vkCmdSetViewport:
            if (memcmp((const void*)&state->viewport, (const void*)&args->viewport, sizeof(VkViewport)) != 0) {
                state->viewport = args->viewport;
                vk->vkCmdSetViewport(cmd, 0, 1, &args->viewport);
            }
            break;
        case _SG_COMMAND_vkCmdSetScissor:
            if (!state->has_scissor || memcmp(&state->scissor, &args->scissor, sizeof(VkRect2D)) != 0) {
                state->has_scissor = true;
                state->scissor = args->scissor;
                vk->vkCmdSetScissor(cmd, 0, 1, &args->scissor);
            }
            break;
        case _SG_COMMAND_vkCmdBindPipeline:
            if (state->pipeline != args->pipeline.handle) {
                state->pipeline = args->pipeline.handle;
                vk->vkCmdBindPipeline(cmd, args->pipeline.bind_point, args->pipeline.handle);
            }
            break;
        case _SG_COMMAND_vkCmdBindVertexBuffers:
            if (_sg_update_vertex_buffers(&state->vertex_buffers, &args->vertex_buffers)) {
                vk->vkCmdBindVertexBuffers(cmd, 0, args->vertex_buffers.count, args->vertex_buffers.buffers,
                                           args->vertex_buffers.offsets);
            }
            break;
        case _SG_COMMAND_vkCmdBindIndexBuffer:
            vk->vkCmdBindIndexBuffer(cmd, args->index_buffer.buffer, args->index_buffer.offset,
                                     args->index_buffer.type);
            break;
        case _SG_COMMAND_vkCmdBindDescriptorSets:
            vk->vkCmdBindDescriptorSets(cmd, args->sets.range.bind_point, args->sets.range.layout,
                                        args->sets.range.first, args->sets.range.count, args->sets.handles,
                                        args->sets.dynamic_offset_count, args->sets.dynamic_offsets);
            break;
        case _SG_COMMAND_vkCmdBindDescriptorBuffersEXT:
            if (state->descriptor_buffer != args->descriptor_buffer.address) {
                state->descriptor_buffer = args->descriptor_buffer.address;
                vk->vkCmdBindDescriptorBuffersEXT(cmd, 1, &args->descriptor_buffer);
            }
            break;
        case _SG_COMMAND_vkCmdSetDescriptorBufferOffsetsEXT:
            vk->vkCmdSetDescriptorBufferOffsetsEXT(
                cmd, args->set_offsets.range.bind_point, args->set_offsets.range.layout, args->set_offsets.range.first,
                args->set_offsets.range.count, args->set_offsets.buffer_indices, args->set_offsets.offsets);
            break;
        case _SG_COMMAND_vkCmdPushConstants:
            vk->vkCmdPushConstants(cmd, args->push_constants.layout, args->push_constants.stages,
                                   args->push_constants.offset, args->push_constants.size, args->push_constants.bytes);
            break;
        case _SG_COMMAND_vkCmdDraw:
            vk->vkCmdDraw(cmd, args->draw.vertexCount, args->draw.instanceCount, args->draw.firstVertex,
                          args->draw.firstInstance);
            break;
        case _SG_COMMAND_vkCmdDrawIndexed:
            vk->vkCmdDrawIndexed(cmd, args->draw_indexed.indexCount, args->draw_indexed.instanceCount,
                                 args->draw_indexed.firstIndex, args->draw_indexed.vertexOffset,
                                 args->draw_indexed.firstInstance);
            break;
        case _SG_COMMAND_vkCmdDrawIndirect:
            vk->vkCmdDrawIndirect(cmd, args->indirect.buffer, args->indirect.offset, args->indirect.count,
                                  args->indirect.stride);
            break;
        case _SG_COMMAND_vkCmdDrawIndexedIndirect:
            vk->vkCmdDrawIndexedIndirect(cmd, args->indirect.buffer, args->indirect.offset, args->indirect.count,
                                         args->indirect.stride);
            break;
        case _SG_COMMAND_vkCmdDrawIndirectCount:
            vk->vkCmdDrawIndirectCount(cmd, args->indirect.buffer, args->indirect.offset, args->indirect.count_buffer,
                                       args->indirect.count_offset, args->indirect.count, args->indirect.stride);
            break;
        case _SG_COMMAND_vkCmdDrawIndexedIndirectCount:
            vk->vkCmdDrawIndexedIndirectCount(cmd, args->indirect.buffer, args->indirect.offset,
                                              args->indirect.count_buffer, args->indirect.count_offset,
                                              args->indirect.count, args->indirect.stride);
            break;
        case _SG_COMMAND_vkCmdDispatch:
            vk->vkCmdDispatch(cmd, args->dispatch.x, args->dispatch.y, args->dispatch.z);
            break;
        case _SG_COMMAND_vkCmdDispatchIndirect:
            vk->vkCmdDispatchIndirect(cmd, args->indirect.buffer, args->indirect.offset);
            break;
        case _SG_COMMAND_vkCmdPipelineBarrier2: vk->vkCmdPipelineBarrier2(cmd, &args->barrier.info); break;
        case _SG_COMMAND_vkCmdWriteTimestamp2:
            vk->vkCmdWriteTimestamp2(cmd, args->query.stage, args->query.pool, args->query.index);
            break;
        case _SG_COMMAND_vkCmdBeginQuery:
            vk->vkCmdBeginQuery(cmd, args->query.pool, args->query.index, args->query.flags);
            break;
        case _SG_COMMAND_vkCmdEndQuery: vk->vkCmdEndQuery(cmd, args->query.pool, args->query.index); break;
        case _SG_COMMAND_vkCmdBeginDebugUtilsLabelEXT: _sg_replay_label(vk, cmd, args->label); break;
        case _SG_COMMAND_vkCmdEndDebugUtilsLabelEXT: vk->vkCmdEndDebugUtilsLabelEXT(cmd); break;
    }
}

// Records `count` commands into `cmd`, and keeps `state`, which describes that command buffer, up to date.
static _SG_NOINLINE void _sg_replay_commands(const _sg_gpu_t* gpu, VkCommandBuffer cmd, _sg_replayed_state_t* state,
                                             const _sg_command_t* commands, uint32_t count) {
    SOKOL_ASSERT(cmd);
    for (const _sg_command_t* command = commands; command < commands + count; command++) {
        _sg_replay_command(&gpu->vk, cmd, state, command);
    }
}
