// Known texel values with their encoded bytes, for the tests of pixel formats and vertex formats.
#pragma once

#include "gfx/rendering/scene.h"

namespace scene {

// The numeric format of a channel. `real` is floating point.
enum class Encoding { unorm, snorm, uint, sint, real };

struct Texel {
    Bytes bytes;
    Vec4 value; // The value that a shader reads. Missing colour channels are 0, and a missing alpha is 1.
    Encoding encoding = Encoding::real;
};

// Returns a texel of a format whose channels all have the same size. Each channel has a different value, and integer
// values are exactly representable as floats.
Texel regular_texel(Encoding encoding, int bits, int channels);

// Packs (bit count, value) pairs, starting at the least significant bit, and pads the result with zeroes to `size`
// bytes.
Bytes pack_bits(size_t size, std::initializer_list<std::pair<int, int64_t>> fields);

// Returns `sint` or `uint` for those integer encodings, and `real` for all others.
Program program_for(Encoding encoding, Program real, Program sint, Program uint);

} // namespace scene
