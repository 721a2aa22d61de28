// Includes Dear ImGui, and refuses a release that the back ends are not written for. Nothing in here is public.
//
// Only this file and io.hpp tell releases apart. That one has the input, which needs app.h, and this one the rest.
#pragma once

#include <imgui.h>

#if IMGUI_VERSION_NUM != 18600 && (IMGUI_VERSION_NUM < 19000 || IMGUI_VERSION_NUM >= 19300)
#error "saker's Dear ImGui back ends support release 1.86, and 1.90 to 1.92"
#endif
#if IMGUI_VERSION_NUM >= 19200 && defined(IMGUI_DISABLE_OBSOLETE_FUNCTIONS)
#error "saker's Dear ImGui renderer uploads whole font atlases, which IMGUI_DISABLE_OBSOLETE_FUNCTIONS rules out"
#endif

namespace saker::detail::imgui {

// Zero if the atlas has not been uploaded since it was built.
inline ImTextureID texture_of(const ImFontAtlas& atlas) {
#if IMGUI_VERSION_NUM < 19200
    return atlas.TexID;
#else
    return atlas.TexData ? atlas.TexData->GetTexID() : ImTextureID{};
#endif
}

} // namespace saker::detail::imgui
