# Staging memory, barriers shared between transfers, and misuse of writes, copies and reads. The test layer delays each
# submission for as long as Vulkan allows, and overwrites all undefined contents.
set(worst_case_device SAKER_TEST_HOLD=1 SAKER_TEST_SCRIBBLE=1)

_saker_add_test_executable(staging_test memory_test.cpp shared_barriers_test.cpp
    LINK _saker_gfx_scene _saker_test_layer)
_saker_add_test(staging COMMAND staging_test CONFIGS sets LAYER ENVIRONMENT ${worst_case_device})

add_library(_saker_staging_misuse OBJECT misuse_test.cpp random_misuse_test.cpp)
_saker_use_gtest(_saker_staging_misuse)
target_link_libraries(_saker_staging_misuse PRIVATE _saker_volk)
_saker_add_test_executable(staging_misuse_debug LINK _saker_staging_misuse _saker_test_support)
_saker_add_test_executable(staging_misuse_release
    LINK _saker_staging_misuse _saker_test_gfx_ndebug _saker_test_support)
foreach(build debug release)
    _saker_add_test(staging_misuse_${build} COMMAND staging_misuse_${build} CONFIGS sets mesa22 LAYER
        ENVIRONMENT ${worst_case_device} SAKER_TEST_BUILD=${build})
endforeach()
_saker_add_test(staging_misuse_minimum COMMAND staging_misuse_release CONFIGS sets LAYER
    ENVIRONMENT SAKER_TEST_PROFILE=minimum SAKER_TEST_BUILD=release)
