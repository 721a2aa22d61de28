// The rules for sg_apply_bindings. A resource that is alive but not VALID breaks none of them, samplers aside: it may
// still be loading.
#pragma once

#include "gfx/core/traits.h"
#include "gfx/validate/debug/draws.h"

_SG_BEGIN_SETUP_CODE

static inline bool _sg_has_any_binding(const sg_bindings* bindings) {
    uint32_t ids = bindings->index_buffer.id;
    for (int slot = 0; slot < SG_MAX_VERTEXBUFFER_BINDSLOTS; slot++) {
        ids |= bindings->vertex_buffers[slot].id;
    }
    for (int slot = 0; slot < SG_MAX_VIEW_BINDSLOTS; slot++) {
        ids |= bindings->views[slot].id;
    }
    for (int slot = 0; slot < SG_MAX_SAMPLER_BINDSLOTS; slot++) {
        ids |= bindings->samplers[slot].id;
    }
    return ids != 0;
}

static inline void _sg_check_no_geometry(_sg_check_t* check, const sg_bindings* bindings) {
    for (int slot = 0; slot < SG_MAX_VERTEXBUFFER_BINDSLOTS; slot++) {
        _SG_RULE(check, !bindings->vertex_buffers[slot].id, VALIDATE_ABND_COMPUTE_EXPECTED_NO_VBUFS,
                 "vertex_buffers[%d]", slot);
    }
    _SG_RULE(check, !bindings->index_buffer.id, VALIDATE_ABND_COMPUTE_EXPECTED_NO_IBUF, NULL);
}

static inline void _sg_check_vertex_buffer(_sg_check_t* check, sg_buffer handle, int slot) {
    const _sg_buffer_t* buffer = _sg_find_buffer(check->core, handle);
    if (_SG_RULE(check, handle.id, VALIDATE_ABND_EXPECTED_VBUF, "vertex_buffers[%d]", slot) &&
        _SG_RULE(check, buffer, VALIDATE_ABND_VBUF_ALIVE, "vertex_buffers[%d], id 0x%x", slot, handle.id) &&
        _sg_is_valid(buffer)) {
        const char* label = buffer->slot.label;
        _SG_RULE(check, buffer->usage.vertex_buffer, VALIDATE_ABND_VBUF_USAGE, "vertex_buffers[%d] \"%s\"", slot,
                 label);
        _SG_RULE(check, !buffer->append_overflow, VALIDATE_ABND_VBUF_OVERFLOW, "vertex_buffers[%d] \"%s\"", slot,
                 label);
    }
}

static inline void _sg_check_index_buffer(_sg_check_t* check, sg_buffer handle, const _sg_pipeline_t* pipeline) {
    const bool indexed = pipeline->desc.index_type != SG_INDEXTYPE_NONE;
    _SG_RULE(check, indexed || !handle.id, VALIDATE_ABND_EXPECTED_NO_IBUF, "pipeline \"%s\"", pipeline->slot.label);
    _SG_RULE(check, !indexed || handle.id, VALIDATE_ABND_EXPECTED_IBUF, "pipeline \"%s\"", pipeline->slot.label);

    const _sg_buffer_t* buffer = _sg_find_buffer(check->core, handle);
    _SG_RULE(check, buffer || !handle.id, VALIDATE_ABND_IBUF_ALIVE, "id 0x%x", handle.id);
    if (_sg_is_valid(buffer)) {
        _SG_RULE(check, buffer->usage.index_buffer, VALIDATE_ABND_IBUF_USAGE, "\"%s\"", buffer->slot.label);
        _SG_RULE(check, !buffer->append_overflow, VALIDATE_ABND_IBUF_OVERFLOW, "\"%s\"", buffer->slot.label);
    }
}

static inline void _sg_check_geometry(_sg_check_t* check, const _sg_pipeline_t* pipeline, const sg_bindings* bindings) {
    for (int i = 0; i < pipeline->vertex_buffer_count; i++) {
        const int slot = pipeline->vertex_buffer_slots[i];
        _sg_check_vertex_buffer(check, bindings->vertex_buffers[slot], slot);
    }
    _sg_check_index_buffer(check, bindings->index_buffer, pipeline);
}

static inline void _sg_check_bound_image_type(_sg_check_t* check, const _sg_shader_view_t* declared,
                                              const _sg_image_t* image, int slot, sg_log_item item) {
    _SG_RULE_ITEM(check, image->type == declared->image_type, item, "views[%d] shows the %s image \"%s\", not %s", slot,
                  _sg_image_type_name(image->type), image->slot.label, _sg_image_type_name(declared->image_type));
}

static inline void _sg_check_bound_texture(_sg_check_t* check, const _sg_shader_view_t* declared,
                                           const _sg_image_t* image, int slot) {
    const char* label = image->slot.label;
    const char* format = _sg_pixel_format_name(image->pixel_format);
    _sg_check_bound_image_type(check, declared, image, slot, SG_LOGITEM_VALIDATE_ABND_TEXVIEW_IMAGETYPE_MISMATCH);
    _SG_RULE_ITEM(check, declared->multisampled == (image->sample_count > 1),
                  declared->multisampled ? SG_LOGITEM_VALIDATE_ABND_TEXVIEW_EXPECTED_MULTISAMPLED_IMAGE
                                         : SG_LOGITEM_VALIDATE_ABND_TEXVIEW_EXPECTED_NON_MULTISAMPLED_IMAGE,
                  "views[%d] shows \"%s\", with sample_count %d", slot, label, image->sample_count);
    _SG_RULE(check,
             declared->sample_type != SG_IMAGESAMPLETYPE_FLOAT ||
                 _sg_format_support(check, image->pixel_format)->filter,
             VALIDATE_ABND_TEXVIEW_EXPECTED_FILTERABLE_IMAGE, "views[%d] shows \"%s\", in %s", slot, label, format);
    _SG_RULE(check, declared->sample_type != SG_IMAGESAMPLETYPE_DEPTH || _sg_is_depth_format(image->pixel_format),
             VALIDATE_ABND_TEXVIEW_EXPECTED_DEPTH_IMAGE, "views[%d] shows \"%s\", in %s", slot, label, format);
}

// The view is VALID and of the declared kind.
static inline void _sg_check_bound_parent(_sg_check_t* check, const _sg_shader_view_t* declared, const _sg_view_t* view,
                                          int slot) {
    const _sg_buffer_t* buffer = _sg_view_buffer(view);
    const _sg_image_t* image = _sg_view_image(view);
    if (_sg_is_valid(buffer)) {
        _SG_RULE(check, declared->readonly || buffer->usage.immutable, VALIDATE_ABND_SBVIEW_READWRITE_IMMUTABLE,
                 "views[%d] shows \"%s\"", slot, buffer->slot.label);
    } else if (_sg_is_valid(image) && view->type == SG_VIEWTYPE_TEXTURE) {
        _sg_check_bound_texture(check, declared, image, slot);
    } else if (_sg_is_valid(image)) {
        _sg_check_bound_image_type(check, declared, image, slot, SG_LOGITEM_VALIDATE_ABND_SIMGVIEW_IMAGETYPE_MISMATCH);
        _SG_RULE(check, image->pixel_format == declared->access_format, VALIDATE_ABND_SIMGVIEW_ACCESSFORMAT,
                 "views[%d] shows \"%s\", in %s, not %s", slot, image->slot.label,
                 _sg_pixel_format_name(image->pixel_format), _sg_pixel_format_name(declared->access_format));
    }
}

static inline void _sg_check_bound_view(_sg_check_t* check, const _sg_encoder_t* encoder,
                                        const _sg_shader_view_t* declared, sg_view handle, int slot) {
    static const sg_log_item kind_items[] = {
        SG_LOGITEM_OK,
        SG_LOGITEM_VALIDATE_ABND_EXPECT_SBVIEW,
        SG_LOGITEM_VALIDATE_ABND_EXPECT_SIMGVIEW,
        SG_LOGITEM_VALIDATE_ABND_EXPECT_TEXVIEW,
    };
    const _sg_view_t* view = _sg_find_view(check->core, handle);
    if (!_SG_RULE(check, handle.id, VALIDATE_ABND_EXPECTED_VIEW_BINDING, "\"%s\" (views[%d])", declared->element.name,
                  slot) ||
        !_SG_RULE(check, view, VALIDATE_ABND_VIEW_ALIVE, "\"%s\" (views[%d]), id 0x%x", declared->element.name, slot,
                  handle.id) ||
        !_sg_is_valid(view)) {
        return;
    }
    const bool right_kind =
        _SG_RULE_ITEM(check, view->type == declared->type, _SG_ROW(kind_items, declared->type),
                      "views[%d] \"%s\" is a %s view", slot, view->slot.label, _sg_view_type_name(view->type));
    _SG_RULE(check, declared->type != SG_VIEWTYPE_STORAGEIMAGE || encoder->kind == _SG_PASS_COMPUTE,
             VALIDATE_ABND_SIMGVIEW_COMPUTE_PASS_EXPECTED, "views[%d]", slot);
    // A program that follows its own desc must not panic for what the code has corrected; guard_bindings.h checks that.
    if (right_kind && !declared->element.corrected) {
        _sg_check_bound_parent(check, declared, view, slot);
    }
}

static inline void _sg_check_bound_sampler(_sg_check_t* check, const _sg_shader_sampler_t* declared, sg_sampler handle,
                                           int slot) {
    const _sg_sampler_t* sampler = _sg_find_sampler(check->core, handle);
    if (!_SG_RULE(check, handle.id, VALIDATE_ABND_EXPECTED_SAMPLER_BINDING, "\"%s\" (samplers[%d])",
                  declared->element.name, slot) ||
        !_SG_RULE(check, sampler, VALIDATE_ABND_SAMPLER_ALIVE, "\"%s\" (samplers[%d]), id 0x%x", declared->element.name,
                  slot, handle.id) ||
        !_SG_RULE(check, _sg_is_valid(sampler), VALIDATE_ABND_SAMPLER_VALID, "samplers[%d] \"%s\" is %s", slot,
                  sampler->slot.label, _sg_state_name(&sampler->slot))) {
        return;
    }
    if (declared->element.corrected) {
        return;
    }
    const bool compares = (sampler->traits & _SG_TRAIT_COMPARES) != 0;
    const bool filters = (sampler->traits & _SG_TRAIT_LINEAR) != 0;
    _SG_RULE_ITEM(check, compares == (declared->type == SG_SAMPLERTYPE_COMPARISON),
                  compares ? SG_LOGITEM_VALIDATE_ABND_EXPECTED_SAMPLER_COMPARE_NEVER
                           : SG_LOGITEM_VALIDATE_ABND_UNEXPECTED_SAMPLER_COMPARE_NEVER,
                  "samplers[%d] \"%s\"", slot, sampler->slot.label);
    _SG_RULE(check, !filters || declared->type != SG_SAMPLERTYPE_NONFILTERING,
             VALIDATE_ABND_EXPECTED_NONFILTERING_SAMPLER, "samplers[%d] \"%s\"", slot, sampler->slot.label);
}

// The slot in which the bindings give the shader a storage image that overlaps a texture, or -1.
static inline int _sg_find_overlapping_storage_image(const _sg_core_t* core, const _sg_shader_t* shader,
                                                     const sg_bindings* bindings, const _sg_view_t* texture) {
    const _sg_image_t* image = _sg_view_image(texture);
    for (int i = 0; image && i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        const _sg_view_t* view = _sg_find_view(core, bindings->views[slot]);
        if (shader->views[slot].type == SG_VIEWTYPE_STORAGEIMAGE && view && view->type == SG_VIEWTYPE_STORAGEIMAGE &&
            _sg_view_image(view) == image &&
            _sg_subresources_overlap(image, texture->range, _sg_view_range(view, image))) {
            return slot;
        }
    }
    return -1;
}

// No mip and slice of a texture may be written at the same time. Its image's others may.
static inline void _sg_check_texture_not_written(_sg_check_t* check, const _sg_encoder_t* encoder,
                                                 const _sg_shader_t* shader, const sg_bindings* bindings,
                                                 const _sg_view_t* texture) {
    const sg_log_item feedback_loop = _sg_find_feedback_loop(&encoder->attachments, texture);
    _SG_RULE_ITEM(check, feedback_loop == SG_LOGITEM_OK, feedback_loop, "image \"%s\"", texture->parent_label);
    const int slot = _sg_find_overlapping_storage_image(check->core, shader, bindings, texture);
    _SG_RULE(check, slot < 0, VALIDATE_ABND_TEXTURE_VS_STORAGEIMAGE_BINDING, "image \"%s\", in \"%s\" (views[%d])",
             texture->parent_label, _sg_shader_view_name(shader, slot), slot);
}

static inline void _sg_check_shader_bindings(_sg_check_t* check, const _sg_encoder_t* encoder,
                                             const _sg_shader_t* shader, const sg_bindings* bindings) {
    for (int i = 0; i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        _sg_check_bound_view(check, encoder, &shader->views[slot], bindings->views[slot], slot);
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        const int slot = shader->sampler_slots[i];
        _sg_check_bound_sampler(check, &shader->samplers[slot], bindings->samplers[slot], slot);
    }
    for (int i = 0; i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        const _sg_view_t* view = _sg_find_view(check->core, bindings->views[slot]);
        if (view && view->type == SG_VIEWTYPE_TEXTURE && shader->views[slot].type == SG_VIEWTYPE_TEXTURE) {
            _sg_check_texture_not_written(check, encoder, shader, bindings, view);
        }
    }
}

static inline bool _sg_validate_apply_bindings(const _sg_core_t* core, const _sg_encoder_t* encoder,
                                               const sg_bindings* bindings) {
    static const _sg_pipeline_items_t items = {
        SG_LOGITEM_VALIDATE_ABND_NO_PIPELINE,           SG_LOGITEM_VALIDATE_ABND_PIPELINE_ALIVE,
        SG_LOGITEM_VALIDATE_ABND_PIPELINE_VALID,        SG_LOGITEM_VALIDATE_ABND_PIPELINE_SHADER_ALIVE,
        SG_LOGITEM_VALIDATE_ABND_PIPELINE_SHADER_VALID,
    };
    _sg_check_t check = _sg_check_begin_on(core, encoder);
    _SG_RULE(&check, _sg_has_any_binding(bindings), VALIDATE_ABND_EMPTY_BINDINGS, NULL);
    const _sg_pipeline_t* pipeline = _sg_applied_pipeline(encoder);
    const _sg_shader_t* shader = _sg_check_pipeline(&check, &items, pipeline, encoder->pipeline_ref.id);
    if (!shader) {
        return _sg_check_end(&check);
    }

    if (encoder->kind == _SG_PASS_COMPUTE) {
        _sg_check_no_geometry(&check, bindings);
    } else {
        _sg_check_geometry(&check, pipeline, bindings);
    }
    _sg_check_shader_bindings(&check, encoder, shader, bindings);
    return _sg_check_end(&check);
}

_SG_END_SETUP_CODE
