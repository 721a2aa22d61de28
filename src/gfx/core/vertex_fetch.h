// Computes how many vertices or instances a bound vertex buffer holds, so that no draw reads past its end.
#pragma once

#include "gfx/core/describe.h"
#include "gfx/core/encoder.h"

// Returns how a pipeline reads the vertex buffer in `slot`. `inputs` has a bit for each attribute that the shader
// reads. The other attributes are never fetched.
static inline _sg_vertex_fetch_t _sg_vertex_fetch_of_slot(const sg_pipeline_desc* desc, int slot, uint32_t inputs) {
    const sg_vertex_buffer_layout_state* layout = &desc->layout.buffers[slot];
    _sg_vertex_fetch_t fetch = _SAKER_ZERO;
    fetch.slot = (uint32_t)slot;
    fetch.extent = 1; // an offset must lie inside the buffer even if nothing is fetched
    fetch.stride = _SG_MAX((uint32_t)layout->stride, 1);
    fetch.step_rate = layout->step_func == SG_VERTEXSTEP_PER_INSTANCE ? (uint32_t)_SG_MAX(layout->step_rate, 1) : 0;
    for (int i = 0; i < SG_MAX_VERTEX_ATTRIBUTES; i++) {
        const sg_vertex_attr_state* attribute = &desc->layout.attrs[i];
        if (_sg_has_attribute(desc, i) && attribute->buffer_index == slot) {
            const uint32_t end = (uint32_t)attribute->offset + (uint32_t)_sg_vertex_format(attribute->format).bytes;
            if (inputs & (1u << i)) {
                fetch.extent = _SG_MAX(fetch.extent, end);
                fetch.is_read = true;
            }
            fetch.alignment_mask |= (uint32_t)_sg_vertex_alignment(attribute->format) - 1;
        }
    }
    return fetch;
}

// Fills in the pipeline's `fetches`, `has_one_vertex_stream` and `index_size`. `inputs` is as above.
static inline void _sg_describe_vertex_fetch(_sg_pipeline_t* pipeline, uint32_t inputs) {
    const sg_pipeline_desc* desc = &pipeline->desc;
    for (int i = 0; i < pipeline->vertex_buffer_count; i++) {
        pipeline->fetches[i] = _sg_vertex_fetch_of_slot(desc, pipeline->vertex_buffer_slots[i], inputs);
    }
    pipeline->has_one_vertex_stream = pipeline->vertex_buffer_count == 1 && pipeline->fetches[0].step_rate == 0;
    if (_sg_is_indexed(desc)) {
        pipeline->index_size = desc->index_type == SG_INDEXTYPE_UINT16 ? 2 : 4;
    }
}

// Sets the encoder's draw limits from the element counts of its bound vertex buffers.
static _SG_INLINE void _sg_update_vertex_limits(_sg_encoder_t* encoder) {
    const _sg_pipeline_t* pipeline = encoder->pipeline;
    SOKOL_ASSERT(pipeline->vertex_buffer_count > 0);
    encoder->instance_limit = INT32_MAX;
    encoder->vertex_limit = INT32_MAX;
    for (size_t i = 0; i < pipeline->vertex_buffer_count; i++) {
        uint64_t* limit = pipeline->fetches[i].step_rate ? &encoder->instance_limit : &encoder->vertex_limit;
        *limit = _SG_MIN(*limit, encoder->bound.vertices[i].element_count);
    }
    encoder->element_limit = encoder->vertex_limit;
}

// Recomputes vertex_bytes and index_bytes. Call this whenever the buffer's state or overflow flag has changed.
static inline void _sg_update_drawable_bytes(_sg_buffer_t* buffer) {
    const size_t bytes = _sg_is_valid(buffer) && !buffer->append_overflow ? buffer->size : 0;
    buffer->vertex_bytes = buffer->usage.vertex_buffer ? bytes : 0;
    buffer->index_bytes = buffer->usage.index_buffer ? bytes : 0;
}
