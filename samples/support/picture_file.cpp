// Picture files, on stb's decoders and encoder.
#include "picture.h"

#include "run.h"

#include <stb_image.h>
#include <stb_image_write.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <string_view>

namespace {

using namespace std::string_view_literals;

constexpr int kChannels = 4;
constexpr int kAlpha = 3;
constexpr uint32_t kUpright = 1;

// Bytes past the end count as zero.
uint32_t read_number(std::string_view bytes, size_t offset, size_t size, bool big_endian) {
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++) {
        const size_t place = offset + (big_endian ? i : size - 1 - i);
        number = number << 8 | (place < bytes.size() ? static_cast<uint8_t>(bytes[place]) : 0);
    }
    return number;
}

// Exif data is a TIFF header and a directory of 12-byte entries.
uint32_t orientation_in_exif(std::string_view tiff) {
    constexpr uint32_t kOrientationTag = 0x112;
    constexpr size_t kEntrySize = 12;
    const bool big_endian = tiff.starts_with("MM");
    const size_t directory = read_number(tiff, 4, 4, big_endian);
    for (size_t i = 0; i < read_number(tiff, directory, 2, big_endian); i++) {
        const size_t entry = directory + 2 + i * kEntrySize;
        if (read_number(tiff, entry, 2, big_endian) == kOrientationTag) {
            return read_number(tiff, entry + 8, 2, big_endian);
        }
    }
    return kUpright;
}

// Cameras store a JPEG as the sensor saw it, and say in one of its first segments how they were held.
uint32_t read_orientation(std::FILE* file) {
    static char buffer[1 << 17];
    std::rewind(file);
    const std::string_view head(buffer, std::fread(buffer, 1, sizeof buffer, file));
    constexpr std::string_view kExif = "Exif\0\0"sv;
    for (size_t at = 2; head.starts_with("\xff\xd8") && at + 4 <= head.size() && head[at] == '\xff';) {
        const std::string_view contents = head.substr(at + 4);
        if (head[at + 1] == '\xe1' && contents.starts_with(kExif)) {
            return orientation_in_exif(contents.substr(kExif.size()));
        }
        at += 2 + read_number(head, at + 2, 2, true);
    }
    return kUpright;
}

// Frees `stored`, unless it is the result.
picture turn_upright(picture stored, uint32_t orientation) {
    struct Turn {
        bool transpose, reverse_columns, reverse_rows;
    };
    constexpr Turn kTurns[] = {{0, 1, 0}, {0, 1, 1}, {0, 0, 1}, {1, 0, 0}, {1, 0, 1}, {1, 1, 1}, {1, 1, 0}}; // 2 to 8
    if (orientation <= kUpright || orientation > kUpright + std::size(kTurns)) {
        return stored;
    }
    const Turn turn = kTurns[orientation - kUpright - 1];
    const picture upright =
        turn.transpose ? picture_blank(stored.height, stored.width) : picture_blank(stored.width, stored.height);
    for (int row = 0; row < stored.height; row++) {
        for (int column = 0; column < stored.width; column++) {
            const int x = turn.reverse_columns ? stored.width - 1 - column : column;
            const int y = turn.reverse_rows ? stored.height - 1 - row : row;
            upright.pixels[turn.transpose ? x * upright.width + y : y * upright.width + x] =
                stored.pixels[row * stored.width + column];
        }
    }
    picture_free(stored);
    return upright;
}

void premultiply(uint8_t* bytes, size_t size) {
    for (uint8_t* pixel = bytes; pixel < bytes + size; pixel += kChannels) {
        for (int channel = 0; channel < kAlpha && pixel[kAlpha] != UINT8_MAX; channel++) {
            pixel[channel] = (pixel[channel] * pixel[kAlpha] + UINT8_MAX / 2) / UINT8_MAX;
        }
    }
}

} // namespace

picture picture_load(const char* path) {
    std::FILE* file = std::fopen(path, "rb");
    if (!file) {
        sample_fail("cannot open '%s': %s", path, std::strerror(errno));
    }
    picture stored{};
    stbi_uc* bytes = stbi_load_from_file(file, &stored.width, &stored.height, nullptr, kChannels);
    if (!bytes || stored.width < 1 || stored.height < 1) {
        const char* reason = std::ferror(file) ? std::strerror(errno) : stbi_failure_reason();
        sample_fail("cannot read '%s' as a PNG or JPEG picture: %s", path,
                    reason && *reason ? reason : "it is damaged");
    }
    stored.pixels = reinterpret_cast<uint32_t*>(bytes);
    premultiply(bytes, picture_bytes(stored).size);
    const uint32_t orientation = read_orientation(file);
    std::fclose(file);
    return turn_upright(stored, orientation);
}

void picture_save(picture source, const char* path) {
    std::FILE* file = std::fopen(path, "wb");
    const auto write = [](void* stream, void* bytes, int size) {
        std::fwrite(bytes, 1, size, static_cast<std::FILE*>(stream));
    };
    if (!file || !stbi_write_png_to_func(write, file, source.width, source.height, kChannels, source.pixels, 0) ||
        std::ferror(file) || std::fclose(file) != 0) {
        sample_fail("cannot write '%s': %s", path, std::strerror(errno));
    }
}
