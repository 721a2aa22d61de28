# shdc on Windows, as far as it can be built with MinGW-w64 and Debian's packages.
find_program(_SAKER_MINGW_CXX x86_64-w64-mingw32-g++-posix)
if(NOT _SAKER_MINGW_CXX)
    message(STATUS "Skipping the test of shdc on Windows: it needs MinGW-w64")
    return()
endif()

_saker_add_test(shdc_windows
    COMMAND "${PROJECT_SOURCE_DIR}/scripts/with-wine" "${CMAKE_CURRENT_SOURCE_DIR}/check" "${_SAKER_MINGW_CXX}"
    XVFB TIMEOUT 600)

# Lists the file in compile_commands.json, for editors and the linter.
add_library(_shdc_windows_steps OBJECT EXCLUDE_FROM_ALL steps.cpp)
target_link_libraries(_shdc_windows_steps PRIVATE saker_shdc_lib)
