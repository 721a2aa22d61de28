@include support/common.glsl

@vs scene_vertex
@include_block mesh_vertex
@end

@block sky_lookup
@include_block mesh_fragment
layout(binding = 0) uniform textureCube sky;
layout(binding = 0) uniform sampler smoothly;
out vec4 pixel;

vec3 sky_towards(vec3 direction) {
    return texture(samplerCube(sky, smoothly), direction).rgb;
}
@end

@fs sky_fragment
@include_block sky_lookup

void main() {
    pixel = vec4(sky_towards(-to_eye), 1.0);
}
@end

@fs metal_fragment
@include_block sky_lookup

void main() {
    vec3 normal = normalize(world_normal);
    vec3 ray = normalize(-to_eye);
    float grazing = pow(clamp(1.0 + dot(normal, ray), 0.0, 1.0), 4.0);
    pixel = vec4(sky_towards(reflect(ray, normal)) * mix(paint, vec3(1.3), grazing), 1.0);
}
@end

@program sky scene_vertex sky_fragment
@program metal scene_vertex metal_fragment
