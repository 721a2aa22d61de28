#include "shadows.h"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include <cmath>

namespace viewer {
namespace {

constexpr glm::vec3 kTowardSun{-0.48f, 0.64f, 0.6f};
constexpr int kSunMapSize = 2048;
constexpr int kSkyMapSize = 192;
constexpr int kSkyMapCount = sizeof(lights_t::sky_projections) / sizeof(glm::mat4);

// A margin keeps each map's edge empty, so that all beyond it is lit.
glm::mat4 projection_from(glm::vec3 direction) {
    constexpr float kReach = 1.05f;
    return glm::orthoRH_ZO(-kReach, kReach, -kReach, kReach, -kReach, kReach) *
           glm::lookAt(glm::vec3(0), -direction, {0, 1, 0});
}

// The sky's directions wind up a spiral, which spreads them evenly.
lights_t place_lights() {
    constexpr float kGoldenAngle = 2.3999632f;
    lights_t lights{.sun_projection = projection_from(kTowardSun)};
    for (int i = 0; i < kSkyMapCount; i++) {
        const float height = (i + 0.5f) / kSkyMapCount;
        const float level = std::sqrt(1 - height * height);
        lights.sky_projections[i] =
            projection_from({level * std::sin(i * kGoldenAngle), height, level * std::cos(i * kGoldenAngle)});
    }
    return lights;
}

bool has_holes(const Surface& surface) {
    return surface.uniforms.alpha_mode != static_cast<int>(AlphaMode::kOpaque);
}

} // namespace

Shadows::Maps::Maps(int size, int count) {
    texture.image = saker::make_image({.type = SG_IMAGETYPE_ARRAY,
                                       .usage = {.depth_stencil_attachment = true},
                                       .width = size,
                                       .height = size,
                                       .num_slices = count,
                                       .pixel_format = SG_PIXELFORMAT_DEPTH,
                                       .sample_count = 1,
                                       .label = "shadow maps"});
    texture.view = saker::make_view({.texture = {.image = texture.image}});
    for (int i = 0; i < count; i++) {
        layers.push_back(saker::make_view({.depth_stencil_attachment = {.image = texture.image, .slice = i}}));
    }
}

Shadows::Shadows() : lights_(place_lights()), sun_(kSunMapSize, 1), sky_(kSkyMapSize, kSkyMapCount) {
    comparison_ = saker::make_sampler({.min_filter = SG_FILTER_LINEAR,
                                       .mag_filter = SG_FILTER_LINEAR,
                                       .wrap_u = SG_WRAP_CLAMP_TO_EDGE,
                                       .wrap_v = SG_WRAP_CLAMP_TO_EDGE,
                                       .compare = SG_COMPAREFUNC_LESS_EQUAL});
    shader_ = saker::make_shader(caster_shader_desc(sg_query_backend()));
    sg_pipeline_desc desc = model_pipeline_desc(shader_);
    desc.colors[0].pixel_format = SG_PIXELFORMAT_NONE;
    desc.depth.pixel_format = SG_PIXELFORMAT_DEPTH;
    desc.depth.bias_slope_scale = 1;
    desc.sample_count = 1;
    pipeline_ = saker::make_pipeline(desc);
}

void Shadows::draw(const Model& model) const {
    draw_layer(model, sun_.layers[0], lights_.sun_projection);
    for (int i = 0; i < kSkyMapCount; i++) {
        draw_layer(model, sky_.layers[i], lights_.sky_projections[i]);
    }
}

void Shadows::draw_layer(const Model& model, sg_view layer, const glm::mat4& projection) const {
    const saker::Pass pass({.action = {.depth = {.store_action = SG_STOREACTION_STORE}},
                            .attachments = {.depth_stencil = layer},
                            .label = "shadow map"});
    sg_apply_pipeline(pipeline_);
    sg_apply_uniforms(UB_projection, projection_t{projection});
    const Surface* applied = nullptr;
    for (const std::vector<Draw>* draws : {&model.opaque, &model.blended}) {
        for (const Draw& draw : *draws) {
            if (draw.style.type != SG_PRIMITIVETYPE_TRIANGLES) {
                continue;
            }
            // Only a surface with holes reads its material here, so one serves for all that have none.
            const Surface& surface = model.surfaces[draw.surface];
            if (!applied || (&surface != applied && (has_holes(surface) || has_holes(*applied)))) {
                applied = &surface;
                sg_apply_bindings(surface.bindings);
                sg_apply_uniforms(UB_material, surface.uniforms);
            }
            submit(draw);
        }
    }
}

sg_bindings Shadows::added_to(sg_bindings bindings) const {
    bindings.views[VIEW_sun_map] = sun_.texture.view;
    bindings.views[VIEW_sky_maps] = sky_.texture.view;
    bindings.samplers[SMP_nearer] = comparison_;
    return bindings;
}

} // namespace viewer
