# The drivers of scripts/on-driver, the scripts that run them, and the memory types that gfx.h takes on each.
_saker_add_test_executable(drivers_test drivers_test.cpp LINK _saker_gfx_scene)
_saker_add_test(drivers COMMAND drivers_test STACKS buffer DRIVERS)
