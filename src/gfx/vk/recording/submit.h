// Opening a serial and submitting it: the steps of a frame that involve several subsystems.
#pragma once

#include "gfx/vk/recording/state.h"

enum { _SG_CHURN_LIMIT = 32 * _SG_MIB }; // of resources that one serial has both made and destroyed

// Whether a pass or the program is recording, so that the frame cannot be submitted.
static bool _sg_is_recording(const _sg_backend_t* backend) {
    return backend->active_encoders > 0 || backend->native.recording;
}

// The one wait of a frame, put off until something needs the frame's context. False if the device is lost.
static bool _sg_open_frame(_sg_backend_t* backend) {
    if (backend->has_frame_slot || backend->gpu.lost) {
        return !backend->gpu.lost;
    }
    if (!_sg_serials_wait_for_frame_slot(&backend->serials, &backend->gpu) ||
        !_sg_command_pool_reset(_sg_frame_command_pool(&backend->frame), &backend->gpu)) {
        return false;
    }
    _sg_queries_collect(&backend->queries, &backend->gpu, backend->serials.completed);
    _sg_delete_queue_drain(&backend->deletes, &backend->memory, backend->serials.completed);
    for (int i = 0; i < _SG_CHUNK_POOL_COUNT; i++) {
        _sg_chunk_pool_recycle(&backend->chunks[i]);
    }
    _sg_descriptor_memory_recycle(&backend->descriptor_memory);
    _sg_uploads_shrink(&backend->uploads);
    _sg_memory_trim(&backend->memory, _SG_EMPTY_BLOCK_FRAMES);
    backend->has_frame_slot = true;
    return !backend->gpu.lost;
}

// Roughly the memory that the open serial's work holds. The frame is open, and no other thread is recording.
static uint64_t _sg_backlog_bytes(const _sg_backend_t* backend) {
    return backend->backlog.command_bytes + (uint64_t)backend->frame.submit_order.count * _SG_COMMAND_BUFFER_BYTES +
           backend->chunks[_SG_UNIFORM_CHUNKS].taken_bytes + backend->chunks[_SG_STREAM_CHUNKS].taken_bytes +
           _sg_descriptor_memory_pending_bytes(&backend->descriptor_memory);
}

// Submits all that the open serial has recorded. No pass is open. False if the device is lost.
static bool _sg_submit(_sg_backend_t* backend, bool ends_frame) {
    if (!_sg_open_frame(backend)) {
        return false;
    }
    for (uint32_t i = 0; i < backend->encoder_count; i++) {
        _sg_binder_end_serial(&backend->encoders[i]->binder, &backend->gpu, &backend->deletes, backend->serials.open,
                              ends_frame, backend->retired_set_members);
    }
    _sg_backlog_count_call(&backend->backlog, backend->gpu.context->stats);
    _sg_backlog_end_serial(&backend->backlog, _sg_backlog_bytes(backend), ends_frame);
    backend->has_frame_slot = false;
    backend->created_bytes = backend->destroyed_bytes = 0;
    backend->retired_set_members = 0;
    _sg_transient_allocator_restart(&backend->stream);
    return _sg_frame_submit(&backend->frame, _sg_uploads_close(&backend->uploads), ends_frame);
}

// The bytes past which a frame is submitted in parts. Doing so right after a commit waits for that whole frame, so
// there the threshold is at least the budget of uploads. A program that never commits is held to `limit`.
static uint64_t _sg_split_threshold(const _sg_backend_t* backend, uint64_t limit) {
    return backend->backlog.follows_commit ? _SG_MAX(limit, backend->uploads.limit) : limit;
}

// Submits the frame so far if its backlog is over the limit and no pass is open.
static void _sg_limit_backlog(_sg_backend_t* backend) {
    _sg_backlog_count_call(&backend->backlog, backend->gpu.context->stats);
    if (!backend->has_frame_slot || _sg_is_recording(backend)) {
        return;
    }
    if (_sg_backlog_bytes(backend) > _sg_split_threshold(backend, _sg_backlog_limit(&backend->backlog)) ||
        _sg_descriptor_memory_needs_submit(&backend->descriptor_memory)) {
        _sg_submit(backend, false);
    }
}

// Makes sure that the frame has a current command buffer. False if the device is lost.
static bool _sg_ensure_commands(_sg_backend_t* backend) {
    if (_sg_open_frame(backend) && !backend->frame.command_buffer) {
        _sg_frame_switch_command_buffer(&backend->frame, _sg_frame_begin_command_buffer(&backend->frame));
    }
    return !backend->gpu.lost;
}

// The same, for new work. It may submit, so it comes before the caller records anything or reads the open serial.
static bool _sg_open_commands(_sg_backend_t* backend) {
    _sg_limit_backlog(backend);
    return _sg_ensure_commands(backend);
}

// Records all writes so far. Uploads run before the frame, so they must also advance their resources' states first.
static void _sg_flush_writes(_sg_backend_t* backend) {
    _sg_transfer_batch_flush(&backend->uploads.transfers);
    _sg_transfer_batch_flush(&backend->frame.transfers);
}

// Like _sg_open_commands, for a caller that records there at once: all writes so far come first.
static bool _sg_open_commands_after_writes(_sg_backend_t* backend) {
    if (!_sg_open_commands(backend)) {
        return false;
    }
    _sg_flush_writes(backend);
    return true;
}

// Hands an object, which may be null, to the delete queue.
static void _sg_retire(_sg_backend_t* backend, _sg_object_t* object) {
    if (object) {
        backend->destroyed_bytes += object->retained_bytes;
        _sg_delete_queue_add(&backend->deletes, backend->gpu.context, object, backend->serials.open);
    }
}

// For a new resource that finds no room: waits for the GPU and frees what has been destroyed, if that weighs at least
// `worth`. True if it did, which leaves the delete queue empty.
static bool _sg_reclaim(void* owner, uint64_t worth) {
    _sg_backend_t* backend = (_sg_backend_t*)owner;
    if (_sg_is_recording(backend) || !backend->deletes.first || backend->deletes.retained_bytes < worth) {
        return false;
    }
    const uint64_t serial = backend->serials.open;
    return _sg_submit(backend, false) && _sg_serials_wait(&backend->serials, &backend->gpu, serial) &&
           _sg_open_frame(backend) && !backend->deletes.first;
}

// Allow it only where nothing is half recorded: it submits.
static void _sg_allow_reclaim(_sg_backend_t* backend, bool allowed) {
    backend->memory.reclaim = allowed ? _sg_reclaim : NULL;
    backend->memory.owner = backend;
}

// Comes before each new resource. It keeps memory bounded for a program that makes and destroys without a commit.
// False if the device is lost.
static bool _sg_limit_churn(_sg_backend_t* backend) {
    const uint64_t churn = _SG_MIN(backend->created_bytes, backend->destroyed_bytes);
    if (!_sg_is_recording(backend) && churn > _sg_split_threshold(backend, _SG_CHURN_LIMIT)) {
        return _sg_submit(backend, false) && _sg_open_frame(backend);
    }
    return !backend->gpu.lost;
}
