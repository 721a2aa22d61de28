// Capture: holds the commands of a small pass on the host, so that the pass needs no command buffer of its own.
//
// A pass's barrier must precede the pass, but is known only when the pass ends. A captured pass is replayed at that
// point, behind the barrier in the frame's open command buffer. A pass that fills the capture spills: it gets its own
// command buffer, the commands so far are replayed there, and the rest go straight to the driver. A compute pass that
// is expected to be large spills before its first command (ops/dispatches.h).
//
// While a pass is captured, the default encoder's recorder has the functions of capture_functions.h, and its
// VkCommandBuffer is the address of the capture. The capture has a fixed size, and never allocates.
#pragma once

#include "gfx/vk/recording/frame.h"

enum {
    // A pass spills at this many commands. Capturing and replaying them costs about as many instructions as one more
    // command buffer does on RADV and NVK. On ANV a command buffer costs over ten times as many.
    _SG_CAPTURE_COMMAND_LIMIT = 192,

    // A pass also spills at this many image barriers, which only dispatches and swapchain images need.
    _SG_CAPTURE_IMAGE_BARRIER_LIMIT = 64,
};

typedef struct {
    _sg_frame_t* frame;
    _sg_recorder_t* recorder; // the default encoder's

    // Bit n is set if, in the last frame that had an nth compute pass, it had too many dispatches for the capture.
    uint64_t large_compute_passes;
    uint32_t compute_pass_index, compute_frame_index; // of the latest compute pass: its number, and its frame

    uint32_t command_count, image_barrier_count;
    _sg_command_t commands[_SG_CAPTURE_COMMAND_LIMIT];
    // The command that reaches the limit is still captured, with up to a whole batch of image barriers.
    VkImageMemoryBarrier2 image_barriers[(int)_SG_CAPTURE_IMAGE_BARRIER_LIMIT + (int)_SG_MAX_IMAGE_BARRIERS];
} _sg_capture_t;

// The VkCommandBuffer that stands for the capture. It is never passed to Vulkan.
static inline VkCommandBuffer _sg_capture_handle(_sg_capture_t* capture) {
    return (VkCommandBuffer)(void*)capture;
}

static inline _sg_capture_t* _sg_capture_from_handle(VkCommandBuffer handle) {
    return (_sg_capture_t*)(void*)handle;
}

// Returns whether the recorder's commands go into the capture.
static inline bool _sg_capture_is_active(_sg_capture_t* capture) {
    return capture->recorder->command_buffer == _sg_capture_handle(capture);
}

// Replays the captured commands into `cmd`, whose state is `state`, and empties the capture. If the device is lost, it
// only empties the capture, and `cmd` may be null.
static inline void _sg_capture_replay(_sg_capture_t* capture, VkCommandBuffer cmd, _sg_replayed_state_t* state) {
    const _sg_gpu_t* gpu = capture->frame->gpu;
    if (!gpu->lost) {
        _sg_replay_commands(gpu, cmd, state, capture->commands, capture->command_count);
    }
    capture->command_count = 0;
    capture->image_barrier_count = 0;
}

// Gives the open pass its own command buffer, unless it has one. Returns false if it cannot, because the device is
// lost. The pass then stays captured, and its commands are dropped.
static _SG_NOINLINE bool _sg_capture_spill(_sg_capture_t* capture) {
    if (!_sg_capture_is_active(capture)) {
        return true;
    }
    _sg_frame_t* frame = capture->frame;
    VkCommandBuffer cmd = VK_NULL_HANDLE;
    if (!frame->gpu->lost) {
        cmd = _sg_frame_begin_command_buffer(frame);
    }
    _SG_ZEROED(_sg_replayed_state_t, no_state);
    _sg_capture_replay(capture, cmd, &no_state);
    if (!cmd) {
        return false;
    }
    _sg_recorder_use_driver(capture->recorder, frame->gpu, cmd);
    return true;
}

// Begins the next command of the capture that `handle` stands for. The caller fills in the returned arguments, and then
// calls _sg_capture_end_command.
static _SG_INLINE _sg_command_arguments_t* _sg_capture_begin_command(VkCommandBuffer handle, _sg_command_type_t type) {
    _sg_capture_t* capture = _sg_capture_from_handle(handle);
    SOKOL_ASSERT(_sg_capture_is_active(capture) && capture->command_count < _SG_CAPTURE_COMMAND_LIMIT);
    _sg_command_t* command = &capture->commands[capture->command_count];
    command->type = type;
    return &command->arguments;
}

// Adds the command to the capture, which spills if it is now full.
static _SG_INLINE void _sg_capture_end_command(VkCommandBuffer handle) {
    _sg_capture_t* capture = _sg_capture_from_handle(handle);
    capture->command_count++;
    if (capture->command_count == _SG_CAPTURE_COMMAND_LIMIT) {
        (void)_sg_capture_spill(capture); // a failure has marked the device as lost
    }
}
