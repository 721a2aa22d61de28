@include support/common.glsl

@block towers
struct tower {
    vec2 place;
    float height;
    float distance;
};
@end

@cs cull_compute
@include_block towers
// The members of sgx_draw_indexed_command.
struct draw_command {
    uint num_elements;
    uint num_instances;
    uint base_element;
    int base_vertex;
    uint base_instance;
};
layout(binding = 0) buffer commands {
    draw_command draws[];
};
layout(binding = 1) buffer survivors {
    tower kept[];
};
layout(binding = 0) uniform lookout {
    mat4 frustum;
};
layout(constant_id = 0) const int side = 8;
layout(local_size_x = 8, local_size_y = 8) in;

void main() {
    vec2 place = vec2(gl_GlobalInvocationID.xy) - 0.5 * float(side - 1);
    vec4 clip = frustum * vec4(place.x, 1.0, place.y, 1.0);
    bool seen = all(lessThan(abs(clip.xy), clip.ww)) && clip.z > 0.0 && clip.z < clip.w;
    if (seen && length(place) < 0.5 * float(side)) {
        float height = 1.8 + 1.4 * sin(0.45 * place.x) * cos(0.4 * place.y);
        kept[atomicAdd(draws[0].num_instances, 1u)] = tower(place, height, clip.w);
    }
}
@end

@vs city_vertex
@include_block towers
@include_block mesh_inputs
layout(binding = 2) readonly buffer visible {
    tower shown[];
};

void main() {
    tower own = shown[gl_InstanceIndex];
    float up = position.y * 0.5 + 0.5;
    vec3 color = mix(vec3(1.0, 0.76, 0.37), vec3(1.0, 0.42, 0.36), smoothstep(2.0, 16.0, own.distance));
    color = mix(color, vec3(0.48, 0.36, 0.84), smoothstep(14.0, 32.0, own.distance));
    emit(vec3(own.place.x + 0.38 * position.x, up * own.height, own.place.y + 0.38 * position.z), normal,
         color * mix(0.4, 1.0, up));
}
@end

@fs city_fragment
@include_block lit_fragment
@end

@program cull cull_compute
@program city city_vertex city_fragment
