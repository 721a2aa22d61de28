@vs triangle_vertex
in vec2 position;
in vec3 color;
out vec3 blended;

void main() {
    gl_Position = vec4(position, 0.0, 1.0);
    blended = color;
}
@end

@fs triangle_fragment
in vec3 blended;
out vec4 pixel;

void main() {
    pixel = vec4(blended, 1.0);
}
@end

@program triangle triangle_vertex triangle_fragment
