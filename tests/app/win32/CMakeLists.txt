# The headers on Windows: cross-compiled with MinGW-w64 and run under Wine. The folder `inside` is a Windows program.
find_program(_SAKER_MINGW_C x86_64-w64-mingw32-gcc-posix)
find_program(_SAKER_MINGW_CXX x86_64-w64-mingw32-g++-posix)
if(NOT SAKER_BUILD_SAMPLES OR NOT _SAKER_MINGW_C OR NOT _SAKER_MINGW_CXX)
    message(STATUS "Skipping the Windows tests: they need the samples and MinGW-w64")
    _saker_add_test(win32 COMMAND sh -c "exit 77")
    return()
endif()

set(here "${CMAKE_CURRENT_BINARY_DIR}")
set(as_c "${_SAKER_MINGW_C}" -xc -std=c99)
set(as_cpp "${_SAKER_MINGW_CXX}" -xc++ -std=c++20 -Wno-missing-field-initializers)

# Makes <name>.o with the compiler and flags given. Vulkan, volk and glm are the same headers on any system.
function(cross_compile name source)
    cmake_path(ABSOLUTE_PATH source)
    add_custom_command(OUTPUT ${name}.o
        COMMAND ${ARGN} -Wall -Wextra -Werror -I "${PROJECT_SOURCE_DIR}" -isystem "${_SAKER_STB_INCLUDE_DIR}"
            -idirafter "${_SAKER_VOLK_INCLUDE_DIR}" -MMD -MT "${here}/${name}.o" -c "${source}" -o ${name}.o
        DEPENDS "${source}"
        DEPFILE "${here}/${name}.d"
        VERBATIM)
endfunction()

# Makes <name>.exe of the objects named, as a console or a windows program.
function(cross_link name subsystem)
    list(TRANSFORM ARGN APPEND .o OUTPUT_VARIABLE objects)
    add_custom_command(OUTPUT ${name}.exe
        COMMAND "${_SAKER_MINGW_CXX}" -m${subsystem} -static -s ${objects} -lgdi32 -o ${name}.exe
        DEPENDS ${objects}
        VERBATIM)
    set(products ${products} "${here}/${name}.exe" PARENT_SCOPE)
endfunction()

cross_compile(library library.c ${as_c} -pedantic)
cross_compile(library_with_main library.c
    "${_SAKER_MINGW_CXX}" -xc++ -std=c++17 -DSOKOL_WIN32_FORCE_MAIN -DUNICODE -DNDEBUG -DNOGDI -Wsign-conversion)
cross_compile(third_party third_party.c ${as_c} -w)

# What the samples share is compiled as one file, except for the one whose private names clash with another's.
file(GLOB sources "${PROJECT_SOURCE_DIR}/samples/support/*.cpp")
list(FILTER sources EXCLUDE REGEX "/picture_file\\.cpp$")
cross_compile(picture_file "${PROJECT_SOURCE_DIR}/samples/support/picture_file.cpp" ${as_cpp})
list(TRANSFORM sources REPLACE "(.+)" "#include \"\\1\"\n")
list(JOIN sources "" includes)
file(CONFIGURE OUTPUT support.cpp CONTENT "${includes}")
set(samples_folder "${PROJECT_BINARY_DIR}/samples")
cross_compile(support "${here}/support.cpp" ${as_cpp}
    -I "${samples_folder}/support/_saker_sample_shaders" -I "${samples_folder}/support/_saker_sample_base_shaders")

# The samples start in WinMain and have the headers as C; the tests start in main and have them as C++.
set(samples cube events multiwindow)
foreach(sample IN LISTS samples)
    file(GLOB source "${PROJECT_SOURCE_DIR}/samples/${sample}.c*")
    set(compiler ${as_c})
    if(source MATCHES "\\.cpp$")
        set(compiler ${as_cpp})
    endif()
    cross_compile(${sample} "${source}" ${compiler} -I "${samples_folder}/${sample}_shaders")
    cross_link(${sample} windows ${sample} support picture_file library third_party)
endforeach()
cross_compile(inside inside/window_test.cpp ${as_cpp})
cross_compile(interference inside/interference_test.cpp ${as_cpp})
cross_link(inside console inside interference library_with_main third_party)

add_custom_target(win32_programs ALL DEPENDS ${products})
add_dependencies(win32_programs ${samples}) # for their shaders

_saker_add_test_executable(win32_tests wine_test.cpp ../../samples/harness.cpp LINK _saker_stb X11::X11)
target_compile_definitions(win32_tests PRIVATE
    SOURCE_ROOT="${PROJECT_SOURCE_DIR}" PROGRAM_FOLDER="${here}" SCRATCH_FOLDER="${here}" LEFT_OUT="")
add_dependencies(win32_tests win32_programs)
_saker_add_test(win32 COMMAND "${PROJECT_SOURCE_DIR}/scripts/with-wine" $<TARGET_FILE:win32_tests> XVFB)
