// Debug validation of sg_update_*, sg_append_buffer, sg_write_*_unsealed and sg_seal_*. Transient writes share the
// rules for their descs.
#pragma once

#include "gfx/core/region.h"
#include "gfx/validate/debug/resources.h"

static inline bool _sg_validate_update_buffer(const _sg_core_t* core, const _sg_buffer_t* buffer,
                                              const sg_range* data) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE(&check, buffer->usage.dynamic_update || buffer->usage.stream_update, VALIDATE_UPDATEBUF_USAGE, NULL);
    _SG_RULE(&check, data->size <= buffer->size, VALIDATE_UPDATEBUF_SIZE, "%zu bytes into %zu", data->size,
             buffer->size);
    _SG_RULE(&check, buffer->update_frame != core->frame_index, VALIDATE_UPDATEBUF_ONCE, NULL);
    _SG_RULE(&check, buffer->append_frame != core->frame_index, VALIDATE_UPDATEBUF_APPEND, NULL);
    return _sg_check_end(&check);
}

static inline void _sg_check_bytes_fit(_sg_check_t* check, uint64_t offset, uint64_t size, size_t capacity,
                                       sg_log_item item) {
    _SG_RULE_ITEM(check, _sg_range_fits(offset, size, capacity), item, "%llu bytes at offset %llu of %llu",
                  (unsigned long long)size, (unsigned long long)offset, (unsigned long long)capacity);
}

// The caller has already reset the append position if this is the frame's first append.
static inline bool _sg_validate_append_buffer(const _sg_core_t* core, const _sg_buffer_t* buffer,
                                              const sg_range* data) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE(&check, buffer->usage.dynamic_update || buffer->usage.stream_update, VALIDATE_APPENDBUF_USAGE, NULL);
    _sg_check_bytes_fit(&check, (uint64_t)buffer->append_position, data->size, buffer->size,
                        SG_LOGITEM_VALIDATE_APPENDBUF_SIZE);
    _SG_RULE(&check, buffer->update_frame != core->frame_index, VALIDATE_APPENDBUF_UPDATE, NULL);
    return _sg_check_end(&check);
}

static inline bool _sg_validate_update_image(const _sg_core_t* core, const _sg_image_t* image,
                                             const sg_image_data* data) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE(&check, image->usage.dynamic_update || image->usage.stream_update, VALIDATE_UPDIMG_USAGE, NULL);
    _SG_RULE(&check, image->update_frame != core->frame_index, VALIDATE_UPDIMG_ONCE, NULL);
    _sg_check_image_data(&check, image, data);
    return _sg_check_end(&check);
}

static inline void _sg_check_unsealed(_sg_check_t* check, const _sg_slot_t* slot, sg_log_item item) {
    _SG_RULE_ITEM(check, slot->state == SG_RESOURCESTATE_UNSEALED, item, "the state is %s", _sg_state_name(slot));
}

static inline void _sg_check_buffer_write(_sg_check_t* check, const _sg_buffer_t* buffer,
                                          const sg_write_buffer_desc* desc) {
    const sg_range* data = &desc->src.data;
    _SG_RULE(check, data->ptr, VALIDATE_WRITEBUFFERUNSEALED_SRC_DATA_POINTER, NULL);
    _SG_RULE(check, data->size > 0, VALIDATE_WRITEBUFFERUNSEALED_SRC_DATA_SIZE, NULL);
    _SG_RULE(check, desc->size > 0 && desc->size <= data->size, VALIDATE_WRITEBUFFERUNSEALED_SIZE,
             "size %zu, src.data.size %zu", desc->size, data->size);
    _sg_check_bytes_fit(check, desc->dst.offset, desc->size, buffer->size,
                        SG_LOGITEM_VALIDATE_WRITEBUFFERUNSEALED_WRITE_OVERFLOW);
    _sg_check_bytes_fit(check, desc->src.offset, desc->size, data->size,
                        SG_LOGITEM_VALIDATE_WRITEBUFFERUNSEALED_READ_OVERFLOW);
}

static inline bool _sg_validate_write_buffer(const _sg_core_t* core, const _sg_buffer_t* buffer,
                                             const sg_write_buffer_desc* desc) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE(&check, buffer->usage.write_unsealed, VALIDATE_WRITEBUFFERUNSEALED_USAGE, NULL);
    _sg_check_unsealed(&check, &buffer->slot, SG_LOGITEM_VALIDATE_WRITEBUFFERUNSEALED_RESOURCESTATE);
    _sg_check_buffer_write(&check, buffer, desc);
    return _sg_check_end(&check);
}

static inline bool _sg_is_positive_multiple(int value, int unit) {
    return value > 0 && unit > 0 && value % unit == 0;
}

static inline void _sg_check_write_source(_sg_check_t* check, const sg_write_image_source* source,
                                          sg_pixel_format format) {
    const int block_bytes = _sg_pixel_format(format).block_bytes;
    _SG_RULE(check, source->data.ptr, VALIDATE_WRITEIMAGEUNSEALED_SRC_DATA_POINTER, NULL);
    _SG_RULE(check, source->data.size > 0, VALIDATE_WRITEIMAGEUNSEALED_SRC_DATA_SIZE, NULL);
    _SG_RULE(check, _sg_is_positive_multiple(source->bytes_per_row, block_bytes),
             VALIDATE_WRITEIMAGEUNSEALED_BYTESPERROW, "%d is not a positive multiple of %d", source->bytes_per_row,
             block_bytes);
}

static inline void _sg_check_write_slice_pitch(_sg_check_t* check, const sg_write_image_source* source) {
    _SG_RULE(check, _sg_is_positive_multiple(source->bytes_per_slice, source->bytes_per_row),
             VALIDATE_WRITEIMAGEUNSEALED_BYTESPERSLICE, "%d is not a positive multiple of %d", source->bytes_per_slice,
             source->bytes_per_row);
}

// One axis of the box to write, with the log items of its three rules.
typedef struct {
    int start, size, mip_size;
    sg_log_item size_item, start_item, end_item;
} _sg_write_axis_t;

// `bytes_read` is the size that the source must have after its offset.
static inline void _sg_check_write_box(_sg_check_t* check, const _sg_image_t* image, const sg_write_image_desc* desc,
                                       uint64_t bytes_read) {
    _SG_RULE(check, _sg_is_index(desc->dst.mip_level, image->num_mipmaps), VALIDATE_WRITEIMAGEUNSEALED_MIPLEVEL,
             "mip_level %d, but the image has %d levels", desc->dst.mip_level, image->num_mipmaps);
    const sg_image_extent mip = _sg_mip_extent(image, desc->dst.mip_level);
    const _sg_write_axis_t axes[] = {
        {desc->dst.x, desc->size.width, mip.width, SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_WIDTH,
         SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_DST_X_RANGE,
         SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_WRITE_WIDTH_OVERFLOW},
        {desc->dst.y, desc->size.height, mip.height, SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_HEIGHT,
         SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_DST_Y_RANGE,
         SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_WRITE_HEIGHT_OVERFLOW},
        {desc->dst.slice, desc->size.num_slices, mip.num_slices, SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_NUMSLICES,
         SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_DST_SLICE_RANGE,
         SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_WRITE_NUMSLICES_OVERFLOW},
    };
    const _sg_write_axis_t* end = axes + _SAKER_COUNT(axes);
    for (const _sg_write_axis_t* axis = axes; axis != end; axis++) {
        _SG_RULE_ITEM(check, axis->size >= 0 && axis->size <= axis->mip_size, axis->size_item,
                      "size %d, but the mip level has %d", axis->size, axis->mip_size);
    }
    _sg_check_bytes_fit(check, desc->src.offset, bytes_read, desc->src.data.size,
                        SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_READ_OVERFLOW);
    for (const _sg_write_axis_t* axis = axes; axis != end; axis++) {
        _SG_RULE_ITEM(check, _sg_is_index(axis->start, axis->mip_size), axis->start_item,
                      "start %d, but the mip level has %d", axis->start, axis->mip_size);
    }
    for (const _sg_write_axis_t* axis = axes; axis != end; axis++) {
        _SG_RULE_ITEM(check, (int64_t)axis->start + axis->size <= axis->mip_size, axis->end_item,
                      "size %d from %d, but the mip level has %d", axis->size, axis->start, axis->mip_size);
    }
}

static inline bool _sg_validate_write_image(const _sg_core_t* core, const _sg_image_t* image,
                                            const sg_write_image_desc* desc) {
    _sg_check_t check = _sg_check_begin(core);
    _SG_RULE(&check, image->usage.write_unsealed, VALIDATE_WRITEIMAGEUNSEALED_USAGE, NULL);
    _sg_check_unsealed(&check, &image->slot, SG_LOGITEM_VALIDATE_WRITEIMAGEUNSEALED_RESOURCESTATE);
    _sg_check_write_source(&check, &desc->src, image->pixel_format);
    _sg_check_write_slice_pitch(&check, &desc->src);
    const uint64_t bytes_read =
        (uint64_t)_SG_MAX(desc->size.num_slices, 0) * (uint64_t)_SG_MAX(desc->src.bytes_per_slice, 0);
    _sg_check_write_box(&check, image, desc, bytes_read);
    return _sg_check_end(&check);
}

static inline bool _sg_validate_seal_buffer(const _sg_core_t* core, const _sg_buffer_t* buffer) {
    _sg_check_t check = _sg_check_begin(core);
    _sg_check_unsealed(&check, &buffer->slot, SG_LOGITEM_VALIDATE_SEALBUFFER_RESOURCESTATE);
    return _sg_check_end(&check);
}

static inline bool _sg_validate_seal_image(const _sg_core_t* core, const _sg_image_t* image) {
    _sg_check_t check = _sg_check_begin(core);
    _sg_check_unsealed(&check, &image->slot, SG_LOGITEM_VALIDATE_SEALIMAGE_RESOURCESTATE);
    return _sg_check_end(&check);
}
