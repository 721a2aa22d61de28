// The part of a bundle that is independent of the back end: its calls, the resources that they name (refer to by
// handle), and its baked forms. frontend/bundle_replay.h says how they are used.
#pragma once

#include "gfx/core/array.h"
#include "gfx/core/encoder.h"

// The draws must come last: a kind from _SG_CALL_DRAW on counts as a draw.
typedef enum {
    _SG_CALL_VIEWPORT,
    _SG_CALL_SCISSOR,
    _SG_CALL_PIPELINE,
    _SG_CALL_BINDINGS,
    _SG_CALL_UNIFORMS,
    _SG_CALL_DRAW,
    _SG_CALL_DRAW_EX,
    _SG_CALL_DRAW_INDIRECT,
} _sg_call_kind_t;

// One sgx_encode_* call, with its arguments unchecked. Larger arguments are in the bundle's `data`.
typedef struct {
    _sg_call_kind_t kind;
    uint32_t data_index; // where the sg_bindings, the sgx_indirect_desc or the uniform data starts
    union {
        struct {
            _sg_rect_t rect;
            bool origin_top_left;
        } area;
        sg_pipeline pipeline;
        struct {
            int slot;
            uint32_t size;
            bool has_data; // false if the application passed a null pointer
        } uniforms;
        struct {
            int base_element, num_elements, num_instances, base_vertex, base_instance;
        } draw;
    } arguments;
} _sg_call_t;

// A resource that the calls name, the shader of such a pipeline, or the image or buffer of such a view.
typedef struct {
    _sg_kind_t kind;
    _sg_ref_t ref;              // has only an id if the resource did not exist when it was named
    char label[_SG_LABEL_SIZE]; // for the message after the resource has been destroyed
} _sg_named_resource_t;

// The facts about a bundle's calls that depend on its pipelines and other resources. An "open" uniform block is one
// that a draw needs and the calls do not supply.
typedef struct {
    bool complete; // every resource was VALID; otherwise the summary leaves out those that were not
    const _sg_pipeline_t* first_pipeline;
    const _sg_pipeline_t* differing_pipeline; // one whose target formats differ from those of the first, or null
    uint32_t open_block_sizes[SG_MAX_UNIFORMBLOCK_BINDSLOTS];              // the largest block in each slot, or 0
    const _sg_shader_t* open_block_shaders[SG_MAX_UNIFORMBLOCK_BINDSLOTS]; // the shaders of those blocks
    bool pushes_open_block;                                                // some open block is a push constant

    // Upper bounds for the memory of a baked form.
    uint64_t uniform_count, uniform_bytes; // of the encoded blocks that are not push constants
    uint64_t descriptor_bytes;
} _sg_bundle_summary_t;

// The state of a pass that a baked form depends on, other than the formats, which the pipelines fix.
typedef struct {
    int width, height;
    _sg_rect_t viewport, scissor;
} _sg_pass_area_t;

// A baked form of a bundle: its draws as commands of the back end, which can be executed many times. Each back end
// defines the struct.
typedef struct _sg_baked_t _sg_baked_t;

// Replays with different data for the open blocks need a variant each while the GPU uses them. This is enough to draw a
// bundle into the six faces of a cube map in each frame in flight, with a few to spare.
enum { _SG_MAX_BUNDLE_VARIANTS = 16 };

// An area in which the bundle has been replayed, and possibly a baked form for it.
typedef struct {
    uint32_t used_frame; // the index of the last frame that used it; 0 if the variant is free
    _sg_pass_area_t area;
    _sg_baked_t* baked; // may be null
} _sg_bundle_variant_t;

typedef struct {
    _sg_slot_t slot;
    bool recording;     // between sgx_begin_bundle and sgx_end_bundle
    bool out_of_memory; // a call could not be stored
    _SG_ARRAY(_sg_call_t) calls;
    _SG_ARRAY(uint64_t) data;
    _SG_ARRAY(_sg_named_resource_t) resources;
    bool* named;           // while recording: by _sg_resource_index, whether `resources` has the resource
    sg_frame_stats* stats; // the numbers of calls; a separate allocation, which keeps the pool small

    // The summary and the two lists point to resources. They are safe to use only while `checked_releases` equals
    // _sg.bundles.release_count, which counts the resources that have been destroyed or uninitialised.
    uint64_t checked_releases;
    _sg_bundle_summary_t summary;
    _SG_ARRAY(_sg_buffer_t*) changing_buffers; // the bound buffers that are not immutable
    _SG_ARRAY(_sg_view_t*) changing_textures;  // the bound texture views of attachment images and transient images

    uint32_t next_bake_frame;       // after a draw was dropped, the index of the first frame in which to bake again
    _sg_bundle_variant_t* variants; // _SG_MAX_BUNDLE_VARIANTS of them
} _sg_bundle_t;

// Returns the argument of a call that is stored in the bundle's `data`.
static inline const void* _sg_call_data(const _sg_bundle_t* bundle, const _sg_call_t* call) {
    SOKOL_ASSERT(call->data_index < bundle->data.count);
    return &bundle->data.items[call->data_index];
}
