// Buffers.
//
// Where the CPU can write to the GPU's own memory, a stream buffer has two regions there: one frame writes in place
// while the frame before it reads the other. Stream buffers get half of that heap, which uniforms and descriptors need
// too. Those that do not fit, like all other buffers, lie in device memory and are written by copies.
#pragma once

#include "gfx/vk/memory/delete_queue.h"
#include "gfx/vk/memory/gpu_buffer.h"
#include "gfx/vk/sync/tracker.h"

typedef struct {
    _sg_object_t object;
    _sg_gpu_buffer_t gpu_buffer;
    bool borrowed;              // the program destroys it
    VkDeviceSize in_place_size; // its part of the memory's `used_in_place`
    _sg_tracker_t tracker;
    _sg_subresource_t state;
    _sg_tracked_range_t tracked;
} _sg_buffer_object_t;

typedef struct {
    _sg_buffer_t base;
    _sg_buffer_object_t* object;
    VkDeviceSize region; // where the contents start in the VkBuffer

    VkDeviceSize other_region; // the same as `region` if there is only one
    uint64_t other_serial;     // in which that was last used
    unsigned char* in_place;   // the contents, while appends may go straight there
} _sg_backend_buffer_t;

static void _sg_buffer_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_buffer_object_t* buffer = (_sg_buffer_object_t*)object;
    memory->used_in_place -= buffer->in_place_size;
    if (!buffer->borrowed) {
        _sg_gpu_buffer_destroy(memory, &buffer->gpu_buffer);
    }
}

static VkBufferUsageFlags _sg_vk_buffer_usage(const sg_buffer_usage* usage) {
    VkBufferUsageFlags flags = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    flags |= usage->vertex_buffer ? VK_BUFFER_USAGE_VERTEX_BUFFER_BIT : 0;
    flags |= usage->index_buffer ? VK_BUFFER_USAGE_INDEX_BUFFER_BIT : 0;
    flags |= usage->storage_buffer ? VK_BUFFER_USAGE_STORAGE_BUFFER_BIT : 0;
    flags |= usage->ext.indirect_buffer ? VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT : 0;
    return flags;
}

static void _sg_buffer_track(_sg_buffer_object_t* object, const _sg_buffer_t* buffer, uint32_t key) {
    const sg_buffer_usage* usage = &buffer->usage;
    _sg_tracker_t* tracker = &object->tracker;
    tracker->mip_count = 1;
    tracker->layer_count = 1;
    tracker->subresources = &object->state;
    tracker->written_by_passes = usage->immutable && usage->storage_buffer;
    if (usage->immutable && !usage->storage_buffer) {
        _sg_scope_t* reads = &tracker->permanent_state.scope;
        if (usage->vertex_buffer) {
            _sg_scope_add(reads, _SG_ACCESS_VERTEX_BUFFER.scope);
        }
        if (usage->index_buffer) {
            _sg_scope_add(reads, _SG_ACCESS_INDEX_BUFFER.scope);
        }
        if (usage->ext.indirect_buffer) {
            _sg_scope_add(reads, _SG_ACCESS_INDIRECT_BUFFER.scope);
        }
    }
    if (object->borrowed) {
        _sg_tracker_import(tracker, buffer->wrapped.access);
    }
    object->tracked.tracker = _sg_tracker_has_permanent_state(tracker) ? NULL : tracker;
    object->tracked.range = _sg_tracker_whole_range(tracker);
    object->tracked.key = key;
}

// Gives a stream buffer its two regions. False if it is to be written by copies instead.
static bool _sg_buffer_create_in_place(_sg_backend_buffer_t* buffer, _sg_memory_t* memory) {
    // A storage buffer's descriptors name one address for good, so it cannot have two regions.
    const sg_buffer_usage* usage = &buffer->base.usage;
    const VkDeviceSize size = buffer->base.size;
    if (!usage->stream_update || usage->storage_buffer || size == 0 || size > memory->gpu->max_buffer_size / 4) {
        return false;
    }
    const VkDeviceSize second_region = _sg_align_up(size, _SG_BUFFER_ALIGNMENT);
    const _sg_gpu_buffer_desc_t desc = {second_region + size, _sg_vk_buffer_usage(usage), _SAKER_MEMORY_IN_PLACE,
                                        false};
    const VkDeviceSize share = _sg_memory_heap_size(memory, _SAKER_MEMORY_IN_PLACE) / 2;
    if (memory->used_in_place + desc.size > share ||
        !_sg_gpu_buffer_create(memory, &buffer->object->gpu_buffer, &desc)) {
        return false;
    }
    buffer->other_region = second_region;
    buffer->object->in_place_size = desc.size;
    memory->used_in_place += desc.size;
    return true;
}

static bool _sg_buffer_create(_sg_backend_buffer_t* buffer, _sg_memory_t* memory, uint32_t key) {
    _sg_buffer_object_t* object =
        (_sg_buffer_object_t*)_sg_object_create(memory->gpu->context, sizeof(*object), _sg_buffer_object_destroy);
    buffer->object = object;
    if (!object) {
        return false;
    }

    if (buffer->base.wrapped.handle) {
        object->borrowed = true;
        object->gpu_buffer.handle = _SAKER_HANDLE(VkBuffer, buffer->base.wrapped.handle);
        if (buffer->base.usage.storage_buffer && memory->gpu->uses_buffer_addresses) {
            _sg_gpu_buffer_query_address(&object->gpu_buffer, memory->gpu);
        }
        _sg_buffer_track(object, &buffer->base, key);
        return true;
    }

    const _sg_gpu_buffer_desc_t desc = {buffer->base.size, _sg_vk_buffer_usage(&buffer->base.usage),
                                        _SAKER_MEMORY_DEVICE, false};
    if (!_sg_buffer_create_in_place(buffer, memory) && !_sg_gpu_buffer_create(memory, &object->gpu_buffer, &desc)) {
        return false;
    }
    _sg_gpu_name(memory->gpu, VK_OBJECT_TYPE_BUFFER, (uint64_t)object->gpu_buffer.handle);
    object->object.retained_bytes += buffer->other_region + desc.size;
    _sg_buffer_track(object, &buffer->base, key);
    return true;
}

// For a write that starts the contents anew: sets `in_place` to a region that the GPU has finished with, or to null.
// A buffer that the open pass has bound must stay where it is.
static void _sg_buffer_claim_region(_sg_backend_buffer_t* buffer, uint64_t completed, bool may_move) {
    _sg_tracker_t* tracker = &buffer->object->tracker;
    const bool has_two = buffer->region != buffer->other_region;
    if (has_two && may_move && tracker->last_serial > completed && buffer->other_serial <= completed) {
        const VkDeviceSize busy_region = buffer->region;
        buffer->region = buffer->other_region;
        buffer->other_region = busy_region;
        buffer->other_serial = tracker->last_serial;
        tracker->last_serial = 0;
    }
    const bool idle = has_two && tracker->last_serial <= completed;
    buffer->in_place = idle ? buffer->object->gpu_buffer.allocation.mapped + buffer->region : NULL;
}

// The GPU is going to write it, so the frame's further appends must come after that, as copies.
static void _sg_buffer_stop_writing_in_place(_sg_backend_buffer_t* buffer) {
    buffer->in_place = NULL;
}
