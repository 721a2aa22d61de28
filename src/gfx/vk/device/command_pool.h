// A VkCommandPool and the command buffers allocated from it. The pool is reset as a whole, after which its command
// buffers are handed out again. Nothing can be rendered without them, so every failure here marks the device as lost,
// through _sg_gpu_require.
#pragma once

#include "gfx/core/array.h"
#include "gfx/vk/device/gpu.h"

// A zeroed struct is an empty pool. One pool holds either primary or secondary command buffers, never both.
typedef struct {
    VkCommandPool handle; // created on first use
    _SG_ARRAY(VkCommandBuffer) command_buffers;
    uint32_t used_count; // the command buffers that have been begun since the last reset
    bool retained;       // set by the owner if the command buffers are executed many times, possibly at once
} _sg_command_pool_t;

static bool _sg_command_pool_create_handle(_sg_command_pool_t* pool, _sg_gpu_t* gpu) {
    _SAKER_VK_STRUCT(VkCommandPoolCreateInfo, info, COMMAND_POOL_CREATE_INFO);
    info.flags = pool->retained ? 0 : (VkCommandPoolCreateFlags)VK_COMMAND_POOL_CREATE_TRANSIENT_BIT;
    info.queueFamilyIndex = gpu->queue_family;
    VkCommandPool handle;
    const VkResult result = gpu->vk.vkCreateCommandPool(gpu->device, &info, NULL, &handle);
    if (!_sg_gpu_require(gpu, result, "vkCreateCommandPool")) {
        return false;
    }
    pool->handle = handle;
    return true;
}

// Allocates one more command buffer.
static bool _sg_command_pool_grow(_sg_command_pool_t* pool, _sg_gpu_t* gpu, VkCommandBufferLevel level) {
    if (!pool->handle) {
        if (!_sg_command_pool_create_handle(pool, gpu)) {
            return false;
        }
    }
    if (!_SG_ARRAY_RESERVE(gpu->context, pool->command_buffers, 1)) {
        _sg_gpu_require(gpu, VK_ERROR_OUT_OF_HOST_MEMORY, "the allocator"); // marks the device as lost
        return false;
    }
    _SAKER_VK_STRUCT(VkCommandBufferAllocateInfo, info, COMMAND_BUFFER_ALLOCATE_INFO);
    info.commandPool = pool->handle;
    info.level = level;
    info.commandBufferCount = 1;
    VkCommandBuffer command_buffer;
    const VkResult result = gpu->vk.vkAllocateCommandBuffers(gpu->device, &info, &command_buffer);
    if (!_sg_gpu_require(gpu, result, "vkAllocateCommandBuffers")) {
        return false;
    }
    pool->command_buffers.items[pool->command_buffers.count++] = command_buffer;
    return true;
}

// Returns a command buffer in the recording state, or null if the device is lost. It is a primary command buffer if
// `rendering` is null, and otherwise a secondary one that continues the render pass instance that `rendering`
// describes.
static VkCommandBuffer _sg_command_pool_begin(_sg_command_pool_t* pool, _sg_gpu_t* gpu,
                                              const VkCommandBufferInheritanceRenderingInfo* rendering) {
    SOKOL_ASSERT(pool->used_count <= pool->command_buffers.count);
    if (pool->used_count == pool->command_buffers.count) {
        const VkCommandBufferLevel level =
            rendering ? VK_COMMAND_BUFFER_LEVEL_SECONDARY : VK_COMMAND_BUFFER_LEVEL_PRIMARY;
        if (!_sg_command_pool_grow(pool, gpu, level)) {
            return VK_NULL_HANDLE;
        }
    }
    VkCommandBuffer command_buffer = pool->command_buffers.items[pool->used_count++];
    _SAKER_VK_STRUCT(VkCommandBufferBeginInfo, info, COMMAND_BUFFER_BEGIN_INFO);
    info.flags =
        pool->retained ? VK_COMMAND_BUFFER_USAGE_SIMULTANEOUS_USE_BIT : VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT;
    _SAKER_VK_STRUCT(VkCommandBufferInheritanceInfo, inheritance, COMMAND_BUFFER_INHERITANCE_INFO);
    if (rendering) {
        inheritance.pNext = rendering;
        info.flags |= VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT;
        info.pInheritanceInfo = &inheritance;
    }
    const VkResult result = gpu->vk.vkBeginCommandBuffer(command_buffer, &info);
    if (!_sg_gpu_require(gpu, result, "vkBeginCommandBuffer")) {
        return VK_NULL_HANDLE;
    }
    return command_buffer;
}

// Ends a command buffer from _sg_command_pool_begin. If that fails, marks the device as lost and returns false.
static bool _sg_command_pool_end(_sg_gpu_t* gpu, VkCommandBuffer command_buffer) {
    SOKOL_ASSERT(command_buffer);
    const VkResult result = gpu->vk.vkEndCommandBuffer(command_buffer);
    return _sg_gpu_require(gpu, result, "vkEndCommandBuffer");
}

static VkCommandBufferSubmitInfo _sg_command_pool_submit_info(VkCommandBuffer command_buffer) {
    _SAKER_VK_STRUCT(VkCommandBufferSubmitInfo, info, COMMAND_BUFFER_SUBMIT_INFO);
    info.commandBuffer = command_buffer;
    return info;
}

// Makes all the pool's command buffers available again. The GPU must have finished with them. If that fails, marks the
// device as lost and returns false.
static bool _sg_command_pool_reset(_sg_command_pool_t* pool, _sg_gpu_t* gpu) {
    if (pool->used_count == 0) {
        return true;
    }
    pool->used_count = 0;
    const VkResult result = gpu->vk.vkResetCommandPool(gpu->device, pool->handle, 0);
    return _sg_gpu_require(gpu, result, "vkResetCommandPool");
}

// The GPU must have finished with the pool's command buffers. Leaves an empty pool.
static void _sg_command_pool_destroy(_sg_command_pool_t* pool, const _sg_gpu_t* gpu) {
    if (pool->handle) {
        gpu->vk.vkDestroyCommandPool(gpu->device, pool->handle, NULL);
    }
    _sg_free(gpu->context, pool->command_buffers.items);
    memset(pool, 0, sizeof(*pool));
}
