// Allocators: device memory comes from our sub-allocator or from the program's, and is accounted for either way.
#pragma once

#include "gfx/vk/memory/blocks.h"

// A failure is logged as `item`, except for the refusal of an optional request.
static bool _sg_host_allocator_allocate(_sg_memory_t* memory, const _sg_memory_request_t* request, sg_log_item item,
                                        _sg_allocation_t* allocation) {
    // Coherent memory, which every device has, spares the program's allocator a function to invalidate it.
    const bool mapped = request->purpose != _SAKER_MEMORY_DEVICE;
    const uint32_t required = _saker_memory_flags[request->purpose].required | (mapped ? _SAKER_HOST_COHERENT : 0);
    const sgx_gpu_memory_request asked = {request->requirements.size,
                                          request->requirements.alignment,
                                          request->requirements.memoryTypeBits,
                                          required,
                                          _saker_memory_flags[request->purpose].preferred,
                                          _SAKER_POINTER(request->buffer),
                                          _SAKER_POINTER(request->image),
                                          request->dedicated,
                                          request->buffer && memory->gpu->uses_buffer_addresses};
    const sgx_gpu_allocator* allocator = &memory->host_allocator;
    _SG_ZEROED(sgx_gpu_memory, given);
    while (!allocator->alloc_fn(&asked, &given, allocator->user_data)) {
        if (_saker_memory_is_optional(request->purpose)) {
            return false;
        }
        if (!_sg_memory_make_room(memory, request)) {
            _SG_ERROR(memory->gpu->context, item, "ext.gpu_allocator refused %llu bytes",
                      (unsigned long long)asked.size);
            return false;
        }
    }
    if (!given.vk_memory || given.offset % asked.alignment != 0 || (mapped && !given.mapped)) {
        allocator->free_fn(&given, allocator->user_data);
        _SG_ERROR(memory->gpu->context, item, "ext.gpu_allocator gave memory that is null, misaligned or not mapped");
        return false;
    }
    allocation->handle = _SAKER_HANDLE(VkDeviceMemory, given.vk_memory);
    allocation->offset = given.offset;
    allocation->size = asked.size;
    allocation->mapped = (unsigned char*)given.mapped;
    allocation->coherent = true;
    allocation->host_handle = given.handle;
    memory->allocated += asked.size;
    memory->host_allocation_count++;
    return true;
}

// From whichever allocator is in use. A failure leaves `allocation` alone, and is logged as `item` unless the purpose
// is optional.
static bool _sg_allocate_device_memory(_sg_memory_t* memory, const _sg_memory_request_t* request, sg_log_item item,
                                       _sg_allocation_t* allocation) {
    const bool allocated = memory->host_allocator.alloc_fn
                               ? _sg_host_allocator_allocate(memory, request, item, allocation)
                               : _sg_memory_allocate(memory, request, item, allocation);
    memory->used += allocation->size;
    return allocated;
}

static void _sg_free_device_memory(_sg_memory_t* memory, _sg_allocation_t* allocation) {
    memory->used -= allocation->size;
    if (allocation->handle && !allocation->block) {
        const sgx_gpu_memory given = {_SAKER_POINTER(allocation->handle), allocation->offset, allocation->mapped,
                                      allocation->host_handle};
        memory->host_allocator.free_fn(&given, memory->host_allocator.user_data);
        memory->allocated -= allocation->size;
        memory->host_allocation_count--;
    }
    _sg_memory_free(memory, allocation);
}

static sgx_memory_info _sg_memory_info(const _sg_memory_t* memory, bool has_budget) {
    const _sg_gpu_t* gpu = memory->gpu;
    _SAKER_VK_STRUCT(VkPhysicalDeviceMemoryBudgetPropertiesEXT, budget, PHYSICAL_DEVICE_MEMORY_BUDGET_PROPERTIES_EXT);
    _SAKER_VK_STRUCT(VkPhysicalDeviceMemoryProperties2, properties, PHYSICAL_DEVICE_MEMORY_PROPERTIES_2);
    properties.pNext = &budget;
    if (has_budget) {
        gpu->vk.vkGetPhysicalDeviceMemoryProperties2(gpu->physical_device, &properties);
    }
    sgx_memory_info info = {memory->used, memory->allocated, memory->block_count + memory->host_allocation_count,
                            has_budget ? 0 : memory->allocated, 0};
    for (uint32_t i = 0; i < memory->properties.memoryHeapCount; i++) {
        const VkMemoryHeap* heap = &memory->properties.memoryHeaps[i];
        if (heap->flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) {
            info.device_usage += budget.heapUsage[i];
            info.device_budget += budget.heapBudget[i] ? budget.heapBudget[i] : heap->size;
        }
    }
    return info;
}
