// Lays out a shader's uniform blocks, views and samplers in two descriptor sets:
//
//     _SG_UNIFORM_SET     the uniform blocks that are not push constants, in the order of their binding numbers
//     _SG_RESOURCE_SET    the views and then the samplers, in the order of their slots in sg_bindings
//
// An "entry" is one descriptor of a set, identified by its index in that order. pipeline_layout.h creates the Vulkan
// objects.
#pragma once

#include "gfx/core/shader_code.h"
#include "gfx/core/shader_corrections.h"
#include "gfx/vk/sync/access.h"
#include "gfx/vk/device/convert.h"

_SG_BEGIN_COLD_CODE

enum {
    _SG_SET_COUNT = 2,
    _SG_MAX_SET_ENTRIES = SG_MAX_VIEW_BINDSLOTS + SG_MAX_SAMPLER_BINDSLOTS,
    // The size of each buffer that uniform data is allocated from, and so also of the largest uniform block.
    _SG_UNIFORM_CHUNK_SIZE = 256 * _SG_KIB,
};

typedef struct {
    VkDescriptorSetLayout handle;
    uint64_t id;    // from _sg_gpu_new_id
    uint32_t count; // of entries
    VkDescriptorSetLayoutBinding entries[_SG_MAX_SET_ENTRIES];

    // The set's size in a descriptor buffer, aligned so that another set can follow, and each entry's offset in the
    // set. They are 0 on other binding paths.
    uint32_t size;
    size_t offsets[_SG_MAX_SET_ENTRIES];
} _sg_descriptor_set_layout_t;

// The types of texture that a shader samples with one sampler. Vulkan requires the type of a sampler's border colour to
// match the texture's, so an integer texture may need another VkSampler (resources/sampler.h).
enum { _SG_SAMPLER_FOR_FLOATS, _SG_SAMPLER_FOR_INTEGERS, _SG_SAMPLER_FOR_BOTH };

typedef struct {
    VkPipelineLayout handle;
    VkPipelineBindPoint bind_point;
    VkShaderStageFlags push_constant_stages; // they share one push constant range
    uint32_t used_sets;                      // bit n: set n has entries
    uint32_t total_set_bytes;                // the sum of the sets' sizes
    _sg_descriptor_set_layout_t sets[_SG_SET_COUNT];
    uint8_t block_entries[SG_MAX_UNIFORMBLOCK_BINDSLOTS]; // by uniform block slot: its entry in the uniform set
    _sg_access_t view_accesses[SG_MAX_VIEW_BINDSLOTS];    // by entry of the resource set: how the shader accesses it
    uint8_t sampler_uses[_SG_MAX_SET_ENTRIES];            // by entry of the resource set: an _SG_SAMPLER_FOR_* value
} _sg_pipeline_layout_t;

static void _sg_descriptor_set_layout_add(_sg_descriptor_set_layout_t* set, const _sg_shader_param_t* param,
                                          VkDescriptorType type) {
    SOKOL_ASSERT(set->count < _SG_MAX_SET_ENTRIES);
    VkDescriptorSetLayoutBinding* entry = &set->entries[set->count++];
    entry->binding = param->binding;
    entry->descriptorType = type;
    entry->descriptorCount = 1;
    entry->stageFlags = _sg_vk_shader_stages(param->stage_mask);
}

// Returns how a shader accesses a view. A view for which the sg_shader_desc names no valid stage counts as accessed in
// every stage.
static _sg_access_t _sg_view_access(const _sg_shader_view_t* view) {
    const VkPipelineStageFlags2 stages =
        _sg_vk_pipeline_stages(view->param.stage_mask ? view->param.stage_mask : (_sg_stage_mask_t)_SG_ALL_STAGES);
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

// Fills in the uniform set. Its entries are sorted by binding number, because vkCmdBindDescriptorSets takes dynamic
// offsets in that order. Returns false, after logging an error, if a block is empty or too large.
static bool _sg_pipeline_layout_add_blocks(_sg_pipeline_layout_t* layout, const _sg_gpu_t* gpu,
                                           const _sg_shader_t* shader, VkDescriptorType type) {
    const uint32_t max_size = _SG_MIN(gpu->limits.maxUniformBufferRange, (uint32_t)_SG_UNIFORM_CHUNK_SIZE);
    _sg_descriptor_set_layout_t* set = &layout->sets[_SG_UNIFORM_SET];
    for (int binding = 0; binding <= UINT8_MAX; binding++) {
        for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
            const _sg_shader_block_t* block = &shader->blocks[slot];
            // `desc_stage` is zero for a slot that the shader does not use.
            if (!block->param.desc_stage || block->push_constant || block->param.binding != binding) {
                continue;
            }
            if (block->size == 0 || block->size > max_size) {
                _SG_ERROR(gpu->context, SGX_LOGITEM_LIMIT_EXCEEDED,
                          "\"%s\" (uniform_blocks[%d]) has %u bytes, not 1 to %u", block->param.name, slot, block->size,
                          max_size);
                return false;
            }
            layout->block_entries[slot] = (uint8_t)set->count;
            _sg_descriptor_set_layout_add(set, &block->param, type);
        }
    }
    return true;
}

// Fills in the resource set, and records how the shader uses each view and sampler.
static void _sg_pipeline_layout_add_resources(_sg_pipeline_layout_t* layout, const _sg_shader_t* shader) {
    _sg_descriptor_set_layout_t* set = &layout->sets[_SG_RESOURCE_SET];
    SOKOL_ASSERT(set->count == 0); // a view's entry is its index in `view_slots`
    uint32_t integer_samplers = 0; // bit n: sampler slot n is used with an integer texture
    uint32_t float_samplers = 0;
    for (int i = 0; i < shader->view_count; i++) {
        const _sg_shader_view_t* view = &shader->views[shader->view_slots[i]];
        if (_sg_samples_integers(view)) {
            integer_samplers |= view->sampler_mask;
        } else {
            float_samplers |= view->sampler_mask;
        }
        layout->view_accesses[i] = _sg_view_access(view);
        _sg_descriptor_set_layout_add(set, &view->param, _sg_view_descriptor_type(view->type));
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        const int slot = shader->sampler_slots[i];
        if ((integer_samplers >> slot) & 1) {
            layout->sampler_uses[set->count] =
                (float_samplers >> slot) & 1 ? _SG_SAMPLER_FOR_BOTH : _SG_SAMPLER_FOR_INTEGERS;
        }
        _sg_descriptor_set_layout_add(set, &shader->samplers[slot].param, VK_DESCRIPTOR_TYPE_SAMPLER);
    }
}

_SG_END_COLD_CODE
