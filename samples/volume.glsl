@include support/common.glsl

@vs march_vertex
@include_block mesh_vertex
@end

@fs march_fragment
@include_block mesh_fragment
@include_block lighting
layout(binding = 0) uniform texture3D cloud;
layout(binding = 0) uniform sampler smoothly;
out vec4 pixel;

float density(vec3 point) {
    return textureLod(sampler3D(cloud, smoothly), point * 0.5 + 0.5, 0.0).r;
}

// The ray enters at the box's surface, and ends when it leaves the box or nothing more can show through.
void main() {
    const float stride = 0.035;
    vec3 advance = normalize(-to_eye) * stride;
    vec3 light = vec3(0.0);
    float clear = 1.0;
    for (vec3 point = world_position + advance; clear > 0.01 && all(lessThan(abs(point), vec3(1.0))); point += advance) {
        float absorbed = 1.0 - exp(-16.0 * stride * density(point));
        if (absorbed > 0.0) {
            float in_the_way = density(point + 0.07 * to_sun) + density(point + 0.22 * to_sun);
            vec3 sun = vec3(2.6, 1.7, 1.0) * exp(-in_the_way * vec3(1.7, 2.3, 2.0));
            vec3 sky = vec3(0.08, 0.09, 0.26) * (1.0 + point.y);
            light += clear * absorbed * to_screen(to_linear(paint) * (sun + sky));
            clear *= 1.0 - absorbed;
        }
    }
    pixel = vec4(light, 1.0 - clear);
}
@end

@program march march_vertex march_fragment
