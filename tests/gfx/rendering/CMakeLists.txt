# Rendering and compute with gfx.h on Vulkan. The tests check pixels, bytes and the Vulkan calls that gfx.h makes.

add_library(_saker_gfx_scene STATIC EXCLUDE_FROM_ALL scene.cpp texels.cpp)
_saker_use_gtest(_saker_gfx_scene)
target_link_libraries(_saker_gfx_scene PUBLIC _saker_test_support)
saker_add_shaders(_saker_gfx_scene shaders/programs.glsl OPTIONS -f sokol_impl)
target_include_directories(_saker_gfx_scene INTERFACE "${CMAKE_CURRENT_BINARY_DIR}/_saker_gfx_scene_shaders")

_saker_add_test_executable(gfx_test
    barriers_test.cpp compressed_test.cpp compute_test.cpp environment_test.cpp formats_test.cpp geometry_test.cpp
    passes_test.cpp raster_test.cpp shaders_test.cpp small_passes_test.cpp textures_test.cpp writes_test.cpp
    LINK _saker_gfx_scene)
saker_add_shaders(gfx_test shaders/pushed.glsl)
saker_add_shaders(gfx_test shaders/plain.glsl OPTIONS --no-push-constants)
_saker_add_test(gfx COMMAND gfx_test CONFIGS buffer sets mesa22 DRIVERS FULL_CONFIGS ${_SAKER_BEST_PRACTICES})
_saker_add_test(gfx COMMAND gfx_test --gtest_filter=-*TensOfThousands* FULL_CONFIGS ${_SAKER_GPU_ASSISTED} TIMEOUT 900)
_saker_add_release_executable(gfx_release_test gfx_test)
_saker_add_test(gfx_release COMMAND gfx_release_test CONFIGS buffer sets FULL_CONFIGS swiftshader radv anv nvk)

# Synchronization validation does not know which bytes a shader accesses. Its heuristic assumes all that are bound,
# which is wrong for independent dispatches, and Debian 12's layer cannot turn it off.
_saker_add_test_executable(gfx_dispatches_test dispatches_test.cpp LINK _saker_gfx_scene)
_saker_add_test(gfx_dispatches COMMAND gfx_dispatches_test --gtest_filter=Dispatches.*
    CONFIGS buffer sets mesa22 DRIVERS)
_saker_add_test(gfx_independent_dispatches COMMAND gfx_dispatches_test --gtest_filter=IndependentDispatches.*
    CONFIGS buffer sets DRIVERS ENVIRONMENT VK_KHRONOS_VALIDATION_SYNCVAL_SHADER_ACCESSES_HEURISTIC=false)

_saker_add_test_executable(gfx_window_samples_test window_samples_test.cpp LINK _saker_gfx_scene)
_saker_add_test(gfx_window_samples COMMAND gfx_window_samples_test CONFIGS buffer sets mesa22 LAYER
    ENVIRONMENT SAKER_TEST_SCRIBBLE=1)

# Each hazard runs only where the validation layer can detect it. No version sees accesses through descriptor buffers,
# and Debian 12's version does not track hazards across command buffers.
_saker_add_test_executable(gfx_hazards_test hazards_test.cpp LINK _saker_gfx_scene)
function(_saker_add_hazard_test name)
    _saker_add_test(gfx_hazard.${name} COMMAND gfx_hazards_test --gtest_filter=MissingBarrier.${name}
        CONFIGS ${ARGN} EXPECT_MESSAGE "SYNC-HAZARD-(READ|WRITE)-AFTER-WRITE")
endfunction()
_saker_add_hazard_test(UpdateThenDraw buffer sets)
_saker_add_hazard_test(RenderThenSample buffer sets)
_saker_add_hazard_test(ComputeThenDraw sets)
_saker_add_hazard_test(DispatchThenDispatch sets mesa22)
