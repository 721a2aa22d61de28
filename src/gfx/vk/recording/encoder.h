// Encoder: all that is needed to record the inside of a pass, and the calls that run for every draw.
// Nothing is recorded that the command buffer already has.
#pragma once

#include "gfx/backend.h"
#include "gfx/validate/always/bindings.h"
#include "gfx/vk/device/command_pool.h"
#include "gfx/vk/descriptors/binding_path.h"
#include "gfx/vk/sync/discarded.h"
#include "gfx/vk/pipelines/pipeline.h"
#include "gfx/vk/resources/sampler.h"
#include "gfx/vk/sync/access_list.h"
#include "gfx/vk/resources/view.h"

// What the pass's command buffer has been told. All zero at its start.
typedef struct {
    VkPipeline pipeline;
    VkBuffer vertex_buffers[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    VkDeviceSize vertex_offsets[SG_MAX_VERTEXBUFFER_BINDSLOTS];
    uint32_t current_vertex_buffers; // how many of those the command buffer has been told, from the first on
    VkBuffer index_buffer;
    VkDeviceSize index_offset;
    VkIndexType index_type;
    VkViewport viewport;
    VkRect2D scissor;
    bool has_scissor;
} _sg_recorded_t;

struct _sg_backend_encoder_t {
    _sg_encoder_t base;
    _sg_gpu_t* gpu;
    uint64_t serial; // of its latest pass, to which its ring chunks and command buffers belong

    VkCommandBuffer command_buffer;
    _sg_recorded_t recorded;
    bool indexed; // the pipeline
    _sg_rect_t scissor;
    bool empty_viewport;
    _sg_access_list_t accesses; // for the barrier before the pass

    // In a compute pass: the bound resources that dispatches can write, which get a barrier before each dispatch.
    uint32_t dispatch_access_count;
    _sg_range_access_t dispatch_accesses[SG_MAX_VIEW_BINDSLOTS + 1]; // and the commands of an indirect dispatch
    _sg_barriers_t* dispatch_barriers;

    _sg_transient_allocator_t uniforms;
    _sg_binder_t binder;
    _sg_command_pool_t per_frame[SG_NUM_INFLIGHT_FRAMES]; // the default encoder uses the frame's instead
};

static inline bool _sg_encoder_init(_sg_backend_encoder_t* encoder, _sg_gpu_t* gpu, _sg_chunk_pool_t* uniforms,
                                    _sg_descriptor_memory_t* descriptors, uint32_t key_count) {
    encoder->gpu = gpu;
    encoder->uniforms.pool = uniforms;
    _sg_binder_init(&encoder->binder, descriptors);
    return _sg_access_list_init(&encoder->accesses, gpu->context, key_count);
}

// Starts on a new command buffer.
static inline void _sg_encoder_begin(_sg_backend_encoder_t* encoder, VkCommandBuffer commands, uint64_t serial) {
    const bool new_serial = encoder->serial != serial;
    if (new_serial) {
        encoder->serial = serial;
        _sg_transient_allocator_restart(&encoder->uniforms);
    }
    encoder->command_buffer = commands;
    _sg_binder_begin(&encoder->binder, encoder->gpu, commands, &encoder->base.context->stats->vk, new_serial);
    encoder->dispatch_access_count = 0;
    memset(&encoder->recorded, 0, sizeof(encoder->recorded));
}

// Vulkan has no empty viewport, so an empty scissor stands in for one.
static inline void _sg_backend_set_scissor(_sg_backend_encoder_t* encoder, _sg_rect_t rect) {
    encoder->scissor = rect;
    const VkRect2D scissor = {{rect.x, rect.y},
                              {encoder->empty_viewport ? 0 : (uint32_t)rect.width, (uint32_t)rect.height}};
    _sg_recorded_t* recorded = &encoder->recorded;
    if (!recorded->has_scissor || memcmp(&recorded->scissor, &scissor, sizeof(scissor)) != 0) {
        recorded->has_scissor = true;
        recorded->scissor = scissor;
        encoder->gpu->vk.vkCmdSetScissor(encoder->command_buffer, 0, 1, &scissor);
    }
}

// Cuts the stretch from `start` of signed `length` down to what the device allows along one axis.
static inline void _sg_limit_viewport(const _sg_gpu_t* gpu, int axis, float* start, float* length) {
    const float* bounds = gpu->limits.viewportBoundsRange;
    const float longest = (float)gpu->limits.maxViewportDimensions[axis];
    const float end = _SG_CLAMP(*start + *length, bounds[0], bounds[1]);
    *start = _SG_CLAMP(*start, bounds[0], bounds[1]);
    *length = _SG_CLAMP(end - *start, -longest, longest);
}

// The height is negative so that y points up in clip space.
static inline void _sg_backend_set_viewport(_sg_backend_encoder_t* encoder, _sg_rect_t rect) {
    VkViewport viewport = {(float)rect.x, (float)rect.y, (float)rect.width, (float)rect.height, 0.0f, 1.0f};
    _sg_limit_viewport(encoder->gpu, 0, &viewport.x, &viewport.width);
    _sg_limit_viewport(encoder->gpu, 1, &viewport.y, &viewport.height);
    viewport.y += viewport.height;
    viewport.height = -viewport.height;

    encoder->empty_viewport = viewport.width <= 0.0f || viewport.height == 0.0f;
    _sg_backend_set_scissor(encoder, encoder->scissor);
    if (!encoder->empty_viewport &&
        memcmp((const void*)&encoder->recorded.viewport, (const void*)&viewport, sizeof(viewport)) != 0) {
        encoder->recorded.viewport = viewport;
        encoder->gpu->vk.vkCmdSetViewport(encoder->command_buffer, 0, 1, &viewport);
    }
}

static inline void _sg_backend_apply_pipeline(_sg_backend_encoder_t* encoder) {
    VkPipeline pipeline = ((const _sg_backend_pipeline_t*)encoder->base.pipeline)->object->handle;
    encoder->dispatch_access_count = 0;
    if (encoder->recorded.pipeline != pipeline) {
        const _sg_layout_t* layout = &_sg_shader_object(encoder->base.shader)->layout;
        encoder->recorded.pipeline = pipeline;
        encoder->indexed = encoder->base.pipeline->index_size != 0;
        _sg_bound_state_set_layout(&encoder->binder.state, layout);
        encoder->gpu->vk.vkCmdBindPipeline(encoder->command_buffer, layout->bind_point, pipeline);
    }
}

// The masks come one by one so that they stay in registers.
static _SG_NOINLINE bool _sg_encoder_add_buffer_access(_sg_backend_encoder_t* encoder,
                                                       const _sg_tracked_range_t* tracked, VkPipelineStageFlags2 stages,
                                                       VkAccessFlags2 accesses) {
    const _sg_access_t access = _sg_access(stages, accesses, VK_IMAGE_LAYOUT_UNDEFINED);
    return _sg_access_list_add(&encoder->accesses, encoder->base.context, tracked, &access);
}

// Lists an access to a buffer for the barrier before the pass. Returns false if memory ran out.
static _SG_INLINE bool _sg_encoder_use_buffer(_sg_backend_encoder_t* encoder, const _sg_tracked_range_t* tracked,
                                              _sg_access_t access) {
    if (_sg_access_list_covers(&encoder->accesses, tracked, access.scope)) {
        return true;
    }
    return _sg_encoder_add_buffer_access(encoder, tracked, access.scope.stages, access.scope.accesses);
}

static _SG_INLINE bool _sg_backend_set_vertex_buffer(_sg_backend_encoder_t* encoder, size_t index,
                                                     const _sg_buffer_t* base, uint32_t start) {
    _sg_recorded_t* recorded = &encoder->recorded;
    const _sg_backend_buffer_t* buffer = (const _sg_backend_buffer_t*)base;
    const VkDeviceSize offset = buffer->region + start;
    if (recorded->vertex_offsets[index] != offset) {
        recorded->vertex_offsets[index] = offset;
        recorded->current_vertex_buffers = 0;
    }
    if (recorded->vertex_buffers[index] != buffer->object->gpu_buffer.handle) {
        if (!_sg_encoder_use_buffer(encoder, &buffer->object->tracked, _SG_ACCESS_VERTEX_BUFFER)) {
            return false;
        }
        recorded->vertex_buffers[index] = buffer->object->gpu_buffer.handle;
        recorded->current_vertex_buffers = 0;
    }
    return true;
}

static _SG_INLINE void _sg_backend_bind_vertex_buffers(_sg_backend_encoder_t* encoder) {
    _sg_recorded_t* recorded = &encoder->recorded;
    const uint32_t count = encoder->base.pipeline->vertex_buffer_count;
    if (recorded->current_vertex_buffers < count) {
        recorded->current_vertex_buffers = count;
        encoder->gpu->vk.vkCmdBindVertexBuffers(encoder->command_buffer, 0, count, recorded->vertex_buffers,
                                                recorded->vertex_offsets);
    }
}

static inline bool _sg_backend_bind_indices(_sg_backend_encoder_t* encoder, const _sg_buffer_t* base, uint32_t start) {
    _sg_recorded_t* recorded = &encoder->recorded;
    const _sg_backend_buffer_t* buffer = (const _sg_backend_buffer_t*)base;
    VkBuffer handle = buffer->object->gpu_buffer.handle;
    const VkDeviceSize offset = buffer->region + start;
    const VkIndexType type = _sg_vk_index_type(encoder->base.pipeline->desc.index_type);
    if (recorded->index_buffer == handle && recorded->index_offset == offset && recorded->index_type == type) {
        return true;
    }
    if (!_sg_encoder_use_buffer(encoder, &buffer->object->tracked, _SG_ACCESS_INDEX_BUFFER)) {
        return false;
    }
    recorded->index_buffer = handle;
    recorded->index_offset = offset;
    recorded->index_type = type;
    encoder->gpu->vk.vkCmdBindIndexBuffer(encoder->command_buffer, handle, offset, type);
    return true;
}

// What only the program writes gets its barrier before the pass, where those writes go too.
static inline bool _sg_encoder_use_in_dispatch(_sg_backend_encoder_t* encoder, const _sg_tracked_range_t* tracked,
                                               _sg_access_t access) {
    if (!tracked->tracker) {
        return true;
    }
    if (!tracked->tracker->written_by_passes) {
        return _sg_access_list_add(&encoder->accesses, encoder->base.context, tracked, &access);
    }
    const _sg_range_access_t use = {tracked, access};
    encoder->dispatch_accesses[encoder->dispatch_access_count++] = use;
    return true;
}

static inline void _sg_backend_forget_views(_sg_backend_encoder_t* encoder) {
    encoder->dispatch_access_count = 0;
}

// For a texture that the pass or dispatch does not use yet. False, with an error, if it cannot.
static bool _sg_encoder_admit_texture(const _sg_backend_encoder_t* encoder, const _sg_view_t* view) {
    const _sg_tracked_range_t* tracked = &_sg_view_object(view)->tracked;
    if (!_sg_guard_feedback_loop(&encoder->base, view)) {
        return false;
    }
    if (_sg_is_discarded(tracked, _SG_DISCARDED_MAIN_ASPECT | _SG_DISCARDED_SOME_SLICE)) {
        _sg_enter_encoder("sg_apply_bindings", &encoder->base);
        _sg_warn_of_discarded(encoder->base.context, _sg_view_image(view), _SG_DISCARDED_MAIN_ASPECT, "sampled");
    }
    return true;
}

// For a view that is not in the pass's use list.
static _SG_NOINLINE bool _sg_encoder_track_view(_sg_backend_encoder_t* encoder, const _sg_view_t* view, size_t entry) {
    const _sg_access_t* access = &encoder->binder.state.layout->view_accesses[entry];
    const _sg_tracked_range_t* tracked = &_sg_view_object(view)->tracked;
    if (view->type == SG_VIEWTYPE_TEXTURE && tracked->tracker->written_by_passes &&
        !_sg_encoder_admit_texture(encoder, view)) {
        return false;
    }
    return encoder->base.kind == _SG_PASS_COMPUTE
               ? _sg_encoder_use_in_dispatch(encoder, tracked, *access)
               : _sg_access_list_append(&encoder->accesses, encoder->base.context, tracked, access);
}

static _SG_INLINE bool _sg_backend_bind_view(_sg_backend_encoder_t* encoder, size_t entry, const _sg_view_t* base) {
    const _sg_view_object_t* view = _sg_view_object(base);
    _sg_bound_state_set_resource(&encoder->binder.state, entry, &view->descriptor);
    if (!view->tracked.tracker) {
        return true;
    }
    _sg_range_access_t* known = _sg_access_list_find(&encoder->accesses, &view->tracked);
    if (!known) {
        return _sg_encoder_track_view(encoder, base, entry);
    }
    _sg_range_access_add(known, &encoder->binder.state.layout->view_accesses[entry]);
    return true;
}

static inline void _sg_backend_bind_sampler(_sg_backend_encoder_t* encoder, size_t entry,
                                            const _sg_sampler_t* sampler) {
    const uint8_t integers = encoder->binder.state.layout->integer_samplers[entry];
    _sg_bound_state_set_resource(&encoder->binder.state, entry,
                                 integers
                                     ? _sg_integer_sampler(encoder->base.context, sampler, integers == _SG_SAMPLES_BOTH)
                                     : &((const _sg_backend_sampler_t*)sampler)->object->descriptor);
}

static _SG_NOINLINE bool _sg_encoder_write_block(_sg_backend_encoder_t* encoder, const _sg_shader_block_t* block,
                                                 const void* data) {
    const _sg_gpu_t* gpu = encoder->gpu;
    _sg_transient_allocator_t* ring = &encoder->uniforms;
    const uint32_t size = block->size;
    const uint32_t padded_size = (uint32_t)_sg_align_up(size, gpu->limits.minUniformBufferOffsetAlignment);
    if (!_sg_transient_allocator_reserve(ring, padded_size)) {
        return false;
    }

    const uint32_t entry = encoder->binder.state.layout->block_entries[block->slot];
    _sg_binder_set_uniform_block(&encoder->binder, gpu, entry, ring->chunk, ring->cursor, size);
    memcpy(_sg_transient_allocator_take(ring, padded_size), data, size);
    return true;
}

static _SG_INLINE bool _sg_backend_apply_uniforms(_sg_backend_encoder_t* encoder, const _sg_shader_block_t* block,
                                                  const void* data) {
    if (!block->push_constant) {
        return _sg_encoder_write_block(encoder, block, data);
    }
    const _sg_layout_t* layout = encoder->binder.state.layout;
    encoder->gpu->vk.vkCmdPushConstants(encoder->command_buffer, layout->handle, layout->stages,
                                        block->push_constant_offset, block->size, data);
    return true;
}

// Binds the sets that have changed. After an error they stay dirty, and the draw or dispatch is dropped.
static _SG_INLINE bool _sg_encoder_bind_sets(_sg_backend_encoder_t* encoder) {
    return _sg_binder_bind_dirty_sets(&encoder->binder, encoder->gpu);
}

static _SG_INLINE void _sg_encoder_draw(const _sg_backend_encoder_t* encoder, _sg_draw_t draw) {
    const _saker_functions_t* vk = &encoder->gpu->vk;
    if (encoder->indexed) {
        vk->vkCmdDrawIndexed(encoder->command_buffer, draw.element_count, draw.instance_count, draw.first_element,
                             draw.base_vertex, draw.base_instance);
    } else {
        vk->vkCmdDraw(encoder->command_buffer, draw.element_count, draw.instance_count, draw.first_element,
                      draw.base_instance);
    }
}

// The arguments come one by one so that they stay in registers.
static _SG_NOINLINE void _sg_encoder_bind_and_draw(uint32_t first_element, uint32_t element_count,
                                                   uint32_t instance_count, int32_t base_vertex, uint32_t base_instance,
                                                   _sg_backend_encoder_t* encoder) {
    if (_sg_encoder_bind_sets(encoder)) {
        const _sg_draw_t draw = {first_element, element_count, instance_count, base_vertex, base_instance};
        _sg_encoder_draw(encoder, draw);
    }
}

static _SG_INLINE void _sg_backend_draw(_sg_backend_encoder_t* encoder, _sg_draw_t draw) {
    if (encoder->binder.state.dirty_sets) {
        _sg_encoder_bind_and_draw(draw.first_element, draw.element_count, draw.instance_count, draw.base_vertex,
                                  draw.base_instance, encoder);
    } else {
        _sg_encoder_draw(encoder, draw);
    }
}

// False if the dispatch is dropped.
static inline bool _sg_encoder_prepare_dispatch(_sg_backend_encoder_t* encoder) {
    if (encoder->binder.state.dirty_sets && !_sg_encoder_bind_sets(encoder)) {
        return false;
    }
    _sg_record_barrier_for(encoder->dispatch_accesses, encoder->dispatch_access_count, encoder->serial,
                           encoder->dispatch_barriers);
    return true;
}

static inline void _sg_backend_dispatch(_sg_backend_encoder_t* encoder, const uint32_t groups[3]) {
    const uint32_t* limits = encoder->gpu->limits.maxComputeWorkGroupCount;
    if (groups[0] > limits[0] || groups[1] > limits[1] || groups[2] > limits[2]) {
        _SG_ERROR_ONCE(encoder->base.context, SGX_LOGITEM_LIMIT_EXCEEDED, encoder->base.pipeline_ref.id,
                       "%ux%ux%u workgroups, and the device allows %ux%ux%u", groups[0], groups[1], groups[2],
                       limits[0], limits[1], limits[2]);
        return;
    }
    if (_sg_encoder_prepare_dispatch(encoder)) {
        encoder->gpu->vk.vkCmdDispatch(encoder->command_buffer, groups[0], groups[1], groups[2]);
    }
}

// The GPU is idle. The encoder may be all zero.
static inline void _sg_encoder_destroy(_sg_backend_encoder_t* encoder, const _sg_gpu_t* gpu,
                                       _sg_delete_queue_t* deletes) {
    _sg_access_list_destroy(&encoder->accesses, gpu->context);
    _sg_binder_destroy(&encoder->binder, gpu, deletes);
    for (int i = 0; i < SG_NUM_INFLIGHT_FRAMES; i++) {
        _sg_command_pool_destroy(&encoder->per_frame[i], gpu);
    }
}
