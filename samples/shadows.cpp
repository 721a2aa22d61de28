// Shadow mapping. A pass with no colour target records depth from the sun, and a comparison sampler tests against it.
#include "support/sample.h"

#include "shadows.glsl.h"

namespace {

constexpr int kMapSize = 1024;
constexpr int kStepCount = 14;
constexpr float kFloorRadius = 3.6f;
constexpr vec3 kSunPosition{-5.5f, 7.5f, 5.0f}; // along to_sun in common.glsl

mesh floor_disc, knot, box;
sg_view map_attachment;
sg_bindings map_bindings;
sg_pipeline depth_pipeline, lit_pipeline;

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    floor_disc = mesh_disc();
    knot = mesh_knot();
    box = mesh_box(0);

    const sg_image map = sg_make_image({.usage = {.depth_stencil_attachment = true},
                                        .width = kMapSize,
                                        .height = kMapSize,
                                        .pixel_format = SG_PIXELFORMAT_DEPTH,
                                        .sample_count = 1});
    map_attachment = sg_make_view({.depth_stencil_attachment = {.image = map}});
    map_bindings.views[VIEW_shadow_map] = sg_make_view({.texture = {.image = map}});
    map_bindings.samplers[SMP_nearer] = sg_make_sampler({.min_filter = SG_FILTER_LINEAR,
                                                         .mag_filter = SG_FILTER_LINEAR,
                                                         .wrap_u = SG_WRAP_CLAMP_TO_EDGE,
                                                         .wrap_v = SG_WRAP_CLAMP_TO_EDGE,
                                                         .compare = SG_COMPAREFUNC_LESS_EQUAL});

    sg_pipeline_desc desc = mesh_pipeline_desc(sg_make_shader(depth_shader_desc(sg_query_backend())));
    desc.colors[0].pixel_format = SG_PIXELFORMAT_NONE;
    desc.depth.pixel_format = SG_PIXELFORMAT_DEPTH;
    desc.depth.bias_slope_scale = 4; // keeps a surface from shadowing itself
    desc.sample_count = 1;
    depth_pipeline = sg_make_pipeline(desc);
    lit_pipeline = sg_make_pipeline(mesh_pipeline_desc(sg_make_shader(shadowed_shader_desc(sg_query_backend()))));
}

void draw_scene(sg_bindings bindings) {
    const auto draw = [&](const mesh& shape, mat4 model, vec3 color) {
        bindings.vertex_buffers[0] = shape.vertices;
        bindings.index_buffer = shape.indices;
        mesh_draw(shape, model, color, &bindings);
    };
    draw(floor_disc, mat4_scaling({kFloorRadius, 1, kFloorRadius}), rgb(COLOR_CREAM));
    draw(knot, mat4_translation({0, 1.35f, 0}) * mat4_rotation(0.5f * sample_time() - 0.3f, {0, 1, 0}),
         rgb(COLOR_CORAL));
    for (int i = 0; i < kStepCount; i++) {
        const float angle = TAU * i / kStepCount + 0.1f * sample_time();
        const float rise = 0.5f - 0.5f * cosf(angle - 0.5f);
        const float half_height = 0.18f + 0.6f * rise;
        const mat4 place = mat4_translation(orbit(angle, 2.5f, half_height)) * mat4_rotation(angle, {0, 1, 0});
        draw(box, place * mat4_scaling({0.16f, half_height, 0.16f}), color_ramp(0.55f * rise));
    }
}

void draw_shadow_map(const sun_t& sun) {
    const saker::Pass pass({.action = {.depth = {.store_action = SG_STOREACTION_STORE}},
                            .attachments = {.depth_stencil = map_attachment}});
    sg_apply_pipeline(depth_pipeline);
    camera_apply({sun.sun_view_projection, kSunPosition});
    draw_scene({});
}

void draw_window(const sun_t& sun) {
    const saker::Pass pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    sg_apply_pipeline(lit_pipeline);
    camera_apply(camera_looking(orbit(0.5f, 7.8f, 5.5f), {0, -0.3f, 0}, sample_aspect()));
    sg_apply_uniforms(UB_sun, sun);
    draw_scene(map_bindings);
}

void frame() {
    const sun_t sun{.sun_view_projection =
                        mat4_orthographic(kFloorRadius, 5, 16) * mat4_look_at(kSunPosition, {0, 0, 0})};
    draw_shadow_map(sun);
    draw_window(sun);
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .sample_count = 4, .window_title = "shadows"});
}
