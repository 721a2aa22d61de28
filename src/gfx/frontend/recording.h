// The implementation of the calls inside a pass, shared by the default encoder (draws.h) and the worker encoders
// (encoders.h). Each function modifies only its encoder and that encoder's context, so threads need no lock.
//
// In every build, a few comparisons (the "fast check") keep invalid Vulkan from reaching the driver. Only when one
// fails does a function of validate/always/ find the cause and log why the draws are dropped.
#pragma once

#include "gfx/frontend/bindings.h"

// Returns false outside a pass and in a skipped pass, where the calls in this file do nothing. That is logged as an
// error only if sg_setup has not been called.
static _SG_INLINE bool _sg_encoder_is_recording(const char* call, const _sg_encoder_t* encoder) {
    if (!encoder->recording) {
        (void)_sg_require_setup(call);
    }
    return encoder->recording;
}

// Converts a rectangle to a top-left origin.
static inline _sg_rect_t _sg_rect_with_top_left_origin(const _sg_encoder_t* encoder, _sg_rect_t rect,
                                                       bool origin_top_left) {
    const int64_t top = origin_top_left ? rect.y : (int64_t)encoder->height - rect.y - rect.height;
    rect.y = (int)_SG_CLAMP(top, INT32_MIN, INT32_MAX);
    return rect;
}

static inline void _sg_record_viewport(_sg_backend_encoder_t* backend_encoder, _sg_rect_t rect, bool origin_top_left) {
    const _sg_encoder_t* encoder = &backend_encoder->base;
    if (!_sg_encoder_is_recording("sg_apply_viewport", encoder)) {
        return;
    }
    if (_SG_VALIDATING) {
        _sg_set_encoder_log_prefix("sg_apply_viewport", encoder);
        if (!_sg_validate_viewport(&_sg.core, encoder)) {
            return;
        }
    }
    if (encoder->kind != _SG_PASS_COMPUTE) {
        _sg_backend_set_viewport(backend_encoder, _sg_rect_with_top_left_origin(encoder, rect, origin_top_left));
    }
}

// Clips `rect` to a render area of the given size. The result may be empty.
static inline _sg_rect_t _sg_clip_rect(_sg_rect_t rect, int width, int height) {
    const int left = _SG_CLAMP(rect.x, 0, width);
    const int top = _SG_CLAMP(rect.y, 0, height);
    const int right = (int)_SG_CLAMP((int64_t)rect.x + rect.width, left, width);
    const int bottom = (int)_SG_CLAMP((int64_t)rect.y + rect.height, top, height);
    const _sg_rect_t inside = {left, top, right - left, bottom - top};
    return inside;
}

static inline void _sg_record_scissor(_sg_backend_encoder_t* backend_encoder, _sg_rect_t rect, bool origin_top_left) {
    const _sg_encoder_t* encoder = &backend_encoder->base;
    if (!_sg_encoder_is_recording("sg_apply_scissor_rect", encoder)) {
        return;
    }
    if (_SG_VALIDATING) {
        _sg_set_encoder_log_prefix("sg_apply_scissor_rect", encoder);
        if (!_sg_validate_scissor(&_sg.core, encoder)) {
            return;
        }
    }
    if (encoder->kind != _SG_PASS_COMPUTE) {
        const _sg_rect_t from_top = _sg_rect_with_top_left_origin(encoder, rect, origin_top_left);
        _sg_backend_set_scissor(backend_encoder, _sg_clip_rect(from_top, encoder->width, encoder->height));
    }
}

// Logs why a pipeline was rejected, unless debug validation has already done so.
static _SG_RARELY_CALLED void _sg_report_rejected_pipeline(const _sg_encoder_t* encoder, sg_pipeline handle) {
    if (!_SG_VALIDATING) {
        _sg_set_encoder_log_prefix("sg_apply_pipeline", encoder);
        // Debug validation is off, so its rules are run only to log the reason.
        (void)_sg_validate_apply_pipeline(&_sg.core, encoder, handle);
    }
}

static _SG_INLINE void _sg_record_pipeline(_sg_backend_encoder_t* backend_encoder, sg_pipeline handle) {
    _sg_encoder_t* encoder = &backend_encoder->base;
    if (!_sg_encoder_is_recording("sg_apply_pipeline", encoder)) {
        return;
    }
    _sg_pipeline_t* pipeline = _sg_find_pipeline(&_sg.core, handle);
    encoder->pipeline_ref = _sg_ref((_sg_slot_t*)pipeline);
    encoder->pipeline_applied = true;
    if (_SG_VALIDATING) {
        _sg_set_encoder_log_prefix("sg_apply_pipeline", encoder);
        if (!_sg_validate_apply_pipeline(&_sg.core, encoder, handle)) {
            _sg_encoder_drop_pipeline(encoder);
            return;
        }
    }
    if (!_sg_is_valid(pipeline) || !_sg_ref_is_valid(&pipeline->shader) ||
        memcmp(&pipeline->targets, &encoder->targets, sizeof(encoder->targets)) != 0) {
        _sg_encoder_drop_pipeline(encoder);
        _sg_report_rejected_pipeline(encoder, handle);
        return;
    }
    const _sg_shader_t* shader = (const _sg_shader_t*)pipeline->shader.slot;
    encoder->pipeline = pipeline;
    encoder->shader = shader;
    encoder->missing_inputs = pipeline->required_inputs;
    encoder->bindings_applied = false;
    encoder->bound_is_known = false;
    encoder->element_limit = pipeline->element_limit;
    encoder->instance_limit = INT32_MAX;
    encoder->vertex_limit = INT32_MAX;
    _sg_backend_apply_pipeline(backend_encoder);
}

static _SG_INLINE void _sg_record_bindings(_sg_backend_encoder_t* backend_encoder, const sg_bindings* bindings) {
    SOKOL_ASSERT(bindings);
    _sg_encoder_t* encoder = &backend_encoder->base;
    if (_SAKER_DEBUG && encoder->pipeline && (bindings->_start_canary || bindings->_end_canary)) {
        _sg_reject_uninitialised_bindings(encoder);
        return;
    }
    if (_SG_VALIDATING && encoder->recording) {
        _sg_set_encoder_log_prefix("sg_apply_bindings", encoder);
        if (!_sg_validate_apply_bindings(&_sg.core, encoder, bindings)) {
            _sg_encoder_drop_pipeline(encoder);
        }
        if (encoder->pipeline) {
            _sg_note_transient_bindings(&_sg.core, encoder, bindings);
        }
    }
    if (encoder->bound_is_known) {
        _sg_bind_changes(bindings, backend_encoder);
    } else if (!encoder->pipeline) {
        (void)_sg_require_setup("sg_apply_bindings");
    } else if (encoder->kind == _SG_PASS_COMPUTE) {
        _sg_bind_for_dispatches(bindings);
    } else {
        _sg_bind_all(bindings, backend_encoder);
    }
}

// Logs why uniforms failed the fast check. If `slot` is in range, also drops the draws until the next pipeline.
static _SG_RARELY_CALLED void _sg_reject_uniforms(_sg_encoder_t* encoder, int slot, const sg_range* data) {
    if (!_sg_encoder_is_recording("sg_apply_uniforms", encoder)) {
        return;
    }
    _sg_set_encoder_log_prefix("sg_apply_uniforms", encoder);
    const uint32_t subject = encoder->pipeline_ref.id;
    if (!_sg_is_index(slot, SG_MAX_UNIFORMBLOCK_BINDSLOTS)) {
        _SG_ERROR_ONCE(encoder->context, SGX_LOGITEM_INVALID_ARGUMENT, subject, "ub_slot is %d, not 0 to %d", slot,
                       SG_MAX_UNIFORMBLOCK_BINDSLOTS - 1);
        return;
    }
    if (!data->ptr) {
        _SG_ERROR_ONCE(encoder->context, SGX_LOGITEM_INVALID_ARGUMENT, subject, "data.ptr is null for slot %d", slot);
    } else {
        (void)_sg_validate_apply_uniforms(&_sg.core, encoder, slot, data); // logs the reason
    }
    _sg_encoder_drop_pipeline(encoder);
}

static _SG_INLINE void _sg_record_uniforms(_sg_backend_encoder_t* backend_encoder, int slot, const sg_range* data) {
    _sg_encoder_t* encoder = &backend_encoder->base;
    if ((unsigned)slot >= SG_MAX_UNIFORMBLOCK_BINDSLOTS) {
        _sg_reject_uniforms(encoder, slot, data);
        return;
    }
    if (_SG_VALIDATING && encoder->recording) {
        _sg_set_encoder_log_prefix("sg_apply_uniforms", encoder);
        if (!_sg_validate_apply_uniforms(&_sg.core, encoder, slot, data)) {
            _sg_encoder_drop_pipeline(encoder);
        }
    }

    const _sg_shader_t* shader = encoder->shader;
    if (!shader) {
        (void)_sg_require_setup("sg_apply_uniforms");
        return;
    }
    const _sg_shader_block_t* block = &shader->blocks[slot];
    if (block->size == 0) {
        return;
    }
    if (encoder->missing_inputs) {
        encoder->missing_inputs &= ~(1u << slot);
    }
    if (data->size < block->size || !data->ptr) {
        _sg_reject_uniforms(encoder, slot, data);
    } else if (!_sg_backend_apply_uniforms(backend_encoder, block, data->ptr)) {
        _sg_encoder_drop_pipeline(encoder);
    }
}

// Returns whether the encoder has a pipeline and its bindings were not refused, and sets the log prefix for the draw or
// dispatch. Logs a missing pipeline, unless an earlier call has logged the cause.
static inline bool _sg_can_draw(const char* call, const _sg_encoder_t* encoder) {
    if (encoder->pipeline) {
        _sg_set_encoder_log_prefix(call, encoder);
    } else if (_sg_require_setup(call)) {
        _sg_report_no_pipeline(encoder->context ? encoder->context : &_sg.core.context, encoder, call);
    }
    return encoder->pipeline && !(encoder->missing_inputs & _SG_REFUSED_BINDINGS);
}

// The slow path, for a draw that failed the fast check. The draw is empty or invalid, or the fast check was too strict:
// it ignores step rates, and it counts vertex buffers that the shader does not read. The parameters are in the order of
// sg_draw_ex, with the encoder last, so that the caller can leave the arguments in their registers.
static _SG_NOINLINE void _sg_record_draw_slow_path(int base_element, int num_elements, int num_instances,
                                                   int base_vertex, int base_instance,
                                                   _sg_backend_encoder_t* backend_encoder) {
    const char* call = base_vertex || base_instance ? "sg_draw_ex" : "sg_draw";
    const _sg_draw_t draw = {(uint32_t)base_element, (uint32_t)num_elements, (uint32_t)num_instances, base_vertex,
                             (uint32_t)base_instance};
    if (num_elements == 0 || num_instances == 0) {
        return;
    }
    if (!_sg_can_draw(call, &backend_encoder->base)) {
        return;
    }
    if (_sg_guard_draw(&_sg.core, &backend_encoder->base, draw)) {
        _sg_backend_draw(backend_encoder, draw);
    }
}

// Returns whether the range [first, first + count) is non-empty and ends at or before `limit`.
static _SG_INLINE bool _sg_is_span_below(int first, int count, uint64_t limit) {
    return count > 0 && (uint64_t)(uint32_t)first + (uint32_t)count <= limit;
}

// The fast check: returns whether a draw stays inside its buffers, and has the bindings and uniforms that it needs.
static _SG_INLINE bool _sg_passes_fast_check(const _sg_encoder_t* encoder, int base_element, int num_elements,
                                             int num_instances, int base_instance) {
    return !encoder->missing_inputs && _sg_is_span_below(base_element, num_elements, encoder->element_limit) &&
           _sg_is_span_below(base_instance, num_instances, encoder->instance_limit);
}

// Records a draw on the fast or the slow path. Debug validation, if it is on, has accepted the draw.
static _SG_INLINE void _sg_record_validated_draw(_sg_backend_encoder_t* backend_encoder, bool fast, int base_element,
                                                 int num_elements, int num_instances, int base_vertex,
                                                 int base_instance) {
    if (fast) {
        const _sg_draw_t draw = {(uint32_t)base_element, (uint32_t)num_elements, (uint32_t)num_instances, base_vertex,
                                 (uint32_t)base_instance};
        _sg_backend_draw(backend_encoder, draw);
    } else {
        _sg_record_draw_slow_path(base_element, num_elements, num_instances, base_vertex, base_instance,
                                  backend_encoder);
    }
}

// Debug validation skips a draw that is empty or has no pipeline.
static _SG_INLINE bool _sg_should_validate_draw(const _sg_encoder_t* encoder, int num_elements, int num_instances) {
    return _SG_VALIDATING && encoder->pipeline && num_elements != 0 && num_instances != 0;
}

static _SG_INLINE void _sg_record_draw(_sg_backend_encoder_t* backend_encoder, int base_element, int num_elements,
                                       int num_instances) {
    const _sg_encoder_t* encoder = &backend_encoder->base;
    if (_sg_should_validate_draw(encoder, num_elements, num_instances)) {
        _sg_set_encoder_log_prefix("sg_draw", encoder);
        if (!_sg_validate_draw(&_sg.core, encoder, base_element, num_elements, num_instances)) {
            return;
        }
    }
    const int base_vertex = 0;
    const int base_instance = 0;
    const bool fast = _sg_passes_fast_check(encoder, base_element, num_elements, num_instances, base_instance);
    _sg_record_validated_draw(backend_encoder, fast, base_element, num_elements, num_instances, base_vertex,
                              base_instance);
}

static inline void _sg_record_draw_ex(_sg_backend_encoder_t* backend_encoder, int base_element, int num_elements,
                                      int num_instances, int base_vertex, int base_instance) {
    const _sg_encoder_t* encoder = &backend_encoder->base;
    if (_sg_should_validate_draw(encoder, num_elements, num_instances)) {
        _sg_set_encoder_log_prefix("sg_draw_ex", encoder);
        if (!_sg_validate_draw_ex(&_sg.core, encoder, base_element, num_elements, num_instances, base_vertex,
                                  base_instance)) {
            return;
        }
    }
    const bool fast = _sg_passes_fast_check(encoder, base_element, num_elements, num_instances, base_instance) &&
                      base_vertex < (int64_t)encoder->vertex_limit;
    _sg_record_validated_draw(backend_encoder, fast, base_element, num_elements, num_instances, base_vertex,
                              base_instance);
}

// Returns whether the encoder can record an indirect draw. Its ranges are known only to the GPU, so this checks a draw
// of one element and one instance. That catches a buffer with no element after the application's offset:
// _sg_guard_buffer_binding has had it bound at offset 0 instead, and it must not be drawn from.
static inline bool _sg_can_draw_indirect(const _sg_encoder_t* encoder) {
    if (!_sg_can_draw("sgx_draw_indirect", encoder)) {
        return false;
    }
    const int first = 0;
    const int count = 1;
    const bool ready = !encoder->missing_inputs && encoder->kind != _SG_PASS_COMPUTE;
    if (!ready || _SG_VALIDATING) {
        if (!_sg_validate_draw(&_sg.core, encoder, first, count, count)) {
            return false;
        }
    }
    if (_sg_passes_fast_check(encoder, first, count, count, first)) {
        return true;
    }
    return _sg_guard_first_elements(&_sg.core, encoder);
}

static inline void _sg_record_draw_indirect(_sg_backend_encoder_t* backend_encoder, const sgx_indirect_desc* desc) {
    SOKOL_ASSERT(desc);
    const _sg_encoder_t* encoder = &backend_encoder->base;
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
    _sg_indirect_t draws = _SAKER_ZERO;
    draws.buffer = _sg_guard_indirect_buffer(&_sg.core, encoder->context, desc->buffer, desc->offset, size);
    draws.offset = desc->offset;
    draws.count = (uint32_t)count;
    draws.stride = (uint32_t)stride;
    draws.count_offset = desc->count_offset;
    if (!draws.buffer) {
        return;
    }
    if (desc->count_buffer.id) {
        if (!_sg_guard_feature(encoder->context, _sg.core.capabilities.features.ext.indirect_count, "indirect_count")) {
            return;
        }
        draws.count_buffer = _sg_guard_indirect_buffer(&_sg.core, encoder->context, desc->count_buffer,
                                                       desc->count_offset, sizeof(uint32_t));
        if (!draws.count_buffer) {
            return;
        }
    }
    _sg_backend_draw_indirect(backend_encoder, &draws);
}
