// Shaders: SPIR-V code, with a description of the resources that it uses. shdc generates both from GLSL.
#pragma once

#include "gfx/api/base.h"
#include "gfx/api/formats.h"
#include "gfx/api/image.h"

#ifdef __cplusplus
extern "C" {
#endif

// The stage that uses a uniform block, view or sampler.
typedef enum sg_shader_stage {
    SG_SHADERSTAGE_NONE, // The array element is not in use.
    SG_SHADERSTAGE_VERTEX,
    SG_SHADERSTAGE_FRAGMENT,
    SG_SHADERSTAGE_COMPUTE,
    _SG_SHADERSTAGE_FORCE_U32 = 0x7FFFFFFF
} sg_shader_stage;

// The code of one stage.
typedef struct sg_shader_function {
    const char* source;         // Not compiled; Vulkan needs bytecode.
    sg_range bytecode;          // A SPIR-V module, at any alignment.
    const char* entry;          // At most 31 characters. Default: "main".
    const char* d3d11_target;   // Ignored.
    const char* d3d11_filepath; // Ignored.
} sg_shader_function;

// The type of a vertex input, which validation compares with the pipeline's sg_vertex_format.
typedef enum sg_shader_attr_base_type {
    SG_SHADERATTRBASETYPE_UNDEFINED, // Not compared.
    SG_SHADERATTRBASETYPE_FLOAT,
    SG_SHADERATTRBASETYPE_SINT,
    SG_SHADERATTRBASETYPE_UINT,
    _SG_SHADERATTRBASETYPE_FORCE_U32 = 0x7FFFFFFF
} sg_shader_attr_base_type;

// A vertex shader input. In this and the following structs, members that start with glsl_, hlsl_, msl_, wgsl_ or mtl_
// exist for other graphics APIs and do not affect rendering.
typedef struct sg_shader_vertex_attr {
    sg_shader_attr_base_type base_type;
    const char* glsl_name;
    const char* hlsl_sem_name;
    uint8_t hlsl_sem_index;
} sg_shader_vertex_attr;

// The types and layout of uniform block members. They exist for OpenGL and are ignored: gfx.h treats a block as opaque
// bytes.
typedef enum sg_uniform_type {
    SG_UNIFORMTYPE_INVALID,
    SG_UNIFORMTYPE_FLOAT,
    SG_UNIFORMTYPE_FLOAT2,
    SG_UNIFORMTYPE_FLOAT3,
    SG_UNIFORMTYPE_FLOAT4,
    SG_UNIFORMTYPE_INT,
    SG_UNIFORMTYPE_INT2,
    SG_UNIFORMTYPE_INT3,
    SG_UNIFORMTYPE_INT4,
    SG_UNIFORMTYPE_MAT4,
    _SG_UNIFORMTYPE_NUM,
    _SG_UNIFORMTYPE_FORCE_U32 = 0x7FFFFFFF
} sg_uniform_type;

typedef enum sg_uniform_layout {
    _SG_UNIFORMLAYOUT_DEFAULT,
    SG_UNIFORMLAYOUT_NATIVE,
    SG_UNIFORMLAYOUT_STD140,
    _SG_UNIFORMLAYOUT_NUM,
    _SG_UNIFORMLAYOUT_FORCE_U32 = 0x7FFFFFFF
} sg_uniform_layout;

typedef struct sg_glsl_shader_uniform {
    sg_uniform_type type;
    uint16_t array_count;
    const char* glsl_name;
} sg_glsl_shader_uniform;

// Marks a uniform block that the code reads from push constants. All stages together have SGX_MAX_PUSH_CONSTANT_BYTES
// of push constants. sg_apply_uniforms() takes the same data whether or not a block is in push constants.
typedef struct sgx_shader_uniform_block {
    bool push_constant;            // If set, spirv_set0_binding_n is ignored.
    uint32_t push_constant_offset; // A multiple of 16.
} sgx_shader_uniform_block;

// A uniform block of a shader.
typedef struct sg_shader_uniform_block {
    sg_shader_stage stage;
    uint32_t size; // In bytes; sg_apply_uniforms() must pass exactly this many.
    uint8_t hlsl_register_b_n;
    uint8_t msl_buffer_n;
    uint8_t wgsl_group0_binding_n;
    uint8_t spirv_set0_binding_n; // 0 to 15.
    sg_uniform_layout layout;
    sg_glsl_shader_uniform glsl_uniforms[SG_MAX_UNIFORMBLOCK_MEMBERS];
    sgx_shader_uniform_block ext;
} sg_shader_uniform_block;

// The type of value that a shader samples from a texture.
typedef enum sg_image_sample_type {
    _SG_IMAGESAMPLETYPE_DEFAULT,           // FLOAT
    SG_IMAGESAMPLETYPE_FLOAT,              // Needs a format that can be filtered.
    SG_IMAGESAMPLETYPE_DEPTH,              // Needs a depth format and a COMPARISON sampler.
    SG_IMAGESAMPLETYPE_SINT,               // Needs a NONFILTERING sampler.
    SG_IMAGESAMPLETYPE_UINT,               // Needs a NONFILTERING sampler.
    SG_IMAGESAMPLETYPE_UNFILTERABLE_FLOAT, // Needs a NONFILTERING sampler.
    _SG_IMAGESAMPLETYPE_NUM,
    _SG_IMAGESAMPLETYPE_FORCE_U32 = 0x7FFFFFFF
} sg_image_sample_type;

// A texture that a shader samples.
typedef struct sg_shader_texture_view {
    sg_shader_stage stage;
    sg_image_type image_type; // Default: 2D.
    sg_image_sample_type sample_type;
    bool multisampled;
    uint8_t hlsl_register_t_n;
    uint8_t msl_texture_n;
    uint8_t wgsl_group1_binding_n;
    uint8_t spirv_set1_binding_n; // 0 to 127. All views and samplers share this range.
} sg_shader_texture_view;

// A storage buffer that a shader accesses.
typedef struct sg_shader_storage_buffer_view {
    sg_shader_stage stage;
    bool readonly; // Must be true except in compute shaders.
    uint8_t hlsl_register_t_n;
    uint8_t hlsl_register_u_n;
    uint8_t msl_buffer_n;
    uint8_t wgsl_group1_binding_n;
    uint8_t spirv_set1_binding_n;
    uint8_t glsl_binding_n;
} sg_shader_storage_buffer_view;

// A storage image that a shader accesses. Only compute shaders may use storage images.
typedef struct sg_shader_storage_image_view {
    sg_shader_stage stage;
    sg_image_type image_type;      // Default: 2D.
    sg_pixel_format access_format; // Must be the format of the bound image.
    bool writeonly;
    uint8_t hlsl_register_u_n;
    uint8_t msl_texture_n;
    uint8_t wgsl_group1_binding_n;
    uint8_t spirv_set1_binding_n;
    uint8_t glsl_binding_n;
} sg_shader_storage_image_view;

// One view slot of a shader. Fill in one of the three members. If several have a stage, the first of them is used.
typedef struct sg_shader_view {
    sg_shader_texture_view texture;
    sg_shader_storage_buffer_view storage_buffer;
    sg_shader_storage_image_view storage_image;
} sg_shader_view;

// Which samplers a slot accepts.
typedef enum sg_sampler_type {
    _SG_SAMPLERTYPE_DEFAULT,     // FILTERING
    SG_SAMPLERTYPE_FILTERING,    // Any sampler without a compare function.
    SG_SAMPLERTYPE_NONFILTERING, // A sampler without a compare function and without a LINEAR filter.
    SG_SAMPLERTYPE_COMPARISON,   // A sampler with a compare function.
    _SG_SAMPLERTYPE_NUM,
    _SG_SAMPLERTYPE_FORCE_U32
} sg_sampler_type;

// One sampler slot of a shader.
typedef struct sg_shader_sampler {
    sg_shader_stage stage;
    sg_sampler_type sampler_type;
    uint8_t hlsl_register_s_n;
    uint8_t msl_sampler_n;
    uint8_t wgsl_group1_binding_n;
    uint8_t spirv_set1_binding_n;
} sg_shader_sampler;

// Declares that a stage samples views[view_slot] with samplers[sampler_slot]. Every sampler in use must be in at least
// one pair, and so must every texture, unless the code only fetches its texels.
typedef struct sg_shader_texture_sampler_pair {
    sg_shader_stage stage;
    uint8_t view_slot;
    uint8_t sampler_slot;
    const char* glsl_name;
} sg_shader_texture_sampler_pair;

// The workgroup size for Metal; ignored.
typedef struct sg_mtl_shader_threads_per_threadgroup {
    int x;
    int y;
    int z;
} sg_mtl_shader_threads_per_threadgroup;

// Describes a shader. Set a vertex and a fragment function, or a compute function alone.
//
//   Element            Fed by                     In the code
//   attrs[i]           the pipeline's attrs[i]    location i
//   uniform_blocks[i]  sg_apply_uniforms(i, ...)  set 0, spirv_set0_binding_n; or push constants
//   views[i]           sg_bindings.views[i]       set 1, spirv_set1_binding_n
//   samplers[i]        sg_bindings.samplers[i]    set 1, spirv_set1_binding_n
//
// An element is in use if it has a stage, and gaps are allowed. Binding numbers need not equal i, and are unique within
// their set. Textures and samplers are separate descriptors. A resource that two stages use has one element, with the
// first of those stages. An element with no stage and the binding number SGX_UNUSED_BINDING stands for a resource that
// was declared and never used: applying it is allowed and does nothing.
typedef struct sg_shader_desc {
    uint32_t _start_canary;
    sg_shader_function vertex_func;
    sg_shader_function fragment_func;
    sg_shader_function compute_func;
    sg_shader_vertex_attr attrs[SG_MAX_VERTEX_ATTRIBUTES];
    sg_shader_uniform_block uniform_blocks[SG_MAX_UNIFORMBLOCK_BINDSLOTS];
    sg_shader_view views[SG_MAX_VIEW_BINDSLOTS];
    sg_shader_sampler samplers[SG_MAX_SAMPLER_BINDSLOTS];
    sg_shader_texture_sampler_pair texture_sampler_pairs[SG_MAX_TEXTURE_SAMPLER_PAIRS];
    sg_mtl_shader_threads_per_threadgroup mtl_threads_per_threadgroup;
    const char* label; // Names the shader in error messages and in graphics debuggers.
    uint32_t _end_canary;
} sg_shader_desc;

// Create and destroy a shader. Failure and deferred destruction are as for sg_make_buffer() and sg_destroy_buffer().
//
// In every build, creation fails if the code is not SPIR-V, uses a descriptor that the desc lacks, needs a feature that
// is not enabled on the device, or exceeds a device limit. If sample_type, sampler_type, access_format, readonly or
// writeonly contradicts the code, a warning is logged and the value from the code is used.
SOKOL_GFX_API_DECL sg_shader sg_make_shader(const sg_shader_desc* desc);
SOKOL_GFX_API_DECL void sg_destroy_shader(sg_shader shd);

// The result of sg_query_shader_info().
typedef struct sg_shader_info {
    sg_slot_info slot;
} sg_shader_info;

// Return a shader's state.
SOKOL_GFX_API_DECL sg_resource_state sg_query_shader_state(sg_shader shd);
SOKOL_GFX_API_DECL sg_shader_info sg_query_shader_info(sg_shader shd);

// Returns a desc with the shader's uniform blocks, views, samplers and pairs, without binding numbers. The code, the
// attributes and the label are zero.
SOKOL_GFX_API_DECL sg_shader_desc sg_query_shader_desc(sg_shader shd);

// Returns a copy of the desc with defaults applied.
SOKOL_GFX_API_DECL sg_shader_desc sg_query_shader_defaults(const sg_shader_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif
