// Draws points into a row of four pixels. Each point's colour is a texel plus a uniform.
@vs dots_vs
in float column;
flat out int texel;

void main() {
    gl_Position = vec4((column + 0.5) / 2.0 - 1.0, 0.0, 0.0, 1.0);
    gl_PointSize = 1.0;
    texel = int(column) % 2;
}
@end

@fs dots_fs
layout(binding = 0) uniform tint {
    vec4 added;
};
layout(binding = 0) uniform texture2D palette;
layout(binding = 0) uniform sampler nearest;
flat in int texel;
out vec4 color;

void main() {
    color = texelFetch(sampler2D(palette, nearest), ivec2(texel, 0), 0) + added;
}
@end

@program dots dots_vs dots_fs
