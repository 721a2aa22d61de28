// Writes: the way from the program's memory into buffers and images.
//
// A resource that is not VALID yet is filled through copy staging. A live one is written in the frame's order, through
// stream staging, which grows rather than waits.
#pragma once

#include "gfx/vk/copy_split.h"
#include "gfx/vk/submit.h"

enum { _SG_PIXEL_ALIGNMENT = 16 }; // a multiple of every format's block size

// Staging memory to fill, from `*cursor` up to `end`.
typedef struct {
    const _sg_gpu_buffer_t* buffer;
    uint32_t* cursor;
    uint32_t end;
} _sg_staging_t;

// The list that a write joins, with its destination claimed. Null after an error.
static inline _sg_transfers_t* _sg_begin_write(_sg_backend_t* backend, const _sg_slot_t* resource,
                                               const _sg_destination_t* to, _sg_uses_t uses) {
    const bool live = _sg_is_valid(resource);
    if (!(live ? _sg_open_commands(backend) : _sg_uploads_open(&backend->uploads))) {
        return NULL;
    }
    if (live && to->tracker->resting) {
        _sg_transfers_flush(&backend->uploads.transfers); // which puts it to rest for the first time
    }
    _sg_transfers_t* list = live ? &backend->frame.transfers : &backend->uploads.transfers;
    _sg_transfers_claim(list, to, uses);
    to->tracker->last_serial = backend->timeline.open;
    return list;
}

// `list` is what _sg_begin_write gave. An upload's resource goes to rest when it is sealed.
static inline void _sg_end_write(_sg_backend_t* backend, _sg_transfers_t* list, _sg_tracker_t* tracker) {
    if (list == &backend->frame.transfers && tracker->resting) {
        _sg_transfers_rest(list, tracker);
    }
}

// Finds room for the list's next piece: `wanted` bytes if a batch or chunk can hold them, and at least
// _SG_BUFFER_ALIGNMENT. False after an error.
static inline bool _sg_find_staging(_sg_backend_t* backend, const _sg_transfers_t* list, uint64_t wanted,
                                    _sg_staging_t* staging) {
    _sg_uploads_t* uploads = &backend->uploads;
    _sg_ring_t* stream = &backend->stream;
    const bool uploading = list == &uploads->transfers;
    const uint64_t most = uploading ? uploads->batch_size : stream->pool->desc.size;
    const uint32_t size = (uint32_t)_SG_CLAMP(wanted, (uint64_t)_SG_BUFFER_ALIGNMENT, most);
    if (!(uploading ? _sg_uploads_reserve(uploads, size) : _sg_ring_reserve(stream, size))) {
        return false;
    }
    staging->buffer = uploading ? &uploads->ring : &stream->chunk->buffer;
    staging->cursor = uploading ? &uploads->cursor : &stream->cursor;
    staging->end = uploading ? uploads->end : stream->end;
    return true;
}

static _SG_OUT_OF_LINE bool _sg_stage_bytes(_sg_backend_t* backend, _sg_backend_buffer_t* buffer, size_t offset,
                                            const unsigned char* data, size_t size) {
    _sg_tracker_t* tracker = &buffer->object->tracker;
    const _sg_destination_t to = {tracker, _sg_tracker_whole(tracker), buffer->region + offset,
                                  buffer->region + offset + size};
    _sg_transfers_t* list = _sg_begin_write(backend, &buffer->base.slot, &to, _SG_USE_COPY_TO);
    size_t done = 0;
    for (_sg_staging_t staging; list && done < size && _sg_find_staging(backend, list, 0, &staging);) {
        const size_t piece = _SG_MIN(size - done, (size_t)(staging.end - *staging.cursor));
        const _sg_transfer_t transfer = {staging.buffer->handle, tracker, {{*staging.cursor, to.begin + done, piece}}};
        memcpy(staging.buffer->allocation.mapped + *staging.cursor, data + done, piece);
        _sg_transfers_add(list, &to, &transfer);
        *staging.cursor += (uint32_t)piece;
        done += piece;
    }
    _sg_end_write(backend, list, tracker);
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
            backend->active_encoders > 1 || _sg_use_list_find(&encoder->uses, &buffer->object->part);
        _sg_buffer_claim_region(buffer, backend->timeline.completed, !may_be_bound);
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

static inline bool _sg_backend_write_image(_sg_backend_t* backend, _sg_image_t* image, const _sg_box_t* box,
                                           const _sg_pixels_t* pixels) {
    _sg_tracker_t* tracker = &((_sg_backend_image_t*)image)->object->tracker;
    const _sg_destination_t to = {tracker, _sg_box_subresources(box), (uint64_t)box->slice,
                                  (uint64_t)box->slice + (uint64_t)box->size.num_slices};
    _sg_transfers_t* list = _sg_begin_write(backend, &image->slot, &to,
                                            _SG_USE_COPY_TO | (_sg_is_whole_mip(image, box) ? _SG_USE_DISCARD : 0));
    _sg_splitter_t splitter = _sg_splitter(image->pixel_format, box);

    // Rows stay whole where they can. Validation layer 1.4.309 reports false hazards when the last row of a compressed
    // mip is cut, if it is less than a block high.
    const uint64_t row = (uint64_t)_sg_row_bytes(image->pixel_format, box->size.width) + _SG_PIXEL_ALIGNMENT;
    for (_sg_staging_t staging;
         list && !_sg_splitter_done(&splitter) && _sg_find_staging(backend, list, row, &staging);) {
        const uint32_t offset = (uint32_t)_sg_align_up(*staging.cursor, _SG_PIXEL_ALIGNMENT);
        const _sg_piece_t piece = _sg_splitter_next(&splitter, staging.end - offset);
        _sg_transfer_t transfer = {staging.buffer->handle, tracker, {{0, 0, 0}}};
        transfer.region.pixels = _sg_box_copy(image, &piece.box, offset);
        _sg_pack_piece(image->pixel_format, &piece, pixels, staging.buffer->allocation.mapped + offset);
        _sg_transfers_add(list, &to, &transfer);
        *staging.cursor = offset + (uint32_t)piece.size;
    }
    _sg_end_write(backend, list, tracker);
    return _sg_splitter_done(&splitter);
}

static inline bool _sg_seal(_sg_backend_t* backend, _sg_tracker_t* tracker) {
    if (tracker->resting && _sg_uploads_open(&backend->uploads)) {
        _sg_transfers_rest(&backend->uploads.transfers, tracker);
        return true;
    }
    return !tracker->resting && !backend->gpu.lost;
}

static inline bool _sg_backend_seal_buffer(_sg_backend_t* backend, _sg_buffer_t* buffer) {
    return _sg_seal(backend, &((_sg_backend_buffer_t*)buffer)->object->tracker);
}

static inline bool _sg_backend_seal_image(_sg_backend_t* backend, _sg_image_t* image) {
    return _sg_seal(backend, &((_sg_backend_image_t*)image)->object->tracker);
}
