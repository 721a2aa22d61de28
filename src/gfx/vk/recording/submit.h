// Submission: begins the recording of a queue submission, and decides when to submit it. Each submission has a number,
// its serial, and uses a frame slot: the fence, command pools and query pools of one frame in flight.
//
// sg_commit submits a frame. Part of a frame is submitted earlier in four cases:
//
//     the application reads data back and blocks              ops/reads.h
//     the recorded work holds too much memory                 _sg_limit_backlog
//     many resources have been both created and destroyed     _sg_limit_churn
//     a new resource does not fit until old ones are freed    _sg_reclaim
#pragma once

#include "gfx/vk/recording/state.h"

enum { _SG_CHURN_LIMIT = 32 * _SG_MIB }; // bytes of resources that one submission may both create and destroy

typedef enum { _SG_SUBMIT_PARTIAL_FRAME, _SG_SUBMIT_END_OF_FRAME } _sg_submit_kind_t;

// Whether a pass is open, or a native section (sgx_begin_native). Nothing can be submitted until it ends.
static bool _sg_is_in_pass_or_native_section(const _sg_backend_t* backend) {
    return backend->active_encoders > 0 || backend->native.recording;
}

// Waits until the GPU has finished with the frame slot of the submission being recorded, and recycles what finished
// submissions have released. This is a frame's only regular wait, so it is put off until the slot is needed. Further
// calls for the same submission do nothing. Returns false if the device is lost.
static bool _sg_acquire_frame_slot(_sg_backend_t* backend) {
    if (backend->has_frame_slot || backend->gpu.lost) {
        return !backend->gpu.lost;
    }
    if (!_sg_serials_wait_for_frame_slot(&backend->serials, &backend->gpu)) {
        return false;
    }
    if (!_sg_command_pool_reset(_sg_frame_command_pool(&backend->frame), &backend->gpu)) {
        return false;
    }
    _sg_queries_collect(&backend->queries, &backend->gpu, backend->serials.completed);
    _sg_delete_queue_drain(&backend->delete_queue, &backend->memory, backend->serials.completed);
    for (int i = 0; i < _SG_CHUNK_POOL_COUNT; i++) {
        _sg_chunk_pool_recycle(&backend->chunk_pools[i]);
    }
    _sg_descriptor_memory_recycle(&backend->descriptor_memory);
    _sg_uploads_shrink(&backend->uploads);
    _sg_memory_trim(&backend->memory, _SG_EMPTY_BLOCK_SUBMISSIONS);
    backend->has_frame_slot = true;
    return !backend->gpu.lost;
}

// Estimates the memory held by work that is recorded but not yet submitted. No other thread may be recording.
static uint64_t _sg_backlog_bytes(const _sg_backend_t* backend) {
    SOKOL_ASSERT(backend->has_frame_slot && !_sg_is_in_pass_or_native_section(backend));
    return backend->backlog.command_bytes + (uint64_t)backend->frame.submit_order.count * _SG_BYTES_PER_COMMAND_BUFFER +
           backend->chunk_pools[_SG_UNIFORM_CHUNKS].taken_bytes + backend->chunk_pools[_SG_STREAM_CHUNKS].taken_bytes +
           _sg_descriptor_memory_pending_bytes(&backend->descriptor_memory);
}

// Submits everything that has been recorded, and advances to the next submission serial. No pass may be open. Returns
// false if the device is lost.
static bool _sg_submit(_sg_backend_t* backend, _sg_submit_kind_t kind) {
    if (!_sg_acquire_frame_slot(backend)) {
        return false;
    }
    const bool ends_frame = kind == _SG_SUBMIT_END_OF_FRAME;
    for (uint32_t i = 0; i < backend->encoder_count; i++) {
        _sg_binder_end_submission(&backend->encoders[i]->binder, &backend->gpu, &backend->delete_queue,
                                  backend->serials.recording, ends_frame, backend->destroyed_set_member_count);
    }
    _sg_backlog_count_call(&backend->backlog, backend->gpu.context->stats);
    _sg_backlog_end_submission(&backend->backlog, _sg_backlog_bytes(backend), ends_frame);
    backend->has_frame_slot = false;
    backend->created_bytes = 0;
    backend->destroyed_bytes = 0;
    backend->destroyed_set_member_count = 0;
    _sg_transient_allocator_restart(&backend->stream);
    VkCommandBuffer upload_cmd = _sg_uploads_close(&backend->uploads);
    return _sg_frame_submit(&backend->frame, upload_cmd, ends_frame);
}

// Returns the number of bytes above which part of a frame is submitted: normally `limit`. If the previous submission
// ended a frame, submitting now makes the next submission wait for that whole frame, whose frame slot it reuses. To
// make that stall rare, the threshold is then at least the number of bytes that uploads (staging/copy_staging.h) may
// have in flight.
static uint64_t _sg_partial_submit_threshold(const _sg_backend_t* backend, uint64_t limit) {
    return backend->backlog.follows_commit ? _SG_MAX(limit, backend->uploads.max_bytes_in_flight) : limit;
}

// Counts one pass, write or copy towards the backlog (the memory held by unsubmitted work; see backlog.h), and submits
// the frame so far if the backlog is too large and no pass is open.
static void _sg_limit_backlog(_sg_backend_t* backend) {
    _sg_backlog_count_call(&backend->backlog, backend->gpu.context->stats);
    if (!backend->has_frame_slot || _sg_is_in_pass_or_native_section(backend)) {
        return;
    }
    const uint64_t threshold = _sg_partial_submit_threshold(backend, _sg_backlog_limit(&backend->backlog));
    if (_sg_backlog_bytes(backend) > threshold || _sg_descriptor_memory_needs_submit(&backend->descriptor_memory)) {
        _sg_submit(backend, _SG_SUBMIT_PARTIAL_FRAME);
    }
}

// Begins `frame.command_buffer`, unless the frame has one. Returns false if the device is lost.
static bool _sg_ensure_command_buffer(_sg_backend_t* backend) {
    if (!_sg_acquire_frame_slot(backend)) {
        return false;
    }
    _sg_frame_t* frame = &backend->frame;
    if (!frame->command_buffer) {
        frame->command_buffer = _sg_frame_begin_command_buffer(frame);
    }
    return !backend->gpu.lost;
}

// The first step of a pass, write or copy: limits the backlog, and ensures that the frame has a command buffer. It may
// submit, so call it before recording anything or reading serials.recording. Returns false if the device is lost.
static _SG_NOINLINE bool _sg_prepare_to_record(_sg_backend_t* backend) {
    _sg_limit_backlog(backend);
    return _sg_ensure_command_buffer(backend);
}

// Records every pending write, copy and blit. Uploads execute before the frame's commands, so they are recorded first:
// barriers must be worked out in the order of execution.
static _SG_NOINLINE void _sg_flush_transfers(_sg_backend_t* backend) {
    if (backend->uploads.open_batch) {
        _sg_transfer_batch_flush(&backend->uploads.transfers);
    }
    _sg_transfer_batch_flush(&backend->frame.transfers);
}

// Like _sg_prepare_to_record, for a caller that records straight into the frame's command buffer, and whose commands
// must follow all transfers so far.
static bool _sg_prepare_to_record_directly(_sg_backend_t* backend) {
    if (!_sg_prepare_to_record(backend)) {
        return false;
    }
    _sg_flush_transfers(backend);
    return true;
}

// Puts an object into the delete queue, which destroys it once the GPU has finished the submission being recorded.
// `object` may be null.
static void _sg_delete_when_finished(_sg_backend_t* backend, _sg_object_t* object) {
    if (object) {
        backend->destroyed_bytes += object->retained_bytes;
        _sg_delete_queue_add(&backend->delete_queue, backend->gpu.context, object, backend->serials.recording);
    }
}

// Makes room for a new resource: submits the frame so far, waits for the GPU, and empties the delete queue. Does
// nothing if the objects in that queue hold less than `min_bytes`, or while a pass is open. Returns true if it emptied
// the queue.
static bool _sg_reclaim(void* owner, uint64_t min_bytes) {
    _sg_backend_t* backend = (_sg_backend_t*)owner;
    if (_sg_is_in_pass_or_native_section(backend) || !backend->delete_queue.first ||
        backend->delete_queue.retained_bytes < min_bytes) {
        return false;
    }
    const uint64_t serial = backend->serials.recording;
    if (!_sg_submit(backend, _SG_SUBMIT_PARTIAL_FRAME)) {
        return false;
    }
    if (!_sg_serials_wait(&backend->serials, &backend->gpu, serial)) {
        return false;
    }
    if (!_sg_acquire_frame_slot(backend)) { // drains the delete queue
        return false;
    }
    return !backend->delete_queue.first;
}

// Sets whether the memory allocator may call _sg_reclaim when a heap is full. Since that submits, allow it only while
// no command is half recorded.
static void _sg_allow_reclaim(_sg_backend_t* backend, bool allowed) {
    backend->memory.reclaim = allowed ? _sg_reclaim : NULL;
    backend->memory.owner = backend;
}

// Call before creating any resource. It bounds the memory of an application that keeps creating and destroying
// resources without a commit, by submitting so that the delete queue can drain. Returns false if the device is lost.
static bool _sg_limit_churn(_sg_backend_t* backend) {
    const uint64_t churn = _SG_MIN(backend->created_bytes, backend->destroyed_bytes);
    if (_sg_is_in_pass_or_native_section(backend) || churn <= _sg_partial_submit_threshold(backend, _SG_CHURN_LIMIT)) {
        return !backend->gpu.lost;
    }
    if (!_sg_submit(backend, _SG_SUBMIT_PARTIAL_FRAME)) {
        return false;
    }
    return _sg_acquire_frame_slot(backend);
}
