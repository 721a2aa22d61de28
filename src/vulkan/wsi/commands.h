// Helpers for recording and submitting the few command buffers that presentation needs, independently of gfx.h.
#ifndef _SAKER_VULKAN_WSI_COMMANDS_H
#define _SAKER_VULKAN_WSI_COMMANDS_H

#include "vulkan/device/gpu.h"

// Leaves `*pool` null on failure.
static VkResult _saker_create_command_pool(const _saker_gpu_t* gpu, VkCommandPool* pool) {
    _SAKER_VK_STRUCT(VkCommandPoolCreateInfo, info, COMMAND_POOL_CREATE_INFO);
    info.queueFamilyIndex = gpu->queue_family;
    const VkResult result = gpu->vk.vkCreateCommandPool(gpu->device, &info, NULL, pool);
    if (result != VK_SUCCESS) {
        *pool = VK_NULL_HANDLE;
    }
    return result;
}

// Allocates and begins a primary command buffer, which may be resubmitted while it is still pending.
static VkResult _saker_begin_command_buffer(const _saker_gpu_t* gpu, VkCommandPool pool, VkCommandBuffer* cmd) {
    SOKOL_ASSERT(pool);
    _SAKER_VK_STRUCT(VkCommandBufferAllocateInfo, info, COMMAND_BUFFER_ALLOCATE_INFO);
    info.commandPool = pool;
    info.commandBufferCount = 1;
    _SAKER_VK_STRUCT(VkCommandBufferBeginInfo, begin, COMMAND_BUFFER_BEGIN_INFO);
    begin.flags = VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT;
    const VkResult result = gpu->vk.vkAllocateCommandBuffers(gpu->device, &info, cmd);
    if (result != VK_SUCCESS) {
        return result;
    }
    return gpu->vk.vkBeginCommandBuffer(*cmd, &begin);
}

// Records a layout transition of a colour image as a full barrier: after all earlier commands and before all later
// ones.
static void _saker_transition_color_image(const _saker_gpu_t* gpu, VkCommandBuffer cmd, VkImage image,
                                          VkImageLayout from, VkImageLayout to) {
    _SAKER_VK_STRUCT(VkImageMemoryBarrier2, barrier, IMAGE_MEMORY_BARRIER_2);
    barrier.srcStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    barrier.srcAccessMask = VK_ACCESS_2_MEMORY_WRITE_BIT;
    barrier.dstStageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    barrier.dstAccessMask = VK_ACCESS_2_MEMORY_READ_BIT | VK_ACCESS_2_MEMORY_WRITE_BIT;
    barrier.oldLayout = from;
    barrier.newLayout = to;
    barrier.srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    barrier.dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED;
    barrier.image = image;
    barrier.subresourceRange.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT;
    barrier.subresourceRange.levelCount = 1;
    barrier.subresourceRange.layerCount = 1;
    _SAKER_VK_STRUCT(VkDependencyInfo, info, DEPENDENCY_INFO);
    info.imageMemoryBarrierCount = 1;
    info.pImageMemoryBarriers = &barrier;
    gpu->vk.vkCmdPipelineBarrier2(cmd, &info);
}

// Submits one batch. Any of `wait`, `cmd` and `signal` may be null.
static VkResult _saker_submit(const _saker_gpu_t* gpu, VkSemaphore wait, VkCommandBuffer cmd, VkSemaphore signal) {
    _SAKER_VK_STRUCT(VkSemaphoreSubmitInfo, wait_info, SEMAPHORE_SUBMIT_INFO);
    wait_info.stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    VkSemaphoreSubmitInfo signal_info = wait_info;
    wait_info.semaphore = wait;
    signal_info.semaphore = signal;
    _SAKER_VK_STRUCT(VkCommandBufferSubmitInfo, cmd_info, COMMAND_BUFFER_SUBMIT_INFO);
    cmd_info.commandBuffer = cmd;

    _SAKER_VK_STRUCT(VkSubmitInfo2, batch, SUBMIT_INFO_2);
    batch.waitSemaphoreInfoCount = wait ? 1 : 0;
    batch.pWaitSemaphoreInfos = &wait_info;
    batch.commandBufferInfoCount = cmd ? 1 : 0;
    batch.pCommandBufferInfos = &cmd_info;
    batch.signalSemaphoreInfoCount = signal ? 1 : 0;
    batch.pSignalSemaphoreInfos = &signal_info;
    return gpu->vk.vkQueueSubmit2(gpu->queue, 1, &batch, VK_NULL_HANDLE);
}

// Waits until the queue is idle, for a caller that will destroy its objects whatever the result. If vkQueueWaitIdle
// fails for a reason other than device loss, this tries vkDeviceWaitIdle.
static VkResult _saker_wait_before_destroying(const _saker_gpu_t* gpu) {
    const VkResult result = gpu->vk.vkQueueWaitIdle(gpu->queue);
    if (result == VK_SUCCESS || result == VK_ERROR_DEVICE_LOST) {
        return result;
    }
    return gpu->vk.vkDeviceWaitIdle(gpu->device);
}

#endif
