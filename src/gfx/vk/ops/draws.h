// Records viewports, scissors, pipelines, uniforms and draws; gfx/backend.h has the contracts. State that
// the command buffer already has is not set again. The functions that run for every draw inline into the public API.
//
// A buffer's contents start at `region_offset` in its VkBuffer, because some buffers are double-buffered
// (resources/buffer.h).
//
// The data of sg_apply_uniforms reaches a shader in these steps:
//   1. frontend/recording.h checks its slot and size, and calls _sg_backend_apply_uniforms.
//   2. A block that is a push constant is recorded with vkCmdPushConstants, and needs nothing more.
//   3. Any other block is copied into mapped memory from the encoder's memory/transient_allocator.h.
//   4. The block's descriptor is pointed at that copy, and its set is marked dirty (descriptors/binding_path.h).
//   5. The next draw or dispatch binds the dirty sets.
#pragma once

#include "gfx/vk/pipelines/pipeline.h"
#include "gfx/vk/recording/encoder.h"
#include "gfx/vk/resources/buffer.h"

static inline void _sg_backend_set_scissor(_sg_backend_encoder_t* encoder, _sg_rect_t rect) {
    SOKOL_ASSERT(rect.x >= 0 && rect.y >= 0 && rect.width >= 0 && rect.height >= 0);
    encoder->scissor = rect;
    VkRect2D scissor;
    scissor.offset.x = rect.x;
    scissor.offset.y = rect.y;
    // A viewport must not be empty (VUID-VkViewport-width-01770), so the application's empty viewport is emulated with
    // an empty scissor.
    scissor.extent.width = encoder->empty_viewport ? 0 : (uint32_t)rect.width;
    scissor.extent.height = (uint32_t)rect.height;
    _sg_recorded_state_t* recorded = &encoder->recorded;
    if (!recorded->has_scissor || memcmp(&recorded->scissor, &scissor, sizeof(scissor)) != 0) {
        recorded->has_scissor = true;
        recorded->scissor = scissor;
        _SG_RECORD(&encoder->recorder, vkCmdSetScissor, 0, 1, &scissor);
    }
}

// Clamps one axis of a viewport to viewportBoundsRange and to `max_length`. `*length` may be negative.
static inline void _sg_clamp_viewport_axis(const _sg_gpu_t* gpu, uint32_t max_length, float* start, float* length) {
    const float* bounds = gpu->limits.viewportBoundsRange;
    const float end = _SG_CLAMP(*start + *length, bounds[0], bounds[1]);
    *start = _SG_CLAMP(*start, bounds[0], bounds[1]);
    *length = _SG_CLAMP(end - *start, -(float)max_length, (float)max_length);
}

static inline void _sg_backend_set_viewport(_sg_backend_encoder_t* encoder, _sg_rect_t rect) {
    const _sg_gpu_t* gpu = encoder->gpu;
    encoder->viewport = rect;
    VkViewport viewport;
    viewport.x = (float)rect.x;
    viewport.y = (float)rect.y;
    viewport.width = (float)rect.width;
    viewport.height = (float)rect.height;
    viewport.minDepth = 0.0f;
    viewport.maxDepth = 1.0f;
    _sg_clamp_viewport_axis(gpu, gpu->limits.maxViewportDimensions[0], &viewport.x, &viewport.width);
    _sg_clamp_viewport_axis(gpu, gpu->limits.maxViewportDimensions[1], &viewport.y, &viewport.height);

    // A negative height flips the viewport, so that y points up in clip space.
    viewport.y += viewport.height;
    viewport.height = -viewport.height;

    encoder->empty_viewport = viewport.width <= 0.0f || viewport.height == 0.0f;
    _sg_backend_set_scissor(encoder, encoder->scissor);
    if (!encoder->empty_viewport &&
        memcmp((const void*)&encoder->recorded.viewport, (const void*)&viewport, sizeof(viewport)) != 0) {
        encoder->recorded.viewport = viewport;
        _SG_RECORD(&encoder->recorder, vkCmdSetViewport, 0, 1, &viewport);
    }
}

static inline void _sg_backend_apply_pipeline(_sg_backend_encoder_t* encoder) {
    VkPipeline pipeline = ((const _sg_backend_pipeline_t*)encoder->base.pipeline)->object->handle;
    SOKOL_ASSERT(pipeline);
    _sg_dispatch_sync_clear(&encoder->dispatches);
    if (encoder->recorded.pipeline != pipeline) {
        const _sg_pipeline_layout_t* layout = &_sg_shader_object(encoder->base.shader)->layout;
        encoder->recorded.pipeline = pipeline;
        encoder->indexed = encoder->base.pipeline->index_size != 0;
        _sg_bound_state_switch_layout(&encoder->binder.state, layout);
        _SG_RECORD(&encoder->recorder, vkCmdBindPipeline, layout->bind_point, pipeline);
    }
}

// Copies a uniform block into transient memory, and points its descriptor there (steps 3 and 4 above).
static _SG_NOINLINE bool _sg_encoder_write_uniform_block(_sg_backend_encoder_t* encoder,
                                                         const _sg_shader_block_t* block, const void* data) {
    const _sg_gpu_t* gpu = encoder->gpu;
    _sg_transient_allocator_t* uniforms = &encoder->uniforms;
    const uint32_t size = block->size;
    const uint32_t aligned_size = (uint32_t)_sg_align_up(size, gpu->limits.minUniformBufferOffsetAlignment);
    if (!_sg_transient_allocator_reserve(uniforms, aligned_size)) {
        return false;
    }
    const uint32_t entry = encoder->binder.state.layout->block_entries[block->slot];
    _sg_binder_set_uniform_block(&encoder->binder, gpu, entry, uniforms->chunk, uniforms->cursor, size);
    unsigned char* destination = _sg_transient_allocator_take(uniforms, aligned_size);
    memcpy(destination, data, size);
    return true;
}

static _SG_INLINE bool _sg_backend_apply_uniforms(_sg_backend_encoder_t* encoder, const _sg_shader_block_t* block,
                                                  const void* data) {
    SOKOL_ASSERT(encoder->binder.state.layout);
    if (!block->push_constant) {
        return _sg_encoder_write_uniform_block(encoder, block, data);
    }
    const _sg_pipeline_layout_t* layout = encoder->binder.state.layout;
    _SG_RECORD(&encoder->recorder, vkCmdPushConstants, layout->handle, layout->push_constant_stages,
               block->push_constant_offset, block->size, data);
    return true;
}

static _SG_INLINE void _sg_encoder_record_draw(const _sg_backend_encoder_t* encoder, _sg_draw_t draw) {
    SOKOL_ASSERT(encoder->recorded.pipeline && !encoder->binder.state.dirty_sets);
    if (encoder->indexed) {
        _SG_RECORD(&encoder->recorder, vkCmdDrawIndexed, draw.element_count, draw.instance_count, draw.first_element,
                   draw.base_vertex, draw.base_instance);
    } else {
        _SG_RECORD(&encoder->recorder, vkCmdDraw, draw.element_count, draw.instance_count, draw.first_element,
                   draw.base_instance);
    }
}

// The path of a draw whose descriptor sets have changed: binds them, and records `encoder->pending_draw`.
static _SG_NOINLINE void _sg_encoder_bind_and_draw(_sg_backend_encoder_t* encoder) {
    if (_sg_binder_bind_dirty_sets(&encoder->binder, encoder->gpu)) {
        _sg_encoder_record_draw(encoder, encoder->pending_draw);
    }
}

static _SG_INLINE void _sg_backend_draw(_sg_backend_encoder_t* encoder, _sg_draw_t draw) {
    if (encoder->binder.state.dirty_sets) {
        encoder->pending_draw = draw;
        _sg_encoder_bind_and_draw(encoder);
    } else {
        _sg_encoder_record_draw(encoder, draw);
    }
}

// Returns the largest drawCount of one indirect draw command.
static uint32_t _sg_max_indirect_draw_count(const _sg_gpu_t* gpu) {
    return _sg_gpu_has(gpu, _SAKER_FEATURE_MULTI_DRAW) ? gpu->limits.maxDrawIndirectCount : 1;
}

// Records indirect draws whose number the GPU reads from a count buffer. They cannot be split into several commands.
static void _sg_encoder_draw_indirect_count(_sg_backend_encoder_t* encoder, const _sg_indirect_t* draws) {
    const _sg_recorder_t* recorder = &encoder->recorder;
    const _sg_backend_buffer_t* buffer = (const _sg_backend_buffer_t*)draws->buffer;
    const _sg_backend_buffer_t* count_buffer = (const _sg_backend_buffer_t*)draws->count_buffer;
    const PFN_vkCmdDrawIndirectCount record =
        encoder->indexed ? recorder->vkCmdDrawIndexedIndirectCount : recorder->vkCmdDrawIndirectCount;
    record(recorder->command_buffer, buffer->object->gpu_buffer.handle, buffer->region_offset + draws->offset,
           count_buffer->object->gpu_buffer.handle, count_buffer->region_offset + draws->count_offset, draws->count,
           draws->stride);
}

// Records a fixed number of indirect draws, in as many commands as the device's limit requires.
static void _sg_encoder_draw_indirect_fixed(_sg_backend_encoder_t* encoder, const _sg_indirect_t* draws) {
    const _sg_recorder_t* recorder = &encoder->recorder;
    const _sg_backend_buffer_t* buffer = (const _sg_backend_buffer_t*)draws->buffer;
    const uint32_t max_count = _sg_max_indirect_draw_count(encoder->gpu);
    uint32_t first = 0;
    while (first < draws->count) {
        const uint32_t count = _SG_MIN(draws->count - first, max_count);
        const VkDeviceSize offset = buffer->region_offset + draws->offset + (VkDeviceSize)first * draws->stride;
        const PFN_vkCmdDrawIndirect record =
            encoder->indexed ? recorder->vkCmdDrawIndexedIndirect : recorder->vkCmdDrawIndirect;
        record(recorder->command_buffer, buffer->object->gpu_buffer.handle, offset, count, draws->stride);
        first += count;
    }
}

static void _sg_backend_draw_indirect(_sg_backend_encoder_t* encoder, const _sg_indirect_t* draws) {
    SOKOL_ASSERT(encoder->recorded.pipeline && draws->offset % 4 == 0);
    const _sg_backend_buffer_t* buffer = (const _sg_backend_buffer_t*)draws->buffer;
    const _sg_backend_buffer_t* count_buffer = (const _sg_backend_buffer_t*)draws->count_buffer;
    const uint32_t max_count = _sg_max_indirect_draw_count(encoder->gpu);
    if (count_buffer && draws->count > max_count) {
        _SG_ERROR(encoder->base.context, SGX_LOGITEM_LIMIT_EXCEEDED,
                  "num_draws is %u; with a count buffer the limit is %u", draws->count, max_count);
        return;
    }

    if (!_sg_encoder_use_buffer(encoder, &buffer->object->tracked, _SG_ACCESS_INDIRECT_BUFFER)) {
        return;
    }
    if (count_buffer) {
        if (!_sg_encoder_use_buffer(encoder, &count_buffer->object->tracked, _SG_ACCESS_INDIRECT_BUFFER)) {
            return;
        }
    }
    if (!_sg_encoder_flush_bindings(encoder)) {
        return;
    }

    if (count_buffer) {
        _sg_encoder_draw_indirect_count(encoder, draws);
    } else {
        _sg_encoder_draw_indirect_fixed(encoder, draws);
    }
}
