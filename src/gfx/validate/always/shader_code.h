// Holds a shader desc to its SPIR-V, in every build, and learns from the code which resources two stages share.
#pragma once

#include "gfx/core/shader_code.h"
#include "gfx/core/shader_corrections.h"

_SG_BEGIN_SETUP_CODE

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
    for (int i = 0; code->stages[0].stage == SG_SHADERSTAGE_VERTEX && i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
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
