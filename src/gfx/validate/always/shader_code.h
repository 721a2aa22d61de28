// Always-on checks that a shader desc agrees with the shader's SPIR-V. A mismatch that would be invalid Vulkan fails
// the shader. Where the SPIR-V shows what the desc should have said, the desc is corrected, with a warning.
//
// A parameter (`param`) is a uniform block, view or sampler that the desc declares. A `variable` is its counterpart in
// the SPIR-V, with the same descriptor set and binding.
#pragma once

#include "gfx/core/shader_code.h"
#include "gfx/core/shader_corrections.h"

_SG_BEGIN_COLD_CODE

static inline const char* _sg_variable_kind_name(_sg_spirv_kind_t kind) {
    switch (kind) {
        case _SG_SPIRV_UNIFORM_BLOCK: return "uniform block";
        case _SG_SPIRV_TEXTURE: return "texture";
        case _SG_SPIRV_STORAGE_BUFFER: return "storage buffer";
        case _SG_SPIRV_STORAGE_IMAGE: return "storage image";
        case _SG_SPIRV_SAMPLER: return "sampler";
        default: return "combined sampler or resource array";
    }
}

// Returns the first resource variable of `stage` that has the same set and binding as `variable`, or null.
static _SG_NOINLINE const _sg_spirv_resource_t*
_sg_shader_find_variable(const _sg_shader_code_t* code, sg_shader_stage stage, const _sg_spirv_resource_t* variable) {
    for (int i = 0; i < code->stage_count; i++) {
        if (code->stages[i].stage != stage) {
            continue;
        }
        const _sg_spirv_reflection_t* reflection = &code->stages[i].reflection;
        for (uint32_t j = 0; j < reflection->resource_count; j++) {
            const _sg_spirv_resource_t* candidate = &reflection->resources[j];
            if (candidate->set == variable->set && candidate->binding == variable->binding) {
                return candidate;
            }
        }
    }
    return NULL;
}

// Returns the reason why the desc cannot serve a resource variable that `stage` uses, or null if it can.
static const char* _sg_shader_find_mismatch(_sg_shader_t* shader, const _sg_shader_code_t* code, sg_shader_stage stage,
                                            const _sg_spirv_resource_t* variable) {
    const _sg_shader_param_t* param = _sg_shader_find_param(shader, variable);
    if (!param) {
        return "the desc has no such element";
    }
    const _sg_spirv_resource_t* in_desc_stage = _sg_shader_find_variable(code, param->desc_stage, variable);
    if (!in_desc_stage) {
        return "the desc gives it to a stage that does not use it";
    }
    if (in_desc_stage->number_type != variable->number_type || in_desc_stage->image_format != variable->image_format) {
        return "another declaration of that binding has another type";
    }
    if (variable->written && stage != SG_SHADERSTAGE_COMPUTE) {
        return "only a compute stage may write to it";
    }
    if (variable->image_format && variable->kind == _SG_SPIRV_STORAGE_IMAGE &&
        _sg_spirv_pixel_format(variable->image_format) == SG_PIXELFORMAT_NONE) {
        return "its format has no equivalent in sg_pixel_format";
    }
    if (variable->kind == _SG_SPIRV_TEXTURE || variable->kind == _SG_SPIRV_STORAGE_IMAGE) {
        const _sg_shader_view_t* view = (const _sg_shader_view_t*)param;
        if (view->image_type != variable->image_type || view->multisampled != variable->multisampled) {
            return "the desc's image_type or multisampled differs";
        }
    }
    return NULL;
}

// Checks that the stage reads no more push constants or uniform data than the desc provides; otherwise logs an error
// and returns false. The desc must have a parameter for each of the stage's resource variables.
static _SG_NOINLINE bool _sg_guard_shader_block_sizes(const _sg_context_t* context, _sg_shader_t* shader,
                                                      sg_shader_stage stage, const _sg_spirv_reflection_t* reflection) {
    const uint32_t push_constant_size = _sg_shader_push_constant_size(shader);
    if (reflection->push_constant_size > push_constant_size) {
        _SG_ERROR(context, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                  "the %s stage reads %u bytes of push constants, the desc has %u", _sg_stage_name(stage),
                  reflection->push_constant_size, push_constant_size);
        return false;
    }
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const _sg_spirv_resource_t* variable = &reflection->resources[i];
        if (variable->kind != _SG_SPIRV_UNIFORM_BLOCK) {
            continue;
        }
        const _sg_shader_block_t* block = (const _sg_shader_block_t*)_sg_shader_find_param(shader, variable);
        SOKOL_ASSERT(block);
        if (block->size < variable->size) {
            _SG_ERROR(context, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                      "the %s stage reads %u bytes of the uniform block \"%s\", and uniform_blocks[%d].size is %u",
                      _sg_stage_name(stage), variable->size, variable->name, (int)(block - shader->blocks),
                      block->size);
            return false;
        }
    }
    return true;
}

// Corrects the view or sampler that belongs to `variable`, and logs a warning for each member that was wrong.
static _SG_NOINLINE void _sg_shader_correct_param(const _sg_context_t* context, _sg_shader_t* shader,
                                                  const _sg_spirv_resource_t* variable) {
    _sg_shader_param_t* param = _sg_shader_find_param(shader, variable);
    SOKOL_ASSERT(param && variable->kind != _SG_SPIRV_UNIFORM_BLOCK);
    const bool is_sampler = variable->kind == _SG_SPIRV_SAMPLER;
    for (;;) {
        _sg_correction_t correction;
        int slot = 0;
        if (is_sampler) {
            _sg_shader_sampler_t* sampler = (_sg_shader_sampler_t*)param;
            slot = (int)(sampler - shader->samplers);
            correction = _sg_correct_sampler(shader, sampler, variable);
        } else {
            _sg_shader_view_t* view = (_sg_shader_view_t*)param;
            slot = (int)(view - shader->views);
            correction = _sg_correct_view(shader, view, variable);
        }
        if (!correction.member) {
            return;
        }
        param->corrected = true;
        if (!correction.silent) {
            _SG_WARN(context, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                     "%s \"%s\" (%s[%d]) has %s %s in the desc; the code requires %s, which is used instead",
                     _sg_variable_kind_name(variable->kind), variable->name, is_sampler ? "samplers" : "views", slot,
                     correction.member, correction.old_value, correction.new_value);
        }
    }
}

// Views are corrected first, because a sampler's type depends on the sample types of the textures that it samples.
static void _sg_shader_correct_stage(const _sg_context_t* context, _sg_shader_t* shader,
                                     const _sg_spirv_reflection_t* reflection) {
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        if (_sg_variable_view_type(reflection->resources[i].kind) != SG_VIEWTYPE_INVALID) {
            _sg_shader_correct_param(context, shader, &reflection->resources[i]);
        }
    }
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        if (reflection->resources[i].kind == _SG_SPIRV_SAMPLER) {
            _sg_shader_correct_param(context, shader, &reflection->resources[i]);
        }
    }
}

// Discards each attrs[].base_type that contradicts the vertex stage, so that it cannot reject a correct vertex format.
static void _sg_shader_correct_attr_types(const _sg_context_t* context, _sg_shader_t* shader,
                                          const _sg_spirv_reflection_t* vertex_stage) {
    for (int location = 0; location < SG_MAX_VERTEX_ATTRIBUTES; location++) {
        const sg_shader_attr_base_type code_type = vertex_stage->input_types[location];
        const sg_shader_attr_base_type desc_type = shader->attr_types[location];
        if (code_type && desc_type && desc_type != code_type) {
            _SG_WARN(context, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                     "attrs[%d].base_type differs from the type of the vertex input, and is ignored", location);
            shader->attr_types[location] = SG_SHADERATTRBASETYPE_UNDEFINED;
        }
    }
}

// texelFetch does not filter, so a FLOAT texture that has no sampler in the code or in the desc also accepts formats
// that cannot be filtered.
static void _sg_shader_relax_fetched_textures(_sg_shader_t* shader) {
    uint32_t paired_views = 0;
    for (int i = 0; i < SG_MAX_TEXTURE_SAMPLER_PAIRS; i++) {
        const _sg_shader_pair_t* pair = &shader->pairs[i];
        if (pair->stage != SG_SHADERSTAGE_NONE && pair->view_slot < SG_MAX_VIEW_BINDSLOTS) {
            paired_views |= 1u << pair->view_slot;
        }
    }
    for (int slot = 0; slot < SG_MAX_VIEW_BINDSLOTS; slot++) {
        _sg_shader_view_t* view = &shader->views[slot];
        const bool only_fetched = view->param.used && !view->sampler_mask && !(paired_views & (1u << slot));
        if (view->sample_type == SG_IMAGESAMPLETYPE_FLOAT && only_fetched) {
            view->sample_type = SG_IMAGESAMPLETYPE_UNFILTERABLE_FLOAT;
        }
    }
}

static bool _sg_guard_shader_variables(const _sg_context_t* context, _sg_shader_t* shader,
                                       const _sg_shader_code_t* code, const _sg_stage_code_t* stage) {
    const _sg_spirv_reflection_t* reflection = &stage->reflection;
    SOKOL_ASSERT(!reflection->error);
    for (uint32_t i = 0; i < reflection->resource_count; i++) {
        const _sg_spirv_resource_t* variable = &reflection->resources[i];
        const char* mismatch = _sg_shader_find_mismatch(shader, code, stage->stage, variable);
        if (mismatch) {
            _SG_ERROR(context, SGX_LOGITEM_SHADER_DESC_MISMATCH,
                      "the %s stage uses the %s \"%s\" at set %u, binding %u, and %s", _sg_stage_name(stage->stage),
                      _sg_variable_kind_name(variable->kind), variable->name, variable->set, variable->binding,
                      mismatch);
            return false;
        }
    }
    return _sg_guard_shader_block_sizes(context, shader, stage->stage, reflection);
}

// Checks `shader` against the code that _sg_shader_read_code has reflected. Logs an error and returns false if the code
// cannot be parsed, or if the desc does not provide what the code uses. Other mistakes in the desc are corrected in
// `shader`, with a warning.
static bool _sg_guard_shader_code(const _sg_context_t* context, _sg_shader_t* shader, const _sg_shader_code_t* code) {
    SOKOL_ASSERT(code->stage_count > 0);
    const _sg_stage_code_t* end = code->stages + code->stage_count;
    for (const _sg_stage_code_t* stage = code->stages; stage < end; stage++) {
        if (stage->reflection.error) {
            _SG_ERROR(context, SGX_LOGITEM_SHADER_BYTECODE_INVALID, "%s stage, entry \"%s\", %llu bytes: %s",
                      _sg_stage_name(stage->stage), stage->entry, (unsigned long long)stage->bytecode.size,
                      stage->reflection.error);
            return false;
        }
    }
    for (const _sg_stage_code_t* stage = code->stages; stage < end; stage++) {
        if (!_sg_guard_shader_variables(context, shader, code, stage)) {
            return false;
        }
    }
    for (const _sg_stage_code_t* stage = code->stages; stage < end; stage++) {
        _sg_shader_correct_stage(context, shader, &stage->reflection);
    }
    for (const _sg_stage_code_t* stage = code->stages; stage < end; stage++) {
        if (stage->stage == SG_SHADERSTAGE_VERTEX) {
            _sg_shader_correct_attr_types(context, shader, &stage->reflection);
        }
    }
    _sg_shader_relax_fetched_textures(shader);
    return true;
}

_SG_END_COLD_CODE
