# Targets used by the project's own samples, tests and benchmarks. Names that start with an underscore are private.
#
#   _saker_warnings   -Wall -Wextra, as errors in builds with the tests
#   _saker_headers    the public headers on the include path
#   _saker_volk       volk, compiled once; nothing links the Vulkan loader
#   _saker_x11        the libraries that app.h needs
#   _saker_log        the implementation of log.h
#   _saker_gfx        the implementation of gfx.h on Vulkan through volk; debug or release by build type
#   _saker_app        the implementation of app.h and glue.h through volk, with main(); also link a gfx.h library
#   _saker_surface    the implementation of surface.h through volk; also link a gfx.h library
#
# The libraries are built only when something links them.
include_guard(GLOBAL)

add_library(_saker_warnings INTERFACE)
# Warnings are errors only in test builds, so that a newer compiler's warning cannot stop a user from running a sample.
target_compile_options(_saker_warnings INTERFACE -Wall -Wextra $<$<BOOL:${SAKER_BUILD_TESTS}>:-Werror>)

add_library(_saker_headers INTERFACE)
target_include_directories(_saker_headers INTERFACE "${PROJECT_SOURCE_DIR}")

# _saker_add_implementation(<name> INCLUDE <header>... [DEFINE <macro>...] [LINK <library>...])
#
# Adds a static library made of one C file that defines the macros and then includes the headers, in order.
function(_saker_add_implementation name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "INCLUDE;DEFINE;LINK")
    list(TRANSFORM arg_INCLUDE REPLACE "(.+)" "#include <\\1>\n")
    list(JOIN arg_INCLUDE "" includes)
    set(source "${CMAKE_CURRENT_BINARY_DIR}/${name}.c")
    file(CONFIGURE OUTPUT "${source}" CONTENT "${includes}")

    add_library(${name} STATIC EXCLUDE_FROM_ALL "${source}")
    target_compile_definitions(${name} PRIVATE ${arg_DEFINE})
    target_link_libraries(${name} PUBLIC _saker_headers ${arg_LINK} PRIVATE _saker_warnings)
endfunction()

if(NOT SAKER_BUILD_SAMPLES AND NOT SAKER_BUILD_TESTS AND NOT SAKER_BUILD_BENCH)
    return()
endif()

find_package(Threads REQUIRED)
find_package(X11 REQUIRED COMPONENTS Xi Xcursor)
find_path(_SAKER_VOLK_INCLUDE_DIR volk.h REQUIRED)

add_library(_saker_x11 INTERFACE)
target_link_libraries(_saker_x11 INTERFACE X11::X11 X11::Xi X11::Xcursor Threads::Threads ${CMAKE_DL_LIBS} m)

_saker_add_implementation(_saker_volk INCLUDE volk.h DEFINE VOLK_IMPLEMENTATION VK_USE_PLATFORM_XLIB_KHR
    LINK ${CMAKE_DL_LIBS})
target_include_directories(_saker_volk SYSTEM PUBLIC "${_SAKER_VOLK_INCLUDE_DIR}")

_saker_add_implementation(_saker_log INCLUDE log.h DEFINE SOKOL_LOG_IMPL)
_saker_add_implementation(_saker_gfx INCLUDE volk.h gfx.h DEFINE SOKOL_GFX_IMPL LINK _saker_volk m)
_saker_add_implementation(_saker_app INCLUDE volk.h gfx.h app.h glue.h DEFINE SOKOL_APP_IMPL SOKOL_GLUE_IMPL
    LINK _saker_volk _saker_x11)
_saker_add_implementation(_saker_surface INCLUDE volk.h surface.h DEFINE SAKER_SURFACE_IMPL LINK _saker_volk)
