# Tests of extras/gfx.hpp. The example in docs/guide/cpp.md is built and run by tests/packaging/install.
_saker_add_test_executable(extras_test data_test.cpp owners_test.cpp types.cpp LINK _saker_test_gfx_dummy)
_saker_add_test(extras COMMAND extras_test)

_saker_add_test_executable(extras_draw_test draw_test.cpp LINK _saker_test_support)
saker_add_shaders(extras_draw_test draw.glsl)
_saker_add_test(extras_draw COMMAND extras_draw_test CONFIGS buffer sets)

foreach(compiler g++ clang++)
    foreach(check cost diagnostics)
        _saker_add_test(extras.${check}.${compiler} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" ${check} ${compiler})
    endforeach()
endforeach()
