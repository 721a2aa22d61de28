// Blocks that the samples' shaders share.
@ctype mat4 mat4
@ctype vec2 vec2
@ctype vec3 vec3

// A vertex stage that covers the viewport when drawn with three vertices and no buffer. uv starts at the top left.
@block fullscreen_vertex
out vec2 uv;

void main() {
    uv = vec2(gl_VertexIndex & 2, (gl_VertexIndex & 1) * 2);
    gl_Position = vec4(uv.x * 2.0 - 1.0, 1.0 - uv.y * 2.0, 0.0, 1.0);
}
@end

// Filled in by camera_apply.
@block viewer_uniforms
layout(binding = 0) uniform viewer {
    mat4 view_projection;
    vec3 eye;
};
@end

// For a vertex stage that reads a mesh: emit() hands a point of its surface to `mesh_fragment`.
@block mesh_inputs
@include_block viewer_uniforms
in vec3 position;
in vec3 normal;
in vec2 texture_position;

out vec3 world_position;
out vec3 world_normal;
out vec3 to_eye;
out vec3 paint;
out vec2 uv;

void emit(vec3 point, vec3 direction, vec3 color) {
    world_position = point;
    world_normal = direction;
    to_eye = eye - point;
    paint = color;
    uv = texture_position;
    gl_Position = view_projection * vec4(point, 1.0);
}
@end

// The whole vertex stage for mesh_draw.
@block mesh_vertex
@include_block mesh_inputs
layout(binding = 1) uniform object {
    mat4 model;
    vec3 color;
};

void main() {
    emit(vec3(model * vec4(position, 1.0)), mat3(model) * normal, color);
}
@end

@block mesh_fragment
in vec3 world_position;
in vec3 world_normal;
in vec3 to_eye;
in vec3 paint;
in vec2 uv;
@end

@block lighting
const vec3 to_sun = normalize(vec3(-0.55, 0.75, 0.5));

vec3 to_linear(vec3 color) {
    return pow(color, vec3(2.2));
}

// Rolls highlights off, where clipping would shift their hue.
vec3 to_screen(vec3 light) {
    return pow(1.0 - exp(-1.3 * light), vec3(1.0 / 2.2));
}

// A glossy surface under a warm sun and a cool sky. `sunlight` is 0 in shadow and 1 outside it.
vec3 shade(vec3 color, vec3 normal, vec3 to_viewer, float sunlight) {
    vec3 n = normalize(normal);
    vec3 v = normalize(to_viewer);
    vec3 sun = vec3(1.45, 1.3, 1.1) * sunlight * max(dot(n, to_sun), 0.0);
    vec3 sky = mix(vec3(0.06, 0.04, 0.09), vec3(0.17, 0.22, 0.38), n.y * 0.5 + 0.5);
    float gloss = 0.5 * pow(max(dot(n, normalize(to_sun + v)), 0.0), 70.0);
    float rim = pow(clamp(1.0 - dot(n, v), 0.0, 1.0), 4.0);
    return to_screen(to_linear(color) * (sun + sky) + sun * gloss + sky * rim * 0.6);
}
@end

// The whole fragment stage for a mesh that needs nothing but the usual lights.
@block lit_fragment
@include_block mesh_fragment
@include_block lighting
out vec4 pixel;

void main() {
    pixel = vec4(shade(paint, world_normal, to_eye, 1.0), 1.0);
}
@end
