@include support/common.glsl

@vs chequered_vertex
@include_block mesh_vertex
@end

@fs chequered_fragment
@include_block mesh_fragment
@include_block lighting
out vec4 pixel;

void main() {
    const float turn = 6.2831853;
    vec2 wave = sin(turn * uv * vec2(10.0, 4.0));
    vec2 side = clamp(wave / max(fwidth(wave), 1e-4), -1.0, 1.0);
    vec3 color = mix(paint, vec3(0.97, 0.93, 0.85), 0.5 + 0.5 * side.x * side.y);
    pixel = vec4(shade(color, world_normal, to_eye, 1.0), 1.0);
}
@end

@program chequered chequered_vertex chequered_fragment
