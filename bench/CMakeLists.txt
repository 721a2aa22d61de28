# The benchmark programs. bench/run builds them optimised and runs them; the suite only compiles and lints them.
include("${PROJECT_SOURCE_DIR}/cmake/sdl3.cmake")
find_program(_SAKER_GLSLANG_VALIDATOR glslangValidator REQUIRED)

# Compiles each stage of the shaders in plain/ into a header with one array, both named <prefix>_<shader>_<stage>.
# Further arguments go to glslangValidator.
function(_saker_add_plain_shaders target prefix)
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/${prefix}_shaders")
    file(MAKE_DIRECTORY "${folder}")
    set(shaders draws draws scene scene compute)
    set(stages vert frag vert frag comp)
    set(macros VERTEX FRAGMENT VERTEX FRAGMENT COMPUTE)
    foreach(shader stage macro IN ZIP_LISTS shaders stages macros)
        set(name ${prefix}_${shader}_${stage})
        set(source "${CMAKE_CURRENT_SOURCE_DIR}/plain/${shader}.glsl")
        add_custom_command(
            OUTPUT "${folder}/${name}.h"
            COMMAND "${_SAKER_GLSLANG_VALIDATOR}" --quiet -V -S ${stage} -D${macro} ${ARGN} --vn ${name}
                -o "${folder}/${name}.h" "${source}"
            DEPENDS "${source}"
            VERBATIM)
        target_sources(${target} PRIVATE "${folder}/${name}.h")
    endforeach()
    target_include_directories(${target} PRIVATE "${folder}")
endfunction()

add_library(_saker_bench_common STATIC bench.cpp workloads.cpp)
target_include_directories(_saker_bench_common PUBLIC .)
target_link_libraries(_saker_bench_common PUBLIC _saker_warnings)
# With clang, a later -Wextra would turn the warning on again.
target_compile_options(_saker_bench_common PUBLIC -Wall -Wextra -Wno-missing-field-initializers)

add_executable(saker_bench
    main.cpp counters.cpp memory.cpp scaling.cpp threads.cpp uploads.cpp
    saker/compute.cpp saker/draws.cpp saker/frames.cpp saker/scene.cpp
    by_hand/compute.cpp by_hand/device.cpp by_hand/draws.cpp by_hand/frames.cpp by_hand/scene.cpp)
saker_add_shaders(saker_bench saker/compute.glsl saker/draws.glsl saker/scene.glsl)
_saker_add_plain_shaders(saker_bench by_hand)
target_link_libraries(saker_bench PRIVATE _saker_bench_common _saker_gfx Threads::Threads)

if(TARGET _saker_sdl3)
    add_executable(saker_bench_sdl sdl/compute.cpp sdl/draws.cpp sdl/frames.cpp sdl/main.cpp sdl/scene.cpp)
    _saker_add_plain_shaders(saker_bench_sdl sdl -DSDL)
    target_link_libraries(saker_bench_sdl PRIVATE _saker_bench_common _saker_sdl3)
endif()
