// The fixture for tests of gfx.h on Vulkan. A test fails on any message that it does not capture, and on any Vulkan
// object that sg_shutdown leaves behind. Tests need not destroy their resources.
#pragma once

#include "support/test_device.h"
#include "support/log.h"
#include "support/pixels.h"
#include "support/spy.h"

#include <gtest/gtest.h>

namespace support {

class GfxTest : public testing::Test {
protected:
    void SetUp() override { start(); }
    void TearDown() override { stop(); }

    // Both shut gfx.h down if it is running, then set it up with the spy and the strict logger. The default depth
    // format is NONE unless `desc` sets one, and most resource pools are larger than gfx.h's defaults.
    static void start(const sg_desc& desc = {}, const TestDevice& device = TestDevice::shared());
    static void start_windowless(const sg_desc& desc = {});

    // Shuts gfx.h down if it is running, and fails the test if a Vulkan object has leaked.
    static void stop();
};

} // namespace support
