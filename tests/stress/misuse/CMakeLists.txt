# Invalid descs, bindings, draws and call orders, in a debug and a release build of gfx.h. No mistake by the application
# may lead to a message from the Vulkan validation layer.
add_library(_saker_misuse OBJECT
    bindings_test.cpp draws_test.cpp order_test.cpp passes_test.cpp random_frames.cpp random_test.cpp
    subresources_test.cpp)
_saker_use_gtest(_saker_misuse)
target_link_libraries(_saker_misuse PRIVATE _saker_gfx_scene)

_saker_add_test_executable(misuse_debug_test LINK _saker_misuse _saker_gfx_scene)
_saker_add_test_executable(misuse_release_test LINK _saker_misuse _saker_test_gfx_ndebug _saker_gfx_scene)

_saker_add_test(misuse_debug COMMAND misuse_debug_test CONFIGS sets FULL_CONFIGS buffer swiftshader radv anv nvk
    ENVIRONMENT SAKER_TEST_BUILD=debug)
_saker_add_test(misuse_release COMMAND misuse_release_test CONFIGS buffer radv FULL_CONFIGS sets swiftshader anv nvk
    ENVIRONMENT SAKER_TEST_BUILD=release)

# Only the minimum device profile has float formats that cannot be filtered.
_saker_add_test(misuse_minimum COMMAND misuse_release_test --gtest_filter=WrongInputs.* CONFIGS sets LAYER
    ENVIRONMENT SAKER_TEST_PROFILE=minimum SAKER_TEST_BUILD=release)
