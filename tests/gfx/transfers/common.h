// What the tests of this folder share.
#pragma once

#include "gfx/rendering/scene.h"

// The call gives false or id 0, and logs this one item.
#define EXPECT_REFUSED(item, ...) \
    EXPECT_EQ(capture_log([&] { EXPECT_FALSE(__VA_ARGS__); }).items, Items{SGX_LOGITEM_##item})

#define EXPECT_LOGS(item, ...) EXPECT_EQ(capture_log([&] { __VA_ARGS__; }).items, Items{SGX_LOGITEM_##item})

namespace scene {

// The calls so far that can block or that hand work to the device.
inline int waits_and_submits() {
    return spy().calls("vkWaitForFences") + spy().calls("vkQueueWaitIdle") + spy().calls("vkDeviceWaitIdle") +
           spy().calls("vkQueueSubmit2");
}

// An immutable image with these pixels in mip 0.
inline sg_image make_filled(sg_image_desc desc, sg_range pixels) {
    desc.data.mip_levels[0] = pixels;
    return sg_make_image(desc);
}

} // namespace scene
