# Fault injection into gfx.h, app.h and surface.h, and soak tests of gfx.h.

# fault_tests is a unity build, and _fault_tests_files lists the same files separately for the linter. The files that
# include Xlib come last, because its macros break other headers.
foreach(target fault_tests _fault_tests_files)
    _saker_add_test_executable(${target} trial.cpp steps.cpp gfx_sweep_test.cpp soak_test.cpp
        app_sweep_test.cpp surface_sweep_test.cpp
        LINK _saker_gfx_scene _saker_test_app _saker_test_layer)
endforeach()
saker_add_shaders(fault_tests scale.glsl "${PROJECT_SOURCE_DIR}/tests/gfx/bundles/bundles.glsl")
set_target_properties(fault_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_target_properties(_fault_tests_files PROPERTIES
    EXCLUDE_FROM_ALL ON INCLUDE_DIRECTORIES "$<TARGET_PROPERTY:fault_tests,INCLUDE_DIRECTORIES>")

set(keep_libraries VK_LOADER_DISABLE_DYNAMIC_LIBRARY_UNLOADING=1)
_saker_add_test(faults.gfx COMMAND fault_tests --gtest_filter=-App*
    CONFIGS buffer sets LAYER ENVIRONMENT ${keep_libraries})
# The tests of app.h and surface.h bind no resources, so one binding path is enough.
_saker_add_test(faults.app COMMAND fault_tests --gtest_filter=App*
    CONFIGS buffer XVFB LAYER ENVIRONMENT ${keep_libraries})
