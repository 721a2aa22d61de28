// Debug validation of sg_apply_bindings. A buffer or view that exists but is not VALID breaks no rule, because the
// application may still be loading it. A sampler must be VALID.
#pragma once

#include "gfx/core/traits.h"
#include "gfx/validate/debug/draws.h"

_SG_BEGIN_COLD_CODE

enum { _SG_SLOT_TEXT_SIZE = _SG_NAME_SIZE + 48 };

// Fills `text` with the name of a shader slot for a message, such as `texture "shadow_map" (views[0])`, and returns
// `text`. The quoted name comes from the SPIR-V, and is left out if there is none.
static _SG_RARELY_CALLED const char* _sg_slot_text(char text[_SG_SLOT_TEXT_SIZE], const char* type,
                                                   const _sg_shader_param_t* param, const char* array, int slot) {
    if (param->name[0]) {
        (void)snprintf(text, _SG_SLOT_TEXT_SIZE, "%s \"%s\" (%s[%d])", type, param->name, array, slot);
    } else {
        (void)snprintf(text, _SG_SLOT_TEXT_SIZE, "%s %s[%d]", type, array, slot);
    }
    return text;
}

static _SG_RARELY_CALLED const char* _sg_view_slot_text(char text[_SG_SLOT_TEXT_SIZE],
                                                        const _sg_shader_view_t* declared, int slot) {
    return _sg_slot_text(text, _sg_view_type_name(declared->type), &declared->param, "views", slot);
}

static _SG_RARELY_CALLED const char* _sg_sampler_slot_text(char text[_SG_SLOT_TEXT_SIZE],
                                                           const _sg_shader_sampler_t* declared, int slot) {
    return _sg_slot_text(text, "sampler", &declared->param, "samplers", slot);
}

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

// A compute pass takes no vertex or index buffer.
static inline void _sg_check_no_geometry(_sg_check_t* check, const sg_bindings* bindings) {
    for (int slot = 0; slot < SG_MAX_VERTEXBUFFER_BINDSLOTS; slot++) {
        _SG_RULE(check, !bindings->vertex_buffers[slot].id, VALIDATE_ABND_COMPUTE_EXPECTED_NO_VBUFS,
                 "vertex_buffers[%d]", slot);
    }
    _SG_RULE(check, !bindings->index_buffer.id, VALIDATE_ABND_COMPUTE_EXPECTED_NO_IBUF, NULL);
}

static inline void _sg_check_vertex_buffer(_sg_check_t* check, sg_buffer handle, int slot) {
    const _sg_buffer_t* buffer = _sg_find_buffer(check->core, handle);
    if (!_SG_RULE(check, handle.id, VALIDATE_ABND_EXPECTED_VBUF, "vertex_buffers[%d]", slot)) {
        return;
    }
    _SG_RULE(check, buffer, VALIDATE_ABND_VBUF_ALIVE, "vertex_buffers[%d], id 0x%x", slot, handle.id);
    if (_sg_is_valid(buffer)) {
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
    char text[_SG_SLOT_TEXT_SIZE];
    _SG_RULE_ITEM(check, image->type == declared->image_type, item, "%s is %s, but image \"%s\" is %s",
                  _sg_view_slot_text(text, declared, slot), _sg_image_type_name(declared->image_type),
                  image->slot.label, _sg_image_type_name(image->type));
}

static inline void _sg_check_bound_texture(_sg_check_t* check, const _sg_shader_view_t* declared,
                                           const _sg_image_t* image, int slot) {
    char text[_SG_SLOT_TEXT_SIZE];
    const char* label = image->slot.label;
    const char* format = _sg_pixel_format_name(image->pixel_format);
    _sg_check_bound_image_type(check, declared, image, slot, SG_LOGITEM_VALIDATE_ABND_TEXVIEW_IMAGETYPE_MISMATCH);
    _SG_RULE_ITEM(check, declared->multisampled == (image->sample_count > 1),
                  declared->multisampled ? SG_LOGITEM_VALIDATE_ABND_TEXVIEW_EXPECTED_MULTISAMPLED_IMAGE
                                         : SG_LOGITEM_VALIDATE_ABND_TEXVIEW_EXPECTED_NON_MULTISAMPLED_IMAGE,
                  "%s is bound to image \"%s\", with sample_count %d", _sg_view_slot_text(text, declared, slot), label,
                  image->sample_count);
    _SG_RULE(check,
             declared->sample_type != SG_IMAGESAMPLETYPE_FLOAT ||
                 _sg_format_support(check, image->pixel_format)->filter,
             VALIDATE_ABND_TEXVIEW_EXPECTED_FILTERABLE_IMAGE, "%s is bound to image \"%s\", which is %s",
             _sg_view_slot_text(text, declared, slot), label, format);
    _SG_RULE(check, declared->sample_type != SG_IMAGESAMPLETYPE_DEPTH || _sg_is_depth_format(image->pixel_format),
             VALIDATE_ABND_TEXVIEW_EXPECTED_DEPTH_IMAGE, "%s is bound to image \"%s\", which is %s",
             _sg_view_slot_text(text, declared, slot), label, format);
}

// Checks the buffer or image of a VALID view whose type is the declared one.
static inline void _sg_check_bound_parent(_sg_check_t* check, const _sg_shader_view_t* declared, const _sg_view_t* view,
                                          int slot) {
    SOKOL_ASSERT(_sg_is_valid(view) && view->type == declared->type);
    char text[_SG_SLOT_TEXT_SIZE];
    const _sg_buffer_t* buffer = _sg_view_buffer(view);
    const _sg_image_t* image = _sg_view_image(view);
    if (_sg_is_valid(buffer) && buffer->usage.write_transient) {
        // This rule never panics: if it is the first to be broken, it is logged once and the bindings are dropped.
        check->lenient |= !declared->readonly && !check->failed;
        _SG_RULE(check, declared->readonly, VALIDATE_ABND_SBVIEW_READWRITE_VS_WRITETRANSIENT,
                 "%s is bound to buffer \"%s\"", _sg_view_slot_text(text, declared, slot), buffer->slot.label);
    } else if (_sg_is_valid(buffer)) {
        // In sokol, `immutable` means only that the CPU does not update the buffer. Shaders may write only such
        // buffers.
        _SG_RULE(check, declared->readonly || buffer->usage.immutable, VALIDATE_ABND_SBVIEW_READWRITE_IMMUTABLE,
                 "%s is bound to buffer \"%s\"", _sg_view_slot_text(text, declared, slot), buffer->slot.label);
    } else if (_sg_is_valid(image) && view->type == SG_VIEWTYPE_TEXTURE) {
        _sg_check_bound_texture(check, declared, image, slot);
    } else if (_sg_is_valid(image)) {
        _sg_check_bound_image_type(check, declared, image, slot, SG_LOGITEM_VALIDATE_ABND_SIMGVIEW_IMAGETYPE_MISMATCH);
        _SG_RULE(check, image->pixel_format == declared->access_format, VALIDATE_ABND_SIMGVIEW_ACCESSFORMAT,
                 "%s is bound to image \"%s\", which is %s and not %s", _sg_view_slot_text(text, declared, slot),
                 image->slot.label, _sg_pixel_format_name(image->pixel_format),
                 _sg_pixel_format_name(declared->access_format));
    }
}

// Returns the item to log when a slot of this type is given another type of view.
static inline sg_log_item _sg_wrong_view_type_item(sg_view_type declared) {
    switch (declared) {
        case SG_VIEWTYPE_STORAGEBUFFER: return SG_LOGITEM_VALIDATE_ABND_EXPECT_SBVIEW;
        case SG_VIEWTYPE_STORAGEIMAGE: return SG_LOGITEM_VALIDATE_ABND_EXPECT_SIMGVIEW;
        default: return SG_LOGITEM_VALIDATE_ABND_EXPECT_TEXVIEW;
    }
}

static inline void _sg_check_bound_view(_sg_check_t* check, const _sg_encoder_t* encoder,
                                        const _sg_shader_view_t* declared, sg_view handle, int slot) {
    char text[_SG_SLOT_TEXT_SIZE];
    if (!_SG_RULE(check, handle.id, VALIDATE_ABND_EXPECTED_VIEW_BINDING, "%s",
                  _sg_view_slot_text(text, declared, slot))) {
        return;
    }
    const _sg_view_t* view = _sg_find_view(check->core, handle);
    _SG_RULE(check, view, VALIDATE_ABND_VIEW_ALIVE, "%s, id 0x%x", _sg_view_slot_text(text, declared, slot), handle.id);
    if (!_sg_is_valid(view)) {
        return;
    }
    const bool right_type = _SG_RULE_ITEM(check, view->type == declared->type, _sg_wrong_view_type_item(declared->type),
                                          "%s is bound to \"%s\", a %s view", _sg_view_slot_text(text, declared, slot),
                                          view->slot.label, _sg_view_type_name(view->type));
    _SG_RULE(check, declared->type != SG_VIEWTYPE_STORAGEIMAGE || encoder->kind == _SG_PASS_COMPUTE,
             VALIDATE_ABND_SIMGVIEW_COMPUTE_PASS_EXPECTED, "%s", _sg_view_slot_text(text, declared, slot));
    // If the shader's desc contradicted its SPIR-V, `declared` holds the SPIR-V's type. An application that binds what
    // its own desc asks for would then break the rules for the view's buffer or image, and panic. They are skipped, and
    // always/bindings.h refuses the view if it is really unusable.
    if (right_type && !declared->param.corrected) {
        _sg_check_bound_parent(check, declared, view, slot);
    }
}

static inline void _sg_check_bound_sampler(_sg_check_t* check, const _sg_shader_sampler_t* declared, sg_sampler handle,
                                           int slot) {
    const _sg_sampler_t* sampler = _sg_find_sampler(check->core, handle);
    char text[_SG_SLOT_TEXT_SIZE];
    if (!_SG_RULE(check, handle.id, VALIDATE_ABND_EXPECTED_SAMPLER_BINDING, "%s",
                  _sg_sampler_slot_text(text, declared, slot))) {
        return;
    }
    if (!_SG_RULE(check, sampler, VALIDATE_ABND_SAMPLER_ALIVE, "%s, id 0x%x",
                  _sg_sampler_slot_text(text, declared, slot), handle.id)) {
        return;
    }
    if (!_SG_RULE(check, _sg_is_valid(sampler), VALIDATE_ABND_SAMPLER_VALID, "%s is bound to \"%s\", which is %s",
                  _sg_sampler_slot_text(text, declared, slot), sampler->slot.label, _sg_state_name(&sampler->slot))) {
        return;
    }
    // As in _sg_check_bound_view, a slot whose type was taken from the SPIR-V is left to always/bindings.h.
    if (declared->param.corrected) {
        return;
    }
    const bool compares = (sampler->traits & _SG_TRAIT_COMPARES) != 0;
    const bool filters = (sampler->traits & _SG_TRAIT_LINEAR) != 0;
    _SG_RULE_ITEM(check, compares == (declared->type == SG_SAMPLERTYPE_COMPARISON),
                  compares ? SG_LOGITEM_VALIDATE_ABND_EXPECTED_SAMPLER_COMPARE_NEVER
                           : SG_LOGITEM_VALIDATE_ABND_UNEXPECTED_SAMPLER_COMPARE_NEVER,
                  "%s is bound to \"%s\"", _sg_sampler_slot_text(text, declared, slot), sampler->slot.label);
    _SG_RULE(check, !filters || declared->type != SG_SAMPLERTYPE_NONFILTERING,
             VALIDATE_ABND_EXPECTED_NONFILTERING_SAMPLER, "%s is bound to \"%s\"",
             _sg_sampler_slot_text(text, declared, slot), sampler->slot.label);
}

// Returns the slot of a bound storage image that shares a subresource with `texture`, or -1.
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

// A texture's subresources must not also be an attachment or a storage image. The image's other subresources may be.
static inline void _sg_check_texture_not_written(_sg_check_t* check, const _sg_encoder_t* encoder,
                                                 const _sg_shader_t* shader, const sg_bindings* bindings,
                                                 const _sg_view_t* texture) {
    const sg_log_item feedback_loop = _sg_find_feedback_loop(&encoder->attachments, texture);
    _SG_RULE_ITEM(check, feedback_loop == SG_LOGITEM_OK, feedback_loop, "image \"%s\"", texture->parent_label);
    const int slot = _sg_find_overlapping_storage_image(check->core, shader, bindings, texture);
    _SG_RULE(check, slot < 0, VALIDATE_ABND_TEXTURE_VS_STORAGEIMAGE_BINDING,
             "image \"%s\" is also bound to storage image \"%s\" (views[%d])", texture->parent_label,
             _sg_shader_view_name(shader, slot), slot);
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
    _sg_check_t check = _sg_check_begin_on_encoder(core, encoder);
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

_SG_END_COLD_CODE
