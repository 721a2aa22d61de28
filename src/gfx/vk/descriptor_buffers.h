// The descriptor-buffer path: binding a set is copying its descriptors into a ring, and one offset.
#pragma once

#include "gfx/vk/bindings.h"
#include "gfx/vk/ring.h"

#define _SG_DESCRIPTOR_BUFFER_USAGE \
    (VK_BUFFER_USAGE_RESOURCE_DESCRIPTOR_BUFFER_BIT_EXT | VK_BUFFER_USAGE_SAMPLER_DESCRIPTOR_BUFFER_BIT_EXT)

typedef struct {
    _sg_ring_t ring;
    const _sg_chunk_t* bound; // in the open command buffer
} _sg_descriptor_ring_t;

static _SG_OUT_OF_LINE void _sg_descriptor_ring_bind_chunk(_sg_descriptor_ring_t* descriptors, const _sg_gpu_t* gpu,
                                                           _sg_bindings_t* bindings) {
    _SAKER_VK_STRUCT(VkDescriptorBufferBindingInfoEXT, info, DESCRIPTOR_BUFFER_BINDING_INFO_EXT);
    info.address = descriptors->ring.chunk->buffer.address;
    info.usage = _SG_DESCRIPTOR_BUFFER_USAGE | VK_BUFFER_USAGE_SHADER_DEVICE_ADDRESS_BIT;
    gpu->vk.vkCmdBindDescriptorBuffersEXT(bindings->commands, 1, &info);
    descriptors->bound = descriptors->ring.chunk;

    // Both sets must lie in the one buffer that is bound.
    bindings->dirty = bindings->layout->used_sets;
}

// Returns the set's offset.
static inline VkDeviceSize _sg_descriptor_ring_write(_sg_ring_t* ring, const _sg_set_layout_t* set,
                                                     const _sg_descriptor_t* const* descriptors) {
    const VkDeviceSize offset = ring->cursor;
    unsigned char* bytes = _sg_ring_take(ring, set->size);
    for (uint32_t i = 0; i < set->count; i++) {
        memcpy(bytes + set->offsets[i], descriptors[i]->bytes, descriptors[i]->size);
    }
    return offset;
}

// Binds the dirty sets. False after an error.
static inline bool _sg_descriptor_ring_bind(_sg_descriptor_ring_t* descriptors, const _sg_gpu_t* gpu,
                                            _sg_bindings_t* bindings, sg_frame_stats_vk* stats) {
    static const uint32_t buffer_indices[_SG_SET_COUNT] = {0, 0};
    const _sg_layout_t* layout = bindings->layout;
    _sg_ring_t* ring = &descriptors->ring;
    if (!_sg_ring_reserve(ring, layout->sets[_SG_UNIFORM_SET].size + layout->sets[_SG_RESOURCE_SET].size)) {
        return false;
    }
    if (descriptors->bound != ring->chunk) {
        _sg_descriptor_ring_bind_chunk(descriptors, gpu, bindings);
    }

    const uint32_t start = ring->cursor;
    const uint32_t first_set = bindings->dirty & (1u << _SG_UNIFORM_SET) ? _SG_UNIFORM_SET : _SG_RESOURCE_SET;
    VkDeviceSize offsets[_SG_SET_COUNT];
    uint32_t count = 0;
    for (uint32_t set = first_set; bindings->dirty >> set; set++) {
        offsets[count++] = _sg_descriptor_ring_write(ring, &layout->sets[set], bindings->descriptors[set]);
    }
    stats->size_descriptor_buffer_writes += ring->cursor - start;
    stats->num_cmd_set_descriptor_buffer_offsets++;
    gpu->vk.vkCmdSetDescriptorBufferOffsetsEXT(bindings->commands, layout->bind_point, layout->handle, first_set, count,
                                               buffer_indices, offsets);
    return true;
}
