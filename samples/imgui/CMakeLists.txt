include("${PROJECT_SOURCE_DIR}/cmake/imgui.cmake")
if(NOT TARGET _saker_imgui)
    message(STATUS "Leaving out the imgui sample: it needs Dear ImGui (on Debian: libimgui-dev)")
    return()
endif()

_saker_add_sample(imgui _saker_sample _saker_imgui)
