// Debug validation of the calls inside a pass, except sg_apply_bindings (see bindings.h).
#pragma once

#include "gfx/core/encoder.h"
#include "gfx/validate/check.h"
#include "gfx/validate/debug/transient.h"

enum { _SG_MAX_WORKGROUPS = 65535 };

static inline bool _sg_validate_viewport(const _sg_core_t* core, const _sg_encoder_t* encoder) {
    _sg_check_t check = _sg_check_begin_on_encoder(core, encoder);
    _SG_RULE(&check, encoder->kind != _SG_PASS_COMPUTE, VALIDATE_AVP_RENDERPASS_EXPECTED, NULL);
    return _sg_check_end(&check);
}

static inline bool _sg_validate_scissor(const _sg_core_t* core, const _sg_encoder_t* encoder) {
    _sg_check_t check = _sg_check_begin_on_encoder(core, encoder);
    _SG_RULE(&check, encoder->kind != _SG_PASS_COMPUTE, VALIDATE_ASR_RENDERPASS_EXPECTED, NULL);
    return _sg_check_end(&check);
}

// The log items for the rules of _sg_check_pipeline, one member for each rule. sg_apply_pipeline, sg_apply_bindings and
// sg_apply_uniforms have the same rules for the pipeline, but each logs its own items.
typedef struct {
    sg_log_item given, alive, valid, shader_alive, shader_valid;
} _sg_pipeline_items_t;

// `pipeline` is the result of looking up `id`, and may be null. Returns its shader if that is VALID, so that the
// remaining rules can be checked. Otherwise returns null.
static inline const _sg_shader_t* _sg_check_pipeline(_sg_check_t* check, const _sg_pipeline_items_t* items,
                                                     const _sg_pipeline_t* pipeline, uint32_t id) {
    _SG_RULE_ITEM(check, id != SG_INVALID_ID, items->given, NULL);
    if (!_SG_RULE_ITEM(check, pipeline, items->alive, "id 0x%x", id)) {
        return NULL;
    }
    const char* label = pipeline->slot.label;
    _SG_RULE_ITEM(check, _sg_is_valid(pipeline), items->valid, "\"%s\" is %s", label, _sg_state_name(&pipeline->slot));

    const _sg_slot_t* shader = _sg_ref_find_any_state(&pipeline->shader);
    if (!_SG_RULE_ITEM(check, shader, items->shader_alive, "pipeline \"%s\"", label)) {
        return NULL;
    }
    if (!_SG_RULE_ITEM(check, _sg_is_valid(shader), items->shader_valid, "the shader of \"%s\" is %s", label,
                       _sg_state_name(shader))) {
        return NULL;
    }
    return (const _sg_shader_t*)shader;
}

static inline const _sg_pipeline_t* _sg_applied_pipeline(const _sg_encoder_t* encoder) {
    return (const _sg_pipeline_t*)_sg_ref_find_any_state(&encoder->pipeline_ref);
}

static inline void _sg_check_same_format(_sg_check_t* check, sg_pixel_format pipeline, sg_pixel_format pass,
                                         sg_log_item item) {
    _SG_RULE_ITEM(check, pipeline == pass, item, "the pipeline has %s, the pass %s", _sg_pixel_format_name(pipeline),
                  _sg_pixel_format_name(pass));
}

static inline void _sg_check_same_count(_sg_check_t* check, int pipeline, int pass, sg_log_item item) {
    _SG_RULE_ITEM(check, pipeline == pass, item, "the pipeline has %d, the pass %d", pipeline, pass);
}

static inline void _sg_check_pipeline_for_swapchain(_sg_check_t* check, const _sg_encoder_t* encoder,
                                                    const sg_pipeline_desc* desc) {
    _sg_check_same_count(check, desc->color_count, 1, SG_LOGITEM_VALIDATE_APIP_SWAPCHAIN_COLOR_COUNT);
    _sg_check_same_format(check, desc->colors[0].pixel_format, (sg_pixel_format)encoder->targets.colors[0],
                          SG_LOGITEM_VALIDATE_APIP_SWAPCHAIN_COLOR_FORMAT);
    _sg_check_same_format(check, desc->depth.pixel_format, (sg_pixel_format)encoder->targets.depth,
                          SG_LOGITEM_VALIDATE_APIP_SWAPCHAIN_DEPTH_FORMAT);
    _sg_check_same_count(check, desc->sample_count, encoder->targets.sample_count,
                         SG_LOGITEM_VALIDATE_APIP_SWAPCHAIN_SAMPLE_COUNT);
}

// Returns whether the view or its image has been destroyed since the pass began.
static inline bool _sg_is_attachment_destroyed(const _sg_ref_t* attachment) {
    const _sg_view_t* view = (const _sg_view_t*)_sg_ref_find_any_state(attachment);
    return attachment->slot && (!view || (_sg_is_valid(view) && !_sg_view_image_any_state(view)));
}

static inline bool _sg_is_any_attachment_destroyed(const _sg_attachments_t* attachments) {
    bool destroyed = _sg_is_attachment_destroyed(&attachments->depth_stencil.view);
    for (int i = 0; i < attachments->color_count; i++) {
        destroyed |= _sg_is_attachment_destroyed(&attachments->colors[i].view) ||
                     _sg_is_attachment_destroyed(&attachments->resolves[i].view);
    }
    return destroyed;
}

// The log items for the rules of _sg_check_target, which differ between colour and depth-stencil attachments.
typedef struct {
    sg_log_item view_valid, image_valid, format;
} _sg_target_items_t;

// Compares a pipeline's `format` and `sample_count` with an attachment that has not been destroyed.
static inline void _sg_check_target(_sg_check_t* check, const _sg_target_items_t* items, const _sg_ref_t* attachment,
                                    sg_pixel_format format, int sample_count) {
    const _sg_view_t* view = (const _sg_view_t*)attachment->slot;
    const _sg_image_t* image = _sg_view_image_any_state(view);
    if (!_SG_RULE_ITEM(check, _sg_is_valid(view), items->view_valid, "id 0x%x", attachment->id)) {
        return;
    }
    if (_SG_RULE_ITEM(check, _sg_is_valid(image), items->image_valid, "view \"%s\"", view->slot.label)) {
        _sg_check_same_format(check, format, image->pixel_format, items->format);
        _sg_check_same_count(check, sample_count, image->sample_count,
                             SG_LOGITEM_VALIDATE_APIP_ATTACHMENT_SAMPLE_COUNT);
    }
}

static inline void _sg_check_pipeline_for_attachments(_sg_check_t* check, const _sg_attachments_t* attachments,
                                                      const sg_pipeline_desc* desc) {
    static const _sg_target_items_t color_items = {SG_LOGITEM_VALIDATE_APIP_COLORATTACHMENTS_VIEW_VALID,
                                                   SG_LOGITEM_VALIDATE_APIP_COLORATTACHMENTS_IMAGE_VALID,
                                                   SG_LOGITEM_VALIDATE_APIP_COLORATTACHMENTS_FORMAT};
    static const _sg_target_items_t depth_items = {SG_LOGITEM_VALIDATE_APIP_DEPTHSTENCILATTACHMENT_VIEW_VALID,
                                                   SG_LOGITEM_VALIDATE_APIP_DEPTHSTENCILATTACHMENT_IMAGE_VALID,
                                                   SG_LOGITEM_VALIDATE_APIP_DEPTHSTENCILATTACHMENT_FORMAT};
    if (!_SG_RULE(check, !_sg_is_any_attachment_destroyed(attachments), VALIDATE_APIP_ATTACHMENTS_ALIVE, NULL)) {
        return;
    }
    _sg_check_same_count(check, desc->color_count, attachments->color_count,
                         SG_LOGITEM_VALIDATE_APIP_COLORATTACHMENTS_COUNT);
    for (int i = 0; i < _SG_MIN(desc->color_count, attachments->color_count); i++) {
        _sg_check_target(check, &color_items, &attachments->colors[i].view, desc->colors[i].pixel_format,
                         desc->sample_count);
    }
    if (attachments->depth_stencil.view.slot) {
        _sg_check_target(check, &depth_items, &attachments->depth_stencil.view, desc->depth.pixel_format,
                         desc->sample_count);
    } else {
        _sg_check_same_format(check, desc->depth.pixel_format, SG_PIXELFORMAT_NONE, depth_items.format);
    }
}

static inline void _sg_check_pipeline_for_pass(_sg_check_t* check, const _sg_encoder_t* encoder,
                                               const sg_pipeline_desc* desc) {
    if (desc->compute) {
        _SG_RULE(check, encoder->kind == _SG_PASS_COMPUTE, VALIDATE_APIP_COMPUTEPASS_EXPECTED, NULL);
        return;
    }
    _SG_RULE(check, encoder->kind != _SG_PASS_COMPUTE, VALIDATE_APIP_RENDERPASS_EXPECTED, NULL);
    if (encoder->kind == _SG_PASS_SWAPCHAIN) {
        _sg_check_pipeline_for_swapchain(check, encoder, desc);
    } else if (encoder->kind == _SG_PASS_OFFSCREEN) {
        _sg_check_pipeline_for_attachments(check, &encoder->attachments, desc);
    }
}

static inline bool _sg_validate_apply_pipeline(const _sg_core_t* core, const _sg_encoder_t* encoder,
                                               sg_pipeline handle) {
    static const _sg_pipeline_items_t items = {
        SG_LOGITEM_VALIDATE_APIP_PIPELINE_VALID_ID,     SG_LOGITEM_VALIDATE_APIP_PIPELINE_EXISTS,
        SG_LOGITEM_VALIDATE_APIP_PIPELINE_VALID,        SG_LOGITEM_VALIDATE_APIP_PIPELINE_SHADER_ALIVE,
        SG_LOGITEM_VALIDATE_APIP_PIPELINE_SHADER_VALID,
    };
    _sg_check_t check = _sg_check_begin_on_encoder(core, encoder);
    const _sg_pipeline_t* pipeline = _sg_find_pipeline(core, handle);
    if (_sg_check_pipeline(&check, &items, pipeline, handle.id)) {
        _sg_check_pipeline_for_pass(&check, encoder, &pipeline->desc);
    }
    return _sg_check_end(&check);
}

static inline bool _sg_validate_apply_uniforms(const _sg_core_t* core, const _sg_encoder_t* encoder, int slot,
                                               const sg_range* data) {
    SOKOL_ASSERT(_sg_is_index(slot, SG_MAX_UNIFORMBLOCK_BINDSLOTS));
    static const _sg_pipeline_items_t items = {
        SG_LOGITEM_VALIDATE_AU_NO_PIPELINE,           SG_LOGITEM_VALIDATE_AU_PIPELINE_ALIVE,
        SG_LOGITEM_VALIDATE_AU_PIPELINE_VALID,        SG_LOGITEM_VALIDATE_AU_PIPELINE_SHADER_ALIVE,
        SG_LOGITEM_VALIDATE_AU_PIPELINE_SHADER_VALID,
    };
    _sg_check_t check = _sg_check_begin_on_encoder(core, encoder);
    const _sg_shader_t* shader =
        _sg_check_pipeline(&check, &items, _sg_applied_pipeline(encoder), encoder->pipeline_ref.id);
    if (shader && !(shader->unused_block_mask & (1u << slot))) {
        const _sg_shader_block_t* block = &shader->blocks[slot];
        _SG_RULE(&check, block->param.desc_stage != SG_SHADERSTAGE_NONE, VALIDATE_AU_NO_UNIFORMBLOCK_AT_SLOT,
                 "slot %d of \"%s\"", slot, shader->slot.label);
        _SG_RULE(&check, data->size == block->size, VALIDATE_AU_SIZE,
                 "%zu bytes for uniform block \"%s\" (slot %d) of \"%s\", which has %u", data->size,
                 _sg_shader_block_name(shader, slot), slot, shader->slot.label, block->size);
    }
    return _sg_check_end(&check);
}

// Checks that the pipeline's bindings and uniform blocks have been applied. This function and those below it require an
// encoder with a pipeline.
static inline void _sg_check_inputs_applied(_sg_check_t* check, const _sg_encoder_t* encoder) {
    SOKOL_ASSERT(encoder->pipeline && encoder->shader);
    const sg_log_item item = SG_LOGITEM_VALIDATE_DRAW_REQUIRED_BINDINGS_OR_UNIFORMS_MISSING;
    const _sg_pipeline_t* pipeline = encoder->pipeline;
    const uint32_t missing_blocks = encoder->missing_inputs & _SG_MISSING_BLOCKS;
    // sg_apply_bindings is required if the pipeline uses bindings. Otherwise it is an error, unless the shader declares
    // bindings that were optimised out.
    const bool may_bind = pipeline->needs_bindings || encoder->shader->has_unused_bindings;
    const bool bindings_match = encoder->bindings_applied ? may_bind : !pipeline->needs_bindings;
    if (!_SG_RULE_ITEM(check, bindings_match, item, "pipeline \"%s\" %s", pipeline->slot.label,
                       pipeline->needs_bindings ? "has had no sg_apply_bindings" : "takes no bindings")) {
        return;
    }
    if (_sg_is_validating(check->core) && encoder->bindings_applied) {
        _sg_report_unwritten_transients(check->core, encoder);
    }
    int slot = 0; // of the first missing uniform block
    while (missing_blocks && !(missing_blocks & (1u << slot))) {
        slot++;
    }
    _SG_RULE_ITEM(check, missing_blocks == 0, item,
                  "pipeline \"%s\" has had no sg_apply_uniforms for uniform block \"%s\" (slot %d)",
                  pipeline->slot.label, _sg_shader_block_name(encoder->shader, slot), slot);
}

static inline void _sg_check_not_negative(_sg_check_t* check, int value, sg_log_item item) {
    _SG_RULE_ITEM(check, value >= 0, item, "got %d", value);
}

static inline bool _sg_validate_draw(const _sg_core_t* core, const _sg_encoder_t* encoder, int base_element,
                                     int num_elements, int num_instances) {
    _sg_check_t check = _sg_check_begin_on_encoder(core, encoder);
    _SG_RULE(&check, encoder->kind != _SG_PASS_COMPUTE, VALIDATE_DRAW_RENDERPASS_EXPECTED, NULL);
    _sg_check_not_negative(&check, base_element, SG_LOGITEM_VALIDATE_DRAW_BASEELEMENT_GE_ZERO);
    _sg_check_not_negative(&check, num_elements, SG_LOGITEM_VALIDATE_DRAW_NUMELEMENTS_GE_ZERO);
    _sg_check_not_negative(&check, num_instances, SG_LOGITEM_VALIDATE_DRAW_NUMINSTANCES_GE_ZERO);
    _sg_check_inputs_applied(&check, encoder);
    return _sg_check_end(&check);
}

static inline bool _sg_validate_draw_ex(const _sg_core_t* core, const _sg_encoder_t* encoder, int base_element,
                                        int num_elements, int num_instances, int base_vertex, int base_instance) {
    _sg_check_t check = _sg_check_begin_on_encoder(core, encoder);
    const sg_features* features = &core->capabilities.features;
    _SG_RULE(&check, encoder->kind != _SG_PASS_COMPUTE, VALIDATE_DRAW_EX_RENDERPASS_EXPECTED, NULL);
    _sg_check_not_negative(&check, base_element, SG_LOGITEM_VALIDATE_DRAW_EX_BASEELEMENT_GE_ZERO);
    _sg_check_not_negative(&check, num_elements, SG_LOGITEM_VALIDATE_DRAW_EX_NUMELEMENTS_GE_ZERO);
    _sg_check_not_negative(&check, num_instances, SG_LOGITEM_VALIDATE_DRAW_EX_NUMINSTANCES_GE_ZERO);
    _sg_check_not_negative(&check, base_instance, SG_LOGITEM_VALIDATE_DRAW_EX_BASEINSTANCE_GE_ZERO);
    _SG_RULE(&check, !base_vertex || features->draw_base_vertex, VALIDATE_DRAW_EX_BASEVERTEX_NOT_SUPPORTED, NULL);
    _SG_RULE(&check, !base_instance || features->draw_base_instance, VALIDATE_DRAW_EX_BASEINSTANCE_NOT_SUPPORTED, NULL);
    _SG_RULE(&check, !base_vertex || encoder->pipeline->desc.index_type != SG_INDEXTYPE_NONE,
             VALIDATE_DRAW_EX_BASEVERTEX_VS_INDEXED, "base_vertex %d", base_vertex);
    _SG_RULE(&check, !base_instance || num_instances > 1 || encoder->pipeline->instanced,
             VALIDATE_DRAW_EX_BASEINSTANCE_VS_INSTANCED, "base_instance %d", base_instance);
    _sg_check_inputs_applied(&check, encoder);
    return _sg_check_end(&check);
}

static inline bool _sg_validate_dispatch(const _sg_core_t* core, const _sg_encoder_t* encoder, int x, int y, int z) {
    _sg_check_t check = _sg_check_begin_on_encoder(core, encoder);
    _SG_RULE(&check, encoder->kind == _SG_PASS_COMPUTE, VALIDATE_DISPATCH_COMPUTEPASS_EXPECTED, NULL);
    _SG_RULE(&check, x >= 0 && x <= _SG_MAX_WORKGROUPS, VALIDATE_DISPATCH_NUMGROUPSX, "got %d", x);
    _SG_RULE(&check, y >= 0 && y <= _SG_MAX_WORKGROUPS, VALIDATE_DISPATCH_NUMGROUPSY, "got %d", y);
    _SG_RULE(&check, z >= 0 && z <= _SG_MAX_WORKGROUPS, VALIDATE_DISPATCH_NUMGROUPSZ, "got %d", z);
    _sg_check_inputs_applied(&check, encoder);
    return _sg_check_end(&check);
}
