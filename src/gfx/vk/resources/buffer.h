// Buffers. Most are in device-local memory, and are written by copies from staging memory.
//
// If the device has memory that is both device-local and host-visible, the host writes stream buffers
// (usage.stream_update) there in place, with no copy. Such a buffer is double-buffered: its VkBuffer holds two regions,
// and one frame writes a region while the GPU may still read the other for the previous frame. Stream buffers may take
// only half of that heap, because uniforms and descriptors need it too. Any that do not fit are written by copies.
//
// Transient buffers are treated as stream buffers. So are staging buffers, except that their two regions are in staging
// memory, which every device has, and do not count towards that half.
//
// memory/delete_queue.h says when a destroyed buffer is freed.
#pragma once

#include "gfx/vk/memory/delete_queue.h"
#include "gfx/vk/memory/gpu_buffer.h"
#include "gfx/vk/sync/tracker.h"

// The part of a buffer that lives on in the delete queue.
typedef struct {
    _sg_object_t object;
    _sg_gpu_buffer_t gpu_buffer;
    bool borrowed;              // the application owns the VkBuffer and its memory
    VkDeviceSize in_place_size; // what this buffer adds to _sg_memory_t.in_place_bytes
    _sg_tracker_t tracker;
    _sg_subresource_t state;     // the tracker's only subresource
    _sg_tracked_range_t tracked; // the whole buffer
} _sg_buffer_object_t;

typedef struct {
    _sg_buffer_t base;
    _sg_buffer_object_t* object;
    VkDeviceSize region_offset;       // the offset of the current contents in the VkBuffer
    VkDeviceSize other_region_offset; // the offset of the other region; equal to `region_offset` if there is only one
    uint64_t other_serial;            // the last submission that used the other region
    unsigned char* in_place_data; // the mapped current region while the host may write to it directly; otherwise null
} _sg_backend_buffer_t;

static void _sg_buffer_object_destroy(_sg_object_t* object, _sg_memory_t* memory) {
    _sg_buffer_object_t* buffer = (_sg_buffer_object_t*)object;
    SOKOL_ASSERT(memory->in_place_bytes >= buffer->in_place_size);
    memory->in_place_bytes -= buffer->in_place_size;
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

// Sets up the state tracker. In sokol, usage.immutable only rules out sg_update_buffer and sg_append_buffer, and
// immutable storage buffers are the only buffers that shaders may write. Any other immutable buffer gets a permanent
// state: it stays ready for every read that its usage allows, so passes need no barrier for it.
static void _sg_buffer_init_tracker(_sg_buffer_object_t* object, const _sg_buffer_t* buffer, uint32_t key) {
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

// Tries to create a stream buffer with two regions that the host writes in place. Returns false if the buffer does not
// qualify or that memory is full, which is no error.
static bool _sg_buffer_try_create_in_place(_sg_backend_buffer_t* buffer, _sg_memory_t* memory) {
    // A storage buffer cannot switch regions, because the descriptors of its views hold a fixed offset. The limit on
    // the size keeps both regions, with their padding, well within maxBufferSize.
    const sg_buffer_usage* usage = &buffer->base.usage;
    const VkDeviceSize size = buffer->base.size;
    const bool rewritten_each_frame = (usage->stream_update || usage->write_transient) && !usage->immutable;
    if (!rewritten_each_frame || usage->storage_buffer || size == 0 || size > memory->gpu->max_buffer_size / 4) {
        return false;
    }
    const VkDeviceSize second_region = _sg_align_up(size, _SG_BUFFER_ALIGNMENT);
    _SG_ZEROED(_sg_gpu_buffer_desc_t, desc);
    desc.size = second_region + size;
    desc.usage = _sg_vk_buffer_usage(usage);
    desc.purpose = _sg_is_staging_usage(usage) ? _SAKER_MEMORY_EXTRA_STAGING : _SAKER_MEMORY_IN_PLACE;
    const VkDeviceSize budgeted_size = _sg_is_staging_usage(usage) ? 0 : desc.size;
    const VkDeviceSize budget = _sg_memory_heap_size(memory, _SAKER_MEMORY_IN_PLACE) / 2;
    if (memory->in_place_bytes + budgeted_size > budget) {
        return false;
    }
    if (!_sg_gpu_buffer_create(memory, &buffer->object->gpu_buffer, &desc)) {
        return false;
    }
    buffer->other_region_offset = second_region;
    buffer->object->in_place_size = budgeted_size;
    memory->in_place_bytes += budgeted_size;
    return true;
}

// Creates the VkBuffer and its memory, or wraps the application's VkBuffer. `key` identifies the buffer in access lists
// (sync/access_list.h). Returns false after logging an error; `buffer->object`, unless it is null, must then still go
// to the delete queue.
static bool _sg_buffer_create(_sg_backend_buffer_t* buffer, _sg_memory_t* memory, uint32_t key) {
    SOKOL_ASSERT(!buffer->object);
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
        _sg_buffer_init_tracker(object, &buffer->base, key);
        return true;
    }

    if (!_sg_buffer_try_create_in_place(buffer, memory)) {
        _SG_ZEROED(_sg_gpu_buffer_desc_t, desc);
        desc.size = buffer->base.size;
        desc.usage = _sg_vk_buffer_usage(&buffer->base.usage);
        desc.purpose = _SAKER_MEMORY_DEVICE;
        if (!_sg_gpu_buffer_create(memory, &object->gpu_buffer, &desc)) {
            return false;
        }
    }
    _sg_gpu_set_object_name(memory->gpu, VK_OBJECT_TYPE_BUFFER, (uint64_t)object->gpu_buffer.handle);
    object->object.retained_bytes += buffer->other_region_offset + buffer->base.size;
    _sg_buffer_init_tracker(object, &buffer->base, key);
    return true;
}

// Prepares a write that replaces the buffer's contents. If the GPU may still read the current region and has finished
// with the other, switches regions. Then sets `in_place_data` if the current region is idle, and clears it otherwise.
// `completed` is the last finished submission. `may_switch_region` must be false while the open pass has the buffer
// bound.
static void _sg_buffer_claim_region(_sg_backend_buffer_t* buffer, uint64_t completed, bool may_switch_region) {
    _sg_tracker_t* tracker = &buffer->object->tracker;
    const bool has_two_regions = buffer->region_offset != buffer->other_region_offset;
    if (has_two_regions && may_switch_region && tracker->last_serial > completed && buffer->other_serial <= completed) {
        const VkDeviceSize busy_offset = buffer->region_offset;
        buffer->region_offset = buffer->other_region_offset;
        buffer->other_region_offset = busy_offset;
        buffer->other_serial = tracker->last_serial;
        tracker->last_serial = 0;
    }
    const bool idle = has_two_regions && tracker->last_serial <= completed;
    buffer->in_place_data = idle ? buffer->object->gpu_buffer.allocation.mapped + buffer->region_offset : NULL;
}

// Called before the GPU writes the buffer. Later appends in this frame must be ordered after that write, so they have
// to be copies too.
static void _sg_buffer_stop_writing_in_place(_sg_backend_buffer_t* buffer) {
    buffer->in_place_data = NULL;
}
