// The texture protocol of Dear ImGui 1.92 (ImGuiBackendFlags_RendererHasTextures), in which ImGui asks the renderer to
// create, update and destroy textures as it rasterises glyphs. This header is private.
//
// A texture belongs to the renderer that created it, but contexts that share an atlas all use it. Any renderer that
// finds a texture gone, with its owner or with sg_shutdown, creates it again from ImGui's copy of the pixels.
#pragma once

#include "clear_tex_data.hpp"
#include "texture.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

namespace saker::detail::imgui {

#ifdef IMGUI_HAS_TEXTURES

class DynamicTextures {
public:
    // Announces the protocol to the current context, which must outlive this object.
    DynamicTextures() {
        io_.BackendFlags |= ImGuiBackendFlags_RendererHasTextures;
        platform_.Renderer_TextureMaxWidth = sg_query_limits().max_image_size_2d;
        platform_.Renderer_TextureMaxHeight = sg_query_limits().max_image_size_2d;
        clear_tex_data_.emplace();
    }

    DynamicTextures(const DynamicTextures&) = delete;
    DynamicTextures& operator=(const DynamicTextures&) = delete;

    ~DynamicTextures() {
        // This may rebuild the atlas, which must still see the back end's flag.
        clear_tex_data_.reset();
        // ImGuiPlatformIO::Textures may point to freed textures until this context ends its next frame.
        for (ImTextureData* texture : io_.Fonts->TexList) {
            if (owns(*texture)) {
                mark_destroyed(*texture);
            }
        }
        io_.BackendFlags &= ~ImGuiBackendFlags_RendererHasTextures;
        platform_.Renderer_TextureMaxWidth = 0;
        platform_.Renderer_TextureMaxHeight = 0;
    }

    void new_frame() { clear_tex_data_->allow(); }

    // Carries out the frame's texture requests. Inside a render pass, the writes take effect before the pass begins.
    // That is safe for its earlier draws, because ImGui updates only texels that it has never used.
    void update(const ImDrawData& data) {
        if (!data.Textures) {
            return;
        }
        if (setup_id_ != sgx_query_setup_id()) {
            owned_.clear();
            setup_id_ = sgx_query_setup_id();
        }
        for (ImTextureData* texture : *data.Textures) {
            serve(*texture);
        }
        std::erase_if(owned_, [](const OwnedTexture& texture) { return !exists(texture.view); });
    }

private:
    static bool exists(sg_view view) { return sg_query_view_state(view) != SG_RESOURCESTATE_INVALID; }

    static sg_view view_of(const ImTextureData& texture) { return std::bit_cast<Texture>(texture.GetTexID()).view; }

    // Handles repeat after a new sg_setup, so a texture's BackendUserData records the setup that its handle is from.
    [[nodiscard]] void* setup_tag() const { return std::bit_cast<void*>(static_cast<uintptr_t>(setup_id_)); }

    [[nodiscard]] bool owns(const ImTextureData& texture) const {
        const auto has_its_id = [&](const OwnedTexture& owned) { return owned.id() == texture.GetTexID(); };
        return texture.BackendUserData == setup_tag() && std::ranges::any_of(owned_, has_its_id);
    }

    static void mark_destroyed(ImTextureData& texture) {
        texture.SetTexID(ImTextureID_Invalid);
        texture.BackendUserData = nullptr;
        texture.SetStatus(ImTextureStatus_Destroyed);
    }

    // Returns a rectangle of the texture as tightly packed RGBA8. An Alpha8 texel becomes white with that alpha.
    static std::vector<uint8_t> rgba_pixels(ImTextureData& texture, int left, int top, int width, int height) {
        const size_t row_size = static_cast<size_t>(width) * sizeof(ImU32);
        std::vector<uint8_t> pixels(row_size * static_cast<size_t>(height), UINT8_MAX);
        for (int y = 0; y < height; y++) {
            const auto* source = static_cast<const uint8_t*>(texture.GetPixelsAt(left, top + y));
            uint8_t* row = pixels.data() + static_cast<size_t>(y) * row_size;
            if (texture.Format == ImTextureFormat_Alpha8) {
                for (int x = 0; x < width; x++) {
                    row[x * sizeof(ImU32) + 3] = source[x];
                }
            } else {
                std::copy_n(source, row_size, row);
            }
        }
        return pixels;
    }

    void serve(ImTextureData& texture) {
        const bool is_alive = texture.BackendUserData == setup_tag() && exists(view_of(texture));
        if (texture.Status == ImTextureStatus_WantDestroy) {
            if (is_alive) {
                destroy(view_of(texture));
            }
            mark_destroyed(texture);
        } else if (!texture.Pixels || (texture.Status == ImTextureStatus_Destroyed && texture.WantDestroyNextFrame)) {
            return; // ImGui is discarding this texture
        } else if (!is_alive) {
            create(texture);
        } else if (texture.Status == ImTextureStatus_WantCreate) {
            destroy(view_of(texture));
            create(texture);
        } else if (texture.Status == ImTextureStatus_WantUpdates) {
            write_updates(texture);
        }
    }

    // If a resource pool is exhausted, the request stays open and the texture's draws are skipped.
    void create(ImTextureData& texture) {
        const std::vector<uint8_t> pixels = rgba_pixels(texture, 0, 0, texture.Width, texture.Height);
        OwnedTexture created = make_rgba_texture(texture.Width, texture.Height, pixels.data());
        if (!created.view) {
            mark_destroyed(texture);
            return;
        }
        texture.SetTexID(created.id());
        texture.BackendUserData = setup_tag();
        texture.SetStatus(ImTextureStatus_OK);
        owned_.push_back(std::move(created));
    }

    static void write_updates(ImTextureData& texture) {
        sgx_image_region region{};
        region.image = sg_query_view_image(view_of(texture));
        const bool is_writable = sg_query_image_state(region.image) == SG_RESOURCESTATE_VALID;
        for (const ImTextureRect& rect : texture.Updates) {
            if (!is_writable || rect.w == 0 || rect.h == 0) {
                continue;
            }
            region.x = rect.x;
            region.y = rect.y;
            region.width = rect.w;
            region.height = rect.h;
            const std::vector<uint8_t> pixels = rgba_pixels(texture, rect.x, rect.y, rect.w, rect.h);
            sgx_image_source source{};
            source.data = range(pixels);
            sgx_write_image(region, source);
        }
        texture.SetStatus(ImTextureStatus_OK);
    }

    // The view may belong to another renderer. Its owner then holds stale handles, whose destruction has no effect.
    static void destroy(sg_view view) {
        const sg_image image = sg_query_view_image(view);
        sg_destroy_view(view);
        sg_destroy_image(image);
    }

    ImGuiIO& io_ = ImGui::GetIO();
    ImGuiPlatformIO& platform_ = ImGui::GetPlatformIO();
    uint32_t setup_id_ = sgx_query_setup_id();
    std::vector<OwnedTexture> owned_;
    std::optional<ClearTexDataSupport> clear_tex_data_;
};

#else

// Earlier releases make no texture requests.
struct DynamicTextures {
    void new_frame() {}
    void update(const ImDrawData&) {}
};

#endif

} // namespace saker::detail::imgui
