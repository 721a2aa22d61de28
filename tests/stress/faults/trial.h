// Exhaustive fault injection. A "sweep" runs the same code repeatedly, first with its first Vulkan call or allocation
// failing, then with its second, and so on. Each of those runs is a "trial".
#pragma once

#include "support/layer/counters.h"

#include <gtest/gtest.h>

#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

namespace faults {

// The kind of failure to inject. support/layer/faults.h says which Vulkan calls each kind applies to. Instances that
// are created during a sweep of `query` or `submit` have no validation layer.
enum class Fault {
    call,                     // One Vulkan call fails.
    calls_from_then_on,       // One Vulkan call and all later ones fail, except waits.
    allocation,               // One host allocation fails.
    allocations_from_then_on, // One host allocation and all later ones fail.
    device_lost,              // One Vulkan call loses the device.
    query,                    // One Vulkan query of properties or capabilities fails.
    submit                    // One queue submission fails.
};

// The argument of Trial::arm with which `call` and `calls_from_then_on` never fail a queue submission.
constexpr bool kExemptSubmits = true;

// `submit` is not listed, because `call` also fails submissions unless the trial exempts them.
inline const auto kEveryFault = testing::Values(Fault::call, Fault::calls_from_then_on, Fault::allocation,
                                                Fault::allocations_from_then_on, Fault::device_lost, Fault::query);
std::string name_of(Fault fault);

struct Message {
    std::string name; // The name of the log item.
    std::string text;
};
std::ostream& operator<<(std::ostream& stream, const Message& message);

// One run of a sweep, with its own allocator, logger and fault. The destructor checks that all host memory and Vulkan
// objects have been freed.
class Trial {
public:
    explicit Trial(Fault fault = Fault::call, uint64_t position = 0) : fault(fault), position_(position) {}
    ~Trial();
    Trial(const Trial&) = delete;
    Trial& operator=(const Trial&) = delete;

    // Returns the sg_desc or sapp_desc with this trial's allocator and logger.
    template <class Desc>
    Desc instrument(Desc desc) {
        desc.allocator = {allocate, release, this};
        desc.logger = {log, this};
        return desc;
    }

    // Starts counting calls or allocations. The one at the trial's position fails.
    void arm(bool exempt_submits = false);

    // Stops injecting faults.
    void disarm();

    // Returns whether the run has reached the fault.
    bool was_injected() const { return !failed_call_name().empty(); }

    // Returns the name of the call that was made to fail, or "" if there is none yet.
    std::string failed_call_name() const;

    // Returns how often the named log item was logged.
    int count(const std::string& name) const;

    // Call this when the run has gone wrong. It expects that a fault was injected, and that the first message names a
    // cause and is not a validation error, which would blame the application.
    void expect_failure_logged() const;

    const Fault fault;
    std::vector<Message> messages; // Panics, errors and warnings.
    int64_t allocations = 0;       // The number of successful allocations so far.
    int64_t live_bytes = 0;

private:
    static void* allocate(size_t size, void* self);
    static void release(void* memory, void* self);
    static void log(const char* tag, uint32_t level, uint32_t item, const char* text, uint32_t line, const char* file,
                    void* self);

    const uint64_t position_;
    const layer::Counts before_ = layer::counts();
    bool armed_ = false;
    uint64_t armed_allocations_ = 0;
    std::string failed_call_name_;
    std::unordered_map<void*, size_t> blocks_;
};

// Calls `run` with the fault at position 1, 2, 3 and so on, until a run ends without reaching the fault or the test
// fails. Returns the number of runs in which the fault was injected.
int sweep(Fault fault, const std::function<void(Trial&)>& run);

} // namespace faults
