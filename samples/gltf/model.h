// A Scene on the GPU: a buffer each of vertices, indices and instances, its textures, and a list of draws.
#pragma once

#include "texture.h"

#include "gltf.glsl.h"

#include <map>

namespace viewer {

constexpr int kMaxTextures = 8000; // of one model

// What tells one pipeline from another.
struct Style {
    sg_primitive_type type;
    bool double_sided;
    bool mirrored;
    bool blended;

    auto operator<=>(const Style&) const = default;
};

struct Surface {
    sg_bindings bindings;
    material_t uniforms;
};

struct Draw {
    Style style;
    size_t surface;
    int first_index;
    int index_count;
    int first_instance;
    int instance_count;
    glm::vec3 centre; // of the first instance
};

struct Model {
    saker::Buffer vertices, indices, placements;
    std::vector<Texture> textures;
    std::map<Sampling, saker::Sampler> samplers;
    std::vector<Surface> surfaces; // one for each material
    std::vector<Draw> opaque;      // by style and surface
    std::vector<Draw> blended;     // one instance each
    float floor_height = 0;
};

// The scene has been through fit_unit_sphere. Fails if there is no room for it.
Model make_model(const Scene& scene);

// With a pipeline and the surface applied.
void submit(const Draw& draw);

// The start of a pipeline for a model's buffers.
sg_pipeline_desc model_pipeline_desc(sg_shader shader);

} // namespace viewer
