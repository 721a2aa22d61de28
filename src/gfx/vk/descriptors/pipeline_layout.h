// Creates and destroys a shader's VkDescriptorSetLayouts and VkPipelineLayout. layout.h decides what goes into them.
#pragma once

#include "gfx/vk/descriptors/binding_path.h"

_SG_BEGIN_COLD_CODE

static bool _sg_descriptor_set_layout_create(_sg_descriptor_set_layout_t* set, _sg_gpu_t* gpu) {
    _SAKER_VK_STRUCT(VkDescriptorSetLayoutCreateInfo, info, DESCRIPTOR_SET_LAYOUT_CREATE_INFO);
    info.flags = _sg_binding_path_info(gpu).set_layout_flags;
    info.bindingCount = set->count;
    info.pBindings = set->entries;
    VkDescriptorSetLayout handle;
    const VkResult result = gpu->vk.vkCreateDescriptorSetLayout(gpu->device, &info, NULL, &handle);
    if (!_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_DESCRIPTOR_SET_LAYOUT_FAILED)) {
        return false;
    }
    set->handle = handle;
    set->id = _sg_gpu_new_id(gpu);
    _sg_binding_path_finish_set_layout(gpu, set);
    return true;
}

// Fills in a zeroed `layout` for a shader. Returns false after logging an error; the caller must then still call
// _sg_pipeline_layout_destroy.
static bool _sg_pipeline_layout_create(_sg_pipeline_layout_t* layout, _sg_gpu_t* gpu, const _sg_shader_t* shader) {
    SOKOL_ASSERT(!layout->handle);
    layout->bind_point = _sg_vk_bind_point(shader->pipeline_kind);
    // Drivers send push constants to every stage that is named, so name only those that must be: the stages that
    // declare a block, even an unused one (VUID-VkGraphicsPipelineCreateInfo-layout-07987). A desc may have a block
    // that no stage declares, but a range needs a stage (VUID-VkPushConstantRange-stageFlags-requiredbitmask).
    layout->push_constant_stages =
        _sg_vk_shader_stages(shader->push_constant_stages ? shader->push_constant_stages : shader->stages);
    _sg_pipeline_layout_add_resources(layout, shader);
    if (!_sg_pipeline_layout_add_blocks(layout, gpu, shader, _sg_binding_path_info(gpu).uniform_block_type)) {
        return false;
    }

    VkDescriptorSetLayout set_handles[_SG_SET_COUNT];
    for (int i = 0; i < _SG_SET_COUNT; i++) {
        _sg_descriptor_set_layout_t* set = &layout->sets[i];
        if (!_sg_descriptor_set_layout_create(set, gpu)) {
            return false;
        }
        set_handles[i] = set->handle;
        layout->total_set_bytes += set->size;
        layout->used_sets |= set->count > 0 ? 1u << i : 0;
    }

    _SG_ZEROED(VkPushConstantRange, push_constants);
    push_constants.stageFlags = layout->push_constant_stages;
    push_constants.size = _sg_shader_push_constant_size(shader);
    _SAKER_VK_STRUCT(VkPipelineLayoutCreateInfo, info, PIPELINE_LAYOUT_CREATE_INFO);
    info.setLayoutCount = _SG_SET_COUNT;
    info.pSetLayouts = set_handles;
    info.pushConstantRangeCount = push_constants.size > 0 ? 1 : 0;
    info.pPushConstantRanges = &push_constants;
    VkPipelineLayout handle;
    const VkResult result = gpu->vk.vkCreatePipelineLayout(gpu->device, &info, NULL, &handle);
    if (!_sg_gpu_check(gpu, result, SG_LOGITEM_VULKAN_CREATE_PIPELINE_LAYOUT_FAILED)) {
        return false;
    }
    layout->handle = handle;
    return true;
}

// Destroys a layout, which may be zeroed or only partly created.
static void _sg_pipeline_layout_destroy(_sg_pipeline_layout_t* layout, const _sg_gpu_t* gpu) {
    if (layout->handle) {
        gpu->vk.vkDestroyPipelineLayout(gpu->device, layout->handle, NULL);
    }
    for (int i = 0; i < _SG_SET_COUNT; i++) {
        if (layout->sets[i].handle) {
            gpu->vk.vkDestroyDescriptorSetLayout(gpu->device, layout->sets[i].handle, NULL);
        }
    }
}

_SG_END_COLD_CODE
