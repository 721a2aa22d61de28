// A glTF material at one point of a surface: its factors, times its maps where it has them.
@block material
const int OPAQUE = 0, MASK = 1, BLEND = 2;
const int BASE_COLOR_MAP = 0, METALLIC_ROUGHNESS_MAP = 1, NORMAL_MAP = 2, OCCLUSION_MAP = 3, EMISSIVE_MAP = 4;

layout(binding = 2) uniform material {
    vec4 base_color_factor;
    vec3 emissive_factor;
    float metallic_factor;
    float roughness_factor;
    float normal_scale;
    float occlusion_strength;
    float alpha_cutoff;
    int alpha_mode;
    int unlit;
    vec4 to_u[5]; // for each map, a row of its transform, and then its set of coordinates
    vec4 to_v[5]; // the other row, and then 1 if the map is there
};
layout(binding = 0) uniform texture2D base_color_map;
layout(binding = 1) uniform texture2D metallic_roughness_map;
layout(binding = 2) uniform texture2D normal_map;
layout(binding = 3) uniform texture2D occlusion_map;
layout(binding = 4) uniform texture2D emissive_map;
layout(binding = 0) uniform sampler base_color_sampler;
layout(binding = 1) uniform sampler metallic_roughness_sampler;
layout(binding = 2) uniform sampler normal_sampler;
layout(binding = 3) uniform sampler occlusion_sampler;
layout(binding = 4) uniform sampler emissive_sampler;
in vec4 uv_sets;
in vec4 vertex_color;

bool has_map(int map) {
    return to_v[map].w != 0.0;
}

vec2 map_uv(int map) {
    vec3 uv = vec3(to_u[map].w == 0.0 ? uv_sets.xy : uv_sets.zw, 1.0);
    return vec2(dot(to_u[map].xyz, uv), dot(to_v[map].xyz, uv));
}

vec4 read_map(int map, texture2D image, sampler filtering) {
    return has_map(map) ? texture(sampler2D(image, filtering), map_uv(map)) : vec4(1.0);
}

vec4 read_base_color() {
    return clamp(base_color_factor * vertex_color * read_map(BASE_COLOR_MAP, base_color_map, base_color_sampler), 0, 1);
}

vec2 read_metallic_roughness() {
    vec2 texel = read_map(METALLIC_ROUGHNESS_MAP, metallic_roughness_map, metallic_roughness_sampler).bg;
    return clamp(vec2(metallic_factor, roughness_factor) * texel, 0.0, 1.0);
}

// In tangent space, and of any length.
vec3 read_normal() {
    return (read_map(NORMAL_MAP, normal_map, normal_sampler).xyz * 2.0 - 1.0) * vec3(normal_scale, normal_scale, 1.0);
}

float read_occlusion() {
    return mix(1.0, read_map(OCCLUSION_MAP, occlusion_map, occlusion_sampler).r, occlusion_strength);
}

vec3 read_emission() {
    return emissive_factor * read_map(EMISSIVE_MAP, emissive_map, emissive_sampler).rgb;
}
@end
