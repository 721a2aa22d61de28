// Data made anew in every frame: the sky is written to an ordinary image, and the waves to a transient vertex buffer.
#include "support/sample.h"

#include "streaming.glsl.h"

#include <array>

namespace {

constexpr int kSkyWidth = 160;
constexpr int kSkyHeight = 60;
constexpr int kWaveCount = 16;
constexpr int kPointsPerWave = 160;

struct Vertex {
    vec2 position;
    uint32_t color;
};
using Wave = std::array<Vertex, 2 * kPointsPerWave>;

sg_image sky;
sg_buffer waves;
sg_bindings sky_bindings;
sg_pipeline sky_pipeline, wave_pipeline;

vec3 paint_aurora(float u, float v) {
    const float time = sample_time();
    const float above_hem = 0.38f + 0.09f * sinf(6 * u + 0.4f * time) + 0.04f * sinf(15 * u - 0.7f * time) - v;
    const float rays = 0.8f + 0.45f * fractal_noise(12 * u, 0.3f * time, 0.5f);
    const float glow = smoothstep(-0.06f, 0.03f, above_hem) * expf(-4.5f * fmaxf(above_hem, 0)) * rays;
    return rgb(COLOR_NIGHT) + mix(rgb(COLOR_TEAL), rgb(COLOR_VIOLET), smoothstep(0, 0.3f, above_hem)) * glow;
}

// A strip that is bright along its crest and dark below.
Wave make_wave(int index) {
    const float nearness = index / (kWaveCount - 1.0f);
    const uint32_t crest = color_pack(color_ramp(nearness) * (0.6f + 0.4f * nearness));
    Wave wave;
    for (size_t i = 0; i < wave.size(); i += 2) {
        const float x = 2.0f * i / (wave.size() - 2) - 1;
        const float phase = x * (11 - 7 * nearness) + 2.1f * index + sample_time();
        const float swell = (sinf(phase) + 0.4f * sinf(1.9f * phase + index)) * (0.012f + 0.05f * nearness);
        const float y = -0.1f - 0.72f * nearness * (0.4f + 0.6f * nearness) + swell;
        wave[i] = {{x, y}, crest};
        wave[i + 1] = {{x, y - 0.08f - 0.25f * nearness}, color_pack(rgb(COLOR_NIGHT))};
    }
    return wave;
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    sky = sg_make_image({.usage = {.copy_dst = true}, .width = kSkyWidth, .height = kSkyHeight});
    sky_bindings.views[VIEW_sky] = sg_make_view({.texture = {.image = sky}});
    sky_bindings.samplers[SMP_smoothly] = smooth_sampler(SG_WRAP_CLAMP_TO_EDGE);
    sky_pipeline = sg_make_pipeline({.shader = sg_make_shader(sky_shader_desc(sg_query_backend()))});

    waves = sg_make_buffer({.size = kWaveCount * sizeof(Wave), .usage = {.write_transient = true}});
    wave_pipeline = sg_make_pipeline({
        .shader = sg_make_shader(wave_shader_desc(sg_query_backend())),
        .layout = {.attrs = {{.format = SG_VERTEXFORMAT_FLOAT2}, {.format = SG_VERTEXFORMAT_UBYTE4N}}},
        .primitive_type = SG_PRIMITIVETYPE_TRIANGLE_STRIP,
    });
}

void frame() {
    const picture aurora = picture_paint(kSkyWidth, kSkyHeight, paint_aurora);
    sgx_write_image({.image = sky}, {.data = picture_bytes(aurora)});
    picture_free(aurora);
    for (int i = 0; i < kWaveCount; i++) {
        sg_write_buffer_transient({.buffer = waves, .offset = i * sizeof(Wave)}, make_wave(i));
    }

    sg_begin_pass({.swapchain = sglue_swapchain()});
    sg_apply_pipeline(sky_pipeline);
    sg_apply_bindings(sky_bindings);
    sg_draw(0, 3, 1);

    sg_apply_pipeline(wave_pipeline);
    sg_apply_bindings({.vertex_buffers = {waves}});
    for (int i = 0; i < kWaveCount; i++) {
        sg_draw(i * 2 * kPointsPerWave, 2 * kPointsPerWave, 1);
    }
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .sample_count = 4, .window_title = "streaming"});
}
