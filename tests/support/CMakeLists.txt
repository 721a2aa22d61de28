# Shared code for tests of gfx.h on Vulkan. Link _saker_test_support and derive the fixture from GfxTest (fixture.h).
add_library(_saker_test_support STATIC EXCLUDE_FROM_ALL
    barrier_text.cpp fake_window.cpp fixture.cpp log.cpp pixels.cpp spy.cpp test_device.cpp)
_saker_use_gtest(_saker_test_support)
target_link_libraries(_saker_test_support PUBLIC _saker_test_gfx)
