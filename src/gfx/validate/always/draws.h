// Always-on checks of draws. A direct draw reaches them only after it has failed the fast check in
// frontend/recording.h, which compares it with the encoder's precomputed limits.
#pragma once

#include "gfx/validate/always/regions.h"
#include "gfx/validate/debug/draws.h"

// Logs why a draw or dispatch has no pipeline. Logs nothing if a pipeline was applied and rejected: sg_apply_pipeline
// has then logged the reason, or the pipeline is waiting for a resource that is not VALID yet.
static _SG_RARELY_CALLED void _sg_report_no_pipeline(_sg_context_t* context, const _sg_encoder_t* encoder,
                                                     const char* call) {
    context->call = call;
    context->label = encoder->label;
    if (!encoder->in_pass) {
        _SG_ERROR_ONCE(context, SGX_LOGITEM_CALL_ORDER, 0, "no pass is open; call sg_begin_pass first");
    } else if (encoder->recording && !encoder->pipeline_applied) {
        _SG_ERROR_ONCE(context, SGX_LOGITEM_CALL_ORDER, 0,
                       "the pass has no pipeline, or it was destroyed; call sg_apply_pipeline first");
    }
}

// Returns false, after logging an error once, unless a bound buffer has an element at index `last`. `elements` is the
// word for them in the message, such as "vertices".
static inline bool _sg_guard_element(const _sg_core_t* core, const _sg_encoder_t* encoder,
                                     const _sg_bound_buffer_t* bound, int64_t last, const char* elements) {
    if (last >= 0 && (uint64_t)last < bound->element_count) {
        return true;
    }
    const sg_buffer handle = {bound->id};
    const _sg_buffer_t* buffer = _sg_find_buffer(core, handle);
    _SG_ERROR_ONCE(encoder->context, SGX_LOGITEM_DRAW_RANGE, bound->id,
                   "the draw needs %lld %s from buffer \"%s\", which has %llu from offset %d on", (long long)last + 1,
                   elements, buffer ? buffer->slot.label : "", (unsigned long long)bound->element_count, bound->offset);
    return false;
}

// Returns false, after logging an error once, if the draw would read past the end of a buffer. The index values are not
// known on the CPU, so for an indexed draw only the vertex at base_vertex is checked.
static inline bool _sg_guard_draw_range(const _sg_core_t* core, const _sg_encoder_t* encoder, _sg_draw_t draw) {
    const _sg_pipeline_t* pipeline = encoder->pipeline;
    const int64_t last_element = (int64_t)draw.first_element + draw.element_count - 1;
    if (pipeline->index_size) {
        if (!_sg_guard_element(core, encoder, &encoder->bound.indices, last_element, "indices")) {
            return false;
        }
    }
    const int64_t last_vertex = pipeline->index_size ? _SG_MAX(draw.base_vertex, 0) : last_element;
    for (int i = 0; i < pipeline->vertex_buffer_count; i++) {
        const uint32_t rate = pipeline->fetches[i].step_rate;
        const int64_t last = rate ? (int64_t)draw.base_instance + (draw.instance_count - 1) / rate : last_vertex;
        if (!pipeline->fetches[i].is_read) {
            continue;
        }
        if (!_sg_guard_element(core, encoder, &encoder->bound.vertices[i], last, rate ? "instances" : "vertices")) {
            return false;
        }
    }
    return true;
}

// Returns false, after logging an error once, if a buffer that the pipeline reads has no element after its offset.
static _SG_RARELY_CALLED bool _sg_guard_first_elements(const _sg_core_t* core, const _sg_encoder_t* encoder) {
    _sg_draw_t smallest = _SAKER_ZERO;
    smallest.element_count = 1;
    smallest.instance_count = 1;
    return _sg_guard_draw_range(core, encoder, smallest);
}

// Returns whether a non-empty draw can be recorded, and logs the reason once if not. The encoder has a pipeline. A
// negative argument appears in `draw` as a value above INT32_MAX.
static _SG_RARELY_CALLED bool _sg_guard_draw(const _sg_core_t* core, const _sg_encoder_t* encoder, _sg_draw_t draw) {
    SOKOL_ASSERT(encoder->pipeline && draw.element_count > 0 && draw.instance_count > 0);
    // Debug validation's rules are run here to log the reason. Some of them are stricter than Vulkan, so a broken rule
    // drops the draw only if the draw would also be invalid Vulkan.
    const bool follows_rules =
        _sg_validate_draw(core, encoder, (int)draw.first_element, (int)draw.element_count, (int)draw.instance_count);
    const bool negative = (draw.first_element | draw.element_count | draw.instance_count) > INT32_MAX;
    if (!follows_rules && (encoder->missing_inputs || encoder->kind == _SG_PASS_COMPUTE || negative)) {
        return false;
    }
    if (draw.base_instance > INT32_MAX) {
        _SG_ERROR_ONCE(encoder->context, SG_LOGITEM_VALIDATE_DRAW_EX_BASEINSTANCE_GE_ZERO, 0, "base_instance is %d",
                       (int)draw.base_instance);
        return false;
    }
    return _sg_guard_draw_range(core, encoder, draw);
}

// Returns the buffer if it can supply `size` bytes of indirect commands at `offset`. Otherwise returns null, and logs
// an error unless the buffer exists and is not VALID yet.
static inline _sg_buffer_t* _sg_guard_indirect_buffer(const _sg_core_t* core, const _sg_context_t* context,
                                                      sg_buffer handle, size_t offset, uint64_t size) {
    _sg_buffer_t* buffer = _sg_find_buffer(core, handle);
    if (!buffer) {
        _SG_ERROR(context, SGX_LOGITEM_INDIRECT_USAGE, "id 0x%x was destroyed or never made", handle.id);
        return NULL;
    }
    if (!_sg_is_valid(buffer)) {
        return NULL;
    }
    if (!buffer->usage.ext.indirect_buffer) {
        _SG_ERROR(context, SGX_LOGITEM_INDIRECT_USAGE, "buffer \"%s\"", buffer->slot.label);
        return NULL;
    }
    if (offset % 4 != 0) {
        _SG_ERROR(context, SGX_LOGITEM_INDIRECT_RANGE, "offset %llu is not a multiple of 4",
                  (unsigned long long)offset);
        return NULL;
    }
    if (buffer->append_overflow) {
        _SG_ERROR_ONCE(context, SGX_LOGITEM_INDIRECT_RANGE, handle.id, "an append did not fit buffer \"%s\"",
                       buffer->slot.label);
        return NULL;
    }
    if (!_sg_guard_buffer_range(context, SGX_LOGITEM_INDIRECT_RANGE, buffer, offset, size)) {
        return NULL;
    }
    return buffer;
}
