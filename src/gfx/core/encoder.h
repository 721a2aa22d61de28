// Encoder: core's share of the state of recording a pass. A back end's encoder starts with this struct.
#pragma once

#include "gfx/core/attachments.h"

typedef enum { _SG_PASS_SWAPCHAIN, _SG_PASS_OFFSCREEN, _SG_PASS_COMPUTE } _sg_pass_kind_t;

// What stands in the way of a draw or dispatch, so that the usual case is one test for zero.
enum {
    _SG_MISSING_BLOCKS = (1 << SG_MAX_UNIFORMBLOCK_BINDSLOTS) - 1, // a bit per uniform block not yet applied
    _SG_MISSING_BINDINGS = 1 << SG_MAX_UNIFORMBLOCK_BINDSLOTS,
    _SG_REFUSED_BINDINGS = _SG_MISSING_BINDINGS << 1, // the latest ones cannot be used, which has been logged
};

// A vertex or index buffer as the program bound it.
typedef struct {
    uint32_t id;
    int offset;
    uint64_t element_count; // vertices, instances or indices from there on
} _sg_bound_buffer_t;

// An sg_bindings, in the order of the pipeline's vertex_buffer_slots and the shader's view_slots and sampler_slots.
typedef struct {
    _sg_bound_buffer_t vertices[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    _sg_bound_buffer_t indices;
    uint32_t views[SG_MAX_VIEW_BINDSLOTS];
    uint32_t samplers[SG_MAX_SAMPLER_BINDSLOTS];
} _sg_bound_t;

typedef struct {
    _sg_context_t* context; // for messages and stats; each thread's encoder has its own
    bool in_pass;           // between sg_begin_pass and sg_end_pass
    bool recording;         // and the pass was not rejected or skipped
    bool threaded;
    bool in_occlusion;
    _sg_pass_kind_t kind;
    int width, height;
    _sg_attachments_t attachments;
    _sg_target_formats_t targets;
    char label[_SG_LABEL_SIZE];

    _sg_ref_t pipeline_ref;         // the latest one applied in this pass, even if it was rejected
    const _sg_pipeline_t* pipeline; // the same, but null while draws and dispatches are dropped
    const _sg_shader_t* shader;     // that pipeline's; null exactly when it is
    uint32_t missing;               // _SG_MISSING_* since the pipeline
    bool pipeline_applied;          // in this pass, even if it was rejected; false again if it is destroyed
    bool bindings_applied;          // since the pipeline

    // A draw within these limits is within its buffers. instance_limit leaves step rates out, so one beyond it may be
    // too.
    uint64_t element_limit; // 0 without a render pipeline
    uint64_t instance_limit;
    uint64_t vertex_limit; // the same as element_limit unless the pipeline has an index type

    // The latest bindings, so that a slot that repeats them needs no work. Forgotten with each pipeline, and whenever a
    // resource is destroyed.
    bool bound_is_known;
    _sg_bound_t bound;
} _sg_encoder_t;

// Elements are indices if the pipeline has an index type, else vertices.
typedef struct {
    uint32_t first_element, element_count, instance_count;
    int32_t base_vertex;
    uint32_t base_instance;
} _sg_draw_t;

// In pixels from the top left.
typedef struct {
    int x, y, width, height;
} _sg_rect_t;

// Draws and dispatches are dropped until the next good pipeline.
static inline void _sg_encoder_drop(_sg_encoder_t* encoder) {
    encoder->pipeline = NULL;
    encoder->shader = NULL;
    encoder->element_limit = 0;
}

// Draws and dispatches are dropped until the next good bindings.
static inline void _sg_encoder_refuse_bindings(_sg_encoder_t* encoder) {
    encoder->missing |= _SG_REFUSED_BINDINGS;
    encoder->bindings_applied = true;
    encoder->bound_is_known = false;
}

// Messages are about the pipeline if there is one, else about the pass. The encoder is recording.
static inline void _sg_enter_encoder(const char* call, const _sg_encoder_t* encoder) {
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
