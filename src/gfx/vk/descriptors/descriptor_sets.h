// The descriptor-set binding path. A VkDescriptorSet is written once for each combination of layout and descriptors,
// and cached in a hash table that is keyed by the ids (_sg_gpu_new_id) of that layout and those descriptors. Each
// encoder has its own cache, so no lock is needed.
//
// A set is never rewritten, so frames in flight can share it. Ids are never reused, so a set that refers to a destroyed
// view or sampler can never be found again. Such stale sets are not freed one by one: when the cache holds far more
// sets than recent frames have used, it is emptied and its descriptor pools go to the delete queue.
//
// Only binding_path.h calls these functions. A function without a contract here has the contract of its caller there.
#pragma once

#include "gfx/core/array.h"
#include "gfx/vk/descriptors/bound_state.h"
#include "gfx/vk/memory/delete_queue.h"
#include "gfx/vk/memory/transient_allocator.h"

enum {
    _SG_DESCRIPTORS_PER_POOL = 512, // a pool's maxSets, and its descriptorCount for each type
    _SG_SET_CACHE_INITIAL_CAPACITY = 256,
    _SG_SET_CACHE_SLACK = 1024,  // the number of sets that the cache may hold beyond those that it expects to need
    _SG_RECENT_PEAK_DECAY = 256, // the cache's `recent_peak` shrinks by 1/256 per frame
};

typedef struct _sg_descriptor_pool_t {
    _sg_object_t object;
    VkDescriptorPool handle;
    uint32_t free_descriptors; // counts all types together, so no single type can run out first
    struct _sg_descriptor_pool_t* older;
} _sg_descriptor_pool_t;

typedef struct {
    VkDescriptorSet set; // null in an empty entry
    uint64_t hash;
    uint32_t key_index;  // where its key starts in the cache's `keys`
    uint32_t last_frame; // the cache's `frame` when the set was last bound
} _sg_cached_set_t;

// A zeroed struct is an empty cache.
typedef struct {
    _sg_cached_set_t* entries; // open addressing with linear probing; at most half full
    uint32_t capacity, count;  // the capacity is 0 or a power of two
    _SG_ARRAY(uint64_t) keys;  // a set's key is the id of its layout, followed by the ids of its descriptors
    _sg_descriptor_pool_t* newest_pool;
    uint32_t frame;               // counts the frames that bound a set
    uint64_t used_in_frame;       // distinct sets bound in the current frame
    uint64_t added_in_submission; // sets written for the submission being recorded
    uint64_t recent_peak;         // roughly the most sets that a recent frame bound, or a recent submission added

    // The dynamic offset of each entry of the uniform set.
    uint32_t dynamic_offsets[SG_MAX_UNIFORMBLOCK_BINDSLOTS];
} _sg_set_cache_t;

static inline void _sg_descriptor_pool_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    memory->gpu->vk.vkDestroyDescriptorPool(memory->gpu->device, ((_sg_descriptor_pool_t*)object)->handle, NULL);
}

static inline VkResult _sg_set_cache_add_pool(_sg_set_cache_t* cache, const _sg_gpu_t* gpu) {
    static const VkDescriptorPoolSize sizes[] = {{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, _SG_DESCRIPTORS_PER_POOL},
                                                 {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, _SG_DESCRIPTORS_PER_POOL},
                                                 {VK_DESCRIPTOR_TYPE_SAMPLER, _SG_DESCRIPTORS_PER_POOL},
                                                 {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, _SG_DESCRIPTORS_PER_POOL},
                                                 {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, _SG_DESCRIPTORS_PER_POOL}};
    _sg_descriptor_pool_t* pool =
        (_sg_descriptor_pool_t*)_sg_object_create(gpu->context, sizeof(*pool), _sg_descriptor_pool_destroy);
    if (!pool) {
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    _SAKER_VK_STRUCT(VkDescriptorPoolCreateInfo, info, DESCRIPTOR_POOL_CREATE_INFO);
    info.maxSets = _SG_DESCRIPTORS_PER_POOL;
    info.poolSizeCount = _SAKER_COUNT(sizes);
    info.pPoolSizes = sizes;
    const VkResult result = gpu->vk.vkCreateDescriptorPool(gpu->device, &info, NULL, &pool->handle);
    if (result != VK_SUCCESS) {
        _sg_free(gpu->context, pool);
        return result;
    }
    pool->free_descriptors = _SG_DESCRIPTORS_PER_POOL;
    pool->older = cache->newest_pool;
    cache->newest_pool = pool;
    return VK_SUCCESS;
}

// Allocates a set from the newest pool, after adding a pool if that one is full.
static inline VkResult _sg_set_cache_allocate(_sg_set_cache_t* cache, const _sg_gpu_t* gpu,
                                              const _sg_descriptor_set_layout_t* layout, VkDescriptorSet* set) {
    SOKOL_ASSERT(layout->count > 0);
    if (!cache->newest_pool || cache->newest_pool->free_descriptors < layout->count) {
        const VkResult added = _sg_set_cache_add_pool(cache, gpu);
        if (added != VK_SUCCESS) {
            return added;
        }
    }
    _sg_descriptor_pool_t* pool = cache->newest_pool;
    _SAKER_VK_STRUCT(VkDescriptorSetAllocateInfo, info, DESCRIPTOR_SET_ALLOCATE_INFO);
    info.descriptorPool = pool->handle;
    info.descriptorSetCount = 1;
    info.pSetLayouts = &layout->handle;
    const VkResult result = gpu->vk.vkAllocateDescriptorSets(gpu->device, &info, set);
    const bool pool_is_full = result == VK_ERROR_OUT_OF_POOL_MEMORY || result == VK_ERROR_FRAGMENTED_POOL;
    pool->free_descriptors = pool_is_full ? 0 : pool->free_descriptors - layout->count;
    return result;
}

static inline void _sg_write_descriptor_set(const _sg_gpu_t* gpu, VkDescriptorSet set,
                                            const _sg_descriptor_set_layout_t* layout,
                                            const _sg_descriptor_t* const* descriptors) {
    VkWriteDescriptorSet writes[_SG_MAX_SET_ENTRIES];
    for (uint32_t i = 0; i < layout->count; i++) {
        _SAKER_VK_STRUCT(VkWriteDescriptorSet, write, WRITE_DESCRIPTOR_SET);
        write.dstSet = set;
        write.dstBinding = layout->entries[i].binding;
        write.descriptorCount = 1;
        write.descriptorType = layout->entries[i].descriptorType;
        write.pImageInfo = &descriptors[i]->image; // Vulkan reads only the info that matches the type
        write.pBufferInfo = &descriptors[i]->buffer;
        writes[i] = write;
    }
    gpu->vk.vkUpdateDescriptorSets(gpu->device, layout->count, writes, 0, NULL);
}

// Returns the index at which probing starts. A multiplicative hash mixes its high bits best.
static inline uint32_t _sg_set_cache_home_index(const _sg_set_cache_t* cache, uint64_t hash) {
    return (uint32_t)(hash >> 32) & (cache->capacity - 1);
}

static inline void _sg_set_cache_insert(_sg_set_cache_t* cache, const _sg_cached_set_t* entry) {
    SOKOL_ASSERT(cache->count < cache->capacity);
    uint32_t index = _sg_set_cache_home_index(cache, entry->hash);
    while (cache->entries[index].set) {
        index = (index + 1) & (cache->capacity - 1);
    }
    cache->entries[index] = *entry;
}

// Doubles the hash table. Returns false, with the cache unchanged, if host memory runs out.
static inline bool _sg_set_cache_grow(_sg_set_cache_t* cache, const _sg_context_t* context) {
    _sg_cached_set_t* old_entries = cache->entries;
    const uint32_t old_capacity = cache->capacity;
    const uint32_t capacity = old_capacity ? old_capacity * 2 : (uint32_t)_SG_SET_CACHE_INITIAL_CAPACITY;
    _sg_cached_set_t* entries = (_sg_cached_set_t*)_sg_allocate(context, capacity * sizeof(*entries));
    if (!entries) {
        return false;
    }
    cache->entries = entries;
    cache->capacity = capacity;
    for (uint32_t i = 0; i < old_capacity; i++) {
        if (old_entries[i].set) {
            _sg_set_cache_insert(cache, &old_entries[i]);
        }
    }
    _sg_free(context, old_entries);
    return true;
}

// Handles a cache miss: allocates, writes and caches a set. Returns null after logging an error.
static _SG_NOINLINE VkDescriptorSet _sg_set_cache_add(_sg_set_cache_t* cache, const _sg_gpu_t* gpu, uint64_t hash,
                                                      const _sg_descriptor_set_layout_t* layout,
                                                      const _sg_descriptor_t* const* descriptors) {
    if (cache->count * 2 >= cache->capacity) {
        if (!_sg_set_cache_grow(cache, gpu->context)) {
            return VK_NULL_HANDLE;
        }
    }
    if (!_SG_ARRAY_RESERVE(gpu->context, cache->keys, 1 + layout->count)) {
        return VK_NULL_HANDLE;
    }
    _sg_cached_set_t entry;
    const VkResult result = _sg_set_cache_allocate(cache, gpu, layout, &entry.set);
    if (!_sg_gpu_check(gpu, result, SGX_LOGITEM_VULKAN_ALLOCATE_DESCRIPTOR_SET_FAILED)) {
        return VK_NULL_HANDLE;
    }
    _sg_write_descriptor_set(gpu, entry.set, layout, descriptors);

    entry.hash = hash;
    entry.key_index = cache->keys.count;
    entry.last_frame = cache->frame;
    cache->keys.items[cache->keys.count++] = layout->id;
    for (uint32_t i = 0; i < layout->count; i++) {
        cache->keys.items[cache->keys.count++] = descriptors[i]->id;
    }
    _sg_set_cache_insert(cache, &entry);
    cache->count++;
    cache->used_in_frame++;
    cache->added_in_submission++;
    return entry.set;
}

static _SG_INLINE bool _sg_set_key_matches(const uint64_t* key, const _sg_descriptor_set_layout_t* layout,
                                           const _sg_descriptor_t* const* descriptors) {
    if (key[0] != layout->id) {
        return false;
    }
    size_t i = layout->count;
    do {
        if (key[i] != descriptors[i - 1]->id) {
            return false;
        }
    } while (--i > 0);
    return true;
}

// Returns the set that holds these descriptors, and creates it if needed. Returns null after logging an error.
static _SG_INLINE VkDescriptorSet _sg_set_cache_find_or_add(_sg_set_cache_t* cache, const _sg_gpu_t* gpu,
                                                            const _sg_descriptor_set_layout_t* layout,
                                                            const _sg_descriptor_t* const* descriptors) {
    SOKOL_ASSERT(layout->count > 0);
    const uint64_t multiplier = 0x9E3779B97F4A7C15u; // Fibonacci hashing: 2^64 divided by the golden ratio
    uint64_t hash = layout->id * multiplier;
    size_t i = layout->count;
    do {
        hash = (hash + descriptors[i - 1]->id) * multiplier;
    } while (--i > 0);

    if (_SG_LIKELY(cache->capacity > 0)) {
        for (uint32_t index = _sg_set_cache_home_index(cache, hash); cache->entries[index].set;
             index = (index + 1) & (cache->capacity - 1)) {
            _sg_cached_set_t* entry = &cache->entries[index];
            if (_SG_LIKELY(entry->hash == hash &&
                           _sg_set_key_matches(&cache->keys.items[entry->key_index], layout, descriptors))) {
                if (entry->last_frame != cache->frame) {
                    entry->last_frame = cache->frame;
                    cache->used_in_frame++;
                }
                return entry->set;
            }
        }
    }
    return _sg_set_cache_add(cache, gpu, hash, layout, descriptors);
}

// Uniform blocks are dynamic uniform buffers, so one set serves every offset in a chunk's buffer.
static inline void _sg_set_cache_set_uniform_block(_sg_set_cache_t* cache, _sg_bound_state_t* state, uint32_t entry,
                                                   const _sg_chunk_t* chunk, uint32_t offset, uint32_t size) {
    _sg_descriptor_t* descriptor = &state->uniform_blocks[entry];
    descriptor->id = chunk->id;
    descriptor->buffer.buffer = chunk->buffer.handle;
    descriptor->buffer.range = size;
    cache->dynamic_offsets[entry] = offset;
}

// The general case of _sg_set_cache_bind: any sets may be dirty.
static _SG_NOINLINE bool _sg_set_cache_bind_slow(_sg_set_cache_t* cache, const _sg_gpu_t* gpu,
                                                 _sg_bound_state_t* state) {
    const _sg_pipeline_layout_t* layout = state->layout;
    const uint32_t first_set = _sg_bound_state_first_dirty_set(state);
    VkDescriptorSet sets[_SG_SET_COUNT];
    uint32_t count = 0;
    for (uint32_t set = first_set; state->dirty_sets >> set; set++) {
        sets[count] = _sg_set_cache_find_or_add(cache, gpu, &layout->sets[set], state->descriptors[set]);
        if (!sets[count]) {
            return false;
        }
        count++;
    }
    state->dirty_sets = 0;
    const uint32_t dynamic_offset_count = first_set == _SG_UNIFORM_SET ? layout->sets[_SG_UNIFORM_SET].count : 0;
    _SG_RECORD(state->recorder, vkCmdBindDescriptorSets, layout->bind_point, layout->handle, first_set, count, sets,
               dynamic_offset_count, cache->dynamic_offsets);
    return true;
}

static _SG_INLINE bool _sg_set_cache_bind(_sg_set_cache_t* cache, const _sg_gpu_t* gpu, _sg_bound_state_t* state) {
    if (state->dirty_sets != 1u << _SG_RESOURCE_SET) {
        return _sg_set_cache_bind_slow(cache, gpu, state);
    }
    // The common case: uniforms are in push constants, so only views or samplers have changed.
    const _sg_pipeline_layout_t* layout = state->layout;
    VkDescriptorSet set =
        _sg_set_cache_find_or_add(cache, gpu, &layout->sets[_SG_RESOURCE_SET], state->descriptors[_SG_RESOURCE_SET]);
    if (!set) {
        return false;
    }
    const uint32_t set_count = 1;
    const uint32_t dynamic_offset_count = 0;
    state->dirty_sets = 0;
    _SG_RECORD(state->recorder, vkCmdBindDescriptorSets, layout->bind_point, layout->handle, _SG_RESOURCE_SET,
               set_count, &set, dynamic_offset_count, NULL);
    return true;
}

// Empties the cache. Its descriptor pools are destroyed when submission `serial` has finished.
static inline void _sg_set_cache_clear(_sg_set_cache_t* cache, const _sg_context_t* context,
                                       _sg_delete_queue_t* delete_queue, uint64_t serial) {
    for (_sg_descriptor_pool_t* pool = cache->newest_pool; pool; pool = pool->older) {
        _sg_delete_queue_add(delete_queue, context, &pool->object, serial);
    }
    _sg_free(context, cache->entries);
    _sg_free(context, cache->keys.items);
    memset(&cache->keys, 0, sizeof(cache->keys));
    cache->entries = NULL;
    cache->capacity = 0;
    cache->count = 0;
    cache->newest_pool = NULL;
}

// Updates `recent_peak`, and empties the cache if it is mostly stale. This runs for every submission rather than every
// frame, because an application may never call sg_commit.
static inline void _sg_set_cache_end_submission(_sg_set_cache_t* cache, const _sg_context_t* context,
                                                _sg_delete_queue_t* delete_queue, uint64_t serial, bool ends_frame,
                                                uint64_t destroyed_count) {
    // A frame that bound no set says nothing about which sets are stale.
    if (ends_frame && cache->used_in_frame > 0) {
        const uint64_t decay = (cache->recent_peak + _SG_RECENT_PEAK_DECAY - 1) / _SG_RECENT_PEAK_DECAY;
        cache->recent_peak = _SG_MAX(cache->recent_peak - decay, cache->used_in_frame);
        cache->used_in_frame = 0;
        cache->frame++;
    }
    cache->recent_peak = _SG_MAX(cache->recent_peak, cache->added_in_submission);
    cache->added_in_submission = 0;

    // The cache needs the sets of several frames: consecutive frames put their uniforms in different buffers, and so
    // need different sets for the same draws.
    if (cache->count > cache->recent_peak * (SG_NUM_INFLIGHT_FRAMES + 1) + _SG_SET_CACHE_SLACK) {
        _sg_set_cache_clear(cache, context, delete_queue, serial);
    }

    // Each destroyed view, sampler or shader may have made one set stale, so one set fewer is expected to be in use.
    cache->recent_peak -= _SG_MIN(cache->recent_peak, destroyed_count);
}
