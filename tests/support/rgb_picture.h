// Loads the image files that programs under test have saved. Link _saker_stb.
#pragma once

#include <stb_image.h>

#include <array>
#include <filesystem>
#include <vector>

namespace support {

using Rgb = std::array<int, 3>;

// Converts a colour of the form 0xRRGGBB.
constexpr Rgb to_rgb(unsigned long color) {
    return {static_cast<int>(color >> 16 & 0xFF), static_cast<int>(color >> 8 & 0xFF), static_cast<int>(color & 0xFF)};
}

struct Picture {
    int width = 0;
    int height = 0;
    std::vector<Rgb> pixels;

    [[nodiscard]] const Rgb& at(int x, int y) const { return pixels.at(y * width + x); }
    bool operator==(const Picture&) const = default;
};

// Returns an empty picture if the file cannot be read.
inline Picture load_picture(const std::filesystem::path& path) {
    Picture picture;
    stbi_uc* bytes = stbi_load(path.c_str(), &picture.width, &picture.height, nullptr, STBI_rgb);
    if (!bytes) {
        return {};
    }
    for (int i = 0; i < picture.width * picture.height * STBI_rgb; i += STBI_rgb) {
        picture.pixels.push_back({bytes[i], bytes[i + 1], bytes[i + 2]});
    }
    stbi_image_free(bytes);
    return picture;
}

} // namespace support
