# The headers on Windows: cross-compiled with MinGW-w64 and run under Wine. The folder `inside` is a Windows program.
include("${PROJECT_SOURCE_DIR}/cmake/mingw.cmake")
if(NOT SAKER_BUILD_SAMPLES OR NOT _SAKER_HAS_MINGW)
    message(STATUS "Skipping the Windows tests: they need the samples and MinGW-w64")
    _saker_add_test(win32 COMMAND sh -c "exit 77")
    return()
endif()

set(here "${CMAKE_CURRENT_BINARY_DIR}")
set(as_c ${_SAKER_MINGW_AS_C})
set(as_cpp ${_SAKER_MINGW_AS_CPP})

_saker_cross_compile(library library.c ${as_c} -pedantic)
_saker_cross_compile(library_with_main library.c
    "${_SAKER_MINGW_CXX}" -xc++ -std=c++17 -DSOKOL_WIN32_FORCE_MAIN -DUNICODE -DNDEBUG -DNOGDI -Wsign-conversion)
_saker_cross_compile(third_party third_party.c ${as_c} -w)

# What the samples share is compiled as one file, except for the one whose private names clash with another's.
file(GLOB sources "${PROJECT_SOURCE_DIR}/samples/support/*.cpp")
list(FILTER sources EXCLUDE REGEX "/picture_file\\.cpp$")
_saker_cross_compile(picture_file "${PROJECT_SOURCE_DIR}/samples/support/picture_file.cpp" ${as_cpp})
list(TRANSFORM sources REPLACE "(.+)" "#include \"\\1\"\n")
list(JOIN sources "" includes)
file(CONFIGURE OUTPUT support.cpp CONTENT "${includes}")
set(samples_folder "${PROJECT_BINARY_DIR}/samples")
_saker_cross_compile(support "${here}/support.cpp" ${as_cpp}
    -I "${samples_folder}/support/_saker_sample_shaders" -I "${samples_folder}/support/_saker_sample_base_shaders")

# The samples start in WinMain and have the headers as C; the tests start in main and have them as C++.
set(samples cube events multiwindow)
foreach(sample IN LISTS samples)
    file(GLOB source "${PROJECT_SOURCE_DIR}/samples/${sample}.c*")
    set(compiler ${as_c})
    if(source MATCHES "\\.cpp$")
        set(compiler ${as_cpp})
    endif()
    _saker_cross_compile(${sample} "${source}" ${compiler} -I "${samples_folder}/${sample}_shaders")
    _saker_cross_link(${sample} windows ${sample} support picture_file library third_party)
endforeach()
_saker_cross_compile(inside inside/window_test.cpp ${as_cpp})
_saker_cross_compile(interference inside/interference_test.cpp ${as_cpp})
_saker_cross_link(inside console inside interference library_with_main third_party)

add_custom_target(win32_programs ALL DEPENDS ${products})
add_dependencies(win32_programs ${samples}) # for their shaders

_saker_add_test_executable(win32_tests wine_test.cpp ../../samples/harness.cpp LINK _saker_stb X11::X11)
target_compile_definitions(win32_tests PRIVATE
    SOURCE_ROOT="${PROJECT_SOURCE_DIR}" PROGRAM_FOLDER="${here}" SCRATCH_FOLDER="${here}" LEFT_OUT="")
add_dependencies(win32_tests win32_programs)
_saker_add_test(win32 COMMAND "${PROJECT_SOURCE_DIR}/scripts/with-wine" $<TARGET_FILE:win32_tests> XVFB)
