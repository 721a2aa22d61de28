// The light of the studio: a sun, the surroundings, the shadows of both, and the way from there to the window.
@block lighting
const float PI = 3.14159265;
const int SKY_MAP_COUNT = 32;
const vec3 SUN_COLOR = vec3(3.0, 2.75, 2.4);
const float DIELECTRIC_REFLECTANCE = 0.04;

layout(binding = 3) uniform observer {
    mat4 clip_to_world;
    vec3 eye;
    float floor_height;
    int encode_srgb;
};
layout(binding = 4) uniform lights {
    mat4 sun_projection;
    mat4 sky_projections[SKY_MAP_COUNT];
};
layout(binding = 5) uniform texture2DArray sun_map;
layout(binding = 6) uniform texture2DArray sky_maps;
layout(binding = 5) uniform sampler nearer;

struct Finish {
    vec3 color;
    float metallic;
    float roughness;
};

vec3 unit_or(vec3 v, vec3 fallback) {
    return dot(v, v) > 1e-36 ? normalize(v) : fallback;
}

// Depth grows away from the light.
vec3 toward(mat4 light_projection) {
    return -normalize(vec3(light_projection[0].z, light_projection[1].z, light_projection[2].z));
}

// Where a point lies in a shadow map: u, v, the layer and the depth.
vec4 in_map(mat4 light_projection, int layer, vec3 point) {
    vec3 seen = vec3(light_projection * vec4(point, 1.0));
    return vec4(seen.xy * vec2(0.5, -0.5) + 0.5, layer, min(seen.z, 1.0));
}

float is_lit(texture2DArray maps, vec4 place) {
    return textureGrad(sampler2DArrayShadow(maps, nearer), place, vec2(0.0), vec2(0.0));
}

// Looks from a disc of points that hovers over the surface, so that the surface cannot shadow itself.
float sun_visibility(vec3 point, vec3 n, float radius) {
    const int TAPS = 12;
    const float GOLDEN_ANGLE = 2.3999632;
    const float HOVER = 0.003;
    vec3 across = normalize(cross(n, abs(n.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
    mat2x3 disc = mat2x3(across, cross(n, across)) * radius;
    float sum = 0.0;
    for (int i = 0; i < TAPS; i++) {
        vec2 offset = vec2(cos(i * GOLDEN_ANGLE), sin(i * GOLDEN_ANGLE)) * sqrt((i + 0.5) / TAPS);
        sum += is_lit(sun_map, in_map(sun_projection, 0, point + n * HOVER + disc * offset));
    }
    return sum / TAPS;
}

// The part of the sky that a surface sees. One that faces the floor sees none anyway, and counts as open.
float sky_visibility(vec3 point, vec3 n) {
    const float HOVER = 0.016;
    const float FLOOR_WEIGHT = 0.06 * SKY_MAP_COUNT;
    float open = FLOOR_WEIGHT * (0.55 - 0.45 * n.y);
    float total = open;
    for (int i = 0; i < SKY_MAP_COUNT; i++) {
        float weight = max(dot(n, toward(sky_projections[i])), 0.0);
        open += weight * is_lit(sky_maps, in_map(sky_projections[i], i, point + n * HOVER));
        total += weight;
    }
    return open / total;
}

// The BRDF of the glTF specification's appendix B, with the height-correlated form of Smith's term.
vec3 reflect_sun(Finish finish, vec3 n, vec3 v) {
    const float MIN_ROUGHNESS = 0.06; // below this, the highlight would fall between pixels
    vec3 l = toward(sun_projection);
    vec3 h = unit_or(l + v, n);
    float n_l = max(dot(n, l), 0.0);
    float n_v = max(dot(n, v), 1e-3);
    float n_h = clamp(dot(n, h), 0.0, 1.0);
    float alpha_squared = pow(max(finish.roughness, MIN_ROUGHNESS), 4.0);

    float spread = n_h * n_h * (alpha_squared - 1.0) + 1.0;
    float distribution = alpha_squared / (PI * spread * spread);
    float visibility = 0.5 / (n_l * sqrt(mix(n_v * n_v, 1.0, alpha_squared)) +
                              n_v * sqrt(mix(n_l * n_l, 1.0, alpha_squared)));
    vec3 specular = vec3(distribution * visibility);

    float grazing = pow(clamp(1.0 - dot(v, h), 0.0, 1.0), 5.0);
    vec3 dielectric = mix(finish.color / PI, specular, mix(DIELECTRIC_REFLECTANCE, 1.0, grazing));
    vec3 metal = specular * mix(finish.color, vec3(1.0), grazing);
    return mix(dielectric, metal, finish.metallic) * SUN_COLOR * n_l;
}

// A rectangular lamp. Blurring spreads its light and keeps about the same sum.
float softbox(vec3 direction, vec3 centre, vec2 half_size, float blur) {
    vec3 forward = normalize(centre);
    vec3 right = normalize(cross(vec3(0.0, 1.0, 0.0), forward));
    vec3 local = direction * mat3(right, cross(forward, right), forward);
    vec2 angles = abs(vec2(atan(local.x, local.z), asin(clamp(local.y, -1.0, 1.0))));
    vec2 covered = smoothstep(-blur, blur, angles + half_size) - smoothstep(-blur, blur, angles - half_size);
    return covered.x * covered.y;
}

// What a surface of this roughness mirrors: a sky, a floor and four lamps. Being a formula, it needs no prefiltering.
vec3 surroundings(vec3 direction, float roughness) {
    float blur = 0.02 + 1.7 * roughness * roughness;
    float height = direction.y / (1.0 + blur);
    vec3 sky = mix(vec3(0.42, 0.4, 0.41), vec3(0.13, 0.19, 0.34), smoothstep(0.0, 0.6, height + 0.1 * blur));
    vec3 ground = mix(vec3(0.07, 0.07, 0.09), vec3(0.2, 0.19, 0.2), smoothstep(0.0, 0.8, 0.1 * blur - height));
    return mix(ground, sky, smoothstep(-blur, blur, direction.y)) +
           vec3(3.2, 2.9, 2.5) * softbox(direction, toward(sun_projection), vec2(0.42, 0.26), blur) +
           vec3(1.5, 1.75, 2.2) * softbox(direction, vec3(1.0, 0.1, 0.1), vec2(0.17, 0.62), blur) +
           vec3(1.3, 1.15, 0.95) * softbox(direction, vec3(-0.35, -0.4, 0.9), vec2(0.45, 0.3), blur) +
           vec3(0.7, 0.6, 0.5) * softbox(direction, vec3(-0.45, 0.45, -0.9), vec2(0.6, 0.25), blur);
}

vec3 reflect_surroundings(Finish finish, vec3 n, vec3 v) {
    float grazing = pow(clamp(1.0 - dot(n, v), 0.0, 1.0), 5.0) * (1.0 - finish.roughness);
    // A rough surface's lobe leans toward its normal.
    vec3 lobe = unit_or(mix(reflect(-v, n), n, finish.roughness * finish.roughness), n);
    vec3 mirrored = surroundings(lobe, finish.roughness);
    vec3 dielectric = mix(finish.color * surroundings(n, 1.0), mirrored, mix(DIELECTRIC_REFLECTANCE, 1.0, grazing));
    vec3 metal = mirrored * mix(finish.color, vec3(1.0), grazing);
    return mix(dielectric, metal, finish.metallic);
}

// Leaves each channel alone up to a knee, so that a material keeps its colour, and then eases it toward 1.
vec3 tone_map(vec3 light) {
    const float KNEE = 0.6;
    vec3 excess = max(light - KNEE, 0.0);
    return clamp(light, 0.0, KNEE) + (1.0 - KNEE) * (1.0 - exp(-excess / (1.0 - KNEE)));
}

vec3 for_window(vec3 color) {
    vec3 curve = 1.055 * pow(color, vec3(1.0 / 2.4)) - 0.055;
    return encode_srgb == 0 ? color : mix(curve, 12.92 * color, lessThan(color, vec3(0.0031308)));
}
@end
