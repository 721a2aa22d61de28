# The tests of rendering, transfers and interop as one Windows program, cross-compiled with MinGW-w64 and run under
# Wine. Wine passes Vulkan calls to the build machine's loader, so its validation layer checks them.
include("${PROJECT_SOURCE_DIR}/cmake/mingw.cmake")
find_path(_SAKER_GTEST_SOURCE_DIR googletest/src/gtest-all.cc PATHS /usr/src/googletest)
if(NOT _SAKER_HAS_MINGW OR NOT _SAKER_GTEST_SOURCE_DIR)
    message(STATUS "Skipping gfx.h's tests on Windows: they need MinGW-w64 and GoogleTest's sources")
    _saker_add_test(gfx_wine COMMAND sh -c "exit 77")
    return()
endif()

set(here "${CMAKE_CURRENT_BINARY_DIR}")
set(tests "${PROJECT_SOURCE_DIR}/tests")

# saker_add_shaders needs a target that compiles something.
file(CONFIGURE OUTPUT empty.c CONTENT "")
add_library(_gfx_wine OBJECT EXCLUDE_FROM_ALL "${here}/empty.c")
set_target_properties(_gfx_wine PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
saker_add_shaders(_gfx_wine ../rendering/shaders/programs.glsl OPTIONS -f sokol_impl)
saker_add_shaders(_gfx_wine ../rendering/shaders/pushed.glsl ../interop/interop.glsl)
saker_add_shaders(_gfx_wine ../rendering/shaders/plain.glsl OPTIONS --no-push-constants)

# write_unity_file(<file> <namespace> <source under tests/>...)
#
# Writes one translation unit, so that GoogleTest's headers are parsed once. The sources' private names may clash, so
# after all their headers, each source is included with <namespace> redefined as a namespace nested inside it.
function(write_unity_file file namespace)
    set(headers "")
    set(bodies "")
    foreach(source IN LISTS ARGN)
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${tests}/${source}")
        file(READ "${tests}/${source}" text)
        string(REGEX REPLACE "\nnamespace .*" "" preamble "${text}")
        string(MAKE_C_IDENTIFIER "${source}" name)
        string(APPEND headers "${preamble}")
        string(APPEND bodies
            "#define ${namespace} ${namespace}::${name}\n#include \"${source}\"\n#undef ${namespace}\n")
    endforeach()
    file(CONFIGURE OUTPUT "${file}" CONTENT "@headers@\n@bodies@" @ONLY)
endfunction()

# The tests that are left out need the test layer.
file(GLOB sources RELATIVE "${tests}" CONFIGURE_DEPENDS
    ../rendering/*_test.cpp ../transfers/*_test.cpp ../interop/pipelines_test.cpp ../interop/threads_test.cpp)
list(FILTER sources EXCLUDE REGEX "/window_samples_test\\.cpp$")
write_unity_file(tests.cpp scene ${sources})

file(GLOB helpers CONFIGURE_DEPENDS "${tests}/support/*.cpp")
# scene.cpp must be the first to include the shaders' header, because it compiles their bytecode.
list(PREPEND helpers "${tests}/gfx/rendering/scene.cpp" "${tests}/gfx/rendering/texels.cpp")
list(TRANSFORM helpers REPLACE "(.+)" "#include \"\\1\"\n")
list(JOIN helpers "" includes)
file(CONFIGURE OUTPUT helpers.cpp CONTENT "${includes}")

set(gtest "${_SAKER_GTEST_SOURCE_DIR}/googletest")
set(gmock "${_SAKER_GTEST_SOURCE_DIR}/googlemock")
set(as_test ${_SAKER_MINGW_AS_CPP} -Wa,-mbig-obj
    -isystem "${gtest}/include" -isystem "${gmock}/include" -I "${tests}" -I "${here}/_gfx_wine_shaders")
file(CONFIGURE OUTPUT gtest.cpp
    CONTENT "#include <src/gtest-all.cc>\n#include <src/gmock-all.cc>\n#include <src/gmock_main.cc>\n")
file(CONFIGURE OUTPUT gfx.c CONTENT "#include <volk.h>\n#include <gfx.h>\n")
file(CONFIGURE OUTPUT loader.c CONTENT "#define VOLK_IMPLEMENTATION\n#include <volk.h>\n")

_saker_cross_compile(gfx "${here}/gfx.c" ${_SAKER_MINGW_AS_C}
    -DSOKOL_GFX_IMPL -DSOKOL_DEBUG -DSOKOL_VALIDATE_NON_FATAL -DSOKOL_TRACE_HOOKS)
_saker_cross_compile(volk "${here}/loader.c" ${_SAKER_MINGW_AS_C})
_saker_cross_compile(gtest "${here}/gtest.cpp" ${as_test} -isystem "${gtest}" -isystem "${gmock}")
_saker_cross_compile(helpers "${here}/helpers.cpp" ${as_test})
_saker_cross_compile(tests "${here}/tests.cpp" ${as_test})
_saker_cross_link(gfx_test console tests helpers gtest gfx volk)

add_custom_target(gfx_wine_program ALL DEPENDS ${products})
add_dependencies(gfx_wine_program _gfx_wine)
_saker_add_test(gfx_wine
    COMMAND "${PROJECT_SOURCE_DIR}/scripts/with-wine" "${CMAKE_CURRENT_SOURCE_DIR}/check" "${here}/gfx_test.exe" XVFB)
