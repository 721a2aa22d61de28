// Copies: sokol's functions that copy between resources on the GPU.
//
// Call them outside passes. They work on any VALID buffers and images, with or without usage.copy_src and
// usage.copy_dst. Each sees the results of all earlier calls and of no later one. Arguments are checked in every build,
// and a copy that would be invalid is dropped with an error.
#pragma once

#include "gfx/api/buffer.h"
#include "gfx/api/image.h"

#ifdef __cplusplus
extern "C" {
#endif

// The source, the destination and the size of a copy between buffers.
typedef struct sg_copy_buffer_to_buffer_desc {
    sg_buffer_location src;
    sg_buffer_location dst;
    size_t size; // In bytes; it has no default.
} sg_copy_buffer_to_buffer_desc;

// Copies bytes between two ranges that do not overlap. sokol requires two different buffers, and offsets that are
// multiples of 4. saker carries out a copy that breaks these two rules, but debug validation reports it.
SOKOL_GFX_API_DECL void sg_copy_buffer_to_buffer(const sg_copy_buffer_to_buffer_desc* desc);

// Pixels in a buffer. Both pitches default to those of the whole destination mip level, tightly packed, even if the
// copied region is smaller. For a compressed format, a row is a row of blocks.
typedef struct sg_buffer_image_location {
    sg_buffer buffer;
    size_t offset;       // The offset of the region's first pixel; a multiple of the size of a pixel or block.
    int bytes_per_row;   // A multiple of the size of a pixel or block.
    int bytes_per_slice; // A multiple of bytes_per_row. Ignored if the region has one slice.
} sg_buffer_image_location;

// The source, the destination and the size of a copy from a buffer to an image.
typedef struct sg_copy_buffer_to_image_desc {
    sg_buffer_image_location src;
    sg_image_location dst;
    sg_image_extent size; // In pixels. Default of each member: up to the far edge of the mip.
} sg_copy_buffer_to_image_desc;

// Copies pixels from a buffer to a region of an image that is neither multisampled nor a depth image.
SOKOL_GFX_API_DECL void sg_copy_buffer_to_image(const sg_copy_buffer_to_image_desc* desc);

// The source, the destination and the size of a copy between images.
typedef struct sg_copy_image_to_image_desc {
    sg_image_location src;
    sg_image_location dst;
    sg_image_extent size; // In pixels. Default of each member: as far as both mips reach.
} sg_copy_image_to_image_desc;

// Copies a region between images, with the rules and log items of sgx_copy_image().
SOKOL_GFX_API_DECL void sg_copy_image_to_image(const sg_copy_image_to_image_desc* desc);

#ifdef __cplusplus
} // extern "C"
#endif
