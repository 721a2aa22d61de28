@include support/common.glsl

@vs surface_vertex
@include_block mesh_vertex
@end

@fs surface_fragment
@include_block mesh_fragment
layout(location = 0) out vec4 color_target;
layout(location = 1) out vec4 normal_target;
layout(location = 2) out vec4 position_target;

void main() {
    color_target = vec4(paint, 1.0);
    normal_target = vec4(normalize(world_normal), 1.0);
    position_target = vec4(world_position, 1.0);
}
@end

@program surface surface_vertex surface_fragment

@vs light_vertex
@include_block fullscreen_vertex
@end

@fs light_fragment
@include_block lighting
layout(binding = 0) uniform composition {
    vec3 eye;
    float time;
    int shown; // one of the three targets, or 3 for the lit scene
};
layout(binding = 0) uniform texture2D colors;
layout(binding = 1) uniform texture2D normals;
layout(binding = 2) uniform texture2D positions;
layout(binding = 0) uniform sampler smoothly;
in vec2 uv;
out vec4 pixel;

const int lamp_count = 5;
const vec3 lamp_colors[lamp_count] = {
    vec3(1.0, 0.5, 0.1), vec3(0.05, 0.7, 0.6), vec3(0.4, 0.15, 1.0), vec3(0.1, 0.4, 1.0), vec3(1.0, 0.12, 0.15)};

vec3 light(vec3 color, vec3 normal, vec3 position) {
    vec3 ray = normalize(position - eye);
    vec3 sum = color * vec3(0.012, 0.016, 0.05);
    for (int i = 0; i < lamp_count; i++) {
        float angle = 6.2831853 * float(i) / float(lamp_count) + 0.6 + 0.5 * time;
        vec3 lamp = vec3(1.6 * sin(angle), 0.85 + 0.3 * sin(2.0 * angle + time), 1.6 * cos(angle));
        vec3 to_lamp = normalize(lamp - position);
        float gloss = pow(max(dot(normal, normalize(to_lamp - ray)), 0.0), 60.0);
        float falloff = 1.6 / (0.5 + pow(distance(lamp, position), 3.0));
        sum += lamp_colors[i] * (color + gloss) * max(dot(normal, to_lamp), 0.0) * falloff;

        // The lamp itself glows by how closely the visible part of the ray passes it.
        vec3 miss = eye + ray * min(dot(lamp - eye, ray), distance(eye, position)) - lamp;
        sum += (lamp_colors[i] + 0.1) * 0.003 / (dot(miss, miss) + 0.0001);
    }
    return to_screen(sum);
}

void main() {
    vec3 color = texture(sampler2D(colors, smoothly), uv).rgb;
    vec3 normal = texture(sampler2D(normals, smoothly), uv).xyz;
    vec3 position = texture(sampler2D(positions, smoothly), uv).xyz;
    vec3 choices[] = {color, normal * 0.5 + 0.5, position * 0.2 + 0.5, light(to_linear(color), normal, position)};
    pixel = vec4(choices[shown], 1.0);
}
@end

@program light light_vertex light_fragment
