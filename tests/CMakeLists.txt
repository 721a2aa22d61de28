# Adds every folder below this one that has a CMakeLists.txt. cmake/testing.cmake explains how to write one.
include("${PROJECT_SOURCE_DIR}/cmake/testing.cmake")

file(GLOB_RECURSE list_files CONFIGURE_DEPENDS CMakeLists.txt)
list(REMOVE_ITEM list_files "${CMAKE_CURRENT_LIST_FILE}")
if(NOT TARGET shdc)
    message(STATUS "shdc is not built, so the tests that need it or its libraries are left out")
    list(FILTER list_files EXCLUDE REGEX
        "/tests/(shdc(/[^/]+)?|gfx/shaders|stress/fuzz|packaging/(compatibility|docs|install))/CMakeLists.txt$")
endif()
foreach(list_file IN LISTS list_files)
    cmake_path(GET list_file PARENT_PATH folder)
    add_subdirectory("${folder}")
endforeach()
