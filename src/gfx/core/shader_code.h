// Reflects the SPIR-V of each stage of a shader, and records how the code uses each of the shader's parameters.
//
// A parameter (`param`) is a uniform block, view or sampler that the shader desc declares. Its counterpart in the
// SPIR-V is the resource variable (`variable`) with the same descriptor set and binding. validate/always/shader_code.h
// checks that the two agree.
#pragma once

#include "gfx/core/resources.h"

_SG_BEGIN_COLD_CODE

// The descriptor set numbers that shader code must use.
enum {
    _SG_UNIFORM_SET = 0,  // uniform blocks
    _SG_RESOURCE_SET = 1, // views and samplers
};

enum { _SG_ENTRY_NAME_SIZE = 32 };

typedef struct {
    sg_shader_stage stage;
    sg_range bytecode; // points into the application's desc, so it is valid only while the shader is being created
    char entry[_SG_ENTRY_NAME_SIZE];
    _sg_spirv_reflection_t reflection;
} _sg_stage_code_t;

// The stages that a shader has, in the order in which they execute.
typedef struct {
    int stage_count;
    _sg_stage_code_t stages[_SG_STAGE_COUNT];
} _sg_shader_code_t;

// Returns the type of view that is bound to this kind of variable, or SG_VIEWTYPE_INVALID if it takes no view.
static inline sg_view_type _sg_variable_view_type(_sg_spirv_kind_t kind) {
    switch (kind) {
        case _SG_SPIRV_TEXTURE: return SG_VIEWTYPE_TEXTURE;
        case _SG_SPIRV_STORAGE_BUFFER: return SG_VIEWTYPE_STORAGEBUFFER;
        case _SG_SPIRV_STORAGE_IMAGE: return SG_VIEWTYPE_STORAGEIMAGE;
        default: return SG_VIEWTYPE_INVALID;
    }
}

// Returns the parameter with the variable's kind, set and binding, or null if the desc has none. The result can be cast
// to _sg_shader_block_t, _sg_shader_sampler_t or _sg_shader_view_t, according to the kind.
static _SG_NOINLINE _sg_shader_param_t* _sg_shader_find_param(_sg_shader_t* shader,
                                                              const _sg_spirv_resource_t* variable) {
    if (variable->set != (variable->kind == _SG_SPIRV_UNIFORM_BLOCK ? _SG_UNIFORM_SET : _SG_RESOURCE_SET)) {
        return NULL;
    }
    if (variable->kind == _SG_SPIRV_UNIFORM_BLOCK) {
        for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
            _sg_shader_block_t* block = &shader->blocks[slot];
            if (block->param.desc_stage && !block->push_constant && block->param.binding == variable->binding) {
                return &block->param;
            }
        }
    } else if (variable->kind == _SG_SPIRV_SAMPLER) {
        for (int i = 0; i < shader->sampler_count; i++) {
            _sg_shader_sampler_t* sampler = &shader->samplers[shader->sampler_slots[i]];
            if (sampler->param.binding == variable->binding) {
                return &sampler->param;
            }
        }
    } else {
        for (int i = 0; i < shader->view_count; i++) {
            _sg_shader_view_t* view = &shader->views[shader->view_slots[i]];
            if (view->type == _sg_variable_view_type(variable->kind) && view->param.binding == variable->binding) {
                return &view->param;
            }
        }
    }
    return NULL;
}

// Returns a mask of the sampler slots that the code samples `texture` with.
static inline uint16_t _sg_shader_find_samplers(_sg_shader_t* shader, const _sg_spirv_reflection_t* reflection,
                                                const _sg_spirv_resource_t* texture) {
    SOKOL_ASSERT(texture->kind == _SG_SPIRV_TEXTURE);
    uint16_t slots = 0;
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const _sg_spirv_resource_t* variable = &reflection->resources[i];
        if (variable->kind != _SG_SPIRV_SAMPLER || !(variable->mask_bit & texture->sampled_with)) {
            continue;
        }
        const _sg_shader_sampler_t* sampler = (const _sg_shader_sampler_t*)_sg_shader_find_param(shader, variable);
        if (sampler) {
            slots |= (uint16_t)(1u << (sampler - shader->samplers));
        }
    }
    return slots;
}

// Marks each parameter that this stage's code uses, and copies the parameter's name from the code.
static inline void _sg_shader_record_uses(_sg_shader_t* shader, const _sg_stage_code_t* code) {
    const _sg_spirv_reflection_t* reflection = &code->reflection;
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const _sg_spirv_resource_t* variable = &reflection->resources[i];
        _sg_shader_param_t* param = _sg_shader_find_param(shader, variable);
        if (!param) {
            continue;
        }
        param->stage_mask |= _sg_stage_bit(code->stage);
        param->used = true;
        memcpy(param->name, variable->name, sizeof(param->name));
        if (variable->kind == _SG_SPIRV_TEXTURE) {
            ((_sg_shader_view_t*)param)->sampler_mask |= _sg_shader_find_samplers(shader, reflection, variable);
        }
    }
    if (reflection->declares_push_constants) {
        shader->push_constant_stages |= _sg_stage_bit(code->stage);
    }
    for (uint32_t i = 0; i < reflection->push_block_count; i++) {
        for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
            _sg_shader_block_t* block = &shader->blocks[slot];
            if (block->push_constant && block->push_constant_offset == reflection->push_blocks[i].offset) {
                memcpy(block->param.name, reflection->push_blocks[i].name, sizeof(block->param.name));
            }
        }
    }
}

static _SG_NOINLINE void _sg_shader_read_stage(const _sg_context_t* context, _sg_shader_t* shader,
                                               _sg_stage_code_t* code, sg_shader_stage stage,
                                               const sg_shader_function* function) {
    const _sg_spirv_reflection_t* reflection = &code->reflection;
    code->stage = stage;
    code->bytecode = function->bytecode;
    _sg_copy_text(code->entry, sizeof(code->entry), function->entry);
    _sg_spirv_reflect_code(context, function->bytecode, stage, code->entry, &code->reflection);
    for (int id = 0; id < SGX_MAX_CONSTANTS; id++) {
        if (reflection->constants[id]) {
            shader->constants[id] = reflection->constants[id];
        }
    }
    if (stage == SG_SHADERSTAGE_VERTEX) {
        for (int location = 0; location < SG_MAX_VERTEX_ATTRIBUTES; location++) {
            shader->input_mask |= reflection->input_types[location] ? 1u << location : 0;
        }
    }
    _sg_shader_record_uses(shader, code);
}

// Reflects every stage of `shader` into `code`, whose stage_count must be 0. Errors in the SPIR-V are only stored in
// each stage's reflection. _sg_guard_shader_code logs them later, after debug validation has logged the errors in the
// desc.
static inline void _sg_shader_read_code(const _sg_context_t* context, _sg_shader_t* shader, const sg_shader_desc* desc,
                                        _sg_shader_code_t* code) {
    SOKOL_ASSERT(code->stage_count == 0 && shader->stages);
    for (const _sg_stage_info_t* info = _sg_stages; info < _sg_stages + _SG_STAGE_COUNT; info++) {
        if (shader->stages & _sg_stage_bit(info->stage)) {
            _sg_stage_code_t* stage_code = &code->stages[code->stage_count++];
            _sg_shader_read_stage(context, shader, stage_code, info->stage, _sg_stage_function(desc, info));
        }
    }
}

// Returns how many views of this type are used by any of `stages`.
static inline int _sg_shader_count_views(const _sg_shader_t* shader, sg_view_type type, _sg_stage_mask_t stages) {
    int count = 0;
    for (int i = 0; i < shader->view_count; i++) {
        const _sg_shader_view_t* view = &shader->views[shader->view_slots[i]];
        count += view->type == type && (view->param.stage_mask & stages);
    }
    return count;
}

// Returns the size of the push constant range, which ends with the last uniform block that is a push constant.
static inline uint32_t _sg_shader_push_constant_size(const _sg_shader_t* shader) {
    uint32_t end = 0;
    for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
        const _sg_shader_block_t* block = &shader->blocks[slot];
        if (block->push_constant) {
            end = _SG_MAX(end, block->push_constant_offset + block->size);
        }
    }
    return end;
}

_SG_END_COLD_CODE
