# Finds the libraries that shdc is built from. Sets `missing_libraries` to the names of those that are absent, and
# `missing_message` to a message that says how to get them.

# Returns whether glslang's CMake package names a program that is not installed, as Debian's glslang-dev does without
# glslang-tools. find_package would then stop with an error of its own, even with QUIET.
function(_saker_glslang_lacks_programs result)
    set(${result} FALSE PARENT_SCOPE)
    find_path(folder glslang-config.cmake HINTS "${glslang_DIR}" NO_CACHE
        PATH_SUFFIXES "lib/${CMAKE_LIBRARY_ARCHITECTURE}/cmake/glslang" lib/cmake/glslang lib64/cmake/glslang)
    if(NOT folder MATCHES "^(.*)/lib/${CMAKE_LIBRARY_ARCHITECTURE}/cmake/glslang/?$")
        return()
    endif()
    set(prefix "${CMAKE_MATCH_1}")
    file(GLOB target_files "${folder}/glslang-targets-*.cmake")
    foreach(target_file IN LISTS target_files)
        file(READ "${target_file}" text)
        string(REGEX MATCHALL "/bin/[^\"/]+" programs "${text}")
        foreach(program IN LISTS programs)
            if(NOT EXISTS "${prefix}${program}")
                set(${result} TRUE PARENT_SCOPE)
            endif()
        endforeach()
    endforeach()
endfunction()

# _saker_note_if_missing(<CMake package> NAME <library> APT <package>... DNF <package>... PACMAN <package> VCPKG <port>)
macro(_saker_note_if_missing package)
    if(NOT ${package}_FOUND)
        cmake_parse_arguments(library "" NAME "APT;DNF;PACMAN;VCPKG" ${ARGN})
        list(APPEND missing_libraries ${library_NAME})
        foreach(manager APT DNF PACMAN VCPKG)
            list(APPEND missing_${manager} ${library_${manager}})
        endforeach()
    endif()
endmacro()

find_package(Threads REQUIRED)
find_package(fmt CONFIG QUIET)
find_package(CLI11 CONFIG QUIET)
find_package(spirv_cross_core CONFIG QUIET)
find_package(SPIRV-Tools-opt CONFIG QUIET)
# Debian 12's CMake package for glslang refers to this library but does not call find_package for it.
find_package(SPIRV-Tools-link CONFIG QUIET)
_saker_glslang_lacks_programs(glslang_is_incomplete)
if(NOT glslang_is_incomplete)
    find_package(glslang CONFIG QUIET)
endif()

foreach(list libraries APT DNF PACMAN VCPKG)
    set(missing_${list} "")
endforeach()
_saker_note_if_missing(fmt NAME fmt
    APT libfmt-dev DNF fmt-devel PACMAN fmt VCPKG fmt)
_saker_note_if_missing(CLI11 NAME CLI11
    APT libcli11-dev DNF cli11-devel PACMAN cli11 VCPKG cli11)
_saker_note_if_missing(glslang NAME glslang
    APT glslang-dev glslang-tools DNF glslang-devel glslang PACMAN glslang VCPKG glslang)
_saker_note_if_missing(SPIRV-Tools-opt NAME SPIRV-Tools
    APT spirv-tools spirv-headers DNF spirv-tools-devel spirv-tools PACMAN spirv-tools VCPKG spirv-tools)
_saker_note_if_missing(spirv_cross_core NAME SPIRV-Cross
    APT spirv-cross libspirv-cross-c-shared-dev DNF spirv-cross-devel PACMAN spirv-cross VCPKG spirv-cross)

list(JOIN missing_libraries ", " missing_libraries)
string(CONCAT missing_message
    "saker's shader compiler, shdc, needs libraries that CMake did not find: ${missing_libraries}. Their packages are:\n"
    "  Debian, Ubuntu: apt-get install ${missing_APT}\n"
    "  Fedora:         dnf install ${missing_DNF}\n"
    "  Arch:           pacman -S ${missing_PACMAN}\n"
    "  vcpkg:          vcpkg install ${missing_VCPKG}\n"
    "For a library that is installed elsewhere, add its prefix to CMAKE_PREFIX_PATH. "
    "To use an shdc that is already built instead, configure with -DSAKER_SHDC_EXECUTABLE=/path/to/shdc.")
string(REPLACE ";" " " missing_message "${missing_message}")
