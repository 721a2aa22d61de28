// Both blocks are small, so shdc puts them in push constants and a new seed needs no descriptor.
@vs sunflower_vertex
layout(binding = 0) uniform flower {
    float aspect;
    float time;
};
layout(binding = 1) uniform seed {
    float radius;
    float angle;
    float size;
    int color;
};
out vec2 uv;
out vec3 tint;

void main() {
    uv = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1);
    float turn = angle + 0.1 * time + 0.05 * sin(time - 6.0 * radius);
    vec2 point = mat2(cos(turn), sin(turn), -sin(turn), cos(turn)) * (vec2(radius, 0.0) + (uv * 2.0 - 1.0) * size);
    gl_Position = vec4(0.92 * point / vec2(aspect, 1.0), 0.0, 1.0);
    tint = unpackUnorm4x8(uint(color)).rgb;
}
@end

@fs sunflower_fragment
layout(binding = 0) uniform texture2D shape;
layout(binding = 0) uniform sampler smoothly;
in vec2 uv;
in vec3 tint;
out vec4 pixel;

void main() {
    pixel = vec4(tint, 1.0) * texture(sampler2D(shape, smoothly), uv).r;
}
@end

@program sunflower sunflower_vertex sunflower_fragment
