// Writes from the application's memory to buffers and images: implements backend.h's functions for frontend/writes.h.
//
// The data takes one of three routes:
//
//     copy staging     the initial data (an "upload") of a resource that is not VALID yet; see staging/copy_staging.h
//     stream staging   for a VALID resource: a transient allocator, which grows instead of waiting, and a copy at the
//                      write's position in the frame
//     in place         for a stream, transient or staging buffer in host-visible memory; see resources/buffer.h
#pragma once

#include "gfx/vk/ops/copies.h"
#include "gfx/vk/staging/copy_split.h"

// The bufferOffset of a copy must be a multiple of the format's texel block size. This is a multiple of every one.
enum { _SG_PIXEL_ALIGNMENT = 16 };

// Free staging memory: the range of `buffer` from `*cursor` to `end`. The writer advances `*cursor`.
typedef struct {
    const _sg_gpu_buffer_t* buffer;
    uint32_t* cursor;
    uint32_t end;
} _sg_staging_t;

// Chooses the transfer batch for a write, either the frame's or that of the uploads, and prepares it for the
// destination. Returns that batch, or null after an error.
static _sg_transfer_batch_t* _sg_begin_write(_sg_backend_t* backend, const _sg_slot_t* resource,
                                             const _sg_transfer_access_t* dst) {
    SOKOL_ASSERT(dst->writes);
    if (_sg_is_valid(resource)) {
        if (!_sg_begin_frame_transfer(backend, dst, 1)) {
            return NULL;
        }
        return &backend->frame.transfers;
    }
    if (!_sg_uploads_open(&backend->uploads)) {
        return NULL;
    }
    if (!_sg_transfer_batch_prepare(&backend->uploads.transfers, dst, 1)) {
        return NULL;
    }
    dst->tracker->last_serial = backend->serials.recording;
    return &backend->uploads.transfers;
}

// `batch` is the result of _sg_begin_write. Some resources have a permanent state, in which passes read them without a
// barrier (sync/tracker.h). After a write in the frame, such a resource returns to that state. An upload needs nothing
// here, because a new resource enters that state only after its last upload; see _sg_seal.
static void _sg_end_write(_sg_backend_t* backend, const _sg_transfer_batch_t* batch, const _sg_transfer_access_t* dst) {
    if (batch == &backend->frame.transfers) {
        _sg_end_frame_transfer(backend, dst, 1);
    }
}

// Finds staging memory for the next piece of a write: at least `wanted` bytes if one upload batch or stream chunk can
// hold that many, and never fewer than _SG_BUFFER_ALIGNMENT. Returns false after an error.
static inline bool _sg_reserve_staging(_sg_backend_t* backend, const _sg_transfer_batch_t* batch, uint64_t wanted,
                                       _sg_staging_t* staging) {
    const uint64_t size = _SG_MAX(wanted, (uint64_t)_SG_BUFFER_ALIGNMENT);
    _sg_uploads_t* uploads = &backend->uploads;
    if (batch == &uploads->transfers) {
        if (!_sg_uploads_reserve(uploads, (uint32_t)_SG_MIN(size, (uint64_t)uploads->ring_batch_size))) {
            return false;
        }
        staging->buffer = uploads->staging_buffer;
        staging->cursor = &uploads->cursor;
        staging->end = uploads->end;
        return true;
    }
    _sg_transient_allocator_t* stream = &backend->stream;
    if (!_sg_transient_allocator_reserve(stream, (uint32_t)_SG_MIN(size, (uint64_t)stream->pool->desc.size))) {
        return false;
    }
    staging->buffer = &stream->chunk->buffer;
    staging->cursor = &stream->cursor;
    staging->end = stream->end;
    return true;
}

// Returns a transfer from staging memory, for the caller to fill in its region.
static _sg_transfer_t _sg_transfer_from_staging(const _sg_staging_t* staging, const _sg_transfer_access_t* dst) {
    _SG_ZEROED(_sg_transfer_t, transfer);
    transfer.src.buffer = staging->buffer->handle;
    transfer.dst = dst->resource;
    return transfer;
}

// Writes a range of a buffer through staging memory, in as many pieces as that takes. Returns false after an error,
// which may leave the range partly written.
static _SG_NOINLINE bool _sg_stage_buffer_write(_sg_backend_t* backend, _sg_backend_buffer_t* buffer, size_t offset,
                                                const unsigned char* data, size_t size) {
    const _sg_transfer_access_t dst = _sg_buffer_transfer_access(&buffer->base, offset, size, _SG_ACCESS_COPY_DST);
    _sg_transfer_batch_t* batch = _sg_begin_write(backend, &buffer->base.slot, &dst);
    if (!batch) {
        return false;
    }
    size_t done = 0;
    while (done < size) {
        _sg_staging_t staging;
        if (!_sg_reserve_staging(backend, batch, _SG_BUFFER_ALIGNMENT, &staging)) {
            break;
        }
        const size_t piece_size = _SG_MIN(size - done, (size_t)(staging.end - *staging.cursor));
        _sg_transfer_t transfer = _sg_transfer_from_staging(&staging, &dst);
        transfer.region.buffer_copy.srcOffset = *staging.cursor;
        transfer.region.buffer_copy.dstOffset = dst.box.begin[0] + done;
        transfer.region.buffer_copy.size = piece_size;
        if (!_sg_transfer_batch_add(batch, &transfer)) {
            break;
        }
        memcpy(staging.buffer->allocation.mapped + *staging.cursor, data + done, piece_size);
        *staging.cursor += (uint32_t)piece_size;
        done += piece_size;
    }
    _sg_end_write(backend, batch, &dst);
    return done == size;
}

// Whether the open pass may have bound the buffer. The access lists of worker encoders belong to other threads, so this
// assumes that any worker has.
static inline bool _sg_may_be_bound(const _sg_backend_t* backend, _sg_backend_encoder_t* encoder,
                                    _sg_backend_buffer_t* buffer) {
    return backend->active_encoders > 1 || _sg_access_list_find(&encoder->accesses, &buffer->object->tracked);
}

static inline bool _sg_backend_write_buffer(_sg_backend_t* backend, _sg_backend_encoder_t* encoder,
                                            _sg_buffer_t* buffer, size_t offset, const void* data, size_t size) {
    _sg_backend_buffer_t* vk_buffer = (_sg_backend_buffer_t*)buffer;
    if (offset == 0 && buffer->usage.stream_update) {
        // This write replaces the contents. If the buffer is double-buffered, the write can therefore go to whichever
        // of its two regions is idle. The region that was used two frames ago is known to be idle only after
        // _sg_acquire_frame_slot has waited for that frame.
        if (!_sg_acquire_frame_slot(backend)) {
            return false;
        }
        _sg_buffer_claim_region(vk_buffer, backend->serials.completed, !_sg_may_be_bound(backend, encoder, vk_buffer));
    }
    if (vk_buffer->in_place_data) {
        memcpy(vk_buffer->in_place_data + offset, data, size);
        return true;
    }
    return _sg_stage_buffer_write(backend, vk_buffer, offset, (const unsigned char*)data, size);
}

// Unlike an append, a transient write may overwrite bytes that an earlier pass or copy of this frame has yet to read
// (write-after-read). So every write checks that the region is idle, and otherwise becomes a copy in the frame's order.
static inline bool _sg_backend_write_transient_buffer(_sg_backend_t* backend, _sg_backend_encoder_t* encoder,
                                                      _sg_buffer_t* buffer, size_t offset, const void* data,
                                                      size_t size, bool first_of_frame) {
    SOKOL_ASSERT(buffer->usage.write_transient && _sg_range_fits(offset, size, buffer->size));
    _sg_backend_buffer_t* vk_buffer = (_sg_backend_buffer_t*)buffer;
    if (!_sg_acquire_frame_slot(backend)) {
        return false;
    }
    const bool may_switch_region = first_of_frame && !_sg_may_be_bound(backend, encoder, vk_buffer);
    _sg_buffer_claim_region(vk_buffer, backend->serials.completed, may_switch_region);
    unsigned char* region = vk_buffer->in_place_data;
    _sg_buffer_stop_writing_in_place(vk_buffer);
    if (region) {
        memcpy(region + offset, data, size);
        return true;
    }
    return _sg_stage_buffer_write(backend, vk_buffer, offset, (const unsigned char*)data, size);
}

static inline bool _sg_backend_patch_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer, size_t offset,
                                            const void* data, size_t size) {
    _sg_backend_buffer_t* vk_buffer = (_sg_backend_buffer_t*)buffer;
    _sg_buffer_stop_writing_in_place(vk_buffer);
    return _sg_stage_buffer_write(backend, vk_buffer, offset, (const unsigned char*)data, size);
}

// Copies the splitter's next piece to staging memory, and adds its transfer. Returns false after an error.
static bool _sg_stage_image_piece(_sg_backend_t* backend, _sg_transfer_batch_t* batch, const _sg_image_t* image,
                                  const _sg_transfer_access_t* dst, _sg_splitter_t* splitter,
                                  const _sg_pixels_t* pixels) {
    // Ask for room for a whole row, so that a row is split only if it is larger than an upload batch or a stream chunk.
    const uint64_t row_bytes = _sg_row_bytes(image->pixel_format, splitter->box.size.width);
    _sg_staging_t staging;
    if (!_sg_reserve_staging(backend, batch, row_bytes + _SG_PIXEL_ALIGNMENT, &staging)) {
        return false;
    }
    const uint32_t offset = (uint32_t)_sg_align_up(*staging.cursor, _SG_PIXEL_ALIGNMENT);
    SOKOL_ASSERT(offset < staging.end);
    const _sg_piece_t piece = _sg_splitter_next(splitter, staging.end - offset);
    _sg_pack_piece(image->pixel_format, &piece, pixels, staging.buffer->allocation.mapped + offset);
    *staging.cursor = offset + (uint32_t)piece.size;

    _sg_transfer_t transfer = _sg_transfer_from_staging(&staging, dst);
    transfer.region.buffer_image_copy = _sg_vk_buffer_image_copy(image, &piece.box, offset);
    transfer.isolated = _sg_box_needs_isolation(image, &piece.box);
    return _sg_transfer_batch_add(batch, &transfer);
}

static inline bool _sg_backend_write_image(_sg_backend_t* backend, _sg_image_t* image, const _sg_box_t* box,
                                           const _sg_pixels_t* pixels) {
    SOKOL_ASSERT(image->sample_count == 1);
    const _sg_transfer_access_t dst = _sg_image_transfer_access(image, box, _SG_ACCESS_COPY_DST);
    _sg_transfer_batch_t* batch = _sg_begin_write(backend, &image->slot, &dst);
    if (!batch) {
        return false;
    }
    _sg_splitter_t splitter = _sg_splitter_begin(image->pixel_format, box);
    bool staged = true;
    while (staged && !_sg_splitter_is_done(&splitter)) {
        staged = _sg_stage_image_piece(backend, batch, image, &dst, &splitter, pixels);
    }
    _sg_end_write(backend, batch, &dst);
    return staged;
}

// Ends a new resource's uploads. If it has a permanent state, the barrier after the uploads will put it into that
// state. Returns false after an error.
static inline bool _sg_seal(_sg_backend_t* backend, _sg_tracker_t* tracker) {
    if (!_sg_tracker_has_permanent_state(tracker)) {
        return !backend->gpu.lost;
    }
    if (!_sg_uploads_open(&backend->uploads)) {
        return false;
    }
    _sg_transfer_batch_restore_later(&backend->uploads.transfers, tracker);
    return true;
}

static inline bool _sg_backend_seal_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer) {
    return _sg_seal(backend, &_sg_buffer_object_of(buffer)->tracker);
}

static inline bool _sg_backend_seal_image(_sg_backend_t* backend, _sg_image_t* image) {
    return _sg_seal(backend, &_sg_image_object_of(image)->tracker);
}
