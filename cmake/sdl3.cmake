# Defines _saker_sdl3, which provides SDL3 to the project's own programs. The target exists only if SDL3 is found.
include_guard(GLOBAL)

set(SAKER_SDL3_DIR "" CACHE PATH "The folder that `scripts/fetch-library sdl3` prints; empty for the system's SDL3")
if(SAKER_SDL3_DIR AND EXISTS "${SAKER_SDL3_DIR}/lib/libSDL3.so")
    add_library(_saker_sdl3 INTERFACE)
    target_include_directories(_saker_sdl3 SYSTEM INTERFACE "${SAKER_SDL3_DIR}/include")
    # SDL3's own dependencies are resolved at run time, from the suite that scripts/on-driver chooses.
    target_link_libraries(_saker_sdl3 INTERFACE "${SAKER_SDL3_DIR}/lib/libSDL3.so")
    target_link_options(_saker_sdl3 INTERFACE LINKER:--allow-shlib-undefined)
else()
    find_package(SDL3 CONFIG QUIET)
    if(TARGET SDL3::SDL3)
        add_library(_saker_sdl3 INTERFACE)
        target_link_libraries(_saker_sdl3 INTERFACE SDL3::SDL3)
    endif()
endif()
