// Thick lines with no vertex buffer. The vertex shader reads a point and its neighbours from a storage buffer.
#include "support/sample.h"

#include "vertex-pulling.glsl.h"

#include <vector>

namespace {

constexpr int kLoopCount = 36;
constexpr int kPointsPerLoop = 128;

sg_bindings bindings;
sg_pipeline pipeline;

// The loops are circles that lie aslant on a torus, each linked with every other.
vec3 loop_position(float turn, float angle) {
    constexpr float kRadius = 1.0f;
    constexpr float kOffset = 0.55f;
    const float across = kOffset + kRadius * cosf(angle);
    const float along = sqrtf(kRadius * kRadius - kOffset * kOffset) * sinf(angle);
    return orbit(turn, across, kOffset * sinf(angle)) + orbit(turn + TAU / 4, along, 0);
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});

    std::vector<point_t> points;
    for (int loop = 0; loop < kLoopCount; loop++) {
        const float turn = TAU * loop / kLoopCount;
        for (int i = 0; i < kPointsPerLoop; i++) {
            points.push_back({.position = loop_position(turn, TAU * i / kPointsPerLoop),
                              .color = color_pack(color_ramp(0.5f + 0.5f * sinf(turn)))});
        }
    }
    const sg_buffer buffer = sg_make_buffer({.usage = {.storage_buffer = true}, .data = saker::range(points)});
    bindings.views[VIEW_loops] = sg_make_view({.storage_buffer = {.buffer = buffer}});

    pipeline = sg_make_pipeline({
        .shader = sg_make_shader(wire_shader_desc(sg_query_backend())),
        .depth = {.compare = SG_COMPAREFUNC_LESS_EQUAL, .write_enabled = true},
        .primitive_type = SG_PRIMITIVETYPE_TRIANGLE_STRIP,
    });
}

void frame() {
    const wire_t wire{.points_per_loop = kPointsPerLoop, .half_width = 0.02f};
    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    sg_apply_pipeline(pipeline);
    sg_apply_bindings(bindings);
    camera_apply(camera_looking(orbit(0.2f * sample_time(), 3.3f, 3.1f), {0, -0.15f, 0}, sample_aspect()));
    sg_apply_uniforms(UB_wire, wire);
    // Two vertices for each point, and the first point again to close the loop.
    sg_draw(0, 2 * (kPointsPerLoop + 1), kLoopCount);
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .sample_count = 4, .window_title = "vertex-pulling"});
}
