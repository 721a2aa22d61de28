# Tests of the part of gfx.h that is the same on every back end. Only core_device_test needs a Vulkan driver.

add_library(_saker_core_rules OBJECT
    rules/rules_test.cpp rules/resources.cpp rules/programs.cpp rules/passes.cpp rules/draws.cpp rules/writes.cpp
    rules/transient.cpp rules/device.cpp)
_saker_use_gtest(_saker_core_rules)
target_compile_definitions(_saker_core_rules PRIVATE GFX_HEADER_PATH="${PROJECT_SOURCE_DIR}/gfx.h")

# These run in a debug and in a release build.
add_library(_saker_core_any_build OBJECT handles_test.cpp bounds_test.cpp)
_saker_use_gtest(_saker_core_any_build)

_saker_add_test_executable(core_test descs_test.cpp frames_test.cpp callbacks_test.cpp transfers_test.cpp
    transient_test.cpp LINK _saker_core_any_build _saker_test_gfx_dummy)
_saker_add_test(core COMMAND core_test)

# Built without assertions, which would fire before some of the rules are reached.
_saker_add_implementation(_saker_core_validating INCLUDE gfx.h
    DEFINE SOKOL_GFX_IMPL SOKOL_DUMMY_BACKEND SOKOL_DEBUG SOKOL_VALIDATE_NON_FATAL NDEBUG)
_saker_add_test_executable(core_rules_test rules/dummy_backend.cpp LINK _saker_core_rules _saker_core_validating)
_saker_add_test(core_rules COMMAND core_rules_test)

_saker_add_test_executable(core_device_test rules/vulkan_backend.cpp shader_code_test.cpp
    LINK _saker_core_rules _saker_test_gfx)
saker_add_shaders(core_device_test shader_code.glsl)
_saker_add_test(core_device COMMAND core_device_test CONFIGS buffer)

_saker_add_implementation(_saker_core_release INCLUDE gfx.h DEFINE SOKOL_GFX_IMPL SOKOL_DUMMY_BACKEND NDEBUG)
_saker_add_test_executable(core_release_test release_test.cpp LINK _saker_core_any_build _saker_core_release)
_saker_add_test(core_release COMMAND core_release_test)

add_library(_saker_core_embedded STATIC embedded.c)
target_include_directories(_saker_core_embedded PRIVATE "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(_saker_core_embedded PRIVATE _saker_headers _saker_warnings)
_saker_add_test_executable(core_embedded_test embedded_test.cpp LINK _saker_core_embedded)
_saker_add_test(core_embedded COMMAND core_embedded_test)
