# Defines _saker_imgui, which provides Dear ImGui to its sample and tests. The target exists only if ImGui is installed.
include_guard(GLOBAL)
include("${CMAKE_CURRENT_LIST_DIR}/stb.cmake")

find_path(_SAKER_IMGUI_INCLUDE_DIR imgui.h PATH_SUFFIXES imgui)
find_library(_SAKER_IMGUI_LIBRARY imgui)
if(_SAKER_IMGUI_INCLUDE_DIR AND _SAKER_IMGUI_LIBRARY)
    add_library(_saker_imgui INTERFACE)
    target_include_directories(_saker_imgui SYSTEM INTERFACE "${_SAKER_IMGUI_INCLUDE_DIR}")
    # Debian's ImGui library does not contain the font rasteriser; it needs stb.
    target_link_libraries(_saker_imgui INTERFACE "${_SAKER_IMGUI_LIBRARY}" _saker_stb)
endif()
