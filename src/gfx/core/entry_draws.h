// Entry points that run for every draw. What they check without validation is what keeps a stale handle or a
// forgotten binding from reaching the driver; the draws in question are dropped.
#pragma once

#include "gfx/core/describe.h"
#include "gfx/core/instance.h"
#include "gfx/core/validate.h"

// Messages are about the pipeline if there is one, else about the pass.
static inline void _sg_enter_encoder(const char* call, const _sg_encoder_t* encoder) {
    const _sg_slot_t* pipeline = encoder->pipeline_ref.slot;
    _sg_enter(call, pipeline ? pipeline->label : encoder->label);
}

// Like _SG_PASSES. Only a validating build pays for naming the call.
#define _SG_ENCODER_PASSES(call, encoder, validation) _SG_PASSES((_sg_enter_encoder(call, encoder), validation))

SOKOL_API_IMPL void sg_apply_pipeline(sg_pipeline pip) {
    SOKOL_ASSERT(_sg.core.valid);
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg.core.host.stats->num_apply_pipeline++;
    _SG_TRACE(apply_pipeline, pip, _SG_HOOK_DATA);
    if (!encoder->recording) {
        return;
    }

    _sg_pipeline_t* pipeline = _sg_find_pipeline(&_sg.core, pip);
    const _sg_shader_t* shader = _sg_is_valid(pipeline) ? _sg_pipeline_shader(pipeline) : NULL;
    encoder->pipeline_ref = _sg_ref((_sg_slot_t*)pipeline);
    _sg_encoder_drop(encoder);
    if (!_SG_ENCODER_PASSES("sg_apply_pipeline", encoder, _sg_validate_apply_pipeline(&_sg.core, encoder, pip)) ||
        !shader || shader->compute != (encoder->kind == _SG_PASS_COMPUTE)) {
        return;
    }
    encoder->pipeline = pipeline;
    encoder->shader = shader;
    encoder->missing = shader->used_blocks | (pipeline->needs_bindings ? (uint32_t)_SG_MISSING_BINDINGS : 0);
    encoder->bindings_applied = false;
    _sg_backend_apply_pipeline(&_sg.encoder);
}

// An offset at the very end is what an empty append to a full buffer returns. Nothing can be drawn from there, and
// Vulkan does not allow it, so the buffer's start stands in.
static _SG_OUT_OF_LINE bool _sg_resolve_odd_offset(const _sg_buffer_t* buffer, uint32_t* offset) {
    if (*offset == buffer->size) {
        *offset = 0;
        return true;
    }
    _sg_enter("sg_apply_bindings", buffer->slot.label);
    return _SG_FAIL(&_sg.core.host, SGX_LOGITEM_BINDING_OFFSET, "offset %d into %llu bytes", (int)*offset,
                    (unsigned long long)buffer->size);
}

static inline bool _sg_resolve_buffers(const _sg_pipeline_t* pipeline, const sg_bindings* bindings,
                                       _sg_bound_t* bound) {
    for (int i = 0; i < pipeline->vertex_buffer_count; i++) {
        const int slot = pipeline->vertex_buffer_slots[i];
        _sg_buffer_t* buffer = _sg_find_buffer(&_sg.core, bindings->vertex_buffers[slot]);
        bound->vertex_buffers[i] = buffer;
        bound->vertex_offsets[i] = (uint32_t)bindings->vertex_buffer_offsets[slot];
        if (!_sg_is_valid(buffer) ||
            (bound->vertex_offsets[i] >= buffer->size && !_sg_resolve_odd_offset(buffer, &bound->vertex_offsets[i]))) {
            return false;
        }
    }

    bound->index_buffer = NULL;
    bound->index_offset = 0;
    if (!_sg_is_indexed(&pipeline->desc)) {
        return true;
    }
    const uint32_t index_size = pipeline->desc.index_type == SG_INDEXTYPE_UINT16 ? 2 : 4;
    bound->index_buffer = _sg_find_buffer(&_sg.core, bindings->index_buffer);
    bound->index_offset = (uint32_t)bindings->index_buffer_offset;
    return _sg_is_valid(bound->index_buffer) &&
           ((bound->index_offset < bound->index_buffer->size && (bound->index_offset & (index_size - 1)) == 0) ||
            _sg_resolve_odd_offset(bound->index_buffer, &bound->index_offset));
}

static inline bool _sg_resolve_resources(const _sg_shader_t* shader, const sg_bindings* bindings, _sg_bound_t* bound) {
    for (int i = 0; i < shader->view_count; i++) {
        const int slot = shader->view_slots[i];
        const _sg_view_t* view = _sg_find_view(&_sg.core, bindings->views[slot]);
        // Only a VALID view has a type.
        if (!view || view->type != shader->views[slot].type || !_sg_is_valid(_sg_ref_find(&view->parent))) {
            return false;
        }
        bound->views[i] = view;
    }
    for (int i = 0; i < shader->sampler_count; i++) {
        bound->samplers[i] = _sg_find_sampler(&_sg.core, bindings->samplers[shader->sampler_slots[i]]);
        if (!_sg_is_valid(bound->samplers[i])) {
            return false;
        }
    }
    return true;
}

SOKOL_API_IMPL void sg_apply_bindings(const sg_bindings* bindings) {
    SOKOL_ASSERT(_sg.core.valid);
    SOKOL_ASSERT(bindings && bindings->_start_canary == 0 && bindings->_end_canary == 0);
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg.core.host.stats->num_apply_bindings++;
    _SG_TRACE(apply_bindings, bindings, _SG_HOOK_DATA);
    if (!encoder->recording) {
        return;
    }

    _sg_bound_t bound;
    _sg_enter_encoder("sg_apply_bindings", encoder);
    if (_SG_PASSES(_sg_validate_apply_bindings(&_sg.core, encoder, bindings)) && encoder->pipeline &&
        _sg_resolve_buffers(encoder->pipeline, bindings, &bound) &&
        _sg_resolve_resources(encoder->shader, bindings, &bound) && _sg_backend_apply_bindings(&_sg.encoder, &bound)) {
        encoder->missing &= ~(uint32_t)_SG_MISSING_BINDINGS;
        encoder->bindings_applied = true;
    } else {
        _sg_encoder_drop(encoder);
    }
}

SOKOL_API_IMPL void sg_apply_uniforms(int ub_slot, const sg_range* data) {
    SOKOL_ASSERT(_sg.core.valid);
    SOKOL_ASSERT(ub_slot >= 0 && ub_slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS && data && data->ptr && data->size > 0);
    _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg.core.host.stats->num_apply_uniforms++;
    _sg.core.host.stats->size_apply_uniforms += (uint32_t)data->size;
    _SG_TRACE(apply_uniforms, ub_slot, data, _SG_HOOK_DATA);
    if ((unsigned)ub_slot >= SG_MAX_UNIFORMBLOCK_BINDSLOTS) {
        return;
    }
    if (!_SG_ENCODER_PASSES("sg_apply_uniforms", encoder,
                            !encoder->recording || _sg_validate_apply_uniforms(&_sg.core, encoder, ub_slot, data))) {
        _sg_encoder_drop(encoder);
    }

    const _sg_shader_t* shader = encoder->shader;
    if (!shader || shader->blocks[ub_slot].size == 0) {
        return;
    }
    if (data->size >= shader->blocks[ub_slot].size && _sg_backend_apply_uniforms(&_sg.encoder, ub_slot, data->ptr)) {
        encoder->missing &= ~(1u << ub_slot);
    } else {
        _sg_encoder_drop(encoder);
    }
}

static inline void _sg_record_draw(int base_element, int num_elements, int num_instances, int base_vertex,
                                   int base_instance) {
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    if (!encoder->missing && encoder->kind != _SG_PASS_COMPUTE &&
        (base_element | num_elements | num_instances | base_instance) >= 0) {
        const _sg_draw_t draw = {(uint32_t)base_element, (uint32_t)num_elements, (uint32_t)num_instances, base_vertex,
                                 (uint32_t)base_instance};
        _sg_backend_draw(&_sg.encoder, draw);
    }
}

SOKOL_API_IMPL void sg_draw(int base_element, int num_elements, int num_instances) {
    SOKOL_ASSERT(_sg.core.valid);
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg.core.host.stats->num_draw++;
    _SG_TRACE(draw, base_element, num_elements, num_instances, _SG_HOOK_DATA);
    if (encoder->pipeline && num_elements != 0 && num_instances != 0 &&
        _SG_ENCODER_PASSES("sg_draw", encoder,
                           _sg_validate_draw(&_sg.core, encoder, base_element, num_elements, num_instances))) {
        _sg_record_draw(base_element, num_elements, num_instances, 0, 0);
    }
}

SOKOL_API_IMPL void sg_draw_ex(int base_element, int num_elements, int num_instances, int base_vertex,
                               int base_instance) {
    SOKOL_ASSERT(_sg.core.valid);
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg.core.host.stats->num_draw_ex++;
    _SG_TRACE(draw_ex, base_element, num_elements, num_instances, base_vertex, base_instance, _SG_HOOK_DATA);
    if (encoder->pipeline && num_elements != 0 && num_instances != 0 &&
        _SG_ENCODER_PASSES("sg_draw_ex", encoder,
                           _sg_validate_draw_ex(&_sg.core, encoder, base_element, num_elements, num_instances,
                                                base_vertex, base_instance))) {
        _sg_record_draw(base_element, num_elements, num_instances, base_vertex, base_instance);
    }
}

SOKOL_API_IMPL void sg_dispatch(int num_groups_x, int num_groups_y, int num_groups_z) {
    SOKOL_ASSERT(_sg.core.valid);
    const _sg_encoder_t* encoder = &_sg.encoder.base;
    _sg.core.host.stats->num_dispatch++;
    _SG_TRACE(dispatch, num_groups_x, num_groups_y, num_groups_z, _SG_HOOK_DATA);
    _sg_enter_encoder("sg_dispatch", encoder);
    if (encoder->pipeline && num_groups_x != 0 && num_groups_y != 0 && num_groups_z != 0 &&
        _SG_PASSES(_sg_validate_dispatch(&_sg.core, encoder, num_groups_x, num_groups_y, num_groups_z)) &&
        !encoder->missing && encoder->kind == _SG_PASS_COMPUTE && (num_groups_x | num_groups_y | num_groups_z) >= 0) {
        const uint32_t groups[3] = {(uint32_t)num_groups_x, (uint32_t)num_groups_y, (uint32_t)num_groups_z};
        _sg_backend_dispatch(&_sg.encoder, groups);
    }
}
