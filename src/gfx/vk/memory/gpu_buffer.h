// GPU buffer: a VkBuffer with its memory. Programs' buffers, rings, staging and readback are all made of these.
#pragma once

#include "gfx/vk/memory/allocator.h"

// No offset alignment that Vulkan allows a device to ask for is larger.
enum { _SG_BUFFER_ALIGNMENT = 256 };

// All zero: none.
typedef struct {
    VkBuffer handle;
    VkDeviceAddress address; // 0 unless descriptors need it
    _sg_allocation_t allocation;
} _sg_gpu_buffer_t;

typedef struct {
    VkDeviceSize size;
    VkBufferUsageFlags usage;
    _saker_memory_purpose_t purpose;
    bool dedicated;
} _sg_gpu_buffer_desc_t;

// Indexed by purpose.
static const struct {
    sg_log_item create, allocate, bind;
} _sg_buffer_failures[] = {
    {SG_LOGITEM_VULKAN_CREATE_BUFFER_FAILED, SG_LOGITEM_VULKAN_ALLOC_BUFFER_DEVICE_MEMORY_FAILED,
     SG_LOGITEM_VULKAN_BIND_BUFFER_MEMORY_FAILED},
    {SG_LOGITEM_VULKAN_CREATE_SHARED_BUFFER_FAILED, SG_LOGITEM_VULKAN_ALLOCATE_SHARED_BUFFER_MEMORY_FAILED,
     SG_LOGITEM_VULKAN_BIND_SHARED_BUFFER_MEMORY_FAILED},
    {SG_LOGITEM_VULKAN_STAGING_CREATE_BUFFER_FAILED, SG_LOGITEM_VULKAN_STAGING_ALLOCATE_MEMORY_FAILED,
     SG_LOGITEM_VULKAN_STAGING_BIND_BUFFER_MEMORY_FAILED},
    {SG_LOGITEM_VULKAN_STAGING_CREATE_BUFFER_FAILED, SG_LOGITEM_VULKAN_STAGING_ALLOCATE_MEMORY_FAILED,
     SG_LOGITEM_VULKAN_STAGING_BIND_BUFFER_MEMORY_FAILED},
    {SG_LOGITEM_VULKAN_CREATE_BUFFER_FAILED, SG_LOGITEM_VULKAN_ALLOC_BUFFER_DEVICE_MEMORY_FAILED,
     SG_LOGITEM_VULKAN_BIND_BUFFER_MEMORY_FAILED},
    {SG_LOGITEM_VULKAN_STAGING_CREATE_BUFFER_FAILED, SG_LOGITEM_VULKAN_STAGING_ALLOCATE_MEMORY_FAILED,
     SG_LOGITEM_VULKAN_STAGING_BIND_BUFFER_MEMORY_FAILED},
};

static void _sg_gpu_buffer_destroy(_sg_memory_t* memory, _sg_gpu_buffer_t* buffer) {
    if (buffer->handle) {
        memory->gpu->vk.vkDestroyBuffer(memory->gpu->device, buffer->handle, NULL);
        _sg_free_device_memory(memory, &buffer->allocation);
    }
    memset(buffer, 0, sizeof(*buffer));
}

static bool _sg_gpu_buffer_bind(_sg_memory_t* memory, _sg_gpu_buffer_t* buffer, const _sg_gpu_buffer_desc_t* desc) {
    const _sg_gpu_t* gpu = memory->gpu;
    _SAKER_VK_STRUCT(VkBufferMemoryRequirementsInfo2, info, BUFFER_MEMORY_REQUIREMENTS_INFO_2);
    _SAKER_VK_STRUCT(VkMemoryDedicatedRequirements, driver, MEMORY_DEDICATED_REQUIREMENTS);
    _SAKER_VK_STRUCT(VkMemoryRequirements2, needs, MEMORY_REQUIREMENTS_2);
    info.buffer = buffer->handle;
    needs.pNext = &driver;
    gpu->vk.vkGetBufferMemoryRequirements2(gpu->device, &info, &needs);

    _sg_memory_request_t request = {needs.memoryRequirements, desc->purpose, buffer->handle, VK_NULL_HANDLE,
                                    desc->dedicated ||
                                        _sg_memory_dedicates(memory, &needs.memoryRequirements, &driver)};
    if (desc->purpose != _SAKER_MEMORY_DEVICE) {
        request.requirements.alignment = _SG_MAX(request.requirements.alignment, (VkDeviceSize)_SG_BUFFER_ALIGNMENT);
    }
    const _sg_allocation_t* allocation = &buffer->allocation;
    return _sg_allocate_device_memory(memory, &request, _sg_buffer_failures[desc->purpose].allocate,
                                      &buffer->allocation) &&
           _sg_gpu_check(
               gpu, gpu->vk.vkBindBufferMemory(gpu->device, buffer->handle, allocation->handle, allocation->offset),
               _sg_buffer_failures[desc->purpose].bind);
}

static void _sg_gpu_buffer_find_address(_sg_gpu_buffer_t* buffer, const _sg_gpu_t* gpu) {
    _SAKER_VK_STRUCT(VkBufferDeviceAddressInfo, info, BUFFER_DEVICE_ADDRESS_INFO);
    info.buffer = buffer->handle;
    buffer->address = gpu->vk.vkGetBufferDeviceAddress(gpu->device, &info);
}

// `buffer` is all zero, and is so again after a failure. That is logged, unless an optional purpose found no memory.
static bool _sg_gpu_buffer_create(_sg_memory_t* memory, _sg_gpu_buffer_t* buffer, const _sg_gpu_buffer_desc_t* desc) {
    const _sg_gpu_t* gpu = memory->gpu;
    if (desc->size == 0 || desc->size > gpu->max_buffer_size) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "a buffer of %llu bytes, not 1 to %llu",
                  (unsigned long long)desc->size, (unsigned long long)gpu->max_buffer_size);
        return false;
    }
    const VkBufferUsageFlags in_descriptors = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                              VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
    const bool addressed = gpu->uses_buffer_addresses && (desc->usage & in_descriptors);
    _SAKER_VK_STRUCT(VkBufferCreateInfo, info, BUFFER_CREATE_INFO);
    info.size = desc->size;
    info.usage = desc->usage | (addressed ? (VkBufferUsageFlags)VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT : 0);
    const VkResult result = gpu->vk.vkCreateBuffer(gpu->device, &info, NULL, &buffer->handle);
    if (!_SG_CREATED(_sg_gpu_check(gpu, result, _sg_buffer_failures[desc->purpose].create), buffer->handle) ||
        !_sg_gpu_buffer_bind(memory, buffer, desc)) {
        _sg_gpu_buffer_destroy(memory, buffer);
        return false;
    }
    if (addressed) {
        _sg_gpu_buffer_find_address(buffer, gpu);
    }
    return true;
}
