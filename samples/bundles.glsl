@include support/common.glsl

@vs town_vertex
// With more than 128 bytes, this block does not become a push constant, so a replay can change it cheaply.
layout(binding = 0) uniform lens {
    mat4 view;
    mat4 projection;
    vec3 eye;
    float upright; // 1, or -1 for the reflection
};
layout(binding = 1) uniform part {
    vec3 centre;
    vec3 size;
    vec3 color;
};
in vec3 position;
in vec3 normal;
in vec2 texture_position;

out vec3 world_normal;
out vec3 to_eye;
out vec3 paint;
out float height;

void main() {
    vec3 point = centre + size * position;
    world_normal = normal / size;
    to_eye = eye - point;
    paint = color * mix(0.45, 1.0, min(point.y / 3.0, 1.0));
    height = point.y * upright;
    gl_Position = projection * view * vec4(point.x, height, point.z, 1.0);
}
@end

@fs town_fragment
@include_block lighting
in vec3 world_normal;
in vec3 to_eye;
in vec3 paint;
in float height;
out vec4 pixel;

void main() {
    float opacity = height < 0.0 ? 0.5 * exp(0.08 * height) : 1.0;
    pixel = vec4(mix(vec3(0.07, 0.07, 0.13), shade(paint, world_normal, to_eye, 1.0), opacity), 1.0);
}
@end

@program town town_vertex town_fragment
