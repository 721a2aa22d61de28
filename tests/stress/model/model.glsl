// The shader programs of the random sequences. Each copies words from one resource to another and adds a random
// uniform, the "salt", so that a stale uniform block shows in the result.

@block parameters
// Small enough for push constants.
layout(binding=0) uniform addressing {
    ivec4 to;   // width, height, first element, factor for the old value
    ivec4 from; // width, height, first element, mip within the view
};
// Too large for push constants, so it goes through the transient uniform allocator.
layout(binding=1) uniform salt_params { ivec4 salts[64]; };
uint salt() { return uint(salts[0].x ^ salts[63].w); }
ivec3 position(ivec4 grid, int i) {
    int n = grid.z + i;
    return ivec3(n % grid.x, n / grid.x % grid.y, n / (grid.x * grid.y));
}
@end

@sampler_type nearest nonfiltering

// Each from_* block defines load(i), which returns element i of the source.
@block from_storage
layout(binding=0) readonly buffer source { uint source_words[]; };
uint load(int i) { return source_words[from.z + i]; }
@end

@block from_2d
layout(binding=0) uniform utexture2D flat_texture;
layout(binding=0) uniform sampler nearest;
uint load(int i) { return texelFetch(usampler2D(flat_texture, nearest), position(from, i).xy, from.w).x; }
@end

@block from_array
layout(binding=0) uniform utexture2DArray array_texture;
layout(binding=0) uniform sampler nearest;
uint load(int i) { return texelFetch(usampler2DArray(array_texture, nearest), position(from, i), from.w).x; }
@end

@block from_3d
layout(binding=0) uniform utexture3D volume_texture;
layout(binding=0) uniform sampler nearest;
uint load(int i) { return texelFetch(usampler3D(volume_texture, nearest), position(from, i), from.w).x; }
@end

// Draws one point per element, in row-major order, wrapping around at the end of the target.
@block to_points
flat out uint value;
void main() {
    vec2 centre = (vec2(position(to, gl_VertexIndex).xy) + 0.5) / vec2(to.xy);
    gl_Position = vec4(centre.x * 2 - 1, 1 - centre.y * 2, 0, 1);
    gl_PointSize = 1;
    value = load(gl_VertexIndex) + salt();
}
@end

@block to_storage
layout(local_size_x=1) in;
layout(binding=1) buffer destination { uint words[]; };
void main() {
    int i = int(gl_GlobalInvocationID.x);
    words[to.z + i] = words[to.z + i] * uint(to.w) + load(i) + salt();
}
@end

@block to_image
layout(local_size_x=1) in;
void main() {
    int i = int(gl_GlobalInvocationID.x);
    uint old = imageLoad(IMAGE, COORDINATE(position(to, i))).x;
    imageStore(IMAGE, COORDINATE(position(to, i)), uvec4(old * uint(to.w) + load(i) + salt()));
}
@end

@fs value_fs
flat in uint value;
out uvec4 color;
void main() { color = uvec4(value); }
@end

@vs draw_vertices_vs
@include_block parameters
in uint word;
uint load(int i) { return word; }
@include_block to_points
@end
@program draw_vertices draw_vertices_vs value_fs

@vs draw_indices_vs
@include_block parameters
uint load(int i) { return uint(i); }
@include_block to_points
@end
@program draw_indices draw_indices_vs value_fs

@vs draw_storage_vs
@include_block parameters
@include_block from_storage
@include_block to_points
@end
@program draw_storage draw_storage_vs value_fs

@cs load_storage_cs
@include_block parameters
@include_block from_storage
@include_block to_storage
@end
@program load_storage load_storage_cs

@vs draw_2d_vs
@include_block parameters
@include_block from_2d
@include_block to_points
@end
@program draw_2d draw_2d_vs value_fs

@cs load_2d_cs
@include_block parameters
@include_block from_2d
@include_block to_storage
@end
@program load_2d load_2d_cs

@vs draw_array_vs
@include_block parameters
@include_block from_array
@include_block to_points
@end
@program draw_array draw_array_vs value_fs

@cs load_array_cs
@include_block parameters
@include_block from_array
@include_block to_storage
@end
@program load_array load_array_cs

@vs draw_3d_vs
@include_block parameters
@include_block from_3d
@include_block to_points
@end
@program draw_3d draw_3d_vs value_fs

@cs load_3d_cs
@include_block parameters
@include_block from_3d
@include_block to_storage
@end
@program load_3d load_3d_cs

@cs store_2d_cs
@include_block parameters
@include_block from_storage
layout(binding=1, r32ui) uniform uimage2D flat_image;
#define IMAGE flat_image
#define COORDINATE ivec2
@include_block to_image
@end
@program store_2d store_2d_cs

@cs store_array_cs
@include_block parameters
@include_block from_storage
layout(binding=1, r32ui) uniform uimage2DArray array_image;
#define IMAGE array_image
#define COORDINATE ivec3
@include_block to_image
@end
@program store_array store_array_cs

@cs store_3d_cs
@include_block parameters
@include_block from_storage
layout(binding=1, r32ui) uniform uimage3D volume_image;
#define IMAGE volume_image
#define COORDINATE ivec3
@include_block to_image
@end
@program store_3d store_3d_cs
