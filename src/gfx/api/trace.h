// Trace hooks: callbacks that let a tool watch every call. The implementation must be compiled with SOKOL_TRACE_HOOKS.
#pragma once

#include "gfx/api/base.h"
#include "gfx/api/buffer.h"
#include "gfx/api/image.h"
#include "gfx/api/sampler.h"
#include "gfx/api/view.h"
#include "gfx/api/shader.h"
#include "gfx/api/pipeline.h"
#include "gfx/api/pass.h"
#include "gfx/api/draw.h"
#include "gfx/api/copies.h"

#ifdef __cplusplus
extern "C" {
#endif

// Each hook fires once for the call of its name, even if that call fails or has no effect; sg_make_*() fires no alloc
// or init hook, and sg_shutdown() fires none. Null members are skipped. A hook may call the library.
//
// The destroy hooks and those from begin_pass to end_pass fire before the call takes effect, the others after it. The
// make, init and begin_pass hooks see their desc with defaults applied.
typedef struct sg_trace_hooks {
    void* user_data;
    void (*reset_state_cache)(void* user_data);
    void (*make_buffer)(const sg_buffer_desc* desc, sg_buffer result, void* user_data);
    void (*make_image)(const sg_image_desc* desc, sg_image result, void* user_data);
    void (*make_sampler)(const sg_sampler_desc* desc, sg_sampler result, void* user_data);
    void (*make_shader)(const sg_shader_desc* desc, sg_shader result, void* user_data);
    void (*make_pipeline)(const sg_pipeline_desc* desc, sg_pipeline result, void* user_data);
    void (*make_view)(const sg_view_desc* desc, sg_view result, void* user_data);
    void (*destroy_buffer)(sg_buffer buf, void* user_data);
    void (*destroy_image)(sg_image img, void* user_data);
    void (*destroy_sampler)(sg_sampler smp, void* user_data);
    void (*destroy_shader)(sg_shader shd, void* user_data);
    void (*destroy_pipeline)(sg_pipeline pip, void* user_data);
    void (*destroy_view)(sg_view view, void* user_data);
    void (*update_buffer)(sg_buffer buf, const sg_range* data, void* user_data);
    void (*update_image)(sg_image img, const sg_image_data* data, void* user_data);
    void (*append_buffer)(sg_buffer buf, const sg_range* data, int result, void* user_data);
    void (*write_buffer_unsealed)(const sg_write_buffer_desc* desc, void* user_data);
    void (*write_image_unsealed)(const sg_write_image_desc* desc, void* user_data);
    void (*seal_buffer)(sg_buffer buf, void* user_data);
    void (*seal_image)(sg_image img, void* user_data);
    void (*begin_pass)(const sg_pass* pass, void* user_data);
    void (*apply_viewport)(int x, int y, int width, int height, bool origin_top_left, void* user_data);
    void (*apply_scissor_rect)(int x, int y, int width, int height, bool origin_top_left, void* user_data);
    void (*apply_pipeline)(sg_pipeline pip, void* user_data);
    void (*apply_bindings)(const sg_bindings* bindings, void* user_data);
    void (*apply_uniforms)(int ub_index, const sg_range* data, void* user_data);
    void (*draw)(int base_element, int num_elements, int num_instances, void* user_data);
    void (*draw_ex)(int base_element, int num_elements, int num_instances, int base_vertex, int base_instance,
                    void* user_data);
    void (*dispatch)(int num_groups_x, int num_groups_y, int num_groups_z, void* user_data);
    void (*end_pass)(void* user_data);
    void (*commit)(void* user_data);
    void (*alloc_buffer)(sg_buffer result, void* user_data);
    void (*alloc_image)(sg_image result, void* user_data);
    void (*alloc_sampler)(sg_sampler result, void* user_data);
    void (*alloc_shader)(sg_shader result, void* user_data);
    void (*alloc_pipeline)(sg_pipeline result, void* user_data);
    void (*alloc_view)(sg_view result, void* user_data);
    void (*dealloc_buffer)(sg_buffer buf, void* user_data);
    void (*dealloc_image)(sg_image img, void* user_data);
    void (*dealloc_sampler)(sg_sampler smp, void* user_data);
    void (*dealloc_shader)(sg_shader shd, void* user_data);
    void (*dealloc_pipeline)(sg_pipeline pip, void* user_data);
    void (*dealloc_view)(sg_view view, void* user_data);
    void (*init_buffer)(sg_buffer buf, const sg_buffer_desc* desc, void* user_data);
    void (*init_image)(sg_image img, const sg_image_desc* desc, void* user_data);
    void (*init_sampler)(sg_sampler smp, const sg_sampler_desc* desc, void* user_data);
    void (*init_shader)(sg_shader shd, const sg_shader_desc* desc, void* user_data);
    void (*init_pipeline)(sg_pipeline pip, const sg_pipeline_desc* desc, void* user_data);
    void (*init_view)(sg_view view, const sg_view_desc* desc, void* user_data);
    void (*uninit_buffer)(sg_buffer buf, void* user_data);
    void (*uninit_image)(sg_image img, void* user_data);
    void (*uninit_sampler)(sg_sampler smp, void* user_data);
    void (*uninit_shader)(sg_shader shd, void* user_data);
    void (*uninit_pipeline)(sg_pipeline pip, void* user_data);
    void (*uninit_view)(sg_view view, void* user_data);
    void (*fail_buffer)(sg_buffer buf, void* user_data);
    void (*fail_image)(sg_image img, void* user_data);
    void (*fail_sampler)(sg_sampler smp, void* user_data);
    void (*fail_shader)(sg_shader shd, void* user_data);
    void (*fail_pipeline)(sg_pipeline pip, void* user_data);
    void (*fail_view)(sg_view view, void* user_data);
    void (*push_debug_group)(const char* name, void* user_data);
    void (*pop_debug_group)(void* user_data);
    void (*write_buffer_transient)(const sg_write_buffer_desc* desc, void* user_data);
    void (*write_image_transient)(const sg_write_image_desc* desc, void* user_data);
    void (*copy_buffer_to_buffer)(const sg_copy_buffer_to_buffer_desc* desc, void* user_data);
    void (*copy_buffer_to_image)(const sg_copy_buffer_to_image_desc* desc, void* user_data);
    void (*copy_image_to_image)(const sg_copy_image_to_image_desc* desc, void* user_data);
} sg_trace_hooks;

// Replaces all hooks and returns the previous ones, which the new hooks may call in turn. Without SOKOL_TRACE_HOOKS it
// logs a warning and returns zeroes.
SOKOL_GFX_API_DECL sg_trace_hooks sg_install_trace_hooks(const sg_trace_hooks* trace_hooks);

#ifdef __cplusplus
} // extern "C"
#endif
