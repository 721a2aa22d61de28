// A galaxy. A compute pass moves the stars in a storage buffer, and the render pass draws that buffer as vertices.
#include "support/sample.h"

#include "particles.glsl.h"

namespace {

constexpr int kStarCount = 1 << 18;
constexpr int kStarsPerGroup = 64; // local_size_x in the shader
constexpr float kUsualHeight = 600;

sg_bindings compute_bindings;
sg_bindings draw_bindings;
sg_pipeline move_pipeline;
sg_pipeline draw_pipeline;

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});

    const sg_buffer stars =
        sg_make_buffer({.size = kStarCount * sizeof(star_t), .usage = {.vertex_buffer = true, .storage_buffer = true}});
    compute_bindings.views[VIEW_galaxy] = sg_make_view({.storage_buffer = {.buffer = stars}});
    draw_bindings.vertex_buffers[0] = stars;

    const sg_backend backend = sg_query_backend();
    move_pipeline = sg_make_pipeline({.compute = true, .shader = sg_make_shader(move_shader_desc(backend))});
    draw_pipeline = sg_make_pipeline({
        .shader = sg_make_shader(shine_shader_desc(backend)),
        .layout = {.buffers = {{.stride = sizeof(star_t)}},
                   .attrs = {{.offset = offsetof(star_t, position), .format = SG_VERTEXFORMAT_FLOAT3},
                             {.offset = offsetof(star_t, color), .format = SG_VERTEXFORMAT_FLOAT3}}},
        .colors = {{.blend = {.enabled = true, .dst_factor_rgb = SG_BLENDFACTOR_ONE_MINUS_SRC_COLOR}}},
        .primitive_type = SG_PRIMITIVETYPE_POINTS,
    });

    // The stars never exist on the CPU: a first dispatch scatters them.
    const saker::Pass pass({.compute = true});
    sg_apply_pipeline(sg_make_pipeline({.compute = true, .shader = sg_make_shader(scatter_shader_desc(backend))}));
    sg_apply_bindings(compute_bindings);
    sg_dispatch(kStarCount / kStarsPerGroup, 1, 1);
}

void move_stars() {
    const timing_t timing{.time_step = sample_time_step()};
    const saker::Pass pass({.compute = true});
    sg_apply_pipeline(move_pipeline);
    sg_apply_bindings(compute_bindings);
    sg_apply_uniforms(UB_timing, timing);
    sg_dispatch(kStarCount / kStarsPerGroup, 1, 1);
}

void draw_stars() {
    // A star lights one pixel, so in a smaller window more of them share it.
    const film_t film{.exposure = powf(sapp_heightf() / kUsualHeight, 2)};

    const saker::Pass pass(
        {.action = {.colors = {{.load_action = SG_LOADACTION_CLEAR, .clear_value = {0.02f, 0.025f, 0.06f, 1}}}},
         .swapchain = sglue_swapchain()});
    sg_apply_pipeline(draw_pipeline);
    sg_apply_bindings(draw_bindings);
    camera_apply(camera_looking(orbit(0.4f - 0.03f * sample_time(), 2.0f, 1.5f), {0, -0.1f, 0}, sample_aspect()));
    sg_apply_uniforms(UB_film, film);
    sg_draw(0, kStarCount, 1);
}

void frame() {
    // gfx.h puts the barrier between the two passes.
    move_stars();
    draw_stars();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .window_title = "particles"});
}
