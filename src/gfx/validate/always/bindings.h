// Always-on checks of bindings. The fast check in frontend/bindings.h detects only that something does not match. The
// functions here find the cause, log it once, and decide whether the binding can still be used.
//
// `entry` is an index into the shader's view_slots. Traits are the properties of a view or sampler, packed into one
// word (core/traits.h).
#pragma once

#include "gfx/core/traits.h"
#include "gfx/validate/debug/bindings.h"

static inline const char* _sg_number_type_name(uint32_t traits) {
    switch (traits & _SG_TRAIT_NUMBER_TYPE) {
        case _SG_TRAIT_SINT: return "signed integers";
        case _SG_TRAIT_UINT: return "unsigned integers";
        default: return "floats";
    }
}

// Logs the problems of a VALID view that debug validation has no rule for. Logs nothing if its parent is not VALID yet.
static inline void _sg_report_view_problem(const _sg_encoder_t* encoder, int entry, const _sg_view_t* view) {
    const int slot = encoder->shader->view_slots[entry];
    char name[_SG_SLOT_TEXT_SIZE];
    _sg_view_slot_text(name, &encoder->shader->views[slot], slot);
    const uint32_t required = encoder->shader->required_views[entry].value;
    const _sg_image_t* image = _sg_view_image(view);
    if (!_sg_ref_find(&view->parent)) {
        _SG_ERROR_ONCE(encoder->context, SGX_LOGITEM_VIEW_PARENT_GONE, view->slot.id,
                       "%s is bound to view \"%s\", whose %s \"%s\" was destroyed or uninitialised", name,
                       view->slot.label, view->type == SG_VIEWTYPE_STORAGEBUFFER ? "buffer" : "image",
                       view->parent_label);
    } else if (view->traits & _SG_TRAIT_OVERFLOWED) {
        _SG_ERROR_ONCE(encoder->context, SGX_LOGITEM_DRAW_RANGE, view->parent.id,
                       "an append did not fit buffer \"%s\", which is bound to %s", view->parent_label, name);
    } else if (view->type == SG_VIEWTYPE_TEXTURE && ((view->traits ^ required) & _SG_TRAIT_NUMBER_TYPE)) {
        _SG_ERROR_ONCE(encoder->context, SGX_LOGITEM_BINDING_MISMATCH, image->slot.id,
                       "%s reads %s, but image \"%s\" is %s, which holds %s", name, _sg_number_type_name(required),
                       image->slot.label, _sg_pixel_format_name(image->pixel_format),
                       _sg_number_type_name(view->traits));
    }
}

// Logs why the bindings were rejected. Call this before the encoder's pipeline is dropped.
static _SG_RARELY_CALLED void _sg_report_rejected_bindings(const _sg_core_t* core, const _sg_encoder_t* encoder,
                                                           const sg_bindings* bindings) {
    SOKOL_ASSERT(encoder->shader);
    _sg_set_encoder_log_prefix("sg_apply_bindings", encoder);
    // If debug validation is off, run its rules now to log the reason. If it is on, they have already passed.
    if (!_sg_is_validating(core)) {
        if (!_sg_validate_apply_bindings(core, encoder, bindings)) {
            return;
        }
    }
    for (int i = 0; i < encoder->shader->view_count; i++) {
        const _sg_view_t* view = _sg_find_view(core, bindings->views[encoder->shader->view_slots[i]]);
        if (_sg_is_valid(view)) {
            _sg_report_view_problem(encoder, i, view);
        }
    }
}

// Returns whether every resource that the pipeline uses is VALID, including the parent of each view.
static inline bool _sg_are_bound_resources_valid(const _sg_core_t* core, const _sg_encoder_t* encoder,
                                                 const sg_bindings* bindings) {
    const _sg_pipeline_t* pipeline = encoder->pipeline;
    const _sg_shader_t* shader = encoder->shader;
    bool valid = !pipeline->index_size || _sg_is_valid(_sg_find_buffer(core, bindings->index_buffer));
    for (int i = 0; i < pipeline->vertex_buffer_count; i++) {
        valid &= _sg_is_valid(_sg_find_buffer(core, bindings->vertex_buffers[pipeline->vertex_buffer_slots[i]]));
    }
    for (int i = 0; i < shader->view_count; i++) {
        const _sg_view_t* view = _sg_find_view(core, bindings->views[shader->view_slots[i]]);
        valid &= _sg_is_valid(view) && _sg_ref_is_valid(&view->parent);
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        valid &= _sg_is_valid(_sg_find_sampler(core, bindings->samplers[shader->sampler_slots[i]]));
    }
    return valid;
}

// Drops the draws that follow unusable bindings. As in sokol, if a resource is not VALID they are dropped until the
// next sg_apply_pipeline. After any other error they are dropped only until the next sg_apply_bindings.
static _SG_RARELY_CALLED void _sg_reject_bindings(const _sg_core_t* core, _sg_encoder_t* encoder,
                                                  const sg_bindings* bindings) {
    if (_sg_are_bound_resources_valid(core, encoder, bindings)) {
        _sg_encoder_refuse_bindings(encoder);
    } else {
        _sg_encoder_drop_pipeline(encoder);
    }
}

// Logs and refuses an sg_bindings whose _start_canary or _end_canary is not zero, a sign of uninitialised memory.
static inline void _sg_reject_uninitialised_bindings(_sg_encoder_t* encoder) {
    SOKOL_ASSERT(encoder->pipeline);
    _sg_set_encoder_log_prefix("sg_apply_bindings", encoder);
    _SG_ERROR_ONCE(encoder->context, SGX_LOGITEM_INVALID_ARGUMENT, encoder->pipeline_ref.id,
                   "_start_canary or _end_canary is not 0; initialise sg_bindings with zeroes");
    _sg_encoder_refuse_bindings(encoder);
}

// Returns false, after logging an error once, if a linear filter would sample a format that cannot be filtered
// (VUID-vkCmdDraw-magFilter-04553). Debug validation is stricter: it checks each texture and each sampler against the
// type that the shader declares. Here only the bound combination matters, so changing either one requires a new check,
// and the next sg_apply_bindings must not skip unchanged slots.
static _SG_RARELY_CALLED bool _sg_guard_filtering(const _sg_core_t* core, _sg_encoder_t* encoder,
                                                  const sg_bindings* bindings) {
    encoder->bound_is_known = false;
    for (int i = 0; i < encoder->shader->view_count; i++) {
        const int slot = encoder->shader->view_slots[i];
        const _sg_view_t* view = _sg_find_view(core, bindings->views[slot]);
        for (int sampler_slot = 0; _sg_is_valid(view) && sampler_slot < SG_MAX_SAMPLER_BINDSLOTS; sampler_slot++) {
            const _sg_sampler_t* sampler = _sg_find_sampler(core, bindings->samplers[sampler_slot]);
            if (!sampler || !((encoder->shader->views[slot].sampler_mask >> sampler_slot) & 1)) {
                continue;
            }
            const bool compares_depth = (sampler->traits & _SG_TRAIT_COMPARES) && (view->traits & _SG_TRAIT_DEPTH);
            if ((sampler->traits & _SG_TRAIT_LINEAR) && !(view->traits & _SG_TRAIT_FILTERABLE) && !compares_depth) {
                _sg_set_encoder_log_prefix("sg_apply_bindings", encoder);
                _SG_ERROR_ONCE(
                    encoder->context, SGX_LOGITEM_BINDING_MISMATCH, view->parent.id,
                    "sampler \"%s\" has a LINEAR filter, and image \"%s\" in texture \"%s\" (views[%d]) has a "
                    "format that cannot be filtered",
                    sampler->slot.label, view->parent_label, _sg_shader_view_name(encoder->shader, slot), slot);
                return false;
            }
        }
    }
    return true;
}

// For a view that failed the fast check. Returns true if it can be bound anyway, and otherwise logs the reason.
static _SG_RARELY_CALLED bool _sg_guard_view_binding(const _sg_core_t* core, _sg_encoder_t* encoder,
                                                     const sg_bindings* bindings, size_t entry) {
    const _sg_view_t* view = _sg_find_view(core, bindings->views[encoder->shader->view_slots[entry]]);
    // A format that cannot be filtered is the only mismatch that may be harmless, so it is checked separately below.
    if (!view || !_sg_traits_match(view->traits | _SG_TRAIT_FILTERABLE, encoder->shader->required_views[entry]) ||
        !_sg_ref_is_valid(&view->parent)) {
        _sg_report_rejected_bindings(core, encoder, bindings);
        return false;
    }
    return _sg_guard_filtering(core, encoder, bindings);
}

// Like _sg_guard_view_binding, for a sampler. `sampler` may be null.
static _SG_RARELY_CALLED bool _sg_guard_sampler_binding(const _sg_core_t* core, _sg_encoder_t* encoder,
                                                        const sg_bindings* bindings, const _sg_sampler_t* sampler) {
    if (!_sg_is_valid(sampler)) {
        _sg_report_rejected_bindings(core, encoder, bindings);
        return false;
    }
    return _sg_guard_filtering(core, encoder, bindings);
}

// For a vertex or index buffer that failed the fast check. Returns true if the only problem is that no element fits
// after the offset, as after an empty append to a full buffer. The caller then binds offset 0, and the element count of
// 0 drops any draw that would read it. Otherwise logs the reason and returns false.
static _SG_RARELY_CALLED bool _sg_guard_buffer_binding(const _sg_core_t* core, const _sg_encoder_t* encoder,
                                                       const sg_bindings* bindings, _sg_bound_buffer_t* bound,
                                                       uint32_t alignment) {
    SOKOL_ASSERT(alignment > 0);
    const sg_buffer handle = {bound->id};
    const _sg_buffer_t* buffer = _sg_find_buffer(core, handle);
    const uint32_t offset = (uint32_t)bound->offset;
    bound->element_count = 0;
    if (!buffer || (bound == &encoder->bound.indices ? buffer->index_bytes : buffer->vertex_bytes) == 0) {
        _sg_report_rejected_bindings(core, encoder, bindings);
        return false;
    }
    if (offset == buffer->size || (offset < buffer->size && offset % alignment == 0)) {
        return true;
    }
    encoder->context->call = "sg_apply_bindings";
    encoder->context->label = buffer->slot.label;
    _SG_ERROR_ONCE(encoder->context, SGX_LOGITEM_BINDING_OFFSET, buffer->slot.id,
                   "offset %d into %llu bytes, where a multiple of %u is needed", bound->offset,
                   (unsigned long long)buffer->size, alignment);
    return false;
}

// Returns false, after logging an error once, if a subresource is bound both as a texture and as a storage image.
static _SG_NOINLINE bool _sg_guard_storage_images(const _sg_core_t* core, const _sg_encoder_t* encoder,
                                                  const sg_bindings* bindings) {
    const _sg_shader_t* shader = encoder->shader;
    for (int i = 0; i < shader->view_count; i++) {
        const _sg_view_t* view = _sg_find_view(core, bindings->views[shader->view_slots[i]]);
        const _sg_image_t* image = view && view->type == SG_VIEWTYPE_TEXTURE ? _sg_view_image(view) : NULL;
        if (image && image->usage.storage_image &&
            _sg_find_overlapping_storage_image(core, shader, bindings, view) >= 0) {
            _sg_report_rejected_bindings(core, encoder, bindings);
            return false;
        }
    }
    return true;
}

// Returns false, after logging an error once, if the texture overlaps an attachment of the encoder's pass.
static inline bool _sg_guard_feedback_loop(const _sg_encoder_t* encoder, const _sg_view_t* texture) {
    SOKOL_ASSERT(texture->type == SG_VIEWTYPE_TEXTURE);
    const sg_log_item item = _sg_find_feedback_loop(&encoder->attachments, texture);
    if (item != SG_LOGITEM_OK) {
        _sg_set_encoder_log_prefix("sg_apply_bindings", encoder);
        _SG_ERROR_ONCE(encoder->context, item, texture->parent.id, "image \"%s\"", texture->parent_label);
    }
    return item == SG_LOGITEM_OK;
}
