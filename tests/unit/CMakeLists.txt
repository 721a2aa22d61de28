# The back end's algorithms, compiled straight from src/ and tested without a driver.
_saker_add_test_executable(unit_tests
    access_test.cpp box_tree_test.cpp copy_split_test.cpp features_test.cpp tlsf_test.cpp transient_allocator_test.cpp
    LINK saker::gfx)
target_include_directories(unit_tests PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_compile_options(unit_tests PRIVATE -Wno-unused-function)
_saker_add_test(unit COMMAND unit_tests)
