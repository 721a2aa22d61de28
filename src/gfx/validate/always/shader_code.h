// Holds a shader desc to its SPIR-V, in every build, and learns from the code which resources two stages share.
#pragma once

#include "gfx/core/shader_corrections.h"
#include "gfx/core/spirv/reflect.h"

_SG_BEGIN_SETUP_CODE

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
static uint16_t _sg_shader_find_samplers(_sg_shader_t* shader, const _sg_spirv_interface_t* uses,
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

static void _sg_shader_learn_uses(_sg_shader_t* shader, sg_shader_stage stage, const _sg_spirv_interface_t* uses) {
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
static void _sg_shader_read_code(const _sg_context_t* context, _sg_shader_t* shader, const sg_shader_desc* desc,
                                 _sg_shader_code_t* code) {
    if (shader->compute) {
        _sg_shader_read_stage(context, shader, code, SG_SHADERSTAGE_COMPUTE, &desc->compute_func);
    } else {
        _sg_shader_read_stage(context, shader, code, SG_SHADERSTAGE_VERTEX, &desc->vertex_func);
        _sg_shader_read_stage(context, shader, code, SG_SHADERSTAGE_FRAGMENT, &desc->fragment_func);
    }
}

// The first resource of a stage that has the set and binding of `resource`, or null.
static _SG_NOINLINE const _sg_spirv_resource_t*
_sg_shader_find_use(const _sg_shader_code_t* code, sg_shader_stage stage, const _sg_spirv_resource_t* resource) {
    for (int i = 0; i < code->stage_count; i++) {
        const _sg_spirv_interface_t* uses = &code->stages[i].uses;
        for (uint32_t j = 0; code->stages[i].stage == stage && j < uses->resource_count; j++) {
            if (uses->resources[j].set == resource->set && uses->resources[j].binding == resource->binding) {
                return &uses->resources[j];
            }
        }
    }
    return NULL;
}

// How the desc falls short of a resource that the code uses, or null if it does not.
static const char* _sg_shader_mismatch(_sg_shader_t* shader, const _sg_shader_code_t* code, sg_shader_stage stage,
                                       const _sg_spirv_resource_t* resource) {
    const _sg_shader_element_t* element = _sg_shader_find_element(shader, resource);
    if (!element) {
        return "the desc has no such element";
    }
    const _sg_spirv_resource_t* first = _sg_shader_find_use(code, element->stage, resource);
    if (!first) {
        return "the desc gives it to a stage that does not use it";
    }
    if (first->number_type != resource->number_type || first->image_format != resource->image_format) {
        return "another declaration of that binding has another type";
    }
    if (resource->written && stage != SG_SHADERSTAGE_COMPUTE) {
        return "only a compute stage may write to it";
    }
    if (resource->image_format && resource->kind == _SG_SPIRV_STORAGE_IMAGE &&
        _sg_spirv_pixel_format(resource->image_format) == SG_PIXELFORMAT_NONE) {
        return "no sg_pixel_format is its format";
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

static const char* _sg_resource_kind_name(_sg_spirv_kind_t kind) {
    static const char* const names[] = {
        "combined sampler or resource array", "uniform block", "texture", "storage buffer", "storage image", "sampler"};
    return _SG_ROW(names, kind);
}

// The desc has an element for each resource of the stage.
static _SG_NOINLINE bool _sg_shader_check_sizes(const _sg_context_t* context, _sg_shader_t* shader,
                                                sg_shader_stage stage, const _sg_spirv_interface_t* uses) {
    if (uses->push_constant_size > _sg_shader_push_constant_size(shader)) {
        _SG_ERROR(context, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                  "the %s stage reads %u bytes of push constants, the desc has %u", _sg_stage_name(stage),
                  uses->push_constant_size, _sg_shader_push_constant_size(shader));
        return false;
    }
    for (const _sg_spirv_resource_t* resource = uses->resources; resource < uses->resources + uses->resource_count;
         resource++) {
        if (resource->kind != _SG_SPIRV_UNIFORM_BLOCK) {
            continue;
        }
        const _sg_shader_block_t* block = (const _sg_shader_block_t*)_sg_shader_find_element(shader, resource);
        SOKOL_ASSERT(block);
        if (block->size < resource->size) {
            _SG_ERROR(context, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                      "the %s stage reads %u bytes of the uniform block \"%s\", and uniform_blocks[%d].size is %u",
                      _sg_stage_name(stage), resource->size, resource->name, (int)(block - shader->blocks),
                      block->size);
            return false;
        }
    }
    return true;
}

// Corrects the stage's samplers, or else its views.
static _SG_NOINLINE void _sg_shader_correct(const _sg_context_t* context, _sg_shader_t* shader,
                                            const _sg_spirv_interface_t* uses, bool samplers) {
    for (const _sg_spirv_resource_t* resource = uses->resources; resource < uses->resources + uses->resource_count;
         resource++) {
        if (resource->kind == _SG_SPIRV_UNIFORM_BLOCK || (resource->kind == _SG_SPIRV_SAMPLER) != samplers) {
            continue;
        }
        _sg_shader_element_t* element = _sg_shader_find_element(shader, resource);
        for (;;) {
            const _sg_correction_t correction =
                samplers ? _sg_correct_sampler(shader, (_sg_shader_sampler_t*)element, resource)
                         : _sg_correct_view(shader, (_sg_shader_view_t*)element, resource);
            if (!correction.member) {
                break;
            }
            element->corrected = true;
            if (correction.harmless) {
                continue;
            }
            _SG_WARN(context, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                     "the %s \"%s\" has %s %s in the desc, and is treated as %s, as the code demands",
                     _sg_resource_kind_name(resource->kind), resource->name, correction.member, correction.claim,
                     correction.fact);
        }
    }
}

// What the desc need not get right: none of these changes what a correct program sees.
static void _sg_shader_relax(const _sg_context_t* context, _sg_shader_t* shader, const _sg_shader_code_t* code) {
    for (int i = 0; !shader->compute && i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        const sg_shader_attr_base_type in_code = code->stages[0].uses.input_types[i];
        if (in_code && shader->attr_types[i] && shader->attr_types[i] != in_code) {
            _SG_WARN(context, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                     "attrs[%d].base_type is not that of the code's input, and is ignored", i);
            shader->attr_types[i] = SG_SHADERATTRBASETYPE_UNDEFINED;
        }
    }
    uint32_t paired = 0;
    for (int i = 0; i < SG_MAX_TEXTURE_SAMPLER_PAIRS; i++) {
        paired |= shader->pairs[i].stage && shader->pairs[i].view_slot < SG_MAX_VIEW_BINDSLOTS
                      ? 1u << shader->pairs[i].view_slot
                      : 0;
    }
    for (int slot = 0; slot < SG_MAX_VIEW_BINDSLOTS; slot++) {
        _sg_shader_view_t* view = &shader->views[slot];
        if (view->sample_type == SG_IMAGESAMPLETYPE_FLOAT && view->element.used && !view->samplers &&
            !((paired >> slot) & 1)) {
            view->sample_type = SG_IMAGESAMPLETYPE_UNFILTERABLE_FLOAT; // texelFetch does not filter
        }
    }
}

static bool _sg_shader_check_stage_code(const _sg_context_t* context, _sg_shader_t* shader,
                                        const _sg_shader_code_t* code, const _sg_stage_code_t* stage) {
    const _sg_spirv_interface_t* uses = &stage->uses;
    for (const _sg_spirv_resource_t* resource = uses->resources; resource < uses->resources + uses->resource_count;
         resource++) {
        const char* mismatch = _sg_shader_mismatch(shader, code, stage->stage, resource);
        if (mismatch) {
            _SG_ERROR(context, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                      "the %s stage uses the %s \"%s\" at set %u, binding %u, and %s", _sg_stage_name(stage->stage),
                      _sg_resource_kind_name(resource->kind), resource->name, resource->set, resource->binding,
                      mismatch);
            return false;
        }
    }
    return _sg_shader_check_sizes(context, shader, stage->stage, uses);
}

// False, with an error, if the code is unusable or the desc falls short of it. What else the desc has wrong is
// corrected, with a warning.
static bool _sg_shader_check_code(const _sg_context_t* context, _sg_shader_t* shader, const _sg_shader_code_t* code) {
    const _sg_stage_code_t* end = code->stages + code->stage_count;
    for (const _sg_stage_code_t* stage = code->stages; stage < end; stage++) {
        if (stage->uses.problem) {
            _SG_ERROR(context, SGX_LOGITEM_SHADER_BYTECODE_INVALID, "%s stage, entry \"%s\", %llu bytes: %s",
                      _sg_stage_name(stage->stage), stage->entry, (unsigned long long)stage->bytecode.size,
                      stage->uses.problem);
            return false;
        }
    }
    for (const _sg_stage_code_t* stage = code->stages; stage < end; stage++) {
        if (!_sg_shader_check_stage_code(context, shader, code, stage)) {
            return false;
        }
    }
    for (const _sg_stage_code_t* stage = code->stages; stage < end; stage++) {
        _sg_shader_correct(context, shader, &stage->uses, false);
        _sg_shader_correct(context, shader, &stage->uses, true);
    }
    _sg_shader_relax(context, shader, code);
    return true;
}

_SG_END_SETUP_CODE
