// Programs that output the contents of their uniform blocks.

// Draws a point in one of four columns, and takes each colour channel from a different uniform block. Both shader
// stages read the block `both`.
@block both_stages
layout(binding=7) uniform both { vec4 halves; };
@end

@vs blocks_vs
@include_block both_stages
layout(binding=0) uniform place { float column; };
flat out vec2 carried;
void main() {
    gl_Position = vec4((column + 0.5) / 2 - 1, 0, 0, 1);
    gl_PointSize = 1;
    carried = vec2(column, halves.x);
}
@end

@fs blocks_fs
@include_block both_stages
layout(binding=3) uniform small { vec4 small_value; };
layout(binding=5) uniform large { vec4 large_values[1024]; };
flat in vec2 carried;
out vec4 color;
void main() { color = vec4(carried.x, small_value.w, large_values[1023].w, carried.y + halves.w); }
@end
@program blocks blocks_vs blocks_fs

// Sets one pixel of a 256x256 target.
@vs speck_vs
layout(binding=1) uniform speck { uint pixel; uint packed_color; };
flat out vec4 value;
void main() {
    vec2 position = (vec2(pixel % 256, pixel / 256) + 0.5) / 128;
    gl_Position = vec4(position.x - 1, 1 - position.y, 0, 1);
    gl_PointSize = 1;
    value = unpackUnorm4x8(packed_color);
}
@end

@fs speck_fs
flat in vec4 value;
out vec4 color;
void main() { color = value; }
@end
@program speck speck_vs speck_fs

// Appends a word from each of the eight slots to a list whose first word is its length.
@cs gather_cs
layout(local_size_x=1) in;
layout(binding=0) uniform slot0 { uvec4 value0; };
layout(binding=1) uniform slot1 { uvec4 value1; };
layout(binding=2) uniform slot2 { uvec4 value2; };
layout(binding=3) uniform slot3 { uvec4 value3; };
layout(binding=4) uniform slot4 { uvec4 value4; };
layout(binding=5) uniform slot5 { uvec4 value5; };
layout(binding=6) uniform slot6 { uvec4 value6; };
layout(binding=7) uniform slot7 { uvec4 value7; };
layout(binding=0) buffer list { uint words[]; };
void main() {
    uint values[8] = uint[](value0.w, value1.w, value2.w, value3.w, value4.w, value5.w, value6.w, value7.w);
    for (int i = 0; i < 8; i++) {
        words[++words[0]] = values[i];
    }
}
@end
@program gather gather_cs
