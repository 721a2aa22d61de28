// Meshes, each made of grids bent into shape, and the uniforms that place them.
#include "scene.h"

#include "extras/gfx.hpp"

#include "scene.glsl.h"

#include <vector>

namespace {

struct Vertex {
    vec3 position;
    vec3 normal;
    vec2 uv;
};

class MeshBuilder {
public:
    // `surface` maps u and v in 0..1 to a vertex. Seen from outside, u runs right and v down.
    template <typename Surface>
    MeshBuilder& add_grid(int columns, int rows, Surface surface) {
        const int first = static_cast<int>(vertices.size());
        const int stride = columns + 1;
        for (int row = 0; row <= rows; row++) {
            for (int column = 0; column <= columns; column++) {
                vertices.push_back(surface(static_cast<float>(column) / columns, static_cast<float>(row) / rows));
                if (row < rows && column < columns) {
                    for (const int corner : {0, 1, stride, stride, 1, stride + 1}) {
                        indices.push_back(first + row * stride + column + corner);
                    }
                }
            }
        }
        return *this;
    }

    mesh upload() const {
        return {
            sg_make_buffer({.data = saker::range(vertices), .label = "mesh vertices"}),
            sg_make_buffer({.usage = {.index_buffer = true}, .data = saker::range(indices), .label = "mesh indices"}),
            static_cast<int>(indices.size())};
    }

private:
    std::vector<Vertex> vertices;
    std::vector<uint16_t> indices;
};

// A tube around a closed curve that circles the z axis and never runs along it.
mesh make_tube(int segments, float radius, vec3 (*curve)(float angle)) {
    constexpr int kSides = 20;
    constexpr float kNudge = 0.01f;
    const auto surface = [=](float u, float v) {
        const vec3 along = normalize(curve(TAU * u + kNudge) - curve(TAU * u - kNudge));
        const vec3 side = normalize(cross(along, {0, 0, 1}));
        const vec3 normal = side * cosf(TAU * v) + cross(along, side) * sinf(TAU * v);
        return Vertex{curve(TAU * u) + normal * radius, normal, {u, v}};
    };
    return MeshBuilder().add_grid(segments, kSides, surface).upload();
}

} // namespace

mesh mesh_box(float corner_radius) {
    struct Face {
        vec3 right, down;
    };
    const Face faces[] = {{{1, 0, 0}, {0, -1, 0}}, {{0, 0, -1}, {0, -1, 0}}, {{-1, 0, 0}, {0, -1, 0}},
                          {{0, 0, 1}, {0, -1, 0}}, {{1, 0, 0}, {0, 0, 1}},   {{1, 0, 0}, {0, 0, -1}}};
    const int steps = corner_radius > 0 ? 7 : 1;
    const float flat = 1 - corner_radius;
    // The middle step of the grid spans the flat part, and the others go round the edges.
    const auto lean = [=](float t) {
        return steps == 1 ? 0 : copysignf((fabsf(2 * t - 1) * steps - 1) / (steps - 1), t - 0.5f);
    };

    MeshBuilder builder;
    for (const Face& face : faces) {
        const vec3 out = cross(face.down, face.right);
        builder.add_grid(steps, steps, [&](float u, float v) {
            const vec3 normal = normalize(out + face.right * lean(u) + face.down * lean(v));
            const vec3 corner = out + face.right * copysignf(1, u - 0.5f) + face.down * copysignf(1, v - 0.5f);
            const vec3 position = corner * flat + normal * corner_radius;
            return Vertex{position, normal, {(dot(position, face.right) + 1) / 2, (dot(position, face.down) + 1) / 2}};
        });
    }
    return builder.upload();
}

mesh mesh_sphere(void) {
    const auto surface = [](float u, float v) {
        const vec3 point = orbit(TAU * u, sinf(TAU / 2 * v), cosf(TAU / 2 * v));
        return Vertex{point, point, {u, v}};
    };
    return MeshBuilder().add_grid(48, 24, surface).upload();
}

mesh mesh_disc(void) {
    const auto surface = [](float u, float v) {
        const vec3 point = orbit(TAU * u, v, 0);
        return Vertex{point, {0, 1, 0}, {(point.x + 1) / 2, (point.z + 1) / 2}};
    };
    return MeshBuilder().add_grid(96, 1, surface).upload();
}

mesh mesh_ring(float thickness) {
    return make_tube(96, thickness, [](float angle) { return vec3{cosf(angle), sinf(angle), 0}; });
}

mesh mesh_knot(void) {
    return make_tube(192, 0.2f, [](float angle) {
        const float radius = 0.66f + 0.3f * cosf(3 * angle);
        return vec3{radius * sinf(2 * angle), radius * cosf(2 * angle), 0.33f * sinf(3 * angle)};
    });
}

sg_pipeline_desc mesh_pipeline_desc(sg_shader shader) {
    sg_pipeline_desc desc{.shader = shader,
                          .depth = {.compare = SG_COMPAREFUNC_LESS_EQUAL, .write_enabled = true},
                          .index_type = SG_INDEXTYPE_UINT16,
                          .cull_mode = SG_CULLMODE_BACK};
    desc.layout.attrs[ATTR_solid_position].format = SG_VERTEXFORMAT_FLOAT3;
    desc.layout.attrs[ATTR_solid_normal].format = SG_VERTEXFORMAT_FLOAT3;
    desc.layout.attrs[ATTR_solid_texture_position].format = SG_VERTEXFORMAT_FLOAT2;
    return desc;
}

sg_shader mesh_solid_shader(void) {
    return sg_make_shader(solid_shader_desc(sg_query_backend()));
}

sg_bindings mesh_bindings(mesh shape) {
    return {.vertex_buffers = {shape.vertices}, .index_buffer = shape.indices};
}

void mesh_draw(mesh shape, mat4 model, vec3 color, const sg_bindings* bindings) {
    const object_t object{.model = model, .color = color};
    sg_apply_bindings(bindings ? *bindings : mesh_bindings(shape));
    sg_apply_uniforms(UB_object, object);
    sg_draw(0, shape.index_count, 1);
}

camera camera_looking(vec3 eye, vec3 target, float aspect) {
    constexpr float kVerticalAngle = TAU / 10;
    constexpr float kNear = 0.2f;
    constexpr float kFar = 400;
    return {mat4_perspective(kVerticalAngle, aspect, kNear, kFar) * mat4_look_at(eye, target), eye};
}

void camera_apply(camera view) {
    const viewer_t viewer{.view_projection = view.view_projection, .eye = view.eye};
    sg_apply_uniforms(UB_viewer, viewer);
}
