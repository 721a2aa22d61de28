// Other graphics APIs: access to their objects, declared so that portable code links. Every function returns null or
// zeroes.
#pragma once

#include "gfx/api/base.h"

#ifdef __cplusplus
extern "C" {
#endif

// Direct3D 11 objects.
typedef struct sg_d3d11_buffer_info {
    const void* buf;
} sg_d3d11_buffer_info;

typedef struct sg_d3d11_image_info {
    const void* tex2d;
    const void* tex3d;
    const void* res;
} sg_d3d11_image_info;

typedef struct sg_d3d11_sampler_info {
    const void* smp;
} sg_d3d11_sampler_info;

typedef struct sg_d3d11_shader_info {
    const void* cbufs[SG_MAX_UNIFORMBLOCK_BINDSLOTS];
    const void* vs;
    const void* fs;
} sg_d3d11_shader_info;

typedef struct sg_d3d11_pipeline_info {
    const void* il;
    const void* rs;
    const void* dss;
    const void* bs;
} sg_d3d11_pipeline_info;

typedef struct sg_d3d11_view_info {
    const void* srv;
    const void* uav;
    const void* rtv;
    const void* dsv;
} sg_d3d11_view_info;

// Direct3D 11: return null or zeroes.
SOKOL_GFX_API_DECL const void* sg_d3d11_device(void);
SOKOL_GFX_API_DECL const void* sg_d3d11_device_context(void);
SOKOL_GFX_API_DECL sg_d3d11_buffer_info sg_d3d11_query_buffer_info(sg_buffer buf);
SOKOL_GFX_API_DECL sg_d3d11_image_info sg_d3d11_query_image_info(sg_image img);
SOKOL_GFX_API_DECL sg_d3d11_sampler_info sg_d3d11_query_sampler_info(sg_sampler smp);
SOKOL_GFX_API_DECL sg_d3d11_shader_info sg_d3d11_query_shader_info(sg_shader shd);
SOKOL_GFX_API_DECL sg_d3d11_pipeline_info sg_d3d11_query_pipeline_info(sg_pipeline pip);
SOKOL_GFX_API_DECL sg_d3d11_view_info sg_d3d11_query_view_info(sg_view view);

// Metal objects.
typedef struct sg_mtl_buffer_info {
    const void* buf[SG_NUM_INFLIGHT_FRAMES];
    int active_slot;
} sg_mtl_buffer_info;

typedef struct sg_mtl_image_info {
    const void* tex[SG_NUM_INFLIGHT_FRAMES];
    int active_slot;
} sg_mtl_image_info;

typedef struct sg_mtl_sampler_info {
    const void* smp;
} sg_mtl_sampler_info;

typedef struct sg_mtl_shader_info {
    const void* vertex_lib;
    const void* fragment_lib;
    const void* vertex_func;
    const void* fragment_func;
} sg_mtl_shader_info;

typedef struct sg_mtl_pipeline_info {
    const void* rps;
    const void* dss;
} sg_mtl_pipeline_info;

// Metal: return null or zeroes.
SOKOL_GFX_API_DECL const void* sg_mtl_device(void);
SOKOL_GFX_API_DECL const void* sg_mtl_render_command_encoder(void);
SOKOL_GFX_API_DECL const void* sg_mtl_compute_command_encoder(void);
SOKOL_GFX_API_DECL const void* sg_mtl_command_queue(void);
SOKOL_GFX_API_DECL sg_mtl_buffer_info sg_mtl_query_buffer_info(sg_buffer buf);
SOKOL_GFX_API_DECL sg_mtl_image_info sg_mtl_query_image_info(sg_image img);
SOKOL_GFX_API_DECL sg_mtl_sampler_info sg_mtl_query_sampler_info(sg_sampler smp);
SOKOL_GFX_API_DECL sg_mtl_shader_info sg_mtl_query_shader_info(sg_shader shd);
SOKOL_GFX_API_DECL sg_mtl_pipeline_info sg_mtl_query_pipeline_info(sg_pipeline pip);

// WebGPU objects.
typedef struct sg_wgpu_buffer_info {
    const void* buf;
} sg_wgpu_buffer_info;

typedef struct sg_wgpu_image_info {
    const void* tex;
} sg_wgpu_image_info;

typedef struct sg_wgpu_sampler_info {
    const void* smp;
} sg_wgpu_sampler_info;

typedef struct sg_wgpu_shader_info {
    const void* vs_mod;
    const void* fs_mod;
    const void* bgl;
} sg_wgpu_shader_info;

typedef struct sg_wgpu_pipeline_info {
    const void* render_pipeline;
    const void* compute_pipeline;
} sg_wgpu_pipeline_info;

typedef struct sg_wgpu_view_info {
    const void* view;
} sg_wgpu_view_info;

// WebGPU: return null or zeroes.
SOKOL_GFX_API_DECL const void* sg_wgpu_device(void);
SOKOL_GFX_API_DECL const void* sg_wgpu_queue(void);
SOKOL_GFX_API_DECL const void* sg_wgpu_command_encoder(void);
SOKOL_GFX_API_DECL const void* sg_wgpu_render_pass_encoder(void);
SOKOL_GFX_API_DECL const void* sg_wgpu_compute_pass_encoder(void);
SOKOL_GFX_API_DECL sg_wgpu_buffer_info sg_wgpu_query_buffer_info(sg_buffer buf);
SOKOL_GFX_API_DECL sg_wgpu_image_info sg_wgpu_query_image_info(sg_image img);
SOKOL_GFX_API_DECL sg_wgpu_sampler_info sg_wgpu_query_sampler_info(sg_sampler smp);
SOKOL_GFX_API_DECL sg_wgpu_shader_info sg_wgpu_query_shader_info(sg_shader shd);
SOKOL_GFX_API_DECL sg_wgpu_pipeline_info sg_wgpu_query_pipeline_info(sg_pipeline pip);
SOKOL_GFX_API_DECL sg_wgpu_view_info sg_wgpu_query_view_info(sg_view view);

// OpenGL objects.
typedef struct sg_gl_buffer_info {
    uint32_t buf[SG_NUM_INFLIGHT_FRAMES];
    int active_slot;
} sg_gl_buffer_info;

typedef struct sg_gl_image_info {
    uint32_t tex[SG_NUM_INFLIGHT_FRAMES];
    uint32_t tex_target;
    int active_slot;
} sg_gl_image_info;

typedef struct sg_gl_sampler_info {
    uint32_t smp;
} sg_gl_sampler_info;

typedef struct sg_gl_shader_info {
    uint32_t prog;
} sg_gl_shader_info;

typedef struct sg_gl_view_info {
    uint32_t tex_view[SG_NUM_INFLIGHT_FRAMES];
    uint32_t msaa_render_buffer;
    uint32_t msaa_resolve_frame_buffer;
} sg_gl_view_info;

// OpenGL: return null or zeroes.
SOKOL_GFX_API_DECL sg_gl_buffer_info sg_gl_query_buffer_info(sg_buffer buf);
SOKOL_GFX_API_DECL sg_gl_image_info sg_gl_query_image_info(sg_image img);
SOKOL_GFX_API_DECL sg_gl_sampler_info sg_gl_query_sampler_info(sg_sampler smp);
SOKOL_GFX_API_DECL sg_gl_shader_info sg_gl_query_shader_info(sg_shader shd);
SOKOL_GFX_API_DECL sg_gl_view_info sg_gl_query_view_info(sg_view view);

#ifdef __cplusplus
} // extern "C"
#endif
