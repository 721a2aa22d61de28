// Recorder: the destination of the commands inside a pass. It pairs a command buffer with the vkCmd* functions that
// record into it, so that both can be replaced without a test in each draw. The destination is either the driver or
// the capture of a small pass (recording/capture.h), so `command_buffer` is valid only for the functions beside it.
#pragma once

#include "gfx/vk/device/gpu.h"

// clang-format off
#define _SG_RECORDER_FUNCTIONS(X) \
    X(vkCmdBeginRendering) \
    X(vkCmdEndRendering) \
    X(vkCmdSetViewport) \
    X(vkCmdSetScissor) \
    X(vkCmdBindPipeline) \
    X(vkCmdBindVertexBuffers) \
    X(vkCmdBindIndexBuffer) \
    X(vkCmdBindDescriptorSets) \
    X(vkCmdBindDescriptorBuffersEXT) \
    X(vkCmdSetDescriptorBufferOffsetsEXT) \
    X(vkCmdPushConstants) \
    X(vkCmdDraw) \
    X(vkCmdDrawIndexed) \
    X(vkCmdDrawIndirect) \
    X(vkCmdDrawIndexedIndirect) \
    X(vkCmdDrawIndirectCount) \
    X(vkCmdDrawIndexedIndirectCount) \
    X(vkCmdDispatch) \
    X(vkCmdDispatchIndirect) \
    X(vkCmdPipelineBarrier2) \
    X(vkCmdWriteTimestamp2) \
    X(vkCmdBeginQuery) \
    X(vkCmdEndQuery) \
    X(vkCmdBeginDebugUtilsLabelEXT) \
    X(vkCmdEndDebugUtilsLabelEXT)
// clang-format on

// Recording a command can fill the capture, which switches every member to the driver's. So do not keep a copy of a
// member across a command.
typedef struct {
    VkCommandBuffer command_buffer;
#define _SG_DECLARE_FUNCTION(name) PFN_##name name;
    _SG_RECORDER_FUNCTIONS(_SG_DECLARE_FUNCTION)
#undef _SG_DECLARE_FUNCTION
} _sg_recorder_t;

// Records a command. The arguments are those that follow the command buffer.
#define _SG_RECORD(recorder, function, ...) (recorder)->function((recorder)->command_buffer, __VA_ARGS__)

// Makes the recorder call the driver, with `command_buffer`.
static _SG_NOINLINE void _sg_recorder_use_driver(_sg_recorder_t* recorder, const _sg_gpu_t* gpu,
                                                 VkCommandBuffer command_buffer) {
    recorder->command_buffer = command_buffer;
#define _SG_COPY_FUNCTION(name) recorder->name = gpu->vk.name;
    _SG_RECORDER_FUNCTIONS(_SG_COPY_FUNCTION)
#undef _SG_COPY_FUNCTION
}
