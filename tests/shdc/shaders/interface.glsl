// One of everything that a header can describe, written in the styles that existing shader files use.
#pragma sokol @module all
@header typedef struct test_vec3 { float x, y, z; } test_vec3;
@header typedef struct test_bool { int value; } test_bool;
@ctype vec3 test_vec3
@ctype bool test_bool

uniform this_line_is_outside_every_unit;

@block particles
struct particle { vec3 position; uint color; vec2 velocity; };
@end

# pragma sokol @vs vs
@glsl_options flip_vert_y fixup_clipspace // no effect
@include_block particles
layout(binding=2) uniform vs_params { float scale; vec2 shift; mat4 mvp; ivec3 cell; vec4 rows[2]; } params;
layout(binding=5) readonly buffer vs_particles { particle vs_items[]; };
@image_sample_type joints unfilterable_float
@sampler_type nearest nonfiltering
layout(binding=31) uniform texture2D joints;
layout(binding=11) uniform sampler nearest;
in vec4 position;
in vec2 never_read;
in mat2 spin;
in uvec4 indices;
in int layer;
flat out int fs_layer;
const vec2 offsets[] = { {0.0, 1.0}, {1.0, 0.0}, };
void main() {
    gl_Position = params.mvp * position + vs_items[indices.x].position.xyzz + (spin * offsets[gl_VertexIndex]).xyxy;
    gl_Position += texelFetch(sampler2D(joints, nearest), ivec2(0), 0);
#if SOKOL_GLSL || defined(SOKOL_HLSL) || defined(SOKOL_MSL)
#error no language macro is defined
#endif
#ifndef SOKOL_WGSL
    gl_PointSize = 1.0;
#endif
    fs_layer = layer;
}
#pragma sokol @end

@fs fs
layout(binding=0) uniform texture2DArray shadow_map;
layout(binding=1) uniform textureCube sky;
layout(binding=2) uniform utexture3D cells;
layout(set=3, binding=3) uniform itexture2DMS coverage;
layout(binding=4) uniform texture2D idle_texture;
layout(binding=0) uniform sampler shadow_sampler;
layout(binding=1) uniform sampler linear;
@sampler_type exact nonfiltering
layout(binding=2) uniform sampler exact;
layout(binding=0) uniform idle_params { float idle; };
flat in int fs_layer;
layout(location=0, index=0) out vec4 color;
layout(location=0, index=1) out vec4 blend;
float compare(sampler s, texture2DArray t) { return texture(sampler2DArrayShadow(t, s), vec4(fs_layer)); }
float shadow(texture2DArray t, sampler s) { return compare(s, t); }
void main() {
    color = shadow(shadow_map, shadow_sampler) * texture(samplerCube(sky, linear), vec3(1));
    blend = vec4(texelFetch(usampler3D(cells, exact), ivec3(0), 0));
    blend += texelFetch(isampler2DMS(coverage, exact), ivec2(0), gl_SampleMaskIn[0]);
}
@end

@fs depth_fs
void main() {}
@end

@cs cs
@include_block particles
layout(local_size_x=7, local_size_y=3) in;
struct light { vec3 direction; bool on; float new; };
layout(binding=0) uniform wide {
    bool flag;
    uint count;
    mat3 basis;
    layout(row_major) mat2x3 turned;
    float weights[2];
    vec3 points[2];
    light lights[2];
    double auto;
};
struct bone { mat3 rotation; vec3 axes[2]; light lamps[2]; float grid[2][3]; };
struct lone { vec3 value; };
layout(binding=0) buffer cs_particles { particle cs_items[]; };
layout(binding=1) buffer skeleton { vec4 root; uint bone_count; bone bones[]; };
layout(binding=2) buffer lones { lone lone_items[]; };
layout(binding=3, rgba16f) writeonly uniform image2DArray written;
layout(binding=4, r32i) uniform iimage3D updated;
shared float tile[4][8];
void main() {
    tile[0][gl_LocalInvocationID.x] = bones[count].grid[1][2] + lone_items[0].value.x;
    barrier();
    cs_items[0].position = basis[0] * tile[0][1];
    imageStore(written, ivec3(0), vec4(imageLoad(updated, ivec3(0))));
}
@end

@fs spare_fs
layout(binding=0) uniform spare_params { vec4 spare; };
out vec4 color;
void main() { color = spare; }
@end

@program scene vs fs
@program depth vs depth_fs
@program simulate cs
