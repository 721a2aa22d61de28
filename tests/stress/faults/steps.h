// A step is a short use of one gfx.h feature, into which the sweeps inject faults. To cover a new feature, add a step
// to the list in steps.cpp.
#pragma once

#include <gfx.h>

#include <vector>

namespace faults {

struct Step {
    const char* name;

    // Runs the step, starting and ending between frames. It may be called twice on one setup. Like a careless
    // application, it carries on after a failure. Returns whether every resource was VALID and every result correct. It
    // need not destroy its resources.
    bool (*run)();

    // Optional callbacks, which run with no fault armed.
    void (*configure)(sg_desc&) = nullptr; // Before the setup.
    void (*prepare)() = nullptr;           // After the setup.
    void (*finish)() = nullptr;            // Before the shutdown.
};

const std::vector<Step>& steps();

// Sets the desc's pipeline cache path to a file that exists until the test program ends. Also checks that no earlier
// run left a temporary file next to it.
void use_pipeline_cache(sg_desc& desc);

// Small enough that the uploads of one step wrap around the staging ring.
constexpr int kCopyStagingSize = 4096;

} // namespace faults
