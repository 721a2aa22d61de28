@include support/common.glsl

@vs cube_vertex
@include_block mesh_vertex
@end

@fs cube_fragment
@include_block mesh_fragment
@include_block lighting
layout(binding = 2) uniform framing {
    vec2 coverage;
};
layout(binding = 0) uniform texture2D artwork;
layout(binding = 0) uniform sampler smoothly;
out vec4 pixel;

void main() {
    const float margin = 0.035;
    vec2 from_centre = (uv - 0.5) / (coverage * (1.0 - 2.0 * margin));
    vec4 texel = texture(sampler2D(artwork, smoothly), from_centre + 0.5);
    vec2 inside = clamp((0.5 - abs(from_centre)) / fwidth(from_centre) + 0.5, 0.0, 1.0);
    texel *= inside.x * inside.y;
    pixel = vec4(shade(texel.rgb + paint * (1.0 - texel.a), world_normal, to_eye, 1.0), 1.0);
}
@end

@program cube cube_vertex cube_fragment
