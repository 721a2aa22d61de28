// Programs whose SPIR-V the linker has to edit. Each graphics program fills its target with one colour.

@block cover
void cover() { gl_Position = vec4(vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 4.0 - 1.0, 0.0, 1.0); }
@end

// Two blocks in each stage: three that share the push constants and one that is too large for them.
@vs blocks_vs
@include_block cover
layout(binding=0) uniform red_block { mat4 red_matrix; };
layout(binding=3) uniform green_block { float green_decoy; float green; };
out vec2 red_green;
void main() {
    cover();
    red_green = vec2(red_matrix[2][1], green);
}
@end

@fs blocks_fs
layout(binding=1) uniform blue_block { vec3 blue_decoy; int blue_steps; vec4 blue_more[2]; } blue;
layout(binding=7) uniform alpha_block { mat4 alpha_decoy[2]; float alpha; };
in vec2 red_green;
out vec4 color;
void main() { color = vec4(red_green, float(blue.blue_steps) / 255.0 + blue.blue_more[1].w, alpha); }
@end

@program blocks blocks_vs blocks_fs

// Shares the vertex unit above. In this program, one of its blocks gets another offset and the other stays in a buffer.
@fs crowded_fs
layout(binding=1) uniform first_block { vec4 first; };
layout(binding=2) uniform second_block { vec4 second[3]; };
in vec2 red_green;
out vec4 color;
void main() { color = vec4(red_green, first.z, second[2].w); }
@end

@program crowded blocks_vs crowded_fs

// The vertex stage's block fills the push constants, ahead of a smaller one, and a loop's counter indexes it.
@vs looped_vs
@include_block cover
layout(binding=0) uniform terms_block { vec4 terms[7]; int term_count; };
out vec4 sum;
void main() {
    cover();
    sum = vec4(0.0);
    for (int i = 0; i < term_count; i++) {
        sum += terms[i];
    }
}
@end

@fs looped_fs
layout(binding=1) uniform addend_block { vec4 addend; };
in vec4 sum;
out vec4 color;
void main() { color = sum + addend; }
@end

@program looped looped_vs looped_fs

// One block, texture and sampler in both stages, among resources that neither uses.
@block common_resources
layout(binding=0) uniform common_block { vec2 factors; };
layout(binding=1) uniform unused_block { vec4 unused_value; };
layout(binding=0) uniform texture2D common_texture;
layout(binding=1) uniform texture2D unused_texture;
layout(binding=0) uniform sampler common_sampler;
layout(binding=1) uniform sampler unused_sampler;
vec4 texel() { return textureLod(sampler2D(common_texture, common_sampler), vec2(0.5), 0.0); }
@end

@vs common_vs
@include_block cover
@include_block common_resources
out float red;
void main() {
    cover();
    red = texel().r * factors.x;
}
@end

@fs common_fs
@include_block common_resources
in float red;
out vec4 color;
void main() { color = vec4(red, texel().g * factors.y, texel().ba); }
@end

@program common common_vs common_fs

// Varyings in another order, one that nothing reads and one that nothing writes.
@vs varyings_vs
@include_block cover
out vec3 unread;
out float red;
out mat2 green;
out extras { float blue; } extra_out;
flat out int alpha;
void main() {
    cover();
    unread.y = 1.0;
    red = 10.0 / 255.0;
    green = mat2(0.0, 0.0, 20.0 / 255.0, 0.0);
    extra_out.blue = 30.0 / 255.0;
    alpha = 40;
}
@end

@fs varyings_fs
flat in int alpha;
in vec4 unwritten;
in extras { float blue; } extra_in;
in mat2 green;
in float red;
out vec4 color;
void main() { color = vec4(red, green[1][0], extra_in.blue, float(alpha) / 255.0); }
@end

@program varyings varyings_vs varyings_fs

// Copies every kind of std140 member into a storage buffer with several members.
@cs members_cs
layout(local_size_x=3) in;
struct part { vec3 direction; uint id; };
layout(binding=0) uniform small_block { bool enabled; uint count; mat3 basis; part parts[2]; };
layout(binding=1) uniform indexed_block { float weights[3]; };
struct result { vec3 column; float weight; };
layout(binding=0) buffer results { uint total; result items[]; };
void main() {
    const uint i = gl_LocalInvocationID.x;
    const mat3 copy = basis;
    const part last = parts[1];
    if (i == 0) {
        total = enabled ? count + last.id : 0;
    }
    items[i] = result(copy[i] + last.direction, weights[i]);
}
@end

@program members members_cs
