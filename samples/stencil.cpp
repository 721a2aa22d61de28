// A mirror. Drawing it marks its pixels in the stencil buffer, and the scene is drawn upside down only where marked.
#include "support/sample.h"

#include "stencil.glsl.h"

namespace {

constexpr float kMirrorRadius = 2.3f;
constexpr int kPearlCount = 9;

mesh disc, rim, knot, pearl;
sg_pipeline mirror_pipeline, reflection_pipeline, solid_pipeline;

sg_stencil_state stencil_state(sg_stencil_face_state face) {
    return {.enabled = true, .front = face, .back = face, .read_mask = 0xff, .write_mask = 0xff, .ref = 1};
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    disc = mesh_disc();
    rim = mesh_ring(0.018f);
    knot = mesh_knot();
    pearl = mesh_sphere();

    sg_pipeline_desc desc = mesh_pipeline_desc(mesh_solid_shader());
    solid_pipeline = sg_make_pipeline(desc);

    // The mirror leaves no depth, which would hide the reflection beneath it.
    desc.depth.write_enabled = false;
    desc.stencil = stencil_state({.compare = SG_COMPAREFUNC_ALWAYS, .pass_op = SG_STENCILOP_REPLACE});
    mirror_pipeline = sg_make_pipeline(desc);

    desc = mesh_pipeline_desc(sg_make_shader(reflection_shader_desc(sg_query_backend())));
    desc.stencil = stencil_state({.compare = SG_COMPAREFUNC_EQUAL});
    desc.face_winding = SG_FACEWINDING_CCW; // mirrored triangles run the other way round
    reflection_pipeline = sg_make_pipeline(desc);
}

void draw_objects(mat4 world) {
    const float time = sample_time();
    mesh_draw(knot, world * mat4_translation({0, 1.25f, 0}) * mat4_rotation(0.3f + 0.5f * time, {0, 1, 0}),
              rgb(COLOR_CORAL));
    for (int i = 0; i < kPearlCount; i++) {
        const float angle = TAU * i / kPearlCount + 0.3f - 0.2f * time;
        const vec3 place = orbit(angle, 1.85f, 0.42f + 0.15f * sinf(3 * angle + time));
        mesh_draw(pearl, world * mat4_translation(place) * mat4_scaling({0.22f, 0.22f, 0.22f}),
                  rgb(i % 3 == 0 ? COLOR_AMBER : COLOR_CREAM));
    }
}

void frame() {
    const camera view = camera_looking({0, 3.3f, 6.2f}, {0, 0.45f, 0}, sample_aspect());
    const mat4 mirror = mat4_scaling({kMirrorRadius, kMirrorRadius, kMirrorRadius});
    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();

    sg_apply_pipeline(mirror_pipeline);
    camera_apply(view);
    mesh_draw(disc, mirror, rgb(COLOR_OCEAN));

    sg_apply_pipeline(reflection_pipeline);
    camera_apply(view);
    draw_objects(mat4_scaling({1, -1, 1}));

    sg_apply_pipeline(solid_pipeline);
    camera_apply(view);
    draw_objects(mat4_scaling({1, 1, 1}));
    mesh_draw(rim, mirror * mat4_rotation(TAU / 4, {1, 0, 0}), rgb(COLOR_AMBER));

    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init,
                          .frame_cb = frame,
                          .depth_format = SAPP_PIXELFORMAT_DEPTH_STENCIL,
                          .sample_count = 4,
                          .window_title = "stencil"});
}
