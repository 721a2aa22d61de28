// Each star circles on an ellipse. Wider ellipses are turned further, and where they crowd the arms appear.
@include support/common.glsl

@block stars
struct star {
    vec3 position;
    float radius;
    vec3 color;
    float phase;
};
layout(binding = 0) buffer galaxy {
    star stars[];
};
layout(local_size_x = 64) in;
@end

@cs scatter_compute
@include_block stars
uint state;

float random() {
    state = (state ^ state >> 16) * 0x45d9f3bu + 0x9e3779b9u;
    state = (state ^ state >> 15) * 0x2c1b3c6du;
    return float(state >> 8) / 16777216.0;
}

void main() {
    state = gl_GlobalInvocationID.x;
    float radius = 0.01 + 0.75 * random() * (0.6 + random());
    float height = (random() + random() - 1.0) * (0.015 + 0.09 * exp(-30.0 * radius * radius));
    vec3 color = mix(vec3(1.0, 0.68, 0.32), vec3(0.95, 0.4, 0.6), smoothstep(0.05, 0.35, radius));
    color = mix(color, vec3(0.3, 0.6, 1.0), smoothstep(0.25, 0.7, radius));
    float brightness = 0.1 + 0.2 * radius + 0.7 * pow(random(), 60.0);
    stars[gl_GlobalInvocationID.x] = star(vec3(0.0, height, 0.0), radius, color * brightness, 6.2831853 * random());
}
@end

@cs move_compute
@include_block stars
layout(binding = 0) uniform timing {
    float time_step;
};

void main() {
    star moved = stars[gl_GlobalInvocationID.x];
    moved.phase = mod(moved.phase + time_step * 0.12 / (moved.radius + 0.1), 6.2831853);
    float turn = 6.0 * moved.radius;
    vec2 on_ellipse = moved.radius * vec2(1.15 * cos(moved.phase), 0.85 * sin(moved.phase));
    moved.position.xz = mat2(cos(turn), -sin(turn), sin(turn), cos(turn)) * on_ellipse;
    stars[gl_GlobalInvocationID.x] = moved;
}
@end

@vs shine_vertex
@include_block viewer_uniforms
layout(binding = 1) uniform film {
    float exposure;
};
in vec3 position;
in vec3 color;
out vec3 light;

void main() {
    gl_Position = view_projection * vec4(position, 1.0);
    gl_PointSize = 1.0;
    light = color * exposure;
}
@end

@fs shine_fragment
in vec3 light;
out vec4 pixel;

void main() {
    pixel = vec4(light, 1.0);
}
@end

@program scatter scatter_compute
@program move move_compute
@program shine shine_vertex shine_fragment
