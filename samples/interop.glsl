// Each pixel of the texture is a tile, with grout in the mesh's colour around it.
@include support/common.glsl

@vs tiled_vertex
@include_block mesh_vertex
@end

@fs tiled_fragment
@include_block mesh_fragment
@include_block lighting
layout(binding = 0) uniform texture2D mosaic;
layout(binding = 0) uniform sampler nearest;
out vec4 pixel;

void main() {
    vec2 in_tile = fract(uv * vec2(textureSize(sampler2D(mosaic, nearest), 0))) - 0.5;
    float grout = smoothstep(0.08, 0.2, length(max(abs(in_tile) - 0.3, 0.0)));
    vec3 color = mix(texture(sampler2D(mosaic, nearest), uv).rgb, paint, grout);
    pixel = vec4(shade(color, world_normal, to_eye, 1.0), 1.0);
}
@end

@program tiled tiled_vertex tiled_fragment
