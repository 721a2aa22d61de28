# _saker_imgui: Dear ImGui, for its sample and its tests. There is no such target if it is not installed.
include_guard(GLOBAL)
include("${CMAKE_CURRENT_LIST_DIR}/stb.cmake")

find_path(_SAKER_IMGUI_INCLUDE_DIR imgui.h PATH_SUFFIXES imgui)
find_library(_SAKER_IMGUI_LIBRARY imgui)
if(_SAKER_IMGUI_INCLUDE_DIR AND _SAKER_IMGUI_LIBRARY)
    add_library(_saker_imgui INTERFACE)
    target_include_directories(_saker_imgui SYSTEM INTERFACE "${_SAKER_IMGUI_INCLUDE_DIR}")
    # Debian's build leaves the font rasteriser to stb.
    target_link_libraries(_saker_imgui INTERFACE "${_SAKER_IMGUI_LIBRARY}" _saker_stb)
endif()
