@include support/common.glsl

@vs pillars_vertex
@include_block mesh_inputs
layout(binding = 1) uniform wave {
    float time;
};
in vec2 place;
in vec3 color;

void main() {
    float from_centre = length(place);
    float height = 1.0 + (1.0 + cos(0.55 * from_centre - 1.6 * time)) * 5.0 * exp(-0.09 * from_centre);
    float up = position.y * 0.5 + 0.5;
    emit(vec3(place.x, 0.0, place.y) + vec3(0.42 * position.x, up * height, 0.42 * position.z), normal,
         color * mix(0.35, 1.0, up));
}
@end

@fs pillars_fragment
@include_block lit_fragment
@end

@program pillars pillars_vertex pillars_fragment
