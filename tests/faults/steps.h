// What the sweeps of gfx.h run. To have a new feature swept, add a step to the list in steps.cpp.
#pragma once

#include <vector>

namespace faults {

struct Step {
    const char* name;

    // Starts and ends between frames, and may run twice on one setup. It goes on whatever fails, as a careless program
    // would, and returns whether every resource was VALID and every result right. It need not destroy anything.
    bool (*run)();
};

const std::vector<Step>& steps();

// Small enough for one step's uploads to go round the ring.
constexpr int kCopyStagingSize = 4096;

} // namespace faults
