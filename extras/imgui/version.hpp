// Includes Dear ImGui, and hides how its releases differ in their draw data. This header is private.
//
// The other version-dependent code is in io.hpp for input, and in baked_atlas.hpp, dynamic_textures.hpp and
// clear_tex_data.hpp for fonts.
#pragma once

#include <imgui.h>

#include <span>

#if IMGUI_VERSION_NUM != 18600 && IMGUI_VERSION_NUM < 19000
#error "saker's Dear ImGui back ends support release 1.86, and 1.90 or later"
#endif

namespace saker::detail::imgui {

inline std::span<ImDrawList* const> draw_lists(const ImDrawData& data) {
#if IMGUI_VERSION_NUM == 18600
    return {data.CmdLists, static_cast<size_t>(data.CmdListsCount)};
#else
    return {data.CmdLists.begin(), data.CmdLists.end()};
#endif
}

inline ImTextureID texture_of(const ImDrawCmd& command) {
#ifdef IMGUI_HAS_TEXTURES
    // ImDrawCmd::GetTexID would assert if the texture could not be created.
    return command.TexRef.GetTexID();
#else
    return command.GetTexID();
#endif
}

// Returns whether the callback is ImDrawCallback_ResetRenderState, which is a marker and must not be called.
inline bool is_reset_marker([[maybe_unused]] ImDrawCallback callback) {
#ifdef ImDrawCallback_ResetRenderState
    return callback == ImDrawCallback_ResetRenderState;
#else
    return false;
#endif
}

// Whether a draw callback has asked for nearest filtering during the current ImGuiRenderer::render.
inline thread_local bool nearest_filter_requested = false;

// Provides the standard draw callbacks of release 1.92.8 and later to the current context, while this object exists.
// The renderer applies its state again after any callback, so these only have to choose the filter.
class StandardCallbacks {
#if IMGUI_VERSION_NUM >= 19280
public:
    StandardCallbacks() {
        platform_.DrawCallback_ResetRenderState = request_filter<false>;
        platform_.DrawCallback_SetSamplerLinear = request_filter<false>;
        platform_.DrawCallback_SetSamplerNearest = request_filter<true>;
    }

    StandardCallbacks(const StandardCallbacks&) = delete;
    StandardCallbacks& operator=(const StandardCallbacks&) = delete;

    ~StandardCallbacks() {
        platform_.DrawCallback_ResetRenderState = nullptr;
        platform_.DrawCallback_SetSamplerLinear = nullptr;
        platform_.DrawCallback_SetSamplerNearest = nullptr;
    }

private:
    template <bool kNearest>
    static void request_filter(const ImDrawList*, const ImDrawCmd*) {
        nearest_filter_requested = kNearest;
    }

    ImGuiPlatformIO& platform_ = ImGui::GetPlatformIO();
#endif
};

} // namespace saker::detail::imgui
