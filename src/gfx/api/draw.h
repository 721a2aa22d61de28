// Draws and dispatches: the calls inside a pass. Outside a pass they do nothing, and a draw or dispatch logs an error.
//
// Apply a pipeline, then its bindings and uniform blocks in any order, then draw or dispatch. Between draws, the
// bindings or any single uniform block may be replaced without applying the rest again.
#pragma once

#include "gfx/api/base.h"

#ifdef __cplusplus
extern "C" {
#endif

// Set the viewport, in pixels, until the render pass ends. If origin_top_left is true, y is the distance from the
// target's top edge to the rectangle's top edge. Otherwise it is the distance between their bottom edges. The picture
// is never mirrored. The float form truncates its arguments.
SOKOL_GFX_API_DECL void sg_apply_viewport(int x, int y, int width, int height, bool origin_top_left);
SOKOL_GFX_API_DECL void sg_apply_viewportf(float x, float y, float width, float height, bool origin_top_left);

// Set the scissor rectangle. It is intersected with the target, and the result may be empty. The arguments are as for
// the viewport.
SOKOL_GFX_API_DECL void sg_apply_scissor_rect(int x, int y, int width, int height, bool origin_top_left);
SOKOL_GFX_API_DECL void sg_apply_scissor_rectf(float x, float y, float width, float height, bool origin_top_left);

// Applies the pipeline for the following draws or dispatches. Bindings and uniforms must then be applied again, even if
// the pipeline has not changed. If the pipeline cannot be used, draws are skipped until a usable one is applied.
SOKOL_GFX_API_DECL void sg_apply_pipeline(sg_pipeline pip);

// The resources of a draw or dispatch. Slots that the pipeline and its shader do not use are ignored.
//
// A texture's number type (float, signed or unsigned) must be the one that the shader declares. A texture must not
// cover a subresource (a mip level and slice) that is also an attachment of the pass or a bound storage image, but it
// may cover other subresources of the same image. In a 3D image, all slices of a mip level count as one subresource.
typedef struct sg_bindings {
    uint32_t _start_canary;
    sg_buffer vertex_buffers[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    int vertex_buffer_offsets[SG_MAX_VERTEXBUFFER_BINDSLOTS]; // In bytes; a multiple of the component size.
    sg_buffer index_buffer;                                   // Set if and only if the pipeline is indexed.
    int index_buffer_offset;                                  // In bytes.
    sg_view views[SG_MAX_VIEW_BINDSLOTS];
    sg_sampler samplers[SG_MAX_SAMPLER_BINDSLOTS];
    uint32_t _end_canary;
} sg_bindings;

// Binds resources for the following draws or dispatches. Call it if, and only if, the pipeline has a vertex attribute,
// an index type, a view or a sampler.
//
// Binding a buffer or view that is not VALID yet, or a view of an UNSEALED image, is not an error. Draws and dispatches
// are then skipped until the next sg_apply_pipeline(), so that an application can render while resources are still
// loading. A view whose parent was destroyed has the same effect, and logs an error. Any other binding that Vulkan
// forbids logs an error and skips draws until valid bindings are applied.
SOKOL_GFX_API_DECL void sg_apply_bindings(const sg_bindings* bindings);

// Sets the contents of the shader's uniform_blocks[ub_slot]. The data is copied, and must have exactly the size of the
// block. Every block must be applied before the first draw or dispatch with a pipeline.
SOKOL_GFX_API_DECL void sg_apply_uniforms(int ub_slot, const sg_range* data);

// Draws in a render pass. Elements are indices if the pipeline has an index type, and vertices otherwise. No argument
// may be negative, and a draw of 0 elements or 0 instances does nothing. A draw that would read past the end of an
// index, vertex or instance buffer is skipped with an error.
SOKOL_GFX_API_DECL void sg_draw(int base_element, int num_elements, int num_instances);

// Like sg_draw(), with two more offsets. base_vertex, which may be negative, is added to each index, and needs a
// pipeline with an index type. base_instance is the index of the first instance, and needs more than one instance or a
// PER_INSTANCE buffer.
SOKOL_GFX_API_DECL void sg_draw_ex(int base_element, int num_elements, int num_instances, int base_vertex,
                                   int base_instance);

// Dispatches workgroups in a compute pass, from 0 to 65535 on each axis. Each dispatch sees the writes of earlier
// dispatches.
SOKOL_GFX_API_DECL void sg_dispatch(int num_groups_x, int num_groups_y, int num_groups_z);

// The commands that indirect draws and dispatches read from a buffer. They have the layouts of VkDrawIndirectCommand,
// VkDrawIndexedIndirectCommand and VkDispatchIndirectCommand. A base_instance other than 0 needs
// sg_features.ext.indirect_base_instance.
typedef struct sgx_draw_command {
    uint32_t num_elements, num_instances, base_element, base_instance;
} sgx_draw_command;

typedef struct sgx_draw_indexed_command {
    uint32_t num_elements, num_instances, base_element;
    int32_t base_vertex;
    uint32_t base_instance;
} sgx_draw_indexed_command;

typedef struct sgx_dispatch_command {
    uint32_t num_groups_x, num_groups_y, num_groups_z;
} sgx_dispatch_command;

// Describes an indirect draw. Both buffers need usage.ext.indirect_buffer. If a buffer also has usage.storage_buffer, a
// compute shader can fill it. Offsets and the stride are multiples of 4. These rules are checked in every build. If a
// buffer is not VALID, the call is skipped.
typedef struct sgx_indirect_desc {
    sg_buffer buffer;
    size_t offset;
    int num_draws; // Default: 1.
    int stride;    // Default: the size of a command.

    // If set, the GPU reads the number of draws from the uint32_t at count_offset in this buffer, and num_draws is the
    // maximum. It needs sg_features.ext.indirect_count.
    sg_buffer count_buffer;
    size_t count_offset;
} sgx_indirect_desc;

// Like sg_draw_ex() for each command in the buffer. A command is an sgx_draw_indexed_command if the pipeline has an
// index type, and an sgx_draw_command otherwise.
SOKOL_GFX_API_DECL void sgx_draw_indirect(const sgx_indirect_desc* desc);

// Like sg_dispatch(), with the sgx_dispatch_command at `offset` in a buffer. The rules of sgx_indirect_desc apply. The
// dispatch must not write to that buffer.
SOKOL_GFX_API_DECL void sgx_dispatch_indirect(sg_buffer buffer, size_t offset);

#ifdef __cplusplus
} // extern "C"
#endif
