// Acquire semaphores: one may be used again only when the submit that waited on it has finished. That submit is the
// program's, so we learn of its end from a fence that we queue behind it. The semaphores form two banks with a fence
// each: that costs one empty submit every few frames, and by the time a fence is needed it has long been signalled.
#pragma once
#include "app/vk/failure.h"
#include "device/context.h"

enum { _SAPP_BANK_COUNT = 2, _SAPP_BANK_SIZE = 4 };

typedef struct {
    VkSemaphore semaphores[_SAPP_BANK_SIZE];
    VkFence fence;
    bool fenced; // the fence has been submitted and not reset
} _sapp_semaphore_bank_t;

typedef struct {
    _sapp_semaphore_bank_t banks[_SAPP_BANK_COUNT];
    int bank;
    int spent; // in that bank
} _sapp_semaphore_ring_t;

static bool _sapp_create_semaphore(const _saker_context_t* gpu, VkSemaphore* semaphore, _sapp_failure_t* failure) {
    _SAKER_VK_STRUCT(VkSemaphoreCreateInfo, info, SEMAPHORE_CREATE_INFO);
    const VkResult result = gpu->vk.vkCreateSemaphore(gpu->device, &info, NULL, semaphore);
    return _SAPP_CHECK_MADE(failure, *semaphore, result, SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED,
                            "create a semaphore");
}

static bool _sapp_semaphore_bank_create(_sapp_semaphore_bank_t* bank, const _saker_context_t* gpu,
                                        _sapp_failure_t* failure) {
    for (int i = 0; i < _SAPP_BANK_SIZE; i++) {
        if (!_sapp_create_semaphore(gpu, &bank->semaphores[i], failure)) {
            return false;
        }
    }
    _SAKER_VK_STRUCT(VkFenceCreateInfo, info, FENCE_CREATE_INFO);
    const VkResult result = gpu->vk.vkCreateFence(gpu->device, &info, NULL, &bank->fence);
    return _SAPP_CHECK_MADE(failure, bank->fence, result, SAPP_LOGITEM_VULKAN_CREATE_SWAPCHAIN_FAILED,
                            "create a fence");
}

// After a failure, the ring still needs _sapp_semaphore_ring_destroy.
static bool _sapp_semaphore_ring_create(_sapp_semaphore_ring_t* ring, const _saker_context_t* gpu,
                                        _sapp_failure_t* failure) {
    for (int i = 0; i < _SAPP_BANK_COUNT; i++) {
        if (!_sapp_semaphore_bank_create(&ring->banks[i], gpu, failure)) {
            return false;
        }
    }
    return true;
}

// The queue must be idle.
static void _sapp_semaphore_ring_destroy(_sapp_semaphore_ring_t* ring, const _saker_context_t* gpu) {
    for (int bank = 0; bank < _SAPP_BANK_COUNT; bank++) {
        for (int i = 0; i < _SAPP_BANK_SIZE; i++) {
            gpu->vk.vkDestroySemaphore(gpu->device, ring->banks[bank].semaphores[i], NULL);
        }
        gpu->vk.vkDestroyFence(gpu->device, ring->banks[bank].fence, NULL);
    }
}

static VkResult _sapp_semaphore_bank_reclaim(_sapp_semaphore_bank_t* bank, const _saker_context_t* gpu,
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
static VkResult _sapp_semaphore_ring_prepare(_sapp_semaphore_ring_t* ring, const _saker_context_t* gpu,
                                             uint64_t timeout) {
    if (ring->spent < _SAPP_BANK_SIZE) {
        return VK_SUCCESS;
    }
    const int next = (ring->bank + 1) % _SAPP_BANK_COUNT;
    VkResult result = _sapp_semaphore_bank_reclaim(&ring->banks[next], gpu, timeout);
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

// The free semaphore. It stays the same until _sapp_semaphore_ring_spend.
static VkSemaphore _sapp_semaphore_ring_front(const _sapp_semaphore_ring_t* ring) {
    return ring->banks[ring->bank].semaphores[ring->spent];
}

static void _sapp_semaphore_ring_spend(_sapp_semaphore_ring_t* ring) {
    ring->spent++;
}
