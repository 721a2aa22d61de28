// Checks that the back ends compile without Dear ImGui's obsolete names, and accept a release newer than any known.
#define IMGUI_DISABLE_OBSOLETE_FUNCTIONS
#include <imgui.h>

#if IMGUI_VERSION_NUM >= 19280
#undef IMGUI_VERSION_NUM
#define IMGUI_VERSION_NUM 99900
#endif

#include <app.h>
#include <gfx.h>

#include <extras/imgui_app.hpp>
#include <extras/imgui_gfx.hpp>
