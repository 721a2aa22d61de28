@include support/common.glsl

@cs blur_compute
layout(binding = 0) uniform kernel {
    vec2 direction;
    float deviation; // of the Gaussian, in pixels
};
layout(binding = 0) uniform texture2D source;
layout(binding = 1, rgba8) uniform writeonly image2D destination;
layout(binding = 0) uniform sampler repeating;
layout(local_size_x = 8, local_size_y = 8) in;

void main() {
    vec2 centre = vec2(gl_GlobalInvocationID.xy) + 0.5;
    vec2 size = vec2(imageSize(destination));
    float reach = ceil(2.5 * deviation);
    vec4 sum = vec4(0.0);
    for (float offset = -reach; offset <= reach; offset++) {
        vec3 color = textureLod(sampler2D(source, repeating), (centre + offset * direction) / size, 0.0).rgb;
        sum += vec4(color, 1.0) * exp(-0.5 * offset * offset / (deviation * deviation));
    }
    imageStore(destination, ivec2(gl_GlobalInvocationID.xy), sum / sum.a);
}
@end

@program blur blur_compute

@vs glass_vertex
@include_block fullscreen_vertex
@end

@fs glass_fragment
layout(binding = 0) uniform wall {
    float aspect;
    float time;
};
layout(binding = 0) uniform texture2D sharp;
layout(binding = 1) uniform texture2D blurred;
layout(binding = 0) uniform sampler tiling;
in vec2 uv;
out vec4 pixel;

void main() {
    vec2 point = (uv - 0.5) * vec2(aspect, 1.0);
    vec2 on_wall = point * 2.5 + 0.5 + time * vec2(0.06, 0.03);
    float past_edge = length(max(abs(point) - vec2(0.42, 0.21), 0.0)) - 0.08;

    vec3 tiles = texture(sampler2D(sharp, tiling), on_wall).rgb * mix(0.4, 0.85, smoothstep(-0.05, 0.12, past_edge));
    vec3 glass = texture(sampler2D(blurred, tiling), on_wall).rgb;
    glass = mix(glass, vec3(1.0), 0.14 - 0.25 * point.y + 0.5 * smoothstep(-0.006, -0.002, past_edge));
    pixel = vec4(mix(glass, tiles, smoothstep(-0.001, 0.001, past_edge)), 1.0);
}
@end

@program glass glass_vertex glass_fragment
