# Builds the starter outside the tree with and without SAKER_USE_VOLK, for Linux and for Windows.
include("${PROJECT_SOURCE_DIR}/cmake/mingw.cmake")

set(check "${CMAKE_CURRENT_SOURCE_DIR}/check")
foreach(part linux messages)
    _saker_add_test(loader.${part} COMMAND "${check}" ${part} "${PROJECT_BINARY_DIR}")
endforeach()
if(_SAKER_HAS_MINGW)
    add_executable(await_starter_picture await_starter_picture.cpp)
    target_include_directories(await_starter_picture PRIVATE "${PROJECT_SOURCE_DIR}/tests")
    target_link_libraries(await_starter_picture PRIVATE X11::X11 _saker_warnings)
    _saker_add_test(loader.windows
        COMMAND "${PROJECT_SOURCE_DIR}/scripts/with-wine" "${check}" windows "${PROJECT_BINARY_DIR}"
        XVFB TIMEOUT 600)
else()
    _saker_add_test(loader.windows COMMAND sh -c "exit 77")
endif()

# Never built. It lists tool.cpp in compile_commands.json, for editors and the linter.
add_library(_loader_tool OBJECT EXCLUDE_FROM_ALL tool.cpp)
target_link_libraries(_loader_tool PRIVATE _saker_headers _saker_warnings)
