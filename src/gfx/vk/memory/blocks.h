// Memory: sub-allocates device memory from blocks that grow in size, and gives a block back soon after it is empty.
//
// Images, buffers and mapped buffers never share a block, so bufferImageGranularity cannot matter and only what the CPU
// touches is mapped. A full heap is answered with smaller blocks, then with what destroyed resources still hold, and
// then with the next best memory type.
#pragma once

#include "vulkan/device/memory_types.h"
#include "gfx/vk/device/gpu.h"
#include "base/os.h"
#include "gfx/vk/memory/tlsf.h"

enum {
    _SG_FIRST_BLOCK_SIZE = _SG_MIB,
    _SG_LARGEST_BLOCK_SIZE = 64 * _SG_MIB,
    _SG_DEDICATED_SIZE = 16 * _SG_MIB, // a resource of this size gets a block of its own
    _SG_WORTH_A_STALL = 8 * _SG_MIB,
    // Fresh memory is slow to get and to touch, and what is unloaded is often replaced. So an empty block is kept this
    // long.
    _SG_EMPTY_BLOCK_FRAMES = 8,
    _SG_BLOCKS_PER_HEAP = 8, // at the least
};

typedef enum { _SG_ARENA_IMAGES, _SG_ARENA_BUFFERS, _SG_ARENA_MAPPED, _SG_ARENA_KINDS } _sg_arena_kind_t;

// The shared blocks of one memory type and kind.
typedef struct {
    _sg_tlsf_t ranges;
    VkDeviceSize size;
} _sg_arena_t;

typedef struct _sg_block_t {
    VkDeviceMemory handle;
    VkDeviceSize size;
    unsigned char* mapped;
    _sg_arena_t* arena; // null if one resource has it alone

    // While it is empty.
    struct _sg_block_t* next_empty;
    uint32_t empty_frames;
} _sg_block_t;

typedef struct {
    _sg_gpu_t* gpu;
    VkPhysicalDeviceMemoryProperties properties;
    _sg_arena_t* arenas[VK_MAX_MEMORY_TYPES][_SG_ARENA_KINDS]; // made on first use
    uint32_t block_count;
    _sg_block_t* empty;
    uint64_t used, allocated; // bytes
    uint64_t used_in_place;   // by stream buffers
    _sg_mutex_t mutex;        // held by encoders, which may be on several threads, while they take a chunk

    sgx_gpu_allocator host_allocator; // takes the place of the blocks if it has functions
    uint32_t host_allocation_count;

    // Set only while a stall can be afforded. Frees destroyed resources if they hold at least `worth` bytes.
    bool (*reclaim)(void* owner, uint64_t worth);
    bool (*free_spare_staging)(void* owner); // true if it freed any; may be null
    void* owner;
} _sg_memory_t;

// Memory for one buffer or one image.
typedef struct {
    VkMemoryRequirements requirements;
    _saker_memory_purpose_t purpose;
    VkBuffer buffer;
    VkImage image;
    bool dedicated;
} _sg_memory_request_t;

// All zero: none.
typedef struct {
    VkDeviceMemory handle;
    VkDeviceSize offset, size;
    unsigned char* mapped; // its first byte; null for _SAKER_MEMORY_DEVICE
    bool coherent;
    _sg_block_t* block; // null if it is from the program's allocator
    _sg_span_t* span;   // null if it is the whole block
    void* host_handle;
} _sg_allocation_t;

static void _sg_memory_init(_sg_memory_t* memory, _sg_gpu_t* gpu) {
    memory->gpu = gpu;
    _sg_mutex_init(&memory->mutex);
    gpu->vk.vkGetPhysicalDeviceMemoryProperties(gpu->physical_device, &memory->properties);
}

// Of the heap that serves a purpose best; 0 if none can.
static VkDeviceSize _sg_memory_heap_size(const _sg_memory_t* memory, _saker_memory_purpose_t purpose) {
    const int type = _saker_best_memory_type(&memory->properties, UINT32_MAX, purpose);
    return type < 0 ? 0 : memory->properties.memoryHeaps[memory->properties.memoryTypes[type].heapIndex].size;
}

// For a request that found no room. True if memory was freed, so that another try may succeed.
static bool _sg_memory_make_room(_sg_memory_t* memory, const _sg_memory_request_t* request) {
    // Other requests may come from an encoder's thread, or in the middle of an upload.
    const bool allowed = memory->reclaim || request->purpose == _SAKER_MEMORY_READBACK;
    return allowed && !_saker_memory_is_optional(request->purpose) && memory->free_spare_staging &&
           memory->free_spare_staging(memory->owner);
}

static _sg_arena_kind_t _sg_arena_kind(const _sg_memory_request_t* request) {
    if (request->image) {
        return _SG_ARENA_IMAGES;
    }
    return request->purpose == _SAKER_MEMORY_DEVICE ? _SG_ARENA_BUFFERS : _SG_ARENA_MAPPED;
}

static void _sg_block_destroy(_sg_memory_t* memory, _sg_block_t* block) {
    const _sg_gpu_t* gpu = memory->gpu;
    if (block->arena) {
        block->arena->size -= block->size;
    }
    gpu->vk.vkFreeMemory(gpu->device, block->handle, NULL);
    gpu->context->stats->vk.num_free_memory++;
    memory->block_count--;
    memory->allocated -= block->size;
    _sg_free(gpu->context, block);
}

// Counts a frame for each empty block, and frees those that have been empty for `frames`.
static void _sg_memory_trim(_sg_memory_t* memory, uint32_t frames) {
    for (_sg_block_t** link = &memory->empty; *link;) {
        _sg_block_t* block = *link;
        if (block->empty_frames++ >= frames) {
            *link = block->next_empty;
            _sg_block_destroy(memory, block);
        } else {
            link = &block->next_empty;
        }
    }
}

// The arena's smallest empty block that has room, or null.
static _sg_block_t* _sg_memory_reuse(_sg_memory_t* memory, const _sg_arena_t* arena, VkDeviceSize size) {
    _sg_block_t** best = NULL;
    for (_sg_block_t** link = &memory->empty; *link; link = &(*link)->next_empty) {
        if ((*link)->arena == arena && (*link)->size >= size && (!best || (*link)->size < (*best)->size)) {
            best = link;
        }
    }
    _sg_block_t* block = best ? *best : NULL;
    if (block) {
        *best = block->next_empty;
    }
    return block;
}

static VkResult _sg_block_create(_sg_memory_t* memory, const _sg_memory_request_t* request, uint32_t type,
                                 VkDeviceSize size, _sg_block_t** created) {
    const _sg_gpu_t* gpu = memory->gpu;
    _sg_memory_trim(memory, 0); // none of them would do, and they must not stand in the way
    if (memory->block_count >= gpu->limits.maxMemoryAllocationCount) {
        return VK_ERROR_TOO_MANY_OBJECTS;
    }
    if (size > memory->properties.memoryHeaps[memory->properties.memoryTypes[type].heapIndex].size) {
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    }
    _SAKER_VK_STRUCT(VkMemoryDedicatedAllocateInfo, dedicated, MEMORY_DEDICATED_ALLOCATE_INFO);
    dedicated.buffer = request->buffer;
    dedicated.image = request->image;
    _SAKER_VK_STRUCT(VkMemoryAllocateFlagsInfo, flags, MEMORY_ALLOCATE_FLAGS_INFO);
    flags.pNext = request->dedicated ? &dedicated : NULL;
    flags.flags = request->buffer && gpu->uses_buffer_addresses ? VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT : 0;
    _SAKER_VK_STRUCT(VkMemoryAllocateInfo, info, MEMORY_ALLOCATE_INFO);
    info.pNext = &flags;
    info.allocationSize = size;
    info.memoryTypeIndex = type;

    _sg_block_t* block = (_sg_block_t*)_sg_allocate(gpu->context, sizeof(*block));
    VkResult result =
        block ? gpu->vk.vkAllocateMemory(gpu->device, &info, NULL, &block->handle) : VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result != VK_SUCCESS) {
        _sg_free(gpu->context, block);
        return result;
    }
    block->size = size;
    memory->block_count++;
    memory->allocated += size;
    gpu->context->stats->vk.num_allocate_memory++;
    gpu->context->stats->vk.size_allocate_memory += (uint32_t)size;

    void* mapped = NULL;
    if (_sg_arena_kind(request) == _SG_ARENA_MAPPED) {
        result = gpu->vk.vkMapMemory(gpu->device, block->handle, 0, VK_WHOLE_SIZE, 0, &mapped);
    }
    if (result != VK_SUCCESS) {
        _sg_block_destroy(memory, block);
        return result;
    }
    block->mapped = (unsigned char*)mapped;
    *created = block;
    return VK_SUCCESS;
}

// Each block is about as large as those before it together.
static VkDeviceSize _sg_next_block_size(const _sg_memory_t* memory, const _sg_arena_t* arena, uint32_t type,
                                        VkDeviceSize needed) {
    const VkDeviceSize heap = memory->properties.memoryHeaps[memory->properties.memoryTypes[type].heapIndex].size;
    const VkDeviceSize largest = _SG_MIN((VkDeviceSize)_SG_LARGEST_BLOCK_SIZE, heap / _SG_BLOCKS_PER_HEAP);
    VkDeviceSize size = _SG_FIRST_BLOCK_SIZE;
    while (size < needed || (size <= arena->size && size * 2 <= largest)) {
        size *= 2;
    }
    return size;
}

static VkResult _sg_arena_create_block(_sg_memory_t* memory, _sg_arena_t* arena, const _sg_memory_request_t* request,
                                       uint32_t type, uint32_t size, _sg_block_t** block) {
    VkDeviceSize block_size = _sg_next_block_size(memory, arena, type, size);
    VkResult result = _sg_block_create(memory, request, type, block_size, block);
    while (result == VK_ERROR_OUT_OF_DEVICE_MEMORY && block_size > size) {
        block_size = block_size > _SG_FIRST_BLOCK_SIZE ? _SG_MAX(block_size / 2, (VkDeviceSize)size) : size;
        result = _sg_block_create(memory, request, type, block_size, block);
    }
    if (result == VK_SUCCESS) {
        (*block)->arena = arena;
        arena->size += block_size;
    }
    return result;
}

static VkResult _sg_arena_grow(_sg_memory_t* memory, _sg_arena_t* arena, const _sg_memory_request_t* request,
                               uint32_t type, uint32_t size, _sg_span_t** span) {
    _sg_block_t* block = _sg_memory_reuse(memory, arena, size);
    const VkResult result = block ? VK_SUCCESS : _sg_arena_create_block(memory, arena, request, type, size, &block);
    if (result != VK_SUCCESS) {
        return result;
    }
    *span = _sg_tlsf_add_block(&arena->ranges, memory->gpu->context, block, (uint32_t)block->size, size);
    if (!*span) {
        _sg_block_destroy(memory, block);
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    return VK_SUCCESS;
}

static VkResult _sg_memory_share(_sg_memory_t* memory, const _sg_memory_request_t* request, uint32_t type,
                                 bool coherent, _sg_span_t** span) {
    const _sg_context_t* context = memory->gpu->context;
    _sg_arena_t** arena = &memory->arenas[type][_sg_arena_kind(request)];
    if (!*arena) {
        *arena = (_sg_arena_t*)_sg_allocate(context, sizeof(**arena));
    }
    if (!*arena) {
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }

    // Memory that is not coherent is invalidated in whole atoms, which must not reach into a neighbour.
    const VkDeviceSize atom = coherent ? 1 : memory->gpu->limits.nonCoherentAtomSize;
    const uint32_t alignment = (uint32_t)_SG_MAX(request->requirements.alignment, atom);
    const uint32_t size = (uint32_t)_sg_align_up(request->requirements.size, alignment);
    _sg_span_t* found = _sg_tlsf_find(&(*arena)->ranges, size, alignment);
    if (!found) {
        return _sg_arena_grow(memory, *arena, request, type, size, span);
    }
    *span = _sg_tlsf_take(&(*arena)->ranges, context, found, size, alignment);
    return *span ? VK_SUCCESS : VK_ERROR_OUT_OF_HOST_MEMORY;
}

static VkResult _sg_memory_allocate_type(_sg_memory_t* memory, const _sg_memory_request_t* request, uint32_t type,
                                         _sg_allocation_t* allocation) {
    const bool coherent = request->purpose == _SAKER_MEMORY_DEVICE ||
                          (memory->properties.memoryTypes[type].propertyFlags & _SAKER_HOST_COHERENT);
    _sg_block_t* block = NULL;
    _sg_span_t* span = NULL;
    const VkResult result = request->dedicated
                                ? _sg_block_create(memory, request, type, request->requirements.size, &block)
                                : _sg_memory_share(memory, request, type, coherent, &span);
    if (result != VK_SUCCESS) {
        return result;
    }
    allocation->block = span ? (_sg_block_t*)span->block : block;
    allocation->span = span;
    allocation->handle = allocation->block->handle;
    allocation->offset = span ? span->offset : 0;
    allocation->size = span ? span->size : block->size;
    allocation->mapped = allocation->block->mapped ? allocation->block->mapped + allocation->offset : NULL;
    allocation->coherent = coherent;
    return VK_SUCCESS;
}

// Whether a resource gets a block of its own. A driver's mere preference counts while allocations are plentiful.
static bool _sg_memory_dedicates(const _sg_memory_t* memory, const VkMemoryRequirements* requirements,
                                 const VkMemoryDedicatedRequirements* driver) {
    const bool plentiful = memory->block_count < memory->gpu->limits.maxMemoryAllocationCount / 4;
    return requirements->size >= _SG_DEDICATED_SIZE || requirements->alignment >= _SG_DEDICATED_SIZE ||
           driver->requiresDedicatedAllocation || (driver->prefersDedicatedAllocation && plentiful);
}

// Tries the types that the request accepts, from the best down.
static VkResult _sg_memory_allocate_best(_sg_memory_t* memory, const _sg_memory_request_t* request,
                                         _sg_allocation_t* allocation) {
    const bool optional = _saker_memory_is_optional(request->purpose);
    uint32_t allowed = request->requirements.memoryTypeBits;
    int type = _saker_best_memory_type(&memory->properties, allowed, request->purpose);
    VkResult result = VK_ERROR_OUT_OF_DEVICE_MEMORY;
    while (type >= 0 && (result == VK_ERROR_OUT_OF_DEVICE_MEMORY || result == VK_ERROR_MEMORY_MAP_FAILED)) {
        result = _sg_memory_allocate_type(memory, request, (uint32_t)type, allocation);
        allowed = optional ? 0 : allowed & ~(1u << type);
        const bool has_fallback =
            optional || _saker_best_memory_type(&memory->properties, allowed, request->purpose) >= 0;

        // A fallback is permanent, so first wait for the GPU to free destroyed resources, unless they hold little.
        const uint64_t worth = has_fallback ? _SG_MAX(request->requirements.size, (VkDeviceSize)_SG_WORTH_A_STALL) : 0;
        if (result == VK_ERROR_OUT_OF_DEVICE_MEMORY && memory->reclaim && memory->reclaim(memory->owner, worth)) {
            allowed = request->requirements.memoryTypeBits;
        }
        type = _saker_best_memory_type(&memory->properties, allowed, request->purpose);
    }
    return result;
}

// A failure leaves `allocation` alone, and is logged as `item` unless the purpose is optional.
static bool _sg_memory_allocate(_sg_memory_t* memory, const _sg_memory_request_t* request, sg_log_item item,
                                _sg_allocation_t* allocation) {
    const uint32_t allowed = request->requirements.memoryTypeBits;
    VkResult result = _sg_memory_allocate_best(memory, request, allocation);
    const bool full = result == VK_ERROR_OUT_OF_DEVICE_MEMORY || result == VK_ERROR_TOO_MANY_OBJECTS;
    if (full && _sg_memory_make_room(memory, request)) {
        result = _sg_memory_allocate_best(memory, request, allocation);
    }
    if (result == VK_SUCCESS || _saker_memory_is_optional(request->purpose)) {
        return result == VK_SUCCESS;
    }
    if (_saker_best_memory_type(&memory->properties, allowed, request->purpose) < 0) {
        _SG_ERROR(memory->gpu->context, SG_LOGITEM_VULKAN_ALLOC_DEVICE_MEMORY_NO_SUITABLE_MEMORY_TYPE,
                  "it accepts the types 0x%x", allowed);
        return false;
    }
    _SG_ERROR(memory->gpu->context, item, "%llu bytes: %s", (unsigned long long)request->requirements.size,
              _saker_result_name(result));
    return false;
}

static void _sg_memory_free(_sg_memory_t* memory, _sg_allocation_t* allocation) {
    _sg_block_t* block = allocation->block;
    if (block && !allocation->span) {
        _sg_block_destroy(memory, block);
    } else if (block && _sg_tlsf_give_back(&block->arena->ranges, memory->gpu->context, allocation->span)) {
        block->empty_frames = 0;
        block->next_empty = memory->empty;
        memory->empty = block;
    }
    memset(allocation, 0, sizeof(*allocation));
}

// Makes what the GPU wrote to a mapped allocation visible to the CPU.
static VkResult _sg_memory_invalidate(const _sg_memory_t* memory, const _sg_allocation_t* allocation) {
    _SAKER_VK_STRUCT(VkMappedMemoryRange, range, MAPPED_MEMORY_RANGE);
    range.memory = allocation->handle;
    range.offset = allocation->offset;
    range.size = allocation->size;
    const _sg_gpu_t* gpu = memory->gpu;
    return allocation->coherent ? VK_SUCCESS : gpu->vk.vkInvalidateMappedMemoryRanges(gpu->device, 1, &range);
}

// Every allocation has been freed.
static void _sg_memory_destroy(_sg_memory_t* memory) {
    _sg_memory_trim(memory, 0);
    SOKOL_ASSERT(memory->block_count == 0);
    if (memory->host_allocator.close_fn) {
        memory->host_allocator.close_fn(memory->host_allocator.user_data);
    }
    for (uint32_t type = 0; type < memory->properties.memoryTypeCount; type++) {
        for (int kind = 0; kind < _SG_ARENA_KINDS; kind++) {
            _sg_free(memory->gpu->context, memory->arenas[type][kind]);
        }
    }
}
