// Begins a compute pass, binds its views and records its dispatches; gfx/backend.h has the contracts. Pipelines,
// samplers and uniforms are applied as for draws (draws.h, bindings.h), and sync/dispatch_sync.h places the barriers.
#pragma once

#include "gfx/vk/ops/bindings.h"
#include "gfx/vk/recording/state.h"
#include "gfx/vk/resources/buffer.h"

// Returns whether the compute pass that is beginning will probably outgrow the capture (recording/capture.h). The nth
// compute pass of a frame is expected to if the nth of an earlier frame did. First records the outcome for the previous
// compute pass, which had `previous_dispatches` dispatches.
static bool _sg_predict_large_compute_pass(_sg_capture_t* capture, uint32_t frame_index, uint64_t previous_dispatches) {
    const uint32_t positions = 64; // the bits of large_compute_passes
    if (capture->compute_pass_index < positions) {
        const uint64_t previous = (uint64_t)1 << capture->compute_pass_index;
        capture->large_compute_passes &= ~previous;
        capture->large_compute_passes |= previous_dispatches >= _SG_CAPTURE_COMMAND_LIMIT ? previous : 0;
    }
    capture->compute_pass_index = capture->compute_frame_index == frame_index ? capture->compute_pass_index + 1 : 0;
    capture->compute_frame_index = frame_index;
    return capture->compute_pass_index < positions &&
           (capture->large_compute_passes >> capture->compute_pass_index & 1);
}

// The part of beginning a pass that is specific to compute passes.
static _SG_NOINLINE void _sg_begin_dispatches(_sg_backend_t* backend, _sg_dispatch_sync_t* sync, const sg_pass* pass) {
    const uint64_t previous_dispatches = sync->dispatch + 1 - sync->first_dispatch;
    if (_sg_predict_large_compute_pass(&backend->capture, backend->core->frame_index, previous_dispatches)) {
        (void)_sg_capture_spill(&backend->capture); // a failure has marked the device as lost
    }
    _sg_frame_t* frame = &backend->frame;
    _sg_transfer_batch_flush(&frame->transfers);
    _sg_dispatch_sync_begin(sync, &frame->barriers, &frame->pass_barriers, backend->serials.recording,
                            pass->ext.independent_dispatches);
}

static inline void _sg_backend_clear_dispatch_accesses(_sg_backend_encoder_t* encoder) {
    _sg_dispatch_sync_clear(&encoder->dispatches);
}

// The slow path of _sg_backend_bind_dispatch_view, for images and for buffers that need only the barrier before the
// pass: those that no dispatch can write, and all buffers in a pass of independent dispatches.
static _SG_NOINLINE bool _sg_encoder_track_dispatch_view(_sg_backend_encoder_t* encoder, const _sg_view_t* view,
                                                         const _sg_access_t* access) {
    const _sg_tracked_range_t* tracked = &_sg_view_object(view)->tracked;
    // If no dispatch can write a resource, only writes from the host, copies and blits can. Those execute before the
    // pass, even when they are issued inside it, so the barrier before the pass is enough.
    if (view->type == SG_VIEWTYPE_STORAGEBUFFER || !tracked->tracker->written_by_passes) {
        return _sg_access_list_add(&encoder->accesses, encoder->base.context, tracked, access);
    }
    if (view->type == SG_VIEWTYPE_TEXTURE) {
        if (!_sg_guard_sampled_render_target(encoder, view)) {
            return false;
        }
    }
    _sg_dispatch_sync_add_image(&encoder->dispatches, tracked, access);
    return true;
}

static _SG_INLINE bool _sg_backend_bind_dispatch_view(_sg_backend_encoder_t* encoder, size_t entry,
                                                      const _sg_view_t* view) {
    SOKOL_ASSERT(encoder->base.kind == _SG_PASS_COMPUTE);
    const _sg_view_object_t* object = _sg_view_object(view);
    _sg_bound_state_set_resource(&encoder->binder.state, entry, &object->descriptor);
    const _sg_access_t* access = &encoder->binder.state.layout->view_accesses[entry];
    if (_SG_LIKELY(object->writable_buffer && !encoder->dispatches.independent)) {
        _sg_dispatch_sync_add_buffer(&encoder->dispatches, object->writable_buffer, access->scope);
        return true;
    }
    if (!object->tracked.tracker) {
        return true; // the resource is always kept ready for passes to read, so it needs no barrier
    }
    return _sg_encoder_track_dispatch_view(encoder, view, access);
}

// Binds the descriptor sets and records the barrier for a dispatch. Returns false if the dispatch must be skipped.
static _SG_INLINE bool _sg_encoder_prepare_dispatch(_sg_backend_encoder_t* encoder) {
    SOKOL_ASSERT(encoder->base.kind == _SG_PASS_COMPUTE);
    if (!_sg_encoder_flush_bindings(encoder)) {
        return false;
    }
    _sg_dispatch_sync_record(&encoder->dispatches);
    return true;
}

static _SG_RARELY_CALLED void _sg_report_too_many_workgroups(uint32_t x, uint32_t y, uint32_t z,
                                                             const _sg_backend_encoder_t* encoder) {
    const uint32_t* limits = encoder->gpu->limits.maxComputeWorkGroupCount;
    _sg_set_encoder_log_prefix("sg_dispatch", &encoder->base);
    _SG_ERROR_ONCE(encoder->base.context, SGX_LOGITEM_LIMIT_EXCEEDED, encoder->base.pipeline_ref.id,
                   "%ux%ux%u workgroups exceed maxComputeWorkGroupCount, which is %ux%ux%u", x, y, z, limits[0],
                   limits[1], limits[2]);
}

static _SG_INLINE void _sg_backend_dispatch(_sg_backend_encoder_t* encoder, const uint32_t groups[3]) {
    const uint32_t* limits = encoder->gpu->limits.maxComputeWorkGroupCount;
    if (groups[0] > limits[0] || groups[1] > limits[1] || groups[2] > limits[2]) {
        _sg_report_too_many_workgroups(groups[0], groups[1], groups[2], encoder);
        return;
    }
    if (_sg_encoder_prepare_dispatch(encoder)) {
        _SG_RECORD(&encoder->recorder, vkCmdDispatch, groups[0], groups[1], groups[2]);
    }
}

static void _sg_backend_dispatch_indirect(_sg_backend_encoder_t* encoder, _sg_buffer_t* buffer, size_t offset) {
    SOKOL_ASSERT(offset % 4 == 0);
    const _sg_backend_buffer_t* vk_buffer = (const _sg_backend_buffer_t*)buffer;
    const _sg_tracked_range_t* tracked = &vk_buffer->object->tracked;

    // The indirect buffer joins the accesses in `sync` for this dispatch only, so the list is restored afterwards.
    // `bound` is the buffer's existing entry, if it is also bound through a view.
    _sg_dispatch_sync_t* sync = &encoder->dispatches;
    _sg_buffer_access_t* views_end = sync->buffers_end;
    _sg_buffer_access_t* bound = _sg_dispatch_sync_find_buffer(sync, tracked->tracker);
    const _sg_scope_t bound_scope = bound ? bound->scope : _SG_ACCESS_NONE.scope;
    if (tracked->tracker && tracked->tracker->written_by_passes && !sync->independent) {
        _sg_dispatch_sync_add_buffer(sync, tracked->tracker, _SG_ACCESS_INDIRECT_BUFFER.scope);
    } else if (!_sg_encoder_use_buffer(encoder, tracked, _SG_ACCESS_INDIRECT_BUFFER)) {
        return;
    }
    if (_sg_encoder_prepare_dispatch(encoder)) {
        _SG_RECORD(&encoder->recorder, vkCmdDispatchIndirect, vk_buffer->object->gpu_buffer.handle,
                   vk_buffer->region_offset + offset);
    }
    sync->buffers_end = views_end;
    if (bound) {
        bound->scope = bound_scope;
    }
}
