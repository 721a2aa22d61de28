// One floor through three samplers: without mipmaps, with them, and with anisotropy too. Each level has its own tint.
#include "support/sample.h"

#include "mipmaps.glsl.h"

#include <vector>

namespace {

constexpr int kLevelCount = 8;
constexpr int kSize = 1 << (kLevelCount - 1);
constexpr int kStripCount = 3;
constexpr const char* kCaptions[kStripCount] = {"level 0 only", "trilinear", "anisotropic"};

mesh floor_disc;
sg_bindings bindings;
sg_sampler samplers[kStripCount];
sg_pipeline pipeline;

// An unsealed image takes its contents piece by piece, here a level at a time, and is then sealed for use.
sg_image make_chequers() {
    const sg_image image =
        sg_make_image({.usage = {.write_unsealed = true}, .width = kSize, .height = kSize, .num_mipmaps = kLevelCount});
    for (int level = 0; level < kLevelCount; level++) {
        const int size = kSize >> level;
        const vec3 tint = color_ramp(1 - level / (kLevelCount - 1.0f));
        std::vector<uint32_t> pixels;
        for (int i = 0; i < size * size; i++) {
            const bool dark = (i % size < size / 2) != (i / size < size / 2);
            pixels.push_back(color_pack(mix(tint, rgb(COLOR_NIGHT), size == 1 ? 0.45f : dark ? 0.9f : 0)));
        }
        sg_write_image_unsealed({.src = {.data = saker::range(pixels)}, .dst = {.image = image, .mip_level = level}});
    }
    sg_seal_image(image);
    return image;
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    floor_disc = mesh_disc();
    bindings = mesh_bindings(floor_disc);
    bindings.views[VIEW_chequers] = sg_make_view({.texture = {.image = make_chequers()}});
    pipeline = sg_make_pipeline(mesh_pipeline_desc(sg_make_shader(floor_shader_desc(sg_query_backend()))));

    const sg_sampler_desc trilinear{
        .min_filter = SG_FILTER_LINEAR, .mag_filter = SG_FILTER_LINEAR, .mipmap_filter = SG_FILTER_LINEAR};
    sg_sampler_desc anisotropic = trilinear;
    anisotropic.max_anisotropy = 8;
    // A max_lod of 0 would mean no limit. Any value below a half keeps the nearest level at 0.
    samplers[0] = sg_make_sampler({.min_filter = SG_FILTER_LINEAR, .mag_filter = SG_FILTER_LINEAR, .max_lod = 0.25f});
    samplers[1] = sg_make_sampler(trilinear);
    samplers[2] = sg_make_sampler(anisotropic);
}

void frame() {
    const vec3 eye = orbit(0.05f * sample_time(), 6, 1.3f);
    const float strip_width = sapp_widthf() / kStripCount;
    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    for (int i = 0; i < kStripCount; i++) {
        sg_apply_viewportf((i + 0.01f) * strip_width, 0, 0.98f * strip_width, sapp_heightf(), true);
        sg_apply_pipeline(pipeline);
        camera_apply(camera_looking(eye, {0, 0, 0}, sample_aspect() / kStripCount));
        bindings.samplers[SMP_filtering] = samplers[i];
        mesh_draw(floor_disc, mat4_scaling({300, 1, 300}), {1, 1, 1}, &bindings);
        draw_caption((i + 0.5f) / kStripCount, 0.07f, kCaptions[i]);
    }
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .window_title = "mipmaps"});
}
