# Each folder below this one that has a CMakeLists.txt is a part of the suite. cmake/testing.cmake says how to write one.
include("${PROJECT_SOURCE_DIR}/cmake/testing.cmake")

file(GLOB_RECURSE parts CONFIGURE_DEPENDS CMakeLists.txt)
list(REMOVE_ITEM parts "${CMAKE_CURRENT_LIST_FILE}")
foreach(part IN LISTS parts)
    cmake_path(GET part PARENT_PATH folder)
    add_subdirectory("${folder}")
endforeach()
