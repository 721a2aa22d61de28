// Three vertices cover the viewport in magenta.
@vs magenta_vertex
void main() {
    gl_Position = vec4((gl_VertexIndex & 1) * 4.0 - 1.0, (gl_VertexIndex & 2) * 2.0 - 1.0, 0.0, 1.0);
}
@end

@fs magenta_fragment
out vec4 pixel;

void main() {
    pixel = vec4(1.0, 0.0, 1.0, 1.0);
}
@end

@program magenta magenta_vertex magenta_fragment
