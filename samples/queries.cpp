// An eclipse. Occlusion queries measure how much of the sun shows, which sets its glare, and a timer measures the pass.
#include "support/sample.h"

#include "queries.glsl.h"

#include <cstdio>

namespace {

constexpr uint32_t kFramesPerReport = 60;

mesh sphere, knot;
sg_pipeline sun_pipeline, knot_pipeline, glare_pipeline;
sgx_query whole_sun, visible_sun, timer;
uint32_t next_report = 1;

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    sphere = mesh_sphere();
    knot = mesh_knot();

    const sg_backend backend = sg_query_backend();
    sun_pipeline = sg_make_pipeline(mesh_pipeline_desc(sg_make_shader(sun_shader_desc(backend))));
    knot_pipeline = sg_make_pipeline(mesh_pipeline_desc(mesh_solid_shader()));
    glare_pipeline = sg_make_pipeline({
        .shader = sg_make_shader(glare_shader_desc(backend)),
        .colors = {{.blend = {.enabled = true, .dst_factor_rgb = SG_BLENDFACTOR_ONE_MINUS_SRC_COLOR}}},
    });

    whole_sun = sgx_make_query({.type = SGX_QUERYTYPE_OCCLUSION});
    visible_sun = sgx_make_query({.type = SGX_QUERYTYPE_OCCLUSION});
    if (sg_query_features().ext.timers) {
        timer = sgx_make_query({.type = SGX_QUERYTYPE_TIMER});
    }
}

void draw_sun(camera view, sgx_query query) {
    sg_apply_pipeline(sun_pipeline);
    camera_apply(view);
    sgx_begin_occlusion(query);
    mesh_draw(sphere, mat4_translation({0, 0, -6}), rgb(COLOR_CREAM));
    sgx_end_occlusion();
}

// From 0 to 1, as it was a frame or two ago.
float share_of_sun() {
    const uint64_t visible = sgx_poll_query(visible_sun).value;
    const uint64_t whole = sgx_poll_query(whole_sun).value;
    if (whole == 0 || !sg_query_features().ext.precise_occlusion) {
        return visible > 0 ? 1 : 0;
    }
    return static_cast<float>(visible) / static_cast<float>(whole);
}

void report_time() {
    const sgx_query_result result = sgx_poll_query(timer);
    if (result.frame_index >= next_report) {
        std::printf("frame %u took %.3f ms on the GPU\n", result.frame_index, static_cast<double>(result.value) / 1e6);
        std::fflush(stdout);
        next_report = result.frame_index + kFramesPerReport;
    }
}

void frame() {
    const float time = sample_time();
    const camera view = camera_looking({0, 0, 5}, {0, 0, 0}, sample_aspect());
    const flare_t flare{.aspect = sample_aspect(), .strength = share_of_sun()};
    char caption[32];
    std::snprintf(caption, sizeof caption, "%.0f%% of the sun shows", 100 * flare.strength);
    report_time();

    sg_begin_pass({.swapchain = sglue_swapchain(), .ext = {.timer = timer}});
    draw_backdrop();
    // The sun is drawn twice: before anything can hide it, and after.
    draw_sun(view, whole_sun);
    sg_apply_pipeline(knot_pipeline);
    camera_apply(view);
    const mat4 place = mat4_translation({0.9f * cosf(0.5f * time), 0, 0});
    mesh_draw(knot, place * mat4_rotation(0.4f + 0.3f * time, {0.3f, 0.4f, 1}), rgb(COLOR_VIOLET));
    draw_sun(view, visible_sun);

    sg_apply_pipeline(glare_pipeline);
    sg_apply_uniforms(UB_flare, flare);
    sg_draw(0, 3, 1);
    draw_caption(0.5f, 0.9f, caption);
    sg_end_pass();
    sample_end_frame();
    sg_commit();
    sample_settle();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .sample_count = 4, .window_title = "queries"});
}
