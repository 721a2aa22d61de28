// Uploads a font atlas whose glyphs are all rasterised in advance. This header is private.
//
// Before release 1.92 every atlas works like this. Since then, only one that the application builds before it creates
// the renderer does: ImGui asserts if such an atlas is used with ImGuiBackendFlags_RendererHasTextures.
#pragma once

#include "clear_tex_data.hpp"
#include "texture.hpp"

namespace saker::detail::imgui {

#if !defined(IMGUI_HAS_TEXTURES) || !defined(IMGUI_DISABLE_OBSOLETE_FUNCTIONS)

class BakedAtlas {
public:
    static bool is_needed_for([[maybe_unused]] const ImFontAtlas& atlas) {
#ifdef IMGUI_HAS_TEXTURES
        return atlas.TexIsBuilt && !atlas.RendererHasTextures && ClearTexDataSupport::may_be_baked(atlas);
#else
        return true;
#endif
    }

    // Uploads the atlas if it has changed or has no texture, or if this object's texture predates the latest sg_setup.
    void update(ImFontAtlas& atlas) {
        const bool is_stale = owns_texture_of(atlas) && setup_id_ != sgx_query_setup_id();
        if (atlas.IsBuilt() && id_of(atlas) != ImTextureID{} && !is_stale) {
            return;
        }
        unsigned char* pixels = nullptr;
        int width = 0;
        int height = 0;
        atlas.GetTexDataAsRGBA32(&pixels, &width, &height);
        texture_ = make_rgba_texture(width, height, pixels);
        setup_id_ = sgx_query_setup_id();
        atlas.SetTexID(texture_.id());
    }

    // Makes the atlas forget this object's texture, so that another renderer uploads it again.
    void detach(ImFontAtlas& atlas) const {
        if (owns_texture_of(atlas)) {
            atlas.SetTexID(ImTextureID{});
        }
    }

private:
    // Returns zero if the atlas has not been uploaded since it was last built.
    static ImTextureID id_of(const ImFontAtlas& atlas) {
#ifdef IMGUI_HAS_TEXTURES
        return atlas.TexData ? atlas.TexData->GetTexID() : ImTextureID{};
#else
        return atlas.TexID;
#endif
    }

    [[nodiscard]] bool owns_texture_of(const ImFontAtlas& atlas) const {
        return texture_.view && id_of(atlas) == texture_.id();
    }

    OwnedTexture texture_;
    uint32_t setup_id_ = 0;
};

#else

// Without ImGui's obsolete functions, an application cannot build an atlas in advance.
struct BakedAtlas {
    static bool is_needed_for(const ImFontAtlas&) { return false; }
    void update(ImFontAtlas&) {}
    void detach(ImFontAtlas&) const {}
};

#endif

} // namespace saker::detail::imgui
