@include support/common.glsl

@vs show_vertex
@include_block fullscreen_vertex
@end

// A lens magnifies part of the picture, so that the blocks can be seen.
@fs show_fragment
layout(binding = 0) uniform lens {
    vec2 centre;
};
layout(binding = 0) uniform texture2D painting;
layout(binding = 0) uniform sampler smoothly;
in vec2 uv;
out vec4 pixel;

void main() {
    float past_rim = distance(uv, centre) - 0.2;
    vec3 color = texture(sampler2D(painting, smoothly), past_rim < 0.0 ? mix(centre, uv, 0.3) : uv).rgb;
    pixel = vec4(mix(vec3(0.97, 0.94, 0.88), color, smoothstep(0.003, 0.006, abs(past_rim))), 1.0);
}
@end

@program show show_vertex show_fragment
