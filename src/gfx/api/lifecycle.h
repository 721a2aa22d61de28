// Two-step creation: a handle can be allocated and used before the contents of its resource have loaded.
//
//   dead --alloc--> ALLOC --init--> VALID, UNSEALED or FAILED --uninit--> ALLOC --dealloc--> dead
//
// sg_make_*() is alloc and init; sg_destroy_*() is uninit and dealloc. A dead handle is ignored by all these calls.
#pragma once

#include "gfx/api/base.h"
#include "gfx/api/buffer.h"
#include "gfx/api/image.h"
#include "gfx/api/sampler.h"
#include "gfx/api/view.h"
#include "gfx/api/shader.h"
#include "gfx/api/pipeline.h"

#ifdef __cplusplus
extern "C" {
#endif

// Allocate a handle in state ALLOC. If the pool is full, they log an error and return id 0.
SOKOL_GFX_API_DECL sg_buffer sg_alloc_buffer(void);
SOKOL_GFX_API_DECL sg_image sg_alloc_image(void);
SOKOL_GFX_API_DECL sg_sampler sg_alloc_sampler(void);
SOKOL_GFX_API_DECL sg_shader sg_alloc_shader(void);
SOKOL_GFX_API_DECL sg_pipeline sg_alloc_pipeline(void);
SOKOL_GFX_API_DECL sg_view sg_alloc_view(void);

// Create the resource for a handle in state ALLOC, as sg_make_*() would. Any other state is an error.
SOKOL_GFX_API_DECL void sg_init_buffer(sg_buffer buf, const sg_buffer_desc* desc);
SOKOL_GFX_API_DECL void sg_init_image(sg_image img, const sg_image_desc* desc);
SOKOL_GFX_API_DECL void sg_init_sampler(sg_sampler smp, const sg_sampler_desc* desc);
SOKOL_GFX_API_DECL void sg_init_shader(sg_shader shd, const sg_shader_desc* desc);
SOKOL_GFX_API_DECL void sg_init_pipeline(sg_pipeline pip, const sg_pipeline_desc* desc);
SOKOL_GFX_API_DECL void sg_init_view(sg_view view, const sg_view_desc* desc);

// Change a handle from ALLOC to FAILED, to record that loading failed. Any other state is an error.
SOKOL_GFX_API_DECL void sg_fail_buffer(sg_buffer buf);
SOKOL_GFX_API_DECL void sg_fail_image(sg_image img);
SOKOL_GFX_API_DECL void sg_fail_sampler(sg_sampler smp);
SOKOL_GFX_API_DECL void sg_fail_shader(sg_shader shd);
SOKOL_GFX_API_DECL void sg_fail_pipeline(sg_pipeline pip);
SOKOL_GFX_API_DECL void sg_fail_view(sg_view view);

// Destroy the resource but keep its handle, in state ALLOC. The views of an image or buffer, and the pipelines of a
// shader, then become unusable and must be uninitialised and initialised again too. A handle that is already in state
// ALLOC is ignored.
SOKOL_GFX_API_DECL void sg_uninit_buffer(sg_buffer buf);
SOKOL_GFX_API_DECL void sg_uninit_image(sg_image img);
SOKOL_GFX_API_DECL void sg_uninit_sampler(sg_sampler smp);
SOKOL_GFX_API_DECL void sg_uninit_shader(sg_shader shd);
SOKOL_GFX_API_DECL void sg_uninit_pipeline(sg_pipeline pip);
SOKOL_GFX_API_DECL void sg_uninit_view(sg_view view);

// Free a handle in state ALLOC. Any other state is an error.
SOKOL_GFX_API_DECL void sg_dealloc_buffer(sg_buffer buf);
SOKOL_GFX_API_DECL void sg_dealloc_image(sg_image img);
SOKOL_GFX_API_DECL void sg_dealloc_sampler(sg_sampler smp);
SOKOL_GFX_API_DECL void sg_dealloc_shader(sg_shader shd);
SOKOL_GFX_API_DECL void sg_dealloc_pipeline(sg_pipeline pip);
SOKOL_GFX_API_DECL void sg_dealloc_view(sg_view view);

#ifdef __cplusplus
} // extern "C"
#endif
