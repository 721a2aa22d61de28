# A CMake toolchain file that cross-compiles for 64-bit Windows with MinGW-w64:
#
#   cmake -B build-windows --toolchain mingw-w64.cmake -DSAKER_USE_VOLK=ON
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)

# Debian has two variants of each compiler. Before GCC 13, only the "posix" variant has std::thread.
set(triple x86_64-w64-mingw32)
find_program(CMAKE_C_COMPILER NAMES ${triple}-gcc-posix ${triple}-gcc)
find_program(CMAKE_CXX_COMPILER NAMES ${triple}-g++-posix ${triple}-g++)
if(NOT CMAKE_C_COMPILER)
    message(FATAL_ERROR "MinGW-w64 is not installed (on Debian: g++-mingw-w64-x86-64-posix)")
endif()

# Keep the build machine's libraries and headers out of the build. Packages are also searched for outside these roots,
# so that CMAKE_PREFIX_PATH can name an installed saker.
list(APPEND CMAKE_FIND_ROOT_PATH /usr/${triple} /usr/${triple}/sys-root/mingw)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE BOTH)
