// The cost per draw, per pass and per resource, at one size and at ten times that.
#include "groups.h"
#include "saker/draws.h"

namespace bench {

void run_scaling() {
    constexpr int kFewDraws = 15000;
    constexpr int kFewPasses = 100;
    constexpr int kResources = 5000;
    constexpr int kFactor = 10;
    const Library library({.buffer_pool_size = kResources * kFactor, .image_pool_size = kResources * kFactor});
    const Draws draws;

    const auto measure_recording = [&](const std::string& name, int count, void (Draws::*record)(unsigned) const) {
        measure(name, count, [&](Meter& meter) {
            meter.start();
            (draws.*record)(count);
            meter.stop();
            library.finish();
        });
    };

    const auto make_and_destroy = [&](int count, Meter& meter) {
        const std::array<uint32_t, 64> data{};
        std::vector<std::pair<sg_buffer, sg_image>> made(count / 2);
        meter.start();
        for (auto& [buffer, image] : made) {
            buffer = sg_make_buffer({.data = SG_RANGE(data)});
            image = sg_make_image({.width = 8, .height = 8, .data = {{SG_RANGE(data)}}});
        }
        for (const auto& [buffer, image] : made) {
            sg_destroy_buffer(buffer);
            sg_destroy_image(image);
        }
        for (int i = 0; i <= SG_NUM_INFLIGHT_FRAMES; i++) {
            sg_commit();
        }
        meter.stop();
    };

    for (const int factor : {1, kFactor}) {
        const std::string size = factor == 1 ? " small" : " large";
        measure_recording("draw" + size, kFewDraws * factor, &Draws::record_textures);
        measure_recording("pass" + size, kFewPasses * factor, &Draws::record_passes);
        measure("resource" + size, kResources * factor,
                [&](Meter& meter) { make_and_destroy(kResources * factor, meter); });
    }
}

} // namespace bench
