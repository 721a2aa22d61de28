// Short ways to draw, sample and dispatch with the programs of shaders/programs.glsl.
#pragma once

#include "support/fixture.h"

#include "programs.glsl.h"

namespace scene {

using namespace support;

using Program = const sg_shader_desc* (*)(sg_backend);
using Words = std::vector<uint32_t>;

// A compute program gives a compute pipeline.
sg_pipeline make_pipeline(Program program, sg_pipeline_desc desc = {});

// In quarters of the target, from its top left.
struct Quad {
    float left = 0, top = 0, right = 4, bottom = 4;
    float z = 0;
    float rise = 0; // How much larger z is at the right edge.
};

inline Quad column(int x, float z = 0) {
    return {.left = static_cast<float>(x), .right = static_cast<float>(x + 1), .z = z};
}

// Draws with the applied pipeline, whose vertex stage is quad_vs.
void draw_quad(const Vec4& value = {}, Quad quad = {});

// These apply the pipeline first. The second makes a plain one.
void fill(sg_pipeline pipeline, Pixel color, Quad quad = {});
void fill(Pixel color, Quad quad = {});

// A vertex of the programs mesh and pull, in quarters of the target.
struct Vertex {
    float x, y;
    Pixel color;
};
using Vertices = std::vector<Vertex>;

// For a target of 4 by 1: a point for each letter of a picture, in that letter's column.
Vertices dots(const std::string& picture);

// Unless the desc says otherwise, it draws points from Vertex structs in slot 0.
sg_pipeline make_mesh_pipeline(sg_pipeline_desc desc = {});

template <class Container>
sg_buffer make_buffer(const Container& items, sg_buffer_usage usage = {}) {
    return sg_make_buffer({.usage = usage, .data = range_of(items)});
}

Readback<Words> read_words(sg_buffer buffer);

// Runs `draws` in a pass on a new black target, which it returns. drawn() gives that target's picture.
sg_image render(int width, int height, const std::function<void()>& draws);
Readback<std::string> drawn(int width, int height, const std::function<void()>& draws);

// Whole passes on a new target: four points from a vertex buffer, and a 2D texture pixel for texel.
sg_image render_dots(sg_buffer vertices);
sg_image render_texture(sg_image image);

// A whole compute pass with one dispatch. Programs with paint_params get `paint`.
void dispatch(Program program, const sg_bindings& bindings, std::array<int, 3> groups,
              const paint_params_t* paint = nullptr);
paint_params_t paint_with(const Vec4& value, int first_slice = 0);
void copy_words(sg_buffer source, sg_buffer destination);

// Samples one spot of a texture with one of the probe programs.
class Probe {
public:
    explicit Probe(Program program);

    // `where` is u, v, then the layer, w or depth to compare with, then the level of detail.
    Readback<Vec4> sample(sg_view texture, const Vec4& where, sg_sampler sampler = {}) const;

    // The sample as a letter of a picture.
    Readback<char> letter(sg_view texture, const Vec4& where, sg_sampler sampler = {}) const;

private:
    sg_pipeline pipeline_;
    sg_image target_;
    sg_view attachment_;
    sg_sampler nearest_;
};

} // namespace scene
