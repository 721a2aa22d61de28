// A VkBuffer with its memory. The application's buffers are built on this, and so are uniform, descriptor, staging and
// readback buffers.
#pragma once

#include "gfx/vk/memory/allocator.h"

// The largest buffer offset alignment that the specification allows a device to require.
enum { _SG_BUFFER_ALIGNMENT = 256 };

// A zeroed struct means no buffer.
typedef struct {
    VkBuffer handle;
    VkDeviceAddress address; // 0 unless the buffer has VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT
    _sg_allocation_t allocation;
} _sg_gpu_buffer_t;

typedef struct {
    VkDeviceSize size;
    VkBufferUsageFlags usage;
    _saker_memory_purpose_t purpose; // every purpose but _SAKER_MEMORY_DEVICE makes the buffer persistently mapped
    bool dedicated;                  // forces a dedicated allocation
} _sg_gpu_buffer_desc_t;

// The log item for each step of creating a buffer.
typedef struct {
    sg_log_item create, allocate, bind;
} _sg_buffer_log_items_t;

static _sg_buffer_log_items_t _sg_buffer_log_items(_saker_memory_purpose_t purpose) {
    _sg_buffer_log_items_t items;
    switch (purpose) {
        case _SAKER_MEMORY_STREAM:
            items.create = SG_LOGITEM_VULKAN_CREATE_SHARED_BUFFER_FAILED;
            items.allocate = SG_LOGITEM_VULKAN_ALLOCATE_SHARED_BUFFER_MEMORY_FAILED;
            items.bind = SG_LOGITEM_VULKAN_BIND_SHARED_BUFFER_MEMORY_FAILED;
            break;
        case _SAKER_MEMORY_STAGING:
        case _SAKER_MEMORY_EXTRA_STAGING:
        case _SAKER_MEMORY_READBACK:
            items.create = SG_LOGITEM_VULKAN_STAGING_CREATE_BUFFER_FAILED;
            items.allocate = SG_LOGITEM_VULKAN_STAGING_ALLOCATE_MEMORY_FAILED;
            items.bind = SG_LOGITEM_VULKAN_STAGING_BIND_BUFFER_MEMORY_FAILED;
            break;
        default:
            SOKOL_ASSERT(purpose == _SAKER_MEMORY_DEVICE || purpose == _SAKER_MEMORY_IN_PLACE);
            items.create = SG_LOGITEM_VULKAN_CREATE_BUFFER_FAILED;
            items.allocate = SG_LOGITEM_VULKAN_ALLOC_BUFFER_DEVICE_MEMORY_FAILED;
            items.bind = SG_LOGITEM_VULKAN_BIND_BUFFER_MEMORY_FAILED;
            break;
    }
    return items;
}

// Destroys a buffer that the GPU has finished with, frees its memory, and zeroes the struct, which may be zeroed
// already.
static void _sg_gpu_buffer_destroy(_sg_memory_t* memory, _sg_gpu_buffer_t* buffer) {
    if (buffer->handle) {
        memory->gpu->vk.vkDestroyBuffer(memory->gpu->device, buffer->handle, NULL);
        _sg_free_device_memory(memory, &buffer->allocation);
    }
    memset(buffer, 0, sizeof(*buffer));
}

static bool _sg_gpu_buffer_allocate_and_bind(_sg_memory_t* memory, _sg_gpu_buffer_t* buffer,
                                             const _sg_gpu_buffer_desc_t* desc, const _sg_buffer_log_items_t* items) {
    const _sg_gpu_t* gpu = memory->gpu;
    _SAKER_VK_STRUCT(VkBufferMemoryRequirementsInfo2, info, BUFFER_MEMORY_REQUIREMENTS_INFO_2);
    _SAKER_VK_STRUCT(VkMemoryDedicatedRequirements, dedicated, MEMORY_DEDICATED_REQUIREMENTS);
    _SAKER_VK_STRUCT(VkMemoryRequirements2, requirements, MEMORY_REQUIREMENTS_2);
    info.buffer = buffer->handle;
    requirements.pNext = &dedicated;
    gpu->vk.vkGetBufferMemoryRequirements2(gpu->device, &info, &requirements);

    _SG_ZEROED(_sg_memory_request_t, request);
    request.requirements = requirements.memoryRequirements;
    request.purpose = desc->purpose;
    request.buffer = buffer->handle;
    request.dedicated = desc->dedicated || _sg_memory_should_dedicate(memory, &request.requirements, &dedicated);
    if (desc->purpose != _SAKER_MEMORY_DEVICE) {
        request.requirements.alignment = _SG_MAX(request.requirements.alignment, (VkDeviceSize)_SG_BUFFER_ALIGNMENT);
    }
    if (!_sg_allocate_device_memory(memory, &request, items->allocate, &buffer->allocation)) {
        return false;
    }
    const VkResult result =
        gpu->vk.vkBindBufferMemory(gpu->device, buffer->handle, buffer->allocation.handle, buffer->allocation.offset);
    return _sg_gpu_check(gpu, result, items->bind);
}

// Sets `buffer->address`. The buffer must have VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT, and be bound to memory.
static void _sg_gpu_buffer_query_address(_sg_gpu_buffer_t* buffer, const _sg_gpu_t* gpu) {
    SOKOL_ASSERT(gpu->uses_buffer_addresses && buffer->handle);
    _SAKER_VK_STRUCT(VkBufferDeviceAddressInfo, info, BUFFER_DEVICE_ADDRESS_INFO);
    info.buffer = buffer->handle;
    buffer->address = gpu->vk.vkGetBufferDeviceAddress(gpu->device, &info);
}

// Fills in a zeroed `buffer`. A failure leaves it zeroed, and is logged, unless memory ran out and the caller has a
// fallback (_saker_memory_is_optional).
static bool _sg_gpu_buffer_create(_sg_memory_t* memory, _sg_gpu_buffer_t* buffer, const _sg_gpu_buffer_desc_t* desc) {
    SOKOL_ASSERT(!buffer->handle);
    const _sg_gpu_t* gpu = memory->gpu;
    if (desc->size == 0 || desc->size > gpu->max_buffer_size) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED, "a buffer's size must be 1 to %llu bytes, got %llu",
                  (unsigned long long)gpu->max_buffer_size, (unsigned long long)desc->size);
        return false;
    }

    const VkBufferUsageFlags usages_with_address = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT |
                                                   VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
                                                   VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
    const bool has_address = gpu->uses_buffer_addresses && (desc->usage & usages_with_address);
    const _sg_buffer_log_items_t items = _sg_buffer_log_items(desc->purpose);
    _SAKER_VK_STRUCT(VkBufferCreateInfo, info, BUFFER_CREATE_INFO);
    info.size = desc->size;
    info.usage = desc->usage | (has_address ? (VkBufferUsageFlags)VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT : 0);
    VkBuffer handle;
    const VkResult result = gpu->vk.vkCreateBuffer(gpu->device, &info, NULL, &handle);
    if (!_sg_gpu_check(gpu, result, items.create)) {
        return false;
    }
    buffer->handle = handle;
    if (!_sg_gpu_buffer_allocate_and_bind(memory, buffer, desc, &items)) {
        _sg_gpu_buffer_destroy(memory, buffer);
        return false;
    }
    if (has_address) {
        _sg_gpu_buffer_query_address(buffer, gpu);
    }
    return true;
}
