// What the calls inside a pass do, on any encoder. They change nothing but that encoder and its host.
//
// What they check without validation is what keeps a stale handle or a forgotten binding from reaching the driver; the
// draws in question are dropped.
#pragma once

#include "gfx/core/describe.h"
#include "gfx/core/validate.h"
#include "gfx/entry/instance.h"

// Messages are about the pipeline if there is one, else about the pass. The encoder is recording.
static inline void _sg_enter_encoder(const char* call, const _sg_encoder_t* encoder) {
    const _sg_slot_t* pipeline = encoder->pipeline_ref.slot;
    encoder->host->call = call;
    encoder->host->label = pipeline ? pipeline->label : encoder->label;
}

// Like _SG_PASSES. Only a validating build pays for naming the call.
#define _SG_ENCODER_PASSES(call, encoder, validation) _SG_PASSES((_sg_enter_encoder(call, encoder), validation))

static inline _sg_rect_t _sg_rect_from_top(const _sg_encoder_t* encoder, _sg_rect_t rect, bool origin_top_left) {
    const int64_t top = origin_top_left ? rect.y : (int64_t)encoder->height - rect.y - rect.height;
    rect.y = (int)_SG_CLAMP(top, INT32_MIN, INT32_MAX);
    return rect;
}

static inline void _sg_record_viewport(_sg_backend_encoder_t* target, _sg_rect_t rect, bool origin_top_left) {
    const _sg_encoder_t* encoder = &target->base;
    if (encoder->recording &&
        _SG_ENCODER_PASSES("sg_apply_viewport", encoder, _sg_validate_viewport(&_sg.core, encoder)) &&
        encoder->kind != _SG_PASS_COMPUTE) {
        _sg_backend_set_viewport(target, _sg_rect_from_top(encoder, rect, origin_top_left));
    }
}

// The part of `rect` that lies on a target of the given size; it may be empty.
static inline _sg_rect_t _sg_intersect(_sg_rect_t rect, int width, int height) {
    const int left = _SG_CLAMP(rect.x, 0, width);
    const int top = _SG_CLAMP(rect.y, 0, height);
    const int right = (int)_SG_CLAMP((int64_t)rect.x + rect.width, left, width);
    const int bottom = (int)_SG_CLAMP((int64_t)rect.y + rect.height, top, height);
    const _sg_rect_t inside = {left, top, right - left, bottom - top};
    return inside;
}

static inline void _sg_record_scissor(_sg_backend_encoder_t* target, _sg_rect_t rect, bool origin_top_left) {
    const _sg_encoder_t* encoder = &target->base;
    if (encoder->recording &&
        _SG_ENCODER_PASSES("sg_apply_scissor_rect", encoder, _sg_validate_scissor(&_sg.core, encoder)) &&
        encoder->kind != _SG_PASS_COMPUTE) {
        const _sg_rect_t from_top = _sg_rect_from_top(encoder, rect, origin_top_left);
        _sg_backend_set_scissor(target, _sg_intersect(from_top, encoder->width, encoder->height));
    }
}

static inline void _sg_record_pipeline(_sg_backend_encoder_t* target, sg_pipeline handle) {
    _sg_encoder_t* encoder = &target->base;
    if (!encoder->recording) {
        return;
    }
    _sg_pipeline_t* pipeline = _sg_find_pipeline(&_sg.core, handle);
    const _sg_shader_t* shader = _sg_is_valid(pipeline) ? _sg_pipeline_shader(pipeline) : NULL;
    encoder->pipeline_ref = _sg_ref((_sg_slot_t*)pipeline);
    _sg_encoder_drop(encoder);
    if (!_SG_ENCODER_PASSES("sg_apply_pipeline", encoder, _sg_validate_apply_pipeline(&_sg.core, encoder, handle)) ||
        !shader || shader->compute != (encoder->kind == _SG_PASS_COMPUTE)) {
        return;
    }
    encoder->pipeline = pipeline;
    encoder->shader = shader;
    encoder->missing = shader->used_blocks | (pipeline->needs_bindings ? (uint32_t)_SG_MISSING_BINDINGS : 0);
    encoder->bindings_applied = encoder->bound_is_known = false;
    _sg_backend_apply_pipeline(target);
}

// An offset at the very end is what an empty append to a full buffer returns. Nothing can be drawn from there, and
// Vulkan does not allow it, so the buffer's start stands in.
static _SG_OUT_OF_LINE bool _sg_resolve_odd_offset(_sg_host_t* host, const _sg_buffer_t* buffer, uint32_t* offset) {
    if (*offset == buffer->size) {
        *offset = 0;
        return true;
    }
    host->call = "sg_apply_bindings";
    host->label = buffer->slot.label;
    return _SG_FAIL(host, SGX_LOGITEM_BINDING_OFFSET, "offset %d into %llu bytes", (int)*offset,
                    (unsigned long long)buffer->size);
}

static _SG_OUT_OF_LINE bool _sg_bind_vertex_buffers(_sg_backend_encoder_t* target, const sg_bindings* bindings) {
    _sg_encoder_t* encoder = &target->base;
    const _sg_pipeline_t* pipeline = encoder->pipeline;
    _sg_buffer_t* buffers[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    uint32_t offsets[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    for (uint32_t i = 0; i < pipeline->vertex_buffer_count; i++) {
        const int slot = pipeline->vertex_buffer_slots[i];
        encoder->bound.vertex_buffers[i] = bindings->vertex_buffers[slot].id;
        encoder->bound.vertex_offsets[i] = bindings->vertex_buffer_offsets[slot];
        buffers[i] = _sg_find_buffer(&_sg.core, bindings->vertex_buffers[slot]);
        offsets[i] = (uint32_t)bindings->vertex_buffer_offsets[slot];
        if (!_sg_is_valid(buffers[i]) ||
            (offsets[i] >= buffers[i]->size && !_sg_resolve_odd_offset(encoder->host, buffers[i], &offsets[i]))) {
            return false;
        }
    }
    return _sg_backend_bind_vertices(target, buffers, offsets);
}

static _SG_INLINE bool _sg_repeats_vertex_buffers(const _sg_encoder_t* encoder, const sg_bindings* bindings) {
    for (size_t i = 0; i < encoder->pipeline->vertex_buffer_count; i++) {
        const size_t slot = encoder->pipeline->vertex_buffer_slots[i];
        if (encoder->bound.vertex_buffers[i] != bindings->vertex_buffers[slot].id ||
            encoder->bound.vertex_offsets[i] != bindings->vertex_buffer_offsets[slot]) {
            return false;
        }
    }
    return true;
}

static _SG_OUT_OF_LINE bool _sg_bind_index_buffer(_sg_backend_encoder_t* target, const sg_bindings* bindings) {
    const uint32_t index_size = target->base.pipeline->desc.index_type == SG_INDEXTYPE_UINT16 ? 2 : 4;
    _sg_buffer_t* buffer = _sg_find_buffer(&_sg.core, bindings->index_buffer);
    uint32_t offset = (uint32_t)bindings->index_buffer_offset;
    return _sg_is_valid(buffer) &&
           ((offset < buffer->size && (offset & (index_size - 1)) == 0) ||
            _sg_resolve_odd_offset(target->base.host, buffer, &offset)) &&
           _sg_backend_bind_indices(target, buffer, offset);
}

// With `known`, slots that repeat the encoder's latest bindings are passed over.
static _SG_INLINE bool _sg_bind_resources(_sg_backend_encoder_t* target, const sg_bindings* bindings, bool known) {
    _sg_bound_t* bound = &target->base.bound;
    const _sg_shader_t* shader = target->base.shader;
    for (size_t i = 0; i < shader->view_count; i++) {
        const size_t slot = shader->view_slots[i];
        if (known && bound->views[i] == bindings->views[slot].id) {
            continue;
        }
        bound->views[i] = bindings->views[slot].id;
        const _sg_view_t* view = _sg_find_view(&_sg.core, bindings->views[slot]);
        // Only a VALID view has a type.
        if (!view || view->type != shader->views[slot].type || !_sg_ref_is_valid(&view->parent) ||
            !_sg_backend_bind_view(target, i, view)) {
            return false;
        }
    }
    for (size_t i = 0; i < shader->sampler_count; i++) {
        const sg_sampler handle = bindings->samplers[shader->sampler_slots[i]];
        if (known && bound->samplers[i] == handle.id) {
            continue;
        }
        bound->samplers[i] = handle.id;
        const _sg_sampler_t* sampler = _sg_find_sampler(&_sg.core, handle);
        if (!_sg_is_valid(sampler)) {
            return false;
        }
        _sg_backend_bind_sampler(target, shader->view_count + i, sampler);
    }
    return true;
}

static _SG_OUT_OF_LINE bool _sg_bind_all(_sg_backend_encoder_t* target, const sg_bindings* bindings) {
    _sg_encoder_t* encoder = &target->base;
    encoder->missing &= ~(uint32_t)_SG_MISSING_BINDINGS;
    encoder->bindings_applied = true;
    encoder->bound_is_known = encoder->kind != _SG_PASS_COMPUTE; // there the back end wants all views each time
    _sg_backend_forget_views(target);
    return _sg_bind_resources(target, bindings, false) && _sg_bind_vertex_buffers(target, bindings);
}

static _SG_INLINE bool _sg_bind_changes(_sg_backend_encoder_t* target, const sg_bindings* bindings) {
    return _sg_bind_resources(target, bindings, true) &&
           (_sg_repeats_vertex_buffers(&target->base, bindings) || _sg_bind_vertex_buffers(target, bindings));
}

static _SG_INLINE void _sg_record_bindings(_sg_backend_encoder_t* target, const sg_bindings* bindings) {
    SOKOL_ASSERT(bindings && bindings->_start_canary == 0 && bindings->_end_canary == 0);
    _sg_encoder_t* encoder = &target->base;
    if (_SG_VALIDATING && encoder->recording &&
        !_SG_ENCODER_PASSES("sg_apply_bindings", encoder, _sg_validate_apply_bindings(&_sg.core, encoder, bindings))) {
        _sg_encoder_drop(encoder);
    }
    if (!encoder->pipeline) {
        return;
    }
    const bool bound = encoder->bound_is_known ? _sg_bind_changes(target, bindings) : _sg_bind_all(target, bindings);
    if (!bound || (_sg_is_indexed(&encoder->pipeline->desc) && !_sg_bind_index_buffer(target, bindings))) {
        _sg_encoder_drop(encoder);
    }
}

static _SG_INLINE void _sg_record_uniforms(_sg_backend_encoder_t* target, int slot, const sg_range* data) {
    _sg_encoder_t* encoder = &target->base;
    if ((unsigned)slot >= SG_MAX_UNIFORMBLOCK_BINDSLOTS) {
        return;
    }
    if (_SG_VALIDATING && encoder->recording &&
        !_SG_ENCODER_PASSES("sg_apply_uniforms", encoder,
                            _sg_validate_apply_uniforms(&_sg.core, encoder, slot, data))) {
        _sg_encoder_drop(encoder);
    }

    const _sg_shader_t* shader = encoder->shader;
    const size_t size = shader ? shader->blocks[slot].size : 0;
    if (size == 0) {
        return;
    }
    if (encoder->missing) {
        encoder->missing &= ~(1u << slot);
    }
    if (data->size < size || !_sg_backend_apply_uniforms(target, slot, data->ptr)) {
        _sg_encoder_drop(encoder);
    }
}

// The arguments have been validated, if validation is on.
static _SG_INLINE void _sg_finish_draw(_sg_backend_encoder_t* target, int base_element, int num_elements,
                                       int num_instances, int base_vertex, int base_instance) {
    const _sg_encoder_t* encoder = &target->base;
    if (!encoder->missing && encoder->kind != _SG_PASS_COMPUTE && (base_element | base_instance) >= 0 &&
        num_elements > 0 && num_instances > 0) {
        const _sg_draw_t draw = {(uint32_t)base_element, (uint32_t)num_elements, (uint32_t)num_instances, base_vertex,
                                 (uint32_t)base_instance};
        _sg_backend_draw(target, draw);
    }
}

static _SG_INLINE void _sg_record_draw(_sg_backend_encoder_t* target, int base_element, int num_elements,
                                       int num_instances) {
    const _sg_encoder_t* encoder = &target->base;
    if (encoder->pipeline && num_elements != 0 && num_instances != 0 &&
        _SG_ENCODER_PASSES("sg_draw", encoder,
                           _sg_validate_draw(&_sg.core, encoder, base_element, num_elements, num_instances))) {
        _sg_finish_draw(target, base_element, num_elements, num_instances, 0, 0);
    }
}

static inline void _sg_record_draw_ex(_sg_backend_encoder_t* target, int base_element, int num_elements,
                                      int num_instances, int base_vertex, int base_instance) {
    const _sg_encoder_t* encoder = &target->base;
    if (encoder->pipeline && num_elements != 0 && num_instances != 0 &&
        _SG_ENCODER_PASSES("sg_draw_ex", encoder,
                           _sg_validate_draw_ex(&_sg.core, encoder, base_element, num_elements, num_instances,
                                                base_vertex, base_instance))) {
        _sg_finish_draw(target, base_element, num_elements, num_instances, base_vertex, base_instance);
    }
}

// The buffer if it is VALID and has `size` bytes of commands at `offset`, else null.
static inline _sg_buffer_t* _sg_resolve_commands(const _sg_host_t* host, sg_buffer handle, size_t offset,
                                                 uint64_t size) {
    _sg_buffer_t* buffer = _sg_find_buffer(&_sg.core, handle);
    if (!buffer) {
        _SG_FAIL(host, SGX_LOGITEM_INDIRECT_USAGE, "id 0x%x is dead", handle.id);
    }
    if (!_sg_is_valid(buffer)) {
        return NULL;
    }
    const bool usable =
        (buffer->usage.ext.indirect_buffer ||
         _SG_FAIL(host, SGX_LOGITEM_INDIRECT_USAGE, "\"%s\"", buffer->slot.label)) &&
        (offset % 4 == 0 || _SG_FAIL(host, SGX_LOGITEM_INDIRECT_RANGE, "offset %llu", (unsigned long long)offset)) &&
        _sg_check_buffer_range(host, SGX_LOGITEM_INDIRECT_RANGE, buffer, offset, size);
    return usable ? buffer : NULL;
}

static inline void _sg_record_draw_indirect(_sg_backend_encoder_t* target, const sgx_indirect_desc* desc) {
    SOKOL_ASSERT(desc);
    const _sg_encoder_t* encoder = &target->base;
    if (!encoder->pipeline) {
        return;
    }
    _sg_enter_encoder("sgx_draw_indirect", encoder);
    if (!_SG_PASSES(_sg_validate_draw(&_sg.core, encoder, 0, 1, 1)) || encoder->missing ||
        encoder->kind == _SG_PASS_COMPUTE) {
        return;
    }
    const int command_size =
        (int)(_sg_is_indexed(&encoder->pipeline->desc) ? sizeof(sgx_draw_indexed_command) : sizeof(sgx_draw_command));
    const int count = desc->num_draws ? desc->num_draws : 1;
    const int stride = desc->stride ? desc->stride : command_size;
    if (count < 0 || stride < command_size || stride % 4 != 0) {
        _SG_FAIL(encoder->host, SGX_LOGITEM_INDIRECT_RANGE, "%d commands of %d bytes with stride %d", count,
                 command_size, stride);
        return;
    }

    const uint64_t size = (uint64_t)(count - 1) * (uint64_t)stride + (uint64_t)command_size;
    _sg_indirect_t draws = {_sg_resolve_commands(encoder->host, desc->buffer, desc->offset, size),
                            desc->offset,
                            (uint32_t)count,
                            (uint32_t)stride,
                            NULL,
                            desc->count_offset};
    if (desc->count_buffer.id && draws.buffer &&
        _sg_check_feature(encoder->host, _sg.core.capabilities.features.ext.indirect_count, "indirect_count")) {
        draws.count_buffer =
            _sg_resolve_commands(encoder->host, desc->count_buffer, desc->count_offset, sizeof(uint32_t));
    }
    if (draws.buffer && (draws.count_buffer || !desc->count_buffer.id)) {
        _sg_backend_draw_indirect(target, &draws);
    }
}
