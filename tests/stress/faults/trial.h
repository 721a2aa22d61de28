// A sweep runs the same code again and again, with its first, second, third... call or allocation failing.
#pragma once

#include "support/layer/counters.h"

#include <gtest/gtest.h>

#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

namespace faults {

// layer/faults.h says which calls each one can strike. Instances that are made in a sweep of the last two have no
// validation.
enum class Fault { call, calls_from_then_on, allocation, allocations_from_then_on, device_lost, query, submit };

// `call` includes `submit`, unless a trial spares submits.
inline const auto kEveryFault = testing::Values(Fault::call, Fault::calls_from_then_on, Fault::allocation,
                                                Fault::allocations_from_then_on, Fault::device_lost, Fault::query);
std::string name_of(Fault fault);

// SAKER_TEST_FULL=1 asks for the runs that are too long for every build.
bool full_run();

struct Message {
    std::string name; // of the log item
    std::string text;
};
std::ostream& operator<<(std::ostream& stream, const Message& message);

// One run: its allocator, its logger and its fault. At its end, all memory and Vulkan objects must have been freed.
class Trial {
public:
    explicit Trial(Fault fault = Fault::call, uint64_t position = 0) : fault(fault), position_(position) {}
    ~Trial();
    Trial(const Trial&) = delete;
    Trial& operator=(const Trial&) = delete;

    // Gives the desc of either header this trial's allocator and logger.
    template <class Desc>
    Desc watch(Desc desc) {
        desc.allocator = {allocate, release, this};
        desc.logger = {log, this};
        return desc;
    }

    // Calls or allocations are numbered from arm(), and none fails after disarm().
    void arm(bool exempt_submits = false);
    void disarm();
    bool struck() const { return !victim().empty(); }
    std::string victim() const;

    int count(const std::string& name) const;

    // Something went wrong: the first message must name a cause, and not blame the program.
    void expect_named_error() const;

    const Fault fault;
    std::vector<Message> messages; // panics, errors and warnings
    int64_t allocations = 0;       // so far
    int64_t live_bytes = 0;

private:
    static void* allocate(size_t size, void* self);
    static void release(void* memory, void* self);
    static void log(const char* tag, uint32_t level, uint32_t item, const char* text, uint32_t line, const char* file,
                    void* self);

    const uint64_t position_;
    const layer::Counts before_ = layer::counts();
    bool armed_ = false;
    uint64_t numbered_ = 0;
    std::string victim_;
    std::unordered_map<void*, size_t> blocks_;
};

// Moves the fault on until a run no longer reaches it, and returns how many runs it struck.
int sweep(Fault fault, const std::function<void(Trial&)>& run);

} // namespace faults
