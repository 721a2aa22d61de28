@include support/common.glsl

@vs magnify_vertex
@include_block fullscreen_vertex
@end

@fs magnify_fragment
layout(binding = 0) uniform texture2D small;
layout(binding = 0) uniform sampler nearest;
in vec2 uv;
out vec4 pixel;

void main() {
    pixel = texture(sampler2D(small, nearest), uv);
}
@end

@program magnify magnify_vertex magnify_fragment
