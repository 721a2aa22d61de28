// Reads the SPIR-V of each stage of a shader, and records in the shader what the code uses.
#pragma once

#include "gfx/core/resources.h"

_SG_BEGIN_SETUP_CODE

enum { _SG_UNIFORM_SET = 0, _SG_RESOURCE_SET = 1, _SG_ENTRY_NAME_SIZE = 32 };

typedef struct {
    sg_shader_stage stage;
    sg_range bytecode;
    char entry[_SG_ENTRY_NAME_SIZE];
    _sg_spirv_interface_t uses;
} _sg_stage_code_t;

typedef struct {
    int stage_count;
    _sg_stage_code_t stages[_SG_STAGE_COUNT];
} _sg_shader_code_t;

// The desc's element that has the resource's set and binding and is of its kind, or null.
static _SG_NOINLINE _sg_shader_element_t* _sg_shader_find_element(_sg_shader_t* shader,
                                                                  const _sg_spirv_resource_t* resource) {
    static const sg_view_type view_types[] = {SG_VIEWTYPE_INVALID,       SG_VIEWTYPE_INVALID,      SG_VIEWTYPE_TEXTURE,
                                              SG_VIEWTYPE_STORAGEBUFFER, SG_VIEWTYPE_STORAGEIMAGE, SG_VIEWTYPE_INVALID};
    if (resource->set != (resource->kind == _SG_SPIRV_UNIFORM_BLOCK ? _SG_UNIFORM_SET : _SG_RESOURCE_SET)) {
        return NULL;
    }
    for (int i = 0; resource->kind == _SG_SPIRV_UNIFORM_BLOCK && i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        _sg_shader_block_t* block = &shader->blocks[i];
        if (block->element.stage && !block->push_constant && block->element.binding == resource->binding) {
            return &block->element;
        }
    }
    for (int i = 0; resource->kind == _SG_SPIRV_SAMPLER && i < shader->sampler_count; i++) {
        _sg_shader_sampler_t* sampler = &shader->samplers[shader->sampler_slots[i]];
        if (sampler->element.binding == resource->binding) {
            return &sampler->element;
        }
    }
    for (int i = 0; i < shader->view_count; i++) {
        _sg_shader_view_t* view = &shader->views[shader->view_slots[i]];
        if (view->type == view_types[resource->kind] && view->element.binding == resource->binding) {
            return &view->element;
        }
    }
    return NULL;
}

// The slots of the samplers that the code samples a texture with.
static inline uint16_t _sg_shader_find_samplers(_sg_shader_t* shader, const _sg_spirv_interface_t* uses,
                                                const _sg_spirv_resource_t* texture) {
    uint16_t slots = 0;
    for (const _sg_spirv_resource_t* other = uses->resources; other < uses->resources + uses->resource_count; other++) {
        const bool partner = other->kind == _SG_SPIRV_SAMPLER && (other->origin & texture->partners);
        const _sg_shader_element_t* element = partner ? _sg_shader_find_element(shader, other) : NULL;
        if (element) {
            slots |= (uint16_t)(1u << ((const _sg_shader_sampler_t*)element - shader->samplers));
        }
    }
    return slots;
}

static inline void _sg_shader_learn_uses(_sg_shader_t* shader, sg_shader_stage stage,
                                         const _sg_spirv_interface_t* uses) {
    for (const _sg_spirv_resource_t* resource = uses->resources; resource < uses->resources + uses->resource_count;
         resource++) {
        _sg_shader_element_t* element = _sg_shader_find_element(shader, resource);
        if (!element) {
            continue;
        }
        element->stages |= _sg_stage_bit(stage);
        element->used = true;
        memcpy(element->name, resource->name, sizeof(element->name));
        if (resource->kind == _SG_SPIRV_TEXTURE) {
            ((_sg_shader_view_t*)element)->samplers |= _sg_shader_find_samplers(shader, uses, resource);
        }
    }
    for (uint32_t i = 0; i < uses->push_block_count; i++) {
        for (_sg_shader_block_t* block = shader->blocks; block < shader->blocks + SG_MAX_UNIFORMBLOCK_BINDSLOTS;
             block++) {
            if (block->push_constant && block->push_constant_offset == uses->push_blocks[i].offset) {
                memcpy(block->element.name, uses->push_blocks[i].name, sizeof(block->element.name));
            }
        }
    }
}

static _SG_NOINLINE void _sg_shader_read_stage(const _sg_context_t* context, _sg_shader_t* shader,
                                               _sg_shader_code_t* code, sg_shader_stage stage,
                                               const sg_shader_function* function) {
    _sg_stage_code_t* result = &code->stages[code->stage_count++];
    result->stage = stage;
    result->bytecode = function->bytecode;
    _sg_copy_text(result->entry, sizeof(result->entry), function->entry);
    _sg_spirv_read(context, function->bytecode, stage, result->entry, &result->uses);
    for (int i = 0; i < SGX_MAX_CONSTANTS; i++) {
        shader->constants[i] = result->uses.constants[i] ? result->uses.constants[i] : shader->constants[i];
    }
    for (int i = 0; stage == SG_SHADERSTAGE_VERTEX && i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        shader->inputs |= result->uses.input_types[i] ? 1u << i : 0;
    }
    _sg_shader_learn_uses(shader, stage, &result->uses);
}

// Reports nothing, so that validation has its say first; _sg_shader_check_code follows.
static inline void _sg_shader_read_code(const _sg_context_t* context, _sg_shader_t* shader, const sg_shader_desc* desc,
                                        _sg_shader_code_t* code) {
    for (const _sg_stage_info_t* info = _sg_stages; info < _sg_stages + _SG_STAGE_COUNT; info++) {
        if (shader->stages & _sg_stage_bit(info->stage)) {
            _sg_shader_read_stage(context, shader, code, info->stage, _sg_stage_function(desc, info));
        }
    }
}

// Where the last push constant block ends.
static inline uint32_t _sg_shader_push_constant_size(const _sg_shader_t* shader) {
    uint32_t end = 0;
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        if (shader->blocks[i].push_constant) {
            end = _SG_MAX(end, shader->blocks[i].push_constant_offset + shader->blocks[i].size);
        }
    }
    return end;
}

_SG_END_SETUP_CODE
