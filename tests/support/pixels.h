// Helpers that create render targets and textures, clear them, and read pixels and bytes back.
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

// picture() writes each of these colours as its initial letter, and black as a dot.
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

// Returns pseudo-random bytes that depend only on `seed` and have no short period.
Bytes noise(size_t size, uint32_t seed = 1);

// One mip level of one array layer, cube face or depth slice.
struct Subresource {
    int mip = 0;
    int slice = 0;
};

// Creates an image with colour attachment usage, or with depth-stencil attachment usage for a depth format.
sg_image make_target(sg_image_desc desc);
sg_image make_target(int width, int height, sg_pixel_format format = SG_PIXELFORMAT_RGBA8);

// Creates an immutable 2D image from text in the notation of picture().
sg_image make_texture(const std::string& picture);

sg_view texture_view(sg_image image);
sg_view color_view(sg_image image, Subresource subresource = {});
sg_view resolve_view(sg_image image, Subresource subresource = {});
sg_view depth_view(sg_image image, Subresource subresource = {});
sg_view storage_view(sg_image image, Subresource subresource = {});
sg_view storage_view(sg_buffer buffer, int offset = 0);

sg_color_attachment_action clear_to(Pixel color);

// The first two begin a pass on one colour target; clear() also ends it. The views they create live until sg_shutdown.
void begin_clearing(sg_image target, Pixel color = kBlack, Subresource subresource = {});
void begin_loading(sg_image target, Subresource subresource = {});
void clear(sg_image target, Pixel color, Subresource subresource = {});

// A failed read fails the test.
Readback<Bytes> read_bytes(sg_buffer buffer);
Readback<Bytes> read_bytes(sg_image image, int mip = 0); // All slices.
Readback<Pixels> read_pixels(sg_image image, Subresource subresource = {});

// Returns pixels as text: one letter per pixel, '?' for a colour without a letter, and '/' between rows. For example,
// "RG/B." is a 2x2 image. pixels_of() is the inverse.
Readback<std::string> picture(const Pixels& pixels, int width);
Readback<std::string> picture(sg_image image, Subresource subresource = {});
Pixels pixels_of(const std::string& picture);

// Comparisons for EXPECT_TRUE. same_bytes reports the first byte that differs, which EXPECT_EQ does not.
// `actual` is the device's result. On a driver that executes nothing, only its size is compared.
testing::AssertionResult same_bytes(const Bytes& actual, const Bytes& expected);
testing::AssertionResult close_to(const Vec4& actual, const Vec4& expected, float tolerance);

} // namespace support
