// Debug validation of transient resources: their writes, and the order of writes and uses within a frame.
//
// All checks here are lenient: they never panic, and log once (validate/check.h). A _sg_report_* function covers rules
// of sokol that saker does not depend on, so its caller carries on.
#pragma once

#include "gfx/validate/debug/writes.h"

_SG_BEGIN_COLD_CODE

static inline bool _sg_validate_transient_buffer_write(const _sg_core_t* core, const _sg_buffer_t* buffer,
                                                       const sg_write_buffer_desc* desc) {
    _sg_check_t check = _sg_check_begin_lenient(core, buffer->slot.id);
    _sg_check_buffer_write(&check, buffer, desc);
    return _sg_check_end(&check);
}

static inline void _sg_report_transient_buffer_write(const _sg_core_t* core, const _sg_buffer_t* buffer,
                                                     size_t offset) {
    _sg_check_t check = _sg_check_begin_lenient(core, buffer->slot.id);
    _SG_RULE(&check, buffer->transient.bound != core->frame_index, VALIDATE_WRITEBUFFERTRANSIENT_WRITE_BEFORE_BIND,
             NULL);
    _SG_RULE(&check, buffer->transient.copied != core->frame_index, VALIDATE_WRITEBUFFERTRANSIENT_WRITE_BEFORE_COPY,
             NULL);
    _SG_RULE(&check, offset % 4 == 0, VALIDATE_WRITEBUFFERTRANSIENT_DST_OFFSET_ALIGNMENT, "got %zu", offset);
}

// Checks one axis of a box against the blocks of a compressed format.
static inline void _sg_check_whole_blocks(_sg_check_t* check, int start, int size, int mip_size, int block_side,
                                          sg_log_item start_item, sg_log_item size_item) {
    _SG_RULE_ITEM(check, start % block_side == 0, start_item, "%d is not a multiple of %d", start, block_side);
    _SG_RULE_ITEM(check, size % block_side == 0 || (int64_t)start + size == mip_size, size_item,
                  "%d is not a multiple of %d", size, block_side);
}

// Returns the number of bytes from the first pixel that a write reads to the end of its last, or 0 for an empty box.
static inline uint64_t _sg_write_source_span(const _sg_image_t* image, const sg_write_image_desc* desc) {
    if (desc->size.width <= 0 || desc->size.height <= 0 || desc->size.num_slices <= 0) {
        return 0;
    }
    const _sg_box_t box = _sg_box_at(&desc->dst, desc->size);
    _sg_pixels_t pitches = _SAKER_ZERO;
    pitches.row_pitch = (uint32_t)desc->src.bytes_per_row;
    pitches.slice_pitch = (uint32_t)desc->src.bytes_per_slice;
    return _sg_pixels_span(image->pixel_format, &box, &pitches);
}

// Unlike sg_write_image_unsealed, a transient write needs no padding after its last pixel, and no slice pitch for a
// single slice.
static inline bool _sg_validate_transient_image_write(const _sg_core_t* core, const _sg_image_t* image,
                                                      const sg_write_image_desc* desc) {
    _sg_check_t check = _sg_check_begin_lenient(core, image->slot.id);
    _sg_check_write_source(&check, &desc->src, image->pixel_format);
    if (desc->size.num_slices > 1) {
        _sg_check_write_slice_pitch(&check, &desc->src);
    }
    _sg_check_write_box(&check, image, desc, _sg_write_source_span(image, desc));
    const sg_image_extent mip = _sg_mip_extent(image, desc->dst.mip_level);
    const int block_side = _sg_block_side(image->pixel_format);
    _sg_check_whole_blocks(&check, desc->dst.x, desc->size.width, mip.width, block_side,
                           SG_LOGITEM_VALIDATE_WRITEIMAGE_DST_X_ALIGNMENT,
                           SG_LOGITEM_VALIDATE_WRITEIMAGE_WIDTH_MULTIPLE);
    _sg_check_whole_blocks(&check, desc->dst.y, desc->size.height, mip.height, block_side,
                           SG_LOGITEM_VALIDATE_WRITEIMAGE_DST_Y_ALIGNMENT,
                           SG_LOGITEM_VALIDATE_WRITEIMAGE_HEIGHT_MULTIPLE);
    return _sg_check_end(&check);
}

// `desc` has passed _sg_validate_transient_image_write.
static inline void _sg_report_transient_image_write(const _sg_core_t* core, const _sg_image_t* image,
                                                    const sg_write_image_desc* desc) {
    SOKOL_ASSERT(desc->src.bytes_per_row > 0);
    _sg_check_t check = _sg_check_begin_lenient(core, image->slot.id);
    const bool used = image->transient.bound == core->frame_index || image->transient.copied == core->frame_index;
    const int rows = (int)_sg_block_count(image->pixel_format, desc->size.height);
    _SG_RULE(&check, !used, VALIDATE_WRITEIMAGETRANSIENT_WRITE_BEFORE_BIND, NULL);
    _SG_RULE(&check, (uint64_t)desc->src.bytes_per_row >= _sg_row_bytes(image->pixel_format, desc->size.width),
             VALIDATE_WRITEIMAGE_BYTESPERROW_TOO_SMALL, "%d bytes for %d pixels", desc->src.bytes_per_row,
             desc->size.width);
    _SG_RULE(&check, desc->size.num_slices == 1 || desc->src.bytes_per_slice / desc->src.bytes_per_row >= rows,
             VALIDATE_WRITEIMAGE_BYTESPERSLICE_TOO_SMALL, "%d bytes for %d rows", desc->src.bytes_per_slice, rows);
}

// Marks a transient resource as bound in this frame, and returns true if this frame has not written it. Worker
// encoders, which have contexts of their own, skip the marking because they run concurrently.
static inline bool _sg_note_bound_transient(const _sg_core_t* core, const _sg_encoder_t* encoder,
                                            _sg_transient_frames_t* frames) {
    if (encoder->context == &core->context) {
        frames->bound = core->frame_index;
    }
    return frames->written != core->frame_index;
}

// `buffer` may be null.
static inline void _sg_note_bound_buffer(const _sg_core_t* core, _sg_encoder_t* encoder, _sg_buffer_t* buffer) {
    if (!_sg_is_valid(buffer) || !buffer->usage.write_transient) {
        return;
    }
    if (_sg_note_bound_transient(core, encoder, &buffer->transient)) {
        encoder->unwritten_buffer.id = buffer->slot.id;
    }
}

// `image` may be null.
static inline void _sg_note_bound_image(const _sg_core_t* core, _sg_encoder_t* encoder, _sg_image_t* image) {
    if (!_sg_is_valid(image) || !image->usage.write_transient) {
        return;
    }
    if (_sg_note_bound_transient(core, encoder, &image->transient)) {
        encoder->unwritten_image.id = image->slot.id;
    }
}

// Records which transient resources the bindings use, for the rules of later writes and draws.
static inline void _sg_note_transient_bindings(const _sg_core_t* core, _sg_encoder_t* encoder,
                                               const sg_bindings* bindings) {
    SOKOL_ASSERT(encoder->pipeline && encoder->shader);
    encoder->unwritten_buffer.id = SG_INVALID_ID;
    encoder->unwritten_image.id = SG_INVALID_ID;
    for (int i = 0; i < encoder->pipeline->vertex_buffer_count; i++) {
        const int slot = encoder->pipeline->vertex_buffer_slots[i];
        _sg_note_bound_buffer(core, encoder, _sg_find_buffer(core, bindings->vertex_buffers[slot]));
    }
    _sg_note_bound_buffer(core, encoder, _sg_find_buffer(core, bindings->index_buffer));
    for (int i = 0; i < encoder->shader->view_count; i++) {
        const _sg_view_t* view = _sg_find_view(core, bindings->views[encoder->shader->view_slots[i]]);
        if (_sg_is_valid(view)) {
            _sg_note_bound_buffer(core, encoder, _sg_view_buffer(view));
            _sg_note_bound_image(core, encoder, _sg_view_image(view));
        }
    }
}

// Reports a draw or dispatch whose bindings have a transient resource that this frame has not written.
static inline void _sg_report_unwritten_transients(const _sg_core_t* core, const _sg_encoder_t* encoder) {
    const bool compute = encoder->kind == _SG_PASS_COMPUTE;
    const _sg_buffer_t* buffer = _sg_find_buffer(core, encoder->unwritten_buffer);
    const _sg_image_t* image = _sg_find_image(core, encoder->unwritten_image);
    if (buffer && buffer->transient.written != core->frame_index) {
        _SG_ERROR_ONCE(encoder->context,
                       compute ? SG_LOGITEM_VALIDATE_DISPATCH_WRITE_BUFFER_TRANSIENT_MISSING
                               : SG_LOGITEM_VALIDATE_DRAW_WRITE_BUFFER_TRANSIENT_MISSING,
                       buffer->slot.id, "buffer \"%s\"", buffer->slot.label);
    }
    if (image && image->transient.written != core->frame_index) {
        _SG_ERROR_ONCE(encoder->context,
                       compute ? SG_LOGITEM_VALIDATE_DISPATCH_WRITE_IMAGE_TRANSIENT_MISSING
                               : SG_LOGITEM_VALIDATE_DRAW_WRITE_IMAGE_TRANSIENT_MISSING,
                       image->slot.id, "image \"%s\"", image->slot.label);
    }
}

_SG_END_COLD_CODE
