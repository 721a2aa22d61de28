// Programs for specialization constants and for recording on several threads.

@vs cover_vs
layout(constant_id=3) const float right = 1;
void main() {
    vec2 corner = vec2(0x16 >> gl_VertexIndex & 1, 0x34 >> gl_VertexIndex & 1);
    gl_Position = vec4(mix(-1, right, corner.x), corner.y * 2 - 1, 0, 1);
}
@end

@fs tuned_fs
layout(constant_id=3) const float right = 1;
layout(constant_id=0) const bool green = false;
out vec4 color;
void main() {
    color = vec4(right == 1 ? 1 : 0, 0, 0, 1);
    if (green) {
        color.g = 1;
    }
}
@end

@cs constants_cs
layout(constant_id=0) const bool green = false;
layout(constant_id=1) const int whole = -7;
layout(constant_id=2) const uint natural = 9;
layout(constant_id=15) const float real = 0.5;
const int doubled = whole * 2;
layout(binding=0) buffer constant_words { uint words[]; };
void main() {
    words[0] = green ? 1 : 0;
    words[1] = uint(whole);
    words[2] = natural;
    words[3] = floatBitsToUint(real);
    words[4] = uint(doubled);
}
@end

// The block is too large for push constants. A few hundred draws with it fill a chunk of the transient allocator.
@fs tinted_fs
layout(binding=0) uniform tint_params {
    vec4 filler[255];
    vec4 tint;
};
layout(binding=0) uniform texture2D base;
layout(binding=0) uniform sampler base_sampler;
out vec4 color;
void main() { color = tint + texture(sampler2D(base, base_sampler), vec2(0.5)); }
@end

@program tuned cover_vs tuned_fs
@program constants constants_cs
@program tinted cover_vs tinted_fs
