// Included by scene.glsl. Never edit it.
@block fullscreen
vec2 fullscreen_corner() {
    return vec2((gl_VertexIndex << 1) & 2, gl_VertexIndex & 2) * 2.0 - 1.0;
}
@end
