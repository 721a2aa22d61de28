# Pipeline extensions, multithreaded recording, and gfx.h together with the application's own Vulkan code.
_saker_add_test_executable(interop_test native_test.cpp pipelines_test.cpp threads_test.cpp
    LINK _saker_gfx_scene _saker_test_layer Threads::Threads)
saker_add_shaders(interop_test interop.glsl)
_saker_add_test(interop COMMAND interop_test CONFIGS buffer sets mesa22 LAYER)

_saker_add_test_executable(interop_dummy_test dummy_test.cpp LINK _saker_test_gfx_dummy)
_saker_add_test(interop_dummy COMMAND interop_dummy_test)

# The race test runs without the validation layer, whose locks would serialise the threads and hide races. It also turns
# off lavapipe's rasteriser threads, since ThreadSanitizer cannot see how the uninstrumented driver synchronises them.
add_executable(interop_races races.c)
saker_add_shaders(interop_races interop.glsl)
target_include_directories(interop_races SYSTEM PRIVATE "${_SAKER_VOLK_INCLUDE_DIR}")
target_link_libraries(interop_races PRIVATE _saker_headers _saker_warnings Threads::Threads ${CMAKE_DL_LIBS} m)
target_compile_options(interop_races PRIVATE -fno-sanitize=all -fsanitize=thread)
target_link_options(interop_races PRIVATE -fno-sanitize=all -fsanitize=thread)
foreach(path buffer sets)
    _saker_add_test(interop_races.${path} COMMAND "${PROJECT_SOURCE_DIR}/scripts/mesa25" $<TARGET_FILE:interop_races>
        ENVIRONMENT SAKER_VALIDATION=0 LP_NUM_THREADS=0 SAKER_BINDINGS=${path})
endforeach()
