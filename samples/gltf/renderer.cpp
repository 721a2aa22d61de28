#include "renderer.h"

#include <glm/matrix.hpp>

#include <algorithm>

namespace viewer {
namespace {

// A window that encodes by itself also blends and resolves in linear light.
bool window_encodes_srgb() {
    return sapp_color_format() == SAPP_PIXELFORMAT_SRGB8A8 || sapp_color_format() == SAPP_PIXELFORMAT_SBGR8A8;
}

void sort_far_to_near(std::vector<Draw>& draws, glm::vec3 eye) {
    const auto distance = [&](const Draw& draw) { return glm::distance(draw.centre, eye); };
    std::stable_sort(draws.begin(), draws.end(),
                     [&](const Draw& a, const Draw& b) { return distance(a) > distance(b); });
}

} // namespace

Renderer::Renderer()
    : surface_shader_(saker::make_shader(surface_shader_desc(sg_query_backend()))),
      backdrop_shader_(saker::make_shader(studio_shader_desc(sg_query_backend()))),
      backdrop_pipeline_(saker::make_pipeline(
          {.shader = backdrop_shader_, .depth = {.compare = SG_COMPAREFUNC_LESS_EQUAL}, .label = "studio"})) {}

void Renderer::show(Model model) {
    model_ = std::move(model);
    shadows_.draw(model_);
}

void Renderer::draw(const Camera& camera, float aspect) {
    const projection_t projection{camera.view_projection(aspect)};
    const observer_t observer{.clip_to_world = glm::inverse(glm::dmat4(projection.to_clip)),
                              .eye = camera.eye(aspect),
                              .floor_height = model_.floor_height,
                              .encode_srgb = !window_encodes_srgb()};
    draw_surfaces(model_.opaque, projection, observer);

    sg_apply_pipeline(backdrop_pipeline_);
    sg_apply_bindings(shadows_.added_to({}));
    sg_apply_uniforms(UB_observer, observer);
    sg_apply_uniforms(UB_lights, shadows_.lights());
    sg_draw(0, 3, 1);

    sort_far_to_near(model_.blended, observer.eye);
    draw_surfaces(model_.blended, projection, observer);
}

void Renderer::draw_surfaces(const std::vector<Draw>& draws, const projection_t& projection,
                             const observer_t& observer) {
    const Draw* previous = nullptr;
    for (const Draw& draw : draws) {
        const bool new_style = !previous || draw.style != previous->style;
        if (new_style) {
            sg_apply_pipeline(pipeline_for(draw.style));
            sg_apply_uniforms(UB_projection, projection);
            sg_apply_uniforms(UB_observer, observer);
            sg_apply_uniforms(UB_lights, shadows_.lights());
        }
        if (new_style || draw.surface != previous->surface) {
            const Surface& surface = model_.surfaces[draw.surface];
            sg_apply_bindings(shadows_.added_to(surface.bindings));
            sg_apply_uniforms(UB_material, surface.uniforms);
        }
        submit(draw);
        previous = &draw;
    }
}

sg_pipeline Renderer::pipeline_for(const Style& style) {
    saker::Pipeline& pipeline = pipelines_[style];
    if (!pipeline) {
        sg_pipeline_desc desc = model_pipeline_desc(surface_shader_);
        desc.primitive_type = style.type;
        desc.cull_mode = style.double_sided ? SG_CULLMODE_NONE : SG_CULLMODE_BACK;
        desc.face_winding = style.mirrored ? SG_FACEWINDING_CW : SG_FACEWINDING_CCW;
        desc.depth.write_enabled = !style.blended;
        desc.colors[0].blend = {.enabled = style.blended,
                                .src_factor_rgb = SG_BLENDFACTOR_SRC_ALPHA,
                                .dst_factor_rgb = SG_BLENDFACTOR_ONE_MINUS_SRC_ALPHA,
                                .dst_factor_alpha = SG_BLENDFACTOR_ONE};
        pipeline = saker::make_pipeline(desc);
    }
    return pipeline;
}

} // namespace viewer
