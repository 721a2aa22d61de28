// The ring of acquire semaphores. A semaphore can be reused only after the submit that waited on it has finished. The
// renderer (gfx.h, or the application) makes that submit, so this code cannot attach a fence to it. It detects the
// completion with a fence on a later, empty submit instead.
//
// The semaphores form two banks with one fence each. This costs one empty submit every few frames, and a bank's fence
// has normally been signalled long before the bank is needed again.
#ifndef _SAKER_VULKAN_WSI_SEMAPHORES_H
#define _SAKER_VULKAN_WSI_SEMAPHORES_H

#include "vulkan/device/gpu.h"
#include "vulkan/wsi/failure.h"

enum { _SAKER_BANK_COUNT = 2, _SAKER_BANK_SIZE = 4 };

typedef struct {
    VkSemaphore semaphores[_SAKER_BANK_SIZE];
    VkFence fence;
    bool fence_pending; // the fence has been submitted and not reset
} _saker_semaphore_bank_t;

typedef struct {
    _saker_semaphore_bank_t banks[_SAKER_BANK_COUNT];
    int bank_index; // index of the current bank
    int used_count; // semaphores of the current bank that have been used
} _saker_semaphore_ring_t;

// Returns false and sets `failure` on error, leaving `*semaphore` null.
static bool _saker_create_semaphore(const _saker_gpu_t* gpu, VkSemaphore* semaphore, _saker_failure_t* failure) {
    _SAKER_VK_STRUCT(VkSemaphoreCreateInfo, info, SEMAPHORE_CREATE_INFO);
    const VkResult result = gpu->vk.vkCreateSemaphore(gpu->device, &info, NULL, semaphore);
    if (result != VK_SUCCESS) {
        *semaphore = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "create a semaphore");
}

static bool _saker_semaphore_bank_create(_saker_semaphore_bank_t* bank, const _saker_gpu_t* gpu,
                                         _saker_failure_t* failure) {
    for (int i = 0; i < _SAKER_BANK_SIZE; i++) {
        if (!_saker_create_semaphore(gpu, &bank->semaphores[i], failure)) {
            return false;
        }
    }
    _SAKER_VK_STRUCT(VkFenceCreateInfo, info, FENCE_CREATE_INFO);
    const VkResult result = gpu->vk.vkCreateFence(gpu->device, &info, NULL, &bank->fence);
    if (result != VK_SUCCESS) {
        bank->fence = VK_NULL_HANDLE;
    }
    return _saker_check_result(failure, result, _SAKER_STEP_SWAPCHAIN, "create a fence");
}

// Returns false and sets `failure` on error. The caller must call _saker_semaphore_ring_destroy in either case.
static bool _saker_semaphore_ring_create(_saker_semaphore_ring_t* ring, const _saker_gpu_t* gpu,
                                         _saker_failure_t* failure) {
    for (int i = 0; i < _SAKER_BANK_COUNT; i++) {
        if (!_saker_semaphore_bank_create(&ring->banks[i], gpu, failure)) {
            return false;
        }
    }
    return true;
}

// The queue must be idle.
static void _saker_semaphore_ring_destroy(_saker_semaphore_ring_t* ring, const _saker_gpu_t* gpu) {
    for (int bank = 0; bank < _SAKER_BANK_COUNT; bank++) {
        for (int i = 0; i < _SAKER_BANK_SIZE; i++) {
            gpu->vk.vkDestroySemaphore(gpu->device, ring->banks[bank].semaphores[i], NULL);
        }
        gpu->vk.vkDestroyFence(gpu->device, ring->banks[bank].fence, NULL);
    }
}

// Waits until the bank's semaphores can be reused.
static VkResult _saker_semaphore_bank_reclaim(_saker_semaphore_bank_t* bank, const _saker_gpu_t* gpu,
                                              uint64_t timeout) {
    if (!bank->fence_pending) {
        return VK_SUCCESS;
    }
    VkResult result = gpu->vk.vkWaitForFences(gpu->device, 1, &bank->fence, VK_TRUE, timeout);
    if (result == VK_SUCCESS) {
        result = gpu->vk.vkResetFences(gpu->device, 1, &bank->fence);
    }
    bank->fence_pending = result != VK_SUCCESS;
    return result;
}

// Makes a free semaphore current, switching banks if the current one is used up. The waits on all used semaphores must
// have been submitted. After a failure or a timeout, the call can be repeated.
static VkResult _saker_semaphore_ring_prepare(_saker_semaphore_ring_t* ring, const _saker_gpu_t* gpu,
                                              uint64_t timeout) {
    if (ring->used_count < _SAKER_BANK_SIZE) {
        return VK_SUCCESS;
    }
    const int next = (ring->bank_index + 1) % _SAKER_BANK_COUNT;
    VkResult result = _saker_semaphore_bank_reclaim(&ring->banks[next], gpu, timeout);
    if (result == VK_SUCCESS) {
        result = gpu->vk.vkQueueSubmit2(gpu->queue, 0, NULL, ring->banks[ring->bank_index].fence);
    }
    if (result == VK_SUCCESS) {
        ring->banks[ring->bank_index].fence_pending = true;
        ring->bank_index = next;
        ring->used_count = 0;
    }
    return result;
}

// Returns the semaphore for the current acquire. _saker_semaphore_ring_prepare must have succeeded.
static VkSemaphore _saker_semaphore_ring_current(const _saker_semaphore_ring_t* ring) {
    SOKOL_ASSERT(ring->used_count < _SAKER_BANK_SIZE);
    return ring->banks[ring->bank_index].semaphores[ring->used_count];
}

// Marks the current semaphore as used.
static void _saker_semaphore_ring_advance(_saker_semaphore_ring_t* ring) {
    SOKOL_ASSERT(ring->used_count < _SAKER_BANK_SIZE);
    ring->used_count++;
}

#endif
