// The draw workloads: small triangles in one pass, with a 64-byte block set once. Each is measured from the first draw
// through the end of the pass, and then its picture is checked.
#pragma once

#include "bench.h"

#include <array>
#include <cstring>

namespace bench {

enum class Change {
    uniform,  // a new 16-byte uniform for each draw
    texture,  // and a new texture
    vertices, // instead, 48 bytes of vertices appended and bound
};
inline constexpr std::pair<Change, const char*> kChanges[] = {
    {Change::uniform, "uniform"}, {Change::texture, "texture"}, {Change::vertices, "append"}};

using Vec4 = std::array<float, 4>;
using Triangle = std::array<Vec4, 3>;
using Picture = std::vector<uint32_t>;

inline constexpr int kDraws = 15000;
inline constexpr int kSide = 64; // of the target
inline constexpr int kTextures = 64;
inline constexpr std::array<float, 16> kIdentity = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

// Covers the centre of the leftmost pixel of a row in the middle, and no other.
inline constexpr float kPixel = 2.0f / kSide;
inline constexpr Triangle kTriangle = {{{-1, 0, 0, 1}, {-1 + 1.4f * kPixel, 0, 0, 1}, {-1, 1.4f * kPixel, 0, 1}}};

// What the draws are given, made ahead. Draw i goes to column i % kSide, with texture i % kTextures.
struct Inputs {
    Inputs() {
        for (int i = 0; i < kSide; i++) {
            shifts[i] = {static_cast<float>(i) * kPixel, 0, 0, 0};
            triangles[i] = kTriangle;
            for (Vec4& corner : triangles[i]) {
                corner[0] += shifts[i][0];
            }
        }
    }
    std::array<Vec4, kSide> shifts{};
    std::array<Triangle, kSide> triangles{};
};

inline uint32_t texel_of(int texture) {
    return 0xFF000001u + static_cast<uint32_t>(texture);
}

// On a target cleared to zero, each column has one pixel, in its texture's colour.
inline void check_picture(const Picture& picture, Change change) {
    for (int x = 0; x < kSide; x++) {
        uint64_t sum = 0;
        for (int y = 0; y < kSide; y++) {
            sum += picture[y * kSide + x];
        }
        require(sum == texel_of(change == Change::texture ? x % kTextures : 0), "the draws gave a wrong picture");
    }
}

void run_draws_by_hand(const Library& library);

} // namespace bench
