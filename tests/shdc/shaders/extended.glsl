// Shaders that need an optional device feature, or a limit above Vulkan's minimum.
@module x

@cs widths_cs
#extension GL_EXT_shader_explicit_arithmetic_types : require
layout(local_size_x=1) in;
layout(binding=0) uniform narrow { uint8_t byte; int16_t word; f16vec2 halves; i8vec3 bytes; uint16_t words[2]; };
layout(binding=1) uniform wide { int scale; uint64_t large; double fine; };
layout(binding=0) buffer sums { uint8_t wrapped; int16_t product; float16_t sum; int64_t shifted; double exact; };
void main() {
    wrapped = byte + uint8_t(bytes.z);
    product = word * int16_t(words[1]);
    sum = halves.x + halves.y;
    shifted = int64_t(large >> 4) * scale;
    exact = fine + 1.0lf;
}
@end
@program widths widths_cs

@cs tight_cs
#extension GL_EXT_scalar_block_layout : require
layout(local_size_x=1) in;
struct point { vec3 at; };
struct vertex { vec3 position; vec2 uv; };
layout(binding=0, scalar) uniform tight { float first; point origin; vec3 step; mat3 turn; float weights[2]; };
layout(binding=1, std430) uniform plain { float factors[3]; float last; };
layout(binding=0, scalar) buffer mesh { float total; vertex vertices[]; };
void main() {
    total = first + weights[1] + factors[2] * last;
    vertices[1] = vertex(origin.at + step, turn[2].yz);
}
@end
@program tight tight_cs

@cs chase_cs
#extension GL_EXT_buffer_reference : require
layout(local_size_x=1) in;
layout(buffer_reference) buffer odd;
layout(buffer_reference, std430) readonly buffer even { odd next; uint key; };
layout(buffer_reference, std430) readonly buffer odd { even next; uint key; };
struct cursor { uint bias; odd at; };
layout(binding=0) uniform start { even head; uint scale; };
layout(binding=0) buffer found { uint keys[3]; cursor cursors[]; };
void main() {
    keys[0] = head.key * scale;
    keys[1] = head.next.next.key * scale;
    keys[2] = cursors[1].at.key + cursors[1].bias;
}
@end
@program chase chase_cs

@block corner
vec4 corner() { return vec4(vec2((gl_VertexIndex << 1) & 2, gl_VertexIndex & 2) * 2.0 - 1.0, 0, 1); }
@end

@vs draws_vs
@include_block corner
flat out ivec2 origin;
void main() {
    gl_Position = corner();
    origin = ivec2(gl_DrawID, gl_BaseInstance + gl_BaseVertex);
}
@end

@fs draws_fs
flat in ivec2 origin;
out vec4 color;
void main() {
    if (int(gl_FragCoord.x) != origin.x) {
        discard;
    }
    color = vec4(origin, 0, 255) / 255;
}
@end
@program draws draws_vs draws_fs

@vs many_vs
@include_block corner
out vec4 values[23];
out float tail;
void main() {
    gl_Position = corner();
    for (int i = 0; i < 23; i++) {
        values[i] = vec4(i);
    }
    tail = 99;
}
@end

@fs many_fs
in float tail;
in vec4 values[23];
out vec4 color;
void main() { color = vec4(values[15].x, values[16].y, values[22].w, tail) / 255; }
@end
@program many many_vs many_fs

@vs fetch_vs
@include_block corner
void main() { gl_Position = corner(); }
@end

@fs fetch_fs
layout(binding=0) uniform texture2D floats;
layout(binding=1) uniform texture2D depths;
layout(binding=2) uniform texture2D ignored;
layout(binding=0) uniform sampler idle;
out vec4 color;
float last_texel(texture2D spare, texture2D t, sampler s) { return texelFetch(t, textureSize(t, 0) - 1, 0).r; }
void main() {
    color = vec4(last_texel(ignored, floats, idle), last_texel(ignored, depths, idle) * 255, textureSize(floats, 0)) / 255;
}
@end
@program fetch fetch_vs fetch_fs
