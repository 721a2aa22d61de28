// The calls inside a pass. Outside a pass they do nothing, and a draw or dispatch there logs an error.
//
// Apply a pipeline, then its bindings and uniform blocks in any order, then draw or dispatch. Between draws, the
// bindings or any one block may be replaced alone.
#pragma once

#include "gfx/api/base.h"

#ifdef __cplusplus
extern "C" {
#endif

// Maps clip space to a rectangle of the target, in pixels, until the render pass ends. y counts from the top edge of
// the target to that of the rectangle if origin_top_left is set, else between their bottom edges; the picture is never
// mirrored. The float form truncates its arguments.
SOKOL_GFX_API_DECL void sg_apply_viewport(int x, int y, int width, int height, bool origin_top_left);
SOKOL_GFX_API_DECL void sg_apply_viewportf(float x, float y, float width, float height, bool origin_top_left);

// Limits drawing to the part of the rectangle that lies on the target, which may be nothing. The arguments are as for
// the viewport.
SOKOL_GFX_API_DECL void sg_apply_scissor_rect(int x, int y, int width, int height, bool origin_top_left);
SOKOL_GFX_API_DECL void sg_apply_scissor_rectf(float x, float y, float width, float height, bool origin_top_left);

// Chooses the pipeline for the next draws or dispatches. It forgets the bindings and uniforms, even if the pipeline is
// the same as before. After a pipeline that cannot be used, draws are skipped until a good one is applied.
SOKOL_GFX_API_DECL void sg_apply_pipeline(sg_pipeline pip);

// The resources of a draw or dispatch. Slots that the pipeline and its shader do not use are ignored. A texture must
// hold the kind of number that the shader reads: float, signed or unsigned. It must share no mip and slice with an
// attachment of the pass or a bound storage image, but may show others of the same image. All slices of a 3D image's
// mip count as one.
typedef struct sg_bindings {
    uint32_t _start_canary;
    sg_buffer vertex_buffers[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    int vertex_buffer_offsets[SG_MAX_VERTEXBUFFER_BINDSLOTS]; // In bytes; a multiple of the component size.
    sg_buffer index_buffer;                                   // Given exactly if the pipeline has an index type.
    int index_buffer_offset;                                  // In bytes.
    sg_view views[SG_MAX_VIEW_BINDSLOTS];
    sg_sampler samplers[SG_MAX_SAMPLER_BINDSLOTS];
    uint32_t _end_canary;
} sg_bindings;

// Needed exactly if the pipeline has a vertex attribute, an index type, a view or a sampler.
//
// It is no error to bind a buffer or view that is not VALID yet, or a view of an UNSEALED image. Draws and dispatches
// are then skipped until the next sg_apply_pipeline(), so a program can draw while resources still load. A view whose
// parent is gone does the same, with an error. Other bindings that Vulkan forbids cost only their own draws.
SOKOL_GFX_API_DECL void sg_apply_bindings(const sg_bindings* bindings);

// Copies the contents of the shader's uniform_blocks[ub_slot]. data must have exactly the size of the block. Every
// block must be applied before the first draw or dispatch with a pipeline.
SOKOL_GFX_API_DECL void sg_apply_uniforms(int ub_slot, const sg_range* data);

// Draws in a render pass. Elements are indices if the pipeline has an index type, else vertices. No argument may be
// negative, and a draw of 0 elements or 0 instances does nothing. One that would read past the end of an index, vertex
// or instance buffer is skipped with an error.
SOKOL_GFX_API_DECL void sg_draw(int base_element, int num_elements, int num_instances);

// The same with two offsets. base_vertex, which may be negative, is added to each index and needs an index type.
// base_instance numbers the first instance, and needs several instances or a PER_INSTANCE buffer.
SOKOL_GFX_API_DECL void sg_draw_ex(int base_element, int num_elements, int num_instances, int base_vertex,
                                   int base_instance);

// Runs workgroups in a compute pass, from 0 to 65535 on each axis. Each dispatch sees the writes of those before it.
SOKOL_GFX_API_DECL void sg_dispatch(int num_groups_x, int num_groups_y, int num_groups_z);

#ifdef __cplusplus
} // extern "C"
#endif
