// Entry points that would give the objects of other graphics APIs. There are none, so they give null or zeroes.
#pragma once

#include "gfx/core/base.h"

_SG_BEGIN_SETUP_CODE

#define _SG_DEFINE_NO_OBJECT(function) \
    SOKOL_API_IMPL const void* function(void) { \
        return NULL; \
    }

#define _SG_DEFINE_NO_INFO(api, name, handle) \
    SOKOL_API_IMPL sg_##api##_##name##_info sg_##api##_query_##name##_info(sg_##name handle) { \
        (void)handle; \
        _SG_ZEROED(sg_##api##_##name##_info, info); \
        return info; \
    }

_SG_DEFINE_NO_OBJECT(sg_d3d11_device)
_SG_DEFINE_NO_OBJECT(sg_d3d11_device_context)
_SG_DEFINE_NO_INFO(d3d11, buffer, buf)
_SG_DEFINE_NO_INFO(d3d11, image, img)
_SG_DEFINE_NO_INFO(d3d11, sampler, smp)
_SG_DEFINE_NO_INFO(d3d11, shader, shd)
_SG_DEFINE_NO_INFO(d3d11, pipeline, pip)
_SG_DEFINE_NO_INFO(d3d11, view, view)

_SG_DEFINE_NO_OBJECT(sg_mtl_device)
_SG_DEFINE_NO_OBJECT(sg_mtl_render_command_encoder)
_SG_DEFINE_NO_OBJECT(sg_mtl_compute_command_encoder)
_SG_DEFINE_NO_OBJECT(sg_mtl_command_queue)
_SG_DEFINE_NO_INFO(mtl, buffer, buf)
_SG_DEFINE_NO_INFO(mtl, image, img)
_SG_DEFINE_NO_INFO(mtl, sampler, smp)
_SG_DEFINE_NO_INFO(mtl, shader, shd)
_SG_DEFINE_NO_INFO(mtl, pipeline, pip)

_SG_DEFINE_NO_OBJECT(sg_wgpu_device)
_SG_DEFINE_NO_OBJECT(sg_wgpu_queue)
_SG_DEFINE_NO_OBJECT(sg_wgpu_command_encoder)
_SG_DEFINE_NO_OBJECT(sg_wgpu_render_pass_encoder)
_SG_DEFINE_NO_OBJECT(sg_wgpu_compute_pass_encoder)
_SG_DEFINE_NO_INFO(wgpu, buffer, buf)
_SG_DEFINE_NO_INFO(wgpu, image, img)
_SG_DEFINE_NO_INFO(wgpu, sampler, smp)
_SG_DEFINE_NO_INFO(wgpu, shader, shd)
_SG_DEFINE_NO_INFO(wgpu, pipeline, pip)
_SG_DEFINE_NO_INFO(wgpu, view, view)

_SG_DEFINE_NO_INFO(gl, buffer, buf)
_SG_DEFINE_NO_INFO(gl, image, img)
_SG_DEFINE_NO_INFO(gl, sampler, smp)
_SG_DEFINE_NO_INFO(gl, shader, shd)
_SG_DEFINE_NO_INFO(gl, view, view)

_SG_END_SETUP_CODE
