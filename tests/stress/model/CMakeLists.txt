# Compares random frames with a CPU model. The test layer delays each submission for as long as Vulkan allows, and
# overwrites all undefined contents.
_saker_add_test_executable(model_test attachments_test.cpp layer_test.cpp model_test.cpp
    LINK _saker_gfx_scene _saker_test_layer)
saker_add_shaders(model_test model.glsl)

set(worst_case_device SAKER_TEST_HOLD=1 SAKER_TEST_SCRIBBLE=1)
_saker_add_test(model COMMAND model_test CONFIGS buffer sets mesa22 LAYER ENVIRONMENT ${worst_case_device})
_saker_add_test(model_discrete COMMAND model_test CONFIGS buffer sets LAYER
    ENVIRONMENT ${worst_case_device} SAKER_TEST_PROFILE=discrete)

# Runs further seeds. The timeout is long enough for many more, which SAKER_FULL_SEEDS can request.
_saker_add_test(model_long COMMAND model_test --gtest_filter=Random* FULL_CONFIGS buffer sets LAYER
    ENVIRONMENT ${worst_case_device} SAKER_TEST_FULL=1 TIMEOUT 86400)
# docs/internals/testing.md explains why RandomFrames does not run on SwiftShader.
_saker_add_test(model_long COMMAND model_test --gtest_filter=RandomPasses.* FULL_CONFIGS swiftshader LAYER
    ENVIRONMENT ${worst_case_device} SAKER_TEST_FULL=1 TIMEOUT 86400)
