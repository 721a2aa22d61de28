// Debug validation of sg_pipeline_desc.
#pragma once

#include "gfx/validate/check.h"
#include "gfx/core/defaults.h"
#include "gfx/core/describe.h"

_SG_BEGIN_COLD_CODE

static inline const char* _sg_base_type_name(sg_shader_attr_base_type type) {
    switch (type) {
        _SG_NAME_CASE(SG_SHADERATTRBASETYPE_, FLOAT);
        _SG_NAME_CASE(SG_SHADERATTRBASETYPE_, SINT);
        _SG_NAME_CASE(SG_SHADERATTRBASETYPE_, UINT);
        default: return "UNDEFINED";
    }
}

static inline void _sg_check_attr_type(_sg_check_t* check, int index, sg_vertex_format format,
                                       sg_shader_attr_base_type input_type) {
    const sg_log_item item = SG_LOGITEM_VALIDATE_PIPELINEDESC_ATTR_BASETYPE_MISMATCH;
    const sg_shader_attr_base_type format_type = _sg_vertex_format(format).base_type;
    if (_SG_RULE_ITEM(check, input_type == SG_SHADERATTRBASETYPE_UNDEFINED || input_type == format_type, item,
                      "attrs[%d] is %s, for a %s input", index, _sg_vertex_format_name(format),
                      _sg_base_type_name(input_type))) {
        return;
    }
    // sokol logs four info messages after this error, and applications that compare sequences of log items expect them.
    const _sg_context_t* context = &check->core->context;
    _SG_INFO(context, item, "the attribute's index is %d", index);
    _SG_INFO(context, item, "its format is %s", _sg_vertex_format_name(format));
    _SG_INFO(context, item, "that format gives %s", _sg_base_type_name(format_type));
    _SG_INFO(context, item, "the shader takes %s", _sg_base_type_name(input_type));
}

static inline void _sg_check_vertex_attrs(_sg_check_t* check, const sg_vertex_layout_state* layout,
                                          const _sg_shader_t* shader) {
    bool after_gap = false;
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        const sg_vertex_format format = layout->attrs[i].format;
        if (format == SG_VERTEXFORMAT_INVALID) {
            after_gap = true;
            continue;
        }
        _SG_RULE(check, !after_gap || _sg_shader_has_input(shader, i), VALIDATE_PIPELINEDESC_NO_CONT_ATTRS,
                 "attrs[%d] follows a gap, and the shader has no input there", i);
        _sg_check_attr_type(check, i, format, shader->attr_types[i]);
        _SG_RULE(check, format != SG_VERTEXFORMAT_INT10_N2 || check->core->capabilities.features.vertexformat_int10_n2,
                 VALIDATE_PIPELINEDESC_ATTR_VERTEXFORMAT_INT10_N2_NOT_SUPPORTED, "attrs[%d]", i);
    }
}

static inline void _sg_check_graphics_inputs(_sg_check_t* check, const sg_vertex_layout_state* layout,
                                             const _sg_shader_t* shader) {
    _sg_check_vertex_attrs(check, layout, shader);
    for (int slot = 0; slot < SG_MAX_VIEW_BINDSLOTS; slot++) {
        _SG_RULE(check, shader->views[slot].type != SG_VIEWTYPE_STORAGEBUFFER || shader->views[slot].readonly,
                 VALIDATE_PIPELINEDESC_SHADER_READONLY_STORAGEBUFFERS,
                 "storage buffer \"%s\" (views[%d]) is not readonly", _sg_shader_view_name(shader, slot), slot);
    }
    for (int slot = 0; slot < SG_MAX_VERTEXBUFFER_BINDSLOTS; slot++) {
        _SG_RULE(check, layout->buffers[slot].stride % 4 == 0, VALIDATE_PIPELINEDESC_LAYOUT_STRIDE4,
                 "buffers[%d].stride is %d", slot, layout->buffers[slot].stride);
    }
}

static inline void _sg_check_pipeline_shader(_sg_check_t* check, const sg_pipeline_desc* desc) {
    const _sg_shader_t* shader = _sg_find_shader(check->core, desc->shader);
    _SG_RULE(check, desc->shader.id != SG_INVALID_ID, VALIDATE_PIPELINEDESC_SHADER, "none is given");
    if (!_SG_RULE(check, shader, VALIDATE_PIPELINEDESC_SHADER, "no shader has the id 0x%x", desc->shader.id)) {
        return;
    }
    const char* label = shader->slot.label;
    _SG_RULE(check, _sg_is_valid(shader), VALIDATE_PIPELINEDESC_SHADER, "\"%s\" is %s", label,
             _sg_state_name(&shader->slot));
    if (desc->compute) {
        _SG_RULE(check, shader->pipeline_kind == _SG_PIPELINE_KIND_COMPUTE,
                 VALIDATE_PIPELINEDESC_COMPUTE_SHADER_EXPECTED, "shader \"%s\"", label);
    } else {
        _SG_RULE(check, shader->pipeline_kind != _SG_PIPELINE_KIND_COMPUTE,
                 VALIDATE_PIPELINEDESC_NO_COMPUTE_SHADER_EXPECTED, "shader \"%s\"", label);
        _sg_check_graphics_inputs(check, &desc->layout, shader);
    }
}

// The MIN and MAX operations ignore the blend factors, so sokol requires both to be ONE.
static inline bool _sg_blend_factors_are_valid(sg_blend_op op, sg_blend_factor source, sg_blend_factor destination) {
    return !_sg_is_min_or_max(op) || (source == SG_BLENDFACTOR_ONE && destination == SG_BLENDFACTOR_ONE);
}

static inline void _sg_check_blend(_sg_check_t* check, const sg_blend_state* blend, int index) {
    const bool dual_source = _sg_has_dual_source_factor(blend);
    _SG_RULE(check, _sg_blend_factors_are_valid(blend->op_rgb, blend->src_factor_rgb, blend->dst_factor_rgb),
             VALIDATE_PIPELINEDESC_BLENDOP_MINMAX_REQUIRES_BLENDFACTOR_ONE, "colors[%d], rgb", index);
    _SG_RULE(check, _sg_blend_factors_are_valid(blend->op_alpha, blend->src_factor_alpha, blend->dst_factor_alpha),
             VALIDATE_PIPELINEDESC_BLENDOP_MINMAX_REQUIRES_BLENDFACTOR_ONE, "colors[%d], alpha", index);
    _SG_RULE(check, !dual_source || check->core->capabilities.features.dual_source_blending,
             VALIDATE_PIPELINEDESC_DUAL_SOURCE_BLENDING_NOT_SUPPORTED, "colors[%d]", index);
}

// Logs every rule that `desc` breaks, and returns whether it breaks none. Its defaults must have been applied.
static inline bool _sg_validate_pipeline_desc(const _sg_core_t* core, const sg_pipeline_desc* desc) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE_CANARIES(&check, desc, VALIDATE_PIPELINEDESC_CANARY);
    _sg_check_pipeline_shader(&check, desc);
    if (desc->depth.pixel_format == SG_PIXELFORMAT_NONE) {
        _SG_RULE(&check, !desc->depth.write_enabled, VALIDATE_PIPELINEDESC_DEPTH_FORMAT_NONE_BUT_DEPTH_WRITE_ENABLED,
                 NULL);
        _SG_RULE(&check, desc->depth.compare == SG_COMPAREFUNC_ALWAYS || desc->depth.compare == SG_COMPAREFUNC_NEVER,
                 VALIDATE_PIPELINEDESC_DEPTH_FORMAT_NONE_COMPARE_FUNC_MISMATCH, NULL);
    }
    for (int i = 0; i < desc->color_count; i++) {
        _sg_check_blend(&check, &desc->colors[i].blend, i);
    }
    return _sg_check_end(&check);
}

_SG_END_COLD_CODE
