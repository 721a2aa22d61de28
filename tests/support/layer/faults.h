// Fault injection: makes a chosen Vulkan call fail, or loses the device at that call. A failed call writes garbage to
// its output handle wherever Vulkan allows that.
#pragma once

#include <cstdint>

namespace layer {

enum class Failure {
    // The chosen call fails, and later calls succeed.
    once,
    // Later calls fail too, except waits, without which no application could shut down safely.
    persistent,
    // Only queries are counted. The other modes skip them, because the validation layer makes queries of its own and
    // crashes if those fail.
    query,
    // Only submits are counted.
    submit,
    // Only calls that can return VK_ERROR_DEVICE_LOST are counted. They all keep returning it until the next
    // plan_fault.
    device_lost
};

struct FaultPlan {
    uint64_t call = 0; // Which fallible call after plan_fault fails, counted from 1. With 0, none fails.
    Failure failure = Failure::once;

    // Keeps `once` and `persistent` from failing submits. The validation layer treats the fence and semaphores of a
    // failed submit as in use, although Vulkan leaves them unchanged, so it would reject a valid retry.
    bool exempt_submits = false;
};

// Replaces the current plan and restarts the count of calls.
void plan_fault(FaultPlan plan);

// Returns the name of the first function that failed under the current plan, or null.
const char* failed_call();

} // namespace layer
