// Makes a chosen Vulkan call fail, or loses the device at it. A failed call leaves rubbish in its output handle
// wherever Vulkan allows that.
#pragma once

#include <cstdint>

namespace layer {

enum class Failure {
    once,
    lasting, // Later calls fail too. Waits are exempt: without them, no program could shut down safely.
    query,   // Only queries are numbered, and only here: the validation layer makes its own, and crashes if they fail.
    submit,  // Only submits are numbered.
    device_lost // Only calls that can report a loss are numbered. All of them report it until the next plan_fault.
};

struct FaultPlan {
    uint64_t call = 0; // Counted from 1, among the fallible calls after plan_fault. 0: none fails.
    Failure failure = Failure::once;

    // For `once` and `lasting`. The validation layer takes the fence and semaphores of a failed submit for used, though
    // Vulkan leaves them as they were, so a program that tries again with them cannot be run under it.
    bool spare_submits = false;
};

void plan_fault(FaultPlan plan);

// The name of the first function that failed under the current plan, or null.
const char* failed_call();

} // namespace layer
