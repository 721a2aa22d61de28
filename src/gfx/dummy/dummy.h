// The dummy back end (SOKOL_DUMMY_BACKEND) implements backend.h without a driver, so that handles, validation and
// statistics can run anywhere. It draws nothing and touches no file. Reads return zeroes, readbacks complete at the
// next commit, and queries immediately measure 0.
#pragma once

#include "gfx/backend.h"
#include "gfx/core/describe.h"
#include "gfx/validate/always/bindings.h"

typedef _sg_buffer_t _sg_backend_buffer_t;
typedef _sg_image_t _sg_backend_image_t;
typedef _sg_sampler_t _sg_backend_sampler_t;
typedef _sg_shader_t _sg_backend_shader_t;
typedef _sg_pipeline_t _sg_backend_pipeline_t;
typedef _sg_view_t _sg_backend_view_t;

struct _sg_backend_encoder_t {
    _sg_encoder_t base;
};

struct _sg_backend_t {
    const _sg_context_t* context;
    _sg_image_t swapchain; // VALID from the frame's first swapchain pass until sg_commit
    uint64_t commit_count; // stands in for the number of the current queue submission
};

static inline void _sg_enable_all_features(sgx_features* features) {
    features->wireframe = true;
    features->depth_clamp = true;
    features->indirect_count = true;
    features->indirect_base_instance = true;
    features->timers = true;
    features->precise_occlusion = true;
    features->robust_buffer_access = true;
}

static inline bool _sg_backend_setup(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, _sg_core_t* core,
                                     bool windowless) {
    (void)encoder;
    (void)windowless;
    backend->context = &core->context;
    const int max_size = 1024;
    sg_limits* limits = &core->capabilities.limits;
    core->capabilities.backend = SG_BACKEND_DUMMY;
    _sg_enable_all_features(&core->capabilities.features.ext);
    core->capabilities.features.copy_buffer_to_image_relaxed_buffer_type = true;
    core->capabilities.features.copy_buffer_to_image_relaxed_bytes_per_row = true;
    core->desc.ext.pipeline_cache_path = NULL; // the application's string may not outlive sg_setup
    limits->max_image_size_2d = max_size;
    limits->max_image_size_cube = max_size;
    limits->max_image_size_3d = max_size;
    limits->max_image_size_array = max_size;
    limits->max_image_array_layers = max_size;
    limits->max_vertex_attrs = SG_MAX_VERTEX_ATTRIBUTES;
    limits->max_color_attachments = SG_MAX_PORTABLE_COLOR_ATTACHMENTS;
    limits->max_texture_bindings_per_stage = SG_MAX_PORTABLE_TEXTURE_BINDINGS_PER_STAGE;
    limits->max_storage_buffer_bindings_per_stage = SG_MAX_PORTABLE_STORAGEBUFFER_BINDINGS_PER_STAGE;
    limits->max_storage_image_bindings_per_stage = SG_MAX_PORTABLE_STORAGEIMAGE_BINDINGS_PER_STAGE;

    for (int i = SG_PIXELFORMAT_NONE + 1; i < _SG_PIXELFORMAT_NUM; i++) {
        sg_pixelformat_info* info = &core->capabilities.formats[i];
        const bool usable = !_sg_is_compressed_format((sg_pixel_format)i);
        info->sample = usable;
        info->filter = usable;
        info->render = usable;
        info->blend = usable;
        info->msaa = usable;
        info->depth = _sg_is_depth_format((sg_pixel_format)i);
    }
    return true;
}

static inline void _sg_backend_shutdown(_sg_backend_t* backend) {
    (void)backend;
}

static inline sgx_binding_path _sg_backend_binding_path(const _sg_backend_t* backend) {
    (void)backend;
    return _SGX_BINDINGPATH_DEFAULT;
}

static inline bool _sg_backend_lost(const _sg_backend_t* backend) {
    (void)backend;
    return false;
}

static inline bool _sg_backend_init_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer) {
    (void)backend;
    (void)buffer;
    return true;
}

static inline bool _sg_backend_init_image(_sg_backend_t* backend, _sg_image_t* image) {
    (void)backend;
    (void)image;
    return true;
}

static inline bool _sg_backend_init_sampler(_sg_backend_t* backend, _sg_sampler_t* sampler) {
    (void)backend;
    (void)sampler;
    return true;
}

static inline bool _sg_backend_init_shader(_sg_backend_t* backend, _sg_shader_t* shader,
                                           const _sg_shader_code_t* code) {
    (void)backend;
    (void)shader;
    (void)code;
    return true;
}

static inline bool _sg_backend_init_pipeline(_sg_backend_t* backend, _sg_pipeline_t* pipeline) {
    (void)backend;
    (void)pipeline;
    return true;
}

static inline bool _sg_backend_init_view(_sg_backend_t* backend, _sg_view_t* view) {
    (void)backend;
    (void)view;
    return true;
}

static inline void _sg_backend_release(_sg_backend_t* backend, _sg_kind_t kind, _sg_slot_t* slot) {
    (void)backend;
    (void)kind;
    (void)slot;
}

static inline bool _sg_backend_write_buffer(_sg_backend_t* backend, _sg_backend_encoder_t* encoder,
                                            _sg_buffer_t* buffer, size_t offset, const void* data, size_t size) {
    (void)backend;
    (void)encoder;
    (void)buffer;
    (void)offset;
    (void)data;
    (void)size;
    return true;
}

static inline bool _sg_backend_write_image(_sg_backend_t* backend, _sg_image_t* image, const _sg_box_t* box,
                                           const _sg_pixels_t* pixels) {
    (void)backend;
    (void)image;
    (void)box;
    (void)pixels;
    return true;
}

static inline bool _sg_backend_seal_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer) {
    (void)backend;
    (void)buffer;
    return true;
}

static inline bool _sg_backend_seal_image(_sg_backend_t* backend, _sg_image_t* image) {
    (void)backend;
    (void)image;
    return true;
}

static inline bool _sg_backend_write_transient_buffer(_sg_backend_t* backend, _sg_backend_encoder_t* encoder,
                                                      _sg_buffer_t* buffer, size_t offset, const void* data,
                                                      size_t size, bool first_of_frame) {
    (void)first_of_frame;
    return _sg_backend_write_buffer(backend, encoder, buffer, offset, data, size);
}

static inline bool _sg_backend_patch_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer, size_t offset,
                                            const void* data, size_t size) {
    (void)backend;
    (void)buffer;
    (void)offset;
    (void)data;
    (void)size;
    return true;
}

static inline bool _sg_backend_copy(_sg_backend_t* backend, const _sg_copy_region_t* to,
                                    const _sg_copy_region_t* from) {
    (void)backend;
    (void)to;
    (void)from;
    return true;
}

static inline void _sg_backend_warn_if_discarded(const _sg_backend_t* backend, const _sg_copy_region_t* region) {
    (void)backend;
    (void)region;
}

static inline bool _sg_backend_blit(_sg_backend_t* backend, const _sg_copy_region_t* to, const _sg_copy_region_t* from,
                                    int count, sg_filter filter) {
    (void)backend;
    (void)to;
    (void)from;
    (void)count;
    (void)filter;
    return true;
}

static inline bool _sg_backend_read(_sg_backend_t* backend, const _sg_copy_region_t* from, void* destination) {
    (void)backend;
    memset(destination, 0, from->size);
    return true;
}

static inline bool _sg_backend_start_readback(_sg_backend_t* backend, _sg_readback_t* readback,
                                              const _sg_copy_region_t* from) {
    (void)from;
    readback->serial = backend->commit_count;
    return true;
}

static inline bool _sg_backend_readback_pending(_sg_backend_t* backend, const _sg_readback_t* readback) {
    return readback->serial == backend->commit_count;
}

static inline const void* _sg_backend_readback_data(_sg_backend_t* backend, _sg_readback_t* readback) {
    readback->copy = _sg_allocate(backend->context, readback->size);
    return readback->copy;
}

static inline void _sg_backend_end_readback(_sg_backend_t* backend, _sg_readback_t* readback) {
    _sg_free(backend->context, readback->copy);
}

static inline _sg_image_t* _sg_backend_swapchain_image(_sg_backend_t* backend) {
    return _sg_is_valid(&backend->swapchain) ? &backend->swapchain : NULL;
}

static inline void _sg_backend_begin_occlusion(_sg_backend_t* backend, _sg_query_t* query) {
    (void)backend;
    query->result.frame_index = query->used_frame;
}

static inline void _sg_backend_end_occlusion(_sg_backend_t* backend) {
    (void)backend;
}

static inline void _sg_backend_poll_queries(_sg_backend_t* backend) {
    (void)backend;
}

static inline bool _sg_backend_begin_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, const sg_pass* pass,
                                          _sg_query_t* timer) {
    if (encoder->base.kind == _SG_PASS_SWAPCHAIN) {
        _sg_describe_swapchain(&backend->swapchain, &pass->swapchain);
    }
    if (timer) {
        timer->result.frame_index = timer->used_frame;
    }
    return true;
}

static inline bool _sg_backend_begin_encoder(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    (void)backend;
    (void)encoder;
    return true;
}

static inline void _sg_backend_end_pass(_sg_backend_t* backend, _sg_backend_encoder_t* encoder) {
    (void)backend;
    (void)encoder;
}

static inline void _sg_backend_commit(_sg_backend_t* backend) {
    backend->commit_count++;
    backend->swapchain.slot.state = SG_RESOURCESTATE_INITIAL;
}

static inline void _sg_backend_push_group(_sg_backend_t* backend, const char* name) {
    (void)backend;
    (void)name;
}

static inline void _sg_backend_pop_group(_sg_backend_t* backend) {
    (void)backend;
}

static inline const void* _sg_backend_begin_native(_sg_backend_t* backend, const _sg_native_t* native,
                                                   const char* label) {
    (void)backend;
    (void)native;
    (void)label;
    return NULL;
}

static inline void _sg_backend_end_native(_sg_backend_t* backend) {
    (void)backend;
}

static inline void _sg_backend_buffer_info(const _sg_backend_t* backend, const _sg_buffer_t* buffer,
                                           sg_vk_buffer_info* info) {
    (void)backend;
    (void)buffer;
    (void)info;
}

static inline void _sg_backend_image_info(const _sg_backend_t* backend, const _sg_image_t* image,
                                          sg_vk_image_info* info) {
    (void)backend;
    (void)image;
    (void)info;
}

static inline void _sg_backend_sampler_info(const _sg_backend_t* backend, const _sg_sampler_t* sampler,
                                            sg_vk_sampler_info* info) {
    (void)backend;
    (void)sampler;
    (void)info;
}

static inline void _sg_backend_shader_info(const _sg_backend_t* backend, const _sg_shader_t* shader,
                                           sg_vk_shader_info* info) {
    (void)backend;
    (void)shader;
    (void)info;
}

static inline void _sg_backend_pipeline_info(const _sg_backend_t* backend, const _sg_pipeline_t* pipeline,
                                             sg_vk_pipeline_info* info) {
    (void)backend;
    (void)pipeline;
    (void)info;
}

static inline void _sg_backend_view_info(const _sg_backend_t* backend, const _sg_view_t* view, sg_vk_view_info* info) {
    (void)backend;
    (void)view;
    (void)info;
}

static inline bool _sg_backend_swapchain_in_use(const _sg_backend_t* backend, const sg_swapchain* swapchain) {
    (void)backend;
    (void)swapchain;
    return false;
}

static inline sgx_memory_info _sg_backend_memory_info(const _sg_backend_t* backend) {
    (void)backend;
    _SG_ZEROED(sgx_memory_info, info);
    return info;
}

static inline bool _sg_backend_save_pipeline_cache(_sg_backend_t* backend) {
    (void)backend;
    return true;
}

static inline void _sg_backend_set_viewport(_sg_backend_encoder_t* encoder, _sg_rect_t rect) {
    (void)encoder;
    (void)rect;
}

static inline void _sg_backend_set_scissor(_sg_backend_encoder_t* encoder, _sg_rect_t rect) {
    (void)encoder;
    (void)rect;
}

static inline void _sg_backend_apply_pipeline(_sg_backend_encoder_t* encoder) {
    (void)encoder;
}

static inline void _sg_backend_clear_dispatch_accesses(_sg_backend_encoder_t* encoder) {
    (void)encoder;
}

static inline bool _sg_backend_bind_view(_sg_backend_encoder_t* encoder, size_t entry, const _sg_view_t* view) {
    (void)entry;
    if (view->type != SG_VIEWTYPE_TEXTURE) {
        return true;
    }
    return _sg_guard_feedback_loop(&encoder->base, view);
}

static inline bool _sg_backend_bind_dispatch_view(_sg_backend_encoder_t* encoder, size_t entry,
                                                  const _sg_view_t* view) {
    return _sg_backend_bind_view(encoder, entry, view);
}

static inline void _sg_backend_bind_sampler(_sg_backend_encoder_t* encoder, size_t entry,
                                            const _sg_sampler_t* sampler) {
    (void)encoder;
    (void)entry;
    (void)sampler;
}

static inline bool _sg_backend_set_vertex_buffer(_sg_backend_encoder_t* encoder, size_t index,
                                                 const _sg_buffer_t* buffer, uint32_t offset) {
    (void)encoder;
    (void)index;
    (void)buffer;
    (void)offset;
    return true;
}

static inline void _sg_backend_bind_vertex_buffers(_sg_backend_encoder_t* encoder, uint32_t count) {
    (void)encoder;
    (void)count;
}

static inline bool _sg_backend_bind_indices(_sg_backend_encoder_t* encoder, const _sg_buffer_t* buffer,
                                            uint32_t offset) {
    (void)encoder;
    (void)buffer;
    (void)offset;
    return true;
}

static inline bool _sg_backend_apply_uniforms(_sg_backend_encoder_t* encoder, const _sg_shader_block_t* block,
                                              const void* data) {
    (void)encoder;
    (void)block;
    (void)data;
    return true;
}

static inline void _sg_backend_draw(_sg_backend_encoder_t* encoder, _sg_draw_t draw) {
    (void)encoder;
    (void)draw;
}

static inline void _sg_backend_dispatch(_sg_backend_encoder_t* encoder, const uint32_t groups[3]) {
    (void)encoder;
    (void)groups;
}

static inline void _sg_backend_draw_indirect(_sg_backend_encoder_t* encoder, const _sg_indirect_t* draws) {
    (void)encoder;
    (void)draws;
}

static inline void _sg_backend_dispatch_indirect(_sg_backend_encoder_t* encoder, _sg_buffer_t* buffer, size_t offset) {
    (void)encoder;
    (void)buffer;
    (void)offset;
}
