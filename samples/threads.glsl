@ctype vec3 vec3

@vs dahlia_vertex
layout(binding = 0) uniform flower {
    float aspect;
    float time;
};
layout(binding = 1) uniform petal {
    vec3 color;
    float radius;
    float angle;
};
out vec2 along_across;
out vec3 tint;

void main() {
    along_across = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2.0 - 1.0;
    float turn = angle + 0.1 * time + 0.06 * sin(time - 5.0 * radius);
    vec2 point = vec2(0.78 * radius, 0.0) + along_across * vec2(0.17, 0.075) * (0.3 + 0.7 * radius);
    gl_Position = vec4(mat2(cos(turn), sin(turn), -sin(turn), cos(turn)) * point / vec2(aspect, 1.0), 0.0, 1.0);
    tint = color;
}
@end

@fs dahlia_fragment
in vec2 along_across;
in vec3 tint;
out vec4 pixel;

void main() {
    float inside = 1.0 - along_across.x * along_across.x - abs(along_across.y);
    float light = (0.7 + 0.45 * along_across.x) * (1.1 - 0.25 * inside);
    pixel = vec4(tint * light, 1.0) * clamp(inside / (fwidth(inside) + 0.01), 0.0, 1.0);
}
@end

@program dahlia dahlia_vertex dahlia_fragment
