// Cutting a box of pixels into pieces that fit the free staging memory, and packing those pieces.
#include "gfx/vk/staging/copy_split.h"

#include <gtest/gtest.h>

#include <numeric>
#include <vector>

namespace {

std::vector<_sg_piece_t> split(sg_pixel_format format, const _sg_box_t& box, size_t free_bytes) {
    std::vector<_sg_piece_t> pieces;
    for (_sg_splitter_t splitter = _sg_splitter_begin(format, &box); !_sg_splitter_is_done(&splitter);) {
        pieces.push_back(_sg_splitter_next(&splitter, free_bytes));
    }
    return pieces;
}

TEST(CopySplit, PiecesAreAsLargeAsTheFreeSpaceAllows) {
    const _sg_box_t box{.size = {.width = 10, .height = 6, .num_slices = 4}}; // rows of 40 bytes, slices of 240
    EXPECT_EQ(split(SG_PIXELFORMAT_RGBA8, box, 960).size(), 1u);
    EXPECT_EQ(split(SG_PIXELFORMAT_RGBA8, box, 959).size(), 2u);
    EXPECT_EQ(split(SG_PIXELFORMAT_RGBA8, box, 120).size(), 2u * 4);
    EXPECT_EQ(split(SG_PIXELFORMAT_RGBA8, box, 16).size(), 3u * 6 * 4);
}

TEST(CopySplit, CompressedPiecesStartOnBlocksAndEndAtTheEdge) {
    const _sg_box_t box{.mip_level = 2, .x = 4, .y = 8, .size = {.width = 10, .height = 5, .num_slices = 1}};
    const size_t two_blocks = 16;
    const auto pieces = split(SG_PIXELFORMAT_BC1_RGBA, box, two_blocks);
    std::vector<std::vector<int>> boxes; // each is mip level, x, y, width and height
    for (const _sg_piece_t& piece : pieces) {
        boxes.push_back({piece.box.mip_level, piece.box.x, piece.box.y, piece.box.size.width, piece.box.size.height});
    }
    EXPECT_EQ(boxes, (decltype(boxes){{2, 4, 8, 8, 4}, {2, 12, 8, 2, 4}, {2, 4, 12, 8, 1}, {2, 12, 12, 2, 1}}));
}

TEST(CopySplit, PackedPiecesAreTheUnpaddedRowsForAnyAmountOfFreeSpace) {
    constexpr size_t kRowBytes = 14;
    const _sg_box_t box{.x = 3, .y = 2, .slice = 1, .size = {.width = 7, .height = 3, .num_slices = 2}};
    std::vector<unsigned char> source(256);
    std::iota(source.begin(), source.end(), 0);
    for (const size_t row_pitch : {kRowBytes, kRowBytes + 6}) {
        const _sg_pixels_t pixels{.first = source.data(), .row_pitch = row_pitch, .slice_pitch = 4 * row_pitch};
        std::vector<unsigned char> expected;
        for (const size_t row : {0, 1, 2, 4, 5, 6}) { // row 3 is padding between the slices
            expected.insert(expected.end(), &source[row * row_pitch], &source[row * row_pitch + kRowBytes]);
        }
        for (size_t free_bytes = 2; free_bytes <= expected.size(); free_bytes++) {
            std::vector<unsigned char> packed;
            for (const _sg_piece_t& piece : split(SG_PIXELFORMAT_RG8, box, free_bytes)) {
                ASSERT_LE(piece.size, free_bytes);
                packed.resize(packed.size() + piece.size);
                _sg_pack_piece(SG_PIXELFORMAT_RG8, &piece, &pixels, &packed[packed.size() - piece.size]);
            }
            ASSERT_EQ(packed, expected) << "free bytes " << free_bytes << ", pitch " << row_pitch;
        }
    }
}

} // namespace
