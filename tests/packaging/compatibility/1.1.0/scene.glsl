// A shader file as written for saker 1.1.0. Never edit it. generated/scene.glsl.h is what shdc 1.1.0 made of it.
@module scene
@header typedef struct { float x, y; } scene_point;
@ctype vec2 scene_point
@include common.glsl

// Instanced quads, each one pixel of a row of four wide.
@vs quad_vs
@glsl_options flip_vert_y
layout(binding=0) uniform placement { vec2 shift; float depth; };
in vec2 corner;
in float column;
in vec4 tint;
out vec4 color;
out float unread;
void main() {
    vec2 position = vec2((column + corner.x) / 2.0 - 1.0, corner.y * 2.0 - 1.0);
    gl_Position = vec4(position + shift, depth, 1);
    color = tint;
    unread = depth;
}
@end

@fs quad_fs
layout(constant_id=3) const int gain = 1;
layout(binding=5) uniform unused_block { vec4 unused_value; };
in vec4 color;
out vec4 frag_color;
void main() { frag_color = vec4(color.rgb * gain, color.a); }
@end

@program quad quad_vs quad_fs

// Shows the first row of a texture's mip, plus an entry of a table that is too large for push constants.
@vs show_vs
@include_block fullscreen
void main() { gl_Position = vec4(fullscreen_corner(), 0, 1); }
@end

@fs show_fs
#ifndef SCALE
#define SCALE 1
#endif
layout(binding=1) uniform look { vec4 added[12]; int entry; float lod; };
layout(binding=2) uniform texture2D picture;
layout(binding=1) uniform sampler nearest;
@image_sample_type picture unfilterable_float
@sampler_type nearest nonfiltering
out vec4 frag_color;
vec4 fetch(texture2D t, sampler s) { return textureLod(sampler2D(t, s), vec2(gl_FragCoord.x / 4.0, 0), lod); }
void main() { frag_color = fetch(picture, nearest) + added[entry] * SCALE; }
@end

@program show show_vs show_fs

// Writes a storage image, a list of structs, and in front of the list a draw command.
#pragma sokol @cs fill_cs
layout(local_size_x=4) in;
layout(binding=0) uniform recipe { mat3 basis; uint first; bool doubled; };
struct item { vec3 direction; uint number; };
layout(binding=0) buffer items { uvec4 command; item list[]; };
layout(binding=1, rgba8) writeonly uniform image2D canvas;
void main() {
    uint i = gl_GlobalInvocationID.x;
    list[i] = item(basis[i % 3], (first + i) * (doubled ? 2 : 1));
    imageStore(canvas, ivec2(i, 0), vec4(first + i, 0, 0, 255) / 255.0);
    if (i == 0) {
        command = uvec4(4, 3, 0, 0);
    }
}
#pragma sokol @end

@program fill fill_cs
