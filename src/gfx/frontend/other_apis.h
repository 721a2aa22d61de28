// The public functions that, in sokol, return Direct3D 11, Metal, WebGPU and OpenGL objects. saker has no such objects,
// so they return null or a zeroed struct.
#pragma once

#include "gfx/core/base.h"

_SG_BEGIN_COLD_CODE

SOKOL_API_IMPL const void* sg_d3d11_device(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sg_d3d11_device_context(void) {
    return NULL;
}

SOKOL_API_IMPL sg_d3d11_buffer_info sg_d3d11_query_buffer_info(sg_buffer buf) {
    (void)buf;
    _SG_ZEROED(sg_d3d11_buffer_info, info);
    return info;
}

SOKOL_API_IMPL sg_d3d11_image_info sg_d3d11_query_image_info(sg_image img) {
    (void)img;
    _SG_ZEROED(sg_d3d11_image_info, info);
    return info;
}

SOKOL_API_IMPL sg_d3d11_sampler_info sg_d3d11_query_sampler_info(sg_sampler smp) {
    (void)smp;
    _SG_ZEROED(sg_d3d11_sampler_info, info);
    return info;
}

SOKOL_API_IMPL sg_d3d11_shader_info sg_d3d11_query_shader_info(sg_shader shd) {
    (void)shd;
    _SG_ZEROED(sg_d3d11_shader_info, info);
    return info;
}

SOKOL_API_IMPL sg_d3d11_pipeline_info sg_d3d11_query_pipeline_info(sg_pipeline pip) {
    (void)pip;
    _SG_ZEROED(sg_d3d11_pipeline_info, info);
    return info;
}

SOKOL_API_IMPL sg_d3d11_view_info sg_d3d11_query_view_info(sg_view view) {
    (void)view;
    _SG_ZEROED(sg_d3d11_view_info, info);
    return info;
}

SOKOL_API_IMPL const void* sg_mtl_device(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sg_mtl_render_command_encoder(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sg_mtl_compute_command_encoder(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sg_mtl_command_queue(void) {
    return NULL;
}

SOKOL_API_IMPL sg_mtl_buffer_info sg_mtl_query_buffer_info(sg_buffer buf) {
    (void)buf;
    _SG_ZEROED(sg_mtl_buffer_info, info);
    return info;
}

SOKOL_API_IMPL sg_mtl_image_info sg_mtl_query_image_info(sg_image img) {
    (void)img;
    _SG_ZEROED(sg_mtl_image_info, info);
    return info;
}

SOKOL_API_IMPL sg_mtl_sampler_info sg_mtl_query_sampler_info(sg_sampler smp) {
    (void)smp;
    _SG_ZEROED(sg_mtl_sampler_info, info);
    return info;
}

SOKOL_API_IMPL sg_mtl_shader_info sg_mtl_query_shader_info(sg_shader shd) {
    (void)shd;
    _SG_ZEROED(sg_mtl_shader_info, info);
    return info;
}

SOKOL_API_IMPL sg_mtl_pipeline_info sg_mtl_query_pipeline_info(sg_pipeline pip) {
    (void)pip;
    _SG_ZEROED(sg_mtl_pipeline_info, info);
    return info;
}

SOKOL_API_IMPL const void* sg_wgpu_device(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sg_wgpu_queue(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sg_wgpu_command_encoder(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sg_wgpu_render_pass_encoder(void) {
    return NULL;
}

SOKOL_API_IMPL const void* sg_wgpu_compute_pass_encoder(void) {
    return NULL;
}

SOKOL_API_IMPL sg_wgpu_buffer_info sg_wgpu_query_buffer_info(sg_buffer buf) {
    (void)buf;
    _SG_ZEROED(sg_wgpu_buffer_info, info);
    return info;
}

SOKOL_API_IMPL sg_wgpu_image_info sg_wgpu_query_image_info(sg_image img) {
    (void)img;
    _SG_ZEROED(sg_wgpu_image_info, info);
    return info;
}

SOKOL_API_IMPL sg_wgpu_sampler_info sg_wgpu_query_sampler_info(sg_sampler smp) {
    (void)smp;
    _SG_ZEROED(sg_wgpu_sampler_info, info);
    return info;
}

SOKOL_API_IMPL sg_wgpu_shader_info sg_wgpu_query_shader_info(sg_shader shd) {
    (void)shd;
    _SG_ZEROED(sg_wgpu_shader_info, info);
    return info;
}

SOKOL_API_IMPL sg_wgpu_pipeline_info sg_wgpu_query_pipeline_info(sg_pipeline pip) {
    (void)pip;
    _SG_ZEROED(sg_wgpu_pipeline_info, info);
    return info;
}

SOKOL_API_IMPL sg_wgpu_view_info sg_wgpu_query_view_info(sg_view view) {
    (void)view;
    _SG_ZEROED(sg_wgpu_view_info, info);
    return info;
}

SOKOL_API_IMPL sg_gl_buffer_info sg_gl_query_buffer_info(sg_buffer buf) {
    (void)buf;
    _SG_ZEROED(sg_gl_buffer_info, info);
    return info;
}

SOKOL_API_IMPL sg_gl_image_info sg_gl_query_image_info(sg_image img) {
    (void)img;
    _SG_ZEROED(sg_gl_image_info, info);
    return info;
}

SOKOL_API_IMPL sg_gl_sampler_info sg_gl_query_sampler_info(sg_sampler smp) {
    (void)smp;
    _SG_ZEROED(sg_gl_sampler_info, info);
    return info;
}

SOKOL_API_IMPL sg_gl_shader_info sg_gl_query_shader_info(sg_shader shd) {
    (void)shd;
    _SG_ZEROED(sg_gl_shader_info, info);
    return info;
}

SOKOL_API_IMPL sg_gl_view_info sg_gl_query_view_info(sg_view view) {
    (void)view;
    _SG_ZEROED(sg_gl_view_info, info);
    return info;
}

_SG_END_COLD_CODE
