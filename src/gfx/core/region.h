// Regions of buffers and images, as the front end passes them to a back end, and the arithmetic on them.
#pragma once

#include "gfx/core/resources.h"

// A box of pixels in one mip level.
typedef struct {
    int mip_level;
    int x, y, slice;
    sg_image_extent size;
} _sg_box_t;

// The buffer range or image box that a read, write or copy accesses.
typedef struct {
    _sg_buffer_t* buffer; // exactly one of `buffer` and `image` is set
    size_t offset;
    _sg_image_t* image;
    _sg_box_t box;
    size_t size; // in bytes; it includes padding only if the two members below are set

    // For a buffer that is copied to an image: VkBufferImageCopy's bufferRowLength and bufferImageHeight, in pixels. 0
    // means tightly packed.
    uint32_t row_length, image_height;
} _sg_copy_region_t;

// The source pixels for a box, in the application's memory. With a compressed format, a row is a row of blocks.
typedef struct {
    const unsigned char* first;
    size_t row_pitch, slice_pitch;
} _sg_pixels_t;

static inline _sg_box_t _sg_box_at(const sg_image_location* location, sg_image_extent size) {
    _sg_box_t box;
    box.mip_level = location->mip_level;
    box.x = location->x;
    box.y = location->y;
    box.slice = location->slice;
    box.size = size;
    return box;
}

static inline bool _sg_range_fits(uint64_t offset, uint64_t size, uint64_t capacity) {
    return offset <= capacity && size <= capacity - offset;
}

static inline bool _sg_is_whole_mip(const _sg_image_t* image, const _sg_box_t* box) {
    const sg_image_extent mip = _sg_mip_extent(image, box->mip_level);
    return box->size.width == mip.width && box->size.height == mip.height && box->size.num_slices == mip.num_slices;
}

// Returns the size of the box's pixels when tightly packed.
static inline uint64_t _sg_box_bytes(sg_pixel_format format, const _sg_box_t* box) {
    return _sg_slice_bytes(format, box->size.width, box->size.height) * (uint64_t)box->size.num_slices;
}

// Returns start + count * pitch, or UINT64_MAX on overflow.
static inline uint64_t _sg_advance_saturating(uint64_t start, uint64_t count, uint64_t pitch) {
    return count > 0 && pitch > (UINT64_MAX - start) / count ? UINT64_MAX : start + count * pitch;
}

// Returns the number of bytes from the first pixel of a non-empty box to the end of its last, or UINT64_MAX on
// overflow.
static inline uint64_t _sg_pixels_span(sg_pixel_format format, const _sg_box_t* box, const _sg_pixels_t* pixels) {
    SOKOL_ASSERT(box->size.height > 0 && box->size.num_slices > 0);
    const uint64_t rows = (uint64_t)_sg_block_count(format, box->size.height);
    const uint64_t slice = _sg_advance_saturating(_sg_row_bytes(format, box->size.width), rows - 1, pixels->row_pitch);
    return _sg_advance_saturating(slice, (uint64_t)(box->size.num_slices - 1), pixels->slice_pitch);
}
