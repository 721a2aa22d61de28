// Helpers that draw, sample and dispatch with the shader programs of shaders/programs.glsl.
//
// Tests write small images as "pictures" (support/pixels.h): a letter for each pixel's colour, '.' for black, and '/'
// between rows. Positions are in quarters of the target, measured from its top left, so that on a target four pixels
// wide one unit is one pixel. The resources that the helpers create stay alive until gfx.h shuts down.
#pragma once

#include "support/fixture.h"

#include "programs.glsl.h"

namespace scene {

using namespace support;

// A function that shdc generated, such as fill_shader_desc.
using Program = const sg_shader_desc* (*)(sg_backend);
using Words = std::vector<uint32_t>;

// Values for the `origin_top_left` argument of viewports and scissor rectangles.
inline constexpr bool kOriginTopLeft = true;
inline constexpr bool kOriginBottomLeft = false;

// Returns the action that clears a depth attachment and stores the result.
inline sg_depth_attachment_action clear_depth_to(float depth) {
    return {.load_action = SG_LOADACTION_CLEAR, .store_action = SG_STOREACTION_STORE, .clear_value = depth};
}

// Makes the program's shader and a pipeline for it, which is a compute pipeline if the program is a compute shader.
sg_pipeline make_pipeline(Program program, sg_pipeline_desc desc = {});

// A rectangle, in quarters of the target. The default covers the whole target.
struct Quad {
    float left = 0, top = 0, right = 4, bottom = 4;
    float z = 0;
    float rise = 0; // How much larger z is at the right edge.
};

// Returns the quad that covers column `x` of a target four pixels wide.
inline Quad column(int x, float z = 0) {
    return {.left = static_cast<float>(x), .right = static_cast<float>(x + 1), .z = z};
}

// Draws a quad with the current pipeline, whose vertex shader must be quad_vs. The fragment shader receives `value` as
// its colour or texture coordinate.
void draw_quad(const Vec4& value = {}, Quad quad = {});

// Applies a pipeline and draws a quad of one colour. The second overload makes a pipeline with the default state.
void fill(sg_pipeline pipeline, Pixel color, Quad quad = {});
void fill(Pixel color, Quad quad = {});

// A vertex of the `mesh` and `pull` programs. The position is in quarters of the target.
struct Vertex {
    float x, y;
    Pixel color;
};
using Vertices = std::vector<Vertex>;

// Returns one vertex for each letter of `picture`. Drawn as points on a 4x1 target, the vertices reproduce the picture.
Vertices dots(const std::string& picture);

// Makes a pipeline for the `mesh` program. By default it draws points from Vertex structs in vertex buffer slot 0.
sg_pipeline make_mesh_pipeline(sg_pipeline_desc desc = {});

// Makes an immutable buffer that holds `items`.
template <class Container>
sg_buffer make_buffer(const Container& items, sg_buffer_usage usage = {}) {
    return sg_make_buffer({.usage = usage, .data = range_of(items)});
}

Readback<Words> read_words(sg_buffer buffer);

// Runs `draws` in a pass on a new target that is cleared to black, and returns the target.
sg_image render(int width, int height, const std::function<void()>& draws);

// Calls render() and returns the picture of the target.
Readback<std::string> drawn(int width, int height, const std::function<void()>& draws);

// Draws the first four vertices as points on a new 4x1 target, and returns the target.
sg_image render_dots(sg_buffer vertices);

// Samples a 2D image into a new target of the same size, one texel per pixel, and returns the target.
sg_image render_texture(sg_image image);

// Runs a compute pass with one dispatch. `paint` is required for the programs that declare the paint_params block.
void dispatch(Program program, const sg_bindings& bindings, std::array<int, 3> groups,
              const paint_params_t* paint = nullptr);

// Returns the uniforms with which the paint programs store `value`, starting at `first_slice`.
paint_params_t paint_with(const Vec4& value, int first_slice = 0);

// Copies all of one storage buffer to the start of another, with a compute shader.
void copy_words(sg_buffer source, sg_buffer destination);

// Samples a texture at one coordinate with one of the probe_* programs, and reads the result back.
class Probe {
public:
    explicit Probe(Program program);

    // `where` holds u and v; then the array layer, the w coordinate or the depth reference; and last the level of
    // detail. The default sampler uses nearest filtering.
    Readback<Vec4> sample(sg_view texture, const Vec4& where, sg_sampler sampler = {}) const;

    // Calls sample() and returns the colour as a letter of a picture.
    Readback<char> letter(sg_view texture, const Vec4& where, sg_sampler sampler = {}) const;

private:
    sg_pipeline pipeline_;
    sg_image target_;
    sg_view attachment_;
    sg_sampler nearest_;
};

} // namespace scene
