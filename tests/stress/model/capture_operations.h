// The model's operation that makes a pass large. It follows the convention of resource_operations.h.
#pragma once

#include "stress/model/pass_operations.h"

namespace model {

// The number of Vulkan commands at which a pass leaves the capture for a command buffer of its own.
constexpr int kCaptureLimit = 192;

// The number of passes that record_many_commands has pushed past that limit.
inline int64_t spilled_pass_count = 0;

// Records commands that the next draw or dispatch overrides. The pass reaches the limit here or soon afterwards.
inline bool record_many_commands(World& world) {
    if (!world.pass.recorder().pipeline.id) {
        return false;
    }
    const int count = world.between(kCaptureLimit - 30, kCaptureLimit);
    world.log_details("commands", count);
    const int command_buffers = support::spy().calls("vkBeginCommandBuffer");
    for (int i = 0; i < count; i++) {
        apply_uniforms(world, UB_addressing, addressing_t{}); // The block is a push constant.
    }
    spilled_pass_count += support::spy().calls("vkBeginCommandBuffer") - command_buffers;
    return true;
}

} // namespace model
