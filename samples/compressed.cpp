// A block-compressed texture beside its original. BC1 keeps each 4x4 pixels in 8 bytes, an eighth of RGBA8.
#include "support/sample.h"

#include "compressed.glsl.h"

#include <stb_dxt.h>

#include <vector>

namespace {

constexpr int kSize = 256;
constexpr int kBlockSize = 4;
constexpr int kRidgeCount = 5;

sg_bindings original, compressed;
sg_pipeline pipeline;

vec3 paint_mountains(float u, float v) {
    vec3 color = color_ramp(0.5f + 0.95f * v);
    color = mix(color, rgb(COLOR_CREAM), smoothstep(0.115f, 0.11f, hypotf(u - 0.28f, v - 0.33f)));
    for (int ridge = 0; ridge < kRidgeCount; ridge++) {
        const float nearness = (ridge + 1.0f) / kRidgeCount;
        const float below = v - 0.4f - 0.45f * nearness - 0.11f * fractal_noise(2.5f * u, ridge * 1.7f + 0.3f, 0.5f);
        const vec3 rock = mix(color_ramp(0.8f - 0.45f * nearness), rgb(COLOR_NIGHT), 0.9f * nearness);
        color = mix(color, mix(rock, rgb(COLOR_CORAL), 1.2f * below), smoothstep(-0.002f, 0.002f, below));
    }
    return color;
}

// The data of a compressed image is its blocks, in rows from the top.
std::vector<uint64_t> compress(const picture& source) {
    std::vector<uint64_t> blocks;
    for (int y = 0; y < source.height; y += kBlockSize) {
        for (int x = 0; x < source.width; x += kBlockSize) {
            uint32_t pixels[kBlockSize * kBlockSize];
            for (int i = 0; i < kBlockSize * kBlockSize; i++) {
                pixels[i] = source.pixels[(y + i / kBlockSize) * source.width + x + i % kBlockSize];
            }
            stb_compress_dxt_block(reinterpret_cast<uint8_t*>(&blocks.emplace_back()),
                                   reinterpret_cast<uint8_t*>(pixels), /*alpha=*/0, STB_DXT_HIGHQUAL);
        }
    }
    return blocks;
}

sg_bindings bind_texture(sg_pixel_format format, sg_range data) {
    const sg_image image =
        sg_make_image({.width = kSize, .height = kSize, .pixel_format = format, .data = {.mip_levels = {data}}});
    sg_bindings bindings{};
    bindings.views[VIEW_painting] = sg_make_view({.texture = {.image = image}});
    bindings.samplers[SMP_smoothly] = smooth_sampler(SG_WRAP_CLAMP_TO_EDGE);
    return bindings;
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    if (!sg_query_pixelformat(SG_PIXELFORMAT_BC1_RGBA).sample) {
        sample_fail("this device cannot sample BC1 textures");
    }
    const picture mountains = picture_paint(kSize, kSize, paint_mountains);
    original = bind_texture(SG_PIXELFORMAT_RGBA8, picture_bytes(mountains));
    compressed = bind_texture(SG_PIXELFORMAT_BC1_RGBA, saker::range(compress(mountains)));
    picture_free(mountains);
    pipeline = sg_make_pipeline({.shader = sg_make_shader(show_shader_desc(sg_query_backend()))});
}

void draw_panel(float x, const sg_bindings& bindings, const char* caption) {
    const lens_t lens{.centre = {0.5f + 0.2f * cosf(0.4f * sample_time() + 0.2f), 0.61f}};
    const float size = fminf(0.45f * sapp_widthf(), 0.78f * sapp_heightf());
    sg_apply_viewportf(x * sapp_widthf() - size / 2, 0.47f * sapp_heightf() - size / 2, size, size, true);
    sg_apply_pipeline(pipeline);
    sg_apply_bindings(bindings);
    sg_apply_uniforms(UB_lens, lens);
    sg_draw(0, 3, 1);
    draw_caption(x, 0.89f, caption);
}

void frame() {
    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    draw_panel(0.26f, original, "RGBA8, 256 KiB");
    draw_panel(0.74f, compressed, "BC1, 32 KiB");
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .window_title = "compressed"});
}
