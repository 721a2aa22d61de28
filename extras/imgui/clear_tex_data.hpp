// Keeps ImFontAtlas::ClearTexData working with the texture protocol of Dear ImGui 1.92. This header is private.
//
// ImGui asserts in that call if the atlas has RendererHasTextures, because new glyphs need the pixels that it frees. So
// the flag is cleared between frames, and an atlas that has lost its pixels is rebuilt before the next frame begins.
//
// This takes ImGui's internal header, so it is limited to the configurations in which saker 1.1 allowed the call.
#pragma once

#include "version.hpp"

#if defined(IMGUI_HAS_TEXTURES) && IMGUI_VERSION_NUM < 19300 && !defined(IMGUI_DISABLE_OBSOLETE_FUNCTIONS) && \
    __has_include(<imgui_internal.h>)

#include <imgui_internal.h>

#include <optional>

namespace saker::detail::imgui {

class ClearTexDataSupport {
public:
    ClearTexDataSupport() = default;
    ClearTexDataSupport(const ClearTexDataSupport&) = delete;
    ClearTexDataSupport& operator=(const ClearTexDataSupport&) = delete;

    ~ClearTexDataSupport() {
        ImGui::RemoveContextHook(&context_, begin_hook_);
        ImGui::RemoveContextHook(&context_, end_hook_);
        resume();
    }

    // Allows ClearTexData until the next ImGui::NewFrame.
    void allow() {
        ImFontAtlas& atlas = *context_.IO.Fonts;
        if (!atlas.Builder) {
            return;
        }
        atlas.RendererHasTextures = false;
        if (!packed_rects_) {
            packed_rects_ = atlas.Builder->RectsPackedCount;
        }
    }

    // Returns false for an atlas whose RendererHasTextures may merely have been cleared by `allow`.
    static bool may_be_baked(const ImFontAtlas& atlas) {
        return atlas.Builder && atlas.Builder->PreloadedAllGlyphsRanges;
    }

private:
    void resume() {
        ImFontAtlas& atlas = *context_.IO.Fonts;
        if (packed_rects_ && atlas.Builder) {
            atlas.RendererHasTextures = true;
            ImTextureData& texture = *atlas.TexData;
            if (!texture.Pixels) {
                ImFontAtlasBuildClear(&atlas);
            } else if (packed_rects_ != atlas.Builder->RectsPackedCount) {
                // Without the flag, AddCustomRect does not request the upload of its rectangle.
                ImFontAtlasTextureBlockQueueUpload(&atlas, &texture, 0, 0, texture.Width, texture.Height);
            }
        }
        packed_rects_.reset();
    }

    template <void (ClearTexDataSupport::*kAction)()>
    ImGuiID add_hook(ImGuiContextHookType type) {
        ImGuiContextHook hook;
        hook.Type = type;
        hook.UserData = this;
        hook.Callback = [](ImGuiContext*, ImGuiContextHook* called) {
            (static_cast<ClearTexDataSupport*>(called->UserData)->*kAction)();
        };
        return ImGui::AddContextHook(&context_, &hook);
    }

    ImGuiContext& context_ = *ImGui::GetCurrentContext();
    ImGuiID begin_hook_ = add_hook<&ClearTexDataSupport::resume>(ImGuiContextHookType_NewFramePre);
    ImGuiID end_hook_ = add_hook<&ClearTexDataSupport::allow>(ImGuiContextHookType_EndFramePost);
    std::optional<int> packed_rects_; // the atlas's count when the flag was cleared; empty during a frame
};

} // namespace saker::detail::imgui

#else

namespace saker::detail::imgui {

struct ClearTexDataSupport {
    void allow() {}
    static bool may_be_baked(const ImFontAtlas&) { return true; }
};

} // namespace saker::detail::imgui

#endif
