# Region and transient writes, copies, readbacks, indirect draws and dispatches, and queries.
_saker_add_test_executable(transfers_test copies_test.cpp results_test.cpp transient_test.cpp LINK _saker_gfx_scene)
_saker_add_test(transfers COMMAND transfers_test CONFIGS buffer sets mesa22 DRIVERS
    FULL_CONFIGS ${_SAKER_BEST_PRACTICES} ${_SAKER_GPU_ASSISTED})
_saker_add_release_executable(transfers_release_test transfers_test)
_saker_add_test(transfers_release COMMAND transfers_release_test --gtest_filter=-DebugValidation.* CONFIGS buffer sets)
_saker_add_test(transfers_discrete COMMAND transfers_test CONFIGS buffer LAYER
    ENVIRONMENT SAKER_TEST_PROFILE=discrete SAKER_TEST_HOLD=1 SAKER_TEST_SCRIBBLE=1)
_saker_add_test(transfers_minimum COMMAND transfers_test CONFIGS sets LAYER ENVIRONMENT SAKER_TEST_PROFILE=minimum)

# One program in sokol's newest spelling and member order, as C and as C++.
file(CONFIGURE OUTPUT newest_spelling.cpp CONTENT "#include \"${CMAKE_CURRENT_SOURCE_DIR}/newest_spelling.c\"\n")
add_executable(newest_spelling_c newest_spelling.c)
add_executable(newest_spelling_cpp "${CMAKE_CURRENT_BINARY_DIR}/newest_spelling.cpp")
target_compile_options(newest_spelling_cpp PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
foreach(target newest_spelling_c newest_spelling_cpp)
    target_link_libraries(${target} PRIVATE _saker_test_gfx _saker_warnings)
    _saker_add_test(${target} COMMAND ${target} CONFIGS buffer)
endforeach()
