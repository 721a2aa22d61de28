// Multisampling, magnified: the same rings drawn with one sample per pixel, and with four that the pass resolves.
#include "support/sample.h"

#include "msaa.glsl.h"

namespace {

constexpr int kSize = 110;
constexpr int kRingCount = 6;

struct Side {
    int sample_count;
    const char* caption;
    sg_attachments attachments;
    sg_pipeline pipeline;
    sg_bindings result;
};

Side sides[] = {{1, "1 sample"}, {4, "4 samples, resolved"}};
mesh ring;
sg_pipeline magnify_pipeline;

sg_image make_target(sg_image_usage usage, int sample_count) {
    return sg_make_image({.usage = usage, .width = kSize, .height = kSize, .sample_count = sample_count});
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    ring = mesh_ring(0.035f);
    magnify_pipeline = sg_make_pipeline({.shader = sg_make_shader(magnify_shader_desc(sg_query_backend()))});

    sg_pipeline_desc desc = mesh_pipeline_desc(mesh_solid_shader());
    for (Side& side : sides) {
        sg_image color = make_target({.color_attachment = true}, side.sample_count);
        const sg_image depth = make_target({.depth_stencil_attachment = true}, side.sample_count);
        side.attachments.colors[0] = sg_make_view({.color_attachment = {.image = color}});
        side.attachments.depth_stencil = sg_make_view({.depth_stencil_attachment = {.image = depth}});
        if (side.sample_count > 1) {
            // The pass averages the samples into this image as it ends.
            color = make_target({.resolve_attachment = true}, 1);
            side.attachments.resolves[0] = sg_make_view({.resolve_attachment = {.image = color}});
        }
        side.result.views[VIEW_small] = sg_make_view({.texture = {.image = color}});
        side.result.samplers[SMP_nearest] = sg_make_sampler(sg_sampler_desc{});
        desc.sample_count = side.sample_count;
        side.pipeline = sg_make_pipeline(desc);
    }
}

void draw_rings(const Side& side) {
    const saker::Pass pass(
        {.action = {.colors = {{.load_action = SG_LOADACTION_CLEAR, .clear_value = {0.03f, 0.04f, 0.08f, 1}}}},
         .attachments = side.attachments});
    sg_apply_pipeline(side.pipeline);
    camera_apply(camera_looking({0, 0, 3.8f}, {0, 0, 0}, 1));
    mat4 model = mat4_rotation(0.4f, {0, 0, 1});
    for (int i = 0; i < kRingCount; i++) {
        mesh_draw(ring, model, mix(color_ramp(1 - i / (kRingCount - 1.0f)), rgb(COLOR_CREAM), 0.2f));
        const vec3 hinge = i % 2 == 0 ? vec3{1, 0, 0} : vec3{0, 1, 0};
        model = model * mat4_rotation(0.6f + 0.15f * sample_time(), hinge) * mat4_scaling({0.84f, 0.84f, 0.84f});
    }
}

void frame() {
    for (const Side& side : sides) {
        draw_rings(side);
    }

    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    const float size = kSize * fmaxf(1, floorf(fminf(0.47f * sapp_widthf(), 0.8f * sapp_heightf()) / kSize));
    float x = 0.26f;
    for (const Side& side : sides) {
        sg_apply_viewportf(x * sapp_widthf() - size / 2, 0.47f * sapp_heightf() - size / 2, size, size, true);
        sg_apply_pipeline(magnify_pipeline);
        sg_apply_bindings(side.result);
        sg_draw(0, 3, 1);
        draw_caption(x, 0.89f, side.caption);
        x = 1 - x;
    }
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .window_title = "msaa"});
}
