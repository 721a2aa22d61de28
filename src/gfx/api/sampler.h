// Samplers: how a shader filters and wraps a texture.
#pragma once

#include "gfx/api/base.h"

#ifdef __cplusplus
extern "C" {
#endif

// How texels, or mip levels, are interpolated.
typedef enum sg_filter {
    _SG_FILTER_DEFAULT, // NEAREST
    SG_FILTER_NEAREST,
    SG_FILTER_LINEAR,
    _SG_FILTER_NUM,
    _SG_FILTER_FORCE_U32 = 0x7FFFFFFF
} sg_filter;

// How texture coordinates outside 0..1 are addressed.
typedef enum sg_wrap {
    _SG_WRAP_DEFAULT, // REPEAT
    SG_WRAP_REPEAT,
    SG_WRAP_CLAMP_TO_EDGE,
    SG_WRAP_CLAMP_TO_BORDER,
    SG_WRAP_MIRRORED_REPEAT,
    _SG_WRAP_NUM,
    _SG_WRAP_FORCE_U32 = 0x7FFFFFFF
} sg_wrap;

// The colour that SG_WRAP_CLAMP_TO_BORDER reads outside the image. An integer texture reads the integers 0 and 1.
typedef enum sg_border_color {
    _SG_BORDERCOLOR_DEFAULT, // OPAQUE_BLACK
    SG_BORDERCOLOR_TRANSPARENT_BLACK,
    SG_BORDERCOLOR_OPAQUE_BLACK,
    SG_BORDERCOLOR_OPAQUE_WHITE,
    _SG_BORDERCOLOR_NUM,
    _SG_BORDERCOLOR_FORCE_U32 = 0x7FFFFFFF
} sg_border_color;

// A test of a new value against a stored one: LESS passes if the new value is the smaller.
typedef enum sg_compare_func {
    _SG_COMPAREFUNC_DEFAULT, // NEVER in a sampler, ALWAYS in a pipeline.
    SG_COMPAREFUNC_NEVER,
    SG_COMPAREFUNC_LESS,
    SG_COMPAREFUNC_EQUAL,
    SG_COMPAREFUNC_LESS_EQUAL,
    SG_COMPAREFUNC_GREATER,
    SG_COMPAREFUNC_NOT_EQUAL,
    SG_COMPAREFUNC_GREATER_EQUAL,
    SG_COMPAREFUNC_ALWAYS,
    _SG_COMPAREFUNC_NUM,
    _SG_COMPAREFUNC_FORCE_U32 = 0x7FFFFFFF
} sg_compare_func;

// Describes a sampler. Samplers with equal descs share one VkSampler.
typedef struct sg_sampler_desc {
    uint32_t _start_canary;
    sg_filter min_filter;
    sg_filter mag_filter;
    sg_filter mipmap_filter;
    sg_wrap wrap_u;
    sg_wrap wrap_v;
    sg_wrap wrap_w;
    float min_lod;
    float max_lod; // Default: FLT_MAX.
    sg_border_color border_color;
    sg_compare_func compare; // Anything but NEVER, the default, makes a comparison sampler for depth textures.
    uint32_t max_anisotropy; // Default: 1. Above 1, all filters must be LINEAR. Clamped to the device limit.
    const char* label;       // Names the sampler in error messages and in graphics debuggers.

    // Objects of other graphics APIs; leave them zero.
    uint32_t gl_sampler;
    const void* mtl_sampler;
    const void* d3d11_sampler;
    const void* wgpu_sampler;
    uint32_t _end_canary;

    // Wraps an existing VkSampler instead of creating one; ownership is as for sg_buffer_desc.vk_buffer. The sampler
    // must match this desc.
    const void* vk_sampler;
} sg_sampler_desc;

// Create and destroy a sampler. Failure and deferred destruction are as for sg_make_buffer() and sg_destroy_buffer().
SOKOL_GFX_API_DECL sg_sampler sg_make_sampler(const sg_sampler_desc* desc);
SOKOL_GFX_API_DECL void sg_destroy_sampler(sg_sampler smp);

// The result of sg_query_sampler_info().
typedef struct sg_sampler_info {
    sg_slot_info slot;
} sg_sampler_info;

// Return a sampler's state.
SOKOL_GFX_API_DECL sg_resource_state sg_query_sampler_state(sg_sampler smp);
SOKOL_GFX_API_DECL sg_sampler_info sg_query_sampler_info(sg_sampler smp);

// Returns the desc that the sampler was created from, with defaults applied and without its label.
SOKOL_GFX_API_DECL sg_sampler_desc sg_query_sampler_desc(sg_sampler smp);

// Returns a copy of the desc with defaults applied.
SOKOL_GFX_API_DECL sg_sampler_desc sg_query_sampler_defaults(const sg_sampler_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif
