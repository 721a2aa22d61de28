// Implements scene.h. This file also holds the only copy of the shared shaders' bytecode.
#define SOKOL_SHDC_IMPL
#include "gfx/rendering/scene.h"

#include <cmath>

namespace scene {

sg_pipeline make_pipeline(Program program, sg_pipeline_desc desc) {
    const sg_shader_desc* shader = program(sg_query_backend());
    desc.shader = sg_make_shader(shader);
    desc.compute = shader->compute_func.bytecode.ptr != nullptr;
    return sg_make_pipeline(desc);
}

void draw_quad(const Vec4& value, Quad quad) {
    const quad_params_t params{.quad_value = {value[0], value[1], value[2], value[3]},
                               .edges = {quad.left, quad.top, quad.right, quad.bottom},
                               .depths = {quad.z, quad.z + quad.rise}};
    sg_apply_uniforms(UB_quad_params, SG_RANGE(params));
    sg_draw(0, 6, 1);
}

void fill(sg_pipeline pipeline, Pixel color, Quad quad) {
    sg_apply_pipeline(pipeline);
    draw_quad(to_vec4(color), quad);
}

void fill(Pixel color, Quad quad) {
    fill(make_pipeline(fill_shader_desc), color, quad);
}

Vertices dots(const std::string& picture) {
    Vertices vertices;
    for (const Pixel color : pixels_of(picture)) {
        vertices.push_back({static_cast<float>(vertices.size()) + 0.5f, 2, color});
    }
    return vertices;
}

sg_pipeline make_mesh_pipeline(sg_pipeline_desc desc) {
    desc.layout.attrs[ATTR_mesh_position].format = SG_VERTEXFORMAT_FLOAT2;
    desc.layout.attrs[ATTR_mesh_vertex_color].format = SG_VERTEXFORMAT_UBYTE4N;
    if (desc.primitive_type == _SG_PRIMITIVETYPE_DEFAULT) {
        desc.primitive_type = SG_PRIMITIVETYPE_POINTS;
    }
    return make_pipeline(mesh_shader_desc, desc);
}

Readback<Words> read_words(sg_buffer buffer) {
    return bytes_as<uint32_t>(read_bytes(buffer));
}

sg_image render(int width, int height, const std::function<void()>& draws) {
    const sg_image target = make_target(width, height);
    begin_clearing(target);
    draws();
    sg_end_pass();
    return target;
}

Readback<std::string> drawn(int width, int height, const std::function<void()>& draws) {
    return picture(render(width, height, draws));
}

sg_image render_dots(sg_buffer vertices) {
    return render(4, 1, [&] {
        sg_apply_pipeline(make_mesh_pipeline());
        sg_apply_bindings({.vertex_buffers = {vertices}});
        sg_draw(0, 4, 1);
    });
}

sg_image render_texture(sg_image image) {
    return render(sg_query_image_width(image), sg_query_image_height(image), [&] {
        sg_apply_pipeline(make_pipeline(show_shader_desc));
        sg_apply_bindings({.views = {texture_view(image)}, .samplers = {sg_make_sampler(sg_sampler_desc{})}});
        draw_quad();
    });
}

void dispatch(Program program, const sg_bindings& bindings, std::array<int, 3> groups, const paint_params_t* paint) {
    sg_begin_pass({.compute = true});
    sg_apply_pipeline(make_pipeline(program));
    sg_apply_bindings(bindings);
    if (paint) {
        sg_apply_uniforms(UB_paint_params, {paint, sizeof(*paint)});
    }
    sg_dispatch(groups[0], groups[1], groups[2]);
    sg_end_pass();
}

paint_params_t paint_with(const Vec4& value, int first_slice) {
    return {.paint_value = {value[0], value[1], value[2], value[3]}, .first_slice = first_slice};
}

void copy_words(sg_buffer source, sg_buffer destination) {
    const int count = static_cast<int>(sg_query_buffer_size(source) / sizeof(uint32_t));
    dispatch(copy_words_shader_desc, {.views = {storage_view(source), storage_view(destination)}}, {count, 1, 1});
}

Probe::Probe(Program program)
    : pipeline_(make_pipeline(program, {.colors = {{.pixel_format = SG_PIXELFORMAT_RGBA32F}}})),
      target_(make_target(1, 1, SG_PIXELFORMAT_RGBA32F)), attachment_(color_view(target_)),
      nearest_(sg_make_sampler(sg_sampler_desc{})) {}

Readback<Vec4> Probe::sample(sg_view texture, const Vec4& where, sg_sampler sampler) const {
    constexpr sg_color kUndrawn{-9, -9, -9, -9};
    sg_begin_pass({.action = {.colors = {{.load_action = SG_LOADACTION_CLEAR, .clear_value = kUndrawn}}},
                   .attachments = {.colors = {attachment_}}});
    sg_apply_pipeline(pipeline_);
    sg_apply_bindings({.views = {texture}, .samplers = {sampler.id ? sampler : nearest_}});
    draw_quad(where);
    sg_end_pass();
    return bytes_as<Vec4>(read_bytes(target_)).at(0);
}

Readback<char> Probe::letter(sg_view texture, const Vec4& where, sg_sampler sampler) const {
    const Vec4 value = sample(texture, where, sampler);
    const auto byte = [&](int i) { return static_cast<uint8_t>(std::lround(value[i] * 255)); };
    return picture(Pixels{{byte(0), byte(1), byte(2), byte(3)}}, 1)[0];
}

} // namespace scene
