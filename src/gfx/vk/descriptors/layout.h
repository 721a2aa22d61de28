// Layout: a shader's interface in Vulkan's terms. Set 0 has the uniform blocks that are not push constants, in the
// order of their binding numbers. Set 1 has the views and then the samplers, in the order of their slots.
#pragma once

#include "gfx/core/shader_code.h"
#include "gfx/core/shader_corrections.h"
#include "gfx/vk/sync/access.h"
#include "gfx/vk/device/convert.h"

_SG_BEGIN_SETUP_CODE

enum {
    _SG_SET_COUNT = 2,
    _SG_MAX_SET_ENTRIES = SG_MAX_VIEW_BINDSLOTS + SG_MAX_SAMPLER_BINDSLOTS,
    _SG_UNIFORM_CHUNK_SIZE = 256 * _SG_KIB,
};

typedef struct {
    VkDescriptorSetLayout handle;
    uint64_t id;
    uint32_t count;
    VkDescriptorSetLayoutBinding entries[_SG_MAX_SET_ENTRIES];

    // In a descriptor buffer. The size is rounded up so that another set can follow.
    uint32_t size;
    size_t offsets[_SG_MAX_SET_ENTRIES];
} _sg_set_layout_t;

enum { _SG_SAMPLES_INTEGERS = 1, _SG_SAMPLES_BOTH };

typedef struct {
    VkPipelineLayout handle;
    VkPipelineBindPoint bind_point;
    VkShaderStageFlags stages; // all of the shader's, which share one range of push constants
    uint32_t used_sets;        // a bit for each that has entries
    uint32_t sets_size;        // of both in a descriptor buffer
    _sg_set_layout_t sets[_SG_SET_COUNT];
    uint8_t block_entries[SG_MAX_UNIFORMBLOCK_BINDSLOTS]; // by slot: the entry in set 0
    _sg_access_t view_accesses[SG_MAX_VIEW_BINDSLOTS];    // by entry in set 1

    // By entry in set 1: _SG_SAMPLES_* for a sampler that the code uses on an integer texture, else 0.
    uint8_t integer_samplers[_SG_MAX_SET_ENTRIES];
} _sg_layout_t;

static void _sg_set_layout_add(_sg_set_layout_t* set, const _sg_shader_element_t* element, VkDescriptorType type) {
    VkDescriptorSetLayoutBinding* entry = &set->entries[set->count++];
    entry->binding = element->binding;
    entry->descriptorType = type;
    entry->descriptorCount = 1;
    entry->stageFlags = _sg_vk_shader_stages(element->stages);
}

// Returns how a shader accesses a view. A view whose desc names no valid stage counts as accessed in every stage.
static _sg_access_t _sg_view_access(const _sg_shader_view_t* view) {
    const VkPipelineStageFlags2 stages =
        _sg_vk_pipeline_stages(view->element.stages ? view->element.stages : (_sg_stage_mask_t)_SG_ALL_STAGES);
    if (view->type == SG_VIEWTYPE_TEXTURE) {
        return _SG_ACCESS_SAMPLED(stages);
    }
    _sg_access_t access = view->readonly ? _SG_ACCESS_STORAGE_READ(stages) : _SG_ACCESS_STORAGE_WRITE(stages);
    if (!view->writeonly) {
        access.scope.accesses |= VK_ACCESS_2_SHADER_STORAGE_READ_BIT;
    }
    return access;
}

static VkDescriptorType _sg_view_descriptor_type(sg_view_type type) {
    switch (type) {
        case SG_VIEWTYPE_STORAGEBUFFER: return VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
        case SG_VIEWTYPE_STORAGEIMAGE: return VK_DESCRIPTOR_TYPE_STORAGE_IMAGE;
        default: return VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
    }
}

static bool _sg_layout_add_blocks(_sg_layout_t* layout, const _sg_gpu_t* gpu, const _sg_shader_t* shader,
                                  VkDescriptorType type) {
    const uint32_t largest = _SG_MIN(gpu->limits.maxUniformBufferRange, (uint32_t)_SG_UNIFORM_CHUNK_SIZE);
    _sg_set_layout_t* set = &layout->sets[_SG_UNIFORM_SET];
    for (int binding = 0; binding <= UINT8_MAX; binding++) {
        for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
            const _sg_shader_block_t* block = &shader->blocks[slot];
            if (!block->element.stage || block->push_constant || block->element.binding != binding) {
                continue;
            }
            if (block->size == 0 || block->size > largest) {
                _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED,
                          "\"%s\" (uniform_blocks[%d]) has %u bytes, not 1 to %u", block->element.name, slot,
                          block->size, largest);
                return false;
            }
            layout->block_entries[slot] = (uint8_t)set->count;
            _sg_set_layout_add(set, &block->element, type);
        }
    }
    return true;
}

static void _sg_layout_add_resources(_sg_layout_t* layout, const _sg_shader_t* shader) {
    _sg_set_layout_t* set = &layout->sets[_SG_RESOURCE_SET];
    uint32_t on_integers = 0;
    uint32_t on_floats = 0;
    for (int i = 0; i < shader->view_count; i++) {
        const _sg_shader_view_t* view = &shader->views[shader->view_slots[i]];
        if (_sg_samples_integers(view)) {
            on_integers |= view->samplers;
        } else {
            on_floats |= view->samplers;
        }
        layout->view_accesses[i] = _sg_view_access(view);
        _sg_set_layout_add(set, &view->element, _sg_view_descriptor_type(view->type));
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        const int slot = shader->sampler_slots[i];
        if ((on_integers >> slot) & 1) {
            layout->integer_samplers[set->count] = (on_floats >> slot) & 1 ? _SG_SAMPLES_BOTH : _SG_SAMPLES_INTEGERS;
        }
        _sg_set_layout_add(set, &shader->samplers[slot].element, VK_DESCRIPTOR_TYPE_SAMPLER);
    }
}

_SG_END_SETUP_CODE
