// What is true of a format on every device: its kind, its size and the pitches that follow.
#pragma once

#include "gfx/core/base.h"
#include "gfx/core/format_table.h"

typedef enum {
    _SG_FORMAT_NONE,
    _SG_FORMAT_FLOAT, // also normalised
    _SG_FORMAT_UINT,
    _SG_FORMAT_SINT,
    _SG_FORMAT_DEPTH,
    _SG_FORMAT_COMPRESSED,
} _sg_format_kind_t;

typedef struct {
    int block_bytes; // a block is one pixel, or 4x4 of a compressed format
    _sg_format_kind_t kind;
} _sg_pixel_format_t;

typedef struct {
    int bytes;
    sg_shader_attr_base_type base_type;
} _sg_vertex_format_t;

// DEFAULT, NONE and unknown values have no size and the kind NONE.
static inline _sg_pixel_format_t _sg_pixel_format(sg_pixel_format format) {
#define _SG_PIXEL_FORMAT_ROW(name, bytes, kind, vulkan) {bytes, _SG_FORMAT_##kind},
    static const _sg_pixel_format_t rows[] = {
        {0, _SG_FORMAT_NONE}, {0, _SG_FORMAT_NONE}, _SG_PIXEL_FORMATS(_SG_PIXEL_FORMAT_ROW)};
    return _SG_ROW(rows, format);
}

// INVALID and unknown values have no size.
static inline _sg_vertex_format_t _sg_vertex_format(sg_vertex_format format) {
#define _SG_VERTEX_FORMAT_ROW(name, bytes, base_type, vulkan) {bytes, SG_SHADERATTRBASETYPE_##base_type},
    static const _sg_vertex_format_t rows[] = {{0, SG_SHADERATTRBASETYPE_UNDEFINED},
                                               _SG_VERTEX_FORMATS(_SG_VERTEX_FORMAT_ROW)};
    return _SG_ROW(rows, format);
}

static inline bool _sg_is_depth_format(sg_pixel_format format) {
    return _sg_pixel_format(format).kind == _SG_FORMAT_DEPTH;
}

static inline bool _sg_is_compressed_format(sg_pixel_format format) {
    return _sg_pixel_format(format).kind == _SG_FORMAT_COMPRESSED;
}

// Pixels along one side of a block.
static inline int _sg_block_side(sg_pixel_format format) {
    return _sg_is_compressed_format(format) ? 4 : 1;
}

// Blocks that cover a length in pixels.
static inline int _sg_block_count(sg_pixel_format format, int pixels) {
    const int side = _sg_block_side(format);
    return pixels > 0 ? (pixels - 1) / side + 1 : 0;
}

// Bytes of one row of blocks, and of one slice, with no padding.
static inline uint64_t _sg_row_bytes(sg_pixel_format format, int width) {
    return (uint64_t)_sg_block_count(format, width) * (uint64_t)_sg_pixel_format(format).block_bytes;
}

static inline uint64_t _sg_slice_bytes(sg_pixel_format format, int width, int height) {
    return _sg_row_bytes(format, width) * (uint64_t)_sg_block_count(format, height);
}

// Any level is safe.
static inline int _sg_mip_length(int length, int mip_level) {
    const int reduced = mip_level >= 0 && mip_level < 31 ? length >> mip_level : 0;
    return _SG_MAX(reduced, 1);
}
