# Region writes, copies, readbacks, indirect draws and dispatches, and queries.
_saker_add_test_executable(transfers_test copies_test.cpp results_test.cpp LINK _saker_gfx_scene)
_saker_add_test(transfers COMMAND transfers_test CONFIGS buffer sets mesa22 DRIVERS
    FULL_CONFIGS ${_SAKER_BEST_PRACTICES} ${_SAKER_GPU_ASSISTED})
_saker_add_release_executable(transfers_release_test transfers_test)
_saker_add_test(transfers_release COMMAND transfers_release_test CONFIGS buffer sets)
_saker_add_test(transfers_discrete COMMAND transfers_test CONFIGS buffer LAYER
    ENVIRONMENT SAKER_TEST_PROFILE=discrete SAKER_TEST_HOLD=1 SAKER_TEST_SCRIBBLE=1)
_saker_add_test(transfers_minimum COMMAND transfers_test CONFIGS sets LAYER ENVIRONMENT SAKER_TEST_PROFILE=minimum)
