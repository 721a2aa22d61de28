// What core knows of each resource. A back end's struct for the same resource starts with the one here.
// All zero after the slot is the state of a resource that is not initialised.
#pragma once

#include "gfx/core/formats.h"
#include "gfx/core/pool.h"
#include "gfx/core/spirv/reflect.h"
#include "gfx/core/stages.h"

typedef enum { _SG_BUFFER, _SG_IMAGE, _SG_SAMPLER, _SG_SHADER, _SG_PIPELINE, _SG_VIEW, _SG_KIND_COUNT } _sg_kind_t;

enum { _SG_APPEND_ALIGNMENT = 4 };

// An object of the program's own that a resource stands for.
typedef struct {
    const void* handle; // null: the resource is ours
    sgx_access access;
} _sg_wrapped_t;

typedef struct {
    _sg_slot_t slot;
    size_t size;
    sg_buffer_usage usage;
    _sg_wrapped_t wrapped;
    uint32_t update_frame; // 0: never
    uint32_t append_frame;
    int append_position;
    bool append_overflow;
    size_t vertex_bytes, index_bytes; // `size` if draws can read it in that role now, else 0
    int active_slot;                  // only reported
} _sg_buffer_t;

typedef struct {
    _sg_slot_t slot;
    sg_image_type type;
    sg_image_usage usage;
    _sg_wrapped_t wrapped;
    int width, height, num_slices, num_mipmaps;
    sg_pixel_format pixel_format;
    int sample_count;
    uint32_t update_frame; // 0: never
    int active_slot;       // only reported
} _sg_image_t;

typedef struct {
    _sg_slot_t slot;
    sg_sampler_desc desc; // without label and native handles
    const void* wrapped;
    uint32_t traits; // see traits.h
} _sg_sampler_t;

// What uniform blocks, views and samplers of a shader have in common.
typedef struct {
    sg_shader_stage stage;   // as in the desc; NONE: the slot is not in use
    _sg_stage_mask_t stages; // `stage` and any other stage whose code uses it
    uint8_t binding;
    bool used;                // by the code; never on the dummy back end, which reads none
    bool corrected;           // the desc said something else of it than the code, whose word now stands here
    char name[_SG_NAME_SIZE]; // as in the code; may be empty
} _sg_shader_element_t;

typedef struct {
    _sg_shader_element_t element;
    uint32_t size;
    int slot;
    bool push_constant;
    uint32_t push_constant_offset;
} _sg_shader_block_t;

typedef struct {
    _sg_shader_element_t element;
    sg_view_type type;                // TEXTURE, STORAGEBUFFER, STORAGEIMAGE, or INVALID if not in use
    sg_image_type image_type;         // textures and storage images
    sg_image_sample_type sample_type; // textures
    sg_pixel_format access_format;    // storage images
    bool multisampled, readonly, writeonly;
    uint16_t samplers; // a bit for each slot that the code samples it with
} _sg_shader_view_t;

typedef struct {
    _sg_shader_element_t element;
    sg_sampler_type type;
} _sg_shader_sampler_t;

typedef struct {
    sg_shader_stage stage;
    uint8_t view_slot, sampler_slot;
} _sg_shader_pair_t;

// What a slot of a shader requires of a view or sampler: the fields of its traits under `mask` must equal `value`.
typedef struct {
    uint32_t mask, value;
} _sg_required_traits_t;

typedef struct {
    _sg_slot_t slot;
    _sg_pipeline_kind_t pipeline_kind;
    _sg_stage_mask_t stages;
    uint8_t used_blocks; // a bit per slot

    // Declared in the source but absent from the code. Applying these is allowed, not required, and has no effect.
    uint8_t unused_blocks;
    bool has_unused_bindings;

    // The slots in use, ascending.
    uint8_t view_count, sampler_count;
    uint8_t view_slots[SG_MAX_VIEW_BINDSLOTS];
    uint8_t sampler_slots[SG_MAX_SAMPLER_BINDSLOTS];
    _sg_required_traits_t required_views[SG_MAX_VIEW_BINDSLOTS]; // in the same order
    _sg_required_traits_t required_samplers[SG_MAX_SAMPLER_BINDSLOTS];
    bool has_storage_images;

    _sg_shader_block_t blocks[SG_MAX_UNIFORMBLOCK_BINDSLOTS];
    _sg_shader_view_t views[SG_MAX_VIEW_BINDSLOTS];
    _sg_shader_sampler_t samplers[SG_MAX_SAMPLER_BINDSLOTS];
    _sg_shader_pair_t pairs[SG_MAX_TEXTURE_SAMPLER_PAIRS];
    sg_shader_attr_base_type attr_types[SG_MAX_VERTEX_ATTRIBUTES];
    uint32_t inputs; // a bit for each location that the vertex stage's code has
    _sg_constant_type_t constants[SGX_MAX_CONSTANTS];
} _sg_shader_t;

// How a pipeline reads one vertex buffer.
typedef struct {
    uint32_t slot;
    uint32_t stride;
    uint32_t extent;         // from the start of an element to the end of the last attribute that the shader takes
    uint32_t alignment_mask; // the bits that the buffer's offset must not have
    uint32_t step_rate;      // instances per element; 0: an element per vertex
    bool is_read;            // the shader takes an attribute from it
} _sg_vertex_fetch_t;

// What a pipeline and a pass must agree in. It has no padding, and is all zero for compute.
typedef struct {
    uint8_t colors[SG_MAX_COLOR_ATTACHMENTS]; // each an sg_pixel_format, or 0
    uint16_t depth;
    uint16_t sample_count;
} _sg_target_formats_t;

typedef struct {
    _sg_slot_t slot;
    _sg_ref_t shader;
    _sg_target_formats_t targets;
    uint32_t required_inputs;   // what an encoder is `missing` when the pipeline has just been applied
    uint32_t element_limit;     // the encoder's until there are bindings
    bool has_one_vertex_stream; // one buffer, which steps per vertex: the usual case
    uint32_t index_size;        // in bytes; 0: it draws without indices
    _sg_vertex_fetch_t fetches[SG_MAX_VERTEXBUFFER_BINDSLOTS]; // one for each of vertex_buffer_slots
    bool needs_bindings; // it has an attribute, an index type, a view or a sampler
    bool instanced;      // a used vertex buffer steps per instance
    uint8_t vertex_buffer_count;
    uint8_t vertex_buffer_slots[SG_MAX_VERTEXBUFFER_BINDSLOTS]; // those in use, ascending
    sg_pipeline_desc desc;                                      // without label and unused colours
} _sg_pipeline_t;

// Mip levels and slices of an image.
typedef struct {
    int first_mip, mip_count;
    int first_slice, slice_count;
} _sg_subresources_t;

typedef struct {
    _sg_slot_t slot;
    sg_view_type type;
    _sg_ref_t parent;                  // a buffer for a storage buffer view, else an image
    _sg_subresources_t range;          // of an image; one mip and one slice except for textures
    int offset;                        // into a buffer
    uint32_t traits;                   // see traits.h
    char parent_label[_SG_LABEL_SIZE]; // for messages once the parent is gone
} _sg_view_t;

static inline bool _sg_shader_has_input(const _sg_shader_t* shader, int location) {
    return (shader->inputs & (1u << location)) || shader->attr_types[location] != SG_SHADERATTRBASETYPE_UNDEFINED;
}

// The code's own names, for messages. Any slot is safe, and the name is empty where the code has none.
static inline const char* _sg_shader_block_name(const _sg_shader_t* shader, int slot) {
    return (unsigned)slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS ? shader->blocks[slot].element.name : "";
}

static inline const char* _sg_shader_view_name(const _sg_shader_t* shader, int slot) {
    return (unsigned)slot < SG_MAX_VIEW_BINDSLOTS ? shader->views[slot].element.name : "";
}

static inline const char* _sg_shader_sampler_name(const _sg_shader_t* shader, int slot) {
    return (unsigned)slot < SG_MAX_SAMPLER_BINDSLOTS ? shader->samplers[slot].element.name : "";
}

// Null once the parent is gone.
static inline _sg_shader_t* _sg_pipeline_shader(const _sg_pipeline_t* pipeline) {
    return (_sg_shader_t*)_sg_ref_find(&pipeline->shader);
}

static inline _sg_image_t* _sg_view_image(const _sg_view_t* view) {
    return view->type != SG_VIEWTYPE_STORAGEBUFFER ? (_sg_image_t*)_sg_ref_find(&view->parent) : NULL;
}

static inline _sg_buffer_t* _sg_view_buffer(const _sg_view_t* view) {
    return view->type == SG_VIEWTYPE_STORAGEBUFFER ? (_sg_buffer_t*)_sg_ref_find(&view->parent) : NULL;
}

static inline bool _sg_is_attachment_usage(const sg_image_usage* usage) {
    return usage->color_attachment || usage->resolve_attachment || usage->depth_stencil_attachment;
}

// The subresources of its image that a view reaches. A storage image keeps its image's type, so it takes in more than
// the one slice that its desc names.
static inline _sg_subresources_t _sg_view_range(const _sg_view_t* view, const _sg_image_t* image) {
    _sg_subresources_t range = view->range;
    if (view->type == SG_VIEWTYPE_STORAGEIMAGE) {
        range.first_slice = image->type == SG_IMAGETYPE_ARRAY ? _SG_MAX(range.first_slice, -1) : 0;
        range.slice_count = image->type == SG_IMAGETYPE_3D ? 1 : image->num_slices - range.first_slice;
    }
    return range;
}

// Only a 3D image loses slices from mip to mip.
static inline sg_image_extent _sg_mip_extent(const _sg_image_t* image, int mip_level) {
    const sg_image_extent extent = {_sg_mip_length(image->width, mip_level), _sg_mip_length(image->height, mip_level),
                                    image->type == SG_IMAGETYPE_3D ? _sg_mip_length(image->num_slices, mip_level)
                                                                   : image->num_slices};
    return extent;
}
