// Allocates and frees the device memory of buffers and images. It comes from the built-in allocator (blocks.h), or from
// the application's custom allocator (sg_desc.ext.gpu_allocator) if there is one.
//
// A request's purpose (vulkan/device/memory_types.h) selects the memory type. A purpose is "optional" if its caller has
// a fallback, so that a failure is not an error.
//
// When a heap is full, the built-in allocator tries these in order:
//   1. smaller blocks;
//   2. waiting for the GPU, so that the delete queue can free destroyed resources;
//   3. the next best memory type;
//   4. freeing spare staging and readback buffers.
#pragma once

#include "gfx/vk/memory/blocks.h"

// While another memory type could be used instead, the allocator waits for the GPU only if the delete queue holds at
// least this many bytes.
enum { _SG_MIN_RECLAIM_BYTES = 8 * _SG_MIB };

// Returns whether a resource gets a dedicated allocation. If the driver only prefers one, it gets one while less than a
// quarter of maxMemoryAllocationCount is in use.
static bool _sg_memory_should_dedicate(const _sg_memory_t* memory, const VkMemoryRequirements* requirements,
                                       const VkMemoryDedicatedRequirements* dedicated) {
    const bool few_blocks = memory->block_count < memory->gpu->limits.maxMemoryAllocationCount / 4;
    return requirements->size >= _SG_DEDICATED_SIZE || requirements->alignment >= _SG_DEDICATED_SIZE ||
           dedicated->requiresDedicatedAllocation || (dedicated->prefersDedicatedAllocation && few_blocks);
}

// Frees spare staging and readback buffers for a request that has failed. Returns whether any were freed.
static bool _sg_memory_free_spare_staging(_sg_memory_t* memory, const _sg_memory_request_t* request) {
    // Freeing them is safe while a resource is created, which is when `reclaim` is set, and for a readback. Other
    // requests may come from a worker encoder's thread, or in the middle of an upload.
    const bool is_safe = memory->reclaim || request->purpose == _SAKER_MEMORY_READBACK;
    if (!is_safe || _saker_memory_is_optional(request->purpose) || !memory->free_spare_staging) {
        return false;
    }
    return memory->free_spare_staging(memory->owner);
}

// Tries the memory types that the request allows, best first. If the request's purpose is optional, only the best is
// tried.
static VkResult _sg_memory_try_types(_sg_memory_t* memory, const _sg_memory_request_t* request,
                                     _sg_allocation_t* allocation) {
    const bool optional = _saker_memory_is_optional(request->purpose);
    uint32_t untried = request->requirements.memoryTypeBits;
    int type = _saker_best_memory_type(&memory->properties, untried, request->purpose);
    VkResult result = VK_ERROR_OUT_OF_DEVICE_MEMORY;
    while (type >= 0) {
        result = _sg_blocks_allocate(memory, request, (uint32_t)type, allocation);
        if (result != VK_ERROR_OUT_OF_DEVICE_MEMORY && result != VK_ERROR_MEMORY_MAP_FAILED) {
            return result;
        }
        untried = optional ? 0 : untried & ~(1u << type);

        // Falling back to a slower memory type is permanent, so first wait for the GPU to free destroyed resources,
        // unless they hold little memory. With no fallback left, any amount is worth the wait.
        if (result == VK_ERROR_OUT_OF_DEVICE_MEMORY && memory->reclaim) {
            const bool has_fallback =
                optional || _saker_best_memory_type(&memory->properties, untried, request->purpose) >= 0;
            const uint64_t min_bytes =
                has_fallback ? _SG_MAX(request->requirements.size, (VkDeviceSize)_SG_MIN_RECLAIM_BYTES) : 0;
            if (memory->reclaim(memory->owner, min_bytes)) {
                untried = request->requirements.memoryTypeBits;
            }
        }
        type = _saker_best_memory_type(&memory->properties, untried, request->purpose);
    }
    return result;
}

static void _sg_log_no_memory_type(const _sg_memory_t* memory, uint32_t type_bits) {
    char list[VK_MAX_MEMORY_TYPES * sizeof(", 31")] = "";
    for (uint32_t type = 0; type < VK_MAX_MEMORY_TYPES; type++) {
        if (type_bits & (1u << type)) {
            const size_t length = strlen(list);
            (void)snprintf(list + length, sizeof(list) - length, "%s%u", length > 0 ? ", " : "", type);
        }
    }
    _SG_ERROR(memory->gpu->context, SG_LOGITEM_VULKAN_ALLOC_DEVICE_MEMORY_NO_SUITABLE_MEMORY_TYPE,
              "the resource allows these memory type indices: %s", list[0] ? list : "none");
}

static bool _sg_builtin_allocate(_sg_memory_t* memory, const _sg_memory_request_t* request, sg_log_item item,
                                 _sg_allocation_t* allocation) {
    VkResult result = _sg_memory_try_types(memory, request, allocation);
    if (result == VK_ERROR_OUT_OF_DEVICE_MEMORY || result == VK_ERROR_TOO_MANY_OBJECTS) {
        if (_sg_memory_free_spare_staging(memory, request)) {
            result = _sg_memory_try_types(memory, request, allocation);
        }
    }
    if (result == VK_SUCCESS) {
        return true;
    }
    if (_saker_memory_is_optional(request->purpose)) {
        return false;
    }
    if (_saker_best_memory_type(&memory->properties, request->requirements.memoryTypeBits, request->purpose) < 0) {
        _sg_log_no_memory_type(memory, request->requirements.memoryTypeBits);
    } else {
        _SG_ERROR(memory->gpu->context, item, "%llu bytes: %s", (unsigned long long)request->requirements.size,
                  _saker_result_name(result));
    }
    return false;
}

static sgx_gpu_memory_request _sg_custom_request(const _sg_memory_t* memory, const _sg_memory_request_t* request) {
    _SG_ZEROED(sgx_gpu_memory_request, custom);
    custom.size = request->requirements.size;
    custom.alignment = request->requirements.alignment;
    custom.memory_type_bits = request->requirements.memoryTypeBits;
    custom.required_flags = _saker_memory_flags[request->purpose].required;
    if (request->purpose != _SAKER_MEMORY_DEVICE) {
        // Mapped memory must be coherent, because sgx_gpu_allocator has no function to invalidate a mapping. Every
        // device has such memory.
        custom.required_flags |= _SAKER_HOST_COHERENT;
    }
    custom.preferred_flags = _saker_memory_flags[request->purpose].preferred;
    custom.vk_buffer = _SAKER_POINTER(request->buffer);
    custom.vk_image = _SAKER_POINTER(request->image);
    custom.dedicated = request->dedicated;
    custom.device_address = request->buffer && memory->gpu->uses_buffer_addresses;
    return custom;
}

static bool _sg_custom_allocate(_sg_memory_t* memory, const _sg_memory_request_t* request, sg_log_item item,
                                _sg_allocation_t* allocation) {
    const sgx_gpu_allocator* allocator = &memory->custom_allocator;
    const sgx_gpu_memory_request custom_request = _sg_custom_request(memory, request);
    _SG_ZEROED(sgx_gpu_memory, result);
    while (!allocator->alloc_fn(&custom_request, &result, allocator->user_data)) {
        if (_saker_memory_is_optional(request->purpose)) {
            return false;
        }
        if (!_sg_memory_free_spare_staging(memory, request)) {
            _SG_ERROR(memory->gpu->context, item, "ext.gpu_allocator refused %llu bytes",
                      (unsigned long long)custom_request.size);
            return false;
        }
    }
    const bool must_be_mapped = request->purpose != _SAKER_MEMORY_DEVICE;
    if (!result.vk_memory || result.offset % custom_request.alignment != 0 || (must_be_mapped && !result.mapped)) {
        allocator->free_fn(&result, allocator->user_data);
        _SG_ERROR(memory->gpu->context, item,
                  "ext.gpu_allocator returned memory that is null, misaligned or not mapped");
        return false;
    }
    allocation->handle = _SAKER_HANDLE(VkDeviceMemory, result.vk_memory);
    allocation->offset = result.offset;
    allocation->size = custom_request.size;
    allocation->mapped = (unsigned char*)result.mapped;
    allocation->coherent = true;
    allocation->custom_handle = result.handle;
    memory->allocated_bytes += allocation->size;
    memory->custom_allocation_count++;
    return true;
}

static void _sg_custom_free(_sg_memory_t* memory, const _sg_allocation_t* allocation) {
    SOKOL_ASSERT(memory->custom_allocation_count > 0);
    _SG_ZEROED(sgx_gpu_memory, custom);
    custom.vk_memory = _SAKER_POINTER(allocation->handle);
    custom.offset = allocation->offset;
    custom.mapped = allocation->mapped;
    custom.handle = allocation->custom_handle;
    memory->custom_allocator.free_fn(&custom, memory->custom_allocator.user_data);
    memory->allocated_bytes -= allocation->size;
    memory->custom_allocation_count--;
}

// Fills in a zeroed `allocation`; the caller binds it. A failure leaves it zeroed, and is logged as `item` unless the
// request's purpose is optional.
static bool _sg_allocate_device_memory(_sg_memory_t* memory, const _sg_memory_request_t* request, sg_log_item item,
                                       _sg_allocation_t* allocation) {
    SOKOL_ASSERT(!allocation->handle && allocation->size == 0);
    SOKOL_ASSERT((request->buffer != VK_NULL_HANDLE) != (request->image != VK_NULL_HANDLE));
    bool allocated;
    if (memory->custom_allocator.alloc_fn) {
        allocated = _sg_custom_allocate(memory, request, item, allocation);
    } else {
        allocated = _sg_builtin_allocate(memory, request, item, allocation);
    }
    memory->used_bytes += allocation->size;
    return allocated;
}

// Frees an allocation that the GPU has finished with, and zeroes it. Does nothing if it is already zeroed.
static void _sg_free_device_memory(_sg_memory_t* memory, _sg_allocation_t* allocation) {
    SOKOL_ASSERT(memory->used_bytes >= allocation->size);
    memory->used_bytes -= allocation->size;
    if (allocation->block) {
        _sg_blocks_free(memory, allocation);
    } else if (allocation->handle) {
        _sg_custom_free(memory, allocation);
    }
    memset(allocation, 0, sizeof(*allocation));
}

// Makes the GPU's finished writes to a mapped allocation visible to the host.
static VkResult _sg_memory_invalidate(const _sg_memory_t* memory, const _sg_allocation_t* allocation) {
    SOKOL_ASSERT(allocation->mapped);
    if (allocation->coherent) {
        return VK_SUCCESS;
    }
    _SAKER_VK_STRUCT(VkMappedMemoryRange, range, MAPPED_MEMORY_RANGE);
    range.memory = allocation->handle;
    range.offset = allocation->offset;
    range.size = allocation->size;
    return memory->gpu->vk.vkInvalidateMappedMemoryRanges(memory->gpu->device, 1, &range);
}

// Returns the result of sgx_query_memory. `has_budget` says whether the device supports VK_EXT_memory_budget.
static sgx_memory_info _sg_memory_info(const _sg_memory_t* memory, bool has_budget) {
    const _sg_gpu_t* gpu = memory->gpu;
    _SG_ZEROED(sgx_memory_info, info);
    info.used = memory->used_bytes;
    info.allocated = memory->allocated_bytes;
    info.num_allocations = memory->block_count + memory->custom_allocation_count;

    _SAKER_VK_STRUCT(VkPhysicalDeviceMemoryBudgetPropertiesEXT, budget, PHYSICAL_DEVICE_MEMORY_BUDGET_PROPERTIES_EXT);
    if (has_budget) {
        _SAKER_VK_STRUCT(VkPhysicalDeviceMemoryProperties2, properties, PHYSICAL_DEVICE_MEMORY_PROPERTIES_2);
        properties.pNext = &budget;
        gpu->vk.vkGetPhysicalDeviceMemoryProperties2(gpu->physical_device, &properties);
    } else {
        info.device_usage = memory->allocated_bytes;
    }
    for (uint32_t i = 0; i < memory->properties.memoryHeapCount; i++) {
        const VkMemoryHeap* heap = &memory->properties.memoryHeaps[i];
        if (heap->flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) {
            info.device_usage += budget.heapUsage[i];
            info.device_budget += budget.heapBudget[i] ? budget.heapBudget[i] : heap->size;
        }
    }
    return info;
}
