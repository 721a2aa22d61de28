# The shader compiler: its library, its command line, and the headers that it generates.

_saker_add_test_executable(shdc_tests cli_test.cpp compile_test.cpp header_test.cpp read_test.cpp LINK saker_shdc_lib)
saker_add_shaders(shdc_tests shaders/interface.glsl OPTIONS --reflection)
add_dependencies(shdc_tests shdc)
target_compile_definitions(shdc_tests PRIVATE SHDC_PATH="$<TARGET_FILE:shdc>" SOURCE_ROOT="${PROJECT_SOURCE_DIR}")
_saker_add_test(shdc COMMAND shdc_tests)
