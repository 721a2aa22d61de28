# Tests sg_make_shader, sg_make_pipeline and sg_make_sampler with code and descs that shdc would not generate. The tests
# compile their own GLSL, one stage at a time, and run against both a debug and a release build of gfx.h.
find_package(Threads REQUIRED)
find_package(SPIRV-Tools-opt REQUIRED)
find_package(SPIRV-Tools-link REQUIRED)
find_package(glslang REQUIRED)

add_library(_saker_shaders_tests OBJECT
    stages.cpp corrections_test.cpp interface_test.cpp misuse_test.cpp push_constants_test.cpp samplers_test.cpp
    support_test.cpp)
_saker_use_gtest(_saker_shaders_tests)
# UBSan's vptr check needs RTTI, which glslang is built without. Its enum check would stop misuse_test.cpp, which stores
# out-of-range values in enums on purpose.
set_source_files_properties(stages.cpp misuse_test.cpp
    PROPERTIES COMPILE_OPTIONS -fno-sanitize=vptr,enum SKIP_PRECOMPILE_HEADERS ON)
target_link_libraries(_saker_shaders_tests
    PRIVATE _saker_test_support _saker_test_layer glslang::glslang glslang::SPIRV
        glslang::glslang-default-resource-limits)

_saker_add_test_executable(shaders_test LINK _saker_shaders_tests)
_saker_add_test(shaders COMMAND shaders_test CONFIGS sets mesa22 LAYER)
_saker_add_test(shaders_on_drivers COMMAND shaders_test --gtest_filter=-Limits.*:PushConstants.* DRIVERS)

# The release implementation is linked first, so the linker takes nothing from the debug one that the test support
# library depends on.
_saker_add_test_executable(shaders_release_test LINK _saker_test_gfx_ndebug _saker_shaders_tests)
_saker_add_test(shaders_release COMMAND shaders_release_test CONFIGS buffer sets LAYER)

# Tests the SPIR-V patcher on its own, compiled directly from src/.
_saker_add_test_executable(spirv_patch_test patch_test.cpp LINK saker::gfx SPIRV-Tools-static)
target_include_directories(spirv_patch_test PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_compile_options(spirv_patch_test PRIVATE -Wno-unused-function)
_saker_add_test(spirv_patch COMMAND spirv_patch_test)

foreach(compiler gcc clang)
    _saker_add_test(setup_pragmas.${compiler} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/setup_pragmas" ${compiler})
endforeach()
