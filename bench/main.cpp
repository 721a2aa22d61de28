// Runs one group of benchmarks, and prints a name and a figure a line.
#include "bench.h"

#include <map>

int main(int argc, char** argv) {
    const std::map<std::string, void (*)()> groups = {
        {"draws", bench::run_draws},     {"opengl", bench::run_draws_opengl}, {"threads", bench::run_threads},
        {"uploads", bench::run_uploads}, {"memory", bench::run_memory},       {"scaling", bench::run_scaling}};
    if (argc != 2 || !groups.contains(argv[1])) {
        std::fputs("usage: saker_bench draws|opengl|threads|uploads|memory|scaling\n", stderr);
        return 2;
    }
    try {
        groups.at(argv[1])();
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s: %s\n", argv[1], error.what());
        return 1;
    }
}
