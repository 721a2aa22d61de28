// Binds vertex buffers, index buffers, views and samplers for sg_apply_bindings; gfx/backend.h has the contracts.
//
// Uniforms are in draws.h, and the views of a compute pass in dispatches.h.
//
// Each binding also adds its resource to the pass's access list, from which the barrier before the pass is built
// (recording/encoder.h). Views and samplers are only noted here: their descriptor set is bound by the next draw or
// dispatch.
//
// A buffer's contents start at `region_offset` in its VkBuffer, because some buffers are double-buffered
// (resources/buffer.h).
#pragma once

#include "gfx/validate/always/bindings.h"
#include "gfx/vk/recording/encoder.h"
#include "gfx/vk/resources/sampler.h"
#include "gfx/vk/resources/view.h"
#include "gfx/vk/sync/discarded.h"

static _SG_INLINE bool _sg_backend_set_vertex_buffer(_sg_backend_encoder_t* encoder, size_t index,
                                                     const _sg_buffer_t* buffer, uint32_t offset) {
    SOKOL_ASSERT(index < SG_MAX_VERTEXBUFFER_BINDSLOTS);
    _sg_recorded_state_t* recorded = &encoder->recorded;
    const _sg_backend_buffer_t* vk_buffer = (const _sg_backend_buffer_t*)buffer;
    const VkDeviceSize vk_offset = vk_buffer->region_offset + offset;
    if (recorded->vertex_offsets[index] != vk_offset) {
        recorded->vertex_offsets[index] = vk_offset;
        recorded->bound_vertex_buffer_count = 0;
    }
    if (recorded->vertex_buffers[index] != vk_buffer->object->gpu_buffer.handle) {
        if (!_sg_encoder_use_buffer(encoder, &vk_buffer->object->tracked, _SG_ACCESS_VERTEX_BUFFER)) {
            return false;
        }
        recorded->vertex_buffers[index] = vk_buffer->object->gpu_buffer.handle;
        recorded->bound_vertex_buffer_count = 0;
    }
    return true;
}

static _SG_INLINE void _sg_backend_bind_vertex_buffers(_sg_backend_encoder_t* encoder, uint32_t count) {
    SOKOL_ASSERT(count == encoder->base.pipeline->vertex_buffer_count);
    _sg_recorded_state_t* recorded = &encoder->recorded;
    if (recorded->bound_vertex_buffer_count < count) {
        recorded->bound_vertex_buffer_count = count;
        _SG_RECORD(&encoder->recorder, vkCmdBindVertexBuffers, 0, count, recorded->vertex_buffers,
                   recorded->vertex_offsets);
    }
}

static inline bool _sg_backend_bind_indices(_sg_backend_encoder_t* encoder, const _sg_buffer_t* buffer,
                                            uint32_t offset) {
    _sg_recorded_state_t* recorded = &encoder->recorded;
    const _sg_backend_buffer_t* vk_buffer = (const _sg_backend_buffer_t*)buffer;
    VkBuffer handle = vk_buffer->object->gpu_buffer.handle;
    const VkDeviceSize vk_offset = vk_buffer->region_offset + offset;
    const VkIndexType type = _sg_vk_index_type(encoder->base.pipeline->desc.index_type);
    if (recorded->index_buffer == handle && recorded->index_offset == vk_offset && recorded->index_type == type) {
        return true;
    }
    if (!_sg_encoder_use_buffer(encoder, &vk_buffer->object->tracked, _SG_ACCESS_INDEX_BUFFER)) {
        return false;
    }
    recorded->index_buffer = handle;
    recorded->index_offset = vk_offset;
    recorded->index_type = type;
    _SG_RECORD(&encoder->recorder, vkCmdBindIndexBuffer, handle, vk_offset, type);
    return true;
}

// Checks a texture view of an image that passes can write. Returns false, after logging an error, if sampling it would
// form a feedback loop with an attachment. Warns if an earlier pass discarded its contents.
static bool _sg_guard_sampled_render_target(const _sg_backend_encoder_t* encoder, const _sg_view_t* view) {
    if (!_sg_guard_feedback_loop(&encoder->base, view)) {
        return false;
    }
    if (_sg_is_discarded(&_sg_view_object(view)->tracked, _SG_DISCARDED_COLOR_OR_DEPTH | _SG_DISCARDED_SOME_SLICE)) {
        _sg_set_encoder_log_prefix("sg_apply_bindings", &encoder->base);
        _sg_warn_of_discarded(encoder->base.context, _sg_view_image(view), _SG_DISCARDED_COLOR_OR_DEPTH, "sampled");
    }
    return true;
}

// The slow path of _sg_backend_bind_view, for a view that is not in the pass's access list.
static _SG_NOINLINE bool _sg_encoder_track_view(_sg_backend_encoder_t* encoder, const _sg_view_t* view, size_t entry) {
    const _sg_access_t* access = &encoder->binder.state.layout->view_accesses[entry];
    const _sg_tracked_range_t* tracked = &_sg_view_object(view)->tracked;
    if (view->type == SG_VIEWTYPE_TEXTURE && tracked->tracker->written_by_passes) {
        if (!_sg_guard_sampled_render_target(encoder, view)) {
            return false;
        }
    }
    return _sg_access_list_append(&encoder->accesses, encoder->base.context, tracked, access);
}

static _SG_INLINE bool _sg_backend_bind_view(_sg_backend_encoder_t* encoder, size_t entry, const _sg_view_t* view) {
    const _sg_view_object_t* object = _sg_view_object(view);
    _sg_bound_state_set_resource(&encoder->binder.state, entry, &object->descriptor);
    if (!object->tracked.tracker) {
        return true; // the resource is always kept ready for passes to read, so it needs no barrier
    }
    _sg_range_access_t* listed = _sg_access_list_find(&encoder->accesses, &object->tracked);
    if (!listed) {
        return _sg_encoder_track_view(encoder, view, entry);
    }
    _sg_range_access_add(listed, &encoder->binder.state.layout->view_accesses[entry]);
    return true;
}

static inline void _sg_backend_bind_sampler(_sg_backend_encoder_t* encoder, size_t entry,
                                            const _sg_sampler_t* sampler) {
    const uint8_t use = encoder->binder.state.layout->sampler_uses[entry];
    const _sg_descriptor_t* descriptor;
    if (use == _SG_SAMPLER_FOR_FLOATS) {
        descriptor = &((const _sg_backend_sampler_t*)sampler)->object->descriptor;
    } else {
        descriptor = _sg_sampler_descriptor_for_integers(encoder->base.context, sampler, use == _SG_SAMPLER_FOR_BOTH);
    }
    _sg_bound_state_set_resource(&encoder->binder.state, entry, descriptor);
}
