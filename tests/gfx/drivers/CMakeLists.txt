# The drivers of scripts/on-driver, the scripts that run them, and the memory types that gfx.h picks on each.
_saker_add_test_executable(drivers_test drivers_test.cpp LINK _saker_gfx_scene)
_saker_add_test(drivers COMMAND drivers_test --gtest_filter=-GpuAssisted* CONFIGS buffer DRIVERS)
_saker_add_test(drivers_gpu_assisted COMMAND drivers_test --gtest_filter=GpuAssisted*
    FULL_CONFIGS ${_SAKER_GPU_ASSISTED} EXPECT_MESSAGE VUID-vkCmdDispatch-storageBuffers-06936)
_saker_add_test(drivers.scripts COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check")

# scripts/on-driver compiles the shim itself. This target exists only for the linter.
add_library(_saker_i915_shim OBJECT EXCLUDE_FROM_ALL i915_shim.cpp)
target_include_directories(_saker_i915_shim SYSTEM PRIVATE /usr/include/libdrm)
