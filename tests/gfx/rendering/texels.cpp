// Encodes the known texel values by the conversion rules of the Vulkan specification.
#include "gfx/rendering/texels.h"

#include <bit>

namespace scene {

Texel regular_texel(Encoding encoding, int bits, int channels) {
    constexpr int64_t kUnsigned[] = {53, 103, 153, 203};
    constexpr int64_t kSigned[] = {-100, 50, -25, 125};
    constexpr float kReals[] = {0.5f, -2, 0.25f, 1.5f};
    constexpr int64_t kHalves[] = {0x3800, 0xC000, 0x3400, 0x3E00};

    const bool is_signed = encoding == Encoding::snorm || encoding == Encoding::sint;
    const bool normalised = encoding == Encoding::unorm || encoding == Encoding::snorm;
    const auto largest = static_cast<float>((int64_t{1} << (is_signed ? bits - 1 : bits)) - 1);
    Texel texel{.value = {0, 0, 0, 1}, .encoding = encoding};
    for (int i = 0; i < channels; i++) {
        int64_t stored = (is_signed ? kSigned[i] : kUnsigned[i]) * (int64_t{1} << (bits - 8));
        texel.value[i] = static_cast<float>(stored) / (normalised ? largest : 1);
        if (encoding == Encoding::real) {
            stored = bits == 16 ? kHalves[i] : std::bit_cast<uint32_t>(kReals[i]);
            texel.value[i] = kReals[i];
        }
        for (const uint8_t byte : pack_bits(bits / 8, {{bits, stored}})) {
            texel.bytes.push_back(byte);
        }
    }
    return texel;
}

Bytes pack_bits(size_t size, std::initializer_list<std::pair<int, int64_t>> fields) {
    Bytes bytes(size);
    size_t position = 0;
    for (const auto& [bits, value] : fields) {
        for (int bit = 0; bit < bits; bit++, position++) {
            bytes.at(position / 8) |= (value >> bit & 1) << position % 8;
        }
    }
    return bytes;
}

Program program_for(Encoding encoding, Program real, Program sint, Program uint) {
    return encoding == Encoding::sint ? sint : encoding == Encoding::uint ? uint : real;
}

} // namespace scene
