@include support/common.glsl

@vs banded_vertex
@include_block mesh_vertex
@end

@fs banded_fragment
@include_block mesh_fragment
@include_block lighting
out vec4 pixel;

void main() {
    float band = smoothstep(0.6, 0.9, sin(6.2831853 * (16.0 * uv.x + uv.y)));
    pixel = vec4(shade(mix(paint, vec3(1.0), 0.35 * band), world_normal, to_eye, 1.0), 1.0);
}
@end

@program banded banded_vertex banded_fragment
