// The descriptor-set path: a set is written once for each combination of descriptors, and found again by their ids.
//
// Sets never change, so frames in flight share them. Ids are never reused, so a set whose view is gone is just never
// found. When the cache holds far more sets than recent frames have used, it starts again with new pools.
#pragma once

#include "gfx/core/array.h"
#include "gfx/vk/descriptors/bound_state.h"
#include "gfx/vk/memory/delete_queue.h"

enum {
    _SG_POOL_DESCRIPTORS = 512, // of each type, and so also the number of sets
    _SG_FIRST_CACHE_SIZE = 256,
    _SG_STALE_SETS_TOLERATED = 1024,
    _SG_WORKING_SET_DECAY = 256, // a frame that uses fewer sets lowers the working set by this fraction
};

typedef struct _sg_set_pool_t {
    _sg_object_t object;
    VkDescriptorPool handle;
    uint32_t room; // descriptors, whatever their types
    struct _sg_set_pool_t* older;
} _sg_set_pool_t;

typedef struct {
    VkDescriptorSet set; // null: the entry is free
    uint64_t hash;
    uint32_t key;   // in `keys`
    uint32_t frame; // in which it was last found
} _sg_cached_set_t;

// All zero: empty.
typedef struct {
    _sg_cached_set_t* entries; // open addressing, at most half full
    uint32_t size, count;
    _SG_ARRAY(uint64_t) keys; // for each set: the id of its layout, then those of its descriptors
    _sg_set_pool_t* pool;
    uint32_t frame;
    uint64_t used_in_frame, added_in_serial;
    uint64_t working_set; // the most sets that a recent frame has used, or a recent submission has added
} _sg_set_cache_t;

static inline void _sg_set_pool_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    memory->gpu->vk.vkDestroyDescriptorPool(memory->gpu->device, ((_sg_set_pool_t*)object)->handle, NULL);
}

static inline VkResult _sg_set_cache_add_pool(_sg_set_cache_t* cache, const _sg_gpu_t* gpu) {
    static const VkDescriptorPoolSize sizes[] = {{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC, _SG_POOL_DESCRIPTORS},
                                                 {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, _SG_POOL_DESCRIPTORS},
                                                 {VK_DESCRIPTOR_TYPE_SAMPLER, _SG_POOL_DESCRIPTORS},
                                                 {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, _SG_POOL_DESCRIPTORS},
                                                 {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, _SG_POOL_DESCRIPTORS}};
    _SAKER_VK_STRUCT(VkDescriptorPoolCreateInfo, info, DESCRIPTOR_POOL_CREATE_INFO);
    info.maxSets = _SG_POOL_DESCRIPTORS;
    info.poolSizeCount = _SAKER_COUNT(sizes);
    info.pPoolSizes = sizes;
    _sg_set_pool_t* pool = (_sg_set_pool_t*)_sg_object_create(gpu->context, sizeof(*pool), _sg_set_pool_destroy);
    const VkResult result =
        pool ? gpu->vk.vkCreateDescriptorPool(gpu->device, &info, NULL, &pool->handle) : VK_ERROR_OUT_OF_HOST_MEMORY;
    if (result != VK_SUCCESS) {
        _sg_free(gpu->context, pool);
        return result;
    }
    pool->room = _SG_POOL_DESCRIPTORS;
    pool->older = cache->pool;
    cache->pool = pool;
    return VK_SUCCESS;
}

// Null after an error.
static inline VkDescriptorSet _sg_set_cache_allocate(_sg_set_cache_t* cache, const _sg_gpu_t* gpu,
                                                     const _sg_set_layout_t* layout) {
    VkResult result =
        cache->pool && cache->pool->room >= layout->count ? VK_SUCCESS : _sg_set_cache_add_pool(cache, gpu);
    VkDescriptorSet set = VK_NULL_HANDLE;
    if (result == VK_SUCCESS) {
        _SAKER_VK_STRUCT(VkDescriptorSetAllocateInfo, info, DESCRIPTOR_SET_ALLOCATE_INFO);
        info.descriptorPool = cache->pool->handle;
        info.descriptorSetCount = 1;
        info.pSetLayouts = &layout->handle;
        result = gpu->vk.vkAllocateDescriptorSets(gpu->device, &info, &set);
        const bool full = result == VK_ERROR_OUT_OF_POOL_MEMORY || result == VK_ERROR_FRAGMENTED_POOL;
        cache->pool->room = full ? 0 : cache->pool->room - layout->count;
    }
    return _sg_gpu_check(gpu, result, SGX_LOGITEM_VULKAN_ALLOCATE_DESCRIPTOR_SET_FAILED) ? set : VK_NULL_HANDLE;
}

static inline void _sg_write_set(const _sg_gpu_t* gpu, VkDescriptorSet set, const _sg_set_layout_t* layout,
                                 const _sg_descriptor_t* const* descriptors) {
    VkWriteDescriptorSet writes[_SG_MAX_SET_ENTRIES];
    for (uint32_t i = 0; i < layout->count; i++) {
        _SAKER_VK_STRUCT(VkWriteDescriptorSet, write, WRITE_DESCRIPTOR_SET);
        write.dstSet = set;
        write.dstBinding = layout->entries[i].binding;
        write.descriptorCount = 1;
        write.descriptorType = layout->entries[i].descriptorType;
        write.pImageInfo = &descriptors[i]->image;
        write.pBufferInfo = &descriptors[i]->buffer;
        writes[i] = write;
    }
    gpu->vk.vkUpdateDescriptorSets(gpu->device, layout->count, writes, 0, NULL);
}

static inline uint32_t _sg_set_cache_start(const _sg_set_cache_t* cache, uint64_t hash) {
    return (uint32_t)(hash >> 32) & (cache->size - 1); // the high bits are the well mixed ones
}

static inline void _sg_set_cache_insert(_sg_set_cache_t* cache, const _sg_cached_set_t* entry) {
    uint32_t at = _sg_set_cache_start(cache, entry->hash);
    while (cache->entries[at].set) {
        at = (at + 1) & (cache->size - 1);
    }
    cache->entries[at] = *entry;
}

static inline bool _sg_set_cache_grow(_sg_set_cache_t* cache, const _sg_context_t* context) {
    _sg_cached_set_t* old_entries = cache->entries;
    const uint32_t old_size = cache->size;
    const uint32_t size = old_size ? old_size * 2 : (uint32_t)_SG_FIRST_CACHE_SIZE;
    _sg_cached_set_t* entries = (_sg_cached_set_t*)_sg_allocate(context, size * sizeof(*entries));
    if (!entries) {
        return false;
    }
    cache->entries = entries;
    cache->size = size;
    for (uint32_t i = 0; i < old_size; i++) {
        if (old_entries[i].set) {
            _sg_set_cache_insert(cache, &old_entries[i]);
        }
    }
    _sg_free(context, old_entries);
    return true;
}

static _SG_NOINLINE VkDescriptorSet _sg_set_cache_add(_sg_set_cache_t* cache, const _sg_gpu_t* gpu, uint64_t hash,
                                                      const _sg_set_layout_t* layout,
                                                      const _sg_descriptor_t* const* descriptors) {
    if ((cache->count * 2 >= cache->size && !_sg_set_cache_grow(cache, gpu->context)) ||
        !_SG_ARRAY_RESERVE(gpu->context, cache->keys, 1 + layout->count)) {
        return VK_NULL_HANDLE;
    }
    const _sg_cached_set_t entry = {_sg_set_cache_allocate(cache, gpu, layout), hash, cache->keys.count, cache->frame};
    if (entry.set) {
        _sg_write_set(gpu, entry.set, layout, descriptors);
        cache->keys.items[cache->keys.count++] = layout->id;
        for (uint32_t i = 0; i < layout->count; i++) {
            cache->keys.items[cache->keys.count++] = descriptors[i]->id;
        }
        _sg_set_cache_insert(cache, &entry);
        cache->count++;
        cache->used_in_frame++;
        cache->added_in_serial++;
    }
    return entry.set;
}

static inline bool _sg_set_key_matches(const uint64_t* key, const _sg_set_layout_t* layout,
                                       const _sg_descriptor_t* const* descriptors) {
    bool matches = key[0] == layout->id;
    for (uint32_t i = 0; matches && i < layout->count; i++) {
        matches = key[1 + i] == descriptors[i]->id;
    }
    return matches;
}

// Null after an error.
static inline VkDescriptorSet _sg_set_cache_find(_sg_set_cache_t* cache, const _sg_gpu_t* gpu,
                                                 const _sg_set_layout_t* layout,
                                                 const _sg_descriptor_t* const* descriptors) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15u;
    uint64_t hash = layout->id * golden_ratio;
    for (uint32_t i = 0; i < layout->count; i++) {
        hash = (hash + descriptors[i]->id) * golden_ratio;
    }
    for (uint32_t at = _sg_set_cache_start(cache, hash); cache->size && cache->entries[at].set;
         at = (at + 1) & (cache->size - 1)) {
        _sg_cached_set_t* entry = &cache->entries[at];
        if (entry->hash == hash && _sg_set_key_matches(&cache->keys.items[entry->key], layout, descriptors)) {
            cache->used_in_frame += entry->frame != cache->frame;
            entry->frame = cache->frame;
            return entry->set;
        }
    }
    return _sg_set_cache_add(cache, gpu, hash, layout, descriptors);
}

// Binds the dirty sets. False after an error.
static _SG_NOINLINE bool _sg_set_cache_bind(_sg_set_cache_t* cache, const _sg_gpu_t* gpu, _sg_bindings_t* bindings) {
    const _sg_layout_t* layout = bindings->layout;
    const bool with_blocks = (bindings->dirty & (1u << _SG_UNIFORM_SET)) != 0;
    const uint32_t first_set = with_blocks ? _SG_UNIFORM_SET : _SG_RESOURCE_SET;
    VkDescriptorSet sets[_SG_SET_COUNT];
    uint32_t count = 0;
    for (uint32_t set = first_set; bindings->dirty >> set; set++) {
        sets[count] = _sg_set_cache_find(cache, gpu, &layout->sets[set], bindings->descriptors[set]);
        if (!sets[count++]) {
            return false;
        }
    }
    bindings->dirty = 0;
    gpu->vk.vkCmdBindDescriptorSets(bindings->commands, layout->bind_point, layout->handle, first_set, count, sets,
                                    with_blocks ? layout->sets[_SG_UNIFORM_SET].count : 0, bindings->block_offsets);
    return true;
}

// Empties the cache. Its pools live on until `serial` has finished.
static inline void _sg_set_cache_clear(_sg_set_cache_t* cache, const _sg_context_t* context,
                                       _sg_delete_queue_t* deletes, uint64_t serial) {
    for (_sg_set_pool_t* pool = cache->pool; pool; pool = pool->older) {
        _sg_delete_queue_add(deletes, context, &pool->object, serial);
    }
    _sg_free(context, cache->entries);
    _sg_free(context, cache->keys.items);
    memset(&cache->keys, 0, sizeof(cache->keys));
    cache->entries = NULL;
    cache->size = cache->count = 0;
    cache->pool = NULL;
}

// Comes with every submission, since a program may never commit. A frame that binds no set ages none. `destroyed`
// counts the views, samplers and shaders that the serial has destroyed.
static inline void _sg_set_cache_end_serial(_sg_set_cache_t* cache, const _sg_context_t* context,
                                            _sg_delete_queue_t* deletes, uint64_t serial, bool ends_frame,
                                            uint64_t destroyed) {
    if (ends_frame && cache->used_in_frame > 0) {
        const uint64_t decay = (cache->working_set + _SG_WORKING_SET_DECAY - 1) / _SG_WORKING_SET_DECAY;
        cache->working_set = _SG_MAX(cache->working_set - decay, cache->used_in_frame);
        cache->used_in_frame = 0;
        cache->frame++;
    }
    cache->working_set = _SG_MAX(cache->working_set, cache->added_in_serial);
    cache->added_in_serial = 0;

    // A frame's uniforms lie in other chunks than the last frame's, so the sets of several frames are all in use.
    if (cache->count > cache->working_set * (SG_NUM_INFLIGHT_FRAMES + 1) + _SG_STALE_SETS_TOLERATED) {
        _sg_set_cache_clear(cache, context, deletes, serial);
    }

    // Each of those may have been in a set, which nothing can use again.
    cache->working_set -= _SG_MIN(cache->working_set, destroyed);
}
