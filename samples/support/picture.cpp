// Pictures in memory: painting them, and moving them to and from the GPU.
#include "picture.h"

#include "color.h"
#include "run.h"

#include <stb_perlin.h>

#include <algorithm>
#include <cstdlib>
#include <vector>

namespace {

constexpr int kChannels = 4;
constexpr int kAlpha = 3;

uint8_t* pixel_at(picture source, int x, int y) {
    const size_t row = std::min(y, source.height - 1);
    return reinterpret_cast<uint8_t*>(&source.pixels[row * source.width + std::min(x, source.width - 1)]);
}

picture halve(picture source) {
    const picture half = picture_blank(std::max(source.width / 2, 1), std::max(source.height / 2, 1));
    for (int y = 0; y < half.height; y++) {
        for (int x = 0; x < half.width; x++) {
            const uint8_t* square[] = {pixel_at(source, 2 * x, 2 * y), pixel_at(source, 2 * x + 1, 2 * y),
                                       pixel_at(source, 2 * x, 2 * y + 1), pixel_at(source, 2 * x + 1, 2 * y + 1)};
            uint8_t* mean = pixel_at(half, x, y);
            for (int channel = 0; channel < kChannels; channel++) {
                mean[channel] =
                    (square[0][channel] + square[1][channel] + square[2][channel] + square[3][channel] + 2) / 4;
            }
        }
    }
    return half;
}

// The distance from the centre to the edge of an eight-pointed star made of two squares, as a scale of that star.
float star_size(float x, float y) {
    const float upright = fmaxf(fabsf(x), fabsf(y));
    const float turned = (fabsf(x) + fabsf(y)) / sqrtf(2);
    return fminf(upright, turned);
}

} // namespace

picture picture_blank(int width, int height) {
    void* pixels = std::calloc(static_cast<size_t>(width) * height, kChannels);
    if (!pixels) {
        sample_fail("no memory for a picture of %dx%d", width, height);
    }
    return {width, height, static_cast<uint32_t*>(pixels)};
}

picture picture_paint(int width, int height, vec3 (*paint)(float u, float v)) {
    const picture painted = picture_blank(width, height);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            painted.pixels[y * width + x] = color_pack(paint((x + 0.5f) / width, (y + 0.5f) / height));
        }
    }
    return painted;
}

picture picture_from_swapchain(int width, int height) {
    const picture shot = picture_blank(width, height);
    const sgx_image_region whole_window{.swapchain = true};
    if (!sgx_read_image(&whole_window, shot.pixels, picture_bytes(shot).size)) {
        sample_fail("cannot read the window's picture");
    }

    const sg_pixel_format format = sg_query_desc().environment.defaults.color_format;
    const bool blue_first = format == SG_PIXELFORMAT_BGRA8 || format == SG_PIXELFORMAT_SBGR8A8;
    for (int i = 0; i < shot.width * shot.height; i++) {
        uint8_t* pixel = reinterpret_cast<uint8_t*>(&shot.pixels[i]);
        if (blue_first) {
            std::swap(pixel[0], pixel[2]);
        }
        pixel[kAlpha] = UINT8_MAX; // the window is opaque, whatever blending left here
    }
    return shot;
}

sg_range picture_bytes(picture source) {
    return {source.pixels, static_cast<size_t>(source.width) * source.height * kChannels};
}

void picture_free(picture source) {
    std::free(source.pixels);
}

sg_view picture_into_texture(picture source) {
    std::vector<picture> levels{source};
    while (levels.back().width > 1 || levels.back().height > 1) {
        levels.push_back(halve(levels.back()));
    }

    const int limit = std::min(sg_query_limits().max_image_size_2d, 1 << (SG_MAX_MIPMAPS - 1));
    sg_image_desc desc{};
    for (const picture& level : levels) {
        if (level.width <= limit && level.height <= limit) {
            desc.width = std::max(desc.width, level.width);
            desc.height = std::max(desc.height, level.height);
            desc.data.mip_levels[desc.num_mipmaps++] = picture_bytes(level);
        }
    }
    const sg_image image = sg_make_image(desc);
    std::for_each(levels.begin(), levels.end(), picture_free);
    return sg_make_view({.texture = {.image = image}});
}

vec3 paint_tile(float u, float v) {
    struct Band {
        float size;
        uint32_t color;
    };
    static const Band centre_bands[] = {{0.300f, COLOR_CREAM}, {0.280f, COLOR_TEAL},  {0.215f, COLOR_CREAM},
                                        {0.200f, COLOR_CORAL}, {0.130f, COLOR_CREAM}, {0.115f, COLOR_AMBER},
                                        {0.045f, COLOR_OCEAN}};
    static const Band corner_bands[] = {{0.190f, COLOR_CREAM}, {0.175f, COLOR_AMBER}, {0.105f, COLOR_CORAL}};
    constexpr float kSoftness = 0.0015f;

    vec3 color = rgb(COLOR_OCEAN);
    const auto paint_star = [&](const auto& bands, float size) {
        for (const Band& band : bands) {
            if (size < band.size + kSoftness) {
                color = mix(color, rgb(band.color), smoothstep(kSoftness, -kSoftness, size - band.size));
            }
        }
    };
    paint_star(centre_bands, star_size(u - 0.5f, v - 0.5f));
    paint_star(corner_bands, star_size(u - roundf(u), v - roundf(v)));
    return color;
}

float fractal_noise(float x, float y, float z) {
    constexpr int kOctaves = 4;
    return stb_perlin_fbm_noise3(x, y, z, 2.0f, 0.5f, kOctaves);
}

sg_sampler smooth_sampler(sg_wrap wrap) {
    return sg_make_sampler({.min_filter = SG_FILTER_LINEAR,
                            .mag_filter = SG_FILTER_LINEAR,
                            .mipmap_filter = SG_FILTER_LINEAR,
                            .wrap_u = wrap,
                            .wrap_v = wrap,
                            .wrap_w = wrap});
}
