// What every build checks of a draw that failed the quick test against the encoder's limits. Each mistake is logged
// once.
#pragma once

#include "gfx/validate/debug/draws.h"

// For a draw or dispatch on an encoder without a usable pipeline. If one was applied, that call has said why it was
// dropped, or waits for a resource.
static _SG_COLD void _sg_report_no_pipeline(_sg_context_t* context, const _sg_encoder_t* encoder, const char* call) {
    context->call = call;
    context->label = encoder->label;
    if (!encoder->in_pass) {
        _SG_ERROR_ONCE(context, SGX_LOGITEM_CALL_ORDER, 0, "no pass is open; call sg_begin_pass first");
    } else if (encoder->recording && !encoder->pipeline_applied) {
        _SG_ERROR_ONCE(context, SGX_LOGITEM_CALL_ORDER, 0,
                       "the pass has no pipeline, or it was destroyed; call sg_apply_pipeline first");
    }
}

// False, with an error, unless element `last` of a bound buffer exists. `elements` names them in the plural.
static inline bool _sg_guard_element(const _sg_core_t* core, const _sg_encoder_t* encoder,
                                     const _sg_bound_buffer_t* bound, int64_t last, const char* elements) {
    if (last >= 0 && (uint64_t)last < bound->element_count) {
        return true;
    }
    const sg_buffer handle = {bound->id};
    const _sg_buffer_t* buffer = _sg_find_buffer(core, handle);
    _SG_ERROR_ONCE(encoder->context, SGX_LOGITEM_DRAW_RANGE, bound->id,
                   "it needs %lld %s from buffer \"%s\", which has %llu from offset %d on", (long long)last + 1,
                   elements, buffer ? buffer->slot.label : "", (unsigned long long)bound->element_count, bound->offset);
    return false;
}

// Whether the draw stays within its buffers. Of an indexed draw's vertices, only the lowest that it could use is known.
static inline bool _sg_guard_draw_range(const _sg_core_t* core, const _sg_encoder_t* encoder, _sg_draw_t draw) {
    const _sg_pipeline_t* pipeline = encoder->pipeline;
    const int64_t last_element = (int64_t)draw.first_element + draw.element_count - 1;
    if (pipeline->index_size && !_sg_guard_element(core, encoder, &encoder->bound.indices, last_element, "indices")) {
        return false;
    }
    const int64_t last_vertex = pipeline->index_size ? _SG_MAX(draw.base_vertex, 0) : last_element;
    for (int i = 0; i < pipeline->vertex_buffer_count; i++) {
        const uint32_t rate = pipeline->fetches[i].step_rate;
        const int64_t last = rate ? (int64_t)draw.base_instance + (draw.instance_count - 1) / rate : last_vertex;
        if (pipeline->fetches[i].is_read &&
            !_sg_guard_element(core, encoder, &encoder->bound.vertices[i], last, rate ? "instances" : "vertices")) {
            return false;
        }
    }
    return true;
}

// False, with an error, if a buffer that the pipeline reads has no element behind its offset.
static _SG_COLD bool _sg_guard_first_elements(const _sg_core_t* core, const _sg_encoder_t* encoder) {
    _sg_draw_t smallest = _SAKER_ZERO;
    smallest.element_count = 1;
    smallest.instance_count = 1;
    return _sg_guard_draw_range(core, encoder, smallest);
}

// Whether a draw can be recorded. The encoder has a pipeline, and the draw is not empty. Arguments that were negative
// are above INT32_MAX in `draw`.
static _SG_COLD bool _sg_guard_draw(const _sg_core_t* core, const _sg_encoder_t* encoder, _sg_draw_t draw) {
    SOKOL_ASSERT(encoder->pipeline && draw.element_count > 0 && draw.instance_count > 0);
    if (!_sg_validate_draw(core, encoder, (int)draw.first_element, (int)draw.element_count, (int)draw.instance_count) &&
        (encoder->missing || encoder->kind == _SG_PASS_COMPUTE ||
         (draw.first_element | draw.element_count | draw.instance_count) > INT32_MAX)) {
        return false;
    }
    if (draw.base_instance > INT32_MAX) {
        _SG_ERROR_ONCE(encoder->context, SG_LOGITEM_VALIDATE_DRAW_EX_BASEINSTANCE_GE_ZERO, 0, "it is %d",
                       (int)draw.base_instance);
        return false;
    }
    return _sg_guard_draw_range(core, encoder, draw);
}
