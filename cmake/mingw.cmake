# Cross-compiles Windows programs for the tests that run under Wine. _SAKER_HAS_MINGW is false without MinGW-w64.
#
# _saker_cross_compile(<name> <source> <compiler> [<flag>...])
#     Compiles <name>.o. ${_SAKER_MINGW_AS_C} and ${_SAKER_MINGW_AS_CPP} are a compiler with its usual flags.
#
# _saker_cross_link(<name> console|windows <object name>...)
#     Links <name>.exe for that subsystem, and appends its path to the caller's list `products`.
include_guard(DIRECTORY)

find_program(_SAKER_MINGW_C x86_64-w64-mingw32-gcc-posix)
find_program(_SAKER_MINGW_CXX x86_64-w64-mingw32-g++-posix)
set(_SAKER_HAS_MINGW OFF)
if(_SAKER_MINGW_C AND _SAKER_MINGW_CXX)
    set(_SAKER_HAS_MINGW ON)
endif()
set(_SAKER_MINGW_AS_C "${_SAKER_MINGW_C}" -xc -std=c99)
set(_SAKER_MINGW_AS_CPP "${_SAKER_MINGW_CXX}" -xc++ -std=c++20 -Wno-missing-field-initializers)

# The headers of Vulkan, volk, stb and glm are the same on every system, so the build machine's are used.
function(_saker_cross_compile name source)
    set(stem "${CMAKE_CURRENT_BINARY_DIR}/${name}")
    cmake_path(ABSOLUTE_PATH source)
    add_custom_command(OUTPUT ${name}.o
        COMMAND ${ARGN} -Wall -Wextra -Werror -I "${PROJECT_SOURCE_DIR}" -isystem "${_SAKER_STB_INCLUDE_DIR}"
            -idirafter "${_SAKER_VOLK_INCLUDE_DIR}" -MMD -MT "${stem}.o" -c "${source}" -o ${name}.o
        DEPENDS "${source}"
        DEPFILE "${stem}.d"
        VERBATIM)
endfunction()

function(_saker_cross_link name subsystem)
    list(TRANSFORM ARGN APPEND .o OUTPUT_VARIABLE objects)
    add_custom_command(OUTPUT ${name}.exe
        COMMAND "${_SAKER_MINGW_CXX}" -m${subsystem} -static -s ${objects} -lgdi32 -o ${name}.exe
        DEPENDS ${objects}
        VERBATIM)
    set(products ${products} "${CMAKE_CURRENT_BINARY_DIR}/${name}.exe" PARENT_SCOPE)
endfunction()
