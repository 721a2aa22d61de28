// A submission serial is the sequence number of one of the frames' queue submissions. This file submits them, and
// tracks how many of them the GPU has finished.
//
// Anything that the GPU may be using is stamped with the serial of the submission being recorded (`recording`), and can
// be reused or freed once `completed` has reached that serial. A frame is normally one submission. It takes several if
// it is submitted in parts, for a blocking read or to bound memory (see recording/submit.h).
#pragma once

#include "gfx/vk/device/gpu.h"

typedef struct {
    uint64_t recording; // the serial of the submission being recorded; the first is 1
    uint64_t completed; // this serial and all earlier ones have finished

    // By frame slot, which is the serial modulo the number of frames in flight. A serial with no work is not submitted,
    // and finishes together with the serial before it.
    VkFence fences[SG_NUM_INFLIGHT_FRAMES];
    bool fence_pending[SG_NUM_INFLIGHT_FRAMES];
} _sg_serials_t;

// Returns the frame slot of a serial: the index of its fence, its command pools and its query pools.
static uint32_t _sg_frame_slot_of(uint64_t serial) {
    return (uint32_t)(serial % SG_NUM_INFLIGHT_FRAMES);
}

// Creates an unsignalled fence. After a failure, which is not logged, `*fence` is null.
static VkResult _sg_fence_create(const _sg_gpu_t* gpu, VkFence* fence) {
    _SAKER_VK_STRUCT(VkFenceCreateInfo, info, FENCE_CREATE_INFO);
    const VkResult result = gpu->vk.vkCreateFence(gpu->device, &info, NULL, fence);
    if (result != VK_SUCCESS) {
        *fence = VK_NULL_HANDLE;
    }
    return result;
}

// Returns false if the device is lost.
static bool _sg_fence_reset(_sg_gpu_t* gpu, VkFence fence) {
    return _sg_gpu_require(gpu, gpu->vk.vkResetFences(gpu->device, 1, &fence), "vkResetFences");
}

// Waits for a fence that has been submitted, and resets it. Returns false if the device is lost.
static _SG_NOINLINE bool _sg_fence_wait_and_reset(_sg_gpu_t* gpu, VkFence fence) {
    SOKOL_ASSERT(fence);
    const VkResult result = gpu->vk.vkWaitForFences(gpu->device, 1, &fence, VK_TRUE, UINT64_MAX);
    if (!_sg_gpu_require(gpu, result, "vkWaitForFences")) {
        return false;
    }
    return _sg_fence_reset(gpu, fence);
}

// Returns true if the fence is signalled, and false if it is not or the device is lost. Does not wait.
static _SG_NOINLINE bool _sg_fence_poll(_sg_gpu_t* gpu, VkFence fence) {
    SOKOL_ASSERT(fence);
    const VkResult status = gpu->vk.vkGetFenceStatus(gpu->device, fence);
    if (status == VK_NOT_READY) {
        return false;
    }
    return _sg_gpu_require(gpu, status, "vkGetFenceStatus");
}

// `fence` may be null.
static void _sg_fence_destroy(const _sg_gpu_t* gpu, VkFence fence) {
    if (fence) {
        gpu->vk.vkDestroyFence(gpu->device, fence, NULL);
    }
}

// Sets up a zeroed struct. Returns false after logging an error; the struct must still be destroyed.
static bool _sg_serials_init(_sg_serials_t* serials, const _sg_gpu_t* gpu) {
    serials->recording = 1;
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        const VkResult result = _sg_fence_create(gpu, &serials->fences[i]);
        if (!_sg_gpu_check(gpu, result, SGX_LOGITEM_VULKAN_CREATE_FRAME_OBJECT_FAILED)) {
            return false;
        }
    }
    return true;
}

// Waits until a serial, which must have been submitted, has finished. Returns false if the device is lost.
static bool _sg_serials_wait(_sg_serials_t* serials, _sg_gpu_t* gpu, uint64_t serial) {
    SOKOL_ASSERT(serial < serials->recording);
    while (!gpu->lost && serials->completed < serial) {
        const uint32_t frame_slot = _sg_frame_slot_of(serials->completed + 1);
        if (serials->fence_pending[frame_slot]) {
            if (!_sg_fence_wait_and_reset(gpu, serials->fences[frame_slot])) {
                return false;
            }
            serials->fence_pending[frame_slot] = false;
        }
        serials->completed++;
    }
    return !gpu->lost;
}

// Advances `completed` past every serial that has finished. Does not wait.
static void _sg_serials_poll(_sg_serials_t* serials, _sg_gpu_t* gpu) {
    while (!gpu->lost && serials->completed + 1 < serials->recording) {
        const uint32_t frame_slot = _sg_frame_slot_of(serials->completed + 1);
        if (serials->fence_pending[frame_slot]) {
            if (!_sg_fence_poll(gpu, serials->fences[frame_slot])) {
                return;
            }
        }
        _sg_serials_wait(serials, gpu, serials->completed + 1); // returns immediately
    }
}

// Waits for the last serial that used the frame slot of the submission being recorded. Returns false if the device is
// lost.
static bool _sg_serials_wait_for_frame_slot(_sg_serials_t* serials, _sg_gpu_t* gpu) {
    const uint64_t previous_user = serials->recording - _SG_MIN(serials->recording, (uint64_t)SG_NUM_INFLIGHT_FRAMES);
    return _sg_serials_wait(serials, gpu, previous_user);
}

// Submits the batches, if there are any, under the serial `recording`, and then increments it. The frame slot must have
// been waited for. Returns false if the device is lost.
static bool _sg_serials_submit(_sg_serials_t* serials, _sg_gpu_t* gpu, const VkSubmitInfo2* batches, uint32_t count) {
    const uint32_t frame_slot = _sg_frame_slot_of(serials->recording);
    SOKOL_ASSERT(!serials->fence_pending[frame_slot]);
    serials->recording++;
    if (count == 0) {
        return true;
    }
    serials->fence_pending[frame_slot] = true;
    const VkResult result = gpu->vk.vkQueueSubmit2(gpu->queue, count, batches, serials->fences[frame_slot]);
    return _sg_gpu_require(gpu, result, "vkQueueSubmit2");
}

// The GPU must be idle.
static void _sg_serials_destroy(_sg_serials_t* serials, const _sg_gpu_t* gpu) {
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_fence_destroy(gpu, serials->fences[i]);
    }
}
