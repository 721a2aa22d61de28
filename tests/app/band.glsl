// Three vertices cover the left half of the target with one colour, at one depth.
@vs vs
layout(binding = 0) uniform band_params {
    vec4 color;
    float depth;
};
out vec4 tint;

void main() {
    const vec2 corners[3] = vec2[3](vec2(0.0, -4.0), vec2(0.0, 4.0), vec2(-4.0, 0.0));
    gl_Position = vec4(corners[gl_VertexIndex], depth, 1.0);
    tint = color;
}
@end

@fs fs
in vec4 tint;
out vec4 frag_color;

void main() {
    frag_color = tint;
}
@end

@program band vs fs
