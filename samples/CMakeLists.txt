# A sample is a source file here and the shader file of the same name.
add_subdirectory(support)

file(GLOB sources CONFIGURE_DEPENDS *.c *.cpp)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(${name} "${source}")
    saker_add_shaders(${name} ${name}.glsl)
    target_link_libraries(${name} PRIVATE _saker_sample)
endforeach()
