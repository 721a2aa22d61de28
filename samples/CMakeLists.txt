# A sample is a source file here and the shader file of the same name. One that needs more has a folder of that name,
# whose CMakeLists.txt calls _saker_add_sample, or says why the sample is left out.
add_subdirectory(support)

# _saker_add_sample(<name> [<library>...]); without a library it gets _saker_sample.
function(_saker_add_sample name)
    file(GLOB source "${PROJECT_SOURCE_DIR}/samples/${name}.c*")
    add_executable(${name} "${source}")
    saker_add_shaders(${name} "${PROJECT_SOURCE_DIR}/samples/${name}.glsl")
    if(NOT ARGN)
        set(ARGN _saker_sample)
    endif()
    target_link_libraries(${name} PRIVATE ${ARGN})
endfunction()

file(GLOB sources CONFIGURE_DEPENDS *.c *.cpp)
set(left_out "")
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${name}/CMakeLists.txt")
        add_subdirectory(${name})
    else()
        _saker_add_sample(${name})
    endif()
    if(NOT TARGET ${name})
        list(APPEND left_out ${name})
    endif()
endforeach()
set(_saker_samples_left_out ${left_out} PARENT_SCOPE)
