@include support/common.glsl

@vs striped_vertex
@include_block mesh_vertex
@end

@fs striped_fragment
@include_block mesh_fragment
@include_block lighting
out vec4 pixel;

void main() {
    const float turn = 6.2831853;
    float stripe = smoothstep(-0.15, 0.15, sin(turn * (18.0 * uv.x + uv.y)));
    pixel = vec4(shade(mix(paint, vec3(0.97, 0.93, 0.85), stripe), world_normal, to_eye, 1.0), 1.0);
}
@end

@program striped striped_vertex striped_fragment
