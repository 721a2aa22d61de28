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
} _sg_serials_t;

// Which of the frame contexts a serial uses.
static uint32_t _sg_frame_slot_of(uint64_t serial) {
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

static bool _sg_serials_init(_sg_serials_t* serials, const _sg_gpu_t* gpu) {
    serials->open = 1;
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        if (!_sg_gpu_check(gpu, _sg_fence_create(gpu, &serials->fences[i]),
                           SGX_LOGITEM_VULKAN_CREATE_FRAME_OBJECT_FAILED)) {
            return false;
        }
    }
    return true;
}

// Blocks until a closed serial has finished. False if the device is lost.
static bool _sg_serials_wait(_sg_serials_t* serials, _sg_gpu_t* gpu, uint64_t serial) {
    SOKOL_ASSERT(serial < serials->open);
    while (!gpu->lost && serials->completed < serial) {
        const uint32_t frame_slot = _sg_frame_slot_of(serials->completed + 1);
        if (!serials->submitted[frame_slot] || _sg_fence_wait(gpu, serials->fences[frame_slot])) {
            serials->submitted[frame_slot] = false;
            serials->completed++;
        }
    }
    return !gpu->lost;
}

// Takes note of what has finished, without waiting.
static void _sg_serials_poll(_sg_serials_t* serials, _sg_gpu_t* gpu) {
    while (!gpu->lost && serials->completed + 1 < serials->open) {
        const uint32_t frame_slot = _sg_frame_slot_of(serials->completed + 1);
        const VkResult status = serials->submitted[frame_slot]
                                    ? gpu->vk.vkGetFenceStatus(gpu->device, serials->fences[frame_slot])
                                    : VK_SUCCESS;
        if (status == VK_NOT_READY || !_sg_gpu_require(gpu, status, "vkGetFenceStatus")) {
            return;
        }
        _sg_serials_wait(serials, gpu, serials->completed + 1);
    }
}

// Blocks until the open serial's frame context is free.
static bool _sg_serials_wait_for_frame_slot(_sg_serials_t* serials, _sg_gpu_t* gpu) {
    const uint64_t previous_user = serials->open - _SG_MIN(serials->open, (uint64_t)SG_NUM_INFLIGHT_FRAMES);
    return _sg_serials_wait(serials, gpu, previous_user);
}

// Closes the open serial, whose context is free, by submitting its batches, if it has any.
static bool _sg_serials_submit(_sg_serials_t* serials, _sg_gpu_t* gpu, const VkSubmitInfo2* batches, uint32_t count) {
    const uint32_t frame_slot = _sg_frame_slot_of(serials->open++);
    serials->submitted[frame_slot] = count > 0;
    return count == 0 ||
           _sg_gpu_require(gpu, gpu->vk.vkQueueSubmit2(gpu->queue, count, batches, serials->fences[frame_slot]),
                           "vkQueueSubmit2");
}

static void _sg_serials_destroy(_sg_serials_t* serials, const _sg_gpu_t* gpu) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_fence_destroy(gpu, serials->fences[i]);
    }
}
