// Runs the workloads through SDL3: saker_bench_sdl count|check WORKLOAD...
#include "sdl/frames.h"

namespace bench::sdl {
namespace {

std::unique_ptr<Frames> make_frames(Workload workload) {
    switch (workload) {
        case Workload::scene: return make_scene();
        case Workload::compute: return make_compute();
        default: return make_draws(workload);
    }
}

} // namespace
} // namespace bench::sdl

int main(int argc, char** argv) {
    return bench::exit_status_of([&] { bench::run_workloads(bench::sdl::make_frames, {argv + 1, argv + argc}); });
}
