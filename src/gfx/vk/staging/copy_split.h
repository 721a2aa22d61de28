// Copy splitting: cuts a box of pixels into pieces, each of which fits into the staging memory that is free at the
// time. It makes no Vulkan call.
//
// A piece is as many whole slices as fit. If no slice fits, it is whole rows of one slice, and if no row fits, it is
// part of one row. A slice is a depth slice or an array layer. Rows and columns are counted in texel blocks.
#pragma once

#include "gfx/core/region.h"

// An iterator over the pieces of a box.
typedef struct {
    sg_pixel_format format;
    _sg_box_t box;
    int column_count, row_count; // the size of the box
    int column, row, slice;      // where the next piece starts, relative to the box
} _sg_splitter_t;

typedef struct {
    _sg_box_t box;          // in the image, in pixels
    int column, row, slice; // where it starts, relative to the box that is being split
    size_t size;            // in bytes, tightly packed
} _sg_piece_t;

// Returns a splitter at the start of a non-empty box.
static _sg_splitter_t _sg_splitter_begin(sg_pixel_format format, const _sg_box_t* box) {
    SOKOL_ASSERT(box->size.width > 0 && box->size.height > 0 && box->size.num_slices > 0);
    _SG_ZEROED(_sg_splitter_t, splitter);
    splitter.format = format;
    splitter.box = *box;
    splitter.column_count = _sg_block_count(format, box->size.width);
    splitter.row_count = _sg_block_count(format, box->size.height);
    return splitter;
}

static bool _sg_splitter_is_done(const _sg_splitter_t* splitter) {
    return splitter->slice == splitter->box.size.num_slices;
}

// Returns how many units of `unit_bytes` fit into `free_bytes`, but at most `remaining_units`.
static int _sg_units_that_fit(uint64_t free_bytes, uint64_t unit_bytes, int remaining_units) {
    return (int)_SG_MIN(free_bytes / unit_bytes, (uint64_t)remaining_units);
}

// Returns the largest next piece that fits into `free_bytes`, and advances past it. At least one block must fit.
static _sg_piece_t _sg_splitter_next(_sg_splitter_t* splitter, size_t free_bytes) {
    const _sg_box_t* whole = &splitter->box;
    const uint64_t block_bytes = (uint64_t)_sg_pixel_format(splitter->format).block_bytes;
    const uint64_t row_bytes = block_bytes * (uint64_t)splitter->column_count;
    SOKOL_ASSERT(!_sg_splitter_is_done(splitter) && free_bytes >= block_bytes);

    const int columns = _sg_units_that_fit(free_bytes, block_bytes, splitter->column_count - splitter->column);
    int rows = 1;
    int slices = 1;
    if (columns == splitter->column_count) {
        rows = _sg_units_that_fit(free_bytes, row_bytes, splitter->row_count - splitter->row);
        if (rows == splitter->row_count) {
            slices =
                _sg_units_that_fit(free_bytes, row_bytes * (uint64_t)rows, whole->size.num_slices - splitter->slice);
        }
    }

    const int block_side = _sg_block_side(splitter->format);
    const int x = splitter->column * block_side;
    const int y = splitter->row * block_side;
    _sg_piece_t piece;
    piece.box.mip_level = whole->mip_level;
    piece.box.x = whole->x + x;
    piece.box.y = whole->y + y;
    piece.box.slice = whole->slice + splitter->slice;
    // The last block of a row or a column may extend past the edge of the image.
    piece.box.size.width = _SG_MIN(columns * block_side, whole->size.width - x);
    piece.box.size.height = _SG_MIN(rows * block_side, whole->size.height - y);
    piece.box.size.num_slices = slices;
    piece.column = splitter->column;
    piece.row = splitter->row;
    piece.slice = splitter->slice;
    piece.size = (size_t)(block_bytes * (uint64_t)columns * (uint64_t)rows * (uint64_t)slices);

    splitter->column += columns;
    if (splitter->column == splitter->column_count) {
        splitter->column = 0;
        splitter->row += rows;
    }
    if (splitter->row == splitter->row_count) {
        splitter->row = 0;
        splitter->slice += slices;
    }
    return piece;
}

// Copies one piece, tightly packed, to `destination`. `pixels` is the data of the whole box that is being split.
static void _sg_pack_piece(sg_pixel_format format, const _sg_piece_t* piece, const _sg_pixels_t* pixels,
                           unsigned char* destination) {
    const size_t row_bytes = (size_t)_sg_row_bytes(format, piece->box.size.width);
    const size_t rows = (size_t)_sg_block_count(format, piece->box.size.height);
    const size_t rows_per_memcpy = pixels->row_pitch == row_bytes ? rows : 1;
    const unsigned char* source = pixels->first + (size_t)piece->slice * pixels->slice_pitch +
                                  (size_t)piece->row * pixels->row_pitch +
                                  (size_t)piece->column * (size_t)_sg_pixel_format(format).block_bytes;
    for (size_t z = 0; z < (size_t)piece->box.size.num_slices; z++) {
        for (size_t y = 0; y < rows; y += rows_per_memcpy) {
            memcpy(destination, source + z * pixels->slice_pitch + y * pixels->row_pitch, row_bytes * rows_per_memcpy);
            destination += row_bytes * rows_per_memcpy;
        }
    }
}
