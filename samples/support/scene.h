// Meshes and a camera, for shaders that include the `mesh_vertex` block of common.glsl.
#pragma once

#include "gfx.h"
#include "linear.h"

#ifdef __cplusplus
extern "C" {
#endif

// Indexed triangles whose vertices have a position, a normal and texture coordinates.
typedef struct mesh {
    sg_buffer vertices, indices;
    int index_count;
} mesh;

// Each is centred on the origin and reaches about 1 from it.
mesh mesh_box(float corner_radius);
mesh mesh_sphere(void);
mesh mesh_disc(void); // faces +y
mesh mesh_ring(float thickness);
mesh mesh_knot(void);

// A pipeline for opaque meshes: their vertex layout, back faces culled, and a depth test.
sg_pipeline_desc mesh_pipeline_desc(sg_shader shader);

// Draws meshes in their colour, under the samples' usual lights.
sg_shader mesh_solid_shader(void);

// Bindings with the mesh's two buffers filled in.
sg_bindings mesh_bindings(mesh shape);

// Applies the bindings, or the mesh's own if null, and the `object` uniforms. Then draws.
void mesh_draw(mesh shape, mat4 model, vec3 color, const sg_bindings* bindings);

typedef struct camera {
    mat4 view_projection;
    vec3 eye;
} camera;

camera camera_looking(vec3 eye, vec3 target, float aspect);

// Applies the `viewer` uniforms. Call after sg_apply_pipeline.
void camera_apply(camera view);

#ifdef __cplusplus
}

inline void mesh_draw(mesh shape, mat4 model, vec3 color) {
    mesh_draw(shape, model, color, nullptr);
}
#endif
