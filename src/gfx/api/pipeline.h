// Pipelines: a shader together with all fixed-function state.
//
// In clip space, x points right, y points up and z runs from 0 to w, in both swapchain and offscreen passes.
#pragma once

#include "gfx/api/base.h"
#include "gfx/api/formats.h"
#include "gfx/api/sampler.h"

#ifdef __cplusplus
extern "C" {
#endif

// Whether a vertex buffer advances per vertex or per instance.
typedef enum sg_vertex_step {
    _SG_VERTEXSTEP_DEFAULT, // PER_VERTEX
    SG_VERTEXSTEP_PER_VERTEX,
    SG_VERTEXSTEP_PER_INSTANCE,
    _SG_VERTEXSTEP_NUM,
    _SG_VERTEXSTEP_FORCE_U32 = 0x7FFFFFFF
} sg_vertex_step;

// How the buffer in one slot of sg_bindings.vertex_buffers is read.
typedef struct sg_vertex_buffer_layout_state {
    int stride; // A multiple of 4. Default: the sum of the sizes of the slot's attributes.
    sg_vertex_step step_func;
    int step_rate; // For PER_INSTANCE, how many instances share an element. Default: 1.
} sg_vertex_buffer_layout_state;

// Where one vertex attribute is read from.
typedef struct sg_vertex_attr_state {
    int buffer_index; // The slot in sg_bindings.vertex_buffers; gaps are allowed.
    int offset;       // If this is 0 for all attributes of a slot, they are packed in index order.
    sg_vertex_format format;
} sg_vertex_attr_state;

// attrs[i] feeds location i of the vertex shader. An input whose attribute has no format reads (0, 0, 0, 1), with a
// warning if the shader uses it. Offsets and strides are multiples of the size of the format's components.
typedef struct sg_vertex_layout_state {
    sg_vertex_buffer_layout_state buffers[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    sg_vertex_attr_state attrs[SG_MAX_VERTEX_ATTRIBUTES];
} sg_vertex_layout_state;

// The primitive topology. A point is one pixel unless the shader writes gl_PointSize. Strips are restarted only with
// sg_pipeline_desc.ext.primitive_restart.
typedef enum sg_primitive_type {
    _SG_PRIMITIVETYPE_DEFAULT, // TRIANGLES
    SG_PRIMITIVETYPE_POINTS,
    SG_PRIMITIVETYPE_LINES,
    SG_PRIMITIVETYPE_LINE_STRIP,
    SG_PRIMITIVETYPE_TRIANGLES,
    SG_PRIMITIVETYPE_TRIANGLE_STRIP,
    _SG_PRIMITIVETYPE_NUM,
    _SG_PRIMITIVETYPE_FORCE_U32 = 0x7FFFFFFF
} sg_primitive_type;

// The type of the indices, or NONE for non-indexed draws.
typedef enum sg_index_type {
    _SG_INDEXTYPE_DEFAULT, // NONE
    SG_INDEXTYPE_NONE,
    SG_INDEXTYPE_UINT16,
    SG_INDEXTYPE_UINT32,
    _SG_INDEXTYPE_NUM,
    _SG_INDEXTYPE_FORCE_U32 = 0x7FFFFFFF
} sg_index_type;

// Which faces are culled.
typedef enum sg_cull_mode {
    _SG_CULLMODE_DEFAULT, // NONE
    SG_CULLMODE_NONE,
    SG_CULLMODE_FRONT,
    SG_CULLMODE_BACK,
    _SG_CULLMODE_NUM,
    _SG_CULLMODE_FORCE_U32 = 0x7FFFFFFF
} sg_cull_mode;

// The winding order of a front face, as seen on screen.
typedef enum sg_face_winding {
    _SG_FACEWINDING_DEFAULT, // CW
    SG_FACEWINDING_CCW,
    SG_FACEWINDING_CW,
    _SG_FACEWINDING_NUM,
    _SG_FACEWINDING_FORCE_U32 = 0x7FFFFFFF
} sg_face_winding;

// The depth test and depth bias.
typedef struct sg_depth_state {
    sg_pixel_format pixel_format; // NONE for passes with no depth attachment. Default: sg_environment_defaults.
    sg_compare_func compare;      // Default: ALWAYS.
    bool write_enabled;
    float bias;             // Added to the depth, in steps of the format's precision.
    float bias_slope_scale; // Added to the depth, times the slope of the triangle.
    float bias_clamp;       // The largest total bias; 0 for no limit.
} sg_depth_state;

// What happens to the stored stencil value.
typedef enum sg_stencil_op {
    _SG_STENCILOP_DEFAULT, // KEEP
    SG_STENCILOP_KEEP,
    SG_STENCILOP_ZERO,
    SG_STENCILOP_REPLACE,
    SG_STENCILOP_INCR_CLAMP,
    SG_STENCILOP_DECR_CLAMP,
    SG_STENCILOP_INVERT,
    SG_STENCILOP_INCR_WRAP,
    SG_STENCILOP_DECR_WRAP,
    _SG_STENCILOP_NUM,
    _SG_STENCILOP_FORCE_U32 = 0x7FFFFFFF
} sg_stencil_op;

// The stencil test for front or back faces.
typedef struct sg_stencil_face_state {
    sg_compare_func compare;     // Default: ALWAYS.
    sg_stencil_op fail_op;       // When the stencil test fails.
    sg_stencil_op depth_fail_op; // When the stencil test passes and the depth test fails.
    sg_stencil_op pass_op;       // When both pass.
} sg_stencil_face_state;

// The stencil test. The masks and ref apply to both faces. The masks have no default: zero means that no bits are set.
typedef struct sg_stencil_state {
    bool enabled;
    sg_stencil_face_state front;
    sg_stencil_face_state back;
    uint8_t read_mask;
    uint8_t write_mask;
    uint8_t ref;
} sg_stencil_state;

// BLEND_COLOR and BLEND_ALPHA come from sg_pipeline_desc.blend_color. SRC1 is the fragment shader's second output and
// needs sg_features.dual_source_blending.
typedef enum sg_blend_factor {
    _SG_BLENDFACTOR_DEFAULT, // ONE for the source; ZERO for the destination, but ONE with MIN and MAX.
    SG_BLENDFACTOR_ZERO,
    SG_BLENDFACTOR_ONE,
    SG_BLENDFACTOR_SRC_COLOR,
    SG_BLENDFACTOR_ONE_MINUS_SRC_COLOR,
    SG_BLENDFACTOR_SRC_ALPHA,
    SG_BLENDFACTOR_ONE_MINUS_SRC_ALPHA,
    SG_BLENDFACTOR_DST_COLOR,
    SG_BLENDFACTOR_ONE_MINUS_DST_COLOR,
    SG_BLENDFACTOR_DST_ALPHA,
    SG_BLENDFACTOR_ONE_MINUS_DST_ALPHA,
    SG_BLENDFACTOR_SRC_ALPHA_SATURATED,
    SG_BLENDFACTOR_BLEND_COLOR,
    SG_BLENDFACTOR_ONE_MINUS_BLEND_COLOR,
    SG_BLENDFACTOR_BLEND_ALPHA,
    SG_BLENDFACTOR_ONE_MINUS_BLEND_ALPHA,
    SG_BLENDFACTOR_SRC1_COLOR,
    SG_BLENDFACTOR_ONE_MINUS_SRC1_COLOR,
    SG_BLENDFACTOR_SRC1_ALPHA,
    SG_BLENDFACTOR_ONE_MINUS_SRC1_ALPHA,
    _SG_BLENDFACTOR_NUM,
    _SG_BLENDFACTOR_FORCE_U32 = 0x7FFFFFFF
} sg_blend_factor;

// How the weighted source and destination are combined.
typedef enum sg_blend_op {
    _SG_BLENDOP_DEFAULT, // ADD
    SG_BLENDOP_ADD,
    SG_BLENDOP_SUBTRACT,         // Source minus destination.
    SG_BLENDOP_REVERSE_SUBTRACT, // Destination minus source.
    SG_BLENDOP_MIN,              // Both factors must be ONE.
    SG_BLENDOP_MAX,              // Both factors must be ONE.
    _SG_BLENDOP_NUM,
    _SG_BLENDOP_FORCE_U32 = 0x7FFFFFFF
} sg_blend_op;

// The result is op(source * src_factor, destination * dst_factor), computed separately for colour and alpha.
typedef struct sg_blend_state {
    bool enabled;
    sg_blend_factor src_factor_rgb;
    sg_blend_factor dst_factor_rgb;
    sg_blend_op op_rgb;
    sg_blend_factor src_factor_alpha;
    sg_blend_factor dst_factor_alpha;
    sg_blend_op op_alpha;
} sg_blend_state;

// The channels that are written.
typedef enum sg_color_mask {
    _SG_COLORMASK_DEFAULT = 0x0, // RGBA
    SG_COLORMASK_NONE = 0x10,
    SG_COLORMASK_R = 0x1,
    SG_COLORMASK_G = 0x2,
    SG_COLORMASK_RG = 0x3,
    SG_COLORMASK_B = 0x4,
    SG_COLORMASK_RB = 0x5,
    SG_COLORMASK_GB = 0x6,
    SG_COLORMASK_RGB = 0x7,
    SG_COLORMASK_A = 0x8,
    SG_COLORMASK_RA = 0x9,
    SG_COLORMASK_GA = 0xA,
    SG_COLORMASK_RGA = 0xB,
    SG_COLORMASK_BA = 0xC,
    SG_COLORMASK_RBA = 0xD,
    SG_COLORMASK_GBA = 0xE,
    SG_COLORMASK_RGBA = 0xF,
    _SG_COLORMASK_FORCE_U32 = 0x7FFFFFFF
} sg_color_mask;

// The state of one colour attachment.
typedef struct sg_color_target_state {
    sg_pixel_format pixel_format; // Default: sg_environment_defaults.
    sg_color_mask write_mask;
    sg_blend_state blend;
} sg_color_target_state;

// The value of a specialization constant: a bool, int, uint or float that a shader declares with
// layout(constant_id = N).
typedef struct sgx_constant {
    bool set; // If false, the shader's default value is used.
    double value;
} sgx_constant;

// saker's additions to sg_pipeline_desc.
typedef struct sgx_pipeline_desc {
    bool wireframe;         // Draws the edges of triangles. It needs sg_features.ext.wireframe.
    bool depth_clamp;       // Clamps depth to 0..1 instead of clipping. It needs sg_features.ext.depth_clamp.
    bool primitive_restart; // The largest index value starts a new strip. It needs strips and an index type.
    sgx_constant constants[SGX_MAX_CONSTANTS]; // Indexed by constant_id. Ids that the shader lacks are ignored.
} sgx_pipeline_desc;

// Describes a pipeline. A compute pipeline needs only `compute` and `shader`. For a graphics pipeline, color_count, the
// pixel formats and the sample count must equal those of every pass that it is used in. For depth-only passes, set
// colors[0].pixel_format to SG_PIXELFORMAT_NONE.
typedef struct sg_pipeline_desc {
    uint32_t _start_canary;
    bool compute;
    sg_shader shader; // Must be VALID. The pipeline is unusable once the shader is destroyed or uninitialised.
    sg_vertex_layout_state layout;
    sg_depth_state depth;
    sg_stencil_state stencil;
    int color_count; // Default: 1.
    sg_color_target_state colors[SG_MAX_COLOR_ATTACHMENTS];
    sg_primitive_type primitive_type;
    sg_index_type index_type;
    sg_cull_mode cull_mode;
    sg_face_winding face_winding;
    int sample_count; // Default: sg_environment_defaults.
    sg_color blend_color;
    bool alpha_to_coverage_enabled;
    const char* label; // Names the pipeline in error messages and in graphics debuggers.
    uint32_t _end_canary;
    sgx_pipeline_desc ext;
} sg_pipeline_desc;

// Create and destroy a pipeline. Failure and deferred destruction are as for sg_make_buffer() and sg_destroy_buffer().
SOKOL_GFX_API_DECL sg_pipeline sg_make_pipeline(const sg_pipeline_desc* desc);
SOKOL_GFX_API_DECL void sg_destroy_pipeline(sg_pipeline pip);

// The result of sg_query_pipeline_info().
typedef struct sg_pipeline_info {
    sg_slot_info slot;
} sg_pipeline_info;

// Return a pipeline's state.
SOKOL_GFX_API_DECL sg_resource_state sg_query_pipeline_state(sg_pipeline pip);
SOKOL_GFX_API_DECL sg_pipeline_info sg_query_pipeline_info(sg_pipeline pip);

// Returns the desc that the pipeline was created from, with defaults applied. The label, and the colors from
// color_count on, are zero.
SOKOL_GFX_API_DECL sg_pipeline_desc sg_query_pipeline_desc(sg_pipeline pip);

// Returns a copy of the desc with defaults applied, including vertex offsets and strides.
SOKOL_GFX_API_DECL sg_pipeline_desc sg_query_pipeline_defaults(const sg_pipeline_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif
