// What the calls inside a pass do, on any encoder. They change nothing but that encoder and its host.
//
// Every build keeps invalid Vulkan from the driver with quick tests. Only after one has failed does a _sg_guard_* or
// _sg_report_* function look closer, and say why the draws are dropped.
#pragma once

#include "gfx/frontend/bindings.h"

// Like _SG_VALIDATE. Only a validating build pays for naming the call.
#define _SG_ENCODER_PASSES(call, encoder, validation) _SG_VALIDATE((_sg_enter_encoder(call, encoder), validation))

// Outside a pass these calls do nothing, and report only a missing setup.
static _SG_INLINE bool _sg_encoder_is_recording(const char* call, const _sg_encoder_t* encoder) {
    if (!encoder->recording) {
        (void)_sg_is_set_up(call);
    }
    return encoder->recording;
}

static inline _sg_rect_t _sg_rect_from_top(const _sg_encoder_t* encoder, _sg_rect_t rect, bool origin_top_left) {
    const int64_t top = origin_top_left ? rect.y : (int64_t)encoder->height - rect.y - rect.height;
    rect.y = (int)_SG_CLAMP(top, INT32_MIN, INT32_MAX);
    return rect;
}

static inline void _sg_record_viewport(_sg_backend_encoder_t* target, _sg_rect_t rect, bool origin_top_left) {
    const _sg_encoder_t* encoder = &target->base;
    if (_sg_encoder_is_recording("sg_apply_viewport", encoder) &&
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
    if (_sg_encoder_is_recording("sg_apply_scissor_rect", encoder) &&
        _SG_ENCODER_PASSES("sg_apply_scissor_rect", encoder, _sg_validate_scissor(&_sg.core, encoder)) &&
        encoder->kind != _SG_PASS_COMPUTE) {
        const _sg_rect_t from_top = _sg_rect_from_top(encoder, rect, origin_top_left);
        _sg_backend_set_scissor(target, _sg_intersect(from_top, encoder->width, encoder->height));
    }
}

// With validation on, that has said why.
static _SG_COLD void _sg_report_pipeline(const _sg_encoder_t* encoder, sg_pipeline handle) {
    if (!_SG_VALIDATING) {
        _sg_enter_encoder("sg_apply_pipeline", encoder);
        (void)_sg_validate_apply_pipeline(&_sg.core, encoder, handle);
    }
}

static _SG_INLINE void _sg_record_pipeline(_sg_backend_encoder_t* target, sg_pipeline handle) {
    _sg_encoder_t* encoder = &target->base;
    if (!_sg_encoder_is_recording("sg_apply_pipeline", encoder)) {
        return;
    }
    _sg_pipeline_t* pipeline = _sg_find_pipeline(&_sg.core, handle);
    encoder->pipeline_ref = _sg_ref((_sg_slot_t*)pipeline);
    encoder->pipeline_applied = true;
    if (!_SG_ENCODER_PASSES("sg_apply_pipeline", encoder, _sg_validate_apply_pipeline(&_sg.core, encoder, handle)) ||
        !_sg_is_valid(pipeline) || !_sg_ref_is_valid(&pipeline->shader) ||
        memcmp(&pipeline->targets, &encoder->targets, sizeof(encoder->targets)) != 0) {
        _sg_encoder_drop(encoder);
        _sg_report_pipeline(encoder, handle);
        return;
    }
    const _sg_shader_t* shader = (const _sg_shader_t*)pipeline->shader.slot;
    encoder->pipeline = pipeline;
    encoder->shader = shader;
    encoder->missing = pipeline->required_inputs;
    encoder->bindings_applied = encoder->bound_is_known = false;
    encoder->element_limit = pipeline->element_limit;
    encoder->instance_limit = encoder->vertex_limit = INT32_MAX;
    _sg_backend_apply_pipeline(target);
}

static _SG_INLINE void _sg_record_bindings(_sg_backend_encoder_t* target, const sg_bindings* bindings) {
    SOKOL_ASSERT(bindings);
    _sg_encoder_t* encoder = &target->base;
    if (_SAKER_DEBUG && encoder->pipeline && (bindings->_start_canary || bindings->_end_canary)) {
        _sg_reject_uninitialised_bindings(encoder);
        return;
    }
    if (_SG_VALIDATING && encoder->recording &&
        !_SG_ENCODER_PASSES("sg_apply_bindings", encoder, _sg_validate_apply_bindings(&_sg.core, encoder, bindings))) {
        _sg_encoder_drop(encoder);
    }
    if (!encoder->pipeline) {
        (void)_sg_is_set_up("sg_apply_bindings");
    } else {
        _sg_bind(bindings, target);
    }
}

static _SG_COLD void _sg_reject_uniforms(_sg_encoder_t* encoder, int slot, const sg_range* data) {
    if (!_sg_encoder_is_recording("sg_apply_uniforms", encoder)) {
        return;
    }
    _sg_enter_encoder("sg_apply_uniforms", encoder);
    const uint32_t subject = encoder->pipeline_ref.id;
    if (!_sg_is_index(slot, SG_MAX_UNIFORMBLOCK_BINDSLOTS)) {
        _SG_ERROR_ONCE(encoder->context, SGX_LOGITEM_INVALID_ARGUMENT, subject, "ub_slot is %d, not 0 to %d", slot,
                       SG_MAX_UNIFORMBLOCK_BINDSLOTS - 1);
        return;
    }
    if (!data->ptr) {
        _SG_ERROR_ONCE(encoder->context, SGX_LOGITEM_INVALID_ARGUMENT, subject, "data.ptr is null for slot %d", slot);
    } else {
        (void)_sg_validate_apply_uniforms(&_sg.core, encoder, slot, data); // for its message
    }
    _sg_encoder_drop(encoder);
}

static _SG_INLINE void _sg_record_uniforms(_sg_backend_encoder_t* target, int slot, const sg_range* data) {
    _sg_encoder_t* encoder = &target->base;
    if ((unsigned)slot >= SG_MAX_UNIFORMBLOCK_BINDSLOTS) {
        _sg_reject_uniforms(encoder, slot, data);
        return;
    }
    if (_SG_VALIDATING && encoder->recording &&
        !_SG_ENCODER_PASSES("sg_apply_uniforms", encoder,
                            _sg_validate_apply_uniforms(&_sg.core, encoder, slot, data))) {
        _sg_encoder_drop(encoder);
    }

    const _sg_shader_t* shader = encoder->shader;
    if (!shader) {
        (void)_sg_is_set_up("sg_apply_uniforms");
        return;
    }
    const _sg_shader_block_t* block = &shader->blocks[slot];
    if (block->size == 0) {
        return;
    }
    if (encoder->missing) {
        encoder->missing &= ~(1u << slot);
    }
    if (data->size < block->size || !data->ptr) {
        _sg_reject_uniforms(encoder, slot, data);
    } else if (!_sg_backend_apply_uniforms(target, block, data->ptr)) {
        _sg_encoder_drop(encoder);
    }
}

// Whether a draw or dispatch has a pipeline, and no refused bindings. If not, says so unless that was said before.
static inline bool _sg_enter_with_pipeline(const char* call, const _sg_encoder_t* encoder) {
    if (encoder->pipeline) {
        _sg_enter_encoder(call, encoder);
    } else if (_sg_is_set_up(call)) {
        _sg_report_no_pipeline(encoder->context ? encoder->context : &_sg.core.context, encoder, call);
    }
    return encoder->pipeline && !(encoder->missing & _SG_REFUSED_BINDINGS);
}

// For a draw that is empty, wrong, or valid in a way that the quick test does not cover. The arguments come one by one
// so that they stay in registers.
static _SG_NOINLINE void _sg_record_unusual_draw(int base_element, int num_elements, int num_instances, int base_vertex,
                                                 int base_instance, _sg_backend_encoder_t* target) {
    const char* call = base_vertex || base_instance ? "sg_draw_ex" : "sg_draw";
    const _sg_draw_t draw = {(uint32_t)base_element, (uint32_t)num_elements, (uint32_t)num_instances, base_vertex,
                             (uint32_t)base_instance};
    if (num_elements != 0 && num_instances != 0 && _sg_enter_with_pipeline(call, &target->base) &&
        _sg_guard_draw(&_sg.core, &target->base, draw)) {
        _sg_backend_draw(target, draw);
    }
}

// Whether `count` items from `first` on are at least one, and all below `limit`.
static _SG_INLINE bool _sg_is_span_below(int first, int count, uint64_t limit) {
    return count > 0 && (uint64_t)(uint32_t)first + (uint32_t)count <= limit;
}

// The quick test that a draw stays within its buffers, and has all that its pipeline needs.
static _SG_INLINE bool _sg_is_usual_draw(const _sg_encoder_t* encoder, int base_element, int num_elements,
                                         int num_instances, int base_instance) {
    return !encoder->missing && _sg_is_span_below(base_element, num_elements, encoder->element_limit) &&
           _sg_is_span_below(base_instance, num_instances, encoder->instance_limit);
}

// The arguments have been validated, if validation is on.
static _SG_INLINE void _sg_finish_draw(_sg_backend_encoder_t* target, bool usual, int base_element, int num_elements,
                                       int num_instances, int base_vertex, int base_instance) {
    if (usual) {
        const _sg_draw_t draw = {(uint32_t)base_element, (uint32_t)num_elements, (uint32_t)num_instances, base_vertex,
                                 (uint32_t)base_instance};
        _sg_backend_draw(target, draw);
    } else {
        _sg_record_unusual_draw(base_element, num_elements, num_instances, base_vertex, base_instance, target);
    }
}

// Validation passes over a draw that does nothing.
static _SG_INLINE bool _sg_validates_draw(const _sg_encoder_t* encoder, int num_elements, int num_instances) {
    return _SG_VALIDATING && encoder->pipeline && num_elements != 0 && num_instances != 0;
}

static _SG_INLINE void _sg_record_draw(_sg_backend_encoder_t* target, int base_element, int num_elements,
                                       int num_instances) {
    const _sg_encoder_t* encoder = &target->base;
    if (!_sg_validates_draw(encoder, num_elements, num_instances) ||
        _SG_ENCODER_PASSES("sg_draw", encoder,
                           _sg_validate_draw(&_sg.core, encoder, base_element, num_elements, num_instances))) {
        const bool usual = _sg_is_usual_draw(encoder, base_element, num_elements, num_instances, 0);
        _sg_finish_draw(target, usual, base_element, num_elements, num_instances, 0, 0);
    }
}

static inline void _sg_record_draw_ex(_sg_backend_encoder_t* target, int base_element, int num_elements,
                                      int num_instances, int base_vertex, int base_instance) {
    const _sg_encoder_t* encoder = &target->base;
    if (!_sg_validates_draw(encoder, num_elements, num_instances) ||
        _SG_ENCODER_PASSES("sg_draw_ex", encoder,
                           _sg_validate_draw_ex(&_sg.core, encoder, base_element, num_elements, num_instances,
                                                base_vertex, base_instance))) {
        const bool usual = _sg_is_usual_draw(encoder, base_element, num_elements, num_instances, base_instance) &&
                           base_vertex < (int64_t)encoder->vertex_limit;
        _sg_finish_draw(target, usual, base_element, num_elements, num_instances, base_vertex, base_instance);
    }
}

// Whether an indirect draw has what it needs. What its commands read of the bound buffers is not known, but a buffer
// without a single element has been bound at another offset than the program's.
static inline bool _sg_can_draw_indirect(const _sg_encoder_t* encoder) {
    if (!_sg_enter_with_pipeline("sgx_draw_indirect", encoder)) {
        return false;
    }
    const bool ready = !encoder->missing && encoder->kind != _SG_PASS_COMPUTE;
    if ((!ready || _SG_VALIDATING) && !_sg_validate_draw(&_sg.core, encoder, 0, 1, 1)) {
        return false;
    }
    return _sg_is_usual_draw(encoder, 0, 1, 1, 0) || _sg_guard_first_elements(&_sg.core, encoder);
}

// The buffer if it is VALID and has `size` bytes of commands at `offset`, else null.
static inline _sg_buffer_t* _sg_resolve_commands(const _sg_context_t* context, sg_buffer handle, size_t offset,
                                                 uint64_t size) {
    _sg_buffer_t* buffer = _sg_find_buffer(&_sg.core, handle);
    if (!buffer) {
        _SG_ERROR(context, SGX_LOGITEM_INDIRECT_USAGE, "id 0x%x is dead", handle.id);
    }
    if (!_sg_is_valid(buffer)) {
        return NULL;
    }
    if (!buffer->usage.ext.indirect_buffer) {
        _SG_ERROR(context, SGX_LOGITEM_INDIRECT_USAGE, "\"%s\"", buffer->slot.label);
        return NULL;
    }
    if (offset % 4 != 0) {
        _SG_ERROR(context, SGX_LOGITEM_INDIRECT_RANGE, "offset %llu", (unsigned long long)offset);
        return NULL;
    }
    if (buffer->append_overflow) {
        _SG_ERROR_ONCE(context, SGX_LOGITEM_INDIRECT_RANGE, handle.id, "an append did not fit buffer \"%s\"",
                       buffer->slot.label);
        return NULL;
    }
    return _sg_check_buffer_range(context, SGX_LOGITEM_INDIRECT_RANGE, buffer, offset, size) ? buffer : NULL;
}

static inline void _sg_record_draw_indirect(_sg_backend_encoder_t* target, const sgx_indirect_desc* desc) {
    SOKOL_ASSERT(desc);
    const _sg_encoder_t* encoder = &target->base;
    if (!_sg_can_draw_indirect(encoder)) {
        return;
    }
    const int command_size =
        (int)(_sg_is_indexed(&encoder->pipeline->desc) ? sizeof(sgx_draw_indexed_command) : sizeof(sgx_draw_command));
    const int count = desc->num_draws ? desc->num_draws : 1;
    const int stride = desc->stride ? desc->stride : command_size;
    if (count < 0 || stride < command_size || stride % 4 != 0) {
        _SG_ERROR(encoder->context, SGX_LOGITEM_INDIRECT_RANGE, "%d commands of %d bytes with stride %d", count,
                  command_size, stride);
        return;
    }

    const uint64_t size = (uint64_t)(count - 1) * (uint64_t)stride + (uint64_t)command_size;
    _sg_indirect_t draws = {_sg_resolve_commands(encoder->context, desc->buffer, desc->offset, size),
                            desc->offset,
                            (uint32_t)count,
                            (uint32_t)stride,
                            NULL,
                            desc->count_offset};
    if (desc->count_buffer.id && draws.buffer &&
        _sg_check_feature(encoder->context, _sg.core.capabilities.features.ext.indirect_count, "indirect_count")) {
        draws.count_buffer =
            _sg_resolve_commands(encoder->context, desc->count_buffer, desc->count_offset, sizeof(uint32_t));
    }
    if (draws.buffer && (draws.count_buffer || !desc->count_buffer.id)) {
        _sg_backend_draw_indirect(target, &draws);
    }
}
