// Counts what the application does, over all instances and devices. Calls that the layer fails are not counted.
#pragma once

#include <cstdint>

namespace layer {

struct Counts {
    // Now. Command buffers and descriptor sets are left out, since they go with their pools.
    int64_t live_objects = 0; // allocations included
    int64_t live_allocations = 0;
    int64_t live_bytes = 0; // of device memory

    // So far.
    int64_t objects_made = 0; // command buffers and descriptor sets included
    int64_t barriers = 0;     // calls of vkCmdPipelineBarrier2
    int64_t submits = 0;
    int64_t fence_waits = 0;
    int64_t idle_waits = 0; // for a queue or a device
};

Counts counts();

} // namespace layer
