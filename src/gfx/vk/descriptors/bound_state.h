// Descriptors, and the state that every binding path shares: which descriptors an encoder's next draw uses, and which
// descriptor sets have changed since they were last bound.
#pragma once

#include "gfx/vk/descriptors/layout.h"
#include "gfx/vk/device/recorder.h"

// One resource as shaders see it. A view or sampler fills in its descriptor once, at creation, so that binding it needs
// no call to the driver. See _sg_descriptor_init_image and _sg_descriptor_init_storage_buffer.
typedef struct {
    // The result of vkGetDescriptorEXT, on the descriptor-buffer path. It is copied into the descriptor buffer when its
    // set is bound. The driver does not write there directly, because that memory may be write-combined.
    unsigned char bytes[_SAKER_MAX_DESCRIPTOR_SIZE];
    size_t size;

    uint64_t id; // from _sg_gpu_new_id; the descriptor-set path keys its cache with it
    // The descriptor's type decides which of these is filled in.
    VkDescriptorImageInfo image;
    VkDescriptorBufferInfo buffer;
} _sg_descriptor_t;

typedef struct {
    const _sg_recorder_t* recorder;      // through which the sets are bound
    const _sg_pipeline_layout_t* layout; // null until the pass has a pipeline
    uint32_t dirty_sets;                 // bit n: set n must be bound before the next draw or dispatch
    const _sg_descriptor_t* descriptors[_SG_SET_COUNT][_SG_MAX_SET_ENTRIES];
    _sg_descriptor_t uniform_blocks[SG_MAX_UNIFORMBLOCK_BINDSLOTS]; // descriptors[_SG_UNIFORM_SET] points to these
} _sg_bound_state_t;

// Switches to a pipeline's layout. If it differs from the current one, all views and samplers must be set again.
static inline void _sg_bound_state_switch_layout(_sg_bound_state_t* state, const _sg_pipeline_layout_t* layout) {
    if (state->layout != layout) {
        state->layout = layout;
        state->dirty_sets = layout->used_sets;
        for (uint32_t i = 0; i < layout->sets[_SG_RESOURCE_SET].count; i++) {
            state->descriptors[_SG_RESOURCE_SET][i] = NULL;
        }
    }
}

// Sets one descriptor of _SG_RESOURCE_SET, the set that holds the views and samplers. Descriptors are compared by
// address, which is safe because the delete queue keeps a destroyed resource's descriptor allocated until the frame has
// finished.
static inline void _sg_bound_state_set_resource(_sg_bound_state_t* state, size_t entry,
                                                const _sg_descriptor_t* descriptor) {
    SOKOL_ASSERT(entry < state->layout->sets[_SG_RESOURCE_SET].count);
    if (state->descriptors[_SG_RESOURCE_SET][entry] != descriptor) {
        state->descriptors[_SG_RESOURCE_SET][entry] = descriptor;
        state->dirty_sets |= 1u << _SG_RESOURCE_SET;
    }
}

// Returns the lowest dirty set. With only two sets, the dirty ones are always consecutive.
static inline uint32_t _sg_bound_state_first_dirty_set(const _sg_bound_state_t* state) {
    SOKOL_ASSERT(state->dirty_sets != 0);
    return state->dirty_sets & (1u << _SG_UNIFORM_SET) ? _SG_UNIFORM_SET : _SG_RESOURCE_SET;
}
