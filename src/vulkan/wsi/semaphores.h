// Acquire semaphores: one may be used again only when the submit that waited on it has finished. That submit is the
// program's, so we learn of its end from a fence that we queue behind it. The semaphores form two banks with a fence
// each: that costs one empty submit every few frames, and by the time a fence is needed it has long been signalled.
#ifndef _SAKER_VULKAN_WSI_SEMAPHORES_H
#define _SAKER_VULKAN_WSI_SEMAPHORES_H

#include "vulkan/device/gpu.h"
#include "vulkan/wsi/failure.h"

enum { _SAKER_BANK_COUNT = 2, _SAKER_BANK_SIZE = 4 };

typedef struct {
    VkSemaphore semaphores[_SAKER_BANK_SIZE];
    VkFence fence;
    bool fenced; // the fence has been submitted and not reset
} _saker_semaphore_bank_t;

typedef struct {
    _saker_semaphore_bank_t banks[_SAKER_BANK_COUNT];
    int bank;
    int spent; // in that bank
} _saker_semaphore_ring_t;

static bool _saker_create_semaphore(const _saker_gpu_t* gpu, VkSemaphore* semaphore, _saker_failure_t* failure) {
    _SAKER_VK_STRUCT(VkSemaphoreCreateInfo, info, SEMAPHORE_CREATE_INFO);
    const VkResult result = gpu->vk.vkCreateSemaphore(gpu->device, &info, NULL, semaphore);
    return _SAKER_CHECK_MADE(failure, *semaphore, result, _SAKER_STEP_SWAPCHAIN, "create a semaphore");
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
    return _SAKER_CHECK_MADE(failure, bank->fence, result, _SAKER_STEP_SWAPCHAIN, "create a fence");
}

// After a failure, the ring still needs _saker_semaphore_ring_destroy.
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

static VkResult _saker_semaphore_bank_reclaim(_saker_semaphore_bank_t* bank, const _saker_gpu_t* gpu,
                                              uint64_t timeout) {
    if (!bank->fenced) {
        return VK_SUCCESS;
    }
    VkResult result = gpu->vk.vkWaitForFences(gpu->device, 1, &bank->fence, VK_TRUE, timeout);
    if (result == VK_SUCCESS) {
        result = gpu->vk.vkResetFences(gpu->device, 1, &bank->fence);
    }
    bank->fenced = result != VK_SUCCESS;
    return result;
}

// Makes sure that a semaphore is free; after a failure or a timeout it can be called again.
// The waits on all spent semaphores must have been submitted.
static VkResult _saker_semaphore_ring_prepare(_saker_semaphore_ring_t* ring, const _saker_gpu_t* gpu,
                                              uint64_t timeout) {
    if (ring->spent < _SAKER_BANK_SIZE) {
        return VK_SUCCESS;
    }
    const int next = (ring->bank + 1) % _SAKER_BANK_COUNT;
    VkResult result = _saker_semaphore_bank_reclaim(&ring->banks[next], gpu, timeout);
    if (result == VK_SUCCESS) {
        result = gpu->vk.vkQueueSubmit2(gpu->queue, 0, NULL, ring->banks[ring->bank].fence);
    }
    if (result == VK_SUCCESS) {
        ring->banks[ring->bank].fenced = true;
        ring->bank = next;
        ring->spent = 0;
    }
    return result;
}

// The free semaphore. It stays the same until _saker_semaphore_ring_spend.
static VkSemaphore _saker_semaphore_ring_front(const _saker_semaphore_ring_t* ring) {
    return ring->banks[ring->bank].semaphores[ring->spent];
}

static void _saker_semaphore_ring_spend(_saker_semaphore_ring_t* ring) {
    ring->spent++;
}

#endif
