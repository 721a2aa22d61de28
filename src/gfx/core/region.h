// Regions of buffers and images: the bounds checks that every build makes before a write or a read reaches the GPU.
#pragma once

#include "gfx/core/resources.h"

// A box of pixels in one mip level.
typedef struct {
    int mip_level;
    int x, y, slice;
    sg_image_extent size;
} _sg_box_t;

// The bytes of a buffer or the box of an image that a read, a write or a copy is about.
typedef struct {
    _sg_buffer_t* buffer; // this or `image`
    size_t offset;
    _sg_image_t* image;
    _sg_box_t box;
    size_t size; // in bytes, with no padding
} _sg_copy_region_t;

// The pixels for a box, in the program's memory. A row is a row of blocks.
typedef struct {
    const unsigned char* first;
    size_t row_pitch, slice_pitch;
} _sg_pixels_t;

static inline bool _sg_range_fits(uint64_t offset, uint64_t size, uint64_t capacity) {
    return offset <= capacity && size <= capacity - offset;
}

static inline bool _sg_check_buffer_range(const _sg_context_t* context, sg_log_item item, const _sg_buffer_t* buffer,
                                          size_t offset, uint64_t size) {
    return _sg_range_fits(offset, size, buffer->size) ||
           _SG_FAIL(context, item, "%llu bytes at offset %llu of %llu", (unsigned long long)size,
                    (unsigned long long)offset, (unsigned long long)buffer->size);
}

// A box may end in a part of a block only at the image's edge.
static inline bool _sg_span_fits(int start, int length, int limit, int block_side) {
    return start >= 0 && length > 0 && start <= limit - length && start % block_side == 0 &&
           (length % block_side == 0 || start + length == limit);
}

static inline bool _sg_check_box(const _sg_context_t* context, sg_log_item item, const _sg_image_t* image,
                                 const _sg_box_t* box) {
    if (box->mip_level < 0 || box->mip_level >= image->num_mipmaps) {
        _SG_ERROR(context, item, "mip level %d of %d", box->mip_level, image->num_mipmaps);
        return false;
    }
    const sg_image_extent mip = _sg_mip_extent(image, box->mip_level);
    const int side = _sg_block_side(image->pixel_format);
    return (_sg_span_fits(box->x, box->size.width, mip.width, side) &&
            _sg_span_fits(box->y, box->size.height, mip.height, side) &&
            _sg_span_fits(box->slice, box->size.num_slices, mip.num_slices, 1)) ||
           _SG_FAIL(context, item, "%dx%dx%d at %d,%d,%d in mip level %d, which is %dx%dx%d", box->size.width,
                    box->size.height, box->size.num_slices, box->x, box->y, box->slice, box->mip_level, mip.width,
                    mip.height, mip.num_slices);
}

static inline bool _sg_is_whole_mip(const _sg_image_t* image, const _sg_box_t* box) {
    const sg_image_extent mip = _sg_mip_extent(image, box->mip_level);
    return box->size.width == mip.width && box->size.height == mip.height && box->size.num_slices == mip.num_slices;
}

// With no padding.
static inline uint64_t _sg_box_bytes(sg_pixel_format format, const _sg_box_t* box) {
    return _sg_slice_bytes(format, box->size.width, box->size.height) * (uint64_t)box->size.num_slices;
}

// start + count * pitch, or UINT64_MAX if that overflows.
static inline uint64_t _sg_advance_saturating(uint64_t start, uint64_t count, uint64_t pitch) {
    return count > 0 && pitch > (UINT64_MAX - start) / count ? UINT64_MAX : start + count * pitch;
}

// From the first byte of a box's pixels to the last; UINT64_MAX if that overflows.
static inline uint64_t _sg_pixels_span(sg_pixel_format format, const _sg_box_t* box, const _sg_pixels_t* pixels) {
    const uint64_t rows = (uint64_t)_sg_block_count(format, box->size.height);
    const uint64_t slice = _sg_advance_saturating(_sg_row_bytes(format, box->size.width), rows - 1, pixels->row_pitch);
    return _sg_advance_saturating(slice, (uint64_t)(box->size.num_slices - 1), pixels->slice_pitch);
}
