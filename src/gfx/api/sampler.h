// Samplers say how a shader filters and wraps a texture.
#pragma once

#include "gfx/api/base.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum sg_filter {
    _SG_FILTER_DEFAULT, // NEAREST
    SG_FILTER_NEAREST,
    SG_FILTER_LINEAR,
    _SG_FILTER_NUM,
    _SG_FILTER_FORCE_U32 = 0x7FFFFFFF
} sg_filter;

// What a texture coordinate outside 0..1 reads.
typedef enum sg_wrap {
    _SG_WRAP_DEFAULT, // REPEAT
    SG_WRAP_REPEAT,
    SG_WRAP_CLAMP_TO_EDGE,
    SG_WRAP_CLAMP_TO_BORDER,
    SG_WRAP_MIRRORED_REPEAT,
    _SG_WRAP_NUM,
    _SG_WRAP_FORCE_U32 = 0x7FFFFFFF
} sg_wrap;

// What SG_WRAP_CLAMP_TO_BORDER reads outside the image. An integer texture reads the integers 0 and 1.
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
    uint32_t max_anisotropy; // Above 1, the default, all filters must be LINEAR. Clamped to the device's limit.
    const char* label;       // Names the sampler in error messages and in graphics debuggers.

    // Objects of other graphics APIs; leave them zero.
    uint32_t gl_sampler;
    const void* mtl_sampler;
    const void* d3d11_sampler;
    const void* wgpu_sampler;
    uint32_t _end_canary;

    // A VkSampler of the program's to wrap, as sg_buffer_desc.vk_buffer does. The rest of the desc describes it.
    const void* vk_sampler;
} sg_sampler_desc;

// Failure and destruction are as for buffers.
SOKOL_GFX_API_DECL sg_sampler sg_make_sampler(const sg_sampler_desc* desc);
SOKOL_GFX_API_DECL void sg_destroy_sampler(sg_sampler smp);

typedef struct sg_sampler_info {
    sg_slot_info slot;
} sg_sampler_info;

SOKOL_GFX_API_DECL sg_resource_state sg_query_sampler_state(sg_sampler smp);
SOKOL_GFX_API_DECL sg_sampler_info sg_query_sampler_info(sg_sampler smp);

// The desc the sampler was made from, with defaults applied and without its label.
SOKOL_GFX_API_DECL sg_sampler_desc sg_query_sampler_desc(sg_sampler smp);

// The desc with defaults applied.
SOKOL_GFX_API_DECL sg_sampler_desc sg_query_sampler_defaults(const sg_sampler_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif
