// The device-independent properties of formats: kind, size and pitches.
#pragma once

#include "gfx/core/base.h"
#include "gfx/core/format_table.h"

// The kind of data that a pixel format holds.
typedef enum {
    _SG_FORMAT_NONE,
    _SG_FORMAT_FLOAT, // a shader reads floats; includes UNORM, SNORM and sRGB
    _SG_FORMAT_UINT,
    _SG_FORMAT_SINT,
    _SG_FORMAT_DEPTH,
    _SG_FORMAT_COMPRESSED,
} _sg_format_kind_t;

typedef struct {
    int block_bytes; // a texel block is one pixel, or 4x4 pixels of a compressed format
    _sg_format_kind_t kind;
} _sg_pixel_format_t;

typedef struct {
    int bytes;
    sg_shader_attr_base_type base_type;
} _sg_vertex_format_t;

// A static assertion that _SG_PIXEL_FORMATS has a row for each enumerator after SG_PIXELFORMAT_NONE.
#define _SG_PIXEL_FORMAT_INDEX(name, bytes, kind, vulkan) _SG_PIXEL_FORMAT_INDEX_##name,
enum { _SG_PIXEL_FORMATS(_SG_PIXEL_FORMAT_INDEX) _SG_PIXEL_FORMAT_ROW_COUNT };
typedef char _sg_every_pixel_format_has_a_row
    [SG_PIXELFORMAT_NONE + 1 + _SG_PIXEL_FORMAT_ROW_COUNT == (int)_SG_PIXELFORMAT_NUM ? 1 : -1];

// Returns the format's row of the table. For _SG_PIXELFORMAT_DEFAULT, SG_PIXELFORMAT_NONE and values outside the enum,
// the size is 0 and the kind is _SG_FORMAT_NONE.
static inline _sg_pixel_format_t _sg_pixel_format(sg_pixel_format format) {
#define _SG_PIXEL_FORMAT_ROW(name, bytes, kind, vulkan) {bytes, kind},
    static const _sg_pixel_format_t rows[] = {{0, _SG_FORMAT_NONE}, // _SG_PIXELFORMAT_DEFAULT
                                              {0, _SG_FORMAT_NONE}, // SG_PIXELFORMAT_NONE
                                              _SG_PIXEL_FORMATS(_SG_PIXEL_FORMAT_ROW)};
    return _SG_ROW(rows, format);
}

// Returns the format's row of the table. For SG_VERTEXFORMAT_INVALID and values outside the enum, the size is 0.
static inline _sg_vertex_format_t _sg_vertex_format(sg_vertex_format format) {
#define _SG_VERTEX_FORMAT_ROW(name, bytes, base_type, vulkan) {bytes, base_type},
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

// Returns the width and height of a texel block, in pixels.
static inline int _sg_block_side(sg_pixel_format format) {
    return _sg_is_compressed_format(format) ? 4 : 1;
}

// Returns the number of blocks needed to cover a length in pixels.
static inline int _sg_block_count(sg_pixel_format format, int pixels) {
    const int side = _sg_block_side(format);
    return pixels > 0 ? (pixels - 1) / side + 1 : 0;
}

// These two return the tightly packed size of one row of blocks, and of one slice.
static inline uint64_t _sg_row_bytes(sg_pixel_format format, int width) {
    return (uint64_t)_sg_block_count(format, width) * (uint64_t)_sg_pixel_format(format).block_bytes;
}

static inline uint64_t _sg_slice_bytes(sg_pixel_format format, int width, int height) {
    return _sg_row_bytes(format, width) * (uint64_t)_sg_block_count(format, height);
}

// Returns the width, height or depth of a mip level, given that `length` of level 0. Returns 1 for a level that cannot
// exist.
static inline int _sg_mip_length(int length, int mip_level) {
    const int reduced = mip_level >= 0 && mip_level < 31 ? length >> mip_level : 0;
    return _SG_MAX(reduced, 1);
}
