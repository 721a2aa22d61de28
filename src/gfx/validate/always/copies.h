// Always-on checks of sg_copy_buffer_to_buffer and sg_copy_buffer_to_image, with sokol's log items. They cover the
// valid usage of vkCmdCopyBuffer and VkBufferImageCopy. Each function returns false if the copy must be dropped, and
// logs the first broken rule once for each destination.
#pragma once

#include "gfx/validate/debug/transient.h"

_SG_BEGIN_COLD_CODE

static inline bool _sg_guard_buffer_to_buffer(const _sg_core_t* core, bool in_pass, const _sg_buffer_t* dst,
                                              const _sg_buffer_t* src, const sg_copy_buffer_to_buffer_desc* desc) {
    _sg_check_t check = _sg_check_begin_lenient(core, dst->slot.id);
    const size_t distance = _SG_MAX(desc->src.offset, desc->dst.offset) - _SG_MIN(desc->src.offset, desc->dst.offset);
    _SG_RULE(&check, !in_pass, VALIDATE_COPYBUFFERTOBUFFER_INSIDE_PASS, NULL);
    _SG_RULE(&check, src != dst || distance >= desc->size, VALIDATE_COPYBUFFERTOBUFFER_SRC_VS_DST_BUFFER,
             "the ranges overlap");
    _SG_RULE(&check, desc->size > 0, VALIDATE_COPYBUFFERTOBUFFER_ZERO_SIZE, NULL);
    _sg_check_bytes_fit(&check, desc->src.offset, desc->size, src->size,
                        SG_LOGITEM_VALIDATE_COPYBUFFERTOBUFFER_SRC_OVERFLOW);
    _sg_check_bytes_fit(&check, desc->dst.offset, desc->size, dst->size,
                        SG_LOGITEM_VALIDATE_COPYBUFFERTOBUFFER_DST_OVERFLOW);
    if (check.failed) {
        return false;
    }
    // Vulkan needs none of sokol's remaining rules, so they are only reported.
    if (_sg_is_validating(core)) {
        _SG_RULE(&check, src != dst, VALIDATE_COPYBUFFERTOBUFFER_SRC_VS_DST_BUFFER, NULL);
        _SG_RULE(&check, desc->src.offset % 4 == 0, VALIDATE_COPYBUFFERTOBUFFER_SRC_OFFSET_ALIGNMENT, "got %zu",
                 desc->src.offset);
        _SG_RULE(&check, desc->dst.offset % 4 == 0, VALIDATE_COPYBUFFERTOBUFFER_DST_OFFSET_ALIGNMENT, "got %zu",
                 desc->dst.offset);
    }
    return true;
}

static inline void _sg_check_copy_axis(_sg_check_t* check, int start, int size, int mip_size, sg_log_item start_item,
                                       sg_log_item size_item, sg_log_item end_item) {
    sg_log_item broken = SG_LOGITEM_OK;
    if (!_sg_is_index(start, mip_size)) {
        broken = start_item;
    } else if (size <= 0 || size > mip_size) {
        broken = size_item;
    } else if (size > mip_size - start) {
        broken = end_item;
    }
    _SG_RULE_ITEM(check, broken == SG_LOGITEM_OK, broken, "size %d from %d, but the mip level has %d", size, start,
                  mip_size);
}

static inline void _sg_check_copy_box(_sg_check_t* check, const _sg_image_t* image, const _sg_box_t* box) {
    const sg_image_extent mip = _sg_mip_extent(image, box->mip_level);
    const int block_side = _sg_block_side(image->pixel_format);
    _SG_RULE(check, _sg_is_index(box->mip_level, image->num_mipmaps), VALIDATE_COPYBUFFERTOIMAGE_DST_MIPLEVEL,
             "mip_level %d, but the image has %d levels", box->mip_level, image->num_mipmaps);
    _sg_check_copy_axis(check, box->x, box->size.width, mip.width, SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_DST_X_RANGE,
                        SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_DST_WIDTH,
                        SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_DST_WIDTH_OVERFLOW);
    _sg_check_copy_axis(check, box->y, box->size.height, mip.height, SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_DST_Y_RANGE,
                        SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_DST_HEIGHT,
                        SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_DST_HEIGHT_OVERFLOW);
    _sg_check_copy_axis(check, box->slice, box->size.num_slices, mip.num_slices,
                        SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_DST_SLICE_RANGE,
                        SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_DST_NUMSLICES,
                        SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_DST_NUMSLICES_OVERFLOW);
    _sg_check_whole_blocks(check, box->x, box->size.width, mip.width, block_side,
                           SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_DST_X_ALIGNMENT,
                           SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_DST_WIDTH_MULTIPLE);
    _sg_check_whole_blocks(check, box->y, box->size.height, mip.height, block_side,
                           SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_DST_Y_ALIGNMENT,
                           SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_DST_HEIGHT_MULTIPLE);
}

// `box` must be inside an image of this format.
static inline void _sg_check_copy_pitches(_sg_check_t* check, sg_pixel_format format, const _sg_box_t* box,
                                          const sg_buffer_image_location* src) {
    const int block_bytes = _sg_pixel_format(format).block_bytes;
    const int rows = (int)_sg_block_count(format, box->size.height);
    SOKOL_ASSERT(block_bytes > 0);
    _SG_RULE(check, src->offset % (size_t)block_bytes == 0, VALIDATE_COPYBUFFERTOIMAGE_SRC_OFFSET_ALIGNMENT,
             "%llu is not a multiple of %d", (unsigned long long)src->offset, block_bytes);
    _SG_RULE(check, _sg_is_positive_multiple(src->bytes_per_row, block_bytes),
             VALIDATE_COPYBUFFERTOIMAGE_BYTESPERROW_MULTIPLE_BLOCKSIZE, "%d is not a positive multiple of %d",
             src->bytes_per_row, block_bytes);
    _SG_RULE(check, (uint64_t)src->bytes_per_row >= _sg_row_bytes(format, box->size.width),
             VALIDATE_COPYBUFFERTOIMAGE_BYTESPERROW_TOO_SMALL, "%d bytes for %d pixels", src->bytes_per_row,
             box->size.width);
    if (box->size.num_slices > 1) {
        _SG_RULE(check, _sg_is_positive_multiple(src->bytes_per_slice, src->bytes_per_row),
                 VALIDATE_COPYBUFFERTOIMAGE_BYTESPERSLICE, "%d is not a positive multiple of %d", src->bytes_per_slice,
                 src->bytes_per_row);
        _SG_RULE(check, src->bytes_per_slice >= (int64_t)rows * src->bytes_per_row,
                 VALIDATE_COPYBUFFERTOIMAGE_BYTESPERSLICE_TOO_SMALL, "%d bytes for %d rows", src->bytes_per_slice,
                 rows);
    }
}

// Returns the number of bytes from the first pixel that a copy reads to the end of its last.
static inline uint64_t _sg_copy_source_span(const _sg_copy_region_t* to, const sg_buffer_image_location* src) {
    _sg_pixels_t pitches = _SAKER_ZERO;
    pitches.row_pitch = (uint32_t)src->bytes_per_row;
    pitches.slice_pitch = (uint32_t)src->bytes_per_slice;
    return _sg_pixels_span(to->image->pixel_format, &to->box, &pitches);
}

// `src` has its defaults applied, and names `buffer`.
static inline bool _sg_guard_buffer_to_image(const _sg_core_t* core, bool in_pass, const _sg_copy_region_t* to,
                                             const _sg_buffer_t* buffer, const sg_buffer_image_location* src) {
    const _sg_image_t* image = to->image;
    _sg_check_t check = _sg_check_begin_lenient(core, image->slot.id);
    _SG_RULE(&check, !in_pass, VALIDATE_COPYBUFFERTOIMAGE_INSIDE_PASS, NULL);
    _SG_RULE_ITEM(&check, image->sample_count == 1, SGX_LOGITEM_COPY_RESOURCE, "the image has %d samples",
                  image->sample_count);
    _SG_RULE_ITEM(&check, !_sg_is_depth_format(image->pixel_format), SGX_LOGITEM_COPY_FORMAT,
                  "the image has a depth format");
    _sg_check_copy_box(&check, image, &to->box);
    if (check.failed) {
        return false;
    }
    _sg_check_copy_pitches(&check, image->pixel_format, &to->box, src);
    _sg_check_bytes_fit(&check, src->offset, _sg_copy_source_span(to, src), buffer->size,
                        SG_LOGITEM_VALIDATE_COPYBUFFERTOIMAGE_SRC_OVERFLOW);
    return !check.failed;
}

_SG_END_COLD_CODE
