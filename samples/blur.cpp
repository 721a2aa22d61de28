// Frosted glass. Two dispatches blur a picture into storage images, across and then down; the render pass shows it.
#include "support/sample.h"

#include "blur.glsl.h"

namespace {

constexpr int kSize = 256;
constexpr int kGroupSize = 8; // local_size_x and local_size_y in the shader

struct Step {
    vec2 direction;
    sg_bindings bindings;
};

Step steps[] = {{{1, 0}}, {{0, 1}}};
sg_bindings glass_bindings;
sg_pipeline blur_pipeline, glass_pipeline;

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    const sg_sampler sampler = smooth_sampler(SG_WRAP_REPEAT);
    const sg_view tile = picture_into_texture(picture_paint(kSize, kSize, paint_tile));

    // Each step writes through a storage view, and the next reads the same image through a texture view.
    sg_view latest = tile;
    for (Step& step : steps) {
        const sg_image image = sg_make_image({.usage = {.storage_image = true}, .width = kSize, .height = kSize});
        step.bindings.views[VIEW_source] = latest;
        step.bindings.views[VIEW_destination] = sg_make_view({.storage_image = {.image = image}});
        step.bindings.samplers[SMP_repeating] = sampler;
        latest = sg_make_view({.texture = {.image = image}});
    }
    glass_bindings.views[VIEW_sharp] = tile;
    glass_bindings.views[VIEW_blurred] = latest;
    glass_bindings.samplers[SMP_tiling] = sampler;

    const sg_backend backend = sg_query_backend();
    blur_pipeline = sg_make_pipeline({.compute = true, .shader = sg_make_shader(blur_shader_desc(backend))});
    glass_pipeline = sg_make_pipeline({.shader = sg_make_shader(glass_shader_desc(backend))});
}

void blur() {
    const saker::Pass pass({.compute = true});
    sg_apply_pipeline(blur_pipeline);
    for (const Step& step : steps) {
        const kernel_t kernel{.direction = step.direction, .deviation = 7 + 4 * cosf(sample_time())};
        sg_apply_bindings(step.bindings);
        sg_apply_uniforms(UB_kernel, kernel);
        sg_dispatch(kSize / kGroupSize, kSize / kGroupSize, 1);
    }
}

void draw_glass() {
    const wall_t wall{.aspect = sample_aspect(), .time = sample_time()};
    const saker::Pass pass({.swapchain = sglue_swapchain()});
    sg_apply_pipeline(glass_pipeline);
    sg_apply_bindings(glass_bindings);
    sg_apply_uniforms(UB_wall, wall);
    sg_draw(0, 3, 1);
}

void frame() {
    blur();
    draw_glass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .window_title = "blur"});
}
