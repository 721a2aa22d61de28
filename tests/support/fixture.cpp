// Sets gfx.h up for a test and shuts it down.
#include "support/fixture.h"

#include <stdexcept>

namespace support {
namespace {

constexpr int kPoolSize = 512;

sg_desc with_test_defaults(sg_desc desc) {
    desc.logger = strict_logger();
    for (int* size : {&desc.image_pool_size, &desc.view_pool_size, &desc.shader_pool_size, &desc.pipeline_pool_size}) {
        *size = *size ? *size : kPoolSize;
    }
    if (desc.environment.defaults.depth_format == _SG_PIXELFORMAT_DEFAULT) {
        desc.environment.defaults.depth_format = SG_PIXELFORMAT_NONE;
    }
    return desc;
}

void require_running() {
    if (!sg_isvalid()) {
        throw std::runtime_error("gfx.h could not be set up");
    }
}

} // namespace

void GfxTest::start(const sg_desc& desc, const TestDevice& device) {
    stop();
    volkLoadInstance(device.instance);
    sg_desc filled = with_test_defaults(desc);
    filled.environment.vulkan = device.environment();
    spy_on([&] { sg_setup(filled); });
    require_running();
}

void GfxTest::start_windowless(const sg_desc& desc) {
    stop();
    spy_on([&] { EXPECT_TRUE(sgx_setup_windowless(with_test_defaults(desc))); });
    require_running();
}

void GfxTest::stop() {
    if (sg_isvalid()) {
        sg_shutdown();
        EXPECT_EQ(spy().leaks(), std::vector<std::string>{});
    }
}

} // namespace support
