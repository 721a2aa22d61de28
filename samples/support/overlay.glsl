// The backdrop, and text as one instance per rectangle.
@include common.glsl

@vs backdrop_vertex
@include_block fullscreen_vertex
@end

@fs backdrop_fragment
in vec2 uv;
out vec4 pixel;

void main() {
    vec2 offset = (uv - vec2(0.5, 0.42)) * vec2(1.25, 1.0);
    pixel = vec4(mix(vec3(0.045, 0.055, 0.11), vec3(0.16, 0.19, 0.33), exp(-3.5 * dot(offset, offset))), 1.0);
}
@end

@program backdrop backdrop_vertex backdrop_fragment

@vs text_vertex
layout(binding = 0) uniform lettering {
    vec2 window_size;
    vec2 origin;
    vec3 color;
    float scale;
};
in vec4 rectangle;
out vec3 ink;

void main() {
    vec2 corner = mix(rectangle.xy, rectangle.zw, vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1));
    vec2 place = (origin + corner * scale) / window_size;
    gl_Position = vec4(place.x * 2.0 - 1.0, 1.0 - place.y * 2.0, 0.0, 1.0);
    ink = color;
}
@end

@fs text_fragment
in vec3 ink;
out vec4 pixel;

void main() {
    pixel = vec4(ink, 1.0);
}
@end

@program text text_vertex text_fragment
