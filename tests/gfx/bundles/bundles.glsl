// A program that covers the viewport with the sum of two uniform colours and a texel. Both blocks are too large for
// push constants.

@vs cover_vs
void main() {
    gl_Position = vec4(vec2(gl_VertexIndex & 2, (gl_VertexIndex & 1) * 2) * 2 - 1, 0, 1);
}
@end

@fs sum_fs
layout(binding=0) uniform camera {
    vec4 camera_color;
    vec4 camera_filler[8];
};
layout(binding=1) uniform material {
    vec4 material_color;
    vec4 material_filler[8];
};
layout(binding=0) uniform texture2D base;
layout(binding=0) uniform sampler base_sampler;
out vec4 color;
void main() { color = camera_color + material_color + texture(sampler2D(base, base_sampler), vec2(0.5)); }
@end

@program sum cover_vs sum_fs
