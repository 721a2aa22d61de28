// The speed-up from recording two encoders on two threads instead of one. What a second thread can gain varies from
// moment to moment on a shared machine, so each round also times a control: plain arithmetic of the same duration.
#include "groups.h"
#include "saker/draws.h"

#include <pthread.h>
#include <sched.h>

#include <thread>

namespace bench {
namespace {

constexpr unsigned kHalves = 2;

// Does half number 0 or 1 of some work.
using Half = std::function<void(unsigned)>;

// Returns the first two cores that the process may run on.
std::vector<int> choose_cores() {
    cpu_set_t allowed;
    require(sched_getaffinity(0, sizeof(allowed), &allowed) == 0, "cannot query the cores");
    std::vector<int> cores;
    for (int core = 0; core < CPU_SETSIZE && cores.size() < kHalves; core++) {
        if (CPU_ISSET(core, &allowed)) {
            cores.push_back(core);
        }
    }
    require(cores.size() == kHalves, "the benchmark of threads needs two cores");
    return cores;
}

// Runs both halves on one or two new threads. They are pinned, since the scheduler may keep threads that live this
// briefly on one core.
void run_halves(unsigned threads, const Half& half) {
    static const std::vector<int> cores = choose_cores();
    std::vector<std::jthread> running;
    for (unsigned thread = 0; thread < threads; thread++) {
        running.emplace_back([&, thread] {
            for (unsigned i = thread; i < kHalves; i += threads) {
                half(i);
            }
        });
        cpu_set_t core;
        CPU_ZERO(&core);
        CPU_SET(cores[thread], &core);
        // This fails only if the thread has already finished.
        pthread_setaffinity_np(running.back().native_handle(), sizeof(core), &core);
    }
}

// Records a frame with draws of the workload `texture`. Returns the nanoseconds from creating the encoders through the
// end of the pass.
double time_encoders(const Draws& draws, unsigned threads, unsigned count) {
    sg_pass pass = draws.result_target().pass;
    pass.ext.threaded = true;
    sg_begin_pass(pass);
    Meter meter;
    meter.start();
    std::array<sgx_encoder, kHalves> encoders{};
    for (sgx_encoder& encoder : encoders) {
        encoder = sgx_make_encoder();
    }
    const unsigned each = count / kHalves;
    run_halves(threads, [&](unsigned half) { draws.encode_textures(encoders[half], half * each, each); });
    sg_end_pass();
    meter.stop();
    sg_commit();
    return meter.nanoseconds;
}

// Returns the nanoseconds for steps of xorshift generators. Several run side by side, so that the control keeps a
// core's execution units busy, as recording does, and gains no more from a second hardware thread of the same core.
double time_control(unsigned threads, uint64_t steps) {
    Meter meter;
    meter.start();
    run_halves(threads, [steps](unsigned half) {
        std::array<uint64_t, 4> states = {half + 1, half + 2, half + 3, half + 4};
        for (uint64_t i = 0; i < steps / kHalves; i++) {
#pragma GCC unroll 4
            for (uint64_t& state : states) {
                state ^= state << 13;
                state ^= state >> 7;
                state ^= state << 17;
                asm volatile("" : "+r"(state)); // keeps the compiler from removing the loop
            }
        }
    });
    meter.stop();
    return meter.nanoseconds;
}

} // namespace

void run_threads() {
    constexpr unsigned kCount = 16 * kDraws;
    constexpr int kWarmUps = 9;
    constexpr int kRounds = 41;
    constexpr uint64_t kTrialSteps = 1'000'000;
    const Library library;
    const Draws draws;

    std::vector<double> duration_ratios;
    for (int i = 0; i < kWarmUps; i++) {
        const double encoders = time_encoders(draws, 1, kCount);
        const double control = time_control(1, kTrialSteps);
        duration_ratios.push_back(encoders / control);
    }
    const auto steps = static_cast<uint64_t>(kTrialSteps * median(duration_ratios));

    std::vector<double> encoder_gains, control_gains, shares;
    for (int round = 0; round < kRounds; round++) {
        // The times are indexed by the number of threads. The rounds take turns in which number goes first.
        std::array<double, 3> encoders{}, control{};
        const unsigned first = 1 + round % 2;
        for (const unsigned threads : {first, 3 - first}) {
            encoders[threads] = time_encoders(draws, threads, kCount);
            control[threads] = time_control(threads, steps);
        }
        encoder_gains.push_back(encoders[1] / encoders[2]);
        control_gains.push_back(control[1] / control[2]);
        shares.push_back(encoder_gains.back() / control_gains.back());
    }
    report("encoders", median(encoder_gains));
    report("control", median(control_gains));
    report("share", median(shares));
}

void check_threads() {
    const Library library;
    const Draws draws;
    for (const unsigned threads : {1, 2}) {
        time_encoders(draws, threads, kDraws);
        check_result(Workload::texture, draws.result_target().read());
    }
}

} // namespace bench
