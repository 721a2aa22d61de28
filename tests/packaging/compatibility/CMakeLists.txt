# Checks that programs and files from earlier releases keep working. Each release has a folder, which is never edited.
set(release "${CMAKE_CURRENT_SOURCE_DIR}/1.1.0")

# The C program is built twice: with the header that the release generated, and with the header that the current shdc
# generates from the same shader. The second build includes it from another file, so that the linter sees it only once.
file(CONFIGURE OUTPUT stored_shader.c CONTENT "#include \"${release}/program.c\"\n")
add_executable(compatibility_stored_header "${release}/program.c")
add_executable(compatibility_stored_shader "${CMAKE_CURRENT_BINARY_DIR}/stored_shader.c")
foreach(target compatibility_stored_header compatibility_stored_shader)
    target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}/compat")
    target_link_libraries(${target} PRIVATE _saker_app _saker_test_gfx _saker_log _saker_warnings)
    string(REPLACE "compatibility_" "compatibility." name ${target})
    _saker_add_test(${name} COMMAND ${target} CONFIGS buffer sets ENVIRONMENT SAKER_NO_DISPLAY=8)
endforeach()
target_include_directories(compatibility_stored_header PRIVATE "${release}/generated")
saker_add_shaders(compatibility_stored_shader "${release}/scene.glsl"
    OPTIONS -f sokol_impl --defines SCALE=2 --reflection --ifdef)

add_executable(compatibility_cpp "${release}/program.cpp")
target_include_directories(compatibility_cpp PRIVATE "${release}/generated")
target_compile_options(compatibility_cpp PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
target_link_libraries(compatibility_cpp PRIVATE _saker_test_gfx _saker_log saker::shdc_library _saker_warnings)
_saker_add_test(compatibility.cpp COMMAND compatibility_cpp "${release}/scene.glsl" CONFIGS buffer sets)

_saker_add_test_executable(compatibility_cache_test cache_test.cpp LINK _saker_test_gfx _saker_test_layer)
target_compile_definitions(compatibility_cache_test PRIVATE RELEASE_FOLDER="${release}")
_saker_add_test(compatibility.cache COMMAND compatibility_cache_test CONFIGS buffer mesa22 LAYER)

include("${PROJECT_SOURCE_DIR}/cmake/imgui.cmake")
set(imgui "")
if(TARGET _saker_imgui)
    set(imgui --imgui "${_SAKER_IMGUI_INCLUDE_DIR}")
endif()
_saker_add_test(compatibility.names
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/names.py" --shdc $<TARGET_FILE:shdc> ${imgui} --check "${release}/names.txt")
