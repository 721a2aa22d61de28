#include "bench.h"

#include <valgrind/callgrind.h>

#include <algorithm>
#include <cassert>
#include <cstdio>

namespace bench {

void report(const std::string& name, double value) {
    std::printf("%s\t%f\n", name.c_str(), value);
}

void Meter::start() {
    if (!name_.empty()) {
        CALLGRIND_START_INSTRUMENTATION;
        CALLGRIND_TOGGLE_COLLECT;
    }
    started_ = std::chrono::steady_clock::now();
}

void Meter::stop() {
    nanoseconds += std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - started_).count();
    if (!name_.empty()) {
        CALLGRIND_TOGGLE_COLLECT;
        CALLGRIND_DUMP_STATS_AT(name_.c_str());
        CALLGRIND_STOP_INSTRUMENTATION;
    }
}

void measure(const std::string& name, int count, const Work& work) {
    constexpr int kWarmUps = 3;
    constexpr int kRuns = 15;
    for (int i = 0; i < kWarmUps; i++) {
        Meter unused;
        work(unused);
    }
    if (RUNNING_ON_VALGRIND) {
        Meter counted(name);
        work(counted);
        report(name, count);
        return;
    }
    std::vector<double> times;
    for (int i = 0; i < kRuns; i++) {
        Meter meter;
        work(meter);
        times.push_back(meter.nanoseconds);
    }
    report(name, median(times) / count);
}

double median(std::vector<double> values) {
    assert(!values.empty());
    std::ranges::sort(values);
    return values[values.size() / 2];
}

int exit_status_of(const std::function<void()>& run) {
    try {
        run();
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
    return 0;
}

} // namespace bench
