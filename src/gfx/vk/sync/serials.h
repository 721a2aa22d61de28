// Timeline: numbers the submissions of frames, and knows how many have finished.
//
// Whatever the GPU may be using carries the serial that was open at the time, and is free once `completed` has reached
// it. A frame is one serial, unless it was submitted in parts for a blocking read or to free memory.
#pragma once

#include "gfx/vk/device/gpu.h"

typedef struct {
    uint64_t open;      // the serial being recorded, from 1
    uint64_t completed; // this one and all before it have finished
    VkFence fences[SG_NUM_INFLIGHT_FRAMES];
    bool submitted[SG_NUM_INFLIGHT_FRAMES]; // a serial with no work has no submit, and finishes with the one before it
} _sg_timeline_t;

// Which of the frame contexts a serial uses.
static uint32_t _sg_context_of(uint64_t serial) {
    return (uint32_t)(serial % SG_NUM_INFLIGHT_FRAMES);
}

static VkResult _sg_fence_create(const _sg_gpu_t* gpu, VkFence* fence) {
    _SAKER_VK_STRUCT(VkFenceCreateInfo, info, FENCE_CREATE_INFO);
    const VkResult result = gpu->vk.vkCreateFence(gpu->device, &info, NULL, fence);
    (void)_SG_CREATED(result == VK_SUCCESS, *fence);
    return result;
}

// Waits for a submitted fence and readies it for the next submit.
static bool _sg_fence_wait(_sg_gpu_t* gpu, VkFence fence) {
    return _sg_gpu_require(gpu, gpu->vk.vkWaitForFences(gpu->device, 1, &fence, VK_TRUE, UINT64_MAX),
                           "vkWaitForFences") &&
           _sg_gpu_require(gpu, gpu->vk.vkResetFences(gpu->device, 1, &fence), "vkResetFences");
}

static void _sg_fence_destroy(const _sg_gpu_t* gpu, VkFence fence) {
    if (fence) {
        gpu->vk.vkDestroyFence(gpu->device, fence, NULL);
    }
}

static bool _sg_timeline_init(_sg_timeline_t* timeline, const _sg_gpu_t* gpu) {
    timeline->open = 1;
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        if (!_sg_gpu_check(gpu, _sg_fence_create(gpu, &timeline->fences[i]),
                           SGX_LOGITEM_VULKAN_CREATE_FRAME_OBJECT_FAILED)) {
            return false;
        }
    }
    return true;
}

// Blocks until a closed serial has finished. False if the device is lost.
static bool _sg_timeline_wait(_sg_timeline_t* timeline, _sg_gpu_t* gpu, uint64_t serial) {
    SOKOL_ASSERT(serial < timeline->open);
    while (!gpu->lost && timeline->completed < serial) {
        const uint32_t context = _sg_context_of(timeline->completed + 1);
        if (!timeline->submitted[context] || _sg_fence_wait(gpu, timeline->fences[context])) {
            timeline->submitted[context] = false;
            timeline->completed++;
        }
    }
    return !gpu->lost;
}

// Takes note of what has finished, without waiting.
static void _sg_timeline_poll(_sg_timeline_t* timeline, _sg_gpu_t* gpu) {
    while (!gpu->lost && timeline->completed + 1 < timeline->open) {
        const uint32_t context = _sg_context_of(timeline->completed + 1);
        const VkResult status = timeline->submitted[context]
                                    ? gpu->vk.vkGetFenceStatus(gpu->device, timeline->fences[context])
                                    : VK_SUCCESS;
        if (status == VK_NOT_READY || !_sg_gpu_require(gpu, status, "vkGetFenceStatus")) {
            return;
        }
        _sg_timeline_wait(timeline, gpu, timeline->completed + 1);
    }
}

// Blocks until the open serial's frame context is free.
static bool _sg_timeline_wait_for_context(_sg_timeline_t* timeline, _sg_gpu_t* gpu) {
    const uint64_t previous_user = timeline->open - _SG_MIN(timeline->open, (uint64_t)SG_NUM_INFLIGHT_FRAMES);
    return _sg_timeline_wait(timeline, gpu, previous_user);
}

// Closes the open serial, whose context is free, by submitting its batches, if it has any.
static bool _sg_timeline_submit(_sg_timeline_t* timeline, _sg_gpu_t* gpu, const VkSubmitInfo2* batches,
                                uint32_t count) {
    const uint32_t context = _sg_context_of(timeline->open++);
    timeline->submitted[context] = count > 0;
    return count == 0 ||
           _sg_gpu_require(gpu, gpu->vk.vkQueueSubmit2(gpu->queue, count, batches, timeline->fences[context]),
                           "vkQueueSubmit2");
}

static void _sg_timeline_destroy(_sg_timeline_t* timeline, const _sg_gpu_t* gpu) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_fence_destroy(gpu, timeline->fences[i]);
    }
}
