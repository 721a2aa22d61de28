# Runs the samples and the guide's programs. Each sample's screenshot is compared with its picture in the gallery.
if(NOT SAKER_BUILD_SAMPLES)
    return()
endif()

add_executable(faulty-shadows faults.c $<TARGET_OBJECTS:shadows>)
target_link_libraries(faulty-shadows PRIVATE _saker_sample)
target_link_options(faulty-shadows PRIVATE LINKER:--wrap=sg_draw,--wrap=sg_commit)
add_dependencies(faulty-shadows shadows)

set(shdc_folder "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
if(SAKER_SHDC_EXECUTABLE)
    cmake_path(GET SAKER_SHDC_EXECUTABLE PARENT_PATH shdc_folder)
endif()
file(GLOB sources "${PROJECT_SOURCE_DIR}/samples/*.c" "${PROJECT_SOURCE_DIR}/samples/*.cpp")
foreach(source IN LISTS sources)
    cmake_path(GET source STEM sample)
    if(TARGET ${sample})
        add_dependencies(_saker_newest_programs ${sample})
    endif()
endforeach()

list(JOIN _saker_samples_left_out " " left_out)
_saker_add_test_executable(samples_tests guide_test.cpp harness.cpp reload_test.cpp samples_test.cpp wayland_test.cpp
    LINK _saker_stb X11::X11)
target_compile_definitions(samples_tests PRIVATE
    SOURCE_ROOT="${PROJECT_SOURCE_DIR}" PROGRAM_FOLDER="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}" SHDC_FOLDER="${shdc_folder}"
    SCRATCH_FOLDER="${CMAKE_CURRENT_BINARY_DIR}" LEFT_OUT=" ${left_out} "
    GLFW_HAS_WAYLAND=$<OR:$<BOOL:${SAKER_SDL3_DIR}>,$<VERSION_GREATER_EQUAL:${_saker_glfw_VERSION},3.4>>)

_saker_add_test(samples COMMAND samples_tests --gtest_filter=*Pictures.*:Drawcalls.* CONFIGS buffer sets XVFB)
_saker_add_test(samples COMMAND samples_tests --gtest_filter=*Pictures.*:Drawcalls.Reports* DRIVERS XVFB
    FULL_CONFIGS ${_SAKER_BEST_PRACTICES} TIMEOUT 600)
_saker_add_test(samples COMMAND samples_tests --gtest_filter=*Pictures.*:Drawcalls.Reports*-*/drawcalls XVFB
    FULL_CONFIGS ${_SAKER_GPU_ASSISTED} TIMEOUT 900)
_saker_add_test(samples COMMAND samples_tests --gtest_filter=*/cube:*/drawcalls:*/particles:Drawcalls.*
    CONFIGS mesa22 XVFB)
_saker_add_test(samples.usage COMMAND samples_tests --gtest_filter=-*Pictures.*:Drawcalls.*:Guide.*:Wayland.*
    CONFIGS buffer XVFB)
_saker_add_test(samples.guide COMMAND samples_tests --gtest_filter=Guide.* CONFIGS buffer XVFB)

# This has no +newest configuration, because the pinned lavapipe is built without Wayland support.
_saker_add_test(samples.wayland
    COMMAND "${PROJECT_SOURCE_DIR}/scripts/with-wayland" $<TARGET_FILE:samples_tests> --gtest_filter=Wayland.*
    CONFIGS buffer)
