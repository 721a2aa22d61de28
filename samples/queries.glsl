@include support/common.glsl

@vs sun_vertex
@include_block mesh_vertex
@end

@fs sun_fragment
@include_block mesh_fragment
out vec4 pixel;

void main() {
    pixel = vec4(paint, 1.0);
}
@end

@vs glare_vertex
@include_block fullscreen_vertex
@end

// A halo and rays around the middle of the window.
@fs glare_fragment
layout(binding = 2) uniform flare {
    float aspect;
    float strength;
};
in vec2 uv;
out vec4 pixel;

void main() {
    vec2 point = (uv - 0.5) * vec2(aspect, 1.0);
    float angle = atan(point.y, point.x + 1e-6);
    float rays = 0.5 + 0.3 * cos(12.0 * angle) + 0.2 * cos(7.0 * angle + 1.0);
    float light = 2.2 * exp(-7.0 * length(point)) + 0.9 * rays * exp(-3.0 * length(point));
    pixel = vec4(1.0 - exp(-1.6 * strength * light * vec3(1.0, 0.55, 0.22)), 1.0);
}
@end

@program sun sun_vertex sun_fragment
@program glare glare_vertex glare_fragment
