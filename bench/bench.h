// What the benchmarks share: how a stretch of code is measured, and how a figure is reported to bench/run.
#pragma once

#include <volk.h>
#include <gfx.h>

#include <valgrind/callgrind.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench {

inline void require(bool condition, const char* what) {
    if (!condition) {
        throw std::runtime_error(what);
    }
}

inline void report(const std::string& name, double value) {
    std::printf("%s\t%f\n", name.c_str(), value);
}

// Adds up wall time. If it has a name, callgrind also counts this thread's instructions and dumps them under that.
class Meter {
public:
    explicit Meter(std::string name = {}) : name_(std::move(name)) {}

    void start() {
        if (!name_.empty()) {
            CALLGRIND_START_INSTRUMENTATION;
            CALLGRIND_TOGGLE_COLLECT;
        }
        started_ = std::chrono::steady_clock::now();
    }
    void stop() {
        nanoseconds += std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - started_).count();
        if (!name_.empty()) {
            CALLGRIND_TOGGLE_COLLECT;
            CALLGRIND_DUMP_STATS_AT(name_.c_str());
            CALLGRIND_STOP_INSTRUMENTATION;
        }
    }

    double nanoseconds = 0;

private:
    std::string name_;
    std::chrono::steady_clock::time_point started_;
};

using Work = std::function<void(Meter&)>;

// Warms up, then reports the median nanoseconds for one of the `count` items of the work. Under callgrind it makes one
// run, and reports the count.
void measure(const std::string& name, int count, const Work& work);

// gfx.h on a windowless device for as long as it lives. Any error or warning ends the program.
struct Library {
    explicit Library(sg_desc desc = {});
    ~Library();
    Library(const Library&) = delete;
    Library& operator=(const Library&) = delete;

    // Commits, and waits until the GPU is done.
    void finish() const;

    VkPhysicalDevice physical_device;
    VkDevice device;
    VkQueue queue;
    uint32_t queue_family;
};

void run_draws();
void run_draws_opengl();
void run_threads();
void run_uploads();
void run_memory();
void run_scaling();

} // namespace bench
