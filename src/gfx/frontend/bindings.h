// The implementation of sg_apply_bindings, for any encoder: looks up each resource, checks it against the pipeline, and
// passes it to the back end. The check here is only a fast comparison. If it fails, a _sg_guard_* function finds the
// cause, and returns true if the resource can be bound after all.
//
// A function that returns false has logged the reason, unless a resource is merely not VALID yet.
#pragma once

#include "gfx/frontend/instance.h"

// In the functions below, `skip_unchanged` means that encoder->bound is up to date, so a slot that holds the same
// resource as in the previous call needs no work.

// Returns the view for entry `index` of the shader's view_slots, or null if it cannot be bound there.
static _SG_INLINE const _sg_view_t* _sg_find_view_to_bind(_sg_encoder_t* encoder, const _sg_shader_t* shader,
                                                          const sg_bindings* bindings, size_t index, sg_view handle) {
    const _sg_view_t* view = _sg_find_view(&_sg.core, handle);
    if (view && _sg_traits_match(view->traits, shader->required_views[index]) && _sg_ref_is_valid(&view->parent)) {
        return view;
    }
    return _sg_guard_view_binding(&_sg.core, encoder, bindings, index) ? view : NULL;
}

static _SG_INLINE bool _sg_bind_views(_sg_backend_encoder_t* backend_encoder, const _sg_shader_t* shader,
                                      const sg_bindings* bindings, bool skip_unchanged) {
    _sg_encoder_t* encoder = &backend_encoder->base;
    const size_t count = shader->view_count;
    for (size_t i = 0; i < count; i++) {
        const sg_view handle = bindings->views[shader->view_slots[i]];
        if (encoder->bound.views[i] == handle.id && skip_unchanged) {
            continue;
        }
        encoder->bound.views[i] = handle.id;
        const _sg_view_t* view = _sg_find_view_to_bind(encoder, shader, bindings, i, handle);
        if (!view) {
            return false;
        }
        if (!_sg_backend_bind_view(backend_encoder, i, view)) {
            return false;
        }
    }
    return true;
}

static _SG_INLINE bool _sg_bind_samplers(_sg_backend_encoder_t* backend_encoder, const _sg_shader_t* shader,
                                         const sg_bindings* bindings, bool skip_unchanged) {
    _sg_encoder_t* encoder = &backend_encoder->base;
    const size_t count = shader->sampler_count;
    for (size_t i = 0; i < count; i++) {
        const sg_sampler handle = bindings->samplers[shader->sampler_slots[i]];
        if (encoder->bound.samplers[i] == handle.id && skip_unchanged) {
            continue;
        }
        encoder->bound.samplers[i] = handle.id;
        const _sg_sampler_t* sampler = _sg_find_sampler(&_sg.core, handle);
        const bool matches = sampler && _sg_traits_match(sampler->traits, shader->required_samplers[i]);
        if (!matches) {
            if (!_sg_guard_sampler_binding(&_sg.core, encoder, bindings, sampler)) {
                return false;
            }
        }
        _sg_backend_bind_sampler(backend_encoder, shader->view_count + i, sampler);
    }
    return true;
}

// Sets the buffer of the pipeline's vertex stream `index`, and counts the vertices or instances that follow its offset.
static _SG_INLINE bool _sg_set_vertex_buffer(_sg_backend_encoder_t* backend_encoder, const sg_bindings* bindings,
                                             size_t index) {
    const _sg_vertex_fetch_t* fetch = &backend_encoder->base.pipeline->fetches[index];
    _sg_bound_buffer_t* bound = &backend_encoder->base.bound.vertices[index];
    bound->id = bindings->vertex_buffers[fetch->slot].id;
    bound->offset = bindings->vertex_buffer_offsets[fetch->slot];
    const sg_buffer handle = {bound->id};
    const _sg_buffer_t* buffer = _sg_find_buffer(&_sg.core, handle);
    uint32_t offset = (uint32_t)bound->offset;
    const uint64_t end_of_first = (uint64_t)offset + fetch->extent;
    if (_SG_LIKELY(buffer && end_of_first <= buffer->vertex_bytes && (offset & fetch->alignment_mask) == 0)) {
        // The last element needs only its attributes, not a full stride.
        bound->element_count = (buffer->vertex_bytes - end_of_first) / fetch->stride + 1;
    } else if (_sg_guard_buffer_binding(&_sg.core, &backend_encoder->base, bindings, bound,
                                        fetch->alignment_mask + 1)) {
        offset = 0; // no element follows the offset; the buffer is bound only so that the slot is not empty
    } else {
        return false;
    }
    return _sg_backend_set_vertex_buffer(backend_encoder, index, buffer, offset);
}

static _SG_INLINE bool _sg_is_vertex_buffer_unchanged(const _sg_encoder_t* encoder, const sg_bindings* bindings,
                                                      size_t index) {
    const size_t slot = encoder->pipeline->fetches[index].slot;
    return encoder->bound.vertices[index].id == bindings->vertex_buffers[slot].id &&
           encoder->bound.vertices[index].offset == bindings->vertex_buffer_offsets[slot];
}

// The general case of _sg_bind_vertex_buffers: several buffers, or one that steps per instance.
static _SG_NOINLINE bool _sg_bind_vertex_streams(_sg_backend_encoder_t* backend_encoder, const sg_bindings* bindings,
                                                 bool skip_unchanged) {
    _sg_encoder_t* encoder = &backend_encoder->base;
    const uint32_t count = encoder->pipeline->vertex_buffer_count;
    bool any_changed = false;
    for (size_t i = 0; i < count; i++) {
        if (skip_unchanged && _sg_is_vertex_buffer_unchanged(encoder, bindings, i)) {
            continue;
        }
        if (!_sg_set_vertex_buffer(backend_encoder, bindings, i)) {
            return false;
        }
        any_changed = true;
    }
    if (any_changed) {
        _sg_update_vertex_limits(encoder);
        _sg_backend_bind_vertex_buffers(backend_encoder, count);
    }
    return true;
}

static _SG_INLINE bool _sg_bind_vertex_buffers(_sg_backend_encoder_t* backend_encoder, const sg_bindings* bindings,
                                               bool skip_unchanged) {
    _sg_encoder_t* encoder = &backend_encoder->base;
    if (!encoder->pipeline->has_one_vertex_stream) {
        if (encoder->pipeline->vertex_buffer_count == 0) {
            return true;
        }
        return _sg_bind_vertex_streams(backend_encoder, bindings, skip_unchanged);
    }
    if (skip_unchanged && _sg_is_vertex_buffer_unchanged(encoder, bindings, /* index */ 0)) {
        return true;
    }
    if (!_sg_set_vertex_buffer(backend_encoder, bindings, /* index */ 0)) {
        return false;
    }
    encoder->vertex_limit = encoder->bound.vertices[0].element_count;
    encoder->element_limit = encoder->vertex_limit;
    _sg_backend_bind_vertex_buffers(backend_encoder, /* count */ 1);
    return true;
}

// Binds the index buffer, and counts the indices that follow its offset.
static _SG_INLINE bool _sg_set_index_buffer(_sg_backend_encoder_t* backend_encoder, const sg_bindings* bindings) {
    _sg_encoder_t* encoder = &backend_encoder->base;
    const uint32_t index_size = encoder->pipeline->index_size;
    const _sg_buffer_t* buffer = _sg_find_buffer(&_sg.core, bindings->index_buffer);
    _sg_bound_buffer_t* bound = &encoder->bound.indices;
    bound->id = bindings->index_buffer.id;
    bound->offset = bindings->index_buffer_offset;
    uint32_t offset = (uint32_t)bound->offset;
    if (_SG_LIKELY(buffer && offset < buffer->index_bytes && (offset & (index_size - 1)) == 0)) {
        bound->element_count = (buffer->index_bytes - offset) / index_size;
    } else if (_sg_guard_buffer_binding(&_sg.core, encoder, bindings, bound, index_size)) {
        offset = 0; // no index follows the offset, as for a vertex buffer above
    } else {
        return false;
    }
    return _sg_backend_bind_indices(backend_encoder, buffer, offset);
}

// Call this after binding the vertex buffers: it replaces the element_limit that they set with the number of indices.
static _SG_INLINE bool _sg_bind_index_buffer(_sg_backend_encoder_t* backend_encoder, const sg_bindings* bindings,
                                             bool skip_unchanged) {
    _sg_encoder_t* encoder = &backend_encoder->base;
    const _sg_bound_buffer_t* bound = &encoder->bound.indices;
    if (bound->id != bindings->index_buffer.id || bound->offset != bindings->index_buffer_offset || !skip_unchanged) {
        if (!_sg_set_index_buffer(backend_encoder, bindings)) {
            return false;
        }
    }
    // If a vertex buffer holds no vertex, no index can be valid.
    encoder->element_limit = encoder->vertex_limit ? bound->element_count : 0;
    return true;
}

static _SG_INLINE bool _sg_bind_slots(_sg_backend_encoder_t* backend_encoder, const sg_bindings* bindings,
                                      bool skip_unchanged) {
    const _sg_shader_t* shader = backend_encoder->base.shader;
    if (!_sg_bind_views(backend_encoder, shader, bindings, skip_unchanged)) {
        return false;
    }
    if (!_sg_bind_samplers(backend_encoder, shader, bindings, skip_unchanged)) {
        return false;
    }
    return _sg_bind_vertex_buffers(backend_encoder, bindings, skip_unchanged);
}

// Begins binding every slot. Returns false if the bindings are invalid as a whole.
static _SG_INLINE bool _sg_begin_binding_all_slots(_sg_encoder_t* encoder, const sg_bindings* bindings) {
    encoder->missing_inputs &= ~(uint32_t)(_SG_MISSING_BINDINGS | _SG_REFUSED_BINDINGS);
    encoder->bindings_applied = true;
    if (!encoder->shader->has_storage_images) {
        return true;
    }
    return _sg_guard_storage_images(&_sg.core, encoder, bindings);
}

// Binds every slot of a render pass, for when encoder->bound is out of date.
static _SG_INLINE bool _sg_bind_all_slots(_sg_backend_encoder_t* backend_encoder, const sg_bindings* bindings) {
    if (!_sg_begin_binding_all_slots(&backend_encoder->base, bindings)) {
        return false;
    }
    backend_encoder->base.bound_is_known = true;
    return _sg_bind_slots(backend_encoder, bindings, /* skip_unchanged */ false);
}

// Binds the views and samplers of a compute pass. No slot is skipped: the back end needs every view in every call, to
// compute the barriers of the next dispatch.
static _SG_INLINE bool _sg_bind_dispatch_slots(_sg_backend_encoder_t* backend_encoder, const sg_bindings* bindings) {
    _sg_encoder_t* encoder = &backend_encoder->base;
    const _sg_shader_t* shader = encoder->shader;
    _sg_backend_clear_dispatch_accesses(backend_encoder);
    if (!_sg_begin_binding_all_slots(encoder, bindings)) {
        return false;
    }
    const size_t count = shader->view_count;
    for (size_t i = 0; i < count; i++) {
        const sg_view handle = bindings->views[shader->view_slots[i]];
        encoder->bound.views[i] = handle.id;
        const _sg_view_t* view = _sg_find_view_to_bind(encoder, shader, bindings, i, handle);
        if (!view) {
            return false;
        }
        if (!_sg_backend_bind_dispatch_view(backend_encoder, i, view)) {
            return false;
        }
    }
    return _sg_bind_samplers(backend_encoder, shader, bindings, /* skip_unchanged */ false);
}

static _SG_INLINE void _sg_bind_for_draws(const sg_bindings* bindings, _sg_backend_encoder_t* backend_encoder,
                                          bool skip_unchanged) {
    _sg_encoder_t* encoder = &backend_encoder->base;
    SOKOL_ASSERT(encoder->pipeline && skip_unchanged == encoder->bound_is_known);
    bool ok;
    if (skip_unchanged) {
        ok = _sg_bind_slots(backend_encoder, bindings, /* skip_unchanged */ true);
    } else {
        ok = _sg_bind_all_slots(backend_encoder, bindings);
    }
    if (ok && encoder->pipeline->index_size) {
        ok = _sg_bind_index_buffer(backend_encoder, bindings, skip_unchanged);
    }
    if (!ok) {
        _sg_reject_bindings(&_sg.core, encoder, bindings);
    }
}

// The next three functions apply the bindings to an encoder that has a pipeline. If they cannot be used, the following
// draws or dispatches are dropped.

static _SG_NOINLINE void _sg_bind_changes(const sg_bindings* bindings, _sg_backend_encoder_t* backend_encoder) {
    _sg_bind_for_draws(bindings, backend_encoder, /* skip_unchanged */ true);
}

static _SG_NOINLINE void _sg_bind_all(const sg_bindings* bindings, _sg_backend_encoder_t* backend_encoder) {
    _sg_bind_for_draws(bindings, backend_encoder, /* skip_unchanged */ false);
}

// Only the default encoder records compute passes.
static _SG_NOINLINE void _sg_bind_for_dispatches(const sg_bindings* bindings) {
    SOKOL_ASSERT(_sg.encoder.base.pipeline && _sg.encoder.base.kind == _SG_PASS_COMPUTE);
    if (!_sg_bind_dispatch_slots(&_sg.encoder, bindings)) {
        _sg_reject_bindings(&_sg.core, &_sg.encoder.base, bindings);
    }
}

// Returns whether the encoder's next draw would read the buffer as a vertex, index or storage buffer.
static bool _sg_has_bound_buffer(const _sg_encoder_t* encoder, uint32_t id) {
    if (!encoder->pipeline || !encoder->bindings_applied || (encoder->missing_inputs & _SG_REFUSED_BINDINGS)) {
        return false;
    }
    bool bound = encoder->pipeline->index_size && encoder->bound.indices.id == id;
    for (int i = 0; i < encoder->pipeline->vertex_buffer_count; i++) {
        bound |= encoder->bound.vertices[i].id == id;
    }
    for (int i = 0; i < encoder->shader->view_count; i++) {
        const sg_view handle = {encoder->bound.views[i]};
        const _sg_view_t* view = _sg_find_view(&_sg.core, handle);
        bound |= view && view->type == SG_VIEWTYPE_STORAGEBUFFER && view->parent.id == id;
    }
    return bound;
}

// After an append has overflowed, drops the draws of each encoder that has the buffer bound. They would otherwise read
// stale data in place of the data that was not written.
static _SG_RARELY_CALLED void _sg_unbind_overflowed_buffer(const _sg_buffer_t* buffer) {
    for (uint32_t i = 0; i <= _sg.workers.active_count; i++) {
        _sg_encoder_t* encoder = i == 0 ? &_sg.encoder.base : &_sg.workers.items[i - 1]->encoder.base;
        if (!_sg_has_bound_buffer(encoder, buffer->slot.id)) {
            continue;
        }
        _sg_encoder_refuse_bindings(encoder);
        if (!_SG_VALIDATING) {
            _SG_ERROR_ONCE(&_sg.core.context, SGX_LOGITEM_DRAW_RANGE, buffer->slot.id,
                           "an append did not fit the %llu bytes of this bound buffer",
                           (unsigned long long)buffer->size);
        }
    }
}
