// Frame capture: reads a headless window's last presented image back into host memory.
#pragma once
#include "vulkan/wsi/commands.h"
#include "vulkan/wsi/headless_image.h"

typedef struct {
    VkBuffer buffer;
    VkDeviceMemory memory;
    VkCommandPool pool;
    void* pixels;
} _sapp_capture_t;

// Creates the readback buffer and binds host-visible memory to it.
static VkResult _sapp_capture_allocate(_sapp_capture_t* capture, const _saker_gpu_t* gpu, VkDeviceSize size) {
    _SAKER_VK_STRUCT(VkBufferCreateInfo, info, BUFFER_CREATE_INFO);
    info.size = size;
    info.usage = VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    VkResult result = gpu->vk.vkCreateBuffer(gpu->device, &info, NULL, &capture->buffer);
    if (result != VK_SUCCESS) {
        capture->buffer = VK_NULL_HANDLE;
        return result;
    }
    _SAKER_VK_STRUCT(VkBufferMemoryRequirementsInfo2, requirements_info, BUFFER_MEMORY_REQUIREMENTS_INFO_2);
    requirements_info.buffer = capture->buffer;
    _SAKER_VK_STRUCT(VkMemoryRequirements2, requirements, MEMORY_REQUIREMENTS_2);
    gpu->vk.vkGetBufferMemoryRequirements2(gpu->device, &requirements_info, &requirements);
    _SAKER_VK_STRUCT(VkMemoryDedicatedAllocateInfo, dedicated, MEMORY_DEDICATED_ALLOCATE_INFO);
    dedicated.buffer = capture->buffer;
    result = _saker_allocate_memory(gpu, requirements.memoryRequirements, &dedicated, _SAKER_MEMORY_READBACK,
                                    &capture->memory);
    if (result != VK_SUCCESS) {
        return result;
    }
    return gpu->vk.vkBindBufferMemory(gpu->device, capture->buffer, capture->memory, 0);
}

// Copies the image to the readback buffer, and waits for the copy to finish.
static VkResult _sapp_capture_copy(_sapp_capture_t* capture, const _saker_gpu_t* gpu,
                                   const _saker_headless_image_t* source) {
    VkCommandBuffer command_buffer = VK_NULL_HANDLE;
    VkResult result = _saker_create_command_pool(gpu, &capture->pool);
    if (result == VK_SUCCESS) {
        result = _saker_begin_command_buffer(gpu, capture->pool, &command_buffer);
    }
    if (result != VK_SUCCESS) {
        return result;
    }
    VkBufferImageCopy region = _SAKER_ZERO;
    region.imageSubresource.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT;
    region.imageSubresource.layerCount = 1;
    region.imageExtent.width = source->extent.width;
    region.imageExtent.height = source->extent.height;
    region.imageExtent.depth = 1;
    gpu->vk.vkCmdCopyImageToBuffer(command_buffer, source->color.image, _SAKER_HEADLESS_LAYOUT, capture->buffer, 1,
                                   &region);

    // Read-after-write: make the copy's writes visible to the host.
    _SAKER_VK_STRUCT(VkMemoryBarrier2, barrier, MEMORY_BARRIER_2);
    barrier.srcStageMask = VK_PIPELINE_STAGE_2_TRANSFER_BIT;
    barrier.srcAccessMask = VK_ACCESS_2_TRANSFER_WRITE_BIT;
    barrier.dstStageMask = VK_PIPELINE_STAGE_2_HOST_BIT;
    barrier.dstAccessMask = VK_ACCESS_2_HOST_READ_BIT;
    _SAKER_VK_STRUCT(VkDependencyInfo, dependency, DEPENDENCY_INFO);
    dependency.memoryBarrierCount = 1;
    dependency.pMemoryBarriers = &barrier;
    gpu->vk.vkCmdPipelineBarrier2(command_buffer, &dependency);

    result = gpu->vk.vkEndCommandBuffer(command_buffer);
    if (result == VK_SUCCESS) {
        result = _saker_submit(gpu, VK_NULL_HANDLE, command_buffer, VK_NULL_HANDLE);
    }
    if (result != VK_SUCCESS) {
        return result;
    }
    return _saker_wait_before_destroying(gpu);
}

// Reads the image back and sets capture->pixels. The image must have been presented to. _sapp_capture_destroy must be
// called whatever the result.
static VkResult _sapp_capture_take(_sapp_capture_t* capture, const _saker_gpu_t* gpu,
                                   const _saker_headless_image_t* source) {
    SOKOL_ASSERT(source->has_picture);
    const VkDeviceSize size = (VkDeviceSize)source->extent.width * source->extent.height * sizeof(uint32_t);
    VkResult result = _sapp_capture_allocate(capture, gpu, size);
    if (result == VK_SUCCESS) {
        result = _sapp_capture_copy(capture, gpu, source);
    }
    if (result == VK_SUCCESS) {
        result = gpu->vk.vkMapMemory(gpu->device, capture->memory, 0, VK_WHOLE_SIZE, 0, &capture->pixels);
    }
    if (result != VK_SUCCESS) {
        return result;
    }
    _SAKER_VK_STRUCT(VkMappedMemoryRange, range, MAPPED_MEMORY_RANGE);
    range.memory = capture->memory;
    range.size = VK_WHOLE_SIZE;
    return gpu->vk.vkInvalidateMappedMemoryRanges(gpu->device, 1, &range);
}

static void _sapp_capture_destroy(_sapp_capture_t* capture, const _saker_gpu_t* gpu) {
    gpu->vk.vkDestroyCommandPool(gpu->device, capture->pool, NULL);
    gpu->vk.vkDestroyBuffer(gpu->device, capture->buffer, NULL);
    gpu->vk.vkFreeMemory(gpu->device, capture->memory, NULL);
}
