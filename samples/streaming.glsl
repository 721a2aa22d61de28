@include support/common.glsl

@vs sky_vertex
@include_block fullscreen_vertex
@end

@fs sky_fragment
layout(binding = 0) uniform texture2D sky;
layout(binding = 0) uniform sampler smoothly;
in vec2 uv;
out vec4 pixel;

void main() {
    pixel = texture(sampler2D(sky, smoothly), uv);
}
@end

@program sky sky_vertex sky_fragment

@vs wave_vertex
in vec2 position;
in vec4 color;
out vec4 shade;

void main() {
    gl_Position = vec4(position, 0.0, 1.0);
    shade = color;
}
@end

@fs wave_fragment
in vec4 shade;
out vec4 pixel;

void main() {
    pixel = shade;
}
@end

@program wave wave_vertex wave_fragment
