// What a draw costs: each seed of a sunflower is its own draw, with its own uniforms and another texture than the last.
#include "support/sample.h"

#include "drawcalls.glsl.h"

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

namespace {

constexpr int kDefaultDraws = 10000;
constexpr int kMaxDraws = 100000;
constexpr int kFramesPerReport = 60;
constexpr int kShapeSize = 32;
constexpr int kShapeCount = 3;
constexpr double kGoldenTurn = 0.3819660112501051;

int draw_count = kDefaultDraws;
std::vector<seed_t> seeds;
sg_pipeline pipeline;
sg_bindings shapes[kShapeCount];
std::chrono::duration<double, std::nano> time_recording;
int frames_recorded;

// White inside a circle, a square or a diamond: the points whose norm of this order is below 1.
template <int kOrder>
vec3 paint_shape(float u, float v) {
    const float norm = powf(powf(fabsf(2 * u - 1), kOrder) + powf(fabsf(2 * v - 1), kOrder), 1.0f / kOrder);
    return vec3{1, 1, 1} * smoothstep(0.95f, 0.85f, norm);
}

seed_t place_seed(int index) {
    const float radius = sqrtf((index + 0.5f) / draw_count);
    const float angle = TAU * static_cast<float>(fmod(index * kGoldenTurn, 1.0));
    const float petal = 0.5f + 0.5f * sinf(8 * angle + 11 * radius);
    return {.radius = radius,
            .angle = angle,
            .size = (0.55f + 0.55f * petal) / sqrtf(draw_count),
            .color = static_cast<int>(color_pack(color_ramp(1.05f - 1.1f * radius + 0.2f * petal)))};
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});

    vec3 (*const painters[kShapeCount])(float, float) = {paint_shape<2>, paint_shape<4>, paint_shape<1>};
    const sg_sampler sampler = smooth_sampler(SG_WRAP_CLAMP_TO_EDGE);
    for (int i = 0; i < kShapeCount; i++) {
        shapes[i].views[VIEW_shape] = picture_into_texture(picture_paint(kShapeSize, kShapeSize, painters[i]));
        shapes[i].samplers[SMP_smoothly] = sampler;
    }
    for (int i = 0; i < draw_count; i++) {
        seeds.push_back(place_seed(i));
    }
    pipeline = sg_make_pipeline({
        .shader = sg_make_shader(sunflower_shader_desc(sg_query_backend())),
        .colors = {{.blend = {.enabled = true, .dst_factor_rgb = SG_BLENDFACTOR_ONE_MINUS_SRC_ALPHA}}},
        .primitive_type = SG_PRIMITIVETYPE_TRIANGLE_STRIP,
    });
}

void report() {
    if (frames_recorded > 0) {
        const bool buffers = sgx_query_binding_path() == SGX_BINDINGPATH_DESCRIPTOR_BUFFER;
        const char* layers = std::getenv("VK_INSTANCE_LAYERS");
        std::printf("%d draws a frame with descriptor %s: %.0f ns per draw to record%s\n", draw_count,
                    buffers ? "buffers" : "sets", time_recording.count() / frames_recorded / draw_count,
                    layers && std::strstr(layers, "validation") ? ", the validation layer's time included" : "");
        std::fflush(stdout);
    }
    time_recording = {};
    frames_recorded = 0;
}

void frame() {
    const flower_t flower{.aspect = sample_aspect(), .time = sample_time()};
    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    sg_apply_pipeline(pipeline);
    sg_apply_uniforms(UB_flower, flower);

    const auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < draw_count; i++) {
        sg_apply_bindings(shapes[i % kShapeCount]);
        sg_apply_uniforms(UB_seed, seeds[i]);
        sg_draw(0, 4, 1);
    }
    sg_end_pass();
    time_recording += std::chrono::steady_clock::now() - start;

    sample_end_frame();
    sg_commit();
    if (++frames_recorded == kFramesPerReport) {
        report();
    }
}

void cleanup() {
    report();
    sg_shutdown();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    if (const char* count = sample_parse_arguments(argc, argv, "COUNT  draws per frame, up to 100000; default 10000")) {
        draw_count = sample_parse_count("COUNT", count, kMaxDraws);
    }
    return sample_window({.init_cb = init, .frame_cb = frame, .cleanup_cb = cleanup, .window_title = "drawcalls"});
}
