// Samples ETC2, EAC and ASTC blocks whose texels differ from their neighbours. The tests encode each block and compute
// the expected texels by the Khronos Data Format Specification. SwiftShader is the only driver in the suite that both
// supports these formats and executes commands.
#include "gfx/rendering/texels.h"

namespace scene {
namespace {

class MobileFormats : public GfxTest {
protected:
    static constexpr int kSide = 4;

    // Uploads a texture of 2x2 blocks, and compares each texel of `block` with `expected`. The block comes last, so
    // that a wrong row pitch or block size changes the result.
    static void expect_texels(sg_pixel_format format, const Bytes& block,
                              const std::function<Vec4(int x, int y)>& expected, float tolerance) {
        ASSERT_TRUE(sg_query_pixelformat(format).sample);
        Bytes bytes(3 * block.size());
        bytes.insert(bytes.end(), block.begin(), block.end());
        const sg_view texture = texture_view(sg_make_image(
            {.width = 2 * kSide, .height = 2 * kSide, .pixel_format = format, .data = {{range_of(bytes)}}}));
        const Probe probe(probe_2d_shader_desc);
        const auto centre = [](int texel) { return (static_cast<float>(kSide + texel) + 0.5f) / (2 * kSide); };
        for (int y = 0; y < kSide; y++) {
            for (int x = 0; x < kSide; x++) {
                EXPECT_TRUE(close_to(probe.sample(texture, {centre(x), centre(y)}), expected(x, y), tolerance))
                    << "texel " << x << ", " << y;
            }
        }
    }

    static Bytes big_endian(uint64_t word) {
        Bytes bytes;
        for (int shift = 56; shift >= 0; shift -= 8) {
            bytes.push_back(static_cast<uint8_t>(word >> shift));
        }
        return bytes;
    }

    const VkPhysicalDeviceFeatures& features = TestDevice::shared().core.features;
};

TEST_F(MobileFormats, Etc2TexelsAreTheirSubblocksColourPlusTheirModifier) {
    if (!features.textureCompressionETC2) {
        GTEST_SKIP() << "the device has no ETC2 formats";
    }
    // Differential mode, not flipped. The left subblock has table 2, and the right one table 4.
    constexpr int kBase[2][3] = {{20, 10, 16}, {20 + 2, 10 - 1, 16 + 3}};
    constexpr int kModifiers[2][4] = {{9, 29, -9, -29}, {18, 60, -18, -60}};
    const auto index = [](int x, int y) { return (x + 3 * y) % 4; };
    uint64_t word = uint64_t{(20U << 3 | 2) << 24 | (10 << 3 | 7) << 16 | (16 << 3 | 3) << 8 | 2 << 5 | 4 << 2 | 2}
                    << 32;
    for (int i = 0; i < kSide * kSide; i++) {
        const uint64_t bits = index(i / kSide, i % kSide);
        word |= (bits >> 1) << (16 + i) | (bits & 1) << i;
    }

    const auto texel = [&](int x, int y) {
        Vec4 color{0, 0, 0, 1};
        for (int i = 0; i < 3; i++) {
            const int subblock = x / 2, base = kBase[subblock][i];
            color[i] = static_cast<float>((base << 3 | base >> 2) + kModifiers[subblock][index(x, y)]) / 255;
        }
        return color;
    };
    expect_texels(SG_PIXELFORMAT_ETC2_RGB8, big_endian(word), texel, 0.002f);
}

TEST_F(MobileFormats, EacTexelsAreTheBaseValuePlusTheirModifier) {
    if (!features.textureCompressionETC2) {
        GTEST_SKIP() << "the device has no EAC formats";
    }
    constexpr int kBase = 120, kMultiplier = 5;
    constexpr int kTableZero[] = {-3, -6, -9, -15, 2, 5, 8, 14};
    const auto index = [](int x, int y) { return (x + 3 * y) % 8; };
    uint64_t word = kBase << 8 | kMultiplier << 4;
    for (int i = 0; i < kSide * kSide; i++) {
        word = word << 3 | index(i / kSide, i % kSide);
    }

    const auto texel = [&](int x, int y) {
        return Vec4{static_cast<float>(kBase * 8 + 4 + kTableZero[index(x, y)] * kMultiplier * 8) / 2047, 0, 0, 1};
    };
    expect_texels(SG_PIXELFORMAT_EAC_R11, big_endian(word), texel, 0.002f);
}

TEST_F(MobileFormats, AstcTexelsInterpolateTheEndpointsByTheirWeight) {
    if (!features.textureCompressionASTC_LDR) {
        GTEST_SKIP() << "the device has no ASTC formats";
    }
    // 4 by 4 weights of two bits, one partition, and direct RGB endpoints of eight bits.
    constexpr int kBlockMode = 0x42, kDirectRgb = 8;
    constexpr int kEnds[3][2] = {{10, 250}, {200, 40}, {60, 160}};
    constexpr int kWeights[] = {0, 21, 43, 64};
    const auto index = [](int x, int y) { return (x + 3 * y) % 4; };
    // clang-format off
    Bytes block = pack_bits(16, {{11, kBlockMode}, {2, 0}, {4, kDirectRgb}, {8, kEnds[0][0]}, {8, kEnds[0][1]},
                                 {8, kEnds[1][0]}, {8, kEnds[1][1]}, {8, kEnds[2][0]}, {8, kEnds[2][1]}});
    // clang-format on
    // The weights are stored in reverse, starting at the block's last bit.
    for (int bit = 0; bit < 2 * kSide * kSide; bit++) {
        const int weight = index(bit / 2 % kSide, bit / 2 / kSide), position = 127 - bit;
        block[position / 8] |= (weight >> bit % 2 & 1) << position % 8;
    }

    const auto texel = [&](int x, int y) {
        const int weight = kWeights[index(x, y)];
        Vec4 color{0, 0, 0, 1};
        for (int i = 0; i < 3; i++) {
            color[i] = static_cast<float>(kEnds[i][0] * (64 - weight) + kEnds[i][1] * weight) / (64 * 255);
        }
        return color;
    };
    expect_texels(SG_PIXELFORMAT_ASTC_4x4_RGBA, block, texel, 0.005f);
}

} // namespace
} // namespace scene
