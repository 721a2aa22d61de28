@include support/common.glsl

@vs panelled_vertex
@include_block mesh_vertex
@end

@fs panelled_fragment
@include_block mesh_fragment
@include_block lighting
out vec4 pixel;

void main() {
    const float turn = 6.2831853;
    float wave = sin(turn * 5.0 * uv.x);
    float side = clamp(wave / max(fwidth(wave), 1e-4), -1.0, 1.0);
    vec3 color = mix(paint, vec3(0.97, 0.93, 0.85), 0.5 + 0.5 * side);
    pixel = vec4(shade(color, world_normal, to_eye, 1.0), 1.0);
}
@end

@program panelled panelled_vertex panelled_fragment
