// Shaders that the tests pair with mismatching descs. `large` does not fit in push constants, and `small` does.
@vs vs
layout(binding=0) uniform large { mat4 transforms[3]; };
in vec4 position;
out vec2 uv;
void main() {
    gl_Position = transforms[2] * position;
    uv = position.xy;
}
@end

@fs plain_fs
layout(binding=0) uniform texture2D tex;
layout(binding=0) uniform sampler smp;
in vec2 uv;
out vec4 color;
void main() { color = texture(sampler2D(tex, smp), uv); }
@end

@fs tinted_fs
layout(binding=1) uniform small { vec4 tint; };
in vec2 uv;
out vec4 color;
void main() { color = tint * uv.x; }
@end

@program plain vs plain_fs
@program tinted vs tinted_fs
