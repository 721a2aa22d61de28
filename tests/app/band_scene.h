// A simple scene for gfx.h to draw in a window, and a check that the X server's screen shows it.
#pragma once

#include "app/desktop.h"

#include <gfx.h>

#include "band.glsl.h"

namespace saker::app {

// Clears to `background` and draws the left half in `band`. If there is a depth buffer, it then draws white behind the
// band, which the depth test must reject.
class Scene {
public:
    // gfx.h must be set up.
    Scene() {
        has_depth_ = sg_query_desc().environment.defaults.depth_format != SG_PIXELFORMAT_NONE;
        sg_pipeline_desc desc = {.shader = sg_make_shader(band_shader_desc(sg_query_backend()))};
        if (has_depth_) {
            desc.depth = {.compare = SG_COMPAREFUNC_LESS, .write_enabled = true};
        }
        pipeline_ = sg_make_pipeline(desc);
    }

    void record(const sg_swapchain& swapchain) const {
        sg_begin_pass({.action = {.colors = {{.load_action = SG_LOADACTION_CLEAR, .clear_value = background}}},
                       .swapchain = swapchain});
        sg_apply_pipeline(pipeline_);
        draw_band({{band.r, band.g, band.b, 1}, 0.25f});
        if (has_depth_) {
            draw_band({{1, 1, 1, 1}, 0.75f});
        }
        sg_end_pass();
    }

    sg_color background = {0, 0.2f, 1, 1};
    sg_color band = {1, 0, 0, 1};

private:
    static void draw_band(const band_params_t& params) {
        sg_apply_uniforms(UB_band_params, SG_RANGE(params));
        sg_draw(0, 3, 1);
    }

    sg_pipeline pipeline_{};
    bool has_depth_ = false;
};

// Checks the top left and bottom right corners, and the two pixels on either side of the band's edge.
inline bool shows_scene(Window window, unsigned long band = 0xFF0000, unsigned long background = 0x0033FF) {
    const auto [width, height] = size_of(window);
    return shown_color(window, 0, 0) == band && shown_color(window, width / 2 - 1, height / 2) == band &&
           shown_color(window, width / 2, height / 2) == background &&
           shown_color(window, width - 1, height - 1) == background;
}

} // namespace saker::app
