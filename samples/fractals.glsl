// A point is coloured by how many iterations it takes to escape. The points that never do are the filled Julia set.
@include support/common.glsl

@cs paint_compute
layout(binding = 0) uniform tile {
    vec2 constant;
    int column;
    int row;
};
layout(binding = 0, rgba8) writeonly uniform image2D canvas;
layout(local_size_x = 8, local_size_y = 8) in;

const int max_iterations = 48;

void main() {
    ivec2 size = ivec2(gl_NumWorkGroups.xy * gl_WorkGroupSize.xy);
    vec2 z = 3.4 * ((vec2(gl_GlobalInvocationID.xy) + 0.5) / vec2(size) - 0.5);
    int count = 0;
    for (; count < max_iterations && dot(z, z) < 256.0; count++) {
        z = vec2(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y) + constant;
    }

    // Subtracting how far the last step overshot makes the count continuous.
    float escape = count < max_iterations ? float(count) - log2(log2(dot(z, z)) / 8.0) : float(max_iterations);
    vec3 hue = 0.55 + 0.45 * cos(float(column + 3 * row) + vec3(0.0, 2.1, 4.2));
    vec3 color = mix(vec3(0.03, 0.04, 0.09), hue, smoothstep(2.0, 12.0, escape));
    color = mix(color, vec3(1.0, 0.97, 0.9), smoothstep(10.0, 48.0, escape));
    imageStore(canvas, ivec2(column, row) * size + ivec2(gl_GlobalInvocationID.xy), vec4(color, 1.0));
}
@end

@program paint paint_compute

@vs show_vertex
@include_block fullscreen_vertex
@end

@fs show_fragment
layout(binding = 0) uniform texture2D atlas;
layout(binding = 0) uniform sampler smoothing;
in vec2 uv;
out vec4 pixel;

void main() {
    pixel = texture(sampler2D(atlas, smoothing), uv);
}
@end

@program show show_vertex show_fragment
