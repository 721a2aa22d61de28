// Counts what gfx.h asks of Vulkan and of the heap, from outside it.
#pragma once

#include "saker/frames.h"

namespace bench {

struct Counters {
    int64_t heap_bytes, heap_allocations;
    int64_t device_bytes, peak_device_bytes, device_allocations; // The last is how many are alive.
    int64_t resource_bytes;  // What live buffers and the images made so far need, each rounded up to its alignment.
    int64_t untouched_bytes; // Behind the last resource in the largest block of buffers, and in that of images.
    int64_t objects_created, submits, idle_waits;
};

const Counters& counters();

// Starts the counting again for the library that is set up with the returned desc.
sg_desc counted(sg_desc desc);

} // namespace bench
