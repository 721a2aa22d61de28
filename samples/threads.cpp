// One pass recorded on several threads. Each has an encoder and draws its share of a dahlia's petals, one draw each.
// The petals overlap and have no depth, so the picture shows their order; it is the same for any number of threads.
#include "support/sample.h"

#include "threads.glsl.h"

#include <thread>
#include <vector>

namespace {

constexpr int kPetalCount = 600;
constexpr double kGoldenTurn = 0.3819660112501051;

int thread_count = 4;
sg_pipeline pipeline;

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    pipeline = sg_make_pipeline({
        .shader = sg_make_shader(dahlia_shader_desc(sg_query_backend())),
        .colors = {{.blend = {.enabled = true, .dst_factor_rgb = SG_BLENDFACTOR_ONE_MINUS_SRC_ALPHA}}},
        .primitive_type = SG_PRIMITIVETYPE_TRIANGLE_STRIP,
    });
}

// From the rim inward, so that each petal lies on those before it.
petal_t place_petal(int index) {
    const float radius = 1 - (index + 0.5f) / kPetalCount;
    return {.color = color_ramp(1 - radius * radius),
            .radius = powf(radius, 0.8f),
            .angle = TAU * static_cast<float>(fmod(index * kGoldenTurn, 1.0))};
}

// Runs on a thread of its own, and so calls nothing of gfx.h but sgx_encode_*.
void record(sgx_encoder encoder, flower_t flower, int first, int end) {
    sgx_encode_pipeline(encoder, pipeline);
    sgx_encode_uniforms(encoder, UB_flower, flower);
    for (int i = first; i < end; i++) {
        const petal_t petal = place_petal(i);
        sgx_encode_uniforms(encoder, UB_petal, petal);
        sgx_encode_draw(encoder, 0, 4, 1);
    }
}

void frame() {
    const flower_t flower{.aspect = sample_aspect(), .time = sample_time()};
    sg_begin_pass({.swapchain = sglue_swapchain(), .ext = {.threaded = true}});
    draw_backdrop();

    // All encoders are made before the first thread starts. Their order is the order of the draws.
    sgx_encoder encoders[SGX_MAX_ENCODERS];
    for (int i = 0; i < thread_count; i++) {
        encoders[i] = sgx_make_encoder();
    }
    std::vector<std::thread> threads(thread_count);
    for (int i = 0; i < thread_count; i++) {
        threads[i] = std::thread(record, encoders[i], flower, kPetalCount * i / thread_count,
                                 kPetalCount * (i + 1) / thread_count);
    }
    for (std::thread& thread : threads) {
        thread.join();
    }
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    if (const char* count = sample_parse_arguments(argc, argv, "COUNT  threads, up to 64; default 4")) {
        thread_count = sample_parse_count("COUNT", count, SGX_MAX_ENCODERS);
    }
    return sample_window({.init_cb = init, .frame_cb = frame, .window_title = "threads"});
}
