# gfx.h and app.h on the test layer's device profiles.
_saker_add_test_executable(devices_test devices_test.cpp LINK _saker_gfx_scene _saker_test_app _saker_test_layer)
saker_add_shaders(devices_test groups.glsl)
_saker_add_test(devices COMMAND devices_test --gtest_filter=-LayerOrder.*
    CONFIGS buffer XVFB LAYER ENVIRONMENT VK_LOADER_DISABLE_DYNAMIC_LIBRARY_UNLOADING=1)
_saker_add_test(devices.layer_order COMMAND devices_test --gtest_filter=LayerOrder.*
    CONFIGS buffer mesa22 LAYER EXPECT_MESSAGE VUID-VkPushConstantRange-size-00298)

# How each header creates its device, and which descs sg_setup accepts.
_saker_add_test_executable(setup_test creation_test.cpp setup_test.cpp
    LINK _saker_gfx_scene _saker_test_app _saker_test_layer)
_saker_add_test(setup COMMAND setup_test
    CONFIGS buffer XVFB LAYER ENVIRONMENT VK_LOADER_DISABLE_DYNAMIC_LIBRARY_UNLOADING=1)

_saker_add_test_executable(bounded_test bounded_test.cpp LINK _saker_gfx_scene _saker_test_layer)
_saker_add_test(bounded COMMAND bounded_test CONFIGS buffer sets LAYER)

_saker_add_test_executable(release_labels_test release_labels_test.cpp LINK _saker_test_gfx_ndebug _saker_test_layer)
_saker_add_test(release_labels COMMAND release_labels_test CONFIGS buffer LAYER)

# The rendering tests on each profile. The excluded test is slow and does not depend on the profile.
set(pixel_suite $<TARGET_FILE:gfx_test> --gtest_filter=-Uniforms.TensOfThousandsOfDrawsEachSeeTheirOwnValues/pushed)
_saker_add_test(gfx_discrete COMMAND ${pixel_suite} CONFIGS buffer LAYER
    ENVIRONMENT SAKER_TEST_PROFILE=discrete SAKER_TEST_HOLD=1 SAKER_TEST_SCRIBBLE=1)
_saker_add_test(gfx_minimum COMMAND ${pixel_suite} CONFIGS sets LAYER ENVIRONMENT SAKER_TEST_PROFILE=minimum)
