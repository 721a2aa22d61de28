# Tests of the shader compiler: its steps, its command line, its library, and the headers that it generates.

_saker_add_test_executable(shdc_tests cli_test.cpp compile_test.cpp dependencies_test.cpp header_test.cpp
    language_test.cpp library_test.cpp read_test.cpp
    LINK saker_shdc_lib saker::shdc_library ${CMAKE_DL_LIBS})
saker_add_shaders(shdc_tests shaders/interface.glsl OPTIONS --reflection)
add_dependencies(shdc_tests shdc)
target_compile_definitions(shdc_tests PRIVATE
    SHDC_PATH="$<TARGET_FILE:shdc>" LIBRARY_PATH="$<TARGET_FILE:saker::shdc_library>" SOURCE_ROOT="${PROJECT_SOURCE_DIR}")
_saker_add_test(shdc COMMAND shdc_tests)

_saker_add_test_executable(shdc_draw_tests draw_test.cpp extended_test.cpp LINK _saker_test_support)
saker_add_shaders(shdc_draw_tests shaders/extended.glsl shaders/linking.glsl)
saker_add_shaders(shdc_draw_tests shaders/plain.glsl OPTIONS --no-push-constants)
_saker_add_test(shdc_draw COMMAND shdc_draw_tests CONFIGS buffer sets mesa22)
