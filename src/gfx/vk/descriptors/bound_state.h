// Bindings: the descriptors that an encoder has been given, and which sets have changed since they were last bound.
// This is all that the two binding paths see of an encoder.
#pragma once

#include "gfx/vk/descriptors/descriptor.h"
#include "gfx/vk/descriptors/layout.h"

typedef struct {
    VkCommandBuffer commands;
    const _sg_layout_t* layout; // null until the pass has a pipeline
    uint32_t dirty;             // a bit per set
    const _sg_descriptor_t* descriptors[_SG_SET_COUNT][_SG_MAX_SET_ENTRIES];
    uint32_t block_offsets[SG_MAX_UNIFORMBLOCK_BINDSLOTS]; // by entry; for descriptor sets, whose blocks are dynamic
} _sg_bindings_t;

// Forgets all descriptors if the layout is another one.
static inline void _sg_bindings_use_layout(_sg_bindings_t* bindings, const _sg_layout_t* layout) {
    if (bindings->layout != layout) {
        bindings->layout = layout;
        bindings->dirty = layout->used_sets;
        for (uint32_t i = 0; i < layout->sets[_SG_RESOURCE_SET].count; i++) {
            bindings->descriptors[_SG_RESOURCE_SET][i] = NULL;
        }
    }
}

// A descriptor outlives the frame, so its address tells it from all others.
static inline void _sg_bindings_set(_sg_bindings_t* bindings, size_t entry, const _sg_descriptor_t* descriptor) {
    if (bindings->descriptors[_SG_RESOURCE_SET][entry] != descriptor) {
        bindings->descriptors[_SG_RESOURCE_SET][entry] = descriptor;
        bindings->dirty |= 1u << _SG_RESOURCE_SET;
    }
}
