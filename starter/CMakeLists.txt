# A project to copy. It uses an installed saker, or fetches one if SAKER_GIT_URL is given:
#
#   cmake -B build [-DSAKER_GIT_URL=...] && cmake --build build && build/game
#
# To build game.exe on Linux, add: --toolchain mingw-w64.cmake -DSAKER_USE_VOLK=ON
cmake_minimum_required(VERSION 3.25)
project(game LANGUAGES C)

set(SAKER_GIT_URL "" CACHE STRING "The repository to fetch saker from; empty for an installed saker")
if(SAKER_GIT_URL)
    include(FetchContent)
    FetchContent_Declare(saker GIT_REPOSITORY "${SAKER_GIT_URL}" GIT_TAG main)
    FetchContent_MakeAvailable(saker)
elseif(NOT TARGET saker::app)
    find_package(saker REQUIRED)
endif()

# WIN32 keeps Windows from opening a console beside the game. Other systems ignore it.
add_executable(game WIN32 game.c)
target_link_libraries(game PRIVATE saker::app)
saker_add_shaders(game game.glsl)
if(MINGW)
    # Link MinGW's runtime libraries in, so that the game starts on a machine without their DLLs.
    target_link_options(game PRIVATE -static)
endif()
