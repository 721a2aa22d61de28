// Commands: the few steps that presenting needs to record and submit copies of its own.
#ifndef _SAKER_VULKAN_WSI_COMMANDS_H
#define _SAKER_VULKAN_WSI_COMMANDS_H

#include "vulkan/device/gpu.h"

static VkResult _saker_create_command_pool(const _saker_gpu_t* gpu, VkCommandPool* pool) {
    _SAKER_VK_STRUCT(VkCommandPoolCreateInfo, info, COMMAND_POOL_CREATE_INFO);
    info.queueFamilyIndex = gpu->queue_family;
    const VkResult result = gpu->vk.vkCreateCommandPool(gpu->device, &info, NULL, pool);
    if (result != VK_SUCCESS) {
        *pool = VK_NULL_HANDLE;
    }
    return result;
}

// Begins a new command buffer, which may be submitted again while it is still running.
static VkResult _saker_begin_command_buffer(const _saker_gpu_t* gpu, VkCommandPool pool, VkCommandBuffer* commands) {
    _SAKER_VK_STRUCT(VkCommandBufferAllocateInfo, info, COMMAND_BUFFER_ALLOCATE_INFO);
    info.commandPool = pool;
    info.commandBufferCount = 1;
    _SAKER_VK_STRUCT(VkCommandBufferBeginInfo, begin, COMMAND_BUFFER_BEGIN_INFO);
    begin.flags = VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT;
    const VkResult result = gpu->vk.vkAllocateCommandBuffers(gpu->device, &info, commands);
    return result == VK_SUCCESS ? gpu->vk.vkBeginCommandBuffer(*commands, &begin) : result;
}

// Changes the layout of a colour image, after all earlier work and before all later work.
static void _saker_change_layout(const _saker_gpu_t* gpu, VkCommandBuffer commands, VkImage image,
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
    gpu->vk.vkCmdPipelineBarrier2(commands, &info);
}

// Submits one batch. Each of its three parts may be null.
static VkResult _saker_submit(const _saker_gpu_t* gpu, VkSemaphore wait, VkCommandBuffer commands,
                              VkSemaphore signal) {
    _SAKER_VK_STRUCT(VkSemaphoreSubmitInfo, wait_info, SEMAPHORE_SUBMIT_INFO);
    wait_info.stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT;
    VkSemaphoreSubmitInfo signal_info = wait_info;
    wait_info.semaphore = wait;
    signal_info.semaphore = signal;
    _SAKER_VK_STRUCT(VkCommandBufferSubmitInfo, commands_info, COMMAND_BUFFER_SUBMIT_INFO);
    commands_info.commandBuffer = commands;

    _SAKER_VK_STRUCT(VkSubmitInfo2, batch, SUBMIT_INFO_2);
    batch.waitSemaphoreInfoCount = wait ? 1 : 0;
    batch.pWaitSemaphoreInfos = &wait_info;
    batch.commandBufferInfoCount = commands ? 1 : 0;
    batch.pCommandBufferInfos = &commands_info;
    batch.signalSemaphoreInfoCount = signal ? 1 : 0;
    batch.pSignalSemaphoreInfos = &signal_info;
    return gpu->vk.vkQueueSubmit2(gpu->queue, 1, &batch, VK_NULL_HANDLE);
}

// For objects that are about to be destroyed whatever the result, so a wait that fails is tried in a second way.
static VkResult _saker_wait_before_destroying(const _saker_gpu_t* gpu) {
    const VkResult result = gpu->vk.vkQueueWaitIdle(gpu->queue);
    return result == VK_SUCCESS || result == VK_ERROR_DEVICE_LOST ? result : gpu->vk.vkDeviceWaitIdle(gpu->device);
}

#endif
