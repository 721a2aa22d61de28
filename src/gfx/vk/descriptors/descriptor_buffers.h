// The descriptor-buffer path: binding a set is copying its descriptors into a ring, and one offset.
#pragma once

#include "gfx/vk/descriptors/bound_state.h"
#include "gfx/vk/descriptors/descriptor_buffer_allocator.h"

// An encoder's position in its chunk.
typedef struct {
    _sg_descriptor_allocator_t* allocator;
    const _sg_gpu_buffer_t* buffer; // of its chunk; null: none yet in this serial
    unsigned char* mapped;          // that buffer's memory
    uint32_t cursor, end;           // offsets in that buffer
    bool bound;                     // that buffer, in the open command buffer
} _sg_descriptor_ring_t;

// Lets go of the chunk, which belongs to a serial that has been closed.
static inline void _sg_descriptor_ring_restart(_sg_descriptor_ring_t* ring) {
    ring->buffer = NULL;
    ring->cursor = ring->end = 0;
}

// False after an error.
static inline bool _sg_descriptor_ring_next_chunk(_sg_descriptor_ring_t* ring) {
    _sg_mutex_lock(&ring->allocator->memory->mutex);
    const _sg_descriptor_chunk_t chunk = _sg_descriptor_allocator_take(ring->allocator);
    _sg_mutex_unlock(&ring->allocator->memory->mutex);
    if (!chunk.buffer) {
        return false;
    }
    ring->bound &= ring->buffer == chunk.buffer;
    ring->buffer = chunk.buffer;
    ring->mapped = chunk.buffer->allocation.mapped;
    ring->cursor = chunk.offset;
    ring->end = chunk.offset + _SAKER_DESCRIPTOR_CHUNK_SIZE;
    return true;
}

// Writes a set, which has descriptors and for which there is room, and gives its offset.
static _SG_INLINE void _sg_descriptor_ring_write(_sg_descriptor_ring_t* ring, const _sg_bindings_t* bindings,
                                                 uint32_t index, VkDeviceSize* offset, sg_frame_stats_vk* stats) {
    const _sg_set_layout_t* set = &bindings->layout->sets[index];
    *offset = ring->cursor;
    stats->size_descriptor_buffer_writes += set->size;
    unsigned char* bytes = ring->mapped + ring->cursor;
    ring->cursor += set->size;
    size_t i = 0;
    do {
        const _sg_descriptor_t* descriptor = bindings->descriptors[index][i];
        memcpy(bytes + set->offsets[i], descriptor->bytes, descriptor->size);
    } while (++i < set->count);
}

static _SG_INLINE void _sg_descriptor_ring_point_at(const _sg_gpu_t* gpu, _sg_bindings_t* bindings, uint32_t first_set,
                                                    uint32_t count, const VkDeviceSize* offsets) {
    static const uint32_t buffer_indices[_SG_SET_COUNT] = {0, 0};
    bindings->dirty = 0;
    gpu->vk.vkCmdSetDescriptorBufferOffsetsEXT(bindings->commands, bindings->layout->bind_point,
                                               bindings->layout->handle, first_set, count, buffer_indices, offsets);
}

static inline bool _sg_descriptor_ring_has_room(const _sg_descriptor_ring_t* ring, const _sg_layout_t* layout) {
    return layout->sets_size <= ring->end - ring->cursor;
}

static _SG_NOINLINE bool _sg_descriptor_ring_bind_any(_sg_descriptor_ring_t* ring, const _sg_gpu_t* gpu,
                                                      _sg_bindings_t* bindings, sg_frame_stats_vk* stats) {
    if (!_sg_descriptor_ring_has_room(ring, bindings->layout) && !_sg_descriptor_ring_next_chunk(ring)) {
        return false;
    }
    if (!ring->bound) {
        _SAKER_VK_STRUCT(VkDescriptorBufferBindingInfoEXT, info, DESCRIPTOR_BUFFER_BINDING_INFO_EXT);
        info.address = ring->buffer->address;
        info.usage = _SG_DESCRIPTOR_BUFFER_USAGE | VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
        gpu->vk.vkCmdBindDescriptorBuffersEXT(bindings->commands, 1, &info);
        ring->bound = true;
        bindings->dirty = bindings->layout->used_sets; // both must lie in the one buffer that is bound
    }

    const uint32_t first_set = bindings->dirty & (1u << _SG_UNIFORM_SET) ? _SG_UNIFORM_SET : _SG_RESOURCE_SET;
    VkDeviceSize offsets[_SG_SET_COUNT];
    uint32_t count = 0;
    for (uint32_t set = first_set; bindings->dirty >> set; set++) {
        _sg_descriptor_ring_write(ring, bindings, set, &offsets[count++], stats);
    }
    _sg_descriptor_ring_point_at(gpu, bindings, first_set, count, offsets);
    return true;
}

// Binds the dirty sets. False after an error.
static _SG_INLINE bool _sg_descriptor_ring_bind(_sg_descriptor_ring_t* ring, const _sg_gpu_t* gpu,
                                                _sg_bindings_t* bindings, sg_frame_stats_vk* stats) {
    stats->num_cmd_set_descriptor_buffer_offsets++;
    if (bindings->dirty != 1u << _SG_RESOURCE_SET || !ring->bound ||
        !_sg_descriptor_ring_has_room(ring, bindings->layout)) {
        return _sg_descriptor_ring_bind_any(ring, gpu, bindings, stats);
    }
    // The usual case, with uniforms in push constants.
    VkDeviceSize offset;
    _sg_descriptor_ring_write(ring, bindings, _SG_RESOURCE_SET, &offset, stats);
    _sg_descriptor_ring_point_at(gpu, bindings, _SG_RESOURCE_SET, 1, &offset);
    return true;
}
