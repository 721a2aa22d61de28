// The textures that the renderer creates for Dear ImGui, and their ImTextureID. This header is private.
#pragma once

#include "../gfx.hpp"
#include "version.hpp"

#include <bit>

namespace saker::detail::imgui {

// The contents of an ImTextureID, which is a pointer or an integer depending on the ImGui release.
struct Texture {
    sg_view view;
    sg_sampler sampler;
};
static_assert(sizeof(Texture) == sizeof(ImTextureID), "ImTextureID must have 64 bits");

struct OwnedTexture {
    Image image;
    View view;

    [[nodiscard]] ImTextureID id() const { return std::bit_cast<ImTextureID>(Texture{.view = view, .sampler = {}}); }
};

// Creates an RGBA8 texture from tightly packed pixels. A failure is logged, and leaves the view empty or FAILED.
inline OwnedTexture make_rgba_texture(int width, int height, const void* pixels) {
    sg_image_desc image{};
    image.width = width;
    image.height = height;
    image.pixel_format = SG_PIXELFORMAT_RGBA8;
    image.data.mip_levels[0] = {pixels, static_cast<size_t>(width) * static_cast<size_t>(height) * sizeof(ImU32)};
    image.label = "imgui fonts";

    OwnedTexture texture;
    texture.image = make_image(image);
    if (texture.image) {
        sg_view_desc view{};
        view.texture.image = texture.image;
        view.label = image.label;
        texture.view = make_view(view);
    }
    return texture;
}

} // namespace saker::detail::imgui
