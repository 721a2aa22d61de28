// Specializes a shader for one pipeline. The pipeline's specialization constants are applied, the sizes that depend on
// them are checked again, and stages are patched where they do not match the vertex layout, the primitive type, each
// other or the attachments.
#pragma once

#include "gfx/validate/always/linkage.h"
#include "gfx/vk/pipelines/shader.h"

_SG_BEGIN_COLD_CODE

// A shader's stages, as one pipeline uses them. The struct exists only while a pipeline is being created. It contains
// pointers to its own members, so it must not be copied.
typedef struct {
    VkPipelineLayout layout;
    uint32_t stage_count;
    VkPipelineShaderStageCreateInfo stages[_SG_STAGE_COUNT];
    VkSpecializationInfo constants;
    VkSpecializationMapEntry constant_entries[SGX_MAX_CONSTANTS];
    uint32_t constant_values[SGX_MAX_CONSTANTS];

    // In the same order as `stages`.
    _sg_spirv_t parsed[_SG_STAGE_COUNT];
    VkShaderModule patched_modules[_SG_STAGE_COUNT]; // VK_NULL_HANDLE where the shader's own module is used

    _sg_linkage_t linkage; // graphics only: how the stages' inputs and outputs match the pipeline
} _sg_specialized_shader_t;

// Fills the VkSpecializationInfo with the constants that the pipeline sets and the shader declares.
static void _sg_specialize_constants(_sg_specialized_shader_t* specialized, const _sg_shader_t* shader,
                                     const sgx_constant* constants) {
    uint32_t count = 0;
    for (uint32_t id = 0; id < SGX_MAX_CONSTANTS; id++) {
        if (constants[id].set && shader->constants[id]) {
            VkSpecializationMapEntry* entry = &specialized->constant_entries[count];
            entry->constantID = id;
            entry->offset = count * (uint32_t)sizeof(uint32_t);
            entry->size = sizeof(uint32_t);
            _sg_encode_constant(shader->constants[id], constants[id].value, &specialized->constant_values[count]);
            count++;
        }
    }
    specialized->constants.mapEntryCount = count;
    specialized->constants.pMapEntries = specialized->constant_entries;
    specialized->constants.dataSize = count * sizeof(uint32_t);
    specialized->constants.pData = specialized->constant_values;
}

// Returns whether stage number `index` must write gl_PointSize. Without the maintenance5 feature, the last stage before
// rasterization must do so when points are drawn (VUID-VkGraphicsPipelineCreateInfo-topology-08773).
static bool _sg_stage_needs_point_size(const _sg_shader_object_t* shader, const sg_pipeline_desc* desc,
                                       uint32_t index) {
    const bool precedes_rasterization =
        index + 1 < shader->stage_count && shader->stages[index + 1].stage == SG_SHADERSTAGE_FRAGMENT;
    return precedes_rasterization && desc->primitive_type == SG_PRIMITIVETYPE_POINTS;
}

// Describes stage number `index` for Vulkan. Then parses it again, now that its constants have values, and checks the
// sizes that depend on them.
static bool _sg_specialize_stage(_sg_specialized_shader_t* specialized, const _sg_gpu_t* gpu, _sg_shader_t* shader,
                                 const sg_pipeline_desc* desc, uint32_t index) {
    const _sg_shader_object_t* object = _sg_shader_object(shader);
    SOKOL_ASSERT(index < object->stage_count);
    const _sg_shader_stage_t* source = &object->stages[index];
    VkPipelineShaderStageCreateInfo* info = &specialized->stages[index];
    info->sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO;
    info->stage = _sg_vk_stage(source->stage);
    info->module = source->module;
    info->pName = source->entry;
    info->pSpecializationInfo = specialized->constants.mapEntryCount > 0 ? &specialized->constants : NULL;

    _sg_spirv_t* module = &specialized->parsed[index];
    const char* error =
        _sg_spirv_open(gpu->context, module, source->code, source->stage, source->entry, desc->ext.constants);
    if (error) {
        return false; // the same code has been parsed before, so this is a failed allocation, which has been logged
    }
    if (module->empty_array) {
        const uint32_t length_at = module->ids[module->empty_array].definition + _SG_WORD_ELEMENT_COUNT;
        _SG_ERROR(gpu->context, SGX_LOGITEM_CONSTANT_VALUE, "%s stage: the constants give an array the length %d",
                  _sg_stage_name(source->stage), (int)_sg_spirv_id_at(module, length_at)->value);
        return false;
    }
    _sg_spirv_reflection_t reflection;
    _sg_spirv_reflect(module, &reflection);
    if (_sg_stage_needs_point_size(object, desc, index) && !reflection.has_point_size) {
        reflection.output_components++; // _sg_patch_stage will add this output
    }
    if (!_sg_guard_shader_block_sizes(gpu->context, shader, source->stage, &reflection)) {
        return false;
    }
    return _sg_guard_stage_device_limits(gpu, source->stage, &reflection);
}

// Replaces the module of stage number `index` with a patched one.
static bool _sg_patch_stage(_sg_specialized_shader_t* specialized, const _sg_gpu_t* gpu, uint32_t index,
                            bool sets_point_size) {
    SOKOL_ASSERT(index < specialized->stage_count && !specialized->patched_modules[index]);
    const sg_range code = _sg_spirv_patch(gpu->context, &specialized->parsed[index], sets_point_size);
    if (!code.ptr) {
        return false;
    }
    const bool created = _sg_create_shader_module(gpu, code, &specialized->patched_modules[index]);
    _sg_free(gpu->context, (void*)code.ptr);
    specialized->stages[index].module = specialized->patched_modules[index];
    return created;
}

// Specializes the pipeline's shader into `specialized`, which must be all zero. On failure, logs an error and returns
// false. In either case the caller must call _sg_specialized_shader_destroy.
static bool _sg_specialized_shader_create(_sg_specialized_shader_t* specialized, const _sg_gpu_t* gpu,
                                          const _sg_pipeline_t* pipeline) {
    _sg_shader_t* shader = _sg_pipeline_shader(pipeline);
    SOKOL_ASSERT(shader && specialized->stage_count == 0);
    const _sg_shader_object_t* object = _sg_shader_object(shader);
    const sg_pipeline_desc* desc = &pipeline->desc;
    specialized->layout = object->layout.handle;
    specialized->stage_count = object->stage_count;
    _sg_specialize_constants(specialized, shader, desc->ext.constants);
    for (uint32_t i = 0; i < object->stage_count; i++) {
        if (!_sg_specialize_stage(specialized, gpu, shader, desc, i)) {
            return false;
        }
    }
    if (shader->pipeline_kind != _SG_PIPELINE_KIND_GRAPHICS) {
        return true;
    }

    _sg_linkage_t* linkage = &specialized->linkage;
    linkage->context = gpu->context;
    linkage->desc = desc;
    linkage->modules = specialized->parsed;
    linkage->module_count = object->stage_count;
    if (!_sg_link(linkage)) {
        return false;
    }
    for (uint32_t i = 0; i < object->stage_count; i++) {
        const bool sets_point_size = _sg_stage_needs_point_size(object, desc, i);
        if (!sets_point_size && !(linkage->stages_to_patch & _sg_stage_bit(object->stages[i].stage))) {
            continue;
        }
        if (!_sg_patch_stage(specialized, gpu, i, sets_point_size)) {
            return false;
        }
    }
    return true;
}

// Vulkan allows a shader module to be destroyed as soon as the pipelines that use it have been created.
static void _sg_specialized_shader_destroy(_sg_specialized_shader_t* specialized, const _sg_gpu_t* gpu) {
    for (uint32_t i = 0; i < specialized->stage_count; i++) {
        if (specialized->patched_modules[i]) {
            gpu->vk.vkDestroyShaderModule(gpu->device, specialized->patched_modules[i], NULL);
        }
        _sg_spirv_close(gpu->context, &specialized->parsed[i]);
    }
}

_SG_END_COLD_CODE
