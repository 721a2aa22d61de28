// Commands: a command pool and the command buffers taken from it, which are all reused after a reset.
#pragma once

#include "gfx/core/array.h"
#include "gfx/vk/device/gpu.h"

// All zero: empty.
typedef struct {
    VkCommandPool pool;
    _SG_ARRAY(VkCommandBuffer) buffers;
    uint32_t used;
} _sg_command_pool_t;

static bool _sg_command_pool_grow(_sg_command_pool_t* commands, _sg_gpu_t* gpu, bool secondary) {
    if (!commands->pool) {
        _SAKER_VK_STRUCT(VkCommandPoolCreateInfo, pool, COMMAND_POOL_CREATE_INFO);
        pool.flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT;
        pool.queueFamilyIndex = gpu->queue_family;
        const VkResult result = gpu->vk.vkCreateCommandPool(gpu->device, &pool, NULL, &commands->pool);
        if (!_SG_CREATED(_sg_gpu_require(gpu, result, "vkCreateCommandPool"), commands->pool)) {
            return false;
        }
    }
    if (!_SG_ARRAY_RESERVE(gpu->context, commands->buffers, 1)) {
        return _sg_gpu_require(gpu, VK_ERROR_OUT_OF_HOST_MEMORY, "the allocator");
    }
    _SAKER_VK_STRUCT(VkCommandBufferAllocateInfo, info, COMMAND_BUFFER_ALLOCATE_INFO);
    info.commandPool = commands->pool;
    info.level = secondary ? VK_COMMAND_BUFFER_LEVEL_SECONDARY : VK_COMMAND_BUFFER_LEVEL_PRIMARY;
    info.commandBufferCount = 1;
    VkCommandBuffer* buffer = &commands->buffers.items[commands->buffers.count];
    if (!_sg_gpu_require(gpu, gpu->vk.vkAllocateCommandBuffers(gpu->device, &info, buffer),
                         "vkAllocateCommandBuffers")) {
        return false;
    }
    commands->buffers.count++;
    return true;
}

// A command buffer that is recording, or null if the device is lost. With `inside`, it is a secondary one for a
// rendering of that kind. A pool holds only primary or only secondary ones.
static VkCommandBuffer _sg_command_pool_begin(_sg_command_pool_t* commands, _sg_gpu_t* gpu,
                                              const VkCommandBufferInheritanceRenderingInfo* inside) {
    if (commands->used == commands->buffers.count && !_sg_command_pool_grow(commands, gpu, inside != NULL)) {
        return VK_NULL_HANDLE;
    }
    VkCommandBuffer buffer = commands->buffers.items[commands->used++];
    _SAKER_VK_STRUCT(VkCommandBufferBeginInfo, info, COMMAND_BUFFER_BEGIN_INFO);
    info.flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT;
    _SAKER_VK_STRUCT(VkCommandBufferInheritanceInfo, inheritance, COMMAND_BUFFER_INHERITANCE_INFO);
    if (inside) {
        inheritance.pNext = inside;
        info.flags |= VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT;
        info.pInheritanceInfo = &inheritance;
    }
    return _sg_gpu_require(gpu, gpu->vk.vkBeginCommandBuffer(buffer, &info), "vkBeginCommandBuffer") ? buffer
                                                                                                     : VK_NULL_HANDLE;
}

static bool _sg_command_pool_end(_sg_gpu_t* gpu, VkCommandBuffer buffer) {
    return _sg_gpu_require(gpu, gpu->vk.vkEndCommandBuffer(buffer), "vkEndCommandBuffer");
}

static VkCommandBufferSubmitInfo _sg_command_pool_submit_info(VkCommandBuffer buffer) {
    _SAKER_VK_STRUCT(VkCommandBufferSubmitInfo, info, COMMAND_BUFFER_SUBMIT_INFO);
    info.commandBuffer = buffer;
    return info;
}

// The GPU has finished with all of them.
static bool _sg_command_pool_reset(_sg_command_pool_t* commands, _sg_gpu_t* gpu) {
    const bool recorded = commands->used > 0;
    commands->used = 0;
    return !recorded ||
           _sg_gpu_require(gpu, gpu->vk.vkResetCommandPool(gpu->device, commands->pool, 0), "vkResetCommandPool");
}

static void _sg_command_pool_destroy(_sg_command_pool_t* commands, const _sg_gpu_t* gpu) {
    if (commands->pool) {
        gpu->vk.vkDestroyCommandPool(gpu->device, commands->pool, NULL);
    }
    _sg_free(gpu->context, commands->buffers.items);
    memset(commands, 0, sizeof(*commands));
}
