@include support/common.glsl

@vs dots_vertex
@include_block fullscreen_vertex
@end

// A grid of dots that swell and warm up near the spotlight's centre.
@fs dots_fragment
layout(binding = 0) uniform spotlight {
    vec2 centre;
    float radius;
    float aspect;
};
in vec2 uv;
out vec4 pixel;

void main() {
    const float rows = 25.0;
    vec2 scale = vec2(aspect, 1.0) * rows;
    vec2 dot_centre = floor(uv * scale) + 0.5;
    float away = distance(dot_centre, centre * scale) / (rows * radius);
    float nearness = exp(-away * away);

    vec3 color = mix(vec3(0.15, 0.18, 0.33), vec3(0.48, 0.36, 0.84), smoothstep(0.0, 0.3, nearness));
    color = mix(color, vec3(1.0, 0.42, 0.36), smoothstep(0.3, 0.7, nearness));
    color = mix(color, vec3(1.0, 0.76, 0.37), smoothstep(0.7, 1.0, nearness));
    float inside = 0.06 + 0.4 * nearness - distance(uv * scale, dot_centre);
    pixel = vec4(mix(vec3(0.07, 0.09, 0.17), color, smoothstep(-0.025, 0.025, inside)), 1.0);
}
@end

@program dots dots_vertex dots_fragment
