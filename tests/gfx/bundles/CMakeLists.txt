# Bundles: draws that are recorded once and replayed.
_saker_add_test_executable(bundles_test bundles_test.cpp LINK _saker_gfx_scene)
saker_add_shaders(bundles_test bundles.glsl)
_saker_add_test(bundles COMMAND bundles_test CONFIGS buffer sets mesa22 DRIVERS)
_saker_add_release_executable(bundles_release_test bundles_test)
_saker_add_test(bundles_release COMMAND bundles_release_test CONFIGS buffer)

_saker_add_test_executable(bundles_dummy_test dummy_test.cpp LINK _saker_test_gfx_dummy)
_saker_add_test(bundles_dummy COMMAND bundles_dummy_test)
