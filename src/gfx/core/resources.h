// The part of each resource that is independent of the back end. A back end's struct for a resource begins with the
// struct here. In an uninitialised resource, every byte after `slot` is zero.
#pragma once

#include "gfx/core/formats.h"
#include "gfx/core/pool.h"
#include "gfx/core/spirv/reflect.h"
#include "gfx/core/stages.h"

// The kinds of resource.
typedef enum { _SG_BUFFER, _SG_IMAGE, _SG_SAMPLER, _SG_SHADER, _SG_PIPELINE, _SG_VIEW, _SG_KIND_COUNT } _sg_kind_t;

enum { _SG_APPEND_ALIGNMENT = 4 }; // in bytes, of the offsets that sg_append_buffer returns

// A Vulkan object that the application created and owns, and that a resource wraps.
typedef struct {
    const void* handle; // null if the library created the object
    sgx_access access;  // the vk_access of the resource's desc
} _sg_wrapped_t;

// The indices of the last frames that used a transient resource in each way, or 0.
typedef struct {
    uint32_t written;
    uint32_t copied; // as the source of a copy
    uint32_t bound;  // kept only by debug validation, and only for the default encoder
} _sg_transient_frames_t;

typedef struct {
    _sg_slot_t slot;
    size_t size;
    sg_buffer_usage usage;
    _sg_wrapped_t wrapped;
    uint32_t update_frame; // the index of the last frame that updated it, or 0
    uint32_t append_frame; // the index of the last frame that appended to it, or 0
    int append_position;
    bool append_overflow;
    size_t vertex_bytes, index_bytes; // `size` if it can now be bound as a vertex or index buffer, otherwise 0
    int active_slot;                  // used only by sg_query_*_info
    _sg_transient_frames_t transient;
} _sg_buffer_t;

typedef struct {
    _sg_slot_t slot;
    sg_image_type type;
    sg_image_usage usage;
    _sg_wrapped_t wrapped;
    int width, height, num_slices, num_mipmaps;
    sg_pixel_format pixel_format;
    int sample_count;
    uint32_t update_frame; // the index of the last frame that updated it, or 0
    uint32_t bundle_frame; // the index of the last frame that replayed a large bundle into it, or 0
    int active_slot;       // used only by sg_query_*_info
    _sg_transient_frames_t transient;
} _sg_image_t;

typedef struct {
    _sg_slot_t slot;
    sg_sampler_desc desc; // without label and native handles
    const void* wrapped;  // the application's own VkSampler, or null
    uint32_t traits;      // its properties, packed into one word (traits.h)
} _sg_sampler_t;

// A shader parameter: the members that a shader's uniform blocks, views and samplers have in common.
typedef struct {
    sg_shader_stage desc_stage;  // the stage that the desc names; NONE if the slot is not in use
    _sg_stage_mask_t stage_mask; // `desc_stage` and any other stage whose code uses the parameter
    uint8_t binding;
    bool used;                // the SPIR-V uses it; always false on the dummy back end, which reads no SPIR-V
    bool corrected;           // the desc contradicted the SPIR-V, and the SPIR-V's type is stored instead
    char name[_SG_NAME_SIZE]; // from the SPIR-V; may be empty
} _sg_shader_param_t;

// A uniform block.
typedef struct {
    _sg_shader_param_t param;
    uint32_t size;
    int slot;
    bool push_constant;
    uint32_t push_constant_offset;
} _sg_shader_block_t;

typedef struct {
    _sg_shader_param_t param;
    sg_view_type type;                // TEXTURE, STORAGEBUFFER, STORAGEIMAGE, or INVALID if not in use
    sg_image_type image_type;         // textures and storage images
    sg_image_sample_type sample_type; // textures
    sg_pixel_format access_format;    // storage images
    bool multisampled, readonly, writeonly;
    uint16_t sampler_mask; // a bit for each sampler slot that the SPIR-V samples it with
} _sg_shader_view_t;

typedef struct {
    _sg_shader_param_t param;
    sg_sampler_type type;
} _sg_shader_sampler_t;

// An entry of the desc's texture_sampler_pairs: a texture, and a sampler that it is sampled with.
typedef struct {
    sg_shader_stage stage;
    uint8_t view_slot, sampler_slot;
} _sg_shader_pair_t;

// "Traits" are the properties of a view or sampler, packed into one word (traits.h). A shader slot accepts a view or
// sampler if (traits & mask) == value.
typedef struct {
    uint32_t mask, value;
} _sg_required_traits_t;

typedef struct {
    _sg_slot_t slot;
    _sg_pipeline_kind_t pipeline_kind;
    _sg_stage_mask_t stages;
    _sg_stage_mask_t push_constant_stages; // the stages whose SPIR-V declares push constants
    uint8_t used_block_mask;               // a bit for each uniform block slot in use

    // The uniform blocks that the GLSL source declares but that were optimised out of the SPIR-V, and whether any view
    // or sampler was too. The application may still apply them, which has no effect.
    uint8_t unused_block_mask;
    bool has_unused_bindings;

    // The slots in use, ascending.
    uint8_t view_count, sampler_count;
    uint8_t view_slots[SG_MAX_VIEW_BINDSLOTS];
    uint8_t sampler_slots[SG_MAX_SAMPLER_BINDSLOTS];
    _sg_required_traits_t required_views[SG_MAX_VIEW_BINDSLOTS]; // in the order of view_slots
    _sg_required_traits_t required_samplers[SG_MAX_SAMPLER_BINDSLOTS];
    bool has_storage_images;

    _sg_shader_block_t blocks[SG_MAX_UNIFORMBLOCK_BINDSLOTS];
    _sg_shader_view_t views[SG_MAX_VIEW_BINDSLOTS];
    _sg_shader_sampler_t samplers[SG_MAX_SAMPLER_BINDSLOTS];
    _sg_shader_pair_t pairs[SG_MAX_TEXTURE_SAMPLER_PAIRS];
    sg_shader_attr_base_type attr_types[SG_MAX_VERTEX_ATTRIBUTES];
    uint32_t input_mask;                              // a bit for each input location of the vertex stage
    _sg_constant_type_t constants[SGX_MAX_CONSTANTS]; // the specialization constants, by constant_id
} _sg_shader_t;

// How a pipeline reads one vertex buffer.
typedef struct {
    uint32_t slot;
    uint32_t stride;
    uint32_t extent;         // bytes from the start of an element to the end of its last attribute that is read
    uint32_t alignment_mask; // the required alignment of the buffer offset, minus 1
    uint32_t step_rate;      // instances per element, or 0 if the buffer steps per vertex
    bool is_read;            // the shader reads at least one of the buffer's attributes
} _sg_vertex_fetch_t;

// The attachment formats and sample count, which must be equal in a pipeline and its pass. The struct has no padding,
// so that it can be compared with memcmp. It is all zero for compute.
typedef struct {
    uint8_t colors[SG_MAX_COLOR_ATTACHMENTS]; // each an sg_pixel_format, or 0
    uint16_t depth;
    uint16_t sample_count;
} _sg_target_formats_t;

typedef struct {
    _sg_slot_t slot;
    _sg_ref_t shader;
    _sg_target_formats_t targets;
    uint32_t required_inputs;                                  // the initial value of _sg_encoder_t.missing_inputs
    uint32_t element_limit;                                    // the initial value of _sg_encoder_t.element_limit
    bool has_one_vertex_stream;                                // exactly one vertex buffer, stepping per vertex
    uint32_t index_size;                                       // in bytes, or 0 for non-indexed draws
    _sg_vertex_fetch_t fetches[SG_MAX_VERTEXBUFFER_BINDSLOTS]; // one for each of vertex_buffer_slots
    bool needs_bindings; // it has an attribute, an index type, a view or a sampler
    bool instanced;      // a used vertex buffer steps per instance
    uint8_t vertex_buffer_count;
    uint8_t vertex_buffer_slots[SG_MAX_VERTEXBUFFER_BINDSLOTS]; // the slots in use, ascending
    sg_pipeline_desc desc;                                      // with the label and the unused colour targets zeroed
} _sg_pipeline_t;

// A subresource range. A slice is an array layer, a cube face or a depth slice of a 3D image.
typedef struct {
    int first_mip, mip_count;
    int first_slice, slice_count;
} _sg_subresources_t;

typedef struct {
    _sg_slot_t slot;
    sg_view_type type;
    _sg_ref_t parent;                  // a buffer for a storage buffer view, else an image
    _sg_subresources_t range;          // image views only; only a texture view has several mip levels or slices
    int offset;                        // storage buffer views only
    uint32_t traits;                   // its properties, packed into one word (traits.h)
    char parent_label[_SG_LABEL_SIZE]; // for messages after the parent has been destroyed
} _sg_view_t;

static inline bool _sg_shader_has_input(const _sg_shader_t* shader, int location) {
    return (shader->input_mask & (1u << location)) || shader->attr_types[location] != SG_SHADERATTRBASETYPE_UNDEFINED;
}

// These three return a slot's name in the SPIR-V, for messages. They return "" if it has none or is out of range.
static inline const char* _sg_shader_block_name(const _sg_shader_t* shader, int slot) {
    return (unsigned)slot < SG_MAX_UNIFORMBLOCK_BINDSLOTS ? shader->blocks[slot].param.name : "";
}

static inline const char* _sg_shader_view_name(const _sg_shader_t* shader, int slot) {
    return (unsigned)slot < SG_MAX_VIEW_BINDSLOTS ? shader->views[slot].param.name : "";
}

static inline const char* _sg_shader_sampler_name(const _sg_shader_t* shader, int slot) {
    return (unsigned)slot < SG_MAX_SAMPLER_BINDSLOTS ? shader->samplers[slot].param.name : "";
}

// Returns null if the shader has been destroyed or uninitialised.
static inline _sg_shader_t* _sg_pipeline_shader(const _sg_pipeline_t* pipeline) {
    return (_sg_shader_t*)_sg_ref_find(&pipeline->shader);
}

// These two return the view's parent. They return null if it has been destroyed or uninitialised, or if the parent is
// not the requested kind of resource.
static inline _sg_image_t* _sg_view_image(const _sg_view_t* view) {
    return view->type != SG_VIEWTYPE_STORAGEBUFFER ? (_sg_image_t*)_sg_ref_find(&view->parent) : NULL;
}

static inline _sg_buffer_t* _sg_view_buffer(const _sg_view_t* view) {
    return view->type == SG_VIEWTYPE_STORAGEBUFFER ? (_sg_buffer_t*)_sg_ref_find(&view->parent) : NULL;
}

static inline bool _sg_is_staging_usage(const sg_buffer_usage* usage) {
    return usage->staging_buffer || usage->staging_index_buffer;
}

static inline bool _sg_is_attachment_usage(const sg_image_usage* usage) {
    return usage->color_attachment || usage->resolve_attachment || usage->depth_stencil_attachment;
}

// Returns the subresources that a view can access. The desc of a storage image view names one slice, but the view has
// the same type as its image. It therefore covers all faces of a cube, and the layers of an array from that slice on.
static inline _sg_subresources_t _sg_view_range(const _sg_view_t* view, const _sg_image_t* image) {
    _sg_subresources_t range = view->range;
    if (view->type == SG_VIEWTYPE_STORAGEIMAGE) {
        range.first_slice = image->type == SG_IMAGETYPE_ARRAY ? _SG_MAX(range.first_slice, -1) : 0;
        range.slice_count = image->type == SG_IMAGETYPE_3D ? 1 : image->num_slices - range.first_slice;
    }
    return range;
}

// Returns the size of a mip level. The number of slices shrinks only in a 3D image.
static inline sg_image_extent _sg_mip_extent(const _sg_image_t* image, int mip_level) {
    const sg_image_extent extent = {_sg_mip_length(image->width, mip_level), _sg_mip_length(image->height, mip_level),
                                    image->type == SG_IMAGETYPE_3D ? _sg_mip_length(image->num_slices, mip_level)
                                                                   : image->num_slices};
    return extent;
}
