// Six Julia sets. Each dispatch paints its own tile of one storage image, so the pass declares them independent.
#include "support/sample.h"

#include "fractals.glsl.h"

namespace {

constexpr int kColumns = 3, kRows = 2;
constexpr int kTileSize = 256;
constexpr int kGroupSize = 8; // local_size_x and local_size_y in the shader

// The constant c of each tile's iteration z = z * z + c.
constexpr vec2 kConstants[kColumns * kRows] = {{-0.123f, 0.745f}, {-0.79f, 0.15f}, {0.285f, 0.535f},
                                               {-1.02f, 0.12f},   {0.3f, 0.03f},   {-0.51f, 0.56f}};

sg_bindings paint_bindings, show_bindings;
sg_pipeline paint_pipeline, show_pipeline;

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    const sg_image atlas =
        sg_make_image({.usage = {.storage_image = true}, .width = kColumns * kTileSize, .height = kRows * kTileSize});
    paint_bindings.views[VIEW_canvas] = sg_make_view({.storage_image = {.image = atlas}});
    show_bindings.views[VIEW_atlas] = sg_make_view({.texture = {.image = atlas}});
    show_bindings.samplers[SMP_smoothing] = smooth_sampler(SG_WRAP_CLAMP_TO_EDGE);

    const sg_backend backend = sg_query_backend();
    paint_pipeline = sg_make_pipeline({.compute = true, .shader = sg_make_shader(paint_shader_desc(backend))});
    show_pipeline = sg_make_pipeline({.shader = sg_make_shader(show_shader_desc(backend))});
}

void paint_tiles() {
    // gfx.h sees only that every dispatch writes the atlas, and would otherwise make each wait for the one before.
    const saker::Pass pass({.compute = true, .ext = {.independent_dispatches = true}});
    sg_apply_pipeline(paint_pipeline);
    sg_apply_bindings(paint_bindings);
    const vec2 drift = {0.02f * sinf(sample_time()), 0.02f * sinf(0.7f * sample_time())};
    for (int i = 0; i < kColumns * kRows; i++) {
        const tile_t tile{.constant = {kConstants[i].x + drift.x, kConstants[i].y + drift.y},
                          .column = i % kColumns,
                          .row = i / kColumns};
        sg_apply_uniforms(UB_tile, tile);
        sg_dispatch(kTileSize / kGroupSize, kTileSize / kGroupSize, 1);
    }
}

void show_atlas() {
    const saker::Pass pass({.swapchain = sglue_swapchain()});
    sg_apply_pipeline(show_pipeline);
    sg_apply_bindings(show_bindings);
    sg_draw(0, 3, 1);
}

void frame() {
    paint_tiles();
    show_atlas();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .window_title = "fractals"});
}
