@include support/common.glsl

@vs disc_vertex
@include_block fullscreen_vertex
@end

@fs disc_fragment
layout(binding = 0) uniform disc {
    vec3 color;
    float opacity;
    vec2 centre;
    float radius;
};
in vec2 uv;
out vec4 pixel;

void main() {
    float inside = radius - distance(uv * 2.0 - 1.0, centre);
    pixel = vec4(color, 1.0) * opacity * clamp(inside / fwidth(inside), 0.0, 1.0);
}
@end

@program disc disc_vertex disc_fragment
