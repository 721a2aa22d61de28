// Making targets and textures, clearing them, and reading pixels and bytes back.
#pragma once

#include "support/readback.h"

#include <gfx.h>

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <ostream>
#include <string>
#include <vector>

namespace support {

// One pixel of an RGBA8 image.
struct Pixel {
    uint8_t r, g, b, a;
    bool operator==(const Pixel&) const = default;
};
std::ostream& operator<<(std::ostream& stream, Pixel pixel);

// In a picture, each goes by its initial, and black by a dot.
inline constexpr Pixel kBlack{0, 0, 0, 255};
inline constexpr Pixel kRed{255, 0, 0, 255};
inline constexpr Pixel kGreen{0, 255, 0, 255};
inline constexpr Pixel kBlue{0, 0, 255, 255};
inline constexpr Pixel kYellow{255, 255, 0, 255};
inline constexpr Pixel kCyan{0, 255, 255, 255};
inline constexpr Pixel kMagenta{255, 0, 255, 255};
inline constexpr Pixel kWhite{255, 255, 255, 255};

using Bytes = std::vector<uint8_t>;
using Pixels = std::vector<Pixel>;
using Vec4 = std::array<float, 4>;

sg_color to_color(Pixel pixel);
Vec4 to_vec4(Pixel pixel);

template <class Container>
sg_range range_of(const Container& items) {
    return {std::data(items), std::size(items) * sizeof(*std::data(items))};
}

template <class Item>
Readback<std::vector<Item>> bytes_as(const Bytes& bytes) {
    std::vector<Item> items(bytes.size() / sizeof(Item));
    std::copy_n(bytes.data(), items.size() * sizeof(Item), reinterpret_cast<uint8_t*>(items.data()));
    return items;
}

// The same bytes for the same seed, with no short period.
Bytes noise(size_t size, uint32_t seed = 1);

// One mip of one layer, face or depth slice.
struct Place {
    int mip = 0;
    int slice = 0;
};

// Adds the usage of a colour attachment, or of a depth-stencil attachment if the format is one of depth.
sg_image make_target(sg_image_desc desc);
sg_image make_target(int width, int height, sg_pixel_format format = SG_PIXELFORMAT_RGBA8);

// An immutable 2D image from a picture as picture() gives it.
sg_image make_texture(const std::string& picture);

sg_view texture_view(sg_image image);
sg_view color_view(sg_image image, Place place = {});
sg_view resolve_view(sg_image image, Place place = {});
sg_view depth_view(sg_image image, Place place = {});
sg_view storage_view(sg_image image, Place place = {});
sg_view storage_view(sg_buffer buffer, int offset = 0);

sg_color_attachment_action clear_to(Pixel color);

// Opens a pass on one colour target. The views that these make last until the library stops.
void begin_clearing(sg_image target, Pixel color = kBlack, Place place = {});
void begin_loading(sg_image target, Place place = {});
void clear(sg_image target, Pixel color, Place place = {});

// A failed read fails the test.
Readback<Bytes> read_bytes(sg_buffer buffer);
Readback<Bytes> read_bytes(sg_image image, int mip = 0); // All slices.
Readback<Pixels> read_pixels(sg_image image, Place place = {});

// Pixels as text: a letter each, '?' for a colour that has none, and '/' between rows. "RG/B." is 2 by 2.
Readback<std::string> picture(const Pixels& pixels, int width);
Readback<std::string> picture(sg_image image, Place place = {});
Pixels pixels_of(const std::string& picture);

// For EXPECT_TRUE. The first names the first byte that differs, where EXPECT_EQ would print too little or too much.
// `actual` is what the device gave: where nothing executes, only its size is compared.
testing::AssertionResult same_bytes(const Bytes& actual, const Bytes& expected);
testing::AssertionResult close_to(const Vec4& actual, const Vec4& expected, float tolerance);

} // namespace support
