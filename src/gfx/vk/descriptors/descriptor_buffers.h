// The descriptor-buffer binding path (VK_EXT_descriptor_buffer). To bind a set, its descriptors are copied into a
// mapped descriptor buffer, and vkCmdSetDescriptorBufferOffsetsEXT is given their offset.
//
// Only binding_path.h calls these functions. A function without a contract here has the contract of its caller there.
#pragma once

#include "gfx/vk/descriptors/bound_state.h"
#include "gfx/vk/descriptors/descriptor_buffer_allocator.h"

// An encoder's write position: a linear allocator within its current chunk of a descriptor buffer.
typedef struct {
    _sg_descriptor_allocator_t* allocator;
    const _sg_gpu_buffer_t* buffer; // holds the chunk; null until the encoder takes a chunk in this submission
    unsigned char* mapped;          // the start of `buffer`
    uint32_t cursor, end;           // the free part of the chunk, as offsets in `buffer`
    bool buffer_is_bound;           // in the encoder's current command buffer
    sg_frame_stats_vk* stats;       // the encoder's own, so no lock is needed
} _sg_descriptor_writer_t;

_SG_BEGIN_COLD_CODE

// Queries the size of a set in a descriptor buffer, and the offset of each of its descriptors.
static void _sg_descriptor_buffers_measure_set(const _sg_gpu_t* gpu, _sg_descriptor_set_layout_t* set) {
    VkDeviceSize size = 0;
    gpu->vk.vkGetDescriptorSetLayoutSizeEXT(gpu->device, set->handle, &size);
    set->size = (uint32_t)_sg_align_up(size, gpu->descriptor_properties.descriptorBufferOffsetAlignment);
    for (uint32_t i = 0; i < set->count; i++) {
        VkDeviceSize offset = 0;
        gpu->vk.vkGetDescriptorSetLayoutBindingOffsetEXT(gpu->device, set->handle, set->entries[i].binding, &offset);
        set->offsets[i] = (size_t)offset;
    }
}

_SG_END_COLD_CODE

static size_t _sg_descriptor_size(const _sg_gpu_t* gpu, VkDescriptorType type) {
    const VkPhysicalDeviceDescriptorBufferPropertiesEXT* sizes = &gpu->descriptor_properties;
    const bool robust = _sg_gpu_has(gpu, _SAKER_FEATURE_ROBUST_BUFFER_ACCESS);
    switch (type) {
        case VK_DESCRIPTOR_TYPE_SAMPLER: return sizes->samplerDescriptorSize;
        case VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE: return sizes->sampledImageDescriptorSize;
        case VK_DESCRIPTOR_TYPE_STORAGE_IMAGE: return sizes->storageImageDescriptorSize;
        case VK_DESCRIPTOR_TYPE_STORAGE_BUFFER:
            return robust ? sizes->robustStorageBufferDescriptorSize : sizes->storageBufferDescriptorSize;
        default:
            SOKOL_ASSERT(type == VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER);
            return robust ? sizes->robustUniformBufferDescriptorSize : sizes->uniformBufferDescriptorSize;
    }
}

static void _sg_descriptor_get(_sg_descriptor_t* descriptor, const _sg_gpu_t* gpu, VkDescriptorType type,
                               VkDescriptorDataEXT data) {
    _SAKER_VK_STRUCT(VkDescriptorGetInfoEXT, info, DESCRIPTOR_GET_INFO_EXT);
    info.type = type;
    info.data = data;
    descriptor->size = _sg_descriptor_size(gpu, type);
    SOKOL_ASSERT(descriptor->size <= sizeof(descriptor->bytes));
    gpu->vk.vkGetDescriptorEXT(gpu->device, &info, descriptor->size, descriptor->bytes);
}

// Fills in `descriptor->bytes` from `descriptor->image`.
static void _sg_descriptor_buffers_get_image(_sg_descriptor_t* descriptor, const _sg_gpu_t* gpu,
                                             VkDescriptorType type) {
    VkDescriptorDataEXT data;
    if (type == VK_DESCRIPTOR_TYPE_SAMPLER) {
        data.pSampler = &descriptor->image.sampler;
    } else {
        data.pSampledImage = &descriptor->image; // the union's pStorageImage is the same pointer
    }
    _sg_descriptor_get(descriptor, gpu, type, data);
}

// Fills in `descriptor->bytes` for a range of a uniform or storage buffer.
static void _sg_descriptor_buffers_get_buffer(_sg_descriptor_t* descriptor, const _sg_gpu_t* gpu, VkDescriptorType type,
                                              VkDeviceAddress address, VkDeviceSize size) {
    _SAKER_VK_STRUCT(VkDescriptorAddressInfoEXT, range, DESCRIPTOR_ADDRESS_INFO_EXT);
    range.address = address;
    range.range = size;
    VkDescriptorDataEXT data;
    data.pUniformBuffer = &range; // the union's pStorageBuffer is the same pointer
    _sg_descriptor_get(descriptor, gpu, type, data);
}

static inline void _sg_descriptor_writer_begin(_sg_descriptor_writer_t* writer, sg_frame_stats_vk* stats,
                                               bool new_submission) {
    if (new_submission) {
        // The current chunk belongs to an earlier submission.
        writer->buffer = NULL;
        writer->cursor = 0;
        writer->end = 0;
    }
    writer->buffer_is_bound = false;
    writer->stats = stats;
}

// Moves on to a new chunk. Returns false after logging an error.
static inline bool _sg_descriptor_writer_next_chunk(_sg_descriptor_writer_t* writer) {
    _sg_mutex_lock(&writer->allocator->memory->mutex);
    const _sg_descriptor_chunk_t chunk = _sg_descriptor_allocator_take(writer->allocator);
    _sg_mutex_unlock(&writer->allocator->memory->mutex);
    if (!chunk.buffer) {
        return false;
    }
    if (writer->buffer != chunk.buffer) {
        writer->buffer_is_bound = false;
    }
    writer->buffer = chunk.buffer;
    writer->mapped = chunk.buffer->allocation.mapped;
    writer->cursor = chunk.offset;
    writer->end = chunk.offset + _SAKER_DESCRIPTOR_CHUNK_SIZE;
    return true;
}

// Creates a descriptor buffer of `size` bytes, and makes all of it the current chunk. Returns false after logging an
// error, and without one if a buffer cannot be that large.
static inline bool _sg_descriptor_writer_use_own_buffer(_sg_descriptor_writer_t* writer, _sg_gpu_buffer_t* buffer,
                                                        uint64_t size) {
    if (size > (uint64_t)writer->allocator->max_chunks * _SAKER_DESCRIPTOR_CHUNK_SIZE) {
        return false;
    }
    const _sg_gpu_buffer_desc_t desc = _sg_descriptor_buffer_desc(size);
    if (!_sg_gpu_buffer_create(writer->allocator->memory, buffer, &desc)) {
        return false;
    }
    writer->buffer = buffer;
    writer->mapped = buffer->allocation.mapped;
    writer->cursor = 0;
    writer->end = (uint32_t)size;
    return true;
}

// Returns whether all of the layout's sets fit into the current chunk.
static inline bool _sg_descriptor_writer_has_room(const _sg_descriptor_writer_t* writer,
                                                  const _sg_pipeline_layout_t* layout) {
    return layout->total_set_bytes <= writer->end - writer->cursor;
}

static _SG_INLINE void _sg_copy_descriptor(unsigned char* destination, const _sg_descriptor_t* descriptor) {
    enum { common_size = 16 }; // of a buffer's descriptor on AMD and NVIDIA; a copy of constant size needs no call
    if (descriptor->size == common_size) {
        memcpy(destination, descriptor->bytes, common_size);
    } else {
        memcpy(destination, descriptor->bytes, descriptor->size);
    }
}

// Copies the descriptors of one set into the chunk, and stores the set's offset in the descriptor buffer in `*offset`.
static _SG_INLINE void _sg_descriptor_writer_write_set(_sg_descriptor_writer_t* writer, const _sg_bound_state_t* state,
                                                       uint32_t set_index, VkDeviceSize* offset) {
    const _sg_descriptor_set_layout_t* set = &state->layout->sets[set_index];
    SOKOL_ASSERT(set->count > 0 && set->size <= writer->end - writer->cursor);
    *offset = writer->cursor;
    writer->stats->size_descriptor_buffer_writes += set->size;
    unsigned char* destination = writer->mapped + writer->cursor;
    writer->cursor += set->size;
    size_t i = 0;
    do {
        const _sg_descriptor_t* descriptor = state->descriptors[set_index][i];
        _sg_copy_descriptor(destination + set->offsets[i], descriptor);
        i++;
    } while (i < set->count);
}

// Binds the sets that were just written, by recording their offsets. No set is dirty afterwards.
static _SG_INLINE void _sg_descriptor_buffers_set_offsets(_sg_bound_state_t* state, uint32_t first_set, uint32_t count,
                                                          const VkDeviceSize* offsets) {
    static const uint32_t buffer_indices[_SG_SET_COUNT] = {0, 0}; // only one descriptor buffer is ever bound
    state->dirty_sets = 0;
    _SG_RECORD(state->recorder, vkCmdSetDescriptorBufferOffsetsEXT, state->layout->bind_point, state->layout->handle,
               first_set, count, buffer_indices, offsets);
}

// The general case of _sg_descriptor_writer_bind: any sets may be dirty, and a new chunk or buffer may be needed.
static _SG_NOINLINE bool _sg_descriptor_writer_bind_slow(_sg_descriptor_writer_t* writer, _sg_bound_state_t* state) {
    if (!_sg_descriptor_writer_has_room(writer, state->layout)) {
        if (!_sg_descriptor_writer_next_chunk(writer)) {
            return false;
        }
    }
    if (!writer->buffer_is_bound) {
        _SAKER_VK_STRUCT(VkDescriptorBufferBindingInfoEXT, info, DESCRIPTOR_BUFFER_BINDING_INFO_EXT);
        info.address = writer->buffer->address;
        info.usage = _SG_DESCRIPTOR_BUFFER_USAGE;
        _SG_RECORD(state->recorder, vkCmdBindDescriptorBuffersEXT, 1, &info);
        writer->buffer_is_bound = true;
        state->dirty_sets = state->layout->used_sets; // sets in the previous buffer are no longer reachable
    }

    const uint32_t first_set = _sg_bound_state_first_dirty_set(state);
    VkDeviceSize offsets[_SG_SET_COUNT];
    uint32_t count = 0;
    for (uint32_t set = first_set; state->dirty_sets >> set; set++) {
        _sg_descriptor_writer_write_set(writer, state, set, &offsets[count]);
        count++;
    }
    _sg_descriptor_buffers_set_offsets(state, first_set, count, offsets);
    return true;
}

static _SG_INLINE bool _sg_descriptor_writer_bind(_sg_descriptor_writer_t* writer, _sg_bound_state_t* state) {
    writer->stats->num_cmd_set_descriptor_buffer_offsets++;
    if (state->dirty_sets != 1u << _SG_RESOURCE_SET || !writer->buffer_is_bound ||
        !_sg_descriptor_writer_has_room(writer, state->layout)) {
        return _sg_descriptor_writer_bind_slow(writer, state);
    }
    // The common case: uniforms are in push constants, so only views or samplers have changed.
    VkDeviceSize offset;
    _sg_descriptor_writer_write_set(writer, state, _SG_RESOURCE_SET, &offset);
    _sg_descriptor_buffers_set_offsets(state, _SG_RESOURCE_SET, 1, &offset);
    return true;
}
