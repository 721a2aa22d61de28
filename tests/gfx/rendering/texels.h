// One known value in each regular encoding, for pixel formats and vertex formats alike.
#pragma once

#include "gfx/rendering/scene.h"

namespace scene {

enum class Encoding { unorm, snorm, uint, sint, real };

struct Texel {
    Bytes bytes;
    Vec4 value; // As a shader reads it: missing colours are 0, and a missing alpha is 1.
    Encoding encoding = Encoding::real;
};

// The channels all differ, and each integer is exact as a float.
Texel regular_texel(Encoding encoding, int bits, int channels);

// Fields of (bits, value), the first one lowest, padded with zeroes to `size` bytes.
Bytes pack_bits(size_t size, std::initializer_list<std::pair<int, int64_t>> fields);

// The one of three programs that fits the encoding.
Program program_for(Encoding encoding, Program real, Program sint, Program uint);

} // namespace scene
