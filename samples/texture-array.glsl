@include support/common.glsl

@vs island_vertex
@include_block mesh_inputs
in ivec4 block;
flat out int layer;

void main() {
    emit(vec3(block.xyz) + 0.5 * position, normal, vec3(0.92 + 0.08 * position.y));
    layer = block.w;
}
@end

@fs island_fragment
@include_block mesh_fragment
@include_block lighting
layout(binding = 0) uniform texture2DArray materials;
layout(binding = 0) uniform sampler nearest;
flat in int layer;
out vec4 pixel;

void main() {
    vec3 material = texture(sampler2DArray(materials, nearest), vec3(uv, layer)).rgb;
    pixel = vec4(shade(material * paint, world_normal, to_eye, 1.0), 1.0);
}
@end

@program island island_vertex island_fragment
