// Helpers for the tests in this folder.
#pragma once

#include "gfx/rendering/scene.h"

// Expects the call to return false or id 0, and to log exactly SGX_LOGITEM_<item>.
#define EXPECT_REFUSED(item, ...) \
    EXPECT_EQ(capture_log([&] { EXPECT_FALSE(__VA_ARGS__); }).items, Items{SGX_LOGITEM_##item})

// Expects the statement to log exactly SGX_LOGITEM_<item>.
#define EXPECT_LOGS(item, ...) EXPECT_EQ(capture_log([&] { __VA_ARGS__; }).items, Items{SGX_LOGITEM_##item})

namespace scene {

// Returns the number of Vulkan calls so far that wait for the device or submit work to it.
inline int waits_and_submits() {
    return spy().calls("vkWaitForFences") + spy().calls("vkQueueWaitIdle") + spy().calls("vkDeviceWaitIdle") +
           spy().calls("vkQueueSubmit2");
}

// Makes an immutable image with `pixels` in mip level 0.
inline sg_image make_filled(sg_image_desc desc, sg_range pixels) {
    desc.data.mip_levels[0] = pixels;
    return sg_make_image(desc);
}

} // namespace scene
