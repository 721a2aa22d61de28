// Copy splitting: cuts a box of pixels into pieces that each fit the staging memory at hand. It makes no Vulkan call.
//
// A piece is as many whole slices as fit, else whole rows of one slice, else a part of one row.
#pragma once

#include "gfx/core/region.h"

// How far the cutting of a box has got, in blocks.
typedef struct {
    sg_pixel_format format;
    _sg_box_t box;
    int columns, rows; // of the box
    int column, row, slice;
} _sg_splitter_t;

typedef struct {
    _sg_box_t box;
    int column, row, slice; // where it starts in the whole, in blocks
    size_t size;            // with no padding
} _sg_piece_t;

static _sg_splitter_t _sg_splitter(sg_pixel_format format, const _sg_box_t* box) {
    const _sg_splitter_t splitter = {
        format, *box, _sg_block_count(format, box->size.width), _sg_block_count(format, box->size.height), 0, 0, 0};
    return splitter;
}

static bool _sg_splitter_done(const _sg_splitter_t* splitter) {
    return splitter->slice == splitter->box.size.num_slices;
}

// How many of `left` units of `unit_bytes` fit in `room`.
static int _sg_units_that_fit(uint64_t room, uint64_t unit_bytes, int left) {
    return (int)_SG_MIN(room / unit_bytes, (uint64_t)left);
}

// The next piece. `room` holds at least one block.
static _sg_piece_t _sg_splitter_next(_sg_splitter_t* splitter, size_t room) {
    const _sg_box_t* whole = &splitter->box;
    const uint64_t block_bytes = (uint64_t)_sg_pixel_format(splitter->format).block_bytes;
    const uint64_t row_bytes = block_bytes * (uint64_t)splitter->columns;
    const int columns = _sg_units_that_fit(room, block_bytes, splitter->columns - splitter->column);
    const int rows =
        columns < splitter->columns ? 1 : _sg_units_that_fit(room, row_bytes, splitter->rows - splitter->row);
    const int slices =
        columns < splitter->columns || rows < splitter->rows
            ? 1
            : _sg_units_that_fit(room, row_bytes * (uint64_t)rows, whole->size.num_slices - splitter->slice);

    // The last block of a row or column may hang over the image's edge.
    const int side = _sg_block_side(splitter->format);
    const int x = splitter->column * side;
    const int y = splitter->row * side;
    const sg_image_extent size = {_SG_MIN(columns * side, whole->size.width - x),
                                  _SG_MIN(rows * side, whole->size.height - y), slices};
    const _sg_piece_t piece = {{whole->mip_level, whole->x + x, whole->y + y, whole->slice + splitter->slice, size},
                               splitter->column,
                               splitter->row,
                               splitter->slice,
                               (size_t)(block_bytes * (uint64_t)columns * (uint64_t)rows * (uint64_t)slices)};

    splitter->column = (splitter->column + columns) % splitter->columns;
    if (splitter->column == 0) {
        splitter->row = (splitter->row + rows) % splitter->rows;
        splitter->slice += splitter->row == 0 ? slices : 0;
    }
    return piece;
}

// Copies a piece of `pixels` to `destination`, leaving out all padding.
static void _sg_pack_piece(sg_pixel_format format, const _sg_piece_t* piece, const _sg_pixels_t* pixels,
                           unsigned char* destination) {
    const size_t row_bytes = (size_t)_sg_row_bytes(format, piece->box.size.width);
    const size_t rows = (size_t)_sg_block_count(format, piece->box.size.height);
    const size_t rows_at_once = pixels->row_pitch == row_bytes ? rows : 1;
    const unsigned char* slice = pixels->first + (size_t)piece->slice * pixels->slice_pitch +
                                 (size_t)piece->row * pixels->row_pitch +
                                 (size_t)piece->column * (size_t)_sg_pixel_format(format).block_bytes;
    for (size_t z = 0; z < (size_t)piece->box.size.num_slices; z++) {
        for (size_t y = 0; y < rows; y += rows_at_once) {
            memcpy(destination, slice + z * pixels->slice_pitch + y * pixels->row_pitch, row_bytes * rows_at_once);
            destination += row_bytes * rows_at_once;
        }
    }
}
