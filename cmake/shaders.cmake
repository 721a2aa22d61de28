# saker_add_shaders(<target> <file.glsl>... [OPTIONS <shdc option>...])
#
# Compiles each file with shdc into <file.glsl>.h on the target's include path, and recompiles it whenever the file or
# one of its includes changes. Set SAKER_SHDC_EXECUTABLE to use another shdc instead of saker::shdc.
include_guard(GLOBAL)

# Make paths in a DEPFILE relative to the current binary directory, even if the project requests older CMake policies.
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
        # Pass a relative output path, so that a '%' or '=' in the build directory's name stays out of the make rule's
        # target.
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
