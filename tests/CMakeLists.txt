# Each folder here that has a CMakeLists.txt is a part of the suite. cmake/testing.cmake says how to write one.
include("${PROJECT_SOURCE_DIR}/cmake/testing.cmake")

file(GLOB parts CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(part IN LISTS parts)
    cmake_path(GET part PARENT_PATH folder)
    add_subdirectory("${folder}")
endforeach()
