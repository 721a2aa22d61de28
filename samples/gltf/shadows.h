// Shadow maps of the unit sphere: a sharp one from the sun, and coarse ones from all over the sky, which together say
// how much ambient light reaches a point. Nothing moves, so they are drawn once for each model.
#pragma once

#include "model.h"

namespace viewer {

class Shadows {
public:
    Shadows();

    // Outside a pass.
    void draw(const Model& model) const;

    // For a pipeline that reads the maps.
    sg_bindings added_to(sg_bindings bindings) const;
    const lights_t& lights() const { return lights_; }

private:
    struct Maps {
        Maps(int size, int count);

        Texture texture;
        std::vector<saker::View> layers;
    };

    void draw_layer(const Model& model, sg_view layer, const glm::mat4& projection) const;

    lights_t lights_;
    Maps sun_, sky_;
    saker::Sampler comparison_;
    saker::Shader shader_;
    saker::Pipeline pipeline_;
};

} // namespace viewer
