// The rules for the desc of a shader.
#pragma once

#include "gfx/validate/check.h"

_SG_BEGIN_SETUP_CODE

enum { _SG_MAX_ATTR_NAME_LENGTH = 31 };

// The binding numbers that one descriptor set has given out so far.
typedef struct {
    bool taken[UINT8_MAX + 1];
} _sg_binding_set_t;

// Gives whether the binding was free. The dummy back end has no bindings, so there every one is.
static inline bool _sg_take_binding(const _sg_check_t* check, _sg_binding_set_t* set, uint8_t binding) {
    const bool was_free = !set->taken[binding];
    set->taken[binding] = true;
    return was_free || check->core->capabilities.backend == SG_BACKEND_DUMMY;
}

static inline void _sg_check_shader_stages(_sg_check_t* check, const sg_shader_desc* desc, bool compute) {
    const bool code_is_optional = check->core->capabilities.backend == SG_BACKEND_DUMMY;
    if (compute) {
        _SG_RULE(check, code_is_optional || desc->compute_func.bytecode.ptr,
                 VALIDATE_SHADERDESC_COMPUTE_SOURCE_OR_BYTECODE, NULL);
        _SG_RULE(check, !_sg_has_code(&desc->vertex_func) && !_sg_has_code(&desc->fragment_func),
                 VALIDATE_SHADERDESC_INVALID_SHADER_COMBO, NULL);
    } else if (!code_is_optional) {
        _SG_RULE(check, desc->vertex_func.bytecode.ptr, VALIDATE_SHADERDESC_VERTEX_SOURCE_OR_BYTECODE, NULL);
        _SG_RULE(check, desc->fragment_func.bytecode.ptr, VALIDATE_SHADERDESC_FRAGMENT_SOURCE_OR_BYTECODE, NULL);
    }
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
        if (block->element.stage == SG_SHADERSTAGE_NONE) {
            continue;
        }
        _SG_RULE(check, block->size > 0, VALIDATE_SHADERDESC_UNIFORMBLOCK_SIZE_IS_ZERO, "uniform_blocks[%d]", slot);
        _SG_RULE(check, block->push_constant || _sg_take_binding(check, &set, block->element.binding),
                 VALIDATE_SHADERDESC_UNIFORMBLOCK_SPIRV_SET0_BINDING_COLLISION, "uniform_blocks[%d], binding %d", slot,
                 block->element.binding);
    }
}

static inline void _sg_check_shader_views_and_samplers(_sg_check_t* check, const _sg_shader_t* shader) {
    static const sg_log_item collision_items[] = {
        SG_LOGITEM_OK,
        SG_LOGITEM_VALIDATE_SHADERDESC_VIEW_STORAGEBUFFER_SPIRV_SET1_BINDING_COLLISION,
        SG_LOGITEM_VALIDATE_SHADERDESC_VIEW_STORAGEIMAGE_SPIRV_SET1_BINDING_COLLISION,
        SG_LOGITEM_VALIDATE_SHADERDESC_VIEW_TEXTURE_SPIRV_SET1_BINDING_COLLISION,
    };
    _SG_ZEROED(_sg_binding_set_t, set);
    for (int i = 0; i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        const _sg_shader_view_t* view = &shader->views[slot];
        _SG_RULE(check, view->type != SG_VIEWTYPE_STORAGEIMAGE || view->element.stage == SG_SHADERSTAGE_COMPUTE,
                 VALIDATE_SHADERDESC_VIEW_STORAGEIMAGE_EXPECT_COMPUTE_STAGE, "\"%s\" (views[%d])", view->element.name,
                 slot);
        _SG_RULE_ITEM(check, _sg_take_binding(check, &set, view->element.binding), _SG_ROW(collision_items, view->type),
                      "views[%d], binding %d", slot, view->element.binding);
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        const int slot = shader->sampler_slots[i];
        const uint8_t binding = shader->samplers[slot].element.binding;
        _SG_RULE(check, _sg_take_binding(check, &set, binding),
                 VALIDATE_SHADERDESC_SAMPLER_SPIRV_SET1_BINDING_COLLISION, "samplers[%d], binding %d", slot, binding);
    }
}

// Gives whether both slots of the pair are in range.
static inline bool _sg_check_shader_pair(_sg_check_t* check, const _sg_shader_t* shader, int index) {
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
    const uint8_t stage = _sg_stage_bit(pair->stage);
    const bool unfilterable = view->sample_type == SG_IMAGESAMPLETYPE_SINT ||
                              view->sample_type == SG_IMAGESAMPLETYPE_UINT ||
                              view->sample_type == SG_IMAGESAMPLETYPE_UNFILTERABLE_FLOAT;
    _SG_RULE(check, texture, VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_EXPECT_TEXTURE_VIEW, "pair %d", index);
    _SG_RULE(check, texture && (view->element.stages & stage),
             VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_TEXTURE_STAGE_MISMATCH, "pair %d", index);
    _SG_RULE(check, sampler->element.stages & stage, VALIDATE_SHADERDESC_TEXTURE_SAMPLER_PAIR_SAMPLER_STAGE_MISMATCH,
             "pair %d", index);
    _SG_RULE(check, !unfilterable || sampler->type == SG_SAMPLERTYPE_NONFILTERING,
             VALIDATE_SHADERDESC_NONFILTERING_SAMPLER_REQUIRED, "pair %d, texture \"%s\" with sampler \"%s\"", index,
             view->element.name, sampler->element.name);
    _SG_RULE(check, view->sample_type != SG_IMAGESAMPLETYPE_DEPTH || sampler->type == SG_SAMPLERTYPE_COMPARISON,
             VALIDATE_SHADERDESC_COMPARISON_SAMPLER_REQUIRED, "pair %d, texture \"%s\" with sampler \"%s\"", index,
             view->element.name, sampler->element.name);
    return true;
}

static inline void _sg_check_shader_pairs(_sg_check_t* check, const _sg_shader_t* shader) {
    uint32_t paired_views = 0;
    uint32_t paired_samplers = 0;
    for (int i = 0; i < SG_MAX_TEXTURE_SAMPLER_PAIRS; i++) {
        if (shader->pairs[i].stage != SG_SHADERSTAGE_NONE && _sg_check_shader_pair(check, shader, i)) {
            paired_views |= 1u << shader->pairs[i].view_slot;
            paired_samplers |= 1u << shader->pairs[i].sampler_slot;
        }
    }

    int unpaired_sampler = -1;
    for (int slot = SG_MAX_SAMPLER_BINDSLOTS - 1; slot >= 0; slot--) {
        const bool paired = (paired_samplers >> slot) & 1;
        unpaired_sampler =
            paired != (shader->samplers[slot].element.stage != SG_SHADERSTAGE_NONE) ? slot : unpaired_sampler;
    }
    // A texture that is only fetched from needs no pair. Without code, that is assumed unless a sampler is left over.
    const bool all_fetched = check->core->capabilities.backend == SG_BACKEND_DUMMY && unpaired_sampler < 0;
    int unpaired_view = -1;
    for (int slot = SG_MAX_VIEW_BINDSLOTS - 1; slot >= 0; slot--) {
        const _sg_shader_view_t* view = &shader->views[slot];
        const bool texture = view->type == SG_VIEWTYPE_TEXTURE;
        const bool fetched = all_fetched || (view->element.used && !view->samplers);
        unpaired_view = ((paired_views >> slot) & 1 ? !texture : texture && !fetched) ? slot : unpaired_view;
    }
    _SG_RULE(check, unpaired_view < 0, VALIDATE_SHADERDESC_TEXVIEW_NOT_REFERENCED_BY_TEXTURE_SAMPLER_PAIRS,
             "\"%s\" (views[%d])", _sg_shader_view_name(shader, unpaired_view), unpaired_view);
    _SG_RULE(check, unpaired_sampler < 0, VALIDATE_SHADERDESC_SAMPLER_NOT_REFERENCED_BY_TEXTURE_SAMPLER_PAIRS,
             "\"%s\" (samplers[%d])", _sg_shader_sampler_name(shader, unpaired_sampler), unpaired_sampler);
}

// `described` is filled in from the desc and its code, which tells what else uses a resource beside the desc's stage.
static inline bool _sg_validate_shader_desc(const _sg_core_t* core, const sg_shader_desc* desc,
                                            const _sg_shader_t* described) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE_CANARIES(&check, desc, VALIDATE_SHADERDESC_CANARY);
    _sg_check_shader_stages(&check, desc, described->pipeline_kind == _SG_PIPELINE_KIND_COMPUTE);
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        _sg_check_attr_name(&check, desc->attrs[i].glsl_name);
        _sg_check_attr_name(&check, desc->attrs[i].hlsl_sem_name);
    }
    _sg_check_bytecode_size(&check, &desc->vertex_func, "vertex_func");
    _sg_check_bytecode_size(&check, &desc->fragment_func, "fragment_func");
    _sg_check_bytecode_size(&check, &desc->compute_func, "compute_func");
    _sg_check_shader_blocks(&check, described);
    _sg_check_shader_views_and_samplers(&check, described);
    _sg_check_shader_pairs(&check, described);
    return _sg_check_end(&check);
}

_SG_END_SETUP_CODE
