// The same three discs under six blend states. The shader's colour is premultiplied by its alpha.
#include "support/sample.h"

#include "blend.glsl.h"

namespace {

struct Mode {
    const char* name;
    uint32_t paper;
    float opacity;
    sg_blend_factor source, destination;
    sg_blend_op operation;
};

constexpr Mode kModes[] = {
    {"add", COLOR_NIGHT, 0.7f, SG_BLENDFACTOR_ONE, SG_BLENDFACTOR_ONE, SG_BLENDOP_ADD},
    {"over", COLOR_CREAM, 0.7f, SG_BLENDFACTOR_ONE, SG_BLENDFACTOR_ONE_MINUS_SRC_ALPHA, SG_BLENDOP_ADD},
    {"screen", COLOR_NIGHT, 0.9f, SG_BLENDFACTOR_ONE, SG_BLENDFACTOR_ONE_MINUS_SRC_COLOR, SG_BLENDOP_ADD},
    {"multiply", COLOR_CREAM, 1, SG_BLENDFACTOR_DST_COLOR, SG_BLENDFACTOR_ONE_MINUS_SRC_ALPHA, SG_BLENDOP_ADD},
    {"max", COLOR_NIGHT, 1, SG_BLENDFACTOR_ONE, SG_BLENDFACTOR_ONE, SG_BLENDOP_MAX},
    {"subtract", COLOR_CREAM, 0.55f, SG_BLENDFACTOR_ONE, SG_BLENDFACTOR_ONE, SG_BLENDOP_REVERSE_SUBTRACT},
};
constexpr int kOver = 1; // the usual blending, which also lays the paper down
constexpr int kColumns = 3;
constexpr int kRows = 2;
constexpr uint32_t kInks[] = {COLOR_CORAL, COLOR_TEAL, COLOR_VIOLET};

sg_pipeline pipelines[kColumns * kRows];

sg_pipeline make_pipeline(sg_shader shader, const Mode& mode) {
    const sg_blend_state blend{
        .enabled = true, .src_factor_rgb = mode.source, .dst_factor_rgb = mode.destination, .op_rgb = mode.operation};
    return sg_make_pipeline({.shader = shader, .colors = {{.write_mask = SG_COLORMASK_RGB, .blend = blend}}});
}

void init() {
    sg_setup({.logger = {.func = sample_log}, .environment = sglue_environment()});
    const sg_shader shader = sg_make_shader(disc_shader_desc(sg_query_backend()));
    for (int i = 0; i < kColumns * kRows; i++) {
        pipelines[i] = make_pipeline(shader, kModes[i]);
    }
}

void draw_disc(const disc_t& disc) {
    sg_apply_uniforms(UB_disc, disc);
    sg_draw(0, 3, 1);
}

void draw_panel(int index) {
    const Mode& mode = kModes[index];
    const int row = index / kColumns;
    const float x = 0.5f + 0.3f * (index % kColumns - 1.0f);
    const float y = 0.235f + 0.48f * row;
    const float side = fminf(0.38f * sapp_heightf(), 0.28f * sapp_widthf());
    sg_apply_viewportf(x * sapp_widthf() - side / 2, y * sapp_heightf() - side / 2, side, side, true);

    sg_apply_pipeline(pipelines[kOver]);
    draw_disc({.color = rgb(mode.paper), .opacity = 1, .radius = 0.98f});
    sg_apply_pipeline(pipelines[index]);
    float angle = 0.4f * sample_time() + TAU / 2;
    for (const uint32_t ink : kInks) {
        const vec3 centre = orbit(angle += TAU / 3, 0.32f, 0);
        draw_disc({.color = rgb(ink), .opacity = mode.opacity, .centre = {centre.x, centre.z}, .radius = 0.5f});
    }
    draw_caption(x, y + 0.205f, mode.name);
}

void frame() {
    sg_begin_pass({.swapchain = sglue_swapchain()});
    draw_backdrop();
    for (int i = 0; i < kColumns * kRows; i++) {
        draw_panel(i);
    }
    sg_end_pass();
    sample_end_frame();
    sg_commit();
}

} // namespace

sapp_desc sokol_main(int argc, char* argv[]) {
    sample_parse_arguments(argc, argv, nullptr);
    return sample_window({.init_cb = init, .frame_cb = frame, .window_title = "blend"});
}
