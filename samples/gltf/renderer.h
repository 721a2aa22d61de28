// Draws a model into the window: what is opaque, then the backdrop, then what is blended, from far to near.
#pragma once

#include "camera.h"
#include "shadows.h"

namespace viewer {

class Renderer {
public:
    Renderer();

    // Replaces the model and draws its shadows. Outside a pass.
    void show(Model model);

    // In the swapchain pass.
    void draw(const Camera& camera, float aspect);

private:
    void draw_surfaces(const std::vector<Draw>& draws, const projection_t& projection, const observer_t& observer);
    sg_pipeline pipeline_for(const Style& style);

    Model model_;
    Shadows shadows_;
    saker::Shader surface_shader_, backdrop_shader_;
    saker::Pipeline backdrop_pipeline_;
    std::map<Style, saker::Pipeline> pipelines_;
};

} // namespace viewer
