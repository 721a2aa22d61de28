// Render targets, textures and readbacks for tests.
#include "support/pixels.h"

#include <algorithm>
#include <cmath>
#include <string_view>

namespace support {
namespace {

constexpr std::string_view kLetters = ".RGBYCMW";
constexpr std::array kLetterColors{kBlack, kRed, kGreen, kBlue, kYellow, kCyan, kMagenta, kWhite};
constexpr uint8_t kUnread = 0xCD; // Fills each destination first, so that a read that writes nothing is noticed.

int mip_size(int size, int mip) {
    return std::max(1, size >> mip);
}

} // namespace

std::ostream& operator<<(std::ostream& stream, Pixel pixel) {
    return stream << "(" << +pixel.r << " " << +pixel.g << " " << +pixel.b << " " << +pixel.a << ")";
}

sg_color to_color(Pixel pixel) {
    return {pixel.r / 255.0f, pixel.g / 255.0f, pixel.b / 255.0f, pixel.a / 255.0f};
}

Vec4 to_vec4(Pixel pixel) {
    const sg_color color = to_color(pixel);
    return {color.r, color.g, color.b, color.a};
}

Bytes noise(size_t size, uint32_t seed) {
    Bytes bytes(size);
    uint8_t* const end = bytes.data() + size;
    for (uint8_t* byte = bytes.data(); byte != end; byte++) {
        seed = seed * 1664525 + 1013904223;
        *byte = static_cast<uint8_t>(seed >> 24);
    }
    return bytes;
}

sg_image make_target(sg_image_desc desc) {
    const bool depth = desc.pixel_format == SG_PIXELFORMAT_DEPTH || desc.pixel_format == SG_PIXELFORMAT_DEPTH_STENCIL;
    if (depth) {
        desc.usage.depth_stencil_attachment = true;
    } else {
        desc.usage.color_attachment = true;
    }
    return sg_make_image(desc);
}

sg_image make_target(int width, int height, sg_pixel_format format) {
    return make_target({.width = width, .height = height, .pixel_format = format});
}

sg_image make_texture(const std::string& picture) {
    const Pixels pixels = pixels_of(picture);
    const int width = static_cast<int>(std::min(picture.find('/'), picture.size()));
    return sg_make_image(
        {.width = width, .height = static_cast<int>(pixels.size()) / width, .data = {{range_of(pixels)}}});
}

sg_view texture_view(sg_image image) {
    return sg_make_view({.texture = {image}});
}

sg_view color_view(sg_image image, Subresource subresource) {
    return sg_make_view({.color_attachment = {image, subresource.mip, subresource.slice}});
}

sg_view resolve_view(sg_image image, Subresource subresource) {
    return sg_make_view({.resolve_attachment = {image, subresource.mip, subresource.slice}});
}

sg_view depth_view(sg_image image, Subresource subresource) {
    return sg_make_view({.depth_stencil_attachment = {image, subresource.mip, subresource.slice}});
}

sg_view storage_view(sg_image image, Subresource subresource) {
    return sg_make_view({.storage_image = {image, subresource.mip, subresource.slice}});
}

sg_view storage_view(sg_buffer buffer, int offset) {
    return sg_make_view({.storage_buffer = {buffer, offset}});
}

sg_color_attachment_action clear_to(Pixel color) {
    return {.load_action = SG_LOADACTION_CLEAR, .clear_value = to_color(color)};
}

void begin_clearing(sg_image target, Pixel color, Subresource subresource) {
    sg_begin_pass(
        {.action = {.colors = {clear_to(color)}}, .attachments = {.colors = {color_view(target, subresource)}}});
}

void begin_loading(sg_image target, Subresource subresource) {
    sg_begin_pass({.action = {.colors = {{.load_action = SG_LOADACTION_LOAD}}},
                   .attachments = {.colors = {color_view(target, subresource)}}});
}

void clear(sg_image target, Pixel color, Subresource subresource) {
    begin_clearing(target, color, subresource);
    sg_end_pass();
}

Readback<Bytes> read_bytes(sg_buffer buffer) {
    Bytes bytes(sg_query_buffer_size(buffer), kUnread);
    EXPECT_TRUE(sgx_read_buffer({buffer}, bytes.data(), bytes.size()));
    return bytes;
}

Readback<Bytes> read_bytes(sg_image image, int mip) {
    if (sg_query_image_state(image) != SG_RESOURCESTATE_VALID) {
        ADD_FAILURE() << "the image to read is not VALID";
        return {};
    }
    const sg_image_desc desc = sg_query_image_desc(image);
    const size_t slices = desc.type == SG_IMAGETYPE_3D ? mip_size(desc.num_slices, mip) : desc.num_slices;
    Bytes bytes(slices *
                    sg_query_surface_pitch(desc.pixel_format, mip_size(desc.width, mip), mip_size(desc.height, mip), 1),
                kUnread);
    EXPECT_TRUE(sgx_read_image({.image = image, .mip_level = mip}, bytes.data(), bytes.size()));
    return bytes;
}

Readback<Pixels> read_pixels(sg_image image, Subresource subresource) {
    const size_t width = mip_size(sg_query_image_width(image), subresource.mip);
    Pixels pixels(width * mip_size(sg_query_image_height(image), subresource.mip),
                  {kUnread, kUnread, kUnread, kUnread});
    EXPECT_TRUE(
        sgx_read_image({.image = image, .mip_level = subresource.mip, .slice = subresource.slice, .num_slices = 1},
                       pixels.data(), range_of(pixels).size));
    return pixels;
}

Readback<std::string> picture(const Pixels& pixels, int width) {
    std::string text;
    for (size_t i = 0; i < pixels.size(); i++) {
        if (i > 0 && i % width == 0) {
            text += '/';
        }
        const auto* found = std::find(kLetterColors.begin(), kLetterColors.end(), pixels[i]);
        text += found == kLetterColors.end() ? '?' : kLetters[found - kLetterColors.begin()];
    }
    return text;
}

Readback<std::string> picture(sg_image image, Subresource subresource) {
    return picture(read_pixels(image, subresource), mip_size(sg_query_image_width(image), subresource.mip));
}

Pixels pixels_of(const std::string& picture) {
    Pixels pixels;
    for (const char letter : picture) {
        if (letter != '/') {
            pixels.push_back(kLetterColors.at(kLetters.find(letter)));
        }
    }
    return pixels;
}

testing::AssertionResult same_bytes(const Bytes& actual, const Bytes& expected) {
    if (actual.size() != expected.size()) {
        return testing::AssertionFailure() << actual.size() << " bytes, not " << expected.size();
    }
    if (!device_executes() || actual == expected) {
        return testing::AssertionSuccess();
    }
    const auto [got, wanted] = std::mismatch(actual.begin(), actual.end(), expected.begin());
    return testing::AssertionFailure() << "byte " << got - actual.begin() << " of " << actual.size() << " is " << +*got
                                       << ", not " << +*wanted;
}

testing::AssertionResult close_to(const Vec4& actual, const Vec4& expected, float tolerance) {
    if (!device_executes()) {
        return testing::AssertionSuccess();
    }
    for (size_t i = 0; i < actual.size(); i++) {
        if (!(std::abs(actual[i] - expected[i]) <= tolerance)) {
            return testing::AssertionFailure() << testing::PrintToString(actual) << " is not within " << tolerance
                                               << " of " << testing::PrintToString(expected);
        }
    }
    return testing::AssertionSuccess();
}

} // namespace support
