# saker_add_shaders(<target> <file.glsl>... [OPTIONS <shdc option>...])
#
# Compiles each file with shdc into <file.glsl>.h on the target's include path, and again whenever the file or one that
# it includes changes. SAKER_SHDC_EXECUTABLE names the shdc to use in place of saker::shdc.
include_guard(GLOBAL)

# Paths in a DEPFILE are relative to the current binary directory, also in a project that asks for an older CMake.
cmake_policy(PUSH)
cmake_policy(SET CMP0116 NEW)

function(saker_add_shaders target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" OPTIONS)
    if(NOT arg_UNPARSED_ARGUMENTS)
        message(FATAL_ERROR "saker_add_shaders(${target}) names no shader file")
    endif()

    set(shdc $<TARGET_FILE:saker::shdc>)
    if(SAKER_SHDC_EXECUTABLE)
        set(shdc "${SAKER_SHDC_EXECUTABLE}")
    endif()
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}_shaders")
    file(MAKE_DIRECTORY "${folder}")

    foreach(source IN LISTS arg_UNPARSED_ARGUMENTS)
        cmake_path(ABSOLUTE_PATH source NORMALIZE)
        cmake_path(GET source FILENAME name)
        set(header "${folder}/${name}.h")
        # A relative output keeps the build directory's name, which may have a '%' or '=', out of the rule's target.
        cmake_path(RELATIVE_PATH header BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" OUTPUT_VARIABLE output)
        add_custom_command(
            OUTPUT "${header}"
            COMMAND "${shdc}" -i "${source}" -o "${output}" -l spirv_vk --dependency-file "${header}.d" ${arg_OPTIONS}
            DEPENDS "${source}" "${shdc}"
            DEPFILE "${header}.d"
            COMMENT "Compiling shader ${name}"
            VERBATIM)
        target_sources(${target} PRIVATE "${header}")
    endforeach()
    target_include_directories(${target} PRIVATE "${folder}")
endfunction()

cmake_policy(POP)
