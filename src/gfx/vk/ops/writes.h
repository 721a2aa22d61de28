// Writes: the way from the program's memory into buffers and images.
//
// A resource that is not VALID yet is filled through copy staging. A live one is written in the frame's order, through
// stream staging, which grows rather than waits.
#pragma once

#include "gfx/vk/ops/copies.h"
#include "gfx/vk/staging/copy_split.h"

enum { _SG_PIXEL_ALIGNMENT = 16 }; // a multiple of every format's block size

// Staging memory to fill, from `*cursor` up to `end`.
typedef struct {
    const _sg_gpu_buffer_t* buffer;
    uint32_t* cursor;
    uint32_t end;
} _sg_staging_t;

// The list that a write joins, with its destination claimed. Null after an error.
static _sg_transfer_batch_t* _sg_begin_write(_sg_backend_t* backend, const _sg_slot_t* resource,
                                             const _sg_transfer_access_t* to) {
    if (_sg_is_valid(resource)) {
        return _sg_begin_frame_transfer(backend, to, 1) ? &backend->frame.transfers : NULL;
    }
    if (!_sg_uploads_open(&backend->uploads) || !_sg_transfer_batch_prepare(&backend->uploads.transfers, to, 1)) {
        return NULL;
    }
    to->tracker->last_serial = backend->serials.open;
    return &backend->uploads.transfers;
}

// `list` is what _sg_begin_write gave. An upload's resource goes to rest when it is sealed.
static void _sg_end_write(_sg_backend_t* backend, const _sg_transfer_batch_t* list, const _sg_transfer_access_t* to) {
    if (list == &backend->frame.transfers) {
        _sg_end_frame_transfer(backend, to, 1);
    }
}

// Finds room for the list's next piece: `wanted` bytes if a batch or chunk can hold them, and at least
// _SG_BUFFER_ALIGNMENT. False after an error.
static inline bool _sg_find_staging(_sg_backend_t* backend, const _sg_transfer_batch_t* list, uint64_t wanted,
                                    _sg_staging_t* staging) {
    _sg_uploads_t* uploads = &backend->uploads;
    _sg_transient_allocator_t* stream = &backend->stream;
    const bool uploading = list == &uploads->transfers;
    const uint64_t most = uploading ? uploads->batch_size : stream->pool->desc.size;
    const uint32_t size = (uint32_t)_SG_CLAMP(wanted, (uint64_t)_SG_BUFFER_ALIGNMENT, most);
    if (!(uploading ? _sg_uploads_reserve(uploads, size) : _sg_transient_allocator_reserve(stream, size))) {
        return false;
    }
    staging->buffer = uploading ? uploads->staging : &stream->chunk->buffer;
    staging->cursor = uploading ? &uploads->cursor : &stream->cursor;
    staging->end = uploading ? uploads->end : stream->end;
    return true;
}

// All but the region.
static _sg_transfer_t _sg_staged_transfer(const _sg_staging_t* staging, _sg_transfer_resource_t target) {
    _SG_ZEROED(_sg_transfer_t, transfer);
    transfer.src.buffer = staging->buffer->handle;
    transfer.dst = target;
    return transfer;
}

static _SG_NOINLINE bool _sg_stage_bytes(_sg_backend_t* backend, _sg_backend_buffer_t* buffer, size_t offset,
                                         const unsigned char* data, size_t size) {
    const _sg_transfer_access_t to = _sg_buffer_access(&buffer->base, offset, size, _SG_ACCESS_COPY_DST);
    _sg_transfer_batch_t* list = _sg_begin_write(backend, &buffer->base.slot, &to);
    size_t done = 0;
    for (_sg_staging_t staging; list && done < size && _sg_find_staging(backend, list, 0, &staging);) {
        const size_t piece = _SG_MIN(size - done, (size_t)(staging.end - *staging.cursor));
        const VkBufferCopy bytes = {*staging.cursor, to.box.begin[0] + done, piece};
        _sg_transfer_t transfer = _sg_staged_transfer(&staging, to.resource);
        transfer.region.buffer_copy = bytes;
        if (!_sg_transfer_batch_add(list, &transfer)) {
            break;
        }
        memcpy(staging.buffer->allocation.mapped + *staging.cursor, data + done, piece);
        *staging.cursor += (uint32_t)piece;
        done += piece;
    }
    _sg_end_write(backend, list, &to);
    return done == size;
}

static inline bool _sg_backend_write_buffer(_sg_backend_t* backend, _sg_backend_encoder_t* encoder, _sg_buffer_t* base,
                                            size_t offset, const void* data, size_t size) {
    _sg_backend_buffer_t* buffer = (_sg_backend_buffer_t*)base;
    if (offset == 0 && base->usage.stream_update) {
        if (!_sg_open_frame(backend)) {
            return false;
        }
        const bool may_be_bound =
            backend->active_encoders > 1 || _sg_access_list_find(&encoder->accesses, &buffer->object->tracked);
        _sg_buffer_claim_region(buffer, backend->serials.completed, !may_be_bound);
    }
    if (buffer->in_place) {
        memcpy(buffer->in_place + offset, data, size);
        return true;
    }
    return _sg_stage_bytes(backend, buffer, offset, (const unsigned char*)data, size);
}

static inline bool _sg_backend_patch_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer, size_t offset,
                                            const void* data, size_t size) {
    _sg_buffer_stop_writing_in_place((_sg_backend_buffer_t*)buffer);
    return _sg_stage_bytes(backend, (_sg_backend_buffer_t*)buffer, offset, (const unsigned char*)data, size);
}

// Stages the splitter's next piece. False after an error.
static bool _sg_stage_piece(_sg_backend_t* backend, _sg_transfer_batch_t* list, const _sg_image_t* image,
                            _sg_splitter_t* splitter, const _sg_pixels_t* pixels) {
    // Rows stay whole where they can.
    const uint64_t row = _sg_row_bytes(image->pixel_format, splitter->box.size.width) + _SG_PIXEL_ALIGNMENT;
    _sg_staging_t staging;
    if (!_sg_find_staging(backend, list, row, &staging)) {
        return false;
    }
    const uint32_t offset = (uint32_t)_sg_align_up(*staging.cursor, _SG_PIXEL_ALIGNMENT);
    const _sg_piece_t piece = _sg_splitter_next(splitter, staging.end - offset);
    _sg_pack_piece(image->pixel_format, &piece, pixels, staging.buffer->allocation.mapped + offset);
    *staging.cursor = offset + (uint32_t)piece.size;

    _sg_transfer_t transfer = _sg_staged_transfer(&staging, _sg_image_resource(image));
    transfer.region.buffer_image_copy = _sg_box_copy(image, &piece.box, offset);
    transfer.isolated = _sg_box_needs_isolation(image, &piece.box);
    return _sg_transfer_batch_add(list, &transfer);
}

static inline bool _sg_backend_write_image(_sg_backend_t* backend, _sg_image_t* image, const _sg_box_t* box,
                                           const _sg_pixels_t* pixels) {
    const _sg_transfer_access_t to = _sg_image_access(image, box, _SG_ACCESS_COPY_DST);
    _sg_transfer_batch_t* list = _sg_begin_write(backend, &image->slot, &to);
    _sg_splitter_t splitter = _sg_splitter(image->pixel_format, box);
    bool staged = list != NULL;
    while (staged && !_sg_splitter_done(&splitter)) {
        staged = _sg_stage_piece(backend, list, image, &splitter, pixels);
    }
    _sg_end_write(backend, list, &to);
    return staged;
}

static inline bool _sg_seal(_sg_backend_t* backend, _sg_tracker_t* tracker) {
    if (_sg_tracker_has_permanent_state(tracker) && _sg_uploads_open(&backend->uploads)) {
        _sg_transfer_batch_restore_later(&backend->uploads.transfers, tracker);
        return true;
    }
    return !_sg_tracker_has_permanent_state(tracker) && !backend->gpu.lost;
}

static inline bool _sg_backend_seal_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer) {
    return _sg_seal(backend, &((_sg_backend_buffer_t*)buffer)->object->tracker);
}

static inline bool _sg_backend_seal_image(_sg_backend_t* backend, _sg_image_t* image) {
    return _sg_seal(backend, &((_sg_backend_image_t*)image)->object->tracker);
}
