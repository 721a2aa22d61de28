// Programs that draw without textures. Positions are in quarters of the target, from its top left.

@block quarters
vec4 to_clip(vec2 position, float z) {
    return vec4(position.x / 2 - 1, 1 - position.y / 2, z, 1);
}
@end

// Six vertices make a rectangle of two clockwise triangles. Its `value` is a colour or a texture coordinate.
@vs quad_vs
@include_block quarters
layout(binding=0) uniform quad_params {
    vec4 quad_value;
    vec4 edges; // left, top, right, bottom
    vec2 depths; // left, right
};
flat out vec4 value;
void main() {
    vec2 corner = vec2(0x16 >> gl_VertexIndex & 1, 0x34 >> gl_VertexIndex & 1);
    gl_Position = to_clip(mix(edges.xy, edges.zw, corner), mix(depths.x, depths.y, corner.x));
    value = quad_value;
}
@end

@fs float_fs
flat in vec4 value;
out vec4 color;
void main() { color = value; }
@end

@fs sint_fs
flat in vec4 value;
out ivec4 color;
void main() { color = ivec4(value); }
@end

@fs uint_fs
flat in vec4 value;
out uvec4 color;
void main() { color = uvec4(value); }
@end

@fs no_color_fs
void main() {}
@end

@fs two_colors_fs
flat in vec4 value;
out vec4 first;
out vec4 second;
void main() {
    first = value;
    second = value.brga;
}
@end

@fs eight_colors_fs
flat in vec4 value;
out vec4 colors[8];
void main() {
    for (int i = 0; i < 8; i++) {
        colors[i] = value * vec4(i & 1, i >> 1 & 1, i >> 2, 1);
    }
}
@end

@fs two_sources_fs
flat in vec4 value;
layout(location=0, index=0) out vec4 first;
layout(location=0, index=1) out vec4 second;
void main() {
    first = value;
    second = value.abgr;
}
@end

@program fill quad_vs float_fs
@program fill_sint quad_vs sint_fs
@program fill_uint quad_vs uint_fs
@program fill_depth quad_vs no_color_fs
@program fill_two quad_vs two_colors_fs
@program fill_eight quad_vs eight_colors_fs
@program fill_dual quad_vs two_sources_fs

// Each instance is drawn a quarter of the target to the right of the previous instance.
@vs mesh_vs
@include_block quarters
in vec2 position;
in vec4 vertex_color;
flat out vec4 value;
void main() {
    gl_Position = to_clip(position + vec2(gl_InstanceIndex, 0), 0);
    gl_PointSize = 1;
    value = vertex_color;
}
@end
@program mesh mesh_vs float_fs

// Reads the same vertices as mesh_vs from a storage buffer (vertex pulling).
@vs pull_vs
@include_block quarters
struct pulled_vertex { float x; float y; uint color; };
layout(binding=0) readonly buffer pulled { pulled_vertex vertices[]; };
flat out vec4 value;
void main() {
    gl_Position = to_clip(vec2(vertices[gl_VertexIndex].x, vertices[gl_VertexIndex].y), 0);
    gl_PointSize = 1;
    value = unpackUnorm4x8(vertices[gl_VertexIndex].color);
}
@end
@program pull pull_vs float_fs

// Column x gets the colour at index x of a storage buffer.
@fs palette_fs
layout(binding=0) readonly buffer palette_colors { uint entries[]; };
out vec4 color;
void main() { color = unpackUnorm4x8(entries[int(gl_FragCoord.x)]); }
@end
@program palette quad_vs palette_fs

// Draws one point in the centre of the target, with the vertex attribute as its colour.
@block attribute_point
flat out vec4 value;
void main() {
    gl_Position = vec4(0, 0, 0, 1);
    gl_PointSize = 1;
    value = vec4(fetched);
}
@end

@vs attribute_float_vs
in vec4 fetched;
@include_block attribute_point
@end

@vs attribute_sint_vs
in ivec4 fetched;
@include_block attribute_point
@end

@vs attribute_uint_vs
in uvec4 fetched;
@include_block attribute_point
@end

@program attribute_float attribute_float_vs float_fs
@program attribute_sint attribute_sint_vs float_fs
@program attribute_uint attribute_uint_vs float_fs
