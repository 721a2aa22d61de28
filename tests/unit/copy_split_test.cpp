#include "gfx/vk/staging/copy_split.h"

#include <gtest/gtest.h>

#include <numeric>
#include <vector>

namespace {

std::vector<_sg_piece_t> split(sg_pixel_format format, const _sg_box_t& box, size_t room) {
    std::vector<_sg_piece_t> pieces;
    for (_sg_splitter_t splitter = _sg_splitter_begin(format, &box); !_sg_splitter_is_done(&splitter);) {
        pieces.push_back(_sg_splitter_next(&splitter, room));
    }
    return pieces;
}

TEST(CopySplit, PiecesAreAsLargeAsTheRoomAllows) {
    const _sg_box_t box{0, 0, 0, 0, {10, 6, 4}}; // rows of 40 bytes, slices of 240
    EXPECT_EQ(split(SG_PIXELFORMAT_RGBA8, box, 960).size(), 1u);
    EXPECT_EQ(split(SG_PIXELFORMAT_RGBA8, box, 959).size(), 2u);
    EXPECT_EQ(split(SG_PIXELFORMAT_RGBA8, box, 120).size(), 2u * 4);
    EXPECT_EQ(split(SG_PIXELFORMAT_RGBA8, box, 16).size(), 3u * 6 * 4);
}

TEST(CopySplit, CompressedPiecesStartOnBlocksAndEndAtTheEdge) {
    const auto pieces = split(SG_PIXELFORMAT_BC1_RGBA, {2, 4, 8, 0, {10, 5, 1}}, 16);
    std::vector<std::vector<int>> boxes;
    for (const _sg_piece_t& piece : pieces) {
        boxes.push_back({piece.box.mip_level, piece.box.x, piece.box.y, piece.box.size.width, piece.box.size.height});
    }
    EXPECT_EQ(boxes, (decltype(boxes){{2, 4, 8, 8, 4}, {2, 12, 8, 2, 4}, {2, 4, 12, 8, 1}, {2, 12, 12, 2, 1}}));
}

TEST(CopySplit, PackedPiecesAreTheRowsWithoutPaddingForAnyRoom) {
    constexpr size_t kRowBytes = 14;
    const _sg_box_t box{0, 3, 2, 1, {7, 3, 2}};
    std::vector<unsigned char> source(256);
    std::iota(source.begin(), source.end(), 0);
    for (const size_t row_pitch : {kRowBytes, kRowBytes + 6}) {
        const _sg_pixels_t pixels{source.data(), row_pitch, 4 * row_pitch};
        std::vector<unsigned char> expected;
        for (const size_t row : {0, 1, 2, 4, 5, 6}) {
            expected.insert(expected.end(), &source[row * row_pitch], &source[row * row_pitch + kRowBytes]);
        }
        for (size_t room = 2; room <= expected.size(); room++) {
            std::vector<unsigned char> packed;
            for (const _sg_piece_t& piece : split(SG_PIXELFORMAT_RG8, box, room)) {
                ASSERT_LE(piece.size, room);
                packed.resize(packed.size() + piece.size);
                _sg_pack_piece(SG_PIXELFORMAT_RG8, &piece, &pixels, &packed[packed.size() - piece.size]);
            }
            ASSERT_EQ(packed, expected) << "room " << room << ", pitch " << row_pitch;
        }
    }
}

} // namespace
