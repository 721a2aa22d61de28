#include "texture.h"

#include "fault.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace viewer {
namespace {

constexpr int kChannels = 4;
constexpr int kAlpha = 3;
constexpr uint32_t kAnisotropy = 8;

// Averages pairs of neighbours along each side that is beyond the limit. A gamma of 2.2 stands in for sRGB's curve.
Bitmap halve(const Bitmap& source, int limit) {
    const int step_x = source.width > limit ? 2 : 1;
    const int step_y = source.height > limit ? 2 : 1;
    Bitmap half{.width = source.width / step_x, .height = source.height / step_y, .srgb = source.srgb};
    half.rgba.reserve(static_cast<size_t>(half.width) * half.height * kChannels);
    const size_t pitch = static_cast<size_t>(source.width) * kChannels;
    const size_t right = static_cast<size_t>(step_x - 1) * kChannels;
    const size_t below = (step_y - 1) * pitch;
    for (size_t y = 0; y < static_cast<size_t>(half.height); y++) {
        for (size_t x = 0; x < static_cast<size_t>(half.width); x++) {
            for (int channel = 0; channel < kChannels; channel++) {
                const uint8_t* corner = &source.rgba[y * step_y * pitch + x * step_x * kChannels + channel];
                const float gamma = source.srgb && channel != kAlpha ? 2.2f : 1.0f;
                const auto light = [&](size_t offset) { return std::pow(static_cast<float>(corner[offset]), gamma); };
                const float mean = (light(0) + light(right) + light(below) + light(right + below)) / 4;
                half.rgba.push_back(static_cast<uint8_t>(std::lround(std::pow(mean, 1 / gamma))));
            }
        }
    }
    return half;
}

} // namespace

Texture make_texture(const Bitmap& bitmap) {
    const int limit = std::min(sg_query_limits().max_image_size_2d, 1 << (SG_MAX_MIPMAPS - 1));
    const int longer_side = std::max(bitmap.width, bitmap.height);
    if (longer_side > limit) {
        return make_texture(halve(bitmap, limit));
    }

    // Blits between sRGB mips average in linear light.
    saker::Image image =
        saker::make_image({.usage = {.write_unsealed = true},
                           .width = bitmap.width,
                           .height = bitmap.height,
                           .num_mipmaps = static_cast<int>(std::bit_width(static_cast<unsigned>(longer_side))),
                           .pixel_format = bitmap.srgb ? SG_PIXELFORMAT_SRGB8A8 : SG_PIXELFORMAT_RGBA8,
                           .label = "material texture"});
    if (sg_query_image_state(image) != SG_RESOURCESTATE_UNSEALED) {
        fail("the GPU has no room for its textures");
    }
    sg_write_image_unsealed({.src = {.data = saker::range(bitmap.rgba)}, .dst = {.image = image}});
    sg_seal_image(image);
    sgx_generate_mipmaps(image);
    saker::View view = saker::make_view({.texture = {.image = image}});
    return {std::move(image), std::move(view)};
}

saker::Sampler make_sampler(const Sampling& sampling) {
    // Stays on mip 0, while the choice between the two filters still works.
    constexpr float kFirstMipOnly = 0.25f;
    const bool smooth = sampling.mipmaps && sampling.min_filter == SG_FILTER_LINEAR &&
                        sampling.mag_filter == SG_FILTER_LINEAR && sampling.mipmap_filter == SG_FILTER_LINEAR;
    return saker::make_sampler({.min_filter = sampling.min_filter,
                                .mag_filter = sampling.mag_filter,
                                .mipmap_filter = sampling.mipmaps ? sampling.mipmap_filter : SG_FILTER_NEAREST,
                                .wrap_u = sampling.wrap_u,
                                .wrap_v = sampling.wrap_v,
                                .max_lod = sampling.mipmaps ? 0 : kFirstMipOnly,
                                .max_anisotropy = smooth ? kAnisotropy : 1});
}

} // namespace viewer
