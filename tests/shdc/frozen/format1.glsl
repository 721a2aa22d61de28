// The source of format1.glsl.h. That header stands for those that users have stored: never generate it again.
@module frozen

@vs vs
layout(binding=0) uniform placement { vec4 scale; };
layout(binding=2) uniform palette { vec4 colors[16]; };
layout(binding=3) uniform spare_block { float spare; };
struct corner { vec2 position; };
layout(binding=1) readonly buffer corners { corner corner_list[]; };
in uint color_index;
out vec4 color;
void main() {
    gl_Position = vec4(corner_list[gl_VertexIndex].position, 0, 1) * scale;
    color = colors[color_index];
}
@end

@fs fs
layout(binding=1) uniform tint { vec4 added; };
layout(binding=0) uniform texture2D tex;
layout(binding=0) uniform sampler smp;
layout(binding=2) uniform texture2D spare_tex;
layout(binding=1) uniform sampler spare_smp;
in vec4 color;
out vec4 frag_color;
void main() { frag_color = color * texture(sampler2D(tex, smp), vec2(0.5)) + added; }
@end

@cs cs
layout(local_size_x=1) in;
layout(binding=0) uniform fill { vec4 texel; };
layout(binding=0, rgba8) writeonly uniform image2D target;
void main() { imageStore(target, ivec2(0), texel); }
@end

@program draw vs fs
@program paint cs
