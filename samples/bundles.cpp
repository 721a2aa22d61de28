// A town of 600 draws, recorded once as a bundle. Each frame replays it twice, with two cameras: upright and reflected.
#include "support/sample.h"

#include "bundles.glsl.h"

namespace {

constexpr int kTowerCount = 300;
constexpr float kGoldenAngle = 2.3999632f;

mesh box;
sgx_bundle town;

void encode_part(sgx_encoder encoder, part_t part) {
    sgx_encode_bindings(encoder, mesh_bindings(box));
    sgx_encode_uniforms(encoder, UB_part, part);
    sgx_encode_draw(encoder, 0, box.index_count, 1);
}

// Towers stand on a sunflower's spiral, and are tallest at its centre.
void encode_tower(sgx_encoder encoder, int index) {
    const float from_centre = sqrtf((index + 0.5f) / kTowerCount);
    const float height = (0.8f + 11 * expf(-5 * from_centre * from_centre)) * (1 + 0.3f * sinf(index * 7.3f));
    const vec3 foot = orbit(index * kGoldenAngle, 17 * from_centre, 0);
    const vec3 color = color_ramp(1 - from_centre);
    const vec3 gilded = mix(color, {1, 0.95f, 0.8f}, 0.6f);
    const vec3 middle = foot + vec3{0, height / 2, 0}, top = foot + vec3{0, height, 0};
    encode_part(encoder, {.centre = middle, .size = {0.52f, height / 2, 0.52f}, .color = color});
    encode_part(encoder, {.centre = top, .size = {0.3f, 0.4f, 0.3f}, .color = gilded});
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    sg_pipeline_desc desc = mesh_pipeline_desc(sg_make_shader(town_shader_desc(sg_query_backend())));
    desc.cull_mode = SG_CULLMODE_NONE; // the reflection reverses the winding
    const sg_pipeline pipeline = sg_make_pipeline(desc);
    box = mesh_box(0);

    // The bundle never sets the block `lens`, which leaves that to each replay.
    const sgx_encoder encoder = sgx_begin_bundle({.label = "town"});
    sgx_encode_pipeline(encoder, pipeline);
    for (int i = 0; i < kTowerCount; i++) {
        encode_tower(encoder, i);
    }
    town = sgx_end_bundle(encoder);
}

void frame() {
    const vec3 eye = orbit(0.6f + 0.1f * sample_time(), 54, 9);
    lens_t lens{.view = mat4_look_at(eye, {0, 1, 0}),
                .projection = mat4_perspective(0.58f, sample_aspect(), 1, 100),
                .eye = eye};
    sgx_replay_desc replay{.bundle = town};
    replay.uniforms[UB_lens] = SG_RANGE(lens);

    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    for (const float upright : {1.0f, -1.0f}) {
        lens.upright = upright;
        sgx_replay_bundle(replay);
    }
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .sample_count = 4, .window_title = "bundles"});
}
