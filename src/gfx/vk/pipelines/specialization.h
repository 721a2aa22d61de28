// Program: a shader's stages as one pipeline needs them, with its specialization constants applied and checked, and
// patched where the code does not fit the pipeline's attributes, primitives or attachments.
#pragma once

#include "gfx/validate/always/linkage.h"
#include "gfx/vk/pipelines/shader.h"

_SG_BEGIN_SETUP_CODE

// It points into itself, so it must not be moved.
typedef struct {
    VkPipelineLayout layout;
    VkPipelineCache cache;
    uint32_t count;
    VkPipelineShaderStageCreateInfo stages[_SG_STAGE_COUNT];
    VkSpecializationInfo constants;
    VkSpecializationMapEntry entries[SGX_MAX_CONSTANTS];
    uint32_t words[SGX_MAX_CONSTANTS];

    _sg_spirv_t modules[_SG_STAGE_COUNT];
    VkShaderModule patched[_SG_STAGE_COUNT];
    _sg_linkage_t linkage; // of a render pipeline
} _sg_program_t;

static void _sg_program_specialize(_sg_program_t* program, const _sg_shader_t* shader, const sgx_constant* constants) {
    uint32_t count = 0;
    for (uint32_t id = 0; id < SGX_MAX_CONSTANTS; id++) {
        if (constants[id].set && shader->constants[id]) {
            const VkSpecializationMapEntry entry = {id, count * (uint32_t)sizeof(uint32_t), sizeof(uint32_t)};
            _sg_constant_word(shader->constants[id], constants[id].value, &program->words[count]);
            program->entries[count++] = entry;
        }
    }
    const VkSpecializationInfo info = {count, program->entries, count * sizeof(uint32_t), program->words};
    const _sg_shader_object_t* object = _sg_shader_object(shader);
    program->constants = info;
    program->layout = object->layout.handle;
    program->count = object->stage_count;
    for (uint32_t i = 0; i < object->stage_count; i++) {
        program->stages[i] = object->stages[i];
        program->stages[i].pSpecializationInfo = count > 0 ? &program->constants : NULL;
    }
}

// Reads a stage again, now that its constants are known, and checks the sizes that they decide.
static bool _sg_program_read_stage(_sg_program_t* program, const _sg_gpu_t* gpu, const _sg_pipeline_t* pipeline,
                                   uint32_t index) {
    _sg_shader_t* shader = _sg_pipeline_shader(pipeline);
    const _sg_shader_object_t* object = _sg_shader_object(shader);
    const sg_shader_stage stage = object->stage_ids[index];
    _sg_spirv_t* module = &program->modules[index];
    if (_sg_spirv_open(gpu->context, module, object->code[index], stage, object->entries[index],
                       pipeline->desc.ext.constants)) {
        return false; // for lack of memory, which has been logged
    }
    if (module->empty_array) {
        _SG_ERROR(gpu->context, SGX_LOGITEM_CONSTANT_VALUE, "%s stage: the constants give an array the length %d",
                  _sg_stage_name(stage),
                  (int)_sg_spirv_id(module, module->ids[module->empty_array].definition + 3)->value);
        return false;
    }
    _sg_spirv_interface_t uses;
    _sg_spirv_reflect(module, &uses);
    if (stage == SG_SHADERSTAGE_VERTEX && pipeline->desc.primitive_type == SG_PRIMITIVETYPE_POINTS &&
        !uses.has_point_size) {
        uses.output_components++; // the patch adds it
    }
    return _sg_shader_check_sizes(gpu->context, shader, stage, &uses) && _sg_check_stage_limits(gpu, stage, &uses);
}

static bool _sg_program_patch(_sg_program_t* program, const _sg_gpu_t* gpu, uint32_t index, bool sets_point_size) {
    const sg_range code = _sg_spirv_patch(gpu->context, &program->modules[index], sets_point_size);
    const bool created = code.ptr && _sg_create_shader_module(gpu, code, &program->patched[index]);
    _sg_free(gpu->context, (void*)code.ptr);
    program->stages[index].module = program->patched[index];
    return created;
}

// `program` is all zero. After a failure, which is logged, it must still be destroyed.
static bool _sg_program_create(_sg_program_t* program, const _sg_gpu_t* gpu, const _sg_pipeline_t* pipeline) {
    const sg_pipeline_desc* desc = &pipeline->desc;
    _sg_program_specialize(program, _sg_pipeline_shader(pipeline), desc->ext.constants);
    for (uint32_t i = 0; i < program->count; i++) {
        if (!_sg_program_read_stage(program, gpu, pipeline, i)) {
            return false;
        }
    }
    if (desc->compute) {
        return true;
    }

    _sg_linkage_t* linkage = &program->linkage;
    linkage->context = gpu->context;
    linkage->desc = desc;
    linkage->vertex = &program->modules[0];
    linkage->fragment = &program->modules[1];
    if (!_sg_link(linkage)) {
        return false;
    }
    // Without maintenance5, points need a size (VUID-VkGraphicsPipelineCreateInfo-topology-08773).
    const bool points = desc->primitive_type == SG_PRIMITIVETYPE_POINTS;
    if ((points || linkage->patches_vertex) && !_sg_program_patch(program, gpu, 0, points)) {
        return false;
    }
    return !linkage->patches_fragment || _sg_program_patch(program, gpu, 1, false);
}

// A pipeline does not need its modules once it is made.
static void _sg_program_destroy(_sg_program_t* program, const _sg_gpu_t* gpu) {
    for (int i = 0; i < _SG_STAGE_COUNT; i++) {
        if (program->patched[i]) {
            gpu->vk.vkDestroyShaderModule(gpu->device, program->patched[i], NULL);
        }
        _sg_spirv_close(gpu->context, &program->modules[i]);
    }
}

_SG_END_SETUP_CODE
