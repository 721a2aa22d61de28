// The built-in device memory allocator. It sub-allocates buffers and images from VkDeviceMemory blocks with TLSF
// (tlsf.h), and gives large resources dedicated blocks. allocator.h is its caller, and handles running out of memory.
//
// Images, unmapped buffers and mapped buffers never share a block. So bufferImageGranularity never applies, and only
// memory that the host accesses is mapped. The blocks of one memory type and one of those three kinds form an arena.
// Each new block is about as large as all the earlier blocks of its arena together.
#pragma once

#include "base/os.h"
#include "vulkan/device/memory_types.h"
#include "gfx/vk/device/gpu.h"
#include "gfx/vk/memory/tlsf.h"

enum {
    _SG_FIRST_BLOCK_SIZE = _SG_MIB,
    _SG_LARGEST_BLOCK_SIZE = 64 * _SG_MIB,
    _SG_MIN_BLOCKS_PER_HEAP = 8,       // blocks stop growing at the heap's size divided by this
    _SG_DEDICATED_SIZE = 16 * _SG_MIB, // a resource of at least this size gets a block of its own

    // The number of submissions (normally one per frame) for which an empty block is kept. New memory is slow to
    // allocate and to touch, and an application that unloads resources often loads others soon afterwards.
    _SG_EMPTY_BLOCK_SUBMISSIONS = 8,
};

typedef enum { _SG_ARENA_IMAGES, _SG_ARENA_BUFFERS, _SG_ARENA_MAPPED, _SG_ARENA_KIND_COUNT } _sg_arena_kind_t;

// The shared blocks of one memory type and one kind of resource.
typedef struct {
    _sg_tlsf_t tlsf;
    VkDeviceSize size; // of all its blocks together
} _sg_arena_t;

typedef struct _sg_block_t {
    VkDeviceMemory handle;
    VkDeviceSize size;
    unsigned char* mapped; // null unless the block is for mapped buffers
    _sg_arena_t* arena;    // null for a dedicated block

    // These are used while the block is in the list of empty blocks.
    struct _sg_block_t* next_empty;
    uint32_t empty_submissions;
} _sg_block_t;

// The state of device memory allocation.
typedef struct {
    _sg_gpu_t* gpu;
    VkPhysicalDeviceMemoryProperties properties;
    _sg_arena_t* arenas[VK_MAX_MEMORY_TYPES][_SG_ARENA_KIND_COUNT]; // each is created on first use
    uint32_t block_count;
    _sg_block_t* empty_blocks;
    uint64_t used_bytes;      // bytes in live allocations
    uint64_t allocated_bytes; // bytes of VkDeviceMemory
    uint64_t in_place_bytes;  // bytes of stream buffers that the host writes in place; see resources/buffer.h

    // Encoders may run on several threads. Each holds this while it takes a chunk of uniform or descriptor memory.
    _sg_mutex_t mutex;

    sgx_gpu_allocator custom_allocator; // sg_desc.ext.gpu_allocator; if it is set, no blocks are used
    uint32_t custom_allocation_count;

    // Callbacks for when memory runs out. Each receives `owner`, may be null, and returns whether it freed anything. If
    // the delete queue holds at least `min_bytes` in total, `reclaim` submits the frame, waits for the GPU and drains
    // the queue. It is set only during calls in which submitting is safe.
    bool (*reclaim)(void* owner, uint64_t min_bytes);
    bool (*free_spare_staging)(void* owner);
    void* owner;
} _sg_memory_t;

// A request for the memory of one resource. Exactly one of `buffer` and `image` is set.
typedef struct {
    VkMemoryRequirements requirements;
    _saker_memory_purpose_t purpose;
    VkBuffer buffer;
    VkImage image;
    bool dedicated;
} _sg_memory_request_t;

// The memory of one resource. A zeroed struct means no allocation.
typedef struct {
    VkDeviceMemory handle;
    VkDeviceSize offset, size;
    unsigned char* mapped; // the host address of the byte at `offset`; null for _SAKER_MEMORY_DEVICE
    bool coherent;         // false if the host must invalidate the memory before reading it
    _sg_block_t* block;    // null if the memory came from the custom allocator
    _sg_span_t* span;      // null if the allocation is a whole dedicated block
    void* custom_handle;   // the custom allocator's sgx_gpu_memory.handle
} _sg_allocation_t;

// `memory` must be zeroed. Allocates nothing.
static void _sg_memory_init(_sg_memory_t* memory, _sg_gpu_t* gpu) {
    memory->gpu = gpu;
    _sg_mutex_init(&memory->mutex);
    gpu->vk.vkGetPhysicalDeviceMemoryProperties(gpu->physical_device, &memory->properties);
}

static VkDeviceSize _sg_memory_heap_size_of_type(const _sg_memory_t* memory, uint32_t type) {
    SOKOL_ASSERT(type < memory->properties.memoryTypeCount);
    return memory->properties.memoryHeaps[memory->properties.memoryTypes[type].heapIndex].size;
}

// Returns the heap size of the best memory type for a purpose, or 0 if no type is suitable.
static VkDeviceSize _sg_memory_heap_size(const _sg_memory_t* memory, _saker_memory_purpose_t purpose) {
    const uint32_t all_types = UINT32_MAX;
    const int type = _saker_best_memory_type(&memory->properties, all_types, purpose);
    return type < 0 ? 0 : _sg_memory_heap_size_of_type(memory, (uint32_t)type);
}

static _sg_arena_kind_t _sg_arena_kind(const _sg_memory_request_t* request) {
    if (request->image) {
        return _SG_ARENA_IMAGES;
    }
    return request->purpose == _SAKER_MEMORY_DEVICE ? _SG_ARENA_BUFFERS : _SG_ARENA_MAPPED;
}

static void _sg_block_destroy(_sg_memory_t* memory, _sg_block_t* block) {
    SOKOL_ASSERT(memory->block_count > 0 && memory->allocated_bytes >= block->size);
    const _sg_gpu_t* gpu = memory->gpu;
    if (block->arena) {
        block->arena->size -= block->size;
    }
    gpu->vk.vkFreeMemory(gpu->device, block->handle, NULL);
    gpu->context->stats->vk.num_free_memory++;
    memory->block_count--;
    memory->allocated_bytes -= block->size;
    _sg_free(gpu->context, block);
}

// Frees the blocks that have been empty for at least `min_age` submissions, and adds one to the age of the other empty
// blocks.
static void _sg_memory_trim(_sg_memory_t* memory, uint32_t min_age) {
    for (_sg_block_t** link = &memory->empty_blocks; *link;) {
        _sg_block_t* block = *link;
        if (block->empty_submissions >= min_age) {
            *link = block->next_empty;
            _sg_block_destroy(memory, block);
        } else {
            block->empty_submissions++;
            link = &block->next_empty;
        }
    }
}

static void _sg_memory_free_empty_blocks(_sg_memory_t* memory) {
    _sg_memory_trim(memory, /* min_age */ 0);
}

// Removes from the list of empty blocks the arena's smallest one of at least `size` bytes, and returns it, or null.
static _sg_block_t* _sg_memory_take_empty_block(_sg_memory_t* memory, const _sg_arena_t* arena, VkDeviceSize size) {
    _sg_block_t** best = NULL;
    for (_sg_block_t** link = &memory->empty_blocks; *link; link = &(*link)->next_empty) {
        if ((*link)->arena == arena && (*link)->size >= size && (!best || (*link)->size < (*best)->size)) {
            best = link;
        }
    }
    if (!best) {
        return NULL;
    }
    _sg_block_t* block = *best;
    *best = block->next_empty;
    return block;
}

static VkResult _sg_block_allocate_memory(_sg_block_t* block, const _sg_gpu_t* gpu, const _sg_memory_request_t* request,
                                          uint32_t type) {
    _SAKER_VK_STRUCT(VkMemoryDedicatedAllocateInfo, dedicated, MEMORY_DEDICATED_ALLOCATE_INFO);
    dedicated.buffer = request->buffer;
    dedicated.image = request->image;
    _SAKER_VK_STRUCT(VkMemoryAllocateFlagsInfo, flags, MEMORY_ALLOCATE_FLAGS_INFO);
    flags.pNext = request->dedicated ? &dedicated : NULL;
    flags.flags = request->buffer && gpu->uses_buffer_addresses ? VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_BIT : 0;
    _SAKER_VK_STRUCT(VkMemoryAllocateInfo, info, MEMORY_ALLOCATE_INFO);
    info.pNext = &flags;
    info.allocationSize = block->size;
    info.memoryTypeIndex = type;
    return gpu->vk.vkAllocateMemory(gpu->device, &info, NULL, &block->handle);
}

// Creates a block of the kind that `request` needs, and maps it if it is for mapped buffers. Sets `*created` only on
// success.
static VkResult _sg_block_create(_sg_memory_t* memory, const _sg_memory_request_t* request, uint32_t type,
                                 VkDeviceSize size, _sg_block_t** created) {
    const _sg_gpu_t* gpu = memory->gpu;
    _sg_memory_free_empty_blocks(memory); // none of them suited the request, and they may hold the memory that it needs
    if (memory->block_count >= gpu->limits.maxMemoryAllocationCount) {
        return VK_ERROR_TOO_MANY_OBJECTS; // VUID-vkAllocateMemory-maxMemoryAllocationCount-04101
    }
    if (size > _sg_memory_heap_size_of_type(memory, type)) {
        return VK_ERROR_OUT_OF_DEVICE_MEMORY; // VUID-vkAllocateMemory-pAllocateInfo-01713
    }

    _sg_block_t* block = (_sg_block_t*)_sg_allocate(gpu->context, sizeof(*block));
    if (!block) {
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    block->size = size;
    VkResult result = _sg_block_allocate_memory(block, gpu, request, type);
    if (result != VK_SUCCESS) {
        _sg_free(gpu->context, block);
        return result;
    }
    memory->block_count++;
    memory->allocated_bytes += size;
    gpu->context->stats->vk.num_allocate_memory++;
    gpu->context->stats->vk.size_allocate_memory += (uint32_t)size;

    if (_sg_arena_kind(request) == _SG_ARENA_MAPPED) {
        void* mapped = NULL;
        result = gpu->vk.vkMapMemory(gpu->device, block->handle, 0, VK_WHOLE_SIZE, 0, &mapped);
        if (result != VK_SUCCESS) {
            _sg_block_destroy(memory, block);
            return result;
        }
        block->mapped = (unsigned char*)mapped;
    }
    *created = block;
    return VK_SUCCESS;
}

// Returns the size of an arena's next block: a power of two that holds `needed` bytes and, up to a limit, exceeds the
// arena's present size.
static VkDeviceSize _sg_arena_next_block_size(const _sg_memory_t* memory, const _sg_arena_t* arena, uint32_t type,
                                              VkDeviceSize needed) {
    const VkDeviceSize heap_size = _sg_memory_heap_size_of_type(memory, type);
    const VkDeviceSize largest = _SG_MIN((VkDeviceSize)_SG_LARGEST_BLOCK_SIZE, heap_size / _SG_MIN_BLOCKS_PER_HEAP);
    VkDeviceSize size = _SG_FIRST_BLOCK_SIZE;
    while (size < needed || (size <= arena->size && size * 2 <= largest)) {
        size *= 2;
    }
    return size;
}

// Creates a block for an arena. While the heap is too full for it, retries with smaller blocks, down to `size` bytes.
static VkResult _sg_arena_create_block(_sg_memory_t* memory, _sg_arena_t* arena, const _sg_memory_request_t* request,
                                       uint32_t type, uint32_t size, _sg_block_t** block) {
    VkDeviceSize block_size = _sg_arena_next_block_size(memory, arena, type, size);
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

// Adds an empty or new block to an arena's TLSF allocator, and allocates `size` bytes at its start.
static VkResult _sg_arena_grow(_sg_memory_t* memory, _sg_arena_t* arena, const _sg_memory_request_t* request,
                               uint32_t type, uint32_t size, _sg_span_t** span) {
    _sg_block_t* block = _sg_memory_take_empty_block(memory, arena, size);
    if (!block) {
        const VkResult result = _sg_arena_create_block(memory, arena, request, type, size, &block);
        if (result != VK_SUCCESS) {
            return result;
        }
    }
    *span = _sg_tlsf_add_block(&arena->tlsf, memory->gpu->context, block, (uint32_t)block->size, size);
    if (!*span) {
        _sg_block_destroy(memory, block);
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    return VK_SUCCESS;
}

// Allocates a span of a shared block.
static VkResult _sg_memory_suballocate(_sg_memory_t* memory, const _sg_memory_request_t* request, uint32_t type,
                                       bool coherent, _sg_span_t** span) {
    SOKOL_ASSERT(request->requirements.size < _SG_DEDICATED_SIZE); // so 32 bits are enough
    const _sg_context_t* context = memory->gpu->context;
    _sg_arena_t** arena = &memory->arenas[type][_sg_arena_kind(request)];
    if (!*arena) {
        *arena = (_sg_arena_t*)_sg_allocate(context, sizeof(**arena));
    }
    if (!*arena) {
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }

    // Non-coherent memory is invalidated in multiples of nonCoherentAtomSize (VUID-VkMappedMemoryRange-offset-00687),
    // so two allocations must not share an atom.
    const VkDeviceSize atom_size = coherent ? 1 : memory->gpu->limits.nonCoherentAtomSize;
    const uint32_t alignment = (uint32_t)_SG_MAX(request->requirements.alignment, atom_size);
    const uint32_t size = (uint32_t)_sg_align_up(request->requirements.size, alignment);
    _sg_span_t* found = _sg_tlsf_find(&(*arena)->tlsf, size, alignment);
    if (!found) {
        return _sg_arena_grow(memory, *arena, request, type, size, span);
    }
    *span = _sg_tlsf_take(&(*arena)->tlsf, context, found, size, alignment);
    return *span ? VK_SUCCESS : VK_ERROR_OUT_OF_HOST_MEMORY;
}

// Allocates from one memory type. A failure leaves `allocation` unchanged, and is not logged unless host memory ran
// out.
static VkResult _sg_blocks_allocate(_sg_memory_t* memory, const _sg_memory_request_t* request, uint32_t type,
                                    _sg_allocation_t* allocation) {
    SOKOL_ASSERT(request->requirements.memoryTypeBits & (1u << type));
    // Memory that is never mapped needs no invalidation, so it counts as coherent.
    const bool coherent = request->purpose == _SAKER_MEMORY_DEVICE ||
                          (memory->properties.memoryTypes[type].propertyFlags & _SAKER_HOST_COHERENT);
    _sg_block_t* block = NULL;
    _sg_span_t* span = NULL;
    VkResult result;
    if (request->dedicated) {
        result = _sg_block_create(memory, request, type, request->requirements.size, &block);
    } else {
        result = _sg_memory_suballocate(memory, request, type, coherent, &span);
    }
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

// Frees an allocation from _sg_blocks_allocate. A dedicated block is freed now. A shared block that becomes empty is
// kept for reuse until _sg_memory_trim frees it.
static void _sg_blocks_free(_sg_memory_t* memory, const _sg_allocation_t* allocation) {
    _sg_block_t* block = allocation->block;
    SOKOL_ASSERT(block && (block->arena != NULL) == (allocation->span != NULL));
    if (!allocation->span) {
        _sg_block_destroy(memory, block);
        return;
    }
    const bool block_is_empty = _sg_tlsf_free(&block->arena->tlsf, memory->gpu->context, allocation->span);
    if (block_is_empty) {
        block->empty_submissions = 0;
        block->next_empty = memory->empty_blocks;
        memory->empty_blocks = block;
    }
}

// Every allocation must have been freed. Also calls the custom allocator's close_fn.
static void _sg_memory_destroy(_sg_memory_t* memory) {
    _sg_memory_free_empty_blocks(memory);
    SOKOL_ASSERT(memory->block_count == 0 && memory->custom_allocation_count == 0);
    if (memory->custom_allocator.close_fn) {
        memory->custom_allocator.close_fn(memory->custom_allocator.user_data);
    }
    for (uint32_t type = 0; type < memory->properties.memoryTypeCount; type++) {
        for (int kind = 0; kind < _SG_ARENA_KIND_COUNT; kind++) {
            _sg_free(memory->gpu->context, memory->arenas[type][kind]);
        }
    }
}
