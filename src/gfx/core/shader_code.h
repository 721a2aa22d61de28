// Holds a shader desc to its SPIR-V, in every build, and learns from the code which resources two stages share.
#pragma once

#include "gfx/core/resources.h"
#include "gfx/core/spirv.h"

enum { _SG_UNIFORM_SET = 0, _SG_RESOURCE_SET = 1, _SG_MAX_STAGES = 2, _SG_ENTRY_NAME_SIZE = 32 };

typedef struct {
    sg_shader_stage stage;
    sg_range bytecode;
    char entry[_SG_ENTRY_NAME_SIZE];
    _sg_spirv_interface_t uses;
} _sg_stage_code_t;

typedef struct {
    int stage_count;
    _sg_stage_code_t stages[_SG_MAX_STAGES];
} _sg_shader_code_t;

static const char* _sg_stage_name(sg_shader_stage stage) {
    static const char* const names[] = {"unknown", "vertex", "fragment", "compute"};
    return _SG_ROW(names, stage);
}

// The desc's element that has the resource's set and binding and is of its kind, or null.
static _sg_shader_element_t* _sg_shader_find_element(_sg_shader_t* shader, const _sg_spirv_resource_t* resource) {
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

static void _sg_shader_read_stage(const _sg_host_t* host, _sg_shader_t* shader, _sg_shader_code_t* code,
                                  sg_shader_stage stage, const sg_shader_function* function) {
    _sg_stage_code_t* result = &code->stages[code->stage_count++];
    result->stage = stage;
    result->bytecode = function->bytecode;
    _sg_copy_text(result->entry, sizeof(result->entry), function->entry);
    _sg_spirv_read(host, function->bytecode, stage, result->entry, &result->uses);
    for (int i = 0; i < SGX_MAX_CONSTANTS; i++) {
        shader->constants[i] = result->uses.constants[i] ? result->uses.constants[i] : shader->constants[i];
    }

    for (uint32_t i = 0; i < result->uses.resource_count; i++) {
        _sg_shader_element_t* element = _sg_shader_find_element(shader, &result->uses.resources[i]);
        if (element) {
            element->stages |= _sg_stage_bit(stage);
            memcpy(element->name, result->uses.resources[i].name, sizeof(element->name));
        }
    }
}

// Reports nothing, so that validation has its say first; _sg_shader_check_code follows.
static void _sg_shader_read_code(const _sg_host_t* host, _sg_shader_t* shader, const sg_shader_desc* desc,
                                 _sg_shader_code_t* code) {
    if (shader->compute) {
        _sg_shader_read_stage(host, shader, code, SG_SHADERSTAGE_COMPUTE, &desc->compute_func);
    } else {
        _sg_shader_read_stage(host, shader, code, SG_SHADERSTAGE_VERTEX, &desc->vertex_func);
        _sg_shader_read_stage(host, shader, code, SG_SHADERSTAGE_FRAGMENT, &desc->fragment_func);
    }
}

static bool _sg_shader_stage_uses(const _sg_shader_code_t* code, sg_shader_stage stage,
                                  const _sg_spirv_resource_t* resource) {
    for (int i = 0; i < code->stage_count; i++) {
        const _sg_spirv_interface_t* uses = &code->stages[i].uses;
        for (uint32_t j = 0; code->stages[i].stage == stage && j < uses->resource_count; j++) {
            if (uses->resources[j].set == resource->set && uses->resources[j].binding == resource->binding) {
                return true;
            }
        }
    }
    return false;
}

// How the desc falls short of a resource that the code uses, or null if it does not.
static const char* _sg_shader_mismatch(_sg_shader_t* shader, const _sg_shader_code_t* code,
                                       const _sg_spirv_resource_t* resource) {
    const _sg_shader_element_t* element = _sg_shader_find_element(shader, resource);
    if (!element) {
        return "the desc has no such element";
    }
    if (!_sg_shader_stage_uses(code, element->stage, resource)) {
        return "the desc gives it to a stage that does not use it";
    }
    if (resource->kind == _SG_SPIRV_UNIFORM_BLOCK && ((const _sg_shader_block_t*)element)->size < resource->size) {
        return "the desc's size is too small for it";
    }
    if (resource->kind == _SG_SPIRV_TEXTURE || resource->kind == _SG_SPIRV_STORAGE_IMAGE) {
        const _sg_shader_view_t* view = (const _sg_shader_view_t*)element;
        if (view->image_type != resource->image_type || view->multisampled != resource->multisampled) {
            return "the desc's image_type or multisampled differs";
        }
    }
    return NULL;
}

// Where the last push constant block ends.
static uint32_t _sg_shader_push_constant_size(const _sg_shader_t* shader) {
    uint32_t end = 0;
    for (int i = 0; i < SG_MAX_UNIFORMBLOCK_BINDSLOTS; i++) {
        if (shader->blocks[i].push_constant) {
            end = _SG_MAX(end, shader->blocks[i].push_constant_offset + shader->blocks[i].size);
        }
    }
    return end;
}

static bool _sg_shader_check_code(const _sg_host_t* host, _sg_shader_t* shader, const _sg_shader_code_t* code) {
    static const char* const kinds[] = {
        "combined sampler or resource array", "uniform block", "texture", "storage buffer", "storage image", "sampler"};
    for (int i = 0; i < code->stage_count; i++) {
        const _sg_stage_code_t* stage = &code->stages[i];
        if (stage->uses.problem) {
            return _SG_FAIL(host, SGX_LOGITEM_SHADER_BYTECODE_INVALID, "%s stage, entry \"%s\", %llu bytes: %s",
                            _sg_stage_name(stage->stage), stage->entry, (unsigned long long)stage->bytecode.size,
                            stage->uses.problem);
        }
    }
    for (int i = 0; i < code->stage_count; i++) {
        const _sg_spirv_interface_t* uses = &code->stages[i].uses;
        const char* stage_name = _sg_stage_name(code->stages[i].stage);
        if (uses->push_constant_size > _sg_shader_push_constant_size(shader)) {
            return _SG_FAIL(host, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                            "the %s stage reads %u bytes of push constants, the desc has %u", stage_name,
                            uses->push_constant_size, _sg_shader_push_constant_size(shader));
        }
        for (uint32_t j = 0; j < uses->resource_count; j++) {
            const _sg_spirv_resource_t* resource = &uses->resources[j];
            const char* mismatch = _sg_shader_mismatch(shader, code, resource);
            if (mismatch) {
                return _SG_FAIL(host, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                                "the %s stage uses a %s at set %u, binding %u, and %s", stage_name,
                                kinds[resource->kind], resource->set, resource->binding, mismatch);
            }
        }
    }
    return true;
}
