// The fixture for tests of gfx.h on Vulkan. A test fails on any message that it does not capture, and on any Vulkan
// object that sg_shutdown leaves behind. Tests need not destroy their resources.
#pragma once

#include "support/host.h"
#include "support/log.h"
#include "support/pixels.h"
#include "support/spy.h"

#include <gtest/gtest.h>

namespace support {

class GfxTest : public testing::Test {
protected:
    void SetUp() override { start(); }
    void TearDown() override { stop(); }

    // Both stop the library if it runs, and set it up under the spy with the strict logger. Pipelines have no depth
    // unless they or the desc's defaults ask for it, and most pools are larger than usual.
    static void start(const sg_desc& desc = {}, const Host& host = Host::shared());
    static void start_windowless(const sg_desc& desc = {});

    static void stop();
};

} // namespace support
