@include support/common.glsl

@vs scene_vertex
@include_block mesh_vertex
@end

@fs depth_fragment
@include_block mesh_fragment

void main() {}
@end

@fs shadowed_fragment
@include_block mesh_fragment
@include_block lighting
layout(binding = 2) uniform sun {
    mat4 sun_view_projection;
};
layout(binding = 0) uniform texture2D shadow_map;
layout(binding = 0) uniform sampler nearer;
out vec4 pixel;

// Each lookup blends four comparisons, and four lookups soften the edge further.
float sunlight() {
    vec3 seen = (sun_view_projection * vec4(world_position, 1.0)).xyz;
    vec2 place = seen.xy * vec2(0.5, -0.5) + 0.5;
    vec2 texel = 1.0 / vec2(textureSize(sampler2DShadow(shadow_map, nearer), 0));
    float sum = 0.0;
    for (int i = 0; i < 4; i++) {
        vec2 offset = (vec2(i & 1, i >> 1) - 0.5) * 1.5 * texel;
        sum += texture(sampler2DShadow(shadow_map, nearer), vec3(place + offset, seen.z));
    }
    return sum / 4.0;
}

void main() {
    pixel = vec4(shade(paint, world_normal, to_eye, sunlight()), 1.0);
}
@end

@program depth scene_vertex depth_fragment
@program shadowed scene_vertex shadowed_fragment
