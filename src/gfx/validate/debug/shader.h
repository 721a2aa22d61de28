// Debug validation of sg_shader_desc.
#pragma once

#include "gfx/validate/check.h"

_SG_BEGIN_COLD_CODE

enum { _SG_MAX_ATTR_NAME_LENGTH = 31 };

// The binding numbers that are taken in one descriptor set.
typedef struct {
    bool taken[UINT8_MAX + 1];
} _sg_binding_set_t;

// Checks that the parameter's binding number is not yet taken in `set`, and marks it as taken. `array` and `slot` say
// where the parameter is in the desc. The dummy back end ignores binding numbers.
static inline void _sg_check_unique_binding(_sg_check_t* check, _sg_binding_set_t* set, const _sg_shader_param_t* param,
                                            const char* array, int slot, sg_log_item item) {
    const bool ignored = check->core->capabilities.backend == SG_BACKEND_DUMMY;
    _SG_RULE_ITEM(check, ignored || !set->taken[param->binding], item, "\"%s\" (%s[%d]), binding %d", param->name,
                  array, slot, param->binding);
    set->taken[param->binding] = true;
}

static inline sg_log_item _sg_missing_code_item(sg_shader_stage stage) {
    switch (stage) {
        case SG_SHADERSTAGE_VERTEX: return SG_LOGITEM_VALIDATE_SHADERDESC_VERTEX_SOURCE_OR_BYTECODE;
        case SG_SHADERSTAGE_FRAGMENT: return SG_LOGITEM_VALIDATE_SHADERDESC_FRAGMENT_SOURCE_OR_BYTECODE;
        case SG_SHADERSTAGE_COMPUTE: return SG_LOGITEM_VALIDATE_SHADERDESC_COMPUTE_SOURCE_OR_BYTECODE;
        default: SOKOL_UNREACHABLE; return SG_LOGITEM_OK;
    }
}

// Every stage of the shader's pipeline kind needs bytecode, and no stage of another kind may have code.
static inline void _sg_check_shader_stages(_sg_check_t* check, const sg_shader_desc* desc, const _sg_shader_t* shader) {
    const bool code_is_optional = check->core->capabilities.backend == SG_BACKEND_DUMMY;
    bool mixes_kinds = false;
    for (int row = 0; row < _SG_STAGE_COUNT; row++) {
        const sg_shader_function* function = _sg_stage_function(desc, &_sg_stages[row]);
        if (shader->stages & _sg_stage_bit(_sg_stages[row].stage)) {
            _SG_RULE_ITEM(check, code_is_optional || function->bytecode.ptr,
                          _sg_missing_code_item(_sg_stages[row].stage), NULL);
        } else {
            mixes_kinds |= _sg_has_code(function);
        }
    }
    _SG_RULE(check, !mixes_kinds, VALIDATE_SHADERDESC_INVALID_SHADER_COMBO, NULL);
}

static inline void _sg_check_attr_name(_sg_check_t* check, const char* name) {
    _SG_RULE(check, !name || strlen(name) <= _SG_MAX_ATTR_NAME_LENGTH, VALIDATE_SHADERDESC_ATTR_STRING_TOO_LONG,
             "\"%s\"", name);
}

static inline void _sg_check_bytecode_size(_sg_check_t* check, const sg_shader_function* function, const char* name) {
    _SG_RULE(check, !function->bytecode.ptr || function->bytecode.size > 0, VALIDATE_SHADERDESC_NO_BYTECODE_SIZE, "%s",
             name);
}

static inline void _sg_check_shader_blocks(_sg_check_t* check, const _sg_shader_t* shader) {
    _SG_ZEROED(_sg_binding_set_t, set);
    for (int slot = 0; slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS; slot++) {
        const _sg_shader_block_t* block = &shader->blocks[slot];
        if (block->param.desc_stage == SG_SHADERSTAGE_NONE) {
            continue;
        }
        _SG_RULE(check, block->size > 0, VALIDATE_SHADERDESC_UNIFORMBLOCK_SIZE_IS_ZERO, "\"%s\" (uniform_blocks[%d])",
                 block->param.name, slot);
        if (!block->push_constant) {
            _sg_check_unique_binding(check, &set, &block->param, "uniform_blocks", slot,
                                     SG_LOGITEM_VALIDATE_SHADERDESC_UNIFORMBLOCK_SPIRV_SET0_BINDING_COLLISION);
        }
    }
}

static inline sg_log_item _sg_binding_collision_item(sg_view_type type) {
    switch (type) {
        case SG_VIEWTYPE_STORAGEBUFFER:
            return SG_LOGITEM_VALIDATE_SHADERDESC_VIEW_STORAGEBUFFER_SPIRV_SET1_BINDING_COLLISION;
        case SG_VIEWTYPE_STORAGEIMAGE:
            return SG_LOGITEM_VALIDATE_SHADERDESC_VIEW_STORAGEIMAGE_SPIRV_SET1_BINDING_COLLISION;
        default: return SG_LOGITEM_VALIDATE_SHADERDESC_VIEW_TEXTURE_SPIRV_SET1_BINDING_COLLISION;
    }
}

static inline void _sg_check_shader_views_and_samplers(_sg_check_t* check, const _sg_shader_t* shader) {
    _SG_ZEROED(_sg_binding_set_t, set);
    for (int i = 0; i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        const _sg_shader_view_t* view = &shader->views[slot];
        _SG_RULE(check, view->type != SG_VIEWTYPE_STORAGEIMAGE || view->param.desc_stage == SG_SHADERSTAGE_COMPUTE,
                 VALIDATE_SHADERDESC_VIEW_STORAGEIMAGE_EXPECT_COMPUTE_STAGE, "\"%s\" (views[%d])", view->param.name,
                 slot);
        _sg_check_unique_binding(check, &set, &view->param, "views", slot, _sg_binding_collision_item(view->type));
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        const int slot = shader->sampler_slots[i];
        _sg_check_unique_binding(check, &set, &shader->samplers[slot].param, "samplers", slot,
                                 SG_LOGITEM_VALIDATE_SHADERDESC_SAMPLER_SPIRV_SET1_BINDING_COLLISION);
    }
}

// Checks one texture-sampler pair. Returns whether both of its slots are in range, even if it breaks other rules.
static inline bool _sg_check_shader_pair(_sg_check_t* check, const _sg_shader_t* shader, int index) {
    SOKOL_ASSERT(index >= 0 && index < SG_MAX_TEXTURE_SAMPLER_PAIRS);
    const _sg_shader_pair_t* pair = &shader->pairs[index];
    const bool view_in_range = _SG_RULE(check, pair->view_slot < SG_MAX_VIEW_BINDSLOTS,
                                        VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_VIEW_SLOT_OUT_OF_RANGE,
                                        "pair %d, view_slot %d", index, pair->view_slot);
    const bool sampler_in_range = _SG_RULE(check, pair->sampler_slot < SG_MAX_SAMPLER_BINDSLOTS,
                                           VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_SAMPLER_SLOT_OUT_OF_RANGE,
                                           "pair %d, sampler_slot %d", index, pair->sampler_slot);
    if (!view_in_range || !sampler_in_range) {
        return false;
    }

    const _sg_shader_view_t* view = &shader->views[pair->view_slot];
    const _sg_shader_sampler_t* sampler = &shader->samplers[pair->sampler_slot];
    const bool texture = view->type == SG_VIEWTYPE_TEXTURE;
    const _sg_stage_mask_t stage = _sg_stage_bit(pair->stage);
    const bool unfilterable = view->sample_type == SG_IMAGESAMPLETYPE_SINT ||
                              view->sample_type == SG_IMAGESAMPLETYPE_UINT ||
                              view->sample_type == SG_IMAGESAMPLETYPE_UNFILTERABLE_FLOAT;
    _SG_RULE(check, texture, VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_EXPECT_TEXTURE_VIEW, "pair %d", index);
    _SG_RULE(check, texture && (view->param.stage_mask & stage),
             VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_TEXTURE_STAGE_MISMATCH, "pair %d", index);
    _SG_RULE(check, sampler->param.stage_mask & stage, VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_SAMPLER_STAGE_MISMATCH,
             "pair %d", index);
    _SG_RULE(check, !unfilterable || sampler->type == SG_SAMPLERTYPE_NONFILTERING,
             VALIDATE_SHADERDESC_NONFILTERING_SAMPLER_REQUIRED, "pair %d, texture \"%s\" with sampler \"%s\"", index,
             view->param.name, sampler->param.name);
    _SG_RULE(check, view->sample_type != SG_IMAGESAMPLETYPE_DEPTH || sampler->type == SG_SAMPLERTYPE_COMPARISON,
             VALIDATE_SHADERDESC_COMPARISON_SAMPLER_REQUIRED, "pair %d, texture \"%s\" with sampler \"%s\"", index,
             view->param.name, sampler->param.name);
    return true;
}

// Checks each of the desc's texture_sampler_pairs, and that together they refer to exactly the shader's textures and
// samplers.
static inline void _sg_check_shader_pairs(_sg_check_t* check, const _sg_shader_t* shader) {
    uint32_t paired_views = 0;
    uint32_t paired_samplers = 0;
    for (int i = 0; i < SG_MAX_TEXTURE_SAMPLER_PAIRS; i++) {
        if (shader->pairs[i].stage == SG_SHADERSTAGE_NONE) {
            continue;
        }
        if (_sg_check_shader_pair(check, shader, i)) {
            paired_views |= 1u << shader->pairs[i].view_slot;
            paired_samplers |= 1u << shader->pairs[i].sampler_slot;
        }
    }

    // The lowest slot that is in use without a pair, or has a pair without being in use; -1 if there is none.
    int unpaired_sampler = -1;
    for (int slot = 0; slot < SG_MAX_SAMPLER_BINDSLOTS && unpaired_sampler < 0; slot++) {
        const bool paired = (paired_samplers >> slot) & 1;
        const bool in_use = shader->samplers[slot].param.desc_stage != SG_SHADERSTAGE_NONE;
        if (paired != in_use) {
            unpaired_sampler = slot;
        }
    }

    // A texture that the SPIR-V reads only with texelFetch needs no pair. The dummy back end reads no SPIR-V, so it
    // assumes this of every unpaired texture. If a sampler is unpaired too, a forgotten pair is more likely.
    const bool assume_fetched = check->core->capabilities.backend == SG_BACKEND_DUMMY && unpaired_sampler < 0;
    int unpaired_view = -1;
    for (int slot = 0; slot < SG_MAX_VIEW_BINDSLOTS && unpaired_view < 0; slot++) {
        const _sg_shader_view_t* view = &shader->views[slot];
        const bool paired = (paired_views >> slot) & 1;
        const bool is_texture = view->type == SG_VIEWTYPE_TEXTURE;
        const bool only_fetched = assume_fetched || (view->param.used && !view->sampler_mask);
        if ((paired && !is_texture) || (!paired && is_texture && !only_fetched)) {
            unpaired_view = slot;
        }
    }
    _SG_RULE(check, unpaired_view < 0, VALIDATE_SHADERDESC_TEXVIEW_NOT_REFERENCED_BY_TEXTURE_SAMPLER_PAIRS,
             "\"%s\" (views[%d])", _sg_shader_view_name(shader, unpaired_view), unpaired_view);
    _SG_RULE(check, unpaired_sampler < 0, VALIDATE_SHADERDESC_SAMPLER_NOT_REFERENCED_BY_TEXTURE_SAMPLER_PAIRS,
             "\"%s\" (samplers[%d])", _sg_shader_sampler_name(shader, unpaired_sampler), unpaired_sampler);
}

// Logs every rule that `desc` breaks, and returns whether it breaks none. `shader` must have been filled in from the
// desc and from its code, which may use a resource in more stages than the one that the desc names.
static inline bool _sg_validate_shader_desc(const _sg_core_t* core, const sg_shader_desc* desc,
                                            const _sg_shader_t* shader) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE_CANARIES(&check, desc, VALIDATE_SHADERDESC_CANARY);
    _sg_check_shader_stages(&check, desc, shader);
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        _sg_check_attr_name(&check, desc->attrs[i].glsl_name);
        _sg_check_attr_name(&check, desc->attrs[i].hlsl_sem_name);
    }
    for (int row = 0; row < _SG_STAGE_COUNT; row++) {
        _sg_check_bytecode_size(&check, _sg_stage_function(desc, &_sg_stages[row]), _sg_stages[row].function_name);
    }
    _sg_check_shader_blocks(&check, shader);
    _sg_check_shader_views_and_samplers(&check, shader);
    _sg_check_shader_pairs(&check, shader);
    return _sg_check_end(&check);
}

_SG_END_COLD_CODE
