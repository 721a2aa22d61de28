# Random frames against a CPU model, on a device that runs work as late as it may and keeps nothing undefined.
_saker_add_test_executable(model_test attachments_test.cpp layer_test.cpp model_test.cpp
    LINK _saker_gfx_scene _saker_test_layer)
saker_add_shaders(model_test model.glsl)

set(hostile SAKER_TEST_HOLD=1 SAKER_TEST_SCRIBBLE=1)
_saker_add_test(model COMMAND model_test CONFIGS buffer sets mesa22 LAYER ENVIRONMENT ${hostile})
_saker_add_test(model_discrete COMMAND model_test CONFIGS buffer sets LAYER
    ENVIRONMENT ${hostile} SAKER_TEST_PROFILE=discrete)

# Further seeds. The time limit leaves room for many more, by SAKER_FULL_SEEDS.
_saker_add_test(model_long COMMAND model_test --gtest_filter=Random* FULL_CONFIGS buffer sets LAYER
    ENVIRONMENT ${hostile} SAKER_TEST_FULL=1 TIMEOUT 86400)
# docs/internals/testing.md says why the other model is left out here.
_saker_add_test(model_long COMMAND model_test --gtest_filter=RandomPasses.* FULL_CONFIGS swiftshader LAYER
    ENVIRONMENT ${hostile} SAKER_TEST_FULL=1 TIMEOUT 86400)
