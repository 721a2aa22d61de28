# Copies the starter project out of the tree, and builds it against each form in which saker is distributed.

# The starter is also part of this build, so that the linter and the compiler warnings cover it.
add_subdirectory("${PROJECT_SOURCE_DIR}/starter" starter)
target_link_libraries(game PRIVATE _saker_warnings)

string(TOUPPER "CMAKE_CXX_FLAGS_${CMAKE_BUILD_TYPE}" type_flags)
string(REGEX MATCHALL "-fsanitize=[^ ]+" sanitizers "${CMAKE_CXX_FLAGS} ${${type_flags}}")
foreach(way installed cpp pkg_config archives fetched missing prebuilt_shdc)
    _saker_add_test(package.${way}
        COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" ${way} "${PROJECT_BINARY_DIR}" ${sanitizers} TIMEOUT 600)
endforeach()

# scripts/package makes an optimised build of shdc, which takes too long for the default suite.
add_test(NAME package.release CONFIGURATIONS full
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" release "${PROJECT_BINARY_DIR}")
set_tests_properties(package.release PROPERTIES LABELS full TIMEOUT 1200)
