// How much memory the library holds, and what a steady frame asks for.
#include "counters.h"
#include "groups.h"
#include "saker/draws.h"

#include <algorithm>

namespace bench {
namespace {

constexpr double kMiB = 1024 * 1024;

double held_mib() {
    return static_cast<double>(counters().heap_bytes + counters().device_bytes) / kMiB;
}

// A frame with a dynamic update, appends and changing textures.
void busy_frame(const Draws& draws, sg_buffer dynamic, sg_buffer stream, unsigned count) {
    sg_update_buffer(dynamic, SG_RANGE(kTriangle));
    for (const sg_buffer vertices : {dynamic, stream}) {
        sg_append_buffer(stream, SG_RANGE(kTriangle));
        draws.begin_pass(vertices);
        for (unsigned i = 0; i < count; i++) {
            draws.apply_texture(vertices, i % kTextures);
            sg_draw(0, 3, 1);
        }
        sg_end_pass();
    }
    sg_commit();
}

void measure_frames() {
    constexpr int kFrames = 300;
    const Library library(counted({}));
    const Draws draws;
    const sg_buffer triangle = sg_make_buffer({.data = SG_RANGE(kTriangle)});
    double most = 0;
    for (int i = 0; i < 10; i++) {
        draws.begin_pass(triangle);
        sg_draw(0, 3, 1);
        sg_end_pass();
        sg_commit();
        most = std::max(most, held_mib());
    }
    report("triangle", most);

    const sg_buffer dynamic = sg_make_buffer({.size = sizeof(Triangle), .usage = {.dynamic_update = true}});
    const sg_buffer stream = sg_make_buffer({.size = 2 * sizeof(Triangle), .usage = {.stream_update = true}});
    const auto run_frames = [&] {
        for (int i = 0; i < kFrames; i++) {
            busy_frame(draws, dynamic, stream, kTextures);
        }
    };
    run_frames();
    const Counters before = counters();
    run_frames();
    report("steady heap allocations",
           static_cast<double>(counters().heap_allocations - before.heap_allocations) / kFrames);
    report("steady objects", static_cast<double>(counters().objects_created - before.objects_created) / kFrames);
    report("steady submits", static_cast<double>(counters().submits - before.submits) / kFrames);
    report("steady idle waits", static_cast<double>(counters().idle_waits - before.idle_waits) / kFrames);

    report("before spike", held_mib());
    busy_frame(draws, dynamic, stream, 50000);
    report("in spike", held_mib());
    run_frames();
    report("after spike", held_mib());
}

// Buffers of 256 bytes to 16 KiB, and images of 4x4 to 64x64.
void measure_small_resources() {
    constexpr int kEach = 5000;
    const Library library(counted({.buffer_pool_size = kEach, .image_pool_size = kEach}));
    const std::vector<unsigned char> data(size_t{16} * 1024);
    for (int i = 0; i < kEach; i++) {
        const int side = 4 + i % 61;
        sg_make_buffer({.data = {data.data(), size_t{256} + i * 997 % (data.size() - 255)}});
        sg_make_image({.width = side, .height = side, .data = {{{data.data(), size_t{4} * side * side}}}});
    }
    for (int frame = 0; frame < 16; frame++) { // until the extra staging has been given back
        library.finish();
    }
    report("small allocations", static_cast<double>(counters().device_allocations));
    const auto percent = [](int64_t bytes) {
        return 100 * static_cast<double>(bytes) / static_cast<double>(counters().resource_bytes);
    };
    report("small gaps", percent(counters().device_bytes - counters().untouched_bytes - counters().resource_bytes));
    report("small reserve", percent(counters().untouched_bytes));
}

void measure_large_upload() {
    constexpr int kBuffers = 16;
    const Library library(counted({}));
    const std::vector<unsigned char> data(static_cast<size_t>(64 * kMiB), 1);
    for (int i = 0; i < kBuffers; i++) {
        sg_make_buffer({.data = {data.data(), data.size()}});
    }
    library.finish();
    report("upload overhead", static_cast<double>(counters().peak_device_bytes) / kMiB - kBuffers * 64);
}

} // namespace

void run_memory() {
    measure_frames();
    measure_small_resources();
    measure_large_upload();
}

} // namespace bench
