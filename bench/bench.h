// What the benchmarks share: how a stretch of code is measured, and how a figure is reported to bench/run.
#pragma once

#include <chrono>
#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench {

using Arguments = std::span<char* const>;

inline void require(bool condition, const char* message) {
    if (!condition) {
        throw std::runtime_error(message);
    }
}

// Prints a line with the name and the value, for bench/run to read.
void report(const std::string& name, double value);

// Adds up wall time. If the meter has a name, callgrind also counts this thread's instructions between start() and
// stop(), and dumps them under that name.
class Meter {
public:
    explicit Meter(std::string name = {}) : name_(std::move(name)) {}

    void start();
    void stop();

    double nanoseconds = 0;

private:
    std::string name_;
    std::chrono::steady_clock::time_point started_;
};

using Work = std::function<void(Meter&)>;

// Runs the work three times to warm up, then reports the median nanoseconds for one of its `count` items. Under
// callgrind it counts the instructions of the fourth run instead, and reports `count`.
void measure(const std::string& name, int count, const Work& work);

double median(std::vector<double> values);

// Calls `run`, and returns the exit status of a program. An exception is printed.
int exit_status_of(const std::function<void()>& run);

} // namespace bench
