// Deferred shading. One pass writes colour, normal and position to three images at once; the next lights them.
#include "support/sample.h"

#include "mrt.glsl.h"

namespace {

constexpr int kTargetCount = 3;
constexpr sg_pixel_format kFormats[] = {SG_PIXELFORMAT_RGBA8, SG_PIXELFORMAT_RGBA16F, SG_PIXELFORMAT_RGBA16F};
constexpr int kSlots[] = {VIEW_colors, VIEW_normals, VIEW_positions};
constexpr const char* kCaptions[] = {"colour", "normal", "position"};
constexpr int kBeadCount = 10;

mesh floor_disc, knot, bead, block;
sg_pipeline surface_pipeline, light_pipeline;
saker::Image color_images[kTargetCount], depth_image;
saker::View color_views[kTargetCount], textures[kTargetCount], depth_view;
sg_bindings targets;

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    floor_disc = mesh_disc();
    knot = mesh_knot();
    bead = mesh_sphere();
    block = mesh_box(0.2f);

    sg_pipeline_desc desc = mesh_pipeline_desc(sg_make_shader(surface_shader_desc(sg_query_backend())));
    desc.color_count = kTargetCount;
    for (int i = 0; i < kTargetCount; i++) {
        desc.colors[i].pixel_format = kFormats[i];
    }
    surface_pipeline = sg_make_pipeline(desc);
    light_pipeline = sg_make_pipeline({.shader = sg_make_shader(light_shader_desc(sg_query_backend()))});
    targets.samplers[SMP_smoothly] = smooth_sampler(SG_WRAP_CLAMP_TO_EDGE);
}

// Assigning to an owner destroys what it held, which is safe even if the GPU still uses it.
void fit_targets_to_window() {
    const int width = sapp_width();
    const int height = sapp_height();
    if (sg_query_image_width(depth_image) == width && sg_query_image_height(depth_image) == height) {
        return;
    }
    for (int i = 0; i < kTargetCount; i++) {
        color_images[i] = saker::make_image(
            {.usage = {.color_attachment = true}, .width = width, .height = height, .pixel_format = kFormats[i]});
        color_views[i] = saker::make_view({.color_attachment = {.image = color_images[i]}});
        textures[i] = saker::make_view({.texture = {.image = color_images[i]}});
        targets.views[kSlots[i]] = textures[i];
    }
    depth_image = saker::make_image({.usage = {.depth_stencil_attachment = true}, .width = width, .height = height});
    depth_view = saker::make_view({.depth_stencil_attachment = {.image = depth_image}});
}

void draw_surfaces(const camera& view) {
    const saker::Pass pass(
        {.attachments = {.colors = {color_views[0], color_views[1], color_views[2]}, .depth_stencil = depth_view}});
    sg_apply_pipeline(surface_pipeline);
    camera_apply(view);
    mesh_draw(floor_disc, mat4_scaling({200, 1, 200}), rgb(COLOR_CREAM) * 0.6f);
    mesh_draw(knot, mat4_translation({0, 1.2f, 0}) * mat4_rotation(0.3f * sample_time(), {0, 1, 0}), rgb(COLOR_CREAM));
    for (int i = 0; i < kBeadCount; i++) {
        const float angle = TAU * (i + 0.5f) / kBeadCount;
        const mat4 place = mat4_translation(orbit(angle, 2.5f, 0.3f)) * mat4_rotation(angle, {0, 1, 0});
        mesh_draw(i % 2 == 0 ? bead : block, place * mat4_scaling({0.3f, 0.3f, 0.3f}),
                  mix(color_ramp(static_cast<float>(i) / kBeadCount), rgb(COLOR_CREAM), 0.5f));
    }
}

void draw_composition(const composition_t& composition) {
    sg_apply_pipeline(light_pipeline);
    sg_apply_bindings(targets);
    sg_apply_uniforms(UB_composition, composition);
    sg_draw(0, 3, 1);
}

void frame() {
    const camera view = camera_looking({0, 4.8f, 8.4f}, {0, -0.3f, 0}, sample_aspect());
    fit_targets_to_window();
    draw_surfaces(view);

    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_composition({.eye = view.eye, .time = sample_time(), .shown = kTargetCount});
    for (int i = 0; i < kTargetCount; i++) {
        const float x = 0.5f + 0.18f * (i - 1.0f);
        sg_apply_viewportf((x - 0.08f) * sapp_widthf(), 0.78f * sapp_heightf(), 0.16f * sapp_widthf(),
                           0.16f * sapp_heightf(), true);
        draw_composition({.shown = i});
        draw_caption(x, 0.953f, kCaptions[i]);
    }
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .window_title = "mrt"});
}
