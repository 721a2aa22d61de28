# Tests of the Dear ImGui back ends: rendered pixels, real input under a window manager, the sample, and the example in
# docs/guide/imgui.md.
set(shdc $<TARGET_FILE:saker::shdc>)
if(SAKER_SHDC_EXECUTABLE)
    set(shdc "${SAKER_SHDC_EXECUTABLE}")
endif()
_saker_add_test(imgui.drift COMMAND "${PROJECT_SOURCE_DIR}/scripts/imgui-shader" "${shdc}" --check)

include("${PROJECT_SOURCE_DIR}/cmake/imgui.cmake")
if(NOT TARGET _saker_imgui)
    message(STATUS "Leaving out the tests of the Dear ImGui back ends (on Debian, they need libimgui-dev)")
    return()
endif()

_saker_add_test_executable(imgui_renderer_tests renderer_test.cpp textures_test.cpp
    LINK _saker_test_support _saker_imgui)
saker_add_shaders(imgui_renderer_tests magenta.glsl)
_saker_add_test(imgui.renderer COMMAND imgui_renderer_tests CONFIGS buffer sets buffer+newest sets+newest)

# This only has to compile. It cannot be run, because the macro changes the layout of structs in ImGui's library.
add_library(_imgui_next_release OBJECT next_release.cpp)
target_link_libraries(_imgui_next_release PRIVATE _saker_headers _saker_warnings _saker_imgui)
add_dependencies(imgui_renderer_tests _imgui_next_release)

_saker_add_test_executable(imgui_input_tests input_test.cpp programs_test.cpp LINK _saker_test_desktop _saker_imgui)
target_compile_definitions(imgui_input_tests PRIVATE
    SOURCE_ROOT="${PROJECT_SOURCE_DIR}" BUILD_ROOT="${PROJECT_BINARY_DIR}" HAS_SAMPLE=$<TARGET_EXISTS:imgui>)
_saker_add_test(imgui.input COMMAND imgui_input_tests
    CONFIGS buffer XVFB ENVIRONMENT VK_LOADER_DISABLE_DYNAMIC_LIBRARY_UNLOADING=1)
# The guide's example is built with the system's ImGui, whichever release the tests use.
_saker_add_test(imgui.input COMMAND imgui_input_tests --gtest_filter=-*TheGuidesExample*
    CONFIGS buffer+newest XVFB ENVIRONMENT VK_LOADER_DISABLE_DYNAMIC_LIBRARY_UNLOADING=1)
