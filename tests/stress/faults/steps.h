// What the sweeps of gfx.h run. To have a new feature swept, add a step to the list in steps.cpp.
#pragma once

#include <gfx.h>

#include <vector>

namespace faults {

struct Step {
    const char* name;

    // Starts and ends between frames, and may run twice on one setup. It goes on whatever fails, as a careless program
    // would, and returns whether every resource was VALID and every result right. It need not destroy anything.
    bool (*run)();

    // Optional, and spared by the faults: before the setup, after it, and before the shutdown.
    void (*configure)(sg_desc&) = nullptr;
    void (*prepare)() = nullptr;
    void (*finish)() = nullptr;
};

const std::vector<Step>& steps();

// Names a file that lasts until the program ends, and checks that no temporary one was left beside it.
void use_pipeline_cache(sg_desc& desc);

// Small enough for one step's uploads to go round the ring.
constexpr int kCopyStagingSize = 4096;

} // namespace faults
