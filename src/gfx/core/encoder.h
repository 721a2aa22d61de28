// The part of an encoder (the state of recording one pass on one thread) that is independent of the back end. A back
// end's encoder begins with this struct.
#pragma once

#include "gfx/core/attachments.h"

typedef enum { _SG_PASS_SWAPCHAIN, _SG_PASS_OFFSCREEN, _SG_PASS_COMPUTE } _sg_pass_kind_t;

// The bits of _sg_encoder_t.missing_inputs. Each one prevents draws and dispatches, so a draw tests the whole word for
// zero.
enum {
    _SG_MISSING_BLOCKS = (1 << SG_MAX_UNIFORMBLOCK_BINDSLOTS) - 1, // a bit per uniform block not yet applied
    _SG_MISSING_BINDINGS = 1 << SG_MAX_UNIFORMBLOCK_BINDSLOTS,
    _SG_REFUSED_BINDINGS = _SG_MISSING_BINDINGS << 1, // the latest bindings were invalid; the reason has been logged
};

// A vertex or index buffer as the application bound it.
typedef struct {
    uint32_t id;
    int offset;
    uint64_t element_count; // the number of vertices, instances or indices after `offset`
} _sg_bound_buffer_t;

// The resources of an sg_bindings, without the slots that are not in use. The arrays are parallel to the pipeline's
// vertex_buffer_slots and to its shader's view_slots and sampler_slots.
typedef struct {
    _sg_bound_buffer_t vertices[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    _sg_bound_buffer_t indices;
    uint32_t views[SG_MAX_VIEW_BINDSLOTS];
    uint32_t samplers[SG_MAX_SAMPLER_BINDSLOTS];
} _sg_bound_t;

typedef struct {
    _sg_context_t* context; // for messages and stats; each thread's encoder has its own
    bool in_pass;           // between sg_begin_pass and sg_end_pass
    bool recording;         // in a pass that was not rejected or skipped
    bool threaded;          // the pass may have worker encoders
    bool expects_bundles;   // the pass will probably execute a baked bundle (frontend/bundle_replay.h)
    bool in_occlusion;      // between sgx_begin_occlusion and sgx_end_occlusion
    _sg_pass_kind_t kind;
    int width, height; // of the render area
    _sg_attachments_t attachments;
    _sg_target_formats_t targets;
    char label[_SG_LABEL_SIZE];

    _sg_ref_t pipeline_ref;         // the latest pipeline applied in this pass, even if it was rejected
    const _sg_pipeline_t* pipeline; // that pipeline, or null while draws and dispatches are dropped
    const _sg_shader_t* shader;     // the shader of `pipeline`; null whenever `pipeline` is null
    uint32_t missing_inputs;        // _SG_MISSING_* and _SG_REFUSED_BINDINGS bits
    bool pipeline_applied;          // sg_apply_pipeline was called, even if it failed; reset by destroying the pipeline
    bool bindings_applied;          // sg_apply_bindings was called after the latest sg_apply_pipeline

    // A draw within these limits stays inside its buffers. An element is an index if the pipeline has an index type,
    // and otherwise a vertex. instance_limit ignores step rates, so it may be too low: a draw that exceeds it gets an
    // exact check (_sg_guard_draw_range).
    uint64_t element_limit; // 0 without a render pipeline
    uint64_t instance_limit;
    uint64_t vertex_limit; // the same as element_limit unless the pipeline has an index type

    // `bound` holds the latest bindings. While `bound_is_known` is set, sg_apply_bindings skips the slots that are
    // unchanged. The flag is reset whenever `pipeline` is set or dropped, and whenever any resource is destroyed.
    bool bound_is_known;
    _sg_bound_t bound;

    // For debug validation: a transient buffer and image of the latest bindings that this frame had not written, or 0.
    sg_buffer unwritten_buffer;
    sg_image unwritten_image;
} _sg_encoder_t;

// The arguments of a draw. An element is an index if the pipeline has an index type, and otherwise a vertex.
typedef struct {
    uint32_t first_element, element_count, instance_count;
    int32_t base_vertex;
    uint32_t base_instance;
} _sg_draw_t;

// A rectangle in pixels, with its origin at the top left.
typedef struct {
    int x, y, width, height;
} _sg_rect_t;

// Drops all draws and dispatches until the next valid pipeline is applied.
static inline void _sg_encoder_drop_pipeline(_sg_encoder_t* encoder) {
    encoder->pipeline = NULL;
    encoder->shader = NULL;
    encoder->bound_is_known = false;
    encoder->element_limit = 0;
}

// Drops all draws and dispatches until the next valid bindings are applied.
static inline void _sg_encoder_refuse_bindings(_sg_encoder_t* encoder) {
    encoder->missing_inputs |= _SG_REFUSED_BINDINGS;
    encoder->bindings_applied = true;
    encoder->bound_is_known = false;
}

// Sets the function name and label that prefix the encoder's log messages. The label is that of the pipeline if there
// is one, and otherwise that of the pass.
static inline void _sg_set_encoder_log_prefix(const char* call, const _sg_encoder_t* encoder) {
    SOKOL_ASSERT(encoder->context);
    const _sg_slot_t* pipeline = encoder->pipeline_ref.slot;
    encoder->context->call = call;
    encoder->context->label = pipeline ? pipeline->label : encoder->label;
}

static inline _sg_pass_kind_t _sg_pass_kind(const sg_pass* pass) {
    if (pass->compute) {
        return _SG_PASS_COMPUTE;
    }
    uint32_t ids = pass->attachments.depth_stencil.id;
    for (int i = 0; i < SG_MAX_COLOR_ATTACHMENTS; i++) {
        ids |= pass->attachments.colors[i].id | pass->attachments.resolves[i].id;
    }
    return ids ? _SG_PASS_OFFSCREEN : _SG_PASS_SWAPCHAIN;
}
