// Ridges at dusk. Change something while the sample runs, and save.
@include support/common.glsl

@vs cover
@include_block fullscreen_vertex
@end

@fs dusk
layout(binding = 0) uniform params {
    float time;
    float aspect;
};
in vec2 uv;
out vec4 pixel;

const int ridges = 6;
const float sun_radius = 0.13;
const vec2 sun_position = vec2(0.28, 0.6);
const vec3 sun_color = vec3(1.0, 0.94, 0.78);
const vec3 zenith = vec3(0.13, 0.12, 0.33);
const vec3 horizon = vec3(1.0, 0.48, 0.36);
const vec3 shadow = vec3(0.06, 0.07, 0.17);

// 1 where `depth` is positive and 0 where it is negative, with an edge one pixel wide.
float inside(float depth) {
    return clamp(0.5 + depth / max(fwidth(depth), 1e-6), 0.0, 1.0);
}

// Each wave is shorter and lower than the one before.
float skyline(float x) {
    float height = 0.0;
    for (float scale = 1.0; scale < 30.0; scale *= 2.13) {
        height += sin(x * scale + scale * scale) / scale;
    }
    return height;
}

void main() {
    vec2 point = vec2((uv.x - 0.5) * aspect, 1.0 - uv.y);
    float from_sun = distance(point, sun_position);
    vec3 color = mix(horizon, zenith, smoothstep(0.4, 1.05, point.y));
    color += vec3(0.7, 0.45, 0.12) * exp(-4.5 * from_sun);
    color = mix(color, sun_color, inside(sun_radius - from_sun));

    // Nearer ridges are lower, darker and faster, and haze gathers at their feet.
    for (int i = 1; i <= ridges; i++) {
        float near = float(i) / float(ridges);
        float x = point.x * mix(6.0, 2.5, near) + 0.3 * near * time + 11.0 * float(i);
        float depth = mix(0.58, 0.14, near) + 0.045 * skyline(x) - point.y;
        vec3 rock = mix(mix(horizon, vec3(0.42, 0.26, 0.52), min(2.2 * near, 1.0)), shadow, near * near);
        color = mix(color, mix(rock, horizon, clamp(1.6 * depth, 0.0, 1.0) * (1.0 - near)), inside(depth));
    }
    pixel = vec4(color, 1.0);
}
@end

@program picture cover dusk
