// Counts the application's Vulkan objects and calls, over all instances and devices. Calls that the layer fails are not
// counted.
#pragma once

#include <cstdint>

namespace layer {

struct Counts {
    // Current values. Command buffers and descriptor sets are excluded, since they are freed with their pools.
    int64_t live_objects = 0; // allocations included
    int64_t live_allocations = 0;
    int64_t live_bytes = 0; // of device memory

    // Running totals.
    int64_t objects_created = 0; // command buffers and descriptor sets included
    int64_t barriers = 0;        // calls of vkCmdPipelineBarrier2
    int64_t submits = 0;
    int64_t fence_waits = 0;
    int64_t idle_waits = 0; // for a queue or a device
};

Counts counts();

} // namespace layer
