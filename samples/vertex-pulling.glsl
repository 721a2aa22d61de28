@include support/common.glsl

@vs wire_vertex
@include_block viewer_uniforms
layout(binding = 1) uniform wire {
    int points_per_loop;
    float half_width;
};
struct point {
    vec3 position;
    uint color;
};
layout(binding = 0) readonly buffer loops {
    point points[];
};
out vec3 color;
out vec3 sideways;
out vec3 to_eye;

point point_at(int offset) {
    return points[gl_InstanceIndex * points_per_loop + (gl_VertexIndex / 2 + offset + points_per_loop) % points_per_loop];
}

void main() {
    point here = point_at(0);
    to_eye = normalize(eye - here.position);
    sideways = normalize(cross(point_at(1).position - point_at(-1).position, to_eye));
    sideways *= gl_VertexIndex % 2 == 0 ? 1.0 : -1.0;
    color = unpackUnorm4x8(here.color).rgb * (1.0 - smoothstep(3.5, 7.5, distance(eye, here.position)));
    gl_Position = view_projection * vec4(here.position + sideways * half_width, 1.0);
}
@end

// The strip is flat, and is lit as if it were round.
@fs wire_fragment
@include_block lighting
in vec3 color;
in vec3 sideways;
in vec3 to_eye;
out vec4 pixel;

void main() {
    vec3 normal = sideways + to_eye * sqrt(max(1.0 - dot(sideways, sideways), 0.0));
    pixel = vec4(shade(color, normal, to_eye, 1.0), 1.0);
}
@end

@program wire wire_vertex wire_fragment
