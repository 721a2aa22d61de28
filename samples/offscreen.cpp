// Rendering to a texture: one pass draws a knot into an image, and the next puts that image on a cube.
#include "support/sample.h"

#include "offscreen.glsl.h"

namespace {

constexpr int kSize = 512;

mesh knot, box;
sg_attachments attachments;
sg_pipeline knot_pipeline, box_pipeline;
sg_bindings box_bindings;

sg_image make_target(sg_image_usage usage, sg_pixel_format format) {
    return sg_make_image({.usage = usage, .width = kSize, .height = kSize, .pixel_format = format, .sample_count = 1});
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    knot = mesh_knot();
    box = mesh_box(0.1f);

    // One image, two views: the first pass draws into one, and the second samples the other.
    const sg_image color = make_target({.color_attachment = true}, SG_PIXELFORMAT_RGBA8);
    const sg_image depth = make_target({.depth_stencil_attachment = true}, SG_PIXELFORMAT_DEPTH);
    attachments.colors[0] = sg_make_view({.color_attachment = {.image = color}});
    attachments.depth_stencil = sg_make_view({.depth_stencil_attachment = {.image = depth}});
    box_bindings = mesh_bindings(box);
    box_bindings.views[VIEW_rendered] = sg_make_view({.texture = {.image = color}});
    box_bindings.samplers[SMP_smoothly] = smooth_sampler(SG_WRAP_CLAMP_TO_EDGE);

    // A pipeline states the formats it draws into, unless they are the window's.
    sg_pipeline_desc desc = mesh_pipeline_desc(mesh_solid_shader());
    desc.colors[0].pixel_format = SG_PIXELFORMAT_RGBA8;
    desc.depth.pixel_format = SG_PIXELFORMAT_DEPTH;
    desc.sample_count = 1;
    knot_pipeline = sg_make_pipeline(desc);
    box_pipeline = sg_make_pipeline(mesh_pipeline_desc(sg_make_shader(screen_shader_desc(sg_query_backend()))));
}

void draw_texture(float time) {
    const saker::Pass pass(
        {.action = {.colors = {{.load_action = SG_LOADACTION_CLEAR, .clear_value = {0.1f, 0.55f, 0.56f, 1}}}},
         .attachments = attachments});
    sg_apply_pipeline(knot_pipeline);
    camera_apply(camera_looking({0, 0, 4.6f}, {0, 0, 0}, 1));
    mesh_draw(knot, mat4_rotation(0.2f + time, {0.4f, 1, 0.3f}), rgb(COLOR_AMBER));
}

void draw_window(float time) {
    const saker::Pass pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    sg_apply_pipeline(box_pipeline);
    camera_apply(camera_looking(orbit(-0.7f, 5.3f, 2.9f), {0, -0.1f, 0}, sample_aspect()));
    mesh_draw(box, mat4_rotation(-0.25f * time, {0, 1, 0}), rgb(COLOR_CREAM), &box_bindings);
}

void frame() {
    draw_texture(sample_time());
    draw_window(sample_time());
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .sample_count = 4, .window_title = "offscreen"});
}
