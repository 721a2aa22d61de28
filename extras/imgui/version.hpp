// Includes Dear ImGui, and rejects releases that the back ends do not support. This header is private.
//
// All version-dependent code is in this file, except for input, which needs app.h and is in io.hpp.
#pragma once

#include <imgui.h>

#if IMGUI_VERSION_NUM != 18600 && (IMGUI_VERSION_NUM < 19000 || IMGUI_VERSION_NUM >= 19300)
#error "saker's Dear ImGui back ends support release 1.86, and 1.90 to 1.92"
#endif
#if IMGUI_VERSION_NUM >= 19200 && defined(IMGUI_DISABLE_OBSOLETE_FUNCTIONS)
#error "saker's Dear ImGui renderer uploads whole font atlases, which IMGUI_DISABLE_OBSOLETE_FUNCTIONS rules out"
#endif

namespace saker::detail::imgui {

// Returns the font atlas's texture, or zero if the atlas has not been uploaded since it was last built.
inline ImTextureID texture_of(const ImFontAtlas& atlas) {
#if IMGUI_VERSION_NUM < 19200
    return atlas.TexID;
#else
    return atlas.TexData ? atlas.TexData->GetTexID() : ImTextureID{};
#endif
}

} // namespace saker::detail::imgui
