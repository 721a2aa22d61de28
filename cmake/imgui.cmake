# Defines _saker_imgui, which provides Dear ImGui to its sample and tests. The target exists only if ImGui is installed.
include_guard(GLOBAL)
include("${CMAKE_CURRENT_LIST_DIR}/stb.cmake")

set(SAKER_IMGUI_DIR "" CACHE PATH "The folder that `scripts/fetch-library imgui` prints; empty for the system's ImGui")
if(SAKER_IMGUI_DIR)
    add_library(_saker_imgui INTERFACE)
    target_include_directories(_saker_imgui SYSTEM INTERFACE "${SAKER_IMGUI_DIR}/include")
    # ImGui's own dependencies are resolved at run time, from the suite that scripts/on-driver chooses.
    target_link_libraries(_saker_imgui INTERFACE "${SAKER_IMGUI_DIR}/lib/libimgui.so")
    target_link_options(_saker_imgui INTERFACE LINKER:--allow-shlib-undefined)
    return()
endif()

find_path(_SAKER_IMGUI_INCLUDE_DIR imgui.h PATH_SUFFIXES imgui)
find_library(_SAKER_IMGUI_LIBRARY imgui)
if(_SAKER_IMGUI_INCLUDE_DIR AND _SAKER_IMGUI_LIBRARY)
    add_library(_saker_imgui INTERFACE)
    target_include_directories(_saker_imgui SYSTEM INTERFACE "${_SAKER_IMGUI_INCLUDE_DIR}")
    # Debian's ImGui library does not contain the font rasteriser; it needs stb.
    target_link_libraries(_saker_imgui INTERFACE "${_SAKER_IMGUI_LIBRARY}" _saker_stb)
endif()
