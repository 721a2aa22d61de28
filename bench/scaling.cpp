// The cost per draw, per pass and per resource, at one size and at ten times that.
#include "scene.h"

namespace bench {

void run_scaling() {
    constexpr int kPasses = 100;
    constexpr int kResources = 5000;
    constexpr int kFactor = 10;
    const Library library({.buffer_pool_size = kResources * kFactor, .image_pool_size = kResources * kFactor});
    Scene scene(library, kDraws * kFactor);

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
        measure("draw" + size, kDraws * factor,
                [&](Meter& meter) { scene.draw(Change::texture, kDraws * factor, meter); });
        measure("pass" + size, kPasses * factor, [&](Meter& meter) { scene.draw_passes(kPasses * factor, meter); });
        measure("resource" + size, kResources * factor,
                [&](Meter& meter) { make_and_destroy(kResources * factor, meter); });
    }
}

} // namespace bench
