@include support/common.glsl

@vs screen_vertex
@include_block mesh_vertex
@end

@fs screen_fragment
@include_block mesh_fragment
@include_block lighting
layout(binding = 0) uniform texture2D rendered;
layout(binding = 0) uniform sampler smoothly;
out vec4 pixel;

void main() {
    float past_edge = length(max(abs(uv - 0.5) - 0.39, 0.0)) - 0.06;
    vec3 shown = texture(sampler2D(rendered, smoothly), uv).rgb * (0.85 + 0.2 * dot(world_normal, to_sun));
    pixel = vec4(mix(shown, shade(paint, world_normal, to_eye, 1.0), smoothstep(-0.002, 0.002, past_edge)), 1.0);
}
@end

@program screen screen_vertex screen_fragment
