// The model viewer's three programs: `surface` shades a model, `caster` draws it into a shadow map, and `studio` is the
// backdrop with the floor's shadow. The scene fits the unit sphere.
@header #include <glm/mat4x4.hpp>
@ctype vec3 glm::vec3
@ctype vec4 glm::vec4
@ctype mat4 glm::mat4

@include gltf/material.glsl
@include gltf/lighting.glsl

@vs model_vertex
layout(binding = 0) uniform projection {
    mat4 to_clip;
};
in vec3 position;
in vec3 normal;
in vec4 tangent;
in vec4 uvs;
in vec4 color;
// For each instance.
in mat4 to_world;
in mat3 normal_to_world;
in float handedness; // -1 if to_world mirrors
in int has_faces;

out vec3 world_position;
out vec3 world_normal;
out vec4 world_tangent;
out vec4 uv_sets;
out vec4 vertex_color;
flat out int is_face;

vec3 unit_or_zero(vec3 v) {
    return dot(v, v) > 0.0 ? normalize(v) : v;
}

void main() {
    world_position = vec3(to_world * vec4(position, 1.0));
    world_normal = unit_or_zero(normal_to_world * normal);
    world_tangent = vec4(unit_or_zero(mat3(to_world) * tangent.xyz), tangent.w * handedness);
    uv_sets = uvs;
    vertex_color = color;
    is_face = has_faces;
    gl_Position = to_clip * vec4(world_position, 1.0);
    gl_PointSize = 2.0;
}
@end

@fs caster_fragment
@include_block material

// What is blended casts a shadow where it is mostly opaque.
void main() {
    if (alpha_mode != OPAQUE && read_base_color().a < (alpha_mode == MASK ? alpha_cutoff : 0.5)) {
        discard;
    }
}
@end

@fs surface_fragment
@include_block material
@include_block lighting
in vec3 world_position;
in vec3 world_normal;
in vec4 world_tangent;
flat in int is_face;
out vec4 pixel;

// Bends the normal of the front side by the normal map. Without tangents, the map's right is where u grows, and its
// top is where v falls.
vec3 bend(vec3 n) {
    vec2 uv = map_uv(NORMAL_MAP);
    vec2 du = vec2(dFdx(uv.x), dFdy(uv.x));
    vec2 dv = vec2(dFdx(uv.y), dFdy(uv.y));
    mat2x3 steps = mat2x3(dFdx(world_position), dFdy(world_position));
    float orientation = sign(du.x * dv.y - du.y * dv.x);
    vec3 right = steps * vec2(dv.y, -dv.x) * orientation;
    vec3 top = steps * vec2(du.y, -du.x) * orientation;
    if (world_tangent.xyz != vec3(0.0)) {
        right = world_tangent.xyz;
        top = cross(n, right) * world_tangent.w;
    }
    vec3 t = unit_or(right - n * dot(n, right), vec3(0.0));
    vec3 b = cross(n, t) * (dot(cross(n, t), top) < 0.0 ? -1.0 : 1.0);
    return unit_or(mat3(t, b, n) * read_normal(), n);
}

void main() {
    float side = gl_FrontFacing || is_face == 0 ? 1.0 : -1.0;
    vec3 v = normalize(eye - world_position);
    vec3 facing = unit_or(cross(dFdy(world_position), dFdx(world_position)), v);
    vec3 front = unit_or(world_normal, facing * side);
    vec3 n = side * (has_map(NORMAL_MAP) ? bend(front) : front);

    vec4 base = read_base_color();
    vec2 metallic_roughness = read_metallic_roughness();
    float occlusion = read_occlusion();
    vec3 emission = read_emission();
    if (alpha_mode == MASK && base.a < alpha_cutoff) {
        discard;
    }

    vec3 color = base.rgb;
    if (unlit == 0 && (is_face != 0 || world_normal != vec3(0.0))) {
        Finish finish = Finish(base.rgb, metallic_roughness.x, metallic_roughness.y);
        vec3 direct = reflect_sun(finish, n, v) * sun_visibility(world_position, side * front, 0.004);
        vec3 ambient = reflect_surroundings(finish, n, v) * sky_visibility(world_position, side * front) * occlusion;
        color = tone_map(direct + ambient + emission);
    }
    pixel = vec4(for_window(color), alpha_mode == BLEND ? base.a : 1.0);
}
@end

@vs studio_vertex
out vec2 clip;

void main() {
    clip = vec2(gl_VertexIndex & 2, (gl_VertexIndex & 1) * 2) * 2.0 - 1.0;
    gl_Position = vec4(clip, 1.0, 1.0);
}
@end

@fs studio_fragment
@include_block lighting
in vec2 clip;
out vec4 pixel;

// The floor itself is invisible, and only darkens the backdrop.
float floor_light() {
    vec4 far_point = clip_to_world * vec4(clip, 0.5, 1.0);
    vec3 ray = far_point.xyz / far_point.w - eye;
    if (eye.y <= floor_height || ray.y >= 0.0) {
        return 1.0;
    }
    vec3 point = eye + ray * (floor_height - eye.y) / ray.y;
    float fade = smoothstep(2.5, 1.0, length(point.xz));
    if (fade == 0.0) {
        return 1.0;
    }
    const vec3 up = vec3(0.0, 1.0, 0.0);
    return mix(1.0, 0.45 * sun_visibility(point, up, 0.012) + 0.55 * sky_visibility(point, up), fade);
}

void main() {
    const vec3 centre = vec3(0.06, 0.08, 0.15);
    const vec3 rim = vec3(0.006, 0.008, 0.022);
    vec3 wall = mix(rim, centre, exp(-1.1 * dot(clip, clip)));
    pixel = vec4(for_window(wall * floor_light()), 1.0);
}
@end

@program surface model_vertex surface_fragment
@program caster model_vertex caster_fragment
@program studio studio_vertex studio_fragment
